"""`lagdiff figures`."""

from pathlib import Path
from typing import Annotated

import typer

from verify.commands.options import JsonFlag
from verify.commands.tables import SeedOption
from verify.runtime.output import check_writable, json_text, visible, write_atomically


def figures(
    out: Annotated[
        Path, typer.Option(metavar="DIR", file_okay=False, help="The folder to write to.")
    ] = Path("figures"),
    seed: SeedOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Draw Figures 1 and 2 and the error bounds, as PNG and PDF."""
    from verify.figures.catalogue import PLATES
    from verify.figures.style import render
    from verify.tables.noise import PAPER_SEED

    paths = {plate: [out / f"{plate.name}.{end}" for end in ("png", "pdf")] for plate in PLATES}
    files = [str(path) for plate in PLATES for path in paths[plate]]
    for file in files:
        check_writable(Path(file))
    for plate in PLATES:
        figure = plate.draw(PAPER_SEED if seed is None else seed)
        for path in paths[plate]:
            write_atomically(path, render(figure, path.suffix[1:]))
    print(json_text({"files": files}) if as_json else "\n".join(map(visible, files)))
