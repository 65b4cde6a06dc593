"""The installed Coq, and how its programs are run."""

import hashlib
import re
import shutil
import tempfile
import threading
import time
import uuid
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from subprocess import PIPE, Popen, TimeoutExpired
from typing import NamedTuple

from proofs_checks.formal.sources import LIBRARY

_INSTALL = (
    "on Debian or Ubuntu run `sudo apt-get install coq libcoq-coquelicot`; elsewhere get opam "
    "(on macOS, `brew install opam`), add its repository coq-released, and run "
    "`opam install coq.8.16.1 coq-coquelicot.3.2.0` and `eval $(opam env)`"
)
_TIME_LIMIT = 3600  # seconds; only a tactic that loops comes near it
_ERROR_LENGTH = 300


class CoqError(Exception):
    """Coq rejected its input, or one of its programs did not do its work."""


class Installation(NamedTuple):
    version: str
    fingerprint: str  # changes with Coq, with Coquelicot, and with all that Coquelicot loads


class Workspace:
    """A folder in which Coq's programs find the library. Threads may share it."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.abandoned = threading.Event()  # Setting it ends the programs that still run.

    def call(self, program: str, *arguments: str, script: str = "") -> str:
        """The output of a program, with `script` as its input."""
        options = ["-q"] if program in ("coqc", "coqtop") else []  # no start-up file of the user's
        command = [program, *options, "-R", ".", LIBRARY, *arguments]
        with tempfile.TemporaryFile(dir=self.folder) as source:
            source.write(f"{script}\n".encode())
            source.seek(0)
            try:
                process = Popen(command, cwd=self.folder, stdin=source, stdout=PIPE, stderr=PIPE)
            except OSError as error:
                raise CoqError(f"{program} cannot be run: {error.strerror}") from None
            with process:
                try:
                    output, messages = (s.decode(errors="replace") for s in self._wait(process))
                finally:
                    process.kill()
        if process.returncode:
            raise CoqError(_last_error(messages) or f"{program} ended with {process.returncode}")
        return output

    def run_script(self, libraries: Iterable[str], script: str = "") -> None:
        """Run `script` in coqtop, which carries on after an error in it. A library that does not
        load is fatal."""
        preamble = self.folder / f"load_{uuid.uuid4().hex}.v"
        preamble.write_text("".join(f"Require {name}.\n" for name in libraries), "utf-8")
        self.call("coqtop", "-l", preamble.name, script=script)

    def _wait(self, process: "Popen[bytes]") -> tuple[bytes, bytes]:
        deadline = time.monotonic() + _TIME_LIMIT
        while not self.abandoned.is_set() and time.monotonic() < deadline:
            with suppress(TimeoutExpired):
                return process.communicate(timeout=0.2)
        raise CoqError(f"Coq did not finish; it has {_TIME_LIMIT} s for a file")


def find_installation(workspace: Workspace) -> Installation:
    """Raise ValueError, with the remedy, if Coq or Coquelicot is absent or does not work."""
    if absent := [name for name in ("coqc", "coqdep", "coqtop") if not shutil.which(name)]:
        raise ValueError(f"replaying the proofs needs Coq; found no {absent[0]}; {_INSTALL}")
    query = "Set Printing Width 100000. Locate Library Coquelicot.Coquelicot."
    try:
        version = _answer(workspace, "coqc", "-print-version")
        place = re.search(r"to file\s+(.*\.vo)", _answer(workspace, "coqtop", script=query))
    except CoqError as error:
        raise ValueError(f"Coq does not work ({error}); {_INSTALL}") from error
    if place is None:
        raise ValueError(f"replaying the proofs needs Coquelicot; {_INSTALL}")
    library = hashlib.sha256((workspace.folder / place[1]).read_bytes()).hexdigest()
    return Installation(version.split()[0], f"{version} {library}")


def _answer(workspace: Workspace, program: str, *arguments: str, script: str = "") -> str:
    """The output of a program that always prints something when it works."""
    output = workspace.call(program, *arguments, script=script)
    if not output.strip():
        raise CoqError(f"{shutil.which(program)} printed nothing")
    return output


def _last_error(messages: str) -> str:
    """One line, without the warnings that came before."""
    text = " ".join(messages[max(messages.rfind('File "'), 0) :].split())
    return text if len(text) <= _ERROR_LENGTH else f"{text[:_ERROR_LENGTH]}…"
