"""`lagdiff verify --prove` on a tiny Coq project, and on each way of spoiling it."""

import shutil
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

from proofs_checks.claim import claim, undecidable
from proofs_checks.compare import less
from proofs_checks.formal import __main__ as recheck
from proofs_checks.formal import sources
from proofs_checks.formal.coq import Workspace, find_installation
from proofs_checks.formal.replay import replay
from proofs_checks.formal.table import Formal
from verify import verification
from verify.report import page

FILES = {
    "_CoqProject": "-R . LaguerreDiff\nTheorems.v\nParts/Logic.v\nStatements.v\nGuards.v\n"
    "Supplements/More.v\n",
    "Statements.v": """
        (** Zero is neutral (* on the right *). *)
        Definition neutral : Prop := forall n, n + 0 = n.
    """,
    "Supplements/More.v": """
        (** Nothing is Admitted here. *)
        Definition middle : Prop := forall P : Prop, P \\/ ~ P.
    """,
    "Guards.v": "Definition sample : Prop := 0 < 1.",
    "Parts/Logic.v": """
        Require Coq.Logic.Classical_Prop.
        Lemma either (P : Prop) : P \\/ ~ P. Proof. apply Classical_Prop.classic. Qed.
    """,
    "Theorems.v": """
        From LaguerreDiff Require Import Statements Supplements.More Guards Parts.Logic.
        Theorem sample_holds : sample. Proof. constructor. Qed.
        Theorem neutral_holds : neutral. Proof. intro; auto. Qed.
        Theorem middle_holds : middle. Proof. exact either. Qed.
    """,
}
TABLE = {"lemma_diff": Formal(("neutral",)), "Th_up": Formal(("neutral", "middle"), ("P is sane",))}
TEXT = {"title": "A trial", "statement": "A trial."}
CLAIMS = [
    claim("lemma_diff", evidence="sampled", wrong=[{}], **TEXT)(lambda: [less(1.0, 2)]),
    undecidable("Th_up", note="For all methods.", rests_on=["lemma_diff"], **TEXT),
]
EITHER = "apply Classical_Prop.classic. Qed."
LEMMA = "Lemma either"
LAST = "Theorem middle_holds : middle. Proof. exact either. Qed."


@pytest.fixture(scope="module")
def shared_cache(tmp_path_factory):
    return tmp_path_factory.mktemp("cache")


@pytest.fixture
def project(tmp_path, monkeypatch, shared_cache):
    folder = tmp_path / "formal"
    for name, text in FILES.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    monkeypatch.setenv("LAGDIFF_CACHE", str(shared_cache))
    monkeypatch.setattr(sources, "FOLDER", folder)
    monkeypatch.setattr(verification, "CLAIMS", CLAIMS)
    monkeypatch.setattr(verification, "FORMAL", TABLE)
    monkeypatch.setattr(page, "FORMAL", TABLE)
    return folder


@pytest.fixture
def coq(tmp_path):
    try:
        find_installation(Workspace(tmp_path))
    except ValueError as absent:
        pytest.skip(str(absent))


@pytest.fixture
def programs(monkeypatch):
    """The calls that were made to Coq."""
    calls, call = [], Workspace.call

    def record(self, *command, **options):
        calls.append((*command, options.get("script", "")))
        return call(self, *command, **options)

    monkeypatch.setattr(Workspace, "call", record)
    return calls


def compiled(programs):
    return sorted(call[2] for call in programs if call[:2] == ("coqc", "-noglob"))


def edit(path, *changes):
    text = path.read_text()
    for old, new in zip(changes[::2], changes[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    path.write_text(text)


def proved(run):
    return [claim["id"] for claim in run.json["claims"] if claim["evidence"] == "proved"]


def test_accepted_proofs_give_proved(coq, project, lagdiff, tmp_path):
    run = lagdiff("verify", "Th_up", "lemma_diff", "--prove", "--json", "--report", tmp_path)
    assert (run.status, proved(run)) == (0, ["lemma_diff", "Th_up"])
    theorem = run.json["claims"][1]
    assert [theorem[key] for key in ("verdict", "weakest")] == ["holds", "proved"]
    assert theorem["assumes"] == ["P is sane"]
    report = (tmp_path / "index.html").read_text("utf-8")
    assert report.count("Definition middle : Prop") == 2  # beside the claim, and in the whole file
    assert "P is sane" in report
    assert not list(project.rglob("*.vo"))


def test_without_prove_nothing_is_proved_and_the_output_says_so(project, lagdiff, monkeypatch):
    monkeypatch.setenv("PATH", "")
    assert proved(lagdiff("verify", "Th_up", "--json")) == []
    for options in ([], ["--brief"]):
        run = lagdiff("verify", "Th_up", *options)
        assert run.status == 0
        assert " ".join(run.out.split()).count("not replayed") == 2  # its line, and the summary
        assert "P is sane" in run.out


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
        (LAST, "Definition middle := True. Theorem middle_holds : middle. Proof. exact I. Qed."),
        "does not have the type",
    ),
}


