"""§5.2: the Post–Widder formula, and the coefficients and norms of F(t) = 1/(t+3)."""

import itertools
from fractions import Fraction

import sympy as sp
from flint import arb
from mpmath import mp

from proofs_checks import reference
from proofs_checks.claim import Checks, claim, undecidable
from proofs_checks.compare import at_most, ball, close, real, rounds_to
from proofs_checks.reference.precision import Real, power
from proofs_checks.support import samples
from proofs_checks.support.quadrature import coefficients_by_quadrature
from proofs_checks.support.symbols import (
    alpha,
    falling,
    j,
    laguerre_coefficient,
    m,
    n,
    normaliser,
    r,
    t,
    x,
)
from proofs_checks.symbolic import Expression, identity, inequality, stays_bounded

_k, _v = sp.symbols("k v", positive=True)

inversion = undecidable(
    "postwidder",
    title="The Post–Widder inversion formula",
    statement=r"If $F$ is the Laplace transform of $f$, then $P_r F(x) = \frac{(-1)^r}{r!} "
    r"(r/x)^{r+1} F^{(r)}(r/x) \to f(x)$ as $r \to \infty$.",
    note="A cited theorem, which needs f continuous at x and of at most exponential growth. It is "
    "checked for the paper's example.",
    rests_on=["postwidder.limit"],
)


@claim(
    "postwidder.transform",
    title="1/(t+3) is the Laplace transform of exp(−3x)",
    statement=r"$\int_0^\infty e^{-tx} e^{-3x} dx = 1/(t+3)$.",
    evidence="symbolic",
    note="By an antiderivative that vanishes at ∞.",
    wrong=[{"decay": -3}],
)
def transform(decay: int = 3) -> Checks:
    remainder = sp.exp(-(t + 3) * x) / (t + 3)  # the integral from x on
    yield identity(-remainder.diff(x), sp.exp(-t * x) * sp.exp(-decay * x))
    yield identity(sp.limit(remainder, x, sp.oo), 0)


@claim(
    "postwidder.derivative",
    title="The derivatives of F",
    statement=r"$F^{(r)}(t) = (-1)^r r!/(t+3)^{r+1}$.",
    evidence="symbolic",
    note="Induction on r from r = 0.",
    wrong=[{"sign": 1}],
)
def derivative(sign: int = -1) -> Checks:
    yield identity(_F_derivative(0, sign), 1 / (t + 3))
    yield identity(_F_derivative(n, sign).diff(t), _F_derivative(n + 1, sign))


@claim(
    "postwidder.closed_form",
    title="The approximants of the example in closed form",
    statement=r"$P_r F(x) = (1+3x/r)^{-(r+1)}$.",
    evidence="symbolic",
    rests_on=["postwidder.derivative"],
    wrong=[{"exponent": r}],
)
def closed_form(exponent: Expression = r + 1) -> Checks:
    value = _F_derivative(r, -1).subs(t + 3, sp.factor(r / x + 3))
    approximant = sp.powsimp((-1) ** r / sp.gamma(r + 1) * (r / x) ** (r + 1) * value)
    yield identity(approximant, sp.factor(1 + 3 * x / r) ** -exponent)


@claim(
    "postwidder.limit",
    title="The approximants tend to exp(−3x), with error of order 1/r",
    statement=r"$(1+3x/r)^{-(r+1)} = e^{-3x}(1 + (9x^2/2-3x)/r + o(1/r))$.",
    evidence="symbolic",
    rests_on=["postwidder.transform", "postwidder.closed_form"],
    note="The paper states the limit; the rate is ours. Both are taken of the logarithm.",
    wrong=[{"original": -x}],
)
def limit(original: Expression = -3 * x) -> Checks:
    logarithm = -(1 / t + 1) * sp.log(1 + 3 * x * t)  # t = 1/r
    yield identity(sp.limit(logarithm, t, 0), original)
    yield identity(sp.limit((logarithm + 3 * x) / t, t, 0), 9 * x**2 / 2 - 3 * x)


