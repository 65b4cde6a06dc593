"""One weighted series beside numpy's `lagval`, in a process of its own.

`lagval` allocates an array for each operation. In a new process the C library returns that
memory to the system each time, and page faults are most of the cost. Once a larger array has been
freed it keeps the memory, and `lagval` is about three times as fast. Both states are measured.
"""

import os

import numpy as np
from numpy.polynomial.laguerre import lagval

from benchmarks.timing import faster, require_agreement
from numerics import weighted_sum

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


def compare(state):
    for engine, name, target in (("numpy", "numpy path", 3), ("numba", "kernel", 20)):
        require_agreement(ours(engine)(), with_lagval())
        faster(f"series, {name} : lagval, {state}", ours(engine), with_lagval, target)


if __name__ == "__main__":
    compare("new process")
    np.ones(3_000_000)
    compare("warm heap")
