"""Bad input is refused, and doubtful fits are warned about."""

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
        pytest.param(np.exp(-T) + lfilter([1, 2, 1], [1], NOISE), "correlated", id="filtered"),
        pytest.param(Y + 0.5 * (T == 0), "first sample", id="stray first sample"),
        pytest.param(NOISE + 0.5 * (T == 0), "first sample", id="lone first sample"),
        pytest.param(
            np.exp(-T) + NOISE * np.where(np.abs(T - 5) < 1.2, 1, 0.2), "noise varies", id="burst"
        ),
    ],
)
def test_a_doubtful_fit_says_why(y, message):
    with pytest.warns(AccuracyWarning) as caught:
        fit_samples(T, y)
    assert any(re.search(message, str(doubt.message)) for doubt in caught)


def test_a_signal_far_from_the_first_sample_is_not_taken_for_noise():
    # No model suits these data, so rounding decides which one wins and which doubts it raises.
    with pytest.warns(AccuracyWarning) as caught:
        fit = fit_samples(np.append(-1000, T), np.append(0, np.sin(3 * T) + NOISE))
    assert any("narrow the window" in str(doubt.message) for doubt in caught)
    # Taken for noise, the wave would be left whole in the residuals.
    assert np.std(fit.residuals[1:]) < np.std(np.sin(3 * T)) / 2


@pytest.mark.parametrize("sigma", [1e-4, 1e-20, 1e-320])
def test_too_small_a_sigma_is_scaled_up(sigma):
    with pytest.warns(AccuracyWarning, match="times as much as the given sigma") as caught:
        fit = fit_samples(T, Y, sigma=sigma)
    factor = Decimal(re.search(r"scatter (\S+) times", str(caught[0].message))[1])
    assert float(factor * Decimal(sigma)) == pytest.approx(fit.noise, rel=0.005)  # three digits
    assert fit.noise_model == "scaled"
    assert fit.noise == pytest.approx(NOISE.std(), rel=0.02)


@pytest.mark.parametrize("t", [-0.1, 10.5])
def test_extrapolation_warns_at_the_caller(fit, t):
    for ask in (fit.derivative, fit.interval, lambda t: fit.covariance(t, [1])):
        with pytest.warns(AccuracyWarning, match="1 of 2 points lie outside") as caught:
            assert np.isfinite(ask([1, t])).all()
        assert caught[0].filename == __file__


def test_overflow_is_an_error(fit):
    with pytest.warns(AccuracyWarning), pytest.raises(ValueError, match="range of float64"):
        fit.derivative(-1e6)
    with pytest.raises(ValueError, match="order 3 exceeds the range of float64"):
        fit_samples(T * 1e-150, Y).derivative(0, 3)


def test_rows_left_out_are_counted():
    t, y, sigma = T.copy(), np.ma.masked_array(Y.copy()), np.full(T.size, 0.01)
    t[0], y[1], y[2], sigma[399] = np.nan, np.nan, np.ma.masked, np.nan
    fit = fit_samples(t, y, sigma=sigma, window=(None, T[299]))
    assert (fit.missing, fit.outside_window) == (4, 99)
    clean = fit_samples(T[3:300], Y[3:300], sigma=0.01)
    assert np.array_equal(fit.residuals, clean.residuals)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"t": T[1:]}, "same length"),
        ({"t": T.reshape(2, -1), "y": Y.reshape(2, -1)}, "one-dimensional"),
        ({"t": [], "y": []}, "at least 5 distinct times"),
        ({"t": np.arange(400) % 4}, "the data have 4"),
        ({"y": Y * np.nan}, "400 incomplete rows"),
        ({"y": Y + 1j}, "real numbers"),
        ({"t": T.astype(str)}, "real numbers"),
        ({"y": np.arange(400).astype("datetime64[s]")}, "y must be real numbers"),
        ({"y": np.append(Y[1:], np.inf)}, "y holds an infinity"),
        ({"t": (T - 5) * 3e307}, "range of t"),
        ({"sigma": 0}, "positive"),
        ({"sigma": [1, 2]}, "one for each"),
        ({"window": 3}, "a pair"),
        ({"window": (3, 1)}, "start before it ends"),
        ({"window": (np.nan, 1)}, "NaN"),
        ({"window": (20, None)}, "400 outside the window"),
    ],
)
def test_bad_data_are_refused(arguments, message):
    with pytest.raises(ValueError, match=message):
        fit_samples(**{"t": T, "y": Y} | arguments)


@pytest.mark.parametrize(
    ("method", "arguments", "message"),
    [
        ("derivative", (1, -1), "at least 0"),
        ("derivative", (1, 1.5), "integer"),
        ("derivative", (1, 65), "limit of 64"),
        ("derivative", (np.nan,), "finite"),
        ("interval", (1, 1, 95), "between 0 and 1"),
        ("covariance", (1, []), "non-empty list"),
        ("covariance", (1, 2), "non-empty list"),
    ],
)
def test_bad_questions_are_refused(fit, method, arguments, message):
    with pytest.raises(ValueError, match=message):
        getattr(fit, method)(*arguments)


def test_single_precision_input_is_fitted_in_double():
    t, y = T[::8].astype(np.float32), Y[::8].astype(np.float32)
    assert fit_samples(t, y).derivative(1) == fit_samples(t.tolist(), y.tolist()).derivative(1)
