"""The classical L_k^α against the reference, also where scipy's own value is poor or overflows."""

import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from mpmath import mp

from numerics import laguerre_polynomial
from proofs_checks import reference
from tests.strategies import alphas, degrees, magnitudes


def exact(k, t, alpha):
    """The reference's φ_k, without its weight and its normalisation."""
    with mp.workdps(30):
        t_, alpha_ = mp.mpf(t), mp.mpf(alpha)
        factor = mp.gamma(k + alpha_ + 1) / mp.factorial(k) * mp.exp(t_) / t_**alpha_
        return reference.laguerre_function(k, t, alpha) * mp.sqrt(factor)


@given(degrees(1000), magnitudes(1e-9, 1000), alphas(50))
@example(1000, 1e-4, 0.3)  # scipy's binom(k + α, k) is off by 1e-12 here
@example(1000, 500.0, 500.0)  # and overflows here
def test_values_match_the_reference(k, t, alpha):
    # Three neighbours cannot all be near a zero, so the largest gives the size of the oscillation.
    value, *others = (exact(j, t, alpha) for j in (k, k + 1, k + 2))
    allowed = 3e-13 * max(map(abs, [value, *others]))
    for degree, at in [(k, t), (k, [t, t]), ([k, k], t)]:
        assert np.abs(laguerre_polynomial(degree, at, alpha) - float(value)).max() <= allowed


@given(st.integers(0, 40), st.floats(-30, 0), st.floats(-0.999, 9))
@example(17, -2.0, -1 + 4e-16)  # scipy's binom(k + α, k) is 0 here
def test_negative_t_and_alpha_follow_the_explicit_sum(k, t, alpha):
    x, a = Fraction(t), Fraction(alpha)
    terms = (
        math.prod(a + i for i in range(j + 1, k + 1)) * math.comb(k, j) * (-x) ** j
        for j in range(k + 1)
    )
    expected = float(Fraction(sum(terms), math.factorial(k)))
    assert laguerre_polynomial(k, t, alpha) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize("k", [1, [1]])
def test_degree_one_keeps_its_digits_for_alpha_near_minus_one(k):
    alpha = -1 + 3e-11
    assert laguerre_polynomial(k, 5.0, alpha) == pytest.approx(alpha - 4, rel=1e-15)


def test_degrees_and_points_broadcast_also_where_only_some_need_scaling():
    k, t = np.array([0, 3, 900, 1000]), np.array([450.0, 600.0])
    expected = np.array([[float(exact(j, x, 500)) for x in t] for j in k.tolist()])
    assert laguerre_polynomial(k[:, None], t, 500) == pytest.approx(expected, rel=1e-11)
    assert laguerre_polynomial([], 1.0).shape == laguerre_polynomial(3, []).shape == (0,)


@pytest.mark.parametrize("k", [0, 2, 2.0, np.int8(2), np.array(2)])
@pytest.mark.parametrize("t", [3, 3.0, np.float32(3), np.array(3.0), Fraction(3)])
def test_one_degree_and_one_point_of_any_type_give_a_float(k, t):
    value = laguerre_polynomial(k, t)
    assert (type(value), value) == (np.float64, -0.5 if k else 1)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((-1, 1.0), "at least 0"),
        ((2.5, 1.0), "must be an integer"),
        ((100_001, 1.0), "limit of 100,000"),
        ((np.array([1, -1]), 1.0), "at least 0"),
        ((np.array([1, 100_001]), 1.0), "limit of 100,000"),
        ((0, math.inf), "t must be finite"),
        ((3, [1, math.nan]), "t must be finite"),
        ((3, 1j), "complex values are not supported$"),
        ((3, 1.0, -1), "alpha must exceed -1"),
        (([1, 2], [1, 2, 3]), "do not broadcast"),
        ((3, -1e300), "L_3 exceeds the range"),
        ((1000, 3000.0), "use laguerre_function"),
    ],
)
def test_bad_input_names_its_cause(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        laguerre_polynomial(*arguments)
