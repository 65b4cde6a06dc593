"""Laplace inversion by Post–Widder (5.1) at several orders, with its two errors kept apart."""

import math
import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from numerics.poles import Waves, fit_waves
from numerics.recovery import Recovery
from numerics.samples import SampleFit
from numerics.transform import Transform
from numerics.validation import AccuracyWarning, Array, check_integer, check_sequence

Indices = NDArray[np.intp]

_MOST_ORDERS = 12  # extrapolation through more would magnify rounding alone by over 1e6
_LARGEST_X = 1e200  # so that x times any pole of F is finite
# The next four were chosen on benchmarks/inversion.py.
_STEP_MARGIN = 3.0  # on the last step of an extrapolation
_WAVES_MARGIN = 2.5  # on the distance from the second opinion
_GAIN_PER_ORDER = 1.2  # a smaller gain in the stated error is as likely to be a loss
_OSCILLATING = 0.4  # a wave of this share of f's height is more than the ripple of a fit
_PROBED_ORDERS = range(1, 6)  # above them, a fit's derivatives can ripple on their own


class Estimate(NamedTuple):
    """Approximations to f(x), with the error that each owes to the data and to the formula."""

    values: Array
    data_error: Array
    bias: Array | None  # an estimate of its size, which needs a second order


@dataclass(frozen=True, eq=False)
class Inversion:
    """P_r F(x) for each order r, and its extrapolation to 1/r = 0; see `invert_laplace`."""

    x: Array
    by_order: dict[int, Estimate]
    extrapolated: Estimate | None  # None from a single order


def invert_laplace(
    transform: Recovery | SampleFit,
    x: ArrayLike,
    orders: Iterable[int] = (1, 2, 3, 4),
    level: float = 0.95,
) -> Inversion:
    """f(x) from its Laplace transform F, as given by `recover` or by `fit_samples`.

    Order r reads F⁽ʳ⁾ at t = r/x. The data error is the noise bound of a recovery, or the
    half-width of a fit's band at `level`, carried through the formula. Richardson's extrapolation
    is tried on each run of neighbouring orders, a single order included, and at each x the run
    with the least stated error is taken, if that gains a factor of 1.2 for each further order. The
    bias allows for the last step and for the distance from the damped waves that fit F, and an
    AccuracyWarning says where those show an oscillation that the orders smooth away.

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
            f"recover(coefficients), not of type {type(transform).__name__}"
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
        warnings.warn(
            f"the sum ends at N = {transform.N}, too early for order {ranked[-1]}, whose value and "
            "data error are therefore 0 and mean nothing; ask for lower orders, or raise N",
            AccuracyWarning,
            stacklevel=2,
        )

    F = Transform(transform, level)
    errors = np.array([F.error(points, order) for order in ranked])
    near = F.nearby(points, ranked)
    near_values = np.array([[F.value(row, order) for order in ranked] for row in near])
    values = near_values[0]
    t, known, known_errors = F.known_values()
    waves = fit_waves(t, known, known_errors)
    opinion = None if waves is None else waves(near)
    best, distance, top = _extrapolate(ranked, near_values, errors, opinion)
    if waves is not None:
        lost = points[_hides_a_wave(waves, points, distance)]
        if lost.size and any(F.oscillates(t, order) for order in _PROBED_ORDERS):
            warnings.warn(
                f"f seems to oscillate, and these orders smooth that away at {lost.size} point(s), "
                f"the first x = {lost.min():g}; ask for a smaller x, or for more orders",
                AccuracyWarning,
                stacklevel=2,
            )
    if len(ranked) == 1:
        return Inversion(points, {ranked[0]: Estimate(values[0], errors[0], None)}, None)
    biases = _biases_of_orders(np.array(ranked), values, errors, best.values, top)
    # The best value is in doubt too. Half of that doubt is margin, and is not added again.
    assert best.bias is not None
    doubt = best.data_error + best.bias
    biases = np.maximum(biases + doubt / 2, doubt)
    by_order = dict(zip(ranked, map(Estimate, values, errors, biases), strict=True))
    return Inversion(points, by_order, best)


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
    orders: list[int], values: Array, errors: Array, opinion: Array | None
) -> tuple[Estimate, Array, Indices]:
    """At each x the best run's estimate, its distance from the second opinion, and its top index.

    `values` has the axes nearby, order and x. A run is judged by the error that it would state, so
    further orders only add candidates, and displace a run only to state less.
    """
    runs = [range(i, j + 1) for j in range(len(orders)) for i in range(j + 1)]
    weights = np.array([_richardson(orders, run) for run in runs])
    # The last step adds a run's lowest order. A single order is held against its first step.
    others = (run[1:] or range(len(orders))[max(run[0] - 1, 0) :][:2] for run in runs)
    steps = weights - [_richardson(orders, other) for other in others]
    limits, data_errors = weights @ values, np.abs(weights) @ errors
    distances = np.abs(limits - (limits if opinion is None else opinion[:, None])).max(axis=0)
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
