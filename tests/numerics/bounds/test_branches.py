"""A quick test for each special case, refusal and shortcut of `numerics.bounds`.

Most take α = 0, where there is no search in t. A shortcut is tested by counting calls.
"""

import math
from unittest.mock import Mock

import numpy as np
import pytest
from scipy.optimize import OptimizeResult

from numerics import AccuracyWarning, Problem, lp_norm
from numerics.bounds import (
    best_level,
    fewest_coefficients,
    guaranteed,
    least_error,
    levels,
    method_weights,
    minimax,
    optimal,
    paper_lower,
    pointwise,
    worst_case,
)
from numerics.bounds.logarithms import log_norm
from numerics.bounds.pointwise import RootOptions, pointwise_minimax
from numerics.bounds.terms import exact_degree, scan_points, terms_at
from tests.numerics.bounds.strategies import at_level

INF = math.inf
PROBLEM = Problem(0, 1, 3.2, 2, 2, 1e-5)


@pytest.fixture
def spy(monkeypatch):
    """Record the calls of a module's function, which still does its work."""

    def install(module, name):
        monkeypatch.setattr(module, name, Mock(wraps=getattr(module, name)))
        return getattr(module, name)

    return install


def error(problem, method, N=None, rho=0.5):
    return worst_case(problem, method_weights(problem, method, N, rho)).value


# Arguments and limits


def test_a_users_weights_are_checked_and_copied():
    mine = np.array([1, 1, 0.5])
    assert method_weights(PROBLEM, mine).tolist() == mine.tolist()
    assert not np.shares_memory(method_weights(PROBLEM, mine), mine)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: method_weights(PROBLEM, "fejer"), "choose from .* optimal"),
        (lambda: method_weights(PROBLEM, [1, 1], 5), "needs 6 weights"),
        (lambda: method_weights(PROBLEM, "optimal", 40_001), "limit of 40,000"),
        (lambda: worst_case(PROBLEM, np.ones(40_002)), "limit of 40,000"),
        (lambda: minimax(Problem(1, 1, 2, 2, 2, 1e-10)), "N = 100,000, past the limit of 10,000"),
        (lambda: minimax(Problem(1, 1, 1.01, 1, 1, 1e-320)), r"N = about 10\^316"),
        (lambda: minimax(Problem(1, 41, 50, 2, 2, 0.1)), "at most 40"),
        (lambda: minimax(Problem(1, 1, 1.5 + 1e-9, 2, 2, 0.1)), "too close"),
        (lambda: best_level(PROBLEM, "optimal"), "no best N"),
        (lambda: best_level(PROBLEM, [1, 1]), "fixed N"),
        (lambda: fewest_coefficients(PROBLEM, 0), "positive"),
        (lambda: guaranteed(Problem(0, 1, 1e101, 2, 2, 0.1), [1, 1]), r"limit of 1e\+100"),
        (lambda: paper_lower(Problem(200, 1, 4, 2, 2, 0.1)), "outside the range of float64"),
    ],
)
def test_bad_input_is_refused_with_its_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_the_default_level_is_the_papers_and_four_times_that_for_optimal():
    N = PROBLEM.truncation_level()
    assert method_weights(PROBLEM, "hann").size == N + 1
    assert method_weights(PROBLEM, "optimal").size == 4 * N + 1


# The worst case


def test_the_log_of_a_norm_allows_an_infinite_exponent_and_a_zero_vector():
    assert log_norm(np.array([1.0, 3.0]), INF) == 3
    assert log_norm(np.array([-INF, -INF]), 2) == -INF


def test_for_alpha_zero_the_worst_point_is_the_origin_and_is_not_searched_for():
    assert scan_points(PROBLEM, 2000).size == 1
    assert worst_case(PROBLEM, np.ones(9)).t == minimax(PROBLEM).t == 0


