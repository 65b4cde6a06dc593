"""One fit under one model of the noise, with its residuals, in standard units."""

import logging
import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from numerics.samples.compression import Record
from numerics.samples.directions import search_both_ways
from numerics.samples.evidence import Likelihood, normalised
from numerics.samples.posterior import Posterior, average
from numerics.samples.readings import EXACT, Readings
from numerics.samples.residuals import Pattern, strongest_pattern
from numerics.samples.rows import MIN_TIMES
from numerics.samples.search import LEAST_SHARE, Search
from numerics.validation import Array

NoiseModel = Literal["given", "scaled", "constant", "varying"]
Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]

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

    def sparing(self, u: Array) -> "Noise":
        """The same, with no outliers if too few times would be left."""
        enough = np.unique(u[~self.outliers]).size >= MIN_TIMES
        return replace(self, outliers=self.outliers & enough)

    def mirror(self) -> "Noise":
        return replace(self, sigma=self.sigma[::-1], outliers=self.outliers[::-1])

    @property
    def inflation(self) -> float:
        """The variance of a long mean, over that of independent noise."""
        return (1 + self.correlation) / (1 - self.correlation)


@dataclass(frozen=True)
class Estimate:
    data: Readings
    noise: Noise
    posterior: Posterior

    @property
    def u(self) -> Array:
        return self.data.u

    @cached_property
    def residuals(self) -> Array:
        return self.data.y - self.posterior.mean(self.u, 0)

    @cached_property
    def sigma(self) -> Array:
        return np.maximum(self.noise.sigma * math.sqrt(self.posterior.variance), self.data.rounding)

    @cached_property
    def spread(self) -> Array:
        """The σ of independent rows that would say as much as these."""
        return np.asarray(self.sigma * np.sqrt(self.data.redundancy))

    def refit(self, noise: Noise) -> "Estimate":
        """The fit under other noise. Its search starts where this one's ended."""
        logging.getLogger(__name__).debug("fitting again with %s noise", noise.model)
        noise = noise.sparing(self.u)
        search = Search(likelihood(self.data, noise))
        search.resume(self.posterior.summits)
        return Estimate(self.data, noise, average(search, self.data.mirrored))

    def widened(self, *rivals: tuple[float, "Estimate"]) -> "Estimate":
        """With a band that also holds these fits, each weighted by its probability."""
        left = 1 - sum(share for share, _ in rivals)
        earlier = [(left * share, rival) for share, rival in self.posterior.rivals]
        added = [(share, rival.posterior) for share, rival in rivals]
        return replace(self, posterior=replace(self.posterior, rivals=(*earlier, *added)))

    @cached_property
    def kept(self) -> Mask:
        return ~self.noise.outliers

    @property
    def log_evidence(self) -> float:
        """Comparable between fits that keep the same rows."""
        volumes = np.log(self.noise.sigma) / self.data.redundancy
        return self.posterior.log_evidence - float(volumes[self.kept].sum())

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

    def pattern(self) -> Pattern:
        """The strongest in the kept residuals, less what each carries over from the one before."""
        scores, rho = (self.residuals / self.spread)[self.kept], self.noise.correlation
        scores[1:] = (scores[1:] - rho * scores[:-1]) / np.sqrt(1 - rho**2)
        # Redundant rows have small scores, which must not lower the level that others are held to.
        shared = 1 - float(np.mean(1 / self.data.redundancy))
        proven = float(np.median(max(self.data.rounding, EXACT) / self.sigma))
        given = self.noise.model == "given"
        found = strongest_pattern(self.u[self.kept], scores, max(shared**0.5, proven, given))
        # Coloured noise within the user's σ is noise whatever its spectrum, as is a hum.
        return replace(found, size=found.prominence) if given and rho else found

    def uncertainty(self, rows: Indices) -> Array:
        """The curve's variance over the noise's."""
        variance = self.posterior.covariance(self.u[rows], [0]).ravel()
        return np.abs(variance) / self.sigma[rows] ** 2

    def leverage(self, rows: Indices) -> Array:
        """The share of a kept row's noise that the curve follows."""
        return np.minimum(self.uncertainty(rows) / self.noise.inflation, _MAX_LEVERAGE)


def first_fit(data: Readings, noise: Noise) -> Estimate:
    """The fit from a search of all priors, with time running in the likelier direction."""
    logging.getLogger(__name__).debug("fitting %d rows with %s noise", data.u.size, noise.model)
    views = [(data, noise), (data.mirror(), noise.mirror())]
    views = [(d, n) for d, n in views if np.unique(d.u[~n.outliers]).size >= MIN_TIMES]
    searches = search_both_ways([likelihood(*view) for view in views])
    fits = [Estimate(*views[i], average(s, views[i][0].mirrored)) for i, s in searches.items()]
    return likeliest(fits, [fit.log_evidence for fit in fits])


def likeliest(fits: list[Estimate], log_weights: list[float]) -> Estimate:
    """The best of these fits, with a band that holds the others by their probabilities."""
    shares = normalised(np.array(log_weights))
    (_, best), *rest = sorted(zip(shares, fits, strict=True), key=lambda pair: -pair[0])
    return best.widened(*(pair for pair in rest if pair[0] > LEAST_SHARE))


def likelihood(data: Readings, noise: Noise) -> Likelihood:
    """Whatever the model of the noise, its level is at least what the readings prove."""
    kept, limits = ~noise.outliers, noise.limits
    if noise.model != "given":
        least = data.least_variance(noise.sigma, kept)
        limits = max(limits[0], least), max(limits[1], least)
    u, y, sigma = (c[kept] for c in (data.u, data.y, noise.sigma * np.sqrt(data.redundancy)))
    worth = max(float(np.sum(1 / data.redundancy[kept])), MIN_TIMES)
    return Likelihood(Record(u, y, sigma, worth), limits, noise.correlation)
