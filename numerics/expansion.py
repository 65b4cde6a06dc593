"""The Laguerre series of a function that can be evaluated anywhere."""

import math
import warnings
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from numerics.basis import basis_tiles, weighted_sum
from numerics.engine.panels import (
    FittedRule,
    Head,
    NotFinite,
    Samples,
    fit_rule,
    has_weight,
    times_root_weight,
)
from numerics.norms import lp_norm
from numerics.quadrature import gauss_laguerre
from numerics.series import LaguerreSeries
from numerics.validation import (
    AccuracyWarning,
    Array,
    check_basis_alpha,
    check_integer,
    check_positive,
    check_representable,
    float_array,
)

_MAX_DEGREE = 20_000  # the rule has seven nodes a coefficient, so the time is quadratic
_FINEST = 1e-14  # a smaller tolerance would chase the rounding of f
_SETTLED = 1e-9  # Gauss rules that differ by less have converged, up to the noise of f
_EXPLAINED = 1e-6  # a formula that cancels moves the coefficients by about √ε
_POOR_FIT = 0.1  # a series that misses this share of ‖f‖ is no approximation to it


class Expansion(LaguerreSeries):
    """A LaguerreSeries that knows how well it stands for its function. Both are estimates."""

    __slots__ = ("_coefficient_error", "_error")

    def __init__(
        self,
        coefficients: ArrayLike,
        alpha: float,
        error: float,
        coefficient_error: float,
        *,
        scale: float = 1.0,
    ) -> None:
        super().__init__(coefficients, alpha, scale=scale)
        self._error, self._coefficient_error = error, coefficient_error

    @property
    def error(self) -> float:
        """‖f − series‖ in L_{2,w}, over t/scale: the terms left out and the error of those kept."""
        return self._error

    @property
    def coefficient_error(self) -> float:
        """The error of the coefficients in ℓ₂, from quadrature and rounding; it errs high."""
        return self._coefficient_error


def expand(
    f: Callable[[Array], ArrayLike],
    degree: int,
    alpha: float = 0.0,
    *,
    scale: float = 1.0,
    tolerance: float = 1e-12,
) -> Expansion:
    """The series of the vectorised `f` up to `degree` (at most 20,000), by adaptive quadrature.

    f is sampled until the coefficients are right to `tolerance` times ‖f‖. It may have jumps,
    kinks, fast components and an integrable singularity at 0, where it is never called. An
    AccuracyWarning says if the tolerance is not met, or if the series misses a tenth of f.

    >>> series = expand(lambda t: np.exp(-t), 40)
    >>> series.coefficients[:3].round(12), series.error < 1e-12
    (array([0.5  , 0.25 , 0.125]), True)
    """
    if not callable(f):
        raise ValueError("f must be a function of t; for samples use fit_samples")
    degree, alpha = check_integer(degree, "the degree", 0, _MAX_DEGREE), check_basis_alpha(alpha)
    scale = check_positive(scale, "scale")
    tolerance = max(check_positive(tolerance, "tolerance"), _FINEST)

    def sample(x: Array) -> Array:
        values = float_array(f(x.ravel() * scale), "the values of f")
        if values.shape not in ((), (x.size,)):
            raise ValueError(f"f must return one value for each t, not an array of {values.shape}")
        return np.broadcast_to(values, x.size).reshape(x.shape)

    with np.errstate(all="ignore"):
        try:
            rule = fit_rule(sample, degree, alpha, tolerance)
        except NotFinite as failure:
            raise ValueError(
                f"the values of f must be finite, but are not at t = {failure.args[0] * scale:.6g}"
            ) from None
        check_representable(rule.samples.values, "f√w")
        coefficients, converged = _project(rule, degree, alpha), rule.error <= tolerance * rule.size
        smooth = None if converged else _smooth_rule(sample, rule, coefficients, alpha)
        if smooth:
            rule, coefficients = smooth, _project(smooth, degree, alpha)
        elif rule.head.error >= rule.size > 0:
            raise ValueError(
                "f has no Laguerre coefficients: f(t)·t^alpha has no integral at t = 0; raise alpha"
            )
        check_representable(coefficients, "a coefficient")
        norm, missed, place = _distance(rule, coefficients, alpha)
    # Rounding moves φ_k by about √k units in the last place, and the weight by about α.
    doubt = rule.error + 2.0**-51 * math.sqrt(degree + alpha**2 + 25) * rule.size

    if smooth:
        _warn(
            f"below t = {rule.worst * scale:.1g}, f is too rough to integrate, as when its formula "
            "loses digits. The series and its estimates take f to be smooth there"
        )
    elif not converged:
        _warn(
            f"its coefficients are in doubt by {doubt:.1e}, where ‖f‖ = {norm:.1e}. Near t = "
            f"{rule.worst * scale:.3g}, f is singular, noisy, or grows or oscillates too fast"
        )
    elif math.isinf(missed):
        _warn("‖f‖ is infinite, so no series comes close to f in L₂; the coefficients are right")
    elif missed > _POOR_FIT * norm:
        remedy = "Raise the degree"
        if rule.head.power < -0.01 and rule.head.t < 1e-6:  # a large α keeps the samples from 0
            remedy = "f is unbounded at t = 0: raise the degree or alpha"
        elif place * (degree + 1) < 0.1:  # within the first wave of every ℓ_k
            remedy = f"What it misses lies near t = 0: try scale={place * scale:.0e}"
        _warn(f"degree {degree} misses {min(missed / norm, 1):.0%} of ‖f‖. {remedy}")
    return Expansion(coefficients, alpha, math.hypot(missed, doubt), doubt, scale=scale)


