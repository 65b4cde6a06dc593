"""The experiment of section 5: its 16 settings, their noise, and the 64 errors."""

import functools
import itertools
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from numpy.typing import ArrayLike

from numerics import Problem, lp_norm, summation_weights, weighted_sum, weighted_supremum
from numerics.examples import OSCILLATION, RECIPROCAL, Example
from numerics.supremum import Peak
from numerics.validation import Array
from verify.tables import printed

PAPER_SEED = 20260909
ALPHAS = (Fraction(1, 2), Fraction(1))
DELTAS = tuple(Fraction(1, 10**digits) for digits in (5, 6, 7, 8))
METHODS = {"fourier": "Fourier", "vallee-poussin": "de la Vallée Poussin"}
TABLES = {1: (OSCILLATION, 1), 2: (OSCILLATION, 2), 3: (RECIPROCAL, 2), 4: (RECIPROCAL, 3)}

_SMOOTHNESS = {OSCILLATION: (Fraction("3.2"), Fraction("3.4")), RECIPROCAL: (Fraction(4),) * 2}
# Wherever f₁√w is visible, cos 2t is slower than the Laguerre function of this degree.
_DEGREE_OF_EXAMPLES = 100


@dataclass(frozen=True, eq=False)
class Setting:
    """One example, weight and noise level, with the draw that both orders and methods share."""

    example: Example
    alpha: Fraction
    mu: Fraction
    delta: Fraction
    norm: float
    coefficients: Array  # of the normalised function f/‖f‖, up to N
    draws: Array

    @property
    def N(self) -> int:
        return self.coefficients.size - 1

    @property
    def noise(self) -> Array:
        """The draws scaled to the sphere of radius δ."""
        return float(self.delta) * self.draws / lp_norm(self.draws)


@dataclass(frozen=True, eq=False)
class Cell:
    """One entry of a table."""

    table: int
    setting: Setting
    r: int
    method: str

    @property
    def printed(self) -> float:
        column = 2 * ALPHAS.index(self.setting.alpha) + list(METHODS).index(self.method)
        return printed.ENTRIES[self.table][DELTAS.index(self.setting.delta)][column]

    @property
    def printed_level(self) -> int:
        setting = self.setting
        levels = printed.LEVELS[setting.example.name][ALPHAS.index(setting.alpha)]
        return levels[DELTAS.index(setting.delta)]

    @property
    def printed_norm(self) -> float:
        return printed.NORMS[self.setting.example.name][ALPHAS.index(self.setting.alpha)]

    @property
    def resolution(self) -> int:
        """The degree whose search grid resolves both the approximation and the example."""
        return max(self.setting.N, _DEGREE_OF_EXAMPLES)

    @property
    def weights(self) -> Array:
        return summation_weights(self.method, self.setting.N)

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

    def __str__(self) -> str:
        alpha, delta = self.setting.alpha, float(self.setting.delta)
        return f"Table {self.table}, α = {alpha}, δ = {short(delta, 1)}, {METHODS[self.method]}"


def short(value: float, digits: int) -> str:
    """`value` to so many significant digits, as in 2.47e-5."""
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    return f"{mantissa}e{int(exponent)}"


def _settings(seed: int) -> list[Setting]:
    """The paper gives the seed but not the order of the draws; this order gives its tables."""
    rng, settings = np.random.default_rng(seed), []
    for example, smoothness in _SMOOTHNESS.items():
        for alpha, mu in zip(ALPHAS, smoothness, strict=True):
            norm = example.norm(float(alpha), float(mu))
            for delta in DELTAS:
                N = Problem(float(alpha), 1, float(mu), 2, 2, float(delta)).truncation_level()
                coefficients = example.coefficients(N, float(alpha)) / norm
                draws = rng.standard_normal(N + 1)
                settings.append(Setting(example, alpha, mu, delta, norm, coefficients, draws))
    return settings


@functools.lru_cache(maxsize=4)
def all_cells(seed: int) -> tuple[Cell, ...]:
    """The 64 entries, by table, α, δ and method. Each finds its peak when first asked."""
    if seed < 0:
        raise ValueError(f"the seed must be at least 0, not {seed}")
    combinations = itertools.product(TABLES.items(), _settings(seed), METHODS)
    return tuple(
        Cell(table, setting, r, method)
        for (table, (example, r)), setting, method in combinations
        if setting.example is example
    )


def select_cells(
    table: int | None = None,
    alpha: Fraction | None = None,
    delta: Fraction | None = None,
    method: str | None = None,
    seed: int = PAPER_SEED,
) -> list[Cell]:
    """The entries that match every criterion given."""
    for name, value, choices, spelled in (
        ("table", table, TABLES, "1, 2, 3 or 4"),
        ("alpha", alpha, ALPHAS, "1/2 or 1"),
        ("delta", delta, DELTAS, "1e-5, 1e-6, 1e-7 or 1e-8"),
        ("method", method, METHODS, "fourier or vallee-poussin"),
    ):
        if value is not None and value not in choices:
            raise ValueError(f"the tables have no {name} = {value}; choose {spelled}")
    return [
        cell
        for cell in all_cells(seed)
        if table in (None, cell.table)
        and alpha in (None, cell.setting.alpha)
        and delta in (None, cell.setting.delta)
        and method in (None, cell.method)
    ]
