"""Comparisons of numbers, for a claim's check to yield.

Keyword arguments name the sample, and are shown if it turns out to be a counterexample.
Python's integers, fractions and Arb balls give `certified` evidence. All else gives `sampled`:
floats and mpmath numbers round, and a large integer of numpy may have overflowed.
"""

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Rational, Real
from types import NoneType
from typing import Any, Literal

from flint import arb, fmpq, fmpq_poly, fmpz, fmpz_poly
from mpmath import mp

Evidence = Literal["proved", "symbolic", "certified", "sampled", "none"]

# Checks run with this many digits beyond those asked for, to absorb rounding and cancellation.
GUARD_DIGITS = 20
MIN_DPS = 15
# An integer of fixed width counts as exact if it leaves this many of its bits unused. Of values
# that have wrapped around, about one in a million does; a multiple of 2⁶⁴, which wraps to 0, too.
_UNUSED_BITS = 20
_EXACT_TYPES = (int, str, bytes, NoneType, arb, fmpz, fmpq, fmpz_poly, fmpq_poly)

_asked: ContextVar[int] = ContextVar("asked")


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

    def as_text(self) -> "Comparison":
        """The same with its parameters and sides written out, to the digits of the run."""
        left, right = (_in_full(side, asked_digits()) for side in (self.left, self.right))
        where = {name: _show(value, 17) for name, value in self.where.items()}
        return replace(self, left=left, right=right, where=where)

    def describe_failure(self) -> str:
        """The sample, and the relation that is false there."""
        sample = ", ".join(f"{name} = {_show(value)}" for name, value in self.where.items())
        left, right = _show(self.left), _show(self.right)
        if left == right:  # They differ only in later digits.
            left, right = _show(self.left, mp.dps), _show(self.right, mp.dps)
        relation = f"{left} {self.relation} {right}".strip()
        return f"{sample}: {relation} is false" if sample else f"{relation} is false"


def real(value: Any) -> Any:
    """`value` as a finite mpmath number; a ball gives its midpoint."""
    if isinstance(value, Rational):
        return mp.mpf(int(value.numerator)) / int(value.denominator)
    if isinstance(value, arb):
        if not value.is_finite():
            raise UndecidedError("a ball is not finite")
        return mp.mpf(tuple(map(int, value.mid().man_exp())))
    if hasattr(value, "evalf"):  # a constant of sympy
        value = value.evalf(mp.dps + 5, strict=True)
    number = mp.mpf(mp.convert(value))  # which knows numpy's shorter floats
    if not mp.isfinite(number):
        raise UndecidedError(f"a compared value is {number}")
    return number


def ball(value: Any) -> arb:
    """An integer, fraction or ball as an Arb ball that contains it."""
    if isinstance(value, Rational):
        return arb(fmpq(int(value.numerator), int(value.denominator)))
    return arb(value)


@contextmanager
def asking_for(dps: int) -> Iterator[None]:
    """Hold comparisons to `dps` digits, whatever precision a check computes with."""
    token = _asked.set(dps)
    try:
        yield
    finally:
        _asked.reset(token)


def asked_digits() -> int:
    """The digits of the run. Outside one, those in force less the guard digits, but at least 15."""
    return _asked.get(max(mp.dps - GUARD_DIGITS, MIN_DPS))


def precision() -> Any:
    """10^(−dps), for the number of digits that the running check was asked for."""
    return mp.mpf(10) ** -asked_digits()


def close(
    left: Any, right: Any, /, *, tolerance: Any = None, scale: Any = 0, **where: object
) -> Comparison:
    """Compare two numbers up to a relative tolerance.

    Parameters
    ----------
    left, right : number
        The two sides.
    tolerance : number, optional
        By default 10^(−dps), for the digits that the run was asked for.
    scale : number
        The error counts against this size where |right| is smaller, as near a zero.
    **where
        The parameters of this sample, which a counterexample shows.

    Returns
    -------
    Comparison
        Whether |left − right| ≤ tolerance · max(|right|, scale). It is always sampled.

    Raises
    ------
    UndecidedError
        If a value is not finite, or has too few digits to decide.

    Examples
    --------
    >>> close(1.0005, 1, tolerance=1e-3, k=7).holds
    True
    """
    error, size = abs(real(left) - real(right)), max(abs(real(right)), real(scale))
    allowed = (precision() if tolerance is None else real(tolerance)) * size
    holds = _has_room(allowed - error, left, right)
    error = max(error, _doubt(left) + _doubt(right))
    digits = int(mp.log10(size / error)) if error and size else asked_digits() * holds
    digits = max(0, min(digits, asked_digits()))
    return Comparison(holds, "sampled", left, "=", right, where, digits=digits)


