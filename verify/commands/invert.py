"""`lagdiff invert`: a function from its Laplace transform on the real axis."""

from typing import Annotated

import typer

from verify.commands.data_options import Out, with_option_groups
from verify.commands.options import JsonFlag
from verify.data.options import CoefficientOptions, FileOptions, SampleOptions, check_options
from verify.runtime.typed import finite_number, number_list, order_list

MAX_ORDER = 64


@with_option_groups
def invert(
    file: FileOptions,
    samples: SampleOptions,
    series: CoefficientOptions,
    order: Annotated[
        str, typer.Option("--order", metavar="R,R", help="Orders r of the Post–Widder formula.")
    ] = "1,2,3,4",
    at: Annotated[
        str | None,
        typer.Option(
            "--at", metavar="X,X", help="Points x. Default: a grid on which F is known at r/x."
        ),
    ] = None,
    extrapolate: Annotated[
        bool, typer.Option("--extrapolate", help="Also combine the orders to reduce the bias.")
    ] = False,
    out: Out = None,
    as_json: JsonFlag = False,
) -> None:
    """Invert a Laplace transform F from real samples or coefficients.

    Order r of the Post–Widder formula reads the r-th derivative of F at r/x. The error that comes
    from the data is shown apart from the formula's own bias, which falls only like 1/r. If F can
    be evaluated at complex points, a contour method is far more accurate.
    """
    from verify.data import delivery, estimates, inverse

    check_options(samples, series)
    orders = order_list(order, 1, MAX_ORDER)
    points = None if at is None else number_list(at, "--at", finite_number)
    delivery.check_targets(estimates.source_of(file), out, plot=None)

    with delivery.recorded_warnings() as doubts:
        # N is chosen for the first derivative: the higher ones are noisiest near t = 0, and F is
        # read away from it, at r/x.
        transform = (
            estimates.recover_file(file, series, order=1)
            if series.coefficients
            else estimates.fit_file(file, samples)
        )
        result = inverse.of_transform(transform, orders, points, extrapolate)
    delivery.deliver(result, doubts, out, as_json)
