"""The noise level: given or estimated, constant or varying with the signal or with time."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from numerics.samples.evidence import ROUNDING
from numerics.samples.posterior import Posterior, infer
from numerics.validation import Array

NoiseModel = Literal["given", "scaled", "constant", "signal", "time"]

# In standard units, scatter below this is the approximation error of exact data, not noise.
_EXACT = 1e-6
# The gain in log likelihood for which the noise model is changed. Constant Gaussian noise
# reaches it less than once in a hundred records.
_LEAST_GAIN = 9.0
# A model that moves σ by less than this, in root mean square of the log, is not worth a refit.
_LEAST_CHANGE = 0.15
_MAX_REFITS = 4
_FLOORS = np.geomspace(1e-6, 1, 19)
# Shapes are compared on at most this many rows, which is plenty for two parameters.
_COMPARED_ROWS = 20_000


@dataclass(frozen=True)
class Estimate:
    """A posterior with the noise that goes with it, in standard units."""

    posterior: Posterior
    residuals: Array
    sigma: Array
    model: NoiseModel

    @property
    def freedom(self) -> float:
        """The degrees of freedom left for the noise."""
        return max(self.residuals.size - self.posterior.parameters, 1.0)

    @property
    def exact(self) -> bool:
        """Whether the curve passes through the data, so that residuals say nothing of noise."""
        return bool(np.sqrt(np.mean(self.residuals**2)) < _EXACT)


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
    estimate = _estimate(u, y, np.ones(u.size), "constant")
    for _ in range(_MAX_REFITS):
        better = None if estimate.exact else _better_shape(u, y, estimate)
        if better is None:
            break
        estimate = _estimate(u, y, *better)
    return estimate


def local_variance(u: Array, residuals: Array) -> Array:
    """One noisy estimate of the variance for each row, blind to a smooth misfit.

    A repeated time is compared with its repeats, and any other with its two neighbours.
    """
    _, group, counts = np.unique(u, return_inverse=True, return_counts=True)
    means = np.bincount(group, residuals) / counts
    neighbours = np.pad(means, 1, mode="reflect")
    across = ((means - neighbours[:-2]) ** 2 + (means - neighbours[2:]) ** 2) / 4
    repeats = counts[group]
    within = (residuals - means[group]) ** 2 * repeats / np.maximum(repeats - 1, 1)
    return np.where(repeats > 1, within, across[group]) + ROUNDING**2


def _estimate(u: Array, y: Array, sigma: Array, model: NoiseModel) -> Estimate:
    posterior = infer(u, y, sigma, noise_known=model == "given")
    residuals = y - posterior.mean(u, 0)
    return Estimate(posterior, residuals, sigma * np.sqrt(posterior.variance), model)


def _better_shape(u: Array, y: Array, estimate: Estimate) -> tuple[Array, NoiseModel] | None:
    """A σ, up to a factor, that is clearly more likely than the present one."""
    rows = slice(None, None, -(-u.size // _COMPARED_ROWS))
    scatter = local_variance(u, estimate.residuals)[rows]

    def log_likelihood(sigma: Array) -> float:
        return float(-scatter.size / 2 * np.log(np.mean(scatter / sigma**2)) - np.log(sigma).sum())

    best = max(
        _shapes(u, y - estimate.residuals), key=lambda shape: log_likelihood(shape.sigma(rows))
    )
    gain = log_likelihood(best.sigma(rows)) - log_likelihood(estimate.sigma[rows])
    change = np.log(best.sigma(rows) / estimate.sigma[rows]).std()
    if gain < _LEAST_GAIN or change < _LEAST_CHANGE:
        return None
    return best.sigma(slice(None)), best.model


@dataclass(frozen=True)
class _Shape:
    """σ ∝ (floor + level)^power, where the level runs from 0 to 1."""

    model: NoiseModel
    level: Array
    floor: float
    power: float

    def sigma(self, rows: slice) -> Array:
        return (self.floor + self.level[rows]) ** self.power


def _shapes(u: Array, curve: Array) -> Iterator[_Shape]:
    """Counting noise (power ½) and relative noise (power 1), and noise that drifts in time."""
    height = (curve - curve.min()) / (np.ptp(curve) or 1.0)
    for level in (height, 1 - height):
        for power in (0.5, 1.0):
            yield from (_Shape("signal", level, floor, power) for floor in _FLOORS)
    for level in (u, 1 - u):
        for power in (1.0, 2.0):
            yield from (_Shape("time", level, floor, power) for floor in _FLOORS[_FLOORS > 0.04])
