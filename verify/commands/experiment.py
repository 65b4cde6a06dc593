"""`lagdiff experiment`."""

import itertools
import math
import re
from fractions import Fraction
from pathlib import Path
from typing import Annotated

import typer

from verify.commands.options import JobsOption, JsonFlag, file_option
from verify.commands.tables import DrawsOption, FormatOption, SeedOption
from verify.output import check_writable, write_atomically
from verify.typed import exact_number, number_list, order_list, real_number, whole_number


def experiment(
    formula: Annotated[str, typer.Argument(metavar="FORMULA", help="A function of t, in quotes.")],
    alpha: Annotated[str, typer.Option(help="α of the weight t^α e^(−t).")] = "1/2",
    mu: Annotated[
        str | None,
        typer.Option(help="The smoothness μ. Default: 4, or just below the limit for f."),
    ] = None,
    order: Annotated[str, typer.Option(metavar="R,R", help="Orders of derivative.")] = "1,2",
    delta: Annotated[
        str, typer.Option(metavar="D,D", help="Noise levels.")
    ] = "1e-5,1e-6,1e-7,1e-8",
    method: Annotated[
        str, typer.Option(metavar="M,M", help="Of fourier, vallee-poussin, hann and optimal.")
    ] = "fourier,vallee-poussin",
    s: Annotated[str, typer.Option(help="The exponent of the class, from 1 to inf.")] = "2",
    p: Annotated[str, typer.Option(help="The exponent of the noise, from 1 to inf.")] = "2",
    seed: SeedOption = None,
    draws: DrawsOption = None,
    plot: Annotated[
        Path | None, file_option("--plot", "Draw the derivatives: PNG, PDF or SVG.")
    ] = None,
    layout: FormatOption = None,
    jobs: JobsOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Run the experiment of section 5 on your own function.

    \b
    lagdiff experiment "t^(5/2) * exp(-t/2) * cos(2*t)" --mu 3.2

    FORMULA may use t, e, pi, + - * / ^, and exp, log, sqrt, sin, cos, tan, atan, sinh, cosh, tanh,
    sech, asinh, erf, erfc, abs, sign, min and max.
    """
    from verify.experiment.layout import document
    from verify.experiment.request import MAX_ORDER, Request
    from verify.experiment.run import run
    from verify.parallel import process_pool
    from verify.tables.experiment import PAPER_SEED
    from verify.tables.formats import choose_format

    write = choose_format(layout, as_json)
    request = Request(
        formula,
        exact_number(alpha, "--alpha"),
        None if mu is None else exact_number(mu, "--mu"),
        _exponent(s, "--s"),
        _exponent(p, "--p"),
        order_list(order, 1, MAX_ORDER),
        list(dict.fromkeys(number_list(delta, "--delta", exact_number))),
        list(dict.fromkeys(name.strip() for name in method.split(","))),
        PAPER_SEED if seed is None else seed,
        None if draws is None else whole_number(draws, "--draws"),
    )
    if plot is not None:
        check_writable(plot)
        if plot.suffix.lower() not in (".png", ".pdf", ".svg"):
            raise ValueError(f"--plot must end in .png, .pdf or .svg, not {plot.name!r}")
    with process_pool(jobs) as pool:
        result = run(request, pool)
    if plot is not None:
        from verify.figures.paper import trials_figure
        from verify.figures.style import render

        write_atomically(plot, render(trials_figure(result.entries), plot.suffix.lower()[1:], 150))
    print(write(document(result)))
    if result.violations:
        raise typer.Exit(1)


def set_formula_apart(arguments: list[str]) -> list[str]:
    """Move a formula that starts with a minus behind `--`, or it would be read as options."""
    for i, (before, word) in enumerate(itertools.pairwise(arguments), start=1):
        is_value = before.startswith("--") and "=" not in before and before != "--json"
        if re.match(r"-(?!h$|-[a-z-]*(=|$))", word) and not is_value and "--" not in arguments:
            return [*arguments[:i], *arguments[i + 1 :], "--", word]
    return arguments


def _exponent(text: str, name: str) -> Fraction | float:
    return math.inf if real_number(text, name) == math.inf else exact_number(text, name)
