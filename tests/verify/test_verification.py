"""`lagdiff verify` and its report."""

import re
from dataclasses import replace
from html.parser import HTMLParser

import pytest

from verify import verification
from verify.claims import CLAIMS
from verify.report.page import typeset

BY_ID = {claim.id: claim for claim in CLAIMS}


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.ids, self.addresses, self.tags = [], [], []
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.ids += [value for key, value in attributes if key == "id"]
        self.addresses += [value for key, value in attributes if key in ("href", "src")]


def test_a_whole_run_and_its_report(lagdiff, tmp_path):
    run = lagdiff("verify", "--json", "--report", tmp_path, "--jobs", 2)
    assert run.status == 0
    assert [(claim["id"], claim["verdict"], claim["evidence"]) for claim in run.json["claims"]] == [
        (claim.id, claim.expected, claim.evidence) for claim in CLAIMS
    ]
    assert len(run.json["tables"]["cells"]) == 64
    text = (tmp_path / "index.html").read_text(encoding="utf-8")
    page = Page(text)
    assert [name for name in page.ids if name in BY_ID] == list(BY_ID)
    targets = {f"#{name}" for name in page.ids}
    assert [a for a in page.addresses if a not in targets and not a.startswith("data:")] == []
    assert (page.tags.count("img"), page.tags.count("script")) == (3, 0)
    assert page.tags.count("math") > len(CLAIMS)
    assert text.index("Counterexample") < text.index(f'id="{CLAIMS[0].id}"')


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
    monkeypatch.setattr(verification, "CLAIMS", [replace(BY_ID["lemma_BE.constant"], **change)])
    run = lagdiff("verify", "4.1", "--report", tmp_path)
    assert run.status == 1
    assert "NOT AS RECORDED: lemma_BE.constant" in run.out
    assert "<h2>Not as recorded" in (tmp_path / "index.html").read_text(encoding="utf-8")


def test_text_stays_text_in_the_page():
    assert Page(typeset("<b>a</b> `<i>` $x<y$ & $z>1$")).tags.count("math") == 2
    assert not {"b", "i", "y"} & set(Page(typeset("<b>a</b> `<i>` $x<y$")).tags)
