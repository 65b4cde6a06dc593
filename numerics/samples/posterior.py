"""The average over priors, and the mean and covariance of its derivatives."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from numerics.samples.bases import Basis
from numerics.samples.compression import Record
from numerics.samples.evidence import Gaussian, Likelihood, Solution, triangular_factor
from numerics.samples.onset import search_onsets
from numerics.samples.priors import Prior, prior_families
from numerics.samples.rounded import search_rounded
from numerics.samples.search import Search
from numerics.samples.tabulation import evaluate
from numerics.samples.threads import one_blas_thread
from numerics.validation import Array


@dataclass(frozen=True)
class _Component:
    """All the priors that share a basis, merged into one mean and covariance."""

    share: float
    basis: Basis
    coefficients: Gaussian


@dataclass(frozen=True)
class Posterior:
    components: list[_Component]
    variance: float  # of the noise, as a multiple of the σ² that weighted the data
    parameters: float  # the effective number
    champions: list[tuple[float, Prior]]  # see `Search`
    stray_odds: Array
    # The posteriors without a row that may be stray, and their probabilities. They widen the band.
    rivals: tuple[tuple[float, "Posterior"], ...] = ()

    @property
    def onset(self) -> float | None:
        """Its posterior mean, if the curve more likely has one than not."""
        shares, times = [part.share for part in self._delayed], self._onsets
        return float(np.average(times, weights=shares)) if sum(shares) > 0.5 else None

    @property
    def has_corner(self) -> bool:
        """Whether the onset more likely interrupts a curve than ends a flat baseline."""
        return sum(part.share for part in self._delayed if part.basis.modes[-1].onset is None) > 0.5

    @property
    def rounding(self) -> float:
        """The width of the onset's gate, if it more likely has one than not; else 0."""
        gated = [(part.basis.width, part.share) for part in self.components if part.basis.width]
        total = sum(share for _, share in gated)
        return sum(width * share for width, share in gated) / total if total > 0.5 else 0.0

    def mean(self, u: Array, order: int) -> Array:
        return evaluate(partial(self._mean, order=order), u, self._onsets)

    def covariance(self, u: Array, orders: Sequence[int]) -> Array:
        """Between the orders at each point, in shape (points, orders, orders)."""
        own = evaluate(partial(self._covariance, orders=orders), u, self._onsets)
        total = own
        for share, rival in self.rivals:
            apart = np.column_stack([rival.mean(u, r) - self.mean(u, r) for r in orders])
            theirs = rival.covariance(u, orders) + apart[:, :, None] * apart[:, None, :]
            total = total + share * (theirs - own)
        return total

    @property
    def _delayed(self) -> list[_Component]:
        return [part for part in self.components if part.basis.onset is not None]

    @property
    def _onsets(self) -> list[float]:
        return [part.basis.onset for part in self.components if part.basis.onset is not None]

    def _mean(self, u: Array, order: int) -> Array:
        terms = [
            part.share * (part.basis.design(u, order) @ part.coefficients.mean)
            for part in self.components
        ]
        return np.asarray(np.sum(terms, axis=0))

    def _covariance(self, u: Array, orders: Sequence[int]) -> Array:
        """The law of total covariance: within the components, plus between their means."""
        shares = np.array([part.share for part in self.components])
        means = np.empty((shares.size, u.size, len(orders)))
        within = np.zeros((u.size, len(orders), len(orders)))
        for i, part in enumerate(self.components):
            design = np.stack([part.basis.design(u, order) for order in orders])
            means[i] = (design @ part.coefficients.mean).T
            spread = design @ part.coefficients.root
            within += part.share * np.einsum("apk,bpk->pab", spread, spread)
        apart = means - np.tensordot(shares, means, 1)
        between: Array = np.einsum("c,cpa,cpb->pab", shares, apart, apart)
        return within + between


@one_blas_thread()
def infer(u: Array, y: Array, sigma: Array, noise_known: bool, correlation: float) -> Posterior:
    """The posterior given samples whose noise is `sigma`, or an unknown multiple of it."""
    likelihood = Likelihood(Record(u, y, sigma), noise_known, correlation)
    search = Search()
    for family in prior_families(u, likelihood.data):
        search.climb(family, likelihood)
    [(_, smooth)] = search.solutions(most=1)
    start = search_onsets(search, likelihood, u, y, sigma * np.sqrt(smooth.variance))
    search_rounded(search, likelihood, np.unique(u), start, smooth)
    search.spread()
    solutions = search.solutions()
    by_basis = defaultdict(list)
    for share, solution in solutions:
        by_basis[solution.basis].append((share, solution))
    return Posterior(
        [_trimmed(_merge(basis, group)) for basis, group in by_basis.items()],
        sum(share * solution.variance for share, solution in solutions),
        sum(share * solution.parameters for share, solution in solutions),
        search.champions(),
        search.stray_odds(),
    )


def _merge(basis: Basis, group: list[tuple[float, Solution]]) -> _Component:
    total = sum(share for share, _ in group)
    parts = [(share / total, solution.coefficients) for share, solution in group]
    mean = np.sum([share * part.mean for share, part in parts], axis=0)
    roots = [
        np.sqrt(share) * np.column_stack([part.root, part.mean - mean]) for share, part in parts
    ]
    return _Component(total, basis, Gaussian(mean, np.hstack(roots)))


def _trimmed(component: _Component) -> _Component:
    """Drop the degrees that no prior used and make the root square, for fast evaluation."""
    mean, root = component.coefficients.mean, component.coefficients.root
    basis = Prior(component.basis, root).trimmed().basis
    columns = mean.size - (component.basis.size - basis.size) * basis.columns_per_degree
    root = triangular_factor(root[:columns].T).T
    return _Component(component.share, basis, Gaussian(mean[:columns], root))
