"""The weights ν_0 … ν_N that `recover` uses: the user's own, by the paper's rule, or from data."""

import math

import numpy as np
from numpy.typing import ArrayLike

from numerics.problem import Problem
from numerics.recovery.discrepancy import choose_level, last_significant, noise_floor
from numerics.series import LaguerreSeries
from numerics.summation import summation_weights
from numerics.validation import Array, warn

_DEFAULT_METHOD = "hann"


def own_weights(method: ArrayLike, N: int | None, last: int) -> Array:
    """The user's array, checked against coefficients that end at index `last`."""
    nu = summation_weights(method, np.size(method) - 1 if N is None else N)
    if nu.size > last + 1:
        raise ValueError(f"there are {nu.size} weights for {last + 1} coefficients; give fewer")
    return nu


def weights_by_rule(
    problem: Problem, last: int, method: str | None, N: int | None, rho: float
) -> tuple[str, Array]:
    """The method's name and weights, with N from Theorem 2.5 if c_0 … c_last reach that far."""
    from numerics.bounds import guaranteed, method_weights
    from numerics.bounds.terms import OPTIMAL_FACTOR

    if N is None:
        # In logarithms first, since the rule refuses a level past the library's limit.
        is_far_beyond = -math.log(problem.delta) / problem.balance > math.log(last) + 1e-9
        if is_far_beyond or problem.truncation_level() > last:
            warn(
                f"the coefficients end at c_{last}, before the N that the rule asks for; all were "
                "used and the bound allows for that, but more of them would lower it"
            )
            N = last
            method = method or min(
                (_DEFAULT_METHOD, "fourier"),
                key=lambda name: guaranteed(problem, summation_weights(name, last, rho)),
            )
        elif method == "optimal":
            N = min(OPTIMAL_FACTOR * problem.truncation_level(), last)
    method = method or _DEFAULT_METHOD
    return method, method_weights(problem, method, N, rho)


def weights_from_data(
    data: LaguerreSeries,
    delta: float | None,
    p: float,
    order: int,
    method: str | None,
    N: int | None,
    rho: float,
) -> tuple[str, Array]:
    """The method's name and weights, with N from where the coefficients sink into the noise."""
    if method == "optimal":
        raise ValueError("the method optimal is built for a class; give both delta and mu")
    name, c = method or _DEFAULT_METHOD, data.coefficients
    if N is not None:
        return name, summation_weights(name, N, rho)
    floor = noise_floor(c)
    sigma = floor.sigma if floor.reached else 0.0
    if delta is not None:
        stated = delta / noise_norm_factor(c.size, p)
        if sigma > 3 * stated:  # more than the scatter of the estimate explains
            warn(
                f"the coefficients level off at {sigma:.2g} each, more than delta = {delta:g} "
                "allows; N was chosen for that level, so check delta"
            )
        sigma = max(sigma, stated)
    elif not floor.reached:
        warn(
            "the coefficients do not level off into noise, so all were used and delta is "
            "estimated from the last of them; give delta, or more coefficients"
        )
    K = last_significant(c, sigma)
    if sigma == 0 or data.degree == K:
        return method or "fourier", summation_weights(method or "fourier", data.degree, rho)
    if method is None and data.degree < 1.3 * K:  # damping would reach far into the signal
        name = "fourier"
    N = choose_level(c, sigma, data.alpha, order, lambda n: summation_weights(name, n, rho))
    return name, summation_weights(name, N, rho)


def noise_norm_factor(count: int, p: float) -> float:
    """About ‖ξ‖_p/σ for `count` normal errors of size σ; the largest is near √(2 ln count)."""
    largest = math.sqrt(2 * math.log(2 * count))
    if p > 100:
        return largest
    moment = math.sqrt(2) * (math.gamma((p + 1) / 2) / math.sqrt(math.pi)) ** (1 / p)
    return float(min(moment, largest) * count ** (1 / p))
