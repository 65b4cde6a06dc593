"""The minimax error at one point t, as a pair of convex problems with the same value.

    primal:  max Σ c_k|g_k|  over  ‖k^μ c_k‖_s ≤ 1, ‖c‖_p ≤ δ
    dual:    min ‖(1 − ν_k) k^(−μ) g_k‖_q + δ‖ν_k g_k‖_p′  over ν, where q = s′

Call the dual's two norms A and B. At the optimum both are attained by the same c, so that

    (q − 1) log(1 − ν_k) − (p′ − 1) log ν_k = (p′ − q) log|g_k| + μq log k + (q + p′) y,
    (q + p′) y = p′ log δ + (q − 1) log A − (p′ − 1) log B.

The first line gives every ν_k from the one number y, and the second is an equation for y. For
s = p the first line has the closed form ν_k = 1/(1 + (k/k*)^(μs)).
"""

import math
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np
from scipy.optimize import brentq

from numerics.bounds.logarithms import NEGLIGIBLE, log_norm, softplus
from numerics.bounds.terms import Shares, Terms, bias_terms, log_error, noise_terms
from numerics.norms import dual_exponent
from numerics.problem import Problem
from numerics.validation import Array

# The conditions are solved for exponents kept this far from 1 and ∞. Both values are then taken
# in the true norms, so the cost, about 1e-6, shows in their gap.
_SMOOTHING = 1e-7
_NO_DATA = Shares(np.empty(0), np.empty(0))


@dataclass(frozen=True)
class PointwiseMinimax:
    """The best method at one t, and the logarithms of feasible primal and dual values."""

    shares: Shares
    log_primal: float
    log_dual: float
    root: float | None  # y, if it was solved for


@dataclass(frozen=True)
class RootOptions:
    """Where the search for the root y starts, and when it stops.

    It stops early at any method whose logarithmic error is below `enough`. The dual value errs
    by about `tolerance` at most, but the primal can magnify that by 1/_SMOOTHING.
    """

    enough: float = -math.inf
    tolerance: float = 1e-15
    guess: float | None = None
    step: float = 0.5  # about how far the root may be from the guess


def pointwise_minimax(
    problem: Problem, terms: Terms, n_read: int | None, options: RootOptions
) -> PointwiseMinimax:
    """Solve both problems for a method that reads the first `n_read` terms, or all if None."""
    q, p_dual = (_smoothed(exponent, problem.rate) for exponent in (problem.s, problem.p))
    if problem.s == problem.p == math.inf:  # closed form: c_k = min(δ, k^(−μ))
        log_c = -problem.mu * terms.log_k
        useful = np.count_nonzero(log_c[:n_read] > math.log(problem.delta))
        log_c[:useful] = math.log(problem.delta)
        shares, root = Shares(np.zeros(useful), np.full(useful, -math.inf)), None
    else:
        shares, root = _balanced_shares(problem, terms, n_read, q, p_dual, options)
        log_c = _worst_function(problem, terms, shares, q)
    excess = max(
        log_norm(log_c + problem.mu * terms.log_k, problem.s, terms.log_count),
        log_norm(log_c[:n_read], problem.p, terms.log_count[:n_read]) - math.log(problem.delta),
    )
    primal = log_norm(log_c - excess + terms.log_g, 1, terms.log_count)
    return PointwiseMinimax(shares, primal, log_error(problem, terms, shares), root)


def _smoothed(exponent: float, rate: float) -> float:
    # Moving q off 1 shifts the rate by as much, so the move must be small beside the rate.
    return min(max(dual_exponent(exponent), 1 + _SMOOTHING * min(rate, 1)), 1 / _SMOOTHING)


def _worst_function(problem: Problem, terms: Terms, shares: Shares, q: float) -> Array:
    """log c_k for the function of the class that has the largest bias."""
    lost = bias_terms(problem, terms, shares)
    lost -= lost.max()
    return (q - 1) * (lost - log_norm(lost, q, terms.log_count)) - problem.mu * terms.log_k


def _balanced_shares(
    problem: Problem,
    terms: Terms,
    n_read: int | None,
    q: float,
    p_dual: float,
    options: RootOptions,
) -> tuple[Shares, float | None]:
    """The optimal ν, and the root y of the second condition that gives it."""
    log_delta, count = math.log(problem.delta), terms.log_count[:n_read]
    unconstrained = _worst_function(problem, terms, _NO_DATA, q)[:n_read]
    if log_norm(unconstrained, dual_exponent(p_dual), count) <= log_delta + _SMOOTHING:
        return _NO_DATA, None  # noise can hide the class's worst function, so data do not help
    total = q + p_dual
    offset = ((p_dual - q) * terms.log_g + problem.mu * q * terms.log_k)[:n_read] / total

    @lru_cache(maxsize=3)
    def shares_at(y: float) -> Shares:
        z = _solve_logit((q - 1) / total, (p_dual - 1) / total, y + offset)
        return Shares(-softplus(-z), -softplus(z))

    @cache
    def imbalance(y: float) -> float:
        shares = shares_at(y)
        log_a = log_norm(bias_terms(problem, terms, shares), q, terms.log_count)
        log_b = log_norm(noise_terms(problem, terms, shares), p_dual, count)
        if np.logaddexp(log_a, log_b) < options.enough:
            return 0.0
        return y - (p_dual * log_delta + (q - 1) * log_a - (p_dual - 1) * log_b) / total

    near = options.guess
    if near is None:  # the y that puts the transition of ν at the N of the paper's rule
        near = -offset[np.abs(terms.log_k[:n_read] + log_delta / problem.balance).argmin()]
    if imbalance(near) == 0:
        return shares_at(near), near
    step = -options.step if imbalance(near) > 0 else options.step
    while imbalance(near + step) * step < 0 and abs(step) < 1e6:
        near, step = near + step, 2 * step
    if imbalance(near + step) * step < 0:
        return shares_at(near + step), None  # for a huge μ; the duality gap shows what this costs
    root = brentq(imbalance, near, near + step, xtol=options.tolerance, maxiter=200, disp=False)
    return shares_at(root), root


def _solve_logit(a: float, b: float, v: Array) -> Array:
    """The z with a·log(1 − ν) − b·log ν = v, where ν = 1/(1 + e^(−z))."""
    if a == b:
        return -v / a
    if a > b:
        return -_solve_logit(b, a, -v)
    # Now (b − a)·softplus(−z) − a·z = v, convex and falling: Newton's method cannot fail.
    rough = np.maximum(v, 0) / b + a / b * math.log1p(b / a)
    z = np.maximum(-v / a, -rough - np.log(-np.expm1(-rough)))
    pending = np.arange(z.size)
    for _ in range(50):
        trial = z[pending]
        loss = softplus(-trial)
        slope = a - (b - a) * np.expm1(np.maximum(-loss, NEGLIGIBLE))
        step = ((b - a) * loss - a * trial - v[pending]) / slope
        z[pending] = trial + step
        # Convergence is quadratic, so what a step this small leaves is rounding error.
        pending = pending[np.abs(step) > 1e-8 * (1 + np.abs(trial))]
        if pending.size == 0:
            break
    return z
