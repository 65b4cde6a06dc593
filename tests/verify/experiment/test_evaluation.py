import math

import pytest
from flint import arb

from proofs_checks.reference.precision import working_bits
from verify.experiment.evaluation import certain_values, log2_size, values
from verify.experiment.formula import derivative, parse


def value(text, t, order=0):
    with working_bits(100):
        return values(derivative(parse(text), order), [arb(t)])[0]


@pytest.mark.parametrize("text", ["log(1 - t)", "(1 - t)^(1/3)"])
def test_a_root_or_logarithm_of_a_negative_number_is_refused(text):
    with pytest.raises(ValueError, match="negative number at t = 2"):
        value(text, 2)


def test_an_integer_power_or_a_sine_of_a_negative_number_is_real():
    assert float(value("(1 - t)^3 + sin(1 - t)", 2)) == pytest.approx(-1 - math.sin(1))


@pytest.mark.parametrize("text", ["max(0, t - 3)^2.5", "max(0, t - 3)^2.5*log(max(0, t - 3))"])
def test_where_a_factor_is_exactly_0_so_is_the_derivative(text):
    assert value(text, 2, 1).is_zero()


def test_a_product_is_0_whichever_factor_is():
    assert value("log(abs(t - 2))*sin(t - 2)", 2).is_zero()
    assert value("log(t - 1)/(t - 2)", 2).is_zero()


def test_a_ball_around_0_has_a_root_but_no_reciprocal():
    assert value("sqrt(t)", arb(0, 1e-8)).contains(arb("9e-5"))
    assert abs(value("sqrt(t)", arb(0, 1e-8))) < 2e-4
    assert not value("1/t", arb(0, 1e-8)).is_finite()


def test_the_precision_rises_until_cancellation_is_overcome():
    (found,) = certain_values(parse("(1 - cos(t))/t^2"), [arb(1e-200)], 50, [arb(0)])
    assert float(found) == pytest.approx(0.5, rel=1e-14)


def test_a_value_that_cancels_to_0_is_accepted_only_within_its_floor():
    zero = parse("sin(t)^2 + cos(t)^2 - 1")
    assert abs(certain_values(zero, [arb(1)], 50, [arb(1e-40)])[0]) < 1e-39
    with pytest.raises(ValueError, match="cannot be evaluated at t = 1"):
        certain_values(zero, [arb(1)], 50, [arb(0)])


def test_an_infinite_value_is_not_accurate_even_within_an_infinite_floor():
    with pytest.raises(ValueError, match="cannot be evaluated"):
        certain_values(parse("1/(t - 1)"), [arb(1)], 50, [arb("inf")])


def test_the_size_of_a_ball_is_that_of_its_lower_bound():
    assert log2_size(arb(-12, 4)) == pytest.approx(3)
    assert log2_size(arb(1, 2)) == -math.inf
