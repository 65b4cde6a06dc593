"""The coefficients of a series after a derivative, a change of α, or an integration.

The last two follow from the generating function Σ L_k^α(t) z^k = (1 − z)^(−α−1) e^(−tz/(1−z)).
Raising α by θ divides it by (1 − z)^θ, and d/dt multiplies it by −z/(1 − z), so that

    L_k^α = Σ_m (−1)^m binom(θ, m) L_(k−m)^(α+θ),
    ∫₀ᵗ L_k^α = L_k^α − L_(k+1)^α + α/(k+1) · L_k^α(0).

Each operation is a chain of linear steps, which the samples of the error take too.
"""

import functools
import math
from collections.abc import Callable

import numpy as np

from numerics.engine.errors import ROUNDING, scatter, stacked
from numerics.engine.recurrence import amplitudes
from numerics.engine.scaling import scaled_cumprod, scaled_power
from numerics.validation import Array

_EPSILON = 2.0**-52

Step = Callable[[Array], Array]  # from rows of coefficients to rows of coefficients


@np.errstate(all="ignore")
def apply(steps: list[Step], coefficients: Array, samples: Array) -> tuple[Array, Array]:
    """The coefficients and the samples of their error after the steps. Both may overflow."""
    rows = stacked(coefficients, samples)
    for step in steps:
        rows = step(rows)
        rows[1:] += scatter(ROUNDING * np.abs(rows[0]))
    return rows[0, : rows.shape[1] - (samples.shape[1] - coefficients.size)], rows[1:]


@np.errstate(all="ignore")
def differentiate(rows: Array, scale: float, r: int) -> Array:
    """The r-th derivatives, in the basis of α + r, by (1.7)."""
    k = np.arange(1.0, rows.shape[1])
    # k!/(k−r)! is the product of k up to r, and of k/(k−r) from there on.
    factor, unit = scaled_cumprod(np.sqrt(k / np.maximum(k - r, 1))), scaled_power(scale, -r)
    mantissa, exponent = np.frexp(rows)
    mantissa *= (-1) ** r * factor.mantissa
    exponent += factor.exponent + unit.exponent
    return np.asarray(np.ldexp(mantissa * unit.mantissa, exponent)[:, r:])


def change_alpha(alpha: float, target: float) -> list[Step]:
    """The steps to the same polynomial in the basis of `target`."""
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
    return steps if target > alpha else steps[::-1]


def integrate(length: int, alpha: float, scale: float, r: int) -> list[Step]:
    """The steps to the r-fold integral from 0, in the same basis, for rows of this length."""
    k = np.arange(1.0, length + r)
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

    return [step] * r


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