def test_if_only_the_first_term_counts_the_worst_point_is_the_peak_of_the_weight():
    problem = Problem(2, 1, 60, 2, 2, 0.5)  # ℓ_1′ is constant, and √w peaks at t = α
    points = worst_case(problem, [0]).t, minimax(problem, 0).t
    assert points == pytest.approx([2, 2], rel=1e-3)  # the last step of the search in log t


@pytest.mark.parametrize("p", [1, 2])
def test_for_s_1_the_extremal_function_is_one_term_and_the_bound_is_attained(p):
    problem, nu = Problem(0, 1, 3, 1, p, 1e-3), np.ones(6)
    worst = worst_case(problem, nu)
    extremal = worst.extremal()
    assert extremal.coefficients == pytest.approx([0, 0, 0, 0, 0, 0, -(6.0**-3)])
    assert lp_norm(extremal.noise, p) == pytest.approx(1e-3)
    assert extremal.noise @ np.arange(6) == pytest.approx(worst.noise)  # |g_k(0)| = k
    assert guaranteed(problem, nu) == pytest.approx(worst.value, rel=2e-6)  # rounded up by 1e-6


@pytest.mark.parametrize("nu", [[1.0], [0.0, 0.0, 0.0, 0.0]])
@pytest.mark.parametrize("p", [1, 2])
def test_a_method_that_reads_nothing_has_no_noise(nu, p):
    worst = worst_case(Problem(0, 2, 9, 2, p, 0.5), nu)
    assert worst.noise == 0
    assert not worst.extremal().noise.any()


# The minimax error


def test_without_n_the_minimax_error_admits_methods_that_read_every_coefficient():
    assert minimax(PROBLEM).dual == pytest.approx(minimax(PROBLEM, 4000).dual, rel=1e-9)
    assert minimax(PROBLEM).dual < minimax(PROBLEM, 2 * PROBLEM.truncation_level()).dual


def test_without_data_the_minimax_error_is_that_of_the_zero_method():
    assert minimax(PROBLEM, 0).dual == pytest.approx(worst_case(PROBLEM, [0]).value, rel=1e-12)


@pytest.mark.parametrize(("s", "p"), [(2, 2), (1, INF), (INF, 1), (INF, INF)])
@pytest.mark.parametrize("level", [1.0001, 20.5])
def test_the_primal_and_dual_values_meet(s, p, level):
    assert 0 < minimax(at_level(0, 1, 1, s, p, level)).gap < 2e-5  # 1e-5 is taken off the primal


def test_for_infinite_s_and_p_the_minimax_error_needs_no_root(spy):
    solve = spy(pointwise, "_balanced_shares")
    minimax(at_level(0, 1, 1, INF, INF, 20.5))
    solve.assert_not_called()


def test_a_root_too_far_away_to_bracket_still_gives_the_minimax_error(spy):
    steps = spy(pointwise, "_solve_logit")
    # With so large a μ only c_1 counts, and the noise hides δ of it.
    assert minimax(Problem(0, 1, 1e99, 2, 3, 0.25)).dual == pytest.approx(0.25, rel=1e-6)
    assert steps.call_count < 200  # doubling the step up to 1e99 would take 330 for each search


def test_a_gap_between_the_primal_and_dual_values_gives_a_warning():
    with pytest.warns(AccuracyWarning, match="primal and dual values"):
        found = minimax(Problem(0, 1, 1e20, 1e9, 1, 1e-30))
    assert found.gap > 1e-4


@pytest.mark.parametrize(("a", "b", "most_steps"), [(0.3, 0.3, 0), (0.1, 0.8, 8), (0.8, 1e-7, 8)])
def test_the_logit_equation_is_solved_in_few_newton_steps(spy, a, b, most_steps):
    v, steps = np.linspace(-30, 30, 61), spy(pointwise, "softplus")
    z = pointwise._solve_logit(a, b, v)
    assert b * np.logaddexp(0, -z) - a * np.logaddexp(0, z) == pytest.approx(v, abs=1e-12)
    assert steps.call_count <= most_steps


