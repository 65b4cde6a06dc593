"""A transient that starts inside the record: the half-line problem with an unknown origin.

Each family of priors can start at a time τ, from a flat baseline or on top of an earlier curve.
The evidence is sharp in τ, so three simple families first find τ and its width. Then τ becomes
one more axis of the lattices, and the average over priors carries its uncertainty into the band.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, partial
from operator import itemgetter

import numpy as np

from numerics.samples.bases import Basis
from numerics.samples.breaks import LEAST_SIDE, baseline_rows, sharpest_corner
from numerics.samples.evidence import Likelihood
from numerics.samples.priors import BREAK_ODDS, Families, Family, Index, Prior, prior_families
from numerics.samples.search import Search, neighbours
from numerics.validation import Array

# A corner is looked into if it lowers χ² by this much, which smooth signals seldom allow.
_LEAST_GAIN = 10.0
# An onset whose log weight is this far below that of the best prior so far is dropped.
_DEFICIT = 3.0
# The time or the member is moved only if that raises the log evidence by this much.
_LEAST_RISE = 0.1
# An onset's prior probability is about e^(−_HANDICAP), so its evidence must exceed the best weight
# by that factor. The search stops if _REACH more rises like the last would not get it there.
_REACH, _HANDICAP = 10, 8.0
_MAX_MOVES = 40
# What looks like a baseline may be a curve of this size, relative to the transient.
_SMALL = 0.03
# The first step in τ, as a share of the range, and the steps that make τ's axis of a lattice.
_FIRST_STEP, _STEPS = 0.005, np.arange(-12, 13)


@dataclass(frozen=True)
class Start:
    """How and when the transient starts; `step` is about a standard deviation of that time."""

    time: float
    earlier: float  # the size of the curve that it interrupts, beside its own; 0 after a baseline
    jumps: bool = False
    step: float = _FIRST_STEP

    def families(self, likelihood: Likelihood) -> Families:
        """The priors for the transient. An earlier curve doubles the terms, so each gets fewer."""
        since = likelihood.record.times - self.time
        return prior_families(since[since >= 0], likelihood.data, 4 if self.earlier else 16)

    def prior(self, prior: Prior, time: float) -> Prior:
        """g(u − time) − g(0) from `time` on, for g under `prior`, plus any jump or old curve."""
        prior = prior.trimmed()
        basis, columns = prior.basis, prior.factor.shape[1]
        modes = tuple(mode._replace(onset=time) for mode in basis.modes)
        copies = 2 if self.earlier else 1
        by_degree = prior.factor.reshape(basis.size, -1, columns)
        sizes = np.diag([1.0, self.earlier][:copies])
        factor = np.kron(sizes, by_degree).astype(float).reshape(-1, copies * columns)
        # Each function is 1 at its origin, and its imaginary part 0.
        initial = prior.factor[:: 2 if basis.oscillates else 1].sum(axis=0)
        factor = np.vstack([np.pad(-initial, (0, (copies - 1) * columns)), factor])
        if self.jumps:
            factor = np.column_stack([factor, np.eye(len(factor), 1)])
        return Prior(Basis(modes + basis.modes * (copies - 1), basis.size), factor)

    def family(self, family: Family, times: Array) -> Family:
        """The family with τ as its last axis; τ is uniform on [0, 1] beforehand."""
        first, last = _span(times)
        onsets = self.time + self.step * _STEPS
        onsets = onsets[(first <= onsets) & (onsets <= last)]
        centre = int(np.searchsorted(onsets, self.time))
        return Family(
            lambda *values: self.prior(family.build(*values[:-1]), values[-1]),
            (*family.axes, onsets),
            [(*index, centre) for index in family.starts],
            BREAK_ODDS * self.step * onsets.size,
            self.time,
        )


def search_onsets(search: Search, variance: float) -> Start | None:
    """Add to `search` the priors that start after a flat baseline, or at the sharpest corner.

    `variance` is the noise's under the best smooth prior. Returns the best start, unless it is
    far less likely than a smooth curve.
    """
    (u, y, sigma), times = search.likelihood.record.columns, search.likelihood.record.times
    (first, last), sigma = _span(times), sigma * np.sqrt(variance)
    baseline_end = float(u[baseline_rows(y, sigma) - 1])
    guesses = [Start(baseline_end, earlier=0.0)]
    corner = sharpest_corner(u, y, sigma)
    if corner.gain > _LEAST_GAIN:
        guesses.append(Start(corner.time, earlier=1.0))
    found = []
    for guess in (guess for guess in guesses if first <= guess.time <= last):
        families = guess.families(search.likelihood)
        for family, start in _simple_starts(families, guess):
            # Start from members with few terms, which are quick; the climb can add more.
            short = [index for index in family.starts if family.axes[1][index[1]] < 3]
            found.append((*_pursue(search, replace(family, starts=short), start), families))
            close = max(found, key=itemgetter(0))[0] > search.leader - _DEFICIT
            if corner.gain < 2 * _LEAST_GAIN and not close:
                break
    best = max(found, key=itemgetter(0), default=None)
    if best is None or best[0] < search.leader - _DEFICIT:
        return None
    score, start, located, families = best
    long = [] if start.earlier else [families.algebraic, families.ringing]
    climbs = [
        (*search.climb(start.family(family, times)), family)
        for family in (families.relaxation, families.polynomial, *long)
    ]
    higher, index, family = max(climbs, key=itemgetter(0))
    if higher > score + _DEFICIT:  # then the simple families may have misplaced the onset
        _pursue(search, replace(family, starts=[index[:-1]]), replace(start, step=_FIRST_STEP))
    search.climb(replace(start, earlier=_SMALL).family(located, times))
    return start


def _pursue(search: Search, family: Family, start: Start) -> tuple[float, Start, Family]:
    """Find the family's best onset, and climb from there."""
    likelihood = search.likelihood
    # Compressed data are exact only near the onset for which they were compressed.
    for _ in range(1 + likelihood.compressed):
        start, index = _locate(likelihood.near(start.time), family, start, search.leader)
        family = replace(family, starts=[index])
    return search.climb(start.family(family, likelihood.record.times))[0], start, family


