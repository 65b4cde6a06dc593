"""What a claim's premises do to its verdict and to its weakest evidence."""

import pytest
import sympy as sp

from proofs_checks.claim import claim, run, undecidable
from proofs_checks.compare import less
from proofs_checks.premises import weigh, with_premises
from proofs_checks.symbolic import identity

x = sp.Symbol("x")
CHECKS = {
    "symbolic": lambda: [identity(x + x, 2 * x)],
    "certified": lambda: [less(1, 2)],
    "sampled": lambda: [less(1.0, 2)],
    "false": lambda: [less(3.0, 2)],
    "crash": lambda: 1 / 0,
}


def make(name, outcome, premises="", **options):
    options |= {"title": "", "statement": "", "rests_on": [f"exp.{p}" for p in premises]}
    if outcome == "none":
        return undecidable(f"exp.{name}", note="", **options)
    evidence = outcome if outcome in ("symbolic", "certified") else "sampled"
    return claim(f"exp.{name}", evidence=evidence, wrong=[{}], **options)(CHECKS[outcome])


def results(*claims, proved=""):
    return weigh(claims, map(run, claims), {f"exp.{name}" for name in proved})


@pytest.mark.parametrize(
    "premise",
    [
        make("a", "false"),
        make("a", "false", correction="exp.z"),
        make("a", "false", kind="definition"),
        make("a", "crash"),
        make("a", "sampled", "z"),
        make("a", "sampled", "a"),
    ],
    ids=["refuted", "erratum", "anchor", "crashed", "missing", "circle"],
)
@pytest.mark.parametrize("proved", ["", "c"])
def test_a_bad_premise_at_any_depth_leaves_no_verdict(premise, proved):
    chain = premise, make("b", "none", "a"), make("c", "symbolic", "b"), make("d", "sampled")
    *_, middle, top, apart = results(*chain, proved=proved)
    for result in (middle, top):
        assert (result.verdict, result.weakest, result.as_recorded) == ("unchecked", "none", False)
        assert result.blocked_by == "exp.a"
    assert apart.verdict == "holds"


def test_a_circle_and_a_missing_premise_are_named():
    a, b, c = results(make("a", "sampled", "b"), make("b", "sampled", "a"), make("c", "none", "z"))
    assert "circle" in a.error
    assert "circle" in b.error
    assert "missing premise exp.z" in c.error


def test_an_erratum_and_its_correction_keep_their_verdicts_while_their_premise_does():
    pair = make("b", "false", "a", correction="exp.c"), make("c", "sampled", "a")
    found = results(make("a", "certified"), *pair)
    assert [(r.verdict, r.as_recorded) for r in found[1:]] == [("refuted", True), ("holds", True)]
    assert not any(result.as_recorded for result in results(make("a", "crash"), *pair))


@pytest.mark.parametrize(
    ("evidence", "kind", "weakest", "link"),
    [
        ("symbolic", "result", "certified", "exp.b"),
        ("sampled", "result", "sampled", "exp.a"),
        ("none", "result", "none", "exp.a"),
        ("none", "citation", "none", "exp.a"),
        ("none", "definition", "certified", "exp.b"),
        ("sampled", "definition", "certified", "exp.b"),
    ],
)
def test_the_weakest_evidence_of_the_whole_chain(evidence, kind, weakest, link):
    chain = make("a", evidence, kind=kind), make("b", "certified", "a"), make("c", "symbolic", "b")
    top = results(*chain)[-1]
    assert (top.evidence, top.weakest, top.weakest_link) == ("symbolic", weakest, link)


def test_a_formal_proof_rests_on_no_sample():
    chain = make("a", "sampled"), make("b", "none", "a"), make("c", "symbolic", "b")
    _, theorem, corollary = results(*chain, proved="b")
    assert (theorem.verdict, theorem.evidence, theorem.weakest) == ("holds", "proved", "proved")
    assert corollary.weakest == "symbolic"


@pytest.mark.parametrize("outcome", ["false", "crash"])
def test_a_formal_proof_overrules_no_check(outcome):
    (result,) = results(make("a", outcome), proved="a")
    assert not result.as_recorded
    assert result.evidence != "proved"


@pytest.mark.parametrize(
    ("outcome", "found"),
    [("false", ("refuted", "proved", True)), ("sampled", ("holds", "sampled", False))],
)
def test_a_proved_negation_refutes_an_erratum_unless_its_check_passes(outcome, found):
    (result,) = results(make("a", outcome, correction="exp.z"), proved="a")
    assert (result.verdict, result.evidence, result.as_recorded) == found


def test_a_selection_brings_its_premises():
    claims = make("a", "none"), make("b", "none", "az"), make("c", "none"), make("d", "none", "b")
    assert [item.id for item in with_premises(claims, claims[-1:])] == ["exp.a", "exp.b", "exp.d"]
