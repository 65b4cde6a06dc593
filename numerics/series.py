"""Laguerre functions, and the immutable series built from them."""

import math
import warnings

import numpy as np
from numpy.typing import ArrayLike

from numerics.basis import many_functions
from numerics.engine.doubt import doubtful_points
from numerics.engine.scaling import scaled_cumprod, scaled_power
from numerics.engine.sums import one_function, scaled_sum, series_sum
from numerics.validation import (
    MAX_ALPHA,
    AccuracyWarning,
    Array,
    check_basis_alpha,
    check_degrees,
    check_integer,
    check_points,
    check_positive,
    check_representable,
    check_sequence,
)


def laguerre_function(k: ArrayLike, t: ArrayLike, alpha: float = 0.0) -> Array:
    """φ_k(t) = ℓ_k(t)√w(t), with ℓ_k from (1.1) and w(t) = t^α e^(−t). k and t broadcast.

    >>> print(f"{laguerre_function(1000, 3000.0):.12f}")
    0.005085766647
    >>> laguerre_function([0, 1, 2], 4.0).round(4)
    array([ 0.1353, -0.406 ,  0.1353])
    """
    alpha = check_basis_alpha(alpha)
    if type(k) is int or np.isscalar(k) or getattr(k, "shape", None) == ():
        return one_function(check_integer(k, "the degree k"), t, alpha)
    return many_functions(check_degrees(k), check_points(t), alpha)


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

        Its error is about ε·max|c_k|·max|ℓ_k(t)|, however small the value. An AccuracyWarning
        says where that passes 0.1 % of both the value and the size max|c_k|·ℓ₀ of the series.
        """
        x = self._in_units(t)
        values = series_sum(np.frombuffer(self._bytes), x, self._alpha, 0, False)
        doubtful = doubtful_points(self._bytes, self._alpha, x, values)
        if doubtful:
            warnings.warn(
                f"the unweighted value means nothing at {len(doubtful)} point(s), the first "
                f"t = {min(doubtful) * self.scale:g}: there 1/√w magnifies the rounding of the "
                "coefficients beyond it; use weighted values",
                AccuracyWarning,
                stacklevel=2,
            )
        return values

    def weighted(self, t: ArrayLike, order: int = 0) -> Array:
        """f⁽ʳ⁾(t)√w(t/scale) for r = `order`, with the weight of this series' own α, by (1.8)."""
        x, order = self._in_units(t), check_integer(order, "the order")
        if order == 0 or self._scale == 1:
            return series_sum(np.frombuffer(self._bytes), x, self._alpha, order)
        return scaled_sum(self.coefficients, check_points(x), self._alpha, order, self._scale)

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
        with np.errstate(over="ignore", under="ignore"):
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

    def _in_units(self, t: ArrayLike) -> ArrayLike:
        if self._scale == 1:
            return t
        if isinstance(t, float) and 0 <= (x := float(t) / self._scale) < math.inf:
            return x
        with np.errstate(over="ignore", under="ignore"):
            return check_representable(check_points(t) / self._scale, "t/scale", "raise the scale")
