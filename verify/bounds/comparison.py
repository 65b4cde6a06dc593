"""The four bounds of one problem side by side, as `lagdiff bounds` shows them."""

import warnings
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from itertools import zip_longest

from numerics import AccuracyWarning, Problem
from numerics.bounds import (
    Extremal,
    Level,
    WorstCase,
    best_level,
    fewest_coefficients,
    guaranteed,
    method_weights,
    minimax,
    paper_lower,
    paper_lower_log10,
    worst_case,
)
from numerics.bounds.terms import MAX_LENGTH, rule_level
from numerics.validation import Array, check_integer, check_positive


@dataclass(frozen=True)
class Fewest:
    """The least N that reaches an accuracy, if there is one, and the finding in words."""

    accuracy: float
    N: int | None
    worst_case: float | None
    statement: str


@dataclass(frozen=True)
class BoundsComparison:
    """The bounds for one method on one problem. The fields are the keys of the JSON output."""

    method: str
    N: int
    paper_lower: float | None  # None if it is below the range of float64
    paper_lower_log10: float
    minimax: float
    minimax_dual: float
    worst_case: float
    guaranteed: float
    ratio: float  # worst_case / minimax
    t: float
    bias: float
    noise: float
    rule_N: int
    best_N: int | None  # None for `optimal`, which never loses by a larger N
    best_worst_case: float | None
    fewest: Fewest | None


def compare_bounds(
    problem: Problem, method: str, N: int | None, rho: float, accuracy: float | None
) -> tuple[BoundsComparison, WorstCase]:
    """Compute all that the command shows; the `WorstCase` can give the extremal function too."""
    rule = rule_level(problem)
    if N is not None:
        check_integer(N, "N", problem.r, MAX_LENGTH)
    if accuracy is not None:
        check_positive(accuracy, "the accuracy")
    nu = method_weights(problem, method, N, rho)
    worst, least = worst_case(problem, nu), minimax(problem)
    best = None if method == "optimal" else _best_level(problem, method, rho)
    comparison = BoundsComparison(
        method=method,
        N=nu.size - 1,
        paper_lower=_paper_lower(problem),
        paper_lower_log10=paper_lower_log10(problem),
        minimax=least.value,
        minimax_dual=least.dual,
        worst_case=worst.value,
        guaranteed=guaranteed(problem, nu),
        ratio=worst.value / least.value,
        t=worst.t,
        bias=worst.bias,
        noise=worst.noise,
        rule_N=rule,
        best_N=None if best is None else best.N,
        best_worst_case=None if best is None else best.error,
        fewest=None if accuracy is None else _fewest(problem, accuracy, method, rho, least.value),
    )
    return comparison, worst


def _paper_lower(problem: Problem) -> float | None:
    try:
        return paper_lower(problem)
    except ValueError:
        message = "paper_lower is below the range of float64; in JSON, read paper_lower_log10"
        warnings.warn(message, AccuracyWarning, stacklevel=1)
        return None


def _best_level(problem: Problem, method: str, rho: float) -> Level | None:
    try:
        return best_level(problem, method, rho)
    except ValueError as error:  # the four bounds are still worth showing
        warnings.warn(str(error), AccuracyWarning, stacklevel=1)
        return None


def _fewest(problem: Problem, accuracy: float, method: str, rho: float, least: float) -> Fewest:
    """The least N that reaches the accuracy, given that the minimax error is `least`."""
    if accuracy < least:
        reason = "no method can reach it with any N, as it is below the minimax error"
        return Fewest(accuracy, None, None, reason)
    level = fewest_coefficients(problem, accuracy, method, rho)
    if level is None:
        reach = "up to its default N" if method == "optimal" else "with any N; try optimal"
        return Fewest(accuracy, None, None, f"{method} cannot reach it {reach}")
    finding = f"first reached at N = {level.N}, with a worst case of {level.error:.4e}"
    return Fewest(accuracy, level.N, level.error, finding)


def as_text(problem: Problem, found: BoundsComparison) -> str:
    """The comparison for a terminal."""
    place = f"at t = {found.t:.3g}" if found.t else "as t → 0"
    lower = _power_of_ten(found.paper_lower_log10)
    upper = _rounded(found.guaranteed, ROUND_CEILING)
    lines = [
        f"α = {problem.alpha:g}, r = {problem.r}, μ = {problem.mu:g}, s = {problem.s:g}, "
        f"p = {problem.p:g}, δ = {problem.delta:g}; {found.method} with N = {found.N}",
        "",
        f"paper_lower  {lower}  the lower bound of Theorem 4.2",
        f"minimax      {found.minimax:.4e}  the least worst-case error of any method",
        f"worst_case   {found.worst_case:.4e}  this method's: {found.ratio:.4f} × minimax, {place}",
        f"guaranteed   {upper}  a proven upper bound for this method (Theorem 2.5)",
        "",
        f"The paper's rule for the number of terms gives N = {found.rule_N}.",
    ]
    if found.best_worst_case is not None:
        lines.append(
            f"The best N is {found.best_N}, with a worst case of {found.best_worst_case:.4e} "
            f"({found.best_worst_case / found.minimax:.4f} × minimax)."
        )
    if found.fewest is not None:
        lines.append(f"Accuracy {found.fewest.accuracy:g}: {found.fewest.statement}.")
    return "\n".join(lines)


def interval_text(lower: float, upper: float) -> str:
    """The line that `--certify` adds, with both ends rounded outward."""
    ends = f"{_rounded(lower, ROUND_FLOOR)} and {_rounded(upper, ROUND_CEILING)}"
    return f"The minimax error is proven to lie between {ends}."


def _rounded(number: float, direction: str) -> str:
    return _scientific(Context(prec=5, rounding=direction).create_decimal(number))


def _power_of_ten(exponent: float) -> str:
    if exponent < -1e9:  # float64 holds too few of its decimals for five digits of the power
        return f"10^({exponent:.4e})"
    return _scientific(Context(prec=5, Emin=-(10**9)).power(10, Decimal(exponent)))


def _scientific(number: Decimal) -> str:
    mantissa, _, exponent = f"{number:.4e}".partition("e")
    return f"{mantissa}e{int(exponent):+03d}"


def extremal_csv(nu: Array, extremal: Extremal) -> str:
    """One row for each k: the weight, the worst function's coefficient, and the worst noise."""
    columns = nu.tolist(), extremal.coefficients.tolist(), extremal.noise.tolist()
    rows = (
        ",".join(map(repr, (k, *row))) for k, row in enumerate(zip_longest(*columns, fillvalue=0.0))
    )
    return "\n".join(("k,weight,coefficient,noise", *rows, ""))
