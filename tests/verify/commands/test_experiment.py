import csv
import doctest
import io
import re
import shlex
from dataclasses import asdict
from fractions import Fraction
from pathlib import Path

import pytest

from verify.commands.experiment import set_formula_apart
from verify.experiment import run_experiment
from verify.experiment.formula import FUNCTIONS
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


def test_the_json_has_the_attributes_of_run_experiment(lagdiff):
    options = "--alpha", "1/4", "--mu", 3.3, "--s", 3, "--p", "inf", "--seed", 7, "--draws", 9
    printed = lagdiff("experiment", "x^2", *SMALL, *options, "--method", "hann", "--json").json
    result = run_experiment(
        "x^2", order=1, delta=1e-4, alpha=0.25, mu=3.3, s=3, p="inf", seed=7, draws=9, method="hann"
    )
    assert printed == asdict(result) | {"p": "inf", "summary": result.summary}
    assert " ".join(printed) == "formula alpha mu mu_limit s p norm seed draws summary cells"


@pytest.mark.parametrize("formula", ["-tanh(t)", "- t", "-2x", "--2t", "-np.exp(-t)"])
def test_a_leading_minus_does_not_make_the_formula_an_option(formula):
    for options in ([], ["--json"], ["--mu=3"], ["--alpha", "-1"]):
        expected = ["experiment", *options, "--", formula]
        assert set_formula_apart(["experiment", formula, *options]) == expected
        assert set_formula_apart(["experiment", *options, formula]) == expected
        assert set_formula_apart(expected) == expected


def test_options_are_not_taken_for_a_formula(lagdiff):
    assert "Usage" in lagdiff("experiment", "-h").out
    assert "No such option: --alfa" in lagdiff("experiment", "-t", "--alfa=1").err


def test_the_formats_agree(lagdiff):
    def output(layout):
        options = "--draws", 50, "--jobs", 1, "--format", layout
        return lagdiff("experiment", "-π·t^2", *SMALL, *options)

    cells, latex = output("json").json["cells"], output("latex").out
    rows = list(csv.DictReader(io.StringIO(output("csv").out)))
    assert rows == [{key: str(value) for key, value in cell.items()} for cell in cells]
    assert sum(cell["beats_other_method"] for cell in cells) == 1
    assert f"{cells[0]['value']:.4e}".replace("e-0", "e-") in output("text").out
    assert latex.isascii()
    assert r"$\pi$*t\^{}2" in latex


def test_the_plot_is_written_even_if_the_derivative_is_0(lagdiff, tmp_path):
    assert lagdiff("experiment", "1", *SMALL, "--plot", tmp_path / "f.png").status == 0
    assert (tmp_path / "f.png").read_bytes().startswith(b"\x89PNG")


def test_an_error_above_its_guarantee_exits_with_1(lagdiff, monkeypatch):
    monkeypatch.setattr("verify.experiment.trials.guaranteed", lambda *_: 1e-30)
    run = lagdiff("experiment", "t", *SMALL)
    assert (run.status, "2 of 2 errors exceed" in run.out) == (1, True)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("t^1.5*exp(-t)", "--mu", 3.2, "--order", 1), "only for mu < 2.25; take --mu 2.2"),
        (("t", "--mu", 2), "mu must exceed"),
        (("t", "--alpha", -0.5), "--alpha must lie"),
        (("t", "--delta", "1e-12", "--mu", 2.6), "past the limit of 10,000"),
        (("t", "--jobs", 0), "--jobs must be"),
        (("t", "--seed", -1), "at least 0"),
    ],
)
def test_bad_input_exits_with_2_and_names_its_cause(lagdiff, arguments, message):
    run = lagdiff("experiment", *arguments)
    assert (run.status, run.out) == (2, "")
    assert message in run.err


def test_the_page_shows_what_its_command_prints(lagdiff, tmp_path, monkeypatch):
    page = (Path(__file__).parents[3] / "docs" / "experiment.md").read_text("utf-8")
    command, table = re.findall(r"```\w+\n(.*?)```", page, re.DOTALL)[:2]
    monkeypatch.chdir(tmp_path)
    assert table in lagdiff(*shlex.split(command)[1:]).out
    assert set(FUNCTIONS) <= set(page.split())


def test_the_python_example_of_the_page_runs():
    page = (Path(__file__).parents[3] / "docs" / "experiment.md").read_text("utf-8")
    example = doctest.DocTestParser().get_doctest(page.replace("```", ""), {}, "page", None, 0)
    failed, attempted = doctest.DocTestRunner().run(example)
    assert (failed, attempted > 0) == (0, True)
