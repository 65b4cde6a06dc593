"""The coefficients of f₁(t) = t^(5/2) e^(−t/2) cos 2t, from the generating function of §5.1."""

from collections.abc import Sequence

import sympy as sp
from mpmath import mp

from proofs_checks.claim import Checks, claim
from proofs_checks.compare import close, real
from proofs_checks.reference.examples import binomial_series
from proofs_checks.reference.precision import Real, working_digits
from proofs_checks.support import multiprecision, samples
from proofs_checks.support.expressions import FiniteSum, index, raised, weight_exponent
from proofs_checks.support.symbols import alpha, j, laguerre_coefficient, m, normaliser, t, x
from proofs_checks.symbolic import Expression, identity

_FIVE_HALVES = sp.Rational(5, 2)
_S = sp.Rational(3, 2) - 2 * sp.I
_Q = sp.expand_complex((_S - 1) / _S)
_STRIP = 0.45  # e^(−t)·f₁ falls only while |arg t| < 0.64.


def f1_coefficient(k: Expression, alpha: Expression) -> Expression:
    """A Fourier–Laguerre coefficient of f₁, §5.1.

    Parameters
    ----------
    k : symbol or number
        The degree; as a number, from 0 to 100.
    alpha : symbol or number
        The exponent of the weight, α > −1.

    Returns
    -------
    sympy.Expr
        ⟨f₁, ℓ_k⟩, in real terms. With b = α + 7/2, s = 3/2 − 2i and q = (s−1)/s, it is
        √(k!/Γ(k+α+1)) times the real part of the coefficient of z^k in
        Γ(b)·s^(−b)·(1−z)^(5/2)·(1−qz)^(−b).

    Raises
    ------
    ValueError
        If a number is outside its range.

    Examples
    --------
    >>> f1_coefficient(10, sp.S.Half).evalf()
    -0.416237796899613
    """
    k, alpha, i = index(k, "k"), weight_exponent(alpha), sp.Dummy("j", integer=True)
    b = alpha + _FIVE_HALVES + 1
    first = (-1) ** (k - i) * sp.binomial(_FIVE_HALVES, k - i)
    second = sp.gamma(b + i) / (sp.gamma(b) * sp.factorial(i))
    real_part, imaginary_part = (
        FiniteSum(first * second * part(_Q**i), (i, 0, k)) for part in (sp.re, sp.im)
    )
    angle = b * sp.arg(_S.conjugate())
    size = normaliser(k, alpha) * sp.gamma(b) * raised(abs(_S), -b)
    return size * (real_part * sp.cos(angle) - imaginary_part * sp.sin(angle))


def by_quadrature(
    degrees: Sequence[int], alphas: Sequence[Real], frequency: int = 2, power: float = 2.5
) -> list[list[Real]]:
    """The coefficients from their definition, in a row for each α."""

    def f1(t: Real) -> Real:
        return t**power * mp.exp(-t / 2) * mp.cos(frequency * t)

    return multiprecision.coefficients(f1, degrees, alphas, _STRIP)


def by_series(degrees: Sequence[int], alpha: Real) -> list[Real]:
    """The coefficients from the two binomial series of the generating function."""
    with working_digits(mp.dps + int(alpha) + 20):  # Their product cancels.
        s, b, count = mp.mpc(1.5, -2), real(alpha) + 3.5, max(degrees) + 1
        factor, second = mp.gamma(b) * s**-b, []
        for term in binomial_series(-b, count):
            second.append(mp.re(term * factor))
            factor *= (s - 1) / s
        first = binomial_series(mp.mpf(2.5), count)
        return [
            multiprecision.normaliser(k, alpha) * mp.fdot(first, second[k::-1]) for k in degrees
        ]


@claim(
    "exp.f1_integrand",
    title="f₁·w is the real part of t^β·exp(−st)",
    statement=r"$f_1(t)\,w(t) = \mathrm{Re}\; t^\beta e^{-st}$ with $\beta = \alpha+5/2$ and "
    r"$s = 3/2-2i$.",
    evidence="symbolic",
    after="§5.1",
    wrong=[{"s": sp.S.Half - 2 * sp.I}],
)
def integrand(s: Expression = _S) -> Checks:
    f1 = t**_FIVE_HALVES * sp.exp(-t / 2) * sp.cos(2 * t)
    real_part = t ** (alpha + _FIVE_HALVES) * sp.re(sp.exp(sp.expand(-s * t)))
    yield identity(f1 * t**alpha * sp.exp(-t), real_part)


