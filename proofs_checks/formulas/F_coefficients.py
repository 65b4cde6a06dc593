"""The coefficients of F(t) = 1/(t+3), from the integral of §5.2."""

import math
from collections.abc import Sequence

import sympy as sp
from mpmath import mp

from proofs_checks.claim import Checks, claim
from proofs_checks.compare import close, equal, real
from proofs_checks.reference.precision import Real
from proofs_checks.support import multiprecision, samples
from proofs_checks.support.expressions import index, raised, weight_exponent
from proofs_checks.support.quadrature import moments, rule
from proofs_checks.support.symbols import (
    alpha,
    falling,
    j,
    laguerre_coefficient,
    m,
    normaliser,
    t,
    x,
)
from proofs_checks.symbolic import Expression, identity

_v = sp.Symbol("v", positive=True)


def F_coefficient(k: Expression, alpha: Expression) -> Expression:
    """A Fourier–Laguerre coefficient of F, §5.2.

    Parameters
    ----------
    k : symbol or number
        The degree; as a number, from 0 to 100.
    alpha : symbol or number
        The exponent of the weight, α > −1.

    Returns
    -------
    sympy.Expr
        ⟨F, ℓ_k⟩. For a symbol k it is the paper's integral. For a number it is a closed form in
        Γ(−α, 3), which sympy writes with erfc or the exponential integral if 2α is whole.

    Raises
    ------
    ValueError
        If a number is outside its range.

    Examples
    --------
    >>> F_coefficient(1, sp.Symbol("a")).atoms(sp.uppergamma)
    {uppergamma(-a, 3)}
    """
    k, alpha = index(k, "k"), weight_exponent(alpha)
    if not k.is_Integer:
        v = sp.Dummy("v", positive=True)
        integrand = sp.exp(-3 * v) * v**k * (1 + v) ** -(k + alpha + 1)
        return sp.Integral(integrand, (v, 0, sp.oo)) / normaliser(k, alpha)
    # Divide L_k by t + 3 with Horner's rule. Over Γ(α+1), the integral of t^i·w is (α+1)…(α+i), and
    # that of w/(t+3) is 3^α·e³·Γ(−α, 3).
    a = sp.Poly(x, x)
    coefficient, remainder, total = a**0 * ((-1) ** k / sp.factorial(k)), 0 * a, 0 * a
    for i in range(k, -1, -1):
        total = remainder + (a + i + 1) * total
        remainder = coefficient - 3 * remainder
        coefficient *= (a + i) * sp.Rational(-i, k - i + 1)  # that of t^(i−1) in L_k
    pole = raised(3, alpha) * sp.exp(3) * sp.uppergamma(-alpha, 3)
    bracket = total.as_expr(alpha) + remainder.as_expr(alpha) * pole
    return normaliser(k, alpha) * sp.gamma(alpha + 1) * bracket


def by_quadrature(
    degrees: Sequence[int], alphas: Sequence[Real], pole: int = 3
) -> list[list[Real]]:
    """The coefficients from their definition, in a row for each α."""
    return multiprecision.coefficients(lambda t: 1 / (t + pole), degrees, alphas)


def by_integral(degrees: Sequence[int], alpha: Real) -> list[Real]:
    """The coefficients from the paper's integral over v, in which t = 3v."""
    # Like a power t^(√(3k)), the integrand peaks far out and is small.
    nodes, exponent = rule(growth=math.sqrt(3 * max(degrees))), -real(alpha) - 1
    factors = [node.weight * (1 + node.t / 3) ** exponent / 3 for node in nodes]
    ratios = [node.t / (node.t + 3) for node in nodes]
    integrals = moments(factors, ratios, max(degrees) + 1)
    return [integrals[k] / multiprecision.normaliser(k, alpha) for k in degrees]


@claim(
    "postwidder.transform",
    title="1/(t+3) is the Laplace transform of exp(−3x)",
    statement=r"$\int_0^\infty e^{-tx} e^{-3x} dx = 1/(t+3)$.",
    evidence="symbolic",
    note="By an antiderivative that vanishes at ∞.",
    wrong=[{"decay": -3}],
)
def transform(decay: int = 3) -> Checks:
    remainder = sp.exp(-(t + 3) * x) / (t + 3)  # the integral from x on
    yield identity(-remainder.diff(x), sp.exp(-t * x) * sp.exp(-decay * x))
    yield identity(sp.limit(remainder, x, sp.oo), 0)