def equal(left: Any, right: Any, /, **where: object) -> Comparison:
    """Compare two exact values.

    Parameters
    ----------
    left, right
        Integers, fractions or text, or collections of them.
    **where
        The parameters of this sample, which a counterexample shows.

    Returns
    -------
    Comparison
        Whether left = right. It is certified unless a value may have been rounded.

    Raises
    ------
    UndecidedError
        If a value is not finite, or is a ball of positive radius.

    Examples
    --------
    >>> equal(Fraction(2, 4), Fraction(1, 2)).evidence
    'certified'
    """
    left, right = _plain(left), _plain(right)
    entries = list(_entries([left, right]))
    for entry in entries:
        if isinstance(entry, arb) and not entry.is_exact():
            raise UndecidedError(f"the ball {entry} is not one number; use close or at_most")
        if isinstance(entry, Real | arb):
            real(entry)  # A list that holds NaN equals itself.
    if any(isinstance(side, float | mp.mpf) for side in (left, right)):
        if real(left) == real(right):  # Too few digits may be all that makes them so.
            _has_room(precision() * abs(real(right)), left, right)
        left, right = real(left), real(right)
    evidence: Evidence = "certified" if all(map(_is_exact, entries)) else "sampled"
    return Comparison(bool(left == right), evidence, left, "=", right, where)


def at_most(left: Any, right: Any, /, **where: object) -> Comparison:
    """Test left ≤ right. Rounded values may exceed it by a relative 10^(−dps).

    Parameters
    ----------
    left, right : number
        The two sides.
    **where
        The parameters of this sample, which a counterexample shows.

    Returns
    -------
    Comparison
        It is certified for integers, fractions and Arb balls, and otherwise sampled.

    Raises
    ------
    UndecidedError
        If a value is not finite or has too few digits to decide, as when two balls overlap.

    Examples
    --------
    >>> at_most(3, 2, k=7).describe_failure()
    'k = 7: 3 ≤ 2 is false'
    """
    return _order(left, "≤", right, where)


def less(left: Any, right: Any, /, **where: object) -> Comparison:
    """Test left < right.

    Parameters
    ----------
    left, right : number
        The two sides.
    **where
        The parameters of this sample, which a counterexample shows.

    Returns
    -------
    Comparison
        It is certified for integers, fractions and Arb balls, and otherwise sampled.

    Raises
    ------
    UndecidedError
        If a value is not finite or has too few digits to decide, as when two balls overlap.

    Examples
    --------
    >>> less(arb.pi(), Fraction(22, 7)).evidence
    'certified'
    """
    return _order(left, "<", right, where)


def rounds_to(value: Any, printed: str, /, **where: object) -> Comparison:
    """Test that a value rounds to a number that the paper prints.

    Parameters
    ----------
    value : number
        The computed value.
    printed : str
        A decimal number. Its trailing zeros count as printed digits.
    **where
        The parameters of this sample, which a counterexample shows.

    Returns
    -------
    Comparison
        Whether the value is within half a unit in the last printed place. It is certified for
        integers, fractions and Arb balls, and otherwise sampled.

    Raises
    ------
    UndecidedError
        If a value is not finite or has too few digits to decide, as when two balls overlap.

    Examples
    --------
    >>> rounds_to(8.57e-5, "8.6e-5").holds
    True
    """
    half_unit = Fraction(10) ** int(Decimal(printed).as_tuple().exponent) / 2
    low, high = Fraction(printed) - half_unit, Fraction(printed) + half_unit
    above, below = at_most(low, value), at_most(value, high)
    holds = above.holds and below.holds
    return Comparison(holds, above.evidence, value, "rounds to", printed, where)


