"""The differentiation identity (1.7) of Lemma 1.3, and the reduction (1.8)."""

import itertools
import math
from fractions import Fraction

import sympy as sp
from flint import arb, ctx
from mpmath import mp

from proofs_checks.claim import Checks, claim
from proofs_checks.compare import Comparison, ball, close, real
from proofs_checks.reference.precision import Real, working_bits, working_digits
from proofs_checks.reference.small_problems import polynomial_value
from proofs_checks.support import multiprecision, samples
from proofs_checks.support.expressions import (
    argument,
    index,
    laguerre_polynomial,
    root_weight,
    weight_exponent,
)
from proofs_checks.support.symbols import (
    alpha,
    falling,
    j,
    laguerre_coefficient,
    m,
    n,
    normaliser,
    r,
    t,
)
from proofs_checks.symbolic import Expression, identity


def laguerre(k: Expression, t: Expression, alpha: Expression) -> Expression:
    """The orthonormal Laguerre polynomial, (1.1).

    Parameters
    ----------
    k : symbol or number
        The degree; as a number, from 0 to 100.
    t : symbol or number
        The point.
    alpha : symbol or number
        The exponent of the weight, α > −1.

    Returns
    -------
    sympy.Expr
        ℓ_k(t) = √(k!/Γ(k+α+1))·L_k(t).

    Raises
    ------
    ValueError
        If a number is outside its range.

    Examples
    --------
    >>> laguerre(2, sp.Symbol("t"), 0)
    t**2/2 - 2*t + 1
    """
    k, t, alpha = index(k, "k"), argument(t, "t"), weight_exponent(alpha)
    return normaliser(k, alpha) * laguerre_polynomial(k, t, alpha)


def laguerre_derivative(
    k: Expression, t: Expression, alpha: Expression, r: Expression
) -> Expression:
    """The r-th derivative of ℓ_k, as the right side of (1.7).

    Parameters
    ----------
    k : symbol or number
        The degree; as a number, from 0 to 100.
    t : symbol or number
        The point.
    alpha : symbol or number
        The exponent of the weight, α > −1.
    r : symbol or number
        The order. Where k or r is a symbol, k ≥ r is assumed.

    Returns
    -------
    sympy.Expr
        (−1)^r·√(k!/(k−r)!)·ℓ_(k−r)(t) with the parameter α + r, or 0 for k < r.

    Raises
    ------
    ValueError
        If a number is outside its range.

    Examples
    --------
    >>> laguerre_derivative(2, sp.Symbol("t"), 0, 1)
    t - 2
    """
    k, alpha, r = index(k, "k"), weight_exponent(alpha), index(r, "r")
    if (k - r).is_negative:
        return sp.S.Zero
    factor = sp.sqrt(sp.gamma(k + 1)) / sp.sqrt(sp.gamma(k - r + 1))  # Apart, the roots cancel.
    return (-1) ** r * factor * laguerre(k - r, t, alpha + r)


def by_differences(k: int, t: Real, alpha: Real, r: int) -> Real:
    """The left side of (1.7), by finite differences of the explicit sum."""
    with working_digits(mp.dps + k):  # The sum cancels.
        powers = multiprecision.powers_of(k, alpha)
        return mp.diff(lambda x: polynomial_value(powers, x), real(t), r, relative=True)


def by_lowering(k: int, t: Real, alpha: Real, r: int) -> Real:
    """The right side of (1.7), from mpmath's own Laguerre polynomial."""
    beta = real(alpha) + r
    factor = (-1) ** r * mp.sqrt(math.perm(k, r)) * multiprecision.normaliser(k - r, beta)
    return factor * mp.laguerre(k - r, beta, real(t))


