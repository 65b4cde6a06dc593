"""The five formulas that most users come for, and the claims by which each tool checks them."""

from collections.abc import Callable
from dataclasses import dataclass

import sympy as sp

from proofs_checks import formulas
from proofs_checks.support.symbols import N, alpha, r, t

ALL_FIVE = "formulas"
WITNESSES = ("sympy", "mpmath", "numpy", "coq")

_k = sp.Symbol("k", integer=True, nonnegative=True)


@dataclass(frozen=True)
class KeyFormula:
    """Each of the last five fields holds claim ids. Those of `arb` enclose values in intervals."""

    name: str
    title: str
    place: str
    left: str  # in LaTeX
    right: Callable[[], sp.Expr]
    sympy: tuple[str, ...]
    mpmath: tuple[str, ...]
    numpy: tuple[str, ...]
    coq: tuple[str, ...]
    arb: tuple[str, ...] = ()

    @property
    def latex(self) -> str:
        """The formula, typeset from the expression that is checked."""
        return f"{self.left} = {sp.latex(self.right())}"

    @property
    def ids(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self.sympy + self.mpmath + self.numpy + self.coq + self.arb))


KEY_FORMULAS = (
    KeyFormula(
        "differentiation",
        "The differentiation identity",
        "Lemma 1.3",
        r"\frac{d^r}{dt^r} \ell_k^{(\alpha)}(t)",
        lambda: formulas.laguerre_derivative(_k, t, alpha, r),
        sympy=("lemma_diff.monomial", "lemma_diff.first", "diff_formula", "reduction"),
        mpmath=("lemma_diff.values",),
        numpy=("lemma_diff.anchor",),
        coq=("lemma_diff", "diff_formula", "reduction"),
        arb=("reduction.values",),
    ),
    KeyFormula(
        "c-bar",
        "The constant c̄, with 2 − I₀(1)",
        "Lemma 4.1",
        r"\bar{c}",
        lambda: formulas.c_bar(alpha, r),
        sympy=("bessel.order_zero", "lemma_BE.polynomial", "lemma_BE.assembly"),
        mpmath=("lemma_BE.c_bar_values", "lemma_BE.c_bar_factors"),
        numpy=("lemma_BE.c_bar.anchor",),
        coq=("lemma_BE.constant", "lemma_BE"),
        arb=("bessel.value", "lemma_BE.constant"),
    ),
    KeyFormula(
        "block-sign",
        "The sign of the block at t* = 1/(12N)",
        "Lemma 4.1",
        r"(\ell_k^{(\alpha)})^{(r)}(t_*) \sqrt{w(t_*)}",
        lambda: formulas.block_term(_k, N, alpha, r),
        sympy=(
            *("lemma_BE.point", "lemma_BE.binomials", "lemma_BE.ratio", "lemma_BE.polynomial"),
            *("lemma_BE.factorial", "lemma_BE.gamma", "lemma_BE.assembly"),
        ),
        mpmath=("lemma_BE.sign_values",),
        numpy=("lemma_BE.sign.anchor",),
        coq=("lemma_BE",),
        arb=("lemma_BE.terms", "lemma_BE.sum"),
    ),
    KeyFormula(
        "f1-coefficients",
        "The coefficients of f₁",
        "§5.1",
        r"\langle f_1, \ell_k \rangle",
        lambda: formulas.f1_coefficient(_k, alpha),
        sympy=("exp.f1_integrand", "exp.f1_generating", "exp.f1_closed_form"),
        mpmath=("exp.f1_quadrature",),
        numpy=("exp.f1_coefficients.anchor",),
        coq=("exp.f1_integrand", "exp.f1_generating"),
    ),
    KeyFormula(
        "F-coefficients",
        "The coefficients of F",
        "§5.2",
        r"\langle F, \ell_k \rangle",
        lambda: formulas.F_coefficient(_k, alpha),
        sympy=("postwidder.transform", "exp.laplace", "exp.F_integral"),
        mpmath=("exp.F_quadrature",),
        numpy=("exp.F_coefficients.anchor",),
        coq=("postwidder.transform", "exp.laplace", "exp.F_integral"),
    ),
)

# The names that `lagdiff verify` takes for them, each with the claims that it selects.
GROUPS = {formula.name: formula.ids for formula in KEY_FORMULAS}
GROUPS[ALL_FIVE] = tuple(name for formula in KEY_FORMULAS for name in formula.ids)