def _fraction(value: Any) -> Fraction:
    """A rational number of any type as a fraction of Python's integers."""
    return Fraction(int(value.numerator), int(value.denominator))


def _plain(value: Any) -> Any:
    """FLINT's rationals as fractions, which they would otherwise never equal."""
    return _fraction(value) if isinstance(value, fmpz | fmpq) else value


def _entries(value: object) -> Iterator[object]:
    """What a collection holds, at any depth."""
    if isinstance(value, Mapping):
        value = [*value, *value.values()]
    if isinstance(value, Collection) and not isinstance(value, str | bytes):
        for item in value:
            yield from _entries(item)
    else:
        yield value


def _is_exact(value: Any) -> bool:
    """Whether `value` shows no sign of having been rounded, or of an overflow."""
    if hasattr(value, "atoms"):  # an expression of sympy
        return not any(atom.is_Float for atom in value.atoms())
    if isinstance(value, Integral) and hasattr(value, "nbytes"):  # an integer of numpy
        return bool(int(value).bit_length() + _UNUSED_BITS < 8 * value.nbytes)
    if isinstance(value, Fraction):  # It may be made of numpy's integers.
        return _is_exact(value.numerator) and _is_exact(value.denominator)
    is_truth_value = getattr(value, "dtype", None) == "bool"
    return is_truth_value or isinstance(value, _EXACT_TYPES)


def _doubt(value: Any) -> Any:
    """How far `real(value)` may lie from what was meant, at the precision in force."""
    number = real(value)
    if isinstance(value, int | float) and number == value:
        return 0
    return abs(number) * mp.eps + (real(value.rad()) if isinstance(value, arb) else 0)


def _has_room(room: Any, left: Any, right: Any) -> bool:
    """Whether room ≥ 0. It is an error if the rounding of the two sides could account for that."""
    if 0 <= room < _doubt(left) + _doubt(right):
        raise UndecidedError(
            f"{_show(left)} and {_show(right)} have too few digits to decide; "
            f"compute and compare them with {asked_digits() + GUARD_DIGITS}"
        )
    return bool(room >= 0)


def _order(left: Any, relation: str, right: Any, where: Mapping[str, object]) -> Comparison:
    left, right = _plain(left), _plain(right)
    gap, size = real(right) - real(left), max(abs(real(left)), abs(real(right)))
    margin = float(gap / size) if size else None  # 0 ≤ 0 says nothing about tightness.
    if not all(isinstance(side, Rational | arb) and _is_exact(side) for side in (left, right)):
        room = gap if relation == "<" else gap + precision() * size
        holds = (relation != "<" or gap > 0) and _has_room(room, left, right)
        margin = max(margin, 0.0) if holds and margin else margin
        return Comparison(bool(holds), "sampled", left, relation, right, where, margin)
    # Comparing two fractions multiplies their parts, which must not be numpy's integers.
    exact: Any = ball if isinstance(left, arb) or isinstance(right, arb) else _fraction
    low, high = exact(left), exact(right)
    holds, fails = (low < high, low >= high) if relation == "<" else (low <= high, low > high)
    if not (holds or fails):
        raise UndecidedError(f"the balls {low} and {high} overlap")
    return Comparison(bool(holds), "certified", left, relation, right, where, margin)


def _show(value: object, digits: int = 8) -> str:
    if isinstance(value, Fraction) and max(abs(value.numerator), value.denominator) < 10**5:
        return str(value)
    if isinstance(value, Fraction | arb | mp.mpf):
        return str(mp.nstr(real(value), digits))
    return f"{value:.{digits}g}" if isinstance(value, float) else str(value)


def _in_full(value: object, digits: int) -> str:
    if isinstance(value, arb):  # Only the digits that its radius leaves.
        return str(value.str(digits, radius=False))
    if isinstance(value, Fraction | int) and not isinstance(value, bool):
        return str(fmpq(int(value.numerator), int(value.denominator)))  # Python refuses a long one.
    return str(value) if isinstance(value, float) else _show(value, digits)
