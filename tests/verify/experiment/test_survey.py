from fractions import Fraction

import pytest
from flint import arb

from verify.experiment.formula import parse
from verify.experiment.norm import smoothness_limit
from verify.experiment.survey import _is_dip, survey

HALF = Fraction(1, 2)


def surveyed(text):
    return survey(parse(text), HALF, 4)


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        ("t^1.5*exp(-t)", "2.25"),
        ("t^3*log(t)", "3.75"),
        ("exp(-t) + 1e-30*sqrt(t)", "1.25"),
        ("sin(sqrt(t)) - sqrt(t)", "2.25"),
        ("abs(t^2 - 2)^3", "1.75"),
        ("abs(t - 700)", "0.75"),
        ("abs((t - 1)*(t - 1.0001))", "0.75"),
        ("sqrt(1 + cos(t))", "0.75"),
        ("sign(t - 1)", "0.25"),
        ("abs(t - 2)^2.5", "1.5"),
        ("cos(sqrt(t))", None),
        ("abs(t - 1)^4", None),
        ("sin(t - 1)/(t - 1)", None),
        ("t/(exp(t) - 1)", None),
        ("atan(1/t)", None),
    ],
)
def test_the_roughest_point_sets_the_limit_on_mu(text, limit):
    assert smoothness_limit(surveyed(text), 2) == (limit and Fraction(limit))


@pytest.mark.parametrize(
    ("text", "points"),
    [
        ("1/((t - 3)^2 + 1e-9)", [0, 3]),
        ("abs(t - 2) + sign(t - 2) + abs(t - 3) + abs(t - 5)", [0, 2, 3, 5]),
        ("sin(t - 1)*(t - 2)^2*cos(t - 3)", [0]),
        ("1/((t - 3)^2 + 1)", [0]),
        ("(t - 4)^-1*sin(t - 4)", [0, 4]),
    ],
)
def test_only_zeros_and_deep_dips_of_an_argument_are_examined(text, points):
    assert [float(point.t) for point in surveyed(text).points] == pytest.approx(points)


def test_a_dip_is_below_both_neighbours_and_under_half_of_one():
    heights = [(3, 1, 1.5), (1.5, 1, 3), (1.5, 1, 1.5), (9, 2, 1)]
    assert [_is_dip(*map(arb, three)) for three in heights] == [True, True, False, False]


def test_a_degree_resolves_a_point_once_the_series_falls_within_its_waves():
    origin = surveyed("1/(t + 0.001)").points[0]
    assert (origin.is_resolved(500), origin.is_resolved(2000)) == (False, True)
    assert surveyed("exp(-1/t)").points[0].is_resolved(1)


def test_a_kink_counts_only_where_f_is_not_yet_negligible():
    f = surveyed("abs(t - 2)^3 + abs(t - 700)^3 + abs(t - 5)^4")
    assert [float(kink.t) for kink in f.kinks(60)] == [2]


def test_a_part_that_overflows_far_out_is_harmless():
    assert surveyed("1/(1 + exp(exp(t)))").roughest is None


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("t - t", "f is 0"),
        ("cos(t)^2 + sin(t)^2 - 1", "f is 0, or its terms cancel"),
        ("t^2*cos(exp(exp(10)))", "of a number of over 300 digits"),
        ("max(0, t - 1)*sin(exp(9000t))", "at t = 1.03 the formula takes"),
        ("t/sin(exp(9000))", "over 300 digits"),
        ("t*exp(-exp(1000))", "over 300 digits"),
        ("t*exp(-exp(99))", "outside the range of float64"),
        ("t*exp(exp(99))", "outside the range of float64"),
        ("1/(abs(t - 9) - (t - 9))", "no finite value at t = 9"),
        ("1/t", "at t = 0, so no mu would do; raise alpha"),
        ("1/(t^2 - 4t + 4)", "at t = 2, so no mu would do; remove the pole"),
        ("exp(-t)/(t - 900)", "at t = 900, so no mu"),
        ("exp(t/2)", "at infinity"),
        ("exp(exp(t))", "at infinity"),
        ("exp(t^2/1e9)", "at infinity"),
        ("exp(t/2)/(1 + t)^9", "falls too slowly"),
        ("exp(0.4999t)", "too far out"),
        ("sqrt(500 - t)", "negative number"),
        ("t^9*sin(1/t)", "no short series"),
    ],
)
def test_a_function_outside_the_space_is_refused_with_its_cause(text, message):
    with pytest.raises(ValueError, match=message):
        surveyed(text).reach(60)
