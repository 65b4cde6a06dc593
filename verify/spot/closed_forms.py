"""The part of `lagdiff spot` that needs sympy: typed constants such as √2, and closed forms."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

import sympy as sp
from flint import arb

from proofs_checks import formulas
from proofs_checks.reference.arguments import Constant, nearest
from proofs_checks.reference.precision import working_bits
from proofs_checks.support.expressions import laguerre_polynomial, root_weight
from verify.experiment.evaluation import values
from verify.experiment.formula import Erfc, Exp, Expression, Sign, T, as_fraction, parse
from verify.experiment.spelling import tidy
from verify.spot.quantities import Arguments

# Past these limits a closed form runs to pages.
MAX_DEGREE, MAX_ALPHA, MAX_CHARACTERS = 30, 50, 30


@dataclass(frozen=True)
class TypedConstant(Constant):
    expression: Expression


def typed_constant(text: str, name: str) -> Fraction | Constant:
    """The number that a formula such as `sqrt(2)` or `pi/4` spells. It is never run as code."""
    wanted = f"{name} must be a real number such as 1/2, 1e-5, sqrt(2) or pi/4, not {text!r}"
    try:
        expression = parse(text)
    except ValueError:
        raise ValueError(wanted) from None
    if expression.is_Rational:
        return as_fraction(expression)
    shown = expression.xreplace({Exp(1): sp.E})
    constant = TypedConstant(lambda: values(expression, [arb(1)])[0], tidy(text), shown)
    try:
        with working_bits(4096):
            size = abs(constant.enclose())
    except ValueError:  # the root or logarithm of a negative number
        raise ValueError(wanted) from None
    if expression.has(T):
        raise ValueError(wanted)
    if not 1e-323 < size < 1e308:
        raise ValueError(f"{name} must lie between 1e-323 and 1e308 in size, or be written 0")
    return constant


def _weighted(k: Expression, t: Expression, alpha: Expression, r: Expression = 0) -> Expression:
    return formulas.laguerre_derivative(k, t, alpha, r) * root_weight(t, alpha)


def _block(N: Expression, alpha: Expression, r: Expression, t: Expression = None) -> Expression:
    point = 1 / (12 * N) if t is None else t
    terms = (formulas.laguerre_derivative(k, point, alpha, r) for k in range(N + r, 2 * N + r))
    return sp.Add(*terms) * root_weight(point, alpha)


_FORMS: dict[str, Callable[..., Expression]] = {
    "laguerre-function": _weighted,
    "laguerre-polynomial": laguerre_polynomial,
    "weighted-derivative": _weighted,
    "c-bar": formulas.c_bar,
    "block": _block,
    "f1-coefficient": formulas.f1_coefficient,
    "F-coefficient": formulas.F_coefficient,
    "post-widder": lambda x, r: (1 + 3 * x / r) ** -(r + 1),
}


def check_size(arguments: Arguments) -> None:
    """Refuse arguments whose closed form would be unreadable, or slow to find."""
    k, r, N, alpha = (nearest(arguments.get(key, Fraction(0))) for key in ("k", "r", "N", "alpha"))
    for what, size, limit in (
        ("a degree or order", max(k, r, 2 * N + r - 1), MAX_DEGREE),
        ("α", alpha, MAX_ALPHA),
        ("an argument's length", max(len(str(a)) for a in arguments.values()), MAX_CHARACTERS),
    ):
        if size > limit:
            raise ValueError(
                f"with --exact, {what} must be at most the limit of {limit}, not {float(size):g}; "
                "lower it, or leave out --exact"
            )


def closed_form(name: str, arguments: Arguments) -> dict[str, str]:
    """A quantity as text that `sympy.sympify` reads, and as LaTeX."""
    exact = (a.expression if isinstance(a, TypedConstant) else sp.S(a) for a in arguments.values())
    form = _FORMS[name](*exact)
    with sp.evaluate(False):  # The parser's functions are inert for a reason: see there.
        for inert, function in {Exp: sp.exp, Erfc: sp.erfc, Sign: sp.sign}.items():
            form = form.replace(inert, function)
    return {"exact": str(form), "latex": sp.latex(form)}
