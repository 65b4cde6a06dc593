"""What `fit_samples` returns for good data. Any warning fails a test."""

import numpy as np
import pytest
from scipy.interpolate import make_smoothing_spline

from numerics import fit_samples

T = np.linspace(0, 10, 400)

# A function and its first two derivatives; each is met best by another family of priors.
SIGNALS = {
    "decays": lambda t, r: (-1) ** r * np.exp(-t) + (-0.2) ** r * np.exp(-t / 5),
    "ringing": lambda t, r: ((-0.3 + 9j) ** r * np.exp((-0.3 + 9j) * t)).real,
    "pulse": lambda t, r: (
        [t**3, 3 * t**2 - 2 * t**3, 6 * t - 12 * t**2 + 4 * t**3][r] * np.exp(-2 * t)
    ),
    "ripple on a decay": lambda t, r: (
        (-0.3) ** r * np.exp(-0.3 * t) + 0.05 * (25j**r * np.exp(25j * t)).imag
    ),
}


def noise(size, seed=0):
    return np.random.default_rng(seed).standard_normal(size)


def relative_error(estimate, truth):
    return np.linalg.norm(estimate - truth) / np.linalg.norm(truth)


def coverage(fit, truth, order=1, level=0.95):
    lower, upper = fit.interval(fit.t, order, level)
    return np.mean((lower <= truth) & (truth <= upper))


@pytest.fixture(scope="module")
def decay():
    return fit_samples(T, np.exp(-T) + 0.01 * noise(T.size))


@pytest.mark.parametrize("name", SIGNALS)
def test_beats_the_smoothing_spline_and_finds_the_noise(name):
    signal = SIGNALS[name]
    y = signal(T, 0) + 0.003 * noise(T.size)
    fit, spline = fit_samples(T, y), make_smoothing_spline(T, y)
    for order in (1, 2):
        truth = signal(T, order)
        ours = relative_error(fit.derivative(T, order), truth)
        assert ours < 0.3 * relative_error(spline(T, order), truth)
    # The deviation of 400 draws is known to 3.5 %; this is three times that.
    assert fit.noise == pytest.approx(0.003, rel=0.11)
    assert fit.noise_model == "constant"


def test_bands_cover_about_as_often_as_they_say():
    t = np.linspace(0, 10, 100)
    rates = []
    for seed in range(8):
        for signal in (SIGNALS["decays"], SIGNALS["ringing"]):
            fit = fit_samples(t, signal(t, 0) + 0.01 * noise(t.size, seed))
            rates.append([coverage(fit, signal(t, 1), level=level) for level in (0.5, 0.95)])
    half, most = np.mean(rates, axis=0)
    # Errors along one curve move together, so 16 records give about 50 independent trials.
    assert 0.35 < half < 0.75
    assert most > 0.88


@pytest.mark.parametrize(
    ("t_scale", "t_origin", "y_scale", "y_origin"),
    [(1e-9, 0, 1, 0), (60, 1.7e9, 1, 273), (1e150, 0, 1e150, 0), (1e-150, -3e-150, -1e-150, 0)],
)
def test_units_change_nothing_else(decay, t_scale, t_origin, y_scale, y_origin):
    t = t_origin + t_scale * T
    fit = fit_samples(t, y_origin + y_scale * decay.y)
    for order in (1, 2):
        unit = y_scale / t_scale**order
        band = np.sort(np.array(fit.interval(t, order)) / unit, axis=0)
        # Unix times are rounded to 2e-7 s, which is 4e-10 of this range.
        assert band == pytest.approx(np.array(decay.interval(T, order)), abs=1e-6)
    assert fit.noise / abs(y_scale) == pytest.approx(decay.noise, rel=1e-6)


def test_the_order_of_the_rows_is_immaterial():
    t = np.repeat(np.linspace(0, 5, 30), 4)
    y = np.exp(-t) + 0.01 * noise(t.size)
    shuffle = np.random.default_rng(1).permutation(t.size)
    fit, shuffled = fit_samples(t, y), fit_samples(t[shuffle], y[shuffle])
    assert np.array_equal(shuffled.t, t)
    assert shuffled.derivative(t) == pytest.approx(fit.derivative(t), abs=1e-9)


@pytest.mark.parametrize("t", [T, np.geomspace(0.01, 10, 100)], ids=["uniform", "geometric"])
def test_exact_data_keep_their_digits(t):
    fit = fit_samples(t, np.exp(-t))
    for order in range(6):
        # Each order costs up to a digit of the fifteen.
        truth = (-1) ** order / np.e
        assert fit.derivative(1.0, order) == pytest.approx(truth, abs=10.0 ** (order - 12))


@pytest.mark.parametrize("width", [1.4, 0.5, 0.2])
def test_exact_data_do_not_swing_between_the_first_samples(width):
    x = (T - 5) / width
    fit = fit_samples(T, np.tanh(x), sigma=1e-3 if width < 0.5 else None)
    truth = 1 / np.cosh(x) ** 2 / width
    # Without a guard against Runge's phenomenon the error is of order 1.
    assert relative_error(fit.derivative(T), truth) < (1e-2 if width < 0.5 else 1e-6)


def test_a_constant_has_no_derivative():
    fit = fit_samples(T, np.full(T.size, 0.1))
    assert np.all(fit.derivative(T, 0) == 0.1)
    assert not np.any(fit.interval(T))
    assert fit.noise == 0


def test_pure_noise_shows_no_slope():
    assert coverage(fit_samples(T, noise(T.size)), 0.0) == 1


