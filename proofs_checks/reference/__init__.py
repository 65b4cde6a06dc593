"""Reference values, computed from the definitions.

An argument may be any real number of Python, numpy, mpmath or sympy. A float counts as exact, and a
constant such as √2 or π is taken to as many digits as the answer needs. Each value is enclosed in
ball arithmetic, at a precision that rises until `dps` digits are certain, or `mp.dps` if that is
more, and returned as an mpmath number. The limits are k ≤ 100,000 (10,000 with an irrational t or
α), α ≤ 500 and 1,000 digits; `block` and the two infinite norms state narrower ones.
mpmath prints 15 digits unless asked for more, as with `mpmath.nstr(value, dps)`. The functions
are safe to call from several threads, of which one computes at a time.
"""

from proofs_checks.reference.example_norms import F_norm, f1_norm
from proofs_checks.reference.examples import (
    F_coefficient,
    F_derivative,
    F_post_widder,
    f1_coefficient,
    f1_derivative,
)
from proofs_checks.reference.laguerre import (
    block,
    c_bar,
    laguerre_function,
    laguerre_polynomial,
    weighted_derivative,
    weighted_sum,
)
from proofs_checks.reference.sequences import (
    lp_norm,
    qualification_constant,
    summation_weights,
    truncation_level,
    wiener_norm,
)

__all__ = [
    "F_coefficient",
    "F_derivative",
    "F_norm",
    "F_post_widder",
    "block",
    "c_bar",
    "f1_coefficient",
    "f1_derivative",
    "f1_norm",
    "laguerre_function",
    "laguerre_polynomial",
    "lp_norm",
    "qualification_constant",
    "summation_weights",
    "truncation_level",
    "weighted_derivative",
    "weighted_sum",
    "wiener_norm",
]
