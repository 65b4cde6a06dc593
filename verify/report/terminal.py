"""The verification as it is shown on a terminal."""

import itertools
import re
import textwrap
from collections.abc import Sequence

from rich.console import Console
from rich.text import Text

from proofs_checks.claim import Claim, Result
from proofs_checks.compare import Comparison
from verify.claims import errata
from verify.report.overview import (
    STEPS_LEGEND,
    agreement,
    coq_status,
    established,
    evidence_in_words,
    formula_rows,
    parameters,
)
from verify.tables.formats import as_text
from verify.verification import Verification, is_left_to_coq, standing

_COLOURS = {"holds": "green", "refuted": "yellow"}
_INDENT = 23  # the width of the verdict and the evidence
_WIDTH = 100  # where the output is no terminal
_MOST_FAILURES = 5  # of one sort; the summary names them all


def print_verification(verification: Verification, in_full: bool, brief: bool = False) -> None:
    """Print the key formulas, the verdicts, the errata, the tables, and how the run ended."""
    console = _console()
    if brief or not in_full:
        _print_formulas(console, verification)
    if brief:
        _print_headlines(console, verification)
    else:
        for number, group in itertools.groupby(verification.findings, lambda pair: pair[0].number):
            console.print(number, style="bold")
            for claim, result in group:
                _print_finding(console, verification, claim, result, in_full)
    if brief or not in_full:
        refuted = errata.statements([claim for claim, _ in verification.errata])
        lines = [f"{claim.number}{_severity(claim)}: {claim.title}" for claim in refuted]
        _print_list(console, "Refuted statements (see lagdiff verify errata)", lines)
        names = ", ".join(
            f"{c.id} ({c.number.strip('()')})" for c, _ in verification.open_questions
        )
        _print_list(console, "Results with neither a check nor a Coq proof", [names] * bool(names))
    if verification.tables:
        print(f"\n{as_text(verification.tables)}")
    _print_causes(console, verification)
    if in_full and not brief:  # After a selection's details, so that it stays on the screen.
        _print_formulas(console, verification)
    _print_summary(console, verification)


def print_errata(verification: Verification) -> None:
    """Print each erratum with its place, its counterexample, and its corrections."""
    console = _console()
    for claim, result in verification.errata:
        console.print(f"{claim.number}{_severity(claim)} ({claim.id})", style="bold")
        lines = [f"As printed: {claim.statement}", claim.objection]
        lines += [f"Found: {'; '.join(result.measured)}"] * bool(result.measured)
        lines.append(f"Counterexample: {result.counterexample}")
        for name in errata.corrections(claim):
            mended, outcome = verification.by_id[name]
            evidence = evidence_in_words(verification, mended, outcome) or outcome.detail
            lines.append(f"Correction ({name}): {mended.statement} [{evidence}.]")
        _print_indented(console, "\n".join(lines), 2, hanging=2)
        print()
    _print_causes(console, verification)
    _print_summary(console, verification)


def _console() -> Console:
    console = Console(highlight=False, markup=False, emoji=False, soft_wrap=True)
    if not console.is_terminal:
        console.width = _WIDTH
    return console


def _severity(claim: Claim) -> str:
    return f", {claim.severity}" if claim.severity else ""


def _print_causes(console: Console, verification: Verification) -> None:
    causes = [
        f"{claim.id}: {result.counterexample or result.error or f'it {result.verdict}'}"
        for claim, result in verification.causes
    ]
    _print_list(console, "The proofs fail", _first_few(list(verification.proof_problems)))
    _print_list(console, "Not as recorded", _first_few(causes))
    print()


def _print_summary(console: Console, verification: Verification) -> None:
    if any(result.evidence == "symbolic" for _, result in verification.findings):
        console.print("sympy checks an identity or inequality only where both sides are defined.")
    for sentence in verification.summary():
        console.print(sentence, style="bold" if verification.as_recorded else "bold red")


def print_listing(claims: Sequence[Claim]) -> None:
    """Print the id, the printed number and the title of each claim."""
    print(*_aligned([(claim.id, claim.number, claim.title) for claim in claims]), sep="\n")


