"""Exact arguments in, correct digits out: the plumbing that the references share.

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
from mpmath.libmp import from_man_exp

from proofs_checks.compare import ball

Exact = int | float | Fraction  # A float stands for the binary fraction that it is.
Real = Any  # mpmath.mpf, which has no type stubs

MAX_DEGREE = 100_000
MAX_ALPHA = 500
MAX_DPS = 1_100  # 1,000 digits, and room for a caller's guard digits

_SPARE_DIGITS = 10
_MAX_BITS = 2**18  # of working precision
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


def exact(value: Exact, name: str, low: Exact = -math.inf, high: Exact = math.inf) -> Fraction:
    """A finite number in [low, high], as a fraction."""
    try:
        number = Fraction(value)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(f"{name} must be a finite real number, not {value!r}") from None
    if number < low:
        raise ValueError(f"{name} must be at least {low}, not {value}")
    if number > high:
        raise ValueError(f"{name} must be at most the limit of {high:,}, not {value}")
    return Fraction(int(number.numerator), int(number.denominator))


def whole(value: Exact, name: str, low: int = 0, high: int = MAX_DEGREE) -> int:
    """An integer in [low, high]; 100.0 counts as one."""
    number = exact(value, name, low, high)
    if number.denominator != 1:
        raise ValueError(f"{name} must be an integer, not {value}")
    return number.numerator


def exact_alpha(alpha: Exact) -> Fraction:
    """The exponent of the weight."""
    return exact(alpha, "alpha", 0, MAX_ALPHA)


def power(base: Fraction, exponent: Fraction) -> arb:
    """base^exponent for base ≥ 0, with 0⁰ = 1."""
    if base == 0 and exponent < 0:
        raise ValueError("the value is infinite at t = 0; choose t > 0")
    return ball(base) ** ball(exponent) if base else arb(int(exponent == 0))


def to_digits(enclose: Callable[[], arb], dps: int) -> Real:
    """Evaluate `enclose` at rising precision until its ball fixes `dps` digits, or is exact."""
    wanted = math.ceil((whole(dps, "dps", 1, MAX_DPS) + _SPARE_DIGITS) * math.log2(10))
    bits = wanted + 64
    while bits <= _MAX_BITS:
        with working_bits(bits):
            value = enclose()
            if value.is_finite() and value.rel_accuracy_bits() >= wanted:
                mantissa, exponent = value.mid().man_exp()
                return mp.make_mpf(from_man_exp(int(mantissa), int(exponent), wanted, "n"))
        bits *= 2
    raise ValueError("the value cannot be resolved at these arguments; choose smaller ones")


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
