"""Figures 1 and 2 of the paper, from the noise of its tables."""

from fractions import Fraction

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from verify.figures.style import BLUE, PAGE_WIDTH, VERMILION, house_style
from verify.tables.experiment import METHODS, select_cells

_QUANTITIES = {1: r"\hat{f}_1^{\,\prime}", 2: r"\hat{f}_1^{\,\prime\prime}", 4: r"\hat{F}^{(3)}"}
_LINES = {"fourier": (VERMILION, (0, (4, 1.5))), "vallee-poussin": (BLUE, (0, (1.2, 1)))}


@house_style()
def figure_1() -> Figure:
    """f₁′√w and f₁″√w with their approximations, at δ = 1e-6 and 1e-7."""
    figure = Figure(figsize=(PAGE_WIDTH, 5.2))
    for row, digits in zip(figure.subplots(2, 2), (6, 7), strict=True):
        for axes, table in zip(row, (1, 2), strict=True):
            _panel(axes, table, digits, end=12)
    return _with_legend(figure)


@house_style()
def figure_2() -> Figure:
    """F‴√w with its approximations, at δ = 1e-5 and 1e-6."""
    figure = Figure(figsize=(PAGE_WIDTH, 3.0))
    for axes, digits in zip(figure.subplots(1, 2), (5, 6), strict=True):
        _panel(axes, 4, digits, end=5)
    return _with_legend(figure)


def _panel(axes: Axes, table: int, digits: int, end: float) -> None:
    cells = select_cells(table, Fraction(1, 2), Fraction(1, 10**digits))
    # √w = t^(1/4) e^(−t/2) rises steeply from 0, and the largest errors are found there.
    t = end * np.linspace(0, 1, 1200) ** 4
    axes.axhline(0, color="0.85", linewidth=0.6)
    axes.plot(t, cells[0].exact(t), color="0.68", linewidth=2.6, label="exact")
    for cell in cells:
        colour, dashes = _LINES[cell.method]
        label = METHODS[cell.method]
        axes.plot(t, cell.approximation(t), color=colour, linestyle=dashes, label=label)
    axes.set_title(rf"$\delta=10^{{-{digits}}}$, $N={cells[0].setting.N}$")
    axes.set(xlabel="$t$", ylabel=rf"${_QUANTITIES[table]}\sqrt{{w}}$", xlim=(-end / 40, end))
    axes.ticklabel_format(axis="y", scilimits=(0, 0))


def _with_legend(figure: Figure) -> Figure:
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=3)
    return figure
