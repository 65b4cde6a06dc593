"""The minimax error 𝓔 of section 3, the least worst-case error of any method, linear or not."""

import math
import warnings
from dataclasses import dataclass, replace

import numpy as np

from numerics.bounds.logarithms import from_log
from numerics.bounds.pointwise import PointwiseMinimax, RootOptions, pointwise_minimax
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
_SKIP_BELOW = 1e-3  # a point this far below the largest value needs only an upper bound
_SEARCH_TOLERANCE = 1e-6  # enough to compare points; the hardest is then solved in full
_TAIL_ERROR = 1e-5  # taken off the primal value, so that it stays below an optimal method's error


@dataclass(frozen=True)
class Minimax:
    """The minimax error, as `minimax` returns it, with an estimate from each side.

    Attributes
    ----------
    value : float
        The minimax error, from below: |f⁽ʳ⁾√w| at `t` for a function of the class that noise
        can make look like 0. It is rounded down by 1e-5 to allow for the error of the sums.
    dual : float
        The minimax error, from above: the error at `t` of the best linear method for that point.
    t : float
        The point at which recovery is hardest. It is 0 for the limit t → 0.
    gap : float
        The relative distance between the two estimates.

    Examples
    --------
    >>> least = minimax(Problem(alpha=0, r=1, mu=3.2, s=2, p=2, delta=1e-5))
    >>> least.value <= least.dual, least.gap < 2e-5, least.t
    (True, True, 0.0)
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
    """Compute the least worst-case error that any method, linear or not, can have.

    Parameters
    ----------
    problem : Problem
        The weight, the order r, the class of functions and the noise level.
    N : int, optional
        Admit only methods that read no coefficients but c_0 … c_N. By default they may read all.

    Returns
    -------
    Minimax
        The error `value`, to a relative accuracy of 1e-4, and the point `t` where it is reached.

    Raises
    ------
    ValueError
        If N is out of range, the problem is past the limits in ``help(numerics.bounds)``,
        or the error is outside the range of float64.

    Warns
    -----
    AccuracyWarning
        If the estimates from below and from above differ by more than 1e-4.

    Notes
    -----
    This is the quantity 𝓔 of the paper's section 3. It equals

        sup_t max{Σ c_k ℓ_k⁽ʳ⁾(t)√w(t) : ‖c‖_{s,μ} ≤ 1, ‖c‖_p ≤ δ},

    because noise can make both c and −c look like 0, and by convex duality a linear method
    attains the maximum at each t [1]_. The value is computed, not proved.

    References
    ----------
    .. [1] C. A. Micchelli and T. J. Rivlin, "A survey of optimal recovery", in Optimal
       Estimation in Approximation Theory, Plenum Press, 1977.

    Examples
    --------
    >>> problem = Problem(alpha=0.5, r=1, mu=3.2, s=2, p=2, delta=1e-5)
    >>> f"{minimax(problem).value:.4e}"
    '1.1024e-03'
    """
    check_reach(problem)
    last = 2 * rule_level(problem) if N is None else check_integer(N, "N", 0, MAX_LENGTH)
    degree = exact_degree(problem, last)
    search = _HardestPoint(problem, degree, None if N is None else max(last + 1 - problem.r, 0))
    locate_peak(search.profile, scan_points(problem, degree))
    (terms,) = terms_at(problem, degree, np.array([search.log_t]))
    found = search.solve(terms, RootOptions())
    result = Minimax(
        from_log(found.log_primal - _TAIL_ERROR, "the minimax error"),
        from_log(max(found.log_dual, search.log_dual), "the minimax error"),
        math.exp(search.log_t) if problem.alpha else 0.0,
    )
    if result.gap > _ACCURACY:
        message = f"the primal and dual values of the minimax error differ by {result.gap:.1e}"
        warnings.warn(message, AccuracyWarning, stacklevel=3)
    return result


class _HardestPoint:
    """The state of the search for the t at which the pointwise minimax error is largest.

    The error of any method bounds the minimax error from above. So where a method found earlier
    stays below the largest value so far, the convex problem need not be solved.
    """

    def __init__(self, problem: Problem, degree: int, n_read: int | None) -> None:
        self.problem, self.degree, self.n_read = problem, degree, n_read
        self.log_t = self.log_dual = -math.inf
        self._roots: dict[float, float] = {}  # by log t
        self._methods: dict[str, Shares] = {}

    def profile(self, log_t: Array) -> Array:
        """Upper bounds on the log of the error, which are exact where they exceed all before."""
        # In the order of t the largest value would grow at every step; in a scattered order it
        # seldom does.
        order = np.argsort(np.arange(log_t.size) * _GOLDEN_RATIO % 1)
        bounds = np.empty(log_t.size)
        for i, terms in zip(order, terms_at(self.problem, self.degree, log_t[order]), strict=True):
            bounds[i] = self._bound(log_t[i], terms)
        return bounds

    def solve(self, terms: Terms, options: RootOptions) -> PointwiseMinimax:
        return pointwise_minimax(self.problem, terms, self.n_read, options)

    def _bound(self, log_t: float, terms: Terms) -> float:
        errors = (log_error(self.problem, terms, shares) for shares in self._methods.values())
        known = min(errors, default=math.inf)
        if known <= self.log_dual:
            return known
        options = RootOptions(self.log_dual - _SKIP_BELOW, _SEARCH_TOLERANCE)
        if self._roots:  # the root moves about as fast as log t
            nearest = min(self._roots, key=lambda other: abs(other - log_t))
            step = min(abs(nearest - log_t) + _SEARCH_TOLERANCE, options.step)
            options = replace(options, guess=self._roots[nearest], step=step)
        found = self.solve(terms, options)
        if found.root is not None:
            self._roots[log_t] = found.root
        self._methods["latest"] = found.shares
        if found.log_dual > self.log_dual:
            self.log_t, self.log_dual = log_t, found.log_dual
            self._methods["best"] = found.shares
        return found.log_dual
