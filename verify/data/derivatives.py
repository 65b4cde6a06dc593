"""The table of `lagdiff diff`: derivatives, each with its band."""

import decimal

import numpy as np

from numerics.validation import Array
from verify.data.delivery import Result
from verify.data.estimates import Fitted, Recovered

Bands = dict[int, tuple[Array, Array]]
_GRID_POINTS = 100


def of_samples(fitted: Fitted, orders: list[int], at: list[float] | None) -> Result:
    t = np.unique(fitted.fit.t) if at is None else np.array(at)
    values = {order: fitted.fit.derivative(t, order) for order in orders}
    bands = {order: fitted.fit.interval(t, order, fitted.level) for order in orders}
    notes = [
        *fitted.notes,
        f"the {100 * fitted.level:.10g} % bands are statistical and pointwise, "
        "not the theorem's guaranteed bounds",
    ]
    facts = fitted.facts | {"band": "statistical"}
    return _result(t, values, bands, facts, notes)


def of_coefficients(
    recovered: Recovered, orders: list[int], at: list[float] | None, weighted: bool
) -> Result:
    recovery = recovered.recovery
    t = _default_grid(recovery.series.alpha) if at is None else np.array(at)
    evaluate = recovery.series.weighted if weighted else recovery.derivative
    values = {order: evaluate(t, order) for order in orders}
    bounds = {order: recovery.guaranteed(order) for order in orders}
    notes = [*recovered.notes, *["values are multiplied by √w(t)"] * weighted]
    bands: Bands = {}
    for order, bound in bounds.items():
        if bound is not None:
            radius = bound if weighted else recovery.band(t, order)
            bands[order] = (values[order] - radius, values[order] + radius)
            notes.append(f"order {order}: |error|·√w ≤ {_round_up(bound)} for all t, guaranteed")
    if bands:
        notes.append(
            "the guarantee holds if δ, μ and the norm bound (--norm, by default 1) are true"
        )
    else:
        notes.append("the guarantee does not apply: it needs --delta, --mu and --norm that fit")
    facts = {"guaranteed": bounds, "band": "guaranteed" if bands else None, "weighted": weighted}
    return _result(t, values, bands, recovered.facts | facts, notes)


def _default_grid(alpha: float) -> Array:
    """Where the weight is not negligible, without t = 0, at which it vanishes for α > 0."""
    start = max(0.0, np.floor(alpha - 4 * np.sqrt(alpha)))
    end = np.floor(alpha + 4 * np.sqrt(alpha) + 10)
    return np.asarray(start + np.arange(1, _GRID_POINTS + 1) * (end - start) / _GRID_POINTS)


def _round_up(bound: float) -> str:
    """Three digits that are still a bound."""
    return f"{decimal.Context(prec=3, rounding=decimal.ROUND_CEILING).create_decimal(bound):.2e}"


def _result(
    t: Array, values: dict[int, Array], bands: Bands, facts: dict[str, object], notes: list[str]
) -> Result:
    columns = {"t": t}
    for order in values:
        columns[f"d{order}"] = values[order]
        if bands:
            columns[f"d{order}_lower"], columns[f"d{order}_upper"] = bands[order]
    numbers = {
        "t": t,
        "derivatives": values,
        "lower": {order: band[0] for order, band in bands.items()},
        "upper": {order: band[1] for order, band in bands.items()},
    }
    return Result(columns, numbers | facts, notes)
