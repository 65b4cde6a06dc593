"""§1: norms of sequences, noise, the three windows, and the methods that they define."""

import itertools
import math
import warnings
from collections.abc import Callable
from fractions import Fraction

import numpy as np

import numerics
from proofs_checks import reference
from proofs_checks.claim import Checks, Claim
from proofs_checks.compare import equal, real
from proofs_checks.support.samples import EXPONENTS, HALF
from verify.claims.anchors import formulas
from verify.claims.anchors.agreement import anchor, in_both, in_numerics
from verify.claims.anchors.formulas import Number

Window = Callable[[int, int, Fraction], Number]

# The largest entry is negative, first or last; the long one has zeros.
_SEQUENCES = (
    [-3.0],
    [-9.0, 0.5, 0.25],
    [0.75, -2.0, 0.0, 1.5, -2.5],
    [k % 7 - 4.0 for k in range(200)],
)


@anchor(
    "prelim.sequences.anchor",
    title="Library and reference use the norm of ℓₚ",
    statement=r"$\|x\|_{\ell_p} = (\sum_k |x_k|^p)^{1/p}$, and $\sup_k |x_k|$ for $p=\infty$.",
    after="normalisation",
    wrong=[{"first": -1}],
)
def lp_norm(first: int = 0) -> Checks:
    for x, p in itertools.product(_SEQUENCES, EXPONENTS):
        yield from in_both(
            formulas.lp_norm(x[first:], p),
            reference=reference.lp_norm(x, p),
            numerics=numerics.lp_norm(x, float(p)),
            length=len(x),
            p=p,
        )


@anchor(
    "prelim.classes.anchor",
    title="Library and reference use the norm of the Wiener class",
    statement=r"$\|f\|_{s,\mu}^s = \sum_k \max(1,k)^{s\mu} |\langle f,\ell_k\rangle|^s$, and "
    r"$\|f\|_{\infty,\mu} = \sup_k \max(1,k)^\mu |\langle f,\ell_k\rangle|$.",
    after="normalisation",
    wrong=[{"index_shift": 1}],
)
def wiener_norm(index_shift: int = 0) -> Checks:
    for c, mu, s in itertools.product(_SEQUENCES, (HALF, Fraction("3.2")), EXPONENTS):
        yield from in_both(
            formulas.wiener_norm([0.0] * index_shift + c, mu, s),
            reference=reference.wiener_norm(c, mu, s),
            numerics=numerics.wiener_norm(c, float(mu), float(s)),
            length=len(c),
            μ=mu,
            s=s,
        )


@anchor(
    "perturbation2.anchor",
    title="The noise of the library is normal draws, scaled to the norm δ",
    statement=r"$\xi = \delta\,g/\|g\|_{\ell_p}$ with independent standard normal $g_k$, as in §5 "
    r"for $p=2$.",
    note="The reference draws nothing; its scaling is held in exp.error.anchor.",
    wrong=[{"delta": 1e-6}],
)
def noise(delta: float = 1e-5) -> Checks:
    for size, p in itertools.product((1, 19), EXPONENTS):
        g = np.random.Generator(np.random.PCG64(size)).standard_normal(size).tolist()
        found = numerics.sphere_noise(np.random.default_rng(size), size, 1e-5, float(p))
        length = formulas.lp_norm(g, p)
        for k in range(size):
            yield in_numerics(found[k], delta * g[k] / length, p=p, k=k)


def _window_anchor(id: str, method: str, printed: Window, formula: str, wrong: Window) -> Claim:
    @anchor(
        id,
        title=f"Library and reference use the stated weights for the method {method}",
        statement=formula,
        note="Every k, for odd and even N, and for ρN on and between the integers. Without a ρ, "
        "both take the 1/2 of §5.",
        wrong=[{"window": wrong}],
    )
    def weights(window: Window = printed) -> Checks:
        shares: list[tuple[Fraction, ...]] = [(), (Fraction("0.29"),), (Fraction("0.9"),)]
        for N, given in itertools.product((1, 2, 7, 18, 100), shares):
            rho = given[0] if given else HALF
            exact = reference.summation_weights(method, N, *given)
            fast = numerics.summation_weights(method, N, *map(float, given))
            for k, one, other in zip(range(N + 1), exact, fast, strict=True):
                nu = window(k, N, rho)
                yield from in_both(nu, reference=one, numerics=other, scale=1, N=N, ρ=rho, k=k)

    return weights


