"""Sums, changes of α, integrals and the exchange with numpy, against high precision."""

import math
import operator
import warnings
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from mpmath import mp
from numpy.polynomial import Laguerre, Polynomial

from numerics import AccuracyWarning, LaguerreSeries, expand, weighted_basis
from numerics.engine import calculus
from proofs_checks import reference
from tests.numerics.exact_series import converted, integrated
from tests.strategies import magnitudes, vectors

alphas = st.one_of(st.sampled_from([0.0, 0.3, 1.0, 2.3]), st.floats(-0.99, 5))
scales = st.one_of(st.just(1.0), magnitudes(1e-6, 1e6))
points = st.floats(0.01, 30)
F = LaguerreSeries([1, 2, 3])


def exact_value(series, x):
    """The reference's value at t = x·scale, and the error allowed: 1e-12 of the terms' sizes."""
    root_weight = mp.mpf(x) ** (series.alpha / 2) * mp.exp(-x / 2)
    sizes = np.abs(weighted_basis(series.degree + 2, x, series.alpha))
    functions = [reference.laguerre_function(k, x, series.alpha) for k in range(series.degree + 1)]
    value = mp.fdot(series.coefficients.tolist(), functions)
    return value / root_weight, 1e-12 * np.abs(
        series.coefficients
    ).sum() * sizes.max() / root_weight


def assert_close(series, exact, tolerance):
    assert np.abs(series.coefficients - exact).max() <= tolerance * np.abs(exact).max()


@given(vectors(25), alphas, alphas, scales)
@example([1.0, 2.0, 3.0], 0.3, 2.3, 1.0)
@example([1.0, 2.0, 3.0], 2.3, -0.5, 2.0)
def test_convert_gives_the_exact_coefficients_in_the_new_basis(coefficients, alpha, target, scale):
    found = LaguerreSeries(coefficients, alpha, scale=scale).convert(target)
    assert (found.alpha, found.scale) == (target, scale)
    assert_close(found, converted(coefficients, alpha, target), 1e-12)  # 6 steps at degree 24


@given(vectors(25), alphas, st.integers(0, 6), scales)
def test_integ_gives_the_exact_coefficients_of_the_integral(coefficients, alpha, r, scale):
    found = LaguerreSeries(coefficients, alpha, scale=scale).integ(r)
    assert (found.alpha, found.scale) == (alpha, scale)
    assert_close(found, scale**r * integrated(coefficients, alpha, r), 1e-12)


@given(vectors(12), vectors(12), st.floats(0, 4), st.floats(0, 4), st.floats(-9, 9), scales, points)
def test_arithmetic_on_series_is_arithmetic_on_their_values(a, b, alpha, beta, number, scale, x):
    f, g = LaguerreSeries(a, alpha, scale=scale), LaguerreSeries(b, beta, scale=scale)
    (u, first), (v, second) = exact_value(f, x), exact_value(g, x)
    for found, exact, expected_alpha in [
        (f + g, u + v, max(alpha, beta)),
        (f - g, u - v, max(alpha, beta)),
        (-f, -u, alpha),
        (+f, u, alpha),
        (number * f, number * u, alpha),
        (f / 3, u / 3, alpha),
        (f + number, u + number, alpha),
        (f - number, u - number, alpha),
        (number - f, number - u, alpha),
    ]:
        value, allowed = exact_value(found, x)
        assert (found.alpha, found.scale) == (expected_alpha, scale)
        assert abs(value - exact) <= allowed + first + second


@given(vectors(15), st.floats(0, 4), scales, points)
def test_to_numpy_gives_the_same_function_of_t(coefficients, alpha, scale, x):
    series = LaguerreSeries(coefficients, alpha, scale=scale)
    exact, allowed = exact_value(series, x)
    assert (
        abs(series.to_numpy()(x * scale) - exact) <= allowed + exact_value(series.convert(0), x)[1]
    )
    assert LaguerreSeries.from_numpy(series.to_numpy()) == series.convert(0)


@given(vectors(8), st.floats(-2, 2), st.sampled_from([-3, 0.5, 4]), st.floats(-1, 1), points)
@example([1.0, 2.0], 0.0, -3, 0.0, 1.0)
def test_from_numpy_follows_any_domain_and_window(coefficients, start, length, low, t):
    p = Laguerre(coefficients, domain=[start, start + length], window=[low, low + 2])
    x = low + 2 * (mp.mpf(t) - start) / length
    exact = mp.fsum(c * mp.laguerre(k, 0, x, zeroprec=500) for k, c in enumerate(coefficients))
    series = LaguerreSeries.from_numpy(p)
    value, allowed = exact_value(series, t / series.scale)
    assert abs(value - exact) <= 100 * allowed  # a shift by up to 9 can cancel two digits


def test_derivatives_of_several_orders_satisfy_their_differential_equation():
    f = expand(lambda t: np.exp(-t) * np.cos(2 * t), 200, 0.3, scale=0.5)
    residual = f.deriv(2) + 2 * f.deriv() + 5 * f
    assert type(residual) is LaguerreSeries
    assert np.abs(residual([0, 1, 2])).max() < 1e-9  # f″ magnifies the error 1e-15 by N^2.3


