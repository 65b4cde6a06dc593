"""Independent tasks, run here or on any `concurrent.futures.Executor`."""

import contextlib
import multiprocessing
import os
import signal
import sys
import sysconfig
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from multiprocessing.connection import Connection, wait
from pathlib import Path
from typing import Any, TypeVar

from numerics.engine.dispatch import usable_cores
from verify.runtime.output import with_progress

Task = TypeVar("Task")
Outcome = TypeVar("Outcome")

MAX_JOBS = 61  # the most that a process pool takes on Windows


@contextlib.contextmanager
def process_pool(jobs: int | None) -> Iterator[Executor | None]:
    """A pool that starts up to `jobs` processes when given work, or None to work in this one."""
    jobs = min(usable_cores(), 8) if jobs is None else jobs
    if not 1 <= jobs <= MAX_JOBS:
        raise ValueError(f"--jobs must be from 1 to {MAX_JOBS}, not {jobs}")
    pool = None
    if jobs > 1 and _can_start_workers():
        with contextlib.suppress(OSError, NotImplementedError):  # a sandbox with no semaphores
            pool = _Pool(jobs)
    if pool is None:
        yield None
        return
    try:
        yield pool
        pool.shutdown(cancel_futures=True)
    except BrokenProcessPool:
        raise ChildProcessError(
            "a worker process ended early, perhaps for lack of memory; try --jobs 1"
        ) from None
    finally:
        pool.abandon()


def run_tasks(
    function: Callable[[Task], Outcome],
    tasks: Sequence[Task],
    executor: Executor | None,
    description: str,
) -> list[Outcome]:
    """`function` of each task, in the order of the tasks, with progress on a terminal."""
    if executor and len(tasks) > 1:
        # If a worker dies, `executor.map` cancels the other futures, and Python 3.11's pool then
        # prints a traceback when it tries to fail them. So they are submitted one by one.
        futures = [executor.submit(function, task) for task in tasks]
        outcomes = (future.result() for future in futures)
    else:
        outcomes = (function(task) for task in tasks)
    return list(with_progress(outcomes, len(tasks), description))


class _Pool(ProcessPoolExecutor):
    """A pool whose workers never outlive this process.

    Each worker watches a pipe from here, and exits when it closes. The system closes it even if
    this process is killed.
    """

    def __init__(self, jobs: int) -> None:
        # Spawn on every system: forking a process that already runs BLAS threads can deadlock.
        context = multiprocessing.get_context("spawn")
        self._lifeline = context.Pipe(duplex=False)
        arguments = self._lifeline[0], Path.cwd()
        with _starting_python():
            super().__init__(jobs, context, _prepare_worker, arguments)

    def submit(self, fn: Callable[..., Outcome], /, *args: Any, **kwargs: Any) -> Future[Outcome]:
        with _starting_python():
            return super().submit(fn, *args, **kwargs)

    def abandon(self) -> None:
        """End the workers without waiting for their tasks."""
        for end in self._lifeline:
            end.close()
        self.shutdown(cancel_futures=True)


def _can_start_workers() -> bool:
    """A daemon may have no children, and a new worker cannot import a script piped to Python."""
    program = getattr(sys.modules["__main__"], "__file__", None)
    return program != "<stdin>" and not multiprocessing.current_process().daemon


@contextlib.contextmanager
def _starting_python() -> Iterator[None]:
    """Start workers in a safe folder and with Ctrl-C blocked, until `_prepare_worker` runs.

    A starting Python imports from its working folder first, where a user's own signal.py would
    hide the standard one. And Ctrl-C during its start would print a traceback.
    """
    with contextlib.chdir(sysconfig.get_path("stdlib")), contextlib.ExitStack() as stack:
        if sys.platform != "win32":
            blocked = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
            stack.callback(signal.pthread_sigmask, signal.SIG_SETMASK, blocked)
        yield


def _prepare_worker(lifeline: Connection, folder: Path) -> None:
    def leave_with_parent() -> None:
        wait([lifeline])
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    threading.Thread(target=leave_with_parent, daemon=True).start()
    os.chdir(folder)
