"""The exact error of a summation method over the class, and the data that attain it."""

import math
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from numerics.basis import weighted_basis
from numerics.bounds.logarithms import from_log, log_norm
from numerics.bounds.terms import (
    MAX_LENGTH,
    Shares,
    Terms,
    bias_terms,
    check_reach,
    exact_degree,
    log_error,
    log_parts,
    noise_terms,
    scan_points,
    terms_at,
)
from numerics.norms import dual_exponent, wiener_norm
from numerics.problem import Problem
from numerics.supremum import locate_peak
from numerics.validation import MAX_DEGREE, Array, check_integer, check_sequence

_SHORTFALL = 1e-5  # the share of the error that cutting the extremal function may cost


@dataclass(frozen=True, eq=False)
class Extremal:
    """The function and the noise for which a method errs most, from `WorstCase.extremal`.

    Attributes
    ----------
    coefficients : ndarray
        The Fourier–Laguerre coefficients of a polynomial with ‖f‖_{s,μ} ≤ 1.
    noise : ndarray
        The errors ξ_0 … ξ_N to add to its first coefficients, with ‖ξ‖_p ≤ δ.
    attained : float
        The method's error for this polynomial and noise, at the worst point t.

    Examples
    --------
    >>> problem = Problem(alpha=0, r=1, mu=4, s=2, p=2, delta=1e-5)
    >>> extremal = worst_case(problem, np.ones(19)).extremal()
    >>> extremal.noise.size, round(wiener_norm(extremal.coefficients, mu=4), 12)
    (19, 1.0)
    """

    coefficients: Array
    noise: Array
    attained: float


@dataclass(frozen=True, eq=False)
class WorstCase:
    """A method's largest error over the class, as `worst_case` returns it.

    Attributes
    ----------
    value : float
        The error, which is `bias` + `noise`.
    t : float
        The point at which the error is reached. It is 0 for the limit t → 0.
    bias : float
        The part of the error that comes from damping and truncating the series.
    noise : float
        The part that comes from the noise in the coefficients.
    problem : Problem
        The problem, as given.
    nu : ndarray
        The method's weights, as given.

    Examples
    --------
    >>> worst = worst_case(Problem(alpha=0, r=1, mu=4, s=2, p=2, delta=1e-5), np.ones(19))
    >>> print(f"{worst.value:.1e} = {worst.bias:.1e} + {worst.noise:.1e}")
    7.6e-04 = 3.0e-04 + 4.6e-04
    """

    value: float
    t: float
    bias: float
    noise: float
    problem: Problem = field(repr=False)
    nu: Array = field(repr=False)
    _log_t: float = field(repr=False)

    @np.errstate(under="ignore")
    def extremal(self) -> Extremal:
        """Construct the function and the noise that attain the error.

        Returns
        -------
        Extremal
            The `coefficients` of a polynomial in the class, the `noise`, and the error that they
            have `attained`.

        Notes
        -----
        Both come from the case of equality in Hölder's inequality. The function is an infinite
        series unless s = 1. It is cut where it attains `value` to 1e-5, or else at degree
        100,000, and then `attained` can fall far short of `value`.

        Examples
        --------
        >>> worst = worst_case(Problem(alpha=0, r=1, mu=4, s=2, p=2, delta=1e-5), np.ones(19))
        >>> round(worst.extremal().attained / worst.value, 4)
        1.0
        """
        problem, r, q = self.problem, self.problem.r, dual_exponent(self.problem.s)
        shares = Shares.of(self.nu, r)
        terms, lost = self._leading_terms(shares)
        signs = np.sign(weighted_basis(lost.size + r - 1, self.t, problem.alpha, r)[r:])
        signs[signs == 0] = (-1) ** r  # g_k underflows only before its first zero
        nu = np.pad(self.nu, (0, r + lost.size - self.nu.size))[r:]
        log_c = _log_dual_vector(lost, q) - problem.mu * terms.log_k[: lost.size]
        coefficients = np.pad(np.sign(1 - nu) * signs * np.exp(log_c), (r, 0))
        # Rounding, or underflow to a subnormal number, must not leave the unit ball.
        coefficients /= max(1.0, wiener_norm(coefficients, problem.mu, problem.s))
        log_xi = _log_dual_vector(noise_terms(problem, terms, shares), dual_exponent(problem.p))
        noise = np.zeros(self.nu.size)
        noise[r:] = -(np.sign(nu) * signs)[: log_xi.size] * problem.delta * np.exp(log_xi)
        return Extremal(coefficients, noise, math.exp(log_norm(lost, q)) + self.noise)

    def _leading_terms(self, shares: Shares) -> tuple[Terms, Array]:
        """The terms at t, and as many leading bias terms as the extremal function needs."""
        problem, q = self.problem, dual_exponent(self.problem.s)
        for degree in (exact_degree(problem, self.nu.size - 1), MAX_DEGREE):
            (terms,) = terms_at(problem, degree, np.array([self._log_t]))
            lost = bias_terms(problem, terms, shares)[: degree + 1 - problem.r]
            if q == math.inf:
                partial = np.maximum.accumulate(lost)
            else:
                partial = np.logaddexp.accumulate(q * lost) / q
            enough = np.exp(partial) + self.noise >= (1 - _SHORTFALL) * self.value
            if enough.any():
                return terms, lost[: max(int(enough.argmax()) + 1, shares.lost.size)]
        return terms, lost


