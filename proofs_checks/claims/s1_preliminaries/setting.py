"""§1 up to Example 1.2: the basis, the classes, the data and the summation methods."""

import itertools
from fractions import Fraction

import sympy as sp
from flint import arb

from proofs_checks.claim import Checks, claim, undecidable
from proofs_checks.compare import at_most, close, real
from proofs_checks.reference.precision import power
from proofs_checks.reference.sequences import enclose_weight
from proofs_checks.support import samples
from proofs_checks.support.symbols import (
    N,
    alpha,
    falling,
    j,
    laguerre_coefficient,
    m,
    n,
    r,
    slack,
    theta,
    x,
)
from proofs_checks.symbolic import Expression, identity, inequality, stays_bounded


@claim(
    "prelim.orthogonality",
    title="The explicit sum is orthogonal, with squared norm Γ(k+α+1)/k!",
    statement=r"$\int_0^\infty L_k^{(\alpha)} L_n^{(\alpha)} w\,dt$ is $0$ for $n<k$ and "
    r"$\Gamma(k+\alpha+1)/k!$ for $n=k$.",
    evidence="symbolic",
    note="Against tⁿ, Euler's integral turns term j into Γ(k+α+1)/k! · (−1)ʲ C(k, j) (j+α+1)ₙ. "
    "Summing over j takes the k-th difference of a monic polynomial of degree n, which is 0 for "
    "n < k and (−1)ᵏ k! for n = k; the leading coefficient of L is (−1)ᵏ/k!.",
    wrong=[{"weight_power": alpha + 1}],
)
def orthogonality(weight_power: Expression = alpha) -> Checks:
    k = j + m
    integrated = laguerre_coefficient(k, j, alpha) * sp.gamma(j + n + weight_power + 1)
    binomial = falling(k, j) / sp.gamma(j + 1)
    rising = falling(j + alpha + n, n)
    yield identity(integrated, falling(k + alpha, alpha) * (-1) ** j * binomial * rising)
    yield identity(laguerre_coefficient(m, m, alpha), (-1) ** m / sp.gamma(m + 1))


@claim(
    "normalisation",
    title="The polynomials ℓₖ are orthonormal",
    statement=r"$\ell_k^{(\alpha)} = (k!/\Gamma(k+\alpha+1))^{1/2} L_k^{(\alpha)}$ satisfy "
    r"$\langle \ell_k, \ell_n \rangle = \delta_{kn}$.",
    evidence="sampled",
    rests_on=["prelim.orthogonality"],
    wrong=[{"weight_shift": 1}],
)
def normalisation(weight_shift: int = 0) -> Checks:
    for a in samples.ALPHAS:
        basis = [samples.orthonormal_polynomial(k, a) for k in range(9)]
        for i, k in itertools.combinations_with_replacement(range(9), 2):
            product = samples.integrate(basis[i] * basis[k], a + weight_shift)
            yield close(product, int(i == k), scale=1, α=a, k=k, n=i)


classes = undecidable(
    "prelim.classes",
    title="The weighted Wiener classes",
    statement=r"$W_s^\mu$ holds the $f \in L_{2,w}$ for which the sequence "
    r"$\max(1,k)^\mu \langle f,\ell_k\rangle$ lies in $\ell_s$; its unit ball has the same name.",
    note="A definition.",
    after="normalisation",
)


@claim(
    "Tom",
    title="The integral norm of order r is equivalent to that of W₂ʳ",
    statement=r"$\sum_{j=0}^r \int_0^\infty |f^{(j)}|^2 t^{j+\alpha} e^{-t} dt$ is equivalent to "
    r"$\|f\|_{2,\mu}^2$ with $\mu = r$.",
    evidence="symbolic",
    rests_on=["Tom.integral"],
    note="For f = ℓₖ and r = 1 the two squared norms are 1 + k and k². The index is off by a "
    "factor of 2; nothing else in the paper uses this remark.",
    correction="Tom.corrected",
    repair={"mu_per_order": sp.S.Half},
)
def equivalent_norm(mu_per_order: Expression = 1) -> Checks:
    k = sp.Symbol("k", positive=True)
    for order in (1, 2, 3):
        integral_norm = sum(sp.expand_func(sp.ff(k, i)) for i in range(order + 1))
        ratio = k ** (2 * mu_per_order * order) / integral_norm
        yield stays_bounded(ratio, k, r=order, f="ℓₖ")
        yield stays_bounded(1 / ratio, k, r=order, f="ℓₖ")


