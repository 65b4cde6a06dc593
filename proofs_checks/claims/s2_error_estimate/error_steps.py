"""§2: the steps that prove Lemmas 2.1–2.3 and Remark 2.4."""

import sympy as sp

from proofs_checks.claim import Checks, claim, undecidable
from proofs_checks.support.symbols import N, dual_s, j, mu, r, rate, slack, t, theta, x
from proofs_checks.symbolic import Expression, identity, inequality


@claim(
    "fullError",
    title="The error splits into truncation, damping and noise",
    statement=r"$f - S_N^\nu \mathbf{f}^\delta = (f-S_N f) + (S_N f - S_N^\nu f) + "
    r"(S_N^\nu f - S_N^\nu \mathbf{f}^\delta)$, and so do the derivatives.",
    evidence="symbolic",
    rests_on=["ModVer"],
    note="The coefficient of ℓₖ splits into (1 − ν)c and −νξ for k ≤ N, the forms that Lemmas 2.2 "
    "and 2.3 use; for k > N only truncation is left. Differentiation is linear.",
    wrong=[{"noise_sign": 1}],
)
def splitting(noise_sign: int = -1) -> Checks:
    c, nu, xi = sp.symbols("c ν ξ", real=True)
    yield identity(c - nu * (c + xi), (1 - nu) * c + noise_sign * nu * xi)


termwise = undecidable(
    "lemma_BoundT1.termwise",
    title="The series may be differentiated term by term",
    statement=r"For $\mu > r+1-1/s$, a continuous $f \in W_s^\mu$ is of class $C^r$, and its "
    r"series may be differentiated term by term.",
    note="An argument from uniform convergence and completeness. Its majorant is checked.",
    rests_on=[
        "prelim.complete",
        "lemma_diff",
        "lemma_scale",
        "lemma_scale.pointwise",
        "lemma_BoundT1.tail",
        "lemma_BoundT1.exponents",
        "lemma_BoundT1.ends",
    ],
)


@claim(
    "lemma_BoundT1.tail",
    title="The tail of Σ k^(−λ) is below its integral",
    statement=r"$\sum_{k>N} k^{-\lambda} \le N^{1-\lambda}/(\lambda-1)$ for $\lambda>1$.",
    evidence="symbolic",
    note="The summand decreases, so term k is below the integral over [k − 1, k]; add them up.",
    wrong=[{"divisor_shift": 1}],
)
def tail(divisor_shift: int = 0) -> Checks:
    exponent = 1 + x
    bound = t ** (1 - exponent) / (exponent - 1 + divisor_shift)
    yield inequality((t**-exponent).diff(t), 0)
    yield identity(-bound.diff(t), t**-exponent)
    yield identity(sp.limit(bound, t, sp.oo), 0)


@claim(
    "lemma_BoundT1.exponents",
    title="Hölder's inequality leaves the power N^(−(μ+1/s−1−r))",
    statement=r"For $1<s<\infty$ and $\lambda = (\mu-r)s/(s-1)$: $\lambda>1$, and "
    r"$(N^{1-\lambda})^{(s-1)/s} = N^{r-\mu+(s-1)/s} = N^{-(\mu+1/s-1-r)}$.",
    evidence="symbolic",
    wrong=[{"exponent_shift": 1}],
)
def truncation_exponents(exponent_shift: int = 0) -> Checks:
    s = 1 + x
    smoothness = mu.subs(dual_s, 1 - 1 / s)
    exponent = (smoothness - r) * s / (s - 1)
    yield inequality(1, exponent, strict=True)
    yield identity((1 - exponent) * (s - 1) / s, r - smoothness + (s - 1) / s)
    yield identity(r - smoothness + (s - 1) / s, exponent_shift - rate)


@claim(
    "lemma_BoundT1.ends",
    title="The cases s = 1 and s = ∞ give the same power",
    statement=r"For $s=1$, $k^{r-\mu} \le N^{-(\mu-r)}$ when $k>N$; for $s=\infty$, the tail "
    r"bound is $N^{r-\mu+1}/(\mu-r-1)$. Both are $c\,N^{-(\mu+1/s-1-r)}$.",
    evidence="symbolic",
    rests_on=["lemma_BoundT1.tail"],
    wrong=[{"exponent_shift": -1}],
)
def truncation_ends(exponent_shift: int = 0) -> Checks:
    target = N ** (exponent_shift - rate)
    yield inequality((N * (1 + slack)) ** (r - mu.subs(dual_s, 0)), target)
    at_infinity = mu.subs(dual_s, 1)
    yield identity(N ** (r - at_infinity + 1) / (at_infinity - r - 1), target / rate)


