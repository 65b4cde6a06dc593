"""The four bounds against each other, and against the measured errors of real series."""

import itertools
import math

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from numerics import (
    LaguerreSeries,
    Problem,
    lp_norm,
    sphere_noise,
    weighted_supremum,
    wiener_norm,
)
from numerics.bounds import guaranteed, method_weights, minimax, paper_lower, worst_case
from tests.numerics.bounds.strategies import at_level, methods, problems


def error_series(problem, nu, coefficients, noise):
    estimate = nu * (coefficients[: nu.size] + noise)
    missed = coefficients - np.pad(estimate, (0, coefficients.size - nu.size))
    return LaguerreSeries(missed, problem.alpha)


def measured_error(problem, nu, coefficients, noise):
    series = error_series(problem, nu, coefficients, noise)
    degree = coefficients.size - 1
    return weighted_supremum(lambda t: series.weighted(t, problem.r), degree, problem.alpha).value


@given(problems, methods)
@example(at_level(1, 1, 0.05, math.inf, math.inf, 20.5), "optimal")  # a tie in the middle
@example(at_level(0, 1, 0.05, 1, 1, 20), "fourier")  # a tie at the top
@example(Problem(5e-324, 1, 2, 2, 2, 1 - 1e-12), "hann")
@example(at_level(0.99999, 4, 0.05, 1, 1, 2.0), "fourier")  # z² − β² could round below 0 at z = β
def test_the_four_bounds_are_in_order(problem, method):
    nu, least = method_weights(problem, method), minimax(problem)
    worst = worst_case(problem, nu).value
    assert 0 < paper_lower(problem) <= least.value <= worst <= guaranteed(problem, nu)
    assert 0 < least.gap < 1e-4


@given(problems, st.integers(0, 2**32), st.sampled_from([1e-3, 1, 50]))
def test_no_function_and_noise_exceed_the_bounds(problem, seed, radius):
    rng = np.random.default_rng(seed)
    nu = rng.uniform(-0.5, 1.5, rng.integers(1, 30))
    shape = np.abs(rng.standard_normal(60)) / np.arange(1, 61) ** (problem.mu + rng.uniform(-1, 2))
    function = shape / wiener_norm(shape, problem.mu, problem.s)
    noise = sphere_noise(rng, nu.size, problem.delta, problem.p)
    assert measured_error(problem, nu, function, noise) <= worst_case(problem, nu).value * 1.0001
    assert measured_error(problem, nu, radius * function, noise) <= guaranteed(problem, nu, radius)


@pytest.mark.parametrize("alpha", [0, 1.5])
@pytest.mark.parametrize(("s", "p"), [*itertools.product([1, 2, math.inf], repeat=2), (1.01, 7)])
def test_the_extremal_function_and_noise_attain_the_worst_case(alpha, s, p):
    problem = at_level(alpha, 1 + (p == 2), 3, s, p, 8)
    nu = method_weights(problem, "hann") * np.array([1, 1, 1, 1.2, 1, 1, 1, -1, 1])
    worst = worst_case(problem, nu)
    extremal = worst.extremal()
    assert wiener_norm(extremal.coefficients, problem.mu, s) == pytest.approx(1, rel=1e-12)
    assert lp_norm(extremal.noise, p) == pytest.approx(problem.delta, rel=1e-12)
    error = measured_error(problem, nu, extremal.coefficients, extremal.noise)
    assert error == pytest.approx(worst.value, rel=1.1e-5)  # the function is cut at 1e-5
    assert error == pytest.approx(extremal.attained, rel=1e-6)  # the cut moves the peak a little
    assert worst.bias + worst.noise == pytest.approx(worst.value, rel=1e-14)


def test_an_extremal_series_that_is_cut_reports_the_smaller_error_it_attains():
    problem = at_level(0, 1, 0.05, math.inf, 2, 10)
    nu = method_weights(problem, "fourier")
    worst = worst_case(problem, nu)
    extremal = worst.extremal()
    series = error_series(problem, nu, extremal.coefficients, extremal.noise)
    assert extremal.coefficients.size == 100_001
    assert series.weighted(worst.t, 1) == pytest.approx(extremal.attained, rel=1e-9)
    # What is missing is Σ k^(−1.05) over k > 100,000.
    assert worst.value - extremal.attained == pytest.approx(100_000.5**-0.05 / 0.05, rel=1e-5)


def test_data_do_not_help_if_the_noise_can_hide_the_whole_class():
    problem = Problem(1, 2, 6, 2, 2, 0.5)
    assert worst_case(problem, [0]).value == pytest.approx(minimax(problem).value, rel=1e-4)
