"""Integrals over the half-line in mpmath, to the precision in force.

The rule is the trapezoidal one in x, where t = exp(x − e^(−x)): H. Takahasi and M. Mori, "Double
exponential formulas for numerical integration" (1974). Unlike `mp.quad`, it suits integrands that
fall exponentially, and its error is known beforehand.
"""

import functools
import math
from collections.abc import Callable

from mpmath import mp

from proofs_checks.reference.precision import Real


def moments(f: Callable[[Real], Real], count: int, strip: float, growth: float) -> list[Real]:
    """∫ f(t) t^j dt for j < count, where each integrand is at most a multiple of t^growth·e^(−t).

    If the integrands are analytic and still fall for |Im x| < `strip`, a step h leaves an error of
    order exp(−2π·strip/h).
    """
    totals = [mp.zero] * count
    for t, weight in _rule(mp.prec, strip, math.ceil(growth)):
        term = weight * f(t)
        for j in range(count):
            totals[j] += term
            term *= t
    return totals


@functools.lru_cache(maxsize=8)
def _rule(bits: int, strip: float, growth: int) -> list[tuple[Real, Real]]:
    """The nodes and weights."""
    logarithm = bits * math.log(2)  # of 1/error
    step = mp.mpf(2 * math.pi * strip / logarithm)
    # Beyond this |x| both t near 0 and t^growth·e^(−t) near ∞ are below the error.
    count = math.ceil(math.log(2 * logarithm + 10 * growth) / step)
    rule = []
    for node in range(-count, count + 1):
        decay = mp.exp(-node * step)
        t = mp.exp(node * step - decay)
        rule.append((t, t * (1 + decay) * step))
    return rule
