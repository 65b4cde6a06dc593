"""The noise: its level and shape, its correlation and its outliers, found by refitting."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from numerics.samples.correlation import likeliest_correlation
from numerics.samples.estimate import Estimate, Indices, Mask, Noise, fit_under
from numerics.samples.evidence import ROUNDING, normalised
from numerics.samples.outliers import find_outliers, spikes, stray_ends
from numerics.samples.residuals import is_structured, local_variance
from numerics.validation import Array

# The gain in log likelihood for which the noise model is changed, well above what constant
# Gaussian noise gives by chance.
_LEAST_GAIN = 9.0
# A model that moves σ by less than this, in root mean square of the log, is not worth a refit.
_LEAST_CHANGE = 0.15
# Fewer residuals than this cannot tell a varying noise from a misfit.
_LEAST_FREEDOM = 40
_MAX_REFITS = 6
_FLOORS = np.geomspace(1e-6, 1, 19)
# Shapes are compared on at most this many rows, which is plenty for two parameters.
_COMPARED_ROWS = 20_000
# The prior odds that a row at an end is stray, and how many suspects there are allowed for.
_STRAY_ODDS, _HEDGES = 0.1, 2
# Gaussian noise gains this much, in log evidence, by a stray row once in about 20,000 draws.
_PLAINLY_STRAY = 10.0


@dataclass(frozen=True)
class _Shape:
    """σ ∝ (floor + level)^power, where the level runs from 0 to 1."""

    level: Array
    floor: float
    power: float

    def sigma(self, rows: Indices | slice) -> Array:
        return (self.floor + self.level[rows]) ** self.power


class _Fits:
    """The fits of one record, each made once."""

    def __init__(self, u: Array, y: Array) -> None:
        self._u, self._y = u, y
        self._made: list[Estimate] = []

    def under(self, noise: Noise) -> Estimate:
        for estimate in self._made:
            if noise.same_as(estimate.noise):
                return estimate
        self._made.append(fit_under(noise, self._u, self._y))
        return self._made[-1]


def estimate_with_sigma(u: Array, y: Array, sigma: Array) -> Estimate:
    """Take `sigma` at its word, unless the data clearly scatter more; then scale it up."""
    from scipy.special import chdtri

    typical = np.median(np.clip(sigma, np.finfo(float).tiny, 1 / ROUNDING))
    with np.errstate(over="ignore"):
        shape = np.clip(sigma / typical, ROUNDING, 1 / ROUNDING)
    sigma = np.clip(sigma, ROUNDING, 1 / ROUNDING)
    fits = _Fits(u, y)
    free = _refine(fits, fits.under(Noise(shape, "scaled", 0.0, spikes(y))), stated=sigma)
    by_chance = chdtri(free.freedom, 1e-3) / free.freedom
    # A tenth more noise than stated is no reason to overrule the user.
    if np.median(free.sigma / sigma) ** 2 > max(by_chance, 1.1**2):
        return _hedged(fits, free)
    return _hedged(fits, fits.under(replace(free.noise, sigma=sigma, model="given")))


def estimate_without_sigma(u: Array, y: Array) -> Estimate:
    fits = _Fits(u, y)
    constant = fits.under(Noise(np.ones(u.size), "constant", 0.0, spikes(y)))
    estimate = _refine(fits, constant, stated=np.zeros(u.size))
    # A misfit can pass for noise, and giving it less weight then only makes it larger.
    if estimate.scatter > 1.5 * constant.scatter and is_structured(*estimate.innovations):
        return constant
    return _hedged(fits, estimate)


def _hedged(fits: _Fits, estimate: Estimate) -> Estimate:
    """Widen the band for the suspects at the ends that their trials could not prove stray."""
    noise, suspects = estimate.noise, stray_ends(estimate)[:_HEDGES]
    if estimate.exact or not suspects:
        return estimate
    trials = [fits.under(replace(noise, outliers=noise.outliers | row)) for row, _ in suspects]
    odds = [gain for _, gain in suspects]
    if odds[0] > _PLAINLY_STRAY:
        return trials[0]
    shares = normalised(np.array([-np.log(_STRAY_ODDS), *odds]))[1:].tolist()
    rivals = tuple(zip(shares, (trial.posterior for trial in trials), strict=True))
    return replace(estimate, posterior=replace(estimate.posterior, rivals=rivals))


def _refine(fits: _Fits, estimate: Estimate, stated: Array) -> Estimate:
    """Refit while another account of the noise is clearly better; `stated` is the user's σ or 0."""
    proposals = _proposals(estimate, stated)
    tried = [(estimate.noise, estimate, proposals)]
    while (noise := next(proposals, None)) is not None:
        # A proposal that leads back to an earlier fit goes on with that fit's next one.
        earlier = [entry for entry in tried if noise.same_as(entry[0])]
        if earlier:
            _, estimate, proposals = earlier[0]
        # One refit is always due, since uneven noise under a constant σ can look like a corner.
        elif len(tried) == 1 or (len(tried) <= _MAX_REFITS and not estimate.misses_a_corner):
            estimate = fits.under(noise)
            proposals = _proposals(estimate, stated)
            tried.append((noise, estimate, proposals))
    return estimate