def _span(times: Array) -> tuple[float, float]:
    return float(times[LEAST_SIDE - 2]), float(times[-LEAST_SIDE])


def _simple_starts(families: Families, guess: Start) -> Iterator[tuple[Family, Start]]:
    """A corner, from a baseline also a gradual start, and a jump."""
    yield families.geometric, guess
    if not guess.earlier:
        yield families.flat_start, guess
    yield families.geometric, replace(guess, jumps=True)


def _locate(
    likelihood: Likelihood, family: Family, start: Start, leader: float
) -> tuple[Start, Index]:
    """Improve the time and the family's member by turns, while the leader is within reach."""
    times = likelihood.record.times
    span = _span(times)

    @cache
    def score(index: Index, time: float) -> float:
        inside = span[0] <= time <= span[1]
        return likelihood.log_evidence(start.prior(family[index], time)) if inside else -math.inf

    time, step = start.time, start.step
    index = max(family.starts, key=partial(score, time=time))
    for _ in range(_MAX_MOVES):
        here = score(index, time=time)
        sides = {side: score(index, time=side) - here for side in (time - step, time + step)}
        following = min(int(np.searchsorted(times, time, "right")), times.size - 1)
        gap = float(times[following] - times[following - 1])
        # The samples cannot place a jump within their gap.
        in_gap = start.jumps and step < gap
        if max(sides.values()) > _LEAST_RISE and not in_gap:
            time, step = max(sides, key=sides.__getitem__), 1.5 * step
        elif sum(sides.values()) < -2 and not in_gap:  # the step is over √2 deviations of τ
            step /= 2.5
        else:
            better = max(neighbours(family, index), key=partial(score, time=time))
            rise = score(better, time=time) - here
            if rise < _LEAST_RISE or here + _REACH * rise < leader + _HANDICAP:
                if in_gap:
                    time, step = min(float(times[following]) - gap / 2, span[1]), gap / 3
                break
            index = better
    return replace(start, time=time, step=step), index
