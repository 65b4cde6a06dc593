"""Each kind of comparison passes what is true and nothing else."""

import math
from fractions import Fraction

import numpy as np
import pytest
import sympy as sp
from flint import arb, fmpq, fmpz, fmpz_poly
from mpmath import mp

from proofs_checks.claim import claim, run
from proofs_checks.compare import (
    GUARD_DIGITS,
    UndecidedError,
    at_most,
    close,
    equal,
    less,
    rounds_to,
)
from proofs_checks.reference.precision import working_digits
from proofs_checks.symbolic import identity, inequality, stays_bounded

x = sp.Symbol("x", positive=True)
y = sp.Symbol("y", real=True)
n = sp.Symbol("n", integer=True, positive=True)
a = sp.Symbol("a", nonnegative=True)
z = sp.Symbol("z", complex=True)


@pytest.fixture(autouse=True)
def thirty_digits():
    with mp.workdps(30 + GUARD_DIGITS):
        yield


def test_exact_numbers_get_no_allowance():
    assert not at_most(1 + Fraction(1, 10**200), 1).holds
    assert at_most(Fraction(1, 3), Fraction(1, 3)).holds
    assert not less(Fraction(1, 3), Fraction(1, 3)).holds


def test_rounded_numbers_get_the_precision_asked_for():
    assert at_most(1 + mp.mpf("1e-31"), 1).holds
    assert not at_most(1 + mp.mpf("1e-29"), 1).holds
    assert not less(mp.mpf(1), 1).holds


def test_a_near_miss_is_shown_with_the_digits_that_differ():
    failure = at_most(1 + mp.mpf("1e-20"), mp.mpf(1)).describe_failure()
    assert failure == "1.00000000000000000001 ≤ 1.0 is false"


def test_balls_decide_only_when_apart():
    assert less(arb(1, 0.1), arb(2, 0.1)).holds
    assert not less(arb(2, 0.1), arb(1, 0.1)).holds
    with pytest.raises(UndecidedError):
        less(arb(1, 0.6), arb(2, 0.6))


def test_closeness_is_relative_unless_a_scale_is_given():
    assert not close(mp.mpf("1e-40"), mp.mpf("2e-40")).holds
    assert not close(mp.mpf("1e-40"), 0).holds
    assert close(mp.mpf("1e-40"), 0, scale=1).holds
    assert close(1.0005, 1, tolerance=1e-3).digits == 3


def test_only_exact_numbers_certify():
    assert [equal(2, 2).evidence, at_most(arb(1), 2).evidence] == ["certified"] * 2
    assert [equal(2.0, 2).evidence, at_most(arb(1), 2.0).evidence] == ["sampled"] * 2


@pytest.mark.parametrize(
    ("value", "holds"), [(8.549e-5, False), (8.551e-5, True), (8.649e-5, True), (8.651e-5, False)]
)
def test_rounding_follows_the_last_printed_place(value, holds):
    assert rounds_to(value, "8.6e-5").holds is holds


def test_trailing_zeros_are_printed_places():
    assert rounds_to(5.83, "5.8").holds
    assert not rounds_to(5.83, "5.80").holds


def test_symbolic_statements_use_the_assumptions():
    assert identity(sp.sqrt(x**2), x).holds
    assert identity(sp.sin(x) ** 2 + sp.cos(x) ** 2 - 1, 0).holds  # rounding is no counterexample
    assert not identity(sp.sqrt(y**2), y).holds
    assert inequality(n + 1, 2 * n).holds
    assert not inequality(x + 1, 2 * x).holds
    assert not inequality(n + 1, 2 * n, strict=True).holds


def test_a_counterexample_names_its_point():
    failure = inequality(x**2, x)
    assert failure.where["x"] > 1
    assert failure.describe_failure().startswith("x = ")


def test_a_false_statement_that_the_probes_miss_is_not_proved():
    with pytest.raises(UndecidedError, match="neither"):
        inequality(x, 10**6)
    with pytest.raises(UndecidedError, match="neither"):
        identity(x + sp.Rational(1, 10**60), x)


