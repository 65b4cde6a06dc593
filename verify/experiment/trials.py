"""The trials of section 5 for a typed function, and the errors that they give."""

import itertools
import warnings
from collections.abc import Sequence
from concurrent.futures import Executor
from fractions import Fraction

import numpy as np

from numerics import AccuracyWarning, Problem, weighted_supremum
from numerics.bounds import guaranteed, minimax
from numerics.bounds.terms import check_reach, rule_level
from verify.experiment.norm import normalise
from verify.experiment.request import Request
from verify.experiment.result import Cell
from verify.experiment.survey import Survey
from verify.experiment.typed_function import TypedFunction
from verify.tables.draws import repeat, summarise
from verify.tables.noise import generator
from verify.tables.records import Record
from verify.tables.trial import Setting, Trial, multiple

_ROUNDING = 1e-11  # an error below this share of the derivative has under four digits in float64


def make_trials(name: str, f: Survey, mu: Fraction, request: Request) -> list[Trial]:
    """Normalise f and draw the noise: a trial for each order, δ and method, in that nesting."""

    def problem(r: int, delta: Fraction) -> Problem:
        alpha, s, p = float(request.alpha), float(request.s), float(request.p)
        return Problem(alpha, r, float(mu), s, p, float(delta))

    highest, rng = request.orders[-1], generator(request.seed)
    check_reach(problem(highest, request.deltas[0]))
    # `optimal` reads a multiple of N coefficients. Its noise is drawn last, so that asking for it
    # does not change the noise of the other methods.
    multiples = sorted({1, *map(multiple, request.methods)})
    levels = {
        (delta, times): times * rule_level(problem(highest, delta))
        for times, delta in itertools.product(multiples, request.deltas)
    }
    function = TypedFunction.of(name, f, request.orders)
    found = normalise(f, mu, request.s, max(levels.values()))
    settings = {}
    for place, ((delta, times), N) in enumerate(levels.items()):
        data = found.norm, found.coefficients[: N + 1], rng.standard_normal(N + 1), found.degree
        rest = (0, place), float(request.p), float(request.s)
        settings[delta, times] = Setting(function, request.alpha, mu, delta, *data, *rest)

    choices = itertools.product(request.orders, request.deltas, request.methods)
    return [Trial(settings[delta, multiple(method)], r, method) for r, delta, method in choices]


def measure(trials: list[Trial], request: Request, executor: Executor | None) -> list[Cell]:
    """The error of each trial with its bounds, and its spread if draws are asked for."""
    groups = [list(group) for _, group in itertools.groupby(trials, lambda trial: trial.problem)]
    spreads = _spreads(groups, request, executor)
    records = [record for group in groups for record in _records(group)]
    return [Cell(**record, **spread) for record, spread in zip(records, spreads, strict=True)]


def _records(group: Sequence[Trial]) -> list[Record]:
    """The records of the methods at one order and one δ."""
    first = group[0]
    least = minimax(first.problem).value
    size = weighted_supremum(first.exact, first.setting.degree, first.problem.alpha).value
    if min(trial.peak.value for trial in group) < _ROUNDING * size:
        message = f"at delta = {first.problem.delta:g} the error is close to rounding; raise delta"
        warnings.warn(message, AccuracyWarning, stacklevel=1)
    return [
        trial.record()
        | {"guaranteed": guaranteed(trial.problem, trial.weights), "minimax": least, "size": size}
        for trial in group
    ]


def _spreads(
    groups: list[list[Trial]], request: Request, executor: Executor | None
) -> list[Record]:
    if request.draws is None:
        return [{} for group in groups for _ in group]
    return [
        summarise(errors[row], list(np.delete(errors, row, axis=0)))
        for errors in repeat(groups, request.draws, request.seed, executor)
        for row in range(len(errors))
    ]
