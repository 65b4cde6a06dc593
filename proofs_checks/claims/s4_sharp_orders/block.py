"""Lemma 4.1: a block of differentiated Laguerre polynomials has one sign at t* = 1/(12N)."""

import itertools
import math
import random
from fractions import Fraction

import sympy as sp
from flint import arb
from mpmath import mp

from proofs_checks.claim import Checks, claim
from proofs_checks.compare import at_most, ball, close, less, real
from proofs_checks.reference.laguerre import enclose_c_bar, enclose_derivative, enclose_sum
from proofs_checks.reference.precision import power
from proofs_checks.support import samples
from proofs_checks.support.symbols import (
    N,
    alpha,
    falling,
    j,
    laguerre_coefficient,
    m,
    n,
    normaliser,
    r,
    slack,
    t,
    x,
)
from proofs_checks.symbolic import Expression, identity, inequality

_beta = sp.Symbol("β", nonnegative=True)
_QUARTER, _CONSTANT = sp.Rational(1, 4), sp.Rational("0.7039")
_BLOCKS = ((1, 1), (2, 1), (2, 2), (5, 2), (7, 7), (40, 1), (40, 3))  # (N, r)
_ALPHAS_TEXT = ", ".join(map(str, samples.ALPHAS))
_BLOCKS_TEXT = f"α = {_ALPHAS_TEXT} and (N, r) = {', '.join(map(str, _BLOCKS))}"
_BLOCK_COUNT = len(samples.ALPHAS) * len(_BLOCKS)


@claim(
    "bessel",
    title="The series of the modified Bessel function",
    statement=r"$I_\nu(z) = (z/2)^\nu \sum_{j \ge 0} \frac{(z^2/4)^j}{j!\,\Gamma(\nu+j+1)}$.",
    evidence="sampled",
    note="The series is summed as printed, and compared with Arb's function.",
    kind="definition",
    wrong=[{"sign": -1}],
)
def bessel_series(sign: int = 1) -> Checks:
    for order, z in itertools.product(samples.ALPHAS, (Fraction(1, 10), Fraction(1), Fraction(9))):
        total, term = arb(0), power(z / 2, order) / ball(order + 1).gamma()
        # From j = z on, each term is under a quarter of the last, and 4^(−2·dps) < 10^(−dps).
        for i in range(1, 2 * mp.dps + math.ceil(z)):
            total, term = total + term, term * ball(sign * z**2 / (4 * i * (order + i)))
        yield close(total, ball(z).bessel_i(ball(order)), ν=order, z=z)


@claim(
    "bessel.order_zero",
    title="Σ xʲ/(j!)² = I₀(2√x)",
    statement=r"$\sum_{j \ge 0} x^j/(j!)^2 = I_0(2\sqrt{x})$ for $x \ge 0$.",
    evidence="symbolic",
    rests_on=["bessel"],
    note="The two series agree term by term, and at x = 0 both are 1.",
    wrong=[{"factor": 1}],
)
def bessel_order_zero(factor: int = 2) -> Checks:
    argument = factor * sp.sqrt(x)
    term = (argument**2 / 4) ** j / (sp.factorial(j) * sp.gamma(j + 1))
    yield identity(term, x**j / sp.factorial(j) ** 2)


@claim(
    "bessel.value",
    title="I₀(1) = 1.2660658…",
    statement=r"$1.2660658 < I_0(1) < 1.2660659$.",
    evidence="certified",
    rests_on=["bessel.order_zero"],
    note="In exact fractions, with the tail of the series bounded, and again in ball arithmetic.",
    wrong=[{"digits": Fraction("1.2660659")}],
)
def bessel_value(digits: Fraction = Fraction("1.2660658")) -> Checks:
    in_a_ball = arb(1).bessel_i(0)
    for low, high in (_bessel_bounds(), (in_a_ball, in_a_ball)):
        yield less(digits, low)
        yield less(high, digits + Fraction(1, 10**7))


