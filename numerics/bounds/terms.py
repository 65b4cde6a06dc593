"""The infinite sequence |g_k(t)|, k ≥ r, as finitely many terms, and a method's error on it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from numerics.bounds.logarithms import check_mu, log_norm, log_size
from numerics.bounds.table import log_table
from numerics.bounds.tail import tail_rule
from numerics.norms import dual_exponent
from numerics.problem import Problem
from numerics.validation import Array

# The weights of `optimal` fall slowly, so by default it takes this multiple of the paper's N.
OPTIMAL_FACTOR = 4
MAX_LEVEL = 10_000  # for the N of the paper's rule
MAX_LENGTH = OPTIMAL_FACTOR * MAX_LEVEL  # for the N of any method
_MAX_ORDER = 40
_MIN_RATE = 1e-6
_TABLE_ENTRIES = 2_000_000
_LOG_TINY_T = -50.0  # below this t, each tabulated g_k is a constant times t^(α/2)
_LOG_FLOOR = -700.0  # stands for the logarithm of an exact zero of g_k


@dataclass(frozen=True)
class Terms:
    """Logarithms of |g_k(t)|, of k, and of the number of indices that each term stands for.

    The terms for k = r … degree come first and are exact; the nodes of `tail_rule` follow.
    """

    log_g: Array
    log_k: Array
    log_count: Array


@dataclass(frozen=True)
class Shares:
    """The shares of each term that a method keeps and loses, as log|ν_k| and log|1 − ν_k|.

    They start at k = r. Beyond their end ν_k = 0.
    """

    kept: Array
    lost: Array

    @classmethod
    def of(cls, nu: Array, r: int) -> "Shares":
        """The shares of the weights ν_0 … ν_N."""
        return cls(log_size(nu[r:]), log_size(1 - nu[r:]))


def check_reach(problem: Problem) -> None:
    """Refuse a problem whose infinite sums cannot be computed to the stated accuracy."""
    check_mu(problem.mu)
    if problem.r > _MAX_ORDER:
        raise ValueError(f"the order r must be at most {_MAX_ORDER} here, not {problem.r}")
    if problem.rate < _MIN_RATE:
        raise ValueError(
            f"mu lies only {problem.rate:.2g} above its limit r + 1 - 1/s, too close to sum the "
            f"tail; keep it at least {_MIN_RATE:g} above"
        )


def rule_level(problem: Problem) -> int:
    """The N of the paper's rule, if it is within the limit."""
    return problem.truncation_level(limit=MAX_LEVEL)


def exact_degree(problem: Problem, N: int) -> int:
    """How far the terms are tabulated: past N, and so far that `tail_rule` errs by under 1e-5."""
    return N + 1500 + math.ceil(8 * problem.alpha) + 20 * problem.r**2


def scan_points(problem: Problem, degree: int) -> Array:
    """The values of log t at which the search for the largest error starts.

    They resolve the first lobe of every g_k, which is its highest, to within 15 %.
    """
    alpha, beta = problem.alpha, problem.alpha + problem.r
    origin = -40 - 20 / problem.rate  # the tail is within e^(−20) of its limit at t = 0
    if alpha == 0:
        return np.array([origin])  # every |g_k| peaks as t → 0
    # The first lobe of g_k peaks above α(α + 2r)/4κ and below α; its relative width is β^(−2/3).
    low = math.log(max(alpha * (alpha + 2 * problem.r), 0.1) / (16 * (degree + alpha)))
    high = math.log(2 * beta + 10)
    step = min(1.6 / (1 + beta) ** (2 / 3), 0.5)
    lobes = np.linspace(low, high, math.ceil((high - low) / step) + 1)
    # Further down only the tail varies, slowly; it decides if α and the rate are both small.
    depth = low - origin
    slow = low - np.geomspace(depth, 0.4, math.ceil(2 * math.log(depth / 0.4)))
    return np.concatenate((slow, lobes))


def terms_at(problem: Problem, degree: int, log_t: Array) -> Iterator[Terms]:
    """The terms at each t in turn; t goes by its logarithm because it may be far below 1e-308."""
    alpha, r = problem.alpha, problem.r
    log_k = np.log(np.arange(r, degree + 1))
    for chunk in np.array_split(log_t, math.ceil(log_t.size * degree / _TABLE_ENTRIES)):
        tabulated = np.maximum(chunk, _LOG_TINY_T)
        table = log_table(degree, np.exp(tabulated), alpha, r)
        rows = zip(table, chunk - tabulated, *tail_rule(alpha, r, degree, chunk), strict=True)
        for log_g, below, tail_g, tail_k, tail_count in rows:
            yield Terms(
                np.concatenate((np.maximum(log_g, _LOG_FLOOR) + alpha / 2 * below, tail_g)),
                np.concatenate((log_k, tail_k)),
                np.concatenate((np.zeros_like(log_k), tail_count)),
            )


def bias_terms(problem: Problem, terms: Terms, shares: Shares) -> Array:
    """log(|1 − ν_k| k^(−μ) |g_k|)."""
    logs = terms.log_g - problem.mu * terms.log_k
    logs[: shares.lost.size] += shares.lost
    return logs


def noise_terms(problem: Problem, terms: Terms, shares: Shares) -> Array:
    """log(δ |ν_k g_k|)."""
    return math.log(problem.delta) + terms.log_g[: shares.kept.size] + shares.kept


def log_parts(problem: Problem, terms: Terms, shares: Shares) -> tuple[float, float]:
    """Logarithms of the largest bias and the largest noise at one t, by Hölder's inequality."""
    q, p_dual = dual_exponent(problem.s), dual_exponent(problem.p)
    return (
        log_norm(bias_terms(problem, terms, shares), q, terms.log_count),
        log_norm(noise_terms(problem, terms, shares), p_dual, terms.log_count[: shares.kept.size]),
    )


def log_error(problem: Problem, terms: Terms, shares: Shares) -> float:
    """The logarithm of a method's worst error at one t."""
    return float(np.logaddexp(*log_parts(problem, terms, shares)))
