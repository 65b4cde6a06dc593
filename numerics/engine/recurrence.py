"""The recurrence behind every Laguerre value in the library, and its scaling.

By (1.7), with m = k − r and β = α + r,

    ℓ_k⁽ʳ⁾(t) = ℓ₀ · G_m · p_m(t),        p_m = L_m^β(t) / L_m^β(0),

where G_m is a product of simple ratios. The usual three-term recurrence adds t to 2m + β + 1
and so loses the digits of a small t. We advance p_m and a multiple y_m of p_m − p_(m−1) instead:

    y_(m+1) = m/(m+β) · y_m − t p_m,        p_(m+1) = p_m + y_(m+1)/(m+β+1).

The indices are cut into segments over which (p, y) cannot leave float64. Between segments a
power of two moves from the state into an integer exponent, one per point, which is exact.
"""

import functools
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from numerics.engine.scaling import Exponents, Scaled, scaled_cumprod
from numerics.validation import Array

_BITS_PER_SEGMENT = 900  # of the 1023 that float64 has each way; the rest is room for sums
_FEW_POINTS = 12  # up to here Python's floats beat the cost of calling numpy
_ROWS_AT_ONCE = 8
_BUFFER = 32_768  # more rows, while they have no more entries than this and so stay in the cache

Step = tuple[float, float]


@dataclass(frozen=True)
class Segment:
    """The indices m in `span`, and the multipliers of the steps that leave them."""

    span: slice
    damping: Array
    gain: Array

    @functools.cached_property
    def steps(self) -> list[Step]:
        return list(zip(self.damping.tolist(), self.gain.tolist(), strict=True))


@dataclass
class State:
    """The pair (p, y) × 2^exponent at the points t."""

    t: Array
    p: Array
    y: Array
    exponent: Exponents | int = 0


def amplitudes(degree: int, alpha: float, order: int) -> Scaled:
    """G_m = ℓ_k⁽ʳ⁾(0)/ℓ₀ for k = r … degree."""
    low = np.arange(1.0, order + 1)
    high = np.arange(order + 1.0, degree + 1)
    ratios = np.sqrt(low / (low + alpha)), np.sqrt(high * (high + alpha)) / (high - order)
    mantissa, exponent = scaled_cumprod(np.concatenate(ratios))
    return Scaled((-1) ** order * mantissa[order:], exponent[order:])


def segment(span: slice, beta: float) -> Segment:
    """The steps that leave the indices in `span`."""
    m = np.arange(float(span.start), span.stop)
    return Segment(span, m / (np.maximum(m, 1) + beta), 1 / (m + 1 + beta))


def segments(count: int, beta: float, t_max: float) -> list[Segment]:
    """Cut m = 0 … count−1 into segments that are safe for every t ≤ t_max."""
    m = np.arange(float(count))
    # A step, or its inverse, multiplies max(|p|, |p_m − p_(m−1)|) by at most 2^bits.
    bits = np.cumsum(1 + np.log2(1 + (t_max + (beta + 1) / 2) / np.maximum(m, min(beta + 1, 1))))
    result, first = [], 0
    while first < count:
        allowed = _BITS_PER_SEGMENT + (bits[first - 1] if first else 0)
        span = slice(first, max(first + 1, int(bits.searchsorted(allowed))))
        result.append(segment(span, beta))
        first = span.stop
    return result


def start(t: Array, exponent: Exponents | int = 0) -> State:
    """The state at m = 0."""
    y = np.zeros(t.size)
    return State(t, y + 1.0, y, exponent)


def walk(plan: list[Segment], t: Array, exponent: Exponents) -> Iterator[tuple[Segment, State]]:
    """Yield each segment with the state at its start. The caller advances the state over it."""
    state = start(t, exponent)
    for segment in plan:
        if segment.span.start:
            _, shift = np.frexp(np.maximum(np.abs(state.p), np.abs(state.y)))
            state.p, state.y = np.ldexp(state.p, -shift), np.ldexp(state.y, -shift)
            state.exponent = state.exponent + shift
        yield segment, state


def advance(state: State, steps: list[Step], rows: Array) -> None:
    """Take one step for each row of `rows`, and leave there the p that the step started from."""
    if state.t.size <= _FEW_POINTS:
        for i, t in enumerate(state.t.tolist()):
            p, y, column = state.p.item(i), state.y.item(i), []
            for a, b in steps:
                column.append(p)
                y = a * y - t * p
                p += b * y
            rows[:, i], state.p[i], state.y[i] = column, p, y
        return
    ts, ys, work, multiply = state.t, state.y, np.empty(state.t.size), np.multiply
    rows[0] = state.p
    views = [*rows, state.p]
    for (a, b), ps, following in zip(steps, views, views[1:], strict=False):
        multiply(ts, ps, work)
        if a != 1:  # it is 1 for β = 0
            ys *= a
        ys -= work
        multiply(ys, b, work)
        np.add(ps, work, following)


def advance_and_sum(state: State, segment: Segment, multipliers: Array) -> Array:
    """Take a step of `segment` for each multiplier, and return Σ multipliers_m p_m."""
    height = min(max(_ROWS_AT_ONCE, _BUFFER // state.t.size), multipliers.size)
    buffer, total = np.empty((height, state.t.size)), None
    for first in range(0, multipliers.size, height):
        weights = multipliers[first : first + height]
        rows = buffer[: weights.size]
        advance(state, segment.steps[first : first + weights.size], rows)
        part: Array = np.einsum("m,mn->n", weights, rows)  # BLAS would start threads
        total = part if total is None else np.add(total, part, total)
    assert total is not None
    return total
