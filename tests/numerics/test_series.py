import copy
import math
import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from mpmath import mp

from numerics import AccuracyWarning, LaguerreSeries, weighted_basis, wiener_norm
from proofs_checks import reference
from tests.strategies import alphas, magnitudes, orders, vectors

pytestmark = pytest.mark.usefixtures("engine")


@pytest.mark.filterwarnings("ignore::numerics.AccuracyWarning")
@given(vectors(30), alphas(100), orders, magnitudes(1e-2, 500))
def test_values_and_derivatives_match_the_reference(coefficients, alpha, order, t):
    series = LaguerreSeries(coefficients, alpha)
    exact = reference.weighted_sum(coefficients, t, alpha, order)
    root_weight = mp.mpf(t) ** (alpha / 2) * mp.exp(-t / 2)
    # The terms so far bound each rounding error of the recurrence, also near a zero.
    sizes = np.maximum.accumulate(np.abs(weighted_basis(series.degree, t, alpha, order)))
    allowed = 1e-12 * np.abs(coefficients) @ sizes
    assert abs(series.weighted(t, order) - exact) <= allowed
    assert abs(series.deriv(order)(t) * root_weight - exact) <= allowed


@given(vectors(60), alphas(), st.integers(0, 30), st.integers(0, 30))
def test_derivatives_compose(coefficients, alpha, first, second):
    series = LaguerreSeries(coefficients, alpha)
    stepwise, direct = series.deriv(first).deriv(second), series.deriv(first + second)
    assert direct.alpha == alpha + (first + second)
    # Each factor is a product of at most 60 rounded square roots.
    assert stepwise.coefficients == pytest.approx(direct.coefficients, rel=1e-13, abs=0)


def test_alpha_defaults_to_zero_and_the_order_of_deriv_to_one():
    series = LaguerreSeries([0, 1])
    assert (series.alpha, series.degree) == (0, 1)
    assert series.deriv() == LaguerreSeries([-1], 1)
    assert series.deriv(2) == LaguerreSeries([0], 2)
    assert series.weighted(3) == pytest.approx(-2 * math.exp(-1.5))
    assert series([[3], [4]]) == pytest.approx(np.array([[-2], [-3]]))


@given(vectors(20), alphas(20), orders, magnitudes(1e-9, 1e9), st.floats(0.01, 30))
def test_a_scale_is_a_change_of_variable(coefficients, alpha, order, scale, x):
    scaled, unit = (
        LaguerreSeries(coefficients, alpha, scale=scale),
        LaguerreSeries(coefficients, alpha),
    )
    t = x * scale
    assert scaled(t) == unit(t / scale)
    assert scaled([t]) == unit([t / scale])
    exact = reference.weighted_sum(coefficients, t / scale, alpha, order)
    sizes = np.maximum.accumulate(np.abs(weighted_basis(unit.degree, x, alpha, order)))
    for value in (
        scaled.weighted(t, order),
        scaled.deriv(order)(t) * x ** (alpha / 2) * math.exp(-x / 2),
    ):
        assert abs(value * scale**order - exact) <= 1e-12 * np.abs(coefficients) @ sizes


def test_a_scale_survives_powers_beyond_float64():
    series = LaguerreSeries([0, 0, 1e-300], scale=1e-200)  # ℓ₂″ = 1
    assert series.weighted(0.0, 2) == pytest.approx(1e100, rel=1e-14)
    assert series.deriv(2)(0.0) == pytest.approx(1e100, rel=1e-14)
    exact = mp.sqrt(mp.factorial(2500) / mp.gamma(2500.5) / mp.e) / mp.mpf(1.03125) ** 2500
    found = LaguerreSeries([0] * 2500 + [1], -0.5, scale=1.03125).weighted(1.03125, 2500)
    assert found == pytest.approx(float(exact), rel=1e-12, abs=0)


def test_the_scale_is_part_of_the_value():
    series = LaguerreSeries([1, 2], scale=0.25)
    assert series != LaguerreSeries([1, 2])
    assert pickle.loads(pickle.dumps(series)) == eval(repr(series)) == series
    assert series.deriv(5).scale == 0.25


