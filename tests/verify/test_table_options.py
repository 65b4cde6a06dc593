"""`lagdiff tables` beyond the paper's 64 entries, and in the paper's layout."""

import csv
import io
import re

import numpy as np
import pytest

from verify.figures.paper import figure_2
from verify.tables import experiment, noise
from verify.tables.experiment import select_cells

OTHER = "--table", 3, "--alpha", "3/4", "--delta", "2.5e-4"


def cells(lagdiff, *options):
    run = lagdiff("tables", *options, "--json", "--jobs", 1)
    assert run.status == 0, run.err
    return run.json["cells"]


def test_floats_select_the_entries_that_they_stand_for():
    (cell,) = select_cells(2, 0.5, 1e-7, "fourier")
    assert (cell.printed, cell.setting.N) == (2.24e-5, 154)
    with pytest.raises(ValueError, match="no delta"):
        select_cells(delta=2e-7)


def test_mu_follows_the_rule_of_each_example(lagdiff):
    found = cells(
        lagdiff, "--table", "1,4", "--alpha", "0,0.6,0.61", "--delta", "0.01", "--method", "hann"
    )
    assert [cell["mu"] for cell in found] == [2.9, 3.2, 3.3, 4, 4, 4]


def test_a_setting_of_the_paper_keeps_its_noise_for_any_method(lagdiff):
    alone = cells(lagdiff, "--table", 4, "--alpha", 1, "--delta", "1e-6")
    among = cells(
        lagdiff,
        "--table",
        4,
        "--alpha",
        "2,1",
        "--delta",
        "1e-3,1e-6",
        "--method",
        "hann,fourier,vallee-poussin",
    )
    assert among[-2:] == alone
    hann, fourier = (
        experiment.entry(4, 1, experiment.DELTAS[1], m, noise.PAPER_SEED)
        for m in ("hann", "fourier")
    )
    assert np.array_equal(hann.setting.noise, fourier.setting.noise)


@pytest.mark.parametrize("method", ["fourier", "hann", "optimal"])
def test_another_entry_depends_only_on_the_seed_and_its_setting(lagdiff, method):
    (alone,) = cells(lagdiff, *OTHER, "--method", method, "--draws", 20)
    lists = "--alpha", "2,3/4", "--delta", "0.1,2.5e-4", "--method", "optimal,hann,fourier"
    assert alone in cells(lagdiff, "--table", "3,4", *lists, "--draws", 20)
    assert cells(lagdiff, *OTHER, "--method", method, "--seed", 1)[0]["value"] != alone["value"]
    assert (alone["printed"], alone["agreement"], alone["below_printed"]) == (None,) * 3


@pytest.mark.parametrize("form", ["text", "csv", "latex"])
def test_nothing_printed_means_no_such_column(lagdiff, form):
    run = lagdiff("tables", *OTHER, "--format", form, "--draws", 5, "--jobs", 1)
    assert run.status == 0
    assert not re.search("printed|agreement|rank", run.out)


def test_only_the_methods_of_the_paper_stand_beside_printed_entries(lagdiff):
    run = lagdiff("tables", "--table", 3, "--delta", "1e-5", "--method", "hann,fourier,optimal")
    assert "N Hann Fourier printed optimal (4N)" in " ".join(run.out.split())
    assert re.search(r"1/2 +1e-5 +18 +\S+ +4.36751e-5 +4.37e-5 +\S+\n", run.out)


