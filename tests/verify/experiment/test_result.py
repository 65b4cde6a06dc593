"""The tables, summary and formats of a made-up result, so that nothing is computed."""

import json
import math
from dataclasses import replace

import pytest

from verify.experiment.result import Cell, Experiment, as_document
from verify.tables.formats import FORMATS

CELL = Cell(0.5, 4.0, 2.0, 1e-5, 18, 2, "hann", 3e-5, 0.25, 1.231e-3, 1e-3, 0.1)
RESULT = Experiment("exp(-x)", 0.5, 4.0, None, 2.0, 2.0, 2.0, 1, None, [CELL])


def with_cell(**changes):
    return replace(RESULT, cells=[CELL, replace(CELL, **changes)])


def written(result, layout):
    return FORMATS[layout](as_document(result))


def last_row(result):
    return as_document(result).sheets[-1].rows[-1]


def test_a_good_result_prints_as_a_table_with_no_mark_or_advice():
    assert last_row(RESULT) == ["1e-5", "18", "Hann", "3.0000e-5", "0.25", "1.00e-3", "1.24e-3"]
    assert RESULT.summary.startswith("f(x) = exp(-x), with α = 0.5, μ = 4, s = 2")
    assert "within the guarantee" in RESULT.summary
    assert not any(word in RESULT.summary for word in ("exceed", "finite", "wins"))
    assert repr(RESULT) == written(RESULT, "text")


def test_an_error_above_the_derivative_is_marked_and_the_summary_says_what_to_change():
    result = with_cell(size=1e-6)
    assert last_row(result)[3] == "3.0000e-5*"
    assert "1 of 2 errors exceed the derivative itself (marked *)" in result.summary
    assert "up to 30," in result.summary
    assert "a smaller δ, or a smaller μ" in result.summary
    assert "μ must stay above 2.5" in result.summary


def test_no_smaller_noise_is_suggested_for_a_derivative_that_is_0():
    summary = with_cell(size=0.0).summary
    assert "Derivative 2 of f is 0" in summary
    assert "smaller δ" not in summary


@pytest.mark.parametrize("bound", [1e-5, 2.9e-5])
def test_an_error_above_its_guarantee_is_marked(bound):
    result = with_cell(guaranteed=bound)
    assert last_row(result)[3] == "3.0000e-5!"
    assert "1 of 2 errors exceed the guarantee" in result.summary


def test_a_supremum_next_to_the_origin_is_shown_at_0():
    assert last_row(with_cell(t=1e-20))[4] == "0"


def test_the_summary_gives_the_limit_on_mu():
    assert "finite for μ below 4.25" in replace(RESULT, mu_limit=4.25).summary


@pytest.mark.parametrize(("share", "shown"), [(None, ""), (0.75, "75%")])
def test_draws_add_a_table_of_the_spread(share, shown):
    cell = replace(CELL, median=2e-5, q05=1e-5, q95=4e-5, beats_other_method=share)
    result = replace(RESULT, draws=20, cells=[cell])
    assert last_row(result)[4:] == ["2.00e-5", "1.0e-5–4.0e-5", shown]
    assert "wins" in result.summary


def test_the_json_spells_out_infinity_and_has_no_keys_for_draws_that_were_not_made():
    data = json.loads(written(replace(RESULT, p=math.inf), "json"))
    assert (data["s"], data["p"]) == (2, "inf")
    keys = "alpha mu norm delta N r method value t guaranteed minimax size"
    assert " ".join(data["cells"][0]) == keys


@pytest.mark.parametrize(
    ("formula", "latex"),
    [
        ("1e-3t + sin(t/25e-1)", "f(t) = 1e-3t + sin(t/25e-1),"),
        ("t--1", "f(t) = t-{}-{}1,"),
        ("e^{-λ}", r"f($\lambda$) = e\^{}$\{$-$\lambda$$\}$,"),
        (r"\ln(|τ|)", r"f($\tau$) = \textbackslash{}ln($|$$\tau$$|$),"),
    ],
)
def test_latex_prints_the_formula_as_it_was_typed(formula, latex):
    page = written(replace(RESULT, formula=formula, norm=1.5e8, alpha=1e-5), "latex")
    assert latex in page
    assert r"$\alpha$ = $10^{-5}$" in page
    assert r"its norm, $1.5\cdot10^{8}$." in page
    assert page.isascii()


def test_the_text_does_not_break_a_long_formula():
    formula = "-".join(["pi-exp(-t)"] * 12)
    assert formula in written(replace(RESULT, formula=formula), "text")
