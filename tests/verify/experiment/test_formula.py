import math

import pytest
from flint import arb

from proofs_checks.reference.precision import working_bits
from verify.experiment.evaluation import values
from verify.experiment.formula import FUNCTIONS, derivative, parse


def value(text, t, order=0):
    with working_bits(100):
        return float(values(derivative(parse(text), order), [arb(t)])[0])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("-t^2", -9),
        ("2^t^2", 512),
        ("t**-1 + 1/2/t", 1 / 2),
        ("2 − t − 1", -2),
        ("2t(t+1) cos(pi)", -24),
        ("t^(1/2) e^(-t/3) t", 3**1.5 / math.e),
        ("1e-2t + .5", 0.53),
        ("(8t/3)^(1/3)", 2),
        ("t^t", 27),
    ],
)
def test_operators_bind_as_in_mathematics(text, expected):
    assert value(text, 3) == pytest.approx(expected)


@pytest.mark.parametrize("name", FUNCTIONS)
@pytest.mark.parametrize("t", [0.3, 1.2])
def test_each_function_and_its_derivative(name, t):
    others = {
        "ln": math.log,
        "sech": lambda u: 1 / math.cosh(u),
        "abs": abs,
        "sign": lambda u: math.copysign(1, u),
        "max": lambda u: max(u, 0.1),
        "min": lambda u: min(u, 0.1),
    }
    f, shift = others.get(name) or getattr(math, name), name not in ("log", "ln", "sqrt")
    text = f"{name}(t - {shift / 2}{', 0.1' if name in ('max', 'min') else ''})"
    u = t - shift / 2
    assert value(text, t) == pytest.approx(f(u))
    assert value(text, t, 1) == pytest.approx((f(u + 1e-6) - f(u - 1e-6)) / 2e-6, abs=1e-8)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "ends where a number"),
        ("exp(-x)", "unknown name 'x'"),
        ("print(t)", "unknown name 'print'"),
        ("t.real", "has '.' where an operator"),
        ("t²", "has '²' where an operator"),
        ("sin t", "has 't' where '\\(' should"),
        ("(t + 1", "ends where '\\)'"),
        ("t 2", "has '2' where an operator"),
        ("exp(-0,5t)", "decimals with a point"),
        ("1/2t", "ambiguous"),
        ("e^-2t", "ambiguous"),
        ("t/0", "divides by 0"),
        ("sqrt(-1)*t", "not real"),
        ("9^9^9", "power above the limit"),
        ("((2t)^99)^99", "power above the limit"),
        ("(99^49)^99", "over 100 digits"),
        ("1e999t", "1e308"),
        ("(" * 30 + "t" + ")" * 30, "nested"),
        ("t+" * 200 + "t", "limit is 300"),
        ("sinh(" * 15 + "t" + ")" * 15, "unfolds"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(ValueError, match=message):
        parse(text)


def test_a_tower_of_constants_is_left_unevaluated():
    assert len(str(derivative(parse("sin(exp(exp(exp(exp(9))))) * exp(1e9*log(2*t))"), 1))) < 200


def test_a_derivative_that_blows_up_is_refused():
    with pytest.raises(ValueError, match="ask for orders up to"):
        derivative(parse("sin(sin(sin(sin(sin(sin(t))))))"), 20)
