"""Hypothesis holds whole entries of the tables to mpmath. No printed number takes part.

`pytest -m tables` runs these together with the claims that compare the tables with the paper's.
"""

import functools
import itertools
import re
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from mpmath import mp

from proofs_checks import reference
from proofs_checks.compare import real
from proofs_checks.formulas import F_coefficients, differentiation, f1_coefficients
from proofs_checks.support.multiprecision import root_weight
from tests.strategies import magnitudes
from verify.claims.anchors import formulas
from verify.tables.experiment import entry

pytestmark = [pytest.mark.tables, pytest.mark.usefixtures("working_precision")]

# Section 5, typed again so that nothing is taken from the code under test.
SEED = 20260909
ALPHAS = Fraction(1, 2), Fraction(1)
DELTAS = [Fraction(f"1e-{digits}") for digits in (5, 6, 7, 8)]
F1 = formulas.f_1, f1_coefficients.by_series, reference.f1_norm
F = formulas.F, F_coefficients.by_integral, reference.F_norm
TABLES = {1: (F1, 1), 2: (F1, 2), 3: (F, 2), 4: (F, 3)}
WINDOWS = {
    "fourier": formulas.fourier,
    "vallee-poussin": formulas.vallee_poussin,
    "hann": formulas.hann,
}
# Of the sum of the terms' sizes: some hundred terms cost three digits, and the norm of f₁ one more.
TOLERANCE = 1e-11


def smoothness(table, alpha):
    tenths = (Fraction(n, 10) for n in range(100))
    return max(mu for mu in tenths if mu < 3 + alpha / 2) if table <= 2 else Fraction(4)


def level(table, alpha, delta):
    return formulas.truncation_level(delta, smoothness(table, alpha), 2, 2)


@functools.cache
def norm(of, alpha, mu):
    return of(alpha, mu, dps=15)


def error_terms(table, alpha, delta, method, draws):
    """The function of t that gives the terms of the weighted error, from the definitions."""
    (f, coefficients, of), r = TABLES[table]
    size, N = norm(of, alpha, smoothness(table, alpha)), level(table, alpha, delta)
    assert len(draws) == N + 1
    scale = real(delta) / formulas.lp_norm(draws, 2)
    data = [
        c / size + scale * g for c, g in zip(coefficients(range(N + 1), alpha), draws, strict=True)
    ]
    kept = {k: real(WINDOWS[method](k, N, Fraction(1, 2))) * data[k] for k in range(r, N + 1)}

    def terms(t):
        exact = mp.diff(f, mp.mpf(t), r, relative=True) / size
        summed = (-c * differentiation.by_lowering(k, t, alpha, r) for k, c in kept.items())
        weight = root_weight(t, alpha)
        return [term * weight for term in (exact, *summed)]

    return terms


@given(
    st.sampled_from(list(TABLES)),
    st.one_of(st.sampled_from(ALPHAS), st.integers(0, 40).map(lambda n: Fraction(n, 8))),
    st.one_of(st.sampled_from(DELTAS), magnitudes(1e-7, 1e-2).map(lambda x: Fraction(f"{x:.1e}"))),
    st.sampled_from(list(WINDOWS)),
    st.integers(0, 2**32),
    st.lists(magnitudes(1e-6, 1.3), min_size=1, max_size=2),
)
@example(1, ALPHAS[0], DELTAS[3], "fourier", SEED, [0.3])  # the highest N
@example(2, ALPHAS[1], DELTAS[2], "vallee-poussin", SEED, [0.01])
@example(3, ALPHAS[1], DELTAS[3], "hann", SEED, [1.1])
@example(4, ALPHAS[0], DELTAS[0], "vallee-poussin", SEED, [0.3])
def test_an_entry_is_the_supremum_of_the_error_that_mpmath_finds(
    table, alpha, delta, method, seed, places
):
    cell = entry(table, alpha, delta, method, seed)
    terms = error_terms(table, alpha, delta, method, cell.setting.draws.tolist())
    supremum, peak = cell.peak
    at_peak = terms(max(peak, 1e-40))  # At α = 0 the peak may be the limit t → 0.
    allowed = TOLERANCE * mp.fsum(at_peak, absolute=True)
    assert abs(abs(mp.fsum(at_peak)) - supremum) <= allowed
    grid = np.linspace(0, np.sqrt(6 * cell.setting.N + 100), 4000) ** 2
    for t in (place * (4 * cell.setting.N + 2) for place in places):
        found = terms(t)
        exact, room = mp.fsum(found), TOLERANCE * mp.fsum(found, absolute=True)
        for points in (t, [t / 2, t], np.append(grid, t)):
            assert abs(float(np.ravel(cell.error(points))[-1]) - exact) <= room
        assert abs(exact) <= supremum + allowed
    near = peak * (1 + np.outer([-1, 1], np.geomspace(1e-7, 0.5, 20))).ravel()
    assert np.abs(cell.error(np.append(grid, near))).max() <= supremum + allowed


@given(
    st.sampled_from(list(TABLES)), st.sampled_from(ALPHAS), st.sampled_from(DELTAS), st.integers(0)
)
@example(4, ALPHAS[1], DELTAS[3], SEED)
def test_one_generator_gives_the_noise_by_example_then_alpha_then_delta(table, alpha, delta, seed):
    generator = np.random.default_rng(seed)
    for setting in itertools.product((1, 3), ALPHAS, DELTAS):
        draws = generator.standard_normal(level(*setting) + 1)
        if setting == (1 if table <= 2 else 3, alpha, delta):
            break
    found = entry(table, alpha, delta, "hann", seed).setting.draws
    assert found == pytest.approx(draws, rel=1e-14, abs=0), "Has NumPy's random stream changed?"


@given(st.sampled_from(list(TABLES)), st.sampled_from([SEED, 0]))
def test_the_command_prints_each_entry_in_its_place(lagdiff, table, seed):
    options = "--table", table, "--seed", seed
    text, records = lagdiff("tables", *options).out, lagdiff("tables", *options, "--json").json
    assert text.startswith(f"Table {table}: error in {('f₁′', 'f₁″', 'F″', 'F‴')[table - 1]}\n")
    rows = [line.split() for line in text.splitlines() if re.match(r"[\d/]+ +\de-", line)]
    remaining = iter(records["cells"])
    for row, (alpha, delta) in zip(rows, itertools.product(ALPHAS, DELTAS), strict=True):
        N, mu = level(table, alpha, delta), smoothness(table, alpha)
        assert [*map(Fraction, row[:3])] == [alpha, delta, N]
        size = norm(TABLES[table][0][2], alpha, mu)
        assert f"α = {alpha}: μ = {float(mu):g}, norm {float(size):.8g}" in text
        for shown, method in zip(row[3::2], ("fourier", "vallee-poussin"), strict=True):
            peak, record = entry(table, alpha, delta, method, seed).peak, next(remaining)
            assert float(shown.rstrip("*!")) == float(f"{peak.value:.5e}")
            assert (record["value"], record["t"], record["r"]) == (*peak, TABLES[table][1])
