"""Choosing N by the worst-case error: the best N, and the least N that is good enough."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np

from numerics.bounds.logarithms import from_log
from numerics.bounds.methods import method_weights
from numerics.bounds.terms import (
    MAX_LENGTH,
    OPTIMAL_FACTOR,
    Shares,
    Terms,
    check_reach,
    exact_degree,
    log_error,
    rule_level,
    terms_at,
)
from numerics.bounds.worst import worst_case, worst_point
from numerics.problem import Problem
from numerics.summation import TAPERS
from numerics.validation import Array, check_positive

_TIE = 1e-5  # levels whose errors are this close count as equally good
_TRIALS = 20


@dataclass(frozen=True)
class Level:
    """A choice of N, as `best_level` and `fewest_coefficients` return it.

    Attributes
    ----------
    N : int
        The index of the last coefficient that the method reads.
    error : float
        The method's worst-case error with this N.

    Examples
    --------
    >>> level = best_level(Problem(alpha=0, r=1, mu=3.2, s=2, p=2, delta=1e-5))
    >>> print(level.N, f"{level.error:.1e}")
    37 2.5e-03
    """

    N: int
    error: float


@np.errstate(under="ignore")
def best_level(problem: Problem, method: str = "fourier", rho: float = 0.5) -> Level:
    """Find the N at which a method's worst-case error is least.

    Parameters
    ----------
    problem : Problem
        The weight, the order r, the class of functions and the noise level.
    method : {"fourier", "vallee-poussin", "hann"}, optional
        The summation method. "optimal" has no best N, since a larger N never harms it.
    rho : float, optional
        The methods "vallee-poussin" and "hann" leave the terms up to k = ρN undamped; 0 < ρ < 1.

    Returns
    -------
    Level
        The best `N` and its worst-case `error`. Errors within 1e-5 of each other count as equal.

    Raises
    ------
    ValueError
        If the method is none of these three, rho is out of range, the best N is near or past
        40,000, or the problem is past the limits in ``help(numerics.bounds)``.

    Notes
    -----
    The rule of Theorem 2.5 gives N only up to a constant factor. This function minimises
    `worst_case` itself, on the assumption that it first falls and then rises with N, apart
    from a small zigzag.

    Examples
    --------
    >>> problem = Problem(alpha=0.5, r=1, mu=3.2, s=2, p=2, delta=1e-5)
    >>> best_level(problem).N, problem.truncation_level()
    (37, 38)
    """
    if _check_name(method) == "optimal":
        raise ValueError("the method optimal has no best N, since a larger N never harms it")
    check_reach(problem)
    N = rule_level(problem)
    top = min(2 * N + 8, MAX_LENGTH)
    search = _LevelSearch(problem, method, rho)
    while True:
        best = search.best_up_to(top, N)
        if top > 1.1 * best.N:
            return best
        if top == MAX_LENGTH:
            raise ValueError(f"the best N is near or past the limit of {top:,}; raise rho or delta")
        N, top = best.N, min(3 * top, MAX_LENGTH)


def fewest_coefficients(
    problem: Problem, accuracy: float, method: str = "fourier", rho: float = 0.5
) -> Level | None:
    """Find the least N at which a method's worst-case error is at most `accuracy`.

    Parameters
    ----------
    problem : Problem
        The weight, the order r, the class of functions and the noise level.
    accuracy : float
        The largest acceptable error in f⁽ʳ⁾√w.
    method : {"fourier", "vallee-poussin", "hann", "optimal"}, optional
        The summation method. "optimal" is tried only up to its default N.
    rho : float, optional
        The methods "vallee-poussin" and "hann" leave the terms up to k = ρN undamped; 0 < ρ < 1.

    Returns
    -------
    Level or None
        The least `N` ≥ r and its worst-case `error`; the method then reads c_r … c_N. None if
        the method does not reach the accuracy. No method reaches one below `minimax`.

    Raises
    ------
    ValueError
        If the accuracy is not positive, the method is none of these four, rho is out of range,
        or the problem is past the limits in ``help(numerics.bounds)``.

    Notes
    -----
    Theorem 4.8 of the paper gives the order of the least N over all methods.

    Examples
    --------
    >>> problem = Problem(alpha=0.5, r=1, mu=3.2, s=2, p=2, delta=1e-5)
    >>> fewest_coefficients(problem, 1e-2).N
    7
    >>> fewest_coefficients(problem, 1e-3) is None  # the minimax error is 1.1e-3
    True
    """
    accuracy = check_positive(accuracy, "the accuracy")

    @cache
    def error(N: int) -> float:
        return worst_case(problem, method_weights(problem, method, N, rho)).value

    top = rule_level(problem)
    is_optimal = _check_name(method) == "optimal"
    if error(top) > accuracy:
        top = OPTIMAL_FACTOR * top if is_optimal else best_level(problem, method, rho).N
    if error(top) > accuracy:
        return None
    N = _first_below(error, accuracy, problem.r, top)
    period = _zigzag_period(rho) if method in TAPERS else 1
    while earlier := [n for n in range(max(problem.r, N - period), N) if error(n) <= accuracy]:
        N = earlier[0]
    return Level(N, error(N))


def _check_name(method: object) -> str:
    if not isinstance(method, str):
        raise ValueError("an array of weights has a fixed N; give the name of a method to vary it")
    return method


def _zigzag_period(rho: float) -> int:
    """With ⌊ρN⌋ in the weights, the error falls in a zigzag of about so many steps in N."""
    return min(math.ceil(1 / min(rho, 1 - rho) - 1e-9), 10)


def _first_below(error: Callable[[int], float], accuracy: float, low: int, high: int) -> int:
    """The least N in [low, high] at which a falling error is at most `accuracy`.

    The error is near a power of N, so this is false position on log–log axes, with the Illinois
    rule (Dowell and Jarratt, BIT 11, 1971). Each trial is rounded to an integer inside the bracket.
    """
    if error(low) <= accuracy:
        return low
    above, below = math.log(error(low) / accuracy), math.log(error(high) / accuracy)
    moved_high = None
    while high - low > 1:
        trial = round(low * (high / low) ** (above / (above - below)))
        trial = min(max(trial, low + 1), high - 1)
        excess = math.log(error(trial) / accuracy)
        damping = 0.5 if moved_high == (excess <= 0) else 1.0  # the Illinois rule
        moved_high = excess <= 0
        if moved_high:
            high, below, above = trial, excess, damping * above
        else:
            low, above, below = trial, excess, damping * below
    return high


class _LevelSearch:
    """The search for the best N, by an exchange method.

    The error at a few points t is a cheap lower bound on the worst case, for every N. The N with
    the least bound is tried next and adds its own worst point, until no other N can be better.
    """

    def __init__(self, problem: Problem, method: str, rho: float) -> None:
        self.problem, self.method, self.rho = problem, method, rho
        self.peaks: dict[int, float] = {}  # the log t of the worst error, at each N tried

    def best_up_to(self, top: int, N: int) -> Level:
        """The best level up to `top`, starting from N."""
        problem, degree = self.problem, exact_degree(self.problem, top)
        errors: dict[int, float] = {}
        known_points: list[Terms] = []

        def lower_bounds(levels: list[int]) -> list[float]:
            guessed = [terms_at(problem, degree, side) for side in self._guess_peaks(levels)]
            return [
                max(log_error(problem, terms, shares) for terms in (*guesses, *known_points[-2:]))
                for shares, *guesses in zip(map(self._shares, levels), *guessed, strict=True)
            ]

        bound = -math.inf
        # At an N already tried the bound is the error itself, so no N is tried twice.
        while bound < min(errors.values(), default=math.inf) - _TIE:
            if N not in self.peaks:
                self.peaks[N] = worst_point(problem, exact_degree(problem, N), self._shares(N))
            known_points += terms_at(problem, degree, np.array([self.peaks[N]]))
            errors[N] = log_error(problem, known_points[-1], self._shares(N))
            N, bound = _minimise_over_levels(lower_bounds, problem.r, top)
        N = min(errors, key=errors.__getitem__)
        return Level(N, from_log(errors[N], "the worst-case error"))

    def _shares(self, N: int) -> Shares:
        return Shares.of(method_weights(self.problem, self.method, N, self.rho), self.problem.r)

    def _guess_peaks(self, levels: list[int]) -> list[Array]:
        """Two guesses at the worst log t of each level, from the nearest N tried on either side.

        As N changes, a peak moves so that t·(N + α/2) is nearly constant. The guesses are not
        averaged: near the best N the worst point often jumps from the peak of the bias to that
        of the noise, and a point between the two would lie on neither.
        """
        tried, log_t = np.array(sorted(self.peaks.items())).T
        invariant = log_t + np.log(tried + self.problem.alpha / 2)
        above = np.searchsorted(tried, levels)
        sides = np.unique(np.clip([above - 1, above], 0, tried.size - 1), axis=0)
        return list(invariant[sides] - np.log(np.add(levels, self.problem.alpha / 2)))


def _minimise_over_levels(
    function: Callable[[list[int]], list[float]], low: int, high: int
) -> tuple[int, float]:
    """The minimiser and the minimum of a function of N that has one valley, up to a zigzag."""
    while high - low > 2 * _TRIALS:
        trials = sorted({round(level) for level in np.geomspace(low, high, _TRIALS)})
        best = int(np.argmin(function(trials)))
        low, high = trials[max(best - 2, 0)], trials[min(best + 2, len(trials) - 1)]
    values = function(list(range(low, high + 1)))
    return low + int(np.argmin(values)), min(values)
