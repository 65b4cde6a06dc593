"""`recover` keeps its guarantee, withholds it when it must, and finds N without it."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from numerics import (
    AccuracyWarning,
    LaguerreSeries,
    expand,
    recover,
    sphere_noise,
    summation_weights,
    weighted_basis,
    weighted_sum,
    wiener_norm,
)
from numerics.examples import OSCILLATION, RECIPROCAL
from numerics.supremum import search_grid
from proofs_checks import reference
from tests.strategies import magnitudes

EXPONENTS = st.sampled_from([1.0, 1.5, 2.0, math.inf])


def noisy(example=RECIPROCAL, count=200, alpha=0.5, delta=1e-6, seed=0):
    noise = sphere_noise(np.random.default_rng(seed), count, delta)
    return example.coefficients(count - 1, alpha) + noise


@given(
    alpha=st.sampled_from([0.0, 0.5, 3.0]),
    s=EXPONENTS,
    p=EXPONENTS,
    norm=st.sampled_from([1e-6, 1.0, 1e6]),
    method=st.sampled_from([None, "fourier", "vallee-poussin", "hann"]),
    seed=st.integers(0, 1000),
)
def test_error_stays_within_the_guarantee(alpha, s, p, norm, method, seed):
    rng, mu, k = np.random.default_rng(seed), 4.0, np.arange(1.0, 201)
    exact = rng.uniform(0, 1, 200) * k ** -(mu + 1)  # one sign, so that the terms add up at 0
    exact *= norm / wiener_norm(exact, mu, s)
    data = exact - norm * np.abs(sphere_noise(rng, 200, 1e-4, p))
    result = recover(data, alpha, delta=1e-4 * norm, mu=mu, norm=norm, s=s, p=p, method=method)
    t = search_grid(200, alpha, 4)
    for order in (0, 1, 2):
        error = result.series.weighted(t, order) - weighted_sum(exact, t, alpha, order)
        assert np.abs(error).max() <= result.guaranteed(order)


def test_the_bound_of_order_zero_is_attained():
    # At α = 0 every ℓ_k(0) is 1, so for s = p = 1 the worst error is 1/(N+1)^μ + δ.
    result = recover(np.zeros(20), delta=1e-3, mu=3, s=1, p=1, method="fourier", N=9, order=0)
    assert result.guaranteed(0) == pytest.approx(2e-3, rel=1e-8)  # rounded outward by 1e-9


def test_the_rule_is_the_papers_for_the_scaled_noise():
    data = RECIPROCAL.coefficients(200, 0.5)
    assert recover(data, 0.5, delta=2e-8, mu=4, norm=2).N == 100
    small, large = (recover(data * c, 0.5, delta=2e-8 * c, mu=4, norm=2 * c) for c in (1, 2**40))
    assert (large.N, large.guaranteed(2)) == (small.N, 2**40 * small.guaranteed(2))


def test_the_band_holds_the_derivative_and_is_unbounded_at_zero():
    result, t = recover(noisy(), 0.5, delta=1e-6, mu=4, norm=2), np.array([0, 0.1, 1, 5])
    error = np.abs(result.derivative(t) - RECIPROCAL.derivative(t, 1))
    assert (error <= result.band(t)).all()
    assert result.band(t)[0] == math.inf
    assert result.band(1.0) == pytest.approx(result.guaranteed() * math.exp(0.5))


@pytest.mark.parametrize("p", [1.0, 2.0, math.inf])
def test_the_noise_bound_is_attained(p):
    # ℓ_k′(0) = −k at α = 0.
    result = recover(np.zeros(5), delta=0.1, p=p, method="fourier", N=4)
    expected = {1.0: 4, 2.0: math.sqrt(30), math.inf: 10}[p]
    assert result.noise_bound(0.0) == pytest.approx(0.1 * expected)


def test_optimal_beats_the_papers_methods_even_in_a_file_too_short_for_its_tail():
    bounds = {
        method: recover(noisy(count=60), 0.5, delta=1e-6, mu=4, norm=2, method=method).guaranteed()
        for method in ("fourier", "hann", "optimal")
    }
    assert min(bounds, key=bounds.get) == "optimal"


@pytest.mark.parametrize("delta", [1e-8, 1e-300])
def test_a_short_file_is_used_whole_and_its_bound_allows_for_that(delta):
    with pytest.warns(AccuracyWarning, match="end at c_7"):
        result = recover(RECIPROCAL.coefficients(7), delta=delta, mu=4, norm=2)
    assert (result.N, result.method) == (7, "fourier")
    assert 1e-3 < abs(result.derivative(0.0) + 1 / 9) <= result.guaranteed()


@pytest.mark.parametrize("mu", [4, 400])
def test_no_guarantee_for_data_that_refute_the_class(mu):
    with pytest.warns(AccuracyWarning, match="need a norm of at least"):
        result = recover(noisy(), 0.5, delta=1e-6, mu=mu)
    assert result.guaranteed() is None
    with pytest.raises(ValueError, match="no guarantee"):
        result.band(1.0)


@pytest.mark.parametrize("known", [{}, {"delta": 1e-7}, {"mu": 3.2}], ids=str)
@pytest.mark.parametrize(
    ("example", "mu", "order"), [(OSCILLATION, 3.2, 1), (RECIPROCAL, 4.0, 2)], ids=["f1", "F"]
)
def test_the_level_from_the_data_has_at_most_three_times_the_least_error(example, mu, order, known):
    rng, norm, count = np.random.default_rng(1), example.norm(0.5, mu), 250
    t = search_grid(count, 0.5, 8)[1:300]
    basis, truth = weighted_basis(count, t, 0.5, order), example.weighted_derivative(t, 0.5, order)
    weights = np.array(
        [np.pad(summation_weights("hann", N), (0, count - N)) for N in range(1, count + 1)]
    )
    ratios = []
    for _ in range(60):
        data = example.coefficients(count, 0.5) / norm + sphere_noise(rng, count + 1, 1e-7)
        result = recover(data, 0.5, order=order, **known)
        errors = np.abs((weights * data) @ basis - truth / norm).max(axis=1)
        ratios.append(errors[result.N - 1] / errors.min())
    assert np.median(ratios) <= 3
    assert result.guaranteed(order) is None
    assert result.delta == pytest.approx(1e-7, rel=0.4)  # 62 values estimate σ to 9 %


@pytest.mark.parametrize("scale", [2.0**-500, 2.0**500])
def test_the_level_from_the_data_ignores_units(scale):
    assert recover(noisy() * scale, 0.5).N == recover(noisy(), 0.5).N


def test_exact_polynomials_are_not_damped():
    with pytest.warns(AccuracyWarning, match="do not level off"):
        short = recover([1, 2, 3])
    assert short.series == LaguerreSeries([1, 2, 3])
    for result in (recover([1, 2, 3] + [0] * 20), recover([1, 2, 3], delta=1e-9)):
        assert result.derivative(0.0) == pytest.approx(-8)


@given(st.integers(2, 40), st.integers(0, 40), st.integers(0, 1000))
@pytest.mark.filterwarnings("ignore::numerics.AccuracyWarning")
def test_any_data_get_a_level(count, signal, seed):
    data = np.random.default_rng(seed).standard_normal(count)
    data[:signal] *= 1e3
    for delta in (None, 1.0, 1e9):
        assert 1 <= recover(data, delta=delta).N < count


def test_too_small_a_delta_and_too_far_a_point_warn():
    with pytest.warns(AccuracyWarning, match="level off at .* check delta"):
        recover(noisy(), 0.5, delta=1e-9)
    with pytest.warns(AccuracyWarning, match="the first t = 60"):
        recover(noisy(), 0.5).derivative([1, 60])


@pytest.mark.parametrize("method", ["optimal", "fourier", [1, 1, 0.5]], ids=str)
def test_a_rho_that_the_method_ignores_warns(method):
    with pytest.warns(AccuracyWarning, match="rho is not used"):
        recover(noisy(), 0.5, delta=1e-6, mu=4, norm=2, method=method, rho=0.25)


def test_a_user_s_own_weights_are_applied_and_get_a_guarantee():
    result = recover([0.1, 0.2, 0.01, 0], method=[1, 0.5, 0], delta=1e-3, mu=3)
    assert result.series.coefficients.tolist() == [0.1, 0.1, 0]
    assert result.guaranteed() > 0.5  # half of c_1, which may be as large as 1, is lost


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"N": 200}, "past the last coefficient"),
        ({"N": 1, "order": 2}, "N must be at least 2"),
        ({"order": 200}, "end at c_199"),
        ({"method": "optimal"}, "both delta and mu"),
        ({"method": "fejer"}, "unknown method"),
        ({"method": np.ones(300)}, "300 weights"),
        ({"delta": 2, "mu": 4}, "drowns"),
        ({"delta": 1e-6, "mu": 2, "order": 2}, "mu must exceed"),
        ({"delta": 0}, "delta must be positive"),
    ],
)
def test_bad_options_name_their_cause(options, message):
    with pytest.raises(ValueError, match=message):
        recover(noisy(), 0.5, **options)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([1, 0.5j, 0.25],), "complex"),
        ((LaguerreSeries([1, 2, 3], 1), 0), r"has alpha = 1.0, not 0; .* series.convert\(0\)"),
        ((LaguerreSeries([1, 2, 3], -0.5),), "alpha must be at least 0"),
        (([1, 0.5, 0.25], -0.5), "alpha must be at least 0"),
    ],
)
def test_coefficients_of_another_kind_are_named(arguments, message):
    with pytest.raises(ValueError, match=message):
        recover(*arguments)


@given(magnitudes(1e-9, 1e9), st.integers(0, 2), st.floats(0.01, 5))
def test_a_scaled_series_is_recovered_in_the_user_s_t(scale, order, x):
    """Its function is F(t/scale), whose derivatives are those of F over scale^r."""
    options = {"delta": 1e-6, "mu": 4, "norm": 2, "order": 2}
    result = recover(LaguerreSeries(noisy(), 0.5, scale=scale), **options)
    plain, t, unit = recover(noisy(), 0.5, **options), x * scale, scale**-order
    exact = float(reference.F_derivative(x, order)) * unit
    assert abs(result.derivative(t, order) - exact) <= result.band(t, order)
    assert result.guaranteed(order) == pytest.approx(plain.guaranteed(order) * unit, 1e-12, 0)
    for name in ("derivative", "band", "noise_bound"):
        expected = getattr(plain, name)(x, order) * unit
        assert getattr(result, name)(t, order) == pytest.approx(expected, rel=1e-9, abs=0)


@pytest.mark.parametrize("scale", [1e-6, 1e6])
def test_the_warnings_of_a_scaled_series_come_at_the_scaled_points(scale):
    result = recover(LaguerreSeries(noisy(), 0.5, scale=scale))
    with pytest.warns(AccuracyWarning, match=f"at 1 point.*t = {60 * scale:g}".replace("+", ".")):
        result.derivative(scale * np.array([0.1, 1, 60]))
    with pytest.warns(AccuracyWarning, match="derivative 6 may have no correct digit"):
        result.derivative(0.01 * scale, order=6)


@pytest.mark.parametrize("p", [1, 2, math.inf])
def test_an_expansion_brings_its_alpha_scale_and_error(p):
    series = expand(lambda t: 1 / (t + 2), 100, 1.5, scale=0.4)
    result = recover(series, mu=4, p=p)
    assert result.derivative(2.0) == pytest.approx(-1 / 16, rel=1e-10)
    assert result.delta / series.coefficient_error == pytest.approx(101**0.5 if p == 1 else 1)
    assert result.guaranteed() is None  # an estimated δ guarantees nothing
    assert recover(series, 1.5, delta=1e-9).delta == 1e-9


def test_a_guarantee_below_the_range_of_float64_is_not_zero():
    result = recover(LaguerreSeries(noisy(), 0.5, scale=1e200), delta=1e-6, mu=4, norm=2)
    assert 0 < result.guaranteed(2) <= result.band(1e200, 2) < 1e-300


def test_the_repr_of_a_recovery_is_one_line_without_the_weights():
    result = recover(LaguerreSeries(noisy(), 0.5, scale=3), delta=1e-6, N=150)
    assert repr(result) == (
        "<Recovery: method='hann', N=150, alpha=0.5, scale=3.0, delta=1e-06, p=2, "
        "without a guarantee>"
    )


def test_a_warning_points_at_the_caller():
    with pytest.warns(AccuracyWarning, match="do not level off") as caught:
        recover([1, 2, 3])
    assert caught[0].filename == __file__
