"""The one estimate of a series' error, and the one test of whether a digit is left.

Rounding, noise and truncation are all errors in the coefficients, and every operation on a series
is linear. So a series carries four samples of that error, as rows of coefficients, which go through
each operation with it. Their root mean square at t estimates the error of the value there.

A value is lost if that passes a tenth of both the value and the size of the function. Without the
size, every zero and the tail of every decay would count as lost.
"""

import functools
import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from numerics.engine.sums import unweighted_sum
from numerics.validation import Array, check_range

ROUNDING = 32 * 2.0**-52  # of a computed coefficient, and of its term in the sum
_SAMPLES = 4  # by Student's t, an error is then five times its estimate in under 1 case of 100
_NEXT_ROWS = np.roll(range(_SAMPLES), 1)
_LOG_DIGIT = math.log(0.1)
_TINY = 5e-324  # keeps a logarithm finite at 0


class ErrorEstimate:
    """Samples of the error of some coefficients. Longer rows also hold the terms left out.

    The function's size is max|c_k|·ℓ₀, about its root mean square under the weight, times
    e^`excess`. That is for coefficients which belie it, such as those of a difference that cancels.
    """

    def __init__(self, coefficients: Array, alpha: float, samples: Array, excess: float = 0.0):
        self.coefficients, self.alpha = coefficients, alpha
        self.samples, self.excess = samples, excess

    @functools.cached_property
    def log_size(self) -> float:
        return log_size_of(self.coefficients, self.alpha) + self.excess

    def plus(self, other: "ErrorEstimate") -> Array:
        """The samples for a sum. Unlike rows are paired, or the errors of f − g could cancel."""
        return add_padded(self.samples.take(_NEXT_ROWS, axis=0), other.samples)

    def lost_points(self, t: ArrayLike, values: Array) -> list[tuple[float, float]]:
        """Each t at which the value is lost, with the error there. A bound clears most t."""
        if isinstance(t, float):
            harmless = max(self.log_size, math.log(abs(float(values)) + _TINY)) + _LOG_DIGIT
            if self._log_bound(t) <= harmless:
                return []
        points, _, greatest = check_range(t)
        largest = self._log_bound(greatest)
        if largest <= self.log_size + _LOG_DIGIT:
            return []
        with np.errstate(all="ignore"):
            sizes = np.abs(values.ravel())
            small = sizes <= np.exp(largest - _LOG_DIGIT)
            points = points.ravel()[small]
            allowed = np.maximum(np.log(sizes[small]), self.log_size) + _LOG_DIGIT
            suspect = self._log_bound(points, np) > allowed
            if not suspect.any():
                return []
            points, allowed = points[suspect], allowed[suspect]
            rows = [unweighted_sum(row, points, self.alpha) for row in self.samples]
            errors = np.hypot.reduce(rows) / math.sqrt(_SAMPLES)
            errors[np.isnan(errors)] = math.inf
            lost = np.log(errors) > allowed
        return list(zip(points[lost].tolist(), errors[lost].tolist(), strict=True))

    def _log_bound(self, t: Any, library: Any = math) -> Any:
        """The lesser of two bounds on ln|error|, for a float, or with numpy for an array.

        One is Szegő's, |ℓ_k(t)| ≤ ℓ_k(0)·e^(t/2). The other holds because each of the k zeros
        lies in (0, 4k + 2α + 2). Both grow with k and with t.
        """
        k, at_zero, leading = self._bound_terms
        least, most = (min, max) if library is math else (np.minimum, np.maximum)
        by_zeros = leading + k * library.log(most(t, 4 * k + 2 * self.alpha + 2))
        return least(at_zero + t / 2, by_zeros)

    @functools.cached_property
    def _bound_terms(self) -> tuple[int, float, float]:
        """The last k, and the logarithms of the two bounds' constant factors."""
        sizes, alpha = np.abs(self.samples).max(axis=0), self.alpha
        k = int(np.flatnonzero(sizes).max(initial=0))
        total = math.log(min(math.inf, float(sizes.max())) * (k + 1) + _TINY)  # inf for a NaN
        low, high = math.lgamma(k + 1), math.lgamma(k + alpha + 1)
        at_zero = (high - low) / 2 - math.lgamma(alpha + 1)
        if alpha < 0:  # there Szegő's bound is |L_k^α(t)| ≤ 2e^(t/2)
            at_zero = math.log(2) + (low - high) / 2
        return k, total + at_zero, total - (low + high) / 2


def are_lost(samples: Array, size: float, excess: float) -> bool:
    """The same test for coefficients, of which the largest has this size."""
    error, allowed = np.abs(samples).max(), math.log(size + _TINY) + max(excess, 0) + _LOG_DIGIT
    return error != 0 and not math.log(error) <= allowed


@functools.lru_cache(maxsize=8)
def of_rounding(stored: bytes, alpha: float) -> ErrorEstimate:
    """For coefficients of unknown origin, each uncertain by a rounding of the largest.

    One that is smaller than that may be nothing but noise, while an exact 0 is taken as meant.
    """
    sizes = np.abs(np.frombuffer(stored))
    samples = scatter(np.minimum(sizes, ROUNDING * float(sizes.max())))
    return ErrorEstimate(sizes, alpha, samples)


def log_size_of(coefficients: Array, alpha: float) -> float:
    """ln(max|c_k|·ℓ₀)."""
    return math.log(np.abs(coefficients).max() + _TINY) - math.lgamma(alpha + 1) / 2


def scatter(sizes: Array) -> Array:
    """Samples of independent errors with these sizes."""
    return sizes * _signs(sizes.size.bit_length())[:, : sizes.size]


@functools.cache
def _signs(bits: int) -> Array:
    """The same in every run. The first row has one sign, as the terms of a slow tail have."""
    signs = np.where(np.random.default_rng(0).random((1 << bits, _SAMPLES)) < 0.5, -1.0, 1.0)
    signs[:, 0] = 1
    return signs.T.copy()


def stacked(coefficients: Array, samples: Array) -> Array:
    """The coefficients as a first row above the samples, to go through the same operations."""
    rows = np.zeros((_SAMPLES + 1, samples.shape[1]))
    rows[0, : coefficients.size], rows[1:] = coefficients, samples
    return rows


@np.errstate(over="ignore", invalid="ignore")
def add_padded(first: Array, second: Array) -> Array:
    """The sum of coefficients, or of rows of them, whose lengths may differ."""
    shorter, longer = (first, second) if first.size < second.size else (second, first)
    total = longer.copy()
    total[..., : shorter.shape[-1]] += shorter
    return total
