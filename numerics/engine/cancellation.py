"""Where the unweighted value of a series is lost in the rounding of its coefficients.

One rounding moves the value by about ε·max|c_k|·max|ℓ_k(t)|. The value is lost if that passes
0.1 % of both the value and max|c_k|·ℓ₀. Two bounds on ℓ_k clear most points cheaply.
"""

import functools
import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from numerics.engine.sums import unit_vector, unweighted_sum
from numerics.validation import Array, check_range

_LOG_ROUNDING = math.log(np.finfo(float).eps / 1e-3)  # one rounding, in units of 0.1 %
_TINY = 5e-324  # keeps a logarithm finite at 0
_FLOATS, _ARRAYS = (math.log, min, max), (np.log, np.minimum, np.maximum)


def lost_points(coefficients: bytes, alpha: float, t: ArrayLike, values: Array) -> list[float]:
    """Those of the points t at which the value is lost; the series has `values` there."""
    last, size, floor, leading = _thresholds(coefficients, alpha)
    if last == 0:
        return []
    if isinstance(t, float):
        bound = _log_bound(t, last, alpha, leading, *_FLOATS)
        if bound <= floor or bound <= math.log(abs(float(values)) + _TINY) - size:
            return []
    points, least, greatest = check_range(t)
    # Over the range of the points, each bound is largest at an end.
    by_weight = max(end - alpha * math.log(end + _TINY) for end in (least, greatest)) / 2
    largest = min(by_weight, last * math.log(max(greatest, 4 * last + 2 * alpha + 2)) + leading)
    if largest <= floor:
        return []
    with np.errstate(all="ignore"):
        sizes = np.abs(values.ravel())
        small = sizes <= np.exp(largest + size)
        points, harmless = points.ravel()[small], np.maximum(np.log(sizes[small]) - size, floor)
        suspect = _log_bound(points, last, alpha, leading, *_ARRAYS) > harmless
        if not suspect.any():
            return []
        points, harmless = points[suspect], harmless[suspect]
        # Consecutive polynomials share no zero, so the larger of the two is their envelope.
        pair = [np.abs(unweighted_sum(unit_vector(k), points, alpha)) for k in (last - 1, last)]
        lost: list[float] = points[np.log(np.maximum(*pair)) > harmless].tolist()
    return lost


@functools.lru_cache(maxsize=8)
def _thresholds(coefficients: bytes, alpha: float) -> tuple[int, float, float, float]:
    """The true degree, and three logarithms.

    They are those of ε·max|c_k|/0.1 %, of the size up to which an ℓ_k is harmless whatever the
    value, and of the leading coefficient of the last ℓ_k.
    """
    sizes = np.abs(np.frombuffer(coefficients))
    last = int(np.flatnonzero(sizes).max(initial=0))
    leading = -(math.lgamma(last + 1) + math.lgamma(last + alpha + 1)) / 2
    return (
        last,
        math.log(sizes.max() + _TINY) + _LOG_ROUNDING,
        -math.lgamma(alpha + 1) / 2 - _LOG_ROUNDING,
        leading,
    )


def _log_bound(t: Any, k: int, alpha: float, leading: float, *tools: Callable[..., Any]) -> Any:
    """The lesser of two bounds on ln|ℓ_k(t)|, for a float or an array, with `tools` to match.

    One is |ℓ_k| ≤ 1/√w. The other holds because each of the k zeros lies in (0, 4k + 2α + 2).
    """
    log, least, greatest = tools
    by_weight = (t - alpha * log(t + _TINY)) / 2 if alpha else t / 2
    return least(by_weight, k * log(greatest(t, 4 * k + 2 * alpha + 2)) + leading)
