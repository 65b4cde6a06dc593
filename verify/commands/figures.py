"""`lagdiff figures`."""

from pathlib import Path
from typing import Annotated

import typer

from verify.commands.options import JsonFlag
from verify.output import json_text, write_atomically


def figures(
    out: Annotated[
        Path, typer.Option(metavar="DIR", file_okay=False, help="The folder to write to.")
    ] = Path("figures"),
    as_json: JsonFlag = False,
) -> None:
    """Draw Figures 1 and 2 and the error bounds, as PNG and PDF."""
    from verify.figures.catalogue import PLATES
    from verify.figures.style import render

    files = []
    for plate in PLATES:
        figure = plate.draw()
        for file_format in ("png", "pdf"):
            path = out / f"{plate.name}.{file_format}"
            write_atomically(path, render(figure, file_format))
            files.append(str(path))
    print(json_text({"files": files}) if as_json else "\n".join(files))
