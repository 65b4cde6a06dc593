"""The `lagdiff` process: its streams and signals, and how errors and warnings reach the user.

The commands load late, so that an interruption or a broken installation is met here too.
"""

import errno
import io
import os
import re
import signal
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NoReturn

_BAD_INPUT = 2
_SIGNALLED = 128  # plus the signal's number, as a shell reports it
_CLOSED_PIPE = 141  # likewise; 1 would say that a check disagrees
_REMEDIES = {
    errno.EACCES: "change its permissions, or choose another path",
    errno.ENOSPC: "free some space, or write elsewhere",
}


def main(arguments: list[str] | None = None) -> NoReturn:
    """Run `lagdiff`. Exit status: 0 all as recorded, 1 a check disagrees, 2 bad input.

    Given `arguments`, it is a guest in another program, whose signals and environment it leaves.
    """
    _prepare_streams()
    with _errors_as_messages():
        if arguments is not None:
            sys.exit(_run(arguments))
        with _exit_on_signals():
            # Figures need no backend, and matplotlib does not load if Jupyter's is not installed.
            os.environ.pop("MPLBACKEND", None)
            sys.exit(_run(sys.argv[1:]))


@contextmanager
def _exit_on_signals() -> Iterator[None]:
    """Let Ctrl-C or `kill` unwind, which ends workers and removes drafts. A second one kills."""
    numbers = [n for n in (signal.SIGINT, signal.SIGTERM) if signal.getsignal(n) != signal.SIG_IGN]
    received = 0

    def stop(number: int, _: object) -> NoReturn:
        nonlocal received
        received = number
        signal.signal(number, signal.SIG_DFL)
        raise SystemExit

    try:
        for number in numbers:
            signal.signal(number, stop)
        yield
    finally:
        for number in numbers:
            signal.signal(number, signal.SIG_DFL)
        if received:  # whatever an interrupted import has made of the exception
            sys.exit(_SIGNALLED + received)


@contextmanager
def _errors_as_messages() -> Iterator[None]:
    try:
        yield
        return
    except BrokenPipeError:
        sys.exit(_CLOSED_PIPE)
    except (ValueError, ChildProcessError) as error:
        reason = str(error)
    except OSError as error:
        place = f"{error.filename!r}: " if error.filename else ""
        reason = f"{place}{error.strerror or error}; "
        reason += _REMEDIES.get(error.errno or 0, "check the path")
    except MemoryError:
        reason = "the memory ran out; close other programs, or ask for less at once"
    except ImportError as error:
        reason = f"{error.name or 'a package'} does not load ({error}); install it again"
    _tell("error", reason)
    sys.exit(_BAD_INPUT)


def _run(arguments: list[str]) -> int:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("default", UserWarning)
            warnings.simplefilter("ignore", DeprecationWarning)  # pyparsing's are both
            warnings.showwarning = lambda message, *_, **__: _tell("warning", str(message))
            from verify.commands.app import run_command

            return run_command(arguments)
    except SystemExit as stop:
        if isinstance(stop.__context__, BrokenPipeError):  # Typer and Rich make that status 1
            return _CLOSED_PIPE
        raise
    finally:
        _flush_output()


def _tell(kind: str, message: str) -> None:
    """Messages repeat what the user gave, which may be huge, or hold codes for the terminal."""
    from verify.runtime.output import visible

    short = re.sub(r"(\S{100})\S{100,}(\S{60})", r"\1…\2", message)
    print(f"{kind}:", "\n".join(map(visible, short.split("\n"))), file=sys.stderr)


def _prepare_streams() -> None:
    for name in ("stdin", "stdout", "stderr"):
        if getattr(sys, name) is None:  # closed by the caller; `print` would then use stdout
            setattr(sys, name, os.fdopen(os.open(os.devnull, os.O_RDWR), "r+"))
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A file or pipe gets UTF-8, not Windows' code page. An old terminal gets escapes.
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


def _flush_output() -> None:
    """Write what is buffered while a failure can still be reported, and not again at exit."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise
