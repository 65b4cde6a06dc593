"""Theorems 2.5, 4.2, 4.5 and 4.8 as inequalities between computed numbers, and as slopes."""

import itertools
import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, partial

import numpy as np

from numerics import Problem, sphere_noise, weighted_sum, weighted_supremum, wiener_norm
from numerics.bounds import (
    fewest_coefficients,
    guaranteed,
    method_weights,
    minimax,
    paper_lower,
    worst_case,
)
from numerics.summation import METHODS
from numerics.validation import Array
from proofs_checks.claim import Checks, claim
from proofs_checks.compare import Comparison, at_most, close, less

_EXPONENTS = (1, 2, math.inf)
_LEVELS = (200, 2000)
_SLOPE_TOLERANCE = 0.02
_SLOPE_NOTE = (
    "A slope is taken from N = 200 to 2,000 of the paper's rule and held to 2 %, as the errors "
    "are a power of N only up to a factor 1 + O(1/N)."
)


def _problems(alpha: float, r: int, rate: float, level: int) -> Iterator[Problem]:
    """One problem for each s and p in {1, 2, ∞}, with the δ for which the rule gives this N."""
    for s, p in itertools.product(_EXPONENTS, repeat=2):
        yield _at_level(Problem(alpha, r, r + 1 - 1 / s + rate, s, p, 0.5), level)


def _at_level(problem: Problem, level: int) -> Problem:
    return replace(problem, delta=level**-problem.balance)


def _where(problem: Problem) -> dict[str, float]:
    return {"α": problem.alpha, "r": problem.r, "μ": problem.mu, "s": problem.s, "p": problem.p}


def _slope_in_delta(problem: Problem, quantity: Callable[[Problem], float]) -> float:
    coarse, fine = (_at_level(problem, level) for level in _LEVELS)
    return math.log(quantity(fine) / quantity(coarse)) / math.log(fine.delta / coarse.delta)


def _agrees(slope: float, expected: float, problem: Problem) -> Comparison:
    return close(slope, expected, tolerance=_SLOPE_TOLERANCE, **_where(problem))


@cache
def _minimax(problem: Problem) -> float:
    return minimax(problem).value


@cache
def _worst(problem: Problem, method: str) -> float:
    if method == "fejer":
        N = problem.truncation_level()
        return worst_case(problem, 1 - np.arange(N + 1) / (N + 1)).value
    return worst_case(problem, method_weights(problem, method)).value


def _chain_problems() -> Iterator[Problem]:
    yield from _problems(0, 2, 0.05, 100)
    yield from _problems(0, 1, 1.5, 2)
    yield from (problem for problem in _problems(0.5, 1, 1.7, 38) if problem.s == problem.p)
    yield Problem(alpha=10, r=3, mu=4, s=1.5, p=3, delta=1e-6)


@claim(
    "Th_up.chain",
    title="Theorem 4.2 ≤ minimax error ≤ worst case ≤ explicit Theorem 2.5",
    statement=r"$c_1\delta^{(\mu+1/s-1-r)/(\mu+1/s-1/p)} \le \mathcal{E}^r_\delta \le "
    r"e_\delta(S^\nu_N) \le \|(1-\nu_k)U_k k^{-\mu}\|_{s'} + \delta\|\nu_k U_k\|_{p'}$.",
    evidence="sampled",
    origin="ours",
    rests_on=["Th_up.constant", "Th_low.inequality", "opt.error.anchor", "opt.minimax.anchor"],
    note="The middle two are computed in float64 to 1e-4. At α = 0 the last step is an equality.",
    wrong=[{"upper_factor": 0.999}, {"minimax_factor": 1.01}],
)
def chain(upper_factor: float = 1.0, minimax_factor: float = 1.0) -> Checks:
    for problem, method in zip(_chain_problems(), itertools.cycle(METHODS)):
        for name in METHODS if problem.alpha == 0 else (method,):
            upper = upper_factor * guaranteed(problem, method_weights(problem, name))
            errors = minimax_factor * _minimax(problem), _worst(problem, name)
            for low, high in itertools.pairwise((paper_lower(problem), *errors, upper)):
                yield at_most(low, high, method=name, **_where(problem))


