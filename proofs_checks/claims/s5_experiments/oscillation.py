"""§5.1: the coefficients and norms of f₁(t) = t^(5/2) e^(−t/2) cos 2t."""

import itertools
import math
from fractions import Fraction

import sympy as sp
from flint import acb, arb, ctx
from mpmath import mp

from proofs_checks import reference
from proofs_checks.claim import Checks, claim, undecidable
from proofs_checks.compare import at_most, ball, equal, less, real, rounds_to
from proofs_checks.reference.example_norms import enclose_f1_coefficients
from proofs_checks.reference.examples import enclose_f1_coefficient
from proofs_checks.reference.precision import Real, power, working_bits
from proofs_checks.support import samples
from proofs_checks.support.symbols import N, alpha, slack, t, x
from proofs_checks.symbolic import Expression, identity, inequality

_FIVE_HALVES = sp.Rational(5, 2)
_MU = {samples.HALF: Fraction("3.2"), Fraction(1): Fraction("3.4")}
_FAR = (400, 2000, 10_000)  # indices at which only the power law is left
_NORM_DIGITS = 15  # The paper prints three.


@claim(
    "exp.f1_singularity",
    title="At z = 1 the regular factor is Γ(α+7/2), and Γ(−5/2) < 0",
    statement=r"At $z=1$, $s^{-(\beta+1)}(1-qz)^{-(\beta+1)} = 1$; and $\Gamma(-5/2)<0$.",
    evidence="symbolic",
    rests_on=["exp.f1_generating"],
    note="As |q| < 1 this is the nearest singularity, so Darboux's method, which is not "
    "checked, makes the coefficient of zᵏ asymptotically Γ(α+7/2)/Γ(−5/2)·k^(−7/2).",
    after="§5.1",
    origin="ours",
    wrong=[{"q_sign": 1}],
)
def singularity(q_sign: int = -1) -> Checks:
    q = (x + q_sign) / x
    yield identity(sp.expand(x * (1 - q)) ** -(alpha + _FIVE_HALVES + 1), 1)
    yield inequality(sp.gamma(alpha + _FIVE_HALVES + 1) / sp.gamma(-_FIVE_HALVES), 0, strict=True)


@claim(
    "exp.f1_sign",
    title="The coefficients of f₁, sign included, are of order k^(−7/2−α/2)",
    statement=r"$\langle f_1, \ell_k \rangle \asymp k^{-(7/2+\alpha/2)}$.",
    evidence="certified",
    rests_on=["prelim.constants", "exp.f1_integrand"],
    severity="misprint",
    objection=r"§1 defines $\asymp$ for nonnegative quantities, and these coefficients are "
    r"negative for large $k$. So only the modulus is missing, and only the modulus is used.",
    after="§5.1",
    correction="exp.f1_decay",
    repair={"modulus": True},
)
def f1_sign(modulus: bool = False) -> Checks:
    for a, k in itertools.product(samples.PAPER_ALPHAS, _FAR):
        coefficient = enclose_f1_coefficient(k, a)
        yield less(0, abs(coefficient) if modulus else coefficient, α=a, k=k)
    value = mp.nstr(real(coefficient), 3).replace("-", "−", 1)
    yield f"the coefficient is {value} at k = {k:,} for α = {a}"


@claim(
    "exp.f1_decay",
    title="The coefficients of f₁ fall like k^(−7/2−α/2) in modulus",
    statement=r"$|\langle f_1, \ell_k \rangle| \asymp k^{-(7/2+\alpha/2)}$.",
    evidence="sampled",
    rests_on=["exp.f1_integrand", "exp.f1_singularity", "exp.q"],
    note="Their ratio to Γ(α+7/2)/Γ(−5/2)·k^(−7/2−α/2) is held to 1 within 1/√k at k = "
    "400, 2,000 and 10,000, which leaves room for the correction of order 1/k. It is meant for "
    "large k, since at some α an early coefficient is 0; exp.f1_large_k says so.",
    after="§5.1",
    origin="ours",
    wrong=[{"exponent_shift": Fraction(1, 10)}],
)
def f1_decay(exponent_shift: Fraction = Fraction(0)) -> Checks:
    for a, k in itertools.product(samples.PAPER_ALPHAS, _FAR):
        ratio = enclose_f1_coefficient(k, a) / (
            _power_law(k, a) * power(Fraction(k), exponent_shift)
        )
        yield at_most(abs(real(ratio) - 1), 1 / mp.sqrt(k), α=a, k=k)