def _warn(reason: str) -> None:
    warnings.warn(f"the expansion has not converged: {reason}", AccuracyWarning, stacklevel=3)


def _smooth_rule(
    f: Callable[[Array], Array], failed: FittedRule, coefficients: Array, alpha: float
) -> FittedRule | None:
    """A Gauss rule, if that converges and explains why the fitted rule did not.

    A formula like (1 − cos t)/t² is mere rounding near 0. A Gauss rule keeps away from there.
    """
    degree, rules = coefficients.size - 1, []
    for multiple in (2, 4):
        gauss = gauss_laguerre(multiple * max(degree + 1, 128), alpha)
        if failed.worst > gauss.nodes[0]:
            return None
        kept = has_weight(gauss.nodes, alpha)
        t = gauss.nodes[kept]
        values = np.nan_to_num(f(t), posinf=0, neginf=0)  # the fitted rule has judged those
        samples = Samples(t, gauss.plain_weights[kept], times_root_weight(values, t, alpha))
        head = Head(0.0, 0.0)  # a Gauss rule leaves nothing below it
        rules.append(failed._replace(samples=samples, head=head, worst=t[0]))
    coarse, fine = (_project(rule, degree, alpha) for rule in rules)
    size, change, shift = np.hypot.reduce([fine, fine - coarse, fine - coefficients], axis=1)
    if change <= _SETTLED * size and shift <= max(3 * failed.error, _EXPLAINED * size):
        return rules[1]._replace(error=change, size=size)
    return None


def _project(rule: FittedRule, degree: int, alpha: float) -> Array:
    """⟨f, ℓ_k⟩ = ∫ f√w · φ_k dt. The part below the lowest panel is one more node."""
    head = rule.head
    below = head.t, head.t / (head.power + (alpha + 1)), head.value
    t, weights, values = map(np.append, rule.samples, below)
    coefficients, summands = np.zeros(degree + 1), weights * values
    t, summands = t[summands != 0], summands[summands != 0]
    for indices, columns, tile in basis_tiles(degree, t, alpha, 0):
        tile *= summands[columns]
        coefficients[indices] += tile.sum(axis=1)  # pairwise, and the same on any BLAS
    return coefficients


def _distance(rule: FittedRule, coefficients: Array, alpha: float) -> tuple[float, float, float]:
    """‖f‖, ‖f − series‖, and the median t of the difference."""
    t, weights, values = rule.samples
    series = weighted_sum(coefficients, np.append(t, rule.head.t or t[0]), alpha)
    residual = np.sqrt(weights) * (values - series[:-1])
    norm, missed = (
        math.hypot(lp_norm(terms), _head_distance(rule.head, start, alpha), rule.beyond)
        for terms, start in ((np.sqrt(weights) * values, 0.0), (residual, series[-1]))
    )
    order = t.argsort()
    so_far = np.hypot.accumulate(np.abs(residual[order]))
    return norm, missed, t[order[so_far.searchsorted(so_far[-1] / math.sqrt(2))]]


def _head_distance(head: Head, series: float, alpha: float) -> float:
    """‖f − series‖ below `head.t`, where the series is constant; both values carry √w."""
    p, a = head.power, alpha + 1
    if head.value and 2 * head.steepest + a <= 0:
        return math.inf
    # The distance of the series from the mean of f, and that of f from its mean.
    offset = (series - head.value * (a / (p + a))) / math.sqrt(a)
    spread = head.value and head.value * p / (p + a) / math.sqrt(2 * p + a)
    return math.sqrt(head.t) * math.hypot(offset, spread)
