"""Ours, not the paper's: the steps of the proof of U_k, which docs/bounds.md joins.

Throughout, m = k − r, β = α + r and u = t^(−r/2)φ_m^β, so that |g_k| = √(k!/m!)·|u| by (1.8).
The steps allow r = 0, for |φ_k| ≤ 1.
"""

import itertools
from fractions import Fraction

import sympy as sp
from flint import fmpq, fmpq_poly

from proofs_checks.claim import Checks, claim
from proofs_checks.compare import equal
from proofs_checks.support import samples
from proofs_checks.support.symbols import (
    alpha,
    j,
    laguerre_coefficient,
    m,
    n,
    normaliser,
    slack,
    t,
    x,
)
from proofs_checks.symbolic import Expression, identity, inequality

r = sp.Symbol("r", integer=True, nonnegative=True)
_beta, _gamma = alpha + r, alpha * (alpha + 2 * r)
_kappa = m + (_beta + 1) / 2
_Q = _kappa - t / 4 - _gamma / (4 * t)
_H = (2 * r + 1) * _kappa * t - (r + 1) * t**2 / 2 - r * _gamma / 2


@claim(
    "lemma_scale.equation",
    title="The differential equation of a weighted derivative",
    statement=r"$u = t^{-r/2}\varphi_m^{(\beta)}$ solves $t u'' + (r+1)u' + Qu = 0$, where "
    r"$Q = \kappa - t/4 - \gamma/(4t)$, $\kappa = m + (\beta+1)/2$ and "
    r"$\gamma = \alpha(\alpha+2r)$; and $Q(2\kappa) > 0$.",
    evidence="symbolic",
    origin="ours",
    rests_on=["prelim.polynomials"],
    note="Laguerre's equation is checked power by power on the explicit sum, then substituted.",
    wrong=[{"friction": r}],
)
def differential_equation(friction: Expression = r + 1) -> Checks:
    low, high = (laguerre_coefficient(j + 1 + n, power, _beta) for power in (j, j + 1))
    yield identity(sp.gammasimp(high / low), -(n + 1) / ((j + 1) * (j + _beta + 1)))
    L, weight = sp.Function("L")(t), t ** (alpha / 2) * sp.exp(-t / 2)
    u = weight * L
    left = (t * u.diff(t, 2) + friction * u.diff(t) + _Q * u) / weight
    laguerre = t * L.diff(t, 2) + (_beta + 1 - t) * L.diff(t) + m * L
    yield identity(_with_free_derivatives(left - laguerre, L), 0)
    yield inequality(0, sp.expand(sp.cancel(8 * _kappa * _Q.subs(t, 2 * _kappa))), strict=True)


@claim(
    "lemma_scale.turning_point",
    title="Q is negative below its zero t₋, and t₋ ≥ γ/(4κ)",
    statement=r"$Q = (t-t_-)(t_+-t)/(4t)$ with $t_\pm = 2\kappa \pm \sqrt{4\kappa^2-\gamma}$, so "
    r"$Q<0$ on $(0, t_-)$; and $t_- = \gamma/t_+ \ge \gamma/(4\kappa)$.",
    evidence="symbolic",
    origin="ours",
    wrong=[{"divisor": 2}],
)
def turning_point(divisor: int = 4) -> Checks:
    root = sp.sqrt(sp.expand(4 * _kappa**2 - _gamma))
    yield inequality(0, root, strict=True)
    yield identity(_Q, (t - (2 * _kappa - root)) * (2 * _kappa + root - t) / (4 * t))
    # So any 0 ≤ t₋ < t₊ will do, with 4κ their sum and γ their product.
    low, high = slack, slack + x
    yield inequality(low * high / (divisor * (low + high) / 4), low)
    low, high = t + x, t + x + slack
    yield inequality((t - low) * (high - t) / (4 * t), 0, strict=True)


