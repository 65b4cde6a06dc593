"""Evaluate a costly smooth function at many points in little time and memory."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np
from numpy.polynomial.chebyshev import chebpts1, chebvander

from numerics.samples.compression import MAX_OCTAVES
from numerics.validation import Array

# Points evaluated at a time, so that a design matrix stays in the cache.
_BLOCK = 2_048
# Up to this many points, a table would have about as many nodes.
_DIRECT = 10_000
# No basis function has more than four zeros on one of these panels; with 20 nodes the highest
# degree is then right to 1e-8 of its size, and the degrees that carry a fit to rounding.
_NODES = chebpts1(20)
_GRADED = 0.5 ** np.arange(0, MAX_OCTAVES + 10, 1 / 8)


def evaluate(function: Callable[[Array], Array], u: Array, onsets: Sequence[float] = ()) -> Array:
    """function(u), whose first axis runs over u; many points in [0, 1] are interpolated.

    The function may break at `onsets`, which lie close together if it is fast after them.
    """
    inside = (u >= 0) & (u <= 1)
    if np.count_nonzero(inside) <= _DIRECT:
        return _in_blocks(function, u)
    origins = [0.0, min(onsets, default=0.0), max(onsets, default=0.0)]
    # A rounded onset is fast on both sides.
    graded = np.add.outer(origins, np.r_[_GRADED, -_GRADED])
    edges = np.union1d(np.linspace(0, 1, 257), [*onsets, *graded.flat])
    interpolated = _interpolate(function, u[inside], edges[(edges >= 0) & (edges <= 1)])
    values = np.empty((u.size, *interpolated.shape[1:]))
    values[inside] = interpolated
    values[~inside] = _in_blocks(function, u[~inside])
    return values


def _interpolate(function: Callable[[Array], Array], u: Array, edges: Array) -> Array:
    occupied, panel = np.unique(np.searchsorted(edges[1:], u), return_inverse=True)
    radii = np.diff(edges)[occupied] / 2
    centres = edges[occupied] + radii
    table = _in_blocks(function, (centres[:, None] + np.outer(radii, _NODES)).ravel())
    degree = _NODES.size - 1
    coefficients = np.linalg.solve(
        chebvander(_NODES, degree), table.reshape(occupied.size, _NODES.size, -1)
    )
    x = (u - centres[panel]) / radii[panel]
    values = [
        np.einsum("pk,pkv->pv", chebvander(x[block], degree), coefficients[panel[block]])
        for block in _blocks(u.size)
    ]
    return np.concatenate(values).reshape(u.size, *table.shape[1:])


def _in_blocks(function: Callable[[Array], Array], u: Array) -> Array:
    return np.concatenate([function(u[block]) for block in _blocks(u.size)])


def _blocks(size: int) -> Iterator[slice]:
    """Slices that cover range(size); an empty range gets one, which gives a result its shape."""
    return (slice(start, start + _BLOCK) for start in range(0, max(size, 1), _BLOCK))
