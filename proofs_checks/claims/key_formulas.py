"""The five key formulas in mpmath alone: each has its two sides computed by different routes."""

import itertools
from fractions import Fraction

from mpmath import mp

from proofs_checks.claim import Checks, claim
from proofs_checks.compare import GUARD_DIGITS, at_most, close, less, real
from proofs_checks.reference.precision import Real
from proofs_checks.support import multiprecision as values
from proofs_checks.support.samples import ALPHAS, PAPER_ALPHAS, points

_DEGREES = (0, 1, 2, 7, 20)
_EXAMPLE_ALPHAS = (Fraction(0), *PAPER_ALPHAS, Fraction(7, 3))


@claim(
    "lemma_diff.values",
    title="The differentiation formula, in mpmath",
    statement=r"$\frac{d^r}{dt^r} \ell_k^{(\alpha)}(t) = (-1)^r \sqrt{\frac{k!}{(k-r)!}}\, "
    r"\ell_{k-r}^{(\alpha+r)}(t)$ for $r \le k \le 40$, from the first lobe to beyond the last.",
    evidence="sampled",
    rests_on=["prelim.polynomials"],
    note="On the left the explicit sum is differentiated by finite differences. On the right "
    "stands mpmath's Laguerre polynomial.",
    wrong=[{"parameter_shift": -1}, {"sign": 1}],
)
def differentiation(parameter_shift: int = 0, sign: int = -1) -> Checks:
    for alpha, (r, k) in itertools.product(ALPHAS, ((1, 1), (1, 12), (2, 5), (3, 40), (5, 12))):
        for t in points(k)[::2]:
            right = sign**r * values.lowered(k, t, alpha + r + parameter_shift, r)
            yield close(values.derivative(k, t, alpha, r), right, α=alpha, r=r, k=k, t=t)


@claim(
    "lemma_BE.c_bar_values",
    title="c̄ = 0.7039·12^(−α/2)/Γ(α+r+1), with 0.7039 < (2 − I₀(1))·exp(−1/24), in mpmath",
    statement=r"$(2-I_0(1))e^{-1/24} > 0.7039$; $L_m^{(\beta)}(t)/L_m^{(\beta)}(0) \ge 2-I_0(1)$ "
    r"at $mt = 1/4$; and $\bar{c} = 0.7039\,(Nt_*)^{\alpha/2} / \int_0^\infty t^{\alpha+r} "
    r"e^{-t} dt$.",
    evidence="sampled",
    rests_on=["bessel"],
    note="I₀(1) comes from the series (4.1), and again as the mean of exp(cos θ). The closed form "
    "of c̄ is compared with the factors that the proof collects, with Γ by quadrature.",
    wrong=[{"printed": "0.7041"}, {"minuend": 3}, {"gamma_shift": -1}, {"point_factor": 11}],
)
def block_constant(
    printed: str = "0.7039", minuend: int = 2, gamma_shift: int = 0, point_factor: int = 12
) -> Checks:
    # Term j is below 4^(−j)/j!, so the first that is left out is below 10^(−dps).
    series = mp.fsum(mp.mpf(4) ** -j / mp.factorial(j) ** 2 for j in range(mp.dps))
    # The trapezoidal rule on a period errs by 2·Iₙ(1) < 10^(−n) for n nodes.
    mean = mp.fsum(mp.exp(mp.cospi(mp.mpf(2 * j) / mp.dps)) for j in range(mp.dps)) / mp.dps
    share = minuend - series
    yield close(share, 2 - mean, quantity="2 − I₀(1)")
    yield less(mp.mpf(printed), share * mp.exp(mp.mpf(-1) / 24))
    for alpha, r in itertools.product(ALPHAS, (1, 3)):
        beta = real(alpha + r)
        for m in (1, 30, 5000):
            ratio = mp.laguerre(m, beta, mp.mpf(1) / (4 * m)) / mp.binomial(m + beta, m)
            yield at_most(share, ratio, β=alpha + r, m=m)
        factors = mp.mpf(printed) * mp.sqrt(mp.mpf(1) / point_factor) ** real(alpha)
        gamma = values.euler_integral(alpha + r + gamma_shift)
        yield close(factors / gamma, values.c_bar(alpha, r), α=alpha, r=r)
    digits = mp.dps - GUARD_DIGITS
    yield f"2 − I₀(1) = {mp.nstr(share, digits)}"
    yield f"c̄ = {mp.nstr(values.c_bar(Fraction(1, 2), 1), digits)} for α = 1/2 and r = 1"


