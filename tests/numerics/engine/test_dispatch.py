"""When the compiled kernel is used, and what happens without it."""

import sys

import numpy as np
import pytest

from numerics import laguerre_function, weighted_sum
from numerics.engine import dispatch, kernel, recurrence


@pytest.fixture(autouse=True)
def fresh_process(monkeypatch):
    monkeypatch.delenv("LAGDIFF_ENGINE", raising=False)
    monkeypatch.delenv("LAGDIFF_THREADS", raising=False)
    monkeypatch.setattr(dispatch, "_work_done", 0)
    dispatch._load_kernel.cache_clear()
    yield
    dispatch._load_kernel.cache_clear()


def loop_for(work):
    return dispatch.choose_engine(work).advance_and_sum


def test_the_kernel_waits_until_the_work_repays_its_start_up():
    loops = [loop_for(10**8) for _ in range(3)]
    assert loops == [recurrence.advance_and_sum] * 2 + [kernel.advance_and_sum]
    assert loop_for(10) is recurrence.advance_and_sum


def test_work_is_terms_times_points():
    weighted_sum(np.ones(10), np.ones(5), order=3)
    assert dispatch._work_done == 7 * 5


def test_the_environment_overrides_the_choice(monkeypatch):
    monkeypatch.setenv("LAGDIFF_ENGINE", "numba")
    assert loop_for(1) is kernel.advance_and_sum
    monkeypatch.setenv("LAGDIFF_ENGINE", "numpy")
    assert loop_for(10**12) is recurrence.advance_and_sum


def test_threads_are_for_large_work(monkeypatch):
    assert dispatch.choose_engine(10**9).threads == dispatch.usable_cores() >= 1
    monkeypatch.setenv("LAGDIFF_THREADS", "5")
    assert [dispatch.choose_engine(work).threads for work in (10**9, 10**5)] == [5, 1]
    monkeypatch.setenv("LAGDIFF_THREADS", "1")
    assert dispatch.choose_engine(10**9).threads == 1


def test_a_plain_install_runs_numpy(monkeypatch):
    monkeypatch.setitem(sys.modules, "numerics.engine.kernel", None)
    assert loop_for(10**12) is recurrence.advance_and_sum
    monkeypatch.setenv("LAGDIFF_ENGINE", "numba")
    with pytest.raises(ValueError, match="install the extra"):
        loop_for(1)


def test_the_kernel_takes_read_only_points(monkeypatch):
    monkeypatch.setenv("LAGDIFF_ENGINE", "numba")
    assert laguerre_function(0, np.broadcast_to(0.0, 3)).tolist() == [1, 1, 1]


def test_a_failure_in_another_thread_is_raised():
    with pytest.raises(ZeroDivisionError):
        dispatch.Engine(None, None, threads=2).run(
            lambda block: 1 / (block.stop - 20_000), points=20_000
        )


@pytest.mark.parametrize(
    ("name", "value"),
    [("LAGDIFF_ENGINE", "gpu"), ("LAGDIFF_THREADS", "0"), ("LAGDIFF_THREADS", "many")],
)
def test_bad_settings_are_named(monkeypatch, name, value):
    monkeypatch.setenv(name, value)
    with pytest.raises(ValueError, match=f"{name} must be"):
        loop_for(10**9)
