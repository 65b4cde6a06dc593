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
    normaliser,
    r,
    slack,
    theta,
    x,
)
from proofs_checks.symbolic import Expression, identity, inequality, stays_bounded

polynomials = undecidable(
    "prelim.polynomials",
    title="The weight and the Laguerre polynomials",
    statement=r"For $\alpha \ge 0$, $w(t) = t^\alpha e^{-t}$ and $L_k^{(\alpha)}(t) = \sum_{m=0}^k "
    r"\frac{\Gamma(k+\alpha+1)}{\Gamma(m+\alpha+1)(k-m)!} \frac{(-t)^m}{m!}$.",
    note="Two definitions.",
    kind="definition",
)


@claim(
    "prelim.orthogonality",
    title="The explicit sum is orthogonal, with squared norm Γ(k+α+1)/k!",
    statement=r"$\int_0^\infty L_k^{(\alpha)} L_n^{(\alpha)} w\,dt$ is $0$ for $n<k$ and "
    r"$\Gamma(k+\alpha+1)/k!$ for $n=k$.",
    evidence="symbolic",
    note="Against tⁿ, Euler's integral turns term j into Γ(k+α+1)/k! · (−1)ʲ C(k, j) (j+α+1)ₙ. "
    "Summing over j takes the k-th difference of a monic polynomial of degree n, which is 0 for "
    "n < k and (−1)ᵏ k! for n = k; the leading coefficient of L is (−1)ᵏ/k!.",
    rests_on=["prelim.polynomials"],
    wrong=[{"weight_power": alpha + 1}],
)
def orthogonality(weight_power: Expression = alpha) -> Checks:
    k = j + m
    integrated = laguerre_coefficient(k, j, alpha) * sp.gamma(j + n + weight_power + 1)
    binomial = falling(k, j) / sp.gamma(j + 1)
    rising = falling(j + alpha + n, n)
    yield identity(integrated, falling(k + alpha, alpha) * (-1) ** j * binomial * rising)
    # The difference of (x)ₙ₊₁ is (n+1)·(x+1)ₙ: each one lowers the degree by 1.
    yield identity(falling(x + n + 1, n + 1) - falling(x + n, n + 1), (n + 1) * falling(x + n, n))
    yield identity(laguerre_coefficient(m, m, alpha), (-1) ** m / sp.gamma(m + 1))


@claim(
    "normalisation",
    title="The polynomials ℓₖ are orthonormal",
    statement=r"$\ell_k^{(\alpha)} = (k!/\Gamma(k+\alpha+1))^{1/2} L_k^{(\alpha)}$ satisfy "
    r"$\langle \ell_k, \ell_n \rangle = \delta_{kn}$.",
    evidence="symbolic",
    rests_on=["prelim.orthogonality"],
    note="The square of the factor is the reciprocal of the squared norm.",
    wrong=[{"parameter": alpha + 1}],
)
def normalisation(parameter: Expression = alpha) -> Checks:
    yield identity(normaliser(m, parameter) ** 2, 1 / falling(m + alpha, alpha))


@claim(
    "normalisation.values",
    title="The first nine ℓₖ are orthonormal, by direct integration",
    statement=r"$\langle \ell_k, \ell_n \rangle = \delta_{kn}$ for $k, n \le 8$.",
    evidence="sampled",
    rests_on=["prelim.polynomials"],
    wrong=[{"weight_shift": 1}],
)
def inner_products(weight_shift: int = 0) -> Checks:
    for a in samples.ALPHAS:
        basis = [samples.orthonormal_polynomial(k, a) for k in range(9)]
        for i, k in itertools.combinations_with_replacement(range(9), 2):
            product = samples.integrate(basis[i] * basis[k], a + weight_shift)
            yield close(product, int(i == k), scale=1, α=a, k=k, n=i)


coefficients = undecidable(
    "prelim.coefficients",
    title="The Fourier–Laguerre coefficients",
    statement=r"$\langle f, \ell_k \rangle = \int_0^\infty f \ell_k w\,dt$ for $f \in L_{2,w}$.",
    note="A definition.",
    rests_on=["prelim.polynomials"],
    after="normalisation",
    kind="definition",
)