@claim(
    "exp.laplace",
    title="The Laplace transform of t^α·Lₖ",
    statement=r"$\int_0^\infty e^{-pt} t^\alpha L_k^{(\alpha)}(t)\,dt = "
    r"\frac{\Gamma(k+\alpha+1)}{k!} \frac{(p-1)^k}{p^{k+\alpha+1}}$.",
    evidence="symbolic",
    note="Euler's integral of term j of the explicit sum is term j of the binomial expansion of "
    "the right side.",
    after="postwidder",
    wrong=[{"exponent_shift": -1}, {"sign": 1}],
)
def laplace_identity(exponent_shift: int = 0, sign: int = -1) -> Checks:
    p, k = sp.Symbol("p", positive=True), j + m
    integral = laguerre_coefficient(k, j, alpha) * sp.gamma(j + alpha + 1) / p ** (j + alpha + 1)
    binomial_term = falling(k, j) / sp.gamma(j + 1) * sign**j * p ** (k - j)
    scale = falling(k + alpha, alpha) / p ** (k + alpha + 1 + exponent_shift)
    yield identity(integral, scale * binomial_term)


@claim(
    "exp.F_integral",
    title="The coefficients of F as an integral with a positive integrand",
    statement=r"$\langle F, \ell_k \rangle = \sqrt{\Gamma(k+\alpha+1)/k!} \int_0^\infty e^{-3v} "
    r"v^k (1+v)^{-(k+\alpha+1)} dv$.",
    evidence="symbolic",
    rests_on=["postwidder.transform", "exp.laplace"],
    note="Write F as a Laplace integral and exchange the integrals, which converge absolutely; "
    "the inner one has p = 1 + v.",
    after="postwidder",
    wrong=[{"p": 2 + _v}],
)
def F_integral(p: Expression = 1 + _v) -> Checks:
    yield identity(sp.exp(-(t + 3) * _v) * sp.exp(-t), sp.exp(-3 * _v) * sp.exp(-p * t))
    inner = normaliser(m, alpha) * falling(m + alpha, alpha) * (p - 1) ** m / p ** (m + alpha + 1)
    printed = sp.sqrt(falling(m + alpha, alpha)) * _v**m * (1 + _v) ** -(m + alpha + 1)
    yield identity(inner, printed)


@claim(
    "exp.F_quadrature",
    title="The integral formula agrees with direct quadrature",
    statement=r"$\int_0^\infty F \ell_k w\,dt = \sqrt{k!\,\Gamma(k+\alpha+1)}\; U(k+1, 1-\alpha, "
    r"3)$, which is the paper's integral written with Tricomi's function.",
    evidence="sampled",
    rests_on=["exp.F_integral"],
    after="postwidder",
    wrong=[{"pole": 2}],
)
def F_quadrature(pole: int = 3) -> Checks:
    degrees = (0, 1, 2, 7, 20)
    for a in (*samples.PAPER_ALPHAS, Fraction(7, 3)):
        # exp(−t) falls only while |arg t| < π/2.
        integrals = coefficients_by_quadrature(lambda t: 1 / (t + pole), degrees, a, strip=0.9)
        for k, integral in zip(degrees, integrals, strict=True):
            yield close(integral, reference.F_coefficient(k, a, dps=mp.dps), α=a, k=k)


@claim(
    "exp.F_decay",
    title="The coefficients of F fall like k^(α/2)·exp(−2√(3k))",
    statement=r"$\langle F, \ell_k \rangle \asymp k^{\alpha/2} e^{-2\sqrt{3k}}$.",
    evidence="symbolic",
    rests_on=["exp.F_integral", "exp.F_upper_bound"],
    note="At α = 1/2 the printed law, divided by a proved upper bound on the coefficients, grows "
    "like √k. The ratios shown are those of the coefficients to the law. That F lies in every "
    "class is unaffected.",
    after="postwidder",
    correction="exp.F_decay_corrected",
    repair={"alpha_share": Fraction(0), "offset": Fraction(-1, 4)},
)
def printed_decay(alpha_share: Fraction = samples.HALF, offset: Fraction = Fraction(0)) -> Checks:
    law = _k ** sp.Rational(alpha_share / 2 + offset) * sp.exp(-2 * sp.sqrt(3 * _k))
    upper = _k ** sp.Rational(1, 4) * _integral_bound()  # √(Γ(k+3/2)/k!) ~ k^(1/4)
    _, quotient = sp.powsimp(law / upper).as_independent(_k)
    yield stays_bounded(quotient, _k, α=samples.HALF, quantity="printed law / upper bound")
    for a in samples.PAPER_ALPHAS:
        early, late = (_ratio_to_law(k, a, alpha_share * a + offset) for k in (100, 10_000))
        yield f"ratio {mp.nstr(early, 3)} at k = 100 and {mp.nstr(late, 3)} at 10⁴ for α = {a}"


