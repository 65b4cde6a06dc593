"""The last check of a fit: do its residuals hold a pattern at any scale?

The residuals are filtered with Savitzky–Golay kernels of every width (Savitzky and Golay, Anal.
Chem. 36, 1964), and held against a noise level taken from their second differences (Gasser, Sroka
and Jennen-Steinmetz, Biometrika 73, 1986). A smooth misfit hardly changes those differences, so a
model that calls signal noise cannot raise the level that it is judged by.

Departures: wide kernels act on sums of neighbours, which keeps the cost linear, and the largest
differences are left out.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from numerics.validation import Array

# The chance that Gaussian noise passes the limit at one scale, and a margin for longer tails.
_CHANCE, _MARGIN = 1e-3, 1.1
# The rows of each are the kernels of order 0, 1 and 2, with norm 1.
_KERNELS = [np.linalg.qr(np.vander(np.arange(width), 3, increasing=True)).Q.T for width in (3, 5)]
_MEDIAN_SQUARE = 0.455  # of a standard normal variable
# A stretch of this many rows has a noise level of its own, if that is twice the record's.
_STRETCH, _LOUDER = 12, 2.0
# The rows in a running median.
_WINDOW = 11


@dataclass(frozen=True)
class Pattern:
    """The strongest pattern in the residuals. A size above 1 is more than noise would give."""

    size: float
    time: float
    loudness: float  # the noise level around that time, over the record's
    prominence: float  # the largest size against a filter's own spread, as coloured noise allows


def strongest_pattern(u: Array, residuals: Array, least_level: float) -> Pattern:
    """For residuals that should be white noise, with a deviation of at least `least_level`."""
    from scipy.special import stdtrit

    variances = local_variance(u, residuals)
    level = max(robust_level(variances), least_level)
    # Repeats have no order, so each time gets one residual.
    times, first, counts = np.unique(u, return_index=True, return_counts=True)
    pooled = np.add.reduceat(residuals, first) / np.sqrt(counts)
    # Neighbouring differences overlap, which halves the level's degrees of freedom.
    limit = -_MARGIN * stdtrit(u.size / 2, _CHANCE / times.size / 2)
    size, row, prominence = 0.0, 0, 0.0
    for sizes, rows in _filtered(pooled):
        excess = sizes / limit
        size, row = max((size, row), (excess.max() / level, first[rows[excess.argmax()]]))
        prominence = max(prominence, excess.max() / max(robust_level(sizes**2), level))
    # An oscillation of a few samples a period looks like noise in the differences.
    wave = np.abs(np.fft.rfft(pooled)).max()
    size = max(size, wave * np.sqrt(2 / times.size) / limit / level)
    return Pattern(size, float(u[row]), float(loudness(variances)[row]), prominence)


def _filtered(residuals: Array) -> Iterator[tuple[Array, range]]:
    """For each kernel: the size of its output, and the middle rows."""
    step = 1
    while residuals.size >= 5:
        for kernel in (kernel for kernels in _KERNELS for kernel in kernels):
            sizes = np.abs(np.correlate(residuals, kernel))
            rows = range(kernel.size * step // 2, residuals.size * step, step)
            yield sizes, rows
        residuals = (residuals[:-1:2] + residuals[1::2]) / np.sqrt(2)
        step *= 2


def local_variance(u: Array, values: Array, order: int = 2) -> Array:
    """One noisy estimate of the variance for each row, blind to polynomials below that order.

    A repeated time is compared with its repeats, and any other with its neighbours, by a divided
    difference.
    """
    times, group, counts = np.unique(u, return_inverse=True, return_counts=True)
    means = np.bincount(group, values) / counts
    near, mean, count = (sliding_window_view(c, order + 1).T for c in (times, means, counts))
    others = [np.delete(near, j, axis=0) for j in range(order + 1)]
    logs = np.array([-np.log(abs(rest - near[j])).sum(axis=0) for j, rest in enumerate(others)])
    weights = np.exp(logs - logs.max(axis=0)) * (-1) ** np.arange(order + 1)[:, None]
    across = np.sum(weights * mean, axis=0) ** 2 / np.sum(weights**2 / count, axis=0)
    repeats = counts[group]
    within = (values - means[group]) ** 2 * repeats / np.maximum(repeats - 1, 1)
    return np.where(repeats > 1, within, np.pad(across, order // 2, mode="edge")[group])


def running_median(values: Array) -> Array:
    from scipy.ndimage import median_filter

    # As a matrix of one row: scipy's filter for vectors corrupts memory before 1.15.3, and is
    # wrong after that for a vector much shorter than the window.
    return np.asarray(median_filter(values[None], (1, _WINDOW), mode="mirror")[0])


def robust_level(squares: Array) -> float:
    """The standard deviation, from the squares of the values within 3.5 times the median's."""
    return float(np.sqrt(squares[squares <= 3.5**2 * np.median(squares) / _MEDIAN_SQUARE].mean()))


def loudness(squares: Array) -> Array:
    """For each row, how many times the usual size the values in and beside its stretch have."""
    stretches = np.pad(squares, (0, -squares.size % _STRETCH), "reflect").reshape(-1, _STRETCH)
    medians = np.pad(np.median(stretches, axis=1), 1)
    local = np.max([medians[:-2], medians[1:-1], medians[2:]], axis=0)
    ratios = np.sqrt(local / _MEDIAN_SQUARE) / (robust_level(squares) or np.inf)
    return np.repeat(np.where(ratios > _LOUDER, ratios, 1), _STRETCH)[: squares.size]
