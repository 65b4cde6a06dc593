"""What the anchors of §2–§4 share: a method, and problems and dual norms in float64."""

import math

import numpy as np

from numerics import Problem
from verify.claims.anchors import formulas
from verify.claims.anchors.formulas import Number

WEIGHTS = (1, 1, 0.875, 1.125, -0.25)  # ν, with both ν and 1 − ν of either sign


def problem_of(alpha: Number, r: int, mu: Number, s: Number, p: Number, delta: Number) -> Problem:
    """The problem of `numerics` for exact parameters."""
    return Problem(float(alpha), r, float(mu), float(s), float(p), float(delta))


def dual_norm(values: Number, exponent: Number) -> float:
    """The norm in ℓ_q, where 1/q + 1/exponent = 1."""
    return float(np.linalg.norm(values, dual(exponent)))


def dual(exponent: Number) -> float:
    """That q."""
    return math.inf if exponent == 1 else float(1 / (1 - formulas.inverse(exponent)))
