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
    """Return the weights ν_0 … ν_N by which a summation method multiplies the coefficients.

    Parameters
    ----------
    problem : Problem
        The weight, the order r, the class of functions and the noise level.
    method : str or array_like
        "fourier", "vallee-poussin", "hann" or "optimal". An array of your own weights is
        checked and copied.
    N : int, optional
        The index of the last coefficient to read. By default it follows the paper's rule,
        `Problem.truncation_level`. For "optimal", whose weights fall slowly, the default is four
        times as large.
    rho : float, optional
        The methods "vallee-poussin" and "hann" leave the terms up to k = ρN undamped; 0 < ρ < 1.

    Returns
    -------
    ndarray
        The N + 1 weights.

    Raises
    ------
    ValueError
        If the method is unknown, N or rho is out of range, or an array does not hold N + 1
        finite numbers. For "optimal", also if the problem is past the limits in
        ``help(numerics.bounds)``.

    Notes
    -----
    The weights enter the paper's formula (1.3); `numerics.summation_weights` defines the first
    three methods. "optimal" is not in the paper. Its weights come from minimising `worst_case`
    numerically for this problem.

    Examples
    --------
    >>> problem = Problem(alpha=0.5, r=1, mu=3.2, s=2, p=2, delta=1e-5)
    >>> method_weights(problem, "vallee-poussin", N=4).round(2).tolist()
    [1.0, 1.0, 1.0, 0.5, 0.0]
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
