"""The noise: its level and shape, its correlation and its outliers, found by refitting."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from numerics.samples.correlation import likeliest_correlation
from numerics.samples.estimate import Estimate, Mask, Noise, fit_under
from numerics.samples.evidence import normalised
from numerics.samples.outliers import STRAY_ODDS, find_outliers, spikes, suspect_ends
from numerics.samples.residuals import local_variance
from numerics.validation import Array

_MAX_REFITS = 3
# The gain in log likelihood for which σ may vary, well above what constant noise gives by chance.
_LEAST_GAIN = 8.0
# A shape that moves σ by less than this, in root mean square of the log, is not worth a refit.
_LEAST_CHANGE = 0.15
# Fewer residuals than this cannot tell a varying noise from a misfit.
_LEAST_FREEDOM = 40
_FLOORS = np.geomspace(1e-6, 1, 19)
# Shapes are compared on at most this many rows, which is plenty for two parameters.
_COMPARED_ROWS = 20_000
# Gaussian noise gains this much, in log evidence, by a stray row once in about 20,000 draws.
_PLAINLY_STRAY = 10.0


def fit_with_noise(u: Array, y: Array, stated: Array) -> Estimate:
    """Refit while another model of the noise is clearly better. `stated` is the user's σ, or 0."""
    noise = Noise(np.ones(u.size), "constant", spikes(y))
    if stated.any():
        noise = replace(noise, sigma=stated / np.median(stated), model="scaled")
    fits = [fit_under(noise, u, y)]
    for _ in range(_MAX_REFITS):
        noise = _revised(fits[-1], stated)
        for earlier in fits:
            if noise.same_as(earlier.noise):
                return earlier
        fits.append(fits[-1].refit(noise))
    return fits[-1]


def with_ends_tried(estimate: Estimate, stated: Array | float) -> Estimate:
    """Refit without each suspect row at the ends. Leave it out if that proves it an outlier.

    Otherwise those fits widen the band, each by the probability that its row is one.
    """
    noise, trials, odds = estimate.noise, [], [-np.log(STRAY_ODDS)]
    for row, gain in suspect_ends(estimate):
        trial = estimate.refit(replace(noise, outliers=noise.outliers | row))
        if gain > _PLAINLY_STRAY or find_outliers(trial, trial.sigma, stated)[row].all():
            return trial
        trials.append(trial.posterior)
        odds.append(gain)
    rivals = zip(normalised(np.array(odds))[1:], trials, strict=True)
    return replace(estimate, posterior=estimate.posterior.widened(*rivals))


def _revised(estimate: Estimate, stated: Array) -> Noise:
    """Outliers and the shape of σ come first, as either would feign a correlation or hide one."""
    noise, outliers = estimate.noise, find_outliers(estimate, estimate.sigma, stated)
    suspects = [row for row, _ in suspect_ends(estimate)]
    shaped = _likeliest_shape(estimate, estimate.kept & ~np.any([outliers, *suspects], axis=0))
    if shaped is not noise:
        return replace(shaped, outliers=outliers & find_outliers(estimate, shaped.sigma, stated))
    if outliers[estimate.kept].any():  # a suspect may have pulled the curve off a sound row
        return replace(noise, outliers=np.any([outliers, *suspects[:1]], axis=0))
    # Scatter far below the stated σ is the error of the curve, not that noise.
    if np.any(outliers != noise.outliers) or np.all(estimate.sigma < 0.1 * stated):
        return replace(noise, outliers=outliers)
    return replace(noise, correlation=likeliest_correlation(estimate))


def _likeliest_shape(estimate: Estimate, sound: Mask) -> Noise:
    """The noise with the σ that suits the `sound` rows best; the estimate's own, if that does."""
    noise, u = estimate.noise, estimate.u
    if noise.model == "scaled" or estimate.exact or estimate.freedom < _LEAST_FREEDOM:
        return noise
    every = -(-u.size // _COMPARED_ROWS)
    rows = np.flatnonzero(sound)[::every]
    # Where σ was set too low the curve follows the noise, which hides it by the leverage.
    scatter = local_variance(u[sound], estimate.residuals[sound])[::every]
    # A run of equal counts is not exact, but has the error of rounding to one count.
    scatter = np.maximum(scatter / (1 - estimate.leverage(rows)), estimate.step**2 / 12)

    def log_likelihood(shape: tuple[Array, float, float]) -> float:
        """Under Laplace's law, which the few large differences at a sharp feature sway little."""
        level, floor, power = shape
        sigma = (floor + level[rows]) ** power
        misfit = np.log(sigma).sum() + rows.size * np.log(np.mean(np.sqrt(scatter) / sigma))
        return float(-misfit - _LEAST_GAIN * (power > 0))

    level, floor, power = max(_shapes(estimate), key=log_likelihood)
    sigma = (floor + level) ** power
    if np.std(np.log(sigma / noise.sigma)) < _LEAST_CHANGE:
        return noise
    return replace(noise, sigma=sigma, model="varying" if power else "constant")


def _shapes(estimate: Estimate) -> Iterator[tuple[Array, float, float]]:
    """(level, floor, power) for σ ∝ (floor + level)^power: constant, by height, and by time."""
    u, curve = estimate.u, estimate.y - estimate.residuals
    height = np.interp(curve, np.quantile(curve[estimate.kept], [0, 1]), [0, 1])
    yield u, 1.0, 0.0
    for level in (height, 1 - height):  # counting noise has the power ½, and relative noise 1
        yield from ((level, floor, power) for floor in _FLOORS for power in (0.5, 1.0))
    for level in (u, 1 - u):
        yield from ((level, floor, power) for floor in _FLOORS[-5:] for power in (1.0, 2.0))
