"""Find the priors that carry the posterior by looking at a few hundred of the many thousands."""

import math
from collections.abc import Iterator
from itertools import product

import numpy as np

from numerics.samples.evidence import Likelihood, normalised
from numerics.samples.priors import Family, Index, Prior

# The longest climb.
_STEPS = 15
# Priors within this of the best log weight have their neighbours looked at.
_DEPTH = 3.0
# How many priors that may add, and how many are kept; both bound the time.
_EXTRA_VISITS = 150
_KEPT = 60
_LEAST_SHARE = 1e-3

Point = tuple[Family, Index]


def weigh_priors(likelihood: Likelihood, families: list[Family]) -> list[tuple[float, Prior]]:
    """The priors that matter, each with its posterior probability."""
    search = _Search(likelihood)
    for family in families:
        search.climb(family)
    search.spread()

    points = sorted(search.scores, key=search.scores.__getitem__, reverse=True)[:_KEPT]
    scores = np.array([search.scores[point] for point in points])
    shares = normalised(scores[scores > scores[0] + math.log(_LEAST_SHARE)])
    return [
        (float(share), family[index])
        for share, (family, index) in zip(shares, points, strict=False)
    ]


class _Search:
    def __init__(self, likelihood: Likelihood) -> None:
        self._likelihood = likelihood
        self._expanded: set[Point] = set()
        self.scores: dict[Point, float] = {}

    def climb(self, family: Family) -> None:
        """Go uphill from the family's best start, while the leader is within reach."""
        best = max(((family, index) for index in family.starts), key=self._score)
        for steps_left in reversed(range(_STEPS)):
            previous, best = best, max([best, *self._expand(best)], key=self._score)
            rise = self.scores[best] - self.scores[previous]
            # A ridge can steepen, so the last rise is tripled.
            reach = self.scores[best] + 3 * rise * steps_left
            if rise == 0 or reach < max(self.scores.values()) - _DEPTH:
                return

    def spread(self) -> None:
        """Fill in around the summits, best first."""
        limit = len(self.scores) + _EXTRA_VISITS
        while len(self.scores) < limit:
            floor = max(self.scores.values()) - _DEPTH
            frontier = [
                point
                for point, score in self.scores.items()
                if score > floor and point not in self._expanded
            ]
            if not frontier:
                return
            self._expand(max(frontier, key=self._score))

    def _expand(self, point: Point) -> list[Point]:
        self._expanded.add(point)
        neighbours = list(_neighbours(point))
        for neighbour in neighbours:
            self._score(neighbour)
        return neighbours

    def _score(self, point: Point) -> float:
        """The log posterior weight, when families are equally likely and so are their members."""
        if point not in self.scores:
            family, index = point
            evidence = self._likelihood.log_evidence(family[index])
            self.scores[point] = evidence - math.log(math.prod(family.shape))
        return self.scores[point]


def _neighbours(point: Point) -> Iterator[Point]:
    """One step along an axis, or diagonally in the first two, where the evidence has ridges."""
    family, index = point
    for step in product((-1, 0, 1), repeat=len(index)):
        moved = tuple(i + change for i, change in zip(index, step, strict=True))
        inside = all(0 <= i < size for i, size in zip(moved, family.shape, strict=True))
        axes_moved = np.count_nonzero(step)
        if inside and (axes_moved == 1 or (axes_moved == 2 and not any(step[2:]))):
            yield family, moved