def test_the_search_for_a_root_stops_at_a_first_guess_that_is_good_enough(spy):
    (terms,) = terms_at(PROBLEM, 2000, np.array([-50.0]))
    steps = spy(pointwise, "_solve_logit")
    pointwise_minimax(PROBLEM, terms, None, RootOptions(enough=0.0))
    assert steps.call_count == 1


def test_the_search_in_t_reuses_earlier_methods_and_roots(spy):
    problem, solve = at_level(0.5, 1, 1.7, 2, 2, 38), spy(least_error, "pointwise_minimax")
    search = least_error._HardestPoint(problem, exact_degree(problem, 76), None)
    log_t = np.linspace(-8, 0, 12)
    values = search.profile(log_t)
    assert search.log_t == log_t[values.argmax()]
    assert solve.call_count < log_t.size / 2
    assert all(call.args[-1].guess is not None for call in solve.call_args_list[1:])


# The method optimal


def test_optimal_keeps_all_coefficients_if_they_end_before_the_order():
    assert method_weights(Problem(0, 3, 6, 2, 2, 1e-5), "optimal", 2).tolist() == [1, 1, 1]


def test_for_infinite_s_and_p_optimal_keeps_just_the_terms_that_can_exceed_the_noise():
    nu = method_weights(Problem(0, 1, 3, INF, INF, 5.5**-3), "optimal", 8)
    assert nu.tolist() == [1, 1, 1, 1, 1, 1, 0, 0, 0]


def test_optimal_improves_on_its_start_and_keeps_it_if_the_optimiser_fails(monkeypatch):
    problem = at_level(0, 1, 1, 1, 2, 6)
    optimised = error(problem, "optimal")
    monkeypatch.setattr(optimal, "minimize", lambda _, x, **__: OptimizeResult(x=x))
    start = error(problem, "optimal")
    monkeypatch.setattr(optimal, "minimize", lambda _, x, **__: OptimizeResult(x=x - 50))
    assert optimised < start == error(problem, "optimal")


# The choice of N


def test_the_best_level_is_followed_beyond_the_first_range_searched():
    problem = at_level(0, 1, 3, 1, INF, 40)
    best = best_level(problem, "hann", 0.01)
    assert 3 * problem.truncation_level() < best.N
    assert best.error < min(error(problem, "hann", best.N + i, 0.01) for i in (-2, 2))


def test_a_best_level_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(levels, "MAX_LENGTH", 40)
    with pytest.raises(ValueError, match="past the limit of 40; raise rho"):
        best_level(PROBLEM, "hann")


@pytest.mark.parametrize("method", ["hann", "optimal"])
def test_the_fewest_coefficients_may_lie_beyond_the_papers_level(method):
    problem = at_level(0, 1, 1.7, 2, 2, 6)
    accuracy = 0.999 * error(problem, method, 6)
    assert fewest_coefficients(problem, accuracy, method).N == 7
    assert fewest_coefficients(problem, accuracy / 2, method) is None


def test_the_fewest_coefficients_are_found_although_the_error_zigzags(monkeypatch):
    def zigzag(_, nu):
        N = nu.size - 1
        return Mock(value=1 / (N + 2.5 * (N % 2)))

    monkeypatch.setattr(levels, "worst_case", zigzag)
    for N in range(3, 30, 2):
        assert fewest_coefficients(PROBLEM, 1 / (N + 2.4), "hann").N == N


def test_a_loose_accuracy_needs_only_the_first_coefficient():
    assert fewest_coefficients(PROBLEM, 1e9).N == 1


def test_a_constant_error_that_is_small_enough_gives_the_lowest_level():
    assert levels._first_below(lambda N: 1.0, 2.0, 3, 40) == 3


def test_an_error_that_levels_off_is_still_bracketed_in_few_steps():
    falling = Mock(side_effect=lambda N: 1 + (100 / N) ** 4)
    assert levels._first_below(falling, 1 + 0.99e-4, 1, 40_000) == 1003
    assert falling.call_count < 50  # plain false position takes 32,000
