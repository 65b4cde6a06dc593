"""`lagdiff tables`."""

from typing import Annotated

import typer

from verify.commands.options import JobsOption, JsonFlag
from verify.typed import exact_number, whole_number

FormatOption = Annotated[
    str | None,
    typer.Option("--format", metavar="FORMAT", help="text (default), csv, latex or json."),
]
SeedOption = Annotated[
    int | None, typer.Option(help="The seed of the random noise. Default: the paper's.")
]
DrawsOption = Annotated[
    str | None,
    typer.Option(
        metavar="COUNT",
        help="Repeat the experiment so many times with fresh noise, at most 1,000,000, "
        "and show how the errors vary.",
    ),
]


def tables(
    layout: FormatOption = None,
    seed: SeedOption = None,
    certify: Annotated[
        bool,
        typer.Option(
            "--certify",
            help="Also prove a lower and an upper bound on each entry, in ball arithmetic.",
        ),
    ] = False,
    draws: DrawsOption = None,
    table: Annotated[int | None, typer.Option(help="Show only this table: 1, 2, 3 or 4.")] = None,
    alpha: Annotated[str | None, typer.Option(help="Show only this α: 1/2 or 1.")] = None,
    delta: Annotated[
        str | None, typer.Option(help="Show only this noise level δ: 1e-5, 1e-6, 1e-7 or 1e-8.")
    ] = None,
    method: Annotated[
        str | None, typer.Option(help="Show only this method: fourier or vallee-poussin.")
    ] = None,
    jobs: JobsOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Compute Tables 1–4 and show them beside the printed ones.

    Each entry is the largest weighted error of a derivative that is recovered from noisy
    coefficients, as in section 5 of the paper. The exit status is 1 if an entry disagrees with
    the printed one.
    """
    from verify.parallel import process_pool
    from verify.tables.experiment import PAPER_SEED, select_cells
    from verify.tables.formats import choose_format, tables_document
    from verify.tables.records import compute_tables

    write = choose_format(layout, as_json)
    seed = PAPER_SEED if seed is None else seed
    cells = select_cells(
        table,
        None if alpha is None else exact_number(alpha, "--alpha"),
        None if delta is None else exact_number(delta, "--delta"),
        method,
        seed,
    )
    count = None if draws is None else whole_number(draws, "--draws")
    with process_pool(jobs) as pool:
        result = compute_tables(cells, seed, certified=certify, draws=count, executor=pool)
    print(write(tables_document(result)))
    if not result.as_recorded:
        raise typer.Exit(1)
