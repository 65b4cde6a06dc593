"""What a claim's premises make of its verdict, and the weakest evidence in its chain."""

from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import get_args

from proofs_checks.claim import Claim, Result, Verdict
from proofs_checks.compare import Evidence

_STRONGEST_FIRST = get_args(Evidence)


def chain(claim: Claim, claims: Mapping[str, Claim], stops: Container[str] = ()) -> list[str]:
    """The claims that `claim` rests on at any depth, each after its own premises.

    Nothing behind an id in `stops` is followed. A claim in a circle is part of its own chain.
    """
    seen: set[str] = set()
    found: list[str] = []

    def visit(names: Iterable[str]) -> None:
        for name in names:
            if name in claims and name not in seen:
                seen.add(name)
                visit(() if name in stops else claims[name].rests_on)
                found.append(name)

    visit(claim.rests_on)
    return found


def with_premises(claims: Sequence[Claim], chosen: Iterable[Claim]) -> tuple[Claim, ...]:
    """The chosen claims and all that they rest on, in the order of `claims`."""
    by_id = {claim.id: claim for claim in claims}
    needed = {name for claim in chosen for name in (claim.id, *chain(claim, by_id))}
    return tuple(claim for claim in claims if claim.id in needed)


def weigh(
    claims: Sequence[Claim], results: Iterable[Result], proved: Container[str] = ()
) -> list[Result]:
    """The results of the claims' own checks, once their premises are taken into account.

    A claim has no verdict if its chain holds one that is refuted, has crashed, names a missing
    premise or lies in a circle. `proved` holds the ids of those whose formal proof was accepted;
    for an erratum that is a proof of the negation. A proof uses none of the premises' evidence,
    but it overrules no check that disagrees with it.
    """
    by_id = {claim.id: claim for claim in claims}
    own = {result.id: result for result in results}
    chains = {claim.id: chain(claim, by_id) for claim in claims}
    faults = {name: _fault(by_id[name], own[name], chains[name]) for name in by_id}

    def settle(claim: Claim) -> Result:
        result, premises = own[claim.id], chains[claim.id]
        if flaw := _flaw(claim, premises):
            return _no_verdict(claim.id, f"it {flaw}")
        if cause := next((name for name in premises if faults[name]), None):
            return _no_verdict(claim.id, f"it rests on {cause}, which {faults[cause]}", cause)
        if claim.id in proved and result.as_recorded:
            verdict: Verdict = "refuted" if claim.expected == "refuted" else "holds"
            proof = "Coq accepted its negation" if verdict == "refuted" else "accepted by Coq"
            detail = f"{proof}; {result.detail}" if claim.check else proof
            return replace(result, verdict=verdict, evidence="proved", detail=detail)
        return result

    settled = {claim.id: settle(claim) for claim in claims}
    stops = {name for name, result in settled.items() if result.evidence == "proved"}

    def with_weakest(claim: Claim) -> Result:
        premises = [] if claim.id in stops else chain(claim, by_id, stops)
        links = [claim.id, *(name for name in premises if by_id[name].kind != "definition")]
        link = max(links, key=lambda name: _STRONGEST_FIRST.index(settled[name].evidence))
        return replace(settled[claim.id], weakest=settled[link].evidence, weakest_link=link)

    return [with_weakest(claim) for claim in claims]


def _flaw(claim: Claim, premises: Sequence[str]) -> str | None:
    """What is wrong with a claim's place among the others."""
    if claim.id in premises:
        return "rests on itself, through a circle of premises"
    missing = [name for name in claim.rests_on if name not in premises]
    return f"names the missing premise {missing[0]}" if missing else None


def _fault(claim: Claim, result: Result, premises: Sequence[str]) -> str | None:
    """Why nothing may rest on a claim."""
    if result.verdict == "refuted":
        return "is refuted"
    return "has a check that failed" if result.error else _flaw(claim, premises)


def _no_verdict(name: str, reason: str, cause: str | None = None) -> Result:
    detail = f"no verdict: {reason}"
    return Result(name, "unchecked", "none", False, detail, error=reason, blocked_by=cause)
