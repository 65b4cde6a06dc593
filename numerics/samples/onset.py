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
from numerics.samples.breaks import LEAST_SIDE, Corner, baseline_rows, sharpest_corner
from numerics.samples.evidence import Likelihood
from numerics.samples.priors import Families, Family, Index, Prior, prior_families
from numerics.samples.search import Search, neighbours
from numerics.validation import Array

# The prior probability of each kind of break, against 1 for a smooth curve.
_ODDS = 0.01
# Smooth signals seldom give a corner that gains more than this.
_LEAST_GAIN = 10.0
# A start this far below the leader, in log weight, is not pursued.
_DEFICIT = 3.0
# A smaller rise in log evidence is not worth a move.
_LEAST_RISE = 0.1
# A climb is given up if this many more of its last rise would not pay for the onset, whose
# prior probability costs about the handicap.
_REACH, _HANDICAP = 10, 8.0
_MAX_MOVES = 40
_FIRST_STEP = 0.005
_STEPS = np.arange(-12, 13)


@dataclass(frozen=True)
class Start:
    """How and when the transient starts; `step` is about a standard deviation of that time."""

    time: float
    step: float
    jumps: bool
    on_a_curve: bool

    def prior(self, prior: Prior, time: float) -> Prior:
        """g(u − time) − g(0) from `time` on, for g under `prior`, plus any jump or old curve."""
        prior = prior.trimmed()
        basis, columns = prior.basis, prior.factor.shape[1]
        modes = tuple(mode._replace(onset=time) for mode in basis.modes)
        copies = 2 if self.on_a_curve else 1
        by_degree = prior.factor.reshape(basis.size, -1, columns)
        factor = np.kron(np.eye(copies), by_degree).astype(float).reshape(-1, copies * columns)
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
            _ODDS * self.step * onsets.size,
        )


def search_onsets(
    search: Search, likelihood: Likelihood, u: Array, y: Array, sigma: Array
) -> Start | None:
    """Add to `search` the priors with an onset, if the samples, with noise `sigma`, suggest one.

    Returns the best start, if it is in the running.
    """
    times = np.unique(u)
    if times.size < 2 * LEAST_SIDE:
        return None
    first, last = _span(times)
    summits = []
    corner = sharpest_corner(u, y, sigma, likelihood.correlation)
    for guess in _guesses(u, corner, baseline_rows(y, sigma)):
        if not first <= guess.time <= last:
            continue
        families = prior_families(times[times >= guess.time] - guess.time, likelihood.data)
        for family, start in _pilots(families, guess):
            # The long members are slow, and the climb reaches them if they are needed.
            short = [index for index in family.starts if index[1] <= family.shape[1] // 2]
            score, start = _pursue(search, likelihood, replace(family, starts=short), start, times)
            summits.append((score, start, families))
            hopeful = max(summits, key=itemgetter(0))[0] > search.best - _DEFICIT
            if corner.gain < 2 * _LEAST_GAIN and not hopeful:
                break
    if not summits:
        return None
    score, start, families = max(summits, key=itemgetter(0))
    if score < search.best - _DEFICIT:
        return None
    near = likelihood.near(start.time)
    climbs = [
        (*search.climb(start.family(family, times), near), family)
        for family in _others(families, start)
    ]
    higher, index, family = max(climbs, key=itemgetter(0))
    if higher > score + _DEFICIT:  # then the pilots' time may be wrong
        start = replace(start, step=_FIRST_STEP)
        _pursue(search, likelihood, replace(family, starts=[index[:-1]]), start, times)
    return start


def _pursue(
    search: Search, likelihood: Likelihood, family: Family, start: Start, times: Array
) -> tuple[float, Start]:
    """Find the family's best onset, and climb from there."""
    # Compressed data are exact only near the onset for which they were compressed.
    for _ in range(2 if likelihood.compressed else 1):
        start, index = _locate(likelihood.near(start.time), family, start, times, search.best)
        family = replace(family, starts=[index])
    return search.climb(start.family(family, times), likelihood.near(start.time))[0], start


def _span(times: Array) -> tuple[float, float]:
    return float(times[LEAST_SIDE - 2]), float(times[-LEAST_SIDE])


def _guesses(u: Array, corner: Corner, flat: int) -> Iterator[Start]:
    yield Start(float(u[flat - 1]), _FIRST_STEP, jumps=False, on_a_curve=False)
    if corner.gain > _LEAST_GAIN:
        yield Start(corner.time, _FIRST_STEP, jumps=False, on_a_curve=True)


def _pilots(families: Families, guess: Start) -> Iterator[tuple[Family, Start]]:
    """A kink, from a baseline also a gradual start, and a jump."""
    yield families.geometric, guess
    if not guess.on_a_curve:
        yield families.flat_start, guess
    yield families.geometric, replace(guess, jumps=True)


def _others(families: Families, start: Start) -> list[Family]:
    # Two curves double the columns, which makes the long families too slow.
    long = [] if start.on_a_curve else [families.algebraic, families.ringing]
    return [families.relaxation, families.polynomial, *long]


def _locate(
    likelihood: Likelihood, family: Family, start: Start, times: Array, leader: float
) -> tuple[Start, Index]:
    """Improve the time and the family's member by turns, while the leader is within reach."""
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
        elif sum(sides.values()) < -2 and not in_gap:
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
