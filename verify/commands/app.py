"""The subcommands of `lagdiff`, in the order of its help."""

from typing import Annotated

import typer

from verify.commands.bounds import bounds
from verify.commands.diff import diff
from verify.commands.experiment import experiment, set_formula_apart
from verify.commands.figures import figures
from verify.commands.invert import invert
from verify.commands.spot import spot
from verify.commands.tables import tables
from verify.commands.verify import verify

app = typer.Typer(
    help="Differentiate noisy data on the half-line, and verify the paper behind the method.",
    add_completion=False,
    context_settings={"help_option_names": ["-h", "--help"]},
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for command in (verify, tables, experiment, figures, spot, bounds, diff, invert):
    # A summary that is given is wrapped; one that Typer finds for itself is cut short.
    app.command(short_help=(command.__doc__ or "").partition("\n")[0])(command)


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


def run_command(arguments: list[str]) -> int:
    """Run a command line and return its exit status. Bad usage is a ValueError."""
    if arguments[:1] == ["experiment"]:
        arguments = set_formula_apart(arguments)
    try:
        return app(arguments or ["--help"], prog_name="lagdiff", standalone_mode=False) or 0
    except typer.TyperException as error:
        raise ValueError(f"{error.format_message().rstrip('.')}; see --help") from None
