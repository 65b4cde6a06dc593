"""§5.2: the Post–Widder formula, and the coefficients and norms of F(t) = 1/(t+3)."""

import itertools
from fractions import Fraction

import sympy as sp
from flint import arb
from mpmath import mp

from proofs_checks import reference
from proofs_checks.claim import Checks, claim, undecidable
from proofs_checks.compare import at_most, ball, real, rounds_to
from proofs_checks.reference.precision import Real, power, working_digits
from proofs_checks.support import samples
from proofs_checks.support.symbols import alpha, n, r, slack, t, x
from proofs_checks.symbolic import Expression, identity, inequality, stays_bounded

_k, _v, _z = sp.symbols("k v z", positive=True)
_index = sp.Symbol("k", integer=True, positive=True)
_DECAY = sp.exp(-2 * sp.sqrt(3 * _k))

inversion = undecidable(
    "postwidder",
    title="The Post–Widder inversion formula",
    statement=r"If $F$ is the Laplace transform of $f$, then $P_r F(x) = \frac{(-1)^r}{r!} "
    r"(r/x)^{r+1} F^{(r)}(r/x) \to f(x)$ as $r \to \infty$.",
    note="The paper cites it. It needs a condition that the paper leaves out, such as f "
    "continuous at x and of exponential order. postwidder.limit checks it for the example.",
    kind="citation",
)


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
    rests_on=["postwidder.closed_form"],
    note="The paper states the limit; the rate is ours. Both are taken of the logarithm.",
    wrong=[{"original": -x}],
)
def limit(original: Expression = -3 * x) -> Checks:
    logarithm = -(1 / t + 1) * sp.log(1 + 3 * x * t)  # t = 1/r
    yield identity(sp.limit(logarithm, t, 0), original)
    yield identity(sp.limit((logarithm + 3 * x) / t, t, 0), 9 * x**2 / 2 - 3 * x)


@claim(
    "exp.F_decay",
    title="The coefficients of F fall like k^(α/2)·exp(−2√(3k))",
    statement=r"$\langle F, \ell_k \rangle \asymp k^{\alpha/2} e^{-2\sqrt{3k}}$.",
    evidence="symbolic",
    rests_on=["exp.F_order"],
    objection=r"The law keeps the normalising factor $k^{\alpha/2}$, but Laplace's method also "
    r"gives the factor $(1+v)^{-\alpha-1}$ at the peak $v=\sqrt{k/3}$, and the width of that peak. "
    r"That $F$ lies in every class is unaffected, but the ratio of its coefficients to the law "
    "tends to $0$.",
    note="For every α the printed law, divided by a proved upper bound on the coefficients, grows "
    "like k^(α/2+1/4).",
    after="postwidder",
    correction="exp.F_decay_corrected",
    repair={"alpha_share": Fraction(0), "offset": Fraction(-1, 4)},
)
def printed_decay(alpha_share: Fraction = samples.HALF, offset: Fraction = Fraction(0)) -> Checks:
    for a in samples.PAPER_ALPHAS:
        exponent = alpha_share * a + offset
        law = _index ** sp.Rational(exponent) * sp.exp(-2 * sp.sqrt(3 * _index))
        quotient = sp.powsimp(law / _upper_bound(_index, sp.Rational(a)))
        yield stays_bounded(quotient, _index, α=a, quantity="law / upper bound")
        early, late = (_ratio_to_law(k, a, exponent) for k in (100, 10_000))
        values = f"{mp.nstr(early, 3)} at k = 100 and {mp.nstr(late, 3)} at k = 10,000"
        yield f"for α = {a} the ratio is {values}"


