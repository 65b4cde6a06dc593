"""Laplace inversion by Post–Widder (5.1) at several orders, with its two errors kept apart."""

import math
import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from numerics.post_widder import post_widder
from numerics.recovery import Recovery
from numerics.samples import SampleFit
from numerics.validation import AccuracyWarning, Array, check_integer, check_sequence

_MOST_ORDERS = 12  # extrapolation through more would magnify rounding alone by over 1e6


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
    with the least data error plus estimated bias is taken.

    >>> from numerics import recover
    >>> from numerics.examples import RECIPROCAL  # F = 1/(t + 3), so f(1) = 0.0498
    >>> transform = recover(RECIPROCAL.coefficients(200), delta=1e-14)
    >>> inversion = invert_laplace(transform, [1.0], orders=range(1, 7))
    >>> print(inversion.by_order[6].values.round(4), inversion.extrapolated.values.round(4))
    [0.0585] [0.0499]
    """
    points = check_sequence(np.atleast_1d(x), "x")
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

    def half_width(t: Array, order: int) -> Array:
        if not isinstance(transform, Recovery):
            lower, upper = transform.interval(t, order, level)
            return np.asarray((upper - lower) / 2)
        bound = transform.noise_bound(t, order)
        if not np.isfinite(bound).all():
            raise ValueError(f"the coefficients say nothing of F at r/x = {t.max():g}; raise x")
        return bound

    errors = np.array([np.abs(post_widder(half_width, points, order)) for order in ranked])
    values = np.array([post_widder(transform.derivative, points, order) for order in ranked])
    if len(ranked) == 1:
        return Inversion(points, {ranked[0]: Estimate(values[0], errors[0], None)}, None)
    extrapolated, biases = _extrapolate(ranked, values, errors)
    estimates = map(Estimate, values, errors, biases)
    return Inversion(points, dict(zip(ranked, estimates, strict=True)), extrapolated)


def _extrapolate(orders: list[int], values: Array, errors: Array) -> tuple[Estimate, Array]:
    """The best limit at each x (a column), and the bias of each order (a row)."""
    runs = [range(i, j + 1) for j in range(len(orders)) for i in range(j + 1)]
    weights = np.array([_richardson(orders, run) for run in runs])
    limits, limit_errors = weights @ values, np.abs(weights) @ errors
    limit_biases = np.array([_bias(run, runs, limits, limit_errors) for run in runs])
    costs, each = limit_errors + limit_biases, np.arange(values.shape[1])
    best = costs.argmin(axis=0), each
    # The least of many estimates flatters, so the last step of the extrapolation is a floor.
    shorter = np.array([runs.index(run[:-1] or run) for run in runs])[best[0]]
    floor = np.abs(limits[best] - limits[shorter, each])
    extrapolated = Estimate(limits[best], limit_errors[best], np.maximum(limit_biases[best], floor))

    # An order's bias is its distance from the best run of two or more. Above that run the
    # distance would be mostly noise, so there it is continued by the 1/r law.
    costs[[len(run) == 1 for run in runs]] = np.inf
    reference = costs.argmin(axis=0)
    top = np.array([run[-1] for run in runs])[reference]
    trusted, r = np.minimum.outer(np.arange(len(orders)), top), np.array(orders)
    distances = np.abs(values[trusted, each] - limits[reference, each])
    return extrapolated, distances * r[trusted] / r[:, None]


def _richardson(orders: list[int], run: range) -> Array:
    """The weights that take the polynomial in 1/r through a run of the orders to 1/r = 0."""
    weights = np.zeros(len(orders))
    for i in run:
        weights[i] = math.prod(orders[i] / (orders[i] - orders[j]) for j in run if j != i)
    return weights


def _bias(run: range, runs: list[range], limits: Array, errors: Array) -> Array:
    """How far a run's limit lies from those of the runs that should be better."""
    distances = np.abs(limits - limits[runs.index(run)])
    longer = [i for i, other in enumerate(runs) if set(run) < set(other)]
    nearest = [i for i in longer if len(runs[i]) == len(run) + 1]
    if not nearest:
        return np.asarray(distances[runs.index(run[1:])])
    # The next run can agree by accident, so the others count too, as far as their noise allows.
    beyond_noise = (distances - errors)[longer].max(axis=0)
    return np.asarray(np.maximum(distances[nearest].max(axis=0), beyond_noise))
