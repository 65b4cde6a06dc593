"""The verification as it is shown on a terminal."""

import itertools
import textwrap

from rich.console import Console
from rich.text import Text

from proofs_checks.claim import Claim, Result
from verify.tables.formats import as_text
from verify.verification import Verification, assumes, standing

_COLOURS = {"holds": "green", "refuted": "yellow"}
_INDENT = 23  # the width of the verdict and the evidence
_WIDTH = 100  # where the output is no terminal
_MOST_FAILURES = 5  # of one sort; the summary names them all


def print_verification(verification: Verification, in_full: bool, brief: bool = False) -> None:
    """Print the verdicts, the errata, the tables, what went wrong, and the summary."""
    console = Console(highlight=False, markup=False, emoji=False, soft_wrap=True)
    if not console.is_terminal:
        console.width = _WIDTH
    if brief:
        _print_headlines(console, verification)
    else:
        for number, group in itertools.groupby(verification.findings, lambda pair: pair[0].number):
            console.print(number, style="bold")
            for claim, result in group:
                _print_finding(console, claim, result, verification.proof(claim), in_full)
    if brief or not in_full:
        errata = [f"{_placed(c)}: {c.title}" for c, _ in verification.errata]
        _print_list(console, "Refuted statements", errata)
        names = ", ".join(_placed(claim) for claim, _ in verification.open_questions)
        _print_list(console, "Results with neither a check nor a Coq proof", [names] * bool(names))
    if verification.tables:
        print(f"\n{as_text(verification.tables)}")
    causes = [
        f"{claim.id}: {result.counterexample or result.error or f'it {result.verdict}'}"
        for claim, result in verification.causes
    ]
    _print_list(console, "The proofs fail", _first_few(list(verification.proof_problems)))
    _print_list(console, "Not as recorded", _first_few(causes))
    print()
    if any(result.evidence == "symbolic" for _, result in verification.findings):
        console.print("A symbolic step holds wherever its formulas, as written, have a value.")
    for sentence in verification.summary():
        console.print(sentence, style="bold" if verification.as_recorded else "bold red")


def _print_headlines(console: Console, verification: Verification) -> None:
    rows = [("", "verdict", "evidence", "weakest", "Coq proof", "")]
    for claim, result in verification.headlines:
        name = claim.number if claim.id == claim.label else claim.id
        cells = standing(claim, result), result.evidence, result.weakest
        marks = "".join(f"[{verification.hypotheses[text]}]" for text in assumes(claim))
        rows.append((name, *cells, f"{verification.proof(claim) or 'none'} {marks}", claim.title))
    widths = [max(map(len, column)) + 2 for column in zip(*rows, strict=True)]
    header, *lines = ([*map(str.ljust, row[:-1], widths), row[-1]] for row in rows)
    console.print("".join(header).rstrip(), style="bold")
    is_narrow = console.is_terminal and sum(widths) - 2 > console.width
    for (_, result), (name, verdict, *rest, title) in zip(
        verification.headlines, lines, strict=True
    ):
        line = Text.assemble(name, (verdict, _style(result)), *rest)
        if is_narrow:  # Half a formula would mislead, so the title gets a line of its own.
            line.rstrip()
            console.print(line)
            _print_indented(console, title, 2, style="dim")
        else:
            console.print(line + title)
    for text, number in verification.hypotheses.items():
        _print_indented(console, f"[{number}] Assumed: {text}", 2, hanging=4)


def _print_finding(
    console: Console, claim: Claim, result: Result, proof: str | None, in_full: bool
) -> None:
    name = claim.id + (" (ours)" if claim.origin == "ours" else "")
    verdict = f"  {standing(claim, result):<10}"
    console.print(Text.assemble((verdict, _style(result)), f"{result.evidence:<11}", name))
    facts = [result.detail] if result.evidence != "none" or result.error else []
    link = "" if result.weakest_link == claim.id else f", at {result.weakest_link}"
    facts.append(f"weakest: {result.weakest}{link}")
    if proof == "not replayed":
        facts.append("Coq proof not replayed")
    lines = [f"{claim.title} [{'; '.join(facts)}]"]
    lines += [f"The Coq proof assumes: {hypothesis}" for hypothesis in assumes(claim)]
    if result.counterexample:
        lines.append(f"Counterexample: {result.counterexample}")
    if claim.correction:
        lines.append(f"Corrected in {claim.correction}.")
    if claim.note and (in_full or result.evidence == "none"):
        lines.append(claim.note)
    if claim.rests_on and in_full:
        lines.append(f"Rests on {', '.join(claim.rests_on)}.")
    _print_indented(console, "\n".join(lines), _INDENT)


def _placed(claim: Claim) -> str:
    return f"{claim.id} ({claim.number.strip('()')})"


def _style(result: Result) -> str:
    return _COLOURS.get(result.verdict, "dim") if result.as_recorded else "bold red"


def _first_few(items: list[str]) -> list[str]:
    hidden = len(items) - _MOST_FAILURES
    return items if hidden <= 1 else [*items[:_MOST_FAILURES], f"and {hidden} more"]


def _print_list(console: Console, heading: str, items: list[str]) -> None:
    if items:
        console.print(f"\n{heading}", style="bold")
    for item in items:
        _print_indented(console, item, 2, hanging=2)


def _print_indented(
    console: Console, text: str, indent: int, hanging: int = 0, style: str | None = None
) -> None:
    width = max(console.width - indent, 20)
    for paragraph in text.splitlines():
        for line in textwrap.wrap(paragraph, width, subsequent_indent=" " * hanging):
            console.print(" " * indent + line, style=style)
