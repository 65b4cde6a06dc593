"""A call in a process of its own, for a library that aborts when it is denied memory."""

import contextlib
import mmap
import os
import pickle
import re
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any


def confined(memory: int, function: Callable[..., Any], *arguments: object) -> Any:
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
        # The words of Python, of Rust, and of calamine at its own limit.
        if re.search("MemoryError|memory allocation|Cell limit", complaint):
            raise MemoryError
        raise ChildProcessError(complaint.rpartition("Error: ")[2])
    outcome = pickle.loads(run.stdout)
    if isinstance(outcome, ValueError):
        raise outcome
    return outcome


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
