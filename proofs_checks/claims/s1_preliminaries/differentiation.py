"""§1.1: the differentiation formula (1.7) and the reduction (1.8)."""

import itertools
from fractions import Fraction

import sympy as sp
from flint import arb, ctx

from proofs_checks.claim import Checks, claim
from proofs_checks.compare import Comparison, ball, close
from proofs_checks.reference.precision import working_bits
from proofs_checks.support import samples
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
        root_weight = sp.sqrt(t**a * sp.exp(-t))
        return normaliser(k, a) * laguerre_coefficient(k, i, a) * t**i * root_weight

    k = j + r + m
    left = laguerre_function_term(k, j + r, alpha) * falling(j + r, r) / t**r
    factor = (-1) ** r * sp.sqrt(falling(k, r)) * t**t_power
    yield identity(left, factor * laguerre_function_term(k - r, j, alpha + r))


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
    def root_weight(point: arb, a: Fraction) -> arb:
        return (point ** ball(a) * (-point).exp()).sqrt()

    for a, order, k in itertools.product(samples.ALPHAS[1::2], (1, 4), (4, 37, 400)):
        degree, beta, sides = k - order, a + order + parameter_shift, {}
        with working_bits(ctx.prec + 8 * k):  # Both sums cancel.
            derivative = samples.differentiate(samples.orthonormal_polynomial(k, a), order)
            factor = (-1) ** order * (arb.fac_ui(k) / arb.fac_ui(degree)).sqrt()
            scale = (arb.fac_ui(degree) / ball(degree + beta + 1).gamma()).sqrt()
            for point in samples.points(k):
                z = ball(point)
                phi = scale * z.laguerre_l(degree, ball(beta)) * root_weight(z, beta)
                sides[point] = derivative(z) * root_weight(z, a), factor * phi / z.sqrt() ** order
        for point, (left, right) in sides.items():
            yield close(left, right, α=a, r=order, k=k, t=point)


def _equal_coefficients(parameter: Expression, sign: int, exponent: Expression) -> Comparison:
    """The coefficient of t^j on the two sides of (1.7), for k = j + r + m."""
    k = j + r + m
    left = normaliser(k, alpha) * laguerre_coefficient(k, j + r, alpha) * falling(j + r, r)
    lowered = normaliser(k - r, parameter) * laguerre_coefficient(k - r, j, parameter)
    return identity(left, sign**r * falling(k, r) ** exponent * lowered)
