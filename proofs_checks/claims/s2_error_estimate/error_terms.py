"""Lemmas 2.1–2.3 and Remark 2.4, held against the functions and noise that do the most harm."""

import functools
import itertools
from collections.abc import Iterator, Mapping
from fractions import Fraction

from flint import arb, ctx

from proofs_checks.claim import Checks, claim
from proofs_checks.compare import at_most, ball, close, real
from proofs_checks.reference.laguerre import enclose_c_bar, enclose_derivative, enclose_sum
from proofs_checks.reference.precision import Exact, power, working_bits
from proofs_checks.reference.sequences import enclose_weight, enclose_wiener_norm, reciprocal
from proofs_checks.support import samples

_WORST_CASE = (
    "At each sampled t the check builds the sequence for which Hölder's inequality is an equality, "
    "with exponents 1, 3/2, 2 and ∞. The constant is the proof's own, with c = 1 in Lemma 1.4."
)


@claim(
    "lemma_BoundT1",
    title="The truncation error is at most c·N^(−(μ+1/s−1−r))",
    statement=r"For $1 \le s \le \infty$ and $\mu > r+1-1/s$, every $f \in W_s^\mu$ and $N \ge "
    r"r$ have $\|(f-S_N f)^{(r)}\sqrt{w}\|_C \le c\,\|f\|_{s,\mu} N^{-(\mu+1/s-1-r)}$.",
    evidence="sampled",
    rests_on=[
        "prelim.classes",
        "prelim.constants",
        "lemma_scale",
        "lemma_BoundT1.termwise",
        "lemma_BoundT1.tail",
        "lemma_BoundT1.exponents",
        "lemma_BoundT1.ends",
    ],
    note=f"{_WORST_CASE} The functions have degree 4N.",
    wrong=[{"exponent_shift": -samples.HALF}],
)
def truncation_error(exponent_shift: Fraction = Fraction(0)) -> Checks:
    for (a, r, N, t), s, rate in itertools.product(_cases(), samples.EXPONENTS, _RATES):
        dual = 1 - reciprocal(s)
        error = _worst(_derivatives(range(N + 1, 4 * N + 1), t, a, r), rate + r + dual, s)
        bound = power(dual / rate, dual) * power(Fraction(N), exponent_shift - rate)
        yield at_most(real(error), bound, α=a, r=r, μ=rate + r + dual, s=s, N=N, t=t)


@claim(
    "lemma_BoundT2",
    title="Damping costs at most c·N^(−(μ+1/s−1−r))",
    statement=r"For $1 \le s \le \infty$, $\mu>0$ and $\theta > \mu+1/s-1-r$, every method of "
    r"$\mathcal{S}^\theta$, $f \in W_s^\mu$ and $N \ge r$ have $\|(S_N f-S_N^\nu "
    r"f)^{(r)}\sqrt{w}\|_C \le c\,\|f\|_{s,\mu} N^{-(\mu+1/s-1-r)}$.",
    evidence="sampled",
    rests_on=[
        "prelim.classes",
        "prelim.constants",
        "qual",
        "lemma_diff",
        "lemma_scale",
        "lemma_BoundT2.exponents",
        "lemma_BoundT3.partial_sum",
    ],
    note=f"{_WORST_CASE} The weights 1 − (k/N)^θ meet (1.4) with equality, and μ is also taken "
    "below r + 1 − 1/s, as the lemma allows.",
    wrong=[{"exponent_shift": -samples.HALF}],
)
def damping_error(exponent_shift: Fraction = Fraction(0)) -> Checks:
    rates = (-samples.HALF, _RATES[1])
    for (a, r, N, t), s, rate in itertools.product(_cases(), samples.EXPONENTS, rates):
        dual, theta = 1 - reciprocal(s), abs(rate) + Fraction(1, 4)
        values = _derivatives(range(r, N + 1), t, a, r)
        lost = {k: power(Fraction(k, N), theta) * value for k, value in values.items()}
        bound = _partial_sum_constant(theta - rate, dual) * power(
            Fraction(N), exponent_shift - rate
        )
        error = _worst(lost, rate + r + dual, s)
        yield at_most(real(error), bound, α=a, r=r, μ=rate + r + dual, s=s, θ=theta, N=N, t=t)