fourier = _window_anchor(
    "ModVer.fourier.anchor",
    "fourier",
    formulas.fourier,
    r"$\nu_k^N = 1$ for $0 \le k \le N$.",
    wrong=lambda k, N, rho: int(k < N),
)
vallee_poussin = _window_anchor(
    "vp.anchor",
    "vallee-poussin",
    formulas.vallee_poussin,
    r"$\nu_k^N$ is $1$ up to $n_\rho = \lfloor \rho N \rfloor$, and then $(N-k)/(N-n_\rho)$.",
    wrong=formulas.hann,
)
hann = _window_anchor(
    "hann.anchor",
    "hann",
    formulas.hann,
    r"$\nu_k^N$ is $1$ up to $n_\rho = \lfloor \rho N \rfloor$, and then "
    r"$\frac12(1+\cos\frac{\pi(k-n_\rho)}{N-n_\rho})$.",
    wrong=formulas.vallee_poussin,
)


@anchor(
    "qual.anchor",
    title="Library and reference compute the least C(ν) in (1.4)",
    statement=r"At one $N$, the least $C(\nu)$ is the largest $|1-\nu_k^N|/(k/N)^\theta$ over "
    r"$1 \le k \le N$. There is none unless $\nu_0^N = 1$.",
    note="Where there is none, the library gives ∞ and the reference refuses the weights.",
    wrong=[{"level_shift": 1}],
)
def qualification(level_shift: int = 0) -> Checks:
    arrays: tuple[list[float], ...] = (
        [1, 0.5],
        [1, 1, 1, 0.5, 0],
        [1, 1.75, 1, 0.875, 0.5, 0.25],
        [1, 1, 1],
    )
    for nu, theta in itertools.product(arrays, (0.5, 4)):
        N = len(nu) - 1
        ratios = (abs(1 - nu[k]) / (real(k) / (N + level_shift)) ** theta for k in range(1, N + 1))
        yield from in_both(
            max(ratios),
            reference=reference.qualification_constant(nu, theta),
            numerics=numerics.qualification_constant(nu, theta),
            ν=nu,
            θ=theta,
        )
    yield equal(math.isinf(numerics.qualification_constant([0.75, 1, 0], 2)), True, ν0=0.75)


@anchor(
    "ModVer.anchor",
    title="The library's recovery is the method (1.3), at the level of the rule",
    statement=r"$S_N^\nu \mathbf{f}^\delta = \sum_{k=0}^N \nu_k^N f_k^\delta \ell_k^{(\alpha)}$, "
    r"with $N$ from $\delta/\|f\|_{s,\mu}$.",
    note="The reference has no such function; its sum and weights have their own anchors.",
    wrong=[{"norm": 1}],
)
def method(norm: int = 50) -> Checks:
    data, delta = [(-0.5) ** k for k in range(40)], Fraction(1, 2000)
    N = formulas.truncation_level(delta / norm, Fraction(4), 2, math.inf)
    for name, window in (("fourier", formulas.fourier), ("hann", formulas.hann)):
        found = numerics.recover(
            data, 0.5, delta=float(delta), mu=4, norm=50, p=math.inf, method=name
        )
        for r, t in itertools.product((0, 1, 2), (0.25, 1.5)):
            terms = (
                window(k, N, HALF) * data[k] * formulas.ell(k, t, HALF, r) for k in range(N + 1)
            )
            # The sum is compared, whether or not the stated noise would leave it a digit.
            with warnings.catch_warnings(action="ignore", category=numerics.AccuracyWarning):
                value = found.derivative(t, r)
            yield in_numerics(value, sum(terms), method=name, r=r, t=t)
