"""`lagdiff verify` and its report."""

import functools
import itertools
import re
from dataclasses import replace
from html.parser import HTMLParser
from pathlib import Path

import pytest

from proofs_checks.claim import undecidable
from proofs_checks.compare import less
from proofs_checks.outline import RESULTS
from proofs_checks.premises import chain
from verify import verification
from verify.claims import CLAIMS
from verify.claims.key_formulas import KEY_FORMULAS
from verify.report.graph import direct_premises, draw
from verify.report.page import report_page, scripts, typeset

README = Path(__file__).parents[2] / "README.md"
BY_ID = {claim.id: claim for claim in CLAIMS}


def changed(name, **fields):
    return [replace(claim, **fields) if claim.id == name else claim for claim in CLAIMS]


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.ids, self.addresses, self.tags = [], [], []
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.ids += [value for key, value in attributes if key == "id"]
        self.addresses += [value for key, value in attributes if key in ("href", "src")]


@pytest.fixture(scope="module")
def whole_run(run_once):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(verification, "run", run_once)
        return verification.run_verification([], 50, jobs=1)


@pytest.fixture
def verify(lagdiff, monkeypatch, whole_run):
    """`lagdiff verify` of everything. The claims run only once for all these tests."""
    monkeypatch.setattr(verification, "run_verification", lambda *_: whole_run)
    return functools.partial(lagdiff, "verify")


@pytest.fixture(scope="module")
def whole_page(whole_run):
    return report_page(whole_run)


def test_a_whole_run_has_every_claim_as_recorded_and_the_tables(verify):
    run = verify("--json")
    assert run.status == 0
    assert [(claim["id"], claim["verdict"], claim["evidence"]) for claim in run.json["claims"]] == [
        (claim.id, claim.expected, claim.evidence) for claim in CLAIMS
    ]
    assert all(claim["weakest"] for claim in run.json["claims"])
    assert len(run.json["tables"]["cells"]) == 64


def test_the_brief_form_leads_with_the_formulas_and_has_a_line_for_each_result(verify):
    brief = verify("--brief").out.splitlines()
    assert [line.split()[0] for line in brief[1:6]] == [formula.name for formula in KEY_FORMULAS]
    numbered = [line for line in brief if re.match("Lemma|Theorem|Corollary|Proposition", line)]
    assert len(numbered) == 15
    assert not any("unchecked" in line or "none" in line for line in numbered)
    assert re.match(r"Theorem 2.5 +6 steps hold  ", numbered[5])
    assert re.match(r"Corollary 2.6 +2 steps hold, 1 left to Coq ", numbered[6])


def test_the_brief_form_is_short_on_a_narrow_terminal_too(verify, monkeypatch):
    assert len(verify("--brief").out.splitlines()) <= 120
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("COLUMNS", "80")
    assert len(verify("--brief").out.splitlines()) <= 120


def test_the_brief_form_lists_as_many_errata_as_it_counts(verify):
    listed = re.findall(r"^  (?:Remark |§)[\d.]+, (\w+): ", verify("--brief").out, re.MULTILINE)
    assert sorted(listed) == ["ambiguous", *["error"] * 3, *["misprint"] * 2]


def test_the_readme_quotes_the_brief_form(verify):
    def steady(line):
        """float64's digits differ by one between machines, and numba adds samples."""
        return " ".join(re.sub(r"1\d digits, \d+", "", line).split())

    quoted = re.search(r"```text\n(.*?)```", README.read_text("utf-8"), re.DOTALL)[1].splitlines()
    printed = set(map(steady, [*verify("--brief").out.splitlines(), "..."]))
    assert [line for line in quoted if steady(line) not in printed] == []


def test_the_full_form_gives_the_weakest_evidence_of_each_claim(verify):
    text = " ".join(verify().out.split())
    assert text.count("weakest evidence:") == len(CLAIMS)
    assert "left to Coq Th_up The error is at most" in text


def test_the_report_is_one_file_with_every_claim_and_no_broken_link(whole_page):
    page = Page(whole_page)
    assert [name for name in page.ids if name in BY_ID] == list(BY_ID)
    targets = {f"#{name}" for name in page.ids}
    assert [a for a in page.addresses if a not in targets and not a.startswith("data:")] == []
    assert (page.tags.count("img"), page.tags.count("script")) == (3, 0)
    assert page.tags.count("math") > len(CLAIMS)


def test_the_report_opens_with_the_formulas_and_the_results(whole_page):
    text = whole_page
    assert text.index('id="part-formulas"') < text.index('id="part-results"')
    for part, end in (("part-results", "</table>"), ("part-graph", "</svg>")):
        opening = text[text.index(f'id="{part}"') :].partition(end)[0]
        assert {f"#{name}" for name in RESULTS} <= set(Page(opening).addresses)


def test_the_report_folds_the_steps_under_their_result(whole_page):
    card = whole_page.partition('id="lemma_BE"')[2]
    assert card.index("<details") < card.index('id="lemma_BE.constant"') < card.index("</details")


def test_the_report_gives_the_errata_with_their_fair_reading(whole_page):
    errata = whole_page.partition('id="part-errata"')[2].partition(f'id="{CLAIMS[0].id}"')[0]
    for words in ("only the modulus is missing", "Counterexample", ">misprint<"):
        assert words in errata


