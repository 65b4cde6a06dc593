"""Values of an expression in ball arithmetic, whose radii show any loss of digits."""

import functools
import math
import operator
from collections.abc import Callable, Sequence
from fractions import Fraction

import sympy
from flint import arb

from proofs_checks.compare import ball
from proofs_checks.reference.precision import working_bits
from verify.experiment.formula import Erfc, Exp, Expression, Sign, T, as_fraction

_PRIMITIVES: dict[Expression, Callable[[arb], arb]] = {
    Exp: arb.exp,
    Sign: arb.sgn,
    sympy.log: arb.log,
    sympy.sin: arb.sin,
    sympy.cos: arb.cos,
    sympy.atan: arb.atan,
    Erfc: arb.erfc,
}
# Extra precisions, tried in turn. The cancellation in (sin t/t)‴ at t = 1e-200 needs the last.
_SPARE_BITS = (40, 400, 4000)
_MAX_DIGITS = 300  # beyond, not even the logarithm of exp(u) is a float64


def constant(atom: Expression) -> arb:
    """A rational number or π, which are the only constants that a parsed formula has."""
    return ball(as_fraction(atom)) if atom.is_Rational else arb.pi()


def values(expression: Expression, t: Sequence[arb]) -> list[arb]:
    """The expression at each t, at the working precision."""

    @functools.cache
    def walk(node: Expression) -> list[arb]:
        if node == T:
            return list(t)
        if node.is_Atom:
            return [constant(node)] * len(t)
        if node.is_Add or node.is_Mul:
            join = operator.add if node.is_Add else _times
            return functools.reduce(lambda u, v: list(map(join, u, v)), map(walk, node.args))
        inner = walk(node.args[0])
        if node.func == sympy.log or (node.is_Pow and not node.exp.is_Integer):
            _check_not_negative(inner, t)
        if node.is_Pow:
            return _powers(inner, as_fraction(node.exp))
        return list(map(_PRIMITIVES[node.func], inner))

    return walk(expression)


def refined_values(
    expression: Expression, t: Sequence[arb], bits: int, floors: Sequence[arb]
) -> list[arb]:
    """The values to `bits` bits, or with a radius below each point's entry of `floors`.

    The precision is raised where that is needed. A ball stays wide if the highest is not enough.
    """
    found, pending = [arb("nan")] * len(t), list(range(len(t)))
    for spare in _SPARE_BITS:
        with working_bits(bits + spare):
            for i, value in zip(pending, values(expression, [t[i] for i in pending]), strict=True):
                found[i] = value
        pending = [i for i in pending if not _is_accurate(found[i], bits, floors[i])]
    return found


def certain_values(
    expression: Expression, t: Sequence[arb], bits: int, floors: Sequence[arb]
) -> list[arb]:
    """As `refined_values`, but a ball that stays wide is an error."""
    found = refined_values(expression, t, bits, floors)
    for place, value, floor in zip(t, found, floors, strict=True):
        if not _is_accurate(value, bits, floor):
            check_arguments(expression, place)
            raise ValueError(f"the formula cannot be evaluated at t = {float(place):.3g}; check it")
    return found


def check_arguments(expression: Expression, t: arb) -> None:
    """Name the cause if the value at t has no correct digit because an argument is too large."""
    calls = expression.atoms(Exp, Erfc, sympy.sin, sympy.cos)
    with working_bits(_SPARE_BITS[-1]):
        if any(abs(values(call.args[0], [t])[0]) > 10**_MAX_DIGITS for call in calls):
            raise ValueError(
                f"at t = {float(t):.3g} the formula takes exp, erfc, sin or cos of a number of "
                f"over {_MAX_DIGITS} digits, too large to evaluate it; make that number smaller"
            )


def root_weight(t: arb, alpha: Fraction) -> arb:
    """√w(t), for t > 0."""
    return (t.log() * ball(alpha / 2) - t / 2).exp()


def log2_size(value: arb) -> float:
    """log₂ of the lower bound of |value|, and −∞ if the ball contains 0."""
    least = value.abs_lower()
    return float(least.log()) / math.log(2) if least > 0 else -math.inf


def _is_accurate(value: arb, bits: int, floor: arb) -> bool:
    return value.is_finite() and (value.rad() <= floor or value.rel_accuracy_bits() >= bits)


def _times(u: arb, v: arb) -> arb:
    """The product, which is 0 if one factor is exactly 0, even if the other is not finite.

    sympy writes (g^q)′ as q·g^q·g′/g, which is 0·∞ on an interval where g is 0.
    """
    return arb(0) if u.is_zero() or v.is_zero() else u * v


def _powers(bases: list[arb], exponent: Fraction) -> list[arb]:
    power = ball(exponent)

    def raised(base: arb) -> arb:
        if exponent > 0 and base.contains(0):  # Arb gives NaN for a root of such a ball
            return arb(0, base.abs_upper() ** power)
        return base**power

    return [raised(base) for base in bases]


def _check_not_negative(inner: list[arb], t: Sequence[arb]) -> None:
    for value, place in zip(inner, t, strict=True):
        if value < 0:
            raise ValueError(
                f"the formula takes a root or logarithm of a negative number at "
                f"t = {float(place):.3g}; give a function that is real for all t > 0"
            )
