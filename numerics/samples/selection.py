"""The fit that is returned: the likeliest, unless its residuals show that it left out signal.

Correlated noise, a flat baseline and a high noise level can each take up signal. If the last check
finds a pattern, or the noise is far above what the differences show, the fit is made again with
white noise of that level.
"""

from dataclasses import dataclass, replace

import numpy as np

from numerics.samples.estimate import Estimate, Noise
from numerics.samples.evidence import ROUNDING
from numerics.samples.noise import fit_with_noise, with_ends_tried
from numerics.samples.outliers import spikes
from numerics.samples.residuals import local_variance, robust_level
from numerics.validation import Array

# Noise with more correlation than this is nearly twice what the differences show: room for signal.
_MILD_CORRELATION = 0.65
# Sharp features inflate the differences, so the noise's variance may be well below their level.
_NEAR_LEVEL = (0.1, 1.1)
# Signal is preferred to correlated noise until its log evidence is the first amount lower. Up to
# the second the band holds both, since the priors may simply lack the signal's shape.
_PREFERENCE, _RULED_OUT = 12.0, 25.0


@dataclass(frozen=True)
class Selection:
    estimate: Estimate
    # If correlated noise explains the data too: the σ that white noise would have.
    white_level: float | None = None


def select_fit(u: Array, y: Array, sigma: Array | None) -> Selection:
    """The fit to samples in standard units, whose noise is `sigma` if the data allow that."""
    stated = np.zeros(u.size) if sigma is None else np.clip(sigma, ROUNDING, 1 / ROUNDING)
    first = fit_with_noise(u, y, stated)
    if not _agrees(first, 1.0, stated):  # it may agree once a stray row at an end is left out
        first = with_ends_tried(first, stated)
    if _agrees(first, 1.0, stated):
        first = with_ends_tried(first.refit(_given(first.noise, stated)), stated)
    pattern, noise = first.pattern(), first.noise
    level = robust_level(local_variance(u[first.kept], (first.residuals / first.sigma)[first.kept]))
    sigma = np.maximum(level * first.sigma, max(first.step / 12**0.5, ROUNDING))
    # A misfit feigns outliers, so only those stay out that also stand apart from their neighbours.
    white = Noise(sigma, noise.model, noise.outliers & spikes(y), limits=_NEAR_LEVEL)
    ambiguous = noise.correlation > _MILD_CORRELATION and noise.model != "given"
    if pattern.size <= pattern.loudness and not ambiguous:
        return Selection(first)
    if _agrees(first, level, stated):
        return Selection(first.refit(_given(white, stated)))
    close, white_level = first.refit(white), float(np.median(sigma))
    if not noise.correlation or pattern.prominence > pattern.loudness:
        return Selection(close)
    deficit = first.log_evidence - close.log_evidence
    if deficit > _RULED_OUT:
        return Selection(first, white_level)
    chosen, rival = (close, first) if deficit < _PREFERENCE else (first, close)
    widened = chosen.posterior.widened((0.5, rival.posterior))
    return Selection(replace(chosen, posterior=widened), white_level)


def _agrees(estimate: Estimate, level: float, stated: Array) -> bool:
    """Whether `level` times the estimate's σ is at most the stated one, but for chance."""
    from scipy.special import chdtri

    by_chance = chdtri(estimate.freedom, 1e-3) / estimate.freedom
    # A tenth more noise than stated is no reason to overrule the user.
    return bool(np.median(level * estimate.sigma - max(by_chance**0.5, 1.1) * stated) < 0)


def _given(noise: Noise, stated: Array) -> Noise:
    return replace(noise, sigma=stated, model="given", limits=(1.0, 1.0))