large_k = undecidable(
    "exp.f1_large_k",
    title="For large k the coefficients of f₁ are negative, and of order k^(−7/2−α/2)",
    statement=r"For every $\alpha \ge 0$ and all large $k$, $-\langle f_1, \ell_k \rangle \asymp "
    r"k^{-(7/2+\alpha/2)}$.",
    note="It speaks of all large k, which only the Coq proof covers. exp.f1_decay samples it.",
    rests_on=["exp.f1_integrand", "exp.f1_singularity", "exp.q"],
    after="§5.1",
    origin="ours",
)


@claim(
    "exp.mu_max",
    title="Given that decay, ‖f₁‖ is finite exactly for μ < 3 + α/2",
    statement=r"$\sum_k k^{2\mu} (k^{-(7/2+\alpha/2)})^2$ converges if and only if "
    r"$\mu < \mu_{\max} = 3+\alpha/2$; and so, given the decay law, does $\|f_1\|_{2,\mu}^2$.",
    evidence="symbolic",
    rests_on=["prelim.classes", "exp.f1_decay", "lemma_BoundT1.tail"],
    note="Below that μ a term is k^(−λ) with λ > 1. From it on a term is at least 1/k, whose "
    "integral is unbounded. The decay law itself is exp.f1_large_k.",
    after="§5.1",
    wrong=[{"mu_max": (7 + alpha) / 2}, {"mu_max": 3}],
)
def largest_smoothness(mu_max: Expression = 3 + alpha / 2) -> Checks:
    def exponent(mu: Expression) -> Expression:
        return 2 * mu - 2 * (sp.Rational(7, 2) + alpha / 2)

    yield inequality(exponent(mu_max - x), -1, strict=True)
    yield inequality(1 / N, N ** exponent(mu_max + slack))
    yield identity(sp.limit(sp.exp(-sp.integrate(1 / t, t)), t, sp.oo), 0)


@claim(
    "exp.mu_choice",
    title="μ = 3.2 and 3.4 are the last tenths below 3.25 and 3.5",
    statement=r"$\mu_{\max}$ is $3.25$ for $\alpha=1/2$ and $3.5$ for $\alpha=1$; the largest "
    r"numbers with one decimal strictly below are $3.2$ and $3.4$.",
    evidence="certified",
    rests_on=["exp.mu_max"],
    after="§5.1",
    wrong=[{"alpha_share": 1}],
)
def working_smoothness(alpha_share: Fraction = samples.HALF) -> Checks:
    for (a, mu), printed in zip(_MU.items(), ("3.25", "3.5"), strict=True):
        limit = 3 + alpha_share * a
        yield equal(limit, Fraction(printed), α=a)
        yield equal(Fraction(math.ceil(10 * limit) - 1, 10), mu, α=a)


@claim(
    "exp.q",
    title="|q| = 0.8246",
    statement=r"$|q| = |(s-1)/s| = 0.8246$ to four decimals.",
    evidence="certified",
    after="§5.1",
    wrong=[{"printed": "0.8247"}],
)
def geometric_ratio(printed: str = "0.8246") -> Checks:
    yield rounds_to(abs(1 - 1 / acb(1.5, -2)), printed)


@claim(
    "exp.masking",
    title="Geometric decay masks the power law up to k ≈ 150",
    statement=r"The geometric part of the coefficients hides the power law up to $k \approx 150$.",
    evidence="sampled",
    rests_on=["exp.f1_decay", "exp.q"],
    note="Loose: the geometric part yields somewhat before 150. The paper gives no criterion; we "
    "take the last k at which a coefficient differs from the power law by more than the law "
    "itself, and read ≈ 150 as between 100 and 200.",
    after="§5.1",
    wrong=[{"about": 50}, {"about": 250}],
)
def masking(about: int = 150) -> Checks:
    for a in samples.PAPER_ALPHAS:
        with working_bits(ctx.prec + 100):  # The product of the two series cancels 18 digits.
            coefficients = enclose_f1_coefficients(400, a)
        ratios = {k: real(coefficients[k] / _power_law(k, a)) for k in range(1, 400)}
        last = max(k for k, ratio in ratios.items() if abs(ratio - 1) > 1)
        yield at_most(abs(last - about), 50, α=a)
        yield f"it ends at k = {last} for α = {a}"


