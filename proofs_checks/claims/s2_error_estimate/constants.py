"""Ours, not the paper's: Lemma 1.4 and Theorem 2.5 with explicit constants.

docs/bounds.md has the proofs, and `envelope_steps` the steps of the first.
"""

import itertools
from fractions import Fraction

import sympy as sp
from flint import arb
from mpmath import mp

from proofs_checks.claim import Checks, claim
from proofs_checks.compare import at_most, ball, real
from proofs_checks.reference.laguerre import enclose_derivative
from proofs_checks.reference.small_problems import envelope, envelope_constant
from proofs_checks.support import samples
from proofs_checks.support.symbols import alpha, r, rate, slack, t, x
from proofs_checks.symbolic import identity, inequality

_STEPS = [
    f"lemma_scale.{step}"
    for step in ("equation", "first_peak", "sonin", "energy", "first_height", "last_lobes")
]


@claim(
    "lemma_scale.constant",
    title="Lemma 1.4 with a constant: sup|gₖ| ≤ Uₖ",
    statement=r"$\|(\ell_k^{(\alpha)})^{(r)}\sqrt{w}\|_C \le U_k = \sqrt{k!/m!}\,\max\{\min(a, "
    r"t_-^{-r/2}), T^{-r/2}((2m+1)/T)^{1/4}\}$, where $a = \sqrt{\Gamma(k+\alpha+1)/m!}\,"
    r"\tau^{\alpha/2} e^{-A\tau-\sigma\tau^2/2}/\Gamma(\beta+1)$, $m = k-r$, $\beta = \alpha+r$.",
    evidence="sampled",
    origin="ours",
    rests_on=["reduction", *_STEPS, "lemma_scale.first_lobe", "lemma_scale.turning_point"],
    note="The steps define A, σ, τ, t₋ and T, and docs/bounds.md joins them into a proof. The "
    "samples run through the first lobe and past the last; at α = 0, t = 0 is an equality.",
    wrong=[{"factor": Fraction(99, 100)}],
)
def bound_on_each_term(factor: Fraction = Fraction(1)) -> Checks:
    for a, order, degree in itertools.product(samples.WIDE_ALPHAS, (1, 3), (0, 1, 6, 50)):
        k = degree + order
        first_peak = (a + 1) * (a + 2 * order) / (4 * k + 2 * a)
        lobe = [first_peak * Fraction(5, 4) ** i for i in range(-8, 6)]
        for point in (Fraction(0), *lobe, *samples.points(k)):
            value = abs(real(enclose_derivative(k, point, a, order)))
            yield at_most(value, real(factor) * envelope(k, a, order), α=a, r=order, k=k, t=point)


@claim(
    "lemma_scale.order_zero",
    title="Every Laguerre function is at most 1 in modulus",
    statement=r"$|\varphi_k^{(\alpha)}(t)| \le 1$ for $\alpha \ge 0$, $k \ge 0$ and $t>0$.",
    evidence="sampled",
    origin="ours",
    rests_on=_STEPS,
    note="The proof of Uₖ, with r = 0: the first lobe is at most 1, it is the highest up to T = "
    "2κ, and beyond T the energy bound is at most 1. The guarantee for f itself rests on this. At "
    "α = 0, t = 0 is an equality.",
    wrong=[{"bound": Fraction(99, 100)}],
)
def order_zero(bound: Fraction = Fraction(1)) -> Checks:
    for a, k in itertools.product((Fraction(1, 100), *samples.WIDE_ALPHAS), (0, 1, 6, 50)):
        first_peak = a * (a + 1) / (4 * k + a + 1)
        lobe = {first_peak * Fraction(5, 4) ** i for i in range(-4, 5)}
        for point in (Fraction(0), *sorted(lobe), *samples.points(k + 1)):
            yield at_most(abs(real(enclose_derivative(k, point, a, 0))), bound, α=a, k=k, t=point)


@claim(
    "lemma_scale.power_law",
    title="Uₖ ≤ max{C*(k(k+α/2))^(r/2), 1}",
    statement=r"$U_k \le \max\{C_*(k(k+\alpha/2))^{r/2}, 1\}$, where $C_* = \min\{(\alpha(\beta+1)/"
    r"(2e))^{\alpha/2}/\Gamma(\beta+1), (4/\gamma)^{r/2}\}$.",
    evidence="sampled",
    origin="ours",
    rests_on=["lemma_scale.factorial", "lemma_scale.sonin", "lemma_scale.turning_point"],
    note="It drops σ, and uses Γ(m+β+1)/m! ≤ κ^β, which is checked beside it.",
    wrong=[{"factor": Fraction(99, 100)}],
)
def power_law(factor: Fraction = Fraction(1)) -> Checks:
    for a, order, degree in itertools.product(
        samples.WIDE_ALPHAS, (1, 2, 7), (0, 1, 5, 100, 10**4, 10**7)
    ):
        k, beta, where = degree + order, a + order, {"α": a, "r": order, "m": degree}
        law = envelope_constant(a, order) * mp.sqrt(real(k * (k + a / 2))) ** order
        yield at_most(envelope(k, a, order), max(real(factor) * law, 1), **where)
        if beta > 1:  # at β = 1 it is an equality, which balls cannot decide
            log_ratio = ball(degree + beta + 1).lgamma() - arb(degree + 1).lgamma()
            yield at_most(log_ratio, ball(beta) * ball(degree + (beta + 1) / 2).log(), **where)


@claim(
    "Th_up.tail",
    title="The infinite tail in the explicit form of Theorem 2.5",
    statement=r"The $\ell_{s'}$ norm of $\max\{C_*(k(k+\alpha/2))^{r/2}, 1\}\,k^{-\mu}$ over $k>K$ "
    r"is at most $C_K K^{-\rho}(s'\rho)^{-1/s'}$, where $\rho = \mu+1/s-1-r$ and "
    r"$C_K = \max\{C_*(1+\alpha/(2K))^{r/2}, K^{-r}\}$.",
    evidence="symbolic",
    origin="ours",
    note="The maximum is at most C_K·kʳ beyond K, and the falling terms add up to less than their "
    "integral. For s = 1 the norm is the largest term, and the last factor is 1.",
    wrong=[{"shift": 1}],
)
def explicit_tail(shift: int = 0) -> Checks:
    K, k, q = x, x * (1 + slack), 1 + sp.Symbol("s′−1", nonnegative=True)
    yield inequality(k * (k + alpha / 2), k**2 * (1 + alpha / (2 * K)))
    yield inequality(1, K**-r * k**r)
    yield inequality(k**-rate, K**-rate)
    mu = rate + r + 1 / q
    exponent = sp.cancel((r - mu) * q)
    yield inequality(exponent, -1, strict=True)
    integral_to_infinity = t ** (-q * rate) / (q * rate + shift)
    yield identity(-integral_to_infinity.diff(t), t**exponent)
