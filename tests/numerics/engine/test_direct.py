"""The paths without scaling against the reference, on both sides of each of their limits."""

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from numerics import LaguerreSeries, laguerre_function, weighted_sum
from numerics.engine import direct, sums
from proofs_checks import reference
from tests.strategies import degrees, magnitudes

pytestmark = pytest.mark.usefixtures("engine")


def around(limit):
    return st.sampled_from([limit, limit + 1])


# The tables end at powers of two.
ks = st.one_of(degrees(direct.MAX_DEGREE), around(direct.MAX_DEGREE), around(63))
alphas = st.one_of(st.just(0.0), magnitudes(1e-3, 50), around(direct.MAX_BETA).map(float))
points = st.one_of(
    magnitudes(1e-320, 1e-3), magnitudes(1e-3, direct.MAX_T), around(direct.MAX_T).map(float)
)
counts = st.one_of(st.sampled_from([None, 1]), around(12), around(direct.SCIPY_POINTS))


def check(values, k, t, alpha, order=0, size=1.0):
    """Right to 1e-12 of the largest of three terms at t, which cannot all be near a zero."""
    exact, *others = (
        reference.weighted_derivative(j, t, alpha, order) * size for j in (k, k + 1, k + 2)
    )
    allowed = 1e-12 * float(max(map(abs, [exact, *others])))
    assert np.abs(values - float(exact)).max() <= allowed + 1e-322  # subnormals have few digits


@given(ks, points, alphas, counts)
@example(1000, 1300.0, 0.3, None)
@example(0, 1300.0, 50.0, 1)
@example(1000, 1e-14, 50.0, None)  # t^(α/2) underflows, and φ_k does not
@example(1000, 1e-14, 50.0, 13)
@example(1, 1.0, 0.0, None)  # an exact zero
@example(5, 0.0, 0.5, 1)
def test_a_function_matches_the_reference(k, t, alpha, count):
    values = laguerre_function(k, t if count is None else np.full(count, t), alpha)
    check(values, k, t, alpha)


@given(ks, points, alphas, st.integers(0, 4), magnitudes(1e-300, 1e290), counts)
@example(1000, 1300.0, 0.0, 0, 1e290, None)  # the polynomial overflows, the weighted sum not
@example(1000, 1300.0, 0.0, 0, 1e290, 13)
@example(60, 1000.0, 50.0, 0, 1e-300, 13)  # ℓ₀ times the coefficient underflows
@example(60, 1000.0, 50.0, 0, 1e-300, None)
@example(4, 1e-16, 46.0, 4, 1e290, 13)
@example(50, 1.0, 0.0, 50, 1.0, None)
def test_a_term_of_any_size_matches_the_reference(k, t, alpha, order, size, count):
    at = t if count is None else np.full(count, t)
    values = weighted_sum(size * (np.arange(k + 1) == k), at, alpha, order)
    check(values, k, t, alpha, order, size)


@pytest.mark.parametrize("t", [3.0, np.float64(3), 3, [3.0], np.linspace(0, 1300, 2000)])
def test_everyday_calls_need_no_scaling(monkeypatch, t):
    monkeypatch.delattr(sums, "recurrence_sum")
    series = LaguerreSeries([1, 2, 3], 0.5)
    for values in (laguerre_function(300, t, 0.5), series(t), series.weighted(t, 1)):
        assert np.shape(values) == np.shape(t)
        assert values.dtype == np.float64


def test_no_call_changes_its_arguments_or_the_next_result():
    t, coefficients = np.linspace(0, 20, 30), np.ones(10)
    for call in (lambda: laguerre_function(9, t, 0.5), lambda: weighted_sum(coefficients, t, 0.5)):
        first = call()
        expected = first.copy()
        first[:] = 0
        assert np.array_equal(call(), expected)
    assert np.array_equal(t, np.linspace(0, 20, 30))
    assert coefficients.tolist() == [1] * 10


@pytest.mark.parametrize("kind", [int, np.int64, np.uint8, np.float32, np.array, Fraction])
@pytest.mark.parametrize("alpha", [0.0, -0.5, 2.5])
def test_one_point_of_any_type_gives_the_value_of_a_float(kind, alpha):
    series = LaguerreSeries([1, 2, 3], alpha)
    for call in (series, series.weighted, lambda t: laguerre_function(7, t, alpha)):
        value = call(kind(5))
        assert type(value) is np.float64
        assert value == pytest.approx(call(5.0), rel=1e-13)
