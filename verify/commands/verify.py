"""`lagdiff verify`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from verify.commands.options import JobsOption, JsonFlag
from verify.runtime.output import check_writable, json_text, visible, write_atomically


def verify(
    ids: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[NAME]...",
            help="A key formula, a claim's id such as lemma_BE, or a number in the paper such as "
            "4.1. Default: everything.",
        ),
    ] = None,
    listing: Annotated[
        bool,
        typer.Option("--list", help="Run nothing, and list the claims that match the words given."),
    ] = False,
    brief: Annotated[
        bool, typer.Option("--brief", help="Print a line for each numbered result, not each step.")
    ] = False,
    show: Annotated[
        bool, typer.Option("--show", help="List every comparison, with both sides in full.")
    ] = False,
    prove: Annotated[
        bool, typer.Option("--prove", help="Replay the Coq proofs too. Needs Coq and Coquelicot.")
    ] = False,
    dps: Annotated[int, typer.Option(help="Working precision, from 15 to 1,000 digits.")] = 50,
    report: Annotated[
        Path | None,
        typer.Option(metavar="DIR", file_okay=False, help="Write the report to DIR/index.html."),
    ] = None,
    jobs: JobsOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Check the paper's claims, and compare its tables with ours.

    \b
    The key formulas:
    differentiation   the derivative of a Laguerre polynomial, Lemma 1.3
    c-bar             the constant of Lemma 4.1, with 2 − I₀(1)
    block-sign        the sign of the block at t* = 1/(12N), Lemma 4.1
    f1-coefficients   the coefficients of f₁, section 5.1
    F-coefficients    the coefficients of F, section 5.2
    formulas          all five

    The name errata shows the statements that fail as printed, with their corrections. With
    --report it also writes DIR/errata.tex, a note to the authors.
    """
    from verify.claims import errata
    from verify.report.terminal import print_errata, print_verification
    from verify.verification import run_verification

    if listing:
        if prove or report or show:
            raise ValueError("--list runs nothing; leave out --prove, --report and --show")
        _list_claims(ids or [], as_json)
        return
    if show and brief:
        raise ValueError("--show and --brief contradict each other; give one")
    page = None if report is None else report / "index.html"
    names = {name.strip().casefold() for name in ids or []}
    note = report / "errata.tex" if report and errata.NAME in names else None
    for path in filter(None, (page, note)):
        check_writable(path)
    verification = run_verification(
        ids or [], dps, jobs, prove, show, errata.CLOSING if note else ()
    )
    written = _write(verification, page, note)  # first, so that `| head` does not lose them
    if as_json:
        print(json_text(verification.as_object()))
    elif names == {errata.NAME} and not (brief or show):
        print_errata(verification)
    else:
        print_verification(verification, in_full=bool(ids), brief=brief)
    for line in written:
        typer.echo(line, err=as_json)
    if not verification.as_recorded:
        raise typer.Exit(1)


def _write(verification: Any, page: Path | None, note: Path | None) -> list[str]:
    """Write the files that were asked for, and return what to say of them."""
    if page is None:
        return []
    from verify.report.note import errata_note
    from verify.report.page import report_page

    write_atomically(page, report_page(verification))
    lines = [f"Report: {visible(str(page))}"]
    if note and verification.as_recorded:
        write_atomically(note, errata_note(verification))
        lines.append(f"Note to the authors: {visible(str(note))}")
    elif note:
        lines.append("The note to the authors was not written, since a verdict has changed.")
    return lines


def _list_claims(words: list[str], as_json: bool) -> None:
    from verify.claims import CLAIMS
    from verify.claims.lookup import search
    from verify.report.terminal import print_listing

    claims = search(CLAIMS, words)
    if as_json:
        keys = "id", "number", "title"
        print(json_text({"claims": [{key: getattr(c, key) for key in keys} for c in claims]}))
    else:
        print_listing(claims)
