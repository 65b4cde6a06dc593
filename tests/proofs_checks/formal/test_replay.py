"""`lagdiff verify --prove` on a tiny Coq project, and on each way of spoiling it."""

import tempfile
import time
from dataclasses import replace
from pathlib import Path

import pytest

from proofs_checks.compare import less
from proofs_checks.formal import __main__ as recheck
from proofs_checks.formal import sources
from proofs_checks.formal.replay import replay
from verify import verification

EITHER = "apply Classical_Prop.classic. Qed."
LEMMA = "Lemma either"
LAST = "Theorem middle_holds : middle. Proof. exact either. Qed."


def proved(run):
    return [claim["id"] for claim in run.json["claims"] if claim["evidence"] == "proved"]


def test_accepted_proofs_give_proved(coq, project, lagdiff, tmp_path):
    run = lagdiff("verify", "Th_up", "lemma_diff", "--prove", "--json", "--report", tmp_path)
    assert (run.status, proved(run)) == (0, ["lemma_diff", "Th_up"])
    theorem = run.json["claims"][1]
    assert [theorem[key] for key in ("verdict", "weakest")] == ["holds", "proved"]
    assert theorem["assumes"] == []
    report = (tmp_path / "index.html").read_text("utf-8")
    assert report.count("Definition middle : Prop") == 2  # beside the claim, and in the whole file
    assert run.json["proofs"]["folder"] == str(project.resolve())
    assert f"The proofs were taken from {project.resolve()}." in report
    assert not list(project.rglob("*.vo"))


def test_without_prove_nothing_is_proved_and_the_output_says_so(project, lagdiff, monkeypatch):
    monkeypatch.setenv("PATH", "")
    assert proved(lagdiff("verify", "Th_up", "--json")) == []
    for options in ([], ["--brief"]):
        run = lagdiff("verify", "Th_up", *options)
        assert run.status == 0
        assert ("await make prove" if options else "left to Coq") in run.out
        assert "Coq proofs not replayed: 1" in run.out
        assert "1 step holds" in " ".join(run.out.split())


SPOILT = {
    "admitted": ("Parts/Logic.v", (EITHER, "Admitted."), "classical axioms: Logic.either"),
    "axiom": (
        "Parts/Logic.v",
        (LEMMA, f"Axiom magic : False. {LEMMA}", EITHER, "destruct magic. Qed."),
        "classical axioms: Logic.magic",
    ),
    "namesake": (
        "Parts/Logic.v",
        (
            LEMMA,
            "Module Classical_Prop. Axiom classic : forall P : Prop, P \\/ ~ P. "
            f"End Classical_Prop. {LEMMA}",
        ),
        "classical axioms: Logic.Classical_Prop.classic",
    ),
    "unguarded": (
        "Parts/Logic.v",
        (
            LEMMA,
            f"Unset Guard Checking. Fixpoint loop (n : nat) : False := loop n. {LEMMA}",
            EITHER,
            "destruct (loop 0). Qed.",
        ),
        "assumed to be guarded",
    ),
    "not positive": (
        "Parts/Logic.v",
        (
            LEMMA,
            f"Unset Positivity Checking. Inductive T := C : (T -> False) -> T. {LEMMA}",
            EITHER,
            f"pose (unused := C). {EITHER}",
        ),
        "assumed to be positive",
    ),
    "no universes": ("Parts/Logic.v", (LEMMA, f"Unset Universe Checking. {LEMMA}"), "unsafe"),
    "missing": ("Theorems.v", (LAST, ""), "no theorem middle_holds"),
    "weaker": (
        "Theorems.v",
        (LAST, "Theorem middle_holds : False -> middle. Proof. intros []. Qed."),
        "does not have the type",
    ),
    "shadowed": (
        "Theorems.v",
        (LAST, "Notation middle := True. Theorem middle_holds : middle. Proof. exact I. Qed."),
        "does not have the type",
    ),
}


@pytest.mark.parametrize(("file", "changes", "reason"), SPOILT.values(), ids=SPOILT)
def test_a_spoilt_theorem_fails_and_the_other_stands(
    coq, project, edit, lagdiff, file, changes, reason
):
    edit(file, *changes)
    run = lagdiff("verify", "Th_up", "lemma_diff", "--prove", "--json")
    assert (run.status, proved(run)) == (1, ["lemma_diff"])
    assert reason in run.json["claims"][1]["error"]


@pytest.mark.parametrize(
    ("file", "changes", "reason"),
    [
        ("Parts/Logic.v", (EITHER, "auto. Qed."), "Parts/Logic.v does not compile"),
        ("Theorems.v", ("constructor. Qed.", "Admitted."), "a guard fails"),
        ("Guards.v", (": Prop", ""), "Guards.v states nothing"),
        ("_CoqProject", ("Guards.v", ""), "Guards.v must be"),
        ("Parts/Logic.v", (LEMMA, f"Require LaguerreDiff.Theorems. {LEMMA}"), "each other"),
    ],
    ids=["broken", "guard", "no guards", "unlisted", "circle"],
)
def test_a_spoilt_project_proves_nothing(coq, project, edit, lagdiff, file, changes, reason):
    edit(file, *changes)
    run = lagdiff("verify", "lemma_diff", "--prove", "--brief")
    assert run.status == 1
    assert reason in " ".join(run.out.split())
    assert "(0 proved," in run.out


