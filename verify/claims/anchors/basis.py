"""§1: the weight, the basis and its derivatives, the coefficients and the uniform norm."""

import functools
import itertools
import math
from collections.abc import Iterator
from fractions import Fraction

import numpy as np
import sympy as sp
from mpmath import mp

import numerics
from numerics.engine.scaling import log_root_weight
from numerics.validation import Array
from proofs_checks import reference
from proofs_checks.claim import Checks
from proofs_checks.compare import ball, real
from proofs_checks.reference import small_problems
from proofs_checks.reference.precision import working_digits
from proofs_checks.support import multiprecision, samples, symbols
from verify.claims.anchors import formulas
from verify.claims.anchors.agreement import (
    ALPHAS,
    QUADRATURE_DIGITS,
    anchor,
    in_both,
    in_numerics,
    in_reference,
)

_DEGREES = (0, 1, 2, 7, 30, 150, 400)  # At 400 the points pass those that need no scaling.
_EVERY_CALL = (
    "The library picks its algorithm by the size of a call, so it is asked for each point alone, "
    "and for the same points among 40, 1,000 and 20,000. Errors are relative to the peak."
)


def _points(k: int, alpha: Fraction) -> list[float]:
    """From the first lobe of degree k to beyond its turning point, in few binary digits."""
    turning_point = 4 * k + 2 * float(alpha) + 2
    shares = (1 / (8 * k + 8) ** 2, 0.03, 0.27, 0.61, 0.97, 1.4)
    return [0.0, *(float(np.float16(turning_point * share)) for share in shares)]


def _calls(points: list[float]) -> Iterator[Array]:
    """Arrays of every size that start with these points."""
    for size in (len(points), 40, 1000, 20_000):
        yield np.append(points, np.linspace(0, max(points), size - len(points)))


@anchor(
    "prelim.weight.anchor",
    title="Library and reference use the weight t^α·exp(−t)",
    statement=r"$w(t) = t^\alpha e^{-t}$, and every weighted value carries $\sqrt{w}$.",
    wrong=[{"root": 1}],
)
def weight(root: float = 0.5) -> Checks:
    for alpha, t in itertools.product(ALPHAS, (1 / 64, 1.0, 7.5, 300.0)):
        a, expected = float(alpha), formulas.weight(t, alpha) ** root
        yield in_numerics(np.exp(log_root_weight(np.array([t]), a))[0], expected, α=alpha, t=t)
        yield from in_both(
            expected * multiprecision.normaliser(0, alpha),
            reference=reference.laguerre_function(0, t, alpha),
            numerics=numerics.laguerre_function(0, t, a),
            α=alpha,
            t=t,
        )


@anchor(
    "normalisation.anchor",
    title="Library and reference use the polynomials ℓₖ of (1.1)",
    statement=r"$\ell_k^{(\alpha)}(t) = \sqrt{\frac{k!}{\Gamma(k+\alpha+1)}} \sum_{m=0}^k "
    r"\frac{\Gamma(k+\alpha+1)}{\Gamma(m+\alpha+1)(k-m)!} \frac{(-t)^m}{m!}$.",
    note="The terms that the symbolic claims use are held to it too.",
    wrong=[{"sign": -1}],
)
def polynomials(sign: int = 1) -> Checks:
    for alpha, k, t in itertools.product(ALPHAS, (0, 1, 2, 7), (0.125, 2.75)):
        expected, a = formulas.ell(k, sign * t, alpha), sp.Rational(alpha)
        terms = (symbols.laguerre_coefficient(k, m, a) * sp.Rational(t) ** m for m in range(k + 1))
        in_sympy = (symbols.normaliser(k, a) * sum(terms)).evalf(30)
        series = numerics.LaguerreSeries(np.arange(k + 1) == k, float(alpha))
        yield in_reference(mp.mpf(in_sympy), expected, α=alpha, k=k, t=t)
        yield from in_both(
            expected,
            reference=samples.orthonormal_polynomial(k, alpha)(ball(t)),
            numerics=series(t),
            α=alpha,
            k=k,
            t=t,
        )
        yield in_numerics(series(np.full(40, t))[-1], expected, α=alpha, k=k, t=t)


