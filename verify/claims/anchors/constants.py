"""§2 and §4: the exponents, the truncation rule, and the constants of the bounds."""

import itertools
import math
from fractions import Fraction
from typing import Any

import numpy as np
from mpmath import mp

import numerics
from numerics import bounds
from numerics.block import block_sum, log_block_constant
from numerics.bounds.explicit import log_envelope
from proofs_checks import reference
from proofs_checks.claim import Checks
from proofs_checks.compare import equal, real
from proofs_checks.formulas import block_constant
from proofs_checks.reference import small_problems as small
from proofs_checks.reference.laguerre import enclose_c_1
from proofs_checks.support import samples
from proofs_checks.support.samples import EXPONENTS, HALF
from verify.claims.anchors import formulas
from verify.claims.anchors.agreement import ALPHAS, anchor, in_both, in_numerics, in_reference
from verify.claims.anchors.problems import WEIGHTS, dual, dual_norm, problem_of


@anchor(
    "Th_up.exponents.anchor",
    title="Library and reference use the exponents μ+1/s−1−r and μ+1/s−1/p",
    statement=r"The accuracy is $\delta$ to the power $(\mu+1/s-1-r)/(\mu+1/s-1/p)$.",
    wrong=[{"cost": 2}],
)
def exponents(cost: int = 1) -> Checks:
    for setting in samples.settings():
        _, r, mu, s, p = setting
        problem, where = problem_of(*setting, 0.5), {"r": r, "μ": mu, "s": s, "p": p}
        rate, balance = formulas.rate(cost * r, mu, s), formulas.balance(mu, s, p)
        yield from in_both(rate, reference=setting.rate, numerics=problem.rate, **where)
        yield from in_both(balance, reference=setting.balance, numerics=problem.balance, **where)
        yield in_numerics(problem.accuracy_exponent, rate / balance, **where)


@anchor(
    "Th_up.rule.anchor",
    title="Library and reference use the paper's truncation rule",
    statement=r"$N$ is $\lceil \delta^{-1/(\mu+1/s-1/p)} \rceil$, rounded up to an even number as "
    r"in §5.",
    note="Exact powers are sampled, and levels just above and below them. Where that N is "
    "below r, the library takes the first even N ≥ r, as Theorem 2.5 asks.",
    wrong=[{"exchanged": True}],
)
def rule(exchanged: bool = False) -> Checks:
    deltas = [Fraction(text) for text in ("0.9", "1e-5", "1e-8", "0.999999e-8", "1.000001e-8")]
    for delta, s, p in itertools.product(deltas, EXPONENTS, EXPONENTS):
        for r, mu in ((1, Fraction("3.2")), (2, Fraction(4)), (3, Fraction(8))):
            N = formulas.truncation_level(delta, mu, *((p, s) if exchanged else (s, p)))
            where = {"δ": delta, "μ": mu, "s": s, "p": p}
            yield equal(reference.truncation_level(delta, mu, s, p), N, side="reference", **where)
            found = problem_of(0, r, mu, s, p, delta).truncation_level()
            yield equal(found, max(N, r + r % 2), side="numerics", **where)


@anchor(
    "lemma_BE.anchor",
    title="Library and reference use the paper's c̄, block and point t*",
    statement=r"$\bar{c} = 0.7039 \cdot 12^{-\alpha/2}/\Gamma(\alpha+r+1)$, and the block is the "
    r"sum of $g_k(t_*)$ over $N+r \le k \le 2N+r-1$, at $t_* = 1/(12N)$.",
    wrong=[{"point_factor": 11}],
)
def block(point_factor: int = 12) -> Checks:
    for alpha, r in itertools.product(ALPHAS, (1, 3)):
        a, where = float(alpha), {"α": alpha, "r": r}
        constants = reference.c_bar(alpha, r), math.exp(log_block_constant(a, r))
        c_bar = block_constant.by_formula(alpha, r)
        yield from in_both(c_bar, reference=constants[0], numerics=constants[1], **where)
        for N in (r, 10):
            ones = dict.fromkeys(range(N + r, 2 * N + r), 1)
            yield from in_both(
                formulas.weighted_sum(ones, Fraction(1, point_factor * N), alpha, r),
                reference=reference.block(N, alpha, r),
                numerics=block_sum(N, a, r),
                N=N,
                **where,
            )


