"""§5: the two functions, their coefficients and norms, Post–Widder, and a table's error."""

import itertools
from fractions import Fraction

import numpy as np
from mpmath import mp

import numerics
from numerics.examples import OSCILLATION, RECIPROCAL
from proofs_checks import reference
from proofs_checks.certify import enclose, error_at
from proofs_checks.claim import Checks
from proofs_checks.compare import real
from proofs_checks.formulas import F_coefficients
from proofs_checks.reference.example_norms import enclose_f1_coefficients
from proofs_checks.reference.precision import working_digits
from proofs_checks.support.samples import HALF, PAPER_ALPHAS
from verify.claims.anchors import formulas
from verify.claims.anchors.agreement import (
    ALPHAS,
    QUADRATURE_DIGITS,
    anchor,
    in_both,
    in_numerics,
    in_reference,
)
from verify.tables.certification import exact_entry
from verify.tables.experiment import DELTAS, select_cells

_NORM_DIGITS = 15


@anchor(
    "exp.functions.anchor",
    title="Library and reference use the paper's f₁ and F, and their derivatives",
    statement=r"$f_1(t) = t^{5/2} e^{-t/2} \cos 2t$ and $F(t) = 1/(t+3)$.",
    note="The formulas are differentiated numerically, at high precision.",
    after="§5.1",
    wrong=[{"order_shift": 1}],
)
def functions(order_shift: int = 0) -> Checks:
    pairs = (
        (formulas.f_1, reference.f1_derivative, OSCILLATION),
        (formulas.F, reference.F_derivative, RECIPROCAL),
    )
    for (f, exact, fast), r, t in itertools.product(pairs, range(7), (0.125, 2.75, 40.0)):
        value, where = mp.diff(f, mp.mpf(t), r + order_shift), {"f": fast.name, "r": r, "t": t}
        yield from in_both(value, reference=exact(t, r), numerics=fast.derivative(t, r), **where)
        for alpha in PAPER_ALPHAS:
            yield from in_both(
                value * mp.sqrt(formulas.weight(t, alpha)),
                reference=exact(t, r, alpha),
                numerics=fast.weighted_derivative(t, float(alpha), r),
                α=alpha,
                **where,
            )


@anchor(
    "exp.coefficients.anchor",
    title="Library and reference use the coefficients of f₁ and F",
    statement=r"$\langle f_1, \ell_k \rangle$ is the integral of $f_1 \ell_k w$, and "
    r"$\langle F, \ell_k \rangle$ is the integral over $v$ in §5.2.",
    note="For f₁ each power of the explicit sum is integrated, up to a k at which only the power "
    "law is left.",
    after="§5.1",
    wrong=[{"frequency": 1}],
)
def coefficients(frequency: int = 2) -> Checks:
    for alpha, far, degrees in ((HALF, 600, (0, 100)), (ALPHAS[2], 200, (7,))):
        fast = OSCILLATION.coefficients(far, float(alpha))
        for k in (0, 1, 7, 60, far):
            value = formulas.coefficient(Fraction(5, 2), 0.5 - frequency * 1j, k, alpha)
            exact = reference.f1_coefficient(k, alpha)
            yield from in_both(value, reference=exact, numerics=fast[k], f="f1", α=alpha, k=k)
            if k <= 7:
                yield in_reference(enclose_f1_coefficients(8, alpha)[k], value, α=alpha, k=k)
        with working_digits(QUADRATURE_DIGITS):
            integrals = F_coefficients.by_integral(degrees, alpha)
        for k, integral in zip(degrees, integrals, strict=True):
            yield from in_both(
                integral,
                reference=reference.F_coefficient(k, alpha),
                numerics=RECIPROCAL.coefficients(k, float(alpha))[k],
                f="F",
                α=alpha,
                k=k,
            )


