"""Every claim is a test: `pytest -k lemma_BE` runs that lemma, and `-m c_bar` a key formula."""

import graphlib
import re
from xml.etree import ElementTree

import pytest
from latex2mathml.converter import convert

from proofs_checks.claim import MIN_DPS, run
from proofs_checks.outline import NUMBERS, RESULTS, SECTION_TITLES
from verify.claims import CLAIMS
from verify.claims.key_formulas import GROUPS

BY_ID = {claim.id: claim for claim in CLAIMS}
TABLES = ("tbl1", "tbl2", "tbl3", "tbl4", "tbl1.grid_shortfall", "exp.noise", "exp.error.anchor")
MARKED = GROUPS | {"tables": TABLES}
ERRATA = [claim for claim in CLAIMS if claim.expected == "refuted"]


def case(claim, *arguments, suffix=""):
    """A test case, with the marker of each group that the claim belongs to."""
    names = (name.replace("-", "_") for name, ids in MARKED.items() if claim.id in ids)
    marks = [getattr(pytest.mark, name) for name in names]
    return pytest.param(claim, *arguments, id=claim.id + suffix, marks=marks)


def each(claims):
    return pytest.mark.parametrize("claim", [case(claim) for claim in claims])


WRONG_VERSIONS = [
    case(claim, overrides, suffix=f"-{'-'.join(overrides) or 'as printed'}")
    for claim in CLAIMS
    for overrides in claim.wrong
]


@each(CLAIMS)
def test_verdict_is_as_recorded(claim, dps, run_once):
    result = run_once(claim, dps)
    assert result.as_recorded, f"{result.detail}; {result.counterexample}"


@each([claim for claim in CLAIMS if claim.evidence in ("certified", "sampled")])
def test_verdict_survives_the_lowest_precision(claim):
    result = run(claim, MIN_DPS)
    assert result.as_recorded, f"{result.detail}; {result.counterexample}"


@pytest.mark.parametrize(("claim", "overrides"), WRONG_VERSIONS)
def test_wrong_version_is_rejected(claim, overrides, dps):
    result = run(claim, dps, overrides)
    print(result.counterexample)  # pytest -rP shows it
    assert result.verdict == "refuted", result.detail


@each(ERRATA)
def test_erratum_has_a_counterexample_and_a_correction(claim, dps):
    assert run(claim, dps).counterexample
    assert BY_ID[claim.correction].expected == "holds"
    assert run(claim, dps, claim.repair).verdict == "holds"


def test_an_arb_check_follows_the_precision_asked_for():
    assert run(BY_ID["bessel"], 200).digits == 200


@each(CLAIMS)
def test_statement_typesets(claim):
    assert claim.statement.count("$") % 2 == 0
    assert "$" not in claim.title + claim.note
    for formula in re.findall(r"\$(.+?)\$", claim.statement):
        # A command that the converter does not know is passed through with its backslash.
        assert "\\" not in "".join(ElementTree.fromstring(convert(formula)).itertext())


def test_every_label_has_a_claim():
    labels = {label for label, number in NUMBERS.items() if number not in SECTION_TITLES}
    assert labels - set(BY_ID) == set()


def test_computed_claims_have_wrong_versions_and_the_others_a_reason():
    for claim in CLAIMS:
        assert claim.wrong if claim.check else claim.note, claim.id


def test_claims_rest_on_claims_without_a_circle():
    graph = {claim.id: claim.rests_on for claim in CLAIMS}
    assert set(graphlib.TopologicalSorter(graph).static_order()) == set(BY_ID)


def test_nothing_that_holds_rests_on_an_erratum():
    refuted = {claim.id for claim in ERRATA}
    assert [claim.id for claim in CLAIMS if refuted.intersection(claim.rests_on)] == []


def test_no_theorem_is_shown_as_proved_by_its_algebra():
    """Lemma 1.3 alone is an identity, so sympy establishes the whole of it."""
    beyond_samples = [name for name in RESULTS if BY_ID[name].evidence not in ("none", "sampled")]
    assert beyond_samples == ["lemma_diff"]


def test_no_numbered_result_is_set_aside_as_a_definition_or_citation():
    assert {BY_ID[label].kind for label in RESULTS} == {"result"}