def _proposals(estimate: Estimate, stated: Array) -> Iterator[Noise]:
    """Outliers and the shape of σ come first, as either would mislead the other tests."""
    noise = estimate.noise
    outliers = find_outliers(estimate, estimate.sigma, stated)
    strays = [row for row, _ in stray_ends(estimate)]
    sound = estimate.kept & ~np.any([outliers, *strays], axis=0)
    if (better := _better_shape(estimate, sound)) is not None:
        yield replace(better, outliers=outliers & find_outliers(estimate, better.sigma, stated))
    # A suspect joins new outliers, but must not prolong a trial that has failed.
    if strays and outliers[estimate.kept].any():
        outliers = outliers | strays[0]
    yield replace(noise, outliers=outliers)
    # Scatter far below the stated σ is the error of the curve, not that noise.
    if not estimate.exact and np.any(estimate.sigma > 0.1 * stated):
        yield replace(noise, correlation=likeliest_correlation(estimate))
        yield from (replace(noise, outliers=noise.outliers | stray) for stray in strays)


def _better_shape(estimate: Estimate, kept: Mask) -> Noise | None:
    """Noise whose σ is clearly more likely than the present one, judged on the rows `kept`."""
    noise, u = estimate.noise, estimate.u
    if noise.model == "scaled" or estimate.exact or estimate.freedom < _LEAST_FREEDOM:
        return None
    every = -(-u.size // _COMPARED_ROWS)
    rows = np.flatnonzero(kept)[::every]
    # Where σ was set too low the curve follows the noise, which hides it by the leverage.
    scatter = local_variance(u[kept], estimate.residuals[kept])[::every]
    scatter /= 1 - estimate.leverage(rows)
    scatter = np.maximum(scatter, estimate.grain**2)

    def best_factor(shape: _Shape) -> float:
        return float(np.sqrt(np.mean(scatter / shape.sigma(rows) ** 2)))

    def log_likelihood(sigma: Array) -> float:
        return float(-np.sum(np.log(sigma) + scatter / (2 * sigma**2)))

    shapes = _shapes(u, estimate.y - estimate.residuals, kept)
    best = max(shapes, key=lambda shape: log_likelihood(best_factor(shape) * shape.sigma(rows)))
    sigma = best_factor(best) * best.sigma(slice(None))
    level = np.sqrt(scatter.mean())
    # An outlier that is gone may have passed for varying noise. Half the gain keeps this stable.
    if log_likelihood(sigma[rows]) - log_likelihood(np.full(rows.size, level)) < _LEAST_GAIN / 2:
        constant = replace(noise, sigma=np.full(u.size, level), model="constant")
        return constant if noise.model == "varying" else None
    present = estimate.sigma[rows]
    if not noise.known:  # only a change of shape counts, not one of level
        present = present * np.sqrt(np.mean(scatter / present**2))
    gain = log_likelihood(sigma[rows]) - log_likelihood(present)
    if gain < _LEAST_GAIN or np.mean(np.log(sigma[rows] / present) ** 2) < _LEAST_CHANGE**2:
        return None
    return replace(noise, sigma=sigma, model="varying")


def _shapes(u: Array, curve: Array, kept: Mask) -> Iterator[_Shape]:
    """Counting noise (power ½) and relative noise (power 1), and noise that drifts in time."""
    height = np.clip((curve - curve[kept].min()) / (np.ptp(curve[kept]) or 1.0), 0, 1)
    for level in (height, 1 - height):
        for power in (0.5, 1.0):
            yield from (_Shape(level, floor, power) for floor in _FLOORS)
    for level in (u, 1 - u):
        for power in (1.0, 2.0):
            yield from (_Shape(level, floor, power) for floor in _FLOORS[_FLOORS > 0.04])
