"""Transients that start inside the record. An unexpected warning fails a test."""

import warnings
from contextlib import nullcontext

import numpy as np
import pytest
from scipy.interpolate import make_smoothing_spline

from numerics import AccuracyWarning, fit_samples

T = np.linspace(0, 12, 300)
ONSET = 3.3
SINCE = np.maximum(T - ONSET, 0)
AFTER = SINCE > 0
AWAY = np.abs(T - ONSET) > 0.1

# The curve and its slope.
SIGNALS = {
    "kink": (2 - np.exp(-SINCE / 1.5), AFTER * np.exp(-SINCE / 1.5) / 1.5),
    "jump": (AFTER * np.exp(-SINCE), AFTER * -np.exp(-SINCE)),
    "ramp and hold": (np.minimum(T, ONSET) / 3, ~AFTER / 3),
    "second pulse": (
        np.exp(-T / 2) + np.exp(-SINCE / 2) - np.exp(-4 * SINCE),
        AFTER * (4 * np.exp(-4 * SINCE) - np.exp(-SINCE / 2) / 2) - np.exp(-T / 2) / 2,
    ),
    "kink in a decay": (np.exp(-T / 2) + SINCE / 5, AFTER / 5 - np.exp(-T / 2) / 2),
}


def noise(size, seed=0):
    return 0.01 * np.random.default_rng(seed).standard_normal(size)


@pytest.mark.parametrize("name", SIGNALS)
def test_the_onset_is_found_and_the_slope_is_right_on_both_sides(name):
    curve, slope = SIGNALS[name]
    y = curve + noise(T.size)
    on_a_curve = slope[0] != 0 and slope[-1] != 0
    with pytest.warns(AccuracyWarning, match="a corner") if on_a_curve else nullcontext():
        fit = fit_samples(T, y)
    assert fit.onset == pytest.approx(ONSET, abs=0.1)
    errors = [
        np.linalg.norm((estimate - slope)[AWAY])
        for estimate in (fit.derivative(T), make_smoothing_spline(T, y)(T, 1))
    ]
    assert errors[0] < 0.5 * errors[1]
    beside = np.searchsorted(T, [ONSET - 0.15, ONSET + 0.1])
    lower, upper = fit.interval(T[beside], level=0.999)
    assert np.all((lower - 1e-9 <= slope[beside]) & (slope[beside] <= upper + 1e-9))


def test_the_band_at_the_onset_holds_the_slopes_of_both_sides():
    fit = fit_samples(T, SIGNALS["kink"][0] + noise(T.size, 1))
    lower, upper = fit.interval(fit.onset)
    assert lower < 0
    assert upper > 1 / 1.5


def test_a_smooth_decay_has_no_onset():
    assert fit_samples(T, np.exp(-T) + noise(T.size)).onset is None


def test_a_photon_counter_with_a_gate_needs_no_window():
    k = np.arange(2000.0)
    gate, decay = (k >= 120) & (k < 1900), 5e3 * np.exp(-np.abs(k - 600) / 90) * (k >= 600)
    fit = fit_samples(k, np.random.default_rng(0).poisson(gate * (8 + decay)))
    assert 599 < fit.onset < 600
    assert fit.derivative([0, 60, 1950], order=0) == pytest.approx(0, abs=1e-9)
    # The mean of 480 counts of 8 is known to 0.13.
    assert fit.derivative(k[130:599], order=0) == pytest.approx(8, abs=0.4)
    assert fit.derivative(690.0) == pytest.approx(-5e3 / 90 / np.e, rel=0.02)
    assert fit.residuals == pytest.approx(fit.y - fit.derivative(k, 0), abs=1e-8)


def test_exact_data_keep_their_digits_after_a_baseline():
    curve, slope = SIGNALS["kink"]
    fit = fit_samples(T, curve)
    assert fit.onset == pytest.approx(ONSET, abs=T[1])
    assert fit.derivative(T) == pytest.approx(slope, abs=1e-8)


def test_coarse_rounding_is_not_taken_for_a_gate():
    fit = fit_samples(T, np.round(np.exp(-T / 2) + noise(T.size) / 3, 2))
    assert fit.derivative(11.9) < 0


def test_a_large_record_places_the_onset_sharply():
    t = np.linspace(0, 12, 50_000)
    fit = fit_samples(t, -np.exp(-np.maximum(t - ONSET, 0)) + noise(t.size))
    # About σ/slope over the root of the 4,000 samples in one time constant, times a few.
    assert fit.onset == pytest.approx(ONSET, abs=2e-3)
    error = fit.derivative(t) - (t > ONSET) * np.exp(ONSET - t)
    assert np.abs(error[np.abs(t - ONSET) > 5e-3]).max() < 0.01


# A curve and its second derivative, as functions of x = (t − ONSET)/WIDTH.
WIDTH = 0.06
ROUNDED = {
    "rise": (lambda x: (1 + x / np.hypot(1, x)) / 2, lambda x: -1.5 * x / np.hypot(1, x) ** 5),
    "peak": (lambda x: np.exp(-(x**2) / 2), lambda x: (x**2 - 1) * np.exp(-(x**2) / 2)),
}


@pytest.mark.parametrize(("name", "size"), [("rise", 300), ("peak", 300), ("peak", 3_000)])
def test_a_feature_of_a_few_samples_keeps_its_second_derivative(name, size):
    t = np.linspace(0, 12, size)
    curve, second = (function((t - ONSET) / WIDTH) for function in ROUNDED[name])
    y = curve + noise(size)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "the data rise, peak or turn within a few samples")
        fit = fit_samples(t, y)
    assert fit.onset == pytest.approx(ONSET, abs=2 * WIDTH)
    errors = [
        np.linalg.norm(estimate - second / WIDTH**2)
        for estimate in (fit.derivative(t, 2), make_smoothing_spline(t, y)(t, 2))
    ]
    assert errors[0] < errors[1]
    # The extremes of both second derivatives lie within a width of the centre.
    near = np.abs(t - ONSET) < WIDTH
    lower, upper = fit.interval(t[near], 2, level=0.999)
    assert np.all((lower <= second[near] / WIDTH**2) & (second[near] / WIDTH**2 <= upper))