@claim(
    "exp.f1_norms",
    title="‖f₁‖ = 2.44·10⁴ and 7.57·10⁴",
    statement=r"$\|f_1\|_{2,\mu}$ is $2.44 \cdot 10^4$ for $\alpha=1/2$, $\mu=3.2$, and "
    r"$7.57 \cdot 10^4$ for $\alpha=1$, $\mu=3.4$.",
    evidence="sampled",
    rests_on=["exp.f1_quadrature", "exp.mu_choice"],
    note="The infinite series, to 15 digits, with its slow tail summed from an asymptotic form.",
    after="§5.1",
    wrong=[{"printed": ("2.43e4", "7.57e4")}],
)
def f1_norms(printed: tuple[str, str] = ("2.44e4", "7.57e4")) -> Checks:
    for (a, mu), text in zip(_MU.items(), printed, strict=True):
        norm = reference.f1_norm(a, mu, dps=_NORM_DIGITS)
        yield rounds_to(norm, text, α=a)
        yield f"{mp.nstr(norm, 11)} for α = {a}"


@claim(
    "exp.peaks",
    title="The normalised derivatives peak at 8.6·10⁻⁵ and 1.9·10⁻⁴",
    statement=r"For $\alpha=1/2$ the peak of $|\hat{f}_1^{(r)}\sqrt{w}|$ is $8.6 \cdot 10^{-5}$ "
    r"for $r=1$ and $1.9 \cdot 10^{-4}$ for $r=2$.",
    evidence="sampled",
    rests_on=["exp.f1_norms"],
    note="The largest value on a grid of step 1/20 up to t = 20, refined around it.",
    after="§5.1",
    wrong=[{"printed": ("8.5e-5", "1.9e-4")}, {"printed": ("8.6e-5", "2.0e-4")}],
)
def peaks(printed: tuple[str, str] = ("8.6e-5", "1.9e-4")) -> Checks:
    norm = reference.f1_norm(samples.HALF, _MU[samples.HALF], dps=_NORM_DIGITS)
    for order, text in enumerate(printed, start=1):
        peak = _peak(order) / norm
        yield rounds_to(peak, text, r=order)
        yield f"{mp.nstr(peak, 4, min_fixed=0)} for r = {order}"


@claim(
    "exp.exponents",
    title="The exponents of accuracy are 0.53 and 0.22",
    statement=r"For $\mu=3.2$ and $p=s=2$, $(\mu+1/s-1-r)/(\mu+1/s-1/p)$ is $0.53$ for $r=1$ and "
    r"$0.22$ for $r=2$.",
    evidence="certified",
    rests_on=["exp"],
    after="tbl2",
    wrong=[{"mu": Fraction("3.4")}],
)
def exponents(mu: Fraction = Fraction("3.2")) -> Checks:
    for order, printed in ((1, "0.53"), (2, "0.22")):
        setting = samples.Setting(samples.HALF, order, mu, s=2, p=2)
        yield rounds_to(setting.rate / setting.balance, printed, r=order)


def _power_law(k: int, a: Fraction) -> arb:
    constant = ball(a + Fraction(7, 2)).gamma() / arb(-2.5).gamma()
    return constant * power(Fraction(k), -(7 + a) / 2)


def _peak(order: int) -> Real:
    def size(point: Fraction) -> Real:
        return abs(reference.f1_derivative(point, order, samples.HALF, dps=_NORM_DIGITS))

    coarse = max((Fraction(i, 20) for i in range(1, 401)), key=size)
    return max(size(coarse + Fraction(i, 1000)) for i in range(-50, 51))
