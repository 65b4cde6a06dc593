"""The coefficients of a series after a change of α, and after an integration.

Both follow from the generating function Σ L_k^α(t) z^k = (1 − z)^(−α−1) e^(−tz/(1−z)). Raising α
by θ divides it by (1 − z)^θ, and differentiating in t multiplies it by −z/(1 − z), so that

    L_k^α = Σ_m (−1)^m binom(θ, m) L_(k−m)^(α+θ),
    ∫₀ᵗ L_k^α = L_k^α − L_(k+1)^α + α/(k+1) · L_k^α(0).

Each operation is a chain of linear steps, which can magnify rounding. So a second row, a sample of
rounding errors, goes through the same steps, and its size at the end estimates the error.
"""

import functools
import math
from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np

from numerics.engine.recurrence import amplitudes
from numerics.validation import Array

_EPSILON = 2.0**-52

Step = Callable[[Array], Array]  # from rows of coefficients to rows of coefficients


class Mapped(NamedTuple):
    """New coefficients, which may have overflowed, and an estimate of their largest error."""

    coefficients: Array
    error: float


def change_alpha(coefficients: Array, alpha: float, target: float) -> Mapped:
    """The coefficients of the same polynomial in the basis of `target`."""
    low, high = sorted((alpha, target))
    whole = round(high - low)
    # 0.3 + 2 is not exactly 2 above 0.3, but is meant to be.
    is_whole = abs(high - low - whole) <= 4 * _EPSILON * (high + 1)
    whole = whole if is_whole else math.floor(high - low)
    unit_step = _raise_by_one if target > alpha else _lower_by_one
    steps: list[Step] = [functools.partial(unit_step, low=low + j) for j in range(whole)]
    if not is_whole:
        old, new = (low + whole, high) if target > alpha else (high, low + whole)
        steps.append(functools.partial(_move_by_fraction, alpha=old, target=new))
    return _apply(steps if target > alpha else reversed(steps), coefficients)


def integrate(coefficients: Array, alpha: float, scale: float, r: int) -> Mapped:
    """The coefficients of the r-fold integral from 0, in the same basis."""
    k = np.arange(1.0, coefficients.size + r)
    ratios = np.sqrt((k + alpha) / k)  # ℓ_k(0)/ℓ_(k−1)(0)
    at_zero = amplitudes(k.size, alpha, 0) if alpha else None  # ℓ_k(0)/ℓ₀, which may overflow

    def step(rows: Array) -> Array:
        count = rows.shape[1]
        result: Array = np.zeros((len(rows), count + 1))
        result[:, :-1] = rows
        result[:, 1:] -= ratios[:count] * rows
        if at_zero is not None:
            terms = rows * (alpha * at_zero.mantissa[:count] / k[:count])
            result[:, 0] += np.ldexp(terms, at_zero.exponent[:count]).sum(axis=1)
        return scale * result

    return _apply([step] * r, coefficients)


@np.errstate(all="ignore")
def _apply(steps: Iterable[Step], coefficients: Array) -> Mapped:
    # Computed coefficients are uncertain by a rounding of the largest, as those of `expand` are.
    # One that is smaller than that may be nothing but noise, while an exact 0 is taken as meant.
    sizes = np.abs(coefficients)
    rounding = np.minimum(sizes, _EPSILON * sizes.max())
    rows = np.array([coefficients, np.zeros(sizes.size)])
    for step in steps:
        rows[1] += rounding * _random_factors(rounding.size.bit_length())[: rounding.size]
        rows = step(rows)
        rounding = _EPSILON * np.abs(rows[0])
    return Mapped(rows[0], float(np.abs(rows[1]).max()))


@functools.cache
def _random_factors(bits: int) -> Array:
    """2^bits normal draws, the same in every run."""
    return np.random.default_rng(0).standard_normal(1 << bits)


def _raise_by_one(rows: Array, low: float) -> Array:
    """From α = `low` to α + 1, by ℓ_k^α = √(k+α+1) ℓ_k^(α+1) − √k ℓ_(k−1)^(α+1)."""
    k = np.arange(float(rows.shape[1]))
    result: Array = np.sqrt(k + (low + 1)) * rows
    result[:, :-1] -= np.sqrt(k[1:]) * rows[:, 1:]
    return result


def _lower_by_one(rows: Array, low: float) -> Array:
    """The inverse of `_raise_by_one`, by back substitution in its two diagonals."""
    from scipy.linalg.lapack import dtbtrs

    k = np.arange(float(rows.shape[1]))
    solution, _ = dtbtrs(np.array([-np.sqrt(k), np.sqrt(k + (low + 1))]), rows.T)
    return np.asarray(solution.T)


def _move_by_fraction(rows: Array, alpha: float, target: float) -> Array:
    """The binomial sum for |θ| < 1 by Horner's rule. It has every term, so it costs O(N²)."""
    theta, k = target - alpha, np.arange(1.0, rows.shape[1])
    ratios = np.sqrt(k / (k + alpha))  # of neighbouring normalising factors in (1.1)
    result = rows.copy()
    for m in range(k.size - 1, -1, -1):
        carried = result[:, m + 1 :] * (ratios[m:] * ((m - theta) / (m + 1)))
        np.add(rows[:, m:-1], carried, out=result[:, m:-1])
    # The old normalising factor over the new one is √(Γ(k+α+θ+1)/Γ(k+α+1)).
    first = math.lgamma(target + 1) - math.lgamma(alpha + 1)
    growth = np.append(first, np.log((k + target) / (k + alpha)))
    return np.asarray(result * np.exp(np.cumsum(growth) / 2))
