"""Hypothesis holds the numpy code behind the tables to mpmath, for each of the five key formulas.

`pytest -m formulas` runs these together with the claims and their wrong versions.
"""

import re
from fractions import Fraction
from pathlib import Path
from types import SimpleNamespace

import flint
import numpy as np
import pytest
import sympy as sp
from hypothesis import example, given
from hypothesis import strategies as st
from mpmath import mp

from numerics import LaguerreSeries, weighted_basis
from numerics.block import log_block_constant
from numerics.examples import OSCILLATION, RECIPROCAL
from proofs_checks import formulas, reference
from proofs_checks.claim import run
from proofs_checks.compare import real
from proofs_checks.formal.table import FORMAL
from proofs_checks.formulas import (
    F_coefficients,
    block_constant,
    block_sign,
    differentiation,
    f1_coefficients,
)
from proofs_checks.reference import precision
from proofs_checks.support.multiprecision import root_weight
from tests.strategies import alphas, degrees, magnitudes
from verify.claims import CLAIMS
from verify.claims.anchors.ways import every_way
from verify.claims.key_formulas import KEY_FORMULAS

pytestmark = [pytest.mark.formulas, pytest.mark.usefixtures("working_precision")]

BY_ID = {claim.id: claim for claim in CLAIMS}
# A recurrence of some hundred steps, or a logarithm of that size, costs float64 three digits.
TOLERANCE = 1e-12
TABLE_DEGREES = 18, 58, 154, 318  # from the lowest N of the tables to the highest
orders = st.integers(1, 6)
# For sympy: fractions, and the square roots of fractions.
fractions = st.fractions(0, 20, max_denominator=12)
exact_numbers = st.one_of(fractions.map(sp.Rational), fractions.map(sp.sqrt))
each_formula = pytest.mark.parametrize(
    "formula",
    [
        pytest.param(f, id=f.name, marks=getattr(pytest.mark, f.name.replace("-", "_")))
        for f in KEY_FORMULAS
    ],
)


def at_table_degrees(arguments):
    """Whatever the seed, the degrees of the tables are among the examples."""

    def decorate(test):
        for i, N in enumerate(TABLE_DEGREES):
            test = example(*arguments(N, (1.0, 0.5)[i % 2]))(test)
        return test

    return decorate


@pytest.mark.differentiation
@given(degrees(320), alphas(50), orders, magnitudes(1e-6, 1.3))
@at_table_degrees(lambda N, alpha: (N - 2, alpha, 2, 0.3))
def test_the_library_differentiates_as_mpmath_does(m, alpha, r, place):
    k, t = m + r, place * (4 * (m + r) + 2 * alpha + 2)  # up to beyond the last turning point
    # A value near a zero is a small difference, so the next degree helps to set the scale.
    exact = [differentiation.by_differences(degree, t, alpha, r) for degree in (k, k + 1)]
    weight, allowed = root_weight(t, alpha), 10 * TOLERANCE * max(map(abs, exact))
    series = LaguerreSeries(np.arange(k + 1) == k, alpha)
    if abs(exact[0]) < 1e300:  # beyond that, only the weighted value is a float
        assert abs(float(series.deriv(r)(t)) - exact[0]) <= allowed
    for way, value in every_way(series.coefficients, t, alpha, r):
        assert abs(value / weight - exact[0]) <= allowed, way


@pytest.mark.c_bar
@given(alphas(), st.integers(1, 100))
def test_the_library_has_the_c_bar_of_mpmath(alpha, r):
    exact = mp.log(block_constant.by_formula(alpha, r))  # c̄ itself underflows from α = 140
    # It is a sum of three rounded terms of one sign.
    assert abs(log_block_constant(alpha, r) - exact) <= 1e-14 * abs(exact)


