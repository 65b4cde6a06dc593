"""The warnings about a fit, each a sentence with its remedy."""

import math
from decimal import Context, Decimal

import numpy as np

from numerics.samples.breaks import sharpest_corner
from numerics.samples.estimate import Estimate
from numerics.samples.residuals import Pattern
from numerics.samples.selection import Selection, Wiggles
from numerics.validation import Array

# The gain in χ² of a corner in the data. Smooth signals seldom give a third of this.
_CORNER_GAIN = 35.0
# With fewer samples within two widths of a gate, its shape rests on the prior.
_RESOLVED = 24
# Two samples with Gaussian noise differ by this many σ once in 1e10 draws.
_FAR_APART = 9.2
# With fewer times than this, scatter above this share of the range of y may well be signal.
_FEW, _LOUD = 25, 0.06
_LISTED = 5


def fit_warnings(t: Array, selection: Selection, y_scale: float) -> list[str]:
    """What is wrong with a fit to samples at the times t, which are in the order of u."""
    estimate, doubt = selection.estimate, selection.doubt
    found = [
        _outliers(t, estimate),
        _pattern(t, doubt) if isinstance(doubt, Pattern) else _wiggles(doubt, estimate, y_scale),
    ]
    if not estimate.exact:
        found.append(_sharp_feature(t, estimate) or _lone_start(t, estimate) or _too_few(estimate))
    return [message for message in found if message]


def sigma_too_small(given: Array, found: Array) -> str:
    """The warning about a σ that had to be scaled up. Their ratio may lie beyond float64."""
    factor = Context(prec=3).divide(*(Decimal(float(np.median(s))) for s in (found, given)))
    return (
        f"the data scatter {factor:g} times as much as the given sigma, so it was scaled up by "
        "that factor; check its units"
    )


def format_time(time: float, t: Array) -> str:
    """`time` with four digits, and as many more as a far origin of the times t takes up."""
    offset = max(abs(time) / abs(t[-1] - t[0]), 1)
    return f"{time:.{min(4 + math.ceil(math.log10(offset)), 17)}g}"


def _near(u: float, t: Array) -> str:
    return f"near t = {format_time(t[0] + u * (t[-1] - t[0]), t)}"


def _end(time: float, t: Array) -> str:
    return "first" if time < np.median(t) else "last"


def _outliers(t: Array, estimate: Estimate) -> str | None:
    strays = np.sort(t[estimate.noise.outliers])
    if strays.size == 0:
        return None
    times = ", ".join(format_time(time, t) for time in strays[:_LISTED])
    if strays.size == 1:
        message = f"the sample at t = {times} is far off the curve and was left out as an outlier"
    else:
        message = (
            f"{strays.size:,} samples are far off the curve and were left out as outliers, at "
            f"t = {times}{' …' * (strays.size > _LISTED)}"
        )
    ends = t[[0, 1, -2, -1]][estimate.noise.outliers[[0, 1, -2, -1]]]
    if ends.size:
        return (
            f"{message}; the {_end(ends.min(), t)} sample may instead be misjudged, or show a "
            "change too fast for the sampling, and then the derivatives near it are wrong"
        )
    return f"{message}; if the signal really has a spike, the fit does not show it"


def _wiggles(wiggles: Wiggles, estimate: Estimate, y_scale: float) -> str:
    taken = "noise" if estimate.noise.correlation else "signal"
    return (
        f"the data have wiggles that could be signal or correlated noise, and the fit takes them "
        f"for {taken}; give sigma to settle it, about {wiggles.as_signal * y_scale:.2g} if they "
        f"are signal{' (with a window of at most 50 of them)' * wiggles.too_many}, or "
        f"{wiggles.as_noise * y_scale:.2g} if they are noise"
    )


def _too_few(estimate: Estimate) -> str | None:
    """In a short record, the curve may use up the times, or be left in the noise."""
    times = estimate.posterior.record.times.size
    loud = estimate.noise.model != "given" and estimate.sigma.max() > _LOUD
    if times >= _FEW or (times > estimate.posterior.parameters + 1 and not loud):
        return None
    return (
        f"{times} times are too few to tell this curve from its noise, so the derivatives may lie "
        "far outside their bands; sample more densely"
    )


def _pattern(t: Array, pattern: Pattern) -> str | None:
    if pattern.size <= 1:
        return None
    if pattern.size <= pattern.loudness:
        return (
            f"the noise varies, or the signal is too sharp to follow: {_near(pattern.time, t)} the "
            f"data scatter {pattern.loudness:.1f} times as much as elsewhere, so the bands there "
            "are too narrow; give sigma for each sample or narrow the window"
        )
    return (
        f"the residuals are not independent noise (worst {_near(pattern.time, t)}): the basis does "
        "not suit this signal, so the derivatives and bands are unreliable; narrow the window to "
        "one smooth transient"
    )


def _sharp_feature(t: Array, estimate: Estimate) -> str | None:
    """A rough curve can round a corner off and leave no residual, so the data are searched."""
    basis, onset = estimate.posterior.basis, estimate.posterior.onset or -1.0
    u, y, sigma = (c[estimate.kept] for c in (estimate.u, estimate.data.y, estimate.spread))
    if basis.width and np.count_nonzero(abs(u - onset) < 2 * basis.width) < _RESOLVED:
        return (
            f"the data rise, peak or turn within a few samples {_near(onset, t)}, so the bands "
            "there may be too narrow, the more so for higher orders; sample more densely there"
        )
    # The end of a flat baseline is no news. A corner in a curve is, as it may not be sharp.
    known = onset if basis.modes[-1].onset is not None else -1.0
    gain, time = sharpest_corner(u, y, sigma, known)
    if gain < _CORNER_GAIN * estimate.noise.inflation:
        return None
    return (
        f"the data have a corner or a jump {_near(time, t)}, and derivatives and bands close to a "
        "corner are unreliable; if there are several, fit each stretch in its own window"
    )


def _lone_start(t: Array, estimate: Estimate) -> str | None:
    """A fast term can pass through a stray first sample, which then leaves no residual."""
    rows = np.flatnonzero(estimate.kept & (estimate.u >= (estimate.posterior.onset or 0.0)))[:5]
    times, y = t[rows], estimate.data.y[rows]
    if np.unique(times).size < 5:
        return None
    # How far the next four samples move, stretched to a first gap that is longer than theirs.
    usual = np.ptp(y[1:]) * max(3 * (times[1] - times[0]) / (times[4] - times[1]), 1)
    if abs(y[0] - y[1]) < max(_FAR_APART * estimate.sigma[rows[:2]].max(), 3 * usual):
        return None
    return (
        f"the {_end(t[0], t)} sample of the transient, at t = {format_time(times[0], t)}, stands "
        "apart from its neighbours: an outlier, or a change too fast for the sampling, so the "
        "derivatives near it are unreliable; give a window that leaves it out"
    )