@claim(
    "lemma_scale.first_peak",
    title="u is still rising at t₋, so Q is positive at its first peak t₁",
    statement=r"For $\alpha>0$, $t^{r+1}u'$ starts at $0$ and has the derivative $-t^r Q u$, which "
    r"is positive while $Q<0<u$; so $u'(t_-)>0$ and $t_1>t_-$. For $\alpha=0$, $Q(0)>0$ and "
    r"$u'(0)<0<u(0)$, so $t_1=t_-=0$.",
    evidence="symbolic",
    origin="ours",
    rests_on=["lemma_scale.equation", "lemma_scale.turning_point"],
    note="u is t^(α/2) times a smooth function v with v(0) > 0. It cannot vanish while it rises. "
    "Sonin's function divides by Q, which is why t₁ = t₋ would not do for α > 0.",
    wrong=[{"exponent": r}],
)
def first_peak(exponent: Expression = r + 1) -> Checks:
    u, Q = sp.Function("u")(t), sp.Function("Q")(t)
    slope = (t**exponent * u.diff(t)).diff(t)
    slope = slope.subs(u.diff(t, 2), -((r + 1) * u.diff(t) + Q * u) / t)
    yield identity(_with_free_derivatives(slope + t**r * Q * u, u, Q), 0)
    v, dv = sp.symbols("v v′", real=True)  # and α = x > 0
    flux = t**exponent * ((t ** (x / 2)).diff(t) * v + t ** (x / 2) * dv)
    yield identity(flux, t ** (r + x / 2) * (x * v / 2 + t * dv))
    yield identity(sp.limit(t ** (r + x / 2), t, 0), 0)
    yield inequality(0, _Q.subs(alpha, 0).subs(t, 0), strict=True)
    at_zero, linear = (laguerre_coefficient(x, power, r) for power in (0, 1))
    yield inequality(sp.gammasimp(linear / at_zero).subs(x, m) - sp.S.Half, 0, strict=True)


@claim(
    "lemma_scale.sonin",
    title="Sonin's function S has the slope −H·u′²/(tQ²), and H(2κ) ≥ 0",
    statement=r"Where $Q>0$, $S = u^2 + t u'^2/Q$ has $S' = -H u'^2/(tQ^2)$. Here "
    r"$H = t((2r+1)Q + tQ') = (2r+1)\kappa t - (r+1)t^2/2 - r\gamma/2$ has the upper root "
    r"$T = ((2r+1)\kappa + \sqrt{(2r+1)^2\kappa^2 - r(r+1)\gamma})/(r+1)$, and "
    r"$H(2\kappa) = r(4\kappa^2-\gamma)/2 \ge 0$.",
    evidence="symbolic",
    origin="ours",
    rests_on=["lemma_scale.equation"],
    note="At a zero of Q, H has the sign of Q′; so the concave H is positive between t₋ and T < "
    "t₊.",
    wrong=[{"H": _H + r * _gamma}],
)
def sonin_function(H: Expression = _H) -> Checks:
    u, Q = sp.Function("u")(t), sp.Function("Q", positive=True)(t)
    slope = (u**2 + t * u.diff(t) ** 2 / Q).diff(t)
    slope = slope.subs(u.diff(t, 2), -((r + 1) * u.diff(t) + Q * u) / t)
    expected = -((2 * r + 1) * Q + t * Q.diff(t)) * u.diff(t) ** 2 / Q**2
    yield identity(_with_free_derivatives(slope - expected, u, Q), 0)
    yield identity(t * ((2 * r + 1) * _Q + t * _Q.diff(t)), H)
    middle = (2 * r + 1) * _kappa
    T = (middle + sp.sqrt(sp.expand(middle**2 - r * (r + 1) * _gamma))) / (r + 1)
    yield identity(sp.expand((r + 1) ** 2 * sp.together(H.subs(t, T))), 0)
    yield identity(H.subs(t, 2 * _kappa), r * (4 * _kappa**2 - _gamma) / 2)
    yield inequality(0, sp.expand(4 * _kappa**2 - _gamma), strict=True)


@claim(
    "lemma_scale.first_lobe",
    title="The height of the first lobe",
    statement=r"Before its first zero, $e^{-t/2}L_m^{(\beta)}(t)/L_m^{(\beta)}(0) \le "
    r"e^{-At-\sigma t^2/2}$ with $A = \kappa/(\beta+1)$ and $\sigma = m(m+\beta+1)/((\beta+1)^2"
    r"(\beta+2))$; times $t^{\alpha/2}$, this peaks at "
    r"$\tau = \alpha/(A+\sqrt{A^2+2\alpha\sigma})$.",
    evidence="symbolic",
    origin="ours",
    note="An orthogonal polynomial has positive zeros xᵢ only, so this one is Π(1 − t/xᵢ). "
    "Their first two power sums come from its coefficients, and log(1 − y) + y + y²/2 starts at "
    "0 and falls. The logarithm of the bound is concave, and level at τ.",
    rests_on=["prelim.orthogonality"],
    wrong=[{"last_factor": _beta + 1}],
)
def first_lobe(last_factor: Expression = _beta + 2) -> Checks:
    def coefficient(power: int) -> Expression:
        ratio = laguerre_coefficient(x, power, _beta) / laguerre_coefficient(x, 0, _beta)
        return sp.gammasimp(ratio).subs(x, m)

    yield identity(sp.Rational(1, 2) - coefficient(1), _kappa / (_beta + 1))
    sigma = m * (m + _beta + 1) / ((_beta + 1) ** 2 * last_factor)
    yield identity(coefficient(1) ** 2 - 2 * coefficient(2), sigma)
    yield inequality(sp.factor((sp.log(1 - t) + t + t**2 / 2).diff(t).subs(t, x / (1 + x))), 0)
    A, any_sigma = x, slack
    tau = alpha / (A + sp.sqrt(A**2 + 2 * alpha * any_sigma))
    yield inequality((alpha * sp.log(t) / 2 - A * t - any_sigma * t**2 / 2).diff(t, 2), 0)
    yield identity(A * tau + any_sigma * tau**2, alpha / 2)


