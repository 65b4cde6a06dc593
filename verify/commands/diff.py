"""`lagdiff diff`: derivatives of the samples or coefficients in a file."""

from pathlib import Path
from typing import Annotated

import typer

from verify.commands.data_options import Out, with_option_groups
from verify.commands.options import JsonFlag, file_option
from verify.data.options import CoefficientOptions, FileOptions, SampleOptions, check_options
from verify.runtime.typed import finite_number, number_list, order_list

MAX_ORDER = 20


@with_option_groups
def diff(
    file: FileOptions,
    samples: SampleOptions,
    series: CoefficientOptions,
    order: Annotated[
        str, typer.Option("--order", metavar="R,R", help="Orders; 0 is the smoothed curve.")
    ] = "1",
    at: Annotated[
        str | None,
        typer.Option(
            "--at", metavar="T,T", help="Where to evaluate. Default: the sample times, or a grid."
        ),
    ] = None,
    plot: Annotated[
        Path | None, file_option("--plot", "Draw the result: .png, .pdf or .svg.")
    ] = None,
    out: Out = None,
    as_json: JsonFlag = False,
    weighted: Annotated[
        bool, typer.Option("--weighted", help="Coefficients: give the derivatives times √w.")
    ] = False,
) -> None:
    """Differentiate a file of noisy samples or Laguerre coefficients.

    Samples get statistical bands. Coefficients get a guaranteed bound if --delta and --mu are
    given; otherwise N is read from the data. The table goes to standard output as CSV, and
    notes on what was read go to standard error.
    """
    from verify.data import delivery, derivatives, estimates

    check_options(samples, series, weighted)
    orders = order_list(order, 0, MAX_ORDER)
    points = None if at is None else number_list(at, "--at", finite_number)
    delivery.check_targets(estimates.source_of(file), out, plot)

    with delivery.recorded_warnings() as doubts:
        if series.coefficients:
            recovered = estimates.recover_file(file, series, max(orders))
            result = derivatives.of_coefficients(recovered, orders, points, weighted)
        else:
            fitted = estimates.fit_file(file, samples)
            result = derivatives.of_samples(fitted, orders, points)
    if plot is not None:
        from verify.data.plots import fit_figure, recovery_figure, save_figure

        figure = (
            recovery_figure(recovered, orders, result.columns["t"])
            if series.coefficients
            else fit_figure(fitted, orders)
        )
        save_figure(figure, plot)
    delivery.deliver(result, doubts, out, as_json)
