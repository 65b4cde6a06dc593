"""The choice between the numpy loop and the compiled kernel of the extra `fast`."""

import functools
import os
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from numerics import recurrence
from numerics.validation import Array

# Loading numba and the cached kernel takes as long as numpy needs for this many terms × points.
_START_UP_WORK = 300_000_000
_SMALL_WORK = 20_000  # below this the set-up of a call is most of its time on either path
_THREAD_WORK = 5_000_000  # about a millisecond, ten times the cost of starting a thread

InnerLoop = Callable[[recurrence.State, recurrence.Segment, Array], Array]

_work_done = 0


@dataclass(frozen=True)
class Engine:
    """An inner loop, with the number of points it likes at once and the threads it can use."""

    advance_and_sum: InnerLoop
    block_size: int
    threads: int = 1

    def run(self, task: Callable[[int], None], starts: range) -> None:
        """Call `task` on each start."""
        threads = min(self.threads, len(starts))

        def run_share(first: int) -> None:
            for start in starts[first::threads]:
                task(start)

        if threads == 1:
            run_share(0)
            return
        with ThreadPoolExecutor(threads - 1) as pool:
            others = pool.map(run_share, range(1, threads))
            run_share(0)
            list(others)


_NUMPY = Engine(recurrence.advance_and_sum, block_size=8192)


def choose_engine(work: int) -> Engine:
    """The engine for a sum of `work` terms × points.

    Unless LAGDIFF_ENGINE decides, the kernel is loaded once the process has asked for as much
    work as loading costs. That wastes at most one start-up time, whatever calls follow.
    """
    global _work_done
    choice = os.environ.get("LAGDIFF_ENGINE") or "auto"
    if choice not in ("auto", "numpy", "numba"):
        raise ValueError(f"LAGDIFF_ENGINE must be auto, numpy or numba, not {choice!r}")
    _work_done += work
    repays = work >= _SMALL_WORK and _work_done >= _START_UP_WORK
    if choice == "numpy" or (choice == "auto" and not repays):
        return _NUMPY
    kernel = _load_kernel()
    if kernel is None:
        if choice == "numba":
            raise ValueError("LAGDIFF_ENGINE=numba needs numba; install the extra `fast`")
        return _NUMPY
    return Engine(kernel, block_size=16384, threads=_threads() if work >= _THREAD_WORK else 1)


@functools.cache
def _load_kernel() -> InnerLoop | None:
    try:
        from numerics.kernel import advance_and_sum
    except ImportError:
        return None
    return advance_and_sum


def usable_cores() -> int:
    """The cores that this process may run on."""
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def _threads() -> int:
    setting = os.environ.get("LAGDIFF_THREADS")
    if not setting:
        return usable_cores()
    if not setting.isdecimal() or int(setting) < 1:
        raise ValueError(f"LAGDIFF_THREADS must be a positive integer, not {setting!r}")
    return int(setting)
