"""The verification as it is shown on a terminal."""

import itertools
import textwrap

from rich.console import Console
from rich.text import Text

from proofs_checks.claim import Claim, Result
from verify.tables.formats import as_text
from verify.verification import Verification

_COLOURS = {"holds": "green", "refuted": "yellow", "unchecked": "dim"}
_INDENT = 23  # the width of the verdict and the evidence


def print_verification(verification: Verification, in_full: bool) -> None:
    """Print each verdict under its place in the paper, then the tables and the summary."""
    console = Console(highlight=False, markup=False, emoji=False, soft_wrap=True)
    if not console.is_terminal:
        console.width = 100
    for number, findings in itertools.groupby(verification.findings, lambda pair: pair[0].number):
        console.print(number, style="bold")
        for claim, result in findings:
            _print_finding(console, claim, result, in_full)
    if verification.tables:
        print(f"\n{as_text(verification.tables)}")
    print()
    if verification.errata and not in_full:
        console.print("Refuted statements", style="bold")
        for claim, _ in verification.errata:
            _print_indented(console, f"{claim.id} ({claim.number}): {claim.title}", 2)
        print()
    for sentence in verification.summary():
        console.print(sentence, style="bold" if verification.as_recorded else "bold red")


def _print_finding(console: Console, claim: Claim, result: Result, in_full: bool) -> None:
    style = _COLOURS[result.verdict] if result.as_recorded else "bold red"
    name = claim.id + (" (ours)" if claim.origin == "ours" else "")
    console.print(Text.assemble((f"  {result.verdict:<10}", style), f"{result.evidence:<11}", name))
    lines = [f"{claim.title} [{result.detail}]" if claim.check else claim.title]
    if result.counterexample:
        lines.append(f"Counterexample: {result.counterexample}")
    if claim.correction:
        lines.append(f"Corrected in {claim.correction}.")
    if claim.note and (in_full or not claim.check):
        lines.append(claim.note)
    if claim.rests_on and in_full:
        lines.append(f"Rests on {', '.join(claim.rests_on)}.")
    _print_indented(console, "\n".join(lines), _INDENT)


def _print_indented(console: Console, text: str, indent: int) -> None:
    for paragraph in text.splitlines():
        for line in textwrap.wrap(paragraph, max(console.width - indent, 20)):
            console.print(" " * indent + line)
