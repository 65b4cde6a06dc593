"""Norms, weights and levels on cases small enough to work out on paper."""

import math
from fractions import Fraction

import pytest

from proofs_checks import reference


@pytest.mark.parametrize(("p", "norm"), [(1, 7), (2, 5), (math.inf, 4)])
def test_norms(p, norm):
    assert reference.lp_norm([3, 0, -4], p) == norm
    assert reference.wiener_norm([3, 0, -1], 2, p) == norm
    assert reference.lp_norm([0, 0], p) == 0


def test_weights():
    quarter = Fraction(1, 4)
    assert reference.summation_weights("fourier", 2) == [1, 1, 1]
    assert reference.summation_weights("vallee-poussin", 5, quarter) == [1, 1, 0.75, 0.5, 0.25, 0]
    assert reference.summation_weights("hann", 4, quarter) == [1, 1, 0.75, 0.25, 0]


def test_least_constant():
    assert reference.qualification_constant([1, 1, 1], 3) == 0
    assert reference.qualification_constant([1, 0.5, 0], 3) == 4


def test_truncation_level_is_exact_at_a_power():
    delta, nudge = Fraction(1, 10**8), Fraction(1, 10**700)
    levels = [reference.truncation_level(delta + sign * nudge, 4) for sign in (1, 0, -1)]
    assert levels == [100, 100, 102]
    assert reference.truncation_level(delta, 3, s=1, p=math.inf) == 100


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: reference.lp_norm([1], 0.5), "at least 1"),
        (lambda: reference.lp_norm([math.nan], 2), "finite"),
        (lambda: reference.summation_weights("fejer", 4), "unknown method"),
        (lambda: reference.summation_weights("hann", 4, 1), "between 0 and 1"),
        (lambda: reference.qualification_constant([0.5, 0], 1), "ν₀ = 1"),
        (lambda: reference.truncation_level(1, 4), "between 0 and 1"),
        (lambda: reference.truncation_level(0.5, 0), "raise mu"),
    ],
)
def test_bad_input_is_refused(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
