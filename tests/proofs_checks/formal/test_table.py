"""The shipped Coq sources and the table of claims agree. This needs no Coq."""

from proofs_checks.formal import sources
from proofs_checks.formal.table import FORMAL
from proofs_checks.outline import RESULTS
from verify.claims import CLAIMS

STATED = list(sources.statements(sources.FOLDER))
RELEASED = """
    orthonormality uniqueness lemma_1_3 equation_1_8 lemma_1_4 bounded_functions lemma_4_1
    example_1_2 synthesis smoothness lemma_2_1 lemma_2_2 lemma_2_3 theorem_2_5 corollary_2_6
    proposition_3_1 radius_basics theorem_4_2 corollary_4_3 theorem_4_4 theorem_4_5
    corollary_4_6 theorem_4_8 explicit_scale explicit_power_law explicit_error explicit_tail
    paper_settings all_settings class_inhabited class_infinite data_exist isometry_exists
    explicit_norms_exist gamma_converges zero_powers norms_discriminate infima_finite
    sample_values
"""


def test_no_released_statement_or_guard_is_gone():
    assert set(RELEASED.split()) - {statement.name for statement in STATED} == set()


def test_every_statement_belongs_to_a_claim_or_is_the_continuous_case_of_one():
    attached = set().union(*FORMAL.values())
    stated = {name for name, _, module in STATED if module != sources.GUARDS}
    assert attached <= stated
    assert [name for name in stated - attached if f"{name}_L2" not in attached] == []


def test_every_statement_has_its_comment():
    assert [name for name, text, _ in STATED if not text.startswith("(**")] == []


def test_every_numbered_result_is_stated():
    assert set(RESULTS) <= set(FORMAL) <= {claim.id for claim in CLAIMS}


def test_the_statement_of_an_erratum_is_a_negation():
    texts = {name: text for name, text, _ in STATED}
    for claim in CLAIMS:
        if claim.id in FORMAL and claim.expected == "refuted":
            assert "~" in texts[FORMAL[claim.id][0]].partition(": Prop :=")[2], claim.id


def test_every_file_is_replayed_and_none_postulates():
    files = {path.relative_to(sources.FOLDER).as_posix() for path in sources.FOLDER.rglob("*.v")}
    assert set(sources.listed_files(sources.FOLDER)) == files
    for name in files:
        assert not list(sources.postulates((sources.FOLDER / name).read_text("utf-8"))), name


def test_every_statement_and_guard_has_a_theorem():
    theorems = sources.read(sources.FOLDER, sources.THEOREMS)
    names = [statement.name for statement in STATED]
    assert [name for name in names if f"Theorem {name}_holds " not in theorems] == []