@anchor(
    "prelim.functions.anchor",
    title="Library and reference use the Laguerre functions φₖ = ℓₖ√w",
    statement=r"$\varphi_k^{(\alpha)} = \ell_k^{(\alpha)} \sqrt{w}$.",
    note=f"{_EVERY_CALL} At t = 2²⁰, far below float64, the reference is held to its own size.",
    after="normalisation",
    wrong=[{"sign": -1}],
)
def functions(sign: int = 1) -> Checks:
    for alpha, k in itertools.product(ALPHAS, _DEGREES):
        points = _points(k, alpha)
        expected = [formulas.weighted_sum({k: sign**k}, t, alpha) for t in points]
        where = {"scale": max(map(abs, expected)), "α": alpha, "k": k}
        together = [numerics.laguerre_function(k, t, float(alpha)) for t in _calls(points)]
        together.append(numerics.laguerre_function([[0], [k]], points, float(alpha))[1])
        for i, t in enumerate(points):
            yield in_reference(reference.laguerre_function(k, t, alpha), expected[i], t=t, **where)
            alone = numerics.laguerre_function(k, t, float(alpha))
            for value in (alone, *(values[i] for values in together)):
                yield in_numerics(value, expected[i], t=t, **where)
        far = formulas.weighted_sum({k: sign**k}, 2**20, alpha)
        yield in_reference(reference.laguerre_function(k, 2**20, alpha), far, α=alpha, k=k, t=2**20)


@anchor(
    "prelim.derivatives.anchor",
    title="Library and reference differentiate ℓₖ, and then weight it by the same √w for every r",
    statement=r"$g_k = (\ell_k^{(\alpha)})^{(r)} \sqrt{w}$, where the explicit sum is "
    r"differentiated term by term.",
    note="Tables of gₖ at 7 and at 40 points. Errors count against the largest value.",
    after="hann",
    wrong=[{"weight_per_order": 1}],
)
def derivatives(weight_per_order: int = 0) -> Checks:
    for alpha, k, r in itertools.product(ALPHAS, (1, 2, 7, 30, 400), (1, 2, 5)):
        points = _points(k, alpha)
        expected = [
            formulas.weighted_sum({k: 1}, t, alpha, r) * mp.sqrt(t) ** (weight_per_order * r)
            for t in points
        ]
        where = {"scale": max(map(abs, expected)), "α": alpha, "k": k, "r": r}
        calls = itertools.islice(_calls(points), 2)
        rows = [numerics.weighted_basis(k, t, float(alpha), r)[k] for t in calls]
        for i, t in enumerate(points):
            value = reference.weighted_derivative(k, t, alpha, r)
            yield in_reference(value, expected[i], t=t, **where)
            yield from (in_numerics(row[i], expected[i], t=t, **where) for row in rows)
            if r <= k <= 7:  # The small problems have a sum of their own, of 20 digits.
                value = small_problems.derivative(k, real(t), alpha, r)
                yield in_reference(value, expected[i], tolerance=1e-18, t=t, **where)


