"""The rows that are fitted, the result's attributes, and its pickles."""

import lzma
import pickle
import pickletools
from pathlib import Path

import numpy as np
import pytest

from numerics import AccuracyWarning, fit_samples
from numerics.samples import rows as rows_module
from numerics.samples.posterior import Posterior
from numerics.samples.rows import select_rows

T = np.arange(40.0)
Y = 3 - T / 4 + 0.01 * np.random.default_rng(0).standard_normal(40)
START = np.datetime64("2024-01-01T00:00:00")
SECOND = np.timedelta64(1, "s")


@pytest.fixture(scope="module")
def fit():
    return fit_samples(T, Y)


def varying(y, t=None):
    y = np.concatenate(y)
    return select_rows(np.arange(y.size) if t is None else t, y, None, None).varying()


def test_only_a_long_run_that_the_values_clearly_leave_is_held():
    assert varying([np.zeros(10), Y, np.ones(12)]) == slice(10, 50)
    for unclear in (
        [np.zeros(9), Y],
        [np.zeros(10), Y[:9]],
        [np.zeros(10), np.arange(1, 30)],
        [np.zeros(10), np.tile([1, 0, 2], 9)],
    ):
        assert varying(unclear).start == 0
    assert varying([np.zeros(10), Y], t=np.minimum(np.arange(50), 12)).start == 0


def test_held_rows_keep_their_value_and_have_no_slope():
    fit = fit_samples(np.arange(60), np.concatenate([np.full(10, 9), Y, np.full(10, 7)]))
    assert fit.derivative([3, 55], order=0) == pytest.approx([9, 7])
    assert not np.any(fit.interval([3, 55]))
    assert (fit.onset, fit.derivative(30)) == (10, pytest.approx(-0.25, abs=1e-3))


def test_an_onset_after_held_rows_is_the_one_reported(monkeypatch):
    monkeypatch.setattr(Posterior, "onset", 0.5)
    assert fit_samples(np.arange(50), np.append(np.full(10, 9), Y)).onset == 29.5


def test_a_code_for_no_reading_does_not_set_the_units():
    def scale(y, sigma=None):
        return select_rows(T, y, sigma, None).value_units(slice(None)).scale

    assert scale(np.where(T == 9, 9.9e37, Y)) == pytest.approx(np.ptp(Y), rel=0.1)
    assert scale(1.0 * (T == 9)) == 1
    assert scale(Y, sigma=100) == 100


def test_only_constant_data_have_a_band_of_width_zero(fit):
    assert not np.any(fit_samples(T, np.full(40, 0.1)).interval(T))
    assert np.all(np.ptp(fit.interval(T, order=5), axis=0) > 0)
    assert fit.onset is None
    assert fit.derivative(0, order=0) == pytest.approx(3, abs=0.01)


def test_the_band_is_normal_only_for_given_independent_noise(fit, correlated):
    def quantile(fit):
        return np.ptp(fit.interval(9)) / 2 / np.sqrt(fit.covariance(9, [1]).item())

    assert quantile(fit_samples(T, Y, sigma=0.01)) == pytest.approx(1.96, abs=1e-3)
    wandering = fit_samples(np.arange(150), correlated(150, 0.6), sigma=1)
    assert min(quantile(fit), quantile(wandering)) > 2


def test_too_small_a_sigma_is_scaled_up_but_exact_data_need_none():
    with pytest.warns(AccuracyWarning, match=r"scatter \S+ times as much as the given sigma"):
        assert fit_samples(T, Y, sigma=1e-320).noise_model == "scaled"
    assert fit_samples(T, T + 1e-8 * np.sin(T**2), sigma=1e-20).noise_model == "scaled"


def test_rows_left_out_are_counted():
    t, y, sigma = T.copy(), np.ma.masked_array(Y.copy()), np.full(T.size, 0.01)
    t[0], y[1], y[2], sigma[39] = np.nan, np.nan, np.ma.masked, np.nan
    rows = select_rows(t, y, sigma, (None, 29))
    assert (rows.missing, rows.outside_window, rows.t.tolist()) == (4, 9, T[3:30].tolist())
    assert select_rows(T, Y, None, (30, None)).t[0] == 30


