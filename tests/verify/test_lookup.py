"""Claims are found by name, number and word."""

import pytest

from verify.claims import CLAIMS
from verify.claims.key_formulas import GROUPS
from verify.claims.lookup import search, select


def ids(claims):
    return [item.id for item in claims]


@pytest.mark.parametrize(
    ("name", "labels"),
    [
        ("lemma_BE", {"lemma_BE"}),
        ("Lemma 4.1", {"lemma_BE"}),
        ("(4.1)", {"bessel"}),
        ("4.1", {"bessel", "lemma_BE"}),
        ("Th_low", {"Th_low"}),
        ("theorem 4.4", {"Th_low_R"}),
    ],
)
def test_a_label_or_number_selects_a_statement_with_its_steps(name, labels):
    expected = [item.id for item in CLAIMS if item.id.partition(".")[0] in labels]
    assert ids(select(CLAIMS, [name])) == expected


@pytest.mark.parametrize(
    ("name", "sections"), [("§2", {"§2"}), ("sharp", {"§4"}), ("§5", {"§5", "§5.1", "§5.2"})]
)
def test_a_section_selects_all_that_it_holds(name, sections):
    assert select(CLAIMS, [name]) == tuple(item for item in CLAIMS if item.section in sections)


def test_selection_keeps_order_and_drops_repeats():
    names = ["lemma_BE.constant", "vp", "1.5", "lemma_BE.constant"]
    chosen = ids(select(CLAIMS, names))
    assert (chosen[0], chosen[-1], len(chosen)) == ("vp", "lemma_BE.constant", len(set(chosen)))
    assert select(CLAIMS, []) == CLAIMS


@pytest.mark.parametrize(
    ("name", "remedy"),
    [
        ("lemma_be", r"did you mean lemma_BE \(A block"),
        ("cbar", "did you mean c-bar"),
        ("Theorm 2.5", r"did you mean Th_up \("),
        ("generating functoin", r"did you mean exp.f1_generating \(The generating function"),
        ("9.9", "try lagdiff verify --list"),
        ("", "try"),
    ],
)
def test_an_unknown_name_is_refused_with_the_nearest_titles(name, remedy):
    with pytest.raises(ValueError, match=remedy):
        select(CLAIMS, ["vp", name])


@pytest.mark.parametrize("name", ["block-sign", "block_sign", "Block Sign"])
def test_a_key_formula_is_selected_however_it_is_spelt(name):
    assert set(ids(select(CLAIMS, [name]))) == set(GROUPS["block-sign"])


@pytest.mark.parametrize(
    ("words", "listed", "unlisted"),
    [
        (["bessel"], "exp.F_upper_bound", "lemma_BE"),
        (["f1"], "exp.mu_max", "exp.F_integral"),
        (["c-bar"], "lemma_BE.constant", "lemma_BE.point"),
        (["theorem 4.2"], "Th_low.level", "Th_up"),
        (["block", "SIGN"], "lemma_BE.terms", "lemma_BE.sum"),
    ],
)
def test_a_search_finds_the_claims_that_match_every_word(words, listed, unlisted):
    assert {listed, unlisted} & set(ids(search(CLAIMS, words))) == {listed}


def test_the_list_has_every_claim_and_runs_none(lagdiff, monkeypatch):
    monkeypatch.setattr("verify.verification.run", None)
    assert [line.split()[0] for line in lagdiff("verify", "--list").out.splitlines()] == ids(CLAIMS)
    assert lagdiff("verify", "--list", "exp.q", "--json").json["claims"] == [
        {"id": "exp.q", "number": "§5.1", "title": "|q| = 0.8246"}
    ]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["besel"], "mean bessel"),
        (["--prove"], "runs nothing"),
        (["--report", "x"], "runs"),
    ],
)
def test_a_list_that_cannot_be_given_is_refused(lagdiff, arguments, cause):
    run = lagdiff("verify", "--list", *arguments)
    assert (run.status, run.out) == (2, "")
    assert cause in run.err
