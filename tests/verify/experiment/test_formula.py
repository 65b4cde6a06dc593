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
        ("1/2*t", 1.5),
        ("2^2 cos(pi) t", -12),
        ("2^(2)t", 12),
        ("(-t^3*8)^(1/1) + (0*t)^(1/3)", -216),
        ("+t - +1", 2),
    ],
)
def test_operators_bind_as_in_mathematics(text, expected):
    assert value(text, 3) == pytest.approx(expected)


@pytest.mark.parametrize("name", FUNCTIONS)
@pytest.mark.parametrize("t", [0.3, 1.2])
def test_each_function_and_its_derivative(name, t):
    others = {
        "square": lambda u: u * u,
        "pow": lambda u: u**3,
        "sech": lambda u: 1 / math.cosh(u),
        "abs": abs,
        "sign": lambda u: math.copysign(1, u),
        "max": lambda u: max(u, 0.1),
        "min": lambda u: min(u, 0.1),
    }
    f = others.get(name) or getattr(math, name)
    shift = 1 if name.startswith(("log", "sqrt", "acosh")) else -0.5
    second = {"max": ", 0.1", "min": ", 0.1", "pow": ", 3"}.get(name, "")
    text, u = f"{name}(t + {shift}{second})", t + shift
    assert value(text, t) == pytest.approx(f(u))
    assert value(text, t, 1) == pytest.approx((f(u + 1e-6) - f(u - 1e-6)) / 2e-6, abs=1e-8)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "ends where a number"),
        ("exp(-a*t)", "letters a and t, but only one"),
        ("exp(-time)", "unknown name 'time'"),
        ("tsin(t)", "unknown name 'tsin'; put \\* between"),
        ("exp(-re^2)", "unknown name 're'"),
        ("np.sinc(t)", "unknown name 'sinc'"),
        ("np.os.exp(t)", "unknown name 'os'"),
        ("lambda t: t", "unknown name 'lambda'"),
        ("t[1]", "has '\\[' where an operator"),
        ("e^{-t)", "where '}' should"),
        ("frac(t)(2)", "where '{' should"),
        ("print(t)", "unknown name 'print'"),
        ("t.real", "has '.' where an operator"),
        ("sin t", "has 't' where the '\\(' of sin should"),
        ("sin²(t)", "has '\\^' where the '\\(' of sin should"),
        ("(t + 1", "ends where '\\)'"),
        ("t 2", "has '2' where an operator"),
        ("exp(-0,5t)", "decimals with a point"),
        ("math.log(1 + t, 3)", "to base b"),
        ("1/2t", "ambiguous"),
        ("e^-2t", "ambiguous"),
        ("e^-2x", "ambiguous"),
        ("t/2sin(t)", "ambiguous"),
        ("t/0", "divides by 0"),
        ("sqrt(-1)*t", "not real"),
        ("sqrt((log(2) + log(3) - log(6))^2)*t", "sign is in doubt"),
        ("t^101", "power above the limit"),
        ("9^9^9", "power above the limit"),
        ("((2t)^99)^99", "power above the limit"),
        ("(99^49)^99", "over 100 digits"),
        ("1e999t", "1e308"),
        ("(" * 30 + "t" + ")" * 30, "nested"),
        ("t+" * 200 + "t", "limit is 300"),
        ("sinh(" * 15 + "t" + ")" * 15, "unfolds"),
    ],
)
def test_a_bad_formula_is_refused_with_its_cause(text, message):
    with pytest.raises(ValueError, match=message):
        parse(text)


@pytest.mark.parametrize(
    ("typed", "plain"),
    [
        ("cos(3x)/(1 + x^2)", "cos(3*t)/(1 + t^2)"),
        ("τ^2 exp(-τ)", "t^2*exp(-t)"),
        ("f(E) = Exp(-E)", "exp(-t)"),
        ("y = 2np.pi*numpy.arctan(s)**2", "2*pi*atan(t)^2"),
        ("math.e**-u * math.fabs(u - 1)", "exp(-t)*abs(t - 1)"),
        ("np.maximum(0, 1 - t)*np.power(t, 2.5)", "max(0, 1 - t)*t^2.5"),
        ("scipy.special.erfc(z) + ln(z)", "erfc(t) + log(t)"),
        ("Xe^{-X/2}X", "t^2*exp(-t/2)"),
        (
            r"$\frac{1}{2}t^{5/2}\,\mathrm{e}^{-t}\cdot\cos\left(2\pi t\right)$",
            "t^2.5 e^-t cos(2pi t)/2",
        ),
        (r"2{\sqrt{t}}", "2*sqrt(t)"),
        ("t²e⁻ᵗ – π√(t)", "t^2*exp(-t) - pi*sqrt(t)"),
        ("x²√x + 1", "t^2.5 + 1"),
        ("|t - |t - 1||^3", "abs(t - abs(t - 1))^3"),
        ("2e-x + 2e-1", "2*e - t + 0.2"),
    ],
)
def test_other_spellings_give_the_same_expression(typed, plain):
    assert parse(typed) == parse(plain)


def test_python_code_is_not_run(tmp_path):
    with pytest.raises(ValueError, match="the formula"):
        parse(f"open({str(tmp_path / 'made')!r}, 'w')")
    assert not any(tmp_path.iterdir())


def test_a_root_of_a_number_is_not_found_by_factoring_it():
    assert not parse("(12t)^(2/3)").has(parse("12") ** parse("2/3"), parse("18") ** parse("1/3"))
    assert parse("t^(2/3)").is_Pow
    assert parse("sqrt(4t)") == parse("(4t)^0.5")


def test_a_tower_of_constants_is_left_unevaluated():
    assert len(str(derivative(parse("sin(exp(exp(exp(exp(9))))) * exp(1e9*log(2*t))"), 1))) < 200


def test_a_derivative_with_too_many_parts_is_refused(monkeypatch):
    monkeypatch.setattr("verify.experiment.formula.MAX_NODES", 200)
    with pytest.raises(ValueError, match="ask for orders up to"):
        derivative(parse("sin(sin(sin(t)))"), 6)
