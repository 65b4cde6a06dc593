"""Derivatives from noisy Laguerre coefficients: the paper's method, with its error bound."""

import math
import warnings
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from numerics.basis import basis_tiles
from numerics.discrepancy import choose_level, last_significant, noise_floor
from numerics.engine.scaling import log_root_weight
from numerics.norms import dual_exponent, lp_norm, wiener_norm
from numerics.problem import Problem
from numerics.series import LaguerreSeries
from numerics.summation import summation_weights
from numerics.validation import (
    AccuracyWarning,
    Array,
    check_alpha,
    check_exponent,
    check_integer,
    check_points,
    check_positive,
)

_OUTWARD = 1 + 1e-9  # so that rounding alone cannot refute a class on whose edge the data lie
_DEFAULT_METHOD = "hann"


@dataclass(frozen=True, eq=False)
class Recovery:
    """The sum (1.3) of noisy coefficients, and what is known about its error; see `recover`."""

    series: LaguerreSeries
    weights: Array  # ν_0 … ν_N
    method: str
    delta: float  # as given, or else estimated from the last coefficients
    p: float
    _problem: Problem | None  # for f/norm; None if the guarantee does not apply
    _norm: float
    _knows_noise: bool  # whether delta was given, or read from a level floor

    @property
    def N(self) -> int:
        """The last index used."""
        return self.series.degree

    def derivative(self, t: ArrayLike, order: int = 1) -> Array:
        """f⁽ʳ⁾(t). Warns where the noise, magnified by 1/√w or by the order, may exceed it."""
        points, derived = check_points(t), self.series.deriv(order)
        values = derived(points)
        typical = lp_norm(derived.coefficients) * math.exp(-math.lgamma(derived.alpha + 1) / 2)
        # Near 0 the weight magnifies nothing.
        far = points > derived.alpha + 1
        noise = self.noise_bound(points[far], order)
        lost = points[far][noise > np.maximum(np.abs(values[far]), typical)]
        if lost.size:
            _warn(
                f"the noise, magnified by 1/√w, may exceed derivative {order} at {lost.size} "
                f"point(s), the first t = {lost.min():g}; accuracy holds for the weighted value"
            )
        if self._problem is None and self._knows_noise:  # with a guarantee, the band shows it
            self._warn_if_order_is_lost(points[~far], order, derived)
        return values

    def guaranteed(self, order: int = 1) -> float | None:
        """A bound on sup |error of f⁽ʳ⁾|·√w by Theorem 2.5; None if that does not apply."""
        order = check_integer(order, "the order")
        if self._problem is None:
            return None
        from numerics.bounds.explicit import guaranteed, guaranteed_for_values

        if order == 0:
            return self._norm * guaranteed_for_values(self._problem, self.weights)
        return self._norm * guaranteed(replace(self._problem, r=order), self.weights)

    def band(self, t: ArrayLike, order: int = 1) -> Array:
        """The half-width guaranteed/√w(t), within which f⁽ʳ⁾(t) lies; infinite where w is 0."""
        bound = self.guaranteed(order)
        if bound is None:
            raise ValueError("there is no guarantee and so no band; give delta, mu and norm")
        with np.errstate(over="ignore"):
            width = np.exp(math.log(bound) - log_root_weight(check_points(t), self.series.alpha))
        return np.maximum(width, np.finfo(float).tiny)  # for a large α it can underflow

    def noise_bound(self, t: ArrayLike, order: int = 1) -> Array:
        """δ‖ν_k ℓ_k⁽ʳ⁾(t)‖_p′, the most that the noise moves f⁽ʳ⁾(t). Truncation comes on top."""
        points, order = check_points(t), check_integer(order, "the order")
        if self.delta == 0 or not self.weights[order:].any():
            return np.zeros(points.shape)[()]
        # The weighted basis vanishes at 0 with w. This near 0 the polynomials have not moved.
        flat = np.maximum(points.ravel(), 1e-15 / (self.N + 1))
        weighted = _basis_norm(self.weights, flat, self.series.alpha, order, dual_exponent(self.p))
        with np.errstate(over="ignore", divide="ignore"):
            plain = np.exp(np.log(weighted) - log_root_weight(flat, self.series.alpha))
        # Where the weighted basis underflows, no finite bound is known.
        return (self.delta * np.where(weighted > 0, plain, np.inf)).reshape(points.shape)[()]

    def _warn_if_order_is_lost(self, near: Array, order: int, derived: LaguerreSeries) -> None:
        """Hold the noise against the largest value near 0, so that a zero raises no alarm."""
        size = np.abs(derived(np.linspace(0, derived.alpha + 1, 17))).max()
        lost = near[self.noise_bound(near, order) > size]
        if lost.size:
            _warn(
                f"the noise may exceed derivative {order} at {lost.size} point(s), the first "
                f"t = {lost.min():g}; ask for a lower order, or give more accurate coefficients"
            )


