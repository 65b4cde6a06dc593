"""The lower bound on the minimax error that a polynomial gives."""

import math
from fractions import Fraction

import pytest

from proofs_checks import reference
from proofs_checks.certify.witness import witness_bound
from proofs_checks.support.samples import Setting

SIZES = [0.5, 0.0, -0.25, *[0.0] * 296, 1e-7]


@pytest.mark.parametrize(
    ("setting", "delta", "t"),
    [
        (Setting(Fraction(0), 1, Fraction(3), 2, 2), Fraction(1, 1000), 1e-20),
        (Setting(Fraction(7, 3), 3, Fraction(9, 2), 1, math.inf), Fraction(9, 10), 0.3),
        (Setting(Fraction(60), 2, Fraction(4), math.inf, Fraction(3, 2)), Fraction(1, 10), 900.0),
    ],
)
def test_it_is_the_scaled_sum_of_the_explicit_polynomials_rounded_down(setting, delta, t):
    alpha, r, mu, s, p = setting
    c = [0.0] * r + SIZES
    terms = (abs(x * reference.weighted_derivative(k, t, alpha, r)) for k, x in enumerate(c) if x)
    scale = max(float(reference.wiener_norm(c, mu, s)), float(reference.lp_norm(c, p)) / delta)
    expected = float(sum(terms)) / scale
    assert witness_bound(setting, delta, SIZES, t) == pytest.approx(expected, rel=1e-11, abs=0)


def test_it_never_exceeds_the_true_value():
    """For α = 0, c₁ = δ gives δ·exp(−t/2); and the float nearest to 1/10 is larger than that."""
    bound = witness_bound(Setting(Fraction(0), 1, Fraction(3), 2, 2), Fraction(1, 10), [7.0], 1e-30)
    assert 0.1 - 1e-16 < bound < Fraction(1, 10)


@pytest.mark.parametrize("sizes", [[], [0.0], [1.0, math.nan], [math.inf]])
def test_what_is_no_witness_is_refused(sizes):
    with pytest.raises(ValueError, match="zero or not finite"):
        witness_bound(Setting(Fraction(0), 1, Fraction(3), 2, 2), Fraction(1, 10), sizes, 1.0)
