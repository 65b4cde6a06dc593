"""The references against the explicit sum in sympy and mpmath, and at their limits."""

import math
from fractions import Fraction

import pytest
import sympy as sp
from mpmath import mp

from proofs_checks import reference
from proofs_checks.compare import real

HALF = Fraction(1, 2)


def by_definition(k, t, alpha, r, dps):
    x, alpha, t = sp.Symbol("x"), sp.Rational(alpha), sp.Rational(t)
    polynomial = sp.assoc_laguerre(k, alpha, x).diff(x, r).subs(x, t)
    scale = sp.sqrt(sp.factorial(k) / sp.gamma(k + alpha + 1) * t**alpha * sp.exp(-t))
    return mp.mpf((polynomial * scale).evalf(dps + 10))


@pytest.mark.parametrize("t", [0, Fraction(1, 1000), Fraction(22, 7), 90, 10**7])
@pytest.mark.parametrize(
    ("k", "alpha", "r"), [(0, 0, 0), (9, 0, 2), (20, Fraction(7, 3), 3), (4, 500, 4), (2, HALF, 3)]
)
def test_weighted_derivative_has_every_digit_right(k, t, alpha, r):
    value = reference.weighted_derivative(k, t, alpha, r, dps=1000)
    with mp.workdps(1010):
        assert mp.almosteq(value, by_definition(k, t, alpha, r, 1000), mp.mpf("1e-1000"), 0)


def test_values_that_overflow_or_cancel_elsewhere():
    assert float(reference.laguerre_function(1000, 3000)) == 0.0050857666474989045
    assert float(reference.laguerre_function(100.0, 100, 100)) == 0.033935099618317541


def test_exact_zeros_are_zero():
    assert reference.laguerre_function(1, 100, 99) == 0
    assert reference.weighted_derivative(3, Fraction(10, 3), Fraction(1, 3), 2) == 0
    assert reference.block(1, Fraction(1, 3), 1, Fraction(7, 3)) == 0


@pytest.mark.parametrize("t", [Fraction(1, 10**9), 300_000, 10**30])
def test_the_largest_degree_satisfies_the_three_term_recurrence(t):
    k, alpha = 99_999, 500
    below, at, above = (reference.laguerre_function(k + step, t, alpha) for step in (-1, 0, 1))
    with mp.workdps(40):
        right = mp.sqrt((k + 1) * (k + 1 + alpha)) * above + mp.sqrt(k * (k + alpha)) * below
        assert at != 0
        assert mp.almosteq(real(2 * k + 1 + alpha - t) * at, right, mp.mpf("1e-27"), 0)


def test_block_and_weighted_sum_add_the_same_terms():
    point = Fraction(1, 60)
    with mp.workdps(60):
        expected = sum(by_definition(k, point, HALF, 2, 50) for k in range(7, 12))
        for value in (
            reference.block(5, HALF, 2, dps=50),
            reference.weighted_sum([0] * 7 + [1] * 5, point, HALF, 2, dps=50),
        ):
            assert mp.almosteq(value, expected, mp.mpf("1e-50"), 0)


def test_c_bar():
    with mp.workdps(1010):
        expected = mp.mpf("0.7039") / mp.gamma(3.5) / mp.root(12, 4)
        assert mp.almosteq(reference.c_bar(HALF, 2, dps=1000), expected, mp.mpf("1e-1000"), 0)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: reference.laguerre_function(100_001, 1), "k must be at most"),
        (lambda: reference.laguerre_function(1.5, 1), "an integer"),
        (lambda: reference.laguerre_function(1, -1), "t must be at least"),
        (lambda: reference.laguerre_function(1, math.nan), "finite"),
        (lambda: reference.laguerre_function(1, math.inf), "finite"),
        (lambda: reference.laguerre_function(1, 1, -1), "alpha must exceed -1"),
        (lambda: reference.laguerre_function(1, 0, -HALF), "infinite at t = 0"),
        (lambda: reference.c_bar(-HALF), "alpha must be at least"),
        (lambda: reference.laguerre_function(1, 1, 501), "alpha must be at most"),
        (lambda: reference.laguerre_function(1, 1, dps=5000), "dps must be at most"),
        (lambda: reference.laguerre_function(100_000, 1 + Fraction(1, 10**900)), "too long"),
        (lambda: reference.weighted_derivative(3, 1, 0, HALF), "an integer"),
        (lambda: reference.block(2, 0, 3), "r ≤ N"),
        (lambda: reference.block(10_001), "N must be at most"),
        (lambda: reference.block(501, t=1), "N must be at most 500"),
    ],
)
def test_bad_input_is_refused(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
