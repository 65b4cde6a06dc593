"""A rise, a corner or a peak that takes only a few samples, as after an instrument's response.

A sharp onset can follow it only with fast terms, whose derivatives at its foot are wrong. Here a
smooth gate switches the new curve on, and Hermite functions correct the shape around the gate.
"""

import math
from itertools import product

import numpy as np
from numpy.polynomial.hermite import herm2poly
from numpy.polynomial.hermite_e import poly2herme

from numerics.samples.bases import LOCAL_SIZE, Basis
from numerics.samples.breaks import LEAST_SIDE
from numerics.samples.compression import Compressed
from numerics.samples.evidence import Solution
from numerics.samples.onset import Start
from numerics.samples.priors import Family, Prior
from numerics.samples.search import Search
from numerics.validation import Array

# The prior probability: that of a sharp break, at one of about thirty places.
_ODDS = 3e-4
# As fractions of the range. Below the first, derivatives of high order would overflow; above the
# second, the smooth families follow the rise.
_NARROWEST, _WIDEST = 1e-4, 0.02
# From the first guess to the gate's centre, in widths: a sharp onset lies at the foot of a rise.
_DELAYS = np.linspace(-2, 5, 15)
# The size of the first Hermite function beside the curve's, and of each beside the one before.
_LOCAL_SIZES, _LOCAL_DECAY = np.array([4.0**k for k in range(-4, 2)]), 0.7
# Three neighbours that are all this many σ to one side of the curve are neither noise nor a glitch.
_MISSED = 3.0


def search_rounded(search: Search, start: Start) -> None:
    """Add to `search` the priors with a gate near `start`."""
    times, time = search.likelihood.record.times, start.time
    row = int(np.searchsorted(times, time))
    if not LEAST_SIDE <= row <= times.size - LEAST_SIDE:
        return
    spacing = float(np.diff(times[row - LEAST_SIDE : row + LEAST_SIDE]).mean())
    widths = _WIDEST * 0.5 ** np.arange(0, math.log2(_WIDEST / max(spacing / 2, _NARROWEST)), 0.5)
    # Where the samples crowd, a wide gate would hold most of them, and be no local feature.
    first, last = np.searchsorted(times, time + np.outer([-5, 5], widths))
    widths = widths[last - first < times.size / 4]
    if widths.size:
        curves = start.families(search.likelihood).geometric
        search.climb(_gated(curves, time, widths, 2 if start.earlier else 1))


def missed_peak(data: Compressed, smooth: Solution) -> Start | None:
    """Where three neighbours lie farthest to one side of the smooth curve, if that is far."""
    curve = smooth.basis.design(data.nodes) @ smooth.coefficients.mean
    triples = np.lib.stride_tricks.sliding_window_view(data.values - data.weights * curve, 3)
    misses = np.maximum(triples.min(axis=1), -triples.max(axis=1)) / math.sqrt(smooth.variance)
    # A curve this rough may have followed most of the peak, at the price of the rest.
    missed = misses.max() > _MISSED or smooth.parameters > 1 / _WIDEST
    return Start(float(data.nodes[misses.argmax() + 1]), earlier=1.0) if missed else None


def _gated(curves: Family, time: float, widths: Array, copies: int) -> Family:
    """The curves behind a gate; a second copy of them runs through the whole record."""
    from scipy.linalg import block_diag

    # Column j: the Hermite function H_j(x)·e^(−x²/2)/√(2^j·j!) in the Gaussian's derivatives.
    local = np.zeros((LOCAL_SIZE, LOCAL_SIZE))
    for j, unit in enumerate(np.eye(LOCAL_SIZE)):
        norm = math.sqrt(2**j * math.factorial(j))
        local[: j + 1, j] = poly2herme(herm2poly(unit)) * _LOCAL_DECAY**j / norm

    def build(width: float, delay: float, size: float, *values: float) -> Prior:
        curve = curves.build(*values).trimmed()
        [mode] = curve.basis.modes
        modes = (mode._replace(onset=time + delay * width), mode)[:copies]
        factor = block_diag(np.eye(1), size * local, np.kron(curve.factor, np.eye(copies)))
        return Prior(Basis(modes, curve.basis.size, width), factor)

    scales, _ = curves.shape
    some_widths = range(min(1, widths.size - 1), widths.size, 2)
    starts = product(some_widths, (4, 7, 10), (3,), (scales // 4,), (4,))
    return Family(build, (widths, _DELAYS, _LOCAL_SIZES, *curves.axes), list(starts), _ODDS, time)
