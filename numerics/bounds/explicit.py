"""The bounds that are formulas: Theorem 2.5 with an explicit constant, and Theorem 4.2."""

import math
import sys

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gammaln, xlogy

from numerics.block import log_block_constant
from numerics.bounds.logarithms import check_mu, from_log, log_norm, log_size
from numerics.norms import dual_exponent, lp_norm
from numerics.problem import Problem
from numerics.validation import Array, check_integer, check_positive, check_sequence

# U_k is attained at α = 0, so rounding must go outward. The logarithms of gamma functions below
# stay under 1e7, which keeps the relative rounding error of the bound under 1e-7.
_OUTWARD = 1e-6


@np.errstate(under="ignore")
def guaranteed(problem: Problem, nu: ArrayLike, radius: float = 1.0) -> float:
    """Return a proven upper bound on a method's error: Theorem 2.5 with an explicit constant.

    Parameters
    ----------
    problem : Problem
        The weight, the order r, the class of functions and the noise level.
    nu : array_like
        The method's weights ν_0 … ν_N, for example from `method_weights`. N ≤ 100,000.
    radius : float, optional
        The bound holds for every f with ‖f‖_{s,μ} ≤ radius.

    Returns
    -------
    float
        A bound on the error in f⁽ʳ⁾(t)√w(t), for all t and all noise with ‖ξ‖_p ≤ δ.

    Raises
    ------
    ValueError
        If the weights are not a finite sequence, the radius is not positive, μ exceeds 1e100,
        or the bound is outside the range of float64.

    Notes
    -----
    The bound is radius·‖(1 − ν_k) U_k k^(−μ)‖_s′ + δ‖ν_k U_k‖_p′, rounded up by 1e-6, where
    U_k ≥ sup|ℓ_k⁽ʳ⁾√w|. The paper leaves the constant unnamed; docs/bounds.md gives U_k and
    the proof.

    Examples
    --------
    >>> problem = Problem(alpha=0.5, r=1, mu=3.2, s=2, p=2, delta=1e-5)
    >>> round(guaranteed(problem, np.ones(39)), 5)
    0.00128
    """
    weights, radius = check_sequence(nu, "the weights nu"), check_positive(radius, "the radius")
    check_mu(problem.mu)
    N = check_integer(weights.size - 1, "N")
    last = 4 * max(N, problem.r) + 4096  # U_k is tighter than the power law that takes over
    weights = np.pad(weights, (0, last - N))[problem.r :]
    k = np.arange(problem.r, last + 1, dtype=float)
    log_u = log_envelope(k, problem.alpha, problem.r)
    lost = log_size(1 - weights) + log_u - problem.mu * np.log(k)
    bias = log_norm(np.append(lost, _log_remainder(problem, last)), dual_exponent(problem.s))
    noise = log_norm(log_size(weights) + log_u, dual_exponent(problem.p))
    total = np.logaddexp(math.log(radius) + bias, math.log(problem.delta) + noise)
    return from_log(total + _OUTWARD, "the guaranteed bound")


@np.errstate(under="ignore")
def guaranteed_for_values(problem: Problem, nu: Array) -> float:
    """The bound of `guaranteed` for f itself, in which |φ_k| ≤ 1 takes the place of U_k."""
    q, last = dual_exponent(problem.s), nu.size + 4096
    k = np.maximum(np.arange(last + 1.0), 1)
    lost = (1 - np.pad(nu, (0, last + 1 - nu.size))) * k**-problem.mu
    # The sum of k^(−μq) beyond `last` is below its integral.
    rest = last ** (1 / q - problem.mu) * (problem.mu * q - 1) ** (-1 / q)
    bias = lp_norm(np.append(lost, rest), q)
    noise = problem.delta * lp_norm(nu, dual_exponent(problem.p))
    return float((bias + noise) * (1 + 1e-9))  # it can be attained, so round outward


