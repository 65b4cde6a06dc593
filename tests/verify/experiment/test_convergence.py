"""When the norm counts as converged. The values of the norm are tested in test_norm.py."""

import functools
import math
from fractions import Fraction

import numpy as np
import pytest
from flint import arb

from verify.experiment import norm
from verify.experiment.fine_features import FineFeatures, least_degree_for_kinks
from verify.experiment.formula import parse
from verify.experiment.norm import Normalised, is_in_class, normalise
from verify.experiment.survey import Point, survey


@functools.cache
def surveyed(text):
    return survey(parse(text), Fraction(1, 2), 4)


@pytest.fixture
def degrees_tried(monkeypatch):
    """Runs the doubling on made-up estimates: the norm, and whether the terms near their law."""

    def run(text, estimate=lambda degree: (1.0, True), least_degree=0):
        tried = []

        def made_up(f, mu, s, degree):
            tried.append(degree)
            value, is_dying_out = estimate(degree)
            return Normalised(value, np.zeros(degree + 1)), is_dying_out

        monkeypatch.setattr(norm, "_estimate", made_up)
        normalise(surveyed(text), Fraction(4), 2, least_degree)
        return tried

    return run


def test_the_degree_doubles_until_two_estimates_agree(degrees_tried):
    assert degrees_tried("t^2") == [128, 256]
    assert degrees_tried("t^2", lambda degree: (min(degree, 512), True))[-1] == 1024


def test_agreement_is_not_enough_until_the_terms_near_their_law(degrees_tried):
    assert degrees_tried("t^2", lambda degree: (1.0, degree > 1000))[-1] == 1024


def test_agreement_is_not_enough_until_each_oscillation_is_resolved(degrees_tried):
    assert degrees_tried("cos(9t)*exp(-t)")[-1] > 1024


def test_no_estimate_is_made_at_a_degree_that_cannot_tell_two_kinks_apart(degrees_tried):
    assert degrees_tried("abs(t - 2)^9 + abs(t - 2.1)^9", lambda degree: (1e40, True))[0] == 1024


def test_no_estimate_is_made_at_a_degree_that_does_not_resolve_the_origin(degrees_tried):
    assert degrees_tried("1/(t + 0.001)", lambda degree: (1e40, True))[0] == 1024


def test_too_many_kinks_are_refused_before_any_estimate(degrees_tried):
    with pytest.raises(ValueError, match="more than 6 kinks"):
        degrees_tried("abs(sin(t))^9")


def test_kinks_at_one_float_are_never_told_apart():
    kinks = [Point(arb(1), None, set()), Point(arb(1, 1e-30), None, set())]
    assert least_degree_for_kinks(kinks) == math.inf


def test_a_norm_that_never_settles_is_not_blamed_on_a_small_delta(degrees_tried):
    with pytest.raises(ValueError, match="not settled within the 19,200"):
        degrees_tried("t^2", lambda degree: (degree, True), least_degree=600)


def test_coefficients_that_are_all_0_do_not_count_as_settled(monkeypatch):
    monkeypatch.setattr(norm, "project", lambda f, degree, bits: [arb(0)] * (degree + 1))
    monkeypatch.setattr(norm, "MAX_DEGREE", 256)
    with pytest.raises(ValueError, match="not settled"):
        normalise(surveyed("t^2"), Fraction(4), 2)


def test_the_estimate_for_a_steep_part_at_the_origin_covers_its_true_tail():
    """For α = 0, e^(−at) has c_k = (a/(a + 1))^k/(a + 1)."""
    k = np.arange(513.0, 30_000)
    tail = np.linalg.norm(k**6 * (600 / 601) ** k / 601)
    f = survey(parse("exp(-600t)"), Fraction(0), 6)
    assert FineFeatures(f, Fraction(6)).log2_size(512) > math.log2(tail)


@pytest.mark.parametrize(
    ("text", "mu", "s", "inside"),
    [
        ("t^2.5", "3.25", 2, False),
        ("t^2.5", "3.2", 2, True),
        ("t^2.5", "3.75", 2, False),
        ("t^2.5", "3.75", math.inf, True),
        ("t^2.5", "3.8", math.inf, False),
        ("t^2", "40", 2, True),
        ("t^2.5*log(t)", "3.75", math.inf, False),
        ("t^2*log(t)", "3.25", math.inf, True),
    ],
)
def test_at_the_limit_on_mu_only_a_supremum_without_logarithms_is_finite(text, mu, s, inside):
    assert is_in_class(surveyed(text), Fraction(mu), s) == inside


def test_a_mu_within_rounding_of_its_limit_is_refused():
    with pytest.raises(ValueError, match="too close to its limit"):
        normalise(surveyed("t^2.5"), Fraction("3.2499999999"), 2)


@pytest.mark.parametrize(
    ("least_degree", "work", "message"),
    [
        (255, 1, "not settled within the 20,000"),
        (0, 2e9, "not settled within the 128 "),
        (5000, 1, "5,000 coefficients of f are too many to compute; raise delta"),
    ],
)
def test_past_the_limit_on_the_work_the_message_names_what_to_change(
    least_degree, work, message, monkeypatch
):
    monkeypatch.setattr("verify.experiment.projection._MAX_WORK", work)
    with pytest.raises(ValueError, match=message):
        normalise(surveyed("exp(-t)"), Fraction(4), 2, least_degree)