def test_too_many_rows_are_refused(monkeypatch):
    monkeypatch.setattr(rows_module, "MAX_ROWS", 39)
    with pytest.raises(ValueError, match="over the limit"):
        fit_samples(T, Y)


@pytest.mark.parametrize("t", [-0.1, 39.5])
def test_extrapolation_warns_at_the_caller(fit, t):
    for ask in (fit.derivative, fit.interval, lambda t: fit.covariance(t, [1])):
        with pytest.warns(AccuracyWarning, match="1 of 2 points lie outside") as caught:
            assert np.isfinite(ask([1, t])).all()
        assert caught[0].filename == __file__


def released(name):
    """A fit of 3 − t/4 at t = 0 … 23, with one NaN and noise 0.01, pickled by that release."""
    path = Path(__file__).with_name("pickles") / f"{name}.pickle.xz"
    return pickle.loads(lzma.decompress(path.read_bytes()))


@pytest.mark.parametrize(
    ("name", "time", "model", "outliers"),
    [
        ("c337013", 10, "given", []),
        ("099070c", START + 10 * SECOND, "constant", [12]),
        ("4ecc25a", START + 10 * SECOND, "constant", [12]),
    ],
)
def test_a_fit_pickled_by_a_release_answers(name, time, model, outliers):
    fit = released(name)
    lower, upper = fit.interval(time)
    assert -0.252 < lower < -0.25 < upper < -0.248
    assert (fit.noise_model, fit.missing, fit.outliers.tolist()) == (model, 1, outliers)
    assert pickle.loads(pickle.dumps(fit)).outliers.tolist() == outliers


def test_a_pickle_is_small_names_no_private_class_and_gives_the_same_answers():
    fit = fit_samples(
        START + np.arange(40) * SECOND, Y, sigma=0.01, window=(START + 2 * SECOND, None)
    )
    saved = pickle.dumps(fit, protocol=2)
    names = {name for op, name, _ in pickletools.genops(saved) if op.name == "GLOBAL"}
    assert {name for name in names if "numerics" in name} == {"numerics.samples.fit SampleFit"}
    assert len(saved) < 3000
    opened = pickle.loads(saved)
    assert opened.interval(START + 9 * SECOND) == fit.interval(START + 9 * SECOND)
    assert (opened.noise_model, opened.outside_window) == ("given", 2)


def test_a_pickle_of_a_later_version_is_refused(fit):
    with pytest.raises(ValueError, match="later version"):
        type(fit).__new__(type(fit)).__setstate__(fit.__getstate__() | {"version": 2})


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"t": T[1:]}, "same length"),
        ({"t": T.reshape(2, -1), "y": Y.reshape(2, -1)}, "one-dimensional"),
        ({"t": [], "y": []}, "at least 5 distinct times"),
        ({"t": np.arange(40) % 4}, "the data have 4; give"),
        ({"y": Y * np.nan}, "40 incomplete rows"),
        ({"y": Y + 1j}, "real numbers"),
        ({"t": T.astype(str)}, "real numbers"),
        ({"y": np.arange(40).astype("datetime64[s]")}, "y must be real numbers"),
        ({"y": np.append(Y[1:], np.inf)}, "y holds an infinity"),
        ({"t": (T - 20) * 8e306}, "range of t"),
        ({"sigma": np.inf}, "sigma holds an infinity"),
        ({"window": ("a", 1)}, "start must be"),
        ({"sigma": 0}, "positive"),
        ({"sigma": [1, 2]}, "one for each"),
        ({"window": 3}, "a pair"),
        ({"window": (3, 1)}, "start before it ends"),
        ({"window": (np.nan, 1)}, "NaN"),
        ({"window": (50, None)}, "40 outside the window"),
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
