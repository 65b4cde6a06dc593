import math
import re
import warnings

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from mpmath import mp

from numerics import AccuracyWarning, Expansion, LaguerreSeries, expand, lp_norm
from numerics.examples import OSCILLATION
from proofs_checks import reference
from tests.strategies import alphas, degrees, magnitudes, vectors

TOLERANCE = 1e-12  # the default of `expand`, relative to ‖f‖


def exact_expansion(terms, degree, alpha):
    """The coefficients of Σ a·t^p·Re e^(−bt) over (a, p, b), from the explicit sum; and ‖f‖²."""

    def moment(power, rate):
        return mp.gamma(power + alpha + 1) * mp.re((rate + 1) ** -(power + alpha + 1))

    terms, alpha = [(mp.mpf(a), mp.mpf(p), mp.mpc(b)) for a, p, b in terms], mp.mpf(alpha)
    moments = [
        sum(a * moment(p + j, b) for a, p, b in terms) / mp.gamma(j + alpha + 1)
        for j in range(degree + 1)
    ]
    coefficients = [
        mp.sqrt(mp.gamma(k + alpha + 1) / mp.factorial(k))
        * mp.fdot(((-1) ** j * math.comb(k, j), moments[j]) for j in range(k + 1))
        for k in range(degree + 1)
    ]
    if any(2 * p + alpha <= -1 for _, p, _ in terms):
        return coefficients, mp.inf
    return coefficients, sum(
        a * c * (moment(p + q, b + d) + moment(p + q, b + d.conjugate())) / 2
        for a, p, b in terms
        for c, q, d in terms
    )


def check_against_exact(terms, degree, alpha):
    def f(t):
        return sum(a * t**p * np.exp(-b * t).real for a, p, b in terms)

    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        series = expand(f, degree, alpha)
    with mp.workdps(60 + degree):  # the explicit sum cancels by less than a digit a degree
        exact, square = exact_expansion(terms, degree, alpha)
        wrong = mp.norm([c - found for c, found in zip(exact, series.coefficients, strict=True)])
        distance = mp.sqrt(abs(square - mp.norm(exact) ** 2) + wrong**2)
        norm = mp.sqrt(square) if square < mp.inf else mp.norm(exact)
    assert wrong <= TOLERANCE * norm
    assert wrong <= 2 * series.coefficient_error
    if len(terms) > 1 and min(2 * p + alpha for _, p, _ in terms) < -0.9:
        return  # ‖f‖ then hangs on t far below any sample, where one term can hide another
    assert distance / 2 <= series.error <= 2 * distance + TOLERANCE * norm
    # The one reason to warn is a series that is far from f.
    assert not [w for w in caught if not re.search("misses|infinite", str(w.message))]
    assert bool(caught) == (distance > 0.1 * norm) or abs(distance / norm - 0.1) < 0.01


@st.composite
def mixtures(draw):
    """Up to three terms, with any power at 0 that leaves t^(p+α) at least t^(−0.9)."""
    alpha = draw(st.one_of(st.sampled_from([0.0, 0.5, -0.5]), st.floats(-0.9, 0), alphas(10)))
    power = st.one_of(st.just(0.0), st.floats(0, 4), st.floats(max(-0.9 - alpha, -2), 0))
    turn = st.sampled_from([1, 1, 1 + 3j])
    term = st.tuples(magnitudes(1e-3, 1e3), power, magnitudes(1e-3, 1e9), turn)
    terms = draw(st.lists(term, min_size=1, max_size=3))
    return [(a, p, rate * z) for a, p, rate, z in terms], alpha


@given(mixtures(), degrees(60))
@example(([(1, 0, 1), (1, 0, 7000)], 0.0), 50)
@example(([(1, 0, 1), (1e6, 0, 1e9)], 0.0), 50)
@example(([(1, 0.25, 1 + 3j)], 0.5), 150)
@example(([(1, -0.99, 1)], 0.0), 20)
@example(([(1, -0.45, 1e-3)], 0.0), 20)
@example(([(1, 0, 1)], -0.999999), 50)
@example(([(1, 0, 1), (1e45, 0, 1e9)], 9.0), 40)
@example(([(1, 0, 1e15)], 0.0), 3)
@example(([(1, 0, 0.01)], 150.0), 30)
def test_coefficients_and_estimates_hold_against_exact_ones(mixture, degree):
    terms, alpha = mixture
    check_against_exact(terms, degree, alpha)


