"""`lagdiff invert` on F = 1/(t + 3), whose Post–Widder values are (1 + 3x/r)^(−r−1)."""

import numpy as np
import pytest

from numerics import sphere_noise
from numerics.examples import RECIPROCAL


@pytest.fixture
def samples(tmp_path):
    t = np.linspace(0.5, 20, 100)
    noise = 1e-7 * np.random.default_rng(0).standard_normal(t.size)
    np.save(tmp_path / "F.npy", np.c_[t, 1 / (t + 3) + noise])
    return tmp_path / "F.npy"


def assert_follows_the_formula(result):
    x = np.array(result["x"])
    assert list(result["values"]) == ["1", "2", "3", "4"]
    for order, values in result["values"].items():
        error = np.abs(values - (1 + 3 * x / int(order)) ** -(int(order) + 1))
        assert (error <= result["data_error"][order]).all()
        assert np.median(result["data_error"][order]) < np.median(result["bias"][order])


def test_samples_are_read_only_where_there_are_data(lagdiff, samples):
    run = lagdiff("invert", samples, "--level", "0.9999", "--json")
    assert (run.err, run.json["x"][0], run.json["x"][-1]) == ("", 4 / 20, 1 / 0.5)
    assert_follows_the_formula(run.json)


def test_extrapolation_from_coefficients_beats_the_highest_order(lagdiff, tmp_path):
    noise = sphere_noise(np.random.default_rng(0), 200, 1e-10)
    np.savetxt(tmp_path / "F.txt", RECIPROCAL.coefficients(199, 1.0) + noise)
    options = ("--coefficients", "--alpha", "1", "--delta", "1e-10", "--extrapolate", "--json")
    result = lagdiff("invert", tmp_path / "F.txt", *options).json
    assert_follows_the_formula(result)
    truth = np.exp(-3 * np.array(result["x"]))
    plain, extrapolated = result["values"]["4"], result["extrapolated"]["values"]
    assert np.abs(extrapolated - truth).mean() < np.abs(plain - truth).mean() / 3


def test_the_csv_has_columns_for_each_order_and_its_errors(lagdiff, samples):
    def header(*options):
        return lagdiff("invert", samples, "--at", "1", *options).out.splitlines()[0]

    assert header("--order", "2") == "x,p2,p2_data_error"
    assert header("--extrapolate").endswith(
        "p4_bias,extrapolated,extrapolated_data_error,extrapolated_bias"
    )


def test_reading_beyond_the_samples_warns(lagdiff, samples):
    assert "outside the data" in lagdiff("invert", samples, "--at", "0.1").err


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--order 0,1", "between 1 and 64"),
        ("--order 2 --extrapolate", "at least two orders"),
        ("--at 0", "x must be positive"),
        ("--window 5,10", "no x has r/x between"),
        ("--delta 1e-5", "is for coefficients"),
        ("--decimal comma", "has no meaning for an array"),
    ],
)
def test_bad_options_get_one_sentence(lagdiff, samples, options, message):
    run = lagdiff("invert", samples, *options.split())
    assert (run.status, run.out, run.err.count("\n")) == (2, "", 1)
    assert message in run.err


def test_an_oscillation_that_is_smoothed_away_warns(lagdiff, tmp_path):
    t = np.linspace(0.1, 20, 150)
    noise = 1e-5 * np.random.default_rng(0).standard_normal(t.size)
    np.save(tmp_path / "F.npy", np.c_[t, 2 / (t**2 + 4) + noise])  # of sin 2x
    assert "warning: f seems to oscillate" in lagdiff("invert", tmp_path / "F.npy", "--at", 4).err
