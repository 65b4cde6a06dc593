"""Lemma 4.1: a block of differentiated Laguerre polynomials has one sign at t* = 1/(12N)."""

import itertools
from dataclasses import replace
from fractions import Fraction

import sympy as sp
from flint import arb

from proofs_checks.claim import Checks, claim
from proofs_checks.compare import at_most, close, less, real
from proofs_checks.formulas import differentiation
from proofs_checks.formulas.block_constant import CONSTANT, c_bar
from proofs_checks.reference.laguerre import enclose_c_bar, enclose_derivative
from proofs_checks.reference.precision import Real, power
from proofs_checks.support import multiprecision, samples
from proofs_checks.support.expressions import index, root_weight, weight_exponent
from proofs_checks.support.symbols import (
    N,
    alpha,
    falling,
    j,
    laguerre_coefficient,
    m,
    n,
    r,
    slack,
    t,
    x,
)
from proofs_checks.symbolic import Expression, identity, inequality

_beta = sp.Symbol("β", nonnegative=True)
_QUARTER = sp.Rational(1, 4)
_BLOCKS = ((1, 1), (2, 1), (2, 2), (5, 2), (7, 7), (40, 1), (40, 3))  # (N, r)
_BLOCKS_TEXT = f"α = {samples.ALPHAS_TEXT} and (N, r) = {', '.join(map(str, _BLOCKS))}"
_BLOCK_COUNT = len(samples.ALPHAS) * len(_BLOCKS)


def block_term(k: Expression, N: Expression, alpha: Expression, r: Expression) -> Expression:
    """One term of the block of Lemma 4.1, at t* = 1/(12N).

    Parameters
    ----------
    k : symbol or number
        The degree; as a number, up to 100. In the lemma, N + r ≤ k ≤ 3N + r.
    N : symbol or number
        The length of the block, at least 1.
    alpha : symbol or number
        The exponent of the weight, α > −1.
    r : symbol or number
        The order of the derivative. In the lemma, 1 ≤ r ≤ N.

    Returns
    -------
    sympy.Expr
        ℓ_k⁽ʳ⁾(t*)√w(t*), which in the lemma has the sign (−1)^r.

    Raises
    ------
    ValueError
        If a number is outside its range.

    Examples
    --------
    >>> block_term(2, 1, 0, 1)
    -23*exp(-1/24)/12
    """
    point, alpha = 1 / (12 * index(N, "N", 1)), weight_exponent(alpha)
    return differentiation.laguerre_derivative(k, point, alpha, r) * root_weight(point, alpha)


def by_differences(k: int, N: int, alpha: Real, r: int) -> Real:
    """The term from its definition, by finite differences of the explicit sum."""
    point = Fraction(1, 12 * N)
    derivative = differentiation.by_differences(k, point, alpha, r)
    return derivative * multiprecision.root_weight(point, alpha)


def by_reduction(k: int, N: int, alpha: Real, r: int) -> Real:
    """The term from (1.8), with mpmath's own Laguerre polynomial."""
    point = Fraction(1, 12 * N)
    derivative = differentiation.by_lowering(k, point, alpha, r)
    return derivative * multiprecision.root_weight(point, alpha)


@claim(
    "lemma_BE.point",
    title="On the block, m·t* ≤ 1/4 and exp(−t*/2) ≥ exp(−1/24)",
    statement=r"$m\,t_* \le 1/4$ for $m \le 3N$, and $e^{-t_*/2} \ge e^{-1/24}$ for $N \ge 1$.",
    evidence="symbolic",
    wrong=[{"point": 1 / (11 * N)}],
)
def point_of_one_sign(point: Expression = 1 / (12 * N)) -> Checks:
    yield inequality((3 * N - j) * point, _QUARTER)
    yield inequality(sp.exp(sp.Rational(-1, 24)), sp.exp(-point / 2))


