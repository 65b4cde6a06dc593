import math
from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from numerics import Problem
from proofs_checks import reference

PROBLEM = Problem(alpha=0.5, r=1, mu=4, s=2, p=2, delta=1e-8)
norms = st.sampled_from([1, Fraction(3, 2), 2, 4, math.inf])


@given(st.integers(31, 90), norms, norms, st.integers(1, 10))
def test_rule_and_exponent_match_exact_arithmetic(tenths, s, p, digits):
    mu, delta = Fraction(tenths, 10), Fraction(1, 10**digits)
    problem = Problem(0, 2, mu, s, p, delta)
    assert problem.truncation_level() == reference.truncation_level(delta, mu, s, p)
    exponent = (mu + 1 / s - 3) / (mu + 1 / s - 1 / p)
    assert problem.accuracy_exponent == pytest.approx(exponent, rel=1e-13)  # μ − 3 cancels 30-fold


@given(st.integers(1, 50_000), st.integers(2, 12))
@example(50_000, 4)
def test_an_exact_power_is_not_rounded_up(half, mu):
    delta = Fraction(1, (2 * half) ** mu)
    assert replace(PROBLEM, mu=mu, delta=delta).truncation_level() == 2 * half
    if half < 50_000:
        just_below = replace(PROBLEM, mu=mu, delta=float(delta) * (1 - 1e-11))
        assert just_below.truncation_level() == 2 * half + 2


def test_the_level_is_at_least_the_order():
    assert replace(PROBLEM, r=5, mu=9, delta=0.9).truncation_level() == 6


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"alpha": -1}, "alpha must be at least 0"),
        ({"r": 1.5}, "order r must be an integer"),
        ({"r": 0}, "order r must be at least 1"),
        ({"delta": 0}, "0 < delta < 1"),
        ({"delta": 1}, "0 < delta < 1"),
        ({"mu": 1.5}, r"mu must exceed r \+ 1 - 1/s = 1.5 "),
        ({"mu": 5 / 3, "s": 3}, "mu must exceed"),
        ({"mu": math.nan}, "mu .* NaN"),
        ({"s": 0.5}, "s must lie"),
        ({"p": 0.5}, "p must lie"),
        ({"delta": 1e-24}, "needs N = 1,000,000, past the limit"),
        ({"delta": 1e-300}, r"needs N = about 10\^75.0, past the limit"),
    ],
)
def test_bad_input_names_its_cause(change, cause):
    with pytest.raises(ValueError, match=cause):
        replace(PROBLEM, **change).truncation_level()
