"""Tests of whether residuals look like independent noise of the assumed size.

They take `scores`, the residuals divided by σ, at sorted times. A test fires only when the effect
is both beyond chance and large enough to matter: a million samples show every slight flaw.
"""

from collections.abc import Iterator

import numpy as np

from numerics.validation import Array

# The chance of a false alarm in each single test; a fit undergoes about twenty.
CHANCE = 1e-4
# Sums of neighbours may have this many times the variance of independent noise; a band is then
# about a fifth too narrow.
_TOLERATED_EXCESS = 1.5
_TOLERATED_COLOUR = 2.0


def is_structured(t: Array, scores: Array) -> bool:
    """Whether the scores hold a pattern: a misfit, or correlated noise."""
    _, pooled = _pool(t, scores)
    power = np.abs(np.fft.rfft(pooled)) ** 2 / pooled.size
    return (
        any(_overdispersed(_block_sums(pooled, length)) for length in _block_lengths(pooled.size))
        or _periodic(power)
        or _coloured(power)
    )


def largest_excursion(t: Array, scores: Array) -> tuple[float, float]:
    """The size, in standard deviations, and the time of the largest sum of neighbours."""
    times, pooled = _pool(t, scores)
    excursions = []
    for length in _block_lengths(pooled.size):
        sums = np.abs(_block_sums(pooled, length))
        excursions.append((float(sums.max()), float(times[sums.argmax() * length + length // 2])))
    return max(excursions)


def local_variance(t: Array, residuals: Array) -> Array:
    """One noisy estimate of the variance for each row, blind to a smooth misfit.

    A repeated time is compared with its repeats, and any other with its two neighbours.
    """
    _, group, counts = np.unique(t, return_inverse=True, return_counts=True)
    means = np.bincount(group, residuals) / counts
    neighbours = np.pad(means, 1, mode="reflect")
    across = ((means - neighbours[:-2]) ** 2 + (means - neighbours[2:]) ** 2) / 4
    repeats = counts[group]
    within = (residuals - means[group]) ** 2 * repeats / np.maximum(repeats - 1, 1)
    return np.where(repeats > 1, within, across[group])


def _pool(t: Array, scores: Array) -> tuple[Array, Array]:
    """One score for each distinct time: repeats have no order, and their mean shows a misfit."""
    times, group, counts = np.unique(t, return_inverse=True, return_counts=True)
    return times, np.bincount(group, scores) / np.sqrt(counts)


def _block_lengths(size: int) -> Iterator[int]:
    """1, 2, 4, …, while there are four blocks."""
    return (2**i for i in range((size // 4).bit_length()))


def _block_sums(scores: Array, length: int) -> Array:
    """Sums of `length` neighbours, scaled to the variance of one."""
    blocks = scores[: scores.size // length * length].reshape(-1, length)
    return np.asarray(blocks.sum(axis=1) / np.sqrt(length))


def _overdispersed(sums: Array) -> bool:
    from scipy.special import chdtri

    by_chance = chdtri(sums.size, CHANCE) / sums.size
    return bool(np.mean(sums**2) > max(by_chance, _TOLERATED_EXCESS))


def _periodic(power: Array) -> bool:
    """Fisher's test, for an oscillation so fast that sums of neighbours cancel it."""
    # The second bar is a tenth of the noise's variance at one frequency.
    return bool(power.max() > max(np.log(power.size / CHANCE), 0.1 * power.size))


def _coloured(power: Array) -> bool:
    """Whether middle frequencies outweigh high ones.

    A fit takes the slow part of correlated noise for signal, so only the rest can give it away.
    """
    from scipy.special import fdtri

    middle, high = power[power.size // 6 : power.size // 2], power[power.size // 2 :]
    by_chance = fdtri(2 * middle.size, 2 * high.size, 1 - CHANCE)
    return bool(middle.mean() > max(by_chance, _TOLERATED_COLOUR) * max(high.mean(), 0.1))
