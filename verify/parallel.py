"""Independent tasks, run here or on any `concurrent.futures.Executor`."""

import multiprocessing
import signal
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager
from typing import TypeVar

from numerics.engine.dispatch import usable_cores
from verify.output import with_progress

Task = TypeVar("Task")
Outcome = TypeVar("Outcome")

MAX_JOBS = 61  # the most that a process pool takes on Windows


@contextmanager
def process_pool(jobs: int | None) -> Iterator[Executor | None]:
    """A pool that starts up to `jobs` processes when given work, or None for one job."""
    jobs = min(usable_cores(), 8) if jobs is None else jobs
    if not 1 <= jobs <= MAX_JOBS:
        raise ValueError(f"--jobs must be from 1 to {MAX_JOBS}, not {jobs}")
    if jobs == 1:
        yield None
        return
    # Forking a process that already runs BLAS threads can deadlock.
    context = multiprocessing.get_context("spawn")
    # Ctrl-C reaches the workers too. They leave it to this process, or each prints a traceback.
    pool = ProcessPoolExecutor(jobs, context, signal.signal, (signal.SIGINT, signal.SIG_IGN))
    try:
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)


def run_tasks(
    function: Callable[[Task], Outcome],
    tasks: Sequence[Task],
    executor: Executor | None,
    description: str,
) -> list[Outcome]:
    """`function` of each task, in the order of the tasks, with progress on a terminal."""
    outcomes = (
        executor.map(function, tasks) if executor and len(tasks) > 1 else map(function, tasks)
    )
    return list(with_progress(outcomes, len(tasks), description))
