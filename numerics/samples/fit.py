"""`fit_samples` and its result, in the user's units."""

import math
import warnings
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from numerics.samples.diagnostics import doubts, format_time
from numerics.samples.noise import (
    Estimate,
    NoiseModel,
    estimate_with_sigma,
    estimate_without_sigma,
)
from numerics.samples.rows import Rows, Window, select_rows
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
_IF_TOO_LARGE = "ask for a lower order, for points nearer the data, or use other units"


def fit_samples(
    t: ArrayLike, y: ArrayLike, *, sigma: ArrayLike | None = None, window: Window | None = None
) -> "SampleFit":
    """Fit a smooth decay or transient to noisy samples, for derivatives of every order.

    The curve is a constant plus Laguerre functions that start at the first sample. Their time
    scale, the prior on their coefficients and the noise level are weighted by marginal
    likelihood, so there is nothing to tune. Times may be uneven, unsorted or repeated, and in
    any units; at least 5 must be distinct. Rows with a NaN are left out and counted.

    `sigma` is the noise's standard deviation, one number or one for each sample. Without it the
    noise is estimated, and may grow with the signal, as that of counts does, or with time.
    `window=(start, end)` keeps the samples with start ≤ t ≤ end; either end may be None.

    Warns with `AccuracyWarning` when the residuals contradict the fit or the noise model.

    >>> t = np.linspace(0, 10, 400)
    >>> y = np.exp(-t / 2) + 0.001 * np.random.default_rng(0).standard_normal(400)
    >>> fit = fit_samples(t, y)
    >>> print(f"{fit.derivative(2.0):.3f} {-np.exp(-1) / 2:.3f} {fit.noise:.3f}")
    -0.184 -0.184 0.001
    """
    rows = select_rows(t, y, sigma, window)
    value_units = rows.value_units()
    u, values = rows.time_units().standard(rows.t), value_units.standard(rows.y)
    if rows.sigma is None:
        estimate = estimate_without_sigma(u, values)
    else:
        with np.errstate(over="ignore"):  # a σ that large is clipped, and its row has no weight
            standard_sigma = rows.sigma / value_units.scale
        estimate = estimate_with_sigma(u, values, standard_sigma)
    for doubt in doubts(rows.t, estimate):
        warnings.warn(doubt, AccuracyWarning, stacklevel=2)
    return SampleFit(rows, estimate)


class SampleFit:
    """The result of `fit_samples`.

    Its bands are statistical: pointwise posterior intervals under independent Gaussian noise.
    They are not the guaranteed bounds of the paper's theorems.

    Attributes:
        t, y: the rows that were used, in order of time.
        residuals: y less the fitted curve.
        sigma: the noise's standard deviation at each of those rows.
        noise: the root mean square of `sigma`.
        noise_model: "given"; "scaled", if the given sigma was too small; or, without one,
            "constant" or "varying" (with the curve's height or with time).
        missing: how many rows were left out for a NaN.
        outside_window: how many others lay outside the window.
    """

    def __init__(self, rows: Rows, estimate: Estimate) -> None:
        self._time, self._value = rows.time_units(), rows.value_units()
        self._posterior = estimate.posterior
        self._freedom = np.inf if estimate.model == "given" else estimate.freedom
        self.t, self.y = rows.t, rows.y
        self.residuals: Array = estimate.residuals * self._value.scale
        self.sigma: Array = estimate.sigma * self._value.scale
        self.noise = float(np.sqrt(np.mean(estimate.sigma**2))) * self._value.scale
        self.noise_model: NoiseModel = estimate.model
        self.missing, self.outside_window = rows.missing, rows.outside_window
        for column in (self.t, self.y, self.residuals, self.sigma):
            column.flags.writeable = False

    def __repr__(self) -> str:
        return (
            f"<SampleFit of {self.t.size:,} samples from {self._range()}, "
            f"noise {self.noise:.3g} ({self.noise_model})>"
        )

    @np.errstate(over="ignore", invalid="ignore")
    def derivative(self, t: ArrayLike, order: int = 1) -> Array:
        """The posterior mean of the derivative, in the shape of t; order 0 is the curve.

        >>> t = np.linspace(0, 5, 50)
        >>> fit_samples(t, np.exp(-t)).derivative([0.0, 1.0], order=2).round(6)
        array([1.      , 0.367879])
        """
        order = _check_order(order)
        u = self._standard_times(t)
        return self._in_units(self._posterior.mean(u.ravel(), order).reshape(u.shape), order)

    @np.errstate(over="ignore", invalid="ignore")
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
        u = self._standard_times(t)
        mean = self._posterior.mean(u.ravel(), order).reshape(u.shape)
        variance = self._posterior.covariance(u.ravel(), [order]).reshape(u.shape)
        # An interpolated variance that is all but 0 can round to below it.
        radius = -stdtrit(self._freedom, (1 - level) / 2) * np.sqrt(np.abs(variance))
        return self._in_units(mean - radius, order), self._in_units(mean + radius, order)

    @np.errstate(over="ignore", invalid="ignore")
    def covariance(self, t: ArrayLike, orders: Sequence[int]) -> Array:
        """The posterior covariance between n orders at each point, in shape (*t.shape, n, n).

        >>> t = np.linspace(0, 5, 50)
        >>> fit_samples(t, np.exp(-t), sigma=0.01).covariance([1.0, 2.0], [0, 1, 2]).shape
        (2, 3, 3)
        """
        if np.ndim(orders) != 1 or len(orders) == 0:
            raise ValueError(f"orders must be a non-empty list, such as [1, 2], not {orders!r}")
        orders = [_check_order(order) for order in orders]
        u = self._standard_times(t)
        covariance = self._posterior.covariance(u.ravel(), orders)
        mantissa, exponent = self._unit(np.array(orders))
        covariance = np.ldexp(
            covariance * np.outer(mantissa, mantissa), np.add.outer(exponent, exponent)
        )
        check_representable(covariance, "the covariance", _IF_TOO_LARGE)
        return covariance.reshape(*u.shape, len(orders), len(orders))

    def _range(self) -> str:
        return f"{format_time(self.t[0], self.t)} to {format_time(self.t[-1], self.t)}"

    def _standard_times(self, t: ArrayLike) -> Array:
        u = np.asarray(self._time.standard(real_array(t, "t")))
        if outside := np.count_nonzero((u < -_EDGE) | (u > 1 + _EDGE)):
            warnings.warn(
                f"{outside:,} of {u.size:,} points lie outside the data, which run from "
                f"{self._range()}; values and bands there are extrapolated",
                AccuracyWarning,
                stacklevel=4,
            )
        return u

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


def _check_order(order: object) -> int:
    return check_integer(order, "order", 0, MAX_ORDER)