complete = undecidable(
    "prelim.complete",
    title="The ℓₖ are complete, so coefficients and functions correspond",
    statement=r"$\{\ell_k^{(\alpha)}\}$ is a basis of $L_{2,w}$: $f \mapsto (\langle f, \ell_k "
    r"\rangle)_k$ is an isometry onto $\ell_2$.",
    note="The paper cites Szegő's Theorem 5.7.1, Parseval's identity and the Riesz–Fischer "
    "theorem.",
    rests_on=["normalisation", "prelim.coefficients"],
    after="normalisation",
    kind="citation",
)


classes = undecidable(
    "prelim.classes",
    title="The weighted Wiener classes",
    statement=r"$W_s^\mu$ holds the $f \in L_{2,w}$ for which the sequence "
    r"$\max(1,k)^\mu \langle f,\ell_k\rangle$ lies in $\ell_s$; its unit ball has the same name.",
    note="A definition.",
    after="normalisation",
    kind="definition",
    rests_on=["prelim.coefficients"],
)


synthesis = undecidable(
    "prelim.synthesis",
    title="Every sequence of the class is the coefficients of a function",
    statement=r"If $\mu > r+1-1/s$ and the sequence $\max(1,k)^\mu c_k$ lies in $\ell_s$, then "
    r"$\sum c_k \ell_k$ converges on $(0,\infty)$ to a continuous $f \in L_{2,w}$ with "
    r"$\langle f, \ell_k \rangle = c_k$.",
    note="So a supremum over the class may be taken over sequences. It ranges over all of them, "
    "which sympy and mpmath cannot.",
    rests_on=["prelim.classes", "normalisation", "lemma_scale.order_zero"],
    after="normalisation",
    origin="ours",
)

uniqueness = undecidable(
    "prelim.uniqueness",
    title="A continuous function is determined by its coefficients",
    statement=r"Two continuous functions in $L_{2,w}$ with the same Fourier–Laguerre coefficients "
    r"are equal on $(0,\infty)$.",
    note="The part of completeness that Lemma 2.1 uses. It ranges over all such functions, which "
    "sympy and mpmath cannot.",
    rests_on=["prelim.complete"],
    after="normalisation",
    origin="ours",
)


@claim(
    "Tom",
    title="The integral norm of order r is equivalent to that of W₂ʳ",
    statement=r"$\sum_{j=0}^r \int_0^\infty |f^{(j)}|^2 t^{j+\alpha} e^{-t} dt$ is equivalent to "
    r"$\|f\|_{2,\mu}^2$ with $\mu = r$.",
    evidence="symbolic",
    rests_on=["prelim.classes", "Tom.term"],
    objection=r"For $f=\ell_k$ and $r=1$ the two squared norms are $1+k$ and $k^2$, whose ratio is "
    "unbounded: the index is doubled. The remark reports a work that we have not seen, and that "
    "may define the classes otherwise.",
    note="Nothing else in the paper uses this remark.",
    correction="Tom.corrected",
    repair={"mu_per_order": sp.S.Half},
)
def equivalent_norm(mu_per_order: Expression = 1) -> Checks:
    k = sp.Symbol("k", integer=True, positive=True)
    for order in (1, 2, 3):
        integral_norm = sum(sp.expand_func(sp.ff(k, i)) for i in range(order + 1))
        ratio = k ** (2 * mu_per_order * order) / integral_norm
        yield stays_bounded(ratio, k, r=order, f="ℓₖ")
        yield stays_bounded(1 / ratio, k, r=order, f="ℓₖ")


@claim(
    "Tom.term",
    title="For ℓₖ the integral of order r is k!/(k−r)!",
    statement=r"For $k, n \ge r$, $\int_0^\infty \ell_k^{(r)} \ell_n^{(r)} t^{r+\alpha} e^{-t} dt "
    r"= \frac{k!}{(k-r)!} \delta_{kn}$.",
    evidence="symbolic",
    rests_on=["lemma_diff.first", "prelim.orthogonality"],
    note="The r-th derivative of Lₖ is ±Lₖ₋ᵣ with parameter α + r, and this is the weight under "
    "which those are orthogonal.",
    origin="ours",
    wrong=[{"exponent": 2}],
)
def sobolev_term(exponent: int = 1) -> Checks:
    k, beta = m + r, alpha + r
    yield identity(normaliser(k, alpha) ** 2 * falling(m + beta, beta), falling(k, r) ** exponent)