@pytest.mark.parametrize("setting", [OTHER, ("--table", 2, "--alpha", "0.801", "--delta", "1e-3")])
def test_other_entries_are_certified(lagdiff, setting):
    (cell,) = cells(lagdiff, *setting, "--method", "hann", "--certify")
    assert cell["lower"] <= cell["value"] <= cell["upper"] <= 1.001 * cell["lower"]
    assert cell["certified_agreement"] is None


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--certify --method optimal", "search in float64"),
        ("--certify --alpha 0", "1/2 ≤ α ≤ 5"),
        ("--certify --alpha 6", "1/2 ≤ α ≤ 5"),
        ("--certify --delta 1e-10", "limit of 400"),
        ("--draws 5 --delta 1e-12", "too large to repeat"),
        ("--delta 1e-15", "limit of 10,000"),
        ("--delta 1", "delta"),
        ("--alpha -1", "between 0 and 100"),
        ("--alpha 1,,2", "each item of --alpha"),
        ("--method fejer", "unknown method"),
        ("--layout paper --format csv --draws 5", "drop --layout"),
        ("--layout wide", "--layout"),
    ],
)
def test_what_cannot_be_done_is_refused_with_the_reason(lagdiff, options, cause):
    run = lagdiff("tables", *options.split())
    assert (run.status, run.out) == (2, "")
    assert cause in run.err


def test_the_three_formats_follow_the_papers_arrangement(lagdiff):
    text, table, latex = (
        lagdiff("tables", "--layout", "paper", "--format", form).out
        for form in ("text", "csv", "latex")
    )
    first, third = (
        "1e-7 154 1.12e-6 1.29e-6 116 1.75e-6 9.78e-7",
        "1e-6 32 6.33e-5 8.74e-5 8.97e-5 7.18e-6",
    )
    assert {first, third} <= {" ".join(line.split()) for line in text.splitlines()}
    assert list(csv.reader(io.StringIO(table)))[3] == ["1", *first.split()]
    assert (
        r"$10^{-6}$ & 32 & $6.33\cdot10^{-5}$ & $8.74\cdot10^{-5}$ & $8.97\cdot10^{-5}$ &" in latex
    )
    assert re.findall(r"\\label\{(.*?)\}", latex) == ["tbl1", "tbl2", "tbl3", "tbl4"]
    assert "printed" not in re.sub("%.*", "", latex)


@pytest.mark.parametrize(
    "options",
    [
        "",
        "--table 1,3 --delta 1e-5,2.5e-4 --method fourier,vallee-poussin,hann,optimal",
        "--table 2 --alpha 0,1/2,1,2.25,30 --delta 1e-5 --method hann",
        "--table 3 --delta 1e-5,2.5e-4 --certify --draws 9 --jobs 1",
    ],
)
def test_the_papers_layout_can_be_input(lagdiff, pdflatex, tmp_path, options):
    run = lagdiff("tables", "--layout", "paper", "--format", "latex", *options.split())
    (tmp_path / "tables.tex").write_text(run.out, "ascii")
    assert pdflatex(
        r"\documentclass[11pt,a4paper]{article}\begin{document}\input{tables}\end{document}"
    )


def test_a_figure_shows_the_noise_of_its_seed():
    (line,) = (line for line in figure_2(5).axes[0].lines if line.get_label() == "Fourier")
    (cell,) = select_cells(4, 0.5, 1e-5, "fourier", seed=5)
    assert np.array_equal(line.get_ydata(), cell.approximation(line.get_xdata()))


@pytest.fixture
def another_sampler(monkeypatch):
    """Box and Muller's normal draws, from the same bits."""

    class Generator(np.random.Generator):
        def standard_normal(self, size):
            return np.sqrt(2 * self.exponential(size=size)) * np.cos(2 * np.pi * self.random(size))

    def forget():
        for cached in (
            noise.numpy_keeps_its_stream,
            experiment._paper_draws,
            experiment._setting,
            experiment.entry,
        ):
            cached.cache_clear()

    monkeypatch.setattr(np.random, "default_rng", lambda seed: Generator(np.random.PCG64(seed)))
    forget()
    yield
    forget()


@pytest.mark.usefixtures("another_sampler")
def test_the_tables_outlive_numpys_stream_and_other_seeds_say_that_they_do_not(lagdiff):
    run = lagdiff("tables")
    assert (run.status, run.err) == (0, "")
    assert "61 of 64" in run.out
    assert "another random stream" in lagdiff("tables", "--seed", 1, "--table", 3).err
