"""The numbers printed in the paper's tables. They are only ever compared against."""

import math
from typing import Literal

Agreement = Literal["rounds", "within-allowance", "differs"]

# Refining the paper's unstated grid moves its maxima by no more than this (section 5).
GRID_ALLOWANCE = 0.0009

# A row for each δ = 1e-5 … 1e-8: Fourier and de la Vallée Poussin at α = 1/2, then at α = 1.
ENTRIES = {
    1: (
        (2.47e-5, 2.46e-5, 2.46e-5, 3.35e-5),
        (7.99e-6, 5.80e-6, 4.99e-6, 3.54e-6),
        (1.12e-6, 1.29e-6, 1.75e-6, 9.78e-7),
        (3.09e-7, 3.41e-7, 6.37e-7, 5.31e-7),
    ),
    2: (
        (3.39e-4, 1.31e-4, 1.92e-4, 1.76e-4),
        (9.24e-5, 5.68e-5, 5.78e-5, 4.93e-5),
        (2.24e-5, 1.73e-5, 5.43e-5, 1.79e-5),
        (4.79e-5, 1.29e-5, 3.05e-5, 2.45e-5),
    ),
    3: (
        (4.37e-5, 7.10e-4, 3.65e-4, 2.77e-4),
        (6.33e-5, 8.74e-5, 8.97e-5, 7.18e-6),
        (2.16e-5, 1.44e-5, 6.12e-6, 4.81e-6),
        (5.53e-6, 4.04e-7, 2.40e-6, 3.84e-6),
    ),
    4: (
        (2.58e-4, 3.03e-3, 1.06e-3, 1.23e-3),
        (4.36e-4, 5.43e-4, 6.02e-4, 6.80e-5),
        (2.50e-4, 1.14e-4, 5.24e-5, 5.40e-5),
        (1.61e-4, 1.59e-5, 5.91e-5, 5.90e-5),
    ),
}

# By example, for α = 1/2 and α = 1.
NORMS = {"f1": (2.44e4, 7.57e4), "F": (1.76, 2.04)}
LEVELS = {"f1": ((38, 76, 154, 318), (30, 60, 116, 226)), "F": ((18, 32, 58, 100),) * 2}


def rounding_interval(printed: float) -> tuple[float, float]:
    """The numbers that round to `printed` at three significant digits."""
    half_unit = 10 ** (math.floor(math.log10(printed)) - 2) / 2
    return printed - half_unit, printed + half_unit


def agreement(supremum: float, printed: float) -> Agreement:
    """Compare a supremum with a printed maximum over a grid, which can only fall short of it."""
    low, high = rounding_interval(printed)
    if low <= supremum <= high:
        return "rounds"
    return "within-allowance" if high < supremum <= high * (1 + GRID_ALLOWANCE) else "differs"
