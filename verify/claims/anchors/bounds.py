"""§2–§4: the exponents, the truncation rule, the constants, and the two minimax quantities."""

import itertools
import math
from dataclasses import replace
from fractions import Fraction

import numpy as np
from mpmath import mp
from scipy.special import jv

import numerics
from numerics import Problem, bounds
from numerics.block import block_sum, log_block_constant
from numerics.bounds.explicit import log_envelope
from proofs_checks import reference
from proofs_checks.claim import Checks
from proofs_checks.compare import equal, real
from proofs_checks.reference import bounds as small
from proofs_checks.reference.laguerre import enclose_c_1
from proofs_checks.support import samples
from proofs_checks.support.samples import EXPONENTS, HALF
from verify.claims.anchors import formulas
from verify.claims.anchors.agreement import ALPHAS, anchor, in_both, in_numerics, in_reference
from verify.claims.anchors.formulas import Number

_SEARCH_TOLERANCE = 1e-4  # what docs/bounds.md promises of the worst case and the minimax error
_WEIGHTS = (1, 1, 0.875, 1.125, -0.25)  # ν, with both ν and 1 − ν of either sign


def _problem(alpha: Number, r: int, mu: Number, s: Number, p: Number, delta: Number) -> Problem:
    return Problem(float(alpha), r, float(mu), float(s), float(p), float(delta))


def _dual_norm(values: Number, exponent: Number) -> float:
    """The norm in ℓ_q, where 1/q + 1/exponent = 1."""
    return float(np.linalg.norm(values, _dual(exponent)))


def _dual(exponent: Number) -> float:
    return math.inf if exponent == 1 else float(1 / (1 - formulas.inverse(exponent)))


@anchor(
    "Th_up.exponents.anchor",
    title="Both sides use the exponents μ+1/s−1−r and μ+1/s−1/p",
    statement=r"The accuracy is $\delta$ to the power $(\mu+1/s-1-r)/(\mu+1/s-1/p)$.",
    wrong=[{"cost": 2}],
)
def exponents(cost: int = 1) -> Checks:
    for setting in samples.settings():
        _, r, mu, s, p = setting
        problem, where = _problem(*setting, 0.5), {"r": r, "μ": mu, "s": s, "p": p}
        rate, balance = formulas.rate(cost * r, mu, s), formulas.balance(mu, s, p)
        yield from in_both(rate, reference=setting.rate, numerics=problem.rate, **where)
        yield from in_both(balance, reference=setting.balance, numerics=problem.balance, **where)
        yield in_numerics(problem.accuracy_exponent, rate / balance, **where)


@anchor(
    "Th_up.rule.anchor",
    title="Both sides use the paper's truncation rule",
    statement=r"$N$ is $\lceil \delta^{-1/(\mu+1/s-1/p)} \rceil$, rounded up to an even number as "
    r"in §5.",
    note="Exact powers are sampled, and levels just above and below them. Where that N is "
    "below r, numerics takes the first even N ≥ r, as Theorem 2.5 asks.",
    wrong=[{"exchanged": True}],
)
def rule(exchanged: bool = False) -> Checks:
    deltas = [Fraction(text) for text in ("0.9", "1e-5", "1e-8", "0.999999e-8", "1.000001e-8")]
    for delta, s, p in itertools.product(deltas, EXPONENTS, EXPONENTS):
        for r, mu in ((1, Fraction("3.2")), (2, Fraction(4)), (3, Fraction(8))):
            N = formulas.truncation_level(delta, mu, *((p, s) if exchanged else (s, p)))
            where = {"δ": delta, "μ": mu, "s": s, "p": p}
            yield equal(reference.truncation_level(delta, mu, s, p), N, side="reference", **where)
            found = _problem(0, r, mu, s, p, delta).truncation_level()
            yield equal(found, max(N, r + r % 2), side="numerics", **where)