@anchor(
    "ModVer.sum.anchor",
    title="Library and reference add up a series and its derivatives term by term",
    statement=r"$(\sum_k c_k \ell_k^{(\alpha)})^{(r)} \sqrt{w} = \sum_k c_k g_k$.",
    note=f"For one series, a matrix of them, and the series of (1.7). {_EVERY_CALL}",
    wrong=[{"first": 1}],
)
def sums(first: int = 0) -> Checks:
    for (alpha, r), N in itertools.product(zip(ALPHAS, (1, 0, 3, 2), strict=True), (7, 150, 400)):
        c = {k: (-1.5) ** (k % 3) / (k + 1) for k in (*range(7), N // 2, N)}
        vector, a, points = [c.get(k, 0.0) for k in range(N + 1)], float(alpha), _points(N, alpha)
        counted = {k: c[k] for k in c if k >= first}
        expected = [formulas.weighted_sum(counted, t, alpha, r) for t in points]
        where = {"scale": max(map(abs, expected)), "α": alpha, "N": N, "r": r}
        series = numerics.LaguerreSeries(vector, a)
        together = [series.weighted(t, r) for t in _calls(points)]
        together.append(numerics.weighted_sum([vector[::-1], vector], points, a, r)[1])
        for i, t in enumerate(points):
            yield in_reference(
                reference.weighted_sum(vector, t, alpha, r), expected[i], t=t, **where
            )
            for value in (series.weighted(t, r), *(values[i] for values in together)):
                yield in_numerics(value, expected[i], t=t, **where)
            if t:  # (1.7) gives a series whose own weight is tʳ times w.
                value = series.deriv(r).weighted(t) / t ** (r / 2)
                yield in_numerics(value, expected[i], t=t, **where)


@anchor(
    "prelim.coefficients.anchor",
    title="Library and reference take coefficients in the inner product with weight w",
    statement=r"$\langle f, \ell_k \rangle = \int_0^\infty t^\alpha e^{-t} f(t) \ell_k(t)\,dt$.",
    note="For f = t²·exp(−t/4), whose coefficients Euler's integral gives; and for Gauss's rule, "
    "the moments Γ(α+j+1).",
    after="normalisation",
    wrong=[{"rate": 0.5}],
)
def coefficients(rate: float = 0.25) -> Checks:
    degrees = (0, 1, 2, 7)
    for alpha in ALPHAS[:3]:
        expected = [formulas.coefficient(2, rate, k, alpha) for k in degrees]
        with working_digits(QUADRATURE_DIGITS):
            (integrals,) = multiprecision.coefficients(
                lambda t: t**2 * mp.exp(-t / 4), degrees, [alpha]
            )
        for N in (30, 300):
            series = numerics.expand(lambda t: t * t * np.exp(-t / 4), N, float(alpha))
            for k, integral, value in zip(degrees, integrals, expected, strict=True):
                found = series.coefficients[k]
                yield from in_both(value, reference=integral, numerics=found, scale=1, α=alpha, k=k)
    for alpha, n in itertools.product(ALPHAS, (3, 20, 100, 600)):
        rule = numerics.gauss_laguerre(n, float(alpha))
        for j in (0, 1, 5):
            moment = mp.gamma(real(alpha + j + 1))
            yield in_numerics(math.fsum(rule.weights * rule.nodes**j), moment, α=alpha, n=n, j=j)


@anchor(
    "prelim.metric.anchor",
    title="The search of the library finds the supremum over all t > 0",
    statement=r"$\|g\|_C = \sup_{t>0} |g(t)|$.",
    note="For weighted polynomials, whose critical points are isolated exactly. Their peaks lie at "
    "0, in the first lobe and in the last. And for waves whose highest crest, 1, has rivals within "
    "1e-7. The suprema of the reference are held in opt.error.anchor and exp.error.anchor.",
    after="hann",
    wrong=[{"order_shift": 1}],
)
def uniform_norm(order_shift: int = 0) -> Checks:
    shapes: list[dict[int, float]] = [{3: 1}, {0: -1, 3: 0.4, 12: -0.7}]
    shapes.append({k: -((-1) ** k) for k in range(12, 25)})
    for alpha, c, r in itertools.product(ALPHAS, shapes, (0, 2)):
        series = numerics.LaguerreSeries([c.get(k, 0) for k in range(max(c) + 1)], float(alpha))
        function = functools.partial(series.weighted, order=r)
        peak = numerics.weighted_supremum(function, series.degree, series.alpha)
        expected = formulas.uniform_norm(c, alpha, r + order_shift)
        yield in_numerics(peak.value, expected, α=alpha, N=series.degree, r=r)
    for crest in (4.0, 5.05, 5.3):

        def wave(t: Array, crest: float = crest) -> Array:
            x = np.sqrt(t) - crest
            return np.asarray(np.cos(10 * x) * np.exp(-((x / 3) ** 8)))

        yield in_numerics(numerics.weighted_supremum(wave, 30).value, 1, crest=crest)