def _print_formulas(console: Console, verification: Verification) -> None:
    rows = formula_rows(verification)
    if not rows:
        return
    shown = None if verification.replay else -1  # The last column is that of the Coq proofs.
    header = ["Formula", "Verdict", "sympy", "mpmath", "numpy", "Coq proof"][:shown]
    cells = [[row.formula.name, *row[1:]][:shown] for row in rows]
    lines = _aligned([header, *cells])
    if console.is_terminal and len(max(lines, key=len)) > console.width:
        header[3:5] = "mpmath*", "numpy*"
        short = [[re.sub(r" digits, (\d+) samples", r"/\1", cell) for cell in row] for row in cells]
        lines = [*_aligned([header, *short]), "* digits/samples"]
    console.print(lines[0], style="bold")
    for line in lines[1:]:
        console.print(_coloured(line))
    console.print()


def _print_headlines(console: Console, verification: Verification) -> None:
    rows = [["Result", "This run", "Coq proof", ""]]
    for claim, result in verification.headlines:
        name = claim.number if claim.id == claim.label else claim.id
        proof = coq_status(verification, [claim.id])
        rows.append([name, established(verification, claim, result), proof, claim.title])
    if not verification.replay:
        rows = [[*row[:2], row[3]] for row in rows]
    is_narrow = console.is_terminal and len(max(_aligned(rows), key=len)) > console.width
    header, *lines = _aligned([row[:-1] if is_narrow else row for row in rows])
    console.print(header, style="bold")
    for line, row in zip(lines, rows[1:], strict=True):
        console.print(_coloured(line))
        if is_narrow:  # Half a formula would mislead, so the title gets a line of its own.
            _print_indented(console, row[-1], 2, style="dim")
    if any(itertools.starmap(is_left_to_coq, verification.headlines)):
        _print_indented(console, STEPS_LEGEND, 0)


def _aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    widths = [max(map(len, column)) + 2 for column in zip(*rows, strict=True)]
    return ["".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def _coloured(line: str) -> Text:
    text = Text(line)
    for word, colour in {**_COLOURS, "FAILS|rejected": "bold red"}.items():
        text.highlight_regex(f"(?<=  )({word})", colour)
    return text


def _print_finding(
    console: Console, verification: Verification, claim: Claim, result: Result, in_full: bool
) -> None:
    name = claim.id + (" (ours)" if claim.origin == "ours" else "")
    verdict, evidence = f"  {standing(claim, result):<10}", f"{result.evidence:<11}"
    facts = [result.detail] if result.evidence != "none" or result.error else []
    if is_left_to_coq(claim, result):
        verdict, evidence = "  left to Coq".ljust(_INDENT), ""
        facts = [established(verification, claim, result)]
    console.print(Text.assemble((verdict, _style(result)), evidence, name))
    link = "" if result.weakest_link == claim.id else f", at {result.weakest_link}"
    facts.append(f"weakest evidence: {result.weakest}{link}")
    if verification.proof(claim) == "not replayed":
        facts.append("Coq proof not replayed")
    lines = [f"{claim.title} [{'; '.join(facts)}]"]
    if result.counterexample:
        lines.append(f"Counterexample: {result.counterexample}")
    if claim.correction:
        lines.append(f"Severity: {claim.severity}. Corrected in {claim.correction}.")
    if claim.objection and in_full:
        lines.append(claim.objection)
    if claim.note and (in_full or result.evidence == "none"):
        lines.append(claim.note)
    if claim.rests_on and in_full:
        lines.append(f"Rests on {', '.join(claim.rests_on)}.")
    _print_indented(console, "\n".join(lines), _INDENT)
    if verification.show:
        print(*(_comparison(item) for item in result.comparisons), sep="", end="")


def _comparison(item: Comparison) -> str:
    """The parameters and the outcome, then one side above the other, so that digits line up."""
    heading = ": ".join(filter(None, (parameters(item), agreement(item))))
    relation = item.relation.ljust(2)
    return f"    {heading}\n      {'':{len(relation)}} {item.left}\n      {relation} {item.right}\n"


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
        # A long number stays in one piece, so that it can be copied.
        lines = textwrap.wrap(
            paragraph, width, subsequent_indent=" " * hanging, break_long_words=False
        )
        for line in lines:
            console.print(" " * indent + line, style=style)
