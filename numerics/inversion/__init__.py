"""Laplace inversion by Post–Widder (5.1) at several orders, with its two errors kept apart.

Start with `invert_laplace`. `transform` reads F from the data, and `poles` is a second opinion.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from numerics.inversion.poles import Waves, fit_waves
from numerics.inversion.transform import Transform
from numerics.recovery import Recovery
from numerics.samples import SampleFit
from numerics.validation import Array, check_integer, check_sequence, warn

Indices = NDArray[np.intp]

_MOST_ORDERS = 12  # extrapolation through more would magnify rounding alone by over 1e6
_LARGEST_X = 1e200  # so that x times any pole of F is finite
# The next four were chosen on benchmarks/inversion.py.
_STEP_MARGIN = 3.0  # on the last step of an extrapolation
_WAVES_MARGIN = 2.5  # on the distance from the inverse of the rational fit
_GAIN_PER_ORDER = 1.2  # a smaller gain in the stated error is as likely to be a loss
_OSCILLATING = 0.4  # a wave of this share of f's height is more than the ripple of a fit
_NO_DIGIT = 10  # times the size of f; the stated error is typically five times the true one
_MOSTLY_BEFORE = 1.5  # from this t·x on, the density t·e^(−tu) has 3/4 of its mass before u = x
_PROBED_ORDERS = range(1, 6)  # above them, a fit's derivatives can ripple on their own


class Estimate(NamedTuple):
    """Approximations to f(x), whose error is estimated by the sum of `data_error` and `bias`.

    Attributes
    ----------
    values : ndarray
        One approximation for each x.
    data_error : ndarray
        The error that the noise in F can cause.
    bias : ndarray or None
        An estimate of the size of the formula's own error; None from a single order.
    """

    values: Array
    data_error: Array
    bias: Array | None


@dataclass(frozen=True, eq=False)
class Inversion:
    """The result of `invert_laplace`.

    Each estimate is a named tuple of three arrays along x: `values`, `data_error` and `bias`. The
    sum of the last two estimates the error. With a single order, `bias` is None.

    Attributes
    ----------
    x : ndarray
        The points.
    by_order : dict
        For each order r, the estimate from formula (5.1).
    extrapolated : tuple or None
        The estimate from extrapolating to 1/r = 0; None with a single order.

    Examples
    --------
    >>> from numerics import expand, recover
    >>> transform = recover(expand(lambda t: 1 / (t + 3), 200))
    >>> values, data_error, bias = invert_laplace(transform, [1.0]).by_order[3]
    >>> values.round(6), bool(abs(values[0] - np.exp(-3)) < data_error[0] + bias[0])
    (array([0.0625]), True)
    """

    x: Array
    by_order: dict[int, Estimate]
    extrapolated: Estimate | None  # None from a single order


def invert_laplace(
    transform: Recovery | SampleFit,
    x: ArrayLike,
    orders: Iterable[int] = (1, 2, 3, 4),
    level: float = 0.95,
) -> Inversion:
    """A function f from its Laplace transform F on the real axis, by the Post–Widder formula (5.1).

    If F can be evaluated at complex points, a contour method such as `mpmath.invertlaplace` gives
    many more digits.

    Parameters
    ----------
    transform : Recovery or SampleFit
        F, as the result of `recover` or of `fit_samples`.
    x : array_like
        The points x > 0. Order r reads F⁽ʳ⁾ at t = r/x, so a small x needs data far out.
    orders : iterable of int
        From 1 to 12 orders r ≥ 1.
    level : float
        For a `SampleFit`, the confidence level of the band that gives the data error. A
        `Recovery` gives it by its `noise_bound`.

    Returns
    -------
    Inversion
        The values for each order and their extrapolation, each with its data error and its bias.

    Raises
    ------
    ValueError
        If an argument is out of range, or the coefficients say nothing of F at some r/x.

    Warns
    -----
    AccuracyWarning
        Where f oscillates too fast for these orders; where no digit is known, as the error exceeds
        both the value and ten times the size of f before x; and if the sum is too short for an
        order.

    Notes
    -----
    Richardson's extrapolation in 1/r is tried on each run of neighbouring orders, a single order
    included. At each x the run with the least stated error is taken, but a run that ends at a
    higher order must gain a factor of 1.2 for each further order. The bias allows for the last
    step of the extrapolation, and for the distance from the inverse of a rational function with up
    to 10 poles that fits F. It is an estimate, not a bound, and too low near a jump of f.

    Examples
    --------
    >>> from numerics import recover
    >>> from numerics.examples import RECIPROCAL  # F = 1/(t + 3), so f(1) = 0.0498
    >>> transform = recover(RECIPROCAL.coefficients(200), delta=1e-14)
    >>> inversion = invert_laplace(transform, [1.0], orders=range(1, 7))
    >>> print(inversion.by_order[6].values.round(4), inversion.extrapolated.values.round(4))
    [0.0585] [0.0499]
    """
    if not isinstance(transform, Recovery | SampleFit):
        raise ValueError(
            "the transform must be the result of fit_samples(t, F(t)) or of "
            f"recover(series or coefficients), not of type {type(transform).__name__}"
        )
    if isinstance(orders, str) or not np.iterable(orders):
        raise ValueError(f"orders must be a list, such as [1, 2, 3, 4], not {orders!r}")
    points = check_sequence(np.atleast_1d(x), "x")
    if points.max() > _LARGEST_X:
        raise ValueError(f"x must be at most {_LARGEST_X:g}, not {points.max():g}; change units")
    ranked = sorted({check_integer(order, "the order", 1) for order in orders})
    if not 1 <= len(ranked) <= _MOST_ORDERS:
        raise ValueError(f"give between 1 and {_MOST_ORDERS} orders, not {len(ranked)}")
    if isinstance(transform, Recovery) and not transform.weights[ranked[-1] :].any():
        warn(
            f"the sum ends at N = {transform.N}, too early for order {ranked[-1]}, whose value and "
            "data error are therefore 0 and mean nothing; ask for lower orders, or raise N"
        )

    F = Transform(transform, level)
    errors = np.array([F.error(points, order) for order in ranked])
    near = F.nearby(points, ranked)
    near_values = np.array([[F.value(row, order) for order in ranked] for row in near])
    values = near_values[0]
    t, known, known_errors = F.known_values()
    waves = fit_waves(t, known, known_errors)
    by_poles = None if waves is None else waves(near)
    best, distance, top = _extrapolate(ranked, near_values, errors, by_poles)
    assert best.bias is not None
    stated = best.data_error + (best.bias if len(ranked) > 1 else 0)
    size = _size_before(points, t, known, known_errors)
    unknown = stated > np.maximum(np.abs(best.values), _NO_DIGIT * size)
    if waves is not None:
        lost = _hides_a_wave(waves, points, distance)
        if lost.any() and any(F.oscillates(t, order) for order in _PROBED_ORDERS):
            unknown &= ~lost
            warn(
                f"f seems to oscillate, and these orders smooth that away at {lost.sum()} "
                f"point(s), the first x = {points[lost].min():g}; ask for a smaller x, or for more "
                "orders"
            )
    if unknown.any():
        warn(
            f"no digit of f is known at {unknown.sum()} point(s), the first x = "
            f"{points[unknown].min():g}: the error exceeds both the value and the size of f; "
            "give more accurate values of F around t = r/x, and with them more orders"
        )
    if len(ranked) == 1:
        return Inversion(points, {ranked[0]: Estimate(values[0], errors[0], None)}, None)
    biases = _biases_of_orders(np.array(ranked), values, errors, best.values, top)
    # The best value has an error too. Half of that is a safety margin, and is not added again.
    biases = np.maximum(biases + stated / 2, stated)
    by_order = dict(zip(ranked, map(Estimate, values, errors, biases), strict=True))
    return Inversion(points, by_order, best)


def _size_before(x: Array, t: Array, F: Array, errors: Array) -> Array:
    """A rough size of f on (0, x), so that a zero or the tail of a decay raises no warning.

    t·F(t) is the mean of f under the density t·e^(−tu), which lies before x once t·x is large.
    """
    means = np.maximum(t * (np.abs(F) - errors), 0)
    counted = t >= np.minimum(_MOSTLY_BEFORE / x, t.max(initial=0))[:, None]
    return np.asarray(np.max(counted * means, axis=1, initial=0))


def _hides_a_wave(waves: Waves, x: Array, distance: Array) -> NDArray[np.bool_]:
    """Where f has a sizeable wave, most of which the value misses."""
    swing = waves.swing(x)
    height = np.max([np.abs(waves(share * x)) for share in np.linspace(0.05, 1, 20)], axis=0)
    return np.asarray((swing > _OSCILLATING * height) & (distance > swing / 2))


def _biases_of_orders(r: Array, values: Array, errors: Array, best: Array, top: Indices) -> Array:
    """Each order's distance from the best value.

    Above the best run that distance is mostly noise, so there it is continued by the 1/r law,
    unless it exceeds what the data error can explain.
    """
    trusted, distances = np.minimum.outer(np.arange(r.size), top), np.abs(values - best)
    by_law = np.take_along_axis(distances, trusted, axis=0) * r[trusted] / r[:, None]
    return np.asarray(np.maximum(by_law, distances - errors))


def _extrapolate(
    orders: list[int], values: Array, errors: Array, by_poles: Array | None
) -> tuple[Estimate, Array, Indices]:
    """At each x, the best extrapolation, its distance from `by_poles`, and its last order's index.

    Each run of neighbouring orders is extrapolated, and the one with the least stated error wins,
    so more orders never raise that error. The axes of `values` are the multiples of x from
    `Transform.nearby`, the orders, and x. `by_poles` is the inverse of the rational fit to F.
    """
    runs = [range(i, j + 1) for j in range(len(orders)) for i in range(j + 1)]
    weights = np.array([_richardson(orders, run) for run in runs])
    # The last step adds a run's lowest order. A single order is held against its first step.
    others = (run[1:] or range(len(orders))[max(run[0] - 1, 0) :][:2] for run in runs)
    steps = weights - [_richardson(orders, other) for other in others]
    limits, data_errors = weights @ values, np.abs(weights) @ errors
    distances = np.abs(limits - (limits if by_poles is None else by_poles[:, None])).max(axis=0)
    last_steps = np.abs(steps @ values).max(axis=0)
    biases = np.maximum(_STEP_MARGIN * last_steps, _WAVES_MARGIN * distances)
    tops = np.array([run[-1] for run in runs])
    chosen = ((data_errors + biases) * _GAIN_PER_ORDER ** tops[:, None]).argmin(axis=0)
    at = chosen, np.arange(chosen.size)
    return Estimate(limits[0][at], data_errors[at], biases[at]), distances[at], tops[chosen]


def _richardson(orders: list[int], run: range) -> Array:
    """The weights that take the polynomial in 1/r through a run of the orders to 1/r = 0."""
    weights = np.zeros(len(orders))
    for i in run:
        weights[i] = math.prod(orders[i] / (orders[i] - orders[j]) for j in run if j != i)
    return weights
