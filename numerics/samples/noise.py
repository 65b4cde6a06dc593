"""The noise: its level and shape, its correlation and its outliers, found by refitting."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from numerics.samples.correlation import likeliest_correlation
from numerics.samples.estimate import Estimate, Mask, Noise, first_fit, likeliest
from numerics.samples.evidence import ROUNDING, normalised
from numerics.samples.outliers import STRAY_ODDS, find_outliers, spikes, suspect_ends
from numerics.samples.readings import Readings
from numerics.samples.residuals import local_variance
from numerics.validation import Array

_MAX_REFITS = 3
# The gain in log likelihood for which σ may vary, well above what constant noise gives by chance.
_LEAST_GAIN = 8.0
# A shape that moves σ by less than this, in root mean square of the log, is not worth a refit.
_LEAST_CHANGE = 0.15
# Fewer residuals than this cannot tell a varying noise from a misfit.
_LEAST_FREEDOM = 40
# "Noise" above this share of the largest value is rather a peak that the curve missed.
_LARGEST_SHARE = 0.15
_FLOORS = np.geomspace(1e-6, 1, 19)
# Shapes are compared on at most this many rows, which is plenty for two parameters.
_COMPARED_ROWS = 20_000
# Gaussian noise gains this much, in log evidence, by a stray row once in about 20,000 draws.
_PLAINLY_STRAY = 10.0


def fit_with_noise(data: Readings) -> Estimate:
    """Refit while another model of the noise is clearly better."""
    first = _first_shape(data, spikes(data.y, data.step))
    # An onset can follow a spike that the noise hid in the data. In the curve, it is plain.
    # A smooth curve only seems to have spikes, at replicates on a steep slope.
    if first.posterior.onset is not None:
        curve = first.data.y - first.residuals
        if (followed := first.kept & spikes(curve, float(first.sigma.mean()) / 2)).any():
            first = _first_shape(first.data, followed | find_outliers(first, first.sigma))
    fits = [first]
    for _ in range(_MAX_REFITS):
        noise = _revised(fits[-1])
        for earlier in fits:
            if noise.same_as(earlier.noise):
                return earlier
        fits.append(fits[-1].refit(noise))
    return fits[-1]


def with_ends_tried(estimate: Estimate) -> Estimate:
    """Refit without each suspect row at the ends. Leave it out if that proves it an outlier.

    Otherwise those fits widen the band, each by the probability that its row is one.
    """
    noise, trials, odds = estimate.noise, [], [-np.log(STRAY_ODDS)]
    for row, gain in suspect_ends(estimate):
        trial = estimate.refit(replace(noise, outliers=noise.outliers | row))
        if gain > _PLAINLY_STRAY or find_outliers(trial, trial.sigma)[row].all():
            return trial
        trials.append(trial)
        odds.append(gain)
    return estimate.widened(*zip(normalised(np.array(odds))[1:], trials, strict=True))


def _first_shape(data: Readings, outliers: Mask) -> Estimate:
    """The likeliest fit with σ ∝ 1, √|y| or |y|, unless the user gave σ.

    The differences of y say which to search in full. They take an unresolved curve for noise, so
    constant noise is always tried, and in a short record all three are.
    """
    constant = Noise(np.ones(data.u.size), "constant", outliers).sparing(data.u)
    if data.stated.any():
        sigma = data.stated / np.median(data.stated)
        return first_fit(data, replace(constant, sigma=sigma, model="scaled"))
    kept = ~constant.outliers
    scatter = local_variance(data.u[kept], data.y[kept], 4).clip(max(data.rounding, ROUNDING) ** 2)
    varying = [
        replace(constant, sigma=sigma, model="varying")
        for sigma in _powers(data.y - data.zero, kept)
        if np.std(np.log(sigma[kept])) > _LEAST_CHANGE
    ]
    favourite, *others = sorted(
        [constant, *varying], key=lambda noise: _misfit(scatter, noise.sigma[kept])
    )
    fits = [first := first_fit(data, favourite)]
    for noise in others:
        if noise is constant or first.freedom < _LEAST_FREEDOM:
            fits.append(first.refit(noise if first.data is data else noise.mirror()))
    largest = _LARGEST_SHARE * np.abs(data.y - data.zero)[kept].max()
    fits = [fit for fit in fits if fit.noise.model == "constant" or fit.sigma.max() < largest]
    # Beforehand, constant noise is about as likely as the other two together.
    return likeliest(fits, [fit.log_evidence + (fit.noise.model == "constant") for fit in fits])


def _revised(estimate: Estimate) -> Noise:
    """Outliers and the shape of σ come first, as either would feign a correlation or hide one."""
    noise, outliers = estimate.noise, find_outliers(estimate, estimate.sigma)
    suspects = [row for row, _ in suspect_ends(estimate)]
    shaped = _likeliest_shape(estimate, estimate.kept & ~np.any([outliers, *suspects], axis=0))
    if shaped is not noise:
        return replace(shaped, outliers=outliers & find_outliers(estimate, shaped.sigma))
    if outliers[estimate.kept].any():  # a suspect may have pulled the curve off a sound row
        return replace(noise, outliers=np.any([outliers, *suspects[:1]], axis=0))
    # Scatter far below the stated σ is the error of the curve, not that noise.
    if np.any(outliers != noise.outliers) or np.all(estimate.sigma < 0.1 * estimate.data.stated):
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
    scatter = np.maximum(scatter / (1 - estimate.leverage(rows)), estimate.data.rounding**2)

    def misfit(shape: tuple[Array, float, float]) -> float:
        level, floor, power = shape
        return _misfit(scatter, (floor + level[rows]) ** power) + _LEAST_GAIN * (power > 0)

    level, floor, power = min(_shapes(estimate), key=misfit)
    sigma = (floor + level) ** power
    # The present shape is paid for already.
    kept = _misfit(scatter, noise.sigma[rows]) < misfit((level, floor, power))
    if kept or np.std(np.log(sigma / noise.sigma)) < _LEAST_CHANGE:
        return noise
    return replace(noise, sigma=sigma, model="varying" if power else "constant")


def _misfit(scatter: Array, sigma: Array) -> float:
    """−log likelihood by Laplace's law, which a few large differences at a peak sway little."""
    return float(np.log(sigma).sum() + sigma.size * np.log(np.mean(np.sqrt(scatter) / sigma)))


def _powers(values: Array, kept: Mask) -> list[Array]:
    """The σ of counting noise and of relative noise, which never change the sign of a value."""
    if values[kept].min() <= 0 <= values[kept].max():
        return []
    size = np.clip(np.abs(values) / np.abs(values[kept]).max(), _FLOORS[0], 1)
    return [np.sqrt(size), size]


def _shapes(estimate: Estimate) -> Iterator[tuple[Array, float, float]]:
    """(level, floor, power) for σ ∝ (floor + level)^power: constant, by height, and by time."""
    u, curve = estimate.u, estimate.data.y - estimate.residuals
    height = np.interp(curve, np.quantile(curve[estimate.kept], [0, 1]), [0, 1])
    yield u, 1.0, 0.0
    for level in (height, 1 - height):
        yield from ((level, floor, power) for floor in _FLOORS for power in (0.5, 1.0))
    for level in (u, 1 - u):
        yield from ((level, floor, power) for floor in _FLOORS[-5:] for power in (1.0, 2.0))