@given(degrees(300), alphas(100))
def test_the_coefficients_of_F_match_the_reference(extra, alpha):
    degree = extra + 3
    series = expand(lambda t: 1 / (t + 3), degree, alpha)
    assert (series.degree, series.alpha) == (degree, alpha)
    for k in (0, degree // 2, degree):
        error = abs(series.coefficients[k] - reference.F_coefficient(k, alpha))
        assert error <= TOLERANCE * lp_norm(series.coefficients)


@pytest.mark.parametrize("alpha", [0, 0.5, 1])
def test_f1_is_right_to_rounding(alpha):
    series = expand(OSCILLATION.derivative, 150, alpha)
    exact = OSCILLATION.coefficients(5000, alpha)
    assert lp_norm(series.coefficients - exact[:151]) < series.coefficient_error < 1e-13
    assert series.error == pytest.approx(lp_norm(exact[151:]), rel=1e-3)


@given(vectors(12), alphas(20))
def test_a_polynomial_gives_its_coefficients_back(coefficients, alpha):
    series = expand(LaguerreSeries([*coefficients, 1], alpha), len(coefficients), alpha)
    allowed = TOLERANCE * lp_norm([*coefficients, 1])
    assert series.coefficients == pytest.approx([*coefficients, 1], abs=allowed)
    assert series.error <= allowed


@pytest.mark.parametrize("degree", [255, 10_000])
def test_high_degrees_stay_finite(degree):
    series = expand(lambda t: np.exp(-1.5 * t) * np.cos(2 * t), degree)
    assert series.coefficients[0] == pytest.approx(10 / 41, abs=TOLERANCE)
    assert series.error < TOLERANCE


@pytest.mark.filterwarnings("ignore:.*misses")
@pytest.mark.parametrize(
    ("f", "mean"),
    [
        (lambda t: np.exp(t / 4), 4 / 3),  # overflows far out
        (lambda t: np.sinh(t) / np.cosh(t), math.pi / 2 - 1),
        (lambda t: t < 0.7, 1 - math.exp(-0.7)),
        (lambda t: np.abs(t - 2), 1 + 2 * math.exp(-2)),
        (np.log, -np.euler_gamma),
        (lambda t: np.log(t) / np.sqrt(np.sqrt(t)), float(mp.gamma(0.75) * mp.digamma(0.75))),
        (lambda t: np.cos(80 * t), 1 / 6401),
        (lambda t: np.exp(-((100 * (t - 3)) ** 2)), math.sqrt(math.pi) / 100 * math.exp(-2.999975)),
        (lambda t: (1 - np.exp(-t)) / t, math.log(2)),
        (lambda t: 2.0, 2),
        (lambda t: 0 * t, 0),
    ],
    ids=[
        "growth",
        "NaN",
        "jump",
        "kink",
        "log",
        "log-power",
        "wave",
        "bump",
        "cancels",
        "constant",
        "zero",
    ],
)
def test_awkward_functions_get_accurate_coefficients(f, mean):
    assert expand(f, 30).coefficients[0] == pytest.approx(mean, abs=TOLERANCE)


def test_the_error_is_the_norm_of_the_terms_left_out():
    # e^(−t) has c_k = 2^(−k−1).
    assert expand(lambda t: np.exp(-t), 9).error == pytest.approx(2**-10 / math.sqrt(3))


def test_a_looser_tolerance_takes_fewer_samples_and_is_met():
    counts = []
    for tolerance in (1e-5, 1e-9, 1e-13):
        taken = []
        series = expand(
            lambda t, taken=taken: taken.append(t.size) or abs(t - 2), 30, tolerance=tolerance
        )
        error = abs(series.coefficients[0] - 1 - 2 * math.exp(-2))
        assert error <= series.coefficient_error <= 2 * tolerance  # ‖f‖ = √2
        counts.append(sum(taken))
    assert counts[0] < counts[1] < counts[2]


def test_a_tolerance_below_rounding_is_no_reason_to_warn():
    assert expand(lambda t: np.exp(-t), 60, tolerance=1e-30).error < 1e-14


def test_the_suggested_scale_works():
    def f(t):
        return np.exp(-t / 3e-8)

    with pytest.warns(AccuracyWarning, match="try scale=") as caught:
        assert expand(f, 40).coefficients[0] == pytest.approx(1 / (1 + 1 / 3e-8), rel=TOLERANCE)
    series = expand(f, 40, scale=float(str(caught[0].message).rpartition("=")[2]))
    assert series.error < TOLERANCE
    assert series.deriv()(2e-8) == pytest.approx(-f(2e-8) / 3e-8, rel=1e-10)


@pytest.mark.parametrize(
    ("f", "degree", "reason"),
    [
        (lambda t: np.exp(-t), 1, "degree 1 misses 25% .* Raise the degree"),
        (lambda t: t**-0.4, 20, "unbounded at t = 0"),
        (lambda t: 1 + t**-0.5, 20, "‖f‖ is infinite"),
        (lambda t: np.exp(t / 2), 20, "‖f‖ is infinite"),
        (lambda t: np.abs(t - 2) ** -0.5, 20, "in doubt .* Near t = 2,"),
        (lambda t: np.exp(-t).astype(np.float32), 20, "in doubt .* noisy"),
    ],
)
def test_a_warning_names_its_reason(f, degree, reason):
    with pytest.warns(AccuracyWarning, match=reason) as caught:
        expand(f, degree)
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize(
    ("f", "mean"),
    [
        (lambda t: (1 - np.cos(t)) / t**2, math.pi / 4 - math.log(2) / 2),
        (lambda t: 1 / t - 1 / (np.exp(t) - 1), 1 - np.euler_gamma),
    ],
)
def test_a_formula_that_cancels_near_0_is_taken_for_smooth(f, mean):
    with pytest.warns(AccuracyWarning, match="loses digits"):
        series = expand(f, 60)
    assert series.coefficients[0] == pytest.approx(mean, abs=TOLERANCE)
    assert series.error < 1e-8


def test_a_formula_that_cancels_does_not_hide_a_fast_component():
    with pytest.warns(AccuracyWarning, match="in doubt"):
        series = expand(lambda t: (1 - np.cos(t)) / t**2 + np.exp(-1e5 * t), 60)
    mean = math.pi / 4 - math.log(2) / 2 + 1 / 100_001
    assert series.coefficients[0] == pytest.approx(mean, abs=1e-8)  # f is 0 below t = 1e-8


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: expand([1, 2], 3), "use fit_samples"),
        (lambda: expand(np.sin, 20_001), "limit of 20,000"),
        (lambda: expand(np.sin, 3, tolerance=0), "tolerance must be positive"),
        (lambda: expand(np.sin, 3, scale=-1), "scale must be positive"),
        (lambda: expand(np.sin, 3, -1), "alpha must exceed -1"),
        (lambda: expand(lambda t: t * math.nan, 3), "values of f must be finite"),
        (lambda: expand(lambda t: np.sqrt(4 - t), 3), r"not at t = 4\.0"),
        (lambda: expand(lambda t: np.sqrt(t - 4), 3), r"not at t = 3\.9"),
        (lambda: expand(lambda t: np.sqrt((t - 4) * (t - 5)), 3), r"not at t = 4\.0"),
        (lambda: expand(lambda t: np.sqrt(t - 1340), 3), "not at t = 13"),
        (lambda: expand(lambda t: 1 / t, 3), "no integral at t = 0"),
        (lambda: expand(lambda t: np.exp(1j * t), 3), "complex values are not supported"),
        (lambda: expand(lambda t: t[1:], 3), "one value for each t"),
        (lambda: expand(np.sin, 3, 500), "exceeds the range"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


@pytest.mark.parametrize(
    ("f", "mean"),
    [
        (lambda t: math.exp(-2 * t), 1 / 3),
        (lambda t: 1 / math.cosh(t), math.log(2)),  # raises OverflowError far out
        (lambda t: 1 - t if t < 1 else 0, math.exp(-1)),
    ],
)
def test_a_function_written_for_one_number_is_called_point_by_point(f, mean):
    assert expand(f, 30).coefficients[0] == pytest.approx(mean, rel=TOLERANCE)


def test_a_function_that_fails_at_a_point_raises_its_own_error_with_the_point():
    with pytest.raises(ValueError, match=r"then at t = 4\.0"):
        expand(lambda t: math.sqrt(4 - t), 3)


def test_the_repr_of_an_expansion_shows_its_errors():
    series = Expansion([1, 2], 0.5, 0.0123, 4e-15, scale=2)
    assert repr(series) == (
        "Expansion([1., 2.], alpha=0.5, scale=2.0, error=1.2e-02, coefficient_error=4.0e-15)"
    )
