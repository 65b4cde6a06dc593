"""The runner: what counts as a verdict, and how claims are placed and selected."""

import math
import pickle
from fractions import Fraction

import numpy as np
import pytest
import sympy as sp
from flint import arb, ctx
from mpmath import mp

from proofs_checks.claim import claim, collect, rejects, run, undecidable
from proofs_checks.claims import CLAIMS
from proofs_checks.compare import at_most, close, equal, less
from proofs_checks.symbolic import identity, inequality

m = sp.Symbol("m", integer=True, nonnegative=True)


def make(check, id="lemma_BE.trial", evidence="sampled", **options):
    options.setdefault("wrong", [{}])
    return claim(id, title="A trial", statement="A trial.", evidence=evidence, **options)(check)


def ids(claims):
    return [item.id for item in claims]


def test_a_result_counts_samples_and_keeps_the_tightest_margin():
    result = run(make(lambda: [at_most(1.0, 2), at_most(9.0, 10), "measured 9"]))
    assert (result.verdict, result.as_recorded, result.samples) == ("holds", True, 2)
    assert result.margin == pytest.approx(0.1)
    assert result.detail == "2 samples, tightest margin 0.1; measured 9"
    assert pickle.loads(pickle.dumps(result)) == result


def test_one_failure_refutes_and_is_shown():
    result = run(make(lambda: [less(1, 2, k=1), less(3, Fraction(5, 2), k=2)]))
    assert (result.verdict, result.as_recorded) == ("refuted", False)
    assert result.counterexample == "k = 2: 3 < 5/2 is false"


def test_the_counterexample_shown_is_the_one_that_misses_by_most():
    result = run(make(lambda: [less(size, 100, k=k) for k, size in enumerate((101, 300, 102))]))
    assert result.counterexample == "k = 1: 300 < 100 is false"


def test_an_erratum_is_as_recorded_only_while_it_fails():
    erratum = make(lambda bound=0: [less(1, bound)], correction="lemma_BE")
    assert run(erratum).as_recorded
    assert not run(erratum, overrides={"bound": 2}).as_recorded


def fails_then_crashes():
    yield less(2, 1)
    raise ZeroDivisionError


@pytest.mark.parametrize("correction", [None, "lemma_BE"])
@pytest.mark.parametrize(
    "check",
    [
        fails_then_crashes,
        list,
        lambda: ["only a remark"],
        lambda: [True],
        lambda: [at_most(math.nan, 1)],
        lambda: [at_most(1, math.inf)],
        lambda: [close(mp.nan, 1)],
        lambda: [equal(math.nan, 1.0)],
        lambda: [at_most(arb("nan"), 1)],
        lambda: [at_most(arb(1, 0.5), 1)],
    ],
)
def test_a_broken_check_gives_no_verdict(check, correction):
    broken = make(check, correction=correction)
    result = run(broken)
    assert (result.verdict, result.evidence, result.as_recorded) == ("unchecked", "none", False)
    assert result.error
    assert not rejects(broken, {})


def test_a_misspelt_override_is_no_rejection():
    assert not rejects(make(lambda bound=2: [less(1, bound)]), {"bond": 0})


@pytest.mark.parametrize(
    ("evidence", "check"),
    [
        ("certified", lambda: [less(1, 2), less(1.0, 2)]),
        ("certified", lambda: [close(1, 1)]),
        ("symbolic", lambda: [less(1, 2)]),
        ("symbolic", lambda: [identity(sp.Symbol("x"), sp.Symbol("x")), less(mp.mpf(1), 2)]),
        ("symbolic", lambda: [identity(1, 1), less(1, 2)]),
        ("symbolic", lambda: [inequality(1, m * (1 / m))]),
        ("certified", lambda: [less(np.int64(3) ** 40, 0)]),
        ("certified", lambda: [equal([0.1 + 1e17], [1e17])]),
        ("proved", lambda: [less(1, 2)]),
    ],
)
def test_evidence_stronger_than_the_comparisons_is_refused(evidence, check):
    assert run(make(check, evidence=evidence)).verdict == "unchecked"


def test_precision_reaches_the_check_and_is_restored():
    before = mp.prec, ctx.prec
    nearly = make(lambda: [close(arb.pi(), mp.pi + mp.mpf("1e-60"))])
    assert (run(nearly, 50).verdict, run(nearly, 70).verdict) == ("holds", "refuted")
    assert (mp.prec, ctx.prec) == before


@pytest.mark.parametrize("dps", [14, 1001, 50.5])
def test_precision_past_the_limits_is_refused(dps):
    with pytest.raises(ValueError, match="from 15 to 1,000"):
        run(CLAIMS[0], dps)


def test_an_undecidable_claim_says_why():
    result = run(undecidable("qual", title="A trial", statement="A trial.", note="A definition."))
    assert (result.verdict, result.evidence, result.as_recorded) == ("unchecked", "none", True)
    assert result.detail == "A definition."


def test_badly_made_claims_are_refused():
    with pytest.raises(ValueError, match="no wrong version"):
        make(list, wrong=[])
    with pytest.raises(ValueError, match="not a label"):
        make(list, id="lemma_XY")
    with pytest.raises(ValueError, match="not a label"):
        make(list, after="tbl9")
    with pytest.raises(ValueError, match="kind"):
        make(list, kind="axiom")
    with pytest.raises(ValueError, match="two claims"):
        collect([make(list)], [make(list)])


def test_claims_from_anywhere_fall_into_the_order_of_the_paper():
    prose = make(list, "exp.trial", after="tbl2")
    others = [make(list, name) for name in ("Fig1", "tbl2.cell", "tbl2", "Tom")]
    assert ids(collect([prose], others)) == ["Tom", "tbl2", "tbl2.cell", "exp.trial", "Fig1"]
    assert (prose.number, prose.section) == ("§5.1", "§5.1")
    assert (others[-1].number, others[-1].section) == ("Remark 1.1", "§1")


def test_a_symbolic_claim_may_have_a_base_case_which_is_counted_apart():
    induction = make(lambda: [identity(m + m, 2 * m), equal(0, 0, n=0)], evidence="symbolic")
    assert (run(induction).verdict, run(induction).detail) == ("holds", "1 step, 1 case")


@pytest.mark.parametrize(
    "check", [lambda: (at_most(k, k * k) for k in np.arange(1, 5)), lambda: [equal("a", "a")]]
)
def test_small_integers_of_numpy_and_text_can_be_certified(check):
    assert run(make(check, evidence="certified")).verdict == "holds"
