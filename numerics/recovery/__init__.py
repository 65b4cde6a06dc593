"""Derivatives from noisy Laguerre coefficients: the paper's method, with its error bound.

Start with `recover`. `weight_choice` picks its weights, and `discrepancy` reads N from the data.
"""

import math
from dataclasses import astuple, dataclass, fields, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from numerics.basis import basis_tiles
from numerics.engine.errors import add_padded, scatter
from numerics.engine.scaling import log_root_weight, scaled_power
from numerics.expansion import Expansion
from numerics.norms import dual_exponent, wiener_norm
from numerics.problem import Problem
from numerics.recovery.discrepancy import last_significant, noise_floor
from numerics.recovery.weight_choice import (
    noise_norm_factor,
    own_weights,
    weights_by_rule,
    weights_from_data,
)
from numerics.series import LaguerreSeries
from numerics.validation import (
    Array,
    check_alpha,
    check_exponent,
    check_integer,
    check_points,
    check_positive,
    warn,
)

_OUTWARD = 1 + 1e-9  # so that rounding alone cannot refute a class on whose edge the data lie
_PICKLE_VERSION = 2


@dataclass(frozen=True, eq=False, repr=False)
class Recovery:
    """The result of `recover`: the sum (1.3) of noisy coefficients, and bounds on its error.

    It may be pickled and kept. The pickle holds a version number and plain numbers and text.

    Attributes
    ----------
    series : LaguerreSeries
        The sum Σ ν_k c_k ℓ_k, with the α and the scale of the data.
    weights : ndarray
        The weights ν_0 … ν_N of the summation method.
    method : str
        The name of that method, or "custom".
    delta, p : float
        The ℓ_p norm of the noise, as given or as estimated, and its exponent.

    Examples
    --------
    >>> result = recover(0.5 ** np.arange(1, 201), delta=1e-8, mu=5, norm=250)  # e^(−t)
    >>> result
    <Recovery: method='hann', N=122, alpha=0.0, delta=1e-08, p=2, with a guarantee>
    """

    series: LaguerreSeries
    weights: Array
    method: str
    delta: float
    p: float
    _problem: Problem | None  # for f/norm; None if the guarantee does not apply
    _norm: float

    @property
    def N(self) -> int:
        """The last index used."""
        return self.series.degree

    def derivative(self, t: ArrayLike, order: int = 1) -> Array:
        """The recovered derivative f⁽ʳ⁾(t).

        Parameters
        ----------
        t : array_like
            Finite points t ≥ 0.
        order : int
            The order r of the derivative; 0 means f itself.

        Returns
        -------
        ndarray
            The values, in the shape of `t`.

        Raises
        ------
        ValueError
            If a point or the order is out of range, or a value exceeds the range of float64.

        Warns
        -----
        AccuracyWarning
            Where the noise and the truncation, magnified by 1/√w or by the order, leave no digit.

        Examples
        --------
        >>> result = recover(0.5 ** np.arange(1, 201), delta=1e-8, mu=5, norm=250)  # e^(−t)
        >>> result.derivative([0.0, 1.0], order=2).round(6)
        array([1.      , 0.367879])
        """
        return self.series.deriv(order)._values(t, f"derivative {order}")

    def guaranteed(self, order: int = 1) -> float | None:
        """A bound on the supremum over t of |error of f⁽ʳ⁾(t)|·√w(t/scale).

        It is Theorem 2.5 with an explicit constant, and for order 0 follows from |ℓ_k|√w ≤ 1. The
        rounding in evaluating the sum is not part of it.

        Parameters
        ----------
        order : int
            The order r of the derivative; 0 means f itself.

        Returns
        -------
        float or None
            None unless `recover` was given δ and μ, and the coefficients fit the stated class.

        Raises
        ------
        ValueError
            If μ does not exceed r + 1 − 1/s.

        Examples
        --------
        >>> result = recover(0.5 ** np.arange(1, 201), delta=1e-8, mu=5, norm=250)  # e^(−t)
        >>> print(f"{result.guaranteed(order=1):.0e}")
        2e-05
        """
        order = check_integer(order, "the order")
        if self._problem is None:
            return None
        from numerics.bounds.explicit import guaranteed, guaranteed_for_values

        if order == 0:
            return self._norm * guaranteed_for_values(self._problem, self.weights)
        bound = self._norm * guaranteed(replace(self._problem, r=order), self.weights)
        return float(self._per_unit_of_t(bound, order))

    def band(self, t: ArrayLike, order: int = 1) -> Array:
        """The half-width of the band around `derivative(t, order)` that holds the true f⁽ʳ⁾(t).

        Parameters
        ----------
        t : array_like
            Finite points t ≥ 0.
        order : int
            The order r of the derivative; 0 means f itself.

        Returns
        -------
        ndarray
            `guaranteed(order)`/√w(t/scale), in the shape of `t`. It is infinite where w is 0.

        Raises
        ------
        ValueError
            If there is no guarantee for this order, or a point is out of range.

        Examples
        --------
        >>> result = recover(0.5 ** np.arange(1, 201), delta=1e-8, mu=5, norm=250)  # e^(−t)
        >>> bool(abs(result.derivative(1.0) + np.exp(-1)) < result.band(1.0) < 1e-4)
        True
        """
        bound = self.guaranteed(order)
        if bound is None:
            raise ValueError("there is no guarantee and so no band; give delta, mu and norm")
        x = check_points(self.series._in_units(t))
        with np.errstate(over="ignore"):
            width = np.exp(math.log(bound) - log_root_weight(x, self.series.alpha))
        return np.maximum(width, np.finfo(float).tiny)  # for a large α it can underflow

    def noise_bound(self, t: ArrayLike, order: int = 1) -> Array:
        """The most that noise of norm δ can move f⁽ʳ⁾(t). The truncation error comes on top.

        By Hölder's inequality it is δ times the ℓ_p′ norm of the terms ν_k ℓ_k⁽ʳ⁾(t).

        Parameters
        ----------
        t : array_like
            Finite points t ≥ 0.
        order : int
            The order r of the derivative; 0 means f itself.

        Returns
        -------
        ndarray
            The bounds, in the shape of `t`; infinite where t is too far out to compute one.

        Raises
        ------
        ValueError
            If a point or the order is out of range.

        Examples
        --------
        >>> recover(np.zeros(5), delta=0.5, p=1, method="fourier", N=4).noise_bound(0.0).round(9)
        np.float64(2.0)
        """
        points, order = check_points(self.series._in_units(t)), check_integer(order, "the order")
        if self.delta == 0 or not self.weights[order:].any():
            return np.zeros(points.shape)[()]
        # The weighted basis vanishes at 0 with w. This near 0 the polynomials have not moved.
        flat = np.maximum(points.ravel(), 1e-15 / (self.N + 1))
        weighted = _basis_norm(self.weights, flat, self.series.alpha, order, dual_exponent(self.p))
        with np.errstate(over="ignore", divide="ignore"):
            plain = np.exp(np.log(weighted) - log_root_weight(flat, self.series.alpha))
        # Where the weighted basis underflows, no finite bound is known.
        bound = self.delta * np.where(weighted > 0, plain, np.inf)
        return self._per_unit_of_t(bound, order).reshape(points.shape)[()]

    def __repr__(self) -> str:
        series = self.series
        scale = f", scale={series.scale}" if series.scale != 1 else ""
        guarantee = "with" if self._problem else "without"
        return (
            f"<Recovery: method={self.method!r}, N={self.N}, alpha={series.alpha}{scale}, "
            f"delta={self.delta:.3g}, p={self.p:g}, {guarantee} a guarantee>"
        )

    def __getstate__(self) -> dict[str, Any]:
        series, problem = self.series, self._problem
        return {
            "version": _PICKLE_VERSION,
            "coefficients": series.coefficients.tolist(),
            "alpha": series.alpha,
            "scale": series.scale,
            "weights": self.weights.tolist(),
            "method": str(self.method),
            "delta": float(self.delta),
            "p": self.p,
            "problem": None if problem is None else astuple(problem),
            "norm": self._norm,
            "errors": series._estimate.samples.tolist(),
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "version" not in state:  # the first releases stored the fields under their own names
            values = [state[field.name] for field in fields(self)]
        elif state["version"] <= _PICKLE_VERSION:
            values = [
                LaguerreSeries(state["coefficients"], state["alpha"], scale=state["scale"]),
                np.array(state["weights"]),
                *(state[name] for name in ("method", "delta", "p")),
                None if state["problem"] is None else Problem(*state["problem"]),
                state["norm"],
            ]
        else:
            raise ValueError(
                "this Recovery was pickled by a later laguerre-diff; upgrade to open it"
            )
        Recovery.__init__(self, *values)
        self.weights.flags.writeable = False
        if "errors" in state:
            self.series._carry(np.array(state["errors"]))
        else:  # the earlier states know only the noise
            sigma = _noise_of_each(self.delta, self.p, self.N)
            self.series._carry(_noise_samples(self.series, self.weights, sigma))

    def _per_unit_of_t(self, bound: Array | float, order: int) -> Array:
        """A bound on a derivative in t/scale, as one on the derivative in t."""
        unit = scaled_power(self.series.scale, -order)
        with np.errstate(over="ignore", under="ignore"):
            scaled = np.ldexp(bound * unit.mantissa, unit.exponent)
        return np.asarray(np.maximum(scaled, np.finfo(float).tiny))  # 0 would be no bound


def recover(
    coefficients: ArrayLike | LaguerreSeries,
    alpha: float | None = None,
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
    """Sum noisy Laguerre coefficients so that the derivatives of the sum are accurate.

    This is the paper's method (1.3): c_k is multiplied by a weight ν_k, and the sum ends at N.
    Given both `delta` and `mu`, N follows the rule of Theorem 2.5 for δ/norm, and the error has a
    guaranteed bound. Otherwise N is read from the data by the discrepancy principle, and there is
    no guarantee.

    Parameters
    ----------
    coefficients : array_like or LaguerreSeries
        The noisy c_0, c_1, …. A series brings its α and its scale. Derivatives, bands and
        guarantees are then in its t, while `delta` and `norm` still measure its coefficients.
    alpha : float, optional
        The exponent α ≥ 0 of the weight. By default it is that of the series, or 0 for an array.
    delta : float, optional
        A bound on the ℓ_p norm of the errors in the coefficients. By default it is estimated: from
        the `coefficient_error` of an `Expansion`, and otherwise from the last coefficients.
    mu : float, optional
        The smoothness μ of f, which must exceed max(order, 1) + 1 − 1/s.
    norm, s : float
        State that the ℓ_s norm of max(1, k)^μ c_k is at most `norm`, for the exact coefficients.
    p : float
        The exponent of the norm of the noise. Like `s`, it lies between 1 and inf.
    order : int
        The highest derivative that is wanted.
    method : str or array_like, optional
        "fourier", "vallee-poussin", "hann", "optimal" (which needs `delta` and `mu`), or your own
        weights ν_0 … ν_N. The default is "hann", or "fourier" if the coefficients end so early
        that damping would not help.
    N : int, optional
        Your own last index, instead of the chosen one.
    rho : float
        The share 0 < ρ < 1 of the sum that "vallee-poussin" and "hann" leave undamped: ν_k = 1 up
        to k = ⌊ρN⌋.

    Returns
    -------
    Recovery
        With the methods `derivative`, `guaranteed`, `band` and `noise_bound`.

    Raises
    ------
    ValueError
        If an argument is out of range, `alpha` is not that of the series, `delta` is not below
        `norm`, or the coefficients end before `N` or `order`.

    Warns
    -----
    AccuracyWarning
        If the coefficients end before the N of the rule, contradict `delta` or `norm`, or never
        level off into noise when `delta` is to be estimated; and if `rho` is not used.

    Examples
    --------
    >>> exact = 0.5 ** np.arange(1, 201)  # of e^(−t), whose norm for μ = 5 is 158
    >>> noise = 1e-9 * np.random.default_rng(0).uniform(-1, 1, 200)
    >>> result = recover(exact + noise, delta=1e-8, mu=5, norm=250)
    >>> print(result.N, f"{result.derivative(1.0):.6f} ± {result.band(1.0):.0e}")
    122 -0.367879 ± 3e-05
    """
    data = _as_series(coefficients, alpha)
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
    if delta is None and isinstance(data, Expansion) and data.coefficient_error > 0:
        # That estimate is in ℓ₂, and Hölder's inequality carries it to ℓ_p.
        delta = data.coefficient_error * (data.degree + 1) ** max(1 / p - 1 / 2, 0)

    _warn_if_unused(rho, method)
    if method is not None and not isinstance(method, str):
        name, nu = "custom", own_weights(method, N, data.degree)
    elif problem is not None:
        name, nu = weights_by_rule(problem, data.degree, method, N, rho)
    else:
        name, nu = weights_from_data(data, delta, p, order, method, N, rho)

    if problem is not None and not _fits_class(data.coefficients, problem, norm):
        problem = None
    if delta is None:
        sigma = noise_floor(data.coefficients).sigma
        delta = sigma * noise_norm_factor(data.degree + 1, p)
    else:
        sigma = _noise_of_each(delta, p, nu.size - 1)
    nu.flags.writeable = False
    return Recovery(_summed(data, nu, sigma), nu, name, delta, p, problem, norm)


def _summed(data: LaguerreSeries, nu: Array, sigma: float) -> LaguerreSeries:
    """The sum (1.3). Its error is the noise, the signal that it drops, and what the data lack."""
    c = data.coefficients
    series = LaguerreSeries(nu * c[: nu.size], data.alpha, scale=data.scale)
    last, samples = last_significant(c, sigma), _noise_samples(series, nu, sigma)
    dropped = add_padded(c, -series.coefficients)[: last + 1]
    samples = add_padded(samples, np.tile(dropped, (len(samples), 1)))
    if last >= data.degree - 1:  # the signal outlasts the data, even if every other c_k is 0
        samples = add_padded(samples, data._estimate.samples)
    return series._carry(samples)


def _noise_samples(series: LaguerreSeries, nu: Array, sigma: float) -> Array:
    """Rounding and noise, with one more term for the signal that the noise can hide past N."""
    return add_padded(series._estimate.samples, scatter(sigma * np.append(nu, 1)))


def _noise_of_each(delta: float, p: float, N: int) -> float:
    """The root mean square over c_0 … c_N, if all the noise lies there."""
    return float(delta / (N + 1) ** min(1 / p, 1 / 2))


def _warn_if_unused(rho: float, method: str | ArrayLike | None) -> None:
    damps = method is None or (isinstance(method, str) and method not in ("fourier", "optimal"))
    if rho != 0.5 and not damps:
        warn("rho is not used by this method; leave it out, or choose vallee-poussin or hann")


def _as_series(given: ArrayLike | LaguerreSeries, alpha: float | None) -> LaguerreSeries:
    if not isinstance(given, LaguerreSeries):
        return LaguerreSeries(given, 0.0 if alpha is None else check_alpha(alpha))
    if alpha is not None and check_alpha(alpha) != given.alpha:
        raise ValueError(
            f"the series has alpha = {given.alpha}, not {alpha}; leave alpha out, or give "
            f"series.convert({alpha})"
        )
    check_alpha(given.alpha)
    return given


def _fits_class(coefficients: Array, problem: Problem, norm: float) -> bool:
    """False, with a warning, if the data refute the stated δ, μ and norm: |ξ_k| ≤ δ for any p."""
    shrunk = np.maximum(np.abs(coefficients) / _OUTWARD - problem.delta * norm, 0)
    try:
        least = wiener_norm(shrunk, problem.mu, problem.s)
    except ValueError:  # it overflows
        least = np.finfo(float).max
    if least > norm:
        warn(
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
