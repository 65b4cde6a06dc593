"""`lagdiff bounds`."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from verify.commands.options import JsonFlag, file_option
from verify.output import check_writable, json_text, write_atomically
from verify.typed import real_number, whole_number


def bounds(
    alpha: Annotated[str, typer.Option(help="α of the weight t^α e^(−t).")] = "1/2",
    r: Annotated[str, typer.Option(help="The order of the derivative, up to 40.")] = "1",
    mu: Annotated[str, typer.Option(help="The smoothness μ > r + 1 − 1/s.")] = "4",
    s: Annotated[str, typer.Option(help="The exponent of the class, from 1 to inf.")] = "2",
    p: Annotated[str, typer.Option(help="The exponent of the noise, from 1 to inf.")] = "2",
    delta: Annotated[str, typer.Option(help="The noise level, 0 < δ < 1.")] = "1e-5",
    N: Annotated[
        str | None,
        typer.Option("--N", help="The last index read. Default: the paper's rule; optimal, 4×."),
    ] = None,
    method: Annotated[
        str, typer.Option(help="fourier, vallee-poussin, hann or optimal.")
    ] = "fourier",
    rho: Annotated[
        str | None, typer.Option(help="The share vallee-poussin and hann keep. Default: 1/2.")
    ] = None,
    accuracy: Annotated[
        str | None, typer.Option(help="Also find the least N that reaches this error.")
    ] = None,
    extremal: Annotated[
        Path | None,
        file_option("--extremal", "Write the weights, worst function and noise as CSV."),
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Compute the error constants that the paper leaves open.

    \b
    paper_lower  Theorem 4.2
    minimax      the error that no method can beat
    worst_case   the method's exact error over the class
    guaranteed   Theorem 2.5 with an explicit constant

    All are for the unit ball of the class. The paper's rule may ask for N up to 10,000.
    """
    from numerics import Problem
    from verify.bounds import as_text, compare_bounds, extremal_csv

    problem = Problem(
        real_number(alpha, "--alpha"),
        whole_number(r, "--r"),
        real_number(mu, "--mu"),
        real_number(s, "--s"),
        real_number(p, "--p"),
        real_number(delta, "--delta"),
    )
    if rho is not None and method in ("fourier", "optimal"):
        raise ValueError(f"{method} has no --rho; drop it, or choose vallee-poussin or hann")
    if extremal is not None:
        check_writable(extremal)
    comparison, worst = compare_bounds(
        problem,
        method,
        N=None if N is None else whole_number(N, "--N"),
        rho=0.5 if rho is None else real_number(rho, "--rho"),
        accuracy=None if accuracy is None else real_number(accuracy, "--accuracy"),
    )
    result, text = asdict(comparison), as_text(problem, comparison)
    if extremal is not None:
        witness = worst.extremal()
        write_atomically(extremal, extremal_csv(worst.nu, witness))
        result["extremal_attains"] = witness.attained
        degree = witness.coefficients.size - 1
        text += f"\nThe extremal polynomial, of degree {degree:,}, attains {witness.attained:.4e}."
    print(json_text(result) if as_json else text)
