"""The quantities of Lemma 4.1."""

import math

import numpy as np
from numpy.typing import ArrayLike

from numerics.basis import weighted_sum
from numerics.validation import MAX_DEGREE, Array, check_alpha, check_integer


def log_block_constant(alpha: float, r: int) -> float:
    """ln c̄, where c̄ = 0.7039 · 12^(−α/2)/Γ(α+r+1); c̄ itself underflows from α = 140."""
    alpha, r = check_alpha(alpha), check_integer(r, "the order r", 1)
    return math.log(0.7039) - alpha / 2 * math.log(12) - math.lgamma(alpha + r + 1)


def block_sum(N: int, alpha: float, r: int, t: ArrayLike | None = None) -> Array:
    """Σ ℓ_k⁽ʳ⁾(t)√w(t) over k = N+r … 2N+r−1, by default at t* = 1/(12N)."""
    r = check_integer(r, "the order r", 1)
    N = check_integer(N, "N", r, MAX_DEGREE // 3)
    coefficients = np.arange(2 * N + r) >= N + r
    return weighted_sum(coefficients, 1 / (12 * N) if t is None else t, alpha, r)
