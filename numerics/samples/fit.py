"""`fit_samples` and its result, in the user's units."""

import math
import threading
import warnings
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from numerics.samples.clock import Clock
from numerics.samples.diagnostics import fit_warnings, format_time, sigma_too_small
from numerics.samples.estimate import NoiseModel
from numerics.samples.rows import Rows, Units, Window, select_rows
from numerics.samples.selection import select_fit
from numerics.validation import (
    AccuracyWarning,
    Array,
    check_integer,
    check_real,
    check_representable,
    real_array,
)

MAX_ORDER = 64
_STATE_VERSION = 1
# A point this near the data, as a fraction of their range, is on their end but for rounding.
_EDGE = 1e-9
# BLAS's threads make small factorisations 20 times slower on a busy machine. Their limit is the
# whole process's, so fits in several threads take turns to set and restore it.
_ONE_AT_A_TIME = threading.Lock()
_IF_TOO_LARGE = "ask for a lower order, for points nearer the data, or use other units"


def fit_samples(
    t: ArrayLike, y: ArrayLike, *, sigma: ArrayLike | None = None, window: Window | None = None
) -> "SampleFit":
    """Fit a curve to noisy samples, for derivatives of every order with bands.

    The curve is a constant plus Laguerre functions that start at either end, or at an onset. Their
    time scale, the prior on their coefficients and the noise are weighted by marginal likelihood
    (MacKay, "Bayesian interpolation", 1992), so there is nothing to tune.

    Parameters
    ----------
    t, y : array_like
        The times, which may be uneven, unsorted or repeated, and the values. Durations become
        seconds, and dates seconds since the earliest. Rows with a NaN or NaT are left out.
    sigma : float or array_like, optional
        The noise's standard deviation, for all rows or for each. By default it is estimated.
    window : (start, end), optional
        Keeps the rows with start ≤ t ≤ end. Either end may be None.

    Returns
    -------
    SampleFit

    Raises
    ------
    ValueError
        If fewer than 5 distinct times are left, a value is infinite, or `sigma` is not positive.

    Warns
    -----
    AccuracyWarning
        Of outliers, corners, a pattern in the residuals, noise that could be signal, too few
        times, or a `sigma` that is too small. Each message names its remedy.

    Examples
    --------
    >>> t = np.linspace(0, 10, 400)
    >>> y = np.exp(-t / 2) + 0.001 * np.random.default_rng(0).standard_normal(400)
    >>> fit = fit_samples(t, y)
    >>> print(f"{fit.derivative(2.0):.3f} {-np.exp(-1) / 2:.3f} {fit.noise:.3f}")
    -0.184 -0.184 0.001
    """
    fit = SampleFit(select_rows(t, y, sigma, window))
    for message in fit._warnings:
        warnings.warn(message, AccuracyWarning, stacklevel=2)
    return fit


