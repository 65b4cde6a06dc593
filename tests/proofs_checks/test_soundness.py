"""No statement holds that is false, or undefined, at one point of its domain.

Each is made to fail at a drawn point. Its value there comes from exact fractions, not from sympy.
"""

import operator
from fractions import Fraction

import sympy as sp
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from proofs_checks.compare import UndecidedError
from proofs_checks.symbolic import identity, inequality, stays_bounded

SYMBOLS = {
    "a": sp.Symbol("a", nonnegative=True),
    "m": sp.Symbol("m", integer=True, nonnegative=True),
    "n": sp.Symbol("n", integer=True, positive=True),
    "x": sp.Symbol("x", positive=True),
    "y": sp.Symbol("y", real=True),
}
OPERATIONS = {
    "+": operator.add,
    "−": operator.sub,
    "×": operator.mul,
    "/(1+□²)": lambda u, v: u / (1 + v**2),
    "distance": lambda u, v: abs(u - v),
}
names = st.sampled_from(list(SYMBOLS))
trees = st.recursive(
    names | st.integers(1, 3),
    lambda parts: st.tuples(st.sampled_from(list(OPERATIONS)), parts, parts),
    max_leaves=4,
)
points = st.fixed_dictionaries(
    {
        "a": st.just(Fraction(0)) | st.fractions(0, 100, max_denominator=9),
        "m": st.integers(0, 100).map(Fraction),
        "n": st.integers(1, 100).map(Fraction),
        "x": st.fractions(Fraction(1, 9), 100, max_denominator=9),
        "y": st.fractions(-100, 100, max_denominator=9),
    }
)
many = settings(max_examples=2 * settings().max_examples)


def evaluate(tree, values, number):
    if isinstance(tree, tuple):
        return OPERATIONS[tree[0]](*(evaluate(part, values, number) for part in tree[1:]))
    return values[tree] if tree in values else number(tree)


def formula(tree):
    return evaluate(tree, SYMBOLS, sp.Integer)


def holds(compare, *arguments, **options):
    try:
        return compare(*arguments, **options).holds
    except UndecidedError:
        return False


@many
@given(trees, trees, points, st.sampled_from([0, 1, Fraction(1, 10**40)]))
def test_what_fails_at_one_point_never_holds(left, right, point, excess):
    shift = evaluate(left, point, Fraction) - evaluate(right, point, Fraction) - excess
    sides = formula(left), formula(right) + sp.Rational(shift)  # left − right = excess there
    assert not holds(inequality, *sides, strict=not excess)
    assert not (excess and holds(identity, *sides))


@many
@given(trees, names, points)
def test_a_removable_pole_never_holds(tree, name, point):
    value, zero = formula(tree), SYMBOLS[name] - sp.Rational(point[name])
    quotient = sp.expand(value * zero + zero**2) / zero
    assume(quotient.has(1 / zero))  # sympy may cancel it as it is built
    assert not holds(identity, quotient, value + zero)
    assert not holds(inequality, quotient, value + zero + 1)


@given(names, points, st.integers(1, 3))
def test_a_pole_is_never_bounded(name, point, order):
    variable = SYMBOLS[name]
    assert not holds(stays_bounded, (variable - sp.Rational(point[name])) ** -order, variable)


@given(trees, trees)
def test_the_same_formulas_hold_when_true(left, right):
    u, v = formula(left), formula(right)
    assume(not (u * v).has(sp.Pow))  # whose denominators sympy may fail to sign
    assert identity((u + v) ** 2, u**2 + 2 * u * v + v**2).holds
