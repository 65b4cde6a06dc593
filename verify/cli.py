"""The `lagdiff` command: its subcommands, and how errors and warnings reach the user."""

import io
import sys
import warnings
from typing import NoReturn

import typer

from verify.commands.bounds import bounds
from verify.commands.diff import diff
from verify.commands.figures import figures
from verify.commands.invert import invert
from verify.commands.spot import spot
from verify.commands.tables import tables
from verify.commands.verify import verify

app = typer.Typer(
    help="Differentiate noisy data on the half-line, and verify the paper behind the method.",
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
app.command()(verify)
app.command()(tables)
app.command()(figures)
app.command()(spot)
app.command()(bounds)
app.command()(diff)
app.command()(invert)


def _show_warning(message: Warning | str, *_: object, **__: object) -> None:
    print(f"warning: {message}", file=sys.stderr)


def _refuse(reason: object) -> NoReturn:
    print(f"error: {reason}", file=sys.stderr)
    sys.exit(2)


def main(arguments: list[str] | None = None) -> NoReturn:
    """Run `lagdiff`. Exit status: 0 all as recorded, 1 a check disagrees, 2 bad input."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # not every console can print Greek
            stream.reconfigure(errors="backslashreplace")
    typed = sys.argv[1:] if arguments is None else arguments
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("default", UserWarning)
            warnings.showwarning = _show_warning
            status = app(typed or ["--help"], prog_name="lagdiff", standalone_mode=False)
    except typer.TyperException as error:
        _refuse(f"{error.format_message().rstrip('.')}; see --help")
    except ValueError as error:
        _refuse(error)
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        _refuse(f"{place}{error.strerror or error}; check the path")
    sys.exit(status or 0)
