"""Sums and tables of g_k(t) = ℓ_k⁽ʳ⁾(t)√w(t), on plain arrays."""

import itertools
from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import ArrayLike

from numerics.engine import recurrence
from numerics.engine.dispatch import choose_engine
from numerics.engine.interpolation import interpolate_if_dense
from numerics.engine.scaling import Scaled, first_function, first_polynomial, scaled_power
from numerics.validation import (
    Array,
    check_basis_alpha,
    check_integer,
    check_points,
    check_representable,
    real_array,
)

_TILE_POINTS = 4096
_TILE_ROWS = 512  # a tile takes the segments that start within so many rows
_MAX_TABLE = 250_000_000  # 2 GB


def weighted_sum(
    coefficients: ArrayLike, t: ArrayLike, alpha: float = 0.0, order: int = 0
) -> Array:
    """Σ c_k ℓ_k⁽ʳ⁾(t)√w(t), for one series or for a matrix with a series in each row.

    The result has the shape of t, after an axis of series if there is one. Beside it the
    memory is O(N + points).

    >>> weighted_sum([[1, 0], [0, 1]], [0.0, 1.0]).round(4)
    array([[1.    , 0.6065],
           [1.    , 0.    ]])
    """
    return scaled_sum(real_array(coefficients, "coefficients"), check_points(t), alpha, order, 1.0)


def scaled_sum(series: Array, points: Array, alpha: float, order: int, scale: float) -> Array:
    if series.ndim not in (1, 2) or series.size == 0:
        raise ValueError(f"coefficients must be a vector or a matrix, not of shape {series.shape}")
    degree = check_integer(series.shape[-1] - 1, "the degree")
    alpha, order = check_basis_alpha(alpha), check_integer(order, "the order")
    if series.ndim == 1:
        with np.errstate(over="ignore", invalid="ignore"):
            values = interpolate_if_dense(
                lambda x: _one_series(series, x, alpha, order, first_function, scale),
                _within_reach(points.ravel(), degree, alpha),
                degree,
                alpha,
                order,
                horner_for=lambda work: choose_engine(work).horner,
            )
        check_representable(values, "the series")
    else:
        values = _many_series(series, points.ravel(), alpha, order)
    return values.reshape(series.shape[:-1] + points.shape)[()]


def unweighted_sum(coefficients: Array, t: Array, alpha: float) -> Array:
    """The polynomial Σ c_k ℓ_k(t), for checked arguments; not finite where it overflows."""
    return _one_series(coefficients, t.ravel(), alpha, 0, first_polynomial, 1.0).reshape(t.shape)


def weighted_basis(degree: int, t: ArrayLike, alpha: float = 0.0, order: int = 0) -> Array:
    """The table of ℓ_k⁽ʳ⁾(t)√w(t) for k = 0 … degree, of shape (degree + 1, *t.shape).

    >>> weighted_basis(3, 0.0, order=1).round(12)
    array([ 0., -1., -2., -3.])
    """
    degree, points = check_integer(degree, "the degree"), check_points(t)
    alpha, order = check_basis_alpha(alpha), check_integer(order, "the order")
    if (degree + 1) * points.size > _MAX_TABLE:
        raise ValueError(f"the table is limited to {_MAX_TABLE:,} entries; ask for fewer points")
    table = np.zeros((degree + 1, points.size))
    for indices, columns, tile in basis_tiles(degree, points.ravel(), alpha, order):
        table[indices, columns] = tile
    return table.reshape(degree + 1, *points.shape)


def basis_tiles(
    degree: int, t: Array, alpha: float, order: int
) -> Iterator[tuple[slice, slice, Array]]:
    """The non-zero rows of the table in pieces of bounded size: (indices, points, values)."""
    if order > degree or t.size == 0:
        return
    t = _within_reach(t, degree, alpha)
    amplitude = recurrence.amplitudes(degree, alpha, order)
    plan = recurrence.segments(degree - order + 1, alpha + order, t.max())
    groups = [list(g) for _, g in itertools.groupby(plan, lambda s: s.span.start // _TILE_ROWS)]
    for start in range(0, t.size, _TILE_POINTS):
        columns = slice(start, start + _TILE_POINTS)
        weight = first_function(t[columns], alpha)
        steps = recurrence.walk(plan, t[columns], weight.exponent)
        for group in groups:
            first, stop = group[0].span.start, group[-1].span.stop
            tile = np.empty((stop - first, weight.mantissa.size))
            for segment, state in itertools.islice(steps, len(group)):
                rows = tile[segment.span.start - first : segment.span.stop - first]
                recurrence.advance(state, segment.damping, segment.gain, rows)
                rows *= weight.mantissa
                rows *= amplitude.mantissa[segment.span, None]
                with np.errstate(over="ignore"):
                    np.ldexp(rows, amplitude.exponent[segment.span, None] + state.exponent, rows)
            check_representable(tile, "the weighted derivative")
            yield slice(first + order, stop + order), columns, tile


def _within_reach(t: Array, degree: int, alpha: float) -> Array:
    """Clip t where each term is below 1e-700, so that no coefficient can lift it above 0."""
    if alpha < 0 and not t.all():
        raise ValueError("for alpha < 0 the weight is infinite at t = 0; take t > 0")
    return np.minimum(t, 8 * (degree + alpha) + 5000)


def _many_series(coefficients: Array, t: Array, alpha: float, order: int) -> Array:
    values = np.zeros((len(coefficients), t.size))
    sizes = np.abs(coefficients).max(axis=0)
    for indices, columns, tile in basis_tiles(sizes.size - 1, t, alpha, order):
        with np.errstate(over="ignore", invalid="ignore"):
            if indices.start == order:
                np.matmul(coefficients[:, indices], tile, out=values[:, columns])
            else:
                values[:, columns] += coefficients[:, indices] @ tile
            # Reading the result again is a large share of the cost, so do it only in doubt.
            if sizes.sum() * max(tile.max(), -tile.min()) > 1e300:
                check_representable(values[:, columns], "the series")
    return values


def _one_series(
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
    plan = recurrence.segments(degree - order + 1, alpha + order, t.max())
    multipliers = [_common_exponent(terms, segment.span) for segment in plan]
    engine = choose_engine((degree - order + 1) * t.size)

    def sum_block(block: slice) -> None:
        factor = first(t[block], alpha)
        steps = recurrence.walk(plan, t[block], factor.exponent)
        with np.errstate(over="ignore", invalid="ignore"):
            for (segment, state), (scaled, shift) in zip(steps, multipliers, strict=True):
                part = engine.advance_and_sum(state, segment, scaled)
                part *= factor.mantissa
                values[block] += np.ldexp(part, state.exponent + shift)

    engine.run(sum_block, t.size)
    return values


def _common_exponent(terms: Scaled, span: slice) -> tuple[Array, int]:
    mantissa, exponent = terms.mantissa[span], terms.exponent[span]
    shift = int(exponent[mantissa != 0].max()) if mantissa.any() else 0
    return np.ldexp(mantissa, exponent - shift), shift
