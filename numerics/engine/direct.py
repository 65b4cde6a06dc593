"""Everyday calls, in which nothing comes near the ends of float64 and no scaling is needed.

A call takes microseconds here, where the set-up of the scaled recurrence takes hundreds. Each
function returns None for what it cannot do at full accuracy, and the scaled recurrence takes over.
"""

import functools
import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from numerics.engine import recurrence
from numerics.engine.dispatch import choose_engine
from numerics.validation import Array

# Within these limits G_m and 1/p_m stay below 1e90, and |p_m| ≲ e^(t/2) below 1e290.
MAX_DEGREE = 1000
MIN_ALPHA, MAX_BETA = -0.99, 50
MAX_T = 1300
SCIPY_POINTS = 1500  # scipy takes a point at a time; beyond this, numpy's vectors are quicker
_SMALLEST = 1e-150  # a sum this large has lost nothing to terms that underflow


class _Table(NamedTuple):
    """The recurrence for one α and order. `amplitudes` are ℓ₀·G_m."""

    segment: recurrence.Segment
    amplitudes: Array
    steps: list[tuple[float, float, float]]  # damping, gain and amplitude


def covers(degree: int, alpha: float, order: int, t_max: float) -> bool:
    """Whether a call is within the limits above."""
    return (
        order <= degree <= MAX_DEGREE and MIN_ALPHA <= alpha <= MAX_BETA - order and t_max <= MAX_T
    )


@functools.lru_cache(maxsize=32)
def _table(bits: int, alpha: float, order: int) -> _Table:
    """For degrees below 2^bits, so that a loop over the degree builds few tables."""
    count = 2**bits - order
    segment = recurrence.segment(slice(0, count), alpha + order)
    gamma = alpha * math.gamma(alpha) if alpha > 1 else math.gamma(alpha + 1)  # α + 1 is rounded
    amplitudes = recurrence.amplitudes(2**bits - 1, alpha, order).value() / math.sqrt(gamma)
    columns = segment.damping.tolist(), segment.gain.tolist(), amplitudes.tolist()
    return _Table(segment, amplitudes, list(zip(*columns, strict=True)))


@functools.cache
def scipy_laguerre() -> tuple[Callable[[int, float, float], float], Callable[..., Any]]:
    """L_k^α(t) for a float and for arrays, by the recurrence that we use, compiled.

    It is imported late, as that takes longer than all of `numerics`.
    """
    from scipy.special import cython_special, eval_genlaguerre

    return cython_special.eval_genlaguerre, eval_genlaguerre


def _factor(k: int, alpha: float) -> float:
    """ℓ_k/L_k^α. scipy's L_k^α(0) is off by up to 1e-12, and every L_k^α(t) by the same factor."""
    if alpha == 0:
        return 1.0
    return _table(k.bit_length(), alpha, 0).steps[k][2] / scipy_laguerre()[0](k, alpha, 0.0)


def _weighted_at(value: float, t: float, alpha: float) -> float | None:
    if not _SMALLEST < abs(value) < math.inf or (t == 0 and alpha < 0):
        return None
    root: float = t ** (alpha / 4)
    value = value * root * (math.exp(-0.5 * t) * root)
    return value if abs(value) < math.inf else None


def _weigh(values: Array, t: Array, alpha: float) -> None:
    """Multiply by √w. t^(α/2) comes in two halves, lest it underflow before the product does."""
    factor = np.exp(-0.5 * t)
    if alpha:
        root = t ** (alpha / 4)
        values *= root
        factor *= root
    values *= factor


def function_at(k: int, t: float, alpha: float) -> float | None:
    """φ_k at one point."""
    return _weighted_at(scipy_laguerre()[0](k, alpha, t) * _factor(k, alpha), t, alpha)


@np.errstate(under="ignore")
def function(k: int, t: Array, alpha: float) -> Array:
    """φ_k at a few points, which are positive if α < 0."""
    if t.ndim == 0:  # a ufunc would give a scalar, which cannot be weighed in place
        return function(k, t[None], alpha).reshape(())[()]
    values: Array = scipy_laguerre()[1](k, alpha, t)
    if alpha:
        values *= _factor(k, alpha)
    _weigh(values, t, alpha)
    return values


def sum_at(
    coefficients: list[float], t: float, alpha: float, order: int, weighted: bool
) -> float | None:
    """Σ c_k ℓ_k⁽ʳ⁾ at one point, in Python's floats."""
    steps = _table((len(coefficients) - 1).bit_length(), alpha, order).steps
    total, p, y = 0.0, 1.0, 0.0
    for c, (a, b, amplitude) in zip(coefficients[order:], steps, strict=False):
        total += amplitude * p * c
        y = a * y - t * p
        p += b * y
    if weighted:
        return _weighted_at(total, t, alpha)
    return total if _SMALLEST < abs(total) < math.inf else None


@np.errstate(all="ignore")
def series(coefficients: Array, t: Array, alpha: float, order: int, weighted: bool) -> Array | None:
    """Σ c_k ℓ_k⁽ʳ⁾ at a non-empty vector of points."""
    count = coefficients.size - order
    table = _table((coefficients.size - 1).bit_length(), alpha, order)
    multipliers = coefficients[order:] * table.amplitudes[:count]
    if not multipliers.dot(multipliers) > _SMALLEST:
        return None
    engine, values = choose_engine(count * t.size), np.empty(t.size)

    def sum_block(block: slice) -> None:
        part = engine.advance_and_sum(recurrence.start(t[block]), table.segment, multipliers)
        if weighted:
            _weigh(part, t[block], alpha)
        values[block] = part

    engine.run(sum_block, t.size)
    return values if math.isfinite(np.add.reduce(values)) else None


def gauss_rule(n: int, alpha: float) -> tuple[Array, Array]:
    """Nodes and logarithms of weights: the Jacobi matrix's eigenvalues, and a Newton step.

    The weight at x is proportional to 1/(x·L_n′(x)²), and −L_n′ is L_(n−1) for α + 1.
    """
    from scipy.linalg.lapack import dsterf

    k, laguerre = np.arange(float(n)), scipy_laguerre()[1]
    x = dsterf(2 * k + (alpha + 1), np.sqrt(k * (k + alpha))[1:])[0]
    x += laguerre(n, alpha, x) / laguerre(n - 1, alpha + 1, x)
    slopes = laguerre(n - 1, alpha + 1, x)
    shares = (slopes[0] / slopes) ** 2 / x
    return x, np.log(shares / np.add.reduce(shares)) + math.lgamma(alpha + 1)
