"""The `lagdiff` command: its subcommands, and how errors and warnings reach the user."""

import sys
import warnings

import typer

app = typer.Typer(
    help="Differentiate noisy data on the half-line, and verify the paper behind the method.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)


def _show_warning(message: Warning | str, *_: object, **__: object) -> None:
    print(f"warning: {message}", file=sys.stderr)


def main(arguments: list[str] | None = None) -> None:
    """Run `lagdiff`. Exit status: 0 all as recorded, 1 a check disagrees, 2 bad input."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("default", UserWarning)
            warnings.showwarning = _show_warning
            app(args=arguments, prog_name="lagdiff")
    except ValueError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        print(f"error: {place}{error.strerror or error}; check the path", file=sys.stderr)
        sys.exit(2)
