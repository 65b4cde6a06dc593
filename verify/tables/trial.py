"""One run of section 5 on any function: noisy coefficients, a method, and its error."""

import functools
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Protocol

from numpy.typing import ArrayLike

from numerics import Problem, weighted_sum, weighted_supremum
from numerics.bounds import method_weights
from numerics.bounds.terms import OPTIMAL_FACTOR
from numerics.norms import scale_to_sphere
from numerics.supremum import Peak
from numerics.validation import Array

Record = dict[str, Any]


def multiple(method: str) -> int:
    """How many times the N of the paper's rule a method reads."""
    return OPTIMAL_FACTOR if method == "optimal" else 1


class Function(Protocol):
    """What a trial needs of the paper's examples, or of a typed formula."""

    @property
    def name(self) -> str: ...

    def weighted_derivative(self, t: ArrayLike, alpha: float, order: int) -> Array: ...


@dataclass(frozen=True, eq=False)
class Setting:
    """One function, weight and noise level, with the draw that all orders and methods share."""

    example: Function
    alpha: Fraction
    mu: Fraction
    delta: Fraction
    norm: float
    coefficients: Array  # of the normalised function f/‖f‖, up to N
    draws: Array
    degree: int  # of a Laguerre function that oscillates as fast as f does
    stream: tuple[int, ...]  # names the random stream from which `fresh_noise` draws
    p: float = 2.0
    s: float = 2.0

    @property
    def N(self) -> int:
        return self.coefficients.size - 1

    @property
    def noise(self) -> Array:
        """The draws scaled to the sphere of radius δ in ℓ_p."""
        return scale_to_sphere(self.draws, float(self.delta), self.p)


@dataclass(frozen=True, eq=False)
class Trial:
    """One method and one order of derivative in a setting."""

    setting: Setting
    r: int
    method: str

    @property
    def resolution(self) -> int:
        """The degree whose search grid resolves both the approximation and the function."""
        return max(self.setting.N, self.setting.degree)

    @property
    def problem(self) -> Problem:
        setting = self.setting
        alpha, mu, delta = map(float, (setting.alpha, setting.mu, setting.delta))
        return Problem(alpha, self.r, mu, setting.s, setting.p, delta)

    @functools.cached_property
    def weights(self) -> Array:
        return method_weights(self.problem, self.method, self.setting.N)

    def exact(self, t: ArrayLike) -> Array:
        """f⁽ʳ⁾√w for the normalised function."""
        setting = self.setting
        return setting.example.weighted_derivative(t, float(setting.alpha), self.r) / setting.norm

    def summed(self, coefficients: Array, t: ArrayLike) -> Array:
        """The method's weighted derivative, formula (1.3), from these coefficients."""
        return weighted_sum(self.weights * coefficients, t, float(self.setting.alpha), self.r)

    def approximation(self, t: ArrayLike) -> Array:
        """The method's weighted derivative from the noisy coefficients."""
        return self.summed(self.setting.coefficients + self.setting.noise, t)

    def error(self, t: ArrayLike) -> Array:
        return self.exact(t) - self.approximation(t)

    @functools.cached_property
    def peak(self) -> Peak:
        """The supremum of the error over the half-line."""
        return weighted_supremum(self.error, self.resolution, float(self.setting.alpha))

    def record(self) -> Record:
        """The parameters and the error, under their keys in JSON and CSV."""
        setting = self.setting
        return {
            "alpha": float(setting.alpha),
            "mu": float(setting.mu),
            "norm": setting.norm,
            "delta": float(setting.delta),
            "N": setting.N,
            "r": self.r,
            "method": self.method,
            "value": self.peak.value,
            "t": self.peak.t,
        }
