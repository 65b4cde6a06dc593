"""The norm against closed forms and integrals, neither of which uses a law for the tail."""

import math
from fractions import Fraction

import numpy as np
import pytest
import sympy
from mpmath import mp
from scipy.special import digamma, gammaln

from numerics import expand
from numerics.examples import OSCILLATION, RECIPROCAL
from verify.experiment.formula import parse
from verify.experiment.norm import TOLERANCE, is_in_class, normalise
from verify.experiment.survey import survey

HALF = Fraction(1, 2)


def normalised(text, mu, alpha=HALF, s=2):
    f = survey(parse(text), Fraction(alpha), float(mu))
    assert is_in_class(f, Fraction(mu), s)
    return normalise(f, Fraction(mu), s)


@pytest.mark.parametrize(
    ("text", "example", "alpha", "mu"),
    [
        ("t^2.5*exp(-t/2)*cos(2t)", OSCILLATION, "1", "3.4"),
        ("t^2.5*exp(-t/2)*cos(2t)", OSCILLATION, "0", "2.99999"),
        ("1/(t+3)", RECIPROCAL, "0.5", "6"),
        ("1/(t+3)", RECIPROCAL, "40", "20"),
    ],
)
def test_the_papers_examples(text, example, alpha, mu):
    found, alpha = normalised(text, mu, alpha), float(alpha)
    assert found.norm == pytest.approx(example.norm(alpha, float(mu)), rel=TOLERANCE)
    exact = example.coefficients(200, alpha) / found.norm
    assert found.coefficients[:201] == pytest.approx(exact, rel=1e-9, abs=1e-50)


def test_the_coefficients_are_those_of_expand():
    found = normalised("tanh(t) + 1/(1 + t^2)", 4)
    series = expand(lambda t: np.tanh(t) + 1 / (1 + t**2), 60, 0.5)
    assert found.norm * found.coefficients[:61] == pytest.approx(series.coefficients, abs=1e-11)


def norm_by_integrals(pieces, mu, alpha):
    """Σ k!/(k−r)!·c_k² = ∫ f⁽ʳ⁾² t^r w, and k^(2μ) is a sum of such falling powers.

    Each piece is f(t) for t = origin + side·x and 0 < x < length, as a function of x.
    """
    x, n = sympy.Symbol("x", positive=True), int(2 * Fraction(mu))
    mean = squares = 0
    for origin, side, length, f in pieces(x):
        t = origin + side * x
        w = t**alpha * sympy.exp(-t)
        stirling = sympy.functions.combinatorial.numbers.stirling
        total = sum(stirling(n, r) * f.diff(x, r) ** 2 * t**r for r in range(1, n + 1))
        mean += integral(sympy.lambdify(x, f * w, "mpmath"), length)
        squares += integral(sympy.lambdify(x, total * w, "mpmath", cse=True), length)
    return math.sqrt(mean**2 / math.gamma(alpha + 1) + squares)


def integral(g, length):
    """Over ln x near 0, where g is only just integrable."""
    near = mp.quad(lambda u: g(mp.exp(-u)) * mp.exp(-u), [0, 10, 100, 1000])
    return near + mp.quad(g, mp.linspace(1, length, 5))


@pytest.mark.parametrize(
    ("text", "mu", "pieces"),
    [
        ("t^1.8*log(t)^2", "2.5", lambda x: [(0, 1, 80, x**1.8 * sympy.log(x) ** 2)]),
        ("t^1.3/(1 + t^(1/3))", "2", lambda x: [(0, 1, 80, x**1.3 / (1 + sympy.cbrt(x)))]),
        ("t^(2 - t)", "2.5", lambda x: [(0, 1, 40, x ** (2 - x))]),
        ("t^sqrt(2)", "2", lambda x: [(0, 1, 80, x ** sympy.sqrt(2))]),
        ("max(0, 2 - t)^3.6", "2", lambda x: [(2, -1, 2, x**3.6)]),
        (
            "abs(t - 2)^3*log(abs(t - 2))*exp(-t)",
            "1.5",
            lambda x: [
                (2, side, length, x**3 * sympy.log(x) * sympy.exp(-2 - side * x))
                for side, length in ((-1, 2), (1, 40))
            ],
        ),
        (
            "max(0, (t - 1)*(5 - t))^3.7",
            "2",
            lambda x: [(end, side, 2, (x * (4 - x)) ** 3.7) for end, side in ((1, 1), (5, -1))],
        ),
    ],
)
def test_a_heavy_tail_against_integrals_of_the_derivatives(text, mu, pieces):
    expected = norm_by_integrals(pieces, mu, 0.5)
    assert normalised(text, mu).norm == pytest.approx(expected, rel=TOLERANCE)