@claim(
    "Tom.integral",
    title="The integral of order r is Σ k!/(k−r)!·cₖ²",
    statement=r"For a polynomial $f = \sum c_k \ell_k$, $\int_0^\infty |f^{(r)}|^2 t^{r+\alpha} "
    r"e^{-t} dt = \sum_{k \ge r} \frac{k!}{(k-r)!} c_k^2$.",
    evidence="sampled",
    rests_on=["Tom.term"],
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
    title="On polynomials, the integral norm of order r is equivalent to that of W₂^(r/2)",
    statement=r"For every polynomial $f$, the squared integral norm lies between "
    r"$r^{-r}\|f\|_{2,r/2}^2$ and $(r+1)\|f\|_{2,r/2}^2$.",
    evidence="symbolic",
    rests_on=["prelim.classes", "normalisation", "Tom.term", "lemma_scale.factorial"],
    note="The squared norm is Σ Wₖcₖ², where Wₖ adds k!/(k−j)! over j ≤ min(r, k). Each of these "
    "is at most kʳ, and W₀ = 1. For k < r the first is at least (k/r)ʳ; for k ≥ r the last is, by "
    "induction on j. Tom.whole_space extends this beyond polynomials.",
    origin="ours",
    wrong=[{"growth": 2}],
)
def half_order_norm(growth: Expression = 1) -> Checks:
    yield inequality(N**j, N ** (growth * (j + n)))  # k = N and r = j + n
    below = r / (1 + slack)
    yield inequality(below ** (growth * r) / r**r, falling(below, 0))
    order = j + 1 + n
    k = order + m
    yield inequality(k**growth / order, sp.gammasimp(falling(k, j + 1) / falling(k, j)))


noise = undecidable(
    "perturbation2",
    title="The data are the coefficients plus noise of ℓₚ norm at most δ",
    statement=r"$\mathbf{f}^\delta = \mathbf{f} + \xi$ with $\|\xi\|_{\ell_p} \le \delta < 1$.",
    note="An assumption on the data.",
    kind="definition",
    rests_on=["prelim.coefficients"],
)

method = undecidable(
    "ModVer",
    title="Summation methods",
    statement=r"$S_N^\nu \mathbf{f}^\delta = \sum_{k=0}^N \nu_k^N f_k^\delta \ell_k^{(\alpha)}$.",
    note="A definition.",
    rests_on=["prelim.polynomials", "perturbation2"],
    kind="definition",
)

qualification = undecidable(
    "qual",
    title="Methods of qualification θ",
    statement=r"$\mathcal{S}^\theta$ holds the methods with $|1-\nu_k^N| \le C(\nu)(k/N)^\theta$.",
    note="A definition. The paper's θ = ∞ has to be read as every finite θ, since C(ν) may grow "
    "with θ. The Fourier sum has ν = 1, and so every θ.",
    rests_on=["ModVer"],
    kind="definition",
)

metric = undecidable(
    "prelim.metric",
    title="The error is measured in the uniform metric with weight √w",
    statement=r"The error is $\sup_{t>0} |(f-S_N^\nu \mathbf{f}^\delta)^{(r)}(t)| \sqrt{w(t)}$, "
    r"with the same $w = t^\alpha e^{-t}$ for every $r$.",
    note="A definition. The abstract names w as the weight of the metric; every result uses √w.",
    rests_on=["ModVer"],
    after="hann",
    kind="definition",
)


constants = undecidable(
    "prelim.constants",
    title="Unnamed constants, and the sign ≍",
    statement=r"$c$ depends on the parameters, but never on $N$, $\delta$, $f$ or the noise. For "
    r"nonnegative $A$ and $B$, $A \asymp B$ means $A \le cB$ and $B \le cA$.",
    note="A convention.",
    after="hann",
    kind="definition",
)


@claim(
    "Ex1",
    title="Linear and cosine truncation have every qualification θ",
    statement=r"The weights (1.5) and (1.6) satisfy (1.4) for every $\theta>0$, with "
    r"$C(\nu)=\rho^{-\theta}$.",
    evidence="sampled",
    rests_on=["qual", "Ex1.constant", "vp", "hann"],
    note="At a damped index 0 ≤ ν ≤ 1 and the bound is at least 1; at the others ν = 1.",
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
    note="An integer above ⌊ρN⌋ exceeds ρN.",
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
    title="Cosine truncation lies in [0, 1], from 1 at the start to 0 at the end",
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
