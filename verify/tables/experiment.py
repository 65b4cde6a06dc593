"""The experiment of section 5: its settings, their noise, and the entries of the tables."""

import functools
import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeVar

import numpy as np

from numerics import Problem
from numerics.bounds.terms import rule_level
from numerics.examples import OSCILLATION, RECIPROCAL, Example
from numerics.validation import Array
from verify.tables import printed
from verify.tables.noise import PAPER_SEED as PAPER_SEED
from verify.tables.noise import generator, table_draws
from verify.tables.trial import Setting, Trial, multiple

Choice = TypeVar("Choice")

ALPHAS = (Fraction(1, 2), Fraction(1))
DELTAS = tuple(Fraction(1, 10**digits) for digits in (5, 6, 7, 8))
METHODS = {"fourier": "Fourier", "vallee-poussin": "de la Vallée Poussin"}
TABLES = {1: (OSCILLATION, 1), 2: (OSCILLATION, 2), 3: (RECIPROCAL, 2), 4: (RECIPROCAL, 3)}

_EXAMPLES = (OSCILLATION, RECIPROCAL)
# Wherever f₁√w is visible, cos 2t is slower than the Laguerre function of this degree.
_DEGREE_OF_EXAMPLES = 100


@dataclass(frozen=True, eq=False)
class Cell(Trial):
    """One entry of a table."""

    table: int

    @property
    def is_printed(self) -> bool:
        """Whether the paper has this entry. Only then do the three numbers below exist."""
        setting = self.setting
        return setting.alpha in ALPHAS and setting.delta in DELTAS and self.method in METHODS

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
        method = METHODS.get(self.method, self.method)
        return f"Table {self.table}, α = {alpha}, δ = {shortest(delta)}, {method}"


def short(value: float, digits: int) -> str:
    """`value` to so many significant digits, as in 2.47e-5."""
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    return f"{mantissa}e{int(exponent)}"


def shortest(value: float) -> str:
    """The same to at most six digits, without trailing zeros, as in 2.5e-4."""
    mantissa, exponent = short(value, 6).split("e")
    return f"{float(mantissa):g}e{exponent}"


def smoothness(example: Example, alpha: Fraction) -> Fraction:
    """μ: for f₁ the last tenth below 3 + α/2 (§5.1), and for F the 4 that §5.2 assigns."""
    if example is RECIPROCAL:
        return Fraction(4)
    return Fraction(math.ceil(10 * (3 + alpha / 2)) - 1, 10)


def _level(example: Example, alpha: Fraction, delta: Fraction) -> int:
    """One N serves both orders of an example."""
    highest = max(r for function, r in TABLES.values() if function is example)
    mu = smoothness(example, alpha)
    return rule_level(Problem(float(alpha), highest, float(mu), 2, 2, float(delta)))


@functools.lru_cache(maxsize=4)
def _paper_draws(seed: int) -> dict[tuple[Example, Fraction, Fraction, int], Array]:
    """The paper gives the seed but not the order of the draws; this order gives its tables."""
    remaining, draws = table_draws(seed), {}
    for setting in itertools.product(_EXAMPLES, ALPHAS, DELTAS):
        N = _level(*setting)
        draws[*setting, N], remaining = np.split(remaining, [N + 1])
    return draws


@functools.lru_cache(maxsize=32)
def _norm(example: Example, alpha: Fraction) -> float:
    return example.norm(float(alpha), float(smoothness(example, alpha)))


@functools.lru_cache(maxsize=256)
def _setting(example: Example, alpha: Fraction, delta: Fraction, N: int, seed: int) -> Setting:
    """A setting of the paper has the paper's noise. Any other has a random stream of its own."""
    stream: tuple[int, ...]
    if (draws := _paper_draws(seed).get((example, alpha, delta, N))) is not None:
        stream = ALPHAS.index(alpha), DELTAS.index(delta)
    else:
        stream = _EXAMPLES.index(example), *alpha.as_integer_ratio(), *delta.as_integer_ratio()
        draws = generator(seed, (*stream, N)).standard_normal(N + 1)
    mu, norm = smoothness(example, alpha), _norm(example, alpha)
    coefficients = example.coefficients(N, float(alpha)) / norm
    return Setting(
        example, alpha, mu, delta, norm, coefficients, draws, _DEGREE_OF_EXAMPLES, stream
    )


@functools.lru_cache(maxsize=256)
def entry(table: int, alpha: Fraction, delta: Fraction, method: str, seed: int) -> Cell:
    """An entry for any α, δ and method. It computes its error when first asked."""
    if table not in TABLES:
        raise ValueError(f"the tables have no table = {table}; choose 1, 2, 3 or 4")
    example, r = TABLES[table]
    N = multiple(method) * _level(example, alpha, delta)
    return Cell(_setting(example, alpha, delta, N, seed), r, method, table)


def entries(
    tables: Sequence[int] = (),
    alphas: Sequence[Fraction] = (),
    deltas: Sequence[Fraction] = (),
    methods: Sequence[str] = (),
    seed: int = PAPER_SEED,
) -> list[Cell]:
    """Entries by table, α, δ and method. An empty list stands for the paper's."""
    choices = itertools.product(tables or TABLES, alphas or ALPHAS, deltas or DELTAS)
    return [entry(*choice, method, seed) for choice in choices for method in methods or METHODS]


def select_cells(
    table: int | None = None,
    alpha: Fraction | float | None = None,
    delta: Fraction | float | None = None,
    method: str | None = None,
    seed: int = PAPER_SEED,
) -> list[Cell]:
    """Select among the 64 entries of the paper's Tables 1–4. With no arguments, return all.

    Parameters
    ----------
    table : {1, 2, 3, 4}, optional
        The number of the table.
    alpha : Fraction or float, optional
        The exponent of the weight, 1/2 or 1.
    delta : Fraction or float, optional
        The noise level, from 1e-5 to 1e-8.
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
    >>> (cell,) = select_cells(3, 0.5, 1e-5, "fourier")
    >>> print(cell.printed, f"{cell.peak.value:.4e}")
    4.37e-05 4.3675e-05
    """
    return entries(
        _matching("table", table, list(TABLES), "1, 2, 3 or 4"),
        _matching("alpha", alpha, ALPHAS, "1/2 or 1"),
        _matching("delta", delta, DELTAS, "1e-5, 1e-6, 1e-7 or 1e-8"),
        _matching("method", method, list(METHODS), "fourier or vallee-poussin"),
        seed,
    )


def _matching(name: str, value: object, choices: Sequence[Choice], spelled: str) -> list[Choice]:
    """A float stands for the fraction to which it is nearest."""
    found = [c for c in choices if value in (None, c, float(c) if isinstance(c, Fraction) else c)]
    if not found:
        raise ValueError(f"the tables have no {name} = {value}; choose {spelled}")
    return found