@anchor(
    "exp.norms.anchor",
    title="Library and reference sum the norms of f₁ and F to infinity",
    statement=r"$\|f\|_{2,\mu}^2 = \sum_{k \ge 0} \max(1,k)^{2\mu} \langle f, \ell_k \rangle^2$.",
    note="The definition is summed over 600 terms where those leave under 1e-11: for F, and for f₁ "
    "at μ = 1. At the paper's μ the tail of f₁ is too slow for that, so there library and "
    "reference, which sum it in different ways, are compared with each other.",
    rests_on=["exp.coefficients.anchor"],
    after="§5.1",
    wrong=[{"s": 1}],
)
def norms(s: int = 2) -> Checks:
    for fast, exact, mu in ((OSCILLATION, reference.f1_norm, 1), (RECIPROCAL, reference.F_norm, 4)):
        yield from in_both(
            formulas.wiener_norm(fast.coefficients(600, 0.5).tolist(), mu, s),
            reference=exact(HALF, mu, dps=_NORM_DIGITS),
            numerics=fast.norm(0.5, mu),
            tolerance=1e-11,
            f=fast.name,
        )
    slow = reference.f1_norm(HALF, Fraction("3.2"), dps=_NORM_DIGITS)
    yield in_numerics(OSCILLATION.norm(0.5, 3.2), slow, f="f1", μ=3.2)


@anchor(
    "postwidder.anchor",
    title="Library and reference use the Post–Widder approximants of (5.1)",
    statement=r"$P_r F(x) = \frac{(-1)^r}{r!} (r/x)^{r+1} F^{(r)}(r/x)$.",
    note="For the F of §5.2, and in the library also for sin x, which changes sign.",
    wrong=[{"order_shift": 1}],
)
def post_widder(order_shift: int = 0) -> Checks:
    def sine(t: formulas.Number) -> formulas.Number:
        return 1 / (t**2 + 1)

    for r, x in itertools.product((2, 3, 8), (1.0, 5.0)):
        found = numerics.post_widder(lambda t, n: np.array(float(mp.diff(sine, float(t), n))), x, r)
        yield in_numerics(found, formulas.post_widder(x, r, sine), f="sin", r=r, x=x)
    for r, x in itertools.product((1, 2, 3, 8), (0.125, 1.0, 2.75)):
        yield from in_both(
            formulas.post_widder(x, r + order_shift),
            reference=reference.F_post_widder(x, r),
            numerics=numerics.post_widder(RECIPROCAL.derivative, x, r),
            r=r,
            x=x,
        )


@anchor(
    "exp.error.anchor",
    title="Library and reference tabulate the error that §5 defines",
    statement=r"An entry is the supremum of $|(\hat{f} - S_N^\nu(\mathbf{f}+\xi))^{(r)}|\sqrt{w}$, "
    r"with $\hat{f} = f/\|f\|_{2,\mu}$ and $\xi = \delta\,g/\|g\|_{\ell_2}$.",
    note="For the first row of Table 4 at α = 1/2, at the peak and away from it, to 1e-8: the "
    "error is a difference of far larger numbers. The enclosure of the supremum is 2e-6 wide.",
    rests_on=["exp.coefficients.anchor", "exp.norms.anchor"],
    wrong=[{"noise_sign": -1}],
)
def table_error(noise_sign: int = 1) -> Checks:
    windows = formulas.fourier, formulas.vallee_poussin
    for cell, window in zip(select_cells(4, HALF, DELTAS[0]), windows, strict=True):
        g, norm, entry = cell.setting.draws.tolist(), RECIPROCAL.norm(0.5, 4), exact_entry(cell)
        N, size = len(g) - 1, noise_sign * real(DELTAS[0]) / formulas.lp_norm(g, 2)
        data = [c / norm + size * g[k] for k, c in enumerate(RECIPROCAL.coefficients(N, 0.5))]
        summed = {k: real(window(k, N, HALF)) * data[k] for k in range(N + 1)}
        for t in (2.75, cell.peak.t):
            exact = mp.diff(formulas.F, mp.mpf(t), 3) / norm * mp.sqrt(formulas.weight(t, HALF))
            error = abs(exact - formulas.weighted_sum(summed, t, HALF, 3))
            values = {"reference": error_at(entry, t), "numerics": abs(cell.error(t))}
            yield from in_both(error, **values, tolerance=1e-8, cell=cell, t=t)
    enclosure = enclose(entry)
    for end in (enclosure.lower, enclosure.upper):
        yield in_reference(end, error, tolerance=2e-6, cell=cell)
