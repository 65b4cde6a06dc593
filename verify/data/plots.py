"""The plot of `lagdiff diff`: what went in, what was made of it, and each derivative."""

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont, get_font

from numerics.validation import Array
from verify.data.estimates import Fitted, Recovered
from verify.figures.style import BLUE, GREEN, GREY, PAGE_WIDTH, VERMILION, house_style, render
from verify.runtime.output import write_atomically

_CURVE_POINTS = 600
_PANEL_HEIGHT = 1.6
_LONGEST_LABEL = 30
_OUTLIER_REACH = 4  # times the other residuals; further ones would flatten them
_LOG_SPAN = 999  # three decades, less rounding


@house_style()
def fit_figure(fitted: Fitted, orders: list[int]) -> Figure:
    """Data and fit, residuals, and a panel for each derivative with its band."""
    fit, orders = fitted.fit, [order for order in orders if order > 0]
    samples = fitted.samples
    figure = Figure(figsize=(PAGE_WIDTH, _PANEL_HEIGHT * (len(orders) + 2.2)))
    heights = [1.4, 0.7] + [1] * len(orders)
    top, residuals, *panels = figure.subplots(len(heights), sharex=True, height_ratios=heights)
    t, is_log = _time_axis(top, fit.t)

    _dots(top, fit.t, fit.y, "data")
    for axes, order in zip([top, *panels], [0, *orders], strict=True):
        # On a log axis t^r f⁽ʳ⁾ is drawn, which keeps its size. t^r alone could overflow.
        curves = np.array([fit.derivative(t, order), *fit.interval(t, order, fitted.level)])
        for _ in range(order if is_log else 0):
            curves *= t
        axes.plot(t, curves[0], color=BLUE, label="fit")
        _band(axes, t, curves[1], curves[2], f"{100 * fitted.level:.10g} % band (statistical)")
        _frame_curve(axes, curves, also=fit.y if order == 0 else curves[0])
        factor = rf"$t^{{{order}}}\times$ " if order > 1 else r"$t\times$ "
        axes.set_ylabel(factor * is_log + f"derivative {order}")
    top.set_ylabel(_label(samples.columns["y"].name, "y"), parse_math=False)
    if fitted.in_doubt:
        top.set_title("This fit is in doubt: see the warning", color=VERMILION)

    # Residuals of very unequal noise are only comparable in their own standard deviations.
    is_even = fit.sigma.max() <= 1.5 * fit.sigma.min()
    misses = fit.residuals if is_even else fit.residuals / fit.sigma
    _dots(residuals, fit.t, misses)
    _mark_findings(figure, fitted, misses)
    residuals.axhline(0, color=BLUE, linewidth=0.8)
    residuals.set_ylabel("residual" if is_even else "residual / σ")
    time = _label(samples.columns["t"].name if "t" in samples.columns else "", "t")
    time = f"seconds since {samples.origin}" if samples.origin else time
    figure.axes[-1].set_xlabel(time, parse_math=False)
    figure.legend(*top.get_legend_handles_labels(), loc="outside upper center", ncols=5)
    figure.align_ylabels()
    return figure


@house_style()
def recovery_figure(recovered: Recovered, orders: list[int], points: Array) -> Figure:
    """The coefficients and those kept, and each weighted derivative from 0 to the last point."""
    recovery = recovered.recovery
    figure = Figure(figsize=(PAGE_WIDTH, _PANEL_HEIGHT * (len(orders) + 1.5)))
    top, *panels = figure.subplots(len(orders) + 1)
    sizes, kept = np.abs(recovered.coefficients), np.abs(recovery.series.coefficients)
    _dots(top, np.arange(float(sizes.size)), sizes, "given")
    top.plot(kept, color=BLUE, label=f"kept: {recovery.method}, N = {recovery.N}")
    if sizes.any():
        top.set_yscale("log", nonpositive="mask")
        top.set_ylim(bottom=max(sizes[sizes > 0].min(), 1e-300) / 3)
    top.set(xlabel="$k$", ylabel="$|c_k|$")
    top.legend(loc="upper right")

    t = np.linspace(0, np.sqrt(points.max() or 10.0), _CURVE_POINTS) ** 2
    for axes, order in zip(panels, orders, strict=True):
        values, bound = recovery.series.weighted(t, order), recovery.guaranteed(order)
        axes.plot(t, values, color=BLUE)
        if bound is not None:
            _band(axes, t, values - bound, values + bound, "guaranteed band")
            axes.legend(loc="best")
        axes.set(xlabel="$t$", ylabel=rf"$f^{{({order})}}\sqrt{{w}}$")
    figure.align_ylabels()
    return figure


