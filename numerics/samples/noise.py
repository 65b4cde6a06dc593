"""The noise level: given or estimated, constant or varying with the signal or with time."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from numerics.samples.evidence import ROUNDING
from numerics.samples.posterior import Posterior, infer
from numerics.samples.residuals import is_structured, local_variance
from numerics.validation import Array

NoiseModel = Literal["given", "scaled", "constant", "varying"]

# In standard units, scatter below this is the approximation error of exact data, not noise.
_EXACT = 1e-6
# The gain in log likelihood for which the noise model is changed, well above what constant
# Gaussian noise gives by chance.
_LEAST_GAIN = 9.0
# A model that moves σ by less than this, in root mean square of the log, is not worth a refit.
_LEAST_CHANGE = 0.15
# Fewer residuals than this cannot tell a varying noise from a misfit.
_LEAST_FREEDOM = 40
_MAX_LEVERAGE = 0.9
_MAX_REFITS = 4
_FLOORS = np.geomspace(1e-6, 1, 19)
# Shapes are compared on at most this many rows, which is plenty for two parameters.
_COMPARED_ROWS = 20_000


@dataclass(frozen=True)
class Estimate:
    """A posterior with the noise that goes with it, in standard units."""

    posterior: Posterior
    y: Array
    residuals: Array
    sigma: Array
    model: NoiseModel

    @property
    def freedom(self) -> float:
        """The degrees of freedom left for the noise."""
        return max(self.residuals.size - self.posterior.parameters, 1.0)

    @property
    def scores(self) -> Array:
        return self.residuals / self.sigma

    @property
    def scatter(self) -> float:
        return float(np.sqrt(np.mean(self.residuals**2)))

    @property
    def exact(self) -> bool:
        """Whether the curve passes through the data, so that residuals say nothing of noise."""
        return self.scatter < _EXACT

    @property
    def grain(self) -> float:
        """The error of rounding to the data's finest step: a run of equal counts is not exact."""
        steps = np.diff(np.unique(self.y))
        return max(float(steps.min(initial=1.0)) / np.sqrt(12), ROUNDING)


@dataclass(frozen=True)
class _Shape:
    """σ ∝ (floor + level)^power, where the level runs from 0 to 1."""

    level: Array
    floor: float
    power: float

    def sigma(self, rows: slice) -> Array:
        return (self.floor + self.level[rows]) ** self.power


def estimate_with_sigma(u: Array, y: Array, sigma: Array) -> Estimate:
    """Take `sigma` at its word, unless the data clearly scatter more; then scale it up."""
    from scipy.special import chdtri

    sigma = np.clip(sigma, ROUNDING, 1 / ROUNDING)
    free = _estimate(u, y, sigma, "scaled")
    by_chance = chdtri(free.freedom, 1e-3) / free.freedom
    # A tenth more noise than stated is no reason to overrule the user.
    if free.posterior.variance > max(by_chance, 1.1**2):
        return free
    return _estimate(u, y, sigma, "given")


def estimate_without_sigma(u: Array, y: Array) -> Estimate:
    """Start from constant noise, and refit while another shape explains the scatter better."""
    constant = estimate = _estimate(u, y, np.ones(u.size), "constant")
    for _ in range(_MAX_REFITS):
        better = _better_sigma(u, estimate)
        if better is None:
            break
        estimate = _estimate(u, y, better, "varying")
    # A misfit can pass for noise, and giving it less weight then only makes it larger.
    if estimate.scatter > 1.5 * constant.scatter and is_structured(u, estimate.scores):
        return constant
    return estimate


def _estimate(u: Array, y: Array, sigma: Array, model: NoiseModel) -> Estimate:
    posterior = infer(u, y, sigma, noise_known=model not in ("scaled", "constant"))
    residuals = y - posterior.mean(u, 0)
    return Estimate(posterior, y, residuals, sigma * np.sqrt(posterior.variance), model)


def _better_sigma(u: Array, estimate: Estimate) -> Array | None:
    """A σ that is clearly more likely than the present one."""
    if estimate.exact or estimate.freedom < _LEAST_FREEDOM:
        return None
    rows = slice(None, None, -(-u.size // _COMPARED_ROWS))
    scatter = _row_variances(u, estimate, rows)

    def best_factor(shape: _Shape) -> float:
        return float(np.sqrt(np.mean(scatter / shape.sigma(rows) ** 2)))

    def log_likelihood(sigma: Array) -> float:
        return float(-np.sum(np.log(sigma) + scatter / (2 * sigma**2)))

    shapes = _shapes(u, estimate.y - estimate.residuals)
    best = max(shapes, key=lambda shape: log_likelihood(best_factor(shape) * shape.sigma(rows)))
    sigma = best_factor(best) * best.sigma(slice(None))
    present = estimate.sigma[rows]
    if estimate.model == "constant":  # only a change of shape counts, not one of level
        present = np.full(scatter.size, np.sqrt(scatter.mean()))
    gain = log_likelihood(sigma[rows]) - log_likelihood(present)
    if gain < _LEAST_GAIN or np.mean(np.log(sigma[rows] / present) ** 2) < _LEAST_CHANGE**2:
        return None
    return sigma


def _row_variances(u: Array, estimate: Estimate, rows: slice) -> Array:
    # Where σ was set too low the curve follows the noise, which hides it by the leverage.
    curve_variance = estimate.posterior.covariance(u[rows], [0])
    leverage = np.minimum(curve_variance.ravel() / estimate.sigma[rows] ** 2, _MAX_LEVERAGE)
    variances = local_variance(u, estimate.residuals)[rows] / (1 - leverage)
    return np.asarray(np.maximum(variances, estimate.grain**2))


def _shapes(u: Array, curve: Array) -> Iterator[_Shape]:
    """Counting noise (power ½) and relative noise (power 1), and noise that drifts in time."""
    height = (curve - curve.min()) / (np.ptp(curve) or 1.0)
    for level in (height, 1 - height):
        for power in (0.5, 1.0):
            yield from (_Shape(level, floor, power) for floor in _FLOORS)
    for level in (u, 1 - u):
        for power in (1.0, 2.0):
            yield from (_Shape(level, floor, power) for floor in _FLOORS[_FLOORS > 0.04])
