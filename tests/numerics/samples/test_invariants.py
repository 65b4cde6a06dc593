"""What holds for every record: no preferred direction, no noise below what the data prove."""

import re
import warnings

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from numerics import AccuracyWarning, fit_samples

# Each example takes a fit or two, so a run has a fifth as many as other properties.
some = settings(max_examples=settings().max_examples // 5)
seeds = st.integers(0, 2**32 - 1)
CURVES = {
    "decay": lambda t: np.exp(-t / 2),
    "peak": lambda t: 0.1 + np.exp(-((t - 3) ** 2)),
    "onset": lambda t: np.exp(-np.maximum(t - 6, 0)),
    "drift": lambda t: 0.2 * t + 0.4 * np.cos(2 * t),
}


def noise(seed, size):
    return np.random.default_rng(seed).standard_normal(size)


def fitted(*arguments, **options):
    """The fit and its warnings."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        return fit_samples(*arguments, **options), [str(w.message) for w in caught]


def half_widths_off(fit, t, truth):
    lower, upper = fit.interval(t)
    return np.abs(lower + upper - 2 * truth) / (upper - lower)


@some
@given(st.sampled_from(sorted(CURVES)), st.integers(6, 60), seeds)
@example("onset", 60, 0)
def test_reversing_time_gives_the_mirror_image(name, size, seed):
    t = np.sort(np.random.default_rng(seed).uniform(0, 10, size))
    y = CURVES[name](t) + 0.01 * noise(seed, size)
    (fit, _), (mirror, _) = fitted(t, y), fitted(-t, y)
    assert half_widths_off(fit, t, -mirror.derivative(-t)).max() < 1
    assert fit.residuals == pytest.approx(fit.y - fit.derivative(t, 0), abs=1e-12)
    assert mirror.residuals == pytest.approx(mirror.y - mirror.derivative(mirror.t, 0), abs=1e-12)


def test_growth_is_fitted_as_well_as_a_decay():
    t = np.linspace(0, 8, 80)
    y = np.exp(0.6 * t) + noise(3, 80)
    y[20] += 15
    with pytest.warns(AccuracyWarning, match="the sample at t = 2.025 is far off"):
        fit = fit_samples(t, y)
    assert fit.outliers.tolist() == [20]
    assert np.mean(half_widths_off(fit, t, 0.6 * np.exp(0.6 * t)) < 1) > 0.9
    assert fit.derivative(1.0) == pytest.approx(0.6 * np.exp(0.6), rel=0.25)


def test_twenty_decades_may_run_backwards():
    t = -np.geomspace(1, 1e20, 120)
    fit = fit_samples(t, np.log(-t) + 0.03 * noise(0, 120))
    assert t[10:110] * fit.derivative(t[10:110]) == pytest.approx(1, abs=0.1)


@pytest.mark.parametrize("sign", [1, -1])
def test_times_that_crowd_at_either_end_are_told_apart(sign):
    t = sign * np.append(np.geomspace(1e-30, 1e-20, 5), 1)
    assert fit_samples(t, np.full(6, 2.0)).derivative(t, 0) == pytest.approx(2)
    with pytest.raises(ValueError, match="differ only by rounding"):
        fit_samples(np.append(t, -sign), np.arange(7))


@some
@given(st.integers(5, 9), st.integers(2, 3), st.booleans(), seeds)
def test_the_noise_is_at_least_the_scatter_of_replicates(times, copies, relative, seed):
    t = np.repeat(np.geomspace(0.5, 30, times), copies)
    clean = 40 * t * np.exp(-t / 3) + 2
    y = clean + 0.1 * (clean if relative else 10) * noise(seed, t.size)
    fit, _ = fitted(t, y)
    kept = ~np.isin(np.arange(t.size), fit.outliers).reshape(times, copies).any(axis=1)
    readings, weights = (c.reshape(times, copies)[kept] for c in (y, fit.sigma**-2))
    apart = readings - np.average(readings, 1, weights)[:, None]
    assert np.sum(weights * apart**2) <= 1.001 * times * (copies - 1)


@some
@given(st.integers(8, 400), st.floats(0.1, 0.5), st.floats(0, 0.1))
@example(1000, 0.15, 0.03)
def test_a_rounded_drift_is_no_staircase(size, rate, offset):
    t = np.linspace(0, 4, size)
    y = np.round(18 + offset - rate * t, 1)
    fit, _ = fitted(t, y)
    if np.ptp(np.diff(y, 2)) > 1e-9:  # else the readings are a line, and prove no rounding
        assert fit.sigma.min() > 0.999 * 0.1 / np.sqrt(12)
        assert half_widths_off(fit, t, -rate).max() < 1
        # One step over the whole record bounds what rounding can do to the slope.
        assert fit.derivative(2.0) == pytest.approx(-rate, abs=0.1 / 4)


def test_a_rounded_tail_is_not_taken_for_a_sensor_at_its_limit():
    t = np.linspace(0, 10, 40)
    fit = fit_samples(t, np.round(np.exp(-t), 2))
    assert half_widths_off(fit, t, -np.exp(-t)).max() < 1


@some
@given(st.integers(20, 60), st.floats(0.7, 2), seeds)
def test_relative_noise_on_a_power_law_is_recognised(size, power, seed):
    t = np.geomspace(0.2, 300, size)
    fit, _ = fitted(t, t**-power * (1 + 0.02 * noise(seed, size)))
    assert fit.noise_model == "varying"
    assert half_widths_off(fit, t, -power * t ** (-power - 1)).max() < 5


def test_the_bands_of_short_records_hold_the_slope_or_come_with_a_warning():
    held = []
    for seed, size in enumerate((6, 8, 12, 20) * 2):
        t, curve = np.linspace(0, 10, size), CURVES["drift" if seed < 4 else "peak"]
        fit, said = fitted(t, curve(t) + 0.01 * noise(seed, size))
        off = half_widths_off(fit, t, curve(t + 1e-30j).imag / 1e-30)
        held.extend([] if said else off < 1)
        assert said or off.max() < 5
    assert len(held) >= 20
    assert np.mean(held) > 0.9


def test_a_corner_that_no_curve_can_follow_spoils_no_end():
    t = np.linspace(0, 10, 700)
    y = np.exp(-t) - np.minimum(t, 4) ** 3 / 20 - np.tanh(6 * (t - 7)) + 1e-6 * noise(0, 700)
    fit, said = fitted(t, y)
    assert "not independent noise (worst near t = 4" in said[0] or "near t = 3.9" in said[0]
    assert fit.derivative([0, 10]) == pytest.approx([-1, 0], abs=0.05)


def test_either_reading_of_a_hum_can_be_chosen_and_ends_the_warning():
    t = np.linspace(0, 2, 2000)
    y = np.exp(-t) + 0.05 * np.sin(100 * np.pi * t) + 0.005 * noise(0, 2000)
    _, [said] = fitted(t, y)
    signal, count, hum = re.search(r"about (\S+) if.* most (\d+).* or (\S+) if", said).groups()
    assert fit_samples(t, y, sigma=float(hum)).derivative(0.5) == pytest.approx(-0.607, abs=0.03)
    followed = fit_samples(t, y, sigma=float(signal), window=(0, int(count) / 50))
    assert followed.derivative(0.5) == pytest.approx(5 * np.pi - 0.607, rel=0.02)
