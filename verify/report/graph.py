"""What rests on what, laid out in rows: each statement stands below all its premises."""

import graphlib
import itertools
from collections import defaultdict
from collections.abc import Mapping, Sequence
from statistics import fmean
from typing import NamedTuple

from scipy.optimize import isotonic_regression

from proofs_checks.claim import Claim
from proofs_checks.premises import chain
from verify.verification import Finding

# In pixels: a box, the room that a passing arrow takes, a gap, and from one row to the next.
_BOX, _BEND_WIDTH, _GAP, _ROW = (96, 34), 2, 10, 80
_SWEEPS = 12

# A statement's id, or the place where an arrow passes through a row: (from, to, row).
Point = str | tuple[str, str, int]


class Graph(NamedTuple):
    nodes: dict[str, tuple[int, int]]  # the centre of each statement's box
    edges: list[str]  # SVG paths
    width: int
    height: int
    box: tuple[int, int] = _BOX


def draw(tops: Sequence[Claim], findings: Mapping[str, Finding]) -> Graph | None:
    """The graph of `tops` and the statements behind them; None if it has a circle or no arrow."""
    premises = direct_premises(tops, {name: claim for name, (claim, _) in findings.items()})
    try:
        rows = _rows(premises)
    except graphlib.CycleError:
        return None
    routes: list[list[Point]] = [
        [first, *((first, last, row) for row in range(rows[first] + 1, rows[last])), last]
        for last in premises
        for first in premises[last]
    ]
    if not routes:
        return None
    row_of = {
        point: rows[point] if isinstance(point, str) else point[2]
        for point in itertools.chain(premises, *routes)
    }
    x = _columns(row_of, [pair for route in routes for pair in itertools.pairwise(route)])
    margin = _BOX[0] // 2 + 2
    centres = {
        point: (round(x[point] - min(x.values())) + margin, row * _ROW + _BOX[1] // 2 + 2)
        for point, row in row_of.items()
    }
    return Graph(
        {name: centres[name] for name in premises},
        [_path([centres[point] for point in route]) for route in routes],
        max(column for column, _ in centres.values()) + margin,
        max(rows.values()) * _ROW + _BOX[1] + 4,
    )


def direct_premises(tops: Sequence[Claim], claims: Mapping[str, Claim]) -> dict[str, list[str]]:
    """For each numbered statement, those that it rests on other than through a third one."""
    chains = {name: chain(claim, claims) for name, claim in claims.items()}
    needed = {name for top in tops for name in (top.id, *chains[top.id])}
    shown = [
        name
        for name, claim in claims.items()
        if name in needed and name == claim.label and claim.kind != "definition"
    ]
    behind = {name: [other for other in shown if other in chains[name]] for name in shown}
    return {
        name: [p for p in behind[name] if not any(p in behind[q] for q in behind[name] if q != p)]
        for name in shown
    }


def _rows(premises: Mapping[str, list[str]]) -> dict[str, int]:
    """As high as its premises allow; then as low as its users allow, which shortens arrows."""
    order = list(graphlib.TopologicalSorter(premises).static_order())
    rows: dict[str, int] = {}
    for name in order:
        rows[name] = max((rows[premise] + 1 for premise in premises[name]), default=0)
    for name in reversed(order):
        users = [rows[user] - 1 for user in premises if name in premises[user]]
        if len(users) > len(premises[name]):
            rows[name] = min(users)
    return rows


def _columns(row_of: Mapping[Point, int], links: list[tuple[Point, Point]]) -> dict[Point, float]:
    """Move each row in turn as near to its neighbours' mean as its boxes allow."""
    neighbours = defaultdict(list)
    for upper, lower in links:
        neighbours[upper].append(lower)
        neighbours[lower].append(upper)
    x = dict.fromkeys(row_of, 0.0)
    rows = sorted(set(row_of.values()))
    for row in (rows + rows[::-1]) * _SWEEPS:
        wanted = {
            point: fmean([0, *(x[other] for other in neighbours[point])])  # 0 keeps it narrow
            for point in row_of
            if row_of[point] == row
        }
        points = sorted(wanted, key=wanted.__getitem__)
        widths = [_BOX[0] if isinstance(point, str) else _BEND_WIDTH for point in points]
        spacings = ((left + right) / 2 + _GAP for left, right in itertools.pairwise(widths))
        offsets = list(itertools.accumulate(spacings, initial=0.0))
        # Less its offset in a tight row, no box may lie left of the one before it.
        shifts = isotonic_regression([wanted[p] - o for p, o in zip(points, offsets, strict=True)])
        x |= zip(points, map(float, shifts.x + offsets), strict=True)
    return x


def _path(centres: Sequence[tuple[int, int]]) -> str:
    """Curves between the rows, and straight lines through them."""
    half = _BOX[1] // 2
    curves = [
        f"{x0} {y0 + half}C{x0} {y0 + _ROW // 2} {x1} {y1 - _ROW // 2} {x1} {y1 - half - 6}v6"
        for (x0, y0), (x1, y1) in itertools.pairwise(centres)
    ]
    return "M" + "L".join(curves)
