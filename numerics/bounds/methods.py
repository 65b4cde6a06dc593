"""From the name of a method to its weights."""

from numpy.typing import ArrayLike

from numerics.bounds.optimal import optimal_weights
from numerics.bounds.terms import MAX_LENGTH, OPTIMAL_FACTOR, rule_level
from numerics.problem import Problem
from numerics.summation import METHODS as FIXED_METHODS
from numerics.summation import summation_weights
from numerics.validation import Array, check_integer, check_sequence

METHODS = (*FIXED_METHODS, "optimal")


def method_weights(
    problem: Problem, method: str | ArrayLike, N: int | None = None, rho: float = 0.5
) -> Array:
    """ν_0 … ν_N of a named method, or a user's own array after checking it.

    N is the last index read. It defaults to the paper's rule, and for `optimal`, whose weights
    fade slowly, to four times that.

    >>> problem = Problem(alpha=0.5, r=1, mu=3.2, s=2, p=2, delta=1e-5)
    >>> method_weights(problem, "hann").size, method_weights(problem, "optimal").size
    (39, 153)
    """
    if not isinstance(method, str):
        nu = check_sequence(method, "the weights nu")
        return summation_weights(nu, nu.size - 1 if N is None else N, rho)
    if method not in METHODS:
        raise ValueError(f"unknown method {method!r}; choose from {', '.join(METHODS)}")
    if method != "optimal":
        return summation_weights(method, problem.truncation_level() if N is None else N, rho)
    N = OPTIMAL_FACTOR * rule_level(problem) if N is None else N
    return optimal_weights(problem, check_integer(N, "N", 1, MAX_LENGTH))
