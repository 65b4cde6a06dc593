"""Where a record may not be smooth, judged from the samples alone."""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from numerics.validation import Array

# A break has at least this many distinct times on each side.
LEAST_SIDE = 5
# Longer records are scanned as this many means of neighbours.
_BINS = 500
# A row continues the baseline if it adds less than this to χ²; noise adds 1 on average.
_BASELINE_ALLOWANCE = 2.5


class Corner(NamedTuple):
    gain: float  # in χ², over a polynomial
    time: float


def baseline_rows(y: Array, sigma: Array) -> int:
    """How many rows at the start scatter about one level."""
    weights, rise = sigma**-2.0, y - y[0]
    squares = np.cumsum(weights * rise**2) - np.cumsum(weights * rise) ** 2 / np.cumsum(weights)
    return int(np.argmax(_BASELINE_ALLOWANCE * np.arange(y.size) - squares)) + 1


def sharpest_corner(u: Array, y: Array, sigma: Array, known: float = -1.0) -> Corner:
    """The window in which a broken cubic most outdoes a polynomial of as many parameters.

    The cubic breaks in value and slope, or also in curvature. It must fit down to the noise, or any
    narrow peak would count. Windows of all lengths are tried, but none across the `known` break.
    """
    starts = np.unique(np.searchsorted(u, u[:: -(-u.size // _BINS)]))
    weights = np.add.reduceat(sigma**-2.0, starts)
    u, y = (np.add.reduceat(column / sigma**2, starts) / weights for column in (u, y))
    best, side = Corner(0.0, 0.0), LEAST_SIDE
    while 2 * side <= u.size:
        times, values, roots = (sliding_window_view(c, 2 * side) for c in (u, y, np.sqrt(weights)))
        centres = times[:, side - 1 : side + 1].mean(axis=1)
        x = (times - centres[:, None]) / (times[:, -1:] - times[:, :1])
        powers = list(np.cumprod([roots, *[x] * 8], axis=0))
        smooth = _unexplained([*powers, roots * values])
        kink = [power * (x > 0) for power in powers[:3]]
        broken = _unexplained([*powers[:4], *kink, roots * values])[6:8]
        # Two more degrees still miss a third as much of a corner, but next to nothing of a wave.
        gains = np.minimum(smooth[6:8] - broken, 3 * (smooth[8:10] - broken))
        freedom = 2 * side - 6
        counts = broken < freedom + 3 * np.sqrt(2 * freedom)
        counts &= (known < times[:, 0]) | (known > times[:, -1])
        # Short windows are many, and the best of them gains this much more by chance.
        gains = np.where(counts, gains - 2 * np.log(u.size / (2 * side)), 0).max(axis=0)
        best = max(best, Corner(float(gains.max()), float(centres[gains.argmax()])))
        side = side * 8 // 5
    return best


def _unexplained(columns: list[Array]) -> Array:
    """Row k holds the χ² of the last column in each window, once the first k are fitted to it."""
    triangles = np.asarray(np.linalg.qr(np.stack(columns, axis=-1), mode="r"))
    return np.cumsum(triangles[:, ::-1, -1] ** 2, axis=1).T[::-1]