@claim(
    "Tom.integral",
    title="The integral of order r is Σ k!/(k−r)!·cₖ²",
    statement=r"For $f = \sum c_k \ell_k$, $\int_0^\infty |f^{(r)}|^2 t^{r+\alpha} e^{-t} dt = "
    r"\sum_{k \ge r} \frac{k!}{(k-r)!} c_k^2$.",
    evidence="sampled",
    rests_on=["diff_formula", "normalisation"],
    origin="ours",
    wrong=[{"factors_per_order": 2}],
)
def sobolev_integral(factors_per_order: int = 1) -> Checks:
    coefficients = [arb((-2) ** (k % 3)) / (k + 1) for k in range(9)]
    for a, order in itertools.product(samples.ALPHAS, (1, 2, 3)):
        terms = [c * samples.orthonormal_polynomial(k, a) for k, c in enumerate(coefficients)]
        derivative = samples.differentiate(sum(terms[1:], terms[0]), order)
        series = sum(
            int(sp.ff(k, factors_per_order * order)) * c * c for k, c in enumerate(coefficients)
        )
        yield close(samples.integrate(derivative * derivative, a + order), series, α=a, r=order)


@claim(
    "Tom.corrected",
    title="The integral norm of order r is equivalent to that of W₂^(r/2)",
    statement=r"$(k/r)^r \le k!/(k-r)! \le k^r$ for $k \ge r$, so the integral norm is equivalent "
    r"to $\|f\|_{2,\mu}$ with $\mu = r/2$.",
    evidence="symbolic",
    rests_on=["Tom.integral"],
    note="Each of the r factors k − j, j < r, lies between k/r and k; multiply them. The "
    "integrals of lower order are smaller, and that of order 0 covers k < r.",
    origin="ours",
    wrong=[{"growth": 2}],
)
def half_order_norm(growth: int = 1) -> Checks:
    order = j + 1 + n
    k = order + m
    yield inequality(k**growth, order * (k - j))
    yield inequality(k - j, k**growth)


noise = undecidable(
    "perturbation2",
    title="The data are the coefficients plus noise of ℓₚ norm at most δ",
    statement=r"$\mathbf{f}^\delta = \mathbf{f} + \xi$ with $\|\xi\|_{\ell_p} \le \delta < 1$.",
    note="An assumption on the data.",
)

method = undecidable(
    "ModVer",
    title="Summation methods",
    statement=r"$S_N^\nu \mathbf{f}^\delta = \sum_{k=0}^N \nu_k^N f_k^\delta \ell_k^{(\alpha)}$.",
    note="A definition.",
    rests_on=["normalisation", "perturbation2"],
)

qualification = undecidable(
    "qual",
    title="Methods of qualification θ",
    statement=r"$\mathcal{S}^\theta$ holds the methods with $|1-\nu_k^N| \le C(\nu)(k/N)^\theta$.",
    note="A definition. The paper's θ = ∞ has to be read as every finite θ, since C(ν) may grow "
    "with θ. The Fourier sum has ν = 1, and so every θ.",
    rests_on=["ModVer"],
)

metric = undecidable(
    "prelim.metric",
    title="The error is measured in the uniform metric with weight √w",
    statement=r"The error is $\sup_{t>0} |(f-S_N^\nu \mathbf{f}^\delta)^{(r)}(t)| \sqrt{w(t)}$, "
    r"with the same $w = t^\alpha e^{-t}$ for every $r$.",
    note="A definition. The abstract names w as the weight of the metric; every result uses √w.",
    rests_on=["ModVer"],
    after="hann",
)


