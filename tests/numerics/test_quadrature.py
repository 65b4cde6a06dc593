import math

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from mpmath import mp
from scipy.special import logsumexp

from numerics import gauss_laguerre, laguerre_function
from proofs_checks import reference
from tests.strategies import alphas, degrees

sizes = degrees(3000).map(lambda n: n + 1)


@given(sizes, alphas(), st.floats(0, 1))
@example(1, 500.0, 0.0)
@example(2, 244.69, 1.0)
@example(2, 0.0, 0.0)
@example(128, 0.0, 1.0)
@example(128, 0.3, 0.0)
@example(128, 50.0, 1.0)
@example(129, 50.0, 0.0)
@example(20_000, 0.5, 0.0)
@example(20_000, 0.5, 1.0)
def test_a_node_and_its_weight_match_the_reference(n, alpha, share):
    rule = gauss_laguerre(n, alpha)
    assert rule.nodes.size == n
    assert np.all(np.diff(rule.nodes) > 0)
    i = round(share * (n - 1))
    x = float(rule.nodes[i])
    value, slope = (reference.weighted_derivative(n, x, alpha, r) for r in (0, 1))
    assert abs(value / slope) <= 1e-13 * x  # Newton's step to the true node
    with mp.workdps(30):
        exact = (alpha - 1) * mp.log(x) - x - 2 * mp.log(abs(slope))
    # The weight goes like x^α e^(−x), so it inherits the node's error times x + α.
    assert abs(rule.log_weights[i] - exact) <= 1e-13 * (x + alpha + 10)


@given(sizes, alphas(), st.floats(0, 1))
def test_moments_are_exact_up_to_degree_2n_minus_1(n, alpha, share):
    rule, power = gauss_laguerre(n, alpha), round(share * (2 * n - 1))
    moment = logsumexp(rule.log_weights + power * np.log(rule.nodes))
    assert moment == pytest.approx(math.lgamma(alpha + power + 1), rel=1e-14, abs=1e-12)


def test_the_largest_rule_has_the_trace_of_its_jacobi_matrix():
    n, alpha = 100_000, 1.5
    nodes = gauss_laguerre(n, alpha).nodes
    assert math.fsum(nodes) == pytest.approx(n * (n + alpha), rel=1e-13)
    assert math.fsum(1 / nodes) == pytest.approx(n / (alpha + 1), rel=1e-13)


@given(sizes, alphas())
def test_the_plain_weights_integrate_against_dt(n, alpha):
    rule = gauss_laguerre(n, alpha)
    square = laguerre_function(n - 1, rule.nodes, alpha) ** 2  # it reaches the last node
    assert rule.plain_weights.min() > 0
    # A weight is rounded as a logarithm, of the size of its node and of ln Γ(α+1).
    assert rule.plain_weights @ square == pytest.approx(1, abs=1e-13 + 4e-15 * (n + alpha))


def test_a_rule_unpacks_and_takes_a_scale():
    x, w = rule = gauss_laguerre(20, 1, scale=1e-6)
    assert w @ x**2 == pytest.approx(6e-18, rel=1e-13, abs=0)  # ∫ t² (t/s) e^(−t/s) dt = 6s³
    assert rule.plain_weights @ (x * np.exp(-1e6 * x)) == pytest.approx(1e-12, rel=1e-13, abs=0)


def test_rules_on_which_other_libraries_fail():
    rule = gauss_laguerre(400, alpha=1)
    found = rule.nodes[0], rule.weights[0], rule.nodes[-1], gauss_laguerre(27).weights[-2]
    known = 0.009153365692114494, 1.394348955687402e-4, 1560.789202274329, 9.209310916917908e-35
    assert found == pytest.approx(known, rel=1e-13, abs=0)
    assert rule.alpha == 1


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: gauss_laguerre(0), "nodes n must be at least 1"),
        (lambda: gauss_laguerre(100_001), "limit of 100,000"),
        (lambda: gauss_laguerre(3, -1), "alpha must exceed -1"),
        (lambda: gauss_laguerre(3, scale=1e308), "nodes leave the range"),
        (lambda: gauss_laguerre(3, 200).weights, "use log_weights"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
