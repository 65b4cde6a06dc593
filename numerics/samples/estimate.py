"""One fit under one account of the noise, with its residuals, in standard units."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from numerics.samples.breaks import Corner, sharpest_corner
from numerics.samples.evidence import ROUNDING
from numerics.samples.posterior import Posterior, infer
from numerics.samples.rows import MIN_TIMES
from numerics.validation import Array

NoiseModel = Literal["given", "scaled", "constant", "varying"]
Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]

# Scatter below this is the approximation error of exact data, not noise.
EXACT = 1e-6
_MAX_LEVERAGE = 0.9
# Noise seldom feigns a corner that gains this much.
_PLAIN_CORNER = 150.0
# As ρ nears 1 the count of degrees of freedom is too harsh: σ grows as the mean loses its meaning.
_LEAST_FREEDOM = 4.0


@dataclass(frozen=True)
class Noise:
    """Gaussian noise, AR(1) from row to row, on all rows but the outliers."""

    sigma: Array  # up to a factor, unless `known`
    model: NoiseModel
    correlation: float
    outliers: Mask

    def same_as(self, other: "Noise") -> bool:
        same_shape = self.sigma is other.sigma or self.model == other.model == "constant"
        same_law = same_shape and self.correlation == other.correlation
        return same_law and np.array_equal(self.outliers, other.outliers)

    @property
    def known(self) -> bool:
        # A varying σ comes from differences of neighbours, which correlation shrinks.
        return self.model == "given" or (self.model == "varying" and not self.correlation)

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

    @cached_property
    def kept(self) -> Mask:
        return ~self.noise.outliers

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
    def innovations(self) -> tuple[Array, Array]:
        """The kept times, and residuals there that should be independent with variance 1."""
        scores, rho = (self.residuals / self.sigma)[self.kept], self.noise.correlation
        scores[1:] = (scores[1:] - rho * scores[:-1]) / np.sqrt(1 - rho**2)
        return self.u[self.kept], scores

    @property
    def scatter(self) -> float:
        return float(np.sqrt(np.mean(self.residuals[self.kept] ** 2)))

    @property
    def exact(self) -> bool:
        """Whether the curve passes through the data, so that residuals say nothing of noise."""
        return self.scatter < EXACT

    @cached_property
    def step(self) -> float:
        return finest_step(self.y)

    @property
    def grain(self) -> float:
        """The error of rounding to that step: a run of equal counts is not exact."""
        return max(self.step / 12**0.5, ROUNDING)

    def corner(self, besides: float | None) -> Corner:
        """The sharpest in the data: a rough curve can round it off and leave no residual."""
        u, y, sigma = (column[self.kept] for column in (self.u, self.y, self.sigma))
        sigma = np.maximum(sigma, self.grain)
        return sharpest_corner(u, y, sigma, self.noise.correlation, besides)

    @cached_property
    def misses_a_corner(self) -> bool:
        """If so, its misfit would pass for outliers, and for varying or correlated noise."""
        return self.corner(besides=self.posterior.onset).gain > _PLAIN_CORNER

    @property
    def lagged(self) -> float:
        """The correlation left between neighbours. Fitting p parameters to n rows hides p/n."""
        _, scores = self.innovations
        seen = float(scores[1:] @ scores[:-1] / (scores @ scores))
        return seen + self.posterior.parameters / scores.size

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


def fit_under(noise: Noise, u: Array, y: Array) -> Estimate:
    if np.unique(u[~noise.outliers]).size < MIN_TIMES:  # then no row can be spared
        noise = replace(noise, outliers=np.zeros(u.size, dtype=bool))
    kept = ~noise.outliers
    posterior = infer(u[kept], y[kept], noise.sigma[kept], noise.known, noise.correlation)
    sigma = noise.sigma * np.sqrt(posterior.variance)
    return Estimate(u, y, noise, posterior, y - posterior.mean(u, 0), sigma)
