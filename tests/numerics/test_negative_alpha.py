"""−1 < α < 0, against mpmath: the paper's reference keeps α ≥ 0."""

import math

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from mpmath import mp

from numerics import (
    AccuracyWarning,
    LaguerreSeries,
    Problem,
    expand,
    gauss_laguerre,
    laguerre_function,
    recover,
    weighted_basis,
    weighted_sum,
    weighted_supremum,
)
from tests.strategies import degrees, magnitudes, orders

alphas = st.one_of(
    st.sampled_from([-0.5, -0.99, -0.991]),
    magnitudes(1e-15, 0.5).map(lambda gap: gap - 1),
    magnitudes(1e-15, 0.5).map(lambda gap: -gap),
)


def polynomials(degree, t, alpha, order=0):
    """ℓ_k⁽ʳ⁾(t) for k = 0 … degree, from the three-term recurrence of L_k^(α+r) at 80 digits."""
    with mp.workdps(80):
        t, alpha = mp.mpf(t), mp.mpf(alpha)
        found, before, value, square = [], 0, mp.mpf(1), mp.rgamma(alpha + 1)
        for k in range(degree + 1):
            found.append((-1) ** order * value * mp.sqrt(square) if k >= order else mp.zero)
            square *= (k + 1) / (k + 1 + alpha)
            if k >= order:
                m, beta = k - order, alpha + order
                following = ((2 * m + beta + 1 - t) * value - (m + beta) * before) / (m + 1)
                before, value = value, following
        return found


@given(degrees(1500), alphas, orders, magnitudes(1e-12, 1.2), st.sampled_from([(), (1,), (40,)]))
@example(1500, -1 + 2.0**-53, 0, 0.9, (40,))
@example(1000, -0.99, 0, 1e-9, ())
def test_functions_and_series_keep_their_accuracy(k, alpha, order, place, shape):
    point, unit = place * (4 * k + 2), np.arange(k + 1) == k
    t = np.full(shape, point) if shape else point
    root_weight = mp.mpf(point) ** (alpha / 2) * mp.exp(-point / 2)
    exact = [float(value * root_weight) for value in polynomials(k, point, alpha, order)]
    # φ_k has no peak here, so the error is held against the largest term at this very point.
    allowed = 1e-12 * np.abs(exact).max()
    found = [weighted_sum(unit, t, alpha, order), weighted_basis(k, t, alpha, order)[k]]
    if order == 0:
        found.append(laguerre_function(k, t, alpha))
    if point < 40:
        found.append(LaguerreSeries(unit, alpha).deriv(order)(t) * float(root_weight))
    assert np.abs(np.array(found) - exact[k]).max() <= allowed


@given(degrees(600), alphas, st.floats(0, 1))
@example(10, -0.5, 0.0)
@example(127, -0.99, 0.0)
@example(0, -1 + 2.0**-53, 0.0)
@example(500, -1 + 2.0**-53, 0.0)
@example(500, -1 + 2.0**-53, 0.002)
def test_a_node_and_its_weight_keep_their_accuracy(degree, alpha, share):
    n, i = degree + 1, round(share * degree)
    rule = gauss_laguerre(n, alpha)
    assert rule.nodes.size == n
    x = float(rule.nodes[i])
    values, slope = polynomials(n, x, alpha), polynomials(n, x, alpha, 1)[n]
    assert abs(values[n] / slope) <= 1e-13 * x  # Newton's step to the true node
    christoffel = -mp.log(mp.fsum(values[:n], squared=True))
    assert abs(rule.log_weights[i] - christoffel) <= 1e-13 * (x + 10)


def test_a_dense_grid_matches_the_recurrence():
    t = np.linspace(1e-6, 30, 20_000)
    dense, table = laguerre_function(300, t, -0.7)[::20], weighted_basis(300, t[::20], -0.7)
    assert dense == pytest.approx(table[300], abs=1e-13)


def test_a_plain_value_exists_at_0():
    assert LaguerreSeries([0, 1], -0.5)(0.0) == pytest.approx(0.5 / math.sqrt(math.gamma(1.5)))


@pytest.mark.parametrize(
    "call",
    [
        lambda: Problem(-0.5, 1, 4, 2, 2, 1e-5),
        lambda: weighted_supremum(np.exp, 3, -0.5),
        lambda: recover([1, 2, 3], -0.5, N=2),
    ],
)
def test_a_supremum_needs_a_bounded_weight(call):
    with pytest.raises(ValueError, match="alpha must be at least 0"):
        call()


def test_a_power_too_slight_to_measure_is_not_trusted():
    # Nearly all of ∫f·w lies below any float, and the power moves it by a fifth.
    alpha, power = -1 + 2.0**-30, -(2.0**-32) / 1.5
    with pytest.warns(AccuracyWarning, match="in doubt"):
        series = expand(lambda t: t**power, 0, alpha)
    exact = math.gamma(alpha + 1 + power) / math.sqrt(math.gamma(alpha + 1))
    assert abs(series.coefficients[0] - exact) <= series.coefficient_error < 1e-6 * exact
