"""One function or one series: the choice of a path, and the scaled sum that always works."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from numerics.engine import direct, recurrence
from numerics.engine.dispatch import choose_engine
from numerics.engine.interpolation import interpolate_if_dense, may_interpolate
from numerics.engine.scaling import Scaled, first_function, first_polynomial, scaled_power
from numerics.validation import Array, check_range, check_representable, real_array


def one_function(k: int, t: ArrayLike, alpha: float) -> Array:
    """φ_k, by the quickest way that is accurate. It checks t."""
    if isinstance(t, float | int) and t >= 0 and direct.covers(k, alpha, 0, t):
        value = direct.function_at(k, float(t), alpha)
        if value is not None:
            return np.float64(value)
    points, least, greatest = check_range(t)
    if points.size <= direct.SCIPY_POINTS and direct.covers(k, alpha, 0, greatest):
        _check_origin(least, alpha)
        return direct.function(k, points, alpha)
    return series_sum(unit_vector(k), points, alpha, 0)


def series_sum(
    coefficients: Array, t: ArrayLike, alpha: float, order: int, weighted: bool = True
) -> Array:
    """One series, with or without √w, by the quickest way that is accurate. It checks t."""
    degree = coefficients.size - 1
    if isinstance(t, float | int) and t >= 0 and direct.covers(degree, alpha, order, t):
        value = direct.sum_at(coefficients.tolist(), float(t), alpha, order, weighted)
        if value is not None:
            return np.float64(value)
    points, least, greatest = check_range(t)
    if weighted:
        _check_origin(least, alpha)
    dense = weighted and may_interpolate(degree - order + 1, points.size)
    if points.size and not dense and direct.covers(degree, alpha, order, greatest):
        values = direct.series(coefficients, points.ravel(), alpha, order, weighted)
        if values is not None:
            return values.reshape(points.shape)[()]
    if weighted:
        return scaled_sum(coefficients, points, alpha, order)
    values = unweighted_sum(coefficients, points, alpha)
    return check_representable(values, "the unweighted value", "use weighted values")[()]


@np.errstate(all="ignore")
def scaled_sum(
    coefficients: Array, t: Array, alpha: float, order: int, scale: float = 1.0
) -> Array:
    """The weighted sum over scale^r, at checked points, for any size of the arguments."""
    degree = real_array(coefficients, "coefficients").size - 1

    def evaluate(x: Array) -> Array:
        values = None
        if scale == 1 and x.size and direct.covers(degree, alpha, order, x.max()):
            values = direct.series(coefficients, x, alpha, order, weighted=True)
        if values is None:
            values = recurrence_sum(coefficients, x, alpha, order, first_function, scale)
        return values

    values = interpolate_if_dense(
        evaluate,
        within_reach(t.ravel(), degree, alpha),
        degree,
        alpha,
        order,
        horner_for=lambda work: choose_engine(work).horner,
    )
    return check_representable(values, "the series").reshape(t.shape)[()]


@np.errstate(all="ignore")
def unweighted_sum(coefficients: Array, t: Array, alpha: float) -> Array:
    """The polynomial Σ c_k ℓ_k(t), for checked arguments; not finite where it overflows."""
    values, x = None, t.ravel()
    if x.size and direct.covers(coefficients.size - 1, alpha, 0, x.max()):
        values = direct.series(coefficients, x, alpha, 0, weighted=False)
    if values is None:
        values = recurrence_sum(coefficients, x, alpha, 0, first_polynomial, 1.0)
    return values.reshape(t.shape)


def unit_vector(k: int) -> Array:
    """The coefficients of ℓ_k."""
    coefficients = np.zeros(k + 1)
    coefficients[k] = 1.0
    return coefficients


def _check_origin(least: float, alpha: float) -> None:
    if alpha < 0 and least == 0:
        raise ValueError("for alpha < 0 the weight is infinite at t = 0; take t > 0")


def within_reach(t: Array, degree: int, alpha: float) -> Array:
    """Clip t where each term is below 1e-700, so that no coefficient can lift it above 0."""
    _check_origin(t.min(initial=1.0), alpha)
    return np.minimum(t, 8 * (degree + alpha) + 5000)


def recurrence_sum(
    coefficients: Array,
    t: Array,
    alpha: float,
    order: int,
    first: Callable[[Array, float], Scaled],
    scale: float,
) -> Array:
    """Σ c_k G_m p_m(t) times `first`, which is φ₀ for a weighted sum and ℓ₀ for a plain one."""
    values = np.zeros(t.size)
    if t.size == 0 or not coefficients[order:].any():
        return values
    degree = int(np.flatnonzero(coefficients)[-1])
    amplitude = recurrence.amplitudes(degree, alpha, order)
    mantissa, exponent = np.frexp(coefficients[order : degree + 1])
    unit = scaled_power(scale, -order)
    terms = Scaled(
        mantissa * amplitude.mantissa * unit.mantissa, exponent + amplitude.exponent + unit.exponent
    )
    plan = recurrence.segments(degree - order + 1, alpha + order, np.abs(t).max())
    multipliers = [_common_exponent(terms, segment.span) for segment in plan]
    engine = choose_engine((degree - order + 1) * t.size)

    def sum_block(block: slice) -> None:
        factor, total = first(t[block], alpha), np.zeros(t[block].size)
        steps = recurrence.walk(plan, t[block], factor.exponent)
        for (segment, state), (scaled, shift) in zip(steps, multipliers, strict=True):
            part = engine.advance_and_sum(state, segment, scaled)
            part *= factor.mantissa
            total += np.ldexp(part, state.exponent + shift)
        values[block] = total

    engine.run(sum_block, t.size)
    return values


def _common_exponent(terms: Scaled, span: slice) -> tuple[Array, int]:
    mantissa, exponent = terms.mantissa[span], terms.exponent[span]
    shift = int(exponent[mantissa != 0].max()) if mantissa.any() else 0
    return np.ldexp(mantissa, exponent - shift), shift
