"""What a sympy expression asks of its symbols before it has a value.

sympy's rules hold for generic values: it finds (m² + m)/m − m − 1 to be 0 although m may be 0.
So a step is proved only once no pole lies in the range of its symbols, ends included.
"""

import itertools
from collections import Counter
from collections.abc import Iterator
from typing import Any, Literal

import sympy as sp
from sympy.core.function import AppliedUndef

from proofs_checks.compare import UndecidedError

Expression = Any  # sympy has no type stubs
Sign = Literal["nonzero", "nonnegative", "positive"]

# These are real and locally bounded wherever their arguments are. So is a function left unnamed.
_TOTAL = (
    *(sp.Add, sp.Mul, sp.Abs, sp.Max, sp.Min, sp.sign, sp.floor, sp.ceiling),
    *(sp.exp, sp.sin, sp.cos, sp.sinh, sp.cosh, sp.tanh, sp.atan, sp.erf, sp.erfc),
    *(AppliedUndef, sp.Derivative, sp.Subs, sp.Tuple),
    sp.Sum,  # An infinite one is refused for its limit.
)
_UNEVALUATED = (sp.Sum, sp.Product, sp.Integral, sp.Limit, sp.Derivative, sp.Subs)


def check_exact(*expressions: Expression) -> None:
    """Refuse rounded or infinite numbers, and different symbols that share a name."""
    for expression in expressions:
        if expression.has(sp.Float, sp.nan, sp.zoo):
            raise UndecidedError(f"{expression} is not an exact expression")
    symbols = set().union(*(expression.atoms(sp.Symbol) for expression in expressions))
    for name, count in Counter(s.name for s in symbols if not s.is_Dummy).items():
        if count > 1:
            raise UndecidedError(f"{count} different symbols are named {name}; use one")


def conditions(expression: Expression, real: bool) -> Iterator[tuple[Expression, Sign]]:
    """The signs that make the expression finite and, if asked, real."""
    evaluated = expression.replace(lambda part: isinstance(part, _UNEVALUATED), lambda p: p.doit())
    for part in dict.fromkeys(sp.postorder_traversal(evaluated)):
        if isinstance(part, sp.Pow):
            yield from _power_conditions(part, real)
        else:
            yield from _function_conditions(part, real)


def _power_conditions(power: Expression, real: bool) -> Iterator[tuple[Expression, Sign]]:
    if not power.exp.is_nonnegative and not power.base.is_positive:
        # 0 has no negative power. An exponent's sign may be harder to see than a base's.
        yield power.base, "nonzero"
    if real and not power.exp.is_integer:
        yield power.base, "nonnegative"


def _function_conditions(part: Expression, real: bool) -> Iterator[tuple[Expression, Sign]]:
    if isinstance(part, sp.log):
        yield part.args[0], "positive" if real else "nonzero"
    elif isinstance(part, sp.gamma | sp.loggamma | sp.polygamma):
        if not part.is_number:
            yield part.args[-1], "positive"
    elif isinstance(part, sp.factorial):
        yield part.args[0] + 1, "positive"
    elif isinstance(part, sp.binomial | sp.ff | sp.rf):
        count = part.args[1]
        if not (count.is_integer and count.is_nonnegative):  # else a polynomial
            yield from conditions(part.rewrite(sp.gamma, piecewise=False), real)
    elif isinstance(part, sp.laguerre | sp.assoc_laguerre) and part.args[0].is_integer:
        yield part.args[0], "nonnegative"
    elif isinstance(part, sp.Symbol):  # One with no assumption counts as real.
        if real and part.is_complex and not part.is_real:
            raise UndecidedError(f"the step needs {part} to be real")
    elif not (isinstance(part, _TOTAL) or (part.is_real if real else part.is_finite)):
        raise UndecidedError(f"sympy cannot tell that {part} has a finite real value")


def open_ends(variable: Expression) -> Iterator[tuple[Expression, str]]:
    """The points that a variable approaches without reaching them, and from which side."""
    for side, possible in ((1, not variable.is_nonpositive), (-1, not variable.is_nonnegative)):
        if possible:
            yield side * sp.oo, "-" if side > 0 else "+"
            if variable.is_nonzero and not variable.is_integer:
                yield sp.S.Zero, "+" if side > 0 else "-"


def sign_cases(symbols: set[Expression]) -> Iterator[dict[Expression, Expression]]:
    """Substitutions that split the symbols by sign: a limit in t of t·e^(−αt) overlooks α = 0."""
    unsigned = sorted((s for s in symbols if not (s.is_positive or s.is_negative)), key=str)

    def cases(symbol: Expression) -> Iterator[Expression]:
        size = sp.Dummy(symbol.name, positive=True, integer=symbol.is_integer)
        known = {size: symbol.is_positive, sp.S.Zero: symbol.is_zero, -size: symbol.is_negative}
        return (value for value, possible in known.items() if possible is not False)

    for values in itertools.product(*map(cases, unsigned)):
        yield dict(zip(unsigned, values, strict=True))
