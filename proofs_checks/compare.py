"""Comparisons of numbers, for a claim's check to yield.

Keyword arguments name the sample, and are shown if it turns out to be a counterexample.
Python's integers, fractions and Arb balls give `certified` evidence. All else gives `sampled`:
floats and mpmath numbers round, numpy's integers overflow, and text may be a printed float.
"""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real
from typing import Any, Literal

from flint import arb, fmpq, fmpz
from mpmath import mp

Evidence = Literal["proved", "symbolic", "certified", "sampled", "none"]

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
    number = mp.mpf(mp.convert(value))  # which knows numpy's shorter floats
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
    left, right = _plain(left), _plain(right)
    entries = list(_entries([left, right]))
    for entry in entries:
        if isinstance(entry, arb) and not entry.is_exact():
            raise UndecidedError(f"the ball {entry} is not one number; use close or at_most")
        if isinstance(entry, Real | arb):
            real(entry)  # A list that holds NaN equals itself.
    if any(isinstance(side, float | mp.mpf) for side in (left, right)):
        left, right = real(left), real(right)
    evidence: Evidence = "certified" if all(map(_is_exact, entries)) else "sampled"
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


def _plain(value: Any) -> Any:
    """FLINT's rationals as fractions, which they would otherwise never equal."""
    if isinstance(value, fmpz | fmpq):
        return Fraction(int(value.numerator), int(value.denominator))
    return value


def _entries(value: object) -> Iterator[object]:
    """What a collection holds, at any depth. A key that is text is only a label."""
    if isinstance(value, Mapping):
        value = [*(key for key in value if not isinstance(key, str)), *value.values()]
    if isinstance(value, Collection) and not isinstance(value, str | bytes):
        for item in value:
            yield from _entries(item)
    else:
        yield value


def _is_exact(value: object) -> bool:
    """Whether arithmetic in the type of `value` neither rounds unnoticed nor overflows."""
    if isinstance(value, Rational):  # A fraction may be made of numpy's integers.
        return isinstance(value.numerator, int) and isinstance(value.denominator, int)
    return isinstance(value, arb | fmpz | fmpq)


def _order(left: Any, relation: str, right: Any, where: Mapping[str, object]) -> Comparison:
    left, right = _plain(left), _plain(right)
    gap, size = real(right) - real(left), max(abs(real(left)), abs(real(right)))
    margin = float(gap / size) if size else None  # 0 ≤ 0 says nothing about tightness.
    if not (_is_exact(left) and _is_exact(right)):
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
