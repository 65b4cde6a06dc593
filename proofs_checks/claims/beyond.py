"""Results that correct or sharpen the paper's. Coq proves them; here they are sampled."""

import itertools
import math
from fractions import Fraction

import sympy as sp
from flint import arb
from mpmath import mp

from proofs_checks import reference
from proofs_checks.claim import Checks, claim
from proofs_checks.compare import at_most, ball, less, real
from proofs_checks.reference.laguerre import enclose_c_bar, enclose_derivative, enclose_sum
from proofs_checks.reference.precision import power
from proofs_checks.reference.sequences import enclose_wiener_norm, reciprocal
from proofs_checks.support import samples
from proofs_checks.support.symbols import x
from proofs_checks.symbolic import Expression, stays_bounded


@claim(
    "Tom.members",
    title="A finite integral of order r characterises W₂ʳ",
    statement=r"$W_2^r$ consists of the $f$ for which $f, \ldots, f^{(r-1)}$ are absolutely "
    r"continuous on each segment of $(0,\infty)$ and $\int_0^\infty |f^{(r)}|^2 t^{r+\alpha} "
    r"e^{-t} dt < \infty$.",
    evidence="symbolic",
    rests_on=["prelim.classes", "Tom.term"],
    objection=r"For the coefficients $c_k=k^{-r-1/2}$ that integral is at most $\sum k^{-r-1}$, "
    r"but the squared norm is $\sum 1/k$. Here too $W_2^{r/2}$ should stand for $W_2^r$.",
    note="Each sum is bounded just if the integral of its terms is.",
    correction="Tom.whole_space",
    repair={"mu_per_order": sp.S.Half},
)
def members(mu_per_order: Expression = 1) -> Checks:
    last = sp.Symbol("K", integer=True, positive=True)
    for r in (1, 2, 3):
        for quantity, weight in (("integral", x**r), ("norm", x ** (2 * mu_per_order * r))):
            partial_sum = sp.integrate(weight * x ** (-2 * r - 1), (x, 1, last))
            yield stays_bounded(partial_sum, last, r=r, quantity=quantity)


@claim(
    "Tom.whole_space",
    title="On the whole space, Remark 1.1 holds with W₂^(r/2) in place of W₂ʳ",
    statement=r"$f \in W_2^{r/2}$ if and only if, after a change on a null set, $f, \ldots, "
    r"f^{(r-1)}$ are absolutely continuous on each segment of $(0,\infty)$ and $\int_0^\infty "
    r"|f^{(r)}|^2 t^{r+\alpha} e^{-t} dt < \infty$. The squared integral norm then lies between "
    r"$r^{-r}\|f\|_{2,r/2}^2$ and $(r+1)\|f\|_{2,r/2}^2$.",
    evidence="sampled",
    rests_on=["prelim.classes", "Tom.corrected"],
    note="Coq proves it for every α and r, with “absolutely continuous” defined as “the integral "
    "of its derivative”, which by Lebesgue's theorem is the same. The samples test only the two "
    "inequalities, on f = exp(−bt), with 20(b + 1) terms.",
    origin="ours",
    wrong=[{"mu_per_order": Fraction(1)}, {"mu_per_order": Fraction(1, 4)}],
)
def whole_space(mu_per_order: Fraction = samples.HALF) -> Checks:
    for a, r, b in itertools.product(map(real, samples.ALPHAS[:3]), (1, 3), (1, 10)):
        moments = (mp.gamma(a + j + 1) / (1 + 2 * b) ** (a + j + 1) for j in range(r + 1))
        integrals = mp.fsum(b ** (2 * j) * moment for j, moment in enumerate(moments))
        norm, square = mp.zero, mp.gamma(a + 1) / (1 + b) ** (2 * a + 2)
        for k in range(20 + 20 * b):
            norm += max(1, k) ** real(2 * mu_per_order * r) * square
            square *= (k + a + 1) * b**2 / ((k + 1) * (1 + b) ** 2)
        yield at_most(norm / r**r, integrals, α=a, r=r, b=b)
        yield at_most(integrals, (r + 1) * norm, α=a, r=r, b=b)


