"""The sympy expressions as a user handles them. Their values are in tests/test_key_formulas.py."""

from fractions import Fraction

import pytest
import sympy as sp
from mpmath import mp

from proofs_checks import formulas, reference
from proofs_checks.claim import run
from proofs_checks.formulas import (
    F_coefficients,
    block_constant,
    block_sign,
    differentiation,
    f1_coefficients,
)
from verify.claims import CLAIMS
from verify.claims.key_formulas import GROUPS

k, t, alpha, r, N = sp.symbols("k t alpha r N")
POINT = {k: 7, t: sp.pi, alpha: sp.Rational(2, 7), r: 2, N: 3}
ARGUMENTS = {
    "laguerre": (k, t, alpha),
    "laguerre_derivative": (k, t, alpha, r),
    "c_bar": (alpha, r),
    "block_term": (k, N, alpha, r),
    "f1_coefficient": (k, alpha),
    "F_coefficient": (k, alpha),
}


@pytest.mark.formulas
@pytest.mark.parametrize("name", formulas.__all__)
def test_symbols_may_be_replaced_before_or_after(name):
    function, symbols = getattr(formulas, name), ARGUMENTS[name]
    general, given = function(*symbols), function(*(POINT[symbol] for symbol in symbols))
    assert general.free_symbols == set(symbols)
    assert r"\alpha" in sp.latex(general)
    assert abs(general.subs(POINT).evalf(25) / given.evalf(25) - 1) < 1e-22


def test_a_coefficient_can_be_differentiated_in_alpha():
    step, at = sp.Rational(1, 10**12), POINT[alpha]
    for name in ("f1_coefficient", "F_coefficient"):
        above, below = (getattr(formulas, name)(2, at + h) for h in (step, -step))
        slope = getattr(formulas, name)(2, alpha).diff(alpha).subs(alpha, at)
        assert abs(slope.evalf(20) / ((above - below) / (2 * step)).evalf(20) - 1) < 1e-18


def test_a_long_sum_of_small_terms_is_not_cut_short():
    value = formulas.f1_coefficient(k, 1).subs(k, 250).evalf()
    assert float(value) == pytest.approx(float(reference.f1_coefficient(250, 1)), rel=1e-14, abs=0)


def test_a_given_coefficient_of_F_has_no_integral_left():
    coefficient = formulas.F_coefficient(4, alpha)
    assert (coefficient.has(sp.Integral), coefficient.has(sp.uppergamma)) == (False, True)


def test_the_typeset_derivative_has_no_factor_that_cancels():
    assert not formulas.laguerre_derivative(k, t, alpha, r).has(sp.gamma(k - r + 1))


def test_a_derivative_beyond_the_degree_is_0():
    assert formulas.laguerre_derivative(2, t, alpha, 3) == 0


def test_a_long_decimal_is_taken_exactly_and_at_once():
    assert formulas.c_bar(0.1, 1) == formulas.c_bar(Fraction(0.1), 1)
    assert not formulas.c_bar(0.1, 1).has(sp.Float)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((101, t, 0), "limit of 100"),
        ((1.5, t, 0), "an integer"),
        ((-1, t, 0), "from 0"),
        ((1, "exit()", 0), "a symbol or a finite real number"),
        ((1, sp.I, 0), "real number"),
        ((1, sp.nan, 0), "real number"),
        ((1, sp.oo, 0), "finite"),
        ((1, mp.pi, 0), "sympy's constant"),
        ((1, t, -1), "exceed -1"),
    ],
)
def test_bad_arguments_are_refused(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        formulas.laguerre(*arguments)


@pytest.mark.parametrize(
    ("module", "name", "group"),
    [
        (differentiation, "laguerre", "differentiation"),
        (differentiation, "laguerre_derivative", "differentiation"),
        (block_constant, "c_bar", "c-bar"),
        (block_sign, "block_term", "block-sign"),
        (f1_coefficients, "f1_coefficient", "f1-coefficients"),
        (F_coefficients, "F_coefficient", "F-coefficients"),
    ],
    ids=lambda item: item if isinstance(item, str) else "",
)
def test_a_slip_in_an_expression_fails_the_verification(monkeypatch, module, name, group):
    right = getattr(module, name)
    monkeypatch.setattr(module, name, lambda *given: right(*given) * sp.Rational(10**9 + 1, 10**9))
    claims = (claim for claim in CLAIMS if claim.id in GROUPS[group] and "anchor" not in claim.id)
    assert any(run(claim, 15).verdict == "refuted" for claim in claims)
