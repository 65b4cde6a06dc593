"""The scaled recurrence behind every Laguerre value in the library.

By (1.7), with m = k − r and β = α + r,

    ℓ_k⁽ʳ⁾(t) = ℓ₀ · G_m · p_m(t),        p_m = L_m^β(t) / L_m^β(0),

where G_m is a product of simple ratios. The usual three-term recurrence adds t to 2m + β + 1
and so loses the digits of a small t. We advance p_m and a multiple y_m of p_m − p_(m−1) instead:

    y_(m+1) = m/(m+β) · y_m − t p_m,        p_(m+1) = p_m + y_(m+1)/(m+β+1).

The indices are cut into segments over which (p, y) cannot leave float64. Between segments a
power of two moves from the state into an integer exponent, one per point, which is exact.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from numerics.engine.scaling import Exponents, Scaled, scaled_cumprod
from numerics.validation import Array

_BITS_PER_SEGMENT = 900  # of the 1023 that float64 has each way; the rest is room for sums
_FEW_POINTS = 12  # up to here Python's floats beat the cost of calling numpy
_ROWS_AT_ONCE = 8


@dataclass(frozen=True)
class Segment:
    """The indices m in `span`, and the multipliers of the steps that leave them."""

    span: slice
    damping: Array
    gain: Array


@dataclass
class State:
    """The pair (p, y) × 2^exponent at the points t."""

    t: Array
    p: Array
    y: Array
    exponent: Exponents


def amplitudes(degree: int, alpha: float, order: int) -> Scaled:
    """G_m = ℓ_k⁽ʳ⁾(0)/ℓ₀ for k = r … degree."""
    low = np.arange(1.0, order + 1)
    high = np.arange(order + 1.0, degree + 1)
    ratios = np.sqrt(low / (low + alpha)), np.sqrt(high * (high + alpha)) / (high - order)
    mantissa, exponent = scaled_cumprod(np.concatenate(ratios))
    return Scaled((-1) ** order * mantissa[order:], exponent[order:])


def segments(count: int, beta: float, t_max: float) -> list[Segment]:
    """Cut m = 0 … count−1 into segments that are safe for every t ≤ t_max."""
    m = np.arange(float(count))
    damping = m / (np.maximum(m, 1) + beta)
    gain = 1 / (m + 1 + beta)
    # A step, or its inverse, multiplies max(|p|, |p_m − p_(m−1)|) by at most 2^bits.
    bits = np.cumsum(1 + np.log2(1 + (t_max + (beta + 1) / 2) / np.maximum(m, min(beta + 1, 1))))
    result, start = [], 0
    while start < count:
        allowed = _BITS_PER_SEGMENT + (bits[start - 1] if start else 0)
        span = slice(start, max(start + 1, int(bits.searchsorted(allowed))))
        result.append(Segment(span, damping[span], gain[span]))
        start = span.stop
    return result


def walk(plan: list[Segment], t: Array, exponent: Exponents) -> Iterator[tuple[Segment, State]]:
    """Yield each segment with the state at its start. The caller advances the state over it."""
    state = State(t, np.ones(t.size), np.zeros(t.size), exponent)
    for segment in plan:
        if segment.span.start:
            _, shift = np.frexp(np.maximum(np.abs(state.p), np.abs(state.y)))
            state.p, state.y = np.ldexp(state.p, -shift), np.ldexp(state.y, -shift)
            state.exponent = state.exponent + shift
        yield segment, state


def advance(state: State, damping: Array, gain: Array, rows: Array) -> None:
    """Take one step for each row of `rows`, and leave there the p that the step started from."""
    steps = list(zip(damping.tolist(), gain.tolist(), strict=True))
    if state.t.size <= _FEW_POINTS:
        _advance_point_by_point(state, steps, rows)
        return
    t, y, work = state.t, state.y, np.empty(state.t.size)
    rows[0] = state.p
    for (a, b), p, following in zip(steps, rows, [*rows[1:], state.p], strict=True):
        np.multiply(t, p, work)
        y *= a
        y -= work
        np.multiply(y, b, work)
        np.add(p, work, following)


def _advance_point_by_point(state: State, steps: list[tuple[float, float]], rows: Array) -> None:
    for i, t in enumerate(state.t.tolist()):
        p, y, column = float(state.p[i]), float(state.y[i]), []
        for a, b in steps:
            column.append(p)
            y = a * y - t * p
            p += b * y
        rows[:, i], state.p[i], state.y[i] = column, p, y


def advance_and_sum(state: State, segment: Segment, multipliers: Array) -> Array:
    """Advance over `segment` and return Σ multipliers_m p_m."""
    height = multipliers.size if state.t.size <= _FEW_POINTS else _ROWS_AT_ONCE
    buffer = np.empty((height, state.t.size))
    total = np.zeros(state.t.size)
    for start in range(0, multipliers.size, height):
        part = slice(start, start + height)
        rows = buffer[: multipliers[part].size]
        advance(state, segment.damping[part], segment.gain[part], rows)
        total += np.einsum("m,mn->n", multipliers[part], rows)  # BLAS would start threads
    return total
