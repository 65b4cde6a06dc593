"""The samples in standard units, and what they prove about their noise without any curve."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from numerics.samples.residuals import local_variance, running_median
from numerics.validation import Array

# Scatter below this is the approximation error of exact data, not noise.
EXACT = 1e-6


@dataclass(frozen=True)
class Readings:
    u: Array  # the time since the first sample, from 0 to 1
    remaining: Array  # the time until the last; 1 − u would lose its digits near the end
    y: Array
    stated: Array  # the user's σ, or 0
    zero: float  # the y at which the user's values are 0
    mirrored: bool = False  # whether u runs against the user's time

    def mirror(self) -> "Readings":
        columns = (column[::-1] for column in (self.remaining, self.u, self.y, self.stated))
        u, remaining, y, stated = columns
        return Readings(u, remaining, y, stated, self.zero, not self.mirrored)

    @cached_property
    def step(self) -> float:
        return rounding_step(self.u, self.y)

    @property
    def rounding(self) -> float:
        """The standard deviation of an error that is uniform over one step."""
        return float(self.step / np.sqrt(12))

    @cached_property
    def redundancy(self) -> Array:
        """For each row, how many rows like it are worth one independent reading.

        While a curve lingers within one step, its rows share one error of rounding. Noise of s
        steps before the rounding smooths that sawtooth, and leaves at most e^(−4π²s²) of its
        variance. If s is small, it shows as a variance of s/√π between neighbours.
        """
        if not self.step:
            return np.ones(self.u.size)
        _, level, rows = np.unique(running_median(self.y), return_inverse=True, return_counts=True)
        seen = np.bincount(level, local_variance(self.u, self.y)) / rows / self.step**2
        shared = np.exp(-4 * np.pi**3 * seen**2) / np.maximum(12 * seen, 1)
        # The highest and lowest steps may be crossed only in part, and then count for less.
        around = np.pad(rows, 1, mode="reflect")
        rows = np.maximum(rows, np.minimum(around[:-2], around[2:]))
        # Over a step that is crossed the errors mostly cancel, so each step counts three times.
        return np.maximum(shared * rows / 3, 1)[level]

    def least_variance(self, sigma: Array, kept: NDArray[np.bool_]) -> float:
        """The least factor on sigma² that the rounding, and the kept replicates, allow."""
        y, weights = self.y[kept], sigma[kept] ** -2.0
        times, group = np.unique(self.u[kept], return_inverse=True)
        means = np.bincount(group, weights * y) / np.bincount(group, weights)
        # A few chance repeats among many rows prove little, and must not outvote the rest.
        scatter = weights @ (y - means[group]) ** 2 / max(y.size - times.size, y.size / 3)
        return max(float(scatter), self.rounding**2 * float(np.median(weights)))


def rounding_step(t: Array, y: Array) -> float:
    """The step to which y was rounded, such as one count; 0 if there is no sign of one."""
    gaps = np.diff(np.unique(y))
    if not gaps.size:
        return 0.0
    if 2 * gaps.size < np.count_nonzero(np.diff(t)):  # so many ties that no level was skipped
        return float(gaps.min())
    # Otherwise the gaps must be multiples of one step. Those of an exact line or parabola are too.
    steps = gaps.min() / np.arange(1, 101)
    multiples = np.sort(gaps)[:50] / steps[:, None]
    whole = np.all(np.abs(multiples - multiples.round()) < 1e-3, axis=1)
    if not whole.any() or np.polynomial.Polynomial.fit(t, y, 2, full=True)[1][0].sum() < EXACT**2:
        return 0.0
    return float(steps[whole.argmax()])