@np.errstate(under="ignore")
def worst_case(problem: Problem, nu: ArrayLike) -> WorstCase:
    """Compute a method's largest error over all f with ‖f‖_{s,μ} ≤ 1 and all noise ‖ξ‖_p ≤ δ.

    Parameters
    ----------
    problem : Problem
        The weight, the order r, the class of functions and the noise level.
    nu : array_like
        The method's weights ν_0 … ν_N, for example from `method_weights`.

    Returns
    -------
    WorstCase
        The error `value`, to a relative accuracy of 1e-4, the point `t` where it is reached, and
        its parts `bias` and `noise`.

    Raises
    ------
    ValueError
        If the weights are not a finite sequence, the error is outside the range of float64, or
        the problem is past the limits in ``help(numerics.bounds)``.

    Notes
    -----
    This is the error that Theorem 2.5 bounds. Hölder's inequality is sharp at each t, so it is

        sup_t ‖(1 − ν_k) k^(−μ) g_k(t)‖_s′ + δ‖ν_k g_k(t)‖_p′,

    with g_k = ℓ_k⁽ʳ⁾√w and ν_k = 0 beyond N. The value is computed, not proved; `guaranteed`
    gives a proven bound.

    Examples
    --------
    >>> problem = Problem(alpha=0.5, r=1, mu=3.2, s=2, p=2, delta=1e-5)
    >>> f"{worst_case(problem, np.ones(39)).value:.4e}"
    '1.2516e-03'
    """
    weights = check_sequence(nu, "the weights nu").copy()
    degree = exact_degree(problem, check_integer(weights.size - 1, "N", 0, MAX_LENGTH))
    check_reach(problem)
    shares = Shares.of(weights, problem.r)
    log_t = worst_point(problem, degree, shares)
    (terms,) = terms_at(problem, degree, np.array([log_t]))
    bias, noise = log_parts(problem, terms, shares)
    value = from_log(np.logaddexp(bias, noise), "the worst-case error")
    t = math.exp(log_t) if problem.alpha else 0.0
    return WorstCase(value, t, math.exp(bias), math.exp(noise), problem, weights, log_t)


def error_profile(problem: Problem, degree: int, shares: Shares, log_t: Array) -> Array:
    """The logarithm of a method's worst error at each of these points."""
    return np.array([log_error(problem, at_t, shares) for at_t in terms_at(problem, degree, log_t)])


def worst_point(problem: Problem, degree: int, shares: Shares) -> float:
    """The log t at which a method's error is largest."""
    return locate_peak(
        lambda log_t: error_profile(problem, degree, shares, log_t), scan_points(problem, degree)
    )


def _log_dual_vector(log_x: Array, q: float) -> Array:
    """log y for the unit vector y of the dual norm with Σ x·y = ‖x‖_q."""
    log_y = np.full(log_x.size, -math.inf)
    present = np.isfinite(log_x)
    if present.any() and q == math.inf:
        log_y[log_x.argmax()] = 0.0
    elif present.any():
        relative = log_x[present] - log_x.max()
        log_y[present] = (q - 1) * (relative - log_norm(relative, q))
    return log_y
