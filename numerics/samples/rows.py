"""The user's columns, checked, cleaned and put in standard units."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from numerics.samples.clock import Clock, Time
from numerics.samples.evidence import ROUNDING
from numerics.samples.readings import Readings
from numerics.validation import Array, check_real

# A constant, an amplitude, a time scale and the noise take four; one more can contradict them.
MIN_TIMES = 5
MAX_ROWS = 10_000_000
# So many equal values in a row, beside as many that vary, are not noise.
_HELD = 10
# In standard units. An outlier beyond this is no more of one, and its square stays finite.
_FARTHEST = 1e30

Window = tuple[Time | None, Time | None]


@dataclass(frozen=True)
class Units:
    """The affine map from a column to its standard form."""

    origin: float
    scale: float

    def standard(self, values: Array) -> Array:
        # Constant data have no scale, and are all 0 in standard form.
        return (values - self.origin) / (self.scale or 1.0)


@dataclass(frozen=True)
class Rows:
    """The rows that take part in the fit, in order of time."""

    t: Array
    y: Array
    sigma: Array | None
    indices: NDArray[np.intp]  # in the caller's arrays
    clock: Clock
    missing: int
    outside_window: int

    def varying(self) -> slice:
        """All but a run of one value at either end: a closed gate, or a sensor at its limit."""
        live = slice(_held(self.y), self.y.size - _held(self.y[::-1]))
        return live if np.unique(self.t[live]).size >= MIN_TIMES else slice(0, self.y.size)

    def readings(self, live: slice) -> Readings:
        t, units = self.t[live], self.value_units(live)
        span, stated = _spread(t, "t"), np.zeros(t.size)
        y = np.clip(units.standard(self.y[live]), -_FARTHEST, _FARTHEST)
        if self.sigma is not None:
            stated = np.clip(self.sigma[live] / units.scale, ROUNDING, 1 / ROUNDING)
        zero = -units.origin / (units.scale or 1.0)
        data = Readings((t - t[0]) / span, (t[-1] - t) / span, y, stated, zero)
        # Times that crowd at one end stay distinct only if they are measured from that end.
        data = max(data, data.mirror(), key=lambda view: np.unique(view.u).size)
        if np.unique(data.u).size < MIN_TIMES:
            raise ValueError("beside their range, the times differ only by rounding; give a window")
        return data

    def value_units(self, live: slice) -> Units:
        """From running medians, since beside a code such as 9.9e37 the signal would be rounding."""
        whole = _spread(self.y[live], "y")
        y = np.pad(self.y[live], 2, mode="reflect")
        usual = np.sort(np.lib.stride_tricks.sliding_window_view(y, 5))[:, 2]
        if not 0 < np.ptp(usual) < 1e-3 * whole:
            usual = y
        spread = _spread(usual, "y")
        least_noise = 0.0 if self.sigma is None else float(self.sigma.min())
        return Units(float(usual.min()) + spread / 2, max(spread, least_noise))


def _held(y: Array) -> int:
    """The length of the run of one value at the start, if the next values clearly leave it."""
    length = int(np.argmax(y != y[0]))
    following = y[length : length + _HELD]
    if length < _HELD or following.size < _HELD:
        return 0
    # Rounded readings and low counts also give runs, but leave them by one step, or return.
    by_a_step = abs(following[0] - y[0]) < 1.5 * np.diff(np.unique(y)).min()
    return 0 if by_a_step or np.count_nonzero(following == y[0]) > 1 else length


def select_rows(t: ArrayLike, y: ArrayLike, sigma: ArrayLike | None, window: Window | None) -> Rows:
    """Drop the rows that have a NaN or lie outside the window, and sort the rest."""
    clock = Clock.of(t)
    times, values = _column(clock.seconds(t, "t"), "t"), _column(y, "y")
    if times.ndim != 1 or values.shape != times.shape:
        raise ValueError(
            "t and y must be one-dimensional and of the same length, "
            f"not of shapes {times.shape} and {values.shape}"
        )
    if times.size > MAX_ROWS:
        raise ValueError(
            f"{times.size:,} samples are over the limit of {MAX_ROWS:,}; average neighbours first"
        )
    noise = None if sigma is None else _sigma_column(sigma, times.size)
    start, end = _window_ends(window, clock)

    missing = np.isnan(times) | np.isnan(values)
    if noise is not None:
        missing |= np.isnan(noise)
    outside = ~missing & ((times < start) | (times > end))
    used = np.flatnonzero(~missing & ~outside)
    used = used[np.argsort(times[used], kind="stable")]
    rows = Rows(
        times[used],
        values[used],
        None if noise is None else noise[used],
        used,
        clock,
        int(missing.sum()),
        int(outside.sum()),
    )
    _check_usable(rows)
    return rows


def _column(values: ArrayLike, name: str) -> Array:
    """`values` as floats, with NaN for a masked entry."""
    try:
        given = np.asarray(values)
        if given.dtype.kind not in "biufO":
            raise TypeError
        column = given.astype(np.float64)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(
            f"{name} must be real numbers{' or dates' * (name == 't')}; convert text first"
        ) from None
    if np.ma.is_masked(values):
        column[np.ma.getmaskarray(np.ma.asarray(values))] = np.nan
    return column


def _sigma_column(sigma: ArrayLike, size: int) -> Array:
    column = _column(sigma, "sigma")
    if column.shape not in ((), (size,)):
        raise ValueError(
            f"sigma must be one number or one for each of the {size:,} samples, "
            f"not of shape {column.shape}"
        )
    return np.broadcast_to(column, size)


def _window_ends(window: Window | None, clock: Clock) -> tuple[float, float]:
    try:
        first, last = (None, None) if window is None else window
    except (TypeError, ValueError):
        raise ValueError(f"window must be a pair (start, end), not {window!r}") from None

    def seconds(time: Time, name: str) -> float:
        converted = clock.seconds(time, name)
        return check_real(time if converted is time else converted[()], name)

    start = -math.inf if first is None else seconds(first, "the window's start")
    end = math.inf if last is None else seconds(last, "the window's end")
    if start >= end:
        raise ValueError(f"the window must start before it ends, not run from {start} to {end}")
    return start, end


def _check_usable(rows: Rows) -> None:
    for name, column in (("t", rows.t), ("y", rows.y), ("sigma", rows.sigma)):
        if column is not None and np.isinf(column).any():
            raise ValueError(f"{name} holds an infinity; remove that row or make it NaN")
    if rows.sigma is not None and (rows.sigma <= 0).any():
        raise ValueError(
            f"sigma must be positive, not {rows.sigma.min():g}; leave it out to have it estimated"
        )
    distinct = np.unique(rows.t).size
    if distinct < MIN_TIMES:
        left_out = (
            f" once {rows.missing:,} incomplete rows and {rows.outside_window:,} outside the"
            " window are left out"
            if rows.missing or rows.outside_window
            else ""
        )
        raise ValueError(
            f"a fit needs at least {MIN_TIMES} distinct times, but the data have {distinct}"
            f"{left_out}; give more samples"
        )


def _spread(column: Array, name: str) -> float:
    spread = float(column.max()) - float(column.min())
    if math.isinf(spread):
        raise ValueError(f"the range of {name} exceeds float64 (1.8e308); use larger units")
    return spread
