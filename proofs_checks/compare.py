"""Comparisons of numbers, for a claim's check to yield.

Keyword arguments name the sample, and are shown if it turns out to be a counterexample.
Integers, fractions and Arb balls give `certified` evidence; floats and mpmath numbers `sampled`.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from numbers import Rational
from typing import Any, Literal

from flint import arb, fmpq
from mpmath import mp

Evidence = Literal["symbolic", "certified", "sampled", "none"]

# Checks run with this many digits beyond those asked for, to absorb rounding and cancellation.
GUARD_DIGITS = 20


class UndecidedError(ArithmeticError):
    """A comparison could be neither confirmed nor refuted."""


@dataclass(frozen=True)
class Comparison:
    """One instance of a claim, and whether it held."""

    holds: bool
    evidence: Evidence
    left: object
    relation: str
    right: object
    where: Mapping[str, object]
    margin: float | None = None
    digits: int | None = None

    def describe_failure(self) -> str:
        """The sample, and the relation that is false there."""
        sample = ", ".join(f"{name} = {_show(value)}" for name, value in self.where.items())
        relation = f"{_show(self.left)} {self.relation} {_show(self.right)}".strip()
        return f"{sample}: {relation} is false" if sample else f"{relation} is false"


def real(value: Any) -> Any:
    """`value` as a finite mpmath number; a ball gives its midpoint."""
    if isinstance(value, Rational):
        return mp.mpf(int(value.numerator)) / int(value.denominator)
    if isinstance(value, arb):
        if not value.is_finite():
            raise UndecidedError("a ball is not finite")
        return mp.mpf(tuple(map(int, value.mid().man_exp())))
    number = mp.mpf(value)
    if not mp.isfinite(number):
        raise UndecidedError(f"a compared value is {number}")
    return number


def ball(value: Any) -> arb:
    """An integer, fraction or ball as an Arb ball that contains it."""
    if isinstance(value, Rational):
        return arb(fmpq(int(value.numerator), int(value.denominator)))
    return arb(value)


def precision() -> Any:
    """10^(−dps), for the number of digits that the running check was asked for."""
    return mp.mpf(10) ** (GUARD_DIGITS - mp.dps)


def close(
    left: Any, right: Any, /, *, tolerance: Any = None, scale: Any = 0, **where: object
) -> Comparison:
    """|left − right| ≤ tolerance · max(|right|, scale); the tolerance defaults to 10^(−dps)."""
    error, size = abs(real(left) - real(right)), max(abs(real(right)), real(scale))
    holds = error <= (precision() if tolerance is None else real(tolerance)) * size
    digits = int(mp.log10(size / error)) if error and size else mp.dps * holds
    digits = max(0, min(digits, mp.dps - GUARD_DIGITS))
    return Comparison(bool(holds), "sampled", left, "=", right, where, digits=digits)


def equal(left: Any, right: Any, /, **where: object) -> Comparison:
    """Exact equality: of integers, fractions, or collections of them."""
    inexact = any(isinstance(side, float | mp.mpf) for side in (left, right))
    if inexact:
        left, right = real(left), real(right)
    evidence: Evidence = "sampled" if inexact else "certified"
    return Comparison(bool(left == right), evidence, left, "=", right, where)


def at_most(left: Any, right: Any, /, **where: object) -> Comparison:
    """left ≤ right. Rounded values may overshoot by 10^(−dps), so that equality passes."""
    return _order(left, "≤", right, where)


def less(left: Any, right: Any, /, **where: object) -> Comparison:
    """left < right, strictly."""
    return _order(left, "<", right, where)


def rounds_to(value: Any, printed: str, /, **where: object) -> Comparison:
    """`value` is within half a unit in the last place of the decimal number `printed`."""
    half_unit = Fraction(10) ** int(Decimal(printed).as_tuple().exponent) / 2
    low, high = Fraction(printed) - half_unit, Fraction(printed) + half_unit
    above, below = at_most(low, value), at_most(value, high)
    holds = above.holds and below.holds
    return Comparison(holds, above.evidence, value, "rounds to", printed, where)


def _order(left: Any, relation: str, right: Any, where: Mapping[str, object]) -> Comparison:
    gap, size = real(right) - real(left), max(abs(real(left)), abs(real(right)))
    margin = float(gap / size) if size else None  # 0 ≤ 0 says nothing about tightness.
    if not all(isinstance(side, Rational | arb) for side in (left, right)):
        holds = gap > 0 if relation == "<" else gap >= -precision() * size
        margin = max(margin, 0.0) if holds and margin else margin
        return Comparison(bool(holds), "sampled", left, relation, right, where, margin)
    low, high = left, right
    if isinstance(left, arb) or isinstance(right, arb):
        low, high = ball(left), ball(right)
    holds, fails = (low < high, low >= high) if relation == "<" else (low <= high, low > high)
    if not (holds or fails):
        raise UndecidedError(f"the balls {low} and {high} overlap")
    return Comparison(bool(holds), "certified", left, relation, right, where, margin)


def _show(value: object) -> str:
    if isinstance(value, Fraction) and max(abs(value.numerator), value.denominator) < 10**5:
        return str(value)
    if isinstance(value, Fraction | arb | mp.mpf):
        return str(mp.nstr(real(value), 8))
    return f"{value:.8g}" if isinstance(value, float) else str(value)
