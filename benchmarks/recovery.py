"""How near the N that `recover` reads from the data comes to the best N.

    make bench BENCH=recovery

Each figure is the error at the chosen N over the least error that the same method has at any N
on the same noisy coefficients. The errors are weighted suprema, on a grid of 16 points to a wave.
"""

import itertools
import warnings
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from numerics import (
    AccuracyWarning,
    recover,
    sphere_noise,
    summation_weights,
    weighted_basis,
    weighted_sum,
)
from numerics.examples import OSCILLATION, RECIPROCAL
from numerics.supremum import search_grid
from numerics.validation import Array

METHODS = ("hann", "vallee-poussin", "fourier")
DELTAS = (1e-5, 1e-6, 1e-7, 1e-8)
COUNTS = (50, 150, 400)  # coefficients in the file
DRAWS = 10
TARGET = 3.0
GRID_DEGREE = 400
T_MAX = 60  # the errors peak near t = 0, and the grid beyond only costs time


class Case(NamedTuple):
    name: str
    alpha: float
    order: int
    coefficients: Array
    t: Array
    truth: Array


def cases() -> Iterator[Case]:
    """The paper's examples as it scales them, and two other sequences."""
    for alpha in (0.5, 1.0):
        t = search_grid(GRID_DEGREE, alpha)[1:]
        t = t[t < T_MAX]
        for example, mu, orders in (
            (OSCILLATION, 3.2 if alpha == 0.5 else 3.4, (1, 2)),
            (RECIPROCAL, 4.0, (2, 3)),
        ):
            norm = example.norm(alpha, mu)
            coefficients = example.coefficients(max(COUNTS), alpha) / norm
            for order in orders:
                truth = example.weighted_derivative(t, alpha, order) / norm
                yield Case(example.name, alpha, order, coefficients, t, truth)
        k = np.arange(5000.0)
        for name, coefficients in (
            ("(k+1)^-6", (k + 1) ** -6),
            ("cos(k) e^-√k", 1e-3 * np.cos(k) * np.exp(-np.sqrt(k))),
        ):
            yield Case(name, alpha, 1, coefficients, t, weighted_sum(coefficients, t, alpha, 1))


def measure(case: Case, rng: np.random.Generator) -> Iterator[tuple[str, str, int, float]]:
    """(method, what is known, count, ratio) for each draw of the noise."""
    for count, method in itertools.product(COUNTS, METHODS):
        basis = weighted_basis(count - 1, case.t, case.alpha, case.order)
        levels = range(1, count)
        weights = np.array(
            [np.pad(summation_weights(method, N), (0, count - 1 - N)) for N in levels]
        )
        for delta, _ in itertools.product(DELTAS, range(DRAWS)):
            noisy = case.coefficients[:count] + sphere_noise(rng, count, delta)
            errors = np.abs((weights * noisy) @ basis - case.truth).max(axis=1)
            for known, given in (("δ", delta), ("nothing", None)):
                N = recover(noisy, case.alpha, delta=given, order=case.order, method=method).N
                yield method, known, count, errors[N - 1] / errors.min()


def main() -> None:
    warnings.simplefilter("ignore", AccuracyWarning)  # a draw that warns is counted all the same
    rng, ratios = np.random.default_rng(2026), defaultdict(lambda: defaultdict(list))
    for case in cases():
        for method, known, count, ratio in measure(case, rng):
            ratios[method, case.name, known][count].append(ratio)
    by_count = "".join(f"{count:6}" for count in COUNTS)
    print(
        f"{'method':16}{'function':14}{'known':8} draws median   90 %  worst  median at{by_count}"
    )
    for (method, name, known), groups in sorted(ratios.items()):
        values = np.concatenate(list(groups.values()))
        median, high, worst = np.percentile(values, [50, 90, 100])
        figures = f"{values.size:6}{median:7.2f}{high:7.1f}{worst:7.0f}{'':11}"
        figures += "".join(f"{np.median(groups[count]):6.2f}" for count in COUNTS)
        verdict = "" if median <= TARGET else f"  above {TARGET:g}"
        print(f"{method:16}{name:14}{known:8}{figures}{verdict}")


if __name__ == "__main__":
    main()
