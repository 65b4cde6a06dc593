"""Branch and bound over Taylor models: the supremum of an entry's error on the half-line."""

import functools
import heapq
import itertools
import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from flint import arb, arb_poly, ctx

from proofs_checks.certify.error import MODEL_BITS, TERMS, Entry, ErrorFunction, absolute_sum
from proofs_checks.certify.examples import norm
from proofs_checks.reference.precision import working_bits

WIDTH = 2e-6  # relative; the ball for ‖f₁‖ alone accounts for up to a fifth of it
_FIRST_POINT = 2.0**-90  # √w is below 2e-7 up to here, for the tables' α ≥ 1/2
_MOST_BISECTIONS = 5000

_error_function = functools.lru_cache(maxsize=64)(ErrorFunction)


@dataclass(frozen=True)
class Enclosure:
    """lower ≤ sup |e(t)| ≤ upper over all t > 0, and |e(t)| ≤ tail_bound for t ≥ tail_start."""

    lower: float
    upper: float
    tail_start: float
    tail_bound: float


def tail_start(N: int) -> float:
    """Where the cells end: well beyond the last zero of the polynomials, which is near 4N."""
    return 5.0 * N + 100


def error_at(entry: Entry, t: float) -> arb:
    """|e(t)| as a ball, which bounds the supremum from below."""
    with _arb_context(entry):
        return abs(_error_function(entry)(t))


def tail_bound(entry: Entry, start: float) -> float:
    """A rigorous bound on the entry's error for all t ≥ start."""
    with _arb_context(entry):
        return _above(_error_function(entry).bound_beyond(start))


def enclose(entry: Entry) -> Enclosure:
    """Enclose the entry's supremum to a relative width of WIDTH, or as near as its norm allows."""
    end = tail_start(entry.N)
    with _arb_context(entry):
        error = _error_function(entry)
        head, tail = _above(error.bound_below(_FIRST_POINT)), _above(error.bound_beyond(end))
        models = [error.taylor_model(*cell) for cell in itertools.pairwise(_mesh(entry.N, end))]
        with working_bits(MODEL_BITS):
            size = norm(entry.example, entry.alpha, entry.mu)
            # The nearer μ is to its limit, the more of ‖f₁‖ lies in the tail that is only bounded.
            lower, upper = _maximise(models, max(WIDTH, 8 * float(size.rad() / size.mid())))
    if max(head, tail) > upper:
        raise ArithmeticError("the ends of the half-line could not be bounded below the peak")
    return Enclosure(lower, upper, end, tail)


@contextmanager
def _arb_context(entry: Entry) -> Iterator[None]:
    """Set the precision and the length of power series that the entry needs."""
    with working_bits(entry.bits):  # Its lock covers `ctx.cap` too.
        previous, ctx.cap = ctx.cap, TERMS
        try:
            yield
        finally:
            ctx.cap = previous


def _mesh(N: int, end: float) -> Iterator[float]:
    """Cells that keep clear of the branch point t = 0 and span a few waves each.

    On the disc of Cauchy's bound cos 2t grows exponentially with the length of the cell, so cells
    are short until e^(−t) outweighs that.
    """
    t = _FIRST_POINT
    while t < end:
        yield t
        t += 2.0 ** math.floor(math.log2(min(t * 0.75, 24 * math.sqrt(t / N), max(8, t / 8), 16)))
    yield end


def _maximise(models: list[arb_poly], width: float = WIDTH) -> tuple[float, float]:
    """Bounds on the largest |model(s)| over |s| ≤ 1, by halving the highest cell."""
    heap: list[tuple[float, int, arb_poly]] = []
    order = itertools.count()
    halves = arb_poly([-0.5, 0.5]), arb_poly([0.5, 0.5])
    lower = 0.0
    for _ in range(_MOST_BISECTIONS):
        for model in models:
            lower = max(lower, math.nextafter(float(model[0].abs_lower()), 0))
            heapq.heappush(heap, (-_above(absolute_sum(model)), next(order), model))
        negated, _, highest = heapq.heappop(heap)
        if -negated <= lower * (1 + width):
            return lower, -negated
        models = [highest(half) for half in halves]
    raise ArithmeticError(f"the enclosure [{lower}, {-negated}] did not narrow to {width}")


def _above(value: arb) -> float:
    """A float that is no less than any point of the ball."""
    if not value.is_finite():
        raise ArithmeticError("a ball lost all its precision")
    return math.nextafter(float(value.upper()), math.inf)
