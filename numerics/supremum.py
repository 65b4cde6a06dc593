"""The searches for a supremum over the half-line.

Each samples a grid that resolves the function and then refines the highest samples. They differ
in what an evaluation costs, and so in how they refine.

`weighted_supremum`
    One smooth function that is cheap to evaluate. It zooms in until only rounding is left.
`row_suprema`
    Thousands of smooth functions, tabulated on `graded_grid` by one matrix product. It evaluates
    nothing more, and reads each peak from a parabola, to about 2e-4.
`locate_peak`
    One costly function with kinks, such as a worst-case error. It keeps all its samples, and
    adds a few at a time.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from numerics.engine.sampling import values_at
from numerics.validation import (
    Array,
    check_alpha,
    check_integer,
    check_positive,
    real_array,
    warn,
)

_POINTS_PER_WAVE = 16
# With 16 points to a wave, the grid misses a crest by at most 1 − cos(π/16) = 2 % of the supremum.
_CONTENDER = 0.95
_DIED_OUT = 1e-3  # of the supremum; a sum of the stated degree ends the grid at 1e-16
_ZOOM = np.linspace(-1, 1, 17)
_ZOOMS = 7  # each narrows the bracket 8-fold, and so the error 64-fold: 2 % / 64⁷ = 5e-15

_GRADED_POINTS_PER_WAVE = 24  # a parabola through the top three then finds a crest to about 2e-4
_POINTS_PER_E_FOLD = 6  # towards 0, √t shrinks by a factor e in so many points of `graded_grid`

# Each round of `locate_peak` refines at most so many samples, if they are within the margin of the
# highest. A round divides the error of the grid by 16, but the margin only by 6, so that ripples
# which a coarser grid could not resolve are still refined.
_MOST_REFINED = (40, 12, 12, 12, 6)
_MARGINS = 0.3 / 6.0 ** np.arange(5)
_QUARTERS = np.array([0.25, 0.5, 0.75])


class Peak(NamedTuple):
    """A supremum and the point that attains it, as `weighted_supremum` returns them.

    Attributes
    ----------
    value : float
        The largest absolute value of the function.
    t : float
        The point at which the function has that absolute value.

    Examples
    --------
    >>> value, t = weighted_supremum(lambda t: -3 * np.exp(-t / 2), degree=0)
    >>> value, t
    (3.0, 0.0)
    """

    value: float
    t: float


def search_grid(degree: int, alpha: float, points_per_wave: int = _POINTS_PER_WAVE) -> Array:
    """Return points uniform in √t, from 0 to where every φ_k with k ≤ degree is negligible.

    Parameters
    ----------
    degree : int
        The highest index k that the grid must resolve.
    alpha : float
        The exponent α of the weight t^α e^(−t).
    points_per_wave : int, optional
        The number of points in one period of the fastest oscillation.

    Returns
    -------
    ndarray
        The points t, in increasing order.

    Notes
    -----
    φ_k oscillates no faster than cos √(νt), where ν = 4·degree + 2α + 2, and falls like an
    Airy function beyond t = ν (NIST Digital Library of Mathematical Functions, §18.15(iv)).

    Examples
    --------
    >>> grid = search_grid(10, alpha=0)
    >>> print(grid.size, grid[0], round(grid[-1]))
    282 0.0 209
    """
    nu = 4 * degree + 2 * alpha + 2
    end = math.sqrt(nu + 25 * nu ** (1 / 3) + 80)
    wavelength = 2 * math.pi / math.sqrt(nu + 16)
    return np.linspace(0, end, math.ceil(points_per_wave * end / wavelength) + 1) ** 2


def graded_grid(degree: int, alpha: float) -> Array:
    """A `search_grid` whose steps shrink smoothly towards 0, where the peak lies for a small α."""
    even = search_grid(degree, alpha, _GRADED_POINTS_PER_WAVE)
    steps = np.arange(-15 * _POINTS_PER_E_FOLD, even.size) / _POINTS_PER_E_FOLD
    return np.append(0.0, even[1] * (_POINTS_PER_E_FOLD * np.logaddexp(0, steps)) ** 2)


def weighted_supremum(
    function: Callable[[Array], Array], degree: int, alpha: float = 0.0, *, scale: float = 1.0
) -> Peak:
    """Find the largest absolute value of a weighted Laguerre sum on the half-line t ≥ 0.

    Parameters
    ----------
    function : callable
        Maps t, a number or an array, to values that already include the factor √w.
        It must oscillate no faster, and reach no further, than a weighted Laguerre sum of the
        given degree, α and scale.
    degree : int
        The degree of that sum. A larger one is safe, and only costs time.
    alpha : float, optional
        The exponent α ≥ 0 of the weight w = t^α e^(−t).
    scale : float, optional
        The scale of the series, if its basis functions take t/scale.

    Returns
    -------
    Peak
        The supremum `value`, and the point `t` that attains it.

    Raises
    ------
    ValueError
        If an argument is out of range, or `function` does not return one finite value for each t.

    Warns
    -----
    AccuracyWarning
        If the function has not died out where the search ends.

    Notes
    -----
    This is the weighted uniform norm in which the paper measures errors. As in its section 5,
    the function is sampled on a grid uniform in √t. Every local maximum within 5 % of the
    highest is then refined, until the value is as accurate as the function itself. The point
    `t` has about half as many digits.

    Examples
    --------
    >>> peak = weighted_supremum(lambda t: t * np.exp(-t / 2), degree=1)
    >>> round(peak.value, 12), round(peak.t, 6)
    (0.735758882343, 2.0)
    """
    scale = check_positive(scale, "scale")

    def size(t: Array) -> Array:
        values = values_at(function, t.ravel() * scale, "the function")
        return np.abs(real_array(values, "the values of the function")).reshape(t.shape)

    grid = search_grid(check_integer(degree, "the degree"), check_alpha(alpha))
    step = math.sqrt(grid[1])
    # For a small α, t^(α/2) climbs so steeply that the peak lies deep inside the first step.
    first_step = np.concatenate(([0.0], np.geomspace(1e-20, 1, 80, endpoint=False) * grid[1]))
    roots = np.sqrt(np.concatenate((first_step, grid[1:])))
    heights = size(roots**2)
    if heights[-1] > _DIED_OUT * heights.max():
        warn(
            f"the function has not died out at t = {grid[-1] * scale:.3g}, where the search ends; "
            "it must carry its weight, and have the given degree and scale"
        )
    padded = np.pad(heights, 1, constant_values=-1)
    crest = (heights > padded[:-2]) & (heights >= padded[2:])
    centres = roots[crest & (heights >= _CONTENDER * heights.max())]
    radius = np.minimum(centres, step)
    for _ in range(_ZOOMS):
        trial = np.abs(centres[:, None] + radius[:, None] * _ZOOM)
        heights = size(trial**2)
        centres = trial[np.arange(centres.size), heights.argmax(axis=1)]
        radius = radius / 8
    return Peak(float(heights.max()), float(centres[heights.max(axis=1).argmax()] ** 2) * scale)


def row_suprema(heights: Array) -> Array:
    """The supremum of each row of `heights`, which holds the size of a function on `graded_grid`.

    It is the vertex of the parabola through the row's highest point and its two neighbours.
    """
    top = heights[:, 2:-1].argmax(axis=1)[:, None]
    left, middle, right = np.take_along_axis(heights, top + np.arange(1, 4), axis=1).T
    bend = np.where((left < middle) & (right <= middle), 2 * middle - left - right, np.inf)
    vertex: Array = middle + (right - left) ** 2 / (8 * bend)
    return np.maximum(vertex, heights[:, 0])  # for α = 0 the peak may be at t = 0 itself


def locate_peak(log_size: Callable[[Array], Array], points: Array) -> float:
    """Where `log_size`, the logarithm of a positive function, is largest.

    The increasing `points` must come within 15 % of the height of the highest peak.
    """
    values = log_size(points)
    if points.size == 1:
        return float(points[0])
    for margin, most in zip(_MARGINS, _MOST_REFINED, strict=True):
        highest = np.argsort(-values)[:most]
        highest = highest[values[highest] >= values.max() - margin]
        gaps = np.unique(np.clip([highest - 1, highest], 0, points.size - 2))
        added = (points[gaps, None] + np.diff(points)[gaps, None] * _QUARTERS).ravel()
        points, values = np.append(points, added), np.append(values, log_size(added))
        order = np.argsort(points)
        points, values = points[order], values[order]
    return float(points[values.argmax()])
