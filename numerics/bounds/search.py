"""The supremum over t of an error: a scan in log t, then refinement wherever it could win."""

import math
from collections.abc import Callable

import numpy as np

from numerics.problem import Problem
from numerics.validation import Array

# The scan misses the top of a first lobe by under 15 %. Each refinement divides that by 16, but
# the margin only by 6, so that ripples which a coarser grid could not resolve stay in the race.
_MARGINS = 0.3 / 6.0 ** np.arange(5)
_CONTENDERS = (40, 12, 12, 12, 6)
_QUARTERS = np.array([0.25, 0.5, 0.75])


def scan_points(problem: Problem, degree: int) -> Array:
    """Values of log t that resolve the first lobe of every g_k, which is its highest."""
    alpha, beta = problem.alpha, problem.alpha + problem.r
    origin = -40 - 20 / problem.rate  # the tail is within e^(−20) of its limit at t = 0
    if alpha == 0:
        return np.array([origin])  # every |g_k| peaks as t → 0
    # The first lobe of g_k peaks above α(α + 2r)/4κ and below α; its relative width is β^(−2/3).
    low = math.log(max(alpha * (alpha + 2 * problem.r), 0.1) / (16 * (degree + alpha)))
    high = math.log(2 * beta + 10)
    step = min(1.6 / (1 + beta) ** (2 / 3), 0.5)
    lobes = np.linspace(low, high, math.ceil((high - low) / step) + 1)
    # Further down only the tail varies, slowly; it decides if α and the rate are both small.
    depth = low - origin
    slow = low - np.geomspace(depth, 0.4, math.ceil(2 * math.log(depth / 0.4)))
    return np.concatenate((slow, lobes))


def locate_peak(profile: Callable[[Array], Array], points: Array) -> float:
    """Where `profile`, the logarithm of an error as a function of log t, is largest."""
    values = profile(points)
    if points.size == 1:
        return float(points[0])
    for margin, contenders in zip(_MARGINS, _CONTENDERS, strict=True):
        leaders = np.argsort(-values)[:contenders]
        leaders = leaders[values[leaders] >= values.max() - margin]
        gaps = np.unique(np.clip([leaders - 1, leaders], 0, points.size - 2))
        added = (points[gaps, None] + np.diff(points)[gaps, None] * _QUARTERS).ravel()
        points, values = np.append(points, added), np.append(values, profile(added))
        order = np.argsort(points)
        points, values = points[order], values[order]
    return float(points[values.argmax()])
