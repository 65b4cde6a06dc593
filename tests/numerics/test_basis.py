"""Laguerre functions and weighted sums against the reference, on both engines."""

import math
import tracemalloc
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from numerics import LaguerreSeries, gauss_laguerre, laguerre_function, weighted_basis, weighted_sum
from numerics.basis import basis_tiles
from numerics.engine import dispatch
from proofs_checks import reference
from tests.strategies import alphas, degrees, magnitudes, orders, places, vectors

pytestmark = pytest.mark.usefixtures("engine")

# A few points take a loop over Python floats, and more take the vectorised one.
counts = st.sampled_from([1, 40])


def unit(k):
    return np.arange(k + 1) == k


def turning_point(k, alpha):
    return 4 * k + 2 * alpha + 2


def peak(k, alpha, order=0):
    """The largest |g_k| on a coarse grid: below the true peak, and so on the strict side."""
    t = turning_point(k, alpha) * np.append(np.geomspace(1e-12, 1, 200), 0)
    return np.abs(weighted_sum(unit(k), t, alpha, order)).max()


@given(degrees(1000), alphas(), orders, places, counts)
@example(1, 99.0, 0, 100 / 204, 1)  # an exact zero
@example(1000, 0.0, 0, 1e-7, 40)
@example(1000, 499.9, 0, 0.99, 40)
def test_a_term_is_right_to_1e_12_of_its_peak(k, alpha, order, place, count):
    t = place * turning_point(k, alpha)
    values = weighted_sum(unit(k), np.full(count, t), alpha, order)
    exact = float(reference.weighted_derivative(k, t, alpha, order))
    assert np.abs(values - exact).max() <= 1e-12 * peak(k, alpha, order)


@pytest.mark.parametrize(
    ("alpha", "t"),
    [(0.0, 2.0**-17), (0.3, 2.0**-10), (0.0, 399_990.0), (499.9, 0.75), (500.0, 400_900.0)],
)
def test_degree_100000_is_right_to_1e_10(alpha, t):
    # Each t is near a turning point, where the function is large: the error is taken relative.
    exact = float(reference.laguerre_function(100_000, t, alpha))
    assert laguerre_function(100_000, t, alpha) == pytest.approx(exact, rel=1e-10, abs=0)


@given(degrees(2000), alphas(), orders, magnitudes(1.2, 400), counts)
def test_no_false_zero_beyond_the_last_turning_point(k, alpha, order, place, count):
    t = place * turning_point(k, alpha)
    exact = float(reference.weighted_derivative(k, t, alpha, order))
    # No zeros here, so the bound on the peak holds relative to the value, down to subnormals.
    values = weighted_sum(unit(k), np.full(count, t), alpha, order)
    assert values == pytest.approx(exact, rel=1e-12, abs=1e-322)


@given(degrees(2000), alphas(), magnitudes(1e-300, 0.1))
@example(2000, 500.0, 0.1)
def test_no_false_zero_before_the_first_zero(k, alpha, share):
    t = share * (alpha + 1) / (k + 1)
    exact = float(reference.laguerre_function(k, t, alpha))
    assert laguerre_function(k, t, alpha) == pytest.approx(exact, rel=1e-12, abs=1e-322)


@pytest.mark.parametrize(
    ("k", "t", "alpha", "expected"),
    [
        (1000, 3000, 0, 0.0050857666474989045),
        (100.0, 100, 100, 0.033935099618317541),
        (7, 0, 0, 1.0),
        (7, 0, 1e-9, 0.0),
        (7, 1e308, 3, 0.0),
    ],
)
def test_inputs_that_break_other_libraries(k, t, alpha, expected):
    assert laguerre_function(k, t, alpha) == pytest.approx(expected, rel=1e-12, abs=0)


@pytest.mark.parametrize(
    ("coefficients", "t", "alpha", "order"),
    [
        ([1e308], 2700.0, 0.0, 0),
        ([0] * 50 + [1e300], 3000.0, 2.0, 1),
        ([0] * 400 + [1e-300], 2.0**-9, 0.0, 200),
        ([0, 0, 5e-324], 0.0, 0.0, 1),
        ([1e-300, 0, 1e300], 1.0, 0.5, 0),
        ([1.0] + [0] * 900 + [1e-250], 3000.0, 0.0, 0),
    ],
)
def test_extreme_coefficients_and_orders(coefficients, t, alpha, order):
    exact = float(reference.weighted_sum(coefficients, t, alpha, order))
    assert exact != 0
    assert weighted_sum(coefficients, t, alpha, order) == pytest.approx(exact, rel=1e-12, abs=0)


