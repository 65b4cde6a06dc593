"""Orders that the coefficients cannot give are never returned in silence."""

import numpy as np
import pytest

from numerics import AccuracyWarning, LaguerreSeries, invert_laplace, recover

NOISE = 1e-8 * np.random.default_rng(1).standard_normal(60)
DECAY = 0.5 ** np.arange(1, 61) + NOISE  # of e^(−t)


@pytest.mark.parametrize("order", [12, 20])
def test_an_order_lost_in_the_noise_warns(order):
    with pytest.warns(AccuracyWarning, match=f"noise may exceed derivative {order} at 1 point"):
        value = recover(DECAY, order=order).derivative(0.1, order)
    assert abs(value - np.exp(-0.1)) > 0.1


def test_a_zero_of_the_derivative_does_not_warn():
    k = np.arange(60)
    pulse = (1 - k) / 2.0 ** (k + 2) + NOISE  # of t·e^(−t), whose slope is 0 at t = 1
    assert recover(pulse).derivative(1.0) == pytest.approx(0, abs=1e-6)


def test_inversion_past_the_end_of_the_sum_warns():
    transform = recover(DECAY, N=3, method="fourier")
    assert invert_laplace(transform, [2.0], [3]).by_order[3].values[0] > 0
    with pytest.warns(AccuracyWarning, match="N = 3, too early for order 4"):
        invert_laplace(transform, [2.0], [3, 4])


def test_a_derivative_past_the_limit_of_alpha_says_so():
    with pytest.raises(ValueError, match=r"alpha \+ r = 1001"):
        LaguerreSeries([1, 2], alpha=1000).deriv()
