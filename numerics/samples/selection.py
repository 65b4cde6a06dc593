"""The fit that is returned: the likeliest, unless its residuals show that it left out signal.

Correlated noise, a flat baseline and a high noise level can each take up signal. If the residuals
hold a pattern, or the noise is far above what their differences show, the fit is made again with
white noise of that lower level, which forces the curve to follow the data closely.
"""

from dataclasses import dataclass, replace

import numpy as np

from numerics.samples.estimate import Estimate, Noise
from numerics.samples.evidence import ROUNDING
from numerics.samples.noise import fit_with_noise, with_ends_tried
from numerics.samples.outliers import spikes
from numerics.samples.readings import Readings
from numerics.samples.residuals import Pattern, local_variance, robust_level
from numerics.validation import Array

# Above this correlation the noise is nearly twice what differences show, and could hide a signal.
_MILD_CORRELATION = 0.65
# The close fit's noise variance, over that of the differences, which sharp features inflate.
_NEAR_LEVEL = (0.1, 1.1)
# The priors may lack the signal's shape. So the close fit is preferred to correlated noise unless
# its log evidence is lower by the first amount, and the band holds both up to the second.
_PREFERENCE, _RULED_OUT = 12.0, 25.0


@dataclass(frozen=True)
class Wiggles:
    """The σ of the data if their wiggles are noise, and if they are signal."""

    as_noise: float
    as_signal: float
    too_many: bool  # for any curve to follow


@dataclass(frozen=True)
class Selection:
    estimate: Estimate
    doubt: Pattern | Wiggles


def select_fit(data: Readings) -> Selection:
    first = fit_with_noise(data)
    data = first.data
    if not _agrees(first, 1.0):  # it may agree once a stray row at an end is left out
        first = with_ends_tried(first)
    if _agrees(first, 1.0):
        first = with_ends_tried(first.refit(_given(first.noise, data.stated)))
    pattern, noise, kept = first.pattern(), first.noise, first.kept
    ambiguous = noise.correlation > _MILD_CORRELATION and noise.model != "given"
    if pattern.size <= pattern.loudness and not ambiguous:
        return Selection(first, pattern)

    level = robust_level(local_variance(data.u[kept], (first.residuals / first.sigma)[kept]))
    sigma = np.maximum(level * first.sigma, max(data.rounding, ROUNDING))
    # A misfit feigns outliers, so only those stay out that also stand apart from their neighbours.
    white = Noise(sigma, noise.model, noise.outliers & spikes(data.y, data.step), 0.0, _NEAR_LEVEL)
    close = first.refit(_given(white, data.stated) if _agrees(first, level) else white)
    # A curve that is forced to follow what it cannot rings everywhere, and worst at the ends.
    failed = _size(close.residuals[kept]) > max(
        2 * _size(close.sigma), 0.8 * _size(first.residuals[kept])
    )
    if not noise.correlation or pattern.prominence > pattern.loudness:
        if failed:
            return Selection(first.refit(_with_misfit(close.noise, first)), pattern)
        return Selection(close, close.pattern())
    if close.noise.model == "given" and not failed:
        return Selection(close, close.pattern())
    wiggles = Wiggles(_size(first.sigma), float(np.median(sigma)), failed)
    deficit = first.log_evidence - close.log_evidence
    if deficit > _RULED_OUT:
        return Selection(first, wiggles)
    chosen, rival = (close, first) if deficit < _PREFERENCE else (first, close)
    return Selection(chosen.widened((0.5, rival)), wiggles)


def _with_misfit(noise: Noise, estimate: Estimate) -> Noise:
    """The noise, raised to the estimate's residuals over each fiftieth of the rows."""
    from scipy.ndimage import uniform_filter1d

    squares = np.where(estimate.kept, estimate.residuals, 0) ** 2
    local = uniform_filter1d(squares, max(squares.size // 50, 3))
    return replace(noise, sigma=np.sqrt(np.maximum(noise.sigma**2, local)))


def _agrees(estimate: Estimate, level: float) -> bool:
    """Whether `level` times the estimate's σ is at most the stated one, but for chance."""
    from scipy.special import chdtri

    by_chance = chdtri(estimate.freedom, 1e-3) / estimate.freedom
    # A tenth more noise than stated is no reason to overrule the user.
    allowed = max(by_chance**0.5, 1.1) * estimate.data.stated
    return bool(np.median(level * estimate.sigma - allowed) < 0)


def _given(noise: Noise, stated: Array) -> Noise:
    return replace(noise, sigma=stated, model="given", limits=(1.0, 1.0))


def _size(values: Array) -> float:
    return float(np.sqrt(np.mean(values**2)))
