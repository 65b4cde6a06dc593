"""The constant c̄ of Lemma 4.1, and the bound (2 − I₀(1))·e^(−1/24) > 0.7039 behind it."""

import itertools
import math
from fractions import Fraction

import sympy as sp
from flint import arb
from mpmath import mp

from proofs_checks.claim import Checks, claim
from proofs_checks.compare import asked_digits, at_most, ball, close, less, real
from proofs_checks.formulas.differentiation import by_differences
from proofs_checks.reference.precision import Real, power
from proofs_checks.support import multiprecision, samples
from proofs_checks.support.expressions import index, raised, weight_exponent
from proofs_checks.support.quadrature import moments, rule
from proofs_checks.support.symbols import j, x
from proofs_checks.symbolic import Expression, identity

CONSTANT = sp.Rational("0.7039")


def c_bar(alpha: Expression, r: Expression) -> Expression:
    """The constant c̄ of Lemma 4.1.

    Parameters
    ----------
    alpha : symbol or number
        The exponent of the weight. The lemma needs α ≥ 0.
    r : symbol or number
        The order of the derivative. The lemma needs r ≥ 1.

    Returns
    -------
    sympy.Expr
        0.7039·12^(−α/2)/Γ(α+r+1).

    Raises
    ------
    ValueError
        If a number is outside its range.

    Examples
    --------
    >>> c_bar(0, 2)
    7039/20000
    """
    alpha, r = weight_exponent(alpha), index(r, "r")
    return CONSTANT * raised(12, -alpha / 2) / sp.gamma(alpha + r + 1)


def by_formula(alpha: Real, r: int) -> Real:
    """c̄ from the expression above, which sympy hands to mpmath."""
    return real(c_bar(alpha, r))


def by_factors(alpha: Real, r: int, N: int, m: int, point_factor: int = 12) -> Real:
    """c̄ from the term of degree m + r of a block, with the proof's bounds put for its factors."""
    a, point = real(alpha), mp.mpf(1) / (point_factor * N)
    beta = a + r
    term = (-1) ** r * by_differences(m + r, point, a, r) * multiprecision.root_weight(point, a)
    share = mp.exp(-point / 2) * mp.laguerre(m, beta, point) / mp.laguerre(m, beta, 0)
    term *= mp.sqrt(mp.mpf(m) ** r / math.perm(m + r, r))
    term *= mp.sqrt(m**beta / mp.rf(m + 1, beta))
    term *= real(CONSTANT) / share
    return term / (m ** (r + a / 2) * N ** (-a / 2))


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


@claim(
    "lemma_BE.c_bar_values",
    title="c̄ = 0.7039·12^(−α/2)/Γ(α+r+1), with 0.7039 < (2 − I₀(1))·exp(−1/24), in mpmath",
    statement=r"$(2-I_0(1))e^{-1/24} > 0.7039$; $L_m^{(\beta)}(t)/L_m^{(\beta)}(0) \ge 2-I_0(1)$ "
    r"at $mt = 1/4$; and $\bar{c} = 0.7039\,(Nt_*)^{\alpha/2} / \int_0^\infty t^{\alpha+r} "
    r"e^{-t} dt$.",
    evidence="sampled",
    rests_on=["bessel"],
    note="I₀(1) comes from the series (4.1), and again as the mean of exp(cos θ). The integral "
    "is found by quadrature.",
    wrong=[{"printed": "0.7041"}, {"minuend": 3}, {"gamma_shift": -1}, {"point_factor": 11}],
)
def values(
    printed: str = "0.7039", minuend: int = 2, gamma_shift: int = 0, point_factor: int = 12
) -> Checks:
    # Term i is below 4^(−i)/i!, so the first that is left out is below 10^(−dps).
    series = mp.fsum(mp.mpf(4) ** -i / math.factorial(i) ** 2 for i in range(mp.dps))
    # The trapezoidal rule on a period errs by 2·Iₙ(1) < 10^(−n) for n nodes.
    mean = mp.fsum(mp.exp(mp.cospi(mp.mpf(2 * i) / mp.dps)) for i in range(mp.dps)) / mp.dps
    share = minuend - series
    yield close(share, 2 - mean, quantity="2 − I₀(1)")
    yield less(mp.mpf(printed), share * mp.exp(mp.mpf(-1) / 24))
    nodes = rule(growth=float(max(samples.ALPHAS)) + 3)
    for a in samples.ALPHAS:
        integrands = (node.weight * node.power(real(a + gamma_shift + 1)) for node in nodes)
        integrals = moments(integrands, (node.t for node in nodes), 3)
        for order in (1, 3):
            beta = real(a + order)
            for degree in (1, 30, 5000):
                value = mp.laguerre(degree, beta, mp.mpf(1) / (4 * degree))
                ratio = value / mp.binomial(degree + beta, degree)
                yield at_most(share, ratio, β=a + order, m=degree)
            factors = mp.mpf(printed) * mp.sqrt(mp.mpf(1) / point_factor) ** real(a)
            yield close(factors / integrals[order - 1], by_formula(a, order), α=a, r=order)
    yield f"2 − I₀(1) = {mp.nstr(share, asked_digits())}"
    yield f"c̄ = {mp.nstr(by_formula(samples.HALF, 1), asked_digits())} for α = 1/2 and r = 1"


@claim(
    "lemma_BE.c_bar_factors",
    title="c̄ is what remains of a term of the block once the proof has bounded its factors",
    statement=r"Divide $(-1)^r (\ell_{m+r}^{(\alpha)})^{(r)}(t_*)\sqrt{w(t_*)}$ by the three "
    r"factors that the proof bounds, and multiply it by their bounds $m^{r/2}$, $m^{\beta/2}$ and "
    r"$0.7039$. The result is $\bar{c}\,m^{r+\alpha/2} N^{-\alpha/2}$.",
    evidence="sampled",
    rests_on=["prelim.polynomials"],
    note="The factors are √(k!/m!), √(Γ(m+β+1)/m!) and exp(−t*/2)·L(t*)/L(0). The term comes from "
    "finite differences, so Γ(α+r+1) and 12^(−α/2) are found and not typed.",
    origin="ours",
    wrong=[{"point_factor": 11}, {"gamma_shift": -1}],
)
def collected_factors(point_factor: int = 12, gamma_shift: int = 0) -> Checks:
    for a, (length, degree, order) in itertools.product(
        samples.REAL_ALPHAS, ((1, 2, 1), (3, 9, 3), (7, 7, 2))
    ):
        found = by_factors(a, order, length, degree, point_factor)
        where = {"α": a, "r": order, "N": length, "m": degree}
        yield close(found, by_formula(a, order + gamma_shift), **where)


def _bessel_bounds() -> tuple[Fraction, Fraction]:
    """I₀(1) = Σ 4^(−j)/j!² from both sides: the terms after one add up to less than it."""
    series = [Fraction(1, 4**i * math.factorial(i) ** 2) for i in range(10)]
    total = sum(series, Fraction(0))
    return total, total + series[-1]