@claim(
    "lemma_scale.energy",
    title="∫φ²/t = 1/β and ∫tφ′² = (2m+1)/4",
    statement=r"For $\varphi = \varphi_m^{(\beta)}$, $\int_0^\infty t\varphi'^2 dt = (2m+1)/4$; "
    r"and $\int_0^\infty \varphi^2/t\,dt = 1/\beta$ if $\beta>0$.",
    evidence="symbolic",
    origin="ours",
    rests_on=["prelim.orthogonality", "lemma_scale.equation"],
    note="Lₘ with parameter β − 1 is Lₘ − Lₘ₋₁ with parameter β, power by power; a power "
    "that is absent has the factor 1/Γ(0) = 0. With orthogonality that gives ∫φ²/t by induction "
    "on m, and ∫tφ² = 2κ. Then integrate φ times its differential equation by parts.",
    wrong=[{"shift": 2}],
)
def energy(shift: int = 1) -> Checks:
    def squared_norm(degree: Expression, parameter: Expression) -> Expression:
        return sp.gamma(degree + parameter + 1) / sp.gamma(degree + 1)

    lowered, whole, previous = (
        laguerre_coefficient(j + n + step, j, x + lift) for step, lift in ((0, -1), (0, 0), (-1, 0))
    )
    yield identity(sp.gammasimp(lowered / whole) + sp.gammasimp(previous / whole), 1)  # β = x
    yield identity(squared_norm(0, x - 1), squared_norm(0, x) / x)
    added = squared_norm(m + 1, x) - squared_norm(m, x)
    yield identity(added / x, squared_norm(m + 1, x - 1))
    first_moment = (squared_norm(m, x + 1) + squared_norm(m - 1, x + 1)) / squared_norm(m, x)
    yield identity(sp.gammasimp(first_moment).subs(x, _beta), 2 * _kappa)
    u, potential = sp.Function("u")(t), _kappa - t / 4 - _beta**2 / (4 * t)
    phi = t ** (r / 2) * u
    left = ((t * phi.diff(t)).diff(t) + potential * phi) / t ** (r / 2)
    right = t * u.diff(t, 2) + (r + 1) * u.diff(t) + _Q * u
    yield identity(_with_free_derivatives(left - right, u), 0)
    for beta, last_term in ((x, x**2 / (4 * x)), (sp.S.Zero, 0)):
        kappa = m + (beta + 1) / 2
        yield identity(kappa - 2 * kappa / 4 - last_term, (2 * m + shift) / 4)


@claim(
    "lemma_scale.energy_values",
    title="Those two integrals for m ≤ 12, from the explicit sum",
    statement=r"Termwise integration gives the same values $1/\beta$ and $(2m+1)/4$ "
    f"for m ≤ 12 and β = {', '.join(str(a + 1) for a in samples.WIDE_ALPHAS)}.",
    evidence="certified",
    origin="ours",
    rests_on=["prelim.polynomials"],
    note="In exact fractions.",
    wrong=[{"shift": 2}],
)
def energy_values(shift: int = 1) -> Checks:
    for a, degree in itertools.product(samples.WIDE_ALPHAS, range(13)):
        beta = fmpq(a.numerator, a.denominator) + 1
        terms = [fmpq(1)]
        for i in range(degree):
            terms.append(terms[-1] * (i - degree) / ((i + 1) * (i + beta + 1)))
        L, point = fmpq_poly(terms), fmpq_poly([0, 1])
        slope = point * L.derivative() + (beta - point) * L / 2  # t·φ′ without its weight
        mass = _mean(point * L * L, beta)
        yield equal(_mean(L * L, beta) / mass, 1 / (a + 1), β=a + 1, m=degree)
        expected = Fraction(2 * degree + shift, 4)
        yield equal(_mean(slope * slope, beta) / mass, expected, β=a + 1, m=degree)


