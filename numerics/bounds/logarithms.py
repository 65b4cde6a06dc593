"""Arithmetic on logarithms, since k^(−μ), Γ(α) and high powers all leave float64."""

import math

import numpy as np

from numerics.validation import Array

_LOG_RANGE = math.log(1e307)
# A term below e^(−100) of the largest changes no sum, and subnormal numbers are slow.
NEGLIGIBLE = -100.0
_MAX_MU = 1e100  # leaves room to multiply μ·log k by any exponent


def check_mu(mu: float) -> None:
    """Refuse a μ for which even the logarithm of k^(−μ) may leave float64."""
    if mu > _MAX_MU:
        raise ValueError(f"mu must be at most the limit of {_MAX_MU:g} here, not {mu:g}")


def log_size(values: Array | float) -> Array:
    """log|values|, which is −∞ at a zero."""
    with np.errstate(divide="ignore"):
        return np.asarray(np.log(np.abs(values)))


def log_norm(log_x: Array, exponent: float, log_count: Array | float = 0.0) -> float:
    """log (Σ count·x^exponent)^(1/exponent), or log max x for an infinite exponent."""
    largest = float(log_x.max(initial=-math.inf))
    if exponent == math.inf or largest == -math.inf:
        return largest
    powers = exponent * (log_x - largest) + log_count
    shift = float(powers.max())
    total = np.exp(np.maximum(powers - shift, NEGLIGIBLE)).sum()
    return largest + (shift + math.log(total)) / exponent


def softplus(z: Array) -> Array:
    """log(1 + e^z). If z is the logit of ν, this is −log(1 − ν), and softplus(−z) is −log ν."""
    return np.asarray(np.maximum(z, 0) + np.log1p(np.exp(np.maximum(-np.abs(z), NEGLIGIBLE))))


def from_log(logarithm: float, name: str) -> float:
    """e^logarithm; if that is outside float64, a ValueError that calls the number `name`."""
    if not abs(logarithm) < _LOG_RANGE:
        raise ValueError(
            f"{name} is about 10^{logarithm / math.log(10):.5g}, outside the range of float64; "
            "choose a less extreme alpha, r, mu or delta"
        )
    return math.exp(logarithm)
