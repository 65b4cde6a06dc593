"""Any number of samples, reduced to about a thousand that give the same likelihood.

On a short panel every basis function is a polynomial of degree below `_NODES`, to high accuracy.
For those, the sum of squares over the panel's samples equals a sum over the nodes of the Gauss
rule of the samples' own discrete measure, plus a remainder that no curve can change.
Correlated noise also needs the products of neighbouring residuals, which reduce in the same way.

The rule is found as in Golub and Welsch, Math. Comp. 23, 1969, but with a QR factorisation in
place of the three-term recurrence, which repeated times would break.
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
# This many samples at each end are nodes as they are, so that each can be tested.
END_ROWS = 3
# In steps from an end, and what gives the slope there and its excess over the first step's slope.
_PROBES, _SLOPE_AND_BEND = np.array([0, 1 / 8, 1]), np.array([[-8, 8, 0], [-7, 8, -1]])


class _Panel(NamedTuple):
    """Its residuals are frame·(values − weights·f(nodes), 1); the frame's last column is fixed."""

    nodes: Array
    weights: Array
    values: Array
    remainder: float
    lagged: Array  # Σ_i frame[i]ᵀ·frame[i + 1]
    ends: Array  # the frame's first and last rows


@dataclass(frozen=True)
class Compressed:
    """Σ ((y − f(u))/σ)² over `count` samples, as Σ (values − weights·f(nodes))² + remainder."""

    nodes: Array
    weights: Array
    values: Array
    remainder: float
    count: int
    # probe_weights·f(probes) is the slope at each end, then the bend at each, in σ per step.
    probes: Array
    probe_weights: Array
    panels: list[_Panel]

    def whitened(self, correlation: float) -> tuple[Array, Array, float]:
        """R, v and c such that |v − R·weights·f(nodes)|² + c is χ² under AR(1) noise.

        For residuals z, (1 − ρ²)·χ² = (1 + ρ²)·Σ z_i² − 2ρ·Σ z_i·z_(i+1) − ρ²·(z_1² + z_n²).
        """
        from scipy.linalg import cholesky, solve_triangular

        size, rho = self.nodes.size, correlation
        form = np.diag((1 + rho**2) * np.append(np.ones(size), self.remainder))
        ends = np.zeros((len(self.panels), 2, size + 1))
        start = 0
        for panel, placed in zip(self.panels, ends, strict=True):
            own = np.append(start + np.arange(panel.nodes.size), size)
            form[np.ix_(own, own)] -= rho * (panel.lagged + panel.lagged.T)
            placed[:, own] = panel.ends
            start += panel.nodes.size
        across, outer = ends[:-1, 1].T @ ends[1:, 0], np.array([ends[0, 0], ends[-1, 1]])
        form = (form - rho * (across + across.T) - rho**2 * outer.T @ outer) / (1 - rho**2)
        root = cholesky(form[:-1, :-1], check_finite=False)
        shift = solve_triangular(root, form[:-1, -1], trans="T", check_finite=False)
        return root, root @ self.values + shift, max(float(form[-1, -1] - shift @ shift), 0.0)


class Record:
    """Samples at the sorted times u in [0, 1], with the panels that were compressed so far.

    They are `worth` so many independent readings; by default, one each.
    """

    def __init__(self, u: Array, y: Array, sigma: Array, worth: float | None = None) -> None:
        self.columns, self.times, self.worth = (u, y, sigma), np.unique(u), worth or u.size
        gaps = np.diff(self.times)
        steps = np.minimum([gaps[:3].mean(), gaps[-3:].mean()], np.median(gaps)) * [1, -1]
        self._probes = (u[[0, -1]] + np.outer(_PROBES, steps)).ravel()
        self._panels: dict[tuple[int, int], _Panel] = {}

    def compress(self, onset: float | None = None) -> Compressed:
        """For curves that are smooth, except at or very near `onset`."""
        u, _, sigma = self.columns
        spans = list(pairwise(_panel_starts(u, onset)))
        for span in set(spans) - set(self._panels):
            self._panels[span] = _compress_panel(*(c[slice(*span)] for c in self.columns))
        panels = [self._panels[span] for span in spans]
        return Compressed(
            np.concatenate([panel.nodes for panel in panels]),
            np.concatenate([panel.weights for panel in panels]),
            np.concatenate([panel.values for panel in panels]),
            sum(panel.remainder for panel in panels),
            u.size,
            self._probes,
            np.kron(_SLOPE_AND_BEND, np.diag(1 / sigma[[0, -1]])),
            panels,
        )


def _panel_starts(u: Array, onset: float | None) -> list[int]:
    """Equal panels, halved again and again near the start and the onset, where terms are fast."""
    halves = 0.5 ** np.arange(MAX_OCTAVES) / _PANELS
    edges = [np.arange(_PANELS) / _PANELS, halves]
    if onset is not None:
        # Halving stops at a stretch of raw samples, within which the onset is free to move.
        row = int(np.searchsorted(u, onset))
        reach = _NODES * 2 ** np.arange((u.size // (_PANELS * _NODES)).bit_length() + 1)
        edges += [u[np.clip(row + np.r_[-reach, 0, reach], 0, u.size - 1)], onset + halves]
    ends = min(END_ROWS, u.size), max(u.size - END_ROWS, 0), u.size
    starts = sorted({*np.searchsorted(u, np.concatenate(edges)).tolist(), *ends})
    # A dense cluster resolves finer detail than its panel's polynomials could hold.
    longest = min(max(2 * u.size // _PANELS, _NODES), _LONGEST_PANEL)
    return [i for start, stop in pairwise(starts) for i in range(start, stop, longest)] + [u.size]


def _compress_panel(u: Array, y: Array, sigma: Array) -> _Panel:
    weights, values = 1 / sigma, y / sigma
    if u.size <= _NODES:
        return _panel(u, weights, values, np.eye(u.size, u.size + 1))
    centre, radius = (u[0] + u[-1]) / 2, (u[-1] - u[0]) / 2
    x = (u - centre) / (radius or 1.0)
    polynomials = np.linalg.qr(weights[:, None] * chebvander(x, _NODES - 1)).Q
    nodes, rotation = np.linalg.eigh(polynomials.T @ (x[:, None] * polynomials))
    cardinal = polynomials @ rotation
    projected = values @ cardinal
    frame = np.column_stack([cardinal, values - cardinal @ projected])
    return _panel(centre + radius * nodes, weights @ cardinal, projected, frame)


def _panel(nodes: Array, weights: Array, values: Array, frame: Array) -> _Panel:
    remainder = float(np.sum(frame[:, -1] ** 2))
    return _Panel(nodes, weights, values, remainder, frame[:-1].T @ frame[1:], frame[[0, -1]])
