"""The stated accuracy of 1e-4, against mpmath, closed forms, linear programs and brute force."""

import itertools
import math

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from scipy.optimize import linprog, minimize
from scipy.special import zeta

from numerics import Problem, weighted_basis
from numerics.bounds import method_weights, minimax, worst_case
from numerics.bounds.logarithms import log_norm
from numerics.bounds.pointwise import RootOptions, pointwise_minimax
from numerics.bounds.table import log_table
from numerics.bounds.terms import Shares, exact_degree, terms_at
from numerics.bounds.worst import error_profile
from proofs_checks.reference import small_problems as reference
from tests.numerics.bounds.strategies import at_level, exponents, problems

INF = math.inf


def small(problem, terms):
    return reference.SmallProblem(**vars(problem), terms=terms)


@pytest.mark.parametrize(
    ("setting", "expected"),
    [
        ((0.5, 1, 3.2, 2, 2, 1e-5), "1.1024e-03 1.2516e-03 1.2343e-03"),
        ((0.5, 2, 3.2, 2, 2, 1e-8), "4.2705e-03 4.8690e-03 4.3613e-03"),
        ((1, 2, 4, 2, 2, 1e-8), "1.2028e-04 1.3695e-04 1.3347e-04"),
    ],
)
def test_the_errors_in_the_papers_settings_keep_their_values(setting, expected):
    problem = Problem(*setting)
    weights = (method_weights(problem, name) for name in ("fourier", "vallee-poussin"))
    values = [minimax(problem).dual, *(worst_case(problem, nu).value for nu in weights)]
    assert " ".join(f"{value:.4e}" for value in values) == expected


@given(st.sampled_from([0, 0.5, 2.25]), st.integers(1, 2), exponents, exponents, st.integers(2, 5))
@example(0, 2, 1 + 1e-9, 1, 2)
@example(0, 2, 1.01, 2, 3)
def test_worst_case_agrees_with_mpmath(alpha, r, s, p, level):
    # At α = 0 the reference sums to infinity; elsewhere its cut costs (5/24)^7 = 2e-5 at most.
    problem = at_level(alpha, r, 7 if alpha else 0.05, s, p, level)
    nu = method_weights(problem, "hann", level)
    expected = reference.worst_case(small(problem, 24), nu)
    assert worst_case(problem, nu).value == pytest.approx(float(expected), rel=2e-5)


@pytest.mark.parametrize(("alpha", "r"), [(0, 2), (1.5, 1)])
@pytest.mark.parametrize(("s", "p"), [(1, 1), (2, 2), (3, 3), (INF, INF), (INF, 1)])
def test_minimax_agrees_with_mpmath(alpha, r, s, p):
    problem = at_level(alpha, r, 7, s, p, 2.5)
    expected = float(reference.minimax(small(problem, 15)))
    assert minimax(problem).dual == pytest.approx(expected, rel=2e-5)  # the cut: (3/15)^7


def test_a_slowly_converging_error_matches_its_closed_form():
    problem = Problem(0, 1, 2.05, INF, INF, 1e-4)
    kept = math.floor(1e4 ** (1 / 2.05))
    exact = 1e-4 * kept * (kept + 1) / 2 + zeta(1.05, kept + 1)
    assert minimax(problem).dual == pytest.approx(exact, rel=1e-6)
    assert worst_case(problem, np.ones(kept + 1)).value == pytest.approx(exact, rel=1e-6)


@pytest.mark.parametrize(("s", "p"), [(1, INF), (1, 2), (2, 1), (1.5, 4), (INF, 2), (3, INF)])
def test_minimax_agrees_with_a_general_optimiser(s, p):
    problem = at_level(1, 1, 7, s, p, 3.5)
    found, k = minimax(problem), np.arange(1, 21)
    g = np.abs(weighted_basis(20, found.t, 1, 1)[1:])
    unit = np.minimum(k**-problem.mu, problem.delta)
    balls = [(unit * k**problem.mu, s), (unit / problem.delta, p)]
    constraints = [
        {"type": "ineq", "fun": lambda x, a=scale, e=e: 1 - np.sum(np.abs(a * x) ** e)}
        for scale, e in balls
        if e < INF
    ]
    gain = g * unit / found.value
    result = minimize(
        lambda x: -gain @ x,
        np.full(20, 0.01),
        jac=lambda x: -gain,
        bounds=[(0, 1)] * 20,
        constraints=constraints,
        options={"ftol": 1e-12, "maxiter": 500},
    )
    assert -result.fun == pytest.approx(1, rel=1e-4)


