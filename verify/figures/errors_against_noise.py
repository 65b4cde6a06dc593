"""The four bounds against the noise level."""

from dataclasses import replace

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from numerics import Problem
from numerics.bounds import guaranteed, method_weights, minimax, paper_lower, worst_case
from numerics.validation import Array
from verify.figures.style import BLACK, BLUE, GREEN, PAGE_WIDTH, VERMILION, house_style

_SETTING = Problem(alpha=0.5, r=1, mu=3.2, s=2, p=2, delta=1e-5)  # that of Table 1
_DELTAS = np.logspace(-9, -2, 8)
_CURVES = (
    ("guaranteed (Theorem 2.5)", VERMILION, "--"),
    ("worst case of the Fourier sum", BLUE, "-"),
    ("minimax error", BLACK, "-"),
    ("lower bound of Theorem 4.2", GREEN, "-."),
)


@house_style()
def bounds_figure() -> Figure:
    """The four curves on log–log axes, and the upper three again as multiples of the minimax."""
    curves = np.array([_bounds(replace(_SETTING, delta=delta)) for delta in _DELTAS]).T
    figure = Figure(figsize=(PAGE_WIDTH, 3.4))
    errors, ratios = figure.subplots(1, 2)
    _draw(errors, curves, "weighted uniform error")
    errors.set_yscale("log")
    _draw(ratios, curves[:3] / curves[2], "multiple of the minimax error")
    figure.suptitle(
        rf"$\alpha = {_SETTING.alpha:g}$, $r = {_SETTING.r}$, $\mu = {_SETTING.mu:g}$, "
        rf"$s = {_SETTING.s:g}$, $p = {_SETTING.p:g}$; $N$ by the paper's rule",
        fontsize="medium",
    )
    figure.legend(handles=errors.get_lines(), loc="outside lower center", ncols=2)
    return figure


def _bounds(problem: Problem) -> tuple[float, ...]:
    nu = method_weights(problem, "fourier")
    upper = guaranteed(problem, nu), worst_case(problem, nu).value
    return *upper, minimax(problem).value, paper_lower(problem)


def _draw(axes: Axes, curves: Array, name: str) -> None:
    for values, (label, colour, line) in zip(curves, _CURVES, strict=False):
        axes.plot(_DELTAS, values, line, color=colour, label=label, linewidth=0.9)
    axes.set(xscale="log", xlabel=r"noise level $\delta$", ylabel=name)