@claim(
    "lemma_BE.sign_values",
    title="The sign and size of every term of a block, in mpmath",
    statement=r"At $t_* = 1/(12N)$ both sides of (1.8) agree, and $(-1)^r "
    r"(\ell_k^{(\alpha)})^{(r)}(t_*) \sqrt{w(t_*)} \ge \bar{c}\,m^{r+\alpha/2} N^{-\alpha/2}$ for "
    r"every $k = m+r$ with $N \le m \le 3N$, in blocks up to $N = 12$.",
    evidence="sampled",
    rests_on=["prelim.polynomials"],
    note="Each term comes from finite differences of the explicit sum, and again from mpmath's "
    "Laguerre polynomial.",
    wrong=[{"sign": 1}, {"gamma_shift": -1}, {"parameter_shift": -1}],
)
def block_sign(sign: int = -1, gamma_shift: int = 0, parameter_shift: int = 0) -> Checks:
    for alpha, (N, r) in itertools.product(ALPHAS, ((1, 1), (2, 2), (5, 3), (12, 1))):
        t, beta = Fraction(1, 12 * N), alpha + r + parameter_shift
        c_bar = values.c_bar(alpha, r + gamma_shift)
        for m in range(N, 3 * N + 1):
            where = {"α": alpha, "N": N, "r": r, "k": m + r}
            size = sign**r * values.block_term(m + r, N, alpha, r)
            yield at_most(c_bar * m**r * real(Fraction(m, N)) ** real(alpha / 2), size, **where)
            reduced = values.lowered(m + r, t, beta, r) * values.root_weight(t, alpha)
            yield close(reduced, size, **where)


@claim(
    "exp.f1_quadrature",
    title="The coefficients of f₁ are those that the generating function gives",
    statement=r"$\langle f_1, \ell_k \rangle$ is $\sqrt{k!/\Gamma(k+\alpha+1)}$ times the real "
    r"part of the coefficient of $z^k$.",
    evidence="sampled",
    rests_on=["exp.f1_integrand", "exp.f1_generating"],
    note="In mpmath the definition of the coefficient is integrated numerically, and the two "
    "binomial series of the generating function are multiplied.",
    after="§5.1",
    wrong=[{"frequency": 1}, {"power": 1.5}],
)
def f1_coefficients(frequency: int = 2, power: float = 2.5) -> Checks:
    def f1(t: Real) -> Real:
        return t**power * mp.exp(-t / 2) * mp.cos(frequency * t)

    for alpha in _EXAMPLE_ALPHAS:
        integrals = values.coefficients(f1, _DEGREES, alpha, values.OSCILLATING_STRIP)
        for k, integral in zip(_DEGREES, integrals, strict=True):
            yield close(integral, values.f1_coefficient(k, alpha), α=alpha, k=k)


@claim(
    "exp.F_quadrature",
    title="The coefficients of F: the integral formula agrees with quadrature, in mpmath",
    statement=r"$\int_0^\infty F \ell_k w\,dt = \sqrt{k!\,\Gamma(k+\alpha+1)}\; U(k+1, 1-\alpha, "
    r"3)$, which is the paper's integral written with Tricomi's function.",
    evidence="sampled",
    rests_on=["exp.F_integral"],
    note="The definition of the coefficient is integrated numerically, and compared with the "
    "paper's integral over v and, where α is not whole, with mpmath's U.",
    after="postwidder",
    wrong=[{"pole": 2}, {"parameter_sign": 1}],
)
def F_coefficients(pole: int = 3, parameter_sign: int = -1) -> Checks:
    for alpha in _EXAMPLE_ALPHAS:
        integrals = values.coefficients(lambda t: 1 / (t + pole), _DEGREES, alpha)
        for k, integral in zip(_DEGREES, integrals, strict=True):
            yield close(integral, values.F_coefficient(k, alpha), α=alpha, k=k)
            if alpha.denominator > 1:  # At a whole α, mpmath takes a slow limit to find U.
                tricomi = mp.hyperu(k + 1, 1 + parameter_sign * real(alpha), 3)
                closed = mp.factorial(k) * tricomi / values.normaliser(k, alpha)
                yield close(integral, closed, α=alpha, k=k)
