"""A file or standard input, and what the user has said about its form."""

import os
import sys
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
        if self.is_standard_input:
            data = sys.stdin.buffer.read(MAX_BYTES + 1)
        else:
            check_size(self.path.stat().st_size)
            with self.path.open("rb") as file:
                data = file.read(MAX_BYTES + 1)
        check_size(len(data))  # a pipe does not tell its size beforehand
        return data

    def is_same_file(self, other: Path) -> bool:
        """Whether `other` is this file, under any name or link, or behind `< FILE`."""
        try:
            own = os.fstat(sys.stdin.fileno()) if self.is_standard_input else self.path.stat()
            return other.is_file() and os.path.samestat(own, other.stat())
        except OSError:
            return False


def printable(text: str) -> str:
    """`text` without the control characters that a terminal or a font would act on."""
    return "".join(character if character.isprintable() else " " for character in text)


def check_row_count(rows: int) -> None:
    if rows > MAX_ROWS:
        raise ValueError(f"{rows:,} rows are more than the limit of {MAX_ROWS:,}; thin or split it")


def check_size(size: int, subject: str = "it") -> None:
    if size > MAX_BYTES:
        raise ValueError(
            f"{subject} is larger than the limit of {MAX_BYTES // 10**6} MB; thin or split it"
        )
