"""The truncation level read from the coefficients themselves, when the class is not known.

The noise is taken to be spread evenly over the coefficients, with a root mean square σ. Morozov's
discrepancy principle finds the index K where they sink into it. The error of a derivative swings
severalfold between neighbouring levels, so N is then picked near K with more care. The constants
below are empirical; benchmarks/recovery.py measures the result.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from numerics.basis import weighted_sum
from numerics.norms import lp_norm
from numerics.supremum import search_grid
from numerics.validation import Array

# Keeping a coefficient lowers the error once its square exceeds 2σ². The rest is a margin against
# runs of large noise, which cost a derivative more than the loss of a term does.
_THRESHOLD = 2.5
_FEWEST_FOR_FLOOR = 16
# Coefficients that fall like k^(−2) or faster stand out from their last quarter beyond here.
_LEVEL_FROM = 0.65
# Terms of one sign add up near t = 0, so they still matter when each is below the noise.
_REACH_ONE_SIGN = 1.35
_REACH_MIXED_SIGNS = (0.8, 1.6)
_MOST_CANDIDATES = 100
_LARGEST_REFINED = 500  # comparing the candidates costs K³
_SLOWEST_DECAY = 0.98


class Floor(NamedTuple):
    """The size of the last coefficients, and whether they have stopped falling there."""

    sigma: float
    reached: bool


def noise_floor(coefficients: Array) -> Floor:
    """σ from the last quarter of the coefficients if they are level, else from the very last."""
    count = coefficients.size
    sigma = _root_mean_square(coefficients[-max(count // 4, 1) :])
    if sigma == 0 or (
        count >= _FEWEST_FOR_FLOOR and last_significant(coefficients, sigma) < _LEVEL_FROM * count
    ):
        return Floor(sigma, reached=True)
    return Floor(_root_mean_square(coefficients[-max(count // 8, 1) :]), reached=False)


def choose_level(
    coefficients: Array, sigma: float, alpha: float, order: int, weights: Callable[[int], Array]
) -> int:
    """The N for the method `weights(N)` and the derivative of this order.

    If the last significant coefficients have one sign, N is a fixed multiple of K. Otherwise it
    is the level near K whose sum is closest, in the paper's metric, to that of the coefficients
    continued below the noise.
    """
    K = max(last_significant(coefficients, sigma), order, 1)
    one_sign = abs(np.sign(coefficients[K // 2 : K + 1]).mean()) > 0.7
    # A method that damps needs a larger N to keep as much as the Fourier sum.
    reach = _REACH_ONE_SIGN if one_sign else np.linspace(*_REACH_MIXED_SIGNS, _MOST_CANDIDATES)
    levels = np.round(reach * K / weights(1000).mean()).astype(int)
    levels = np.unique(np.minimum(np.maximum(levels, order), coefficients.size - 1))
    if levels.size == 1 or K > _LARGEST_REFINED:
        return int(levels[levels.size // 3])
    continuation = _continued(coefficients, K, sigma, 2 * levels[-1])
    differences = np.tile(continuation, (levels.size, 1))
    for row, N in zip(differences, levels, strict=True):
        row[: N + 1] -= weights(N) * coefficients[: N + 1]
    grid = search_grid(levels[-1], alpha, points_per_wave=8)
    return int(levels[np.abs(weighted_sum(differences, grid, alpha, order)).max(axis=1).argmin()])


def last_significant(coefficients: Array, sigma: float) -> int:
    """The least K such that every run c_(K+1) … c_(K+j) is small enough to be noise.

    This is the discrepancy principle, asked of each run and not only of the whole remainder,
    where a long tail of noise would hide the last of the signal.
    """
    with np.errstate(over="ignore", divide="ignore", invalid="ignore"):
        squares = np.nan_to_num((coefficients / sigma) ** 2)
    # Capped at what outweighs the whole tail, so that the sum keeps its small terms.
    excess = np.minimum(squares, 2 * _THRESHOLD * coefficients.size) - _THRESHOLD
    return int(np.cumsum(excess).argmax())


def _continued(coefficients: Array, K: int, sigma: float, degree: int) -> Array:
    """The coefficients to `degree`, those around K replaced by a few geometric sequences.

    A term e^(−λt) of f gives such a sequence. Their ratios are found by ESPRIT (Roy and Kailath,
    1989), from the singular vectors of a Hankel matrix that stand above its noise.
    """
    start = int(0.3 * K)
    tail = coefficients[start : min(2 * K + 3, degree) + 1]
    hankel = np.lib.stride_tricks.sliding_window_view(tail, (tail.size + 1) // 2)
    vectors, strengths, _ = np.linalg.svd(hankel, full_matrices=False)
    rank = np.count_nonzero(strengths > sigma * math.sqrt(tail.size * math.log(tail.size)))
    signal = vectors[:, : max(min(int(rank), len(vectors) - 1), 1)]
    ratios = np.linalg.eigvals(np.linalg.lstsq(signal[:-1], signal[1:])[0])
    ratios = ratios / np.maximum(np.abs(ratios) / _SLOWEST_DECAY, 1)
    sequences = np.vander(ratios, degree + 1 - start, increasing=True).T
    fitted = sequences @ np.linalg.lstsq(sequences[: tail.size], tail)[0]
    return np.concatenate((coefficients[:start], fitted.real))


def _root_mean_square(values: Array) -> float:
    return lp_norm(values) / math.sqrt(values.size)
