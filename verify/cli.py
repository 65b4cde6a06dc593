"""The `lagdiff` command: its subcommands, and how errors and warnings reach the user."""

import errno
import io
import os
import sys
import warnings
from typing import Annotated, NoReturn

import typer

from verify.commands.bounds import bounds
from verify.commands.diff import diff
from verify.commands.figures import figures
from verify.commands.invert import invert
from verify.commands.spot import spot
from verify.commands.tables import tables
from verify.commands.verify import verify

_CLOSED_PIPE = 141  # as a shell reports it; 1 would say that a check disagrees
_REMEDIES = {
    errno.EACCES: "change its permissions, or choose another path",
    errno.ENOSPC: "free some space, or write elsewhere",
}

app = typer.Typer(
    help="Differentiate noisy data on the half-line, and verify the paper behind the method.",
    add_completion=False,
    context_settings={"help_option_names": ["-h", "--help"]},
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


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"laguerre-diff {version('laguerre-diff')}")
        raise typer.Exit


@app.callback()
def _options(
    _: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version and exit.")
    ] = False,
) -> None:
    """The options that stand before a command."""


def _show_warning(message: Warning | str, *_: object, **__: object) -> None:
    print(f"warning: {message}", file=sys.stderr)


def _refuse(reason: object) -> NoReturn:
    print(f"error: {reason}", file=sys.stderr)
    sys.exit(2)


def _prepare_streams() -> None:
    for name in ("stdin", "stdout", "stderr"):
        if getattr(sys, name) is None:  # closed by the caller; `print` would then use stdout
            setattr(sys, name, os.fdopen(os.open(os.devnull, os.O_RDWR), "r+"))
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # not every console can print Greek
            stream.reconfigure(errors="backslashreplace")


def _run(arguments: list[str]) -> int:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("default", UserWarning)
            warnings.showwarning = _show_warning
            return app(arguments or ["--help"], prog_name="lagdiff", standalone_mode=False) or 0
    except SystemExit as stop:
        if isinstance(stop.__context__, BrokenPipeError):  # Typer and Rich make that status 1
            return _CLOSED_PIPE
        raise
    finally:
        _flush_output()


def _flush_output() -> None:
    """Write what is buffered while a failure can still be reported, and not again at exit."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise


def main(arguments: list[str] | None = None) -> NoReturn:
    """Run `lagdiff`. Exit status: 0 all as recorded, 1 a check disagrees, 2 bad input."""
    _prepare_streams()
    try:
        sys.exit(_run(sys.argv[1:] if arguments is None else arguments))
    except typer.TyperException as error:
        _refuse(f"{error.format_message().rstrip('.')}; see --help")
    except ValueError as error:
        _refuse(error)
    except BrokenPipeError:
        sys.exit(_CLOSED_PIPE)
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        remedy = _REMEDIES.get(error.errno or 0, "check the path")
        _refuse(f"{place}{error.strerror or error}; {remedy}")