@pytest.mark.block_sign
@given(alphas(50), orders, degrees(105), st.floats(0, 1))
@example(0.0, 1, 100, 1.0)  # where the bound is tightest
@at_table_degrees(lambda N, alpha: (alpha, 3, N // 3 - 4, 1.0))
def test_every_term_of_a_block_has_the_sign_and_size_of_lemma_4_1(alpha, r, extra, place):
    N = r + extra
    terms, m = weighted_basis(3 * N + r, 1 / (12 * N), alpha, r), np.arange(N, 3 * N + 1.0)
    c_bar = float(block_constant.by_formula(alpha, r))
    sizes = c_bar * m**r * (m / N) ** (alpha / 2)
    assert np.all((-1) ** r * terms[N + r :] >= sizes)
    assert sizes.min() >= c_bar * float(N) ** r > 0
    k = N + r + round(2 * N * place)
    exact = block_sign.by_differences(k, N, alpha, r)
    for way, value in every_way(np.arange(k + 1) == k, 1 / (12 * N), alpha, r):
        assert abs(value / exact - 1) <= TOLERANCE, way


@pytest.mark.f1_coefficients
@given(degrees(1000), alphas(100))
@at_table_degrees(lambda N, alpha: (N, alpha))
def test_the_library_has_the_coefficients_of_f1_that_mpmath_finds(k, alpha):
    # They change sign, so the next one helps to set the scale.
    exact = f1_coefficients.by_series([k, k + 1], alpha)
    error = abs(float(OSCILLATION.coefficients(k, alpha)[k]) - exact[0])
    assert error <= 10 * TOLERANCE * max(map(abs, exact))


@pytest.mark.F_coefficients
@given(degrees(1000), alphas(100))
@at_table_degrees(lambda N, alpha: (N, alpha))
def test_the_library_has_the_coefficients_of_F_that_mpmath_finds(k, alpha):
    (exact,) = F_coefficients.by_integral([k], alpha)
    assert abs(float(RECIPROCAL.coefficients(k, alpha)[k]) / exact - 1) <= TOLERANCE


def assert_agreement(expression, routes, fast, dps, scale=0):
    """The sympy expression has the value of both routes in mpmath, and that of numpy."""
    value = mp.mpf(expression.evalf(mp.dps))
    size = max(abs(value), scale)
    for route in routes:
        assert abs(route - value) <= size * mp.mpf(10) ** -dps
    assert abs(float(fast) - value) <= size * 10 * TOLERANCE


@pytest.mark.differentiation
@given(degrees(12), exact_numbers, orders, st.fractions(Fraction(1, 9), 60, max_denominator=9))
def test_the_expression_of_the_derivative_has_its_values(dps, m, alpha, r, t):
    k, x = m + r, sp.Symbol("x")
    arguments = k, t, alpha, r
    scale = abs(differentiation.by_differences(k + 1, t, alpha, r))  # t may be a zero
    routes = differentiation.by_differences(*arguments), differentiation.by_lowering(*arguments)
    fast = LaguerreSeries(np.arange(k + 1) == k, float(alpha)).deriv(r)(float(t))
    differentiated = formulas.laguerre(k, x, alpha).diff(x, r).subs(x, t)
    for expression in (formulas.laguerre_derivative(*arguments), differentiated):
        assert_agreement(expression, routes, fast, dps, scale)


@pytest.mark.c_bar
@given(exact_numbers, orders, st.integers(0, 9), st.integers(0, 9))
def test_the_expression_of_c_bar_has_its_values(dps, alpha, r, extra, place):
    route = block_constant.by_factors(alpha, r, r + extra, r + extra + place)
    fast = np.exp(log_block_constant(float(alpha), r))
    assert_agreement(formulas.c_bar(alpha, r), [route], fast, dps)


@pytest.mark.block_sign
@given(exact_numbers, st.integers(1, 3), st.integers(0, 3), st.floats(0, 1))
def test_the_expression_of_a_block_term_has_its_values(dps, alpha, r, extra, place):
    N = r + extra
    arguments = k, *_ = N + r + round(2 * N * place), N, alpha, r
    routes = block_sign.by_differences(*arguments), block_sign.by_reduction(*arguments)
    fast = weighted_basis(k, 1 / (12 * N), float(alpha), r)[k]
    assert_agreement(formulas.block_term(*arguments), routes, fast, dps)


@pytest.mark.f1_coefficients
@given(degrees(12), exact_numbers.filter(lambda alpha: alpha <= 10))
def test_the_expression_of_a_coefficient_of_f1_has_its_values(dps, k, alpha):
    series, following = f1_coefficients.by_series([k, k + 1], alpha)
    routes = series, f1_coefficients.by_quadrature([k], [alpha])[0][0]
    fast = OSCILLATION.coefficients(k, float(alpha))[k]
    assert_agreement(formulas.f1_coefficient(k, alpha), routes, fast, dps, abs(following))


@pytest.mark.F_coefficients
@given(degrees(20), exact_numbers)
def test_the_expression_of_a_coefficient_of_F_has_its_values(dps, k, alpha):
    routes = *F_coefficients.by_integral([k], alpha), *F_coefficients.by_quadrature([k], [alpha])[0]
    fast = RECIPROCAL.coefficients(k, float(alpha))[k]
    assert_agreement(formulas.F_coefficient(k, alpha), routes, fast, dps)


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("c_bar", (sp.pi, 2)),
        ("f1_coefficient", (33, Fraction(7, 3))),
        ("f1_coefficient", (9, sp.sqrt(2))),
        ("F_coefficient", (9, Fraction(7, 3))),
    ],
)
def test_sympy_agrees_with_the_enclosure_that_spot_prints(name, arguments):
    with precision.working_digits(120):
        value = real(getattr(formulas, name)(*arguments))
        assert abs(value / getattr(reference, name)(*arguments) - 1) < 1e-110


@each_formula
def test_the_mpmath_witness_follows_the_precision_and_takes_no_value_from_arb(formula, monkeypatch):
    """Arb is held at two digits, so any value that passed through it would spoil the agreement."""
    two_digits = SimpleNamespace(workdps=lambda _: flint.ctx.workdps(2))
    monkeypatch.setattr(precision, "ctx", two_digits)
    for name in formula.mpmath:
        result = run(BY_ID[name], 60)
        assert (result.verdict, result.digits) == ("holds", 60), result.detail


@each_formula
def test_each_witness_has_the_evidence_of_its_tool(formula):
    assert {BY_ID[name].evidence for name in formula.sympy} == {"symbolic"}
    assert {BY_ID[name].kind for name in formula.numpy} == {"definition"}
    assert all(name.endswith(".anchor") for name in formula.numpy)
    assert formula.coq
    assert set(formula.coq) <= set(FORMAL)


@each_formula
def test_the_readme_gives_its_marker_and_a_spot_check_that_works(formula, lagdiff):
    readme = (Path(__file__).parents[1] / "README.md").read_text("utf-8")
    (row,) = re.findall(rf"^\|.*`lagdiff verify {formula.name}`.*", readme, re.MULTILINE)
    assert f"`pytest -m {formula.name.replace('-', '_')}`" in row
    spot = re.search(r"`lagdiff (spot .*?)`", row)[1]
    assert lagdiff(*spot.split(), "--json").json["digits"] >= 12