@given(vectors(40), alphas(), orders, places, counts)
def test_sum_table_and_batch_match_the_reference(coefficients, alpha, order, place, count):
    degree = len(coefficients) - 1
    t = np.full(count, place * turning_point(degree, alpha))
    exact = float(reference.weighted_sum(coefficients, t[0], alpha, order))
    allowed = 1e-12 * sum(abs(c) * peak(k, alpha, order) for k, c in enumerate(coefficients))
    for values in (
        weighted_sum(coefficients, t, alpha, order),
        coefficients @ weighted_basis(degree, t, alpha, order),
        weighted_sum([coefficients, coefficients], t, alpha, order),
    ):
        assert np.abs(values - exact).max() <= allowed


@given(degrees(150), alphas())
def test_the_basis_is_orthonormal(degree, alpha):
    rule = gauss_laguerre(degree + 1, alpha)
    weights = np.exp(rule.log_weights + rule.nodes - alpha * np.log(rule.nodes))
    table = weighted_basis(degree, rule.nodes, alpha)
    # The logarithms above reach 3,000 and are rounded there: 5e-13, a few times over.
    assert np.abs((table * weights) @ table.T - np.eye(degree + 1)).max() < 5e-12


@given(st.integers(0, 2**32), degrees(400), alphas(), orders, magnitudes(1e-100, 1e100))
def test_a_weighted_sum_is_linear_in_its_coefficients(seed, degree, alpha, order, factor):
    first, second = np.random.default_rng(seed).standard_normal((2, degree + 1))
    t = np.linspace(0, turning_point(degree, alpha), 50)
    parts = [weighted_sum(c, t, alpha, order) for c in (first, second)]
    combined = weighted_sum(factor * (first - 3 * second), t, alpha, order) / factor
    sizes = (np.abs(first) + 3 * np.abs(second)) @ np.abs(weighted_basis(degree, t, alpha, order))
    # The recurrence is the same in all three, so only the sums are rounded differently.
    assert np.abs(combined - parts[0] + 3 * parts[1]).max() <= 1e-13 * sizes.max()


def test_blocks_segments_and_threads_fit_together(monkeypatch):
    monkeypatch.setenv("LAGDIFF_THREADS", "3")
    coefficients = np.random.default_rng(0).standard_normal((2, 700))
    t = np.linspace(2780, 2900, 40_001)  # mostly past the range of interpolation
    single = weighted_sum(coefficients[1], t, 1.5, 1)
    allowed = 1e-12 * np.abs(single).max()
    assert np.abs(weighted_sum(coefficients, t, 1.5, 1)[1] - single).max() < allowed
    for i in (1, 8192, 16384, 39_999):
        assert abs(weighted_sum(coefficients[1], t[i], 1.5, 1) - single[i]) < allowed


@given(
    st.integers(0, 2**32),
    st.integers(110, 1000),
    alphas(),
    orders,
    st.sampled_from(["last term", "flat", "falling"]),
    magnitudes(1e-2, 1.2),
)
@example(0, 1000, 499.9, 0, "last term", 1.2)
@example(0, 1000, 0.3, 2, "flat", 1e-2)
def test_a_dense_grid_gives_what_the_recurrence_gives(seed, degree, alpha, order, shape, reach):
    rng, k = np.random.default_rng(seed), np.arange(degree + 1)
    size = {"last term": unit(degree), "flat": 1, "falling": 0.5**k}[shape]
    coefficients = size * rng.standard_normal(k.size)
    t = rng.uniform(0, 1, 60_000) ** 2 * reach * turning_point(degree, alpha)
    dense = weighted_sum(coefficients, t, alpha, order)[:1000]
    terms = coefficients[:, None] * weighted_basis(degree, t[:1000], alpha, order)
    error = np.abs(dense - terms.sum(axis=0))
    # Half of the 1e-12 of the peak that is promised; the recurrence needs less than the rest.
    assert error.max() <= 5e-13 * np.abs(terms).max(axis=1).sum()
    # Across a piece the terms fall by e⁸ at most, which keeps small values right as well.
    if shape == "falling":
        assert np.all(error <= 1e-9 * np.abs(terms).sum(axis=0) + 1e-318)


