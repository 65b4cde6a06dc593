"""What the first screen says of the key formulas and the numbered results, in words.

The terminal and the report both show these.
"""

from collections.abc import Sequence
from typing import NamedTuple

from proofs_checks.claim import Claim, Result
from proofs_checks.compare import Comparison
from verify.claims.key_formulas import KeyFormula
from verify.verification import Verification, is_left_to_coq, standing

STEPS_LEGEND = "Steps are parts of a proof. The whole proofs, in Coq, await make prove."

_IN_WORDS = {
    "proved": "Proved in the proof assistant Coq",
    "symbolic": "Derived by computer algebra",
    "certified": "Verified for these values in interval arithmetic",
    "sampled": "Tested numerically, at sample values",
    "none": "",
}


class FormulaRow(NamedTuple):
    """What each tool found for one key formula."""

    formula: KeyFormula
    verdict: str
    sympy: str
    mpmath: str
    numpy: str
    coq: str


def formula_rows(verification: Verification) -> list[FormulaRow]:
    """A row for each key formula that was run."""
    rows = []
    for formula in verification.formulas:
        results = {name: verification.by_id[name][1] for name in formula.ids}
        holds = all(result.verdict == "holds" and result.as_recorded for result in results.values())
        witnesses = formula.sympy, formula.mpmath, formula.numpy
        sympy, mpmath, numpy = (_found([results[name] for name in ids]) for ids in witnesses)
        verdict, coq = "holds" if holds else "FAILS", coq_status(verification, formula.coq)
        rows.append(FormulaRow(formula, verdict, sympy, mpmath, numpy, coq))
    return rows


def established(verification: Verification, claim: Claim, result: Result) -> str:
    """The verdict with its evidence; or, for a result left to Coq, how many of its steps hold."""
    verdict = standing(claim, result)
    if result.evidence != "none":
        return f"{verdict} ({result.evidence})"
    if not is_left_to_coq(claim, result):
        return verdict
    steps = (verification.by_id[name] for name in claim.rests_on)
    verdicts = [outcome.verdict for step, outcome in steps if step.kind != "definition"]
    held, left = verdicts.count("holds"), verdicts.count("unchecked")
    if not held:
        return "no step checked"
    text = "1 step holds" if held == 1 else f"{held} steps hold"
    return f"{text}, {left} left to Coq" if left else text


def coq_status(verification: Verification, ids: Sequence[str]) -> str:
    """What became of the Coq proofs of some claims."""
    states = {verification.proof(verification.by_id[name][0]) for name in ids}
    if None in states:
        return "none"
    if "not replayed" in states:
        return "not replayed"
    return "rejected" if "rejected" in states else "accepted"


def evidence_in_words(verification: Verification, claim: Claim, result: Result) -> str:
    """What a statement rests on, for a reader who does not know our terms."""
    found = _IN_WORDS[result.evidence]
    if verification.proof(claim) == "not replayed":
        waiting = "a proof in Coq, not rechecked for this note"
        return f"{found}; we also have {waiting}" if found else f"We have {waiting}"
    return found


def parameters(comparison: Comparison) -> str:
    """Where a comparison was made."""
    return ", ".join(f"{name} = {value}" for name, value in comparison.where.items())


def agreement(comparison: Comparison) -> str:
    """Whether a comparison holds, and by how much."""
    words = ["holds" if comparison.holds else "FAILS"]
    if comparison.digits is not None:
        words.append(f"agreement to {comparison.digits} digits")
    if comparison.margin is not None:
        words.append(f"margin {comparison.margin:.2g}")
    return ", ".join(words)


def _found(results: Sequence[Result]) -> str:
    """The steps of symbolic claims, or the digits and samples of numeric ones."""
    if any(result.verdict != "holds" for result in results):
        return "FAILS"
    count = sum(result.samples for result in results)
    digits = min((result.digits for result in results if result.digits is not None), default=None)
    return f"{count} steps" if digits is None else f"{digits} digits, {count} samples"
