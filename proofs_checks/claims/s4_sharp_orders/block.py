"""Lemma 4.1 as a whole. Its steps are in `proofs_checks.formulas`, with c̄ and the block's sign."""

import itertools
import random
from fractions import Fraction

from flint import arb

from proofs_checks.claim import Checks, claim
from proofs_checks.compare import at_most, ball, real
from proofs_checks.reference.laguerre import enclose_c_bar, enclose_derivative, enclose_sum
from proofs_checks.reference.precision import power
from proofs_checks.support import samples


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
    "lemma_BE.polynomial_values",
    title="That share at 60 points, against Arb's Laguerre polynomial",
    statement=r"$L_m^{(\beta)}(t)/L_m^{(\beta)}(0) \ge 2-I_0(2\sqrt{mt})$ "
    f"for β = {samples.ALPHAS_TEXT}; m = 1, 2, 30, 5000; and mt = 1/1000, 1/12, 1/4.",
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