class SampleFit:
    """The result of `fit_samples`.

    Its bands are pointwise posterior intervals under Gaussian noise, not the guaranteed bounds of
    the paper's theorems. Its methods warn of points outside the data, and raise ValueError if a
    result overflows. A pickle holds the samples, which are fitted again when it is opened.

    Parameters
    ----------
    rows : Rows
        The checked samples, which `fit_samples` prepares. Call that function, not this class.

    Attributes
    ----------
    t, y, residuals, sigma : ndarray
        For each row in the window, outliers included, in order of time: the time, the value, the
        value less the curve, and the noise's standard deviation.
    noise, correlation : float
        The root mean square of `sigma`, and the correlation of neighbouring rows' noise, or 0.
    noise_model : str
        "given"; "scaled", if the given sigma was too small; else "constant" or "varying".
    onset : float or None
        When a transient starts or ends in the record, or the middle of a steep rise or peak.
    outliers : ndarray
        The indices, in the caller's arrays, of the rows that were given no weight.
    missing, outside_window : int
        How many rows were left out for a NaN, and how many others lay outside the window.

    Examples
    --------
    >>> t = np.linspace(0, 5, 50)
    >>> fit_samples(t, np.exp(-t), sigma=0.01).noise_model
    'given'
    """

    @np.errstate(over="ignore", under="ignore")  # a σ that overflows leaves its row no weight
    def __init__(self, rows: Rows) -> None:
        from threadpoolctl import threadpool_limits

        live = rows.varying()
        self._rows, self._value = rows, rows.value_units(live)
        scale = self._value.scale
        with _ONE_AT_A_TIME, threadpool_limits(1, "blas"):
            selection = select_fit(rows.readings(live))
        estimate = selection.estimate
        order = slice(None, None, -1 if estimate.data.mirrored else 1)
        times = rows.t[live][order]
        self._time = Units(float(times[0]), float(times[-1] - times[0]))
        self._posterior = estimate.posterior
        self._warnings = fit_warnings(times, selection, scale)
        given = estimate.noise.model == "given"
        self._freedom = np.inf if given and not estimate.noise.correlation else estimate.freedom

        # The curve is the held value up to the last held row, and from the first one at the end.
        held = live.start, rows.t.size - live.stop
        self._live = (
            rows.t[live.start - 1] if held[0] else -np.inf,
            rows.t[live.stop] if held[1] else np.inf,
        )
        self.t, self.y = rows.t, rows.y
        curve = (estimate.data.y - estimate.residuals) * scale + self._value.origin
        residuals = np.where(estimate.kept, estimate.residuals * scale, rows.y[live][order] - curve)
        self.residuals: Array = np.pad(residuals[order], held)
        self.sigma: Array = np.pad(estimate.sigma[order] * scale, held, mode="edge")
        self.noise = float(np.sqrt(np.mean(estimate.sigma**2))) * scale
        self.noise_model: NoiseModel = estimate.noise.model
        self.correlation = estimate.noise.correlation
        onset = self._posterior.onset
        self.onset = float(rows.t[live.start]) if held[0] else None
        if onset is not None:
            self.onset = self._time.origin + onset * self._time.scale
        self.outliers = np.sort(rows.indices[live][order][estimate.noise.outliers])
        self.missing, self.outside_window = rows.missing, rows.outside_window
        for column in (self.t, self.y, self.residuals, self.sigma, self.outliers):
            column.flags.writeable = False
        if rows.sigma is not None and not given and not estimate.exact:
            self._warnings.append(sigma_too_small(rows.sigma, self.sigma))

    def __getstate__(self) -> dict[str, Any]:
        """The rows alone, as arrays and numbers, so that any later version can fit them again."""
        return {"version": _STATE_VERSION, **vars(self._rows), "clock": vars(self._rows.clock)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        fields = dict(state) if "version" in state else _state_of_first_releases(state)
        if fields.pop("version") > _STATE_VERSION:
            raise ValueError("this fit was saved by a later version of laguerre-diff; upgrade it")
        SampleFit.__init__(self, Rows(clock=Clock(**fields.pop("clock")), **fields))

    def __repr__(self) -> str:
        return (
            f"<SampleFit of {self.t.size:,} samples from {self._range()}, "
            f"noise {self.noise:.3g} ({self.noise_model})>"
        )

    @np.errstate(over="ignore", under="ignore", invalid="ignore")
    def derivative(self, t: ArrayLike, order: int = 1) -> Array:
        """The posterior mean of a derivative.

        Parameters
        ----------
        t : array_like
            The times, as numbers or dates like those that were fitted.
        order : int
            The order of the derivative, up to 64. Order 0 is the curve itself.

        Returns
        -------
        ndarray
            The derivative, in the shape of t.

        Examples
        --------
        >>> t = np.linspace(0, 5, 50)
        >>> fit_samples(t, np.exp(-t)).derivative([0.0, 1.0], order=2).round(6)
        array([1.      , 0.367879])
        """
        order = _check_order(order)
        return self._in_units(self._mean(self._times(t), order), order)

    @np.errstate(over="ignore", under="ignore", invalid="ignore")
    def interval(self, t: ArrayLike, order: int = 1, level: float = 0.95) -> tuple[Array, Array]:
        """A pointwise posterior interval for a derivative.

        Parameters
        ----------
        t : array_like
            The times, as numbers or dates like those that were fitted.
        order : int
            The order of the derivative, up to 64. Order 0 is the curve itself.
        level : float
            The probability that the interval holds the derivative, between 0 and 1.

        Returns
        -------
        lower, upper : ndarray
            The ends of the interval, in the shape of t.

        Examples
        --------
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
        ends = self._in_units(mean - radius, order), self._in_units(mean + radius, order)
        return np.minimum(*ends), np.maximum(*ends)

    @np.errstate(over="ignore", under="ignore", invalid="ignore")
    def covariance(self, t: ArrayLike, orders: Sequence[int]) -> Array:
        """The posterior covariance between derivatives of different orders at each point.

        Parameters
        ----------
        t : array_like
            The times, as numbers or dates like those that were fitted.
        orders : sequence of int
            The n orders, each from 0 to 64.

        Returns
        -------
        ndarray
            The covariances, in the shape (*t.shape, n, n).

        Examples
        --------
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
        times = real_array(self._rows.clock.seconds(t, "t"), "t")
        edge = _EDGE * abs(self._time.scale)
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


def _state_of_first_releases(attributes: dict[str, Any]) -> dict[str, Any]:
    """They pickled every attribute, so the private classes that they name must stay importable."""
    state = {name: attributes[name] for name in ("t", "y", "missing", "outside_window")}
    given = attributes["noise_model"] in ("given", "scaled")
    # Of the caller's indices only the outliers' were kept. Those rows have the largest residuals.
    indices, outliers = np.arange(state["t"].size), attributes.get("outliers", [])
    indices[np.sort(np.argsort(-np.abs(attributes["residuals"]))[: len(outliers)])] = outliers
    state |= {"sigma": attributes["sigma"] if given else None, "indices": indices}
    return state | {"version": 0, "clock": vars(attributes.get("_clock", Clock()))}


def _check_order(order: object) -> int:
    return check_integer(order, "order", 0, MAX_ORDER)
