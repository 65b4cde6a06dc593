"""The method `optimal` and the choice of N."""

import math

import numpy as np
import pytest
from scipy.optimize import linprog

from numerics import Problem, weighted_basis
from numerics.bounds import (
    best_level,
    fewest_coefficients,
    guaranteed,
    method_weights,
    minimax,
    worst_case,
)
from tests.numerics.bounds.strategies import at_level

INF = math.inf


def error(problem, method, N=None, rho=0.5):
    return worst_case(problem, method_weights(problem, method, N, rho)).value


@pytest.mark.parametrize(
    "setting", [(0.5, 1, 3.2, 1e-5), (1, 2, 3.4, 1e-8), (0.5, 2, 4, 1e-6), (1, 3, 4, 1e-7)]
)
def test_optimal_reaches_the_minimax_error_in_the_papers_settings(setting):
    problem = Problem(*setting[:3], 2, 2, setting[3])
    assert 1 <= error(problem, "optimal") / minimax(problem).value < 1.001


@pytest.mark.parametrize(("s", "p"), [(1, 1), (1, INF), (2, 1), (INF, 2), (INF, INF)])
def test_optimal_beats_the_papers_methods_at_their_best(s, p):
    problem = at_level(0.5, 1, 1, s, p, 20)
    rivals = min(best_level(problem, name).error for name in ("fourier", "vallee-poussin"))
    assert error(problem, "optimal") <= rivals * (1 + 1e-6)


@pytest.mark.parametrize(("rate", "s", "p", "level"), [(1, 1, INF, 6), (4, INF, 1, 12)])
def test_optimal_nears_the_minimax_error_where_only_one_point_matters(rate, s, p, level):
    problem = at_level(0, 1, rate, s, p, level)
    # Some weights attain it, but with a logit that is not piecewise linear.
    assert error(problem, "optimal") < 1.02 * minimax(problem, 4 * level).value


def test_optimal_reaches_the_minimax_error_for_a_very_large_mu():
    problem = Problem(1, 1, 1000, 1, INF, 1e-300)
    assert error(problem, "optimal") < 1.001 * minimax(problem).value


def test_where_optimal_misses_the_minimax_error_all_weights_do():
    """For s = 1, p = ∞, the least worst case over some t and k bounds all weights from below."""
    problem, k = at_level(3, 1, 0.3, 1, INF, 12), np.arange(1, 49)
    g = np.abs(weighted_basis(48, np.geomspace(0.03, 4, 60), 3, 1)[1:]).T
    lost, each_t = g * k**-problem.mu, np.eye(len(g))
    # Variables: ν_k, the bias at each t, and the ceiling on bias plus noise.
    bias_rows = np.c_[
        -np.tile(np.eye(48), (len(g), 1)) * lost.reshape(-1, 1),
        -np.repeat(each_t, 48, axis=0),
        np.zeros(lost.size),
    ]
    total_rows = np.c_[problem.delta * g, each_t, -np.ones(len(g))]
    least = linprog(
        np.eye(total_rows.shape[1])[-1],
        A_ub=np.r_[bias_rows, total_rows],
        b_ub=np.r_[-lost.ravel(), np.zeros(len(g))],
    ).fun
    assert 1.05 * minimax(problem).value < least <= error(problem, "optimal") < 1.005 * least


@pytest.mark.parametrize(
    ("problem", "method", "rho", "stop"),
    [
        (at_level(0, 1, 1.7, 2, 2, 90), "vallee-poussin", 0.5, 170),
        (at_level(0, 2, 0.05, INF, 1, 60), "fourier", 0.5, 90),
        (at_level(0, 1, 3, 1, INF, 20), "hann", 0.05, 70),
        (at_level(8, 1, 1, 1, 2, 4), "hann", 0.7, 16),
    ],
)
def test_the_chosen_levels_are_those_of_an_exhaustive_search(problem, method, rho, stop):
    levels = range(problem.r, stop)
    errors = {N: error(problem, method, N, rho) for N in levels}
    best = best_level(problem, method, rho)
    assert best.error == pytest.approx(min(errors.values()), rel=2e-5)
    assert best.error == pytest.approx(errors[best.N], rel=1e-5)
    for factor in (1.0005, 1.1, 1e9):
        expected = min(N for N in levels if errors[N] <= factor * best.error)
        assert expected == fewest_coefficients(problem, factor * best.error, method, rho).N
    assert fewest_coefficients(problem, 0.999 * best.error, method, rho) is None


def test_optimal_reaches_an_accuracy_that_the_fourier_sum_cannot():
    problem = at_level(0, 1, 1.7, 2, 2, 38)
    accuracy = 1.01 * minimax(problem).value
    level = fewest_coefficients(problem, accuracy, "optimal")
    assert fewest_coefficients(problem, accuracy) is None
    assert level.error <= accuracy < minimax(problem, level.N - 1).value


def test_the_best_level_is_found_where_the_peaks_of_bias_and_noise_cross():
    problem = at_level(200, 1, 0.05, 1, INF, 300)
    best = best_level(problem, "hann")
    levels = range(best.N - 6, best.N + 7)
    nearby = [worst_case(problem, method_weights(problem, "hann", N)) for N in levels]
    assert nearby[-1].t > 1.3 * nearby[0].t  # the worst point jumps from one peak to the other
    assert best.error <= min(worst.value for worst in nearby) * (1 + 1e-5)


@pytest.mark.parametrize(
    "problem", [at_level(0, 1, 0.05, 1, INF, 9), at_level(3, 1, 99, 1.01, 7, 9)]
)
def test_a_caller_who_traps_underflow_gets_the_same_numbers(problem):
    def numbers():
        nu = method_weights(problem, "optimal")
        attained = worst_case(problem, nu).extremal().attained
        return minimax(problem), best_level(problem), attained, guaranteed(problem, nu)

    with np.errstate(all="raise"):
        trapped = numbers()
    assert trapped == numbers()
