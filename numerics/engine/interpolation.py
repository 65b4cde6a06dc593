"""A long weighted sum on a dense grid, from its values at far fewer points.

Up to t = 4κ, where κ = N + (α+1)/2, no term turns or decays faster than the phase 2√(κt)
advances. On a piece of that phase the sum is a short polynomial to within rounding, so the
recurrence is needed only at the nodes of each piece, and at the points outside that range.
"""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from numerics.validation import Array

Horner = Callable[[Array, NDArray[np.intp], Array], Array]

NODES = 24
_PHASE = 8.0  # radians in a piece; interpolation then errs by 2·(8/4)^24/24! = 5e-17
_BLOCK = 16_384
# Chebyshev points cut to 10 bits. With centres and radii of 24 bits, each node is an exact float.
_PLACES = np.round(1024 * np.cos(np.pi * (np.arange(NODES) + 0.5) / NODES)) / 1024
_VANDERMONDE = np.vander(_PLACES)


def horner(table: Array, piece: NDArray[np.intp], s: Array) -> Array:
    """The polynomials in the columns `piece` of `table`, highest power first, at s."""
    total: Array = table[0].take(piece)
    term = np.empty(s.size)
    for row in table[1:]:
        total *= s
        total += row.take(piece, out=term, mode="clip")  # the default mode copies
    return total


def may_interpolate(terms: int, points: int) -> bool:
    """Whether the sum is long enough, and the points many enough, for it to be worth a look."""
    return terms > 4 * NODES and points > 2 * NODES


def interpolate_if_dense(
    evaluate: Callable[[Array], Array],
    t: Array,
    degree: int,
    alpha: float,
    order: int,
    horner_for: Callable[[int], Horner],
) -> Array:
    """`evaluate(t)`, by interpolation where that at least halves the work.

    `horner_for` gives the inner loop for a number of terms × points.
    """
    terms = degree - order + 1
    if not may_interpolate(terms, t.size):
        return evaluate(t)
    kappa = degree + (alpha + 1) / 2
    # Nearer to 0, the power of t in the weight varies faster than the phase, and is singular.
    inside = (t >= ((alpha + order) / 2 + 2 * _PHASE) ** 2 / kappa) & (t <= 4 * kappa)
    points, scale = t[inside], 2 * math.sqrt(kappa) / _PHASE
    if points.size == 0:
        return evaluate(t)
    first, last = (int(np.sqrt(end) * scale) for end in (points.min(), points.max()))
    nodes = NODES * (last - first + 1)
    if nodes * terms + 2 * NODES * points.size > points.size * terms / 2:
        return evaluate(t)

    edges = (np.arange(first, last + 2) / scale) ** 2
    centres, radii = _shortened((edges[1:] + edges[:-1]) / 2), _shortened(np.diff(edges) / 2)
    found = evaluate(np.append(centres + radii * _PLACES[:, None], t[~inside]))
    # The matrix is ill-conditioned, but only the residual matters, and that is one rounding.
    table = np.linalg.solve(_VANDERMONDE, found[:nodes].reshape(NODES, -1))
    loop = horner_for(NODES * points.size)
    for start in range(0, points.size, _BLOCK):
        block = points[start : start + _BLOCK]
        piece = (np.sqrt(block) * scale).astype(np.intp) - first
        block[:] = loop(table, piece, (block - centres.take(piece)) / radii.take(piece))
    if not np.isfinite(points).all():  # the polynomials overflow a little before the sum does
        return evaluate(t)
    values = np.empty(t.size)
    values[inside], values[~inside] = points, found[nodes:]
    return values


def _shortened(values: Array) -> Array:
    return values.astype(np.float32).astype(np.float64)
