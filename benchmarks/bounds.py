"""How tight the error bounds are, and what they cost, for docs/performance.md.

    make bench BENCH=bounds

Exits with 1 if a target is missed. Times are CPU seconds, also given as a share of the target.
"""

import itertools
import math
import resource
import sys
import time
from collections.abc import Callable, Iterable
from fractions import Fraction

from threadpoolctl import threadpool_limits

from numerics import Problem
from numerics.bounds import (
    best_level,
    fewest_coefficients,
    guaranteed,
    method_weights,
    minimax,
    paper_lower_log10,
    worst_case,
)
from proofs_checks.support.samples import Setting
from verify.bounds.enclosure import enclose_minimax

EXPONENTS = (1, 2, math.inf)
DELTAS = (1e-5, 1e-6, 1e-7, 1e-8)
# (α, μ, orders) of Tables 1 to 4
PAPER = ((0.5, 3.2, (1, 2)), (1, 3.4, (1, 2)), (0.5, 4, (2, 3)), (1, 4, (2, 3)))
PAPER_PROBLEMS = [
    Problem(alpha, r, mu, 2, 2, delta)
    for (alpha, mu, orders), delta in itertools.product(PAPER, DELTAS)
    for r in orders
]
MEMORY_TARGET = 500  # MB


def at_level(alpha: float, rate: float, s: float, p: float, level: int) -> Problem:
    mu = 2 - 1 / s + rate
    return Problem(alpha, 1, mu, s, p, level ** -(mu + 1 / s - 1 / p))


def error(problem: Problem, method: str) -> float:
    return worst_case(problem, method_weights(problem, method)).value


def guaranteed_over_worst(problem: Problem, method: str) -> float:
    return guaranteed(problem, method_weights(problem, method)) / error(problem, method)


def span(values: Iterable[float]) -> str:
    ordered = sorted(values)
    return f"{ordered[0]:.5g} to {ordered[-1]:.5g}"


def papers_settings(problems: list[Problem]) -> bool:
    least = {problem: minimax(problem).value for problem in problems}
    print(f"The paper's {len(problems)} settings")
    print("  minimax / paper_lower:", span(least[x] / 10 ** paper_lower_log10(x) for x in problems))
    for method in ("fourier", "vallee-poussin", "hann"):
        print(
            f"  {method}: worst / minimax {span(error(x, method) / least[x] for x in problems)};",
            f"at its best N {span(best_level(x, method).error / least[x] for x in problems)};",
            f"guaranteed / worst {span(guaranteed_over_worst(x, method) for x in problems)}",
        )
    optimal = [error(x, "optimal") / least[x] for x in problems]
    print(f"  optimal: worst / minimax at most {max(optimal):.5f} (target 1.01)")
    return max(optimal) <= 1.01


def enclosures(problems: list[Problem]) -> bool:
    shares, widths, seconds = [], [], []
    for x in problems:
        setting, start = (
            Setting(Fraction(x.alpha), x.r, Fraction(x.mu), x.s, x.p),
            time.process_time(),
        )
        lower, upper = enclose_minimax(setting, Fraction(x.delta))
        seconds.append(time.process_time() - start)
        shares.append(lower / minimax(x).value)
        widths.append(upper / lower)
    print(f"  --certify: lower end / minimax {span(shares)} (target 0.999);")
    print(f"  upper / lower end {span(widths)} (target 1.2); {span(seconds)} s (target 10)")
    return min(shares) >= 0.999 and max(widths) <= 1.2 and max(seconds) < 10


def other_exponents() -> None:
    for alpha, rate in ((0.5, 1.7), (0.5, 0.05), (50, 0.05)):
        print(f"optimal (fourier) over minimax at α = {alpha}, μ {rate} above its limit, N = 100")
        for s in EXPONENTS:
            cells = []
            for p in EXPONENTS:
                problem = at_level(alpha, rate, s, p, 100)
                least = minimax(problem).value
                ratios = (error(problem, method) / least for method in ("optimal", "fourier"))
                cells.append("p = {}: {:.3f} ({:.2f})".format(p, *ratios))
            print(f"  s = {s}", *cells, sep="\t")


def other_alphas() -> None:
    print("α: minimax / paper_lower, and guaranteed / worst at μ 1.7 and 0.05 above its limit")
    for alpha in (0, 0.5, 2, 10, 50, 500):
        smooth, rough = (at_level(alpha, rate, 2, 2, 100) for rate in (1.7, 0.05))
        digits = math.log10(minimax(smooth).value) - paper_lower_log10(smooth)
        ratios = (f"{guaranteed_over_worst(problem, 'fourier'):.3g}" for problem in (smooth, rough))
        print(f"  {alpha}", f"10^{digits:.1f}", *ratios, sep="\t")


def timings(problem: Problem) -> dict[str, float]:
    nu, accuracy = method_weights(problem, "hann"), 2.5 * minimax(problem).value
    calls: dict[str, Callable[[], object]] = {
        "worst_case": lambda: worst_case(problem, nu).extremal(),
        "minimax": lambda: minimax(problem),
        "optimal": lambda: method_weights(problem, "optimal"),
        "best_level": lambda: best_level(problem, "hann"),
        "fewest": lambda: fewest_coefficients(problem, accuracy, "hann"),
    }
    seconds = {}
    for name, call in calls.items():
        start = time.process_time()
        call()
        seconds[name] = time.process_time() - start
    return seconds


def costs() -> bool:
    groups = (
        ("s = p = 2, N = 1,000", 2, [at_level(0.5, x, 2, 2, 1000) for x in (0.05, 1.7)]),
        ("the same at α = 500", 2, [at_level(500, 1.7, 2, 2, 1000)]),
        (
            "all s and p, N = 1,000",
            10,
            [at_level(0.5, 0.05, s, p, 1000) for s in EXPONENTS for p in EXPONENTS],
        ),
        (
            "at the limit, N = 10,000",
            10,
            [at_level(0.5, 1.7, s, p, 10_000) for s, p in ((2, 2), (1, math.inf), (math.inf, 1))],
        ),
        ("the same at α = 500, s = 1, p = ∞", 10, [at_level(500, 0.05, 1, math.inf, 10_000)]),
    )
    print("The slowest call of each kind")
    shares = []
    for name, target, problems in groups:
        runs = [timings(problem) for problem in problems]
        slowest = {call: max(run[call] for run in runs) for call in runs[0]}
        shares.append(max(slowest.values()) / target)
        listed = ", ".join(f"{call} {seconds:.2f} s" for call, seconds in slowest.items())
        print(f"  {name}: {listed}; {shares[-1]:.2f} of the {target} s target")
    unit = 2**20 if sys.platform == "darwin" else 2**10
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / unit
    print(f"  peak memory {peak:.0f} MB; {peak / MEMORY_TARGET:.2f} of the target")
    return max(shares) < 1 and peak < MEMORY_TARGET


if __name__ == "__main__":
    with threadpool_limits(1):
        tight = papers_settings(PAPER_PROBLEMS) & enclosures(PAPER_PROBLEMS)
        other_exponents()
        other_alphas()
        sys.exit(0 if costs() and tight else 1)
