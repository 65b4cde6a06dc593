"""`lagdiff tables`."""

from typing import Annotated, Literal

import typer

from verify.commands.options import JobsOption, JsonFlag
from verify.runtime.typed import METHODS, number_list, whole_number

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
    form: FormatOption = None,
    layout: Annotated[
        Literal["comparison", "paper"],
        typer.Option(help="Beside the printed entries, or as the paper arranges them."),
    ] = "comparison",
    seed: SeedOption = None,
    certify: Annotated[
        bool,
        typer.Option(
            "--certify",
            help="Also prove a lower and an upper bound on each entry, in ball arithmetic.",
        ),
    ] = False,
    draws: DrawsOption = None,
    table: Annotated[
        str | None, typer.Option(metavar="T,T", help="The tables, of 1, 2, 3 and 4. Default: all.")
    ] = None,
    alpha: Annotated[
        str | None, typer.Option(metavar="A,A", help="Values of α, from 0 to 100. Default: 1/2,1.")
    ] = None,
    delta: Annotated[
        str | None, typer.Option(metavar="D,D", help="Noise levels δ. Default: 1e-5 to 1e-8.")
    ] = None,
    method: Annotated[
        str | None,
        typer.Option(metavar="M,M", help=f"Of {METHODS}. Default: the first two."),
    ] = None,
    jobs: JobsOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Compute Tables 1–4 and show them beside the printed ones.

    Each entry is the largest weighted error of a derivative that is recovered from noisy
    coefficients, as in section 5 of the paper. The exit status is 1 if an entry disagrees with
    the printed one.
    """
    from verify.runtime.parallel import process_pool
    from verify.tables.experiment import PAPER_SEED, entries
    from verify.tables.formats import choose_format, tables_document
    from verify.tables.options import read_alphas, read_deltas, read_methods
    from verify.tables.paper_layout import paper_csv, paper_document, paper_latex
    from verify.tables.records import compute_tables

    write = choose_format(form, as_json)
    if (layout, form) == ("paper", "csv") and (certify or draws):
        raise ValueError(
            "the paper's layout has no columns for --certify or --draws; drop --layout"
        )
    seed = PAPER_SEED if seed is None else seed
    cells = entries(
        [] if table is None else sorted(set(number_list(table, "--table", whole_number))),
        [] if alpha is None else read_alphas(alpha),
        [] if delta is None else read_deltas(delta),
        [] if method is None else read_methods(method),
        seed,
    )
    count = None if draws is None else whole_number(draws, "--draws")
    with process_pool(jobs) as pool:
        result = compute_tables(cells, seed, certified=certify, draws=count, executor=pool)
    if layout == "comparison":
        print(write(tables_document(result)))
    elif form in ("csv", "latex"):
        print(paper_csv(result) if form == "csv" else paper_latex(result))
    else:
        print(write(paper_document(result)))
    if not result.as_recorded:
        raise typer.Exit(1)
