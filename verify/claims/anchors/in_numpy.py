"""The five key formulas in numpy: the code behind the tables, held to the values of mpmath."""

import itertools
import math

import numpy as np

import numerics
from numerics.block import log_block_constant
from numerics.examples import OSCILLATION, RECIPROCAL
from proofs_checks.claim import Checks
from proofs_checks.formulas import F_coefficients, block_constant, block_sign, f1_coefficients
from proofs_checks.formulas.differentiation import by_differences
from proofs_checks.reference.precision import working_digits
from proofs_checks.support.multiprecision import root_weight
from proofs_checks.support.samples import PAPER_ALPHAS
from verify.claims.anchors.agreement import ALPHAS, QUADRATURE_DIGITS, anchor, in_numerics
from verify.claims.anchors.ways import every_way

_DEGREES = (0, 1, 7, 38, 100, 318)  # The tables go up to N = 318.


@anchor(
    "lemma_diff.anchor",
    title="The library differentiates ℓₖ as mpmath does",
    statement=r"The library computes $(\ell_k^{(\alpha)})^{(r)}$ by (1.7), and agrees with finite "
    r"differences of the explicit sum.",
    note="Both the derivative of a series and the weighted derivative behind the tables, up to "
    "their highest degree and in every way in which the library evaluates a sum.",
    wrong=[{"order_shift": 1}],
)
def differentiation(order_shift: int = 0) -> Checks:
    cases = (4, 3, 2.75), (37, 1, 0.0625), (100, 3, 41.0), (318, 2, 2.75), (318, 1, 900.0)
    for alpha, (k, r, t) in itertools.product(ALPHAS, cases):
        series = numerics.LaguerreSeries(np.arange(k + 1) == k, float(alpha))
        with working_digits(QUADRATURE_DIGITS):
            exact = by_differences(k, t, alpha, r + order_shift)
        where = {"α": alpha, "k": k, "r": r, "t": t}
        yield in_numerics(series.deriv(r)(t), exact, **where)
        for way, value in every_way(series.coefficients, t, float(alpha), r):
            yield in_numerics(value, exact * root_weight(t, alpha), **where, way=way)


@anchor(
    "lemma_BE.c_bar.anchor",
    title="The library has the constant c̄ that mpmath has",
    statement=r"$\bar{c} = 0.7039 \cdot 12^{-\alpha/2}/\Gamma(\alpha+r+1)$.",
    wrong=[{"gamma_shift": -1}],
)
def constant(gamma_shift: int = 0) -> Checks:
    for alpha, r in itertools.product(ALPHAS, (1, 2, 3, 10)):
        fast = math.exp(log_block_constant(float(alpha), r))
        yield in_numerics(fast, block_constant.by_formula(alpha, r + gamma_shift), α=alpha, r=r)


@anchor(
    "lemma_BE.sign.anchor",
    title="The library has the terms of a block that mpmath has, signs included",
    statement=r"$(\ell_k^{(\alpha)})^{(r)}(t_*) \sqrt{w(t_*)}$ at $t_* = 1/(12N)$, for the first, "
    r"the middle and the last $k$ of a block.",
    wrong=[{"sign": -1}],
)
def block_terms(sign: int = 1) -> Checks:
    for alpha, (N, r) in itertools.product(ALPHAS, ((1, 1), (7, 2), (105, 3))):
        for k in (N + r, 2 * N + r, 3 * N + r):
            exact = sign * block_sign.by_reduction(k, N, alpha, r)
            for way, value in every_way(np.arange(k + 1) == k, 1 / (12 * N), float(alpha), r):
                yield in_numerics(value, exact, α=alpha, N=N, r=r, k=k, way=way)


@anchor(
    "exp.f1_coefficients.anchor",
    title="The tables use the coefficients of f₁ that mpmath finds",
    statement=r"The recurrence of the library gives the coefficients $\langle f_1, \ell_k \rangle$ "
    r"of the generating function.",
    after="§5.1",
    wrong=[{"index_shift": 1}],
)
def oscillation(index_shift: int = 0) -> Checks:
    for alpha in PAPER_ALPHAS:
        exact = f1_coefficients.by_series([k + index_shift for k in _DEGREES], alpha)
        for k, value in zip(_DEGREES, exact, strict=True):
            yield in_numerics(OSCILLATION.coefficients(k, float(alpha))[k], value, α=alpha, k=k)


@anchor(
    "exp.F_coefficients.anchor",
    title="The tables use the coefficients of F that mpmath finds",
    statement=r"The recurrence of the library gives the coefficients $\langle F, \ell_k \rangle$ "
    r"of the integral over $v$.",
    after="postwidder",
    wrong=[{"index_shift": 1}],
)
def reciprocal(index_shift: int = 0) -> Checks:
    for alpha in PAPER_ALPHAS:
        with working_digits(QUADRATURE_DIGITS):
            exact = F_coefficients.by_integral([k + index_shift for k in _DEGREES], alpha)
        for k, value in zip(_DEGREES, exact, strict=True):
            yield in_numerics(RECIPROCAL.coefficients(k, float(alpha))[k], value, α=alpha, k=k)