@claim(
    "lemma_BE.binomials",
    title="The ratio of binomial coefficients",
    statement=r"$\binom{m+\beta}{m-j} / \binom{m+\beta}{m} = \frac{m!}{(m-j)!\,(\beta+1)_j}$, and "
    r"$(-t)^j/j!$ times this is term $j$ of $L_m^{(\beta)}(t)/L_m^{(\beta)}(0)$.",
    evidence="symbolic",
    rests_on=["prelim.polynomials"],
    wrong=[{"start": _beta + 2}],
)
def binomial_ratio(start: Expression = _beta + 1) -> Checks:
    degree = j + n
    at_zero = sp.binomial(degree + _beta, degree).rewrite(sp.gamma)
    ratio = falling(degree, j) * sp.gamma(start) / sp.gamma(start + j)
    yield identity(sp.binomial(degree + _beta, n).rewrite(sp.gamma) / at_zero, ratio)
    term = laguerre_coefficient(degree, j, _beta) / at_zero
    yield identity(term, ratio * (-1) ** j / sp.gamma(j + 1))


@claim(
    "lemma_BE.ratio",
    title="That ratio is at most mʲ/j!",
    statement=r"$\frac{m!}{(m-j)!\,(\beta+1)_j} \le m^j/j!$ for $0 \le j \le m$ and $\beta \ge 0$.",
    evidence="symbolic",
    note="Induction on j: both sides start at 1, and each step multiplies the left by no more "
    "than the right.",
    wrong=[{"factorial_shift": 1}],
)
def ratio_bound(factorial_shift: int = 0) -> Checks:
    degree = j + 1 + n
    left = falling(degree, t) * sp.gamma(_beta + 1) / sp.gamma(_beta + 1 + t)
    right = degree**t / sp.gamma(t + 1 + factorial_shift)
    yield identity(left.subs(t, 0), right.subs(t, 0))
    left_step, right_step = (side.subs(t, j + 1) / side.subs(t, j) for side in (left, right))
    yield inequality(sp.gammasimp(left_step), sp.gammasimp(sp.powsimp(right_step)))


@claim(
    "lemma_BE.polynomial",
    title="Near 0 the polynomial keeps a share 2 − I₀(2√(mt)) of its value",
    statement=r"$L_m^{(\beta)}(t) \ge \binom{m+\beta}{m}(2-I_0(2\sqrt{mt}))$, and the bracket is "
    r"at least $2-I_0(1)$ for $mt \le 1/4$.",
    evidence="symbolic",
    rests_on=["lemma_BE.binomials", "lemma_BE.ratio", "bessel.order_zero"],
    note="Let aⱼ be term j of L(t)/L(0), and bⱼ that of I₀(2√(mt)). Induction on j: |aⱼ| ≤ bⱼ, and "
    "a₀ + … + aⱼ ≥ 2 − (b₀ + … + bⱼ). The bⱼ beyond j = m are positive, and each grows with mt.",
    wrong=[{"argument_factor": 1}, {"largest_product": sp.S.Half}, {"minuend": 3}],
)
def polynomial_bound(
    argument_factor: int = 2, largest_product: Expression = _QUARTER, minuend: int = 2
) -> Checks:
    degree = j + 1 + n

    def a(i: Expression) -> Expression:
        return (
            laguerre_coefficient(degree, i, _beta) / laguerre_coefficient(degree, 0, _beta) * t**i
        )

    def b(i: Expression, argument: Expression) -> Expression:
        return (argument**2 / 4) ** i / sp.gamma(i + 1) ** 2

    z = argument_factor * sp.sqrt(degree * t)
    yield inequality(minuend - b(0, z), a(0))
    a_step = sp.gammasimp(sp.powsimp(a(j + 1) / a(j)))
    b_step = sp.gammasimp(sp.powsimp(b(j + 1, x) / b(j, x))).subs(x, z)
    b_now, b_sum, surplus = sp.symbols("bⱼ Σb surplus", nonnegative=True)
    for sign in (1, -1):
        a_next, b_next = sign * b_now / (1 + slack) * a_step, b_now * b_step
        yield inequality(a_next, b_next)
        yield inequality(-a_next, b_next)
        yield inequality(minuend - (b_sum + b_next), (minuend - b_sum + surplus) + a_next)
    yield inequality(b(j, argument_factor * sp.sqrt(largest_product / (1 + slack))), b(j, sp.S.One))


