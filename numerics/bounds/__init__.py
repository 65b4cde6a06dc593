"""Numerical values for the error bounds that the paper proves up to a constant.

"The paper" is "Numerical differentiation of functions on the half-line in a weighted uniform
metric" by S. G. Solodky and Y. A. Volynets. A method multiplies the noisy coefficients by weights
ν_0 … ν_N and differentiates the sum r times. Its error is the supremum over t of the error in
f⁽ʳ⁾(t)√w(t). For functions with ‖f‖_{s,μ} ≤ 1 and noise with ‖ξ‖_p ≤ δ,

    paper_lower ≤ minimax ≤ worst_case ≤ guaranteed.

Start with `explicit`, which has the outer two; `least_error` and `worst` have the inner two.
`methods` gives the weights of a named method, and `levels` chooses its N. In the formulas,
g_k = ℓ_k⁽ʳ⁾√w, and s′ and p′ are the exponents dual to s and p.

Everything but the two formulas, `paper_lower` and `guaranteed`, has these limits: r ≤ 40,
N ≤ 40,000, an N of at most 10,000 from the paper's rule, and μ at least 1e-6 above r + 1 − 1/s.
All need μ ≤ 1e100.
"""

from numerics.bounds.explicit import guaranteed, paper_lower, paper_lower_log10
from numerics.bounds.least_error import Minimax, minimax
from numerics.bounds.levels import Level, best_level, fewest_coefficients
from numerics.bounds.methods import method_weights
from numerics.bounds.worst import Extremal, WorstCase, worst_case

__all__ = [
    "Extremal",
    "Level",
    "Minimax",
    "WorstCase",
    "best_level",
    "fewest_coefficients",
    "guaranteed",
    "method_weights",
    "minimax",
    "paper_lower",
    "paper_lower_log10",
    "worst_case",
]
