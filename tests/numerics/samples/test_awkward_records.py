"""Records that one smooth transient does not describe: each is fitted rightly, or warned of."""

import re
from decimal import Decimal

import numpy as np
import pytest
from scipy.signal import lfilter

from numerics import AccuracyWarning, fit_samples

T = np.linspace(0, 10, 400)
NOISE = 0.01 * np.random.default_rng(0).standard_normal(T.size)
Y = np.exp(-T) + NOISE


@pytest.fixture(scope="module")
def fit():
    return fit_samples(T, Y)


@pytest.mark.parametrize(
    ("y", "message"),
    [
        pytest.param(
            (T > 4) * 1.0 + (T > 7) + NOISE,
            r"a corner or a jump near t = (4|7|3\.9|6\.9)",
            id="jumps",
        ),
        pytest.param(np.abs(T % 3 - 1.5) + NOISE, "a corner or a jump", id="corners"),
        pytest.param(np.sin(60 * T) + NOISE, "does not suit", id="too many periods"),
        pytest.param(Y + 0.5 * (T == 0), "first sample", id="stray first sample"),
        pytest.param(NOISE + 0.5 * (T == 0), "first sample", id="lone first sample"),
    ],
)
def test_a_doubtful_fit_says_why(y, message):
    with pytest.warns(AccuracyWarning) as caught:
        fit_samples(T, y)
    assert any(re.search(message, str(doubt.message)) for doubt in caught)


def test_filtered_noise_is_not_followed():
    with pytest.warns(AccuracyWarning, match="correlated noise, and the fit takes them for noise"):
        fit = fit_samples(T, np.exp(-T) + lfilter([1, 2, 1], [1], NOISE))
    assert fit.derivative(1.0) == pytest.approx(-1 / np.e, abs=0.03)  # the band's half-width


def test_a_stretch_of_larger_noise_keeps_its_samples():
    with pytest.warns(AccuracyWarning, match="noise varies"):
        fit = fit_samples(T, np.exp(-T) + NOISE * np.where(np.abs(T - 5) < 1.2, 1, 0.2))
    assert fit.outliers.size == 0


@pytest.mark.filterwarnings("ignore:the data have a corner")  # the narrowest bump
def test_bumps_that_pass_for_correlated_noise_are_warned_of_until_sigma_is_given():
    t, peaks = T[::4], [(2, 0.1, 0.3), (4.5, -0.08, 0.4), (7, 0.15, 0.3), (9, 0.25, 0.4)]
    bumps = [height * np.exp(-(((t - time) / width) ** 2) / 2) for time, height, width in peaks]
    y, steepest = 0.4 * np.exp(-8 * t) + sum(bumps) + NOISE[:100], 0.25 / 0.4 / np.sqrt(np.e)
    with pytest.warns(AccuracyWarning, match=r"give sigma to settle it, about 0\.009"):
        unsettled = fit_samples(t, y)
    settled = fit_samples(t, y, sigma=0.01)
    assert (settled.noise_model, settled.correlation) == ("given", 0)
    for fit in (unsettled, settled):
        lower, upper = fit.interval(8.6)
        assert 0 < lower < steepest < upper


@pytest.mark.filterwarnings("ignore:the data have wiggles")
def test_a_steep_start_before_two_dips_is_not_fitted_as_a_flat_one():
    t = np.linspace(0, 10, 60)
    dips = 0.4 * np.exp(-((t - 3) ** 2)) + 0.1 * np.exp(-10 * (t - 1.4) ** 2)
    fit = fit_samples(t, np.exp(-t) - dips + NOISE[:60] / 5)
    assert fit.derivative(0.0) == pytest.approx(-1, abs=0.3)  # a flat start gives 0


def test_a_small_decay_before_an_onset_is_no_flat_baseline():
    t = T[::6]
    since = np.maximum(t - 6, 0)
    y = 0.6 * np.exp(-t) + 12 * (1 - np.exp(-since) * np.cos(3 * since)) + NOISE[: t.size]
    lower, upper = fit_samples(t, y).interval(1.0)
    assert lower < -0.6 / np.e < upper < 0


def test_ramps_and_holds_keep_their_slopes():
    t = np.arange(900.0)
    y = np.interp(t, [0, 100, 250, 400, 550, 700], [20, 20, 320, 320, 920, 920])
    y += (t > 250) * 3 * np.exp(-np.abs(t - 250) / 30) * np.sin((t - 250) / 5)
    with pytest.warns(AccuracyWarning):
        fit = fit_samples(t, np.round(y + 2 * np.resize(NOISE, 900), 3))
    assert fit.derivative([175, 475]) == pytest.approx([2, 4], rel=0.03)


def test_a_signal_far_from_the_first_sample_is_not_taken_for_noise():
    fit = fit_samples(np.append(-1000, T), np.append(0, np.sin(3 * T) + NOISE))
    lower, upper = fit.interval(T)
    assert fit.noise == pytest.approx(0.01, rel=0.11)  # three standard errors
    assert np.mean(abs((lower + upper) / 2 - 3 * np.cos(3 * T)) < (upper - lower) / 2) > 0.9


@pytest.mark.parametrize("sigma", [1e-4, 1e-320])
def test_too_small_a_sigma_is_scaled_up(sigma):
    with pytest.warns(AccuracyWarning, match="times as much as the given sigma") as caught:
        fit = fit_samples(T, Y, sigma=sigma)
    factor = Decimal(re.search(r"scatter (\S+) times", str(caught[0].message))[1])
    assert float(factor * Decimal(sigma)) == pytest.approx(fit.noise, rel=0.005)  # three digits
    assert fit.noise_model == "scaled"
    assert fit.noise == pytest.approx(NOISE.std(), rel=0.02)


def test_overflow_is_an_error(fit):
    with pytest.warns(AccuracyWarning), pytest.raises(ValueError, match="range of float64"):
        fit.derivative(-1e6)
    with pytest.raises(ValueError, match="order 3 exceeds the range of float64"):
        fit_samples(T * 1e-150, Y).derivative(0, 3)


def test_single_precision_input_is_fitted_in_double():
    t, y = T[::8].astype(np.float32), Y[::8].astype(np.float32)
    assert fit_samples(t, y).derivative(1) == fit_samples(t.tolist(), y.tolist()).derivative(1)


@pytest.mark.parametrize("power", [1.5, 2])
def test_the_steep_start_of_nearly_exact_data_is_not_fitted_as_flat(power):
    t = np.linspace(0.1, 16, 160)
    y = t**-power + 1e-8 * np.random.default_rng(0).standard_normal(t.size)
    # y falls by two thirds in the first step, so the samples fix that slope only roughly.
    slopes = fit_samples(t, y).derivative(t[:4])
    assert slopes == pytest.approx(-power * t[:4] ** (-power - 1), rel=0.15)