@claim(
    "exp.f1_generating",
    title="The generating function of the coefficients of f₁",
    statement=r"$\sum_k z^k \int_0^\infty t^\beta e^{-st} L_k^{(\alpha)}(t)\,dt = \Gamma(\beta+1) "
    r"s^{-(\beta+1)} (1-z)^{5/2} (1-qz)^{-(\beta+1)}$ with $q = (s-1)/s$.",
    evidence="symbolic",
    rests_on=["prelim.polynomials"],
    note="By the binomial series, the terms in tʲ of Σ Lₖzᵏ add up to those of "
    "(1−z)^(−α−1)·exp(−tz/(1−z)). Euler's integral of that gives the right side for real s > 0 "
    "and 0 < z < 1, and analytic continuation gives it for s = 3/2 − 2i.",
    after="§5.1",
    wrong=[{"exponent": _FIVE_HALVES + 1}, {"q_sign": 1}],
)
def generating_function(exponent: Expression = _FIVE_HALVES, q_sign: int = -1) -> Checks:
    # The coefficient of z^m in (1−z)^(−α−1−j), times that of (tz/(1−z))^j in the exponential.
    binomial = sp.gamma(alpha + 1 + j + m) / (sp.gamma(alpha + 1 + j) * sp.gamma(m + 1))
    yield identity(laguerre_coefficient(j + m, j, alpha), binomial * (-1) ** j / sp.gamma(j + 1))
    s, z, beta = sp.Symbol("s", positive=True), x / (1 + x), alpha + _FIVE_HALVES
    remainder, q = sp.factor(1 - z), (s + q_sign) / s
    integral = sp.gamma(beta + 1) * sp.factor(s + z / remainder) ** -(beta + 1)
    formula = s ** -(beta + 1) * remainder**exponent * sp.factor(1 - q * z) ** -(beta + 1)
    yield identity(remainder ** -(alpha + 1) * integral, sp.gamma(beta + 1) * formula)


@claim(
    "exp.f1_closed_form",
    title="For k ≤ 2, the sympy expression is the coefficient of zᵏ at every α",
    statement=r"For $k = 0, 1, 2$ and every $\alpha \ge 0$, the closed form of $\langle f_1, "
    r"\ell_k \rangle$ is what the $k$-th derivative of the generating function gives at $z=0$.",
    evidence="symbolic",
    rests_on=["exp.f1_integrand", "exp.f1_generating"],
    note="s^(−b) is written as (5/2)^(−b)·exp(ib·atan(4/3)). exp.f1_quadrature samples larger k.",
    after="§5.1",
    origin="ours",
    wrong=[{"q": sp.conjugate(_Q)}],
)
def closed_form(q: Expression = 1 - 1 / _S) -> Checks:
    b = alpha + _FIVE_HALVES + 1
    turn = sp.exp(sp.I * b * sp.atan(sp.Rational(4, 3))).rewrite(sp.cos)
    for k in range(3):
        series = ((1 - x) ** _FIVE_HALVES * (1 - q * x) ** -b).diff(x, k).subs(x, 0)
        size = normaliser(k, alpha) * sp.gamma(b) * _FIVE_HALVES**-b / sp.factorial(k)
        yield identity(f1_coefficient(k, alpha), size * sp.re(sp.expand_complex(series) * turn))


@claim(
    "exp.f1_quadrature",
    title="The coefficients of f₁ are those that the generating function gives",
    statement=r"$\langle f_1, \ell_k \rangle$ is $\sqrt{k!/\Gamma(k+\alpha+1)}$ times the real "
    r"part of the coefficient of $z^k$.",
    evidence="sampled",
    rests_on=["exp.f1_integrand", "exp.f1_generating"],
    note="In mpmath the definition of the coefficient is integrated numerically, and the two "
    "binomial series of the generating function are multiplied. The sympy expression is evaluated "
    "too.",
    after="§5.1",
    wrong=[{"frequency": 1}, {"power": 1.5}],
)
def values(frequency: int = 2, power: float = 2.5) -> Checks:
    degrees, alphas = samples.EXAMPLE_DEGREES, samples.EXAMPLE_ALPHAS
    for a, row in zip(alphas, by_quadrature(degrees, alphas, frequency, power), strict=True):
        for k, integral, value in zip(degrees, row, by_series(degrees, a), strict=True):
            yield close(integral, value, α=a, k=k)
            yield close(integral, real(f1_coefficient(k, a)), α=a, k=k, side="sympy")
