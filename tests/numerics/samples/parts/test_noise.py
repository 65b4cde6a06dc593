"""Outliers, the shape of σ and the correlation, around a straight line."""

from dataclasses import replace

import numpy as np
import pytest

from numerics.samples import correlation, noise
from numerics.samples.correlation import likeliest_correlation
from numerics.samples.outliers import find_outliers, spikes, suspect_ends

U = np.linspace(0, 1, 200)


def rows(mask):
    return np.flatnonzero(mask).tolist()


def with_odds(estimate, odds):
    """With these log odds of being an outlier for the last three and the first three rows."""
    return replace(estimate, posterior=replace(estimate.posterior, stray_odds=np.array(odds)))


@pytest.mark.parametrize(
    ("added", "outliers"),
    [
        ({50: 9, 51: 9, 120: -8}, [50, 51, 120]),
        ({50: 99, 51: 99, 52: 99}, [50, 51, 52]),
        ({50: 12, 51: 40, 52: 12}, []),
    ],
    ids=["glitches", "a run of one code", "a peak"],
)
def test_outliers_are_told_from_peaks(line_fit, white, added, outliers):
    y = U + 0.01 * white(200)
    y[list(added)] += 0.01 * np.array(list(added.values()))
    estimate = line_fit(y, without=list(added))
    assert rows(find_outliers(estimate, estimate.sigma)) == outliers
    assert rows(find_outliers(line_fit(y, without=list(added), stated=1.0), estimate.sigma)) == []


def test_a_stretch_of_larger_noise_has_no_outliers(line_fit, white):
    estimate = line_fit(U + 0.01 * white(200) * np.where(abs(U - 0.5) < 0.08, 8, 1))
    assert rows(find_outliers(estimate, estimate.sigma)) == []


def test_a_spike_is_left_out_of_the_first_fit_but_not_a_jump_or_a_fast_start(white):
    y = 0.001 * white(200) + 5 * U + np.exp(-150 * U) + (U > 0.5) * np.exp(-20 * abs(U - 0.5))
    y[40] += 0.1
    assert rows(spikes(y, 0.0)) == [40]
    assert rows(spikes(y[::-1], 0.0)) == [159]


def test_suspects_at_the_ends_are_ranked_and_need_a_fair_trial(line_fit, white):
    y, odds = U[::10] + 0.01 * white(20), [0, 0, 6, 9, 0, 0]
    suspects = suspect_ends(with_odds(line_fit(y), odds))
    assert [(rows(row), gain) for row, gain in suspects] == [([0], 9), ([19], 6)]
    beside_a_gap = line_fit(np.append(y, 1.0), without=[1])
    for estimate in (line_fit(y[1:]), line_fit(U[::10]), beside_a_gap):
        assert suspect_ends(with_odds(estimate, [0, 0, 6, 9, 0, 0])) == []
    assert suspect_ends(with_odds(line_fit(U[::10]), [0, 0, 0, 1e4, 0, 0])) == []


@pytest.mark.parametrize(
    ("shift", "gain", "left_out"), [(0.0, 8, False), (0.0, 11, True), (0.1, 8, True)]
)
def test_a_suspect_is_left_out_or_else_widens_the_band(line_fit, white, shift, gain, left_out):
    y = U[::10] + 0.01 * white(20) + shift * (U[::10] == 0)
    tried = noise.with_ends_tried(with_odds(line_fit(y), [0, 0, 0, gain, 0, 0]))
    assert tried.noise.outliers[0] == left_out
    assert len(tried.posterior.rivals) == (not left_out)


def test_a_suspect_leaves_with_a_new_outlier(line_fit, white):
    y = U[::5] + 0.01 * white(40)
    y[20] += 0.5
    revised = noise._revised(with_odds(line_fit(y), [0, 0, 0, 20, 0, 0]))
    assert rows(revised.outliers) == [0, 20]


def test_a_sound_row_returns_before_a_correlation_is_sought(line_fit, correlated):
    y = U + 0.01 * correlated(200, 0.7)
    revised = noise._revised(line_fit(y, without=[9]))
    assert (rows(revised.outliers), revised.correlation) == ([], 0)
    assert noise._revised(line_fit(y)).correlation > 0.5
    assert noise._revised(line_fit(y, stated=1.0)).correlation == 0  # far below the stated σ


def test_noise_that_grows_gets_a_shape_and_constant_noise_loses_one(line_fit, white):
    sigma = 0.001 + 0.02 * U
    found = noise._revised(line_fit(U + sigma * white(200)))
    assert found.model == "varying"
    assert np.std(np.log(found.sigma / sigma)) < 0.3  # of a range of 3
    shaped = line_fit(U + 0.01 * white(200), sigma=sigma, model="varying")
    assert noise._likeliest_shape(shaped, shaped.kept).model == "constant"


@pytest.mark.parametrize(
    ("size", "scale", "model"), [(200, 1, "scaled"), (200, 1e-7, "constant"), (40, 1, "constant")]
)
def test_no_shape_is_sought_for_given_exact_or_few_data(line_fit, white, size, scale, model):
    u = np.linspace(0, 1, size)
    estimate = line_fit(scale * u**2 * white(size), model=model)
    assert noise._likeliest_shape(estimate, estimate.kept) is estimate.noise


def test_two_models_of_the_noise_differ_by_any_part(line_fit):
    model = line_fit(U).noise
    assert model.same_as(replace(model, outliers=model.outliers.copy()))
    for change in ({"sigma": 1 + U}, {"correlation": 0.5}, {"outliers": U == 0}):
        assert not model.same_as(replace(model, **change))


def test_a_correlation_is_found_kept_and_given_up(line_fit, white, correlated):
    y = U + 0.01 * correlated(200, 0.7)
    found = likeliest_correlation(line_fit(y))
    assert found == pytest.approx(0.7, abs=0.15)  # three standard errors
    near = line_fit(y, correlation=found + 0.01)
    assert likeliest_correlation(near) == found + 0.01
    assert near.freedom < line_fit(y).freedom / 5
    assert likeliest_correlation(line_fit(y, correlation=0.2)) == pytest.approx(found, abs=0.01)
    for mistaken in (0.05, 0.5):
        assert likeliest_correlation(line_fit(U + 0.01 * white(200), correlation=mistaken)) == 0


def test_no_correlation_is_sought_where_it_has_no_meaning(line_fit, white, correlated):
    wander = correlated(200, 0.8)
    for estimate in (
        line_fit(U + 1e-8 * wander),
        line_fit(U[:19] + 0.01 * np.sin(np.arange(19) / 2)),
        line_fit(np.round(U + wander / 1000, 1)),
        line_fit(U + 0.01 * white(200) + 0.5 * (abs(U - 0.5) < 0.02)),
        line_fit(U + 0.01 * white(200)),
    ):
        assert not correlation._suggests_correlation(estimate)
        assert likeliest_correlation(estimate) == 0


def test_replicates_may_share_their_error(line_fit, correlated):
    u = np.repeat(U[::4], 4)
    assert likeliest_correlation(line_fit(u + 0.01 * correlated(200, 0.8), u)) > 0.6


def test_a_rough_curve_may_hide_a_correlation(line_fit):
    estimate = line_fit(U + 0.01 * (-1) ** np.arange(200))
    rough = replace(estimate, posterior=replace(estimate.posterior, parameters=80))
    assert correlation._suggests_correlation(rough)


def test_no_row_is_left_out_of_the_last_five_times(line_fit):
    assert rows(line_fit(U[:5], without=[3]).noise.sparing(U[:5]).outliers) == []
