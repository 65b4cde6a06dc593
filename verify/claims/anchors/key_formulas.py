"""The five key formulas in numpy: the code behind the tables, held to the values of mpmath."""

import itertools
import math
from fractions import Fraction

import numpy as np

import numerics
from numerics.block import log_block_constant
from numerics.examples import OSCILLATION, RECIPROCAL
from proofs_checks.claim import Checks
from proofs_checks.reference.precision import working_digits
from proofs_checks.support import multiprecision as values
from proofs_checks.support.samples import PAPER_ALPHAS
from verify.claims.anchors.agreement import ALPHAS, QUADRATURE_DIGITS, anchor, in_numerics

_DEGREES = (0, 1, 7, 38, 100, 318)  # The tables go up to N = 318.


@anchor(
    "lemma_diff.anchor",
    title="The library differentiates ℓₖ as mpmath does",
    statement=r"The library computes $(\ell_k^{(\alpha)})^{(r)}$ by (1.7), and agrees with finite "
    r"differences of the explicit sum.",
    note="Both the derivative of a series and the weighted derivative behind the tables.",
    wrong=[{"order_shift": 1}],
)
def differentiation(order_shift: int = 0) -> Checks:
    for alpha, k, r, t in itertools.product(ALPHAS, (4, 37), (1, 3), (0.0625, 2.75, 41.0)):
        series = numerics.LaguerreSeries(np.arange(k + 1) == k, float(alpha))
        exact = values.derivative(k, t, alpha, r + order_shift)
        where = {"α": alpha, "k": k, "r": r, "t": t}
        yield in_numerics(series.deriv(r)(t), exact, **where)
        yield in_numerics(series.weighted(t, r), exact * values.root_weight(t, alpha), **where)


@anchor(
    "lemma_BE.c_bar.anchor",
    title="The library has the constant c̄ that mpmath has",
    statement=r"$\bar{c} = 0.7039 \cdot 12^{-\alpha/2}/\Gamma(\alpha+r+1)$.",
    wrong=[{"gamma_shift": -1}],
)
def block_constant(gamma_shift: int = 0) -> Checks:
    for alpha, r in itertools.product(ALPHAS, (1, 2, 3, 10)):
        fast = math.exp(log_block_constant(float(alpha), r))
        yield in_numerics(fast, values.c_bar(alpha, r + gamma_shift), α=alpha, r=r)


@anchor(
    "lemma_BE.sign.anchor",
    title="The library has the terms of a block that mpmath has, signs included",
    statement=r"$(\ell_k^{(\alpha)})^{(r)}(t_*) \sqrt{w(t_*)}$ at $t_* = 1/(12N)$, for the first, "
    r"the middle and the last $k$ of a block.",
    wrong=[{"sign": -1}],
)
def block_terms(sign: int = 1) -> Checks:
    for alpha, (N, r) in itertools.product(ALPHAS, ((1, 1), (7, 2), (30, 3))):
        terms = numerics.weighted_basis(3 * N + r, float(Fraction(1, 12 * N)), float(alpha), r)
        for k in (N + r, 2 * N + r, 3 * N + r):
            exact = sign * values.block_term(k, N, alpha, r)
            yield in_numerics(terms[k], exact, α=alpha, N=N, r=r, k=k)


@anchor(
    "exp.f1_coefficients.anchor",
    title="The tables use the coefficients of f₁ that mpmath finds",
    statement=r"The recurrence of the library gives the coefficients $\langle f_1, \ell_k \rangle$ "
    r"of the generating function.",
    after="§5.1",
    wrong=[{"index_shift": 1}],
)
def f1_coefficients(index_shift: int = 0) -> Checks:
    for alpha, k in itertools.product(PAPER_ALPHAS, _DEGREES):
        fast = OSCILLATION.coefficients(k, float(alpha))[k]
        yield in_numerics(fast, values.f1_coefficient(k + index_shift, alpha), α=alpha, k=k)


@anchor(
    "exp.F_coefficients.anchor",
    title="The tables use the coefficients of F that mpmath finds",
    statement=r"The recurrence of the library gives the coefficients $\langle F, \ell_k \rangle$ "
    r"of the integral over $v$.",
    after="postwidder",
    wrong=[{"index_shift": 1}],
)
def F_coefficients(index_shift: int = 0) -> Checks:
    for alpha, k in itertools.product(PAPER_ALPHAS, _DEGREES):
        fast = RECIPROCAL.coefficients(k, float(alpha))[k]
        with working_digits(QUADRATURE_DIGITS):
            exact = values.F_coefficient(k + index_shift, alpha)
        yield in_numerics(fast, exact, α=alpha, k=k)