@pytest.mark.parametrize("side", [0.5 * x, sp.nan, sp.zoo])
def test_inexact_expressions_prove_nothing(side):
    with pytest.raises(UndecidedError, match="not an exact"):
        identity(side, side)


@pytest.mark.parametrize(
    "comparison",
    [
        lambda: equal((1, [2.0**60 + 1]), (1, [2**60])),
        lambda: equal({"k": 0.5}, {"k": Fraction(1, 2)}),
        lambda: equal(np.float32(2**25 + 1), 2**25),
        lambda: equal(np.int8(3), 3),
        lambda: equal(np.int64(3) ** 40, 3**40),
        lambda: equal(x + 0.5, x + 0.5),
        lambda: equal({0.5: 1}, {Fraction(1, 2): 1}),
        lambda: less((np.array([7], np.int32) ** 14)[0], 0),
        lambda: at_most(Fraction(np.int64(3) ** 40, np.int64(2)), 2),
        lambda: at_most(Fraction(np.int64(1), np.int64(3) ** 41), 2),
        lambda: less("0.1", 4),
    ],
)
def test_what_can_round_or_overflow_certifies_nothing(comparison):
    assert comparison().evidence == "sampled"


def test_collections_of_exact_numbers_certify():
    assert equal({1: [Fraction(1, 2), 3]}, {1: [Fraction(2, 4), 3]}).evidence == "certified"
    assert equal({"N": 38}, {"N": 38}).evidence == "certified"


@pytest.mark.parametrize(
    "value",
    [np.int64(10**12), np.int32(-7), np.True_, "a", None, x + 1, fmpz_poly([1, 2])],
    ids=repr,
)
def test_a_value_that_shows_no_rounding_and_no_overflow_certifies(value):
    assert equal(value, value).evidence == "certified"


def test_fractions_of_numpy_integers_are_compared_without_overflow():
    large, small = Fraction(np.int64(2**40), np.int64(1)), Fraction(np.int64(1), np.int64(2**40))
    assert (less(small, large).holds, less(small, large).evidence) == (True, "certified")


def test_the_exact_numbers_of_flint_certify():
    for comparison in (less(fmpq(1, 3), fmpz(1)), equal(fmpq(1, 3), Fraction(1, 3))):
        assert (comparison.holds, comparison.evidence) == (True, "certified")
    assert not less(Fraction(1, 2), fmpq(1, 3)).holds


@pytest.mark.parametrize("side", [[math.nan], arb(1, 0.1), arb("inf")])
def test_equality_needs_definite_numbers(side):
    with pytest.raises(UndecidedError):
        equal(side, side)


@pytest.mark.parametrize(
    "step",
    [
        lambda: identity((a**2 + a) / a, a + 1),
        lambda: identity((x**2 - 49) / (x - 7), x + 7),
        lambda: identity(sp.gamma(a + 1), a * sp.gamma(a)),
        lambda: identity(sp.tan(x) * sp.cos(x), sp.sin(x)),
        lambda: identity(sp.log(2 * a), sp.log(2) + sp.log(a)),
        lambda: identity(sp.factorial(n - 2) * (n - 1), sp.factorial(n - 1)),
        lambda: inequality(1 / a, 1 / a + 1),
        lambda: inequality(a ** (x - 1), a ** (x - 1) + 1),
        lambda: inequality(sp.sqrt(y), sp.sqrt(y) + 1),
        lambda: inequality(sp.I * x, sp.I * x + 1),
        lambda: stays_bounded(1 / (x - 7), x),
        lambda: stays_bounded(1 / (n - 7), n),
        lambda: stays_bounded(1 / a, a),
        lambda: stays_bounded(sp.Derivative(sp.sqrt(a), a) / (1 + a), a),
        lambda: stays_bounded(sp.sin(z), z),
        lambda: inequality(z, z + 1),
    ],
)
def test_a_step_that_is_undefined_somewhere_is_not_proved(step):
    with pytest.raises(UndecidedError, match=r"needs|cannot tell|finds no limit"):
        step()


