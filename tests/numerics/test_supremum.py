import math
from functools import partial

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from numerics import (
    AccuracyWarning,
    LaguerreSeries,
    gauss_laguerre,
    laguerre_function,
    weighted_sum,
    weighted_supremum,
)
from numerics.supremum import graded_grid, locate_peak, row_suprema, search_grid
from proofs_checks import reference
from tests.strategies import alphas, degrees, magnitudes, orders

ACCURACY = 1e-12  # of the values themselves


@given(st.one_of(alphas(), magnitudes(1e-15, 1e-3)))
def test_the_laguerre_function_of_degree_0_peaks_at_alpha(alpha):
    peak = weighted_supremum(partial(laguerre_function, 0, alpha=alpha), 0, alpha)
    exact = float(reference.laguerre_function(0, alpha, alpha))
    assert peak.value == pytest.approx(exact, rel=ACCURACY)


@given(degrees(300), magnitudes(1e-12, 1e-2))
@example(300, 1e-9)
def test_a_peak_deep_inside_the_first_step_is_found(k, alpha):
    peak = weighted_supremum(partial(laguerre_function, k, alpha=alpha), k, alpha)
    near = np.geomspace(0.5, 2, 2001) * alpha / (2 * k + 1)  # where t^(α/2) e^(−(k+1/2)t) peaks
    assert peak.value >= laguerre_function(k, near, alpha).max() * (1 - ACCURACY)


def test_the_grid_resolves_the_fastest_wave():
    zeros = np.sqrt(gauss_laguerre(200).nodes)
    step = math.sqrt(search_grid(200, 0)[1])
    assert 7.5 < np.diff(zeros).min() / step < 8.5  # 16 points to a wave


@given(degrees(200), orders)
def test_without_a_power_in_the_weight_the_peak_is_at_0(k, order):
    peak = weighted_supremum(partial(weighted_sum, np.arange(k + 1) == k, order=order), k)
    assert peak.value == pytest.approx(math.comb(k, order), rel=ACCURACY)


@given(st.integers(0, 2**32), degrees(80), alphas(), orders)
def test_the_peak_is_attained_and_no_finer_grid_beats_it(seed, degree, alpha, order):
    coefficients = np.random.default_rng(seed).standard_normal(degree + 1)
    function = partial(weighted_sum, coefficients, alpha=alpha, order=order)
    peak = weighted_supremum(function, degree, alpha)
    exact = abs(float(reference.weighted_sum(coefficients, peak.t, alpha, order)))
    assert peak.value == pytest.approx(exact, rel=ACCURACY)
    dense = np.linspace(0, math.sqrt(8 * degree + 4 * alpha + 200), 30_000) ** 2
    assert np.abs(function(dense)).max() <= peak.value * (1 + ACCURACY)


def test_a_crest_between_grid_points_beats_a_lower_one_on_the_grid():
    roots = np.sqrt(search_grid(50, 0))
    on_grid, between, width = roots[100], (roots[200] + roots[201]) / 2, 4 * roots[1]

    def two_crests(t):
        bumps = [np.exp(-(((np.sqrt(t) - x) / width) ** 2)) for x in (on_grid, between)]
        return bumps[0] - 1.001 * bumps[1]

    value, t = weighted_supremum(two_crests, 50)
    assert value == pytest.approx(1.001, rel=ACCURACY)
    assert t == pytest.approx(between**2, rel=1e-7)  # a flat top fixes half the digits


@given(degrees(3000), alphas())
def test_the_grid_ends_where_the_functions_are_negligible(degree, alpha):
    assert abs(laguerre_function(degree, search_grid(degree, alpha)[-1], alpha)) < 1e-16


@pytest.mark.parametrize(
    ("function", "cause"),
    [(lambda t: t * math.nan, "function must be finite"), (lambda t: t[1:], "one value for each")],
)
def test_bad_functions_are_refused(function, cause):
    with pytest.raises(ValueError, match=cause):
        weighted_supremum(function, 3)


def test_a_function_written_for_one_number_is_called_point_by_point():
    peak = weighted_supremum(lambda t: t * math.exp(-t), 3)
    assert peak.value == pytest.approx(1 / math.e, rel=ACCURACY)


@given(magnitudes(1e-30, 1e30))
def test_a_scale_moves_the_peak_and_keeps_its_height(scale):
    series = LaguerreSeries([math.sqrt(24)], 4, scale=scale)  # x²e^(−x/2) under the weight
    value, t = weighted_supremum(series.weighted, 0, 4, scale=scale)
    assert value == pytest.approx(16 / math.e**2, rel=ACCURACY)
    assert t / scale == pytest.approx(4, rel=1e-6)


def test_a_search_that_ends_too_early_warns():
    with pytest.warns(AccuracyWarning, match="not died out.*scale"):
        weighted_supremum(LaguerreSeries([1], 4, scale=1000).weighted, 0, 4)


@pytest.mark.parametrize("alpha", [0, 1e-4, 0.5, 30])
def test_suprema_read_from_a_table_agree_with_the_refined_ones(alpha):
    functions = [partial(laguerre_function, k, alpha=alpha) for k in (0, 7, 40)]
    heights = np.abs([function(graded_grid(40, alpha)) for function in functions])
    refined = [weighted_supremum(function, 40, alpha).value for function in functions]
    assert row_suprema(heights) == pytest.approx(refined, rel=3e-4)  # a parabola's error


def test_locate_peak_prefers_a_kink_between_its_points_to_a_lower_peak_on_one():
    def log_size(x):
        return np.maximum(-((x - 2) ** 2), 0.01 - 0.3 * np.abs(x - 6.4))

    # Five rounds leave steps of 4^(−5).
    assert locate_peak(log_size, np.arange(10.0)) == pytest.approx(6.4, abs=4.0**-5)