@claim(
    "lemma_BE.sharp",
    title="The best constant in place of 0.7039 is 2J₁(1) = 0.8801…",
    statement=r"Lemma 4.1 holds with $C \ge 0$ in place of $0.7039$ if and only if "
    r"$C \le 2J_1(1)$. So it holds with $0.88$, and fails with $0.8802$.",
    evidence="sampled",
    rests_on=["reduction"],
    note="The limit is approached for α = 0 and r = 1, at the last index of a long block.",
    origin="ours",
    wrong=[{"excess": Fraction(1, 10_000)}, {"too_large": Fraction("0.8801")}],
)
def best_constant(
    excess: Fraction = Fraction(0), too_large: Fraction = Fraction("0.8802")
) -> Checks:
    def allowed(a: Fraction, r: int, N: int, m: int) -> arb:
        term = (-1) ** r * enclose_derivative(m + r, Fraction(1, 12 * N), a, r)
        law = power(Fraction(m), r + a / 2) * power(Fraction(12 * N), -a / 2)
        return arb(term / law * ball(a + r + 1).gamma())

    best = 2 * arb(1).bessel_j(1) + ball(excess)
    for a, r, N in itertools.product(samples.ALPHAS, (1, 3), (3, 100, 10_000)):
        for m in (N, 3 * N):
            yield at_most(best, allowed(a, r, N, m), α=a, r=r, N=N, k=m + r)
    yield less(allowed(Fraction(0), 1, 10_000, 30_000), too_large, α=0, r=1, N=10_000)


@claim(
    "Th_low.necessary",
    title="Without μ > r + 1 − 1/s, no method converges",
    statement=r"For every $\delta > 0$, $\mathcal{E}_\delta = \infty$ if $0 < \mu < r+1-1/s$, and "
    r"$\mathcal{E}_\delta \ge \bar{c}\,3^{-\mu}$ if $\mu = r+1-1/s$.",
    evidence="sampled",
    rests_on=["lemma_BE"],
    note="A block of N terms, scaled to the unit ball, has a weighted derivative of at least "
    "c̄·3^(−μ)·N^(r+1−1/s−μ). Noise can hide it, or a smaller multiple that still grows with N.",
    origin="ours",
    wrong=[{"excess": samples.HALF}],
)
def necessary(excess: Fraction = Fraction(0)) -> Checks:
    shortfalls = (Fraction(0), samples.HALF)
    for a, (r, N) in itertools.product(samples.ALPHAS[:2], ((1, 1), (2, 5), (1, 200))):
        block = [(k, 1) for k in range(N + r, 2 * N + r)]
        size = abs(enclose_sum(block, Fraction(1, 12 * N), a, r))
        for s, shortfall in itertools.product((1, 2, math.inf), shortfalls):
            mu = r + 1 - reciprocal(s) - shortfall + excess
            bound = enclose_c_bar(a, r) * power(Fraction(3), -mu) * power(Fraction(N), shortfall)
            yield at_most(bound, size / enclose_wiener_norm(block, mu, s), α=a, r=r, μ=mu, s=s, N=N)


@claim(
    "exp.F_decay_order",
    title="The coefficients of F are of order k^(−1/4)·exp(−2√(3k)), from both sides",
    statement=r"For each $\alpha \ge 0$ there are $b, B > 0$ with $b \le \langle F, \ell_k "
    r"\rangle\, k^{1/4} e^{2\sqrt{3k}} \le B$ for all $k \ge 1$.",
    evidence="sampled",
    rests_on=["exp.F_integral"],
    note="For the paper's α the samples are held to b = 1 and B = 11, which is just above the "
    "limit of exp.F_decay_corrected at α = 1.",
    after="postwidder",
    origin="ours",
    wrong=[{"exponent": Fraction(1, 4)}, {"exponent": Fraction(-1, 2)}],
)
def decay_order(exponent: Fraction = Fraction(-1, 4)) -> Checks:
    for a, k in itertools.product(samples.PAPER_ALPHAS, (1, 10, 100, 1000)):
        law = k ** real(exponent) * mp.exp(-2 * mp.sqrt(3 * k))
        ratio = reference.F_coefficient(k, a, dps=mp.dps) / law
        yield at_most(1, ratio, α=a, k=k)
        yield at_most(ratio, 11, α=a, k=k)
