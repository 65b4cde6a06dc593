"""A Laplace transform F from either kind of data, as the inversion reads it."""

import math
from dataclasses import dataclass

import numpy as np

from numerics.engine.scaling import log_root_weight
from numerics.post_widder import post_widder
from numerics.recovery import Recovery
from numerics.samples import SampleFit
from numerics.series import LaguerreSeries
from numerics.validation import Array

# A difference can vanish at one x by accident, so it is also taken at these multiples of x.
_NEARBY = np.array([1, 0.8, 1.25])
_FITTED_POINTS = 200
_COEFFICIENTS_REACH = 20  # beyond t = α + 20, 1/√w has magnified the noise 20,000 times


@dataclass(frozen=True)
class Transform:
    """P_r F(x) and its data error. As that error is reported, a `Recovery` does not warn here."""

    source: Recovery | SampleFit
    level: float

    def value(self, x: Array, order: int) -> Array:
        source = self.source
        if isinstance(source, SampleFit):
            return post_widder(source.derivative, x, order)
        series = source.series
        bare = LaguerreSeries(series.coefficients, series.alpha, scale=series.scale)
        return post_widder(lambda t, r: bare.deriv(r)(t), x, order)

    def error(self, x: Array, order: int) -> Array:
        return np.abs(post_widder(self._half_width, x, order))

    def nearby(self, x: Array, orders: list[int]) -> Array:
        """Rows of multiples of x, or x itself where an order would read F beyond the data."""
        if isinstance(self.source, SampleFit):
            first, last = self.source.t[[0, -1]]
        else:
            series = self.source.series
            first, last = 0.0, (series.alpha + _COEFFICIENTS_REACH) * series.scale
        near = np.outer(_NEARBY, x)
        known = (near * last >= orders[-1]) & (near * first <= orders[0])
        return np.where(known & known[0], near, x)

    def known_values(self) -> tuple[Array, Array, Array]:
        """Some rising t > 0 where F is known, with its values and their errors."""
        if isinstance(self.source, SampleFit):
            t = np.unique(self.source.t[self.source.t > 0])
            t = t[:: t.size // _FITTED_POINTS or 1]
            lower, upper = self.source.interval(t, 0)
            return t, (lower + upper) / 2, (upper - lower) / 2
        series = self.source.series
        x = np.linspace(0.1, math.sqrt(series.alpha + _COEFFICIENTS_REACH), _FITTED_POINTS) ** 2
        t = x * series.scale
        with np.errstate(over="ignore", invalid="ignore"):
            values = series.weighted(t) * np.exp(-log_root_weight(x, series.alpha))
        errors = self.source.noise_bound(t, 0)
        finite = np.isfinite(values) & np.isfinite(errors)
        return t[finite], values[finite], errors[finite]

    def oscillates(self, t: Array, order: int) -> bool:
        """Whether P_r F has two of a crest, a trough and a change of sign, beyond its errors.

        P_r F is a mean of f that turns and changes sign no more often than f does. So neither a
        monotone f nor a single hump gives two.
        """
        values, errors = self.value(order / t, order), self.error(order / t, order)
        # Bands hold point by point, and a fit's are too narrow for data with hardly any noise.
        slack = 2 * errors + 0.01 * np.max(np.abs(values) - errors, initial=0)
        lower, upper = values - slack, values + slack
        changes_sign = bool(lower.max() > 0 > upper.min())
        return _has_crest(lower, upper) + _has_crest(-upper, -lower) + changes_sign >= 2

    def _half_width(self, t: Array, order: int) -> Array:
        if isinstance(self.source, SampleFit):
            lower, upper = self.source.interval(t, order, self.level)
            return np.asarray((upper - lower) / 2)
        bound = self.source.noise_bound(t, order)
        if not np.isfinite(bound).all():
            raise ValueError(f"the coefficients say nothing of F at r/x = {t.max():g}; raise x")
        return bound


def _has_crest(lower: Array, upper: Array) -> bool:
    before, after = np.minimum.accumulate(upper), np.minimum.accumulate(upper[::-1])[::-1]
    return bool((lower > np.maximum(before, after)).any())
