"""By every route, a plain value has a right digit or comes with a warning.

The functions are damped waves Re e^(−λt), whose derivatives and integrals mpmath gives in closed
form. An error is relative to the value, or to the function's height near 0 if that is more.
"""

import itertools
import pickle
import warnings

import numpy as np
import pytest
from mpmath import mp
from numpy.polynomial import Laguerre

from numerics import AccuracyWarning, LaguerreSeries, expand, invert_laplace, recover

NOISE = np.random.default_rng(1).standard_normal(200)
DECAY = 0.5 ** np.arange(1, 201)  # of e^(−t)


def wave(rate, t, order):
    """Derivative `order` of Re e^(−λt); order −1 is the integral from 0."""
    rate = mp.mpc(rate)
    return float(((-rate) ** order * (mp.exp(-rate * t) - (order < 0))).real)


def coefficients(rate, count, alpha):
    k = np.arange(1, count)
    ratios = np.sqrt((k + alpha) / k) * rate / (1 + rate)
    first = complex(mp.sqrt(mp.gamma(alpha + 1)) / (1 + mp.mpc(rate)) ** (alpha + 1))
    return (first * np.cumprod(np.append(1, ratios))).real


def expansion(rng, rate, alpha):
    return expand(lambda t: np.exp(-rate * t).real, int(rng.integers(10, 150)), alpha)


def rounded(rng, rate, alpha):
    exact = coefficients(rate, 400, alpha)
    return LaguerreSeries(exact + 1e-16 * np.abs(exact).max() * rng.normal(size=400), alpha)


def recovery(rng, rate, alpha):
    exact = coefficients(rate, 200, alpha)
    sigma = 10 ** rng.uniform(-12, -4) * np.abs(exact).max()
    delta, norm = sigma * 200**0.5, 2 * np.linalg.norm(exact * np.arange(1, 201) ** 4)
    options = [{}, {"delta": delta}, {"delta": delta, "mu": 4, "norm": norm}][rng.integers(3)]
    N = [None, int(rng.integers(5, 200))][rng.integers(2)]
    return recover(exact + sigma * rng.normal(size=200), alpha, N=N, **options).series


ROUTES = {  # each gives a series, and the order of the derivative that it stands for
    "value": lambda f, n: (f, 0),
    "derivative": lambda f, n: (f.deriv(n), n),
    "integral": lambda f, n: (f.integ(), -1),
    "basis": lambda f, n: (f.convert(2.5 * (n - 1)), 0),
    "sum": lambda f, n: (3 * f - (f.convert(f.alpha + n) + f), 0),
    "chain": lambda f, n: (pickle.loads(pickle.dumps(f.integ() / 2)).deriv(n + 1) * 2, n),
}


def warned(call, *arguments):
    """The result, and whether a warning came with it."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", AccuracyWarning)
        return call(*arguments), bool(caught)


def outcomes(source, seed):
    """For each route and point: the error, relative as above, and whether a warning came."""
    rng = np.random.default_rng(seed)
    rate, alpha = complex(rng.uniform(0.2, 2), rng.uniform(0, 1.5)), rng.choice([0, 0.5, 3, 12])
    f, _ = warned(source, rng, rate, alpha)
    for name, route in ROUTES.items():
        (series, order), early = warned(route, f, int(rng.integers(1, 13)))
        height = max(abs(wave(rate, t, order)) for t in (0, 0.5, 1, 2))
        for t in [0.0, *np.exp(rng.uniform(-3, 6, 5)).tolist()]:
            (value, late), exact = warned(series, t), wave(rate, t, order)
            yield abs(value - exact) / max(abs(exact), height), early or late, (seed, name, t)


@pytest.mark.parametrize("source", [expansion, rounded, recovery])
def test_a_value_has_a_right_digit_or_a_warning(source):
    found = [outcome for seed in range(12) for outcome in outcomes(source, seed)]
    assert [where for error, warning, where in found if not (error < 0.5 or warning)] == []
    assert sum(error > 0.5 for error, _, _ in found) > 20
    assert sum(not warning for _, warning, _ in found) > 100


@pytest.mark.parametrize("alpha", [0, 0.5, 3])
def test_ordinary_calls_are_right_and_do_not_warn(alpha):
    t, rate = np.linspace(0, 8, 17), 1 + 0.5j
    exact = coefficients(rate, 200, alpha)
    for f in (
        LaguerreSeries(exact, alpha),
        expand(lambda t: np.exp(-rate * t).real, 40, alpha),
        recover(exact + 1e-9 * NOISE, alpha).series,
        recover(exact + 1e-9 * NOISE, alpha, delta=2e-8, mu=6, norm=1e5).series,
    ):
        for route in ROUTES.values():
            series, order = route(f, 2)
            truth = [wave(rate, x, order) for x in t]
            assert series(t) == pytest.approx(truth, abs=1e-3)  # f″ magnifies the noise by N^(2+α)
        assert (f.deriv(2) + 2 * f.deriv() + 1.25 * f)(t) == pytest.approx(0, abs=1e-3)


def test_a_shifted_fit_of_numpy_s_has_a_right_digit_or_a_warning():
    seen = set()
    for start, degree in itertools.product([0, 40, 1900, 1e5], [2, 5, 9]):
        x = start + np.arange(21.0)
        p = Laguerre.fit(x, np.cos((x - start) / 9), degree)
        exact = mp.fsum(c * mp.laguerre(k, 0, 0.25) for k, c in enumerate(p.coef))
        value, warning = warned(LaguerreSeries.from_numpy(p), x[5])
        assert abs(value - exact) > 1e-4 if warning else abs(value - exact) < 0.1
        seen.add(warning)
    assert seen == {False, True}


def test_the_errors_of_two_like_expansions_do_not_cancel():
    f, g = (expand(lambda t, s=s: 1 + s * np.exp(-t), 12) for s in (1, -1))
    value, warning = warned(f - g, 30.0)
    assert (abs(value) > 1, warning) == (True, True)


@pytest.mark.parametrize("order", [4, 40])
def test_an_order_past_the_end_of_a_truncated_sum_warns(order):
    short = expand(lambda t: np.exp(-t), 3)
    for f in (short, recover(short, N=3).series, recover(DECAY + 1e-9 * NOISE, N=3).series):
        assert warned(f.deriv(order), 1.0) == (0, True)
    assert LaguerreSeries([1, 2, 3]).deriv(order)(1.0) == 0


def test_inversion_past_the_end_of_the_sum_warns():
    transform = recover(DECAY + 1e-8 * NOISE, N=3, method="fourier")
    assert invert_laplace(transform, [2.0], [3]).by_order[3].values[0] > 0
    with pytest.warns(AccuracyWarning, match="N = 3, too early for order 4"):
        invert_laplace(transform, [2.0], [3, 4])
