import csv
import io
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

from verify.tables import certification, printed
from verify.tables.draws import fresh_noise, spreads, suprema
from verify.tables.experiment import PAPER_SEED, select_cells

SMALL = ("--table", 3, "--delta", "1e-5")


def test_61_entries_round_to_the_printed_digits_and_3_lie_just_above(lagdiff):
    run = lagdiff("tables", "--json")
    cells = run.json["cells"]
    assert run.status == 0
    assert Counter(cell["agreement"] for cell in cells) == {"rounds": 61, "within-allowance": 3}
    assert all(cell["N"] == cell["printed_N"] for cell in cells)
    others = [cell for cell in cells if float(f"{cell['value']:.2e}") != cell["printed"]]
    assert [(cell["table"], cell["alpha"], cell["delta"], cell["method"]) for cell in others] == [
        (1, 0.5, 1e-6, "vallee-poussin"),
        (1, 0.5, 1e-8, "fourier"),
        (1, 1.0, 1e-8, "vallee-poussin"),
    ]


def test_the_text_shows_both_numbers_and_says_how_they_agree(lagdiff):
    words = " ".join(lagdiff("tables").out.split())
    assert "1/2 1e-8 318 3.09693e-7* 3.09e-7 3.41366e-7 3.41e-7" in words
    assert "norm 24389.859" in words
    assert "61 of 64 entries round to the printed digits. The 3 marked * would" in words
    assert "disagree" not in words


def test_csv_holds_what_json_does(lagdiff):
    rows = list(csv.DictReader(io.StringIO(lagdiff("tables", "--format", "csv").out)))
    cells = lagdiff("tables", "--format", "json").json["cells"]
    assert rows == [{key: str(value) for key, value in cell.items()} for cell in cells]


def test_latex_is_plain_ascii(lagdiff):
    source = lagdiff("tables", "--format", "latex").out
    assert source.isascii()
    assert source.count(r"\begin{tabular}") == 4
    assert r"1/2 & $10^{-8}$ & 318 & $3.09693\cdot10^{-7}$* & $3.09\cdot10^{-7}$" in source


def test_latex_compiles(lagdiff, pdflatex):
    run = lagdiff("tables", "--format", "latex", *SMALL, "--certify", "--draws", 9, "--jobs", 1)
    assert pdflatex(run.out) == 1


def test_entries_for_another_seed_are_not_compared_with_the_paper(lagdiff):
    run = lagdiff("tables", "--seed", 0, *SMALL, "--json")
    assert run.status == 0
    assert "differs" in {printed.agreement(c["value"], c["printed"]) for c in run.json["cells"]}
    assert "not expected to agree" in run.json["summary"]


def test_a_disagreement_exits_with_1(lagdiff, monkeypatch):
    monkeypatch.setitem(printed.ENTRIES, 3, printed.ENTRIES[4])
    run = lagdiff("tables", *SMALL)
    assert run.status == 1
    assert "4.36751e-5!" in run.out
    assert "the 4 in disagreement" in " ".join(run.out.split())


@pytest.mark.parametrize(
    ("supremum", "expected"),
    [(1.994, "differs"), (1.996, "rounds"), (2.006, "within-allowance"), (2.007, "differs")],
)
def test_a_supremum_may_lie_just_above_the_printed_digits_but_not_below(supremum, expected):
    assert printed.agreement(supremum * 1e-5, 2.00e-5) == expected


def test_certification_settles_an_entry_that_does_not_round(lagdiff):
    picks = "--table", 1, "--alpha", "1/2", "--delta", "1e-6"
    run = lagdiff("tables", "--certify", *picks, "--jobs", 2, "--json")
    fourier, smoothed = cells = run.json["cells"]
    assert run.status == 0
    for cell in cells:
        assert cell["lower"] <= cell["value"] <= cell["upper"] < cell["lower"] * (1 + 1e-5)
    assert fourier["certified_agreement"] == "rounds"
    assert smoothed["certified_agreement"] == "within-allowance"
    assert smoothed["lower"] > 5.805e-6


def test_a_value_outside_its_enclosure_exits_with_1(lagdiff, monkeypatch):
    honest = certification.exact_entry
    nudged = Fraction("1.0001e-5")  # too little to change the three digits
    monkeypatch.setattr(certification, "exact_entry", lambda c: replace(honest(c), delta=nudged))
    run = lagdiff("tables", "--certify", *SMALL, "--alpha", 1, "--method", "fourier")
    assert run.status == 1
    assert "0 of 1 computed" in " ".join(run.out.split())


def test_batched_suprema_match_the_refined_ones():
    for cell in select_cells():
        batched = suprema(cell, cell.setting.noise[None])
        assert batched == pytest.approx([cell.peak.value], rel=3e-4)  # a parabola's error


def test_the_spreads_are_those_of_draws_computed_one_at_a_time():
    cells = select_cells(3, Fraction(1), Fraction("1e-6"))
    noise = fresh_noise(cells[0].setting, PAPER_SEED, 0, 21)
    assert np.linalg.norm(noise, axis=1) == pytest.approx(1e-6)
    errors = [
        np.array([replace(c, setting=replace(c.setting, draws=g)).peak.value for g in noise])
        for c in cells
    ]
    for cell, spread, own, other in zip(
        cells, spreads(cells, 21), errors, errors[::-1], strict=True
    ):
        found = spread.q05, spread.median, spread.q95
        assert found == pytest.approx(np.sort(own)[[1, 10, 19]], rel=3e-4)
        assert spread.below_printed == np.mean(own < cell.printed)
        assert spread.beats_other_method == np.mean(own < other)


def test_results_do_not_depend_on_the_workers_or_the_selection(lagdiff):
    cells = select_cells(4, delta=Fraction("1e-5"))
    alone = spreads(cells, 2100), certification.certify(cells)
    with ThreadPoolExecutor(3) as pool:
        assert (spreads(cells, 2100, executor=pool), certification.certify(cells, pool)) == alone
    picks = "--table", 4, "--delta", "1e-5", "--alpha", 1, "--method", "vallee-poussin"
    (cell,) = lagdiff("tables", "--draws", 2100, *picks, "--jobs", 2, "--json").json["cells"]
    assert cell["median"] == alone[0][3].median