def log_envelope(k: Array, alpha: float, r: int) -> Array:
    """log U_k for k ≥ r. docs/bounds.md proves that sup|ℓ_k⁽ʳ⁾√w| ≤ U_k."""
    m, beta, gamma = k - r, alpha + r, alpha * (alpha + 2 * r)
    kappa = m + (beta + 1) / 2
    A, sigma = kappa / (beta + 1), m * (m + beta + 1) / ((beta + 1) ** 2 * (beta + 2))
    divisor = A + np.sqrt(A**2 + 2 * alpha * sigma)
    tau = alpha / divisor
    log_power = (xlogy(alpha, alpha) - alpha * np.log(divisor)) / 2  # τ^(α/2), even if τ underflows
    at_origin = (gammaln(k + alpha + 1) - gammaln(m + 1)) / 2 - gammaln(beta + 1)
    first_lobe = at_origin + log_power - A * tau - sigma * tau**2 / 2
    log_turning_point = log_size(gamma) - np.log(2 * kappa + np.sqrt(4 * kappa**2 - gamma))
    first_lobe = np.minimum(first_lobe, -r / 2 * log_turning_point)  # the smaller for α > 35 or so
    middle = (2 * r + 1) * kappa
    T = (middle + np.sqrt(middle**2 - r * (r + 1) * gamma)) / (r + 1)
    beyond = np.log((2 * m + 1) / T) / 4 - r / 2 * np.log(T)
    return np.asarray((gammaln(k + 1) - gammaln(m + 1)) / 2 + np.maximum(first_lobe, beyond))


def _log_remainder(problem: Problem, last: int) -> float:
    """A bound on log‖U_k k^(−μ)‖_s′ over k > last, from U_k ≤ C k^r and an integral."""
    alpha, r, q = problem.alpha, problem.r, dual_exponent(problem.s)
    log_c_star = float(xlogy(alpha, alpha) + alpha * (math.log((alpha + r + 1) / 2) - 1)) / 2
    log_c_star -= math.lgamma(alpha + r + 1)
    log_c_star = min(log_c_star, r / 2 * (math.log(4) - float(log_size(alpha * (alpha + 2 * r)))))
    log_c = max(log_c_star + r / 2 * math.log1p(alpha / (2 * last)), -r * math.log(last))
    # The rate is a difference that may cancel, so it is rounded down on its own.
    rate = problem.rate - 4 * sys.float_info.epsilon * problem.mu
    log_integral = 0.0 if q == math.inf else -(math.log(q) + math.log(rate)) / q
    return float(log_c - rate * math.log(last) + log_integral)


def paper_lower(problem: Problem) -> float:
    """Return the paper's lower bound on the worst-case error of every method (Theorem 4.2).

    Parameters
    ----------
    problem : Problem
        The weight, the order r, the class of functions and the noise level.

    Returns
    -------
    float
        c₁δ^((μ + 1/s − 1 − r)/(μ + 1/s − 1/p)), with the theorem's constant c₁.

    Raises
    ------
    ValueError
        If μ exceeds 1e100, or the bound is below the range of float64. That happens from about
        α = 130 on; use `paper_lower_log10` there.

    Examples
    --------
    >>> problem = Problem(alpha=0.5, r=1, mu=3.2, s=2, p=2, delta=1e-5)
    >>> f"{paper_lower(problem):.4e}"
    '5.7450e-06'
    """
    return from_log(paper_lower_log10(problem) * math.log(10), "the paper's lower bound")


def paper_lower_log10(problem: Problem) -> float:
    """Return the decimal logarithm of the lower bound of Theorem 4.2, however small the bound is.

    Parameters
    ----------
    problem : Problem
        The weight, the order r, the class of functions and the noise level.

    Returns
    -------
    float
        The decimal logarithm of `paper_lower`.

    Raises
    ------
    ValueError
        If μ exceeds 1e100.

    Examples
    --------
    >>> round(paper_lower_log10(Problem(alpha=500, r=1, mu=3.2, s=2, p=2, delta=1e-5)))
    -1411
    """
    check_mu(problem.mu)
    r, log_c_bar = problem.r, log_block_constant(problem.alpha, problem.r)
    log_c1 = log_c_bar - problem.rate * math.log(2 * r) - problem.mu * math.log(3)
    return (log_c1 + problem.accuracy_exponent * math.log(problem.delta)) / math.log(10)
