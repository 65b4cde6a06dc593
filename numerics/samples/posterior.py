"""The average over priors, and the mean and covariance of its derivatives."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from numerics.samples.bases import Basis, laguerre_mode
from numerics.samples.evidence import Gaussian, Likelihood, Solution, triangular_factor
from numerics.samples.onset import search_onsets
from numerics.samples.priors import Family, Prior, prior_families
from numerics.samples.rounded import missed_peak, search_rounded
from numerics.samples.search import Search
from numerics.samples.tabulation import evaluate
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
    log_evidence: float
    stray_odds: Array  # for each end row, the log of the factor in favour of its being an outlier
    summits: list[Family]  # see `Search`
    drift: float  # the size of one that the noise could hide, before the onset if there is one
    # The posteriors under other models of the noise, and their probabilities. They widen the band.
    rivals: tuple[tuple[float, "Posterior"], ...] = ()

    def widened(self, *rivals: tuple[float, "Posterior"]) -> "Posterior":
        return replace(self, rivals=self.rivals + rivals)

    @property
    def onset(self) -> float | None:
        """Its posterior mean, if the likeliest curve has one."""
        if self.basis.onset is None:
            return None
        shares = [part.share for part in self.components if part.basis.onset is not None]
        return float(np.average(self._onsets, weights=shares))

    @property
    def basis(self) -> Basis:
        """That of the likeliest prior."""
        return self.components[0].basis

    def mean(self, u: Array, order: int) -> Array:
        return evaluate(partial(self._mean, order=order), u, self._onsets)

    def covariance(self, u: Array, orders: Sequence[int]) -> Array:
        """Between the orders at each point, in shape (points, orders, orders)."""
        total = own = evaluate(partial(self._covariance, orders=orders), u, self._onsets)
        for share, rival in self.rivals:
            apart = np.column_stack([rival.mean(u, r) - self.mean(u, r) for r in orders])
            theirs = rival.covariance(u, orders) + apart[:, :, None] * apart[:, None, :]
            total = total + share * (theirs - own)
        return total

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
        # No prior may rule out a drift too small to see: of one standard error before the onset,
        # and a tenth of that elsewhere. So a band is never 0, even on a baseline or for a line.
        basis = Basis((laguerre_mode(4 / (self.basis.onset or 1.0)),), 2)
        drift = [basis.design(u, order)[:, 1:] for order in orders]
        size = self.drift * np.where(u <= (self.basis.onset or -np.inf), 1, 0.1)
        within += np.einsum("p,apk,bpk->pab", size**2, drift, drift)
        return within + between


def infer(likelihood: Likelihood, families: list[Family] | None) -> Posterior:
    """The average over `families`, or else over the smooth ones and those with a break."""
    search, (u, _, sigma) = Search(likelihood), likelihood.record.columns
    if families is None:
        _search_all(search)
    else:
        search.resume(families)
    search.spread()
    solutions = search.solutions()
    by_basis = defaultdict(list)
    for share, solution in solutions:
        by_basis[solution.basis].append((share, solution))
    variance = sum(share * solution.variance for share, solution in solutions)
    flat = u <= max(solutions[0][1].basis.onset or 1.0, u[0])
    return Posterior(
        [_merge(basis, group) for basis, group in by_basis.items()],
        variance,
        sum(share * solution.parameters for share, solution in solutions),
        float(search.log_evidences[0]),
        search.log_evidences[1:] - search.log_evidences[0],
        search.summits(),
        # The drift's functions have a mean square of about ¼, so this is one standard error.
        2 * float(np.sqrt(variance / np.sum(sigma[flat] ** -2.0))),
    )


def _search_all(search: Search) -> None:
    """Smooth curves, a sharp onset, and a rounded one in its place or at a missed peak."""
    times, data = search.likelihood.record.times, search.likelihood.data
    *families, rough = prior_families(times, data)
    for family in families:
        search.climb(family)
    [(_, smooth)] = search.solutions(most=1)
    if start := search_onsets(search, smooth.variance) or missed_peak(data, smooth):
        search_rounded(search, start)
    search.climb(rough)  # last, as it would hide a break from the search


def _merge(basis: Basis, group: list[tuple[float, Solution]]) -> _Component:
    total = sum(share for share, _ in group)
    parts = [(share / total, solution.coefficients) for share, solution in group]
    mean = np.sum([share * part.mean for share, part in parts], axis=0)
    roots = [
        np.sqrt(share) * np.column_stack([part.root, part.mean - mean]) for share, part in parts
    ]
    # Drop the degrees that no prior used and make the root square, for fast evaluation.
    used = Prior(basis, np.hstack(roots)).trimmed()
    root = triangular_factor(used.factor.T).T
    return _Component(total, used.basis, Gaussian(mean[: len(root)], root))
