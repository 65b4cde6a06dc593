"""U_k, the guaranteed bound and the paper's lower bound."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from mpmath import mp

from numerics import Problem, lp_norm, weighted_sum, weighted_supremum
from numerics.bounds import guaranteed, method_weights, paper_lower, paper_lower_log10, worst_case
from numerics.bounds.explicit import _log_remainder, log_envelope
from numerics.norms import dual_exponent
from proofs_checks.reference import c_bar
from proofs_checks.reference.small_problems import envelope

PROBLEM = Problem(0.5, 1, 3.2, 2, 2, 1e-5)


def log_u(k, alpha, r):
    return log_envelope(np.array([float(k)]), alpha, r)[0]


@given(st.integers(0, 400_000), st.floats(0, 1000) | st.floats(0, 2), st.integers(1, 40))
def test_the_rounding_error_of_the_envelope_is_far_below_the_margin_of_guaranteed(m, alpha, r):
    with mp.workdps(400):  # t₋ cancels for a tiny α
        expected = float(mp.log(envelope(m + r, alpha, r)))
    assert log_u(m + r, alpha, r) == pytest.approx(expected, abs=1e-8)


@given(st.integers(0, 150), st.floats(0, 500) | st.floats(0, 3), st.integers(1, 6))
def test_envelope_bounds_the_supremum_within_a_modest_factor(m, alpha, r):
    unit = np.eye(m + r + 1)[-1]
    peak = weighted_supremum(lambda t: weighted_sum(unit, t, alpha, r), m + r, alpha).value
    assert -1e-12 <= log_u(m + r, alpha, r) - math.log(peak) <= math.log(1.1 if alpha < 3 else 25)


def test_guaranteed_is_linear_in_the_radius_and_the_noise():
    nu = method_weights(PROBLEM, "hann")
    doubled = Problem(0.5, 1, 3.2, 2, 2, 2e-5)
    assert guaranteed(doubled, nu, 2) == pytest.approx(2 * guaranteed(PROBLEM, nu), rel=1e-12)


@pytest.mark.parametrize("s", [1, 2, math.inf])
def test_guaranteed_is_sharp_at_alpha_zero(s):
    problem = Problem(0, 1, 2.05 - 1 / s, s, 2, 1e-3)
    nu = method_weights(problem, "vallee-poussin")
    assert 1 < guaranteed(problem, nu) / worst_case(problem, nu).value < 1 + 1e-5


@pytest.mark.parametrize("alpha", [0, 0.5, 100, 500])
def test_paper_lower_is_the_formula_of_theorem_4_2(alpha):
    problem = Problem(alpha, 2, 4, 2, 1, 1e-6)
    expected = c_bar(alpha, 2) * mp.mpf(4) ** -1.5 / 81 * mp.mpf(1e-6) ** (1.5 / 3.5)
    assert paper_lower_log10(problem) == pytest.approx(float(mp.log10(expected)), rel=1e-13)
    if alpha < 500:
        assert paper_lower(problem) == pytest.approx(float(expected), rel=1e-11, abs=0)
    else:
        with pytest.raises(ValueError, match=r"10\^-14.*outside the range of float64"):
            paper_lower(problem)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((PROBLEM, []), "non-empty"),
        ((PROBLEM, [1, math.nan]), "finite"),
        ((PROBLEM, [1, 1], 0), "radius"),
        ((Problem(0, 300, 400, 2, 2, 0.5), np.ones(100_000)), "outside the range"),
    ],
)
def test_guaranteed_refuses_bad_input_with_its_cause(arguments, message):
    with pytest.raises(ValueError, match=message):
        guaranteed(*arguments)


@pytest.mark.parametrize(("alpha", "r"), [(0, 1), (0.5, 2), (3, 1), (20, 3), (500, 2)])
@pytest.mark.parametrize("s", [1, 2, math.inf])
def test_the_bound_on_the_tail_of_the_bias_exceeds_its_sum(alpha, r, s):
    k = np.arange(5001.0, 500_000)
    terms = np.exp(log_envelope(k, alpha, r) - (r + 3) * np.log(k))
    bound = math.exp(_log_remainder(Problem(alpha, r, r + 3, s, 2, 0.5), 5000))
    assert lp_norm(terms, dual_exponent(s)) <= bound
