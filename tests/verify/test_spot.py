import pytest
from mpmath import mp

from verify.spot import QUANTITIES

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