@pytest.mark.parametrize(("s", "mu"), [(1, "2.4"), (Fraction(7, 2), "3.1"), (math.inf, "3.5")])
def test_other_exponents_against_a_closed_form(s, mu):
    """For α = 0, t^p has |c_k| = Γ(p+1)·|Γ(k−p)/Γ(−p)|/k!, close to a power of k − p/2."""
    p, k = 2.5, np.arange(100_001.0)
    factor = math.gamma(p + 1) / abs(math.gamma(-p))
    terms = factor * np.exp(gammaln(k - p) - gammaln(k + 1)) * np.maximum(k, 1) ** float(mu)
    if s == math.inf:
        expected = max(terms.max(), factor)
    else:
        s_, power = float(s), float(s) * (p + 1 - float(mu))
        rest = mp.zeta(power, k.size) + s_ * p * (p + 1) / 2 * mp.zeta(power + 1, k.size)
        expected = float(np.sum(terms**s_) + factor**s_ * rest) ** (1 / s_)
    assert normalised("t^2.5", mu, 0, s).norm == pytest.approx(expected, rel=TOLERANCE)


def test_a_logarithm_close_to_the_limit_on_mu_against_a_closed_form():
    """t^p·ln t is the derivative in p of t^p. At this μ, most of its norm lies beyond k = 1e20."""
    p, mu, k = 2.5, 2.99, np.arange(100_000.0)
    factor, shift = math.gamma(p + 1) / math.gamma(-p), digamma(p + 1) + digamma(-p)
    terms = np.exp(gammaln(k - p) - gammaln(k + 1)) * (shift - digamma(k - p))
    head = np.sum((terms * np.maximum(k, 1) ** mu) ** 2)
    # The rest is the integral of e^(−cx)·(x − shift)² over x = ln k.
    c, x = 2 * (p + 0.5 - mu), math.log(k.size - 0.5)
    rest = math.exp(-c * x) * ((x - shift) ** 2 / c + 2 * (x - shift) / c**2 + 2 / c**3)
    expected = abs(factor) * math.sqrt(head + rest)
    assert normalised("t^2.5*log(t)", "2.99", 0).norm == pytest.approx(expected, rel=TOLERANCE)


def test_a_kink_at_another_exponent_against_a_closed_form():
    """For α = 0, e^t·(1 − t)₊⁵ has c_k = L_k^(6)(1)/L_k^(6)(0)/6, summed here term by term."""
    y, step, terms = 1 / 6, 0.0, []
    for k in range(2_000_000):
        terms.append(abs(y) * max(k, 1) ** 1.5)
        step = (k * step - y) / (k + 7)
        y += step
    # Fejér: |c_k| is 5!·√(e/π)·k^(−13/4) times a |cos|, whose mean is 2/π.
    rest = 120 * math.sqrt(math.e / math.pi) * 2 / math.pi * len(terms) ** -0.75 / 0.75
    found = normalised("exp(t)*max(0, 1 - t)^5", "1.5", 0, 1)
    assert found.norm == pytest.approx(math.fsum(terms) + rest, rel=TOLERANCE)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("exp(-t)*(2 + cos(exp(9000)))", "over 300 digits"),
        ("1e99^1*exp(600)*exp(-t)", "range of float64"),
        ("exp(-t) + t^5*exp(-1e9t)", "not settled"),
        ("t*exp(-1e40t)", "not settled"),
        ("exp(-t) + exp(-1e7*(t - 5)^2)/1000", "not settled"),
    ],
)
def test_a_norm_that_cannot_be_computed_is_refused_with_its_cause(text, message):
    with pytest.raises(ValueError, match=message):
        normalised(text, 4)


def test_a_faint_part_that_k_to_the_mu_lifts_late_is_not_missed():
    k = np.arange(6000.0)
    exact = 0.5 ** (k + 1) + 1e-9 * (60 / 61) ** k / 61
    expected = np.linalg.norm(np.maximum(k, 1) ** 5 * exact)
    found = normalised("exp(-t) + 1e-9*exp(-60t)", 5, 0)
    assert found.norm == pytest.approx(expected, rel=TOLERANCE)
    assert expected > np.linalg.norm((np.maximum(k, 1) ** 5 * exact)[:257]) * (1 + 10 * TOLERANCE)


@pytest.mark.parametrize(
    ("feature", "mu"),
    [
        ("1e-27*tanh(200*(t - 4))", 6),
        ("1e-32*exp(-1e6*(t - 2)^2)", 6),
        ("1e-20*exp(-(t - 6)^2)*cos(300t)", 4),
        ("1e20*max(0, 1e-5 - (t - 2)^2)^7", 3),
    ],
)
def test_a_fine_feature_that_the_first_coefficients_miss_is_not_left_out(feature, mu, monkeypatch):
    """Each changes the norm by over 1 %, at a k far beyond the limit."""
    monkeypatch.setattr("verify.experiment.norm.MAX_DEGREE", 1200)
    with pytest.raises(ValueError, match="not settled"):
        normalised(f"exp(-t) + {feature}", mu, 0)


def test_a_fine_feature_too_faint_to_matter_is_no_obstacle():
    found = normalised("exp(-t) + 1e-60*(cos(300t) + tanh(200*(t - 4)))", 4, 0)
    assert found.norm == pytest.approx(normalised("exp(-t)", 4, 0).norm, rel=TOLERANCE)
