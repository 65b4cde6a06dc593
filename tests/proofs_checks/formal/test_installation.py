"""A Coq that is absent or faulty is named as the cause."""

import shutil

import pytest


@pytest.mark.parametrize("absent", ["Coq", "Coquelicot"])
def test_what_is_absent_is_named_with_its_remedy(project, lagdiff, monkeypatch, tmp_path, absent):
    if absent == "Coquelicot":  # a Coq that finds no library
        for program in ("coqc", "coqdep", "coqtop"):
            (tmp_path / program).symlink_to(shutil.which("echo") or pytest.skip("needs echo"))
    monkeypatch.setenv("PATH", str(tmp_path))
    run = lagdiff("verify", "--prove")
    assert (run.status, run.out, run.err.count("\n")) == (2, "", 1)
    assert f"needs {absent};" in run.err
    for remedy in (
        "apt-get install coq libcoq-coquelicot",
        "brew install opam",
        "opam install coq",
    ):
        assert remedy in run.err


# Each script stands in for one program. REAL is the program that it replaces.
FAULTS = {
    "silent coqc": ("coqc", "#!/bin/sh", 2, "coqc printed nothing"),
    "silent coqtop": ("coqtop", "#!/bin/sh", 2, "coqtop printed nothing"),
    "silent coqdep": ("coqdep", "#!/bin/sh\necho", 1, "coqdep did not say what"),
    "coqc is no program": ("coqc", "text", 2, "coqc cannot be run"),
    "coqc writes no file": ("coqc", "#!/bin/sh\necho 8.16.1", 1, "did not write"),
    "coqc writes a damaged file": (
        "coqc",
        '#!/bin/sh\nREAL "$@"\ncase "$*" in *Theorems.v) echo > Theorems.vo; esac',
        1,
        "Theorems.vo: premature end of file",
    ),
    "coqtop ignores the audit": (
        "coqtop",
        '#!/bin/sh\ngrep -v Redirect | REAL "$@"',
        1,
        "coqtop gave no answer",
    ),
}


@pytest.mark.parametrize(("program", "script", "status", "cause"), FAULTS.values(), ids=FAULTS)
def test_a_faulty_program_is_named(
    coq, project, lagdiff, monkeypatch, tmp_path, program, script, status, cause
):
    (tmp_path / program).write_text(script.replace("REAL", f"'{shutil.which(program)}'") + "\n")
    (tmp_path / program).chmod(0o755)
    for other in {"coqc", "coqdep", "coqtop", "grep"} - {program}:
        (tmp_path / other).symlink_to(shutil.which(other))
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("LAGDIFF_CACHE", str(tmp_path / "cache"))
    run = lagdiff("verify", "lemma_diff", "--prove", "--brief")
    assert run.status == status
    assert cause in " ".join((run.out + run.err).split())
