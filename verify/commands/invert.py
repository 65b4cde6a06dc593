"""`lagdiff invert`: a function from its Laplace transform on the real axis."""

from typing import Annotated

import typer

from verify.commands import data_options as shared
from verify.commands.data_options import text_option
from verify.commands.options import JsonFlag
from verify.data.options import CoefficientOptions, FileOptions, SampleOptions, Text, check_kind
from verify.typed import finite_number, number_list, order_list

MAX_ORDER = 64


def invert(
    file: shared.DataFile,
    order: Annotated[
        str, typer.Option("--order", metavar="R,R", help="Orders of the formula.")
    ] = "1,2,3,4",
    at: Annotated[
        Text, text_option("--at", "X,X", "Where to evaluate. Default: where the data reach.")
    ] = None,
    extrapolate: Annotated[
        bool, typer.Option("--extrapolate", help="Also extrapolate in 1/r, as far as it helps.")
    ] = False,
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
    encoding: shared.Encoding = None,
    decimal: shared.Decimal = None,
    skip_lines: shared.SkipLines = None,
) -> None:
    """Invert a Laplace transform F from real samples or coefficients.

    Order r of the Post–Widder formula reads the r-th derivative of F at r/x. The error that comes
    from the data is shown apart from the formula's own bias, which falls only like 1/r. If F can
    be evaluated at complex points, a contour method is far more accurate.
    """
    from verify.data import delivery, estimates, inverse

    reading = FileOptions(file, y_column, encoding, decimal, skip_lines)
    samples = SampleOptions(t_column, sigma_column, sigma, window, level)
    series = CoefficientOptions(k_column, alpha, delta, mu, norm, s, p, method, truncation, rho)
    check_kind(coefficients, samples, series)
    orders = order_list(order, 1, MAX_ORDER)
    points = None if at is None else number_list(at, "--at", finite_number)
    delivery.check_targets(estimates.source_of(reading), out, plot=None)

    with delivery.recorded_warnings() as doubts:
        # N is chosen for the first derivative: the higher ones are noisiest near t = 0, and F is
        # read away from it, at r/x.
        transform = (
            estimates.recover_file(reading, series, order=1)
            if coefficients
            else estimates.fit_file(reading, samples)
        )
        result = inverse.of_transform(transform, orders, points, extrapolate)
    delivery.deliver(result, doubts, out, as_json)
