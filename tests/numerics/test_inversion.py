"""Post–Widder for F = 1/(t + 3), where f = e^(−3x) and P_r F = (1 + 3x/r)^(−r−1)."""

import numpy as np
import pytest

from numerics import fit_samples, invert_laplace, recover, sphere_noise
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


@pytest.mark.filterwarnings("ignore:the noise, magnified")
def test_extrapolation_leaves_out_orders_that_noise_has_ruined():
    inversion = invert_laplace(from_coefficients(1e-5), X, range(1, 9))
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
    ],
)
def test_refusals(x, orders, message):
    with pytest.raises(ValueError, match=message):
        invert_laplace(from_coefficients(1e-8), x, orders)
