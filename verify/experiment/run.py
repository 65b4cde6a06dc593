"""Section 5 for a typed function: its trials, and the record of each."""

import itertools
import math
import warnings
from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from fractions import Fraction

from numerics import AccuracyWarning, Problem, weighted_supremum
from numerics.bounds import guaranteed, method_weights, minimax
from numerics.bounds.terms import check_reach, rule_level
from numerics.validation import Array
from verify.experiment.formula import tidy
from verify.experiment.function import TypedFunction
from verify.experiment.norm import Exponent, inverse, is_in_class, normalise, smoothness_limit
from verify.experiment.request import Request
from verify.experiment.survey import Survey, survey
from verify.tables.draws import grid, quantiles, repeat, wins
from verify.tables.experiment import generator
from verify.tables.records import Record
from verify.tables.trial import Setting, Trial

_PAPER_MU = 4  # what section 5.2 assigns to a function that is in every class
_MAX_TABLE = 60_000_000  # entries of the basis that repeated draws hold: half a gigabyte
_ROUNDING = 1e-11  # an error below this share of the derivative has under four digits in float64


@dataclass(frozen=True, eq=False)
class Entry(Trial):
    """A trial with its problem, and the method's weights for it."""

    problem: Problem
    nu: Array

    @property
    def weights(self) -> Array:
        return self.nu


@dataclass(frozen=True)
class Experiment:
    """The entries by order, δ and method, and a record for each."""

    request: Request
    mu: Fraction
    mu_limit: Fraction | None
    norm: float
    entries: list[Entry]
    cells: list[Record]

    @property
    def violations(self) -> int:
        """How many errors exceed their guarantee, which would refute Theorem 2.5 or this code."""
        return sum(not cell["value"] <= cell["guaranteed"] for cell in self.cells)


def run(request: Request, executor: Executor | None = None) -> Experiment:
    """Normalise f, perturb its coefficients, and measure each method against the bounds."""
    highest = request.orders[-1]
    wanted = request.mu or Fraction(max(_PAPER_MU, math.floor(_least_mu(highest, request.s)) + 1))
    f = survey(request.expression, request.alpha, float(wanted))
    limit = smoothness_limit(f, request.s)
    mu = wanted
    if request.mu is None and limit is not None:
        mu = min(wanted, _just_below(limit, highest, request.s))
    if not is_in_class(f, mu, request.s) or not _serves(limit, highest, request.s):
        raise ValueError(_outside_class(f, request))

    def problem(r: int, delta: Fraction) -> Problem:
        alpha, s, p = float(request.alpha), float(request.s), float(request.p)
        return Problem(alpha, r, float(mu), s, p, float(delta))

    check_reach(problem(highest, request.deltas[0]))
    # `optimal` reads further. Its draws come last, so that the others keep theirs.
    reaches = [1, 4] if "optimal" in request.methods else [1]
    levels = {
        (delta, reach): reach * rule_level(problem(highest, delta))
        for reach, delta in itertools.product(reaches, request.deltas)
    }
    function = TypedFunction.of(tidy(request.formula), f, request.orders)
    found = normalise(f, mu, request.s, max(levels.values()))
    rng, settings = generator(request.seed), {}
    for place, ((delta, reach), N) in enumerate(levels.items()):
        data = found.norm, found.coefficients[: N + 1], rng.standard_normal(N + 1), found.degree
        stream, p = (0, place), float(request.p)
        settings[delta, reach] = Setting(function, request.alpha, mu, delta, *data, stream, p)

    entries = []
    for r, delta, method in itertools.product(request.orders, request.deltas, request.methods):
        setting, task = settings[delta, 4 if method == "optimal" else 1], problem(r, delta)
        entries.append(Entry(setting, r, method, task, method_weights(task, method, setting.N)))
    groups = [list(group) for _, group in itertools.groupby(entries, lambda e: e.problem)]
    spreads = _spreads(groups, request, executor)
    records = [record for group in groups for record in _records(group)]
    cells = [record | spread for record, spread in zip(records, spreads, strict=True)]
    return Experiment(request, mu, limit, found.norm, entries, cells)


def _least_mu(order: int, s: Exponent) -> Fraction:
    """Theorem 2.5 needs μ above this."""
    return order + 1 - inverse(s)


def _serves(limit: Fraction | None, order: int, s: Exponent) -> bool:
    return limit is None or limit > _least_mu(order, s)


def _just_below(limit: Fraction, order: int, s: Exponent) -> Fraction:
    """The paper's choice, the last tenth below the limit; a finer step if the order needs one."""
    steps = (Fraction(math.ceil(limit * 10**n) - 1, 10**n) for n in range(1, 7))
    least = _least_mu(order, s)
    return next((mu for mu in steps if mu > least), (least + limit) / 2)


def _outside_class(f: Survey, request: Request) -> str:
    assert f.roughest is not None
    (gamma, _, t), s, highest = f.roughest, request.s, request.orders[-1]
    limit = gamma - inverse(s)
    reason = f"f is not smooth at t = {t:.6g}, so its norm is finite only for mu < {float(limit):g}"
    if _serves(limit, highest, s):
        return f"{reason}; take --mu {float(_just_below(limit, highest, s)):.15g}"
    reason += f", while order {highest} needs mu > {float(_least_mu(highest, s)):g}"
    if _serves(limit, 1, s):
        order = math.ceil(gamma) - 2
        return f"{reason}; take --order {order} --mu {float(_just_below(limit, order, s)):.15g}"
    if t == 0:
        alpha = f.alpha + 2 * (highest + 1 - gamma)
        return f"{reason}; take a smoother f, or --alpha above {float(alpha):g}"
    return f"{reason}; no mu would do, so take a smoother f"


def _records(group: Sequence[Entry]) -> list[Record]:
    """The records of the methods at one order and one δ."""
    first = group[0]
    least = minimax(first.problem).value
    size = weighted_supremum(first.exact, first.setting.degree, first.problem.alpha).value
    if min(entry.peak.value for entry in group) < _ROUNDING * size:
        message = f"at delta = {first.problem.delta:g} the error is close to rounding; raise delta"
        warnings.warn(message, AccuracyWarning, stacklevel=1)
    return [
        {
            "alpha": entry.problem.alpha,
            "mu": entry.problem.mu,
            "norm": entry.setting.norm,
            "delta": entry.problem.delta,
            "N": entry.setting.N,
            "r": entry.r,
            "method": entry.method,
            "value": entry.peak.value,
            "t": entry.peak.t,
            "guaranteed": guaranteed(entry.problem, entry.weights),
            "minimax": least,
            "size": size,
        }
        for entry in group
    ]


def _spreads(
    groups: list[list[Entry]], request: Request, executor: Executor | None
) -> list[Record]:
    entries = list(itertools.chain(*groups))
    if request.draws is None:
        return [{} for _ in entries]
    for entry in entries:
        if (entry.setting.N + 1) * grid(entry).size > _MAX_TABLE:
            raise ValueError(
                f"N = {entry.setting.N:,} is too large to repeat; raise delta, or drop --draws"
            )
    return [
        dict(zip(("median", "q05", "q95"), quantiles(errors[row]), strict=True))
        | {"beats_other_method": wins(errors, row) if len(errors) > 1 else None}
        for errors in repeat(groups, request.draws, request.seed, executor)
        for row in range(len(errors))
    ]
