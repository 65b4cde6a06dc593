"""The accuracy and speed of `laguerre_polynomial`, `convert`, `+` and `integ`.

    make bench BENCH=calculus

The exact coefficients come from monomials in high precision. An error is relative to the largest
exact coefficient. Each coefficient that goes in is first moved by up to a rounding of the largest,
as computed coefficients are.
"""

import operator
import warnings
from functools import partial

import numpy as np
from mpmath import mp
from numpy.polynomial import Laguerre
from scipy.special import eval_genlaguerre

from benchmarks.everyday import DEGREES, POINTS, points, print_row, ratio
from benchmarks.timing import best_times, report, require_agreement, within
from numerics import LaguerreSeries, laguerre_polynomial
from tests.numerics.exact_series import converted, integrated

RNG = np.random.default_rng(0)
N = 100


def exact_polynomial(k, t, alpha):
    """L_k^α(t), from the plain recurrence at 60 digits."""
    with mp.workdps(60):
        t, alpha, before, value = mp.mpf(t), mp.mpf(alpha), 0, 1
        for j in range(k):
            following = ((2 * j + alpha + 1 - t) * value - (j + alpha) * before) / (j + 1)
            before, value = value, following
        return float(value)


def polynomial_accuracy():
    """Against the largest of 41 values within a quarter of a wave on either side of t."""
    print_row("L_k^α: worst error, degree", ["ours", "scipy"])
    for k in (100, 1000, 10_000, 100_000):
        errors = []
        for alpha, t in [(a, t) for a in (-0.9, 0.3, 49.9) for t in (1e-3, 1.7, 310.0)]:
            near = (np.sqrt(t) + np.linspace(-1, 1, 41) * min(k**-0.5, t**0.5)) ** 2
            size = np.abs(laguerre_polynomial(k, near, alpha)).max()
            found = np.array([laguerre_polynomial(k, t, alpha), eval_genlaguerre(k, alpha, t)])
            errors.append(np.abs(found - exact_polynomial(k, t, alpha)) / size)
        print_row(f"  {k:,}", [f"{error:.0e}" for error in np.max(errors, axis=0)])


def rounding_error(operation, exact, coefficients, alpha):
    rounded = coefficients + 2.0**-53 * np.abs(coefficients).max() * RNG.uniform(-1, 1, N + 1)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        found = operation(LaguerreSeries(rounded, alpha)).coefficients
    truth = exact(coefficients)
    return f"{np.abs(found - truth).max() / np.abs(truth).max():.0e}" + "*" * bool(caught)


def magnification():
    k = np.arange(N + 1)
    kinds = {"random": RNG.standard_normal(N + 1), "(−1)^k": (-1.0) ** k, "2^(−k)": 0.5**k}
    print_row(f"degree {N}; * warns; c_k =", kinds)
    for alpha, target in [(1, 0), (2.5, 0), (10, 0), (20, 0), (40, 0), (0, 2), (0, 10), (0, 20)]:
        operation = operator.methodcaller("convert", target)
        exact = partial(converted, alpha=alpha, target=target)
        errors = [rounding_error(operation, exact, c, alpha) for c in kinds.values()]
        print_row(f"  α from {alpha} to {target}", errors)
    for alpha, r in [(0, 1), (0, 20), (2, 1), (2, 20), (10, 1), (20, 1), (40, 1)]:
        operation, exact = operator.methodcaller("integ", r), partial(integrated, alpha=alpha, r=r)
        errors = [rounding_error(operation, exact, c, alpha) for c in kinds.values()]
        print_row(f"  integ({r}) at α = {alpha}", errors)


def worst_cell(work, cells):
    measured = f"{min(cells):.2f}× to {max(cells):.2f}× the time"
    report(work, measured, "≤ 1.5", max(cells) <= 1.5)


def polynomial_speed():
    def cell(k, t, alpha):
        own = partial(laguerre_polynomial, k, t, alpha)
        return ratio(own, partial(eval_genlaguerre, k, alpha, t))

    cells = []
    for alpha in (0.0, 0.3):
        print_row(f"L_k^α, α = {alpha:g} : eval_genlaguerre", [f"{count:,}" for count in POINTS])
        for k in DEGREES:
            cells += [cell(k, points(k, count), alpha) for count in POINTS]
            print_row(f"  degree {k}", [f"{entry:.2f}" for entry in cells[-len(POINTS) :]])
    worst_cell("laguerre_polynomial : eval_genlaguerre", cells)
    for count in (1, 100, 1000):
        tables = [cell(np.arange(k + 1)[:, None], points(k, count), 0.3) for k in DEGREES[:-1]]
        worst_cell(f"every degree up to 5 … 100, {count:,} point(s)", tables)


def series_speed():
    def cell(own, peer):
        require_agreement(own().convert(0).coefficients, peer().coef)
        return operator.truediv(*best_times(own, peer, seconds=0.5))

    sums, integrals, mixed_sums, other_integrals = [], [], [], []
    for degree in (*DEGREES, 10_000, 99_999):
        a, b = RNG.standard_normal((2, degree + 1))
        f, g, p, q = LaguerreSeries(a), LaguerreSeries(b), Laguerre(a), Laguerre(b)
        sums.append(cell(partial(operator.add, f, g), partial(operator.add, p, q)))
        integrals.append(cell(f.integ, p.integ))
        # numpy has only α = 0, so it does less than these two.
        h = LaguerreSeries(b, 1)
        times = best_times(partial(operator.add, f, h), partial(operator.add, p, q), seconds=0.5)
        mixed_sums.append(operator.truediv(*times))
        other_integrals.append(operator.truediv(*best_times(h.integ, q.integ, seconds=0.5)))
    worst_cell("f + g, degree 5 to 99,999 : numpy", sums)
    worst_cell("integ, degree 5 to 99,999 : numpy", integrals)
    worst_cell("f + g in α = 0 and 1 : numpy in α = 0", mixed_sums)
    worst_cell("integ in α = 1 : numpy in α = 0", other_integrals)


def growth():
    large, small = (LaguerreSeries(RNG.standard_normal(n), 2.3) for n in (100_000, 10_000))
    for name, operation in {
        "raise α by 1": lambda f: f.convert(3.3),
        "lower α by 1": lambda f: f.convert(1.3),
        "f + f′": lambda f: f + f.deriv(),
        "integ": LaguerreSeries.integ,
    }.items():
        within(f"ten times N, {name}", partial(operation, large), partial(operation, small), 15)
    (seconds,) = best_times(partial(small.convert, 2))
    report("a fractional step of α, N = 10,000", f"{seconds:.2f} s", None, None)


def speed():
    np.ones(3_000_000)  # until a large array has been freed, page faults slow every other one
    for part in (polynomial_speed, series_speed, growth):
        part()


if __name__ == "__main__":
    for part in (polynomial_accuracy, magnification, speed):
        part()
