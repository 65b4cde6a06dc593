"""Laguerre functions, and the immutable series built from them."""

import math
import warnings

import numpy as np
from numpy.typing import ArrayLike

from numerics.basis import scaled_sum, unweighted_sum, weighted_sum
from numerics.engine.scaling import log_root_weight, scaled_cumprod, scaled_power
from numerics.validation import (
    MAX_ALPHA,
    AccuracyWarning,
    Array,
    check_basis_alpha,
    check_integer,
    check_points,
    check_positive,
    check_representable,
    check_sequence,
)

# A plain value is doubtful if one rounding of the coefficients can move it by 0.1 %.
_DOUBT = math.log(np.finfo(float).eps / 1e-3)


def laguerre_function(k: int, t: ArrayLike, alpha: float = 0.0) -> Array:
    """φ_k(t) = ℓ_k(t)√w(t), with ℓ_k from (1.1) and w(t) = t^α e^(−t), in the shape of t.

    >>> print(f"{laguerre_function(1000, 3000.0):.12f}")
    0.005085766647
    """
    return weighted_sum(_unit_vector(check_integer(k, "the degree k")), t, alpha)


class LaguerreSeries:
    """The polynomial Σ c_k ℓ_k(t/scale), where the ℓ_k are orthonormal under w(t) = t^α e^(−t).

    >>> series = LaguerreSeries([1, 2, 3])
    >>> series([0.0, 1.0]).round(12)
    array([ 6. , -0.5])
    >>> series.deriv(2)
    LaguerreSeries([4.24264069], alpha=2.0)
    """

    __slots__ = ("_alpha", "_bytes", "_scale")

    def __init__(self, coefficients: ArrayLike, alpha: float = 0.0, *, scale: float = 1.0) -> None:
        checked = check_sequence(coefficients, "coefficients")
        check_integer(checked.size - 1, "the degree")
        # An array over bytes cannot be made writable, and stays so when pickled or copied.
        self._bytes = (checked + 0.0).tobytes()
        self._alpha = check_basis_alpha(alpha)
        self._scale = check_positive(scale, "scale")

    def __setstate__(self, state: tuple[dict[str, object] | None, dict[str, object]]) -> None:
        # Stored pickles name the slots, so those keep their names; some lack the scale.
        for name, value in {"_scale": 1.0, **(state[0] or {}), **state[1]}.items():
            setattr(self, name, value)

    @property
    def coefficients(self) -> Array:
        """c_0 … c_N, read-only."""
        return np.frombuffer(self._bytes)

    @property
    def alpha(self) -> float:
        """The exponent α of the weight."""
        return self._alpha

    @property
    def scale(self) -> float:
        """The unit of t in which the basis and the weight are taken."""
        return self._scale

    @property
    def degree(self) -> int:
        """The last index N."""
        return self.coefficients.size - 1

    def __call__(self, t: ArrayLike) -> Array:
        """The value at t.

        Accuracy holds under √w. Where √w is so small that the rounding of the coefficients
        shows in the plain value, an AccuracyWarning says so.
        """
        points = self._in_units(t)
        values = unweighted_sum(self.coefficients, points, self.alpha)
        check_representable(values, "the unweighted value", "use weighted values")
        doubtful = self._doubtful_points(points.ravel(), values.ravel())
        if doubtful.size:
            warnings.warn(
                f"the unweighted value means nothing at {doubtful.size} point(s), the first "
                f"t = {doubtful.min() * self.scale:g}: there 1/√w magnifies the rounding of the "
                "coefficients beyond it; use weighted values",
                AccuracyWarning,
                stacklevel=2,
            )
        return values[()]

    def weighted(self, t: ArrayLike, order: int = 0) -> Array:
        """f⁽ʳ⁾(t)√w(t/scale) for r = `order`, with the weight of this series' own α, by (1.8)."""
        return scaled_sum(self.coefficients, self._in_units(t), self.alpha, order, self.scale)

    def deriv(self, r: int = 1) -> "LaguerreSeries":
        """The r-th derivative, a series in α + r, by (1.7)."""
        r = check_integer(r, "the order r")
        if self.alpha + r > MAX_ALPHA:
            raise ValueError(
                f"derivative {r} is a series in alpha + r = {self.alpha + r:g}, past the limit of "
                f"{MAX_ALPHA:,}; use weighted values"
            )
        if r > self.degree:
            return LaguerreSeries([0.0], self.alpha + r, scale=self.scale)
        k = np.arange(1.0, self.degree + 1)
        # k!/(k−r)! is the product of k up to r, and of k/(k−r) from there on.
        factor = scaled_cumprod(np.sqrt(k / np.maximum(k - r, 1)))
        unit = scaled_power(self.scale, -r)
        mantissa, exponent = np.frexp((-1) ** r * self.coefficients)
        with np.errstate(over="ignore"):
            derived = np.ldexp(
                mantissa * factor.mantissa * unit.mantissa,
                exponent + factor.exponent + unit.exponent,
            )[r:]
        check_representable(derived, "the derivative")
        return LaguerreSeries(derived, self.alpha + r, scale=self.scale)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, LaguerreSeries):
            return NotImplemented
        return self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        coefficients = np.array2string(self.coefficients, separator=", ", threshold=10)
        scale = f", scale={self.scale}" if self.scale != 1 else ""
        return f"LaguerreSeries({coefficients}, alpha={self.alpha}{scale})"

    def _key(self) -> tuple[bytes, float, float]:
        return self._bytes, self._alpha, self._scale

    def _in_units(self, t: ArrayLike) -> Array:
        with np.errstate(over="ignore", under="ignore"):
            return check_representable(check_points(t) / self._scale, "t/scale", "raise the scale")

    def _doubtful_points(self, t: Array, values: Array) -> Array:
        """The t where ε·max|c_k|·max|ℓ_k(t)| rivals both the value and the size of the series."""
        last = np.trim_zeros(self.coefficients, "b").size - 1
        if last < 1:
            return t[:0]
        with np.errstate(divide="ignore"):
            relative = np.log(np.abs(values)) - np.log(np.abs(self.coefficients).max())
            harmless = np.maximum(relative, -math.lgamma(self.alpha + 1) / 2) - _DOUBT
        # |ℓ_k| ≤ 1/√w clears most points without another pass of the recurrence.
        suspect = -log_root_weight(t, self.alpha) > harmless
        t, harmless = t[suspect], harmless[suspect]
        # Consecutive polynomials share no zero, so the larger of the two is their envelope.
        envelope = np.maximum(*(_log_size(k, t, self.alpha) for k in (last - 1, last)))
        doubtful: Array = t[envelope > harmless]
        return doubtful


def _log_size(k: int, t: Array, alpha: float) -> Array:
    """ln |ℓ_k(t)|, infinite if ℓ_k(t) overflows."""
    with np.errstate(divide="ignore"):
        return np.log(np.abs(unweighted_sum(_unit_vector(k), t, alpha)))


def _unit_vector(k: int) -> Array:
    coefficients = np.zeros(k + 1)
    coefficients[k] = 1.0
    return coefficients
