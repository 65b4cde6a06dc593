"""Post–Widder for F = 1/(t + 3), where f = e^(−3x) and P_r F = (1 + 3x/r)^(−r−1)."""

import math

import numpy as np
import pytest

from numerics import (
    AccuracyWarning,
    LaguerreSeries,
    expand,
    fit_samples,
    invert_laplace,
    post_widder,
    recover,
    sphere_noise,
)
from numerics.examples import RECIPROCAL

X = np.geomspace(0.5, 4, 25)
F_INVERSE = np.exp(-3 * X)


def formula(order):
    return (1 + 3 * X / order) ** -(order + 1)


def from_coefficients(delta):
    noise = sphere_noise(np.random.default_rng(0), 300, delta)
    return recover(RECIPROCAL.coefficients(299, 0.5) + noise, 0.5, delta=delta)


def mean_error(estimate):
    return np.abs(estimate.values - F_INVERSE).mean()


@pytest.mark.parametrize("delta", [1e-6, 1e-9, 1e-12])
def test_the_data_error_covers_the_distance_from_the_exact_formula(delta):
    for order, estimate in invert_laplace(from_coefficients(delta), X).by_order.items():
        error = np.abs(estimate.values - formula(order))
        assert (error <= estimate.data_error).all()
        # Noise in a random direction of 300 reaches about 1/√300 of the worst case.
        assert (error / estimate.data_error).max() > 0.02


def test_the_data_error_of_samples_is_their_band():
    t = np.linspace(0, 20, 200)
    fit = fit_samples(t, 1 / (t + 3) + 1e-5 * np.random.default_rng(0).standard_normal(200))
    estimate = invert_laplace(fit, X, [2], level=0.999).by_order[2]
    lower, upper = fit.interval(2 / X, 2, 0.999)
    assert estimate.data_error == pytest.approx((2 / X) ** 3 / 2 * (upper - lower) / 2)
    assert (np.abs(estimate.values - formula(2)) <= estimate.data_error).all()
    assert estimate.bias is None


def test_the_bias_is_estimated_apart_from_the_data_error():
    for order, estimate in invert_laplace(
        from_coefficients(1e-12), X, range(1, 7)
    ).by_order.items():
        bias = np.abs(formula(order) - F_INVERSE)
        # The estimate is off by the error of the extrapolation, a tenth of the bias at most.
        assert np.abs(estimate.bias - bias).mean() < 0.1 * bias.mean()


def test_extrapolation_helps_accurate_data():
    inversion = invert_laplace(from_coefficients(1e-12), X, range(1, 7))
    assert mean_error(inversion.extrapolated) < mean_error(inversion.by_order[6]) / 10


def test_extrapolation_leaves_out_orders_that_noise_has_ruined():
    """Their data error says so, and no warning is needed."""
    inversion = invert_laplace(from_coefficients(1e-5), X, range(1, 9))
    assert inversion.by_order[8].data_error.mean() > 1
    assert mean_error(inversion.by_order[8]) > 1
    assert mean_error(inversion.extrapolated) < mean_error(inversion.by_order[1])


@pytest.mark.parametrize(
    ("x", "orders", "message"),
    [
        (0.0, [1], "x must be positive"),
        (1.0, [0], "at least 1"),
        (1.0, [], "between 1 and 12 orders"),
        (1.0, range(1, 14), "between 1 and 12 orders"),
        (1e-5, [1], "raise x"),
        (1e300, [1], "change units"),
        (1.0, 4, "orders must be a list"),
    ],
)
def test_bad_points_and_orders_name_their_cause(x, orders, message):
    with pytest.raises(ValueError, match=message):
        invert_laplace(from_coefficients(1e-8), x, orders)


@pytest.mark.parametrize("transform", [lambda t: 1 / (t + 1), [0.5, 0.25], LaguerreSeries([1, 2])])
def test_another_kind_of_transform_is_told_what_to_give(transform):
    with pytest.raises(ValueError, match=r"fit_samples\(t, F\(t\)\) or of recover"):
        invert_laplace(transform, [1.0])


def from_samples(F, noise, seed=0):
    t = np.linspace(0.1, 16, 160)
    return fit_samples(t, F(t) + noise * np.random.default_rng(seed).standard_normal(t.size))


def holds(estimate, truth):
    return np.sum(np.abs(estimate.values - truth) <= estimate.data_error + estimate.bias)


WIDE = np.linspace(0.8, 8, 10)


@pytest.mark.parametrize("source", ["samples", "coefficients"])
def test_a_wave_that_the_orders_smooth_away_is_in_the_error_and_warns(source):
    def F(t):  # of e^(−x/10)·cos 1.7x
        return (t + 0.1) / ((t + 0.1) ** 2 + 1.7**2)

    is_sampled = source == "samples"
    transform = (
        from_samples(F, 1e-6) if is_sampled else recover(expand(F, 300).coefficients, delta=1e-10)
    )
    with pytest.warns(AccuracyWarning, match="seems to oscillate"):
        inversion = invert_laplace(transform, WIDE)
    for estimate in (inversion.extrapolated, *inversion.by_order.values()):
        assert holds(estimate, np.exp(-WIDE / 10) * np.cos(1.7 * WIDE)) == 10
    close = invert_laplace(transform, [0.5]).extrapolated  # and no warning
    assert close.data_error + close.bias < 0.3