def test_a_key_formula_shows_what_each_tool_found(lagdiff):
    run = lagdiff("verify", "F-coefficients", "--dps", 30)
    row = r"F-coefficients +holds +\d+ steps +30 digits, \d+ samples +1\d digits, \d+ samples"
    assert re.search(row, run.out)
    found = lagdiff("verify", "F-coefficients", "--dps", 15, "--json").json
    (formula,) = found["formulas"]
    assert list(formula) == ["name", "sympy", "mpmath", "numpy", "coq"]
    assert formula["mpmath"] == ["exp.F_quadrature"]
    assert set(formula["sympy"] + formula["numpy"]) < {claim["id"] for claim in found["claims"]}


def test_the_row_of_a_key_formula_names_the_tool_that_fails(lagdiff, monkeypatch):
    broken = changed("exp.F_quadrature", check=lambda: [less(2.0, 1)])
    monkeypatch.setattr(verification, "CLAIMS", broken)
    run = lagdiff("verify", "F-coefficients", "--brief")
    assert run.status == 1
    assert re.search(r"F-coefficients +FAILS +\d+ steps +FAILS +1\d digits", run.out)


def test_a_result_that_rests_on_definitions_alone_claims_no_step(lagdiff):
    run = lagdiff("verify", "--brief", "opt.radius")
    assert re.search(r"opt.radius +no step checked  ", run.out)


def test_a_printed_number_selects_and_a_known_erratum_is_no_failure(lagdiff):
    run = lagdiff("verify", "Remark 1.1", "lemma_BE.constant")
    assert run.status == 0
    assert re.search(r"refuted +\w+ +Tom\n", run.out)
    assert re.search(r"holds +certified +lemma_BE.constant\n", run.out)
    assert "Counterexample" in run.out


@pytest.mark.parametrize(
    "change", [{"expected": "refuted"}, {"check": lambda: 1 / 0}], ids=["changed", "crashed"]
)
def test_a_surprise_exits_with_1_and_heads_the_report(lagdiff, monkeypatch, tmp_path, change):
    monkeypatch.setattr(verification, "CLAIMS", changed("lemma_BE.constant", **change))
    run = lagdiff("verify", "lemma_BE.constant", "--report", tmp_path)
    assert run.status == 1
    assert "NOT AS RECORDED: lemma_BE.constant" in run.out
    assert "<h2>Not as recorded" in (tmp_path / "index.html").read_text(encoding="utf-8")


def test_a_selection_answers_for_premises_outside_it(lagdiff, monkeypatch):
    monkeypatch.setattr(verification, "CLAIMS", changed("bessel", check=lambda: [less(2, 1)]))
    run = lagdiff("verify", "lemma_BE.constant", "--json")
    (claim,) = run.json["claims"]
    assert (run.status, claim["verdict"], claim["blocked_by"]) == (1, "unchecked", "bessel")
    assert "bessel: 2 < 1 is false" in lagdiff("verify", "lemma_BE.constant", "--brief").out


@pytest.mark.parametrize("width", [80, 100, 200])
def test_a_brief_run_fits_the_terminal_with_whole_titles(lagdiff, monkeypatch, width):
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("COLUMNS", str(width))
    text = re.sub(r"\x1b\[[\d;]*m", "", lagdiff("verify", "--brief", "Th_up.exponent").out)
    assert max(map(len, text.splitlines())) <= width
    assert BY_ID["Th_up.exponent"].title in text
    assert "only where both sides are defined" in text


def test_a_circle_fails_and_still_gets_its_report(lagdiff, monkeypatch, tmp_path):
    claims = [
        undecidable(name, title="", statement="", note="", rests_on=[premise])
        for name, premise in (("Th_up", "Cor1"), ("Cor1", "Th_up"))
    ]
    monkeypatch.setattr(verification, "CLAIMS", claims)
    assert lagdiff("verify", "Cor1", "--report", tmp_path).status == 1
    assert "circle" in (tmp_path / "index.html").read_text(encoding="utf-8")


def test_definitions_and_citations_are_not_counted_as_unchecked(lagdiff, monkeypatch):
    claims = [
        undecidable(f"exp.{kind}", title="", statement="", note="", kind=kind)
        for kind in ("result", "definition", "citation")
    ]
    monkeypatch.setattr(verification, "CLAIMS", claims)
    assert "Unchecked: 1. Defined: 1. Cited: 1." in lagdiff("verify", "exp").out
    assert {claim["verdict"] for claim in lagdiff("verify", "exp", "--json").json["claims"]} == {
        "unchecked"
    }


def test_the_graph_keeps_each_dependence_and_no_boxes_overlap():
    tops = [BY_ID[name] for name in RESULTS]
    graph = draw(tops, {claim.id: (claim, None) for claim in CLAIMS})
    direct = {
        name: replace(BY_ID[name], rests_on=p) for name, p in direct_premises(tops, BY_ID).items()
    }
    for name, (_, y) in graph.nodes.items():
        behind = set(chain(BY_ID[name], BY_ID)) & set(graph.nodes)
        assert set(chain(direct[name], direct)) == behind
        assert all(graph.nodes[premise][1] < y for premise in behind)
    for (x0, y0), (x1, y1) in itertools.combinations(graph.nodes.values(), 2):
        assert abs(x1 - x0) > graph.box[0] or abs(y1 - y0) > graph.box[1]


def test_text_stays_text_in_the_page():
    assert scripts("<b> N^(−(a<b)) L_{2}") == "&lt;b&gt; N<sup>−(a&lt;b)</sup> L<sub>2</sub>"
    assert Page(typeset("<b>a</b> `<i>` $x<y$ & $z>1$")).tags.count("math") == 2
    assert not {"b", "i", "y"} & set(Page(typeset("<b>a</b> `<i>` $x<y$")).tags)
