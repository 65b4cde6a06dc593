"""The choice between the numpy loop and the compiled kernel of the extra `fast`."""

import contextlib
import contextvars
import functools
import os
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace

from numerics.engine import interpolation, recurrence
from numerics.validation import Array

# Terms × points for half a second of numpy; loading the cached kernel takes about a second.
_START_UP_WORK = 300_000_000
_SMALL_WORK = 20_000  # below this the set-up of a call is most of its time on either path
_BLOCK = 16_384  # points at once: few enough for the cache, and enough to hide the cost of a call
_THREAD_WORK = 5_000_000  # about a millisecond, ten times the cost of starting a thread

InnerLoop = Callable[[recurrence.State, recurrence.Segment, Array], Array]

_work_done = 0
_forced: contextvars.ContextVar[str | None] = contextvars.ContextVar("engine", default=None)


@dataclass(frozen=True)
class Engine:
    """The two inner loops, and the threads that can run them."""

    advance_and_sum: InnerLoop
    horner: interpolation.Horner
    threads: int = 1

    def run(self, task: Callable[[slice], None], points: int) -> None:
        """Call `task` on equal blocks that cover the points, as many for each thread."""
        if points <= _BLOCK:
            task(slice(0, points))
            return
        threads = min(self.threads, -(-points // _BLOCK))
        count = threads * -(-points // (threads * _BLOCK))
        blocks = [slice(i * points // count, (i + 1) * points // count) for i in range(count)]

        def run_share(first: int) -> None:
            for block in blocks[first::threads]:
                task(block)

        others = []
        for first in range(1, threads):
            context = contextvars.copy_context()  # which holds numpy's error state
            try:
                others.append(_pool(os.getpid()).submit(context.run, run_share, first))
            except RuntimeError:  # a pool takes no work once the main thread has ended
                run_share(first)
        run_share(0)
        for other in others:
            other.result()


_NUMPY = Engine(recurrence.advance_and_sum, interpolation.horner)


@functools.cache
def _pool(process: int) -> ThreadPoolExecutor:
    """Threads that stay, as a new one often starts on a busy core. A forked child needs its own."""
    return ThreadPoolExecutor(thread_name_prefix=f"lagdiff-{process}")


def choose_engine(work: int) -> Engine:
    """The engine for a sum of `work` terms × points.

    Unless LAGDIFF_ENGINE decides, the kernel is loaded once the process has asked for work on
    the scale of its start-up. That wastes at most one start-up time, whatever calls follow.
    """
    global _work_done
    choice = _forced.get() or os.environ.get("LAGDIFF_ENGINE") or "auto"
    if choice not in ("auto", "numpy", "numba"):
        raise ValueError(f"LAGDIFF_ENGINE must be auto, numpy or numba, not {choice!r}")
    _work_done += work
    repays = work >= _SMALL_WORK and _work_done >= _START_UP_WORK
    compiled = _load_kernel() if choice == "numba" or (choice == "auto" and repays) else None
    if isinstance(compiled, Engine):
        return replace(compiled, threads=_threads()) if work >= _THREAD_WORK else compiled
    if choice == "numba":
        raise ValueError(f"LAGDIFF_ENGINE=numba needs numba ({compiled}); install the extra `fast`")
    return _NUMPY


def installed_engines() -> list[str]:
    """The engines that load here."""
    return ["numpy", "numba"] if isinstance(_load_kernel(), Engine) else ["numpy"]


@contextlib.contextmanager
def using(engine: str) -> Iterator[None]:
    """Force an engine in this thread, so that a check can reach each."""
    token = _forced.set(engine)
    try:
        yield
    finally:
        _forced.reset(token)


@functools.cache
def _load_kernel() -> Engine | str:
    """The compiled engine, or the reason why there is none."""
    try:
        from numerics.engine.kernel import advance_and_sum, horner
    except Exception as failure:  # a broken LLVM raises OSError, a mismatched numpy anything
        return f"{type(failure).__name__}: {failure}"
    return Engine(advance_and_sum, horner)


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
