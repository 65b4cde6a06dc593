"""A wrong formula on either side makes `lagdiff verify` fail; `benchmarks.slips` tries them all."""

import pytest

from benchmarks.slip_list import SLIPS
from benchmarks.slips import caught_by, patched_source
from verify.claims.anchors import ANCHORS

BY_NAME = {slip.name: slip for slip in SLIPS}


@pytest.mark.parametrize(
    "name",
    [
        "e^(−t) for e^(−t/2) in √w",
        "e^(−t) for e^(−t/2) at a few points",
        "N for N − n_ρ in Hann's window",
        "sin for sin² in Hann's window",
        "pieces too long to interpolate",
        "the guarantee rounded inward",
        "no sign in Post–Widder",
    ],
)
def test_a_slip_is_refuted_by_its_anchor(name):
    slip = BY_NAME[name]
    assert f"{slip.anchor} refuted" in caught_by(slip)


def test_every_slip_still_fits_the_source_and_names_an_anchor():
    assert {slip.anchor for slip in SLIPS} <= {anchor.id for anchor in ANCHORS}
    for slip in SLIPS:
        assert slip.wrong in patched_source(slip)


def test_a_slip_whose_text_is_gone_is_an_error():
    with pytest.raises(LookupError, match="update the slip"):
        caught_by(SLIPS[0]._replace(right="no such text"))
