"""Sums and tables of g_k(t) = ℓ_k⁽ʳ⁾(t)√w(t), on plain arrays."""

import itertools
from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike, NDArray

from numerics.engine import recurrence
from numerics.engine.scaling import first_function
from numerics.engine.sums import series_sum, within_reach
from numerics.validation import (
    Array,
    check_basis_alpha,
    check_integer,
    check_pairs,
    check_points,
    check_representable,
    float_array,
    real_array,
)

_TILE_POINTS = 4096
_TILE_ROWS = 512  # a tile takes the segments that start within so many rows
_MAX_TABLE = 250_000_000  # 2 GB


def weighted_sum(
    coefficients: ArrayLike, t: ArrayLike, alpha: float = 0.0, order: int = 0
) -> Array:
    """The weighted derivative Σ c_k ℓ_k⁽ʳ⁾(t)√w(t) of one series or of many, by (1.7) and (1.8).

    Parameters
    ----------
    coefficients : array_like
        c_0 … c_N with N ≤ 100,000, or a matrix with one series in each row.
    t : array_like
        Finite points t ≥ 0, or t > 0 if α < 0.
    alpha : float
        The exponent α of the weight w(t) = t^α e^(−t), with −1 < α ≤ 1,000.
    order : int
        The order r of the derivative.

    Returns
    -------
    ndarray
        The values in the shape of `t`, after an axis of series if there is one. Beside the
        result, the memory used is O(N + points).

    Raises
    ------
    ValueError
        If an argument is out of range or not finite, or a value exceeds the range of float64.

    Examples
    --------
    >>> weighted_sum([[1, 0], [0, 1]], [0.0, 1.0]).round(4)
    array([[1.    , 0.6065],
           [1.    , 0.    ]])
    """
    series = float_array(coefficients, "coefficients", linear=True)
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


@np.errstate(under="ignore")
def many_functions(k: NDArray[np.intp], t: Array, alpha: float) -> Array:
    """φ_k(t) for arrays that broadcast, from one pass of the recurrence at each t."""
    shape = check_pairs(k, t)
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


@np.errstate(under="ignore")
def weighted_basis(degree: int, t: ArrayLike, alpha: float = 0.0, order: int = 0) -> Array:
    """The table of the weighted derivatives ℓ_k⁽ʳ⁾(t)√w(t) for k = 0 … degree, by (1.7).

    Parameters
    ----------
    degree : int
        The last index, at most 100,000.
    t : array_like
        Finite points t ≥ 0, or t > 0 if α < 0.
    alpha : float
        The exponent α of the weight w(t) = t^α e^(−t), with −1 < α ≤ 1,000.
    order : int
        The order r of the derivative.

    Returns
    -------
    ndarray
        Of shape (degree + 1, *t.shape).

    Raises
    ------
    ValueError
        If an argument is out of range, the table would have over 250 million entries, or a value
        exceeds the range of float64.

    Examples
    --------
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
    t = within_reach(t, degree, alpha)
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
            # Checking the result is costly, so it is done only if an overflow is possible.
            if sizes.sum() * max(tile.max(), -tile.min()) > 1e300:
                check_representable(values[:, columns], "the series")
    return values
