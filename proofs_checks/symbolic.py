"""Comparisons of sympy expressions with their parameters left free.

A statement holds only if sympy derives it from the assumptions on the symbols, and shows both
sides to be defined for all their values. It fails only at an explicit counterexample. If neither
is found the check stops, and its claim is `unchecked`.

sympy cancels m/m as the expression is built, so a pole removed in that way is never seen here.
tests/proofs_checks/test_divisors.py watches each division as the claims make it.
"""

import functools
import random
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import sympy as sp

from proofs_checks.compare import Comparison, Evidence, UndecidedError
from proofs_checks.domain import Sign, check_exact, conditions, open_ends, sign_cases

Expression = Any  # sympy has no type stubs

_CANDIDATES = [
    sp.Rational(text) for text in ["-3/2", "1/10", "1/2", "7/5", "0", "1", "2", "3", "20", "-1"]
]
_PROBES_BEFORE_PROOF = 3  # These also guard against a wrong simplification.
_PROBES_AFTER_FAILURE = 200
_PROBE_DIGITS = 40
_PROBE_TOLERANCE = sp.Float(10) ** -25  # A smaller difference could be rounding.
_EVIDENT: dict[str, Callable[[Expression], bool]] = {
    "=": lambda gap: gap == 0,
    "≤": lambda gap: bool(gap.is_nonnegative),
    "<": lambda gap: bool(gap.is_positive),
}


def identity(left: Expression, right: Expression) -> Comparison:
    """Test left = right for all values of the symbols.

    Parameters
    ----------
    left, right : sympy expression
        The two sides, with no floats. The assumptions on their symbols are the hypotheses.

    Returns
    -------
    Comparison
        It is symbolic, or certified if no symbol is free.

    Raises
    ------
    UndecidedError
        If sympy finds neither a proof nor a counterexample, or a side may have no value.

    Examples
    --------
    >>> x = sp.Symbol("x", positive=True)
    >>> identity(sp.sqrt(x**2), x).holds
    True
    """
    return _decide(left, "=", right)


def inequality(left: Expression, right: Expression, *, strict: bool = False) -> Comparison:
    """Test left ≤ right for all values of the symbols.

    Parameters
    ----------
    left, right : sympy expression
        The two sides, with no floats. The assumptions on their symbols are the hypotheses.
    strict : bool
        Test left < right instead.

    Returns
    -------
    Comparison
        It is symbolic, or certified if no symbol is free.

    Raises
    ------
    UndecidedError
        If sympy finds neither a proof nor a counterexample, or a side may have no value.

    Examples
    --------
    >>> x = sp.Symbol("x", positive=True)
    >>> inequality(2 * x, x**2 + 1).holds
    True
    """
    return _decide(left, "<" if strict else "≤", right)


def stays_bounded(expression: Expression, variable: Expression, **where: object) -> Comparison:
    """Test that an expression is bounded in one variable, for any values of the others.

    Parameters
    ----------
    expression : sympy expression
        It may hold no floats.
    variable : sympy.Symbol
        Its whole range counts: for a positive symbol, the limits at both 0 and ∞.
    **where
        The name of this case, which a counterexample shows.

    Returns
    -------
    Comparison
        It is symbolic, or certified if no symbol is free.

    Raises
    ------
    UndecidedError
        If sympy finds neither a proof nor a counterexample, or a side may have no value.

    Examples
    --------
    >>> x = sp.Symbol("x", positive=True)
    >>> stays_bounded(1 / x, x).holds
    False
    """
    if not isinstance(variable, sp.Symbol):
        raise UndecidedError(f"the variable of a bound must be a symbol, not {variable}")
    expression = sp.sympify(expression, strict=True)
    check_exact(expression, variable)
    size = f"sup |{expression}|".replace("**", "^")
    evidence = _evidence(expression)
    for case in sign_cases(expression.free_symbols - {variable}):
        for end, side in open_ends(variable):
            if not _has_finite_limit(expression.xreplace(case), variable, end, side):
                zeros = {str(symbol): value for symbol, value in case.items() if value == 0}
                return Comparison(False, evidence, size, "<", "∞", where | zeros)
    _check_defined(expression, real=True)  # Between the ends, only a pole could be unbounded.
    return Comparison(True, evidence, size, "<", "∞", where)


