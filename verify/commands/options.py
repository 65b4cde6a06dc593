"""The flags that several commands share."""

import os
from pathlib import Path
from typing import Annotated, Any

import typer

JsonFlag = Annotated[bool, typer.Option("--json", help="Print one JSON object.")]
JobsOption = Annotated[
    int | None, typer.Option(help="Processes for long work. Default: one a core, at most 8.")
]


def file_option(name: str, help: str) -> Any:
    """An option that names a file to write."""
    return typer.Option(name, metavar="FILE", help=help, parser=_file_path)


def _file_path(text: str) -> Path:
    if os.path.split(text)[1] in ("", ".", ".."):  # a Path forgets its last slash
        raise typer.BadParameter(f"{text!r} is a folder; name a file")
    return Path(text)
