"""A call in a process of its own, for a library that aborts when it is denied memory."""

import contextlib
import mmap
import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar, cast

Outcome = TypeVar("Outcome")


def confined(memory: int, function: Callable[..., Outcome], *arguments: object) -> Outcome:
    """The result of `function`, or its ValueError. On Linux it may allocate `memory` bytes.

    Raises MemoryError if it needs more, and ChildProcessError if it fails in another way.
    """
    run = subprocess.run(
        [sys.executable, "-P", "-c", f"from {__name__} import _serve; _serve()"],
        input=pickle.dumps((memory, function, arguments)),
        capture_output=True,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path), "RUST_BACKTRACE": "0"},
        check=False,
    )
    if run.returncode:
        complaint = run.stderr.decode(errors="replace").strip()
        if "MemoryError" in complaint or "memory allocation" in complaint:  # Python's and Rust's
            raise MemoryError
        raise ChildProcessError(complaint.rpartition("\n")[2])
    outcome = pickle.loads(run.stdout)
    if isinstance(outcome, ValueError):
        raise outcome
    return cast(Outcome, outcome)


def _serve() -> None:
    memory, function, arguments = pickle.load(sys.stdin.buffer)
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with contextlib.suppress(OSError, ValueError):  # no /proc, or a lower limit already
            used = mmap.PAGESIZE * int(Path("/proc/self/statm").read_text().split()[5])
            resource.setrlimit(resource.RLIMIT_DATA, (used + memory,) * 2)
    try:
        outcome = function(*arguments)
    except ValueError as error:
        outcome = ValueError(str(error))
    pickle.dump(outcome, sys.stdout.buffer)
