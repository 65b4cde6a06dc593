"""The tables and the summary of an experiment, made from its JSON object."""

import itertools
from collections.abc import Iterator
from decimal import ROUND_CEILING
from operator import itemgetter

from verify.experiment.spelling import definition
from verify.tables.experiment import short
from verify.tables.layout import Column, Sheet, listing, outward
from verify.tables.records import Record

_ORIGIN = 1e-12  # a supremum that is found below this t is shown at 0


def sheets(experiment: Record) -> Iterator[Sheet]:
    """For each order, the table of errors, and that of their spread if there were draws."""
    draws = experiment["draws"]
    for r, group in itertools.groupby(experiment["cells"], itemgetter("r")):
        cells = list(group)
        title = f"Error in derivative {r}"
        note = f"The weighted derivative itself peaks at {short(cells[0]['size'], 3)}."
        yield listing(title, note, cells, "δ N method error t minimax guaranteed", **_BOUNDS)
        if draws:
            columns = "δ N method error median 5–95% wins"
            yield listing(f"{title}, over {draws:,} draws", "", cells, columns)


def summary(experiment: Record) -> list[str]:
    """The paragraphs below the tables. The first begins with the formula."""
    alpha, mu, s, p = (float(experiment[name]) for name in ("alpha", "mu", "s", "p"))
    limit, cells = experiment["mu_limit"], experiment["cells"]
    finite = "" if limit is None else f" It is finite for μ below {limit:g}."
    paragraphs = [
        f"{definition(experiment['formula'])}, with α = {alpha:g}, μ = {mu:.10g}, s = {s:g}, "
        f"p = {p:g} and seed {experiment['seed']}.",
        f"All numbers are for f divided by its norm, {experiment['norm']:.6g}.{finite}",
        *_against_the_derivative(cells, s),
        _against_the_guarantee(cells),
    ]
    if experiment["draws"]:
        paragraphs.append(
            "The column wins is the share of the draws in which the method has the smallest error."
        )
    return paragraphs


def _against_the_derivative(cells: list[Record], s: float) -> Iterator[str]:
    if vanishing := [cell["r"] for cell in cells if cell["size"] == 0]:
        yield f"Derivative {min(vanishing)} of f is 0, so any error exceeds it, whatever δ and μ."
    if ratios := [cell["value"] / cell["size"] for cell in cells if _exceeds_derivative(cell)]:
        least_mu = max(cell["r"] for cell in cells) + 1 - 1 / s
        yield (
            f"{len(ratios)} of {len(cells)} errors exceed the derivative itself (marked *), by a "
            f"factor of up to {max(ratios):.3g}, so those approximations say nothing about it. "
            "Try a smaller δ, or a smaller μ, which divides f by less and raises N; "
            f"μ must stay above {least_mu:g}."
        )


def _against_the_guarantee(cells: list[Record]) -> str:
    if count := sum(map(_exceeds_guarantee, cells)):
        return f"{count} of {len(cells)} errors exceed the guarantee (marked !)."
    return (
        "Every error is within the guarantee (Theorem 2.5, with our constant). The minimax error "
        "is that of the best method on the worst function and noise, so the error for one "
        "function may be far smaller."
    )


def _exceeds_derivative(cell: Record) -> bool:
    return bool(cell["value"] > cell["size"] > 0)


def _exceeds_guarantee(cell: Record) -> bool:
    return not cell["value"] <= cell["guaranteed"]


_BOUNDS: dict[str, Column] = {
    "error": lambda cell: (
        short(cell["value"], 5) + "*" * _exceeds_derivative(cell) + "!" * _exceeds_guarantee(cell)
    ),
    "t": lambda cell: "0" if cell["t"] <= _ORIGIN else f"{cell['t']:.3g}",
    "minimax": lambda cell: short(cell["minimax"], 3),
    "guaranteed": lambda cell: outward(cell["guaranteed"], 3, ROUND_CEILING),
}