@claim(
    "exp.laplace",
    title="The Laplace transform of t^α·Lₖ",
    statement=r"$\int_0^\infty e^{-pt} t^\alpha L_k^{(\alpha)}(t)\,dt = "
    r"\frac{\Gamma(k+\alpha+1)}{k!} \frac{(p-1)^k}{p^{k+\alpha+1}}$.",
    evidence="symbolic",
    note="Euler's integral of term j of the explicit sum is term j of the binomial expansion of "
    "the right side.",
    after="postwidder",
    rests_on=["prelim.polynomials"],
    wrong=[{"exponent_shift": -1}, {"sign": 1}],
)
def laplace_identity(exponent_shift: int = 0, sign: int = -1) -> Checks:
    p, k = sp.Symbol("p", positive=True), j + m
    integral = laguerre_coefficient(k, j, alpha) * sp.gamma(j + alpha + 1) / p ** (j + alpha + 1)
    binomial_term = falling(k, j) / sp.gamma(j + 1) * sign**j * p ** (k - j)
    scale = falling(k + alpha, alpha) / p ** (k + alpha + 1 + exponent_shift)
    yield identity(integral, scale * binomial_term)


@claim(
    "exp.F_integral",
    title="The coefficients of F as an integral with a positive integrand",
    statement=r"$\langle F, \ell_k \rangle = \sqrt{\Gamma(k+\alpha+1)/k!} \int_0^\infty e^{-3v} "
    r"v^k (1+v)^{-(k+\alpha+1)} dv$.",
    evidence="symbolic",
    rests_on=["prelim.coefficients", "postwidder.transform", "exp.laplace"],
    note="Write F as a Laplace integral and exchange the integrals, which converge absolutely; "
    "the inner one has p = 1 + v.",
    after="postwidder",
    wrong=[{"p": 2 + _v}],
)
def F_integral(p: Expression = 1 + _v) -> Checks:
    yield identity(sp.exp(-(t + 3) * _v) * sp.exp(-t), sp.exp(-3 * _v) * sp.exp(-p * t))
    inner = normaliser(m, alpha) * falling(m + alpha, alpha) * (p - 1) ** m / p ** (m + alpha + 1)
    formula = F_coefficient(m, alpha)
    (integral,) = formula.atoms(sp.Integral)
    ((v, *ends),) = integral.limits
    yield equal(ends, [0, sp.oo])
    yield identity(sp.exp(-3 * _v) * inner, formula.subs(integral, integral.function.subs(v, _v)))


@claim(
    "exp.F_quadrature",
    title="The coefficients of F: the integral formula agrees with quadrature, in mpmath",
    statement=r"$\int_0^\infty F \ell_k w\,dt = \sqrt{k!\,\Gamma(k+\alpha+1)}\; U(k+1, 1-\alpha, "
    r"3)$, which is the paper's integral written with Tricomi's function.",
    evidence="sampled",
    rests_on=["exp.F_integral"],
    note="The definition of the coefficient is integrated numerically, and compared with the "
    "paper's integral over v, with the closed form in sympy and, where α is not whole, with "
    "mpmath's U.",
    after="postwidder",
    wrong=[{"pole": 2}, {"parameter_sign": 1}],
)
def values(pole: int = 3, parameter_sign: int = -1) -> Checks:
    degrees, alphas = samples.EXAMPLE_DEGREES, samples.EXAMPLE_ALPHAS
    for a, row in zip(alphas, by_quadrature(degrees, alphas, pole), strict=True):
        for k, integral, value in zip(degrees, row, by_integral(degrees, a), strict=True):
            yield close(integral, value, α=a, k=k)
            yield close(integral, real(F_coefficient(k, a)), α=a, k=k, side="sympy")
            if a != int(a):  # At a whole α, mpmath takes a slow limit to find U.
                tricomi = mp.hyperu(k + 1, 1 + parameter_sign * real(a), 3)
                closed = mp.factorial(k) * tricomi / multiprecision.normaliser(k, a)
                yield close(integral, closed, α=a, k=k, side="U")
