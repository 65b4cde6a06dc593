"""The trials of section 5 for a typed function, and the errors that they give."""

import itertools
import warnings
from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from fractions import Fraction

from numerics import AccuracyWarning, Problem, weighted_supremum
from numerics.bounds import guaranteed, method_weights, minimax
from numerics.bounds.terms import OPTIMAL_FACTOR, check_reach, rule_level
from numerics.validation import Array
from verify.experiment.norm import normalise
from verify.experiment.request import Request
from verify.experiment.result import Cell
from verify.experiment.survey import Survey
from verify.experiment.typed_function import TypedFunction
from verify.tables.draws import grid, quantiles, repeat, wins
from verify.tables.experiment import generator
from verify.tables.records import Record
from verify.tables.trial import Setting, Trial

_MAX_TABLE = 60_000_000  # entries of the basis that repeated draws hold: half a gigabyte
_ROUNDING = 1e-11  # an error below this share of the derivative has under four digits in float64


@dataclass(frozen=True, eq=False)
class ProblemTrial(Trial):
    """A trial that knows its problem, on which the bounds and the weights of `optimal` depend."""

    problem: Problem
    nu: Array

    @property
    def weights(self) -> Array:
        return self.nu


def make_trials(name: str, f: Survey, mu: Fraction, request: Request) -> list[ProblemTrial]:
    """Normalise f and draw the noise: a trial for each order, δ and method, in that nesting."""

    def problem(r: int, delta: Fraction) -> Problem:
        alpha, s, p = float(request.alpha), float(request.s), float(request.p)
        return Problem(alpha, r, float(mu), s, p, float(delta))

    highest, rng = request.orders[-1], generator(request.seed)
    check_reach(problem(highest, request.deltas[0]))
    # `optimal` reads a multiple of N coefficients. Its noise is drawn last, so that asking for it
    # does not change the noise of the other methods.
    multiples = {m: OPTIMAL_FACTOR if m == "optimal" else 1 for m in request.methods}
    levels = {
        (delta, multiple): multiple * rule_level(problem(highest, delta))
        for multiple, delta in itertools.product(sorted({1, *multiples.values()}), request.deltas)
    }
    function = TypedFunction.of(name, f, request.orders)
    found = normalise(f, mu, request.s, max(levels.values()))
    settings = {}
    for place, ((delta, multiple), N) in enumerate(levels.items()):
        data = found.norm, found.coefficients[: N + 1], rng.standard_normal(N + 1), found.degree
        stream, p = (0, place), float(request.p)
        settings[delta, multiple] = Setting(function, request.alpha, mu, delta, *data, stream, p)

    trials = []
    for r, delta, method in itertools.product(request.orders, request.deltas, request.methods):
        setting, task = settings[delta, multiples[method]], problem(r, delta)
        nu = method_weights(task, method, setting.N)
        trials.append(ProblemTrial(setting, r, method, task, nu))
    return trials


def measure(trials: list[ProblemTrial], request: Request, executor: Executor | None) -> list[Cell]:
    """The error of each trial with its bounds, and its spread if draws are asked for."""
    groups = [list(group) for _, group in itertools.groupby(trials, lambda trial: trial.problem)]
    spreads = _spreads(groups, request, executor)
    records = [record for group in groups for record in _records(group)]
    return [Cell(**record, **spread) for record, spread in zip(records, spreads, strict=True)]


def _records(group: Sequence[ProblemTrial]) -> list[Record]:
    """The records of the methods at one order and one δ."""
    first = group[0]
    least = minimax(first.problem).value
    size = weighted_supremum(first.exact, first.setting.degree, first.problem.alpha).value
    if min(trial.peak.value for trial in group) < _ROUNDING * size:
        message = f"at delta = {first.problem.delta:g} the error is close to rounding; raise delta"
        warnings.warn(message, AccuracyWarning, stacklevel=1)
    return [
        {
            "alpha": trial.problem.alpha,
            "mu": trial.problem.mu,
            "norm": trial.setting.norm,
            "delta": trial.problem.delta,
            "N": trial.setting.N,
            "r": trial.r,
            "method": trial.method,
            "value": trial.peak.value,
            "t": trial.peak.t,
            "guaranteed": guaranteed(trial.problem, trial.weights),
            "minimax": least,
            "size": size,
        }
        for trial in group
    ]


def _spreads(
    groups: list[list[ProblemTrial]], request: Request, executor: Executor | None
) -> list[Record]:
    trials = list(itertools.chain(*groups))
    if request.draws is None:
        return [{} for _ in trials]
    for trial in trials:
        if (trial.setting.N + 1) * grid(trial).size > _MAX_TABLE:
            raise ValueError(
                f"N = {trial.setting.N:,} is too large to repeat; raise delta, or drop --draws"
            )
    return [
        dict(zip(("median", "q05", "q95"), quantiles(errors[row]), strict=True))
        | {"beats_other_method": wins(errors, row) if len(errors) > 1 else None}
        for errors in repeat(groups, request.draws, request.seed, executor)
        for row in range(len(errors))
    ]