@pytest.mark.parametrize("p", [1, 2])
def test_the_duality_gap_closes_just_above_the_limit_of_mu(p):
    assert minimax(at_level(0, 1, 2e-6, INF, p, 10)).gap < 2e-5


def test_minimax_from_leading_coefficients_is_a_linear_program():
    problem, N, k = at_level(0, 1, 1, 1, INF, 12), 7, np.arange(1, 200)
    bounds = [(0, problem.delta if index <= N else None) for index in k]
    program = linprog(-k, A_ub=[k**problem.mu], b_ub=[1], bounds=bounds)
    assert minimax(problem, N).dual == pytest.approx(-program.fun, rel=1e-5)
    assert minimax(problem, N).value > 1.1 * minimax(problem).value


@pytest.mark.parametrize("q", [1, 1.3, 2])
@pytest.mark.parametrize(
    ("alpha", "r", "t"), [(1e-3, 1, 1e-9), (0.5, 1, 1e-4), (0.5, 3, 1e-3), (20, 1, 2), (500, 1, 60)]
)
def test_the_tail_rule_agrees_with_summing_term_by_term(alpha, r, t, q):
    problem = Problem(alpha, r, r + 1 / q + 0.05, 2, 2, 0.5)
    sums = []
    for degree in (exact_degree(problem, 100), 40_000):
        (terms,) = terms_at(problem, degree, np.log([t]))
        sums.append(
            log_norm((terms.log_g - problem.mu * terms.log_k)[100:], q, terms.log_count[100:])
        )
    assert sums[0] == pytest.approx(sums[1], abs=2e-5)


@given(problems.filter(lambda problem: problem.alpha > 0), st.integers(0, 2**32))
def test_no_point_has_a_larger_error_than_the_worst_case(problem, seed):
    rng = np.random.default_rng(seed)
    nu = np.where(rng.random(80) < 0.1, rng.normal(size=80), 1.0)
    worst, degree = worst_case(problem, nu), exact_degree(problem, 79)
    everywhere = np.log(rng.uniform(0, math.sqrt(400 + 2 * problem.alpha), 60) ** 2)
    nearby = math.log(max(worst.t, 1e-300)) + rng.uniform(-2, 2, 60)
    errors = error_profile(problem, degree, Shares.of(nu, problem.r), np.r_[everywhere, nearby])
    assert errors.max() <= math.log(worst.value) + 1e-6


@pytest.mark.parametrize(
    ("degree", "alpha", "r"), [(3, 0, 3), (128, 0, 1), (129, 0.5, 1), (2500, 7, 40), (9000, 500, 2)]
)
def test_the_table_by_blocks_is_that_of_the_plain_recurrence(degree, alpha, r):
    t = np.geomspace(1e-22 + alpha / 200, 2 * (alpha + r) + 10, 14)
    plain = np.abs(weighted_basis(degree, t, alpha, r)[r:].T)
    difference = np.abs(np.exp(log_table(degree, t, alpha, r)) - plain)
    # Logarithms of up to a few thousand are added, each rounded to 1e-16 of its size.
    assert np.all(difference <= 1e-11 * np.maximum.accumulate(plain, axis=1) + 1e-300)


@pytest.mark.parametrize(("alpha", "p", "level"), [(8, INF, 3), (30, 1, 6), (2, 2, 2.2)])
def test_minimax_finds_the_highest_of_many_peaks(alpha, p, level):
    problem = at_level(alpha, 1, 0.05, 1, p, level)  # for s = 1 each k has a peak of its own
    found = minimax(problem)
    for terms in terms_at(problem, 2000, math.log(found.t) + np.linspace(-1.2, 1.2, 24)):
        pointwise = pointwise_minimax(problem, terms, None, RootOptions())
        assert pointwise.log_primal <= math.log(found.dual) + 1e-6


@pytest.mark.parametrize(("s", "p"), list(itertools.product([1, INF], repeat=2)))
def test_the_errors_are_continuous_at_the_ends_of_alpha_s_and_p(s, p):
    nearly = {1: 1 + 1e-8, INF: 1e8}
    corner, near = (
        at_level(0, 2, 0.05, s, p, 30),
        at_level(1e-14, 2, 0.05, nearly[s], nearly[p], 30),
    )
    nu = method_weights(corner, "hann")
    assert worst_case(near, nu).value == pytest.approx(worst_case(corner, nu).value, rel=1e-5)
    assert minimax(near).value == pytest.approx(minimax(corner).value, rel=1e-5)
