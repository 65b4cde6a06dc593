import math
from fractions import Fraction

import pytest
from flint import arb

from verify.experiment.smoothness import choose_mu
from verify.experiment.survey import Point, Survey


def with_decay(gamma, t=0):
    """A survey whose coefficients fall like k^(−γ), because of a singular point at t."""
    decays = set() if gamma is None else {(Fraction(gamma), 0)}
    return Survey(None, Fraction(1, 2), [Point(arb(t), None, decays)], [])


@pytest.mark.parametrize(
    ("gamma", "given", "order", "s", "expected"),
    [
        (None, None, 2, 2, "4"),
        (None, None, 3, math.inf, "5"),
        (None, Fraction(7), 1, 2, "7"),
        ("9", None, 1, 2, "4"),
        ("3.75", None, 2, 2, "3.2"),
        ("3.05", None, 2, 2, "2.54"),
        ("3.75", Fraction("3.24"), 2, 2, "3.24"),
    ],
)
def test_mu_is_the_given_one_or_else_suits_both_f_and_the_order(gamma, given, order, s, expected):
    assert choose_mu(with_decay(gamma), given, order, s) == Fraction(expected)


@pytest.mark.parametrize(
    ("gamma", "t", "given", "message"),
    [
        ("3.75", 0, Fraction(4), "only for mu < 3.25; take --mu 3.2"),
        ("2.75", 0, None, "order 2 needs mu > 2.5; take --order 1 --mu 2.2"),
        ("2.75", 0, Fraction(2), "take --order 1"),
        ("1.75", 0, None, "--alpha above 3"),
        ("1.25", 2, None, "at t = 2, so .* mu < 0.75, .*; no mu would do"),
    ],
)
def test_outside_the_class_the_message_says_what_would_do(gamma, t, given, message):
    with pytest.raises(ValueError, match=message):
        choose_mu(with_decay(gamma, t), given, 2, 2)
