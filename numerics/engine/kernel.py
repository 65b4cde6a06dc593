"""The inner loops of `recurrence` and `interpolation`, compiled by numba for the extra `fast`."""

import functools
from collections.abc import Callable
from typing import TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

from numerics.engine.interpolation import NODES
from numerics.engine.recurrence import Segment, State
from numerics.validation import Array

_POINTS = 512  # four arrays of this length stay in the first-level cache
_STEPS = 4  # steps taken in registers between a load and a store

Loop = TypeVar("Loop", bound=Callable[..., object])


def _compiled(signature: str) -> Callable[[Loop], Loop]:
    """Compile on import, so that whatever can fail does so here and not in mid-sum."""

    def compile_loop(loop: Loop) -> Loop:
        # `contract` allows fused multiply-adds and nothing else: the order of the sums is kept.
        jit = functools.partial(numba.njit, signature, nogil=True, fastmath={"contract"})
        try:
            return cast(Loop, jit(cache=True)(loop))
        except Exception:  # no folder for the cache, a full disk, a damaged file
            return cast(Loop, jit(cache=False)(loop))

    return compile_loop


def advance_and_sum(state: State, segment: Segment, multipliers: Array) -> Array:
    """Take a step of `segment` for each multiplier, and return Σ multipliers_m p_m."""
    total = np.empty(state.t.size)
    points = np.require(state.t, requirements=["C", "W"])
    _sweep(points, state.p, state.y, segment.damping, segment.gain, multipliers, total)
    return total


@_compiled(f"void({', '.join(['f8[::1]'] * 7)})")
def _sweep(
    points: Array, all_p: Array, all_y: Array, a: Array, b: Array, c: Array, total: Array
) -> None:
    ts, ps, ys, sums = np.zeros(_POINTS), np.zeros(_POINTS), np.zeros(_POINTS), np.zeros(_POINTS)
    whole = c.size - c.size % _STEPS
    for start in range(0, points.size, _POINTS):
        count = min(_POINTS, points.size - start)
        for i in range(count):
            ts[i], ps[i], ys[i], sums[i] = points[start + i], all_p[start + i], all_y[start + i], 0
        for m in range(0, whole, _STEPS):
            a4 = a[m], a[m + 1], a[m + 2], a[m + 3]
            b4 = b[m], b[m + 1], b[m + 2], b[m + 3]
            c4 = c[m], c[m + 1], c[m + 2], c[m + 3]
            for i in range(count):  # this is the loop that becomes vector instructions
                t, p, y, s = ts[i], ps[i], ys[i], sums[i]
                for j in range(_STEPS):
                    s += c4[j] * p
                    y = a4[j] * y - t * p
                    p += b4[j] * y
                ps[i], ys[i], sums[i] = p, y, s
        for m in range(whole, c.size):
            for i in range(count):
                sums[i] += c[m] * ps[i]
                ys[i] = a[m] * ys[i] - ts[i] * ps[i]
                ps[i] += b[m] * ys[i]
        for i in range(count):
            all_p[start + i], all_y[start + i], total[start + i] = ps[i], ys[i], sums[i]


@_compiled("f8[::1](f8[:, :], intp[::1], f8[::1])")
def horner(table: Array, piece: NDArray[np.intp], s: Array) -> Array:
    """The polynomials in the columns `piece` of `table`, highest power first, at s."""
    total = np.empty(s.size)
    for i in range(s.size):
        # Even and odd powers apart: two short chains of dependent steps instead of one long one.
        column, square, odd, even = np.uintp(piece[i]), s[i] * s[i], 0.0, 0.0
        for j in range(0, NODES, 2):
            odd = odd * square + table[j, column]
            even = even * square + table[j + 1, column]
        total[i] = odd * s[i] + even
    return total
