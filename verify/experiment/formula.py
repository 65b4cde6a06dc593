"""A typed formula as a sympy expression, and its derivatives. The text is never run as code.

    sum     = product {("+" | "-") product}
    product = signed {["*" | "/"] signed}
    signed  = ("+" | "-") signed | atom [("^" | "**") signed]
    atom    = number | constant | "t" | function ("(" | "{") sum {"," sum} (")" | "}")
            | "(" sum ")" | "{" sum "}" | "|" sum "|" | "frac" "{" sum "}" "{" sum "}"

Every function is written in terms of exp, log, sin, cos, atan, erfc and sign, so the modules that
evaluate and expand an expression need a rule for those seven only.
"""

import inspect
import re
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import sympy
from sympy import Function, Rational, S, atan, cos, log, sin, sqrt

from verify.experiment.spelling import tokens
from verify.runtime.typed import exact_number

Expression = Any  # sympy has no type stubs

MAX_LENGTH = 300
MAX_DEPTH = 20
MAX_EXPONENT = 100
MAX_DIGITS = 100
MAX_NODES = 4000  # sympy takes about a second to differentiate so large a tree

# Without assumptions, sympy does not try to decide signs, which can take for ever.
T = sympy.Symbol("t")


class _Inert(Function):  # type: ignore[misc]
    """A function that sympy differentiates and otherwise leaves alone.

    sympy's own exp would expand exp(1e9·log 2) into an integer, and would evaluate a tower such as
    exp(exp(exp(9))) to learn its sign.
    """

    def _eval_evalf(self, precision: int) -> None:
        return None


class Exp(_Inert):
    def fdiff(self, argindex: int = 1) -> Expression:
        return self


class Erfc(_Inert):
    def fdiff(self, argindex: int = 1) -> Expression:
        return -2 / sqrt(sympy.pi) * Exp(-(self.args[0] ** 2))


class Sign(_Inert):
    def fdiff(self, argindex: int = 1) -> Expression:
        return S.Zero  # no delta at the jump: only continuous derivatives of f are asked for


def _by_sign(test: Expression, if_positive: Expression, if_negative: Expression) -> Expression:
    return if_positive * (1 + Sign(test)) / 2 + if_negative * (1 - Sign(test)) / 2


def _asin(u: Expression) -> Expression:
    return 2 * atan(u / (1 + sqrt(1 - u**2)))  # the half-angle form has no pole at u = ±1


FUNCTIONS: dict[str, Callable[..., Expression]] = {
    "exp": lambda u: Exp(u),
    "expm1": lambda u: Exp(u) - 1,
    "log": lambda u: log(u),
    "log1p": lambda u: log(1 + u),
    "log2": lambda u: log(u) / log(2),
    "log10": lambda u: log(u) / log(10),
    "sqrt": lambda u: sqrt(u),
    "square": lambda u: _power(u, S(2)),
    "pow": lambda u, v: _power(u, v),
    "sin": lambda u: sin(u),
    "cos": lambda u: cos(u),
    "tan": lambda u: sin(u) / cos(u),
    "asin": _asin,
    "acos": lambda u: sympy.pi / 2 - _asin(u),
    "atan": lambda u: atan(u),
    "sinh": lambda u: (Exp(u) - Exp(-u)) / 2,
    "cosh": lambda u: (Exp(u) + Exp(-u)) / 2,
    "tanh": lambda u: 1 - 2 / (Exp(2 * u) + 1),
    "sech": lambda u: 2 / (Exp(u) + Exp(-u)),
    "asinh": lambda u: log(u + sqrt(u**2 + 1)),
    "acosh": lambda u: log(u + sqrt(u**2 - 1)),
    "atanh": lambda u: (log(1 + u) - log(1 - u)) / 2,
    "erf": lambda u: 1 - Erfc(u),
    "erfc": lambda u: Erfc(u),
    "abs": lambda u: u * Sign(u),
    "sign": lambda u: Sign(u),
    "max": lambda u, v: _by_sign(u - v, u, v),
    "min": lambda u, v: _by_sign(u - v, v, u),
}
_NAMES = {"t": T, "pi": sympy.pi, "e": Exp(1)}
_CLOSING = {"(": ")", "{": "}", "|": "|"}
_NOT_REAL = (S.ImaginaryUnit, S.ComplexInfinity, S.Infinity, S.NegativeInfinity, S.NaN)


def parse(text: str) -> Expression:
    """The function of t that `text` spells."""
    if len(text) > MAX_LENGTH:
        raise ValueError(f"the formula has {len(text):,} characters; the limit is {MAX_LENGTH}")
    parser = _Parser(tokens(text))
    expression = parser.sum()
    parser.expect("")
    return expression


def derivative(expression: Expression, order: int) -> Expression:
    """The derivative of this order, refused if one on the way has over MAX_NODES parts."""
    for reached in range(order):
        if _is_too_large(expression):
            raise ValueError(
                f"derivative {reached} of the formula has over {MAX_NODES:,} parts, too many to "
                f"go on; ask for orders up to {reached}, or simplify the formula"
            )
        expression = expression.diff(T)
    return expression


def _is_too_large(expression: Expression) -> bool:
    return any(count > MAX_NODES for count, _ in enumerate(sympy.preorder_traversal(expression)))


