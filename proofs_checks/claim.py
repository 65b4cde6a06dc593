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
from dataclasses import dataclass, field, replace
from types import ModuleType
from typing import Literal, get_args

from proofs_checks.compare import GUARD_DIGITS, Comparison, Evidence, asking_for
from proofs_checks.compare import MIN_DPS as MIN_DPS
from proofs_checks.outline import locate
from proofs_checks.reference.precision import working_digits

DEFAULT_DPS, MAX_DPS = 50, 1000

Verdict = Literal["holds", "refuted", "unchecked"]
Origin = Literal["paper", "ours"]
Kind = Literal["result", "definition", "citation"]
Severity = Literal["error", "misprint", "ambiguous"]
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
    severity: Severity | None = None
    objection: str = ""

    def __post_init__(self) -> None:
        if self.kind not in get_args(Kind):
            raise ValueError(f"claim {self.id} has the kind {self.kind!r}; use {get_args(Kind)}")
        if self.severity not in (None, *get_args(Severity)):
            raise ValueError(f"claim {self.id} needs a severity among {get_args(Severity)}")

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

    `run` judges the claim's own check. `premises.weigh` fills in what the premises add.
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
    measured: tuple[str, ...] = ()  # the strings that the check yielded
    comparisons: tuple[Comparison, ...] = ()  # as text, if the run was asked to show them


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
    severity: Severity = "error",
    objection: str = "",
) -> Callable[[Check], Claim]:
    """Turn a check, which is a generator of comparisons, into a claim.

    Parameters
    ----------
    id : str
        A LaTeX label of the paper, or `label.step`; `proofs_checks.outline` lists the labels.
    title : str
        One line of plain Unicode.
    statement : str
        The statement, which may hold $LaTeX$.
    evidence : {"symbolic", "certified", "sampled"}
        The kind of evidence. It may be no stronger than the comparisons give.
    wrong : sequence of dict
        Wrong versions, as overrides of the check's keyword arguments. The tests require the check
        to refute each.
    rests_on : sequence of str
        The ids of the claims that it uses.
    note : str
        What joins the steps, or the reason for a tolerance.
    after : str, optional
        For the prose of a section, the label that it follows, such as "tbl2" or "§5.1".
    origin : {"paper", "ours"}
        Who states it.
    correction : str, optional
        For an erratum, the id of the claim that states what is true. An erratum is expected to be
        refuted, and needs no wrong version.
    repair : dict, optional
        For an erratum, overrides under which its check passes.
    kind : {"result", "definition", "citation"}
        The check of a definition compares the code with the paper's formula.
    severity : {"error", "misprint", "ambiguous"}
        For an erratum, what it amounts to on a fair reading.
    objection : str
        For an erratum, why it fails, for a reader who has only the paper. It may hold $LaTeX$.

    Returns
    -------
    callable
        A decorator that gives the `Claim`.

    Raises
    ------
    ValueError
        If there is no wrong version, or a label or the kind is unknown.

    Examples
    --------
    >>> from proofs_checks.compare import less
    >>> def check(bound=1):
    ...     yield less(0, bound)
    >>> fields = {"title": "0 < 1", "statement": "$0 < 1$.", "wrong": [{"bound": 0}]}
    >>> run(claim("exp.trial", evidence="certified", **fields)(check)).verdict
    'holds'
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
        severity=severity if correction else None,
        objection=objection,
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
    """Record a statement that no computation decides.

    Parameters
    ----------
    id, title, statement, rests_on, after, origin, kind
        As for `claim`.
    note : str
        Why nothing can be computed, or the source that is cited.

    Returns
    -------
    Claim
        A claim with no check. Only a Coq proof can make it hold.

    Raises
    ------
    ValueError
        If a label or the kind is unknown.

    Examples
    --------
    >>> undecidable("qual", title="θ", statement="(1.4)", note="A definition.").number
    '(1.4)'
    """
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


def run(
    claim: Claim, dps: int = DEFAULT_DPS, overrides: Overrides | None = None, *, show: bool = False
) -> Result:
    """Run a claim's check, or the version of it that `overrides` gives, to `dps` digits."""
    check_dps(dps)
    if claim.check is None:
        return Result(claim.id, "unchecked", "none", as_recorded=True, detail=claim.note)
    try:
        with working_digits(dps + GUARD_DIGITS), asking_for(dps):
            yielded = list(claim.check(**(overrides or {})))
            shown = (item.as_text() for item in yielded if show and not isinstance(item, str))
            return replace(_judge(claim, yielded), comparisons=tuple(shown))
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
    measured = tuple(item for item in yielded if isinstance(item, str))
    return Result(
        claim.id,
        verdict,
        claim.evidence,
        as_recorded=verdict == claim.expected,
        detail="; ".join([summary, *measured]),
        measured=measured,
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