@claim(
    "lemma_BoundT3",
    title="Noise contributes at most c·δ·N^(r+1−1/p)",
    statement=r"For $1 \le p \le \infty$, $\|\xi\|_{\ell_p} \le \delta$ and $\theta>0$, every "
    r"method of $\mathcal{S}^\theta$ and $N \ge r$ have $\|(S_N^\nu f-S_N^\nu "
    r"\mathbf{f}^\delta)^{(r)}\sqrt{w}\|_C \le c\,\delta N^{r+1-1/p}$.",
    evidence="sampled",
    rests_on=[
        "prelim.constants",
        "perturbation2",
        "qual",
        "lemma_diff",
        "lemma_scale",
        "lemma_BoundT3.weights",
        "lemma_BoundT3.partial_sum",
        "lemma_BoundT3.exponents",
    ],
    note=f"{_WORST_CASE} These weights are at most 1, so the factor 1 + C(ν) is left out.",
    wrong=[{"exponent_shift": -samples.HALF}],
)
def noise_error(exponent_shift: Fraction = Fraction(0)) -> Checks:
    methods = ("fourier", "hann")
    for (a, r, N, t), p, method in itertools.product(_cases(), samples.EXPONENTS, methods):
        dual, values = 1 - reciprocal(p), _derivatives(range(r, N + 1), t, a, r)
        kept = {k: enclose_weight(method, k, N, samples.HALF) * g for k, g in values.items()}
        exponent = r + dual + exponent_shift
        bound = _partial_sum_constant(r + dual, dual) * power(Fraction(N), exponent)
        error = _worst(kept, Fraction(0), p)
        yield at_most(real(error), bound, α=a, r=r, p=p, method=method, N=N, t=t)


@claim(
    "rem_noise_sharp",
    title="Noise spread evenly over a block attains the order δ·N^(r+1−1/p)",
    statement=r"For $N \ge 4r$ and $m = \lfloor (N-r)/3 \rfloor$, the noise $\delta m^{-1/p}$ on "
    r"$m$ indices in $[m+r, 3m+r]$ has norm $\delta$ and leaves an error of at least "
    r"$\bar{c}\,\delta\,m^{r+1-1/p}$ in the Fourier sum.",
    evidence="sampled",
    rests_on=["lemma_BE", "rem_noise_sharp.indices"],
    wrong=[{"exponent_shift": 1}],
)
def sharp_noise(exponent_shift: int = 0) -> Checks:
    delta = Fraction(1, 1000)
    for a, r, extra, p in itertools.product(
        samples.ALPHAS[:4], (1, 3), (0, 2, 60), samples.EXPONENTS
    ):
        N = 4 * r + extra
        m = (N - r) // 3
        size = ball(delta) * power(Fraction(m), -reciprocal(p))
        noise = [(k, size) for k in range(m + r, 3 * m + r, 2)]
        yield close(enclose_wiener_norm(noise, Fraction(0), p), delta, N=N, p=p)
        error = abs(enclose_sum(noise, Fraction(1, 12 * m), a, r))
        growth = power(Fraction(m), r + 1 - reciprocal(p) + exponent_shift)
        yield at_most(enclose_c_bar(a, r) * ball(delta) * growth, error, α=a, r=r, N=N, p=p)


_RATES = (Fraction(1, 5), Fraction(3, 2))


def _cases() -> Iterator[tuple[Fraction, int, int, Fraction]]:
    """α, r, N and a point t in the first lobe, where the derivatives are largest, or beyond it."""
    for a, r in ((Fraction(0), 1), (samples.HALF, 1), (Fraction(7, 3), 3)):
        for N in (r, 20):
            for t in (a / (6 * N), Fraction(3, 2)):
                yield a, r, N, t


def _derivatives(indices: range, t: Fraction, a: Fraction, r: int) -> dict[int, arb]:
    return {k: _derivative(k, t, a, r, ctx.prec) for k in indices}


@functools.lru_cache(maxsize=1024)
def _derivative(k: int, t: Fraction, a: Fraction, r: int, bits: int) -> arb:
    with working_bits(bits):
        return enclose_derivative(k, t, a, r)


def _worst(values: Mapping[int, arb], mu: Fraction, s: Exact) -> arb:
    """Σ c_k values_k for the c of norm ‖c‖_{s,μ} = 1 that makes it largest."""
    decay = {k: power(Fraction(k), -mu) for k, value in values.items() if not value.is_zero()}
    if not decay:
        return arb(0)
    sizes = {k: abs(values[k]) * decay[k] for k in decay}
    if s == 1:
        shape = {max(sizes, key=lambda k: sizes[k].mid()): arb(1)}
    else:
        inverse = reciprocal(s)
        shape = {k: size ** ball(inverse / (1 - inverse)) for k, size in sizes.items()}
    coefficients = {k: values[k].sgn() * decay[k] * height for k, height in shape.items()}
    total = sum((c * values[k] for k, c in coefficients.items()), arb(0))
    return total / enclose_wiener_norm(coefficients.items(), mu, s)


def _partial_sum_constant(exponent: Fraction, dual: Fraction) -> arb:
    """((λ+2)/(λ+1))^dual, where (λ+1)·dual = exponent; it is 1 when the dual norm is a maximum."""
    return power(1 + dual / exponent, dual)
