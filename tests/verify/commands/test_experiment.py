import csv
import io
import math
import re
import shlex
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

from numerics import Problem, sphere_noise, weighted_sum
from numerics.bounds import minimax
from verify.experiment import run as running
from verify.experiment.formula import FUNCTIONS
from verify.experiment.request import Request
from verify.tables.draws import fresh_noise, suprema
from verify.tables.experiment import select_cells

SMALL = ("--order", 1, "--delta", "1e-4")


def test_the_bare_formula_gives_the_entries_of_tables_1_and_2(lagdiff):
    result = lagdiff("experiment", "t^(5/2)*exp(-t/2)*cos(2*t)", "--json").json
    cells = [cell for table in (1, 2) for cell in select_cells(table, Fraction(1, 2))]
    assert (result["mu"], result["mu_limit"], len(cells)) == (3.2, 3.25, 16)
    for found, cell in zip(result["cells"], cells, strict=True):
        keys = 0.5, float(cell.setting.delta), cell.setting.N, cell.r, cell.method
        assert tuple(found[key] for key in ("alpha", "delta", "N", "r", "method")) == keys
        assert found["value"] == pytest.approx(cell.peak.value, rel=1e-6)  # the norm's tolerance


def test_other_exponents_against_the_library(lagdiff):
    """e^(−t) has c_k = 2^(−k−1) for α = 0."""
    options = "--alpha", 0, "--mu", 5, "--s", 1, "--p", "inf", "--seed", 3, "--method", "fourier"
    result = lagdiff("experiment", "e^-t", *options, "--order", 3, "--delta", "3e-9", "--json").json
    (cell,), k = result["cells"], np.arange(200.0)
    norm, N = np.sum(np.maximum(k, 1) ** 5 / 2 ** (k + 1)), 2 * math.ceil(3e-9 ** (-1 / 6) / 2)
    data = 0.5 ** (k[: N + 1] + 1) / norm + sphere_noise(
        np.random.default_rng(3), N + 1, 3e-9, math.inf
    )
    t = np.linspace(0, 12, 20_000) ** 2
    error = np.abs(np.exp(-1.5 * t) / norm + weighted_sum(data, t, 0, 3)).max()
    assert (result["p"], cell["N"]) == ("inf", N)
    assert (result["norm"], cell["value"]) == pytest.approx((norm, error), rel=1e-5)
    assert cell["minimax"] == minimax(Problem(0, 3, 5, 1, math.inf, 3e-9)).value


def test_a_formula_that_cancels_near_0_has_its_exact_derivative():
    request = Request("sin(t)/t", 0, None, 2, 2, [2], [Fraction("1e-4")], ["hann"], 0, None)
    entry = running.run(request).entries[0]
    assert entry.exact([0, 1e-25, 1e-9]) * entry.setting.norm == pytest.approx([-1 / 3] * 3)


def test_optimal_reads_further_and_leaves_the_others_their_noise(lagdiff):
    alone, together = (
        lagdiff("experiment", "t^3", *SMALL, "--method", methods, "--json").json["cells"]
        for methods in ("hann", "optimal,hann")
    )
    assert together[1] == alone[0]
    assert together[0]["N"] == 4 * alone[0]["N"]


@pytest.mark.parametrize("formula", ["-tanh(t)", "- t", "-2t", "--2t"])
def test_a_formula_may_start_with_a_minus(lagdiff, formula):
    cells = lagdiff("experiment", f"({formula})", *SMALL, "--json").json["cells"]
    assert lagdiff("experiment", formula, *SMALL, "--json").json["cells"] == cells
    assert lagdiff("experiment", *SMALL, "--json", formula).json["cells"] == cells


def test_options_are_not_taken_for_a_formula(lagdiff):
    assert "Usage" in lagdiff("experiment", "-h").out
    assert "No such option: --alfa" in lagdiff("experiment", "-t", "--alfa=1").err


def test_the_default_mu_serves_the_order_at_any_s(lagdiff):
    options = "--order", 3, "--delta", "1e-4", "--s", "inf", "--json"
    assert lagdiff("experiment", "t^4", *options).json["mu"] == 5


def test_two_minus_signs_are_no_dash_in_latex(lagdiff):
    assert "t-{}-{}1" in lagdiff("experiment", "t--1", *SMALL, "--format", "latex").out


