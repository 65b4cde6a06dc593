"""Our speed beside the peers', as ratios from one run: `make bench`.

The answers are compared first. Then the two sides are timed in turns, and the best time of each
counts. A missed target is reported; only a wrong answer stops the run.
"""

import os
import subprocess
import sys
import tracemalloc
from functools import partial

import jax
import numpy as np
from numpy.polynomial.laguerre import lagval
from scipy.special import roots_genlaguerre

from benchmarks import calculus, everyday, peers
from benchmarks.timing import best_times, faster, report, require_agreement, within
from numerics import gauss_laguerre, weighted_basis, weighted_sum
from proofs_checks import reference

RNG = np.random.default_rng(0)
N, POINTS = 318, 100_000
COEFFICIENTS = RNG.standard_normal(N + 1)
# The whole range where the series lives; a little further and the peers overflow.
T = np.linspace(0, 1300, POINTS)


def ours(engine, coefficients=COEFFICIENTS, t=T, alpha=0.0, order=0, threads=""):
    def run():
        os.environ.update(LAGDIFF_ENGINE=engine, LAGDIFF_THREADS=threads)
        return weighted_sum(coefficients, t, alpha, order)

    return run


def with_lagval(coefficients=COEFFICIENTS, t=T):
    return lagval(t, coefficients) * np.exp(-t / 2)


def one_series():
    # Until a large array has been freed, page faults make lagval three times slower than this.
    np.ones(3_000_000)
    orthax = partial(peers.orthax_series, jax.device_put(COEFFICIENTS), jax.device_put(T))
    bare = partial(peers.bare_clenshaw, COEFFICIENTS, T)
    for other in (ours("numba")(), with_lagval(), orthax(), bare() * np.exp(-T / 2)):
        require_agreement(other, ours("numpy")())
    faster("series, numpy path : lagval", ours("numpy"), with_lagval, 3)
    faster("series, kernel : lagval", ours("numba"), with_lagval, 20)
    faster("series, kernel : orthax under jit", ours("numba"), orthax, 1)
    within("series, kernel on one thread : bare Clenshaw", ours("numba", threads="1"), bare, 2)


def sparse_grid():
    """Too few points to interpolate, so this is the recurrence alone. It has no targets."""
    t = np.linspace(0, T[-1], 8000)
    lagval, bare = partial(with_lagval, t=t), partial(peers.bare_clenshaw, COEFFICIENTS, t)
    for engine in ("numpy", "numba"):
        require_agreement(ours(engine, t=t)(), lagval())
    faster("8,000 points, numpy path : lagval", ours("numpy", t=t), lagval)
    faster("8,000 points, kernel : lagval", ours("numba", t=t), lagval)
    within("8,000 points, kernel : bare Clenshaw", ours("numba", t=t), bare)


def derivative():
    t = T[::10]  # scipy needs seconds even for a tenth of the points
    scipy = partial(peers.scipy_derivative, COEFFICIENTS, t, 0.5, 2)
    expected = scipy()
    for engine, name in (("numpy", "numpy path"), ("numba", "kernel")):
        own = ours(engine, t=t, alpha=0.5, order=2)
        require_agreement(own(), expected)
        faster(f"α = 1/2, r = 2, {name} : eval_genlaguerre", own, scipy, 200)


def many_series():
    matrix, t = RNG.standard_normal((1000, N + 1)), T[::5]
    own, product = ours("numpy", matrix, t), partial(np.matmul, matrix, weighted_basis(N, t))
    require_agreement(own(), product())
    require_agreement(own()[-1], with_lagval(matrix[-1], t))
    within("1,000 series, 20,000 points : one BLAS product", own, product, 1.5)


def gauss_rules():
    own, scipy = partial(gauss_laguerre, 300, 0.5), partial(roots_genlaguerre, 300, 0.5)
    require_agreement(own().nodes / scipy()[0], 1)
    require_agreement(own().weights, scipy()[1])
    faster("Gauss rule, n = 300 : roots_genlaguerre", own, scipy, 1)
    large, small = (partial(gauss_laguerre, n, 0.5) for n in (100_000, 10_000))
    errors = []
    for x in large().nodes[[0, 1, 30, 1000, 20_000, 50_000, 90_000, -2, -1]].tolist():
        value, slope = (reference.weighted_derivative(100_000, x, 0.5, r) for r in (0, 1))
        errors.append(float(abs(value / slope)) / x)
    worst = np.max(errors)
    report("Gauss rule, n = 100,000: error of 9 nodes", f"{worst:.1e}", "≤ 1e-13", worst <= 1e-13)
    within("Gauss rule, n = 100,000 : n = 10,000", large, small, 15)


def peak_memory(function):
    tracemalloc.start()
    function()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak


def growth():
    longer, finer = RNG.standard_normal(10 * N + 1), np.linspace(0, T[-1], 10 * POINTS)
    for engine, name in (("numpy", "numpy path"), ("numba", "kernel")):
        within(f"ten times the points, {name}", ours(engine, t=finer), ours(engine), 12)
        within(f"ten times N, {name}", ours(engine, longer), ours(engine), 12)
        # Ten times the waves as well, so that interpolation saves less.
        within(
            f"ten times N and the range of t, {name}", ours(engine, longer, 10 * T), ours(engine)
        )
    base = peak_memory(ours("numpy"))
    both = peak_memory(ours("numpy", longer, finer))
    measured = f"{both / base:.1f}× ({both / 1e6:.1f} : {base / 1e6:.1f} MB)"
    report("memory, ten times N and ten times the points", measured, "≤ 10", both <= 10 * base)


def start_up():
    command = [sys.executable, "-m", "verify", "--help"]
    (seconds,) = best_times(partial(subprocess.check_output, command))
    report("lagdiff --help", f"{seconds:.2f} s", "≤ 0.3", seconds <= 0.3)


if __name__ == "__main__":
    print(f"N = {N}, {POINTS:,} points on [0, {T[-1]:g}], {os.cpu_count()} cores", flush=True)
    for part in (one_series, sparse_grid, derivative, many_series, gauss_rules, growth, start_up):
        part()
    everyday.grid()
    calculus.speed()
