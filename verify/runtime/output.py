"""Where results go: standard output, a progress bar, and files that are never half-written."""

import errno
import json
import math
import os
import re
import shutil
import sys
import uuid
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

Item = TypeVar("Item")


def json_pieces(result: Mapping[str, object]) -> Iterator[str]:
    """`result` as strict JSON, in pieces: in one go, a million rows would take a gigabyte.

    A NaN is an error, and so is an infinity outside an array.
    """
    return json.JSONEncoder(indent=2, allow_nan=False, default=_as_list).iterencode(result)


def json_text(result: Mapping[str, object]) -> str:
    """`result` as one string of strict JSON."""
    return "".join(json_pieces(result))


def _as_list(array: Any) -> list[float | None]:
    """A numpy array, with null for the end of an unbounded band."""
    return [None if math.isinf(number) else number for number in array.tolist()]


def visible(text: str) -> str:
    """`text` with escapes for the control characters that a terminal would act on."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


def check_writable(path: Path) -> None:
    """Raise ValueError or OSError if `path` cannot be written. Commands call it before any work."""
    if str(path) == "-":
        raise ValueError("- does not stand for standard output here; name a file")
    if path.is_dir():
        raise ValueError(f"{str(path)!r} is a folder; name a file")
    if _standard_descriptor(path) is not None:
        return
    # A read-only file counts, although its folder would let it be replaced.
    places = [path] if _exists(path) else []
    if not _is_stream(path):
        places.append(next(filter(_exists, path.resolve().parents), path))
    for place in places:
        if not os.access(place, os.W_OK):
            raise OSError(errno.EACCES, os.strerror(errno.EACCES), str(place))


def write_atomically(path: Path, content: str | bytes) -> None:
    """Replace `path` by `content` in one step, creating its folder if need be.

    A stream is added to instead: behind /dev/stdout may lie a log that holds earlier runs.
    """
    check_writable(path)
    data = content.encode() if isinstance(content, str) else content
    descriptor = _standard_descriptor(path)
    try:
        if descriptor is not None:
            sys.stdout.flush()
            with os.fdopen(descriptor, "wb", closefd=False) as stream:
                stream.write(data)
        elif _is_stream(path):
            with path.open("ab") as stream:
                stream.write(data)
        else:
            _replace(path.resolve(), data)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from error


def _exists(path: Path) -> bool:
    """Unlike `Path.exists`, this reports a loop of links, or a file in the place of a folder."""
    try:
        path.stat()
    except FileNotFoundError:
        return False
    return True


def _standard_descriptor(path: Path) -> int | None:
    """1 or 2, if `path` is any name of what standard output or standard error goes to."""
    for descriptor in (1, 2):
        with suppress(OSError):
            own = os.fstat(descriptor)
            if own.st_ino and os.path.samestat(own, path.stat()):  # Windows' devices all have 0
                return descriptor
    return None


def _is_stream(path: Path) -> bool:
    """Whether `path` is a pipe or a device, or leads to an open file by way of /dev/fd."""
    if not path.is_file():
        return _exists(path)
    while not re.fullmatch(r"/dev/fd|/proc/.+/fd", str(path.parent.resolve())):
        if not path.is_symlink():
            return False
        path = path.parent / path.readlink()
    return True


def _replace(target: Path, data: bytes) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    draft = target.with_name(f".{uuid.uuid4().hex}.part")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def with_progress(items: Iterable[Item], total: int, description: str) -> Iterator[Item]:
    """Yield `items`, with a progress bar on standard error if that is a terminal."""
    if not sys.stderr.isatty():
        yield from items
        return
    from rich.console import Console
    from rich.progress import track

    yield from track(items, description, total, console=Console(stderr=True), transient=True)
