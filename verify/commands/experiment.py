"""`lagdiff experiment`."""

import itertools
import re
from pathlib import Path
from typing import Annotated

import typer

from verify.commands.options import JobsOption, JsonFlag, file_option
from verify.commands.tables import DrawsOption, FormatOption, SeedOption
from verify.runtime.typed import METHODS


def experiment(
    formula: Annotated[
        str, typer.Argument(metavar="FORMULA", help="A function of one variable, in quotes.")
    ],
    alpha: Annotated[str, typer.Option(help="The exponent α of the weight t^α e^(−t).")] = "1/2",
    mu: Annotated[
        str | None,
        typer.Option(
            help="The smoothness μ. Default: 4, or less if the norm of f would be infinite."
        ),
    ] = None,
    order: Annotated[
        str, typer.Option(metavar="R,R", help="The orders of the derivatives.")
    ] = "1,2",
    delta: Annotated[
        str, typer.Option(metavar="D,D", help="The noise levels δ.")
    ] = "1e-5,1e-6,1e-7,1e-8",
    method: Annotated[
        str,
        typer.Option(metavar="M,M", help=f"Summation methods: {METHODS}."),
    ] = "fourier,vallee-poussin",
    s: Annotated[
        str, typer.Option(help="f is scaled to 1 in the ℓ_s norm of k^μ c_k; 1 to inf.")
    ] = "2",
    p: Annotated[
        str, typer.Option(help="The noise has the size δ in the ℓ_p norm; 1 to inf.")
    ] = "2",
    seed: SeedOption = None,
    draws: DrawsOption = None,
    plot: Annotated[
        Path | None, file_option("--plot", "Plot the derivatives and errors: PNG, PDF or SVG.")
    ] = None,
    layout: FormatOption = None,
    jobs: JobsOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Run the experiment of section 5 on your own function.

    The function is scaled to norm 1, noise is added to its Laguerre coefficients, and the
    derivative that each method recovers is compared with the exact one.

    \b
    lagdiff experiment "t^(5/2) * exp(-t/2) * cos(2*t)" --mu 3.2

    FORMULA may be written as on paper, in Python or in LaTeX: x^2 exp(-x), np.arctan(t) or
    te^{-t}. It may use one letter as the variable, e, pi, powers, exp, log, sqrt, abs, sign, min,
    max, erf, erfc, and sin, cos, tan, sinh, cosh and tanh with their inverses.
    """
    from verify.experiment import run_experiment
    from verify.experiment.result import as_document
    from verify.tables.formats import choose_format

    write = choose_format(layout, as_json)
    result = run_experiment(
        formula,
        alpha=alpha,
        mu=mu,
        order=order,
        delta=delta,
        method=method,
        s=s,
        p=p,
        seed=seed,
        draws=draws,
        plot=plot,
        jobs=jobs,
    )
    print(write(as_document(result)))
    if not all(cell.value <= cell.guaranteed for cell in result.cells):
        raise typer.Exit(1)


def set_formula_apart(arguments: list[str]) -> list[str]:
    """Move a formula that starts with a minus behind `--`, or it would be read as options."""
    for i, (before, word) in enumerate(itertools.pairwise(arguments), start=1):
        is_value = before.startswith("--") and "=" not in before and before != "--json"
        if re.match(r"-(?!h$|-[a-z-]*(=|$))", word) and not is_value and "--" not in arguments:
            return [*arguments[:i], *arguments[i + 1 :], "--", word]
    return arguments