@claim(
    "Ex1",
    title="Linear and cosine truncation have every qualification θ",
    statement=r"The weights (1.5) and (1.6) satisfy (1.4) for every $\theta>0$, with "
    r"$C(\nu)=\rho^{-\theta}$.",
    evidence="sampled",
    rests_on=["qual", "Ex1.constant", "vp", "hann"],
    wrong=[{"constant_shift": 1}],
)
def smoothed_truncation(constant_shift: int = 0) -> Checks:
    shares = (Fraction(1, 10), samples.HALF, Fraction(9, 10))
    exponents = (Fraction(1, 3), Fraction(2), Fraction(25))
    for name, rho, exponent, level in itertools.product(
        ("vallee-poussin", "hann"), shares, exponents, (1, 2, 7, 24)
    ):
        for k in range(level + 1):
            bound = power(rho, constant_shift - exponent) * power(Fraction(k, level), exponent)
            loss = abs(1 - enclose_weight(name, k, level, rho))
            yield at_most(real(loss), bound, method=name, ρ=rho, θ=exponent, N=level, k=k)


@claim(
    "Ex1.constant",
    title="C(ν) = ρ^(−θ) covers every damped index",
    statement=r"$\rho^{-\theta}(k/N)^\theta \ge 1$ for $k > \lfloor \rho N \rfloor$.",
    evidence="symbolic",
    rests_on=["vp", "hann"],
    note="An integer above ⌊ρN⌋ exceeds ρN. There 0 ≤ ν ≤ 1, and at the other indices ν = 1.",
    wrong=[{"constant_exponent": 1 - theta}],
)
def truncation_constant(constant_exponent: Expression = -theta) -> Checks:
    rho = 1 / (1 + x)
    k = rho * N * (1 + slack)
    yield inequality(1, rho**constant_exponent * (k / N) ** theta)


@claim(
    "vp",
    title="Linear truncation lies in [0, 1] and extends de la Vallée Poussin's",
    statement=r"$0 \le (N-k)/(N-n_\rho) \le 1$ for $n_\rho < k \le N$; for $\rho=1/2$ and $N=2n$ "
    r"it is $(2n-k)/n$.",
    evidence="symbolic",
    note="The index is written k = n_ρ + 1 + j and the level N = k + m.",
    wrong=[{"end_shift": -1}],
)
def linear_truncation(end_shift: int = 0) -> Checks:
    def weight(k: Expression, level: Expression, kept: Expression) -> Expression:
        return (level + end_shift - k) / (level - kept)

    damped = weight(n + 1 + j, n + 1 + j + m, n)
    yield inequality(0, damped)
    yield inequality(damped, 1)
    yield identity(weight(j, 2 * r, sp.floor(sp.S.Half * 2 * r)), (2 * r - j) / r)


@claim(
    "hann",
    title="Cosine truncation falls from 1 to 0 within [0, 1]",
    statement=r"$\frac12(1+\cos \pi u) = \cos^2(\pi u/2) = 1-\sin^2(\pi u/2)$, which is $1$ at "
    r"$u=0$ and $0$ at $u=1$; here $u = (k-n_\rho)/(N-n_\rho)$.",
    evidence="symbolic",
    note="Squares are nonnegative, so both ν and 1 − ν are.",
    wrong=[{"sign": -1}],
)
def cosine_truncation(sign: int = 1) -> Checks:
    weight = (1 + sign * sp.cos(sp.pi * x)) / 2
    yield identity(weight, sp.cos(sp.pi * x / 2) ** 2)
    yield identity(1 - weight, sp.sin(sp.pi * x / 2) ** 2)
    yield identity(weight.subs(x, 0), 1)
    yield identity(weight.subs(x, 1), 0)