@pytest.mark.parametrize("kind", [np.float64, np.float32, np.int64, np.uint8, np.array, Fraction])
@pytest.mark.parametrize("operation", [operator.add, operator.sub, operator.mul])
def test_a_number_of_any_type_works_on_either_side(kind, operation):
    assert operation(kind(2), F) == operation(2.0, F)
    assert operation(F, kind(2)) == operation(F, 2.0)


def test_the_built_in_sum_works_where_a_constant_would_overflow():
    series = LaguerreSeries([1, 2], 500)
    assert sum([series, series]) == 2 * series


@pytest.mark.parametrize("alpha", [0.1, 0.3, -0.7, 7.9])
def test_orders_that_differ_by_a_rounded_whole_number_avoid_the_quadratic_step(monkeypatch, alpha):
    monkeypatch.delattr(calculus, "_move_by_fraction")
    f = LaguerreSeries([1, 2, 3, 4], alpha)
    total = f.deriv().deriv() + f.deriv(2) + f
    assert total.convert(alpha)(1.0) == pytest.approx(2 * f.deriv(2)(1.0) + f(1.0), rel=1e-13)


@pytest.mark.parametrize(("alpha", "target"), [(0, 10), (0, 30), (25.5, 0), (60, 0), (60, None)])
def test_coefficients_that_have_lost_every_digit_warn_at_once(alpha, target):
    exact = 0.3 ** np.arange(50)
    noisy = LaguerreSeries(exact + 1e-16 * np.random.default_rng(0).normal(size=50), alpha)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        found = noisy.integ() if target is None else noisy.convert(target)
    truth = integrated(exact, alpha, 1) if target is None else converted(exact, alpha, target)
    error = np.abs(found.coefficients - truth).max() / np.abs(truth).max()
    assert [warning.filename for warning in caught] == [__file__] * bool(error > 0.1)


def test_a_sum_warns_if_raising_alpha_leaves_no_digit():
    f = expand(lambda t: np.exp(-t), 100)
    with pytest.warns(AccuracyWarning, match="from alpha = 0 to 25 may have no correct digit"):
        f + LaguerreSeries([0], 25)


def test_many_integrals_at_a_large_alpha_are_accurate_and_do_not_warn():
    assert_close(LaguerreSeries([1], 50).integ(15), integrated([1], 50, 15), 1e-8)  # 3¹⁵ roundings


def test_an_array_of_series_is_compared_entry_by_entry():
    both = np.array([F, -F])
    assert (both == F).tolist() == [True, False]
    assert (both != F).tolist() == [False, True]
    assert F in both
    assert (F != -F, F != +F, F != 1) == (True, False, True)


def test_the_constant_of_an_integral_survives_factors_beyond_float64():
    series = LaguerreSeries([0] * 3000 + [1e-300], 900)
    exact = 900 / 3001 * mp.sqrt(mp.binomial(3900, 3000)) * mp.mpf(1e-300)
    assert series.integ().coefficients[0] == pytest.approx(float(exact), rel=1e-12)


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda: F - LaguerreSeries([1], scale=2), ValueError, "scales 1.0 and 2.0"),
        (lambda: F * F, TypeError, "two series cannot be multiplied"),
        (lambda: F / F, TypeError, "no polynomial"),
        (lambda: F / 0, ZeroDivisionError, "divided by 0"),
        (lambda: F + Laguerre([1]), TypeError, "from_numpy"),
        (lambda: Laguerre([1, 2]) + F, TypeError, "types differ"),
        (lambda: np.polynomial.Chebyshev([1, 2]) - F, TypeError, "types differ"),
        (lambda: np.ones(2) * F, TypeError, "with an array"),
        (lambda: np.ones(2) + F, TypeError, "with an array"),
        (lambda: F - np.ones(2), TypeError, "with an array"),
        (lambda: F + "1", TypeError, "unsupported operand"),
        (lambda: F - [1], TypeError, "unsupported operand"),
        (lambda: None - F, TypeError, "unsupported operand.* for -"),
        (lambda: 1j * F, ValueError, "must be a real number"),
        (lambda: F + math.nan, ValueError, "not NaN"),
        (lambda: F / math.inf, ValueError, "must be finite"),
        (lambda: F * 1e308, ValueError, "the product exceeds"),
        (lambda: F * 5e307 + F * 5e307, ValueError, "the sum exceeds"),
        (lambda: LaguerreSeries([1], 500) + 1, ValueError, "lower alpha"),
        (lambda: F.convert(-1), ValueError, "alpha must exceed -1"),
        (lambda: F.convert(1000), ValueError, "exceeds the range"),
        (lambda: LaguerreSeries([1], 500).convert(0), ValueError, "below the range"),
        (lambda: F.integ(-1), ValueError, "at least 0"),
        (lambda: F.integ(1001), ValueError, "limit of 1,000"),
        (lambda: LaguerreSeries(np.ones(100_001)).integ(), ValueError, "degree of the integral"),
        (lambda: LaguerreSeries.from_numpy(Polynomial([1])), ValueError, r"p.convert\(kind="),
        (lambda: LaguerreSeries.from_numpy(Laguerre([1j])), ValueError, "complex"),
        (lambda: LaguerreSeries.from_numpy(Laguerre([1], [2, 2])), ValueError, "the domain"),
    ],
)
def test_a_refusal_gives_its_reason(call, error, cause):
    with pytest.raises(error, match=cause):
        call()