@claim(
    "lemma_scale.first_height",
    title="Before its first zero a Laguerre function is at most 1",
    statement=r"If $\varphi = \varphi_m^{(\beta)}$ has no zero in $(0, x]$, then "
    r"$\varphi(x)^2 \le 1$.",
    evidence="symbolic",
    origin="ours",
    rests_on=["prelim.orthogonality", "lemma_scale.energy"],
    note="φ/t^(β/2) is a constant times exp(−t/2)·Π(1 − t/xᵢ), whose factors are positive and "
    "fall. For β = 0 it starts at 1. For β > 0, φ(t)² ≥ φ(x)²(t/x)^β on (0, x]; divide by t, "
    "integrate, and compare with ∫φ²/t = 1/β.",
    wrong=[{"bound": sp.S.Half}, {"exponent_share": 1}],
)
def first_height(bound: Expression = 1, exponent_share: Expression = sp.S.Half) -> Checks:
    zero = sp.Symbol("xᵢ", positive=True)
    for factor in (sp.exp(-t / 2), 1 - t / zero):
        yield inequality(0, sp.factor(factor.subs(zero, t + x)), strict=True)
        yield inequality(factor.diff(t), 0)
    yield inequality(normaliser(m, 0) * laguerre_coefficient(m, 0, 0), bound)
    beta, height = sp.symbols("β φ(x)", positive=True)
    least = height**2 * (t / x) ** beta
    earlier = height * (1 + slack) * (t / x) ** (exponent_share * beta)  # φ(t), for t ≤ x
    yield inequality(least, earlier**2)
    primitive = least / beta
    yield identity(primitive.diff(t), least / t)
    integral = primitive.subs(t, x) - primitive.subs(t, 0)
    # The whole integral, 1/β, is 1 + slack times this part.
    (solution,) = sp.solve(integral * (1 + slack) - 1 / beta, height**2)
    yield inequality(solution, bound)


@claim(
    "lemma_scale.last_lobes",
    title="Beyond T the energy bound on φ is at most 1",
    statement=r"$\varphi_m^{(\beta)}(t)^2 \le \sqrt{(2m+1)/t}$, which is at most $1$ for "
    r"$t \ge 2\kappa$.",
    evidence="symbolic",
    origin="ours",
    rests_on=["normalisation", "lemma_scale.energy"],
    note="φ(t)² is the integral of −2φφ′ beyond t. At each τ ≥ t that is at most λφ² + τφ′²/(λt); "
    "integrate with ∫φ² = 1 and ∫τφ′² = (2m+1)/4, and take the best λ.",
    wrong=[{"start": _kappa}, {"divisor": 2}],
)
def last_lobes(start: Expression = 2 * _kappa, divisor: int = 1) -> Checks:
    phi, slope = sp.symbols("φ φ′", real=True)
    majorant = x * phi**2 + (1 + slack) * slope**2 / x  # λ = x and τ = t(1 + slack)
    yield identity(majorant + 2 * phi * slope, ((x * phi + slope) ** 2 + slack * slope**2) / x)
    bound = sp.sqrt((2 * m + 1) / t)
    yield identity((x + (2 * m + 1) / (4 * x * t)).subs(x, bound / 2), bound / divisor)
    yield inequality((2 * m + 1) / (start * (1 + slack)), 1)


def _with_free_derivatives(expression: Expression, *functions: Expression) -> Expression:
    """Replace unknown functions of t, and their first two derivatives, by free symbols."""
    for function, order in itertools.product(functions, (2, 1, 0)):
        symbol = sp.Symbol(function.name + "′" * order, real=True)
        expression = expression.subs(function.diff(t, order), symbol)
    return sp.expand(expression)


def _mean(polynomial: fmpq_poly, beta: fmpq) -> Fraction:
    """∫ polynomial(t)·t^(β−1)e^(−t) dt / Γ(β), by Euler's integral for each power."""
    total, moment = fmpq(0), fmpq(1)
    for power, coefficient in enumerate(polynomial.coeffs()):
        total, moment = total + coefficient * moment, moment * (beta + power)
    return Fraction(int(total.p), int(total.q))
