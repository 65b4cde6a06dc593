"""`lagdiff bounds`."""

import math
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from verify.commands.options import JsonFlag, file_option
from verify.runtime.output import check_writable, json_text, write_atomically
from verify.runtime.typed import METHODS, exact_number, real_number, whole_number


def bounds(
    alpha: Annotated[
        str, typer.Option(help="The exponent α ≥ 0 of the weight t^α e^(−t).")
    ] = "1/2",
    r: Annotated[str, typer.Option(help="The order of the derivative, up to 40.")] = "1",
    mu: Annotated[str, typer.Option(help="The smoothness μ of f, above r + 1 − 1/s.")] = "4",
    s: Annotated[str, typer.Option(help="The exponent s in the norm of f, from 1 to inf.")] = "2",
    p: Annotated[
        str, typer.Option(help="The exponent p in the norm of the noise, from 1 to inf.")
    ] = "2",
    delta: Annotated[str, typer.Option(help="The noise level, 0 < δ < 1.")] = "1e-5",
    N: Annotated[
        str | None,
        typer.Option(
            "--N",
            help="The method reads the coefficients up to index N. Default: the paper's choice, "
            "about δ^(−1/(μ+1/s−1/p)), or four times that for the method optimal.",
        ),
    ] = None,
    method: Annotated[
        str,
        typer.Option(
            help=f"One of {METHODS}. The last has the weights of the least worst-case error."
        ),
    ] = "fourier",
    rho: Annotated[
        str | None,
        typer.Option(help="A tapered method damps only the terms beyond index ρN. Default: 1/2."),
    ] = None,
    accuracy: Annotated[
        str | None,
        typer.Option(help="Also find the least N whose worst-case error is at most this."),
    ] = None,
    extremal: Annotated[
        Path | None,
        file_option(
            "--extremal",
            "Write as CSV the method's weights, and the function and noise for which it errs most.",
        ),
    ] = None,
    certify: Annotated[
        bool, typer.Option("--certify", help="Also give a proven interval for the minimax error.")
    ] = False,
    as_json: JsonFlag = False,
) -> None:
    """Compute how large the error of a derivative can be.

    The paper bounds this error only up to a constant. This command gives four numbers, each at
    most the next, for functions f whose norm ‖k^μ c_k‖_s is at most 1 and noise whose ℓ_p norm is
    at most δ.

    \b
    paper_lower  the paper's lower bound for all methods (Theorem 4.2)
    minimax      the least worst-case error that any method can have
    worst_case   the largest error of the chosen method
    guaranteed   a proven upper bound on it (Theorem 2.5, with our constant)

    δ must be large enough for the paper's choice of N to be at most 10,000.
    """
    from numerics import Problem
    from verify.bounds.comparison import as_text, compare_bounds, extremal_csv, interval_text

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
    if certify:
        from proofs_checks.support.samples import Setting
        from verify.bounds.enclosure import enclose_minimax

        setting = Setting(
            exact_number(alpha, "--alpha"),
            problem.r,
            exact_number(mu, "--mu"),
            problem.s if problem.s == math.inf else exact_number(s, "--s"),
            problem.p if problem.p == math.inf else exact_number(p, "--p"),
        )
        lower, upper = enclose_minimax(setting, exact_number(delta, "--delta"))
        result |= {"minimax_lower": lower, "minimax_upper": upper}
        text += f"\n{interval_text(lower, upper)}"
    if extremal is not None:
        witness = worst.extremal()
        write_atomically(extremal, extremal_csv(worst.nu, witness))
        result["extremal_attains"] = witness.attained
        degree = witness.coefficients.size - 1
        text += (
            f"\nThe function in the file, a polynomial of degree {degree:,}, "
            f"has an error of {witness.attained:.4e} with its noise."
        )
    print(json_text(result) if as_json else text)
