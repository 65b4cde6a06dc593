"""Outliers are left out and reported, and correlated noise widens the band."""

import numpy as np
import pytest
from scipy.signal import lfilter

from numerics import AccuracyWarning, fit_samples


def record(size, seed=0, correlation=0.0):
    t = np.linspace(0, 9, size)
    noise = np.random.default_rng(seed).standard_normal(size)
    noise[1:] *= np.sqrt(1 - correlation**2)
    return t, 1.5 * np.exp(-t / 2) + 0.01 * lfilter([1], [1, -correlation], noise)


def slope(t):
    return -0.75 * np.exp(-t / 2)


@pytest.mark.parametrize(
    ("size", "rows", "shift"),
    [
        (300, [7, 60, 61, 150, 222, 299], 0.1),
        (50, [1], 0.1),
        (50, [1], -0.1),
        (50, [0], 0.15),
        (100, [40], 9.9e37),
        (100, [0, 1], -9999),
        (15, [1], -9999),
        (10, [4], -9999),
    ],
)
def test_outliers_are_reported_and_have_no_weight(size, rows, shift):
    t, y = record(size)
    without = fit_samples(np.delete(t, rows), np.delete(y, rows))
    y[rows] += shift
    with pytest.warns(AccuracyWarning, match="left out as (an outlier|outliers)"):
        fit = fit_samples(t, y)
    assert fit.outliers.tolist() == rows
    assert fit.residuals[rows] == pytest.approx(shift, rel=0.35)  # 3.5 σ
    lower, upper = without.interval(without.t)
    # The two differ only by the lattices, which follow the range of t.
    assert np.all(np.abs(fit.derivative(without.t) - (lower + upper) / 2) < (upper - lower) / 4)


def test_outliers_are_indexed_as_the_caller_gave_them():
    t, y = record(100)
    t, y = t[::-1].copy(), y[::-1].copy()
    y[[3, 20]] = np.nan, 2.0
    with pytest.warns(AccuracyWarning, match="the sample at t = 7.182 "):
        assert fit_samples(t, y, window=(1, None)).outliers.tolist() == [20]


def test_a_fast_decay_is_no_outlier():
    t, y = record(100)
    fit = fit_samples(t, y + np.exp(-6 * t))
    assert fit.outliers.size == 0


def test_clean_noise_is_left_alone():
    fit = fit_samples(*record(300))
    assert (fit.outliers.size, fit.correlation) == (0, 0)


@pytest.mark.filterwarnings("ignore:the data have wiggles")
def test_the_band_allows_for_correlated_noise():
    fits = [fit_samples(*record(300, seed, 0.9)) for seed in range(5)]
    bands = [fit.interval(fit.t) for fit in fits]
    truth = slope(fits[0].t)
    assert np.mean([(lower <= truth) & (truth <= upper) for lower, upper in bands]) > 0.85
    # The standard error of this mean is at most 0.023.
    assert np.mean([fit.correlation for fit in fits]) == pytest.approx(0.9, abs=0.07)


@pytest.mark.filterwarnings("ignore:the data have wiggles")
def test_a_long_record_pins_the_correlation_down():
    fit = fit_samples(*record(20_000, correlation=0.8))
    # Five standard errors each.
    assert fit.correlation == pytest.approx(0.8, abs=0.02)
    assert fit.noise == pytest.approx(0.01, rel=0.055)


def test_an_outlier_does_not_pass_for_varying_noise_or_an_onset():
    t, y = record(200)
    y[[0, 120]] = -9999, 3
    with pytest.warns(AccuracyWarning, match="2 samples .* the first sample may instead"):
        fit = fit_samples(t, y)
    assert (fit.noise_model, fit.onset, fit.outliers.tolist()) == ("constant", None, [0, 120])


@pytest.mark.filterwarnings("ignore::numerics.AccuracyWarning")
def test_a_first_sample_that_may_be_stray_is_reported_or_widens_the_band():
    kept, held = 0, 0
    for seed in range(12):
        t, y = record(50, seed)
        y[0] += 0.06  # 6 σ is not always plain
        fit = fit_samples(t, y)
        if fit.outliers.size == 0:
            lower, upper = fit.interval(0.0)
            kept, held = kept + 1, held + bool(lower <= slope(0.0) <= upper)
    assert kept == held > 0


def test_an_outlier_near_the_foot_of_a_peak_is_no_onset():
    t = np.linspace(0, 10, 400)
    y = np.exp(-((t - 3) ** 2)) + 0.01 * np.random.default_rng(1).standard_normal(t.size)
    y[235] += 0.08
    with pytest.warns(AccuracyWarning, match="left out as an outlier"):
        fit = fit_samples(t, y)
    assert (fit.outliers.tolist(), fit.onset) == ([235], None)