@claim(
    "lemma_BE",
    title="A block of N terms has weighted r-th derivative at least c̄·N^(r+1)",
    statement=r"Let $\alpha \ge 0$, $1 \le r \le N$, $t_* = 1/(12N)$ and $\bar{c} = 0.7039 \cdot "
    r"12^{-\alpha/2}/\Gamma(\alpha+r+1)$. For $N+r \le k \le 3N+r$ and $m=k-r$, $(-1)^r "
    r"(\ell_k^{(\alpha)})^{(r)}(t_*) \sqrt{w(t_*)} \ge \bar{c}\,m^{r+\alpha/2} N^{-\alpha/2} \ge "
    r"\bar{c}\,N^r$. For any $N$ such indices $\Omega$, $\|\sum_{k \in \Omega} "
    r"(\ell_k^{(\alpha)})^{(r)} \sqrt{w}\|_C \ge \bar{c}\,N^{r+1}$.",
    evidence="sampled",
    rests_on=[
        "reduction",
        "lemma_BE.point",
        "lemma_BE.polynomial",
        "lemma_BE.factorial",
        "lemma_BE.gamma",
        "lemma_BE.assembly",
        "lemma_BE.constant",
    ],
    note="The samples have random α, N, r and Ω; the value at t* bounds the norm from below.",
    wrong=[{"exponent_shift": 1}],
)
def block_bound(exponent_shift: int = 0) -> Checks:
    generator = random.Random(41)
    for _ in range(40):
        a, length = Fraction(generator.randrange(600), 97), round(200 ** generator.random())
        order = generator.randint(1, min(length, 4))
        omega = generator.sample(range(length + order, 3 * length + order + 1), length)
        value = enclose_sum([(k, 1) for k in omega], Fraction(1, 12 * length), a, order)
        bound = enclose_c_bar(a, order) * length ** (order + 1 + exponent_shift)
        yield at_most(bound, abs(real(value)), α=a, N=length, r=order)
        k, m_over_N = omega[0], Fraction(omega[0] - order, length)
        term = (-1) ** order * enclose_derivative(k, Fraction(1, 12 * length), a, order)
        bound = enclose_c_bar(a, order) * (k - order) ** order * power(m_over_N, a / 2)
        yield at_most(bound, real(term), α=a, N=length, r=order, k=k)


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
        c_bar = enclose_c_bar(a, order + gamma_shift)
        for degree in range(length, 3 * length + 1):
            k, point = degree + order, Fraction(1, point_factor * length)
            bound = c_bar * degree**order * power(Fraction(degree, length), a / 2)
            value = sign**order * enclose_derivative(k, point, a, order)
            yield at_most(bound, value, α=a, N=length, r=order, k=k)
            if degree > length:  # At m = N it is an equality, which balls cannot decide.
                yield less(c_bar * length**order, bound, α=a, N=length, r=order, k=k)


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
    "lemma_BE.polynomial_values",
    title="That share at 60 points, against Arb's Laguerre polynomial",
    statement=r"$L_m^{(\beta)}(t)/L_m^{(\beta)}(0) \ge 2-I_0(2\sqrt{mt})$ "
    f"for β = {_ALPHAS_TEXT}; m = 1, 2, 30, 5000; and mt = 1/1000, 1/12, 1/4.",
    evidence="certified",
    wrong=[{"argument_factor": 1}],
)
def polynomial_values(argument_factor: int = 2) -> Checks:
    products = (Fraction(1, 1000), Fraction(1, 12), Fraction(1, 4))
    for beta, degree, product in itertools.product(samples.ALPHAS, (1, 2, 30, 5000), products):
        at_zero = arb(0).laguerre_l(degree, ball(beta))
        share = ball(product / degree).laguerre_l(degree, ball(beta)) / at_zero
        bracket = 2 - (argument_factor * ball(product).sqrt()).bessel_i(0)
        yield at_most(bracket, share, β=beta, m=degree, mt=product)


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
    wrong=[{"beta": alpha + r + 1}, {"printed": sp.Rational("0.7041")}],
)
def assembly(beta: Expression = alpha + r, printed: Expression = _CONSTANT) -> Checks:
    normalised_at_zero = laguerre_coefficient(m, 0, beta) * normaliser(m, beta)
    yield identity(normalised_at_zero, sp.sqrt(falling(m + beta, beta)) / sp.gamma(beta + 1))
    point, degree = 1 / (12 * N), N * (1 + slack)
    room = [1 + excess for excess in sp.symbols("excess:3", nonnegative=True)]
    factorials, gammas, share = degree**r * room[0], degree**beta * room[1], _CONSTANT * room[2]
    phi = sp.sqrt(gammas) / sp.gamma(beta + 1) * point ** (beta / 2) * share
    c_bar = printed / sp.gamma(alpha + r + 1) * 12 ** (-alpha / 2)
    size = degree ** (r + alpha / 2) * N ** (-alpha / 2)
    yield inequality(c_bar * size, sp.sqrt(factorials) * point ** (-r / 2) * phi)
    yield inequality(N**r, size)


@claim(
    "lemma_BE.constant",
    title="(2 − I₀(1))·exp(−1/24) = 0.70398… > 0.7039",
    statement=r"$0.7039 < 0.70398 < (2-I_0(1))e^{-1/24} < 0.70399$.",
    evidence="certified",
    rests_on=["bessel.value"],
    note="In exact fractions, with the tails of both series bounded, and again in ball arithmetic.",
    wrong=[{"bound": Fraction("0.7041")}, {"digits": Fraction("0.70399")}],
)
def constant(
    bound: Fraction = Fraction("0.7039"), digits: Fraction = Fraction("0.70398")
) -> Checks:
    series = [Fraction(-1, 24) ** i / math.factorial(i) for i in range(9)]
    bessel_low, bessel_high = _bessel_bounds()
    # The partial sums of an alternating series with falling terms bracket its value.
    in_fractions = (2 - bessel_high) * sum(series[:-1]), (2 - bessel_low) * sum(series)
    in_a_ball = (2 - arb(1).bessel_i(0)) * (arb(-1) / 24).exp()
    for low, high in (in_fractions, (in_a_ball, in_a_ball)):
        yield less(bound, low)
        yield less(digits, low)
        yield less(high, digits + Fraction(1, 10**5))
    yield f"value {mp.nstr(real(in_a_ball), 12)}"


def _bessel_bounds() -> tuple[Fraction, Fraction]:
    """I₀(1) = Σ 4^(−j)/j!² from both sides: the terms after one add up to less than it."""
    series = [Fraction(1, 4**i * math.factorial(i) ** 2) for i in range(10)]
    total = sum(series, Fraction(0))
    return total, total + series[-1]
