"""The experiment of section 5: its 16 settings, their noise, and the 64 errors."""

import functools
import itertools
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from numerics import Problem
from numerics.examples import OSCILLATION, RECIPROCAL
from verify.tables import printed
from verify.tables.trial import Setting, Trial

PAPER_SEED = 20260909
ALPHAS = (Fraction(1, 2), Fraction(1))
DELTAS = tuple(Fraction(1, 10**digits) for digits in (5, 6, 7, 8))
METHODS = {"fourier": "Fourier", "vallee-poussin": "de la Vallée Poussin"}
TABLES = {1: (OSCILLATION, 1), 2: (OSCILLATION, 2), 3: (RECIPROCAL, 2), 4: (RECIPROCAL, 3)}

_SMOOTHNESS = {OSCILLATION: (Fraction("3.2"), Fraction("3.4")), RECIPROCAL: (Fraction(4),) * 2}
# Wherever f₁√w is visible, cos 2t is slower than the Laguerre function of this degree.
_DEGREE_OF_EXAMPLES = 100


@dataclass(frozen=True, eq=False)
class Cell(Trial):
    """One entry of a table."""

    table: int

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

    def __str__(self) -> str:
        alpha, delta = self.setting.alpha, float(self.setting.delta)
        return f"Table {self.table}, α = {alpha}, δ = {short(delta, 1)}, {METHODS[self.method]}"


def short(value: float, digits: int) -> str:
    """`value` to so many significant digits, as in 2.47e-5."""
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    return f"{mantissa}e{int(exponent)}"


def generator(seed: int) -> np.random.Generator:
    """The random generator for a seed, which must not be negative."""
    if seed < 0:
        raise ValueError(f"the seed must be at least 0, not {seed}")
    return np.random.default_rng(seed)


def _settings(seed: int) -> list[Setting]:
    """The paper gives the seed but not the order of the draws; this order gives its tables."""
    rng, settings = generator(seed), []
    for example, smoothness in _SMOOTHNESS.items():
        for alpha, mu in zip(ALPHAS, smoothness, strict=True):
            norm = example.norm(float(alpha), float(mu))
            for delta in DELTAS:
                N = Problem(float(alpha), 1, float(mu), 2, 2, float(delta)).truncation_level()
                coefficients = example.coefficients(N, float(alpha)) / norm
                draws = rng.standard_normal(N + 1)
                data = norm, coefficients, draws, _DEGREE_OF_EXAMPLES
                stream = ALPHAS.index(alpha), DELTAS.index(delta)
                settings.append(Setting(example, alpha, mu, delta, *data, stream))
    return settings


@functools.lru_cache(maxsize=4)
def all_cells(seed: int) -> tuple[Cell, ...]:
    """The 64 entries, by table, α, δ and method. Each computes its error when first asked."""
    combinations = itertools.product(TABLES.items(), _settings(seed), METHODS)
    return tuple(
        Cell(setting, r, method, table)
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
    """Select among the 64 entries of the paper's Tables 1–4. With no arguments, return all.

    Parameters
    ----------
    table : {1, 2, 3, 4}, optional
        The number of the table.
    alpha : Fraction, optional
        The exponent of the weight, 1/2 or 1.
    delta : Fraction, optional
        The noise level, exactly: ``Fraction("1e-5")`` … ``Fraction("1e-8")``.
    method : {"fourier", "vallee-poussin"}, optional
        The summation method.
    seed : int, optional
        The seed of the noise. Only the default, the paper's, reproduces the printed entries.

    Returns
    -------
    list of Cell
        The entries that match, ordered by table, α, δ and method. Of each, `printed` is the
        paper's number, and `peak.value` is ours.

    Raises
    ------
    ValueError
        If the tables have no such table, α, δ or method, or the seed is negative.

    Examples
    --------
    >>> (cell,) = select_cells(3, Fraction(1, 2), Fraction("1e-5"), "fourier")
    >>> print(cell.printed, f"{cell.peak.value:.4e}")
    4.37e-05 4.3675e-05
    """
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
