"""Laguerre functions, series and derivatives on the half-line, in float64.

The library follows "Numerical differentiation of functions on the half-line in a weighted uniform
metric" by S. G. Solodky and Y. A. Volynets, whose formulas and theorems the docstrings cite by
number. The weight is w(t) = t^α e^(−t), and the Laguerre polynomials ℓ_k are orthonormal under it.

Start with `series`, then `recovery`, which is the paper's method. Around them lie:

    functions, basis, quadrature, expansion    the ℓ_k, their sums, and a function's coefficients
    problem, summation, norms, supremum        the paper's parameters, methods and metric
    block, examples, post_widder, bounds       Lemma 4.1, section 5, and the theorems as numbers
    samples, inversion                         derivatives of samples, and Laplace inversion
    engine, validation                         the arithmetic, and the limits of the arguments

The examples assume `import numpy as np` and `from numerics import *`.
"""

from numerics.basis import weighted_basis, weighted_sum
from numerics.expansion import Expansion, expand
from numerics.functions import laguerre_function, laguerre_polynomial
from numerics.inversion import Inversion, invert_laplace
from numerics.norms import lp_norm, sphere_noise, wiener_norm
from numerics.post_widder import post_widder
from numerics.problem import Problem
from numerics.quadrature import GaussRule, gauss_laguerre
from numerics.recovery import Recovery, recover
from numerics.samples import SampleFit, fit_samples
from numerics.series import LaguerreSeries
from numerics.summation import qualification_constant, summation_weights
from numerics.supremum import weighted_supremum
from numerics.validation import AccuracyWarning

__all__ = [
    "AccuracyWarning",
    "Expansion",
    "GaussRule",
    "Inversion",
    "LaguerreSeries",
    "Problem",
    "Recovery",
    "SampleFit",
    "expand",
    "fit_samples",
    "gauss_laguerre",
    "invert_laplace",
    "laguerre_function",
    "laguerre_polynomial",
    "lp_norm",
    "post_widder",
    "qualification_constant",
    "recover",
    "sphere_noise",
    "summation_weights",
    "weighted_basis",
    "weighted_sum",
    "weighted_supremum",
    "wiener_norm",
]
