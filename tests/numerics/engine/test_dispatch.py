"""When the compiled kernel is used, and what happens without it."""

import os
import subprocess
import sys
import textwrap
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

from numerics import (
    LaguerreSeries,
    expand,
    gauss_laguerre,
    laguerre_function,
    laguerre_polynomial,
    lp_norm,
    weighted_basis,
    weighted_sum,
)
from numerics.engine import dispatch, recurrence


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


def test_the_kernel_waits_until_the_work_repays_its_start_up(kernel):
    loops = [loop_for(10**8) for _ in range(3)]
    assert loops == [recurrence.advance_and_sum] * 2 + [kernel.advance_and_sum]
    assert loop_for(10) is recurrence.advance_and_sum


def test_work_is_terms_times_points():
    weighted_sum(np.ones(10), np.ones(5), order=3)
    assert dispatch._work_done == 7 * 5


def test_the_environment_overrides_the_choice(monkeypatch, kernel):
    monkeypatch.setenv("LAGDIFF_ENGINE", "numba")
    assert loop_for(1) is kernel.advance_and_sum
    monkeypatch.setenv("LAGDIFF_ENGINE", "numpy")
    assert loop_for(10**12) is recurrence.advance_and_sum


@pytest.mark.usefixtures("kernel")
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


def run_python(program, **environment):
    root = Path(dispatch.__file__).parents[2]
    command = [sys.executable, "-c", textwrap.dedent(program)]
    done = subprocess.run(command, cwd=root, env=os.environ | environment, capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")
    return done.stdout.decode().strip()


@pytest.mark.usefixtures("kernel")
def test_the_kernel_works_with_no_folder_for_its_cache():
    # Permissions do not stop root, so numba's own test of each folder is made to fail.
    program = """
        from numba.core import caching
        def refuse(self):
            raise PermissionError
        for locator in vars(caching).values():
            if hasattr(locator, "ensure_cache_path"):
                locator.ensure_cache_path = refuse
        from numerics import weighted_sum
        from numerics.engine import kernel
        print(weighted_sum([1, 2], [0.0, 0.0]), kernel.horner.stats.cache_path)
    """
    assert run_python(program, LAGDIFF_ENGINE="numba") == "[3. 3.] None"


def test_a_numba_that_fails_to_load_leaves_numpy(monkeypatch, tmp_path):
    (tmp_path / "numba.py").write_text("raise OSError('no LLVM')")
    monkeypatch.syspath_prepend(tmp_path)
    for module in ("numba", "numerics.engine.kernel"):
        monkeypatch.delitem(sys.modules, module, raising=False)
    assert loop_for(10**12) is recurrence.advance_and_sum
    monkeypatch.setenv("LAGDIFF_ENGINE", "numba")
    with pytest.raises(ValueError, match="OSError: no LLVM"):
        loop_for(1)


def test_a_thread_that_outlives_the_main_one_can_still_sum():
    program = """
        import threading
        from numerics.engine.dispatch import Engine
        def late():
            threading.main_thread().join()
            sizes = []
            Engine(None, None, 2).run(lambda block: sizes.append(block.stop - block.start), 40_000)
            print(sum(sizes))
        threading.Thread(target=late).start()
    """
    assert run_python(program) == "40000"


@pytest.mark.usefixtures("engine")
def test_threads_and_numpy_s_error_state_change_no_result():
    t, falling = np.append(np.geomspace(1e-310, 1e4, 40), 1e300), 0.1 ** np.arange(320)
    calls = [
        lambda: laguerre_function(7, t[:30], 9.0),
        lambda: laguerre_function(np.arange(41), t, 30.0),
        lambda: weighted_basis(50, t, 3.0, 1),
        lambda: weighted_sum(falling, np.linspace(0, 3000, 40_000), 0.5),
        lambda: weighted_sum([falling, falling], t),
        lambda: LaguerreSeries(falling, scale=3).deriv(2)(t[:30]),
        lambda: gauss_laguerre(100).weights,
        lambda: gauss_laguerre(1000).weights,
        lambda: expand(lambda t: np.exp(-t), 40).coefficients,
        lambda: lp_norm(falling),
        lambda: laguerre_polynomial(300, t[:30], 0.3),
        lambda: laguerre_polynomial([3, 1000], 500.0, 500),
        lambda: (LaguerreSeries(falling, 2.5).convert(0).integ(2) / 3 + 1).coefficients,
    ]
    expected, filters = [call() for call in calls], list(warnings.filters)

    def strictly(call):
        with np.errstate(all="raise"):
            result = call()
            assert set(np.geterr().values()) == {"raise"}
        return result

    with ThreadPoolExecutor(4) as pool:
        for found, value in zip(pool.map(strictly, calls * 3), expected * 3, strict=True):
            assert np.array_equal(found, value)
    assert warnings.filters == filters


@pytest.mark.usefixtures("kernel")
def test_the_kernel_takes_read_only_points(monkeypatch):
    monkeypatch.setenv("LAGDIFF_ENGINE", "numba")
    assert weighted_sum([1], np.broadcast_to(0.0, 3)).tolist() == [1, 1, 1]


def test_a_failure_in_another_thread_is_raised():
    with pytest.raises(ZeroDivisionError):
        dispatch.Engine(None, None, threads=2).run(
            lambda block: 1 / (block.stop - 20_000), points=20_000
        )


@pytest.mark.parametrize(
    ("name", "value"),
    [("LAGDIFF_ENGINE", "gpu"), ("LAGDIFF_THREADS", "0"), ("LAGDIFF_THREADS", "many")],
)
def test_bad_settings_are_named(monkeypatch, request, name, value):
    if name == "LAGDIFF_THREADS":  # only the kernel reads it
        request.getfixturevalue("kernel")
    monkeypatch.setenv(name, value)
    with pytest.raises(ValueError, match=f"{name} must be"):
        loop_for(10**9)
