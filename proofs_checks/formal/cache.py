"""Compiled proofs, kept between runs under the hash of all that went into them.

An entry appears in one step and carries a checksum, so neither an interrupted run nor a second
one at the same time can leave a bad entry. A cache that cannot be written only costs time.
"""

import hashlib
import os
import uuid
from contextlib import suppress
from pathlib import Path


def load(key: str) -> bytes | None:
    try:
        entry = (_folder() / key).read_bytes()
    except (OSError, RuntimeError):
        return None
    checksum, _, content = entry.partition(b"\n")
    return content if checksum == _checksum(key, content) else None


def store(key: str, content: bytes) -> None:
    with suppress(OSError, RuntimeError):  # RuntimeError: the user has no home folder
        _folder().mkdir(parents=True, exist_ok=True)
        draft = _folder() / f".{uuid.uuid4().hex}.part"
        try:
            draft.write_bytes(_checksum(key, content) + b"\n" + content)
            draft.replace(_folder() / key)
        finally:
            draft.unlink(missing_ok=True)


def _folder() -> Path:
    if chosen := os.environ.get("LAGDIFF_CACHE"):
        return Path(chosen) / "coq"
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "laguerre-diff/coq"


def _checksum(key: str, content: bytes) -> bytes:
    return hashlib.sha256(key.encode() + content).hexdigest().encode()
