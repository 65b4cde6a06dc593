import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from numerics import qualification_constant, summation_weights
from proofs_checks import reference
from tests.strategies import degrees, magnitudes, vectors

methods = st.sampled_from(["fourier", "vallee-poussin", "hann"])
shares = st.integers(1, 99).map(lambda percent: Fraction(percent, 100))
levels = degrees(300).map(lambda n: n + 1)


@given(methods, levels, shares)
@example("hann", 100, Fraction(29, 100))
def test_weights_match_the_reference(method, N, rho):
    exact = [float(nu) for nu in reference.summation_weights(method, N, rho)]
    # A division, a sine and a square.
    assert summation_weights(method, N, float(rho)) == pytest.approx(exact, rel=2e-15, abs=0)


@given(methods, levels, shares, magnitudes(1e-2, 100))
def test_condition_1_4_holds_with_the_constant_of_example_1_2(method, N, rho, theta):
    nu = summation_weights(method, N, float(rho))
    least = qualification_constant(nu, theta)
    assert least <= float(rho) ** -theta
    # The exponent θ·ln(N/k) is at most 460, and is rounded there.
    assert np.all(np.abs(1 - nu) <= least * (np.arange(N + 1) / N) ** theta * (1 + 1e-12))


@given(vectors(50), magnitudes(1e-2, 50))
def test_the_least_constant_matches_the_reference(tail, theta):
    exact = float(reference.qualification_constant([1, *tail], theta))
    assert qualification_constant([1, *tail], theta) == pytest.approx(exact, rel=1e-12, abs=0)


def test_no_constant_exists_unless_the_first_weight_is_1():
    assert qualification_constant([0.9, 1], 1) == math.inf


def test_an_array_of_ones_own_is_copied():
    own = np.array([1, 0.5, 0.25])
    nu = summation_weights(own, 2)
    own[1] = 0
    assert nu.tolist() == [1, 0.5, 0.25]


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: summation_weights("cesaro", 4), "unknown method 'cesaro'; choose from fourier, "),
        (lambda: summation_weights("hann", 0), "N must be at least 1"),
        (lambda: summation_weights("hann", 4, 0), "0 < rho < 1"),
        (lambda: summation_weights("hann", 4, 1), "0 < rho < 1"),
        (lambda: summation_weights([1, 1], 4), "needs 5 weights"),
        (lambda: qualification_constant([1, 0], 0), "theta must be positive"),
        (lambda: qualification_constant([1, 0], math.inf), "theta must be positive and finite"),
        (lambda: qualification_constant([1, 0, 0], 2000), "exceeds float64"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
