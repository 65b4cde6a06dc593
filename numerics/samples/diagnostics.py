"""Reasons to doubt a fit, each as a sentence with its remedy."""

import math

import numpy as np

from numerics.samples.noise import Estimate
from numerics.samples.residuals import CHANCE, is_structured, largest_excursion, local_variance
from numerics.validation import Array

# Gaussian noise strays this many deviations once in 1e10 draws.
_STRAY = 6.5
_TOLERATED_NOISE_RATIO = 2.5


def doubts(t: Array, estimate: Estimate) -> list[str]:
    """What is wrong with a fit to samples at the sorted times t."""
    if estimate.exact:
        return []
    found = [_misfit(t, estimate) or _uneven_noise(t, estimate), _lone_start(t, estimate)]
    if estimate.model == "scaled":
        found.append(
            f"the data scatter {np.sqrt(estimate.posterior.variance):.3g} times as much as the "
            "given sigma, so it was scaled up by that factor; check its units"
        )
    return [doubt for doubt in found if doubt]


def format_time(time: float, t: Array) -> str:
    """`time` with four digits, and as many more as a far origin of the times t takes up."""
    offset = max(abs(time) / (t[-1] - t[0]), 1)
    return f"{time:.{min(4 + math.ceil(math.log10(offset)), 17)}g}"


def _misfit(t: Array, estimate: Estimate) -> str | None:
    size, time = largest_excursion(t, estimate.scores)
    if is_structured(t, estimate.scores):
        return (
            f"the residuals are not independent noise (worst near t = {format_time(time, t)}): "
            "the basis does not suit this signal or the noise is correlated, so the derivatives "
            "and bands are unreliable; narrow the window to one smooth transient"
            + _after_peak(t, estimate, time)
        )
    # Counts have a longer tail than Gaussian noise, and a long record reaches far into it.
    if size > max(_STRAY, 1.4 * math.log10(t.size)):
        return (
            f"the residuals near t = {format_time(time, t)} reach {size:.0f} standard deviations: "
            "an outlier, or a feature that the basis does not suit; remove those rows or narrow "
            "the window"
        )
    return None


def _after_peak(t: Array, estimate: Estimate, worst: float) -> str:
    """Where to start the window, if the trouble is the rise to a peak that then decays."""
    peak = t[estimate.y.argmax()]
    ends = max(estimate.y[0], estimate.y[-1])
    # In standard units y spans 1, so both ends lie in the lower half.
    is_pulse = estimate.y.max() - ends > 0.5
    if not is_pulse or worst > peak:
        return ""
    return f", such as the decay after the peak at t = {format_time(peak, t)}"


def _uneven_noise(t: Array, estimate: Estimate) -> str | None:
    """Compare stretches of the record by the Kruskal–Wallis test, which outliers do not sway."""
    from scipy.special import chdtri

    count = min(t.size // 20, 8)
    if count < 2 or estimate.model in ("given", "scaled"):
        return None
    scatter = np.maximum(local_variance(t, estimate.scores), (estimate.grain / estimate.sigma) ** 2)
    ranks = (scatter.argsort().argsort() + 0.5) / t.size - 0.5
    statistic = 12 * sum(part.size * part.mean() ** 2 for part in np.array_split(ranks, count))
    levels = np.sqrt([np.median(part) for part in np.array_split(scatter, count)])
    ratio = levels.max() / levels.min()
    # Neighbouring rows share a difference, which about doubles the statistic.
    if statistic < 2 * chdtri(count - 1, CHANCE) or ratio < _TOLERATED_NOISE_RATIO:
        return None
    middles = [format_time(part[part.size // 2], t) for part in np.array_split(t, count)]
    return (
        f"the noise varies along the data in a way that the fit does not model: against the "
        f"fitted level it is {ratio:.1f} times larger around t = {middles[levels.argmax()]} than "
        f"around t = {middles[levels.argmin()]}, so the bands are too narrow in places; give "
        "sigma for each sample or narrow the window"
    )


def _lone_start(t: Array, estimate: Estimate) -> str | None:
    """A fast term can pass through a stray first sample, which then leaves no residual."""
    times, starts, counts = np.unique(t, return_index=True, return_counts=True)
    first, *following = (np.add.reduceat(estimate.y, starts) / counts)[:5]
    noise = estimate.sigma[starts[:2]].max()
    # How far the next four samples move, stretched to a first gap that is longer than theirs.
    usual = np.ptp(following) * max(3 * (times[1] - times[0]) / (times[4] - times[1]), 1)
    if abs(first - following[0]) < max(_STRAY * np.sqrt(2) * noise, 3 * usual):
        return None
    return (
        f"the first sample, at t = {format_time(t[0], t)}, stands apart from those that follow: "
        "an outlier, or a change too fast for the sampling, so the derivatives near it are "
        "unreliable; start the window after it"
    )
