"""`lagdiff verify errata`, and the note to the authors."""

import re
from dataclasses import replace
from pathlib import Path

import pytest

from proofs_checks.compare import less
from verify import verification
from verify.claims import CLAIMS, errata

ROOT = Path(__file__).parents[2]
BY_ID = {claim.id: claim for claim in CLAIMS}
ERRATA = [claim for claim in CLAIMS if claim.expected == "refuted"]


def test_each_erratum_has_its_severity_and_nothing_else_has_one(lagdiff):
    assert {claim.id: claim.severity for claim in CLAIMS if claim.severity} == {
        "Tom": "error",
        "Tom.members": "error",
        "rem_scale_known.polynomial": "misprint",
        "exp.f1_sign": "misprint",
        "exp.truncation_dominates": "ambiguous",
        "exp.two_orders": "error",
        "exp.F_decay": "error",
    }
    claims = lagdiff("verify", "Tom.term", "Tom.members", "--json").json["claims"]
    assert {c["verdict"]: c["severity"] for c in claims} == {"holds": None, "refuted": "error"}


@pytest.mark.parametrize("page", ["README.md", "docs/findings.md"])
def test_the_pages_count_them_as_the_program_does(page):
    assert errata.count(ERRATA) in " ".join((ROOT / page).read_text("utf-8").split())


def test_the_findings_name_every_erratum_correction_and_loose_statement():
    named = set(re.findall(r"`([\w.]+)`", (ROOT / "docs/findings.md").read_text("utf-8")))
    assert {*errata.selected(CLAIMS), *errata.CLOSING} <= named & set(BY_ID)


@pytest.mark.usefixtures("claims_run_once")
def test_each_is_shown_and_sent_with_its_correction_in_full(lagdiff, tmp_path, pdflatex):
    run = lagdiff("verify", "errata", "--report", tmp_path, "--jobs", 1)
    shown, note = " ".join(run.out.split()), (tmp_path / "errata.tex").read_text("ascii")
    assert run.status == 0
    assert shown.count("Counterexample: ") == len(ERRATA)
    for claim in ERRATA:
        assert f"{claim.number}, {claim.severity}" in shown
        assert claim.correction in errata.corrections(claim)
        for statement in (BY_ID[name].statement for name in errata.corrections(claim)):
            assert statement in shown
            assert all(formula in note for formula in re.findall(r"\$.+?\$", statement))
    assert note.count("we have not seen") == 2
    assert r"5.80525\cdot10^{-6}" in note
    # It stands alone, and names no proof that this run did not replay.
    assert not re.search(r"lagdiff|exp\.|Tom|tbl|Proved", note)
    assert pdflatex(note) == 2


def test_no_note_is_written_from_a_changed_verdict(lagdiff, monkeypatch, tmp_path):
    kept = [c for c in CLAIMS if c.id in ("exp.f1_sign", "exp.f1_decay", "exp.f1_large_k")]
    changed = [replace(claim, rests_on=(), check=lambda: [less(0, 1)]) for claim in kept]
    monkeypatch.setattr(verification, "CLAIMS", changed)
    run = lagdiff("verify", "errata", "--report", tmp_path)
    assert (run.status, (tmp_path / "errata.tex").exists()) == (1, False)
    assert "was not written" in run.out
