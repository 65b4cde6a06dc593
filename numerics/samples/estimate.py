"""One fit under one model of the noise, with its residuals, in standard units."""

import logging
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from numerics.samples.compression import Record
from numerics.samples.evidence import ROUNDING, Likelihood
from numerics.samples.posterior import Posterior, infer
from numerics.samples.priors import Family
from numerics.samples.residuals import Pattern, strongest_pattern
from numerics.samples.rows import MIN_TIMES
from numerics.validation import Array

NoiseModel = Literal["given", "scaled", "constant", "varying"]
Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]

# Scatter below this is the approximation error of exact data, not noise.
EXACT = 1e-6
_MAX_LEVERAGE = 0.9
# As ρ nears 1 the count of degrees of freedom is too harsh: σ grows as the mean loses its meaning.
_LEAST_FREEDOM = 4.0


@dataclass(frozen=True)
class Noise:
    """Gaussian noise, AR(1) from row to row, on all rows but the outliers."""

    sigma: Array
    model: NoiseModel
    outliers: Mask
    correlation: float = 0.0
    limits: tuple[float, float] = (0.0, np.inf)  # of the unknown factor on sigma²

    def same_as(self, other: "Noise") -> bool:
        same_law = self.sigma is other.sigma and self.correlation == other.correlation
        return same_law and np.array_equal(self.outliers, other.outliers)

    @property
    def inflation(self) -> float:
        """The variance of a long mean, over that of independent noise."""
        return (1 + self.correlation) / (1 - self.correlation)


@dataclass(frozen=True)
class Estimate:
    u: Array
    y: Array
    noise: Noise
    posterior: Posterior
    residuals: Array
    sigma: Array

    def refit(self, noise: Noise) -> "Estimate":
        """The fit under other noise. Its search starts where this one's ended."""
        return fit_under(noise, self.u, self.y, self.posterior.summits)

    @cached_property
    def kept(self) -> Mask:
        return ~self.noise.outliers

    @property
    def log_evidence(self) -> float:
        """Comparable between fits that keep the same rows."""
        return self.posterior.log_evidence - float(np.log(self.noise.sigma[self.kept]).sum())

    @property
    def freedom(self) -> float:
        """The degrees of freedom with which the noise's effect on the curve is known.

        With n rows, an estimate of ρ adds 4·inflation/n to the variance 2/n of log σ².
        """
        left = np.count_nonzero(self.kept) - self.posterior.parameters
        if self.noise.correlation:
            return max(float(left / (1 + 2 * self.noise.inflation)), _LEAST_FREEDOM)
        return max(float(left), 1.0)

    @property
    def exact(self) -> bool:
        """Whether the curve passes through the data, so that residuals say nothing of noise."""
        return bool(np.sqrt(np.mean(self.residuals[self.kept] ** 2)) < EXACT)

    @cached_property
    def step(self) -> float:
        return finest_step(self.y)

    def pattern(self) -> Pattern:
        """The strongest in the kept residuals, less what each carries over from the one before."""
        scores, rho = (self.residuals / self.sigma)[self.kept], self.noise.correlation
        scores[1:] = (scores[1:] - rho * scores[:-1]) / np.sqrt(1 - rho**2)
        rounding = max(self.step / 2, EXACT) / self.sigma[self.kept]
        least_level = 1.0 if self.noise.model == "given" else ROUNDING
        return strongest_pattern(self.u[self.kept], scores, rounding, least_level)

    def uncertainty(self, rows: Indices) -> Array:
        """The curve's variance over the noise's."""
        variance = self.posterior.covariance(self.u[rows], [0]).ravel()
        return np.abs(variance) / self.sigma[rows] ** 2

    def leverage(self, rows: Indices) -> Array:
        """The share of a kept row's noise that the curve follows."""
        return np.minimum(self.uncertainty(rows) / self.noise.inflation, _MAX_LEVERAGE)


def finest_step(y: Array) -> float:
    """The least difference between two values, such as one count."""
    return float(np.diff(np.unique(y)).min(initial=1.0))


def fit_under(noise: Noise, u: Array, y: Array, families: list[Family] | None = None) -> Estimate:
    """The fit with the priors of `families`, or else with all that a full search finds."""
    logging.getLogger(__name__).debug("fitting %d rows with %s noise", u.size, noise.model)
    if np.unique(u[~noise.outliers]).size < MIN_TIMES:  # then no row can be spared
        noise = replace(noise, outliers=np.zeros(u.size, dtype=bool))
    record = Record(*(column[~noise.outliers] for column in (u, y, noise.sigma)))
    posterior = infer(Likelihood(record, noise.limits, noise.correlation), families)
    sigma = noise.sigma * np.sqrt(posterior.variance)
    return Estimate(u, y, noise, posterior, y - posterior.mean(u, 0), sigma)
