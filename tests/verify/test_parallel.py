"""How workers start and end."""

import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import pytest

from verify.runtime.parallel import process_pool, run_tasks

ROOT = Path(__file__).parents[2]
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")


def test_workers_run_no_module_of_the_working_folder(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(ROOT)
    monkeypatch.chdir(tmp_path)
    for module in ("signal", "random"):
        (tmp_path / f"{module}.py").write_text("raise SystemExit(99)")
    with process_pool(2) as pool:
        assert pool.submit(os.getpid).result() != os.getpid()
        assert pool.submit(Path.cwd).result() == Path.cwd() == tmp_path.resolve()


def test_ctrl_c_raises_no_exception_in_a_worker():
    with process_pool(2) as pool:
        assert pool.submit(signal.getsignal, signal.SIGINT).result() == signal.SIG_IGN


def test_an_error_does_not_wait_for_the_other_tasks():
    with pytest.raises(ValueError, match="non-negative"), process_pool(2) as pool:
        run_tasks(time.sleep, [-1, *[3600] * 20], pool, "Sleeping")


def test_a_lost_worker_is_reported_with_a_remedy():
    with pytest.raises(ChildProcessError, match="--jobs 1"), process_pool(2) as pool:
        run_tasks(os._exit, [1, 1], pool, "Leaving")


@posix_only
def test_workers_end_with_a_killed_parent():
    program = """
import os, time
from verify.runtime.parallel import process_pool
with process_pool(2) as pool:
    pool.submit(os.getpid).result()
    pool.submit(time.sleep, 300)
    print("started", flush=True)
    os.kill(os.getpid(), 9)
"""
    # Workers inherit the pipes, so the output ends only when the last of them has.
    run = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=200)
    assert (run.returncode, run.stdout) == (-signal.SIGKILL, b"started\n")


def test_a_program_from_standard_input_does_the_work_itself():
    program = """
from verify.runtime.parallel import process_pool, run_tasks
with process_pool(2) as pool:
    print(run_tasks(abs, [-1, -2], pool, "Adding"))
"""
    assert subprocess.check_output([sys.executable, "-"], input=program, text=True) == "[1, 2]\n"


def test_so_does_a_system_without_semaphores(monkeypatch):
    def refuse(*_):
        raise OSError(38, "Function not implemented")

    monkeypatch.setattr(ProcessPoolExecutor, "__init__", refuse)
    with process_pool(2) as pool:
        assert run_tasks(abs, [-1, -2], pool, "Adding") == [1, 2]
