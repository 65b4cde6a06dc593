"""The formulas that Coq proves for §5 are those that the Python reference evaluates.

Their text in Supplements/Section5.v is evaluated with mpmath, so these tests do not need Coq.
"""

import itertools
from fractions import Fraction

import pytest
from mpmath import mp

from proofs_checks import reference
from proofs_checks.compare import real
from proofs_checks.reference.example_norms import enclose_f1_coefficients
from proofs_checks.reference.precision import working_digits
from tests.proofs_checks.formal.coq_formulas import DIGITS, definition, evaluate

MODULE = "Supplements/Section5"
TOLERANCE = 1e-25  # At k = 30 the hypergeometric sum cancels up to ten of the digits.
ALPHAS = (Fraction(0), Fraction(1, 2), Fraction(7, 3), Fraction(20))
POINTS = (Fraction(1, 7), Fraction(5, 2))
DEGREES = (0, 1, 2, 7, 30)

NAMES = "f1 s1 q1 f1_by_product f1_by_hypergeometric F F_approximant F_factor F_integrand"
STATED = {name: definition(MODULE, name) for name in NAMES.split()}


@pytest.fixture(autouse=True)
def precision():
    with working_digits(DIGITS):
        yield


def agree(ours, theirs):
    return abs(ours / theirs - 1) <= TOLERANCE


def f1_sum(texts, name, alpha, k):
    """One of the two finite sums, with s and q as they are stated."""
    constants = f"let s1 := {texts['s1']} in let q1 := {texts['q1']} in "
    return evaluate(constants + texts[name], α=alpha, k=k)


def F_integral(texts, alpha, k):
    integral = mp.quad(lambda v: evaluate(texts["F_integrand"], α=alpha, k=k, v=v), [0, 4, mp.inf])
    return evaluate(texts["F_factor"], α=alpha, k=k) * integral


def hypergeometric_sum_agrees(texts, alpha=Fraction(7, 3), k=7):
    stated = f1_sum(texts, "f1_by_hypergeometric", alpha, k)
    return agree(stated, reference.f1_coefficient(k, alpha, dps=DIGITS))


def product_agrees(texts, alpha=Fraction(7, 3), k=7):
    stated = f1_sum(texts, "f1_by_product", alpha, k)
    return agree(stated, real(enclose_f1_coefficients(k + 1, alpha)[k]))


def integral_agrees(texts, alpha=Fraction(7, 3), k=7):
    return agree(F_integral(texts, alpha, k), reference.F_coefficient(k, alpha, dps=DIGITS))


def approximant_agrees(texts, x=Fraction(5, 2), r=3):
    stated = evaluate(texts["F_approximant"], x=x, r=r)
    return agree(stated, reference.F_post_widder(x, r, dps=DIGITS))


@pytest.mark.parametrize("t", POINTS)
def test_the_two_functions_are_those_of_the_reference(t):
    assert agree(evaluate(STATED["f1"], t=t), reference.f1_derivative(t, dps=DIGITS))
    assert agree(evaluate(STATED["F"], t=t), reference.F_derivative(t, dps=DIGITS))


@pytest.mark.f1_coefficients
@pytest.mark.parametrize(("alpha", "k"), list(itertools.product(ALPHAS, DEGREES)))
def test_proved_sums_for_f1_are_those_of_the_reference(alpha, k):
    assert hypergeometric_sum_agrees(STATED, alpha, k)
    assert product_agrees(STATED, alpha, k)


@pytest.mark.F_coefficients
@pytest.mark.parametrize(("alpha", "k"), list(zip(ALPHAS, (30, 0, 7, 1), strict=True)))
def test_proved_integral_for_F_is_that_of_the_reference(alpha, k):
    assert integral_agrees(STATED, alpha, k)


@pytest.mark.parametrize(("x", "r"), list(itertools.product(POINTS, (1, 3, 200))))
def test_proved_post_widder_approximant_is_that_of_the_reference(x, r):
    assert approximant_agrees(STATED, x, r)


@pytest.mark.parametrize(
    ("agrees", "name", "right", "wrong"),
    [
        (hypergeometric_sum_agrees, "s1", "3 / 2", "1 / 2"),
        (hypergeometric_sum_agrees, "f1_by_hypergeometric", "7 / 2", "5 / 2"),
        (hypergeometric_sum_agrees, "f1_by_hypergeometric", "(- k)", "(1 - k)"),
        (product_agrees, "q1", "s1 - 1", "s1 + 1"),
        (product_agrees, "f1_by_product", "- 5 / 2", "5 / 2"),
        (integral_agrees, "F_integrand", "α + 1", "α"),
        (integral_agrees, "F_factor", "/ fact k", "* fact k"),
        (approximant_agrees, "F_approximant", "(r + 1)", "r"),
    ],
)
def test_a_slip_in_a_stated_formula_is_seen(agrees, name, right, wrong):
    assert not agrees(STATED | {name: STATED[name].replace(right, wrong)})
