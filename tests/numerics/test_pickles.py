"""Pickles that the releases wrote. They must open in every later one: never remake them.

Each file in `pickles/` is named for its release, and holds objects with the answers that they gave.
"""

import pickle
import pickletools
from pathlib import Path

import numpy as np
import pytest

from numerics import AccuracyWarning, Expansion, LaguerreSeries, Recovery, expand, recover

T = [0.5, 2.0]
SERIES_PROTOCOL_2 = (
    "8002636e756d65726963732e7365726965730a4c616775657272655365726965730a7100298171014e7d7102"
    "2858060000005f616c7068617103473fe000000000000058060000005f62797465737104635f636f64656373"
    "0a656e636f64650a7105581a000000000000000000c3b03f00000000000004c3800000000000000840710658"
    "060000006c6174696e3171078671085271097586710a622e"
)
SERIES_PROTOCOL_4 = (
    "80049567000000000000008c0f6e756d65726963732e736572696573948c0e4c616775657272655365726965"
    "739493942981944e7d94288c065f616c70686194473fe00000000000008c065f627974657394431800000000"
    "0000f03f00000000000004c0000000000000084094758694622e"
)
EXPANSION_PROTOCOL_5 = (
    "8005958d000000000000008c126e756d65726963732e657870616e73696f6e948c09457870616e73696f6e94"
    "93942981944e7d94288c125f636f656666696369656e745f6572726f7294473e112e0be826d6958c065f6572"
    "726f7294473fc00000000000008c065f616c70686194473ff00000000000008c065f62797465739443100000"
    "00000000e03f000000000000d03f94758694622e"
)


@pytest.mark.parametrize("stored", [SERIES_PROTOCOL_2, SERIES_PROTOCOL_4], ids=["2", "4"])
def test_a_stored_series_opens(stored):
    series, fresh = pickle.loads(bytes.fromhex(stored)), LaguerreSeries([1, -2.5, 3], 0.5)
    assert {series} == {fresh}
    assert series(2.0) == fresh(2.0)
    assert series.weighted(2.0, 1) == fresh.weighted(2.0, 1)
    assert series.deriv() == fresh.deriv()


def test_a_stored_expansion_opens():
    series = pickle.loads(bytes.fromhex(EXPANSION_PROTOCOL_5))
    assert isinstance(series, Expansion)
    assert series == LaguerreSeries([0.5, 0.25], 1)
    assert (series.error, series.coefficient_error) == (0.125, 1e-9)


@pytest.fixture(params=["c337013", "099070c", "4ecc25a"])
def released(request):
    return pickle.loads(
        (Path(__file__).parent / "pickles" / f"{request.param}.pickle").read_bytes()
    )


def answers(result):
    facts = [result.N, result.method, result.delta, result.guaranteed(2)]
    return [*facts, *result.derivative(T), *result.noise_bound(T)]


def test_a_released_series_and_expansion_give_their_old_answers(released):
    series, values = released["series"]
    assert (2 * series - series)(T) == pytest.approx(values, rel=1e-13)
    expansion, values = released["expansion"]
    found = [*expansion.deriv()(T), expansion.error, expansion.coefficient_error]
    assert found == pytest.approx(values, rel=1e-13, abs=0)
    with pytest.warns(AccuracyWarning, match="no correct digit"):
        expansion(50.0)  # far past what its `error` allows


@pytest.mark.parametrize("name", ["guaranteed", "from_data"])
def test_a_released_recovery_gives_its_old_answers(released, name):
    result, (N, method, *numbers) = released[name]
    for twin in (result, pickle.loads(pickle.dumps(result))):
        assert answers(twin) == [N, method, *(x and pytest.approx(x, rel=1e-12) for x in numbers)]
        assert not twin.weights.flags.writeable
        with pytest.warns(AccuracyWarning, match="no correct digit"):
            twin.derivative(0.1, 12)


def test_a_recovery_stores_plain_values_and_names_only_its_own_class():
    result = recover(expand(lambda t: np.exp(-t), 60, scale=0.5), delta=1e-4, mu=4, norm=500)
    stored = pickle.dumps(result, protocol=2)
    named = [name for code, name, _ in pickletools.genops(stored) if code.name == "GLOBAL"]
    assert named == ["numerics.recovery Recovery"]
    assert answers(pickle.loads(stored)) == answers(result)


def test_a_series_names_only_its_own_class():
    assert b"engine" not in pickle.dumps(expand(np.cos, 20).deriv())


def test_a_later_version_of_a_recovery_s_state_is_refused():
    with pytest.raises(ValueError, match="later laguerre-diff"):
        Recovery.__new__(Recovery).__setstate__({"version": 3})
