"""The five key formulas of the paper, a file for each.

A file gives the formula as a sympy expression, then two routes to its value in mpmath, then the
claims that check the expression symbolically and hold it to both routes. Start with
`differentiation`. The functions below take symbols or exact numbers.
"""

from proofs_checks.formulas.block_constant import c_bar
from proofs_checks.formulas.block_sign import block_term
from proofs_checks.formulas.differentiation import laguerre, laguerre_derivative
from proofs_checks.formulas.f1_coefficients import f1_coefficient
from proofs_checks.formulas.F_coefficients import F_coefficient

__all__ = [
    "F_coefficient",
    "block_term",
    "c_bar",
    "f1_coefficient",
    "laguerre",
    "laguerre_derivative",
]
