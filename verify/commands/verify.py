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
            metavar="[ID]...", help="Labels or numbers, such as lemma_BE or 4.1. Default: all."
        ),
    ] = None,
    brief: Annotated[
        bool, typer.Option("--brief", help="Print a line for each numbered result, not each step.")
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
    """Check the paper's claims, and compare its tables with ours."""
    from verify.terminal import print_verification
    from verify.verification import run_verification

    page = None if report is None else report / "index.html"
    if page is not None:
        check_writable(page)
    verification = run_verification(ids or [], dps, jobs, prove)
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