def _has_finite_limit(
    expression: Expression, variable: Expression, end: Expression, side: str
) -> bool:
    try:
        limit = sp.limit(expression, variable, end, side)
    except NotImplementedError as error:
        raise UndecidedError(f"sympy finds no limit of {expression} at {end}") from error
    if limit.has(sp.Limit) or limit.is_finite is None:
        raise UndecidedError(f"sympy cannot tell whether {limit} is finite")
    return bool(limit.is_finite)


def _decide(left: Expression, relation: str, right: Expression) -> Comparison:
    left, right = sp.sympify(left, strict=True), sp.sympify(right, strict=True)
    check_exact(left, right)
    failure = _counterexample(left, relation, right, _PROBES_BEFORE_PROOF)
    if failure is None and _derives(left, relation, right):
        _check_defined(sp.Tuple(left, right), real=relation != "=")
        return Comparison(True, _evidence(left, right), left, relation, right, {})
    failure = failure or _counterexample(left, relation, right, _PROBES_AFTER_FAILURE)
    if failure is None:
        raise UndecidedError(f"neither a proof nor a counterexample of {left} {relation} {right}")
    return failure


def _evidence(*sides: Expression) -> Evidence:
    """A step with nothing free is one exact case."""
    return "symbolic" if any(side.free_symbols for side in sides) else "certified"


def _derives(left: Expression, relation: str, right: Expression) -> bool:
    return any(map(_EVIDENT[relation], _gaps(left, right)))


def _check_defined(expression: Expression, real: bool) -> None:
    for part, sign in conditions(expression, real):
        if not _has_sign(part, sign):
            raise UndecidedError(f"the step needs {part} to be {sign} for all its symbols' values")


@functools.lru_cache(maxsize=1024)
def _has_sign(part: Expression, sign: Sign) -> bool:
    """Its own parts are already known to be finite."""
    if sign != "nonzero":
        return _derives(sp.S.Zero, "<" if sign == "positive" else "≤", part)
    if part.is_zero is False or isinstance(part, sp.gamma | sp.factorial | sp.exp):
        return True
    if isinstance(part, sp.Mul | sp.Pow):
        return all(
            _has_sign(factor, sign) for factor in (part.args if part.is_Mul else [part.base])
        )
    if len(part.free_symbols) == 1 and part.is_polynomial():
        (symbol,) = part.free_symbols
        polynomial = sp.Poly(part, symbol)
        if symbol.is_real and (polynomial.domain.is_ZZ or polynomial.domain.is_QQ):
            roots = polynomial.real_roots()
            return bool(polynomial) and all(sp.check_assumptions(x, symbol) is False for x in roots)
    return _has_sign(part, "positive") or _has_sign(-part, "positive")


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
        if not all(side.is_finite if relation == "=" else side.is_real for side in (low, high)):
            continue  # It is no counterexample, but `_check_defined` allows no proof either.
        excess = abs(low - high) if relation == "=" else low - high
        tie = relation == "<" and (right - left).xreplace(point) == 0
        if tie or excess > _PROBE_TOLERANCE * (abs(low) + abs(high)):
            where = {str(symbol): value for symbol, value in point.items()}
            evidence = _evidence(left, right)
            return Comparison(False, evidence, low.evalf(8), relation, high.evalf(8), where)
    return None


def _value(number: Expression) -> Expression:
    """A disguised 0 evaluates to a tiny number with no correct digit, which refutes nothing."""
    value = number.evalf(_PROBE_DIGITS)
    return sp.S.Zero if value.is_Float and not value.is_comparable else value


def _points(symbols: Iterable[Expression], count: int) -> Iterator[dict[Expression, Expression]]:
    """The corner of the domain, where rules for generic values fail, then seeded points."""
    generator = random.Random(0)
    choices = {
        symbol: [value for value in _CANDIDATES if sp.check_assumptions(value, symbol)]
        for symbol in sorted(symbols, key=str)
    }
    yield {symbol: min(values, key=abs) for symbol, values in choices.items()}
    for _ in range(count if choices else 0):
        yield {symbol: generator.choice(values) for symbol, values in choices.items()}
