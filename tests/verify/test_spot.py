import subprocess
import sys

import pytest
import sympy as sp
from mpmath import mp

from verify.spot.quantities import QUANTITIES

ARGUMENTS = {"k": 40, "t": "1/3", "alpha": "0.7", "r": 2, "N": 12}


@pytest.mark.parametrize("name", QUANTITIES)
def test_both_sides_agree_and_more_digits_extend_fewer(lagdiff, name):
    options = [part for key in QUANTITIES[name].arguments for part in (f"--{key}", ARGUMENTS[key])]
    brief, full = (lagdiff("spot", name, *options, "--dps", n, "--json").json for n in (30, 1000))
    assert brief["digits"] >= 12
    assert brief["fast"] == pytest.approx(
        float(brief["reference"]), rel=10 ** -brief["digits"] + 2e-16
    )
    with mp.workdps(1000):
        assert mp.nstr(mp.mpf(full["reference"]), 30, strip_zeros=False) == brief["reference"]


def test_a_thousand_digits_of_a_typed_decimal_are_right(lagdiff):
    found = lagdiff("spot", "laguerre-function", "--k", 1, "--t", 0.1, "--dps", 1000, "--json")
    with mp.workdps(1100):
        assert found.json["reference"] == mp.nstr(9 * mp.exp(mp.mpf(-1) / 20) / 10, 1000)


def test_an_exact_zero(lagdiff):
    run = lagdiff("spot", "laguerre-function", "--k", 1, "--t", 100, "--alpha", 99)
    assert run.out.startswith("reference  0\n")


def test_a_block_away_from_its_default_point(lagdiff):
    # At t = 0 and α = 0 the terms are −k, for k = 4, 5, 6.
    assert lagdiff("spot", "block", "--N", 3, "--t", 0, "--dps", 5).out.split()[1] == "-15.000"


def test_values_beyond_float64_keep_their_reference(lagdiff):
    tiny = lagdiff("spot", "c-bar", "--alpha", 500, "--json").json
    assert (tiny["fast"], tiny["digits"]) == (0, 0)
    assert "below the normal range" in tiny["note"]
    huge = lagdiff("spot", "weighted-derivative", "--k", 2000, "--r", 1000, "--t", 0, "--json").json
    assert huge["fast"] is None
    assert huge["reference"].endswith("e+600")


@pytest.mark.parametrize("real", ["7/3", "sqrt(2)", "e^(1/3)"])
@pytest.mark.parametrize("name", QUANTITIES)
def test_the_closed_form_has_the_printed_digits(lagdiff, name, real):
    typed = {"k": 6, "t": f"{real}/4".replace("3/4", "12"), "alpha": real, "r": 2, "N": 3}
    options = [part for key in QUANTITIES[name].arguments for part in (f"--{key}", typed[key])]
    found = lagdiff("spot", name, *options, "--exact", "--json").json
    form = sp.sympify(found["exact"])
    assert not form.has(sp.Float, sp.Integral, sp.Sum)
    assert abs(form.evalf(60) / sp.Float(found["reference"], 60) - 1) < 1e-49
    assert found["digits"] >= 12
    assert "**" not in found["latex"]


def test_the_closed_form_is_printed_only_on_request(lagdiff):
    lines = lagdiff("spot", "c-bar", "--exact").out.splitlines()
    assert lines[:2] == ["exact      7039/10000", r"latex      \frac{7039}{10000}"]
    assert "exact" not in lagdiff("spot", "c-bar", "--json").json


@pytest.mark.parametrize(
    ("t", "dps", "expected"),
    [
        ("0.765", 2, "0.24"),  # 0.235, a tie that no binary number is
        ("1.235", 2, "-0.24"),
        ("0.875", 2, "0.13"),
        ("0.765" + "0" * 60 + "1", 2, "0.23"),
        ("0.764" + "9" * 60, 2, "0.24"),
        ("0.00005", 4, "1.000"),
    ],
)
def test_the_last_digit_is_rounded_rightly_at_and_beside_a_tie(lagdiff, t, dps, expected):
    run = lagdiff("spot", "laguerre-polynomial", "--k", 1, "--t", t, "--dps", dps, "--json")
    assert run.json["reference"] == expected


def test_what_the_library_covers(lagdiff):
    for quantity, t in (("laguerre-function", "2"), ("laguerre-polynomial", "-2")):
        run = lagdiff("spot", quantity, "--k", 9, "--t", t, "--alpha", "-3/4", "--json")
        assert run.json["digits"] >= 13


def test_a_fast_value_with_no_correct_digit_has_a_note(lagdiff):
    found = lagdiff("spot", "post-widder", "--t", "1e-150", "--r", 4, "--json").json
    assert found["digits"] >= 12 or found["note"]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("c-bar --alpha __import__('os')", "must be a real number"),
        ("c-bar --alpha x+1", "must be a real number"),
        ("c-bar --alpha sqrt(1-pi)", "must be a real number"),
        ("c-bar --alpha exp(exp(exp(9)))", "1e308"),
        ("c-bar --r pi", "must be an integer"),
        ("F-coefficient --k 31 --exact", "limit of 30"),
        ("block --N 16 --exact", "limit of 30"),
        ("c-bar --alpha 51 --exact", "limit of 50"),
        ("post-widder --t 1e-200 --exact", "length"),
    ],
)
def test_bad_input_names_its_cause(lagdiff, options, cause):
    run = lagdiff("spot", *options.split())
    assert (run.status, run.out) == (2, "")
    assert cause in run.err


def test_a_rational_check_does_not_load_sympy():
    command = [sys.executable, "-X", "importtime", "-m", "verify", "spot", "block", "--N", "3"]
    loaded = subprocess.run(command, capture_output=True, check=True).stderr
    assert (b"mpmath" in loaded, b"sympy" in loaded) == (True, False)
