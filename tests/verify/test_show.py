"""What a referee can see of a run, and how pytest's options steer one."""

import re
import subprocess
import sys
from pathlib import Path

from mpmath import mp

from proofs_checks.claim import run
from verify.claims import CLAIMS

ROOT = Path(__file__).parents[2]


def test_json_lists_each_comparison_with_both_sides_in_full(lagdiff):
    options = "verify", "lemma_BE.c_bar_factors", "--dps", 80, "--json"
    assert "comparisons" not in lagdiff(*options).json["claims"][0]
    (claim,) = lagdiff(*options, "--show").json["claims"]
    assert len(claim["comparisons"]) == claim["samples"]
    last = claim["comparisons"][-1]
    assert (last["where"]["α"], last["relation"], last["holds"]) == ("sqrt(2)", "=", True)
    with mp.workdps(90):
        exact = mp.mpf("0.7039") / 12 ** (1 / mp.sqrt(2)) / mp.gamma(3 + mp.sqrt(2))
        assert max(abs(mp.mpf(last[side]) / exact - 1) for side in ("left", "right")) < 1e-79


def test_the_terminal_and_the_report_list_them_only_on_request(lagdiff, tmp_path):
    for options, count in (((), 0), (("--show",), 6)):
        text = lagdiff("verify", "lemma_BE.constant", *options, "--report", tmp_path).out
        page = (tmp_path / "index.html").read_text("utf-8")
        assert len(re.findall(r"holds, margin \S+\n +\S+\n +< +\S+\n", text)) == count
        assert ("Every comparison" in page) == bool(count)


def test_a_failing_comparison_is_marked(lagdiff):
    text = lagdiff("verify", "exp.two_orders", "--show").out
    assert (text.count(": FAILS"), text.count(": holds")) == (3, 1)


def test_the_report_typesets_a_key_formula_and_works_one_comparison(lagdiff, tmp_path):
    lagdiff("verify", "c-bar", "--dps", 20, "--report", tmp_path)
    page = (tmp_path / "index.html").read_text("utf-8")
    part = page[page.index('id="part-worked"') : page.index('id="part-evidence"')]
    assert "<mn>7039</mn>" in part
    assert part.count("holds, agreement to 20 digits") == 1


def test_the_margin_of_a_block_is_the_slack_of_the_lemma():
    (terms,) = (claim for claim in CLAIMS if claim.id == "lemma_BE.terms")
    assert 0.2 < run(terms).margin < 0.22  # 0.7039 against the best constant, 0.88


def test_pytest_takes_digits_and_a_seed():
    def examples(seed):
        options = f"-m c_bar -k c_bar_of_mpmath --dps 120 --hypothesis-seed={seed} -s"
        command = [sys.executable, "-m", "pytest", "tests/test_key_formulas.py", *options.split()]
        output = subprocess.check_output([*command, "--hypothesis-verbosity=verbose"], cwd=ROOT)
        return re.findall(rb"alpha=(\S+),", output)

    first = examples(1)
    assert len(first) >= 25
    assert first != examples(2)
