"""Any number of samples, reduced to about a thousand that give the same likelihood.

On a short panel every basis function is a polynomial of degree below `_NODES`, to high accuracy.
For those, the sum of squares over the panel's samples equals a sum over the nodes of the Gauss
rule of the samples' own discrete measure, plus a remainder that no curve can change.
"""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.polynomial.chebyshev import chebvander

from numerics.validation import Array

_NODES = 12
_PANELS = 64
# Bounds the memory of one panel's factorisation.
_LONGEST_PANEL = 50_000
# Nothing faster than 2^130 ≈ 1e39 over the range is modelled.
MAX_OCTAVES = 130


@dataclass(frozen=True)
class Compressed:
    """Σ ((y − f(u))/σ)² over `count` samples, as Σ (values − weights·f(nodes))² + remainder."""

    nodes: Array
    weights: Array
    values: Array
    remainder: float
    count: int
    # Points between the first few and the last few samples, and 1/σ there.
    probes: Array
    probe_weights: Array


class _Panel(NamedTuple):
    nodes: Array
    weights: Array
    values: Array
    remainder: float


def compress(u: Array, y: Array, sigma: Array) -> Compressed:
    """Compress samples at the sorted times u in [0, 1]."""
    panels = [
        _compress_panel(u[start:stop], y[start:stop], sigma[start:stop])
        for start, stop in pairwise(_panel_starts(u))
    ]
    probes = _probes(u)
    return Compressed(
        np.concatenate([panel.nodes for panel in panels]),
        np.concatenate([panel.weights for panel in panels]),
        np.concatenate([panel.values for panel in panels]),
        sum(panel.remainder for panel in panels),
        u.size,
        probes,
        1 / np.interp(probes, u, sigma),
    )


def _probes(u: Array) -> Array:
    times = np.unique(u)
    gaps = np.diff(times)
    steps = np.minimum(gaps, np.median(gaps)) / 2
    return np.concatenate([times[:4] + steps[:4], times[-4:] - steps[-4:]])


def _panel_starts(u: Array) -> list[int]:
    """Equal panels, with the first halved again and again, since fast decays live there."""
    edges = np.concatenate([np.arange(_PANELS), 0.5 ** np.arange(1, MAX_OCTAVES)]) / _PANELS
    starts = sorted({*np.searchsorted(u, edges).tolist(), u.size})
    # A dense cluster resolves finer detail than its panel's polynomials could hold.
    longest = min(max(2 * u.size // _PANELS, _NODES), _LONGEST_PANEL)
    return [i for start, stop in pairwise(starts) for i in range(start, stop, longest)] + [u.size]


def _compress_panel(u: Array, y: Array, sigma: Array) -> _Panel:
    weights, values = 1 / sigma, y / sigma
    if u.size <= _NODES:
        return _Panel(u, weights, values, 0.0)
    centre, radius = (u[0] + u[-1]) / 2, (u[-1] - u[0]) / 2
    x = (u - centre) / (radius or 1.0)
    # Golub–Welsch, with QR in place of the Lanczos recurrence, which repeated times break.
    polynomials = np.linalg.qr(weights[:, None] * chebvander(x, _NODES - 1)).Q
    nodes, rotation = np.linalg.eigh(polynomials.T @ (x[:, None] * polynomials))
    cardinal = polynomials @ rotation
    projected = values @ cardinal
    remainder = float(np.sum((values - cardinal @ projected) ** 2))
    return _Panel(centre + radius * nodes, weights @ cardinal, projected, remainder)
