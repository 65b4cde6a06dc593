"""What decides how the coefficients of f fall: its growth, and the points where it is not smooth.

A term t^p of f at 0 gives coefficients of order k^(−p−1−α/2), unless it is a polynomial. A term
|t − t₀|^p at t₀ > 0 gives k^(−p/2−3/4)·cos(2√(k t₀) + φ), by Fejér's formula for ℓ_k. All that is
smooth gives coefficients that fall faster than any power.
"""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
import sympy
from flint import arb

from proofs_checks.reference.precision import working_bits
from verify.experiment.evaluation import (
    check_arguments,
    log2_size,
    refined_values,
    root_weight,
    values,
)
from verify.experiment.formula import Expression, T
from verify.experiment.local_series import NoSeriesError, Power, Series, is_polynomial, series_at

MAX_REACH = 20_000
_MAX_POINTS = 16
_BITS = 700  # more than twice those of the longest number in a formula
_BISECTIONS = 160
_FAR = 100  # beyond this t, a harmless part such as 1/(1 + exp(exp(t))) may overflow
SCAN = np.concatenate(
    (
        np.geomspace(1e-12, 1e-2, 200, endpoint=False),
        np.linspace(0.1, 20, 1000, endpoint=False) ** 2,
        np.geomspace(400, 1e12, 400),
    )
) * (1 + 1e-3 / math.pi)  # off the round numbers, where a formula may be 0/0


@dataclass(frozen=True)
class Point:
    """A point where f may fail to be smooth, with its series to the right of it."""

    t: arb
    series: Series
    decays: set[tuple[Fraction, int]]  # γ and j of each k^(−γ)·(ln k)^j that it brings

    def radian(self, degree: int) -> float:
        """The distance from this point over which the phase of ℓ_degree grows by one radian."""
        return 1 / degree + math.sqrt(float(self.t) / degree)

    def is_resolved(self, degree: int) -> bool:
        """Whether, one radian of ℓ_degree away, the largest term is among the first six powers."""
        log2_x = math.log2(self.radian(degree))
        terms = self.series.terms
        sizes = {key: log2_size(a) + float(key[0]) * log2_x for key, a in terms.items()}
        largest = max(sizes, key=sizes.__getitem__, default=None)
        return largest is None or largest[0] < self.series.lowest + 6


@dataclass(frozen=True)
class Survey:
    """The singular points and the size of a function in L_{2,w}, from a scan of 1e-12 to 1e12."""

    expression: Expression
    alpha: Fraction
    points: list[Point]  # rising from t = 0
    log2_sizes: list[float]  # of f√(wt) at the scanned t, whose square gives ‖f‖² in ln t

    @property
    def roughest(self) -> tuple[Fraction, int, float] | None:
        """γ, j and t of the point whose coefficients, k^(−γ)·(ln k)^j, fall most slowly."""
        found = [(*decay, float(point.t)) for point in self.points for decay in point.decays]
        return min(found, key=lambda entry: (entry[0], -entry[1]), default=None)

    @property
    def log2_size(self) -> float:
        return max(self.log2_sizes)

    def kinks(self, bits: int) -> list[Point]:
        """The points t > 0 within reach where f is not smooth."""
        reach = self.reach(bits)
        return [point for point in self.points[1:] if point.decays and point.t < reach]

    def reach(self, bits: int) -> float:
        """The t beyond which f√w is below 2^(−bits) of its largest."""
        last = np.flatnonzero(np.array(self.log2_sizes) - self.log2_size > -bits)[-1]
        if SCAN[last] > MAX_REACH:
            raise ValueError(
                f"f√w still matters at t = {MAX_REACH:,}, too far out to compute the norm; "
                "give a function that grows more slowly than e^(t/2)"
            )
        return float(SCAN[last + 1])


def survey(expression: Expression, alpha: Fraction, mu: float) -> Survey:
    """Survey f, with every term that matters to a norm of smoothness up to μ."""
    with working_bits(_BITS):
        grid = [arb(t) for t in SCAN.tolist()]
        sizes = _log2_sizes(expression, alpha, grid)
        points = [_origin(expression, alpha, math.ceil(mu) + 11)]
        for t in _candidate_points(expression, grid):
            points.append(_interior(expression, t, 2 * math.ceil(mu) + 10))
    found = Survey(expression, alpha, points, sizes)
    _check_growth(sizes)
    if found.roughest and found.roughest[0] <= Fraction(1, 2):
        pole = found.roughest[2]
        remedy = "remove the pole" if pole else "raise alpha"
        raise ValueError(
            f"f√w is not square-integrable at t = {pole:.6g}, so no mu would do; {remedy}"
        )
    return found


