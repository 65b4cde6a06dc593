"""Figures 1 and 2 of the paper, from the noise of its tables, and the figure of an experiment."""

import textwrap
from collections.abc import Sequence
from fractions import Fraction
from itertools import cycle

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator

from numerics.validation import Array
from verify.figures.style import BLACK, BLUE, GREEN, PAGE_WIDTH, VERMILION, house_style
from verify.tables.draws import grid
from verify.tables.experiment import METHODS, PAPER_SEED, select_cells, short
from verify.tables.layout import METHOD_NAMES
from verify.tables.trial import Trial

_QUANTITIES = {1: r"\hat{f}_1^{\,\prime}", 2: r"\hat{f}_1^{\,\prime\prime}", 4: r"\hat{F}^{(3)}"}
_COLOURS = VERMILION, BLUE, GREEN, BLACK
_DASHES = (4, 1.5), (1.2, 1), (5, 1.2, 1, 1.2), (2.5, 2.5), (8, 2)
_LINES = {
    method: (colour, (0, dashes))
    for method, colour, dashes in zip(METHOD_NAMES, cycle(_COLOURS), cycle(_DASHES))
}
_VISIBLE = 0.01  # a panel ends where the derivative stays below this share of its peak
_ERROR_RANGE = 300  # the axis of the errors ends so many times below the smallest supremum


@house_style()
def figure_1(seed: int = PAPER_SEED) -> Figure:
    """f₁′√w and f₁″√w with their approximations, at δ = 1e-6 and 1e-7."""
    figure = Figure(figsize=(PAGE_WIDTH, 5.2))
    for row, digits in zip(figure.subplots(2, 2), (6, 7), strict=True):
        for axes, table in zip(row, (1, 2), strict=True):
            _panel(axes, table, digits, seed, end=12)
    return _with_legend(figure)


@house_style()
def figure_2(seed: int = PAPER_SEED) -> Figure:
    """F‴√w with its approximations, at δ = 1e-5 and 1e-6."""
    figure = Figure(figsize=(PAGE_WIDTH, 3.0))
    for axes, digits in zip(figure.subplots(1, 2), (5, 6), strict=True):
        _panel(axes, 4, digits, seed, end=5)
    return _with_legend(figure)


@house_style()
def trials_figure(trials: Sequence[Trial]) -> Figure:
    """For each δ (rows) and order (columns), a panel as in Figure 1 with its errors below it."""
    deltas = list(dict.fromkeys(trial.setting.delta for trial in trials))
    orders = {trial.r: trial for trial in trials}
    figure = Figure(figsize=(PAGE_WIDTH / 2 * max(len(orders), 2), 0.9 + 3 * len(deltas)))
    heights = [3, 2] * len(deltas)
    columns = figure.subplots(len(heights), len(orders), squeeze=False, height_ratios=heights).T
    for column, (r, example) in zip(columns, orders.items(), strict=True):
        last_peak = max(trial.peak.t for trial in trials if trial.r == r)
        end = max(_visible_end(example), 1.1 * last_peak)
        for (upper, lower), delta in zip(column.reshape(-1, 2), deltas, strict=True):
            shown = [trial for trial in trials if (trial.r, trial.setting.delta) == (r, delta)]
            _draw(upper, shown, rf"\hat{{f}}^{{\,({r})}}", end)
            _draw_errors(lower, shown, end)
            upper.set(xlabel="", xticklabels=[])
    setting = trials[0].setting
    formula = textwrap.fill(setting.example.name, 80)
    parameters = f"α = {float(setting.alpha):g}, μ = {float(setting.mu):.10g}"
    figure.suptitle(f"{formula}\nscaled to norm 1, with {parameters}", parse_math=False)
    return _with_legend(figure)


def _visible_end(trial: Trial) -> float:
    t = grid(trial)
    heights = np.abs(trial.exact(t))
    if not heights.any():  # a polynomial of low degree, of which only the noise is left
        heights = np.abs(trial.approximation(t))
    return float(t[heights >= _VISIBLE * heights.max()][-1])


def _panel(axes: Axes, table: int, digits: int, seed: int, end: float) -> None:
    cells = select_cells(table, Fraction(1, 2), Fraction(1, 10**digits), seed=seed)
    _draw(axes, cells, _QUANTITIES[table], end)


def _points(end: float) -> Array:
    """They crowd towards 0, where √w = t^(α/2) e^(−t/2) is steep and the errors are largest."""
    return end * np.linspace(0, 1, 1200) ** 4


def _draw(axes: Axes, trials: Sequence[Trial], quantity: str, end: float) -> None:
    t = _points(end)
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


def _draw_errors(axes: Axes, trials: Sequence[Trial], end: float) -> None:
    """|error|·√w of each method on a logarithmic axis, with a dot at its supremum."""
    t = _points(end)
    exact = trials[0].exact(t)
    for trial in trials:
        colour, _ = _LINES[trial.method]
        axes.semilogy(t, np.abs(exact - trial.approximation(t)), color=colour, linewidth=0.7)
        axes.plot(trial.peak.t, trial.peak.value, "o", color=colour, markersize=3)
    peaks = [trial.peak.value for trial in trials]
    axes.set(xlabel="$t$", ylabel="weighted error", xlim=(-end / 40, end))
    axes.set_ylim(min(peaks) / _ERROR_RANGE, 3 * max(peaks))
    axes.yaxis.set_major_locator(LogLocator(numticks=6))
    axes.minorticks_off()


def _with_legend(figure: Figure) -> Figure:
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=5)
    return figure