@anchor(
    "lemma_BE.anchor",
    title="Both sides use the paper's c̄, block and point t*",
    statement=r"$\bar{c} = 0.7039 \cdot 12^{-\alpha/2}/\Gamma(\alpha+r+1)$, and the block is the "
    r"sum of $g_k(t_*)$ over $N+r \le k \le 2N+r-1$, at $t_* = 1/(12N)$.",
    wrong=[{"point_factor": 11}],
)
def block(point_factor: int = 12) -> Checks:
    for alpha, r in itertools.product(ALPHAS, (1, 3)):
        a, where = float(alpha), {"α": alpha, "r": r}
        constants = reference.c_bar(alpha, r), math.exp(log_block_constant(a, r))
        c_bar = formulas.c_bar(alpha, r)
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
    title="Both sides use the paper's c₁",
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
        yield in_numerics(bounds.paper_lower(_problem(*setting, 1e-5)), bound, **where)


@anchor(
    "lemma_scale.constant.anchor",
    title="Both sides use the Uₖ and C* that docs/bounds.md proves",
    statement=r"$U_k = \sqrt{k!/m!}\,\max\{\min(a, t_-^{-r/2}), T^{-r/2}((2m+1)/T)^{1/4}\}$.",
    origin="ours",
    note="Each of the three entries decides some of the samples. The C* of numerics is held in "
    "Th_up.constant.anchor.",
    wrong=[{"index_shift": 1}],
)
def envelope(index_shift: int = 0) -> Checks:
    for alpha, r in itertools.product((*ALPHAS, Fraction(8), Fraction(300)), (1, 2, 5)):
        yield in_reference(
            small.envelope_constant(alpha, r), formulas.c_star(alpha, r), α=alpha, r=r
        )
        for k in (r, r + 1, r + 6, 300):
            yield from in_both(
                formulas.envelope(k + index_shift, alpha, r),
                reference=small.envelope(k, alpha, r),
                numerics=np.exp(log_envelope(np.array([float(k)]), float(alpha), r))[0],
                α=alpha,
                r=r,
                k=k,
            )


@anchor(
    "Th_up.constant.anchor",
    title="The library's guarantee is the bound that docs/bounds.md proves",
    statement=r"The bound is $R\|(1-\nu_k)U_k k^{-\mu}\|_{s'} + \delta\|\nu_k U_k\|_{p'}$. The "
    r"terms beyond $K$ count as $C_K K^{-\rho}(s'\rho)^{-1/s'}$. For $r=0$, $U_k = 1$.",
    origin="ours",
    rests_on=["lemma_scale.constant.anchor"],
    note="μ is so near its limit that the terms beyond K matter. The library must give the formula "
    "times its outward rounding, 1 + 1e-6, to a tenth of that rounding. For r = 0 it cuts at "
    "another K, and the formula is held to 1e-6. The reference side has no such function.",
    wrong=[{"tail_share": 0.99}],
)
def guarantee(tail_share: float = 1) -> Checks:
    K, radius, delta, rho = 4 * (len(_WEIGHTS) - 1) + 4096, 3, 0.01, 0.25
    nu, k = np.pad(_WEIGHTS, (0, K + 1 - len(_WEIGHTS))), np.maximum(np.arange(K + 1.0), 1)
    cases = (Fraction(0), 1), (HALF, 2), (Fraction(300), 1)
    for (alpha, r), s, p in itertools.product(cases, EXPONENTS, EXPONENTS):
        mu, q = float(rho + r + 1 - formulas.inverse(s)), _dual(s)
        problem, where = _problem(alpha, r, mu, s, p, delta), {"α": alpha, "r": r, "s": s, "p": p}
        U = np.append(np.zeros(r), np.exp(log_envelope(k[r:], float(alpha), r)))
        C_K = max(float(formulas.c_star(alpha, r)) * (1 + alpha / (2 * K)) ** (r / 2), K**-r)
        tail = tail_share * C_K * K**-rho * (q * rho) ** (-1 / q)
        bias = _dual_norm([*((1 - nu) * U * k**-mu), tail], s)
        bound = (radius * bias + delta * _dual_norm(nu * U, p)) * (1 + 1e-6)
        yield in_numerics(
            bounds.guaranteed(problem, _WEIGHTS, radius), bound, tolerance=1e-7, **where
        )
        in_class = {"mu": mu, "norm": radius, "s": float(s), "p": float(p), "method": _WEIGHTS}
        found = numerics.recover(np.zeros(9), float(alpha), delta=delta, **in_class)
        yield in_numerics(found.guaranteed(r) or 0, bound, tolerance=1e-7, **where)
        band = bound / mp.sqrt(formulas.weight(2, alpha))
        yield in_numerics(found.band(2.0, r), band, tolerance=1e-7, **where)
        tail = K ** -(rho + r) * (q * (rho + r)) ** (-1 / q)
        bound = radius * _dual_norm([*((1 - nu) * k**-mu), tail], s) + delta * _dual_norm(nu, p)
        yield in_numerics(found.guaranteed(0) or 0, bound, tolerance=1e-6, **where)


