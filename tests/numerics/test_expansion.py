import math

import numpy as np
import pytest
from hypothesis import given

from numerics import AccuracyWarning, LaguerreSeries, expand, lp_norm
from numerics.examples import OSCILLATION
from proofs_checks import reference
from tests.strategies import alphas, degrees, vectors

TOLERANCE = 1e-12  # the default of `expand`, relative to ‖f‖


@given(degrees(300), alphas(100))
def test_the_coefficients_of_F_match_the_reference(extra, alpha):
    degree = extra + 3
    series = expand(lambda t: 1 / (t + 3), degree, alpha)
    assert (series.degree, series.alpha) == (degree, alpha)
    for k in (0, degree // 2, degree):
        error = abs(series.coefficients[k] - reference.F_coefficient(k, alpha))
        assert error <= TOLERANCE * lp_norm(series.coefficients)


@given(vectors(12), alphas(20))
def test_a_polynomial_gives_its_coefficients_back(coefficients, alpha):
    series = expand(LaguerreSeries([*coefficients, 1], alpha), len(coefficients), alpha)
    allowed = TOLERANCE * lp_norm([*coefficients, 1])
    assert series.coefficients == pytest.approx([*coefficients, 1], abs=allowed)
    assert series.error <= allowed


@pytest.mark.parametrize("degree", [255, 10_000])
def test_high_degrees_stay_finite(degree):
    series = expand(lambda t: np.exp(-1.5 * t) * np.cos(2 * t), degree)
    assert series.coefficients[0] == pytest.approx(10 / 41, abs=TOLERANCE)
    assert series.error < TOLERANCE


def test_a_growing_function_is_not_called_where_it_overflows():
    assert expand(lambda t: np.exp(t / 4), 500).coefficients[0] == pytest.approx(4 / 3)


def test_a_constant_need_not_be_vectorised():
    assert expand(lambda t: 2.0, 0).coefficients == pytest.approx([2], abs=TOLERANCE)


def test_the_error_is_the_norm_of_the_terms_left_out():
    # e^(−t) has c_k = 2^(−k−1).
    assert expand(lambda t: np.exp(-t), 9).error == pytest.approx(2**-10 / math.sqrt(3))


@pytest.mark.parametrize("alpha", [0, 0.5, 1])
def test_an_endpoint_singularity_is_reported_with_an_honest_estimate(alpha):
    with pytest.warns(AccuracyWarning, match="not converged.*singularity at t = 0"):
        series = expand(OSCILLATION.derivative, 150, alpha)
    exact = OSCILLATION.coefficients(5000, alpha)
    actual = lp_norm(series.coefficients - exact[:151])
    # The error falls like n^(−3.5−α) or a little faster, so the last change is 10 to 40 times it.
    assert actual < series.coefficient_error < 50 * actual
    assert series.error == pytest.approx(lp_norm(exact[151:]), rel=0.05)
    assert expand(OSCILLATION.derivative, 150, alpha, tolerance=1e-4).error < 1e-5


def test_too_low_a_degree_is_reported():
    with pytest.warns(AccuracyWarning, match="degree 1 misses 25% ") as caught:
        expand(lambda t: np.exp(-t), 1)
    assert caught[0].filename == __file__


def test_the_error_includes_that_of_the_quadrature():
    with pytest.warns(AccuracyWarning, match="still change"):
        series = expand(lambda t: np.cos(50 * t), 30)
    with pytest.warns(AccuracyWarning, match="still change"):
        scaled = expand(lambda t: 1e-20 * np.cos(50 * t), 30)
    assert scaled.coefficient_error == pytest.approx(
        1e-20 * series.coefficient_error, abs=0, rel=1e-9
    )
    assert series.error > series.coefficient_error > 0.1


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: expand([1, 2], 3), "use fit_samples"),
        (lambda: expand(np.sin, 20_001), "limit of 20,000"),
        (lambda: expand(np.sin, 3, tolerance=0), "tolerance must be positive"),
        (lambda: expand(lambda t: t * math.nan, 3), "values of f .* must be finite"),
        (lambda: expand(lambda t: t[1:], 3), "one value for each t"),
        (lambda: expand(np.sin, 3, 500), "exceeds the range"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