@pytest.mark.parametrize("t", [10.0, 35.0, 50.0])
def test_a_small_plain_value_has_an_absolute_error(t):
    series = LaguerreSeries(3.0 ** -np.arange(80))  # 1.5·e^(−t/2), and no warning
    exact = reference.weighted_sum(series.coefficients.tolist(), t) * mp.exp(t / 2)
    largest = np.abs(weighted_basis(79, t)).max() * math.exp(t / 2)
    assert abs(series(t) - exact) <= 4 * 2.0**-52 * largest


def test_a_long_series_has_a_short_repr():
    assert repr(LaguerreSeries(np.ones(100_001), 2)) == (
        "LaguerreSeries([1., 1., 1., ..., 1., 1., 1.], alpha=2.0)"
    )


def test_a_high_derivative_survives_factors_beyond_float64():
    derived = LaguerreSeries([0] * 400 + [1e-300]).deriv(400)
    assert derived.coefficients == pytest.approx([float(mp.sqrt(mp.factorial(400)) * 1e-300)])


def test_a_series_is_an_immutable_value():
    given_array = np.array([1.0, -0.0])
    series = LaguerreSeries(given_array, 0.5)
    given_array[0] = 7
    for twin in (series, copy.deepcopy(series), pickle.loads(pickle.dumps(series))):
        assert {twin} == {LaguerreSeries([1, 0], 0.5)}
        with pytest.raises(ValueError, match="read-only"):
            twin.coefficients[0] = 2
    with pytest.raises(AttributeError):
        series.alpha = 1
    assert series not in (LaguerreSeries([1, 0], 1), LaguerreSeries([1, 1], 0.5), "series")


@pytest.mark.parametrize("scale", [1e-100, 1, 1e100])
def test_a_value_that_means_nothing_is_flagged(scale):
    series = LaguerreSeries(scale * 0.5 ** np.arange(1, 65))  # scale·e^(−t)
    assert series([0, 1, 50]) == pytest.approx(scale * np.exp([0, -1, -50]), abs=1e-8 * scale)
    with pytest.warns(AccuracyWarning, match="at 2 point.*first t = 75:"):
        series([1, 233.57, 75, 55])
    with pytest.warns(AccuracyWarning, match="at 1 point.*first t = 150:"):
        LaguerreSeries(series.coefficients, scale=2)(150.0)


def test_a_large_alpha_brings_the_warning_at_small_t():
    series = LaguerreSeries(np.append(1, np.full(60, 1e-16)), alpha=100)
    assert series(100) == pytest.approx(math.gamma(101) ** -0.5, rel=1e-12, abs=0)
    with pytest.warns(AccuracyWarning, match="first t = 1:"):
        series([1, 100])


def test_a_low_degree_is_not_flagged_far_out():
    assert LaguerreSeries([0, 1, 0, 0])([1, 1e300]) == pytest.approx([0, -1e300])
    assert LaguerreSeries([3, 0])(1e300) == 3


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: LaguerreSeries([]), "coefficients must be a non-empty"),
        (lambda: LaguerreSeries([[1]]), "coefficients must be a non-empty"),
        (lambda: LaguerreSeries([math.nan]), "coefficients must be finite"),
        (lambda: LaguerreSeries(np.ones(100_002)), "degree must be at most"),
        (lambda: LaguerreSeries([1], -1), "alpha must exceed -1"),
        (lambda: LaguerreSeries([1j]), "complex values are not supported; take the real"),
        (lambda: LaguerreSeries([1])([2j]), "complex values are not supported$"),
        (lambda: wiener_norm([1j], 2), "complex values are not supported$"),
        (lambda: LaguerreSeries(LaguerreSeries([1], 2)), "together with its .alpha and .scale"),
        (lambda: LaguerreSeries([1])(LaguerreSeries([1])), "not a LaguerreSeries$"),
        (lambda: LaguerreSeries([1], scale=0), "scale must be positive"),
        (lambda: LaguerreSeries([1], scale=2)(-4.0), "at least 0, not -4"),
        (lambda: LaguerreSeries([1], scale=1e-300)(1e300), "raise the scale"),
        (lambda: LaguerreSeries([1]).deriv(0.5), "order r must be an integer"),
        (lambda: LaguerreSeries([1]).deriv(-1), "order r must be at least 0"),
        (lambda: LaguerreSeries(np.ones(500)).deriv(400), "derivative exceeds"),
        (lambda: LaguerreSeries([1, 1, 1])(1e200), "use weighted"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