@pytest.mark.parametrize(("file", "changes", "reason"), SPOILT.values(), ids=SPOILT)
def test_a_spoilt_theorem_fails_and_the_other_stands(coq, project, lagdiff, file, changes, reason):
    edit(project / file, *changes)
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
def test_a_spoilt_project_proves_nothing(coq, project, lagdiff, file, changes, reason):
    edit(project / file, *changes)
    run = lagdiff("verify", "lemma_diff", "--prove", "--brief")
    assert run.status == 1
    assert reason in " ".join(run.out.split())
    assert "(0 proved," in run.out


def test_an_axiom_fails_even_unused(coq, project):
    edit(project / "Parts/Logic.v", LEMMA, f"Axiom spare : False. {LEMMA}")
    assert replay(project).problems == ("Parts/Logic.v, line 3: Axiom is not allowed",)


def test_a_proof_does_not_hide_a_counterexample(coq, project, lagdiff, monkeypatch):
    refuted = replace(CLAIMS[0], check=lambda: [less(3.0, 2)])
    monkeypatch.setattr(verification, "CLAIMS", [refuted, CLAIMS[1]])
    run = lagdiff("verify", "Th_up", "lemma_diff", "--prove", "--json")
    assert (run.status, proved(run)) == (1, [])


def test_a_warm_run_compiles_what_changed_and_always_audits(coq, project, programs):
    replay(project)
    programs.clear()
    assert replay(project).proved == {"neutral", "middle"}
    assert compiled(programs) == []
    assert sum("Print Assumptions" in call[-1] for call in programs) == 1
    edit(project / "Guards.v", "0 < 1", "1 < 2")
    assert replay(project).problems == ()
    assert compiled(programs) == ["Guards.v", "Theorems.v"]


def test_two_runs_share_a_cache_and_a_damaged_entry_is_rebuilt(coq, project, monkeypatch, tmp_path):
    monkeypatch.setenv("LAGDIFF_CACHE", str(tmp_path / "cache"))
    with ThreadPoolExecutor(2) as pool:
        outcomes = list(pool.map(replay, [project] * 2))
    entries = list((tmp_path / "cache/coq").iterdir())
    assert len(entries) >= 4
    for entry in entries:
        entry.write_bytes(entry.read_bytes()[:-100])
    outcomes.append(replay(project))
    assert [(len(outcome.proved), outcome.problems) for outcome in outcomes] == [(2, ())] * 3


def test_a_cache_that_cannot_be_written_only_costs_time(coq, project, monkeypatch):
    monkeypatch.setenv("LAGDIFF_CACHE", str(project / "Guards.v"))
    assert replay(project).proved == {"neutral", "middle"}


def test_an_interruption_ends_coq_and_leaves_nothing(coq, project, monkeypatch, tmp_path):
    edit(project / "Parts/Logic.v", EITHER, f"do 100000 (do 100000 idtac). {EITHER}")
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))

    def interrupt(files, *_):
        next(files)
        time.sleep(0.2)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        replay(project, 4, interrupt)
    assert list(tmp_path.iterdir()) == [project]


def test_coqchk_rechecks_the_build(coq, project, programs, capsys):
    assert recheck.main([]) == 0
    assert "2 statements and 1 guards" in capsys.readouterr().out
    assert "LaguerreDiff.Parts.Logic" in next(call for call in programs if call[0] == "coqchk")
    edit(project / "Parts/Logic.v", EITHER, "Admitted.")
    assert recheck.main([]) == 1


@pytest.mark.parametrize("absent", ["Coq", "Coquelicot"])
def test_what_is_absent_is_named_with_its_remedy(project, lagdiff, monkeypatch, tmp_path, absent):
    if absent == "Coquelicot":  # a Coq that finds no library
        for program in ("coqc", "coqdep", "coqtop"):
            (tmp_path / program).symlink_to(shutil.which("echo"))
    monkeypatch.setenv("PATH", str(tmp_path))
    run = lagdiff("verify", "--prove")
    assert (run.status, run.out, run.err.count("\n")) == (2, "", 1)
    assert f"needs {absent};" in run.err
    assert "apt-get install coq libcoq-coquelicot" in run.err


def test_a_statement_is_read_whole_with_its_comment(project):
    source = """(* Definition hidden : Prop := False. *) Definition helper (n : nat) : Prop := True.
        (** Far (* nested *) "*)". *)
        Definition first : Prop := 0.5 < Nat.add 1 (* a. b *) 2.
        Definition second : Prop := True."""
    (project / "Statements.v").write_text(source)
    first, second, *_ = sources.statements(project)
    assert first.text == source[source.index("(**") : source.index("2.") + 2]
    assert second == ("second", "Definition second : Prop := True.", "Statements")