@claim(
    "exp.F_decay_corrected",
    title="The coefficients of F fall like k^(−1/4)·exp(−2√(3k))",
    statement=r"$\langle F, \ell_k \rangle \sim \sqrt{\pi}\,e^{3/2}\,3^{\alpha/2-1/4} k^{-1/4} "
    r"e^{-2\sqrt{3k}}$.",
    evidence="sampled",
    rests_on=["exp.F_integral", "exp.F_saddle", "exp.F_order"],
    note="The order, without its constant, is exp.F_decay_order. The next term of "
    "Laplace's method is of order 1/√k, so the ratio is held to 1 within k^(−1/3) at k = 1,000, "
    "4,000 and 16,000. That fixes the constant to a few per cent only; its exact form comes "
    "from the algebra of the method.",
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
    title="The leading factors of Laplace's method multiply to the power k^(−1/4)",
    statement=r"$3v+k/v$ is least at $v_0 = \sqrt{k/3}$, where it is $2\sqrt{3k}$. The factors "
    r"$k^{\alpha/2}$, $v_0^{-\alpha-1}$, $e^{k/(2v_0^2)}$ and the width of the peak multiply to "
    r"$\sqrt{\pi}\,e^{3/2}\,3^{\alpha/2-1/4} k^{-1/4}$.",
    evidence="symbolic",
    note="Only the algebra of the leading term, from k·log(1 + 1/v) = k/v − k/(2v²) + …; "
    "the remainder of the method is not bounded. The printed law keeps only the first factor.",
    after="postwidder",
    origin="ours",
    wrong=[{"exponent": alpha / 2}],
)
def saddle(exponent: Expression = -sp.S.One / 4) -> Checks:
    phase, centre = 3 * _v + _k / _v, sp.sqrt(_k / 3)
    yield identity(phase.diff(_v).subs(_v, centre), 0)
    yield inequality(0, phase.diff(_v, 2), strict=True)
    yield identity(phase.subs(_v, centre), 2 * sp.sqrt(3 * _k))
    width = sp.sqrt(2 * sp.pi / phase.diff(_v, 2).subs(_v, centre))
    product = _k ** (alpha / 2) * centre ** -(alpha + 1) * sp.exp(_k / (2 * centre**2)) * width
    constant = sp.sqrt(sp.pi) * sp.exp(sp.Rational(3, 2)) * 3 ** (alpha / 2 - sp.Rational(1, 4))
    yield identity(product, constant * _k**exponent)


@claim(
    "exp.F_upper_bound",
    title="The integral for the coefficients of F is below a Bessel function",
    statement=r"For $k \ge 1$ and $\alpha \ge 0$, $\int_0^\infty e^{-3v} v^k "
    r"(1+v)^{-(k+\alpha+1)} dv \le 2e^3 (3/k)^{\alpha/2} K_\alpha(2\sqrt{3k})$, where "
    r"$K_\alpha(z) = \int_0^\infty e^{-z\cosh y} \cosh \alpha y\,dy$.",
    evidence="symbolic",
    note="log(v/(1+v)) + 1/(1+v) rises to 0, so v/(1+v) ≤ exp(−1/(1+v)). That bounds the integrand "
    "by a positive function of u = 1 + v, which is integrated over all u > 0. Put "
    "u = √(k/3)·exp(−y), and add the integrands at y and −y.",
    after="postwidder",
    origin="ours",
    wrong=[{"factor": Fraction("0.43")}, {"exponent": alpha}],
)
def upper_bound(factor: Fraction = Fraction(2), exponent: Expression = alpha / 2) -> Checks:
    logarithm = sp.log(_v / (1 + _v)) + 1 / (1 + _v)
    yield inequality(0, logarithm.diff(_v))
    yield identity(sp.limit(logarithm, _v, sp.oo), 0)

    def majorant(u: Expression) -> Expression:
        return u ** -(alpha + 1) * sp.exp(3 - 3 * u - _k / u)

    integrand = sp.exp(-3 * _v) * _v**_k * (1 + _v) ** -(_k + alpha + 1)
    yield identity(sp.expand_log(sp.log(integrand / majorant(1 + _v))), _k * logarithm)
    # x stands for exp(y), and |du/dy| = u.
    both_halves = sum(u * majorant(u) for u in (sp.sqrt(_k / 3) / x, sp.sqrt(_k / 3) * x))
    bessel = sp.exp(-2 * sp.sqrt(3 * _k) * (x + 1 / x) / 2) * (x**alpha + x**-alpha) / 2
    yield identity(both_halves, sp.Rational(factor) * sp.exp(3) * (3 / _k) ** exponent * bessel)


@claim(
    "exp.F_bound_values",
    title="That bound holds at eight pairs of α and k",
    statement=r"The integral is at most $2e^3 (3/k)^{\alpha/2} K_\alpha(2\sqrt{3k})$ for "
    r"$\alpha = 1/2, 1$ and $k = 1, 30, 1000, 20000$.",
    evidence="certified",
    note="The integral is k!·U(k+1, 1−α, 3), and K is Arb's.",
    after="postwidder",
    origin="ours",
    wrong=[{"factor": Fraction("0.43")}],
)
def bound_values(factor: Fraction = Fraction(2)) -> Checks:
    for a, k in itertools.product(samples.PAPER_ALPHAS, (1, 30, 1000, 20_000)):
        with working_digits(70):  # At far more digits, Arb is slow to find U.
            integral = arb.fac_ui(k) * arb(3).hypgeom_u(k + 1, ball(1 - a))
        scale = ball(factor) * arb(3).exp() * power(Fraction(3, k), a / 2)
        bound = scale * arb(12 * k).sqrt().bessel_k(ball(a))
        yield at_most(integral, bound, α=a, k=k)