def test_a_dense_grid_runs_the_recurrence_at_few_points(monkeypatch):
    monkeypatch.setattr(dispatch, "_work_done", 0)
    weighted_sum(np.ones(319), np.linspace(0, 1200, 100_000))
    assert dispatch._work_done < 319 * 100_000 / 8


@pytest.mark.parametrize(
    ("k", "alpha", "start", "end"),
    [(300, 0.3, 0, 2), (1000, 101.0, 1, 30), (5000, 0.0, 15_000, 15_200)],
    ids=["branch point", "steep weight", "large phase"],
)
def test_interpolation_loses_nothing_where_it_is_most_strained(k, alpha, start, end):
    t = np.linspace(start, end, 20_000)
    dense, direct = laguerre_function(k, t, alpha)[::20], weighted_basis(k, t[::20], alpha)[k]
    # The recurrence rounds differently at each point, by √k·ε or so; the nodes pass that on.
    assert np.abs(dense - direct).max() <= 10 * math.sqrt(k) * 2.0**-52 * np.abs(direct).max()


@pytest.mark.parametrize(("terms", "points"), [(319, 4000), (90, 100_000)])
def test_a_sparse_grid_or_a_short_sum_is_not_interpolated(monkeypatch, terms, points):
    monkeypatch.setattr(dispatch, "_work_done", 0)
    weighted_sum(np.ones(terms), np.linspace(0, 3 * terms, points))
    assert dispatch._work_done == terms * points


def test_a_dense_grid_reaches_the_top_of_float64():
    t = np.linspace(1, 2, 5000)
    values = weighted_sum(1.7e308 * unit(200), t)
    assert values / 1.7e308 == pytest.approx(laguerre_function(200, t), abs=1e-12)


def test_tiles_cover_each_entry_once():
    t, covered = np.linspace(0, 3000, 9000), np.zeros((401, 9000), dtype=int)
    for indices, columns, tile in basis_tiles(400, t, 0.0, 2):
        assert tile.size < covered.size / 2
        covered[indices, columns] += 1
    assert (covered[:2].max(), covered[2:].min(), covered.max()) == (0, 1, 1)


def test_memory_holds_no_matrix_of_terms_by_points():
    t = np.linspace(0, 4000, 20_000)
    weighted_sum([1, 1], t)  # loads the kernel
    tracemalloc.start()
    weighted_sum(np.ones(1001), t)
    _, used = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert used < 1001 * t.nbytes / 20


def test_any_real_type_is_taken_as_float64():
    expected = laguerre_function(30, 999.5, 1000.0)
    assert laguerre_function(np.array(30), np.float32(999.5), np.array(1000)) == expected
    assert laguerre_function(30, Fraction(1999, 2), Fraction(1000)) == expected


def test_shapes_follow_t():
    t = np.arange(6.0).reshape(2, 3).T
    assert isinstance(laguerre_function(2, 1.0), float)
    assert laguerre_function(0, t) == pytest.approx(np.exp(-t / 2))
    assert laguerre_function(2, []).shape == (0,)
    assert weighted_basis(4, []).shape == (5, 0)
    assert weighted_basis(4, t).shape == (5, 3, 2)
    assert weighted_sum(np.ones((5, 4)), t).shape == (5, 3, 2)


@given(st.lists(degrees(700), min_size=1, max_size=5), alphas(), st.sampled_from([1, 3, 5000]))
def test_degrees_broadcast(ks, alpha, count):
    t = np.linspace(0, turning_point(max(ks), alpha), count + 1)[1:]
    rows = weighted_basis(max(ks), t, alpha)[ks]
    assert np.array_equal(laguerre_function(np.array(ks)[:, None], t, alpha), rows)
    assert np.array_equal(laguerre_function(ks, t[:, None], alpha), rows.T)
    paired = np.arange(count) % len(ks)
    assert np.array_equal(
        laguerre_function(np.take(ks, paired), t, alpha), rows[paired, range(count)]
    )