@claim(
    "exp.F_decay_corrected",
    title="The coefficients of F fall like k^(−1/4)·exp(−2√(3k))",
    statement=r"$\langle F, \ell_k \rangle \sim \sqrt{\pi}\,e^{3/2}\,3^{\alpha/2-1/4} k^{-1/4} "
    r"e^{-2\sqrt{3k}}$.",
    evidence="sampled",
    rests_on=["exp.F_integral", "exp.F_saddle"],
    note="The next term of Laplace's method is of order 1/√k, so the ratio is held to 1 within "
    "k^(−1/3) at k = 1,000, 4,000 and 16,000. That fixes the constant to a few per cent only; its "
    "exact form comes from the algebra of the method.",
    after="postwidder",
    origin="ours",
    wrong=[{"exponent": Fraction(-1, 5)}, {"exponential": 1}],
)
def true_decay(exponent: Fraction = Fraction(-1, 4), exponential: float = 1.5) -> Checks:
    for a, k in itertools.product(samples.PAPER_ALPHAS, (1000, 4000, 16_000)):
        constant = mp.sqrt(mp.pi) * mp.exp(exponential) * 3 ** real(a / 2 - Fraction(1, 4))
        ratio = _ratio_to_law(k, a, exponent) / constant
        yield at_most(abs(ratio - 1), 1 / mp.cbrt(k), α=a, k=k)


@claim(
    "exp.F_saddle",
    title="Laplace's method gives the power k^(−1/4)",
    statement=r"$3v+k/v$ is least at $v_0 = \sqrt{k/3}$, where it is $2\sqrt{3k}$. The factors "
    r"$k^{\alpha/2}$, $v_0^{-\alpha-1}$, $e^{k/(2v_0^2)}$ and the width of the peak multiply to "
    r"$\sqrt{\pi}\,e^{3/2}\,3^{\alpha/2-1/4} k^{-1/4}$.",
    evidence="symbolic",
    rests_on=["exp.F_integral"],
    note="The algebra of the leading term, from k·log(1 + 1/v) = k/v − k/(2v²) + …. The printed "
    "law keeps only the first factor.",
    after="postwidder",
    origin="ours",
    wrong=[{"exponent": alpha / 2}],
)
def saddle(exponent: Expression = -sp.S.One / 4) -> Checks:
    phase, centre = 3 * _v + _k / _v, sp.sqrt(_k / 3)
    yield identity(phase.diff(_v).subs(_v, centre), 0)
    yield identity(phase.subs(_v, centre), 2 * sp.sqrt(3 * _k))
    width = sp.sqrt(2 * sp.pi / phase.diff(_v, 2).subs(_v, centre))
    product = _k ** (alpha / 2) * centre ** -(alpha + 1) * sp.exp(_k / (2 * centre**2)) * width
    constant = sp.sqrt(sp.pi) * sp.exp(sp.Rational(3, 2)) * 3 ** (alpha / 2 - sp.Rational(1, 4))
    yield identity(product, constant * _k**exponent)