@claim(
    "exp.F_order",
    title="The coefficients of F are O(k^(−1/4)·exp(−2√(3k))) for every α",
    statement=r"$K_\alpha(z) \le \sqrt{\pi/(2z)}\,e^{\alpha^2/(2z)-z}$ and "
    r"$\Gamma(k+\alpha+1)/k! \le c\,k^\alpha$, so $0 < \langle F, \ell_k \rangle \le c\,k^{-1/4} "
    r"e^{-2\sqrt{3k}}$ for $k \ge 1$.",
    evidence="symbolic",
    rests_on=["lemma_scale.factorial", "exp.F_integral", "exp.F_upper_bound"],
    note="cosh y − 1 − y²/2 is convex, and level at its zero y = 0. So K is at most half "
    "the integral of exp(αy − z − zy²/2) over the line, which is Gauss's. The quotient of gamma "
    "functions is the mean of t^α against tᵏe⁻ᵗ/k!. For an integer n > α, Jensen's inequality "
    "bounds it by ((k+n)!/k!)^(α/n) ≤ (k+n)^α.",
    after="postwidder",
    origin="ours",
    wrong=[{"exponent": -sp.S.One / 3}],
)
def upper_order(exponent: Expression = -sp.S.One / 4) -> Checks:
    y = sp.Symbol("y", real=True)
    excess = sp.cosh(y) - 1 - y**2 / 2
    yield identity(excess.subs(y, 0), 0)
    yield identity(excess.diff(y).subs(y, 0), 0)
    yield inequality(0, sp.factor(excess.diff(y, 2).rewrite(sp.exp).subs(sp.exp(y), x)))
    height = alpha**2 / (2 * _z) - _z
    yield identity(alpha * y - _z - _z * y**2 / 2, height - _z * (y - alpha / _z) ** 2 / 2)
    gauss = sp.sqrt(sp.pi / (2 * _z)) * sp.erf(sp.sqrt(_z / 2) * y)  # the integral from 0 to y
    yield identity(gauss.diff(y), sp.exp(-_z * y**2 / 2))
    bessel = (sp.limit(gauss, y, sp.oo) * sp.exp(height)).subs(_z, 2 * sp.sqrt(3 * _k))
    yield inequality((t ** (1 / (1 + slack))).diff(t, 2), 0)  # The power is α/n.
    yield inequality(_index + n, (1 + n) * _index)
    product = _k ** (alpha / 2) * 2 * sp.exp(3) * (3 / _k) ** (alpha / 2) * bessel
    yield identity(product, _upper_bound(_k, alpha))
    order = _index**exponent * sp.exp(-2 * sp.sqrt(3 * _index))
    yield stays_bounded(sp.powsimp(_upper_bound(_index, alpha) / order), _index)


@claim(
    "exp.F_all_classes",
    title="F lies in every class W₂^μ",
    statement=r"For every $\mu>0$ and $\alpha \ge 0$ the terms $k^{2\mu} \langle F, \ell_k "
    r"\rangle^2$ are $O(k^{-2})$, so $\|F\|_{2,\mu}$ is finite.",
    evidence="symbolic",
    rests_on=["exp.F_order", "lemma_BoundT1.tail"],
    note="k² times the bound on a term falls from k = (2μ+3/2)²/12 on, and so is bounded.",
    after="postwidder",
    wrong=[{"decay": _k**-2}],
)
def all_classes(decay: Expression = _DECAY) -> Checks:
    smoothness = sp.Symbol("μ", positive=True)
    scaled_term = _k**2 * _k ** (2 * smoothness) * (_k ** -sp.Rational(1, 4) * decay) ** 2
    growth = sp.expand(_k * sp.expand_log(sp.log(scaled_term)).diff(_k))
    start = (2 * smoothness + 3 * sp.S.Half) ** 2 / 12
    yield inequality(growth.subs(_k, start * (1 + slack) ** 2), 0)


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


def _upper_bound(k: Expression, a: Expression) -> Expression:
    """The bound of exp.F_order on ⟨F, ℓ_k⟩, with k^(α/2) for the normalising factor."""
    z = 2 * sp.sqrt(3 * k)
    return sp.exp(3) * 3 ** (a / 2) * sp.sqrt(2 * sp.pi / z) * sp.exp(a**2 / (2 * z) - z)


def _ratio_to_law(k: int, a: Fraction, exponent: Fraction) -> Real:
    """⟨F, ℓ_k⟩ over k^exponent·exp(−2√(3k))."""
    law = mp.mpf(k) ** real(exponent) * mp.exp(-2 * mp.sqrt(3 * k))
    return reference.F_coefficient(k, a, dps=mp.dps) / law
