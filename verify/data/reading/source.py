"""A file or standard input, and what the user has said about its form."""

import sys
from contextlib import nullcontext
from dataclasses import dataclass
from pathlib import Path

MAX_BYTES = 250_000_000
MAX_ROWS = 3_000_000
MAX_LINE_LENGTH = 300_000


@dataclass(frozen=True)
class Source:
    """Where to read; the path `-` is standard input. What is left as None is detected."""

    path: Path
    encoding: str | None = None
    decimal: str | None = None  # "." or ","
    skip_lines: int = 0
    sheet: str | None = None
    table: int | None = None  # counted from 1
    transpose: bool = False

    @property
    def is_standard_input(self) -> bool:
        return str(self.path) == "-"

    @property
    def name(self) -> str:
        return "standard input" if self.is_standard_input else printable(str(self.path))

    def read_bytes(self) -> bytes:
        with nullcontext(sys.stdin.buffer) if self.is_standard_input else self.path.open("rb") as f:
            data = f.read(MAX_BYTES + 1)
        check_size(len(data))
        return data


def printable(text: str) -> str:
    """`text` without the control characters that a terminal or a font would act on."""
    return "".join(character if character.isprintable() else " " for character in text)


def check_row_count(rows: int) -> None:
    if rows > MAX_ROWS:
        raise ValueError(f"{rows:,} rows are more than the limit of {MAX_ROWS:,}; thin or split it")


def check_size(size: int, subject: str = "it") -> None:
    if size > MAX_BYTES:
        raise ValueError(f"{subject} is over the limit of {MAX_BYTES / 1e6:g} MB; thin or split it")
