"""§1.2: the weighted j-th derivative of ℓ_k has size k^j."""

import itertools
import math
from fractions import Fraction

import sympy as sp
from flint import arb, arb_series

from proofs_checks.claim import Checks, claim, undecidable
from proofs_checks.compare import at_most, ball, real
from proofs_checks.reference.laguerre import enclose_c_bar, enclose_derivative
from proofs_checks.reference.precision import power
from proofs_checks.support import samples
from proofs_checks.support.symbols import alpha, falling, laguerre_coefficient, m, n, r, slack, t
from proofs_checks.symbolic import Expression, identity, inequality, stays_bounded


@claim(
    "lemma_scale",
    title="The weighted j-th derivative of ℓₖ is at most c·kʲ",
    statement=r"For $\alpha \ge 0$ and each integer $j \ge 1$ there is a $c$ with "
    r"$\|(\ell_k^{(\alpha)})^{(j)} \sqrt{w}\|_C \le c\,k^j$ for all $k \ge j$.",
    evidence="sampled",
    rests_on=[
        "prelim.constants",
        "reduction",
        "lemma_scale.pointwise",
        "lemma_scale.powers",
        "lemma_scale.factorial",
    ],
    note="The paper leaves c unnamed; the samples, with α ≤ 10, are held to c = 1.",
    wrong=[{"exponent_shift": -samples.HALF}],
)
def scale(exponent_shift: Fraction = Fraction(0)) -> Checks:
    for a, order, k in itertools.product(samples.ALPHAS, (1, 2, 4), (4, 15, 120)):
        bound = power(Fraction(k), order + exponent_shift)
        for point in [Fraction(0), *samples.points(k)]:
            value = abs(real(enclose_derivative(k, point, a, order)))
            yield at_most(value, bound, α=a, j=order, k=k, t=point)


@claim(
    "lemma_scale.pointwise",
    title="Muckenhoupt's pointwise bounds",
    statement=r"With $\nu = 4m+2\beta+2$, $|\varphi_m^{(\beta)}(t)| \le C (t\nu)^{\beta/2}$ for "
    r"$t \le 1/\nu$, and $|\varphi_m^{(\beta)}(t)| \le C$ beyond.",
    evidence="sampled",
    note="The paper cites these from Muckenhoupt, (2.5); the samples are held to C = 1.",
    kind="citation",
    wrong=[{"exponent_shift": 1}],
)
def pointwise(exponent_shift: int = 0) -> Checks:
    for beta, degree in itertools.product(samples.ALPHAS, (0, 1, 9, 120)):
        nu = 4 * degree + 2 * beta + 2
        for point in [1 / nu, *samples.points(degree + 1)]:
            bound = power(min(point * nu, Fraction(1)), (beta + exponent_shift) / 2)
            value = abs(real(enclose_derivative(degree, point, beta, 0)))
            yield at_most(value, bound, β=beta, m=degree, t=point)


@claim(
    "lemma_scale.powers",
    title="On both sides of t = 1/ν the bound is ν^(j/2), and ν ≤ c·k",
    statement=r"$t^{-j/2}(t\nu)^{\beta/2} \le \nu^{j/2}$ for $t \le 1/\nu$, "
    r"$t^{-j/2} \le \nu^{j/2}$ for $t \ge 1/\nu$, and $\nu \le (4+2\alpha)k$.",
    evidence="symbolic",
    note="Here β = α + j, k = m + j and ν = 4m + 2β + 2.",
    wrong=[{"beta": alpha + r - 1}],
)
def powers(beta: Expression = alpha + r) -> Checks:
    nu = sp.Symbol("ν", positive=True)
    near, far = 1 / (nu * (1 + slack)), (1 + slack) / nu
    yield inequality(near ** (-r / 2) * (near * nu) ** (beta / 2), nu ** (r / 2))
    yield inequality(far ** (-r / 2), nu ** (r / 2))
    yield inequality(4 * m + 2 * beta + 2, (4 + 2 * alpha) * (m + r))


@claim(
    "lemma_scale.factorial",
    title="k!/(k−j)! ≤ kʲ",
    statement=r"$k!/(k-j)! \le k^j$ for $0 \le j \le k$.",
    evidence="symbolic",
    note="Induction on j: both sides start at 1, and each step multiplies the left by no more "
    "than the right.",
    wrong=[{"base_shift": -1}],
)
def factorial_bound(base_shift: int = 0) -> Checks:
    k = n + 1 + m
    yield identity(falling(k, 0), 1)
    yield inequality(falling(k, n + 1) / falling(k, n), k + base_shift)


known = undecidable(
    "rem_scale_known",
    title="Earlier estimates of the same order",
    statement=r"A bound $c\,k^j$ was known under the restriction $j \le [\alpha/2]$, and the order "
    r"$k^j$ in Lemma 1.4 cannot be lowered.",
    note="The paper cites Satake and Plewa for the bound, and Muckenhoupt for its "
    "sharpness. Its steps check the mathematical content.",
    rests_on=["rem_scale_known.functions", "rem_scale_known.sharp"],
    kind="citation",
)


@claim(
    "rem_scale_known.polynomial",
    title="The j-th derivative of the polynomial Lₖ is bounded by c·kʲ",
    statement=r"$\|(L_k^{(\alpha)})^{(j)}\|_\infty \le c\,k^j$ for $j \le [\alpha/2]$, with "
    r"$L_k^{(\alpha)}$ the polynomial that §1 defines.",
    evidence="symbolic",
    severity="misprint",
    objection=r"For $\alpha=2$, $k=2$ and $j=1$ the derivative is $t-4$, which is unbounded. The "
    "Laguerre functions are presumably meant. The remark reports an estimate “of the form” from "
    "works that we have not seen.",
    note="Nothing else in the paper uses this remark.",
    rests_on=["prelim.polynomials"],
    correction="rem_scale_known.functions",
    repair={"root_weight": t * sp.exp(-t / 2)},
)
def polynomial_bound(root_weight: Expression = 1) -> Checks:
    polynomial = sum(laguerre_coefficient(2, i, 2) * t**i for i in range(3))
    yield stays_bounded((polynomial * root_weight).diff(t), t, α=2, k=2, j=1)


@claim(
    "rem_scale_known.functions",
    title="The j-th derivative of the function φₖ is bounded by c·kʲ for j ≤ α/2",
    statement=r"$\|(\varphi_k^{(\alpha)})^{(j)}\|_\infty \le c\,k^j$ for $1 \le j \le [\alpha/2]$.",
    evidence="sampled",
    note="The samples are held to (k+α)ʲ. Here the restriction is needed, as φₖ behaves like "
    "t^(α/2) at 0. Lemma 1.4 does without it because it bounds ℓₖ⁽ʲ⁾√w, not (ℓₖ√w)⁽ʲ⁾.",
    origin="ours",
    wrong=[{"extra_orders": 1}],
)
def function_bound(extra_orders: int = 0) -> Checks:
    for a, k in itertools.product((Fraction(2), Fraction(7, 3), Fraction(9, 2)), (1, 6, 50)):
        highest = math.floor(a / 2) + extra_orders
        for point in samples.points(k):
            for order, value in enumerate(_function_derivatives(k, point, a, highest), start=1):
                yield at_most(abs(real(value)), (k + a) ** order, α=a, j=order, k=k, t=point)


@claim(
    "rem_scale_known.sharp",
    title="The order kʲ is attained",
    statement=r"$\|(\ell_k^{(\alpha)})^{(j)} \sqrt{w}\|_C \ge \bar{c}\,(k-j)^j$ for $k \ge 2j$.",
    evidence="sampled",
    rests_on=["lemma_BE.assembly"],
    note="The value at t = 1/(12(k−j)) bounds the norm from below, with c̄ of Lemma 4.1.",
    wrong=[{"exponent_shift": Fraction(1, 4)}],
)
def sharpness(exponent_shift: Fraction = Fraction(0)) -> Checks:
    for a, order, degree in itertools.product(samples.ALPHAS, (1, 2, 4), (4, 100, 10_000)):
        value = enclose_derivative(degree + order, Fraction(1, 12 * degree), a, order)
        bound = enclose_c_bar(a, order) * power(Fraction(degree), order + exponent_shift)
        yield at_most(bound, abs(real(value)), α=a, j=order, k=degree + order)


def _function_derivatives(k: int, point: Fraction, a: Fraction, highest: int) -> list[arb]:
    """φ_k′, …, φ_k^(highest) at a point, from the Taylor series of ℓ_k and of √w there."""
    length = highest + 1
    taylor = [enclose_derivative(k, point, a, i) / math.factorial(i) for i in range(length)]
    step = arb_series([0, 1], prec=length)
    weight_ratio = ((1 + step / ball(point)).log() * ball(a / 2) - step / 2).exp()
    product = arb_series(taylor, prec=length) * weight_ratio
    return [product[i] * math.factorial(i) for i in range(1, length)]
