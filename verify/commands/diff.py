"""`lagdiff diff`: derivatives of the samples or coefficients in a file."""

from pathlib import Path
from typing import Annotated

import typer

from verify.commands import data_options as shared
from verify.commands.data_options import text_option
from verify.commands.options import JsonFlag
from verify.data.options import CoefficientOptions, FileOptions, SampleOptions, Text, check_kind
from verify.typed import finite_number, number_list, order_list

MAX_ORDER = 20


def diff(
    file: shared.DataFile,
    order: Annotated[
        str, typer.Option("--order", metavar="R,R", help="Orders; 0 is the smoothed curve.")
    ] = "1",
    at: Annotated[
        Text, text_option("--at", "T,T", "Where to evaluate. Default: the sample times, or a grid.")
    ] = None,
    plot: Annotated[
        Path | None, text_option("--plot", "FILE", "Draw the result: .png, .pdf or .svg.")
    ] = None,
    out: shared.Out = None,
    as_json: JsonFlag = False,
    y_column: shared.YColumn = None,
    t_column: shared.TColumn = None,
    sigma_column: shared.SigmaColumn = None,
    sigma: shared.Sigma = None,
    window: shared.Window = None,
    level: shared.Level = None,
    coefficients: shared.CoefficientsFlag = False,
    k_column: shared.KColumn = None,
    alpha: shared.Alpha = None,
    delta: shared.Delta = None,
    mu: shared.Mu = None,
    norm: shared.Norm = None,
    s: shared.S = None,
    p: shared.P = None,
    method: shared.Method = None,
    truncation: shared.Truncation = None,
    rho: shared.Rho = None,
    weighted: Annotated[
        bool, typer.Option("--weighted", help="Coefficients: give the derivatives times √w.")
    ] = False,
    encoding: shared.Encoding = None,
    decimal: shared.Decimal = None,
    skip_lines: shared.SkipLines = None,
) -> None:
    """Differentiate a file of noisy samples or Laguerre coefficients.

    Samples get statistical bands. Coefficients get a guaranteed bound if --delta and --mu are
    given; otherwise N is read from the data. The table goes to standard output as CSV, and an
    account of what was read to standard error.
    """
    from verify.data import delivery, derivatives, estimates

    reading = FileOptions(file, y_column, encoding, decimal, skip_lines)
    samples = SampleOptions(t_column, sigma_column, sigma, window, level)
    series = CoefficientOptions(
        k_column, alpha, delta, mu, norm, s, p, method, truncation, rho, weighted
    )
    check_kind(coefficients, samples, series)
    orders = order_list(order, 0, MAX_ORDER)
    points = None if at is None else number_list(at, "--at", finite_number)
    delivery.check_targets(estimates.source_of(reading), out, plot)

    with delivery.recorded_warnings() as doubts:
        if coefficients:
            recovered = estimates.recover_file(reading, series, max(orders))
            result = derivatives.of_coefficients(recovered, orders, points, weighted)
        else:
            fitted = estimates.fit_file(reading, samples)
            result = derivatives.of_samples(fitted, orders, points)
    if plot is not None:
        from verify.data.plots import fit_figure, recovery_figure

        figure = (
            recovery_figure(recovered, orders, result.columns["t"])
            if coefficients
            else fit_figure(fitted, orders)
        )
        delivery.save_figure(figure, plot)
    delivery.deliver(result, doubts, out, as_json)