@claim(
    "lemma_diff",
    title="The r-th derivative of ℓₖ is a multiple of ℓₖ₋ᵣ with parameter α + r",
    statement=r"For $\alpha \ge 0$, all integers $k \ge r$ and all $t>0$, $\frac{d^r}{dt^r} "
    r"\ell_k^{(\alpha)}(t) = (-1)^r \sqrt{\frac{k!}{(k-r)!}}\, \ell_{k-r}^{(\alpha+r)}(t)$; for "
    r"$k<r$ the derivative is $0$.",
    evidence="symbolic",
    rests_on=["diff_formula", "lemma_diff.first", "lemma_diff.monomial"],
    note="For k ≥ r the coefficients of tʲ agree for every 0 ≤ j ≤ k − r, and neither side has "
    "others. For k < r the derivative of each power in ℓₖ is 0, by lemma_diff.monomial.",
    wrong=[{"parameter": alpha + r - 1}, {"sign": 1}],
)
def differentiation(parameter: Expression = alpha + r, sign: int = -1) -> Checks:
    yield _equal_coefficients(parameter, sign, sp.S.Half)


@claim(
    "lemma_diff.monomial",
    title="The r-th derivative of tʲ",
    statement=r"$(t^j)^{(r)} = \frac{j!}{(j-r)!} t^{j-r}$ for $j \ge r$, and $0$ for $j<r$.",
    evidence="symbolic",
    note="Induction on r from r = 0. The j-th derivative is constant, so all later ones vanish, "
    "and with them the r-th derivative of a polynomial of degree below r.",
    wrong=[{"factor_shift": 1}],
)
def monomial(factor_shift: int = 0) -> Checks:
    def derivative(degree: Expression, order: Expression) -> Expression:
        return falling(degree + factor_shift, order) * t ** (degree - order)

    yield identity(derivative(j, 0), t**j)
    yield identity(derivative(n + 1 + m, n).diff(t), derivative(n + 1 + m, n + 1))
    yield identity(derivative(j, j).diff(t), 0)


@claim(
    "lemma_diff.first",
    title="The derivative of Lₖ is −Lₖ₋₁ with parameter α + 1",
    statement=r"$\frac{d}{dt} L_k^{(\alpha)} = -L_{k-1}^{(\alpha+1)}$.",
    evidence="symbolic",
    note="The coefficients of tʲ agree for every 0 ≤ j ≤ k − 1.",
    rests_on=["prelim.polynomials"],
    wrong=[{"sign": 1}, {"parameter": alpha}],
)
def first_derivative(sign: int = -1, parameter: Expression = alpha + 1) -> Checks:
    k = j + 1 + m
    term = laguerre_coefficient(k, j + 1, alpha) * t ** (j + 1)
    yield identity(term.diff(t), sign * laguerre_coefficient(k - 1, j, parameter) * t**j)


@claim(
    "diff_formula",
    title="The differentiation formula, for all k, r and α",
    statement=r"$\frac{d^r}{dt^r} \ell_k^{(\alpha)} = (-1)^r \sqrt{\frac{k!}{(k-r)!}}\, "
    r"\ell_{k-r}^{(\alpha+r)}$ for $k \ge r$.",
    evidence="symbolic",
    rests_on=["prelim.polynomials", "lemma_diff.monomial"],
    note="The coefficients of tʲ agree for every 0 ≤ j ≤ k − r, and neither side has others.",
    wrong=[{"parameter": alpha + r - 1}, {"sign": 1}, {"exponent": 1}],
)
def differentiation_formula(
    parameter: Expression = alpha + r, sign: int = -1, exponent: Expression = sp.S.Half
) -> Checks:
    yield _equal_coefficients(parameter, sign, exponent)


@claim(
    "reduction",
    title="The weighted derivative is t^(−r/2) times a Laguerre function",
    statement=r"$(\ell_k^{(\alpha)})^{(r)} \sqrt{w} = (-1)^r \sqrt{\frac{k!}{(k-r)!}}\, t^{-r/2} "
    r"\varphi_{k-r}^{(\alpha+r)}$ for $k \ge r$.",
    evidence="symbolic",
    rests_on=["prelim.polynomials", "lemma_diff.monomial"],
    note="Both sides are sums over 0 ≤ j ≤ k − r, and their j-th terms agree.",
    wrong=[{"t_power": r / 2}, {"t_power": -r}],
)
def reduction(t_power: Expression = -r / 2) -> Checks:
    def laguerre_function_term(k: Expression, i: Expression, a: Expression) -> Expression:
        return _term(laguerre(k, t, a), i) * root_weight(t, a)

    k = j + r + m
    left = laguerre_function_term(k, j + r, alpha) * falling(j + r, r) / t**r
    factor = (-1) ** r * sp.sqrt(falling(k, r)) * t**t_power
    yield identity(left, factor * laguerre_function_term(k - r, j, alpha + r))


