"""Our time over the peer's on everyday calls, without numba: `make bench BENCH=everyday`.

The points cover the range where the function lives, [0, 4N + 2]; one point is a Python float.
The peers are called as one would by hand, with no checks. No cell may be above 2, and the
geometric mean may not be above 1.
"""

import math
import os
from functools import partial

import numpy as np
from numpy.polynomial.laguerre import lagval
from scipy.special import eval_genlaguerre, gammaln, roots_genlaguerre

from benchmarks.timing import best_times, report, require_agreement
from numerics import LaguerreSeries, gauss_laguerre, laguerre_function, weighted_sum

DEGREES = (5, 10, 38, 100, 300)
POINTS = (1, 10, 30, 100, 1000, 10_000, 100_000)
SECONDS = 0.18  # for each cell


def normalised(k, t, alpha):
    exponent = gammaln(k + 1) - gammaln(k + alpha + 1) - t
    if alpha:
        exponent = exponent + alpha * np.log(t)
    return eval_genlaguerre(k, alpha, t) * np.exp(exponent / 2)


def function(alpha, k, t):
    return partial(laguerre_function, k, t, alpha), partial(normalised, k, t, alpha)


def plain_series(degree, t):
    c = np.random.default_rng(degree).standard_normal(degree + 1)
    series = LaguerreSeries(c)
    return lambda: series(t), lambda: lagval(t, c)


def weighted_series(degree, t):
    c = np.random.default_rng(degree).standard_normal(degree + 1)
    return lambda: weighted_sum(c, t), lambda: lagval(t, c) * np.exp(-t / 2)


def rule(alpha, n):
    return lambda: tuple(gauss_laguerre(n, alpha)), lambda: roots_genlaguerre(n, alpha)


CALLS = {
    "φ_k, α = 0 : eval_genlaguerre": partial(function, 0.0),
    "φ_k, α = 1/2 : eval_genlaguerre": partial(function, 0.5),
    "series(t) : lagval": plain_series,
    "series(t), out to t = 1,250": lambda N, t: plain_series(N, t * 1250 / (4 * N + 2)),
    "weighted_sum : lagval × weight": weighted_series,
}


def ratio(own, peer):
    require_agreement(own(), peer())
    mine, theirs = best_times(own, peer, seconds=SECONDS)
    return mine / theirs


def points(degree, count):
    t = (np.arange(count) + 0.4) / count * (4 * degree + 2)
    return float(t[0]) if count == 1 else t


def print_row(label, entries):
    print(f"{label:<34}" + "".join(f"{entry:>9}" for entry in entries), flush=True)


def grid():
    os.environ["LAGDIFF_ENGINE"] = "numpy"
    np.ones(3_000_000)  # until a large array has been freed, page faults slow lagval threefold
    cells = {}
    for name, pair in CALLS.items():
        print_row(name, [f"{count:,}" for count in POINTS])
        for degree in DEGREES:
            row = {
                f"{name}, degree {degree}, {count:,} point(s)": ratio(
                    *pair(degree, points(degree, count))
                )
                for count in POINTS
            }
            print_row(f"  degree {degree}", [f"{cell:.2f}" for cell in row.values()])
            cells |= row
    print_row("Gauss rule : roots_genlaguerre", DEGREES)
    for alpha in (0.0, 0.5):
        row = {f"Gauss rule, α = {alpha:g}, n = {n}": ratio(*rule(alpha, n)) for n in DEGREES}
        print_row(f"  α = {alpha:g}", [f"{cell:.2f}" for cell in row.values()])
        cells |= row
    best, worst = min(cells, key=cells.get), max(cells, key=cells.get)
    mean = math.exp(np.log(list(cells.values())).mean())
    print(f"best: {best}\nworst: {worst}")
    report("everyday calls, best cell", f"{cells[best]:.2f}× the time", None, None)
    report("everyday calls, worst cell", f"{cells[worst]:.2f}× the time", "≤ 2", cells[worst] <= 2)
    report(
        f"everyday calls, geometric mean of {len(cells)}", f"{mean:.2f}× the time", "≤ 1", mean <= 1
    )


if __name__ == "__main__":
    grid()
