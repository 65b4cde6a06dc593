"""Keep BLAS on one thread: on a busy machine its threads make small factorisations 20× slower."""

import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

_lock = threading.Lock()
_limit = ExitStack()
_holders = 0


@contextmanager
def one_blas_thread() -> Iterator[None]:
    """The limit is the whole process's, so the last of several concurrent fits lifts it."""
    from threadpoolctl import threadpool_limits

    global _holders
    with _lock:
        if _holders == 0:
            _limit.enter_context(threadpool_limits(1, "blas"))
        _holders += 1
    try:
        yield
    finally:
        with _lock:
            _holders -= 1
            if _holders == 0:
                _limit.close()
