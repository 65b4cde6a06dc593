"""Reasons to doubt a fit, each as a sentence with its remedy."""

import math
from decimal import Context, Decimal

import numpy as np

from numerics.samples.estimate import Estimate
from numerics.samples.residuals import CHANCE, is_structured, largest_excursion, local_variance
from numerics.validation import Array

# Gaussian noise strays this many deviations once in 1e10 draws.
_STRAY = 6.5
_TOLERATED_NOISE_RATIO = 2.5
# Smooth signals seldom give a third of this.
_CORNER_GAIN = 35.0
# With fewer samples within two widths of a gate, its shape rests on the prior.
_RESOLVED = 24
_LISTED = 5


def doubts(t: Array, estimate: Estimate) -> list[str]:
    """What is wrong with a fit to samples at the sorted times t."""
    found = [_outliers(t, estimate)]
    if not estimate.exact:
        t = t[estimate.kept]
        abrupt = _abrupt(t, estimate)
        found += [
            _corner(t, estimate) or abrupt,
            _misfit(t, estimate) or _uneven_noise(t, estimate),
        ]
        found.append(None if abrupt else _lone_start(t, estimate))
    return [doubt for doubt in found if doubt]


def too_small(given: Array, found: Array) -> str:
    """The doubt about a σ that had to be scaled up. Their ratio may lie beyond float64."""
    factor = Context(prec=3).divide(*(Decimal(float(np.median(s))) for s in (found, given)))
    return (
        f"the data scatter {factor:g} times as much as the given sigma, so it was scaled up by "
        "that factor; check its units"
    )


def format_time(time: float, t: Array) -> str:
    """`time` with four digits, and as many more as a far origin of the times t takes up."""
    offset = max(abs(time) / (t[-1] - t[0]), 1)
    return f"{time:.{min(4 + math.ceil(math.log10(offset)), 17)}g}"


def _outliers(t: Array, estimate: Estimate) -> str | None:
    strays = t[estimate.noise.outliers]
    if strays.size == 0:
        return None
    times = ", ".join(format_time(time, t) for time in strays[:_LISTED])
    if strays.size == 1:
        doubt = f"the sample at t = {times} is far off the curve and was left out as an outlier"
    else:
        doubt = (
            f"{strays.size:,} samples are far off the curve and were left out as outliers, at "
            f"t = {times}{' …' * (strays.size > _LISTED)}"
        )
    if estimate.noise.outliers[0]:
        return (
            f"{doubt}; the first sample may instead show a change too fast for the sampling, "
            "and then the derivatives near it are wrong"
        )
    if estimate.noise.outliers[1]:
        return (
            f"{doubt}; the first sample may be the stray one instead of the second, and then the "
            "derivatives near it are wrong"
        )
    return f"{doubt}; if the signal really has a spike, the fit does not show it"


def _corner(t: Array, estimate: Estimate) -> str | None:
    """A corner that the fit holds counts too: it is taken to be sharp, and may not be."""
    posterior = estimate.posterior
    corner = estimate.corner(besides=None if posterior.has_corner else posterior.onset)
    if corner.gain < _CORNER_GAIN:
        return None
    time = format_time(float(np.interp(corner.time, estimate.u[estimate.kept], t)), t)
    return (
        f"the data have a corner or a jump near t = {time}, and derivatives and bands close to a "
        "corner are unreliable; if there are several, fit each stretch in its own window"
    )


def _abrupt(t: Array, estimate: Estimate) -> str | None:
    u, onset, width = (
        estimate.u[estimate.kept],
        estimate.posterior.onset,
        estimate.posterior.rounding,
    )
    if onset is None or not width or np.count_nonzero(abs(u - onset) < 2 * width) >= _RESOLVED:
        return None
    return (
        f"the data rise, peak or turn within a few samples near t = "
        f"{format_time(float(np.interp(onset, u, t)), t)}, so the bands there may be too narrow, "
        "the more so for higher orders; sample that stretch more densely"
    )


def _misfit(t: Array, estimate: Estimate) -> str | None:
    _, scores = estimate.innovations
    size, time = largest_excursion(t, scores)
    # White noise on a slow misfit or drift passes for AR(1), whose innovations then alternate.
    alternate = estimate.noise.correlation > 0 and estimate.lagged < -max(3.7 / t.size**0.5, 0.15)
    if alternate or is_structured(t, scores):
        return (
            f"the residuals are not independent noise (worst near t = {format_time(time, t)}): "
            "the basis does not suit this signal or the noise is correlated in a way that is not "
            "modelled, so the derivatives and bands are unreliable; narrow the window to one "
            "smooth transient"
        )
    # Counts have a longer tail than Gaussian noise, and a long record reaches far into it.
    if size > max(_STRAY, 1.4 * math.log10(t.size)):
        return (
            f"the residuals near t = {format_time(time, t)} reach {size:.0f} standard deviations: "
            "a run of outliers, or a feature that the basis does not suit; remove those rows or "
            "narrow the window"
        )
    return None


def _uneven_noise(t: Array, estimate: Estimate) -> str | None:
    """Compare stretches of the record by the Kruskal–Wallis test, which outliers do not sway."""
    from scipy.special import chdtri

    count = min(t.size // 20, 8)
    if count < 2 or estimate.noise.model in ("given", "scaled"):
        return None
    rounding = estimate.grain / estimate.sigma[estimate.kept]
    scatter = np.maximum(local_variance(t, estimate.innovations[1]), rounding**2)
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
    u, y, sigma = (column[estimate.kept] for column in (estimate.u, estimate.y, estimate.sigma))
    start = int(np.searchsorted(u, estimate.posterior.onset or 0.0))
    times, starts, counts = np.unique(t[start:], return_index=True, return_counts=True)
    if times.size < 5:
        return None
    first, *following = (np.add.reduceat(y[start:], starts) / counts)[:5]
    noise = sigma[start + starts[:2]].max()
    # How far the next four samples move, stretched to a first gap that is longer than theirs.
    usual = np.ptp(following) * max(3 * (times[1] - times[0]) / (times[4] - times[1]), 1)
    if abs(first - following[0]) < max(_STRAY * np.sqrt(2) * noise, 3 * usual):
        return None
    return (
        f"the first sample{' of the transient' * (start > 0)}, at t = {format_time(times[0], t)}, "
        "stands apart from those that follow: an outlier, or a change too fast for the sampling, "
        "so the derivatives near it are unreliable; start the window after it"
    )