@claim(
    "lemma_BE.factorial",
    title="k!/(k−r)! ≥ mʳ",
    statement=r"$(m+r)!/m! \ge m^r$.",
    evidence="symbolic",
    note="Induction on r: both sides start at 1, and each step multiplies the left by more.",
    wrong=[{"base": m + r}],
)
def factorial_bound(base: Expression = m) -> Checks:
    yield identity(falling(m, 0), 1)
    yield inequality(base, falling(m + n + 1, n + 1) / falling(m + n, n))


@claim(
    "lemma_BE.gamma",
    title="Γ(m+β+1)/m! ≥ m^β",
    statement=r"$\Gamma(m+\beta+1)/m! \ge m^\beta$ for $m \ge 1$ and real $\beta = \alpha+r$.",
    evidence="symbolic",
    note="The left side is the integral of t^β against tᵐe⁻ᵗ/m!. As β ≥ 1, t^β is convex and lies "
    "above its tangent at m + 1, which Euler's integral takes to (m+1)^β.",
    wrong=[{"gamma_shift": -1}, {"exponent": alpha + r + 1}],
)
def gamma_bound(gamma_shift: int = 0, exponent: Expression = alpha + r) -> Checks:
    degree, beta = sp.Symbol("m", integer=True, positive=True), alpha + r

    def moment(order: int) -> Expression:
        return sp.gammasimp(sp.gamma(degree + order + 1 + gamma_shift) / sp.gamma(degree + 1))

    yield inequality(0, sp.powsimp((t**beta).diff(t, 2)))
    height, slope = (part.subs(t, degree + 1) for part in (t**beta, (t**beta).diff(t)))
    integral = height * moment(0) + slope * (moment(1) - (degree + 1) * moment(0))
    yield identity(integral, (degree + 1) ** beta)
    yield inequality(x**exponent, (x * (1 + slack)) ** beta)


@claim(
    "lemma_BE.assembly",
    title="The lower bounds multiply to c̄·m^(r+α/2)·N^(−α/2)",
    statement=r"For $1 \le r \le N \le m \le 3N$, the factors of (1.8) give $(-1)^r "
    r"(\ell_{m+r}^{(\alpha)})^{(r)}(t_*)\sqrt{w(t_*)} \ge \bar{c}\,m^{r+\alpha/2} N^{-\alpha/2} "
    r"\ge \bar{c}\,N^r$.",
    evidence="symbolic",
    rests_on=[
        "reduction",
        "lemma_BE.point",
        "lemma_BE.polynomial",
        "lemma_BE.factorial",
        "lemma_BE.gamma",
        "lemma_BE.constant",
    ],
    note="Each factor is written as the lower bound that its step gives, times a number ≥ 1. The "
    "last is exp(−t*/2)·L(t*)/L(0), which exceeds 0.7039.",
    wrong=[{"beta": alpha + r + 1}, {"factor": sp.Rational(7041, 7039)}],
)
def assembly(beta: Expression = alpha + r, factor: Expression = 1) -> Checks:
    point, degree = 1 / (12 * N), N * (1 + slack)

    def product(factorials: Expression, gammas: Expression, share: Expression) -> Expression:
        phi = sp.sqrt(gammas) / sp.gamma(beta + 1) * point ** (beta / 2) * share
        return sp.sqrt(factorials) * point ** (-r / 2) * phi

    term = (-1) ** r * block_term(m + r, N, alpha, r)
    (polynomial,) = term.atoms(sp.assoc_laguerre)
    at_zero = laguerre_coefficient(polynomial.args[0], 0, polynomial.args[1])
    yield identity(polynomial.args[2], point)
    factors = falling(m + r, r), falling(m + beta, beta), sp.exp(-point / 2) * x
    yield identity(term.subs(polynomial, x * at_zero), product(*factors))  # x is L(t*)/L(0)
    room = [1 + excess for excess in sp.symbols("excess:3", nonnegative=True)]
    factors = degree**r * room[0], degree**beta * room[1], CONSTANT * room[2]
    size = degree ** (r + alpha / 2) * N ** (-alpha / 2)
    yield inequality(factor * c_bar(alpha, r) * size, product(*factors))
    yield inequality(N**r, size)


