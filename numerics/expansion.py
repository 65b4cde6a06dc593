"""The Laguerre series of a function that can be evaluated anywhere."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from numerics.basis import basis_tiles, weighted_sum
from numerics.engine.errors import add_padded, scatter
from numerics.engine.panels import (
    FittedRule,
    Head,
    NotFinite,
    Samples,
    fit_rule,
    has_weight,
    times_root_weight,
)
from numerics.engine.sampling import values_at
from numerics.norms import lp_norm
from numerics.quadrature import gauss_laguerre
from numerics.series import LaguerreSeries, State
from numerics.validation import (
    Array,
    check_basis_alpha,
    check_integer,
    check_positive,
    check_representable,
    warn,
)

_MAX_DEGREE = 20_000  # the rule has seven nodes a coefficient, so the time is quadratic
_FINEST = 1e-14  # a smaller tolerance would chase the rounding of f
_SETTLED = 1e-9  # Gauss rules that differ by less have converged, up to the noise of f
_EXPLAINED = 1e-6  # a formula that cancels moves the coefficients by about √ε
_POOR_FIT = 0.1  # a series that misses this share of ‖f‖ is no approximation to it


class Expansion(LaguerreSeries):
    """The result of `expand`: a `LaguerreSeries` with two estimates of its error.

    Its derivatives, integrals and sums are plain series, whose warnings still count both.

    Parameters
    ----------
    coefficients, alpha, scale
        As for `LaguerreSeries`.
    error : float
        An estimate of ‖f − series‖ in L_{2,w}: the terms left out and the error of those kept.
    coefficient_error : float
        An estimate of the error of the coefficients in ℓ₂, from quadrature and rounding.

    Examples
    --------
    >>> series = expand(lambda t: np.exp(-t), 5)
    >>> print(f"{series.error:.1e}", series.coefficient_error < 1e-12)
    9.0e-03 True
    """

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
        self._carry_errors()

    def __setstate__(self, state: State) -> None:
        super().__setstate__(state)
        if not self._carried:
            self._carry_errors()

    def _carry_errors(self) -> None:
        """Spread each error evenly: one over the terms kept, the other over the next few."""
        counts = self.degree + 1, self.degree // 8 + 4
        sizes = self._coefficient_error / counts[0] ** 0.5, self._error / counts[1] ** 0.5
        self._carry(add_padded(self._estimate.samples, scatter(np.repeat(sizes, counts))))

    @property
    def error(self) -> float:
        """An estimate of ‖f − series‖ in L_{2,w}, taken in t/scale; infinite if ‖f‖ is."""
        return self._error

    @property
    def coefficient_error(self) -> float:
        """An estimate, usually too high, of the error of the coefficients in ℓ₂."""
        return self._coefficient_error

    def __repr__(self) -> str:
        errors = f"error={self._error:.1e}, coefficient_error={self._coefficient_error:.1e}"
        return f"Expansion({self._arguments()}, {errors})"


def expand(
    f: Callable[[Array], ArrayLike],
    degree: int,
    alpha: float = 0.0,
    *,
    scale: float = 1.0,
    tolerance: float = 1e-12,
) -> Expansion:
    """The Laguerre series of a function, with c_k = ⟨f, ℓ_k⟩ from adaptive Lobatto quadrature.

    Parameters
    ----------
    f : callable
        A real function of t. It is called with arrays, or point by point if it fails on an array.
        It may have jumps, kinks, decay rates of 1e9 and more, and a power or a logarithm at 0, as
        long as f·w has an integral.
    degree : int
        The last index N, at most 20,000.
    alpha : float
        The exponent of the weight w(t) = t^α e^(−t), with −1 < α ≤ 1,000.
    scale : float
        The unit in which the basis and the weight take t. Choose the time over which f changes.
    tolerance : float
        The error allowed in the coefficients, in ℓ₂ and relative to ‖f‖. Less than 1e-14 counts
        as 1e-14.

    Returns
    -------
    Expansion
        The series, with the estimates `error` and `coefficient_error`.

    Raises
    ------
    ValueError
        If an argument is out of range, f is not finite where it matters, or f·w has no integral.

    Warns
    -----
    AccuracyWarning
        If the tolerance is not met, with the t at fault; or if the series misses a tenth of ‖f‖,
        with advice on the degree or the scale.

    Notes
    -----
    f is called from t/scale = 1e-13, or lower if it is singular, out to where √w underflows, and
    never at 0. It may be NaN at either end where f√w is negligible.

    The first samples are up to 0.03·√t apart, so a narrower spike can go unseen. So can a faint
    power at 0, under other terms, that makes ‖f‖ infinite or nearly so. Where f·w is steeper than
    t^(−0.95) at 0, f must follow a single power: a sum of two close ones misses the tolerance.
    A formula that cancels near 0, like (1 − cos t)/t², is integrated by a Gauss rule, with a
    warning.

    Examples
    --------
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
        return values_at(f, x.ravel() * scale, "f").reshape(x.shape)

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
    error = rule.error + 2.0**-51 * math.sqrt(degree + alpha**2 + 25) * rule.size

    if smooth:
        _warn(
            f"below t = {rule.worst * scale:.1g}, f is too rough to integrate, as when its formula "
            "loses digits. The series and its estimates take f to be smooth there"
        )
    elif not converged:
        _warn(
            f"its coefficients are in doubt by {error:.1e}, where ‖f‖ = {norm:.1e}. Near t = "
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
    return Expansion(coefficients, alpha, math.hypot(missed, error), error, scale=scale)


def _warn(reason: str) -> None:
    warn(f"the expansion has not converged: {reason}")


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
