"""An experiment as the formats of `lagdiff tables` read it."""

import itertools
from collections.abc import Iterator
from decimal import ROUND_CEILING, Context
from operator import itemgetter

from verify.experiment.formula import tidy
from verify.experiment.run import Experiment
from verify.tables.experiment import short
from verify.tables.formats import Document
from verify.tables.layout import METHOD_NAMES, Sheet, quantile_columns
from verify.tables.records import Record

_SETTING = ["δ", "N", "method"]


def document(experiment: Experiment) -> Document:
    request, summary = experiment.request, _summary(experiment)
    s, p = (float(e) if e < float("inf") else "inf" for e in (request.s, request.p))
    data = {
        "formula": request.formula,
        "alpha": float(request.alpha),
        "mu": float(experiment.mu),
        "mu_limit": None if experiment.mu_limit is None else float(experiment.mu_limit),
        "s": s,
        "p": p,
        "norm": experiment.norm,
        "seed": request.seed,
        "draws": request.draws,
        "summary": " ".join(summary),
        "cells": experiment.cells,
    }
    return Document(list(_sheets(experiment)), summary, data)


def _sheets(experiment: Experiment) -> Iterator[Sheet]:
    draws = experiment.request.draws
    for r, group in itertools.groupby(experiment.cells, itemgetter("r")):
        cells = list(group)
        title = f"Error in derivative {r}"
        note = f"The weighted derivative itself peaks at {short(cells[0]['size'], 3)}."
        header = [*_SETTING, "error", "at t", "minimax", "guaranteed"]
        yield Sheet(title, note, header, [_errors(cell) for cell in cells])
        if draws:
            header = [*_SETTING, "error", "median", "5–95 %", "wins"]
            yield Sheet(f"{title}, over {draws:,} draws", "", header, list(map(_spread, cells)))


def _setting(cell: Record) -> list[str]:
    mantissa, exponent = short(cell["delta"], 6).split("e")
    return [f"{float(mantissa):g}e{exponent}", str(cell["N"]), METHOD_NAMES[cell["method"]]]


def _errors(cell: Record) -> list[str]:
    error = short(cell["value"], 5) + ("" if cell["value"] <= cell["guaranteed"] else "!")
    bound = float(Context(3, ROUND_CEILING).create_decimal(cell["guaranteed"]))  # still a bound
    place = f"{cell['t']:.3g}" if cell["t"] > 1e-12 else "0"
    return [*_setting(cell), error, place, short(cell["minimax"], 3), short(bound, 3)]


def _spread(cell: Record) -> list[str]:
    wins = "" if cell["beats_other_method"] is None else f"{cell['beats_other_method']:.0%}"
    return [*_setting(cell), short(cell["value"], 3), *quantile_columns(cell), wins]


def _summary(experiment: Experiment) -> list[str]:
    request, limit, count = experiment.request, experiment.mu_limit, len(experiment.cells)
    finite = "" if limit is None else f" It is finite for μ below {float(limit):g}."
    sentences = [
        f"f(t) = {tidy(request.formula)}, with α = {float(request.alpha):g}, "
        f"μ = {float(experiment.mu):.10g}, s = {float(request.s):g}, p = {float(request.p):g} "
        f"and seed {request.seed}.",
        f"All numbers are for f divided by its norm, {experiment.norm:.6g}.{finite}",
        f"{experiment.violations} of {count} errors exceed the guarantee (marked !)."
        if experiment.violations
        else "Every error is within the guarantee of Theorem 2.5. The minimax error is the best "
        "method's on the worst function and noise, so one function may fare far better.",
    ]
    if request.draws:
        sentences.append("Of the fresh draws, wins is the share in which the method is the best.")
    return sentences