def _log2_sizes(expression: Expression, alpha: Fraction, grid: list[arb]) -> list[float]:
    """log₂|f√(wt)| on the grid."""
    found = refined_values(expression, grid, 10, [arb(0)] * len(grid))
    with working_bits(64):
        sizes = [
            log2_size(value * root_weight(t, alpha) * t.sqrt())
            for t, value in zip(grid, found, strict=True)
        ]
    for t, value in zip(grid, found, strict=True):
        if not value.is_finite() and t < _FAR:
            check_arguments(expression, t)
            raise ValueError(f"the formula has no finite value at t = {float(t):.3g}; check it")
    if max(sizes) == -math.inf:  # every ball contains 0, which a very wide one does too
        inexact = (t for t, value in zip(grid, found, strict=True) if not value.is_zero())
        check_arguments(expression, next(inexact, grid[0]))
        raise ValueError(
            f"f is 0, or its terms cancel to 1,200 digits, at all {len(grid):,} points sampled, "
            "so it cannot be scaled to norm 1; give another function"
        )
    return sizes


def _check_growth(sizes: list[float]) -> None:
    remedy = "give a function that grows more slowly than e^(t/2)"
    if max(sizes) in (sizes[-1], math.inf):
        if min(map(abs, sizes)) > 1e9:  # a factor such as exp(exp(99)) hides the growth
            raise ValueError("the values of f lie far outside the range of float64; scale f")
        raise ValueError(f"f√w is not square-integrable at infinity, so no mu would do; {remedy}")
    if sizes[-1] > max(sizes) - 1e6:  # e^(−t/10⁵) has lost that many bits by the end of the scan
        raise ValueError(f"f√w falls too slowly for the tail of the norm to be known; {remedy}")


def _origin(expression: Expression, alpha: Fraction, order: int) -> Point:
    series = _series(expression, arb(0), 1, order)
    # An integer power loses one logarithm, and without any is a polynomial.
    logs = {(p, j - is_polynomial((p, 0))) for p, j in series.terms}
    decays = {(p + 1 + alpha / 2, j) for p, j in logs if j >= 0}
    return Point(arb(0), series, decays)


def _interior(expression: Expression, t: arb, order: int) -> Point:
    right, left = (_series(expression, t, side, order) for side in (1, -1))

    def continues(power: Power) -> bool:
        """Whether the term has one integer power and one coefficient on both sides of t."""
        after, before = (series.terms.get(power, arb(0)) for series in (right, left))
        return is_polynomial((power[0], 0)) and after.overlaps(before * (-1) ** int(power[0]))

    logs = {(p, j - continues((p, j))) for p, j in right.terms | left.terms}
    return Point(t, right, {(p / 2 + Fraction(3, 4), j) for p, j in logs if j >= 0})


def _series(expression: Expression, t: arb, side: int, order: int) -> Series:
    try:
        return series_at(expression, t, side, order)
    except NoSeriesError:
        raise ValueError(
            f"the formula has no short series in powers and logarithms at t = {float(t):.6g}, "
            "so the tail of the norm is unknown; give a function that is tamer there"
        ) from None


def _candidate_points(expression: Expression, grid: list[arb]) -> list[arb]:
    """The t > 0 where an argument is 0 or dips towards it: kinks, poles and narrow peaks."""
    found: list[arb] = []
    for node in sympy.ordered(expression.atoms(sympy.Function, sympy.Pow)):
        is_entire = node.func in (sympy.sin, sympy.cos) or (
            node.is_Pow and node.exp.is_Integer and node.exp > 0
        )
        if not is_entire:
            for t in itertools.islice(_zeros_and_dips(node.args[0], grid), _MAX_POINTS):
                if not any(t.overlaps(other) for other in found):
                    found.append(t)
    return sorted(found, key=float)


def _zeros_and_dips(u: Expression, grid: list[arb]) -> Iterator[arb]:
    heights, slope = values(u, grid), u.diff(T)
    for i in range(1, len(grid) - 1):
        left, middle, right = heights[i - 1 : i + 2]
        if left * middle < 0:
            yield _bisect(u, grid[i - 1], grid[i])
        elif middle * right > 0 and _is_dip(abs(left), abs(middle), abs(right)):
            bottom = _bisect(slope, grid[i - 1], grid[i + 1])
            if values(u, [bottom])[0] * middle < 0:  # two zeros between neighbouring points
                yield _bisect(u, grid[i - 1], bottom.mid())
                yield _bisect(u, bottom.mid(), grid[i + 1])
            else:
                yield bottom


def _is_dip(left: arb, middle: arb, right: arb) -> bool:
    """Whether the middle height is the least, and under half of a neighbour."""
    return middle < min(left, right) and 2 * middle < max(left, right)


def _bisect(u: Expression, low: arb, high: arb) -> arb:
    """A ball around the point between `low` and `high` where u changes its sign."""
    start = values(u, [low])[0]
    for _ in range(_BISECTIONS):
        middle = ((low + high) / 2).mid()
        low, high = (middle, high) if values(u, [middle])[0] * start > 0 else (low, middle)
    return arb(high, 2 * (high - low))
