"""The average over priors, and the mean and covariance of its derivatives."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import NDArray

from numerics.samples.bases import Basis
from numerics.samples.compression import Record
from numerics.samples.evidence import Gaussian, Solution, triangular_factor
from numerics.samples.priors import Family, Prior
from numerics.samples.search import Search
from numerics.samples.tabulation import evaluate
from numerics.validation import Array

# See `_hidden_wave`. These keep the benchmarks' coverage, for bands about a tenth wider.
_HIDDEN, _HIDDEN_IF_FEW = 0.2, 0.5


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
    record: Record
    mirrored: bool  # whether u runs against the user's time
    # Posteriors for other noise or the other direction, with their probabilities, for the band.
    rivals: tuple[tuple[float, "Posterior"], ...] = ()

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
        own = evaluate(partial(self._covariance, orders=orders), u, self._onsets)
        total = own = own + self._hidden_wave(u, np.array(orders))
        for share, rival in self.rivals:
            at, sign = (u, 1) if rival.mirrored == self.mirrored else (1 - u, -1)
            signs = sign ** np.array(orders)
            apart = np.column_stack([sign**r * rival.mean(at, r) - self.mean(u, r) for r in orders])
            theirs = np.outer(signs, signs) * rival.covariance(at, orders)
            theirs += apart[:, :, None] * apart[:, None, :]
            total = total + share * (theirs - own)
        return total

    @property
    def _onsets(self) -> list[float]:
        return [part.basis.onset for part in self.components if part.basis.onset is not None]

    def _hidden_wave(self, u: Array, orders: NDArray[np.int_]) -> Array:
        """The covariance of a wave too small to see, which no prior may rule out.

        It oscillates like a polynomial with one more parameter than the curve, so faster near the
        ends (Bernstein's and Markov's inequalities). Its size is a share of that curve's standard
        error, and the share is larger where few times have tested the priors.
        """
        times, _, sigma = self.record.columns
        degree = min(self.parameters, self.record.times.size) + 1
        share = _HIDDEN**2 + _HIDDEN_IF_FEW / self.record.times.size
        variance = share * degree / times.size * self.variance * np.interp(u, times, sigma) ** 2
        start, end = np.quantile(self.record.times, [0.05, 0.95])  # a lone sample sets no scale
        span = (end - start) / 0.9
        x = 0.05 + (u - start) / span
        frequency = degree / span / np.sqrt(np.abs(x * (1 - x)) + degree**-2)
        waves = np.sqrt(variance)[:, None] * (1j * frequency[:, None]) ** orders
        return np.asarray(np.real(waves[:, :, None] * waves[:, None, :].conj()))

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


def average(search: Search, mirrored: bool) -> Posterior:
    """The average over the priors that the search found to matter."""
    search.spread()
    solutions = search.solutions()
    by_basis = defaultdict(list)
    for share, solution in solutions:
        by_basis[solution.basis].append((share, solution))
    variance = sum(share * solution.variance for share, solution in solutions)
    return Posterior(
        [_merge(basis, group) for basis, group in by_basis.items()],
        variance,
        sum(share * solution.parameters for share, solution in solutions),
        float(search.log_evidences[0]),
        search.log_evidences[1:] - search.log_evidences[0],
        search.summits(),
        search.likelihood.record,
        mirrored,
    )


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
