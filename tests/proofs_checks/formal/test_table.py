"""The shipped Coq sources and the table of claims agree. This needs no Coq."""

from proofs_checks.formal import sources
from proofs_checks.formal.table import FORMAL
from proofs_checks.outline import RESULTS
from verify.claims import CLAIMS

STATED = list(sources.statements(sources.FOLDER))


def test_every_statement_belongs_to_a_claim_and_has_its_comment():
    attached = {name for formal in FORMAL.values() for name in formal.statements}
    stated = {name: text for name, text, module in STATED if module != sources.GUARDS}
    assert attached == set(stated)
    assert all(text.startswith("(**") for text in stated.values())


def test_every_numbered_result_is_stated_and_no_erratum():
    assert set(RESULTS) <= set(FORMAL) <= {c.id for c in CLAIMS if c.expected != "refuted"}


def test_every_file_is_replayed_and_none_postulates():
    files = {path.relative_to(sources.FOLDER).as_posix() for path in sources.FOLDER.rglob("*.v")}
    assert set(sources.listed_files(sources.FOLDER)) == files
    for name in files:
        assert not list(sources.postulates((sources.FOLDER / name).read_text("utf-8"))), name


def test_every_statement_and_guard_has_a_theorem():
    theorems = sources.read(sources.FOLDER, sources.THEOREMS)
    names = [statement.name for statement in STATED]
    assert [name for name in names if f"Theorem {name}_holds " not in theorems] == []
