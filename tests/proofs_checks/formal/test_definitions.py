"""The formulas that Coq's theorems speak of are those that the Python reference computes.

The values in Guards.v are theorems about Coq's own definitions. Uₖ and C* have few values in closed
form, so their text in Supplements/Constants.v is evaluated instead. Neither test needs Coq.
"""

import itertools
from fractions import Fraction

import pytest

from proofs_checks.formal.sources import GUARDS, STATEMENTS
from proofs_checks.reference import c_bar
from proofs_checks.reference.precision import working_digits
from proofs_checks.reference.small_problems import envelope, envelope_constant
from tests.proofs_checks.formal.coq_formulas import DIGITS, definition, evaluate

TOLERANCE = 1e-30  # 2κ − √(4κ² − γ) cancels up to eight of the digits
ALPHAS = (Fraction(0), Fraction(1, 2), Fraction(7, 3), Fraction(60), Fraction(500))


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