def test_no_degrees_or_no_points_give_no_values():
    assert laguerre_function([], 1.0).shape == laguerre_function([3], []).shape == (0,)


def test_orders_above_the_degree_give_zero():
    assert weighted_sum([1, 2], [0.0, 1.0], order=2).tolist() == [0, 0]
    assert weighted_sum([[1, 2]], [0.0, 1.0], order=2).tolist() == [[0, 0]]


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: laguerre_function(1, 1, -1), "alpha must exceed -1"),
        (lambda: laguerre_function(1, 1, 1001), "alpha must be at most"),
        (lambda: laguerre_function(1, 1, math.nan), "alpha .* NaN"),
        (lambda: laguerre_function(1.5, 1), "degree k must be an integer"),
        (lambda: laguerre_function(-1, 1), "degree k must be at least 0"),
        (lambda: laguerre_function(100_001, 1), "limit of 100,000"),
        (lambda: laguerre_function(10**400, 1), "at most 1e308"),
        (lambda: laguerre_function("3", 1), "must be a real number"),
        (lambda: laguerre_function(True, 1), "must be a real number"),
        (lambda: laguerre_function(1, [1, -1e-9]), "t must be at least 0"),
        (lambda: laguerre_function(1, [1, math.nan]), "t must be finite"),
        (lambda: laguerre_function(1, 1j), "t must be real.*complex values are not supported"),
        (lambda: laguerre_function(1, -1.0), "only the half-line"),
        (lambda: laguerre_function(1, math.nan), "t must be finite"),
        (lambda: laguerre_function(1, [1, math.inf]), "t must be finite"),
        (lambda: laguerre_function(1, "1"), "not text"),
        (lambda: laguerre_function(1, 0.0, -0.5), "infinite at t = 0"),
        (lambda: laguerre_function(1, [1, 0], -0.5), "infinite at t = 0"),
        (lambda: weighted_basis(1, [1, 0], -0.5), "infinite at t = 0"),
        (lambda: weighted_sum([1], [1, 0], -0.5), "infinite at t = 0"),
        (lambda: laguerre_function([1, 2.5], 1), "degree k must be an integer, not 2.5"),
        (lambda: laguerre_function([1, -1], 1), "degree k must be at least 0"),
        (lambda: laguerre_function([True], 1), "must be integers"),
        (lambda: laguerre_function([1, 2], [1, 2, 3]), "do not broadcast"),
        (lambda: laguerre_function(np.ones((10**4, 1)), np.ones(10**4)), "limited to"),
        (lambda: weighted_sum([1, Fraction(1), 1j], 1), "complex values are not supported"),
        (lambda: weighted_sum(LaguerreSeries([1]), 1), "not a series; use its own methods"),
        (lambda: weighted_sum([1, math.nan], 1.0), "coefficients must be finite"),
        (lambda: weighted_sum([1, math.inf], [1.0]), "coefficients must be finite"),
        (lambda: weighted_sum([1, math.nan], []), "coefficients must be finite"),
        (lambda: weighted_sum([math.nan, 1], 1.0, order=1), "coefficients must be finite"),
        (lambda: laguerre_function(1, [[1], [1, 2]]), "t must be real"),
        (lambda: laguerre_function(1, np.ma.masked_equal([1, 2], 2)), "t must have no masked"),
        (lambda: weighted_sum([1], 1, order=0.5), "order must be an integer"),
        (lambda: weighted_sum([], 1), "vector or a matrix"),
        (lambda: weighted_sum(1, 1), "vector or a matrix"),
        (lambda: weighted_sum(np.ones(100_002), 1), "degree must be at most"),
        (lambda: weighted_sum([1e308, 1e308], 0), "series exceeds"),
        (lambda: weighted_sum([[1e308, 1e308]], 0), "series exceeds"),
        (lambda: weighted_sum([[0, 1e308, 1e308]], 0, order=1), "series exceeds"),
        (lambda: weighted_sum([[0, 0, 1e308]], 0, order=1), "series exceeds"),
        (lambda: weighted_sum([[0] * 800 + [1e290]], [0, 1e5], order=21), "series exceeds"),
        (lambda: weighted_basis(2000, 0, order=1000), "derivative exceeds"),
        (lambda: weighted_basis(100_000, np.ones(2500)), "table is limited"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
