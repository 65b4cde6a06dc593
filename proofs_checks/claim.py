"""A statement of the paper, the check that decides it, and the result of running that check.

A check is a generator of comparisons (see `compare` and `symbolic`); any string it yields is
reported as a measurement. Its keyword arguments are the places where the statement could be
wrong, and each entry of `wrong` overrides some of them::

    @claim(
        "lemma_BE.constant",
        title="(2 − I₀(1))·exp(−1/24) > 0.7039",
        statement=r"$(2-I_0(1))e^{-1/24} > 0.7039$.",
        evidence="certified",
        rests_on=["bessel"],
        wrong=[{"bound": Fraction("0.7041")}],
    )
    def constant(bound: Fraction = Fraction("0.7039")) -> Checks:
        yield less(bound, (2 - arb(1).bessel_i(0)) * (arb(-1) / 24).exp())
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from types import ModuleType
from typing import Literal, get_args

from proofs_checks.compare import GUARD_DIGITS, Comparison, Evidence
from proofs_checks.outline import locate
from proofs_checks.reference.precision import working_digits

MIN_DPS, DEFAULT_DPS, MAX_DPS = 15, 50, 1000

Verdict = Literal["holds", "refuted", "unchecked"]
Origin = Literal["paper", "ours"]
Kind = Literal["result", "definition", "citation"]
Checks = Iterator[Comparison | str]
Check = Callable[..., Checks]
Overrides = Mapping[str, object]


@dataclass(frozen=True)
class Claim:
    """One statement. Make it with `claim`, or with `undecidable` if nothing can be computed."""

    id: str
    position: tuple[int, int]
    number: str
    section: str
    title: str
    statement: str
    evidence: Evidence
    expected: Verdict
    rests_on: tuple[str, ...] = ()
    note: str = ""
    origin: Origin = "paper"
    correction: str | None = None
    check: Check | None = field(default=None, repr=False)
    wrong: tuple[Overrides, ...] = field(default=(), compare=False)
    repair: Overrides | None = field(default=None, compare=False)
    kind: Kind = "result"

    def __post_init__(self) -> None:
        if self.kind not in get_args(Kind):
            raise ValueError(f"claim {self.id} has the kind {self.kind!r}; use {get_args(Kind)}")

    @property
    def label(self) -> str:
        return self.id.partition(".")[0]

    @property
    def step_of(self) -> str | None:
        """The id of the statement that this is a step of. A section's prose is a step of none."""
        return None if self.id == self.label or self.number == self.section else self.label


@dataclass(frozen=True)
class Result:
    """What running a claim showed. A check that crashed is `unchecked`, with `error` set.

    `run` judges the claim's own check. The last three fields are filled in by `premises.weigh`.
    """

    id: str
    verdict: Verdict
    evidence: Evidence
    as_recorded: bool
    detail: str
    samples: int = 0
    margin: float | None = None  # least relative slack of the inequalities
    digits: int | None = None  # fewest digits on which the sides of a sampled equality agree
    counterexample: str | None = None
    error: str | None = None
    weakest: Evidence = "none"  # among the claim and all that it rests on, definitions aside
    weakest_link: str | None = None  # the claim that has that evidence
    blocked_by: str | None = None  # the premise for which the verdict is withheld


def claim(
    id: str,
    *,
    title: str,
    statement: str,
    evidence: Literal["symbolic", "certified", "sampled"],
    wrong: Sequence[Overrides] = (),
    rests_on: Sequence[str] = (),
    note: str = "",
    after: str | None = None,
    origin: Origin = "paper",
    correction: str | None = None,
    repair: Overrides | None = None,
    kind: Kind = "result",
) -> Callable[[Check], Claim]:
    """Turn a check into a claim.

    `id` is a label of the paper, or `label.step`. `title` and `note` are plain Unicode, and
    `statement` may hold $LaTeX$. `after` places a section's prose behind a label, such as "tbl2"
    or "§5.1". An erratum names the claim that is its `correction`: it is expected to be refuted
    and is its own wrong version, while `repair` holds overrides under which its check passes.
    The check of a definition holds the code to the paper's formula.
    """
    if not (wrong or correction):
        raise ValueError(f"claim {id} has no wrong version; give one that its check rejects")
    return lambda check: Claim(
        id,
        *locate(id, after),
        title=title,
        statement=statement,
        evidence=evidence,
        expected="refuted" if correction else "holds",
        rests_on=tuple(rests_on),
        note=note,
        origin=origin,
        correction=correction,
        check=check,
        wrong=tuple(wrong) or ({},),
        repair=repair,
        kind=kind,
    )


