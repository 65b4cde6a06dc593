"""Values of an expression in ball arithmetic, where neither cancellation nor overflow can hide."""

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
_SPARE_BITS = (40, 400, 4000)  # the last is for the likes of (sin t/t)‴ at t = 1e-200


def values(expression: Expression, t: Sequence[arb]) -> list[arb]:
    """The expression at each t, at the working precision."""

    @functools.cache
    def walk(node: Expression) -> list[arb]:
        if node == T:
            return list(t)
        if node.is_Rational or node == sympy.pi:
            return [ball(as_fraction(node)) if node.is_Rational else arb.pi()] * len(t)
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
    """The same to `bits` bits, or within each point's floor; a ball stays wide if that fails."""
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
    """The same, but a ball that stays wide is an error."""
    found = refined_values(expression, t, bits, floors)
    for place, value, floor in zip(t, found, floors, strict=True):
        if not _is_accurate(value, bits, floor):
            raise ValueError(f"the formula cannot be evaluated at t = {float(place):.3g}; check it")
    return found


def root_weight(t: arb, alpha: Fraction) -> arb:
    """√w(t), for t > 0."""
    return (t.log() * ball(alpha / 2) - t / 2).exp()


def log2_size(value: arb) -> float:
    """log₂ of the least that |value| can be."""
    least = value.abs_lower()
    return float(least.log()) / math.log(2) if least > 0 else -math.inf


def _is_accurate(value: arb, bits: int, floor: arb) -> bool:
    return value.is_finite() and (value.rad() <= floor or value.rel_accuracy_bits() >= bits)


def _times(u: arb, v: arb) -> arb:
    """An exact 0 wins: sympy writes (g^q)′ as q·g^q·g′/g, also where g is 0 throughout."""
    return arb(0) if u.is_zero() or v.is_zero() else u * v


def _powers(bases: list[arb], exponent: Fraction) -> list[arb]:
    power = ball(exponent)

    def raised(base: arb) -> arb:
        if exponent > 0 and base.is_finite() and base.contains(0):  # where Arb gives no power
            return base if base.is_zero() else arb(0, base.abs_upper() ** power)
        return base**power

    return [raised(base) for base in bases]


def _check_not_negative(inner: list[arb], t: Sequence[arb]) -> None:
    for value, place in zip(inner, t, strict=True):
        if value < 0:
            raise ValueError(
                f"the formula takes a root or logarithm of a negative number at "
                f"t = {float(place):.3g}; give a function that is real for all t > 0"
            )
