"""The table of `lagdiff invert`: Post–Widder's values, each with its two errors."""

import numpy as np

from numerics import invert_laplace
from numerics.validation import Array
from verify.data.delivery import Result
from verify.data.estimates import Fitted, Recovered

_GRID_POINTS = 40
_GRID_SPAN = 25  # the ratio of the grid's ends, at most


def of_transform(
    transform: Fitted | Recovered, orders: list[int], at: list[float] | None, extrapolate: bool
) -> Result:
    """Invert F at the points `at`, or on a default grid, and lay the result out for output."""
    x = _default_grid(transform, orders) if at is None else np.array(at)
    if isinstance(transform, Fitted):
        inversion = invert_laplace(transform.fit, x, orders, transform.level)
        meaning = f"the half-width of a statistical {100 * transform.level:.10g} % band"
    else:
        inversion = invert_laplace(transform.recovery, x, orders)
        meaning = "the most that noise of size δ can do, without the error of truncating at N"
    by_order = inversion.by_order
    facts: dict[str, object] = {
        "x": x,
        "values": {order: estimate.values for order, estimate in by_order.items()},
        "data_error": {order: estimate.data_error for order, estimate in by_order.items()},
        "bias": {order: estimate.bias for order, estimate in by_order.items()},
    }
    named = {f"p{order}": estimate for order, estimate in by_order.items()}
    if extrapolate:
        if inversion.extrapolated is None:
            raise ValueError("--extrapolate needs at least two orders; give more in --order")
        named["extrapolated"] = inversion.extrapolated
        facts["extrapolated"] = named["extrapolated"]._asdict()
    columns = {"x": x}
    for name, estimate in named.items():
        columns |= {name: estimate.values, f"{name}_data_error": estimate.data_error}
        if estimate.bias is not None:
            columns[f"{name}_bias"] = estimate.bias
    bias = "estimated" if len(orders) > 1 else "unknown from one order"
    notes = [
        *transform.notes,
        f"data_error is {meaning}",
        f"the formula's own bias falls only like 1/r, and is {bias}",
    ]
    return Result(columns, facts | transform.facts, notes)


def _default_grid(transform: Fitted | Recovered, orders: list[int]) -> Array:
    """The x for which every r/x lies where F is known."""
    if isinstance(transform, Fitted):
        first, last = float(transform.fit.t[0]), float(transform.fit.t[-1])
    else:
        first, last = 0.0, transform.recovery.series.alpha + 10
    if last <= 0 or first * orders[-1] >= last * orders[0]:
        raise ValueError(
            f"no x has r/x between {first:g} and {last:g}, where F is known, for every order; "
            "ask for fewer orders, or give samples over a wider range of positive t"
        )
    low = orders[-1] / last
    high = min(low * _GRID_SPAN, orders[0] / first if first > 0 else np.inf)
    return np.geomspace(low, high, _GRID_POINTS)