@claim(
    "Th_up.constant",
    title="Theorem 2.5 with a constant",
    statement=r"Let $\mu > r+1-1/s$, $\|\xi\|_{\ell_p} \le \delta$ and $\nu_k=0$ for $k>N$; the "
    r"norms run over $k \ge r$. For $\|f\|_{s,\mu} \le 1$, $\|(f-S^\nu_N "
    r"\mathbf{f}^\delta)^{(r)}\sqrt{w}\|_C \le \|(1-\nu_k)U_k k^{-\mu}\|_{s'} + \delta\|\nu_k "
    r"U_k\|_{p'}$.",
    evidence="sampled",
    origin="ours",
    rests_on=[
        "lemma_BoundT1.termwise",
        "lemma_scale.constant",
        "lemma_scale.power_law",
        "Th_up.tail",
        "Th_up.constant.anchor",
    ],
    note="docs/bounds.md has the proof. Here random functions and noise, and pairs of one sign, "
    "are summed, differentiated and measured as a user's data would be.",
    wrong=[{"factor": 0.5}],
)
def no_function_exceeds(factor: float = 1.0) -> Checks:
    rng, k = np.random.default_rng(25), np.arange(61)
    problems = (*_problems(0, 1, 2, 10), *_problems(0.5, 2, 0.7, 16))
    for problem, method in zip(problems, itertools.cycle(METHODS)):
        nu = method_weights(problem, method)
        c = rng.standard_normal(k.size) * (k >= nu.size // 2) / np.maximum(k, 1) ** problem.mu
        c /= wiener_norm(c, problem.mu, problem.s)
        noise = sphere_noise(rng, nu.size, problem.delta, problem.p)
        for pair in ((c, noise), (np.abs(c), -np.abs(noise))):
            error = _measured_error(problem, nu, *pair)
            yield at_most(error, factor * guaranteed(problem, nu), **_where(problem))


def _measured_error(problem: Problem, nu: Array, c: Array, noise: Array) -> float:
    missed = c - np.pad(nu * (c[: nu.size] + noise), (0, c.size - nu.size))
    derivative = partial(weighted_sum, missed, alpha=problem.alpha, order=problem.r)
    return weighted_supremum(derivative, c.size - 1, problem.alpha).value


@claim(
    "Th_up.slope",
    title="The worst case of the methods falls with the stated power of δ",
    statement=r"$\log e_\delta(S^\nu_N)$ has slope $(\mu+1/s-1-r)/(\mu+1/s-1/p)$ in $\log\delta$.",
    evidence="sampled",
    note="All s and p in {1, 2, ∞} and three methods at α = 0, and one pair for each method at "
    f"α = 1/2. {_SLOPE_NOTE}",
    rests_on=["Th_up.exponents.anchor", "opt.error.anchor", "opt.tail.anchor"],
    wrong=[{"factor": 1.05}],
)
def upper_slope(factor: float = 1.0) -> Checks:
    cases = (
        *itertools.product(_problems(0, 2, 0.7, 2), METHODS),
        # (s, p) = (1, ∞), (2, 2) and (∞, 1); each costs a search in t.
        *zip(list(_problems(0.5, 1, 1.7, 2))[2:7:2], itertools.cycle(METHODS)),
    )
    for problem, method in cases:
        slope = _slope_in_delta(problem, partial(_worst, method=method))
        yield _agrees(slope, factor * problem.accuracy_exponent, problem)


@claim(
    "Th_up.fejer",
    title="A method with too small a θ misses the rate",
    statement=r"Fejér's $\nu_k = 1-k/(N+1)$ has $\theta = 1$. For $\mu+1/s-1-r = 2$ its worst case "
    r"falls like $1/N$, with half the exponent of the theorem.",
    evidence="sampled",
    origin="ours",
    note=f"So the hypothesis θ > μ + 1/s − 1 − r cannot be dropped. {_SLOPE_NOTE}",
    rests_on=["Th_up.exponents.anchor", "opt.error.anchor", "opt.tail.anchor"],
    wrong=[{"method": "vallee-poussin"}],
)
def fejer(method: str = "fejer") -> Checks:
    for problem in (*_problems(0, 1, 2, 2), Problem(0.5, 1, 3.5, 2, 2, 0.5)):
        slope = _slope_in_delta(problem, partial(_worst, method=method))
        yield _agrees(slope, 1 / problem.balance, problem)
        yield less(slope, (1 - _SLOPE_TOLERANCE) * problem.accuracy_exponent, **_where(problem))


@claim(
    "Th_low.inequality",
    title="The minimax error is at least the paper's lower bound",
    statement=r"$\mathcal{E}^r_\delta \ge c_1\delta^{(\mu+1/s-1-r)/(\mu+1/s-1/p)}$.",
    evidence="sampled",
    note="The minimax error is the primal value of its convex problem, in float64.",
    rests_on=["Th_low.anchor", "opt.minimax.anchor"],
    wrong=[{"factor": 100}],
)
def lower_bound(factor: float = 1.0) -> Checks:
    ratios = []
    for problem in _chain_problems():
        yield at_most(factor * paper_lower(problem), _minimax(problem), **_where(problem))
        ratios.append(_minimax(problem) / paper_lower(problem))
    yield f"the minimax error is {min(ratios):.3g} to {max(ratios):.3g} times the bound"


@claim(
    "Th_low.slope",
    title="The minimax error falls with the stated power of δ",
    statement=r"$\log\mathcal{E}^r_\delta$ has slope $(\mu+1/s-1-r)/(\mu+1/s-1/p)$ in "
    r"$\log\delta$.",
    evidence="sampled",
    note=f"All s and p in {{1, 2, ∞}} at α = 0, and s = p = 2 at α = 1/2. {_SLOPE_NOTE}",
    rests_on=["Th_up.exponents.anchor", "opt.minimax.anchor"],
    wrong=[{"factor": 1.05}],
)
def lower_slope(factor: float = 1.0) -> Checks:
    for problem in (*_problems(0, 2, 0.7, 2), Problem(0.5, 1, 3.2, 2, 2, 0.5)):
        slope = _slope_in_delta(problem, _minimax)
        yield _agrees(slope, factor * problem.accuracy_exponent, problem)


@claim(
    "Th_R_order.slope",
    title="The least error from N coefficients falls like N^(−(μ+1/s−1−r))",
    statement=r"Along $N \asymp \delta^{-1/(\mu+1/s-1/p)}$, $\log R^r_{N,\delta}$ has slope "
    r"$-(\mu+1/s-1-r)$ in $\log N$.",
    evidence="sampled",
    note="R lies between the minimax error and that of methods which read the N leading "
    f"coefficients, N being half the rule's. Both slopes are measured, at α = 0. {_SLOPE_NOTE}",
    rests_on=["Th_up.exponents.anchor", "opt.minimax.anchor"],
    wrong=[{"factor": 1.05}],
)
def radius_slope(factor: float = 1.0) -> Checks:
    def from_leading(problem: Problem) -> float:
        return minimax(problem, problem.truncation_level() // 2 + problem.r - 1).value

    for problem in _problems(0, 2, 0.7, 2):
        for error in (_minimax, from_leading):
            slope_in_n = -problem.balance * _slope_in_delta(problem, error)
            yield _agrees(slope_in_n, -factor * problem.rate, problem)


@claim(
    "Th_Nmin.slope",
    title="The number of coefficients needed grows like δ^(−1/(μ+1/s−1/p))",
    statement=r"The least $N$ that reaches $K\delta^{(\mu+1/s-1-r)/(\mu+1/s-1/p)}$ has slope "
    r"$-1/(\mu+1/s-1/p)$ against $\delta$, on logarithmic axes.",
    evidence="sampled",
    note="Measured for the Fourier sum, which bounds N_min from above; Theorem 4.4 bounds it from "
    "below. All s and p in {1, 2, ∞} at α = 0, with K at 1.2 times the sum's own constant. "
    f"{_SLOPE_NOTE}",
    rests_on=["Th_up.exponents.anchor", "opt.error.anchor", "Nmin.anchor"],
    wrong=[{"factor": 1.05}],
)
def complexity_slope(factor: float = 1.0) -> Checks:
    def fewest(problem: Problem, K: float) -> float:
        level = fewest_coefficients(problem, K * problem.delta**problem.accuracy_exponent)
        return math.nan if level is None else level.N

    for problem in _problems(0, 1, 1.7, _LEVELS[0]):
        K = 1.2 * _worst(problem, "fourier") / problem.delta**problem.accuracy_exponent
        slope = _slope_in_delta(problem, partial(fewest, K=K))
        yield _agrees(slope, -factor / problem.balance, problem)