def test_a_ripple_on_a_decay_is_in_the_error():
    transform = from_samples(lambda t: 1 / (t + 0.4) + 0.3 / (t**2 + 9), 1e-7)
    truth = np.exp(-0.4 * WIDE) + 0.1 * np.sin(3 * WIDE)
    assert holds(invert_laplace(transform, WIDE).extrapolated, truth) == 10


@pytest.mark.parametrize("noise", [1e-8, 1e-4, 1e-2])
@pytest.mark.parametrize(
    ("F", "truth"),
    [
        (lambda t: 2 / (t + 0.7) + 1 / (t + 4), 2 * np.exp(-0.7 * WIDE) + np.exp(-4 * WIDE)),
        (lambda t: -np.expm1(-3 * t) / t, WIDE < 3),  # a rational fit rings at the jump
        (lambda t: 120 / (t + 2) ** 6, WIDE**5 * np.exp(-2 * WIDE)),
    ],
)
def test_a_decay_or_a_hump_is_within_the_stated_error_without_a_warning(F, truth, noise):
    assert holds(invert_laplace(from_samples(F, noise), WIDE).extrapolated, truth) >= 9


@pytest.mark.parametrize("noise", [0, 1e-7])
def test_more_orders_do_not_make_the_answer_worse(noise):
    """Without noise the fit's high derivatives are far outside their bands."""
    transform, x = from_samples(lambda t: t / (t**2 + 0.64), noise), np.linspace(1, 2.5, 6)
    errors = [
        np.abs(
            invert_laplace(transform, x, range(1, top + 1)).extrapolated.values - np.cos(0.8 * x)
        )
        for top in (4, 8, 12)
    ]
    assert errors[2].mean() <= errors[1].mean() <= errors[0].mean() < 0.1


@pytest.mark.filterwarnings("ignore:f seems to oscillate")
@pytest.mark.parametrize(
    "F", [lambda t: 1 / (t + 0.25), lambda t: 2 / (t + 0.4) + 1 / (t**2 + 4), lambda t: t**-1.5]
)
def test_more_orders_never_raise_the_stated_error(F):
    transform, x = from_samples(F, 1e-8), np.linspace(1, 7, 12)
    estimates = [invert_laplace(transform, x, range(1, n + 1)).extrapolated for n in range(2, 13)]
    stated = np.array([estimate.data_error + estimate.bias for estimate in estimates])
    assert (stated[1:] <= stated[:-1] * (1 + 1e-9)).all()  # sums of other lengths round otherwise


def test_a_growing_function_is_inverted_within_a_small_stated_error():
    t = np.linspace(1, 16, 160)
    fit = fit_samples(t, 1 / (t - 0.5) + 1e-8 * np.random.default_rng(0).standard_normal(160))
    values, data_error, bias = invert_laplace(fit, [0.5]).extrapolated
    assert abs(values - np.exp(0.25)) < data_error + bias < 0.02


def test_the_units_of_t_and_f_do_not_matter():
    t = np.linspace(0.1, 16, 160)
    y = 1 / (t + 0.4) + 0.3 / (t**2 + 9) + 1e-6 * np.random.default_rng(0).standard_normal(160)
    plain = invert_laplace(fit_samples(t, y), WIDE).extrapolated
    scaled = invert_laplace(fit_samples(1e6 * t, 1e-9 * y), WIDE / 1e6).extrapolated
    assert 1e3 * np.array(scaled) == pytest.approx(np.array(plain), rel=0.01)


@pytest.mark.parametrize("scale", [1e-6, 1e6])
def test_a_scaled_series_is_inverted_in_the_user_s_units(scale):
    """F(t/scale) is the transform of scale·f(scale·x)."""
    data = RECIPROCAL.coefficients(299, 0.5)
    plain = invert_laplace(recover(data, 0.5, delta=1e-9), X).extrapolated
    scaled = invert_laplace(recover(LaguerreSeries(data, 0.5, scale=scale), delta=1e-9), X / scale)
    assert np.array(scaled.extrapolated) / scale == pytest.approx(np.array(plain), rel=0.01)


@pytest.mark.filterwarnings("ignore:(?!no digit):numerics.AccuracyWarning")
def test_samples_too_steep_to_fit_warn_that_no_digit_is_known():
    t = np.linspace(0.04, 30, 60)
    fit = fit_samples(t, 5040 / t**8)  # of x⁷
    with pytest.warns(AccuracyWarning, match="no digit of f is known at 1 point.*x = 0.8"):
        invert_laplace(fit, 0.8)


@pytest.mark.parametrize("orders", [[4], [4, 5]])
def test_noise_that_ruins_every_order_warns_that_no_digit_is_known(orders):
    transform = recover(RECIPROCAL.coefficients(99), delta=1e-3, N=99)
    with pytest.warns(AccuracyWarning, match="no digit of f is known at 1 point.*x = 0.2"):
        invert_laplace(transform, [0.2, 40], orders)


def test_the_tail_of_a_decay_is_known_to_be_small_and_does_not_warn():
    values, data_error, bias = invert_laplace(
        from_coefficients(1e-12), 20, range(1, 7)
    ).extrapolated
    assert abs(values) < data_error + bias < 1e-3


def test_post_widder_takes_a_derivative_written_for_one_number():
    values = post_widder(lambda t, r: 2 * math.pow(t + 3, -3), X, order=2)
    assert values == pytest.approx(formula(2), rel=1e-13)
