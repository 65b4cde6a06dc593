"""The functions of section 5, the Post–Widder formula and the quantities of Lemma 4.1."""

import math

import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from mpmath import mp

from numerics import post_widder
from numerics.block import block_sum, log_block_constant
from numerics.examples import OSCILLATION, RECIPROCAL
from proofs_checks import reference
from tests.strategies import alphas, degrees, magnitudes, orders


@given(degrees(4000), alphas(100))
@example(499, 0.0)
@example(500, 0.0)
@example(900, 50.0)
@example(150, 100.0)
@example(1000, 100.0)
def test_f1_coefficients_match_the_reference(k, alpha):
    exact = [float(reference.f1_coefficient(j, alpha)) for j in (k, k + 1)]
    # They change sign, so the next one helps to set the scale.
    assert abs(OSCILLATION.coefficients(k, alpha)[k] - exact[0]) <= 1e-11 * max(map(abs, exact))


@given(degrees(1000), alphas(100))
def test_F_coefficients_match_the_reference(k, alpha):
    exact = float(reference.F_coefficient(k, alpha))
    assert RECIPROCAL.coefficients(k, alpha)[k] == pytest.approx(exact, rel=1e-12, abs=0)


@given(magnitudes(1e-12, 500), orders, st.one_of(st.none(), alphas(100)))
def test_derivatives_match_the_reference(t, order, alpha):
    def fast(function):
        if alpha is None:
            return function.derivative(t, order)
        return function.weighted_derivative(t, alpha, order)

    # Each is the exponential of a rounded number that reaches 700 in size.
    exact = float(reference.F_derivative(t, order, alpha))
    assert fast(RECIPROCAL) == pytest.approx(exact, rel=1e-12, abs=1e-300)
    exact, beside = (float(reference.f1_derivative(x, order, alpha)) for x in (t, t * 1.01))
    assert abs(fast(OSCILLATION) - exact) <= 1e-11 * max(abs(exact), abs(beside), 1e-300)


def test_derivatives_at_the_ends_of_the_half_line():
    assert OSCILLATION.derivative([0, 1e308], 2).tolist() == [0, 0]
    assert OSCILLATION.weighted_derivative(0, 1, 3) == pytest.approx(15 / 8)
    assert RECIPROCAL.weighted_derivative([0, 1e308]) == pytest.approx([1 / 3, 0])
    assert RECIPROCAL.derivative(1) == pytest.approx(1 / 4)


def test_the_default_weight_has_alpha_0():
    assert OSCILLATION.coefficients(1) == pytest.approx(OSCILLATION.coefficients(1, 0))


def test_a_block_away_from_its_default_point():
    assert block_sum(3, 0, 1, t=0) == pytest.approx(-(4 + 5 + 6))


@given(alphas(6), magnitudes(0.01, 2.9))
@example(0.5, 0.05)
@example(12.0, 8.0)
def test_the_norm_of_f1_includes_its_tail(alpha, gap):
    mu = 3 + alpha / 2 - gap
    exact = float(reference.f1_norm(alpha, mu, dps=15))
    assert OSCILLATION.norm(alpha, mu) == pytest.approx(exact, rel=1e-12)


@given(st.sampled_from([0, 0.5, 7.25]), magnitudes(0.1, 6))
@example(0.5, 25.0)
def test_the_norm_of_F_matches_the_reference(alpha, mu):
    exact = float(reference.F_norm(alpha, mu, dps=15))
    assert RECIPROCAL.norm(alpha, mu) == pytest.approx(exact, rel=1e-12)


@given(magnitudes(1e-1, 1e4), st.integers(1, 100))
def test_post_widder_matches_the_reference(x, order):
    exact = float(reference.F_post_widder(x, order))
    # The logarithms of its three factors reach 700, and are rounded there.
    assert post_widder(RECIPROCAL.derivative, x, order) == pytest.approx(exact, rel=1e-12, abs=0)


def test_post_widder_keeps_signs_and_zeros():
    assert post_widder(lambda t, r: t - 1, [0.5, 1, 2], 1) == pytest.approx([-4, 0, 0.125])


@given(degrees(300), alphas(50), st.integers(1, 5))
def test_lemma_BE_quantities_match_the_reference(extra, alpha, r):
    exact = float(reference.block(r + extra, alpha, r))
    assert block_sum(r + extra, alpha, r) == pytest.approx(exact, rel=1e-12, abs=0)
    logarithm = float(mp.log(reference.c_bar(alpha, r)))
    assert log_block_constant(alpha, r) == pytest.approx(logarithm, rel=1e-14)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: OSCILLATION.norm(0.5, 3.25), "finite only for mu < 3"),
        (lambda: OSCILLATION.derivative([0, 1], 3), "unbounded at t = 0"),
        (lambda: OSCILLATION.derivative(1e-300, 9), "derivative of f1 exceeds"),
        (lambda: OSCILLATION.coefficients(3, 101), "alpha must be at most 100"),
        (lambda: RECIPROCAL.norm(0, 101), "mu must be at most 100"),
        (lambda: RECIPROCAL.derivative(1, 101), "order must be at most"),
        (lambda: RECIPROCAL.weighted_derivative(1, 0, 101), "order must be at most"),
        (lambda: post_widder(RECIPROCAL.derivative, [1, 0], 2), "x must be positive"),
        (lambda: post_widder(RECIPROCAL.derivative, 1, 0), "order must be at least 1"),
        (lambda: post_widder(RECIPROCAL.derivative, 1e-320, 1), "r/x exceeds"),
        (lambda: post_widder(lambda t, r: math.nan, 1, 1), "derivative of F must be finite"),
        (lambda: post_widder(lambda t, r: 1.0, 1e-200, 1), "approximation exceeds"),
        (lambda: block_sum(2, 0, 3), "N must be at least 3"),
        (lambda: block_sum(33_334, 0, 1), "N must be at most the limit of 33,333"),
        (lambda: block_sum(2, 0, 0), "order r must be at least 1"),
        (lambda: log_block_constant(0, 0), "order r must be at least 1"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