@pytest.mark.parametrize("variable", [x**2, 2 * x, x + n, "x"])
def test_only_a_symbol_can_be_the_variable_of_a_bound(variable):
    with pytest.raises(UndecidedError, match="must be a symbol"):
        stays_bounded(x, variable)


def test_a_pole_outside_the_domain_does_no_harm():
    assert identity((x**2 + x) / x, x + 1).holds
    assert identity((4 * n**2 - 1) / (2 * n - 1), 2 * n + 1).holds
    assert stays_bounded(1 / (x**2 - x + 1), x).holds


def test_sums_integrals_and_polynomials_have_values():
    k = sp.Symbol("k", integer=True)
    assert identity(sp.Sum(2 * k, (k, 1, n)), n * (n + 1)).holds
    assert identity(sp.Integral(sp.exp(-x * n), (x, 0, sp.oo)), 1 / n).holds
    assert identity(sp.assoc_laguerre(n, a, x).diff(x), -sp.assoc_laguerre(n - 1, a + 1, x)).holds


@pytest.mark.parametrize("compare", [identity, inequality, stays_bounded])
def test_symbols_that_only_share_a_name_are_refused(compare):
    with pytest.raises(UndecidedError, match="named x"):
        compare(x, sp.Symbol("x"))


@pytest.mark.parametrize(
    ("expression", "variable", "bounded"),
    [
        (x / (x + 1), x, True),
        (1 / n, n, True),
        (sp.sin(x) / x, x, True),
        (x**a * sp.exp(-x), x, True),
        (sp.log(x), x, False),
        (sp.exp(-x) / sp.sqrt(x), x, False),
        (sp.exp(-y), y, False),
        (x * sp.exp(-a * x), x, False),
    ],
)
def test_boundedness_covers_every_end(expression, variable, bounded):
    assert stays_bounded(expression, variable).holds is bounded


def verdict(check, dps=50):
    fields = {"title": "", "statement": "", "evidence": "sampled", "wrong": [{}]}
    return run(claim("exp.trial", **fields)(check), dps).verdict


@pytest.mark.parametrize("digits", [5, 15, 20, 21])
def test_a_low_precision_outside_a_run_accepts_nothing_gross(digits):
    with mp.workdps(digits):
        assert not at_most(700.0, 2.0).holds
        assert not close(2.0, 700.0).holds
        assert at_most(2.0, 700.0).holds


@pytest.mark.parametrize(
    ("comparison", "expected"),
    [
        (lambda: close(mp.e, 3), "refuted"),
        (lambda: at_most(3, +mp.e), "refuted"),
        (lambda: at_most(+mp.e, 3), "holds"),
        (lambda: close(+mp.e, mp.exp(1), tolerance=1e-15), "holds"),
        (lambda: close(+mp.e, mp.exp(1)), "unchecked"),
        (lambda: at_most(1 + mp.mpf("1e-30"), 1), "unchecked"),
        (lambda: equal(1 + mp.mpf("1e-30"), 1), "unchecked"),
        (lambda: close(1 + Fraction(1, 10**30), 1), "unchecked"),
    ],
)
def test_a_check_that_lowers_the_precision_is_held_to_the_digits_of_the_run(comparison, expected):
    def check():
        with working_digits(20):
            yield comparison()

    assert verdict(check) == expected


def test_a_check_that_raises_the_precision_is_held_to_no_more():
    def check():
        with working_digits(200):
            yield close(1 + mp.mpf("1e-60"), 1)

    assert (verdict(check, 50), verdict(check, 70)) == ("holds", "refuted")


def test_a_wide_ball_does_not_agree_by_its_midpoint():
    with pytest.raises(UndecidedError, match="too few digits"):
        close(arb(1, 0.5), 1)


def test_a_rounded_number_that_is_plainly_not_0_does_not_equal_it():
    assert not equal(mp.mpf(1) / 3, 0).holds