@anchor(
    "Th_low.anchor",
    title="Library and reference use the paper's c₁",
    statement=r"$c_1 = \bar{c}\,2^{-(\mu+1/s-1-r)}\,3^{-\mu}\,r^{-(\mu+1/s-1-r)}$, and the bound "
    r"is $c_1 \delta^{(\mu+1/s-1-r)/(\mu+1/s-1/p)}$.",
    wrong=[{"factor": 0.9999}],
)
def lower_bound(factor: float = 1) -> Checks:
    for setting in samples.settings():
        alpha, r, mu, s, p = setting
        c_1 = factor * formulas.c_1(alpha, r, mu, s)
        where = {"α": alpha, "r": r, "μ": mu, "s": s, "p": p}
        yield in_reference(enclose_c_1(alpha, r, mu, s), c_1, **where)
        bound = c_1 * mp.mpf(1e-5) ** real(formulas.rate(r, mu, s) / formulas.balance(mu, s, p))
        yield in_numerics(bounds.paper_lower(problem_of(*setting, 1e-5)), bound, **where)


@anchor(
    "lemma_scale.constant.anchor",
    title="The library uses the Uₖ that docs/bounds.md proves",
    statement=r"$U_k = \sqrt{k!/m!}\,\max\{\min(a, t_-^{-r/2}), T^{-r/2}((2m+1)/T)^{1/4}\}$.",
    origin="ours",
    note="The formula is typed in the reference. Each of its three entries decides some of the "
    "samples. C* is checked in Th_up.constant.anchor.",
    wrong=[{"index_shift": 1}],
)
def envelope(index_shift: int = 0) -> Checks:
    for alpha, r in itertools.product((*ALPHAS, Fraction(8), Fraction(300)), (1, 2, 5)):
        for k in (r, r + 1, r + 6, 300):
            fast = np.exp(log_envelope(np.array([float(k)]), float(alpha), r))[0]
            yield in_numerics(fast, small.envelope(k + index_shift, alpha, r), α=alpha, r=r, k=k)


@anchor(
    "Th_up.constant.anchor",
    title="The library's guarantee is the bound that docs/bounds.md proves",
    statement=r"The bound is $R\|(1-\nu_k)U_k k^{-\mu}\|_{s'} + \delta\|\nu_k U_k\|_{p'}$. The "
    r"terms beyond $K$ count as $C_K K^{-\rho}(s'\rho)^{-1/s'}$. For $r=0$, $U_k = 1$.",
    origin="ours",
    rests_on=["lemma_scale.constant.anchor"],
    note="μ is so near its limit that the terms beyond K matter. The library rounds upward, so it "
    "must equal the formula times 1 + 1e-6, to within 1e-7. For r = 0 it cuts at "
    "another K, and the formula is held to 1e-6. The reference has no such function.",
    wrong=[{"tail_share": 0.99}],
)
def guarantee(tail_share: float = 1) -> Checks:
    K, radius, delta, rho = 4 * (len(WEIGHTS) - 1) + 4096, 3, 0.01, 0.25
    nu, k = np.pad(WEIGHTS, (0, K + 1 - len(WEIGHTS))), np.maximum(np.arange(K + 1.0), 1)
    cases = (Fraction(0), 1), (HALF, 2), (Fraction(300), 1)
    for (alpha, r), s, p in itertools.product(cases, EXPONENTS, EXPONENTS):
        mu, q = float(rho + r + 1 - formulas.inverse(s)), dual(s)
        problem, where = problem_of(alpha, r, mu, s, p, delta), {"α": alpha, "r": r, "s": s, "p": p}
        U = np.append(np.zeros(r), np.exp(log_envelope(k[r:], float(alpha), r)))
        C_star = float(small.envelope_constant(alpha, r))
        C_K = max(C_star * (1 + alpha / (2 * K)) ** (r / 2), K**-r)
        tail = tail_share * C_K * K**-rho * (q * rho) ** (-1 / q)
        bias = dual_norm([*((1 - nu) * U * k**-mu), tail], s)
        bound = (radius * bias + delta * dual_norm(nu * U, p)) * (1 + 1e-6)
        yield in_numerics(
            bounds.guaranteed(problem, WEIGHTS, radius), bound, tolerance=1e-7, **where
        )
        in_class: dict[str, Any] = {
            "mu": mu,
            "norm": radius,
            "s": float(s),
            "p": float(p),
            "method": WEIGHTS,
        }
        found = numerics.recover(np.zeros(9), float(alpha), delta=delta, **in_class)
        yield in_numerics(found.guaranteed(r) or 0, bound, tolerance=1e-7, **where)
        band = bound / mp.sqrt(formulas.weight(2, alpha))
        yield in_numerics(found.band(2.0, r), band, tolerance=1e-7, **where)
        tail = K ** -(rho + r) * (q * (rho + r)) ** (-1 / q)
        bound = radius * dual_norm([*((1 - nu) * k**-mu), tail], s) + delta * dual_norm(nu, p)
        yield in_numerics(found.guaranteed(0) or 0, bound, tolerance=1e-6, **where)
