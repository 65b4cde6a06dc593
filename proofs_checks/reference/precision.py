"""The working precision, and the powers and exact sums that the references share.

python-flint and mpmath each keep one precision for the whole process. Set it only through
`working_bits` or `working_digits`, which make threads take turns.
"""

import math
import os
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from typing import Any

from flint import acb, arb, ctx, fmpz
from mpmath import mp

from proofs_checks.compare import ball

Exact = int | float | Fraction  # A float stands for the binary fraction that it is.
Real = Any  # a number of mpmath, which has no type stubs; as an argument, any real number
Value = Fraction | arb  # an argument at the precision in force

_MAX_EXACT_BITS = 2**26  # of the integers in an exact sum: a few seconds of work

_turn = threading.RLock()
if hasattr(os, "register_at_fork"):  # A child must not inherit a turn that nobody will end.
    os.register_at_fork(
        before=_turn.acquire, after_in_parent=_turn.release, after_in_child=_turn.release
    )


@contextmanager
def working_bits(bits: int) -> Iterator[None]:
    """Compute with balls of `bits` bits. Blocks may nest; other threads wait for the outermost."""
    with _turn, ctx.workprec(bits):
        yield


@contextmanager
def working_digits(dps: int) -> Iterator[None]:
    """The same for balls and mpmath numbers of `dps` decimal digits."""
    with _turn, ctx.workdps(dps), mp.workdps(dps):
        yield


def power(base: Value, exponent: Value) -> arb:
    """base^exponent for base ≥ 0, with 0⁰ = 1."""
    if base == 0 and exponent < 0:
        raise ValueError("the value is infinite at t = 0; choose t > 0")
    return arb(int(exponent == 0)) if base == 0 else ball(base) ** ball(exponent)


def terminating_sum(
    ratio: Callable[[int], tuple[int, int]], count: int, factor: complex = 1
) -> acb:
    """Sum a₀ + … + a_count exactly, where a₀ = 1 and a_(j+1)/a_j = factor · p/q, (p, q) = ratio(j).

    `factor` is a Gaussian integer. Binary splitting keeps numerator and denominator as integers,
    so no cancellation can hurt: only the final division is rounded.
    """
    largest = max(abs(part) for j in (0, count) for part in ratio(j))
    if count * largest.bit_length() > _MAX_EXACT_BITS:
        raise ValueError("the exact sum is too long; lower the degree or give shorter arguments")

    def split(first: int, last: int) -> tuple[acb, acb, acb]:
        if last - first == 1:
            above, below = ratio(first)
            step = acb(fmpz(above)) * acb(factor)
            return step, acb(fmpz(below)), step
        middle = (first + last) // 2
        above_left, below_left, sum_left = split(first, middle)
        above_right, below_right, sum_right = split(middle, last)
        total = sum_left * below_right + above_left * sum_right
        return above_left * above_right, below_left * below_right, total

    if count == 0:
        return acb(1)
    step_bits = (largest * math.ceil(2 * abs(factor))).bit_length()
    with working_bits(4 * count * step_bits):  # Wide enough that nothing is rounded.
        _, denominator, numerator = split(0, count)
        numerator += denominator
    return numerator / denominator
