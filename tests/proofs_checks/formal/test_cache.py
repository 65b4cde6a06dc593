"""The cache of compiled proofs saves time, and never changes an outcome."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from proofs_checks.formal import cache
from proofs_checks.formal.replay import replay


def compiled(programs):
    return sorted(call[2] for call in programs if call[:2] == ("coqc", "-noglob"))


def test_a_warm_run_compiles_what_changed_and_always_audits(coq, project, edit, programs):
    replay(project)
    programs.clear()
    assert replay(project).proved == {"neutral", "middle"}
    assert compiled(programs) == []
    assert sum("Print Assumptions" in call[-1] for call in programs) == 1
    edit("Guards.v", "0 < 1", "1 < 2")
    assert replay(project).problems == ()
    assert compiled(programs) == ["Guards.v", "Theorems.v"]


def test_two_runs_share_a_cache_and_a_damaged_entry_is_rebuilt(coq, project, monkeypatch, tmp_path):
    monkeypatch.setenv("LAGDIFF_CACHE", str(tmp_path / "cache"))
    with ThreadPoolExecutor(2) as pool:
        outcomes = list(pool.map(replay, [project] * 2))
    entries = list((tmp_path / "cache/coq").iterdir())
    assert len(entries) >= 5
    for entry in entries:
        entry.write_bytes(entry.read_bytes()[:-100])
    outcomes.append(replay(project))
    assert [(len(outcome.proved), outcome.problems) for outcome in outcomes] == [(2, ())] * 3


def test_a_cache_that_cannot_be_written_only_costs_time(coq, project, monkeypatch):
    monkeypatch.setenv("LAGDIFF_CACHE", str(project / "Guards.v"))
    assert replay(project).proved == {"neutral", "middle"}


@pytest.mark.parametrize(
    ("module", "damage"),
    [
        ("Theorems", lambda content: content[: len(content) // 3]),
        ("Logic", lambda content: content[:-1]),
    ],
    ids=["last file truncated", "required file truncated"],
)
def test_a_file_damaged_before_it_was_cached_is_compiled_afresh(
    coq, project, programs, monkeypatch, tmp_path, module, damage
):
    monkeypatch.setenv("LAGDIFF_CACHE", str(tmp_path / "cache"))
    files = {}
    replay(
        project,
        then=lambda w: files.update({p.stem: p.read_bytes() for p in w.folder.rglob("*.vo")}),
    )
    (key,) = (p.name for p in tmp_path.glob("cache/coq/*") if cache.load(p.name) == files[module])
    cache.store(key, damage(files[module]))
    outcome = replay(project)
    assert (outcome.proved, outcome.problems) == ({"neutral", "middle"}, ())
    programs.clear()
    assert (replay(project), compiled(programs)) == (outcome, [])


def test_a_broken_proof_does_not_discard_the_cache(coq, project, edit, programs):
    replay(project)
    programs.clear()
    edit("Theorems.v", "exact either.", "idtac.")
    assert "Theorems.v does not compile" in replay(project).problems[0]
    assert compiled(programs) == ["Theorems.v"]
