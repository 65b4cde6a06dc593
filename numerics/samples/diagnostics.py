"""Reasons to doubt a fit, read from its residuals.

A test fires only when the effect is both beyond chance and large enough to matter: a million
samples show every slight flaw as significant.
"""

from collections.abc import Iterator

import numpy as np

from numerics.samples.noise import Estimate, local_variance
from numerics.validation import Array

# The chance of a false alarm in each single test; a fit undergoes about twenty.
_CHANCE = 1e-4
# Block means may vary this much more than independent noise would; a band is then 18 % too narrow.
_TOLERATED_EXCESS = 1.5
# Gaussian noise strays this many deviations once in 1e10 draws.
_STRAY = 6.5
_TOLERATED_NOISE_RATIO = 2.5
_REMEDY = "narrow the window to one smooth transient, or take log t if t spans many decades"


def doubts(t: Array, estimate: Estimate) -> list[str]:
    """One sentence for each doubt about a fit at the sorted times t."""
    if estimate.exact:
        return []
    scores = estimate.residuals / estimate.sigma
    found = [_misfit(t, scores)]
    if estimate.model == "scaled":
        found.append(
            f"the data scatter {np.sqrt(estimate.posterior.variance):.3g} times as much as the "
            "given sigma, so it was scaled up by that factor; check its units"
        )
    elif estimate.model != "given":
        found.append(_uneven_noise(t, scores))
    return [doubt for doubt in found if doubt]


def _misfit(t: Array, scores: Array) -> str | None:
    # Repeats are pooled: their order means nothing, and their mean shows a lack of fit.
    times, group, counts = np.unique(t, return_inverse=True, return_counts=True)
    pooled = np.bincount(group, scores) / np.sqrt(counts)
    blocks = list(_block_scores(times, pooled))
    centres, sums = (np.concatenate(column) for column in zip(*blocks, strict=True))
    worst = np.abs(sums).argmax()
    if any(_overdispersed(block) for _, block in blocks) or _periodic(pooled):
        return (
            f"the residuals are not independent noise (worst near t = {centres[worst]:.12g}): the "
            "basis does not suit this signal or the noise is correlated, and the derivatives and "
            f"bands are unreliable; {_REMEDY}"
        )
    if abs(sums[worst]) > _STRAY:
        return (
            f"the residuals near t = {centres[worst]:.12g} reach {abs(sums[worst]):.0f} standard "
            "deviations: an outlier, or a feature that the basis does not suit; remove those rows "
            "or narrow the window"
        )
    return None


def _block_scores(times: Array, scores: Array) -> Iterator[tuple[Array, Array]]:
    """The middle times and the sums of 1, 2, 4, … neighbours, scaled to the variance of one."""
    length = 1
    while (count := scores.size // length) >= 4:
        sums = scores[: count * length].reshape(count, length).sum(axis=1)
        yield times[length // 2 :: length][:count], sums / np.sqrt(length)
        length *= 2


def _overdispersed(scores: Array) -> bool:
    from scipy.special import chdtri

    by_chance = chdtri(scores.size, _CHANCE) / scores.size
    return bool(np.mean(scores**2) > max(by_chance, _TOLERATED_EXCESS))


def _periodic(scores: Array) -> bool:
    """Fisher's test, for an oscillation so fast that sums of neighbours cancel it."""
    power = np.abs(np.fft.rfft(scores)) ** 2 / scores.size
    # The second bar is a tenth of the residuals' variance at one frequency.
    return bool(power.max() > max(np.log(power.size / _CHANCE) + 3, 0.1 * power.size))


def _uneven_noise(t: Array, scores: Array) -> str | None:
    """Compare stretches of the record by the Kruskal–Wallis test, which outliers do not sway."""
    from scipy.special import chdtri

    count = min(t.size // 20, 8)
    if count < 2:
        return None
    scatter = local_variance(t, scores)
    ranks = (scatter.argsort().argsort() + 0.5) / t.size - 0.5
    statistic = 12 * sum(part.size * part.mean() ** 2 for part in np.array_split(ranks, count))
    levels = np.sqrt([np.median(part) for part in np.array_split(scatter, count)])
    ratio = levels.max() / levels.min()
    # Neighbouring rows share a difference, which about doubles the statistic.
    if statistic < 2 * chdtri(count - 1, _CHANCE) or ratio < _TOLERATED_NOISE_RATIO:
        return None
    noisiest = np.array_split(t, count)[levels.argmax()]
    return (
        f"the noise varies along the data {ratio:.2g} times more than the fit allows for (largest "
        f"for t from {noisiest[0]:.12g} to {noisiest[-1]:.12g}), so the bands are too narrow "
        "there and too wide elsewhere; give sigma for each sample"
    )