UNTYPED = ("Guards.v", "spare : Prop", "spare")
WITH_PARAMETER = ("Guards.v", "spare : Prop", "spare (n : nat) : Prop")
UNPROVED = ("Theorems.v", "Theorem spare_holds : spare. Proof. exact I. Qed.", "")
DROPPED = {
    "type lost, proof aborted": (
        [UNTYPED, ("Theorems.v", "exact I. Qed.", "Abort.")],
        "Guards.v defines the proposition spare",
    ),
    "type and theorem lost": ([UNTYPED, UNPROVED], "Guards.v defines the proposition spare"),
    "namesake in a module": (
        [("Guards.v", "True.", "True. Module M. Example spare := False. End M.")],
        "Guards.v defines the proposition M.spare",
    ),
    "supplement with an untyped statement": (
        [("Supplements/More.v", "(** Nothing", "Local Definition hard := 1 < 0. (** Nothing")],
        "Supplements/More.v defines the proposition hard",
    ),
    "parameter gained": (
        [WITH_PARAMETER, ("Theorems.v", ": spare.", ": spare 0.")],
        "spare_holds, which belongs to no statement",
    ),
    "parameter gained, proof aborted": (
        [WITH_PARAMETER, ("Theorems.v", "spare. Proof. exact I. Qed.", "spare 0. Proof. Abort.")],
        "Abort is not allowed",
    ),
    "supplement unlisted": (
        [
            ("_CoqProject", "Supplements/More.v", ""),
            ("Theorems.v", " Supplements.More", "", LAST, ""),
        ],
        "Supplements/More.v must be",
    ),
}


@pytest.mark.parametrize(("edits", "reason"), DROPPED.values(), ids=DROPPED)
def test_no_statement_drops_out_unseen(coq, project, edit, lagdiff, edits, reason):
    for changes in edits:
        edit(*changes)
    run = lagdiff("verify", "lemma_diff", "--prove", "--json")
    assert run.status == 1
    assert reason in " ".join(run.json["proofs"]["problems"])


def test_a_source_in_another_encoding_is_named(coq, project):
    (project / "Guards.v").write_bytes("(* Vallée Poussin *)".encode("latin-1"))
    assert replay(project).problems == (f"{project.resolve() / 'Guards.v'} is not UTF-8 text",)


def test_the_outcome_names_the_folder_whether_or_not_it_fails(coq, project, edit, monkeypatch):
    monkeypatch.chdir(project)
    passed = replay(Path())
    edit("_CoqProject", "Guards.v", "")
    failed = replay(Path())
    assert (bool(passed.problems), bool(failed.problems)) == (False, True)
    assert passed.folder == failed.folder == project.resolve()


def test_an_axiom_fails_even_unused(coq, project, edit):
    edit("Parts/Logic.v", LEMMA, f"Axiom unused : False. {LEMMA}")
    assert replay(project).problems == ("Parts/Logic.v, line 3: Axiom is not allowed",)


def test_a_proof_does_not_hide_a_counterexample(coq, project, lagdiff, monkeypatch):
    refuted = replace(verification.CLAIMS[0], check=lambda: [less(3.0, 2)])
    monkeypatch.setattr(verification, "CLAIMS", [refuted, verification.CLAIMS[1]])
    run = lagdiff("verify", "Th_up", "lemma_diff", "--prove", "--json")
    assert (run.status, proved(run)) == (1, [])


def test_an_interruption_ends_coq_and_leaves_nothing(coq, project, edit, monkeypatch, tmp_path):
    edit("Parts/Logic.v", EITHER, f"do 100000 (do 100000 idtac). {EITHER}")
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))

    def interrupt(files, *_):
        next(files)
        time.sleep(0.2)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        replay(project, 4, interrupt)
    assert list(tmp_path.iterdir()) == [project]


def test_coqchk_rechecks_the_build(coq, project, edit, programs, capsys):
    assert recheck.main([]) == 0
    out = capsys.readouterr().out
    assert "2 statements and 2 guards" in out
    assert str(project.resolve()) in out
    assert "LaguerreDiff.Parts.Logic" in next(call for call in programs if call[0] == "coqchk")
    edit("Parts/Logic.v", EITHER, "Admitted.")
    assert recheck.main([]) == 1


def test_a_statement_is_read_whole_with_its_comment(project):
    source = """(* Definition hidden : Prop := False. *) Definition helper (n : nat) : Prop := True.
        (** Far (* nested *) "*)". *)
        Definition first : Prop := 0.5 < Nat.add 1 (* a. b *) 2.
        Definition second : Prop := True."""
    (project / "Statements.v").write_text(source, "utf-8")
    first, second, *_ = sources.statements(project)
    assert first.text == source[source.index("(**") : source.index("2.") + 2]
    assert second == ("second", "Definition second : Prop := True.", "Statements")
