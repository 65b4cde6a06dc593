import math
from fractions import Fraction

import pytest
from flint import arb

from proofs_checks.reference.precision import working_bits
from verify.experiment.formula import parse
from verify.experiment.local_series import NoSeriesError, is_polynomial, series_at


def terms(text, centre=0, side=1, order=2):
    with working_bits(300):
        series = series_at(parse(text), arb(centre), side, order)
    return {(float(p), j): float(a) for (p, j), a in series.terms.items()}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("pi + t/2", {(0, 0): math.pi, (1, 0): 0.5}),
        ("sin(t)/t^2", {(-1, 0): 1, (1, 0): -1 / 6}),
        ("sqrt(4t + t^2)", {(0.5, 0): 2, (1.5, 0): 0.25}),
        ("log(2t)^2", {(0, 2): 1, (0, 1): 2 * math.log(2), (0, 0): math.log(2) ** 2}),
        ("t^t", {(0, 0): 1, (1, 1): 1}),
        ("t^sqrt(2)", {(math.sqrt(2), 0): 1}),
        ("atan(-1/t)", {(0, 0): -math.pi / 2, (1, 0): 1}),
        ("1 + exp(-1/t)", {(0, 0): 1}),
        ("erfc(-1/t) + t*erfc(1/t)", {(0, 0): 2}),
        ("erfc(log(t))", {(0, 0): 2}),
        ("sign(log(t))", {(0, 0): -1}),
        ("1 + sign(max(0, t - 1))", {(0, 0): 1}),
        ("1 + max(0, t - 1)^2.5", {(0, 0): 1}),
        ("(exp(t) - 1 - t - t^2/2 - t^3/6 - t^4/24)/t^5", {(0, 0): 1 / 120, (1, 0): 1 / 720}),
    ],
)
def test_the_series_at_0(text, expected):
    assert terms(text) == pytest.approx(expected)


def test_the_two_sides_of_a_kink_have_their_own_series():
    assert terms("sign(t - 3) + t", 3, 1) == {(0, 0): 4, (1, 0): 1}
    assert terms("sign(t - 3) + t", 3, -1) == {(0, 0): 2, (1, 0): -1}


@pytest.mark.parametrize(
    "text",
    [
        "sin(1/t)",
        "sin(log(t))",
        "cos(-1/t)",
        "exp(1/t)",
        "1/log(t)",
        "sqrt(-log(t))",
        "1/max(0, t - 1)",
        "log(-1 - t)",
        "exp(t^1e-30)",
        "exp(-1/t)/sqrt(exp(-4/t))",
        "t^(1e7*pi)",
        "(sin(t)^2 + cos(t)^2 - 1)/t^40",
    ],
)
def test_what_has_no_short_series_in_powers_and_logarithms_is_refused(text):
    with pytest.raises(NoSeriesError):
        terms(text)


def test_the_work_on_a_series_is_limited(monkeypatch):
    monkeypatch.setattr("verify.experiment.local_series._MAX_PRODUCTS", 50)
    with pytest.raises(NoSeriesError):
        terms("exp(sin(t))")


def test_only_whole_powers_from_0_without_a_logarithm_are_polynomial():
    powers = [(Fraction(p), j) for p, j in [(0, 0), (2, 0), (-1, 0), ("1/2", 0), (2, 1)]]
    assert list(map(is_polynomial, powers)) == [True, True, False, False, False]