def test_the_formats_agree(lagdiff):
    def output(layout):
        options = "--draws", 50, "--jobs", 1, "--format", layout
        return lagdiff("experiment", "π·t^2", *SMALL, *options)

    cells, latex = output("json").json["cells"], output("latex").out
    rows = list(csv.DictReader(io.StringIO(output("csv").out)))
    assert rows == [{key: str(value) for key, value in cell.items()} for cell in cells]
    assert sum(cell["beats_other_method"] for cell in cells) == 1
    assert f"{cells[0]['value']:.4e}".replace("e-0", "e-") in output("text").out
    assert latex.isascii()
    assert r"$\pi$*t\^{}2" in latex


@pytest.mark.parametrize(("alpha", "p"), [(0, 1), ("0.05", math.inf), (7, 2)])
def test_repeated_draws_find_the_peak_at_any_alpha(alpha, p):
    delta = Fraction("1e-5")
    request = Request("atan(t)", Fraction(alpha), None, 2, p, [2], [delta], ["hann"], 0, None)
    entry = running.run(request).entries[0]
    noise = fresh_noise(entry.setting, 0, 0, 4)
    assert np.linalg.norm(noise, p, axis=1) == pytest.approx(1e-5)
    peaks = [replace(entry, setting=replace(entry.setting, draws=g)).peak.value for g in noise]
    assert suprema(entry, noise) == pytest.approx(peaks, rel=3e-4)  # a parabola's error


def test_draws_do_not_depend_on_the_workers(lagdiff):
    command = "experiment", "max(0, t - 1)^8.5", *SMALL, "--draws", 1001, "--json", "--jobs"
    assert lagdiff(*command, 2).json == lagdiff(*command, 1).json


def test_the_plot_is_written_even_if_the_derivative_is_0(lagdiff, tmp_path):
    assert lagdiff("experiment", "1", *SMALL, "--plot", tmp_path / "f.png").status == 0
    assert (tmp_path / "f.png").read_bytes().startswith(b"\x89PNG")


def test_an_error_above_its_guarantee_exits_with_1(lagdiff, monkeypatch):
    monkeypatch.setattr(running, "guaranteed", lambda *_: 1e-30)
    run = lagdiff("experiment", "t", *SMALL)
    assert (run.status, "2 of 2 errors exceed" in run.out) == (1, True)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("t^1.5*exp(-t)", "--mu", 3.2, "--order", 1), "only for mu < 2.25; take --mu 2.2"),
        (("t^1.5*exp(-t)",), "order 2 needs mu > 2.5; take --order 1 --mu 2.2"),
        (("sqrt(t)",), "--alpha above 3"),
        (("abs(t - 2)",), "at t = 2, so its norm is finite only for mu < 0.75"),
        (("t^2.5", "--mu", "3.2499999999"), "too close to its limit"),
        (("t", "--mu", 2), "mu must exceed"),
        (("t", "--mu", 0), "--mu must be positive"),
        (("t", "--alpha", -0.5), "--alpha must lie"),
        (("t", "--s", 0.5), "--s must lie"),
        (("t", "--delta", "1e-20"), "lost in rounding"),
        (("t", "--delta", "1e-12", "--mu", 2.6), "past the limit of 10,000"),
        (("t", "--delta", "1e-12", "--mu", 3.05, "--method", "optimal"), "compute; raise delta"),
        (("t", "--method", "cesaro"), "unknown method"),
        (("t", "--plot", "f.txt"), "--plot must end in"),
        (("t", "--draws", 0), "at least 1"),
        (("t", "--seed", -1), "at least 0"),
    ],
)
def test_refusals(lagdiff, arguments, message):
    run = lagdiff("experiment", *arguments)
    assert (run.status, run.out) == (2, "")
    assert message in run.err


def test_the_page_shows_what_its_command_prints(lagdiff, tmp_path, monkeypatch):
    page = (Path(__file__).parents[3] / "docs" / "experiment.md").read_text("utf-8")
    command, table = re.findall(r"```\w+\n(.*?)```", page, re.DOTALL)[:2]
    monkeypatch.chdir(tmp_path)
    assert table in lagdiff(*shlex.split(command)[1:]).out
    assert " ".join(FUNCTIONS) in page