@claim(
    "exp.F_upper_bound",
    title="An upper bound that rules out the printed law",
    statement=r"$v/(1+v) \le e^{-1/(1+v)}$, so the integral is at most $2e^3 (3/k)^{\alpha/2} "
    r"K_\alpha(2\sqrt{3k})$. For $\alpha=1/2$ that is $O(k^{-1/2} e^{-2\sqrt{3k}})$, where the "
    r"printed law needs the order $e^{-2\sqrt{3k}}$.",
    evidence="symbolic",
    rests_on=["exp.F_integral"],
    note="The logarithm of the ratio of the two sides rises to 0. With u = 1 + v the bound is the "
    "integral of u^(−α−1)·exp(3 − 3u − k/u) over u > 0, a Bessel function, which "
    "is also held against the coefficients themselves.",
    after="postwidder",
    origin="ours",
    wrong=[{"exponent": -1}, {"factor": Fraction(1, 4)}],
)
def upper_bound(exponent: Expression = -sp.S.Half, factor: Fraction = Fraction(2)) -> Checks:
    logarithm = sp.log(_v / (1 + _v)) + 1 / (1 + _v)
    yield inequality(0, logarithm.diff(_v))
    yield identity(sp.limit(logarithm, _v, sp.oo), 0)
    yield stays_bounded(_integral_bound() / (_k**exponent * sp.exp(-2 * sp.sqrt(3 * _k))), _k)
    for a, k in itertools.product(samples.PAPER_ALPHAS, (1, 30, 1000)):
        integral = arb.fac_ui(k) * arb(3).hypgeom_u(k + 1, ball(1 - a))
        scale = ball(factor) * arb(3).exp() * power(Fraction(3, k), a / 2)
        yield at_most(integral, scale * arb(12 * k).sqrt().bessel_k(ball(a)), α=a, k=k)


@claim(
    "exp.F_all_classes",
    title="F lies in every class W₂^μ",
    statement=r"$k^\lambda e^{-2\sqrt{3k}} \to 0$ for every $\lambda$, so the coefficients of $F$ "
    r"fall faster than any power.",
    evidence="symbolic",
    rests_on=["exp.F_upper_bound"],
    note="The logarithm, divided by √k, has a negative limit whatever λ is. Since K_α(z) = O(e⁻ᶻ), "
    "the upper bound on a coefficient is of this form for every α.",
    after="postwidder",
    wrong=[{"decay": sp.log(_k)}],
)
def all_classes(decay: Expression = (3 * _k) ** sp.S.Half) -> Checks:
    slope = sp.limit((x * sp.log(_k) - 2 * decay) / sp.sqrt(_k), _k, sp.oo)
    yield inequality(slope, 0, strict=True)


@claim(
    "exp.F_norms",
    title="‖F‖ = 1.76 and 2.04",
    statement=r"$\|F\|_{2,4}$ is $1.76$ for $\alpha=1/2$ and $2.04$ for $\alpha=1$.",
    evidence="sampled",
    rests_on=["exp.F_quadrature", "exp.F_all_classes"],
    note="The infinite series, to 15 digits.",
    after="postwidder",
    wrong=[{"mu": 3}],
)
def F_norms(mu: int = 4) -> Checks:
    for a, printed in zip(samples.PAPER_ALPHAS, ("1.76", "2.04"), strict=True):
        norm = reference.F_norm(a, mu, dps=15)
        yield rounds_to(norm, printed, α=a)
        yield f"{mp.nstr(norm, 13)} for α = {a}"


def _F_derivative(order: Expression, sign: int) -> Expression:
    return sign**order * sp.gamma(order + 1) / (t + 3) ** (order + 1)


def _integral_bound() -> Expression:
    """k^(−α/2)·K_α(2√(3k)) at α = 1/2, where K is elementary."""
    z = 2 * sp.sqrt(3 * _k)
    return _k ** -sp.Rational(1, 4) * sp.sqrt(sp.pi / (2 * z)) * sp.exp(-z)


def _ratio_to_law(k: int, a: Fraction, exponent: Fraction) -> Real:
    """⟨F, ℓ_k⟩ over k^exponent·exp(−2√(3k))."""
    law = mp.mpf(k) ** real(exponent) * mp.exp(-2 * mp.sqrt(3 * k))
    return reference.F_coefficient(k, a, dps=mp.dps) / law
