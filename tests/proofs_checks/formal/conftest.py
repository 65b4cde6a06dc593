"""A tiny Coq project, with claims of its own, that stands in for the paper's."""

import pytest

from proofs_checks.claim import claim, undecidable
from proofs_checks.compare import less
from proofs_checks.formal import sources
from proofs_checks.formal.coq import Workspace, find_installation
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
    "Guards.v": "Definition sample : Prop := 0 < 1. Definition spare : Prop := True.",
    "Parts/Logic.v": """
        Require Coq.Logic.Classical_Prop.
        Lemma either (P : Prop) : P \\/ ~ P. Proof. apply Classical_Prop.classic. Qed.
    """,
    "Theorems.v": """
        From LaguerreDiff Require Import Statements Supplements.More Guards Parts.Logic.
        Theorem sample_holds : sample. Proof. constructor. Qed.
        Theorem spare_holds : spare. Proof. exact I. Qed.
        Theorem neutral_holds : neutral. Proof. intro; auto. Qed.
        Theorem middle_holds : middle. Proof. exact either. Qed.
    """,
}
TABLE = {"lemma_diff": ("neutral",), "Th_up": ("neutral", "middle")}
TEXT = {"title": "A trial", "statement": "A trial."}
CLAIMS = [
    claim("lemma_diff", evidence="sampled", wrong=[{}], **TEXT)(lambda: [less(1.0, 2)]),
    undecidable("Th_up", note="For all methods.", rests_on=["lemma_diff"], **TEXT),
]


@pytest.fixture(scope="session")
def shared_cache(tmp_path_factory):
    return tmp_path_factory.mktemp("cache")


@pytest.fixture
def project(tmp_path, monkeypatch, shared_cache):
    folder = tmp_path / "formal"
    for name, text in FILES.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, "utf-8")
    monkeypatch.setenv("LAGDIFF_CACHE", str(shared_cache))
    monkeypatch.setattr(sources, "FOLDER", folder)
    monkeypatch.setattr(verification, "CLAIMS", CLAIMS)
    monkeypatch.setattr(verification, "FORMAL", TABLE)
    monkeypatch.setattr(page, "FORMAL", TABLE)
    return folder


@pytest.fixture(scope="session")
def coq(tmp_path_factory):
    try:
        find_installation(Workspace(tmp_path_factory.mktemp("coq")))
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


@pytest.fixture
def edit(project):
    """Replace text in a file of the project: edit(file, old, new, old, new, ...)."""

    def replace(file, *changes):
        text = (project / file).read_text("utf-8")
        for old, new in zip(changes[::2], changes[1::2], strict=True):
            assert old in text
            text = text.replace(old, new)
        (project / file).write_text(text, "utf-8")

    return replace
