"""Each bound that an enclosure is made of, against the error computed from the references."""

import math
from dataclasses import replace
from fractions import Fraction

import pytest
from flint import arb, arb_poly, ctx
from mpmath import mp

from proofs_checks import reference
from proofs_checks.certify import Entry, enclose, error_at, supremum, tail_bound
from proofs_checks.certify.error import ErrorFunction
from proofs_checks.certify.examples import EXAMPLES, norm
from proofs_checks.compare import ball, real

HALF, DRAWS = Fraction(1, 2), tuple(math.sin(k * k + 1) for k in range(13))
F1 = Entry("f1", HALF, Fraction("3.2"), Fraction("1e-5"), 2, "fourier", DRAWS)
F = Entry("F", Fraction(1), Fraction(4), Fraction("1e-4"), 3, "vallee-poussin", DRAWS)
each_entry = pytest.mark.parametrize("entry", [F1, F], ids=["f1", "F"])


def error_from_references(entry, t):
    """e(t) to 25 digits, given the norm."""
    coefficient, derivative = (
        getattr(reference, f"{entry.example}_{name}") for name in ("coefficient", "derivative")
    )
    size = real(norm(entry.example, entry.alpha, entry.mu))
    with mp.workdps(30):
        scale = real(entry.delta) / reference.lp_norm(entry.draws, 2)
        summed = mp.fsum(
            nu
            * (coefficient(k, entry.alpha) / size + scale * entry.draws[k])
            * reference.weighted_derivative(k, t, entry.alpha, entry.r)
            for k, nu in enumerate(reference.summation_weights(entry.method, entry.N))
        )
        return float(derivative(t, entry.r, entry.alpha) / size - summed)


@pytest.mark.parametrize(
    ("name", "alpha", "mu"),
    [("f1", HALF, "3.2"), ("f1", 1, "3.4"), ("f1", HALF, "3.24"), ("F", HALF, 4), ("F", 1, 4)],
)
def test_the_ball_for_a_norm_holds_the_infinite_series(name, alpha, mu):
    alpha, mu = Fraction(alpha), Fraction(mu)
    exact = getattr(reference, f"{name}_norm")(alpha, mu, dps=20)
    enclosure = norm(name, alpha, mu)
    assert enclosure.overlaps(arb(float(exact), float(exact) * 2e-16))
    assert enclosure.rad() < 1e-5 * enclosure.mid()


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_bound_on_a_tail_exceeds_its_next_terms(name):
    example = EXAMPLES[name]
    with ctx.workprec(192):
        coefficients = example.coefficients(example.head + 40, HALF)
        terms = [arb(k) ** 4 * c * c for k, c in enumerate(coefficients) if k > example.head]
        assert example.squared_tail(ball(HALF), arb(2)).upper() > sum(terms)


@each_entry
@pytest.mark.parametrize("cell", [(2.0**-20, 1.5 * 2.0**-20), (0.5, 0.75), (24.0, 32.0)])
def test_a_taylor_model_holds_the_error_across_its_cell(entry, cell):
    with supremum._arb_context(entry):
        model = ErrorFunction(entry).taylor_model(*cell)
        values = {s: model(arb(s)) for s in (-1, -0.25, 1)}
    for s, value in values.items():
        exact = error_from_references(entry, (cell[0] * (1 - s) + cell[1] * (1 + s)) / 2)
        assert value.overlaps(arb(exact, abs(exact) * 1e-15))
        assert value.rad() < 1e-4 * abs(exact)


@each_entry
def test_the_ends_of_the_half_line_are_bounded(entry):
    with supremum._arb_context(entry):
        head = ErrorFunction(entry).bound_below(2.0**-10)
    assert all(abs(error_from_references(entry, t)) < head for t in (2.0**-10, 2.0**-12))
    for start in (10, 30, 60):
        largest = max(abs(error_from_references(entry, start + s)) for s in (0, 1, 3, 9, 27))
        assert largest < tail_bound(entry, start)


@each_entry
def test_an_enclosure_is_narrow_and_holds_the_largest_sample(entry):
    enclosure = enclose(entry)
    largest = max(float(error_at(entry, (i / 500) ** 2).mid()) for i in range(1, 2000))
    assert enclosure.upper / enclosure.lower - 1 < 1e-5
    assert enclosure.lower * (1 - 1e-3) < largest <= enclosure.upper  # the grid's shortfall


def test_branch_and_bound_finds_a_peak_that_no_midpoint_meets():
    lower, upper = supremum._maximise([arb_poly([0.1]), arb_poly([0, 1, 0, -1])])
    assert lower <= 2 / math.sqrt(27) <= upper


def test_an_enclosure_that_cannot_be_narrowed_raises_an_error():
    with pytest.raises(ArithmeticError, match="did not narrow"):
        supremum._maximise([arb_poly([arb(1, 0.1)])])
    with pytest.raises(ArithmeticError, match="ends of the half-line"):
        enclose(replace(F, alpha=Fraction(0)))  # the peak is at t = 0
