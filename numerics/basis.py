"""Sums and tables of g_k(t) = ℓ_k⁽ʳ⁾(t)√w(t), on plain arrays."""

import itertools
import math
from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import ArrayLike, NDArray

from numerics.engine import direct, recurrence
from numerics.engine.dispatch import choose_engine
from numerics.engine.interpolation import interpolate_if_dense, may_interpolate
from numerics.engine.scaling import Scaled, first_function, first_polynomial, scaled_power
from numerics.validation import (
    Array,
    check_basis_alpha,
    check_integer,
    check_points,
    check_range,
    check_representable,
    float_array,
    real_array,
)

_TILE_POINTS = 4096
_TILE_ROWS = 512  # a tile takes the segments that start within so many rows
_MAX_TABLE = 250_000_000  # 2 GB
_MAX_PAIRS = _MAX_TABLE // 5  # each comes with its indices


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
    series = float_array(coefficients, "coefficients")
    if series.ndim not in (1, 2) or series.size == 0:
        raise ValueError(f"coefficients must be a vector or a matrix, not of shape {series.shape}")
    check_integer(series.shape[-1] - 1, "the degree")
    alpha, order = check_basis_alpha(alpha), check_integer(order, "the order")
    if order or series.ndim == 2:  # otherwise a NaN shows in the sum, and is looked for then
        real_array(series, "coefficients")
    if series.ndim == 1:
        return series_sum(series, t, alpha, order)
    points = check_points(t)
    return _many_series(series, points.ravel(), alpha, order).reshape(len(series), *points.shape)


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
    if points.size and direct.covers(degree, alpha, order, greatest):
        if weighted and may_interpolate(degree - order + 1, points.size):
            return scaled_sum(coefficients, points, alpha, order)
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
            values = _one_series(coefficients, x, alpha, order, first_function, scale)
        return values

    values = interpolate_if_dense(
        evaluate,
        _within_reach(t.ravel(), degree, alpha),
        degree,
        alpha,
        order,
        horner_for=lambda work: choose_engine(work).horner,
    )
    return check_representable(values, "the series").reshape(t.shape)[()]


@np.errstate(all="ignore")
def unweighted_sum(coefficients: Array, t: Array, alpha: float) -> Array:
    """The polynomial Σ c_k ℓ_k(t), for checked arguments; not finite where it overflows."""
    return _one_series(coefficients, t.ravel(), alpha, 0, first_polynomial, 1.0).reshape(t.shape)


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


@np.errstate(under="ignore")
def many_functions(k: NDArray[np.intp], t: Array, alpha: float) -> Array:
    """φ_k(t) for arrays that broadcast, from one pass of the recurrence at each t."""
    try:
        shape = np.broadcast_shapes(k.shape, t.shape)
    except ValueError:
        raise ValueError(
            f"k of shape {k.shape} and t of shape {t.shape} do not broadcast; "
            "for every k at every t, give k[:, None]"
        ) from None
    if math.prod(shape) > _MAX_PAIRS:
        raise ValueError(f"k and t are limited to {_MAX_PAIRS:,} pairs; ask for fewer")
    column = np.broadcast_to(np.arange(t.size).reshape(t.shape), shape).ravel()
    by_column = column.argsort(kind="stable")
    row, column = np.broadcast_to(k, shape).ravel()[by_column], column[by_column]
    values = np.empty(row.size)
    for indices, columns, tile in basis_tiles(int(row.max(initial=0)), t.ravel(), alpha, 0):
        first, stop = column.searchsorted([columns.start, columns.stop])
        rows = row[first:stop]
        held = first + np.flatnonzero((rows >= indices.start) & (rows < indices.stop))
        values[by_column[held]] = tile[row[held] - indices.start, column[held] - columns.start]
    return values.reshape(shape)[()]


def unit_vector(k: int) -> Array:
    """The coefficients of ℓ_k."""
    coefficients = np.zeros(k + 1)
    coefficients[k] = 1.0
    return coefficients


@np.errstate(under="ignore")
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
                recurrence.advance(state, segment.steps, rows)
                rows *= weight.mantissa
                rows *= amplitude.mantissa[segment.span, None]
                with np.errstate(over="ignore"):
                    np.ldexp(rows, amplitude.exponent[segment.span, None] + state.exponent, rows)
            check_representable(tile, "the weighted derivative")
            yield slice(first + order, stop + order), columns, tile


def _check_origin(least: float, alpha: float) -> None:
    if alpha < 0 and least == 0:
        raise ValueError("for alpha < 0 the weight is infinite at t = 0; take t > 0")


def _within_reach(t: Array, degree: int, alpha: float) -> Array:
    """Clip t where each term is below 1e-700, so that no coefficient can lift it above 0."""
    _check_origin(t.min(initial=1.0), alpha)
    return np.minimum(t, 8 * (degree + alpha) + 5000)


@np.errstate(under="ignore")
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