@anchor(
    "opt.error.anchor",
    title="Both sides compute the error of a method on the class",
    statement=r"$e_\delta$ is the supremum of $\|(f-S_N^\nu(Gf+\xi))^{(r)}\sqrt{w}\|_C$ over "
    r"$\|f\|_{s,\mu} \le 1$ and $\|\xi\|_{\ell_p} \le \delta$.",
    note="For s = p = 1 every pair of vertices of the two balls is tried, up to a degree that the "
    "class has left behind. For α = 0 and r = 1 all |gₖ| peak together, at k, so that Hölder's "
    "inequality gives a zeta function. All to the 1e-4 that the searches promise.",
    wrong=[{"noise_share": 0.99}],
)
def worst_case(noise_share: float = 1) -> Checks:
    def both(expected: Number, *parameters: Number, terms: int) -> Checks:
        yield from in_both(
            expected,
            reference=small.worst_case(
                replace(small.SmallProblem(*parameters), terms=terms), _WEIGHTS
            ),
            numerics=bounds.worst_case(_problem(*parameters), _WEIGHTS).value,
            tolerance=_SEARCH_TOLERANCE,
            **dict(zip(("α", "r", "μ", "s", "p", "δ"), parameters, strict=True)),
        )

    nu, delta = np.pad(_WEIGHTS, (0, 4)), 1 / 512
    errors = []
    for k, j, sign in itertools.product(range(2, nu.size), range(2, len(_WEIGHTS)), (1, -1)):
        missed = {k: (1 - nu[k]) * k**-4.0}
        missed[j] = missed.get(j, 0) - nu[j] * sign * delta * noise_share
        errors.append(formulas.uniform_norm(missed, HALF, 2))
    yield from both(max(errors), HALF, 2, 4, 1, 1, delta, terms=nu.size)

    index = np.arange(1.0, nu.size)
    for s, p in zip(EXPONENTS, (2, math.inf, Fraction(3, 2), 1), strict=True):
        mu, q = 3 - formulas.inverse(s) - HALF, _dual(s)
        tail = 0 if s == 1 else float(mp.zeta((float(mu) - 1) * q, nu.size)) ** (1 / q)
        bias = _dual_norm([*((1 - nu[1:]) * index ** float(1 - mu)), tail], s)
        yield from both(
            bias + delta * _dual_norm(nu[1:] * index, p), 0, 1, mu, s, p, delta, terms=9
        )


@anchor(
    "opt.tail.anchor",
    title="The worst case of numerics counts the whole infinite tail",
    statement=r"At its peak, the error of the Fourier sum is $\|(k^{-\mu} g_k)_{k>N}\|_{s'} + "
    r"\delta\|(g_k)_{k \le N}\|_{p'}$.",
    note="At α = 1/2 and r = 1 the terms are added up to k = 100,000. For s = ∞ the rest still "
    "counts, and is integrated with |gₖ| ≈ √(k/t)·|J(2√(kt))|, of order 3/2. To the 1e-4 that the "
    "search promises. The reference side has no such tail.",
    rests_on=["prelim.derivatives.anchor"],
    wrong=[{"rest_share": 0}],
)
def slow_tail(rest_share: float = 1) -> Checks:
    K, delta = 100_000, 1e-9
    for N, mu, s in ((1000, 2.2, 2), (4, 2.05, math.inf)):
        found = bounds.worst_case(Problem(0.5, 1, mu, s, 2, delta), np.ones(N + 1))
        g = numerics.weighted_basis(K, found.t, 0.5, 1)
        error = _dual_norm(g[N + 1 :] * np.arange(N + 1, K + 1) ** -mu, s)
        error += delta * _dual_norm(g[: N + 1], 2)
        if s == math.inf:
            z = np.linspace(2 * math.sqrt(K * found.t), 1000, 20_000)  # The rest is under 1e-5.
            k = z**2 / (4 * found.t)
            error += rest_share * np.trapezoid(
                np.sqrt(k / found.t) * np.abs(jv(1.5, z)) * k**-mu, k
            )
        yield in_numerics(found.value, error, tolerance=_SEARCH_TOLERANCE, N=N, s=s)


