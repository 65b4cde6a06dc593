"""Where results go: standard output, a progress bar, and files that are never half-written."""

import errno
import json
import math
import os
import shutil
import sys
import uuid
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, TypeVar

Item = TypeVar("Item")


def json_pieces(result: Mapping[str, object]) -> Iterator[str]:
    """`result` as strict JSON, in pieces: in one go, a million rows would take a gigabyte.

    A NaN is an error, and so is an infinity outside an array.
    """
    return json.JSONEncoder(indent=2, allow_nan=False, default=_as_list).iterencode(result)


def json_text(result: Mapping[str, object]) -> str:
    return "".join(json_pieces(result))


def _as_list(array: Any) -> list[float | None]:
    """A numpy array, with null for the end of an unbounded band."""
    return [None if math.isinf(number) else number for number in array.tolist()]


def check_writable(path: Path) -> None:
    """Refuse a file that cannot or should not be written; a command asks before its work."""
    if str(path) == "-":
        raise ValueError("- does not stand for standard output here; name a file")
    if path.is_dir():
        raise ValueError(f"{str(path)!r} is a folder; name a file")
    # A read-only file counts, although its folder would let it be replaced.
    for place in (path, *path.absolute().parents):
        try:
            place.stat()
        except FileNotFoundError:
            continue
        if not os.access(place, os.W_OK):
            raise OSError(errno.EACCES, os.strerror(errno.EACCES), str(place))
        return


def write_atomically(path: Path, content: str | bytes) -> None:
    """Replace `path` by `content` in one step, creating its folder if need be."""
    check_writable(path)
    data = content.encode() if isinstance(content, str) else content
    if path.exists() and not path.is_file():
        path.write_bytes(data)  # a pipe or a device cannot be replaced
        return
    target = path.resolve()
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
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from error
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
