"""Figures 1 and 2 of the paper, from the noise of its tables, and their like for any trials."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from verify.figures.style import BLACK, BLUE, GREEN, PAGE_WIDTH, VERMILION, house_style
from verify.tables.draws import grid
from verify.tables.experiment import METHODS, select_cells, short
from verify.tables.layout import METHOD_NAMES
from verify.tables.trial import Trial

_QUANTITIES = {1: r"\hat{f}_1^{\,\prime}", 2: r"\hat{f}_1^{\,\prime\prime}", 4: r"\hat{F}^{(3)}"}
_LINES = {
    "fourier": (VERMILION, (0, (4, 1.5))),
    "vallee-poussin": (BLUE, (0, (1.2, 1))),
    "hann": (GREEN, (0, (5, 1.2, 1, 1.2))),
    "optimal": (BLACK, (0, (2.5, 2.5))),
}
_VISIBLE = 0.01  # a panel ends where the derivative stays below this share of its peak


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


@house_style()
def trials_figure(trials: Sequence[Trial]) -> Figure:
    """The like of Figure 1, with a row for each δ and a column for each order."""
    deltas = list(dict.fromkeys(trial.setting.delta for trial in trials))
    orders = {trial.r: trial for trial in trials}
    figure = Figure(figsize=(PAGE_WIDTH / 2 * max(len(orders), 2), 0.6 + 2.2 * len(deltas)))
    columns = figure.subplots(len(deltas), len(orders), squeeze=False).T
    for column, (r, example) in zip(columns, orders.items(), strict=True):
        end = _visible_end(example)
        for axes, delta in zip(column, deltas, strict=True):
            shown = [trial for trial in trials if (trial.r, trial.setting.delta) == (r, delta)]
            _draw(axes, shown, rf"\hat{{f}}^{{\,({r})}}", end)
    figure.suptitle(f"f(t) = {trials[0].setting.example.name}", wrap=True, parse_math=False)
    return _with_legend(figure)


def _visible_end(trial: Trial) -> float:
    t = grid(trial)
    heights = np.abs(trial.exact(t))
    if not heights.any():  # a polynomial of low degree, of which only the noise is left
        heights = np.abs(trial.approximation(t))
    return float(t[heights >= _VISIBLE * heights.max()][-1])


def _panel(axes: Axes, table: int, digits: int, end: float) -> None:
    _draw(
        axes, select_cells(table, Fraction(1, 2), Fraction(1, 10**digits)), _QUANTITIES[table], end
    )


def _draw(axes: Axes, trials: Sequence[Trial], quantity: str, end: float) -> None:
    # √w = t^(1/4) e^(−t/2) rises steeply from 0, and the largest errors are found there.
    t = end * np.linspace(0, 1, 1200) ** 4
    axes.axhline(0, color="0.85", linewidth=0.6)
    axes.plot(t, trials[0].exact(t), color="0.68", linewidth=2.6, label="exact")
    for trial in trials:
        colour, dashes = _LINES[trial.method]
        label = (METHOD_NAMES | METHODS)[trial.method]
        axes.plot(t, trial.approximation(t), color=colour, linestyle=dashes, label=label)
    mantissa, exponent = short(float(trials[0].setting.delta), 3).split("e")
    factor = "" if float(mantissa) == 1 else rf"{float(mantissa):g}\cdot"
    N = min(trial.setting.N for trial in trials)
    axes.set_title(rf"$\delta={factor}10^{{{exponent}}}$, $N={N}$")
    axes.set(xlabel="$t$", ylabel=rf"${quantity}\sqrt{{w}}$", xlim=(-end / 40, end))
    axes.ticklabel_format(axis="y", scilimits=(0, 0))


def _with_legend(figure: Figure) -> Figure:
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=5)
    return figure
