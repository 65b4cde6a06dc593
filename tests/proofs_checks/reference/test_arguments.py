"""The reference takes any real number, and mpmath can work with what it returns."""

import inspect
from fractions import Fraction

import numpy as np
import pytest
import sympy as sp
from mpmath import mp

from proofs_checks import reference

ROOT = sp.sqrt(3)
# Each function, with 0.75 standing where a real number may.
CALLS = {
    "F_coefficient": lambda f, x: f(5, x),
    "F_derivative": lambda f, x: f(x, 2, x),
    "F_norm": lambda f, x: f(x, x, dps=20),
    "F_post_widder": lambda f, x: f(x, 2),
    "block": lambda f, x: f(3, x, 2, x),
    "c_bar": lambda f, x: f(x, 2),
    "f1_coefficient": lambda f, x: f(5, x),
    "f1_derivative": lambda f, x: f(x, 2, x),
    "f1_norm": lambda f, x: f(x, x, dps=20),
    "laguerre_function": lambda f, x: f(5, x, x),
    "laguerre_polynomial": lambda f, x: f(5, -x, -x),
    "lp_norm": lambda f, x: f([x, 0, -2], 4 * x),
    "qualification_constant": lambda f, x: f([1, x, 0], x),
    "summation_weights": lambda f, x: f("hann", 10, x)[8],
    "truncation_level": lambda f, x: f(x / 1024, 2 * x, 4 * x),
    "weighted_derivative": lambda f, x: f(5, x, -x, 2),
    "weighted_sum": lambda f, x: f([x, 0, -x], x, x, 1),
    "wiener_norm": lambda f, x: f([x, 1, x], x, 2 * x),
}


@pytest.mark.parametrize("name", reference.__all__)
def test_every_function_takes_floats_exactly_and_constants_to_all_digits(name):
    function = getattr(reference, name)
    assert inspect.isfunction(function)
    value = CALLS[name](function, Fraction(3, 4))
    for kind in (mp.mpf, np.float32, sp.Float):
        assert CALLS[name](function, kind(0.75)) == value
    with mp.workdps(80):
        rounded = mp.sqrt(3) / 2
        expected = CALLS[name](function, rounded)
    with mp.workdps(60):
        assert abs(CALLS[name](function, ROOT / 2) - expected) <= 1e-59 * abs(expected)


def test_a_float_is_not_taken_for_the_decimal_that_it_prints_as():
    for tenth in (np.float32(0.1), np.longdouble(1) / 10):
        exact = 1 - Fraction(*tenth.as_integer_ratio())
        assert reference.laguerre_polynomial(1, tenth) == reference.lp_norm([exact], 1)


@pytest.mark.parametrize("pi", [mp.pi, sp.pi])
def test_a_constant_is_taken_to_as_many_digits_as_cancel(pi):
    with mp.workdps(400):
        near = +mp.pi
    value = reference.laguerre_polynomial(1, pi, mp.fsub(near, 1, exact=True))
    with mp.workdps(500):
        assert abs(value / (near - mp.pi) - 1) < 1e-30


def test_mpmath_can_solve_integrate_and_differentiate():
    with mp.workdps(50):
        assert (
            abs(mp.findroot(lambda t: reference.laguerre_function(2, t), 0.6) - 2 + mp.sqrt(2))
            < 1e-49
        )
        third = mp.diff(lambda t: reference.laguerre_function(0, t, dps=20), 2, 3)
        assert abs(third + mp.exp(-1) / 8) < 1e-49
    assert mp.quad(
        lambda t: reference.laguerre_function(2, t, ROOT) ** 2, [0, 9, mp.inf]
    ) == pytest.approx(1, abs=1e-13)


def test_its_own_results_are_arguments_however_small():
    tiny = reference.laguerre_function(0, 10**12)
    assert abs(reference.weighted_sum([tiny], 0) / tiny - 1) < 1e-14


@pytest.mark.parametrize(
    ("coefficients", "t", "alpha", "r"),
    [([3], 4, 0, 0), ([5, 0, 3], 2, 0, 2), ([1], 6, 3, 0), ([0, 1], 1, 0, 1)],
)
def test_a_sum_that_cancels_is_0_and_one_that_nearly_does_is_not(coefficients, t, alpha, r):
    x = sp.Symbol("x")
    basis = [
        sp.assoc_laguerre(k, alpha, x) * sp.sqrt(sp.factorial(k) / sp.factorial(k + alpha))
        for k in range(4)
    ]
    values = [term.diff(x, r).subs(x, t) for term in basis]
    last = (
        -sum(c * value for c, value in zip(coefficients, values, strict=False))
        / values[len(coefficients)]
    )
    assert reference.weighted_sum([*coefficients, last], t, alpha, r) == 0
    assert reference.weighted_sum([*coefficients, last + sp.Rational(1, 10**99)], t, alpha, r) != 0


def test_a_small_sum_of_unrelated_roots_is_not_taken_for_0():
    # At α = 1 and t = 0, ℓ₀ = 1 and ℓ₁ = √2.
    with mp.workdps(200):
        root = mp.sqrt(2)
        negated = -root
    value = reference.weighted_sum([negated, 1], Fraction(1, 10**300), 1)
    assert 0 < abs(value) < mp.mpf("1e-340")


@pytest.mark.parametrize(
    "value",
    [
        1j,
        mp.mpc(1, 1),
        sp.sqrt(-2),
        np.complex64(1),
        mp.inf,
        mp.nan,
        sp.oo,
        np.float32("inf"),
        sp.Symbol("a"),
    ],
    ids=repr,
)
def test_what_is_not_a_finite_real_number_is_called_so(value):
    with pytest.raises(ValueError, match="alpha must be a finite real number"):
        reference.c_bar(value)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: reference.f1_derivative(sp.pi / 4), "is 0, or too near 0"),
        (lambda: reference.c_bar(sp.log(6) - sp.log(2) - sp.log(3)), "cannot tell"),
        (lambda: reference.c_bar(1, ROOT), "r must be an integer"),
        (lambda: reference.c_bar(-ROOT), "at least 0"),
        (lambda: reference.laguerre_function(10_001, ROOT), "limit of 10,000"),
        (lambda: reference.f1_coefficient(10_001, ROOT), "limit of 10,000"),
        (lambda: reference.truncation_level(1 / sp.sqrt(2), 0.5), "cannot be resolved"),
    ],
)
def test_what_a_constant_cannot_give_is_refused(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