@claim(
    "lemma_BoundT2.exponents",
    title="θ > μ+1/s−1−r is what the partial sum needs, and θ then cancels",
    statement=r"If $\theta > \mu+1/s-1-r$ then $\lambda = (\theta+r-\mu)s/(s-1) > -1$ and "
    r"$N^{-\theta}(N^{\lambda+1})^{(s-1)/s} = N^{-(\mu+1/s-1-r)}$. For $s=1$ the exponent "
    r"$\theta+r-\mu$ is positive, and for $s=\infty$ it exceeds $-1$.",
    evidence="symbolic",
    note="Here μ is any real number, as the lemma does not ask for μ > r + 1 − 1/s.",
    wrong=[{"threshold_shift": -1}],
)
def damping_exponents(threshold_shift: int = 0) -> Checks:
    smoothness, excess, s = sp.Symbol("μ", real=True), sp.Symbol("excess", positive=True), 1 + x

    def qualification(inverse_s: Expression) -> Expression:
        return smoothness + inverse_s - 1 - r + threshold_shift + excess

    exponent = (qualification(1 / s) + r - smoothness) * s / (s - 1)
    yield inequality(-1, exponent, strict=True)
    total = (exponent + 1) * (s - 1) / s - qualification(1 / s)
    yield identity(total, -(smoothness + 1 / s - 1 - r))
    yield inequality(0, qualification(1) + r - smoothness, strict=True)
    yield inequality(-1, qualification(0) + r - smoothness, strict=True)


@claim(
    "lemma_BoundT3.weights",
    title="The weights of a method are bounded",
    statement=r"$C(\nu)(k/N)^\theta \le C(\nu)$ for $k \le N$, so $|\nu_k^N| \le 1+C(\nu)$.",
    evidence="symbolic",
    rests_on=["qual"],
    note="At k = 0 the paper puts 0^θ = 0.",
    wrong=[{"exponent": -theta}],
)
def bounded_weights(exponent: Expression = theta) -> Checks:
    constant, k = sp.Symbol("C", positive=True), N / (1 + slack)
    yield inequality(constant * (k / N) ** exponent, constant)
    for sign in (1, -1):
        nu = 1 + sign * constant / (1 + slack)
        yield inequality(nu, 1 + constant)
        yield inequality(-nu, 1 + constant)


@claim(
    "lemma_BoundT3.partial_sum",
    title="Σ k^λ ≤ (λ+2)/(λ+1)·N^(λ+1)",
    statement=r"$\sum_{k=1}^N k^\lambda \le \frac{\lambda+2}{\lambda+1} N^{\lambda+1}$ for "
    r"$\lambda>-1$ and $N \ge 1$.",
    evidence="symbolic",
    note="The summand is monotone, so the sum is at most the integral over [0, N] plus the last "
    "term. The paper writes k ≤ N; the sum must start at k = 1 when λ < 0.",
    wrong=[{"numerator_shift": -1}],
)
def partial_sum(numerator_shift: int = 0) -> Checks:
    exponent = x - 1
    integral = t ** (exponent + 1) / (exponent + 1)
    yield identity(integral.diff(t), t**exponent)
    yield identity(sp.limit(integral, t, 0), 0)
    in_units_of_the_power = sp.powsimp((integral.subs(t, N) + N**exponent) / N ** (exponent + 1))
    bound = (exponent + 2 + numerator_shift) / (exponent + 1)
    yield inequality(sp.expand(in_units_of_the_power), bound)


@claim(
    "lemma_BoundT3.exponents",
    title="Hölder's inequality leaves the power N^(r+1−1/p)",
    statement=r"With $\lambda = rp/(p-1)$, $(N^{\lambda+1})^{(p-1)/p} = N^{r+1-1/p}$, which tends "
    r"to $N^r$ as $p \to 1$ and to $N^{r+1}$ as $p \to \infty$.",
    evidence="symbolic",
    wrong=[{"sign": 1}],
)
def noise_exponents(sign: int = -1) -> Checks:
    p = 1 + x
    exponent = (r * p / (p - 1) + 1) * (p - 1) / p
    yield identity(exponent, r + 1 + sign / p)
    yield identity(sp.limit(exponent, x, 0), r)
    yield identity(sp.limit(exponent, x, sp.oo), r + 1)


@claim(
    "rem_noise_sharp.indices",
    title="The block fits below N, and m ≍ N",
    statement=r"For $N \ge 4r$ and $m = \lfloor (N-r)/3 \rfloor$: $m \ge r$, $3m+r \le N$ and "
    r"$N \le 6m$.",
    evidence="symbolic",
    note="One case for each remainder of N − r modulo 3.",
    wrong=[{"least_multiple": 1}],
)
def noise_indices(least_multiple: int = 4) -> Checks:
    for remainder in range(3):
        level = least_multiple * r + 3 * j + remainder
        length = sp.floor(sp.expand((level - r) / 3))
        yield inequality(r, length)
        yield inequality(3 * length + r, level)
        yield inequality(level, 6 * length)
