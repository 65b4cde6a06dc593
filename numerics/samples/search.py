"""Find the priors that carry the posterior by looking at a few hundred of the many thousands."""

import math
from collections.abc import Iterator
from itertools import product

import numpy as np

from numerics.samples.compression import END_ROWS
from numerics.samples.evidence import Likelihood, Solution, normalised
from numerics.samples.priors import Family, Index, Prior
from numerics.validation import Array

# The longest climb.
_STEPS = 15
# Priors within this of the best log weight have their neighbours looked at.
_DEPTH = 3.0
# How many priors that may add, and how many are kept; both bound the time.
_EXTRA_VISITS = 150
_KEPT = 60
_LEAST_SHARE = 1e-3

Point = tuple[Family, Index]


class Search:
    """The log posterior weights of the priors seen so far."""

    def __init__(self) -> None:
        self._likelihoods: dict[Family, Likelihood] = {}
        self._expanded: set[Point] = set()
        self._scores: dict[Point, float] = {}
        self._with_stray = np.full(2 * END_ROWS, -np.inf)

    @property
    def best(self) -> float:
        return max(self._scores.values())

    def climb(self, family: Family, likelihood: Likelihood) -> tuple[float, Index]:
        """Go uphill from the family's best start, while the leader is within reach."""
        self._likelihoods[family] = likelihood
        best = max(((family, index) for index in family.starts), key=self._score)
        for steps_left in reversed(range(_STEPS)):
            previous, best = best, max([best, *self._expand(best)], key=self._score)
            rise = self._scores[best] - self._scores[previous]
            # A ridge can steepen, so the last rise is tripled.
            if rise == 0 or self._scores[best] + 3 * rise * steps_left < self.best - _DEPTH:
                break
        return self._scores[best], best[1]

    def solutions(self, most: int = _KEPT) -> list[tuple[float, Solution]]:
        """The posteriors under the priors that matter, each with its probability."""
        points = sorted(self._scores, key=self._score, reverse=True)[:most]
        scores = np.array([self._scores[point] for point in points])
        shares = normalised(scores[scores > scores[0] + math.log(_LEAST_SHARE)])
        return [
            (float(share), self._likelihoods[family].solve(family[index]))
            for share, (family, index) in zip(shares, points, strict=False)
        ]

    def champions(self) -> list[tuple[float, Prior]]:
        """The best member of each family, with the log of its prior probability."""
        best = dict(sorted(self._scores, key=self._score))
        return [(_log_prior(family), family[index].trimmed()) for family, index in best.items()]

    def stray_odds(self) -> Array:
        """For each end row, the log of the factor by which the data favour its being stray."""
        return np.asarray(self._with_stray - np.logaddexp.reduce(list(self._scores.values())))

    def spread(self) -> None:
        """Fill in around the summits, best first."""
        limit = len(self._scores) + _EXTRA_VISITS
        while len(self._scores) < limit:
            floor = self.best - _DEPTH
            frontier = [
                point
                for point, score in self._scores.items()
                if score > floor and point not in self._expanded
            ]
            if not frontier:
                return
            self._expand(max(frontier, key=self._score))

    def _expand(self, point: Point) -> list[Point]:
        self._expanded.add(point)
        around = [(point[0], index) for index in neighbours(*point)]
        for neighbour in around:
            self._score(neighbour)
        return around

    def _score(self, point: Point) -> float:
        if point not in self._scores:
            family, index = point
            evidence, with_stray = self._likelihoods[family].log_evidences(family[index])
            self._scores[point] = evidence + _log_prior(family)
            self._with_stray = np.logaddexp(self._with_stray, with_stray + _log_prior(family))
        return self._scores[point]


def _log_prior(family: Family) -> float:
    """Of each member: they are equally likely."""
    return math.log(family.weight / math.prod(family.shape))


def neighbours(family: Family, index: Index) -> Iterator[Index]:
    """One step along an axis, or diagonally in the first two, where the evidence has ridges."""
    shape = family.shape
    for step in product((-1, 0, 1), repeat=len(index)):
        axes_moved = len(step) - step.count(0)
        if axes_moved == 1 or (axes_moved == 2 and not any(step[2:])):
            moved = tuple(i + change for i, change in zip(index, step, strict=True))
            if all(0 <= i < size for i, size in zip(moved, shape, strict=True)):
                yield moved