@claim(
    "lemma_diff.values",
    title="The differentiation formula, in mpmath",
    statement=r"$\frac{d^r}{dt^r} \ell_k^{(\alpha)}(t) = (-1)^r \sqrt{\frac{k!}{(k-r)!}}\, "
    r"\ell_{k-r}^{(\alpha+r)}(t)$ for $r \le k \le 40$, from the first lobe to beyond the last.",
    evidence="sampled",
    rests_on=["prelim.polynomials"],
    note="On the left the explicit sum is differentiated by finite differences. On the right "
    "stands mpmath's Laguerre polynomial. Up to k = 12 the sympy expression is evaluated too.",
    wrong=[{"parameter_shift": -1}, {"sign": 1}],
)
def values(parameter_shift: int = 0, sign: int = -1) -> Checks:
    orders_and_degrees = (1, 1), (1, 12), (2, 5), (3, 40), (5, 12)
    for a, (order, k) in itertools.product(samples.REAL_ALPHAS, orders_and_degrees):
        for point in samples.points(k)[::2]:
            left, where = by_differences(k, point, a, order), {"α": a, "r": order, "k": k}
            right = (-sign) ** order * by_lowering(k, point, a + parameter_shift, order)
            yield close(left, right, **where, t=point)
        if k <= 12:
            in_sympy = real(laguerre_derivative(k, point, a, order))
            yield close(left, in_sympy, **where, t=point, side="sympy")


@claim(
    "reduction.values",
    title="The reduction at high degree",
    statement=r"The two sides of (1.8) agree up to $k = 400$, from the first lobe to beyond the "
    r"turning point.",
    evidence="sampled",
    rests_on=["prelim.polynomials"],
    note="On the left the explicit polynomial is differentiated; on the right stands Arb's "
    "Laguerre polynomial with parameter α + r.",
    wrong=[{"parameter_shift": -1}],
)
def reduction_values(parameter_shift: int = 0) -> Checks:
    def root_w(point: arb, a: Fraction) -> arb:
        return (point ** ball(a) * (-point).exp()).sqrt()

    for a, order, k in itertools.product(samples.ALPHAS[1::2], (1, 4), (4, 37, 400)):
        degree, beta, sides = k - order, a + order + parameter_shift, {}
        with working_bits(ctx.prec + 8 * k):  # Both sums cancel.
            derivative = samples.differentiate(samples.orthonormal_polynomial(k, a), order)
            factor = (-1) ** order * (arb.fac_ui(k) / arb.fac_ui(degree)).sqrt()
            scale = (arb.fac_ui(degree) / ball(degree + beta + 1).gamma()).sqrt()
            for point in samples.points(k):
                z = ball(point)
                phi = scale * z.laguerre_l(degree, ball(beta)) * root_w(z, beta)
                sides[point] = derivative(z) * root_w(z, a), factor * phi / z.sqrt() ** order
        for point, (left, right) in sides.items():
            yield close(left, right, α=a, r=order, k=k, t=point)


def _term(expression: Expression, power: Expression) -> Expression:
    """The expression with one term of the explicit sum of §1 in the place of L_k."""
    return expression.replace(
        sp.assoc_laguerre, lambda k, a, point: laguerre_coefficient(k, power, a) * point**power
    )


def _equal_coefficients(parameter: Expression, sign: int, exponent: Expression) -> Comparison:
    """The term in t^j on the two sides of (1.7), for k = j + r + m."""
    k = j + r + m
    left = _term(laguerre(k, t, alpha), j + r) * falling(j + r, r) / t**r
    right = _term(laguerre_derivative(k, t, parameter - r, r), j)
    return identity(left, (-sign) ** r * falling(k, r) ** (exponent - sp.S.Half) * right)
