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
from hypothesis import example, given
from hypothesis import strategies as st
from mpmath import mp

from numerics import LaguerreSeries, weighted_basis
from numerics.block import log_block_constant
from numerics.examples import OSCILLATION, RECIPROCAL
from proofs_checks import reference
from proofs_checks.claim import run
from proofs_checks.formal.table import FORMAL
from proofs_checks.reference import precision
from proofs_checks.support import multiprecision as values
from tests.strategies import alphas, degrees, magnitudes
from verify.claims import CLAIMS
from verify.key_formulas import KEY_FORMULAS

pytestmark = pytest.mark.formulas

BY_ID = {claim.id: claim for claim in CLAIMS}
# A recurrence of some hundred steps, or a logarithm of that size, costs float64 three digits.
TOLERANCE = 1e-12
orders = st.integers(1, 6)
each_formula = pytest.mark.parametrize(
    "formula",
    [
        pytest.param(f, id=f.name, marks=getattr(pytest.mark, f.name.replace("-", "_")))
        for f in KEY_FORMULAS
    ],
)


@pytest.fixture(autouse=True)
def forty_digits():
    with precision.working_digits(40):
        yield


@pytest.mark.differentiation
@given(degrees(200), alphas(50), orders, magnitudes(1e-6, 1.3))
def test_the_library_differentiates_as_mpmath_does(m, alpha, r, place):
    k, t = m + r, place * (4 * (m + r) + 2 * alpha + 2)  # up to beyond the last turning point
    # A value near a zero is a small difference, so the next degree helps to set the scale.
    exact = [values.derivative(degree, t, alpha, r) for degree in (k, k + 1)]
    root_weight, allowed = values.root_weight(t, alpha), 10 * TOLERANCE * max(map(abs, exact))
    series = LaguerreSeries(np.arange(k + 1) == k, alpha)
    assert abs(float(series.deriv(r)(t)) - exact[0]) <= allowed
    assert abs(weighted_basis(k, t, alpha, r)[k] / root_weight - exact[0]) <= allowed


@pytest.mark.c_bar
@given(alphas(), st.integers(1, 100))
def test_the_library_has_the_c_bar_of_mpmath(alpha, r):
    exact = float(mp.log(values.c_bar(alpha, r)))  # c̄ itself underflows from α = 140
    assert log_block_constant(alpha, r) == pytest.approx(exact, rel=1e-14)  # three rounded terms


@pytest.mark.block_sign
@given(alphas(50), orders, degrees(100), st.floats(0, 1))
@example(0.0, 1, 100, 1.0)  # where the bound is tightest
def test_every_term_of_a_block_has_the_sign_and_size_of_lemma_4_1(alpha, r, extra, place):
    N = r + extra
    terms, m = weighted_basis(3 * N + r, 1 / (12 * N), alpha, r), np.arange(N, 3 * N + 1.0)
    c_bar = float(values.c_bar(alpha, r))
    sizes = c_bar * m**r * (m / N) ** (alpha / 2)
    assert np.all((-1) ** r * terms[N + r :] >= sizes)
    assert sizes.min() >= c_bar * float(N) ** r > 0
    k = N + r + round(2 * N * place)
    exact = float(values.block_term(k, N, alpha, r))
    assert terms[k] == pytest.approx(exact, rel=TOLERANCE, abs=0)


@pytest.mark.f1_coefficients
@given(degrees(1000), alphas(100))
def test_the_library_has_the_coefficients_of_f1_that_mpmath_finds(k, alpha):
    # They change sign, so the next one helps to set the scale.
    exact = [float(values.f1_coefficient(degree, alpha)) for degree in (k, k + 1)]
    error = abs(OSCILLATION.coefficients(k, alpha)[k] - exact[0])
    assert error <= 10 * TOLERANCE * max(map(abs, exact))


@pytest.mark.F_coefficients
@given(degrees(1000), alphas(100))
def test_the_library_has_the_coefficients_of_F_that_mpmath_finds(k, alpha):
    exact = float(values.F_coefficient(k, alpha))
    assert RECIPROCAL.coefficients(k, alpha)[k] == pytest.approx(exact, rel=TOLERANCE, abs=0)


@pytest.mark.parametrize(
    ("in_mpmath", "in_arb", "arguments"),
    [
        (values.c_bar, reference.c_bar, (Fraction(7, 3), 2)),
        (values.f1_coefficient, reference.f1_coefficient, (33, Fraction(7, 3))),
        (values.F_coefficient, reference.F_coefficient, (9, Fraction(7, 3))),
    ],
    ids=["c-bar", "f1", "F"],
)
def test_mpmath_agrees_with_the_enclosure_that_spot_prints(in_mpmath, in_arb, arguments):
    with precision.working_digits(120):
        assert abs(in_mpmath(*arguments) / in_arb(*arguments, dps=110) - 1) < 1e-100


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
