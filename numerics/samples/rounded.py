"""A rise, a corner or a peak that takes only a few samples, as after an instrument's response.

A sharp onset can follow it only with fast terms, whose derivatives at its foot are wrong. Here a
smooth gate switches the new curve on, and Hermite functions correct the shape around the gate.
"""

import math
from itertools import product

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from numerics.samples.bases import LOCAL_SIZE, Basis
from numerics.samples.breaks import LEAST_SIDE
from numerics.samples.compression import Compressed
from numerics.samples.evidence import Likelihood, Solution
from numerics.samples.onset import Start
from numerics.samples.priors import Family, Prior, prior_families
from numerics.samples.search import Search
from numerics.validation import Array

# The prior probability: that of a sharp break, at one of about a hundred places.
_ODDS = 1e-4
# As fractions of the range. Below the first, derivatives of high order would overflow; above the
# second, the smooth families follow the rise.
_NARROWEST, _WIDEST = 1e-4, 0.02
# From the first guess to the gate's centre, in widths: a sharp onset lies at the foot of a rise.
_DELAYS = np.linspace(-2, 5, 15)
# The size of the first Hermite function beside the curve's, and of each beside the one before.
_LOCAL_SIZES, _LOCAL_DECAY = np.array([4.0**k for k in range(-4, 2)]), 0.7
# Three neighbours that are all this many σ to one side of the curve are neither noise nor a glitch.
_MISSED = 3.0


def search_rounded(
    search: Search, likelihood: Likelihood, times: Array, start: Start | None, smooth: Solution
) -> None:
    """Add to `search` a gate near the sharp `start`, or else where the `smooth` curve misses."""
    time = start.time if start else _missed_peak(likelihood.data, smooth)
    row = int(np.searchsorted(times, time or 0.0))
    if time is None or not LEAST_SIDE <= row <= times.size - LEAST_SIDE:
        return
    spacing = float(np.diff(times[row - LEAST_SIDE : row + LEAST_SIDE]).mean())
    widths = _WIDEST * 0.5 ** np.arange(0, math.log2(_WIDEST / max(spacing / 2, _NARROWEST)), 0.5)
    # Where the samples crowd, a wide gate would hold most of them, and be no local feature.
    first, last = np.searchsorted(times, time + np.outer([-5, 5], widths))
    widths = widths[last - first < times.size / 4]
    if widths.size:
        curves = prior_families(times[row:] - time, likelihood.data).geometric
        family = _gated(curves, time, widths, on_a_curve=start is None or start.on_a_curve)
        search.climb(family, likelihood.near(time))


def _missed_peak(data: Compressed, smooth: Solution) -> float | None:
    curve = smooth.basis.design(data.nodes) @ smooth.coefficients.mean
    triples = sliding_window_view(data.values - data.weights * curve, 3)
    misses = np.maximum(triples.min(axis=1), -triples.max(axis=1))
    if misses.max() > _MISSED * math.sqrt(smooth.variance):
        return float(data.nodes[misses.argmax() + 1])
    if smooth.parameters < 1 / _WIDEST:
        return None
    # A curve this rough may have followed the peak, at the price of the rest.
    inner = data.nodes[LEAST_SIDE:-LEAST_SIDE]
    return float(inner[np.abs(smooth.basis.design(inner, 2) @ smooth.coefficients.mean).argmax()])


def _gated(curves: Family, time: float, widths: Array, on_a_curve: bool) -> Family:
    from scipy.linalg import block_diag

    copies = 2 if on_a_curve else 1

    def build(width: float, delay: float, size: float, *values: float) -> Prior:
        curve = curves.build(*values).trimmed()
        [mode] = curve.basis.modes
        modes = (mode._replace(onset=time + delay * width), mode)[:copies]
        local = np.append(1, size * _LOCAL_DECAY ** np.arange(LOCAL_SIZE))
        factor = block_diag(np.diag(local), np.kron(curve.factor, np.eye(copies)))
        return Prior(Basis(modes, curve.basis.size, width), factor)

    scales, lengths = curves.shape
    some_widths = range(min(1, widths.size - 1), widths.size, 2)
    starts = product(some_widths, (4, 7, 10), (3,), (scales // 4,), (lengths // 3,))
    return Family(build, (widths, _DELAYS, _LOCAL_SIZES, *curves.axes), list(starts), _ODDS)
