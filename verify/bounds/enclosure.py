"""A proven interval around the minimax error, for `lagdiff bounds --certify`."""

import math
from dataclasses import replace
from fractions import Fraction

import numpy as np

from numerics import Problem
from numerics.bounds import guaranteed, method_weights, minimax
from numerics.bounds.pointwise import RootOptions, pointwise_minimax
from numerics.bounds.terms import Terms, bias_terms, exact_degree, rule_level, terms_at
from numerics.norms import dual_exponent
from proofs_checks.certify.witness import witness_bound
from proofs_checks.support.samples import Setting

# For 1 < s < ∞ the best method determines the witness, so it is sought this far from both ends.
_INSIDE = 2e-7
_NEAR_ZERO = 1e-20  # stands for the limit t → 0


def enclose_minimax(setting: Setting, delta: Fraction) -> tuple[float, float]:
    """The bound by a witness, and the guaranteed bound of the optimal weights."""
    alpha, r, mu, s, p = setting
    problem = Problem(float(alpha), r, float(mu), float(s), float(p), float(delta))
    lower = witness_bound(setting, delta, *_witness(problem))
    # The bound allows for rounded parameters, but not for a δ so small that it has lost digits.
    lost = max(1.0, float(delta / Fraction(problem.delta)))
    return lower, guaranteed(problem, method_weights(problem, "optimal")) * lost


def _witness(problem: Problem) -> tuple[list[float], float]:
    """|c_r|, |c_(r+1)|, … of the worst polynomial, up to a factor, and its point t."""
    degree = exact_degree(problem, 8 * rule_level(problem))
    t = max(minimax(problem).t, _NEAR_ZERO)
    (series,) = terms_at(problem, degree, np.log([t]))
    cut = slice(degree + 1 - problem.r)
    terms = Terms(series.log_g[cut], series.log_k[cut], series.log_count[cut])
    s, p = np.clip([problem.s, problem.p], 1 + _INSIDE, 1 / _INSIDE).tolist()
    best = pointwise_minimax(replace(problem, s=s, p=p), terms, None, RootOptions())
    lost = bias_terms(problem, terms, best.shares)
    # Equality in Hölder's inequality for the bias.
    log_c = (dual_exponent(s) - 1) * (lost - lost.max()) - problem.mu * terms.log_k
    return [math.exp(x) for x in log_c - log_c.max()], t