def recover(
    coefficients: ArrayLike,
    alpha: float = 0.0,
    *,
    delta: float | None = None,
    mu: float | None = None,
    norm: float = 1.0,
    s: float = 2.0,
    p: float = 2.0,
    order: int = 1,
    method: str | ArrayLike | None = None,
    N: int | None = None,
    rho: float = 0.5,
) -> Recovery:
    """Sum c_0, c_1, …, whose error is at most `delta` in ℓ_p, so that derivatives are accurate.

    With `delta` and `mu`, and ‖f‖_{s,μ} ≤ `norm`, N follows the paper's rule for δ/norm and
    the error has a guaranteed bound. Without either, N is read from the data and there is none.
    `order` is the highest derivative wanted. `method` is a name or weights ν_0 … ν_N; by default
    it is `hann`, or `fourier` if the coefficients end before damping is due.

    >>> exact = 0.5 ** np.arange(1, 201)  # of e^(−t), whose norm for μ = 5 is 158
    >>> noise = 1e-9 * np.random.default_rng(0).uniform(-1, 1, 200)
    >>> result = recover(exact + noise, delta=1e-8, mu=5, norm=250)
    >>> print(result.N, f"{result.derivative(1.0):.6f} ± {result.band(1.0):.0e}")
    122 -0.367879 ± 3e-05
    """
    data = LaguerreSeries(coefficients, check_alpha(alpha))
    order, norm = check_integer(order, "the order"), check_positive(norm, "the norm bound")
    s, p = check_exponent(s, "s"), check_exponent(p, "p")
    delta = None if delta is None else check_positive(delta, "delta")
    mu = None if mu is None else check_positive(mu, "mu")
    if N is not None and check_integer(N, "N", max(order, 1)) > data.degree:
        raise ValueError(f"N = {N} is past the last coefficient, c_{data.degree}; lower N")
    if data.degree < max(order, 1):
        raise ValueError(
            f"the coefficients end at c_{data.degree}; give them to c_{max(order, 1)} at least"
        )
    problem = None
    if delta is not None and mu is not None:
        if delta >= norm:
            raise ValueError(f"delta = {delta:g} drowns a function of norm {norm:g}; check both")
        problem = Problem(data.alpha, max(order, 1), mu, s, p, delta / norm)

    if method is not None and not isinstance(method, str):
        name, nu = "custom", _own_weights(method, N, data.degree)
    elif problem is not None:
        name, nu = _weights_by_rule(problem, data.degree, method, N, rho)
    else:
        name, nu = _weights_from_data(data, delta, p, order, method, N, rho)

    if problem is not None and not _fits_class(data.coefficients, problem, norm):
        problem = None
    knows_noise = True
    if delta is None:
        sigma, knows_noise = noise_floor(data.coefficients)
        delta = sigma * _spread(data.degree + 1, p)
    nu.flags.writeable = False
    series = LaguerreSeries(nu * data.coefficients[: nu.size], data.alpha)
    return Recovery(series, nu, name, delta, p, problem, norm, knows_noise)


def _own_weights(method: ArrayLike, N: int | None, last: int) -> Array:
    nu = summation_weights(method, np.size(method) - 1 if N is None else N)
    if nu.size > last + 1:
        raise ValueError(f"there are {nu.size} weights for {last + 1} coefficients; give fewer")
    return nu


def _weights_by_rule(
    problem: Problem, last: int, method: str | None, N: int | None, rho: float
) -> tuple[str, Array]:
    from numerics.bounds import guaranteed, method_weights
    from numerics.bounds.terms import OPTIMAL_FACTOR

    if N is None:
        # In logarithms first, since the rule refuses a level past the library's limit.
        is_far_beyond = -math.log(problem.delta) / problem.balance > math.log(last) + 1e-9
        if is_far_beyond or problem.truncation_level() > last:
            _warn(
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


def _weights_from_data(
    data: LaguerreSeries,
    delta: float | None,
    p: float,
    order: int,
    method: str | None,
    N: int | None,
    rho: float,
) -> tuple[str, Array]:
    if method == "optimal":
        raise ValueError("the method optimal is built for a class; give both delta and mu")
    name, c = method or _DEFAULT_METHOD, data.coefficients
    if N is not None:
        return name, summation_weights(name, N, rho)
    floor = noise_floor(c)
    sigma = floor.sigma if floor.reached else 0.0
    if delta is not None:
        stated = delta / _spread(c.size, p)
        if sigma > 3 * stated:  # more than the scatter of the estimate explains
            _warn(
                f"the coefficients level off at {sigma:.2g} each, more than delta = {delta:g} "
                "allows; N was chosen for that level, so check delta"
            )
        sigma = max(sigma, stated)
    elif not floor.reached:
        _warn(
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


def _spread(count: int, p: float) -> float:
    """About ‖ξ‖_p/σ for `count` normal errors of size σ; the largest is near √(2 ln count)."""
    largest = math.sqrt(2 * math.log(2 * count))
    if p > 100:
        return largest
    moment = math.sqrt(2) * (math.gamma((p + 1) / 2) / math.sqrt(math.pi)) ** (1 / p)
    return float(min(moment, largest) * count ** (1 / p))


def _fits_class(coefficients: Array, problem: Problem, norm: float) -> bool:
    """False, with a warning, if the data refute the stated δ, μ and norm: |ξ_k| ≤ δ for any p."""
    shrunk = np.maximum(np.abs(coefficients) / _OUTWARD - problem.delta * norm, 0)
    try:
        least = wiener_norm(shrunk, problem.mu, problem.s)
    except ValueError:  # it overflows
        least = np.finfo(float).max
    if least > norm:
        _warn(
            f"the coefficients need a norm of at least {least:.3g}, not {norm:g}, so there is no "
            "guarantee; raise the norm bound or delta, lower mu, or leave mu out"
        )
    return least <= norm


def _basis_norm(nu: Array, t: Array, alpha: float, order: int, q: float) -> Array:
    """‖ν_k ℓ_k⁽ʳ⁾(t)√w(t)‖ in ℓ_q over k, at each t, without holding the whole table."""
    total = np.zeros(t.size)
    for indices, columns, tile in basis_tiles(nu.size - 1, t, alpha, order):
        sizes = np.vstack((total[columns], np.abs(nu[indices, None] * tile)))
        largest = np.maximum(sizes.max(axis=0), np.finfo(float).tiny)
        total[columns] = largest * np.linalg.norm(sizes / largest, ord=q, axis=0)
    return total


def _warn(message: str) -> None:
    warnings.warn(message, AccuracyWarning, stacklevel=3)
