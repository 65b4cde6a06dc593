"""The references for f₁ and F against mpmath's quadrature and differentiation."""

from fractions import Fraction

import pytest
import sympy as sp
from mpmath import mp

from proofs_checks import reference
from proofs_checks.compare import real

HALF = Fraction(1, 2)


def f1(t):
    return t**2.5 * mp.exp(-t / 2) * mp.cos(2 * t)


def F(t):
    return 1 / (t + 3)


@pytest.fixture(autouse=True)
def thirty_digits():
    with mp.workdps(30):
        yield


def agree(value, expected, digits=25):
    return mp.almosteq(value, expected, mp.mpf(10) ** -digits, 0)


@pytest.mark.parametrize(("k", "alpha"), [(0, 0), (5, HALF), (3, Fraction(7, 3))])
@pytest.mark.parametrize(
    ("function", "coefficient"), [(f1, reference.f1_coefficient), (F, reference.F_coefficient)]
)
def test_coefficients_are_inner_products(function, coefficient, k, alpha):
    a = real(alpha)
    integral = mp.quad(
        lambda t: function(t) * mp.laguerre(k, a, t, zeroprec=200) * t**a * mp.exp(-t),
        mp.linspace(0, 120, 13),
    )
    assert agree(coefficient(k, alpha), integral * mp.sqrt(mp.fac(k) / mp.gamma(k + a + 1)))


@pytest.mark.parametrize("coefficient", [reference.f1_coefficient, reference.F_coefficient])
def test_more_digits_confirm_fewer(coefficient):
    few, many = (coefficient(3000, Fraction(1, 3), dps=dps) for dps in (400, 1000))
    with mp.workdps(1000):
        assert agree(few, many, 400)


@pytest.mark.parametrize("r", [0, 1, 4])
@pytest.mark.parametrize(
    ("function", "derivative"), [(f1, reference.f1_derivative), (F, reference.F_derivative)]
)
def test_derivatives(function, derivative, r):
    expected = mp.diff(function, 1.25, r)
    assert agree(derivative(1.25, r), expected)
    assert agree(derivative(1.25, r, alpha=3), expected * mp.sqrt(1.25**3 * mp.exp(-1.25)))


def test_derivatives_of_f1_at_the_origin():
    assert reference.f1_derivative(0, 2) == 0
    assert reference.f1_derivative(0, 3, alpha=1) == 2.5 * 1.5 * 0.5
    with pytest.raises(ValueError, match="infinite at t = 0"):
        reference.f1_derivative(0, 3)


def test_post_widder_follows_its_definition():
    point = mp.mpf(5) / 2
    expected = -(point**6) * mp.diff(F, point, 5) / mp.fac(5)
    assert agree(reference.F_post_widder(2, 5), expected)


@pytest.mark.parametrize(("function", "norm"), [(f1, reference.f1_norm), (F, reference.F_norm)])
def test_norms_at_mu_zero_obey_parseval(function, norm):
    integral = mp.quad(lambda t: function(t) ** 2 * t * mp.exp(-t), mp.linspace(0, 80, 17))
    assert agree(norm(1, 0, dps=25), mp.sqrt(integral))


def test_the_norm_of_f1_with_a_slow_tail_obeys_the_laguerre_equation():
    # t f″ + (α+1−t) f′ has the coefficients −k·c_k, so three such steps give the weight k⁶.
    t, alpha = sp.Symbol("t", positive=True), sp.S.Half
    image = t ** sp.Rational(5, 2) * sp.exp(-t / 2) * sp.cos(2 * t)
    for _ in range(3):
        image = sp.expand(t * image.diff(t, 2) + (alpha + 1 - t) * image.diff(t))
    integrand = sp.lambdify(t, image**2 * t**alpha * sp.exp(-t), "mpmath")
    integral = mp.quad(lambda u: 2 * u * integrand(u * u), mp.linspace(0, 8, 17))
    expected = mp.sqrt(integral + reference.f1_coefficient(0, HALF) ** 2)
    assert agree(reference.f1_norm(HALF, 3, dps=20), expected, 20)


def test_an_infinite_norm_is_refused():
    with pytest.raises(ValueError, match="infinite"):
        reference.f1_norm(HALF, Fraction("3.25"))