@pytest.mark.parametrize("size", [5, 400])
def test_a_straight_line_is_exact(size):
    t = np.arange(size)
    fit = fit_samples(t, 3 - 2 * t)
    assert fit.derivative(t) == pytest.approx(-2, abs=1e-12)
    assert fit.derivative(t, 2) == pytest.approx(0, abs=1e-12)


def test_many_repeats_at_few_times():
    t = np.repeat(np.linspace(0, 4, 6), 500)
    fit = fit_samples(t, np.exp(-t) + 0.05 * noise(t.size))
    assert fit.noise == pytest.approx(0.05, rel=0.04)  # three standard errors
    assert coverage(fit, -np.exp(-t)) == 1


def test_the_band_widens_in_a_gap():
    y = np.exp(-((T - 5) ** 2) / 4) + 0.01 * noise(T.size)
    kept = np.abs(T - 5) > 2
    whole, gapped = fit_samples(T, y), fit_samples(T[kept], y[kept])
    lower, upper = gapped.interval(5.0, 0)
    assert lower < 1 < upper
    assert upper - lower > 3 * np.ptp(whole.interval(5.0, 0))


def test_a_long_first_step_is_no_outlier():
    t = np.append(0, T[10:])
    fit = fit_samples(t, np.exp(-t) + 0.001 * noise(t.size))
    assert fit.derivative(0.0) == pytest.approx(-1, abs=0.02)


def test_thirty_decades_of_time():
    t = np.geomspace(1e-3, 1e27, 300)
    times = np.geomspace(1, 1e25, 40)
    terms = np.exp(-t[:, None] / times)
    fit = fit_samples(t, terms.sum(axis=1) + 0.01 * noise(t.size))
    # The slope against log t; a step's difference quotient would be 10 % off.
    assert relative_error(t * fit.derivative(t), -t * (terms @ (1 / times))) < 0.05


def test_a_large_record_gains_accuracy():
    t = np.random.default_rng(0).uniform(0, 10, 200_000)
    fit = fit_samples(t, SIGNALS["decays"](t, 0) + 0.01 * noise(t.size, 1))
    # 400 samples give about 0.01, and the error falls like 1/√n.
    assert relative_error(fit.derivative(t), SIGNALS["decays"](t, 1)) < 0.002
    assert fit.noise == pytest.approx(0.01, rel=0.005)


@pytest.mark.parametrize(
    "sigma",
    [0.01 * np.exp(-T / 4), 0.02 * np.exp(-T / 2), 0.002 * (1 + T)],
    ids=["counting", "relative", "drifting"],
)
def test_varying_noise_is_modelled(sigma):
    fit = fit_samples(T, np.exp(-T / 2) + sigma * noise(T.size))
    assert fit.noise_model == "varying"
    # The truth varies by a factor of 11 or more; the floors tried lie a factor of 2 apart.
    assert np.abs(np.log2(fit.sigma / sigma)).max() < 1
    assert coverage(fit, -np.exp(-T / 2) / 2) > 0.8


def test_a_tail_of_zero_counts_is_not_taken_for_exact():
    fit = fit_samples(T, np.random.default_rng(0).poisson(200 * np.exp(-T)))
    assert fit.sigma.min() > 0.1
    assert coverage(fit, -200 * np.exp(-T)) > 0.8


def test_given_sigma_weighs_the_rows():
    sigma = np.where(np.arange(T.size) % 2, 1.0, 1e-3)
    fit = fit_samples(T, np.exp(-T) + sigma * noise(T.size), sigma=sigma)
    assert fit.noise_model == "given"
    assert fit.sigma == pytest.approx(sigma)
    assert relative_error(fit.derivative(T), -np.exp(-T)) < 0.01


def test_given_sigma_on_a_line_gives_the_textbook_band():
    fit = fit_samples(T, 2 * T, sigma=1e-6)
    textbook = 1e-6 / np.sqrt(np.sum((T - T.mean()) ** 2))
    # The band also allows for a wave too small to see, which adds about a sixth.
    assert textbook < np.sqrt(fit.covariance(5.0, [1])) < 1.25 * textbook


def test_covariance_agrees_with_the_band_and_with_itself(decay):
    t, step = np.array([1.0, 4.0]), 1e-4
    covariance = decay.covariance(t, [0, 1, 2])
    assert np.linalg.eigvalsh(covariance).min() > 0
    lower, upper = decay.interval(t, 2)
    # Student's quantile at 396 degrees of freedom.
    assert (upper - lower) / 2 == pytest.approx(1.966 * np.sqrt(covariance[:, 2, 2]), rel=1e-3)
    # The derivative of Var f is 2 Cov(f, f′).
    rise = decay.covariance(t + step, [0]) - decay.covariance(t - step, [0])
    assert rise.ravel() / (4 * step) == pytest.approx(covariance[:, 0, 1], rel=1e-5)


@pytest.mark.parametrize("shape", [(), (0,), (3,), (2, 3)])
def test_results_take_the_shape_of_t(decay, shape):
    t = np.ones(shape)
    assert decay.derivative(t).shape == decay.interval(t)[0].shape == shape
    assert decay.covariance(t, [1, 2]).shape == (*shape, 2, 2)


def test_residuals_are_the_data_less_the_curve(decay):
    assert decay.residuals == pytest.approx(decay.y - decay.derivative(T, 0), abs=1e-14)
    assert repr(decay).startswith("<SampleFit of 400 samples from 0 to 10, noise 0.0")


def test_strict_floating_point_settings_do_no_harm():
    with np.errstate(all="raise"):
        fit = fit_samples(T, np.exp(-np.maximum(T - 3, 0)) + 0.01 * noise(T.size))
        assert np.isfinite(
            [fit.derivative(T), *fit.interval(T), fit.covariance(T, [1]).ravel()]
        ).all()
