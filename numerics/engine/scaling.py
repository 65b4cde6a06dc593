"""The factors of a Laguerre function that leave float64, as mantissa × 2^exponent."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from numerics.validation import Array

Exponents = NDArray[np.int32]

# ln 2 in two parts. The first has 32 bits, so its product with any exponent here is exact.
_LN2_HEAD = 0.6931471803691238
_LN2_TAIL = 1.9082149292705877e-10
_STIRLING_FROM = 20  # from here the four terms below give ln Γ(α+1) to 2e-15


class Scaled(NamedTuple):
    """The numbers mantissa × 2^exponent."""

    mantissa: Array
    exponent: Exponents

    def value(self) -> Array:
        return np.ldexp(self.mantissa, self.exponent)


def scaled_exp(x: Array, correction: Array | float = 0.0) -> Scaled:
    """exp(x + correction), with no rounding of the sum: an exact, large x costs no digits."""
    exponent = np.rint((x + correction) * (1 / math.log(2)))
    rest = x - exponent * _LN2_HEAD
    rest += correction
    rest -= exponent * _LN2_TAIL
    return Scaled(np.exp(rest), exponent.astype(np.int32))


def scaled_cumprod(factors: Array) -> Scaled:
    """The products of the first 0, 1, 2, … of the positive `factors`."""
    factors = np.concatenate(([1.0], factors))
    exponent = np.rint(np.cumsum(np.log2(factors))).astype(np.int32)
    shift = np.diff(exponent, prepend=np.int32(0))
    return Scaled(np.cumprod(np.ldexp(factors, -shift)), exponent)


def scaled_power(base: float, power: int) -> Scaled:
    """base^power for a positive base, as arrays without axes."""
    mantissa, exponent = math.frexp(base)
    whole, rest = divmod(abs(power), 1000)  # mantissa^1000 is still within float64
    factors = np.array([mantissa**1000] * whole + [mantissa**rest]) ** math.copysign(1, power)
    product = scaled_cumprod(factors)
    return Scaled(product.mantissa[-1], product.exponent[-1] + exponent * power)


def log_root_weight(t: Array, alpha: float) -> Array:
    """ln √w(t), which is infinite at t = 0 unless α = 0."""
    with np.errstate(divide="ignore"):
        return ((alpha * np.log(t) if alpha else 0) - t) / 2


def first_function(t: Array, alpha: float) -> Scaled:
    """φ₀(t) = √(w(t)/Γ(α+1)), for a one-dimensional t below 10⁶."""
    if alpha == 0:
        return scaled_exp(-0.5 * t)
    if alpha < _STIRLING_FROM:
        centre, offset = 1.0, -math.lgamma(alpha + 1)
    else:
        # α ln t and ln Γ(α+1) are large and nearly cancel, so cancel them on paper.
        series = 1 / 12 - (1 / 360 - (1 / 1260 - 1 / (1680 * alpha**2)) / alpha**2) / alpha**2
        centre, offset = alpha, alpha - math.log(2 * math.pi * alpha) / 2 - series / alpha
    ratio = t / centre
    at_origin = ratio == 0
    ratio[at_origin] = 1.0
    result = scaled_exp(-0.5 * t, np.log(ratio) * (alpha / 2) + offset / 2)
    result.mantissa[at_origin] = 0.0
    return result


def first_polynomial(t: Array, alpha: float) -> Scaled:
    """The constant ℓ₀(t) = 1/√Γ(α+1)."""
    return scaled_exp(np.full(t.shape, -math.lgamma(alpha + 1) / 2))
