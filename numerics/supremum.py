"""The supremum over the half-line of a weighted Laguerre sum."""

import math
import warnings
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from numerics.validation import (
    AccuracyWarning,
    Array,
    check_alpha,
    check_integer,
    check_positive,
    real_array,
)

_POINTS_PER_WAVE = 16
# With 16 points to a wave, the grid misses a crest by at most 1 − cos(π/16) = 2 % of the supremum.
_CONTENDER = 0.95
_DIED_OUT = 1e-3  # of the supremum; a sum of the stated degree ends the grid at 1e-16
_ZOOM = np.linspace(-1, 1, 17)
_ZOOMS = 7  # each narrows the bracket 8-fold, and so the error 64-fold: 2 % / 64⁷ = 5e-15


class Peak(NamedTuple):
    """A supremum, and the point that attains it."""

    value: float
    t: float


def search_grid(degree: int, alpha: float, points_per_wave: int = _POINTS_PER_WAVE) -> Array:
    """Points uniform in √t, from 0 to where every φ_k with k ≤ degree is negligible.

    φ_k oscillates no faster than cos √(νt), where ν = 4·degree + 2α + 2, and falls like an
    Airy function beyond t = ν.
    """
    nu = 4 * degree + 2 * alpha + 2
    end = math.sqrt(nu + 25 * nu ** (1 / 3) + 80)
    wavelength = 2 * math.pi / math.sqrt(nu + 16)
    return np.linspace(0, end, math.ceil(points_per_wave * end / wavelength) + 1) ** 2


def weighted_supremum(
    function: Callable[[Array], Array], degree: int, alpha: float = 0.0, *, scale: float = 1.0
) -> Peak:
    """sup |function(t)| over t ≥ 0: a grid in √t, then refinement at each peak that could win.

    `function` is vectorised and already carries its weight. It must oscillate no faster, and
    reach no further, than a weighted Laguerre sum of this degree and scale. An AccuracyWarning
    says if it has not died out where the search ends.

    >>> peak = weighted_supremum(lambda t: t * np.exp(-t / 2), degree=1)
    >>> round(peak.value, 12), round(peak.t, 6)
    (0.735758882343, 2.0)
    """
    scale = check_positive(scale, "scale")

    def size(t: Array) -> Array:
        values = real_array(function(t.ravel() * scale), "the values of the function")
        if values.shape != (t.size,):
            raise ValueError("the function must return one value for each point t")
        return np.abs(values).reshape(t.shape)

    grid = search_grid(check_integer(degree, "the degree"), check_alpha(alpha))
    step = math.sqrt(grid[1])
    # For a small α, t^(α/2) climbs so steeply that the peak lies deep inside the first step.
    first_step = np.concatenate(([0.0], np.geomspace(1e-20, 1, 80, endpoint=False) * grid[1]))
    roots = np.sqrt(np.concatenate((first_step, grid[1:])))
    heights = size(roots**2)
    if heights[-1] > _DIED_OUT * heights.max():
        warnings.warn(
            f"the function has not died out at t = {grid[-1] * scale:.3g}, where the search ends; "
            "it must carry its weight, and have the given degree and scale",
            AccuracyWarning,
            stacklevel=2,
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
