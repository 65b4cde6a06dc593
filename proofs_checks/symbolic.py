"""Comparisons of sympy expressions with their parameters left free.

A statement holds only if sympy derives it from the assumptions on the symbols, and fails only at
an explicit counterexample. If neither is found the check stops, and its claim is `unchecked`.
"""

import random
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import sympy as sp

from proofs_checks.compare import Comparison, UndecidedError

Expression = Any  # sympy has no type stubs

_CANDIDATES = [
    sp.Rational(text) for text in ["-3/2", "1/10", "1/2", "7/5", "0", "1", "2", "3", "20"]
]
_PROBES_BEFORE_PROOF = 3  # These also guard against a wrong simplification.
_PROBES_AFTER_FAILURE = 200
_PROBE_DIGITS = 40
_PROBE_TOLERANCE = sp.Float(10) ** -25  # A smaller difference could be rounding.


def identity(left: Expression, right: Expression) -> Comparison:
    """left = right for all values of the symbols."""
    return _decide(left, "=", right, lambda gap: gap == 0)


def inequality(left: Expression, right: Expression, *, strict: bool = False) -> Comparison:
    """left ≤ right, or left < right, for all values of the symbols."""
    if strict:
        return _decide(left, "<", right, lambda gap: bool(gap.is_positive))
    return _decide(left, "≤", right, lambda gap: bool(gap.is_nonnegative))


def stays_bounded(expression: Expression, variable: Expression, **where: object) -> Comparison:
    """The expression has a finite limit at ∞. Keyword arguments name the case."""
    limit = sp.limit(expression, variable, sp.oo)
    if limit.has(sp.Limit) or limit.is_finite is None:
        raise UndecidedError(f"sympy cannot tell whether {limit} is finite")
    size = f"sup |{expression}|".replace("**", "^")
    return Comparison(limit.is_finite, "symbolic", size, "<", "∞", where)


def _decide(
    left: Expression, relation: str, right: Expression, evident: Callable[[Expression], bool]
) -> Comparison:
    left, right = sp.sympify(left, strict=True), sp.sympify(right, strict=True)
    if any(side.has(sp.Float, sp.nan, sp.zoo) for side in (left, right)):
        raise UndecidedError(f"{left} {relation} {right} is not an exact statement")
    failure = _counterexample(left, relation, right, _PROBES_BEFORE_PROOF)
    if failure is None and any(map(evident, _gaps(left, right))):
        return Comparison(True, "symbolic", left, relation, right, {})
    failure = failure or _counterexample(left, relation, right, _PROBES_AFTER_FAILURE)
    if failure is None:
        raise UndecidedError(f"neither a proof nor a counterexample of {left} {relation} {right}")
    return failure


def _gaps(left: Expression, right: Expression) -> Iterator[Expression]:
    """Expressions with the sign of right − left, the cheapest first."""
    gap = right - left
    yield gap
    yield sp.expand(gap)
    yield sp.expand(_counted_from_zero(gap))
    if left.is_positive and right.is_positive:
        # Logarithms turn products of powers with free exponents into rational functions.
        logarithm = sp.expand_log(sp.log(sp.factor_terms(right)) - sp.log(sp.factor_terms(left)))
        yield sp.expand(logarithm)
        yield sp.factor(sp.expand(logarithm))
    yield sp.factor(gap)
    yield sp.factor(sp.expand_func(gap))
    yield sp.simplify(gap)


def _counted_from_zero(expression: Expression) -> Expression:
    """Write each integer n ≥ 1 as 1 + n′, so that the sign of n − 1 shows term by term."""
    counts = [
        symbol for symbol in expression.free_symbols if symbol.is_integer and symbol.is_positive
    ]
    return expression.xreplace({n: 1 + sp.Dummy(integer=True, nonnegative=True) for n in counts})


def _counterexample(
    left: Expression, relation: str, right: Expression, attempts: int
) -> Comparison | None:
    for point in _points(left.free_symbols | right.free_symbols, attempts):
        low, high = (_value(side.xreplace(point)) for side in (left, right))
        if not (low.is_finite and high.is_finite):
            continue  # A pole of the expression is no instance of the statement.
        excess = abs(low - high) if relation == "=" else low - high
        tie = relation == "<" and (right - left).xreplace(point) == 0
        if tie or excess > _PROBE_TOLERANCE * (abs(low) + abs(high)):
            where = {str(symbol): value for symbol, value in point.items()}
            return Comparison(False, "symbolic", low.evalf(8), relation, high.evalf(8), where)
    return None


def _value(number: Expression) -> Expression:
    """A disguised 0 evaluates to a tiny number with no correct digit, which refutes nothing."""
    value = number.evalf(_PROBE_DIGITS)
    return sp.S.Zero if value.is_Float and not value.is_comparable else value


def _points(symbols: Iterable[Expression], count: int) -> Iterator[dict[Expression, Expression]]:
    generator = random.Random(0)
    choices = {
        symbol: [value for value in _CANDIDATES if sp.check_assumptions(value, symbol)]
        for symbol in sorted(symbols, key=str)
    }
    for _ in range(count):
        yield {symbol: generator.choice(values) for symbol, values in choices.items()}