def undecidable(
    id: str,
    *,
    title: str,
    statement: str,
    note: str,
    rests_on: Sequence[str] = (),
    after: str | None = None,
    origin: Origin = "paper",
    kind: Kind = "result",
) -> Claim:
    """A statement that no computation decides; `note` says why, or names the source."""
    return Claim(
        id,
        *locate(id, after),
        title=title,
        statement=statement,
        evidence="none",
        expected="unchecked",
        rests_on=tuple(rests_on),
        note=note,
        origin=origin,
        kind=kind,
    )


def collect(*sources: ModuleType | Iterable[Claim]) -> tuple[Claim, ...]:
    """The claims defined in some modules, or listed in some collections, in the paper's order."""
    found: dict[str, Claim] = {}
    for source in sources:
        items: Iterable[object] = (
            vars(source).values() if isinstance(source, ModuleType) else source
        )
        for item in items:
            if isinstance(item, Claim) and found.setdefault(item.id, item) is not item:
                raise ValueError(f"two claims have the id {item.id}; rename one")
    return tuple(sorted(found.values(), key=lambda item: item.position))


def check_dps(dps: int) -> None:
    """Refuse a precision at which claims cannot be run."""
    if not (isinstance(dps, int) and MIN_DPS <= dps <= MAX_DPS):
        raise ValueError(f"the precision must be from {MIN_DPS} to {MAX_DPS:,} digits, not {dps}")


def run(claim: Claim, dps: int = DEFAULT_DPS, overrides: Overrides | None = None) -> Result:
    """Run a claim's check, or the version of it that `overrides` gives, to `dps` digits."""
    check_dps(dps)
    if claim.check is None:
        return Result(claim.id, "unchecked", "none", as_recorded=True, detail=claim.note)
    try:
        with working_digits(dps + GUARD_DIGITS):
            return _judge(claim, list(claim.check(**(overrides or {}))))
    except Exception as failure:  # One broken check must not hide the verdicts of the others.
        error = f"{type(failure).__name__}: {failure}"
        return Result(claim.id, "unchecked", "none", False, f"check failed: {error}", error=error)


def rejects(claim: Claim, overrides: Overrides, dps: int = DEFAULT_DPS) -> bool:
    """Whether the check finds a counterexample to a wrong version. A crash is no rejection."""
    return run(claim, dps, overrides).verdict == "refuted"


def _judge(claim: Claim, yielded: list[Comparison | str]) -> Result:
    comparisons = [item for item in yielded if not isinstance(item, str)]
    _check_evidence(claim.evidence, comparisons)
    failures = [item for item in comparisons if not item.holds]
    verdict: Verdict = "refuted" if failures else "holds"
    margin = min((item.margin for item in comparisons if item.margin is not None), default=None)
    digits = min((item.digits for item in comparisons if item.digits is not None), default=None)
    if failures:
        summary = f"fails in {len(failures)} of {len(comparisons)} compared"
    else:
        summary = _summary(claim.evidence, comparisons, margin, digits)
    clearest = min(failures, key=lambda item: item.margin or 0, default=None)
    return Result(
        claim.id,
        verdict,
        claim.evidence,
        as_recorded=verdict == claim.expected,
        detail="; ".join([summary, *(item for item in yielded if isinstance(item, str))]),
        samples=len(comparisons),
        margin=margin,
        digits=digits,
        counterexample=clearest.describe_failure() if clearest else None,
    )


def _check_evidence(declared: Evidence, comparisons: list[Comparison]) -> None:
    """A claim may name no stronger evidence than its comparisons give."""
    used = {item.evidence for item in comparisons}
    if declared not in ("symbolic", "certified", "sampled"):
        raise ValueError(f"a check cannot give the evidence {declared!r}")
    if not used:
        raise ValueError("nothing was compared")
    if declared != "sampled" and "sampled" in used:
        raise ValueError(f"numbers that may be rounded or overflowed give no {declared} evidence")
    if declared == "symbolic" and "symbolic" not in used:
        raise ValueError("no parameter was left free")


def _summary(
    evidence: Evidence, comparisons: list[Comparison], margin: float | None, digits: int | None
) -> str:
    noun = {"symbolic": "step", "certified": "case", "sampled": "sample"}[evidence]
    # In a symbolic claim, a comparison at named values, such as a base case, is no general step.
    counts = Counter(
        "case" if noun == "step" and item.evidence == "certified" and item.where else noun
        for item in comparisons
    )
    parts = [f"{count} {name}{'s' if count > 1 else ''}" for name, count in counts.items()]
    if margin is not None and evidence != "symbolic":
        parts.append(f"tightest margin {margin:.2g}" if margin else "equality attained")
    if digits is not None:
        parts.append(f"agreement to {digits} digits")
    return ", ".join(parts)
