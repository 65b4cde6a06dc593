"""`lagdiff verify`."""

from pathlib import Path
from typing import Annotated

import typer

from verify.commands.options import JobsOption, JsonFlag
from verify.output import check_writable, json_text, visible, write_atomically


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
    """
    from verify.terminal import print_verification
    from verify.verification import run_verification

    if listing:
        if prove or report or show:
            raise ValueError("--list runs nothing; leave out --prove, --report and --show")
        _list_claims(ids or [], as_json)
        return
    if show and brief:
        raise ValueError("--show and --brief contradict each other; give one")
    page = None if report is None else report / "index.html"
    if page is not None:
        check_writable(page)
    verification = run_verification(ids or [], dps, jobs, prove, show)
    if page is not None:  # first, so that `| head` does not lose it
        from verify.report import report_page

        write_atomically(page, report_page(verification))
    if as_json:
        print(json_text(verification.as_object()))
    else:
        print_verification(verification, in_full=bool(ids), brief=brief)
    if page is not None:
        typer.echo(f"Report: {visible(str(page))}", err=as_json)
    if not verification.as_recorded:
        raise typer.Exit(1)


def _list_claims(words: list[str], as_json: bool) -> None:
    from verify.claims import CLAIMS
    from verify.lookup import search
    from verify.terminal import print_listing

    claims = search(CLAIMS, words)
    if as_json:
        keys = "id", "number", "title"
        print(json_text({"claims": [{key: getattr(c, key) for key in keys} for c in claims]}))
    else:
        print_listing(claims)
