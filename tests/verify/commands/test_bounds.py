"""`lagdiff bounds`."""

import doctest
import re
from pathlib import Path

import numpy as np
import pytest
from scipy.special import zeta

from numerics import weighted_sum

CHAIN = ("paper_lower", "minimax", "worst_case", "guaranteed")
PAGE = Path(__file__).parents[3] / "docs" / "bounds.md"
QUICK = ("bounds", "--alpha", 0)  # no search in t


def test_the_examples_in_the_docs_are_true(lagdiff):
    command, shown = re.search(
        r"\$ lagdiff (.*?)\n(.*?)```", PAGE.read_text("utf-8"), re.S
    ).groups()
    assert lagdiff(*command.split()).out == shown
    failed, attempted = doctest.testfile(str(PAGE), module_relative=False, encoding="utf-8")
    assert (failed, attempted > 0) == (0, True)


def test_the_json_holds_the_bounds_for_the_setting_of_table_1(lagdiff):
    result = lagdiff("bounds", "--alpha", "1/2", "--mu", 3.2, "--delta", "1e-5", "--json").json
    assert (result["N"], result["rule_N"], result["best_N"]) == (38, 38, 37)
    expected = [5.7450e-6, 1.1024e-3, 1.2516e-3]
    assert [result[key] for key in CHAIN[:3]] == pytest.approx(expected, rel=1e-4)
    assert 1.02 < result["guaranteed"] / result["worst_case"] < 1.03


def test_the_text_shows_the_same_numbers_and_rounds_the_guarantee_up(lagdiff):
    arguments = (*QUICK, "--s", "inf", "--p", 1, "--method", "hann", "--rho", "1/4", "--N", 50)
    result, text = lagdiff(*arguments, "--json").json, lagdiff(*arguments).out
    shown = {line.split()[0]: float(line.split()[1]) for line in text.splitlines()[2:6]}
    assert shown == pytest.approx({key: result[key] for key in CHAIN}, rel=1e-4)
    assert shown["guaranteed"] >= result["guaranteed"]
    assert "hann with N = 50" in text


def test_optimal_reaches_the_minimax_error_and_has_no_best_n(lagdiff):
    result = lagdiff(*QUICK, "--method", "optimal", "--json").json
    assert 1 <= result["ratio"] < 1.001
    assert (result["N"], result["best_N"]) == (4 * result["rule_N"], None)


@pytest.mark.parametrize(
    ("factor", "finding"), [(0.9, "no method can"), (1.02, "try optimal"), (3, "first reached")]
)
def test_an_accuracy_gives_the_least_n_or_the_reason_why_there_is_none(lagdiff, factor, finding):
    accuracy = factor * lagdiff(*QUICK, "--json").json["minimax"]
    fewest = lagdiff(*QUICK, "--accuracy", accuracy, "--json").json["fewest"]
    assert finding in fewest["statement"]
    assert (fewest["N"] is None) == (factor < 3)


def test_the_extremal_file_attains_the_worst_case(lagdiff, tmp_path):
    path = tmp_path / "extremal.csv"
    result = lagdiff("bounds", "--method", "hann", "--extremal", path, "--json").json
    _, nu, c, noise = np.loadtxt(path, delimiter=",", skiprows=1).T
    error = weighted_sum(c - nu * (c + noise), result["t"], 0.5, 1)
    assert error == pytest.approx(result["extremal_attains"], rel=1e-9)
    assert error == pytest.approx(result["worst_case"], rel=1.1e-5)


def test_certify_encloses_the_minimax_error_closely_in_a_setting_of_table_4(lagdiff):
    arguments = ("bounds", "--alpha", 1, "--r", 3, "--method", "optimal", "--certify", "--json")
    result = lagdiff(*arguments).json
    assert 0.999 * result["minimax"] < result["minimax_lower"] < result["minimax_dual"]
    assert result["minimax_upper"] == pytest.approx(result["guaranteed"], rel=1e-15)
    assert result["minimax_upper"] < 1.2 * result["minimax_lower"]


@pytest.mark.parametrize("exponent", ["inf", "1e300"])
def test_certify_encloses_a_minimax_error_that_is_known_exactly(lagdiff, exponent):
    """For α = 0 and s = p = ∞ it is Σ k·min(δ, k⁻⁴)."""
    exact = 0.01 * (1 + 2 + 3) + zeta(3, 4)
    arguments = (*QUICK, "--s", exponent, "--p", exponent, "--delta", "1/100", "--certify")
    result, text = lagdiff(*arguments, "--json").json, lagdiff(*arguments).out
    lower, upper = result["minimax_lower"], result["minimax_upper"]
    assert exact * (1 - 1e-5) < lower < exact < upper < exact * (1 + 1e-5)
    shown = re.search(r"between (\S+) and (\S+)\.$", text).groups()
    assert float(shown[0]) <= lower
    assert float(shown[1]) >= upper


def test_certify_takes_the_typed_delta_where_float64_would_round_it_down(lagdiff):
    """The nearest float is lower by 1.1e-5, which is more than `guaranteed` allows for."""
    typed = (*QUICK, "--r", 6, "--mu", 107, "--s", 1, "--p", 1, "--method", "optimal", "--certify")
    result = lagdiff(*typed, "--delta", "1e-320", "--json").json
    assert result["minimax_lower"] < result["minimax_upper"]
    assert result["minimax_upper"] / result["guaranteed"] - 1 == pytest.approx(1.1e-5, rel=0.05)


def test_a_lower_bound_below_float64_is_not_shown_as_zero(lagdiff):
    arguments = ("bounds", "--alpha", 200, "--method", "optimal")
    run = lagdiff(*arguments, "--json")
    assert run.json["paper_lower"] is None
    assert "paper_lower_log10" in run.err
    assert f"e{int(run.json['paper_lower_log10']) - 1} " in lagdiff(*arguments).out
    assert "paper_lower  10^(-7.7815e+99) " in lagdiff("bounds", "--mu", "1e100").out


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("--mu", 1.5), "mu must exceed"),
        (("--mu", "7e307"), "mu must be at most the limit of 1e+100"),
        (("--delta", 1), "0 < delta < 1"),
        (("--delta", "1e-24"), "N = 1,000,000, past the limit of 10,000"),
        (("--r", 3, "--N", 2), "N must be at least 3"),
        (("--method", "fejer"), "unknown method"),
        (("--rho", 0.3), "fourier has no --rho"),
        (("--method", "hann", "--rho", 1), "0 < rho < 1"),
        (("--accuracy", -1), "positive"),
        (("--s", "two"), "--s must be"),
    ],
)
def test_bad_input_exits_with_2_and_names_its_cause(lagdiff, arguments, cause):
    run = lagdiff("bounds", *arguments)
    assert (run.status, run.out) == (2, "")
    assert cause in run.err