def save_figure(figure: Figure, path: Path) -> None:
    """Write `figure` in the format that the ending of `path` names."""
    try:
        with np.errstate(over="ignore", invalid="ignore"):
            drawing = render(figure, path.suffix.lower()[1:], dpi=150)
    except (OverflowError, ValueError) as error:  # matplotlib's ticks pass the end of float64
        raise ValueError(
            f"numbers of this size cannot be drawn ({error}); use other units, or drop --plot"
        ) from None
    write_atomically(path, drawing)


def _mark_findings(figure: Figure, fitted: Fitted, misses: Array) -> None:
    """Cross the outliers among the data and the residuals, and rule the onset in each panel."""
    fit, samples = fitted.fit, fitted.samples
    if fit.outliers.size:
        t, y = samples.t[fit.outliers], samples.y[fit.outliers]
        # The fit has its rows in order of time, and only those in the window.
        is_outlier = np.isin(fit.t + 1j * fit.y, t + 1j * y)
        for axes, heights in zip(figure.axes, (fit.y, misses), strict=False):
            axes.plot(fit.t[is_outlier], heights[is_outlier], "x", color=VERMILION, label="outlier")
        reach = _OUTLIER_REACH * np.abs(misses[~is_outlier]).max()
        low, high = figure.axes[1].get_ylim()
        if reach > 0:
            figure.axes[1].set_ylim(max(low, -reach), min(high, reach))
    if fit.onset is not None:
        for axes in figure.axes:
            axes.axvline(fit.onset, color=GREEN, linewidth=0.8, linestyle="--", label="onset")


def _time_axis(axes: Axes, times: Array) -> tuple[Array, bool]:
    """The points at which to draw the curves, and whether the axis was made logarithmic.

    It is if the times span three decades and lie more evenly on it: channels 1 to 4096 do not.
    """
    distinct = np.unique(times)
    positive = distinct[distinct > 0]
    is_log = bool(
        times[0] >= 0
        and positive[-1] / _LOG_SPAN >= positive[0]
        and _unevenness(np.log(positive)) < _unevenness(positive)
    )
    if is_log and times[0] == 0:
        axes.set_xscale("symlog", linthresh=positive[0], linscale=0.3)
    elif is_log:
        axes.set_xscale("log")
    spread, start = (np.geomspace, positive[0]) if is_log else (np.linspace, times[0])
    even = np.clip(spread(start, times[-1], _CURVE_POINTS), start, times[-1])
    return np.union1d(even, np.quantile(times, np.linspace(0, 1, _CURVE_POINTS))), is_log


def _unevenness(rising: Array) -> float:
    places = (rising - rising[0]) / (rising[-1] - rising[0])
    return float(np.abs(places - np.linspace(0, 1, rising.size)).max())


@np.errstate(over="ignore", invalid="ignore")
def _frame_curve(axes: Axes, curves: Array, also: Array) -> None:
    """Limits that hold the curve and most of its band, whose widest parts run off the panel."""
    curve, lower, upper = curves
    reach = np.minimum((upper - lower) / 2, np.quantile(upper - lower, 0.75))
    low, high = min((curve - reach).min(), also.min()), max((curve + reach).max(), also.max())
    margin = 0.06 * (high - low)
    if np.isfinite([low - margin, high + margin]).all() and margin > 1e-12 * abs(high):
        axes.set_ylim(low - margin, high + margin)


def _dots(axes: Axes, x: Array, y: Array, label: str | None = None) -> None:
    size = 3 if x.size < 1000 else 1.5
    axes.plot(x, y, "o", color=GREY, ms=size, mew=0, label=label, rasterized=x.size > 5000)


def _band(axes: Axes, t: Array, lower: Array, upper: Array, label: str) -> None:
    axes.fill_between(t, lower, upper, color=BLUE, alpha=0.25, linewidth=0, label=label)


def _label(name: str, fallback: str) -> str:
    """A column's name, unless it has none or the font cannot draw it."""
    font = get_font(findfont(FontProperties()))
    if not name or not all(font.get_char_index(ord(character)) for character in name):
        return fallback
    return name if len(name) <= _LONGEST_LABEL else name[: _LONGEST_LABEL - 1] + "…"
