"""The paper's parameters as sympy symbols whose assumptions are the paper's hypotheses.

A hypothesis such as k ≥ r is built in by writing k = m + r with m ≥ 0.
"""

import sympy as sp

from proofs_checks.symbolic import Expression

alpha = sp.Symbol("α", nonnegative=True)
t, x, delta, theta = sp.symbols("t x δ θ", positive=True)
r, N = sp.symbols("r N", integer=True, positive=True)
m, j, n = sp.symbols("m j n", integer=True, nonnegative=True)
slack = sp.Symbol("slack", nonnegative=True)

# 1/s′ = 1 − 1/s and 1/p′ = 1 − 1/p stay finite at s, p = 1 and ∞.
dual_s, dual_p = sp.symbols("1/s′ 1/p′", nonnegative=True)
inv_s, inv_p = 1 - dual_s, 1 - dual_p

# The hypothesis μ > r + 1 − 1/s says that `rate` is positive.
rate = sp.Symbol("(μ+1/s−1−r)", positive=True)
mu = rate + r + 1 - inv_s
balance = mu + inv_s - inv_p


def laguerre_coefficient(k: Expression, power: Expression, parameter: Expression) -> Expression:
    """The coefficient of t^power in the explicit sum for L_k^(parameter), §1."""
    below = sp.gamma(power + parameter + 1) * sp.gamma(k - power + 1) * sp.gamma(power + 1)
    return (-1) ** power * sp.gamma(k + parameter + 1) / below


def normaliser(k: Expression, parameter: Expression) -> Expression:
    """ℓ_k / L_k, (1.1)."""
    return sp.sqrt(sp.gamma(k + 1)) / sp.sqrt(sp.gamma(k + parameter + 1))


def falling(k: Expression, count: Expression) -> Expression:
    """k!/(k − count)!."""
    return sp.gamma(k + 1) / sp.gamma(k - count + 1)