@claim(
    "lemma_BE.sign_values",
    title="The sign and size of every term of a block, in mpmath",
    statement=r"At $t_* = 1/(12N)$ both sides of (1.8) agree, and $(-1)^r "
    r"(\ell_k^{(\alpha)})^{(r)}(t_*) \sqrt{w(t_*)} \ge \bar{c}\,m^{r+\alpha/2} N^{-\alpha/2}$ for "
    r"every $k = m+r$ with $N \le m \le 3N$, in blocks up to $N = 12$.",
    evidence="sampled",
    rests_on=["prelim.polynomials"],
    note="Each term comes from finite differences of the explicit sum, and again from mpmath's "
    "Laguerre polynomial. For the last term of a block the sympy expression is evaluated too.",
    wrong=[{"sign": 1}, {"gamma_shift": -1}, {"order_shift": -1}],
)
def values(sign: int = -1, gamma_shift: int = 0, order_shift: int = 0) -> Checks:
    blocks = (1, 1), (2, 2), (5, 3), (12, 1)
    for a, (length, order) in itertools.product(samples.REAL_ALPHAS, blocks):
        constant = real(c_bar(a, order + gamma_shift))
        for degree in range(length, 3 * length + 1):
            k = degree + order
            term, where = by_differences(k, length, a, order), {"α": a, "N": length, "r": order}
            bound = constant * degree**order * real(Fraction(degree, length)) ** real(a / 2)
            yield at_most(bound, sign**order * term, **where, k=k)
            yield close(by_reduction(k, length, a, order + order_shift), term, **where, k=k)
        yield close(real(block_term(k, length, a, order)), term, **where, k=k, side="sympy")


@claim(
    "lemma_BE.terms",
    title=f"In {_BLOCK_COUNT} blocks, every term has sign (−1)ʳ and size at least c̄·Nʳ",
    statement=f"For {_BLOCKS_TEXT}: "
    r"if $N+r \le k \le 3N+r$ and $m=k-r$, then $(-1)^r (\ell_k^{(\alpha)})^{(r)}(t_*) "
    r"\sqrt{w(t_*)} \ge \bar{c}\,m^{r+\alpha/2} N^{-\alpha/2} \ge \bar{c}\,N^r$.",
    evidence="certified",
    rests_on=["prelim.polynomials"],
    note="Every k of each block, in ball arithmetic.",
    wrong=[{"sign": 1}, {"gamma_shift": -1}, {"point_factor": 1}],
)
def terms(sign: int = -1, gamma_shift: int = 0, point_factor: int = 12) -> Checks:
    for a, (length, order) in itertools.product(samples.ALPHAS, _BLOCKS):
        constant = enclose_c_bar(a, order + gamma_shift)
        for degree in range(length, 3 * length + 1):
            k, point = degree + order, Fraction(1, point_factor * length)
            bound = constant * degree**order * power(Fraction(degree, length), a / 2)
            value = sign**order * enclose_derivative(k, point, a, order)
            yield at_most(bound, value, α=a, N=length, r=order, k=k)
            if degree > length:  # At m = N it is an equality, which balls cannot decide.
                second = less(constant * length**order, bound, α=a, N=length, r=order, k=k)
                yield replace(second, margin=None)  # Its slack only says that m > N.


@claim(
    "lemma_BE.sum",
    title=f"In those {_BLOCK_COUNT} blocks, the bound holds for every choice of Ω",
    statement=f"For {_BLOCKS_TEXT}: "
    r"at $t_*$, any $N$ of the $2N+1$ terms add up to at least $\bar{c}\,N^{r+1}$ in "
    r"modulus.",
    evidence="certified",
    rests_on=["prelim.polynomials"],
    note="The N smallest lower bounds are added, which covers all subsets Ω of a block at once.",
    wrong=[{"exponent_shift": 1}],
)
def every_subset(exponent_shift: int = 0) -> Checks:
    for a, (length, order) in itertools.product(samples.ALPHAS, _BLOCKS):
        lower_bounds = sorted(
            ((-1) ** order * enclose_derivative(k, Fraction(1, 12 * length), a, order)).lower()
            for k in range(length + order, 3 * length + order + 1)
        )
        bound = enclose_c_bar(a, order) * length ** (order + 1 + exponent_shift)
        yield at_most(bound, sum(lower_bounds[:length], arb(0)), α=a, N=length, r=order)
