"""The classical L_k^α(t): scipy's compiled loop, mended where it loses digits or overflows.

scipy runs the recurrence of `recurrence` for L_k^α(t)/L_k^α(0), and multiplies by its own
binom(k + α, k). That factor is off by up to 1e-10, which a table of corrections undoes, and it can
fail where L_k^α(t) is in range, in which case the scaled recurrence takes over.
"""

import functools
import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from numerics.engine import recurrence
from numerics.engine.direct import scipy_laguerre
from numerics.engine.scaling import Scaled
from numerics.engine.sums import recurrence_sum, unit_vector
from numerics.validation import (
    Array,
    check_basis_alpha,
    check_integer,
    check_representable,
    float_array,
    real_array,
)

_NEGLIGIBLE = 2e-14  # a smaller correction is not worth a pass over the values


@functools.lru_cache(maxsize=1024)
def polynomial(k: int, alpha: float) -> Callable[[ArrayLike], Array]:
    """L_k^α as a function of t. All else is checked and prepared once, as a call takes 1 µs."""
    k, alpha = check_integer(k, "the degree k"), check_basis_alpha(alpha)
    degree, parameter = np.array(k), np.array(alpha)
    at_point, at_points = scipy_laguerre()
    correction = _corrections(k.bit_length(), alpha).item(k)
    corrects = not abs(correction - 1) < _NEGLIGIBLE

    def evaluate(t: ArrayLike) -> Array:
        # For k ≥ 1, a t that is not finite shows in the value, as an overflow does.
        if k and type(t) is float and math.isfinite(value := at_point(k, alpha, t) * correction):
            return np.float64(value)
        points = float_array(t, "t")
        values: Array = at_points(degree, parameter, points)
        if corrects:
            values *= correction
        if k and _all_finite(values):
            return values
        return many_polynomials(degree, points, alpha)

    return evaluate


def many_polynomials(k: NDArray[np.intp], t: Array, alpha: float) -> Array:
    """L_k^α(t) for checked degrees and points that broadcast."""
    if not _all_finite(t):
        real_array(t, "t")
    corrections = _corrections(k.item(k.argmax()).bit_length() if k.size else 0, alpha)
    values = np.asarray(scipy_laguerre()[1](k, alpha, t) * corrections[k])
    if not _all_finite(values):
        failed = ~np.isfinite(values)
        k, t = np.broadcast_arrays(k, t)
        values[failed] = _by_scaled_recurrence(k[failed], t[failed], alpha)
    return values[()]


def _all_finite(values: Array) -> bool:
    """A sum of squares settles it sooner than a test of each value, unless that sum overflows."""
    return math.isfinite(np.vdot(values, values)) or bool(np.isfinite(values).all())


@functools.lru_cache(maxsize=32)
@np.errstate(all="ignore")
def _corrections(bits: int, alpha: float) -> Array:
    """L_k^α(0) = Π (1 + α/j) over scipy's value of it, for k < 2^bits; NaN where that fails."""
    from scipy.special import binom

    k = np.arange(1.0, 2**bits)
    ratios = np.cumprod(1 + alpha / k) / binom(k + alpha, k)
    ratios[np.isinf(ratios)] = math.nan  # k + α can round to a whole number, where binom is 0
    return np.append([1.0, 1.0], ratios[1:])  # scipy writes L_0 and L_1 out, with no binomial


@np.errstate(all="ignore")
def _by_scaled_recurrence(k: NDArray[np.intp], t: Array, alpha: float) -> Array:
    """L_k^α(t) = G_k² p_k(t) by the scaled recurrence, for pairs of k and t."""
    amplitude, values = recurrence.amplitudes(int(k.max()), alpha, 0), np.full(t.size, math.inf)
    for degree in np.unique(k)[::-1]:  # the highest first, as the likeliest to overflow

        def factor(x: Array, _: float, j: int = degree) -> Scaled:
            return Scaled(*(np.full(x.shape, part[j]) for part in amplitude))

        chosen = k == degree
        values[chosen] = recurrence_sum(unit_vector(degree), t[chosen], alpha, 0, factor, 1.0)
        check_representable(values[chosen], f"L_{degree}", "use laguerre_function")
    return values
