"""Integrals over the half-line in mpmath, to the precision in force.

The rule is the trapezoidal one in x, where t = exp(x − e^(−x)): H. Takahasi and M. Mori, "Double
exponential formulas for numerical integration" (1974). Unlike `mp.quad`, it suits integrands that
fall exponentially, and its error is known beforehand.
"""

import functools
import math
from collections.abc import Iterable
from typing import NamedTuple

from mpmath import mp

from proofs_checks.reference.precision import Real

STRIP = 0.9  # In x. e^(−t) falls only while |arg t| < π/2.


class Node(NamedTuple):
    """A point with its weight, which includes the factor e^(−t)."""

    t: Real
    log_t: Real
    weight: Real

    def power(self, exponent: Real) -> Real:
        """t^exponent. mpmath needs no logarithm for a whole or half exponent."""
        return self.t**exponent if mp.isint(2 * exponent) else mp.exp(exponent * self.log_t)


def rule(strip: float = STRIP, growth: float = 0) -> list[Node]:
    """The nodes for ∫ f(t)·e^(−t) dt, where f is at most a multiple of t^growth.

    If the integrand is analytic and still falls for |Im x| < `strip`, a step h leaves an error of
    order exp(−2π·strip/h).
    """
    return _rule(mp.prec, strip, math.ceil(growth))


def moments(values: Iterable[Real], points: Iterable[Real], count: int) -> list[Real]:
    """Σ value·point^j for j < count."""
    terms, factors = list(values), list(points)
    totals = [mp.fsum(terms)]
    for _ in range(1, count):
        terms = [term * factor for term, factor in zip(terms, factors, strict=True)]
        totals.append(mp.fsum(terms))
    return totals


@functools.lru_cache(maxsize=8)
def _rule(bits: int, strip: float, growth: int) -> list[Node]:
    logarithm = bits * math.log(2)  # of 1/error
    step = mp.mpf(2 * math.pi * strip / logarithm)
    # Beyond this |x| both t near 0 and t^growth·e^(−t) near ∞ are below the error.
    count = math.ceil(math.log(logarithm + 12 * growth + 50) / step)
    nodes, decay, ratio = [], mp.exp((count + 1) * step), mp.exp(-step)
    for x in (i * step for i in range(-count, count + 1)):
        decay *= ratio  # e^(−x). This is far cheaper than `mp.exp`, and costs 4 guard digits.
        t = mp.exp(x - decay)
        nodes.append(Node(t, x - decay, mp.exp(-t) * t * (1 + decay) * step))
    return nodes
