"""`fit_samples` and its result, in the user's units."""

import math
import warnings
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from numerics.samples.diagnostics import doubts, format_time, too_small
from numerics.samples.estimate import Estimate, NoiseModel
from numerics.samples.noise import estimate_with_sigma, estimate_without_sigma
from numerics.samples.rows import Rows, Units, Window, select_rows
from numerics.validation import (
    AccuracyWarning,
    Array,
    check_integer,
    check_real,
    check_representable,
    real_array,
)

MAX_ORDER = 64
# A point this near the data, as a fraction of their range, is on their end but for rounding.
_EDGE = 1e-9
# In standard units. An outlier beyond this is no more of one, and its square stays finite.
_FARTHEST = 1e30
_IF_TOO_LARGE = "ask for a lower order, for points nearer the data, or use other units"


def fit_samples(
    t: ArrayLike, y: ArrayLike, *, sigma: ArrayLike | None = None, window: Window | None = None
) -> "SampleFit":
    """Fit a smooth decay or transient to noisy samples, for derivatives of every order.

    The curve is a constant plus Laguerre functions that start at the first sample or at a later
    onset. Their time scale, the prior on their coefficients and the noise are weighted by
    marginal likelihood, so there is nothing to tune. Times may be uneven, unsorted or repeated,
    and in any units; at least 5 must be distinct. Durations become seconds, and dates seconds
    since the earliest. Rows with a NaN or NaT are left out and counted.

    `sigma` is the noise's standard deviation, one number or one for each sample. Without it the
    noise is estimated, and may grow with the signal, as that of counts does, or with time.
    `window=(start, end)` keeps the samples with start ≤ t ≤ end; either end may be None.

    Warns with `AccuracyWarning` of outliers, and when the residuals contradict the fit.

    >>> t = np.linspace(0, 10, 400)
    >>> y = np.exp(-t / 2) + 0.001 * np.random.default_rng(0).standard_normal(400)
    >>> fit = fit_samples(t, y)
    >>> print(f"{fit.derivative(2.0):.3f} {-np.exp(-1) / 2:.3f} {fit.noise:.3f}")
    -0.184 -0.184 0.001
    """
    with np.errstate(under="ignore"):
        fit = SampleFit(select_rows(t, y, sigma, window))
    for doubt in fit._doubts:
        warnings.warn(doubt, AccuracyWarning, stacklevel=2)
    return fit


