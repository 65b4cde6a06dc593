"""The minimax error 𝓔 of §3, which no method, linear or not, can beat."""

import math
import warnings
from dataclasses import dataclass, replace

import numpy as np

from numerics.bounds.logarithms import from_log
from numerics.bounds.splitting import Effort, Splitting, best_splitting
from numerics.bounds.terms import (
    MAX_LENGTH,
    Shares,
    Terms,
    check_reach,
    exact_degree,
    log_error,
    rule_level,
    scan_points,
    terms_at,
)
from numerics.problem import Problem
from numerics.supremum import locate_peak
from numerics.validation import AccuracyWarning, Array, check_integer

_ACCURACY = 1e-4
_GOLDEN_RATIO = (1 + math.sqrt(5)) / 2
_OUT_OF_THE_RACE = 1e-3  # a point this far below the record needs no exact value
_RANKING = 1e-6  # the tolerance that ranks the points; only the winner needs all digits
_TAIL_ERROR = 1e-5  # taken off the primal value, so that a tie with a method keeps its order


@dataclass(frozen=True)
class Minimax:
    """The minimax error, bracketed at the point `t` where recovery is hardest.

    `value` is the primal value: the size of f⁽ʳ⁾√w for a function in the class that noise can
    hide, rounded down by 1e-5. `dual` is the error there of the best linear method. A `t` of 0
    means the limit t → 0.
    """

    value: float
    dual: float
    t: float

    @property
    def gap(self) -> float:
        """The relative distance between the dual and the primal value."""
        return self.dual / self.value - 1


@np.errstate(under="ignore")
def minimax(problem: Problem, N: int | None = None) -> Minimax:
    """The least worst-case error of any method; with N, of any that reads only c_0 … c_N.

    It is sup_t max{Σ c_k ℓ_k⁽ʳ⁾(t)√w(t) : ‖c‖_{s,μ} ≤ 1, ‖c‖_p ≤ δ}, to a relative accuracy
    of 1e-4.

    >>> best = minimax(Problem(alpha=0.5, r=1, mu=3.2, s=2, p=2, delta=1e-5))
    >>> f"{best.value:.4e}", best.gap < 2e-5
    ('1.1024e-03', True)
    """
    check_reach(problem)
    last = 2 * rule_level(problem) if N is None else check_integer(N, "N", 0, MAX_LENGTH)
    degree = exact_degree(problem, last)
    search = _Search(problem, degree, None if N is None else max(last + 1 - problem.r, 0))
    locate_peak(search.profile, scan_points(problem, degree))
    (terms,) = terms_at(problem, degree, np.array([search.log_t]))
    found = search.solve(terms, Effort())
    result = Minimax(
        from_log(found.log_primal - _TAIL_ERROR, "the minimax error"),
        from_log(max(found.log_dual, search.log_dual), "the minimax error"),
        math.exp(search.log_t) if problem.alpha else 0.0,
    )
    if result.gap > _ACCURACY:
        message = f"the primal and dual values of the minimax error differ by {result.gap:.1e}"
        warnings.warn(message, AccuracyWarning, stacklevel=3)
    return result


class _Search:
    """The pointwise minimax error, solved for only where it could exceed the largest so far."""

    def __init__(self, problem: Problem, degree: int, seen: int | None) -> None:
        self.problem, self.degree, self.seen = problem, degree, seen
        self.log_t = self.log_dual = -math.inf
        self._roots: dict[float, float] = {}  # by log t
        self._methods: dict[str, Shares] = {}

    def profile(self, log_t: Array) -> Array:
        """Upper bounds on the logarithm of the error, exact wherever they are a new record."""
        # In a scattered order records are rare; in the order of t each rising point is one.
        order = np.argsort(np.arange(log_t.size) * _GOLDEN_RATIO % 1)
        bounds = np.empty(log_t.size)
        for i, terms in zip(order, terms_at(self.problem, self.degree, log_t[order]), strict=True):
            bounds[i] = self._bound(log_t[i], terms)
        return bounds

    def solve(self, terms: Terms, effort: Effort) -> Splitting:
        seen = terms.log_g.size if self.seen is None else self.seen
        return best_splitting(self.problem, terms, seen, effort)

    def _bound(self, log_t: float, terms: Terms) -> float:
        errors = (log_error(self.problem, terms, shares) for shares in self._methods.values())
        known = min(errors, default=math.inf)
        if known <= self.log_dual:
            return known
        effort = Effort(self.log_dual - _OUT_OF_THE_RACE, _RANKING)
        if self._roots:  # the root moves about as fast as log t
            nearest = min(self._roots, key=lambda other: abs(other - log_t))
            step = min(abs(nearest - log_t) + _RANKING, effort.step)
            effort = replace(effort, guess=self._roots[nearest], step=step)
        found = self.solve(terms, effort)
        if found.root is not None:
            self._roots[log_t] = found.root
        self._methods["latest"] = found.shares
        if found.log_dual > self.log_dual:
            self.log_t, self.log_dual = log_t, found.log_dual
            self._methods["best"] = found.shares
        return found.log_dual