class _Parser:
    """Recursive descent through the grammar above. The empty token is the end."""

    def __init__(self, tokens: list[str]) -> None:
        self._tokens, self._depth = ["", *reversed(tokens)], 0
        self._after_power = False

    def sum(self) -> Expression:
        total = self._product()
        while sign := self._accept("+", "-"):
            term = self._product()
            total = _checked(total + term if sign == "+" else total - term)
        return total

    def expect(self, token: str) -> None:
        if self._tokens[-1] != token:
            raise self._unexpected(repr(token) if token else "an operator")
        self._tokens.pop()

    def _product(self) -> Expression:
        total, operator = self._signed(), ""
        while True:
            previous, operator = operator, self._accept("*", "/")
            if not operator:
                following = self._tokens[-1]
                if not (following in ("(", "{") or following[:1].isalpha()):
                    return total
                if previous == "/" or (self._after_power and following == "t"):
                    raise ValueError(
                        "the formula is ambiguous, as 1/2t and e^2t are; "
                        "add brackets, or a * between the factors"
                    )
            factor = self._signed()
            total = _checked(total / factor if operator == "/" else total * factor)

    def _signed(self) -> Expression:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise ValueError(f"the formula is nested more than {MAX_DEPTH} deep; simplify it")
        if sign := self._accept("+", "-"):
            value = self._signed() * (1 if sign == "+" else -1)
        else:
            value, self._after_power = self._atom(), False
            if self._accept("^"):
                is_bracketed = self._tokens[-1] in _CLOSING
                value, self._after_power = _power(value, self._signed()), not is_bracketed
        self._depth -= 1
        return _checked(value)

    def _atom(self) -> Expression:
        token = self._tokens[-1]
        if token in _CLOSING:
            inner = self._bracketed(token)
            return FUNCTIONS["abs"](inner) if token == "|" else inner
        if self._accept("frac"):
            return self._bracketed("{") / self._bracketed("{")
        if self._accept(*_NAMES):
            return _NAMES[token]
        if self._accept(*FUNCTIONS):
            return self._call(token)
        if re.match(r"\.?[0-9]", token):
            number = exact_number(self._tokens.pop(), "a number in the formula")
            return Rational(number.numerator, number.denominator)
        if token.isidentifier():
            raise ValueError(
                f"the formula has the unknown name {token!r}; put * between factors, and use "
                f"one letter for the variable, e, pi and {', '.join(FUNCTIONS)}"
            )
        raise self._unexpected("a number, t, a function or '('")

    def _bracketed(self, opening: str) -> Expression:
        self.expect(opening)
        inner = self.sum()
        self.expect(_CLOSING[opening])
        return inner

    def _call(self, name: str) -> Expression:
        opening = self._accept("(", "{")
        if not opening:
            raise self._unexpected(f"the '(' of {name}")
        arguments = [self.sum()]
        while self._accept(","):
            arguments.append(self.sum())
        self.expect(_CLOSING[opening])
        wanted = len(inspect.signature(FUNCTIONS[name]).parameters)
        if len(arguments) != wanted:
            raise ValueError(
                f"{name} takes {wanted} argument(s), not {len(arguments)}; "
                "write decimals with a point, and a logarithm to base b as log(t)/log(b)"
            )
        return _checked(FUNCTIONS[name](*arguments))

    def _accept(self, *tokens: str) -> str:
        return self._tokens.pop() if self._tokens[-1] in tokens else ""

    def _unexpected(self, wanted: str) -> ValueError:
        found = f"has {self._tokens[-1]!r}" if self._tokens[-1] else "ends"
        return ValueError(
            f"the formula {found} where {wanted} should stand; write it like t^2*exp(-t)*cos(2*t)"
        )


def _power(base: Expression, exponent: Expression) -> Expression:
    if base == Exp(1):
        return Exp(exponent)
    if not exponent.is_Rational:
        return Exp(exponent * log(base))
    _check_exponent(exponent)
    # sympy would take the root of a number by factoring it, and raise the factors.
    number, rest = base.as_coeff_Mul()
    if exponent.q > 2 and abs(number) not in (0, 1):
        return Exp(exponent * log(abs(number))) * (sympy.sign(number) * rest) ** exponent
    return base**exponent


def _check_exponent(exponent: Expression) -> None:
    if abs(exponent) > MAX_EXPONENT:
        raise ValueError(f"the formula has a power above the limit of {MAX_EXPONENT}; lower it")


def _checked(expression: Expression) -> Expression:
    """The expression, if it is real and within the limits.

    The parser checks every intermediate result, so that no step of sympy's can take long.
    """
    if _is_too_large(expression):
        raise ValueError(f"the formula unfolds into over {MAX_NODES:,} parts; simplify it")
    if expression.has(*_NOT_REAL):
        raise ValueError("the formula divides by 0 or is not real; give a real function of t > 0")
    if any(
        call.func not in (Exp, Erfc, Sign, log, sin, cos, atan)
        for call in expression.atoms(Function)
    ):
        raise ValueError("the formula has a constant whose sign is in doubt; write it as a number")
    for power in expression.atoms(sympy.Pow):
        _check_exponent(power.exp)
    if any(max(abs(n.p), n.q) > 10**MAX_DIGITS for n in expression.atoms(Rational)):
        raise ValueError(f"the formula has a number of over {MAX_DIGITS} digits; rescale it")
    return expression


def as_fraction(number: Expression) -> Fraction:
    """A sympy rational as Python's."""
    return Fraction(int(number.p), int(number.q))
