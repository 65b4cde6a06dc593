"""Evaluate the text of a Coq formula with mpmath, so that no copy of it stands between."""

import re
from fractions import Fraction

from mpmath import mp

from proofs_checks.compare import real
from proofs_checks.formal.sources import FOLDER, read
from proofs_checks.reference import c_bar, laguerre_function

DIGITS = 40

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
    "cos": (1, mp.cos),
    "fact": (1, mp.factorial),
    "Γ": (1, mp.gamma),
    "power": (2, mp.power),
    "rising": (2, mp.rf),
    "RtoC": (1, mp.mpc),
    "Re": (1, mp.re),
    "Cpower": (2, mp.power),  # the principal power, by the statement principal_branch
    "pow_n": (2, mp.power),
    "sum_n": (2, lambda term, last: mp.fsum(map(term, mp.arange(last + 1)))),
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
    if tokens[0] == "fun":
        name, tokens[:2] = tokens[1], []
        body = after("=>", tokens)
        return lambda known: lambda value: body(known | {name: value})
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
        if tokens[0] == ",":
            inner = applied(mp.mpc, inner, after(",", tokens))
        assert tokens.pop(0) == ")"
        return inner
    word = tokens.pop(0)
    return lambda known: mp.mpf(word) if word[0].isdigit() else known[word]


def evaluate(text, **known):
    tokens = re.findall(r"[\d.]+|\w+|\^\^|:=|=>|\S", text.replace("%C", ""))
    formula = parse(tokens)
    assert not tokens
    return formula({name: real(value) for name, value in known.items()})


def definition(module, name):
    pattern = rf"^Definition {name} .*?:=(.*?)\.$"
    return re.search(pattern, read(FOLDER, module), re.DOTALL | re.MULTILINE)[1]
