"""Find the priors that carry the posterior by looking at a few hundred of the many thousands."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import product

import numpy as np

from numerics.samples.compression import END_ROWS
from numerics.samples.evidence import Likelihood, Solution, normalised
from numerics.samples.priors import Family, Index
from numerics.validation import Array

# The longest climb.
_STEPS = 15
# Priors within this of the best log weight have their neighbours looked at.
_DEPTH = 3.0
# How many priors that may add, and how many are kept; both bound the time.
_EXTRA_VISITS = 100
_KEPT = 60
LEAST_SHARE = 1e-3
_RESUMED = 5

Point = tuple[Family, Index]


class Search:
    """The log posterior weights of the priors seen so far."""

    def __init__(self, likelihood: Likelihood) -> None:
        self.likelihood, self.near = likelihood, cache(likelihood.near)
        self.field = [self]  # the searches whose priors compete with these
        self._expanded: set[Point] = set()
        self._scores: dict[Point, float] = {}
        # Summed over the priors seen: see `Likelihood.log_evidences`.
        self.log_evidences: Array = np.full(1 + 2 * END_ROWS, -np.inf)

    @property
    def best(self) -> float:
        return max(self._scores.values(), default=-math.inf)

    @property
    def leader(self) -> float:
        return max(search.best for search in self.field)

    def climb(self, family: Family) -> tuple[float, Index]:
        """Go uphill from the family's best start, while the leader is within reach."""
        best = max(((family, index) for index in family.starts), key=self._score)
        for steps_left in reversed(range(_STEPS)):
            previous, best = best, max([best, *self._expand(best)], key=self._score)
            rise = self._scores[best] - self._scores[previous]
            # A ridge can steepen, so the last rise is tripled.
            if rise == 0 or self._scores[best] + 3 * rise * steps_left < self.leader - _DEPTH:
                break
        return self._scores[best], best[1]

    def resume(self, summits: list[Family]) -> None:
        """Climb from those summits of an earlier search that now score best."""
        for family in sorted(summits, key=lambda f: -self._score((f, f.starts[0])))[:_RESUMED]:
            self.climb(family)

    def solutions(self, most: int = _KEPT) -> list[tuple[float, Solution]]:
        """The posteriors under the priors that matter, each with its probability."""
        points = sorted(self._scores, key=self._score, reverse=True)[:most]
        scores = np.array([self._scores[point] for point in points])
        shares = normalised(scores[scores > scores[0] + math.log(LEAST_SHARE)])
        return [
            (float(share), self.near(family.onset).solve(family[index]))
            for share, (family, index) in zip(shares, points, strict=False)
        ]

    def summits(self) -> list[Family]:
        """Each family that was searched, with its best member as its only start."""
        best = dict(sorted(self._scores, key=self._score))
        return [replace(family, starts=[index]) for family, index in best.items()]

    def spread(self) -> None:
        """Fill in around the summits, best first."""
        limit = len(self._scores) + _EXTRA_VISITS
        while len(self._scores) < limit:
            floor = self.leader - _DEPTH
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
            scores = self.near(family.onset).log_evidences(family[index]) + family.log_prior
            self._scores[point] = float(scores[0])
            self.log_evidences = np.logaddexp(self.log_evidences, scores)
        return self._scores[point]


def neighbours(family: Family, index: Index) -> Iterator[Index]:
    """One step along an axis, or diagonally in the first two, where the evidence has ridges."""
    shape = family.shape
    for step in product((-1, 0, 1), repeat=len(index)):
        axes_moved = len(step) - step.count(0)
        if axes_moved == 1 or (axes_moved == 2 and not any(step[2:])):
            moved = tuple(i + change for i, change in zip(index, step, strict=True))
            if all(0 <= i < size for i, size in zip(moved, shape, strict=True)):
                yield moved