class SampleFit:
    """The result of `fit_samples`.

    Its bands are statistical: pointwise posterior intervals under Gaussian noise.
    They are not the guaranteed bounds of the paper's theorems.

    Attributes:
        t, y: the rows in the window, outliers included, in order of time.
        residuals: y less the fitted curve.
        sigma: the noise's standard deviation at each of those rows.
        noise: the root mean square of `sigma`.
        noise_model: "given"; "scaled", if the given sigma was too small; or, without one,
            "constant" or "varying" (with the curve's height or with time).
        correlation: that of neighbouring rows' noise, or 0 if none is evident.
        onset: the time at which a transient starts inside the record, after a flat baseline or at
            a corner or a jump, or the middle of a steep rise or a narrow peak; else None.
        outliers: the indices, in the caller's arrays, of the rows that were given no weight.
        missing: how many rows were left out for a NaN.
        outside_window: how many others lay outside the window.
    """

    def __init__(self, rows: Rows) -> None:
        live = rows.live()
        self._clock = rows.clock
        self._time, self._value = rows.time_units(live), rows.value_units(live)
        estimate = _estimate(rows, live, self._time, self._value)
        self._posterior = estimate.posterior
        self._doubts = doubts(rows.t[live], estimate)
        given = estimate.noise.model == "given"
        self._freedom = np.inf if given and not estimate.noise.correlation else estimate.freedom

        # The curve is the held value up to the last held row, and from the first one at the end.
        held = live.start, rows.t.size - live.stop
        self._live = (
            rows.t[live.start - 1] if held[0] else -np.inf,
            rows.t[live.stop] if held[1] else np.inf,
        )
        self.t, self.y = rows.t, rows.y
        scale = self._value.scale
        curve = (estimate.y - estimate.residuals) * scale + self._value.origin
        residuals = np.where(estimate.kept, estimate.residuals * scale, rows.y[live] - curve)
        self.residuals: Array = np.pad(residuals, held)
        self.sigma: Array = np.pad(estimate.sigma * scale, held, mode="edge")
        self.noise = float(np.sqrt(np.mean(estimate.sigma**2))) * scale
        self.noise_model: NoiseModel = estimate.noise.model
        self.correlation = estimate.noise.correlation
        onset = self._posterior.onset
        if onset is None and held[0]:
            onset = 0.0
        self.onset = None if onset is None else self._time.origin + onset * self._time.scale
        self.outliers = np.sort(rows.indices[live][estimate.noise.outliers])
        self.missing, self.outside_window = rows.missing, rows.outside_window
        for column in (self.t, self.y, self.residuals, self.sigma, self.outliers):
            column.flags.writeable = False
        if rows.sigma is not None and not given and not estimate.exact:
            self._doubts.append(too_small(rows.sigma, self.sigma))

    def __repr__(self) -> str:
        return (
            f"<SampleFit of {self.t.size:,} samples from {self._range()}, "
            f"noise {self.noise:.3g} ({self.noise_model})>"
        )

    @np.errstate(over="ignore", under="ignore", invalid="ignore")
    def derivative(self, t: ArrayLike, order: int = 1) -> Array:
        """The posterior mean of the derivative, in the shape of t; order 0 is the curve.

        >>> t = np.linspace(0, 5, 50)
        >>> fit_samples(t, np.exp(-t)).derivative([0.0, 1.0], order=2).round(6)
        array([1.      , 0.367879])
        """
        order = _check_order(order)
        return self._in_units(self._mean(self._times(t), order), order)

    @np.errstate(over="ignore", under="ignore", invalid="ignore")
    def interval(self, t: ArrayLike, order: int = 1, level: float = 0.95) -> tuple[Array, Array]:
        """(lower, upper), which hold the derivative with probability `level` at each point.

        >>> t = np.linspace(0, 5, 50)
        >>> lower, upper = fit_samples(t, np.exp(-t), sigma=0.01).interval(1.0)
        >>> bool(lower < -np.exp(-1) < upper)
        True
        """
        from scipy.special import stdtrit

        order, level = _check_order(order), check_real(level, "level")
        if not 0 < level < 1:
            raise ValueError(f"level must lie between 0 and 1, such as 0.95, not {level:g}")
        times = self._times(t)
        mean, variance = self._mean(times, order), self._covariance(times, [order])[..., 0, 0]
        # An interpolated variance that is all but 0 can round to below it.
        radius = -stdtrit(self._freedom, (1 - level) / 2) * np.sqrt(np.abs(variance))
        return self._in_units(mean - radius, order), self._in_units(mean + radius, order)

    @np.errstate(over="ignore", under="ignore", invalid="ignore")
    def covariance(self, t: ArrayLike, orders: Sequence[int]) -> Array:
        """The posterior covariance between n orders at each point, in shape (*t.shape, n, n).

        >>> t = np.linspace(0, 5, 50)
        >>> fit_samples(t, np.exp(-t), sigma=0.01).covariance([1.0, 2.0], [0, 1, 2]).shape
        (2, 3, 3)
        """
        if np.ndim(orders) != 1 or len(orders) == 0:
            raise ValueError(f"orders must be a non-empty list, such as [1, 2], not {orders!r}")
        orders = [_check_order(order) for order in orders]
        covariance = self._covariance(self._times(t), orders)
        mantissa, exponent = self._unit(np.array(orders))
        covariance = np.ldexp(
            covariance * np.outer(mantissa, mantissa), np.add.outer(exponent, exponent)
        )
        return check_representable(covariance, "the covariance", _IF_TOO_LARGE)

    def _mean(self, t: Array, order: int) -> Array:
        """In standard units, like `_covariance`."""
        live = (self._live[0] < t) & (t < self._live[1])
        held = self._value.standard(np.where(t <= self._live[0], self.y[0], self.y[-1]))
        mean = np.array(held if order == 0 else np.zeros(t.shape))
        mean[live] = self._posterior.mean(self._time.standard(t[live]), order)
        return mean

    def _covariance(self, t: Array, orders: Sequence[int]) -> Array:
        live = (self._live[0] < t) & (t < self._live[1])
        covariance = np.zeros((*t.shape, len(orders), len(orders)))
        covariance[live] = self._posterior.covariance(self._time.standard(t[live]), orders)
        return covariance

    def _range(self) -> str:
        return f"{format_time(self.t[0], self.t)} to {format_time(self.t[-1], self.t)}"

    def _times(self, t: ArrayLike) -> Array:
        times = real_array(self._clock.seconds(t, "t"), "t")
        edge = _EDGE * self._time.scale
        if outside := np.count_nonzero((times < self.t[0] - edge) | (times > self.t[-1] + edge)):
            warnings.warn(
                f"{outside:,} of {times.size:,} points lie outside the data, which run from "
                f"{self._range()}; values and bands there are extrapolated",
                AccuracyWarning,
                stacklevel=4,
            )
        return times

    def _unit(self, order: ArrayLike) -> tuple[Array, NDArray[np.int_]]:
        """y's scale over t's to the power `order`, as m·2^e, since the power alone may overflow."""
        value, value_exponent = math.frexp(self._value.scale)
        time, time_exponent = math.frexp(self._time.scale)
        orders = np.asarray(order)
        return value / time**orders, value_exponent - time_exponent * orders

    def _in_units(self, standard: Array, order: int) -> Array:
        mantissa, exponent = self._unit(order)
        offset = self._value.origin if order == 0 else 0.0
        values = np.ldexp(standard * mantissa, exponent) + offset
        return check_representable(values, f"the derivative of order {order}", _IF_TOO_LARGE)


@np.errstate(over="ignore")  # a σ that large is clipped, and its row has no weight
def _estimate(rows: Rows, live: slice, time: Units, value: Units) -> Estimate:
    u = time.standard(rows.t[live])
    y = np.clip(value.standard(rows.y[live]), -_FARTHEST, _FARTHEST)
    if rows.sigma is None:
        return estimate_without_sigma(u, y)
    return estimate_with_sigma(u, y, rows.sigma[live] / value.scale)


def _check_order(order: object) -> int:
    return check_integer(order, "order", 0, MAX_ORDER)