@anchor(
    "opt.minimax.anchor",
    title="Both sides compute the least error of any method",
    statement=r"$\mathcal{E}_\delta^r$ is the largest $\|f^{(r)}\sqrt{w}\|_C$ among the $f$ of the "
    r"unit ball that noise can hide, $\|Gf\|_{\ell_p} \le \delta$. If only $c_0, \ldots, c_N$ are "
    r"read, only those need be hidden.",
    origin="ours",
    note="That form follows from the paper's by duality (docs/bounds.md). For α = 0 it is the "
    "largest Σ C(k, r)·cₖ. Each sample starts from a c that meets Lagrange's conditions, and takes "
    "δ from it. The reference side has neither s = 2 with p = 1, nor a last index.",
    wrong=[{"factor": 1.001}],
)
def minimax(factor: float = 1) -> Checks:
    k, mu = np.arange(1.0, 81), 9  # The terms beyond add under 1e-5.
    for r in (1, 2):
        g = np.array([math.comb(int(index), r) for index in k])
        shapes = {
            (math.inf, math.inf): np.minimum(1e-6, k**-mu),
            (math.inf, 1): (k >= 3) * k**-mu + (k == 2) * 1e-5,
            (2, 2): g / (1 + (k / 4) ** (2 * mu)),
            (2, 1): np.maximum(g - 2.5, 0) * k ** (-2 * mu),
        }
        for (s, p), shape in shapes.items():
            c = shape / np.linalg.norm(shape * k**mu, s)
            parameters = 0, r, mu, s, p, float(np.linalg.norm(c, p))
            expected = factor * float(g @ c)
            where = {"tolerance": _SEARCH_TOLERANCE, "r": r, "s": s, "p": p}
            yield in_numerics(bounds.minimax(_problem(*parameters)).value, expected, **where)
            if (s, p) != (2, 1):
                yield in_reference(
                    small.minimax(small.SmallProblem(*parameters)), expected, **where
                )
        found = bounds.minimax(Problem(0, r, mu, math.inf, math.inf, 1e-6), N=3).value
        expected = float(g @ np.where(k <= 3, 1e-6, k**-mu))
        yield in_numerics(found, expected, tolerance=_SEARCH_TOLERANCE, r=r, N=3)


@anchor(
    "Nmin.anchor",
    title="numerics finds the least N that reaches an accuracy",
    statement=r"As in (3.1), but for one method: the least $N$ whose error $e_\delta$ is at most a "
    r"given number.",
    note="For the Fourier sum at α = 0, r = 1 and s = p = ∞, whose error is ζ(μ−1, N+1) + "
    "δ·N(N+1)/2; every N is tried. The reference side has no such function.",
    wrong=[{"shift": 1}],
)
def fewest(shift: int = 0) -> Checks:
    problem = Problem(0, 1, 4, math.inf, math.inf, 1e-6)
    errors = {N: mp.zeta(3, N + 1) + problem.delta * N * (N + 1) / 2 for N in range(1, 60)}
    for accuracy in (0.5, 0.01, 0.002):
        level = bounds.fewest_coefficients(problem, accuracy)
        least = min(N for N in errors if errors[N] <= accuracy)
        yield equal(level.N if level else 0, least + shift, accuracy=accuracy)
    yield equal(bounds.best_level(problem).N, min(errors, key=errors.__getitem__), accuracy="best")
