"""§3: the error of a method on the class, the minimax error, and the least N."""

import itertools
import math
from dataclasses import replace
from fractions import Fraction

import numpy as np
from mpmath import mp
from scipy.special import jv

import numerics
from numerics import Problem, bounds
from proofs_checks.claim import Checks
from proofs_checks.compare import equal
from proofs_checks.reference import small_problems as small
from proofs_checks.support.samples import EXPONENTS, HALF
from verify.claims.anchors import formulas
from verify.claims.anchors.agreement import anchor, in_both, in_numerics, in_reference
from verify.claims.anchors.formulas import Number
from verify.claims.anchors.problems import WEIGHTS, dual, dual_norm, problem_of

_SEARCH_TOLERANCE = 1e-4  # what docs/bounds.md promises of the worst case and the minimax error


@anchor(
    "opt.error.anchor",
    title="Library and reference compute the error of a method on the class",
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
                replace(small.SmallProblem(*parameters), terms=terms), WEIGHTS
            ),
            numerics=bounds.worst_case(problem_of(*parameters), WEIGHTS).value,
            tolerance=_SEARCH_TOLERANCE,
            **dict(zip(("α", "r", "μ", "s", "p", "δ"), parameters, strict=True)),
        )

    nu, delta = np.pad(WEIGHTS, (0, 4)), 1 / 512
    errors = []
    for k, j, sign in itertools.product(range(2, nu.size), range(2, len(WEIGHTS)), (1, -1)):
        missed = {k: (1 - nu[k]) * k**-4.0}
        missed[j] = missed.get(j, 0) - nu[j] * sign * delta * noise_share
        errors.append(formulas.uniform_norm(missed, HALF, 2))
    yield from both(max(errors), HALF, 2, 4, 1, 1, delta, terms=nu.size)

    index = np.arange(1.0, nu.size)
    for s, p in zip(EXPONENTS, (2, math.inf, Fraction(3, 2), 1), strict=True):
        mu, q = 3 - formulas.inverse(s) - HALF, dual(s)
        tail = 0 if s == 1 else float(mp.zeta((float(mu) - 1) * q, nu.size)) ** (1 / q)
        bias = dual_norm([*((1 - nu[1:]) * index ** float(1 - mu)), tail], s)
        yield from both(bias + delta * dual_norm(nu[1:] * index, p), 0, 1, mu, s, p, delta, terms=9)


@anchor(
    "opt.tail.anchor",
    title="The worst case of the library counts the whole infinite tail",
    statement=r"At its peak, the error of the Fourier sum is $\|(k^{-\mu} g_k)_{k>N}\|_{s'} + "
    r"\delta\|(g_k)_{k \le N}\|_{p'}$.",
    note="At α = 1/2 and r = 1 the terms are added up to k = 100,000. For s = ∞ the rest still "
    "counts, and is integrated with |gₖ| ≈ √(k/t)·|J(2√(kt))|, of order 3/2. To the 1e-4 that the "
    "search promises. The reference has no such tail.",
    rests_on=["prelim.derivatives.anchor"],
    wrong=[{"rest_share": 0}],
)
def slow_tail(rest_share: float = 1) -> Checks:
    K, delta = 100_000, 1e-9
    for N, mu, s in ((1000, 2.2, 2), (4, 2.05, math.inf)):
        found = bounds.worst_case(Problem(0.5, 1, mu, s, 2, delta), np.ones(N + 1))
        g = numerics.weighted_basis(K, found.t, 0.5, 1)
        error = dual_norm(g[N + 1 :] * np.arange(N + 1, K + 1) ** -mu, s)
        error += delta * dual_norm(g[: N + 1], 2)
        if s == math.inf:
            z = np.linspace(2 * math.sqrt(K * found.t), 1000, 20_000)  # The rest is under 1e-5.
            k = z**2 / (4 * found.t)
            error += rest_share * np.trapezoid(
                np.sqrt(k / found.t) * np.abs(jv(1.5, z)) * k**-mu, k
            )
        yield in_numerics(found.value, error, tolerance=_SEARCH_TOLERANCE, N=N, s=s)


@anchor(
    "opt.minimax.anchor",
    title="Library and reference compute the least error of any method",
    statement=r"$\mathcal{E}_\delta^r$ is the largest $\|f^{(r)}\sqrt{w}\|_C$ among the $f$ of the "
    r"unit ball that noise can hide, $\|Gf\|_{\ell_p} \le \delta$. If only $c_0, \ldots, c_N$ are "
    r"read, only those need be hidden.",
    origin="ours",
    note="That form follows from the paper's by duality (docs/bounds.md). For α = 0 it is the "
    "largest Σ C(k, r)·cₖ. Each sample starts from a c that meets Lagrange's conditions, and takes "
    "δ from it. The reference has neither s = 2 with p = 1, nor a last index.",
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
            yield in_numerics(bounds.minimax(problem_of(*parameters)).value, expected, **where)
            if (s, p) != (2, 1):
                yield in_reference(
                    small.minimax(small.SmallProblem(*parameters)), expected, **where
                )
        found = bounds.minimax(Problem(0, r, mu, math.inf, math.inf, 1e-6), N=3).value
        expected = float(g @ np.where(k <= 3, 1e-6, k**-mu))
        yield in_numerics(found, expected, tolerance=_SEARCH_TOLERANCE, r=r, N=3)


@anchor(
    "Nmin.anchor",
    title="The library finds the least N that reaches an accuracy",
    statement=r"As in (3.1), but for one method: the least $N$ whose error $e_\delta$ is at most a "
    r"given number.",
    note="For the Fourier sum at α = 0, r = 1 and s = p = ∞, whose error is ζ(μ−1, N+1) + "
    "δ·N(N+1)/2; every N is tried. The reference has no such function.",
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
