"""The formulas that Coq's theorems speak of are those that the Python reference computes.

The values in Guards.v are theorems about Coq's own definitions. Uₖ and C* have few values in closed
form, so their text in Supplements/Constants.v is evaluated instead. Neither test needs Coq.
"""

import itertools
import re
from fractions import Fraction

import pytest
from mpmath import mp

from proofs_checks.compare import real
from proofs_checks.formal.sources import FOLDER, GUARDS, STATEMENTS, read
from proofs_checks.reference import c_bar, laguerre_function
from proofs_checks.reference.bounds import envelope, envelope_constant
from proofs_checks.reference.precision import working_digits

DIGITS = 40
TOLERANCE = 1e-30  # 2κ − √(4κ² − γ) cancels up to eight of the digits
ALPHAS = (Fraction(0), Fraction(1, 2), Fraction(7, 3), Fraction(60), Fraction(500))

INFIX = {  # Coq's levels: the lower binds tighter
    "+": (50, lambda x, y: x + y),
    "-": (50, lambda x, y: x - y),
    "*": (40, lambda x, y: x * y),
    "/": (40, lambda x, y: x / y),
    "^": (30, mp.power),
    "^^": (30, mp.power),
}


def exact(x):
    mantissa, exponent = x.man_exp
    return mantissa * Fraction(2) ** exponent


def polynomial(alpha, k, t):
    value = laguerre_function(int(k), exact(t), exact(alpha), dps=DIGITS)
    return value / mp.sqrt(t**alpha * mp.exp(-t))


FUNCTIONS = {
    "sqrt": (1, mp.sqrt),
    "exp": (1, mp.exp),
    "fact": (1, mp.factorial),
    "Γ": (1, mp.gamma),
    "power": (2, mp.power),
    "Rmin": (2, min),
    "Rmax": (2, max),
    "Req_EM_T": (2, lambda x, y: x == y),
    "c_bar": (2, lambda alpha, r: c_bar(exact(alpha), int(r), dps=DIGITS)),
    "ℓ": (3, polynomial),
}


def parse(tokens, level=100):
    """Consume a formula of Coq from the list; return it as a function of the variables."""
    if tokens[0] == "let":
        name, tokens[:3] = tokens[1], []
        value, body = parse(tokens), after("in", tokens)
        return lambda known: body(known | {name: value(known)})
    if tokens[0] == "if":
        test, yes, no = (after(word, tokens) for word in ("if", "then", "else"))
        return lambda known: (yes if test(known) else no)(known)
    if tokens[0] == "-":
        left = applied(lambda x: -x, after("-", tokens, 35))
    elif tokens[0] in FUNCTIONS:
        count, function = FUNCTIONS[tokens.pop(0)]
        left = applied(function, *(atom(tokens) for _ in range(count)))
    else:
        left = atom(tokens)
    while tokens and tokens[0] in INFIX and INFIX[tokens[0]][0] < level:
        own, function = INFIX[tokens.pop(0)]
        left = applied(function, left, parse(tokens, own))
    return left


def after(word, tokens, level=100):
    assert tokens.pop(0) == word
    return parse(tokens, level)


def applied(function, *arguments):
    return lambda known: function(*(argument(known) for argument in arguments))


def atom(tokens):
    if tokens[0] == "(":
        inner = after("(", tokens)
        assert tokens.pop(0) == ")"
        return inner
    word = tokens.pop(0)
    return lambda known: mp.mpf(word) if word[0].isdigit() else known[word]


def evaluate(text, **known):
    tokens = re.findall(r"[\d.]+|\w+|\^\^|:=|\S", text)
    formula = parse(tokens)
    assert not tokens
    return formula({name: real(value) for name, value in known.items()})


def definition(module, name):
    pattern = rf"^Definition {name} .*?:=(.*?)\.$"
    return re.search(pattern, read(FOLDER, module), re.DOTALL | re.MULTILINE)[1]


def agree(ours, theirs):
    return abs(ours / theirs - 1) <= TOLERANCE


@pytest.fixture(autouse=True)
def precision():
    with working_digits(DIGITS):
        yield


@pytest.mark.parametrize("equation", definition(GUARDS, "sample_values").split("/\\"))
def test_proved_values_are_those_of_the_reference(equation):
    left, right = (evaluate(side) for side in equation.split("="))
    assert agree(left, right)
    assert not agree(left, right * (1 + 1e-9))


@pytest.mark.parametrize(("alpha", "r"), list(itertools.product(ALPHAS, (1, 2, 7))))
def test_constants_are_those_of_the_reference(alpha, r):
    def stated(name, module="Supplements/Constants", **more):
        return evaluate(definition(module, name), α=alpha, r=r, **more)

    assert agree(stated("c_bar", STATEMENTS), c_bar(alpha, r, dps=DIGITS))
    assert agree(stated("C_star"), envelope_constant(alpha, r))
    for k in (r, r + 1, r + 6, r + 1000):
        assert agree(stated("U", k=k), envelope(k, alpha, r))
