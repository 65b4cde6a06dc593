"""What the sympy expressions of the key formulas share: their arguments, powers and sums."""

import sympy as sp
from mpmath import mp

from proofs_checks.symbolic import Expression

MAX_INDEX = 100  # With α left free, a formula of this degree fills a hundred pages.


def argument(value: Expression, name: str) -> Expression:
    """A symbol, or a real number taken exactly. Text is refused, since sympy would run it."""
    if isinstance(value, mp.constant):  # sympy would round it, silently
        raise ValueError(f"{name} must be exact; give sympy's constant in place of mpmath's")
    try:
        expression = sp.sympify(value, strict=True)
    except sp.SympifyError:
        expression = None
    if not isinstance(expression, sp.Expr) or expression is sp.nan or expression.is_real is False:
        raise ValueError(f"{name} must be a symbol or a finite real number, not {value!r}")
    return sp.Rational(expression) if expression.is_Float else expression


def index(value: Expression, name: str, low: int = 0) -> Expression:
    """A symbol, or an integer that is small enough for the formula to be written out."""
    number = argument(value, name)
    if number.is_number and not (number.is_Integer and low <= number <= MAX_INDEX):
        raise ValueError(
            f"{name} must be a symbol or an integer from {low} to the limit of {MAX_INDEX}, "
            f"not {value}"
        )
    return number


def weight_exponent(value: Expression) -> Expression:
    """α, for which t^α·e^(−t) must be integrable."""
    alpha = argument(value, "alpha")
    if (alpha + 1).is_nonpositive:
        raise ValueError(f"alpha must exceed -1, not {value}")
    return alpha


def raised(base: Expression, exponent: Expression) -> Expression:
    """base^exponent. sympy would write 12^(p/q) as the root of an integer of some q digits."""
    base = sp.S(base)
    if base.is_Rational and base > 0 and exponent.is_Rational:
        factors = sp.factorrat(base, limit=2**15)
        return sp.Mul(*(sp.Pow(prime, count * exponent) for prime, count in factors.items()))
    return base**exponent


def root_weight(t: Expression, alpha: Expression) -> Expression:
    """√w(t)."""
    return raised(t, alpha / 2) * sp.exp(-t / 2)


def laguerre_polynomial(k: Expression, t: Expression, alpha: Expression) -> Expression:
    """L_k(t). For a given k it is the explicit sum of §1, which sympy is slow to find."""
    if not k.is_Integer:
        return sp.assoc_laguerre(k, alpha, t)
    terms, gamma_quotient = [], sp.S.One
    for m in range(k, -1, -1):
        terms.append(gamma_quotient * (-t) ** m / (sp.factorial(k - m) * sp.factorial(m)))
        gamma_quotient *= alpha + m
    return sp.Add(*terms)


class FiniteSum(sp.Sum):  # type: ignore[misc]
    """A sum that is written out once its limit is a number.

    sympy's own `evalf` of a `Sum` stops at the first small term, although later ones may be large.
    """

    def __new__(cls, term: Expression, limits: Expression) -> Expression:
        j, first, last = limits
        if not last.is_Integer:
            return super().__new__(cls, term, limits)
        return sp.Add(*(sp.expand_func(term.subs(j, i)) for i in range(first, last + 1)))
