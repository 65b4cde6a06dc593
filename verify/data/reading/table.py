"""A table of any format as the commands see it: named columns that can be read as numbers."""

import re
import unicodedata
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

FEWEST_ROWS = 5  # of a fit, and so of anything that is called a table or a curve
MAX_COLUMNS = 10_000
_LISTED = 8

Indices = NDArray[np.intp]
Rows = slice | Indices


@dataclass(frozen=True)
class Column:
    number: int  # counted from 1
    labels: tuple[str, ...] = ()  # its cells in the header rows
    numeric: bool = True
    word: str = "column"  # "row" if the table was transposed

    @property
    def name(self) -> str:
        """Its first label, with the others, which are usually units, in brackets."""
        others = [label if label[0] in "([" else f"({label})" for label in self.labels[1:]]
        return " ".join([*self.labels[:1], *others])

    def __str__(self) -> str:
        return f"{self.word} {self.number}" + (f" ({self.name[:60]!r})" if self.labels else "")

    def is_called(self, name: str) -> bool:
        return fold(name) in {fold(label) for label in (*self.labels, self.name)}

    def has_stem(self, stem: str) -> bool:
        """Whether a label is `stem` with a unit at most: "Time (s)", "time/s" or "time_s"."""
        pattern = rf"{re.escape(fold(stem))}(\s*[(\[/,].*|[_ ](in )?([mµμunpf]?s|sec|min|h|d))?"
        return any(re.fullmatch(pattern, fold(label)) for label in self.labels)


class Table(ABC):
    def __init__(
        self, columns: list[Column], places: NDArray[np.int64], place_word: str, holes: list[int]
    ) -> None:
        self.columns = columns
        self.places, self.place_word = places, place_word  # where the user finds each row
        self.holes = holes  # lines that may stand for an empty row
        self.is_transposed = columns[0].word == "row"
        self.notes = ["its rows were taken as columns"] * self.is_transposed
        self.doubts: list[str] = []

    @abstractmethod
    def cells(self, columns: Sequence[Column], rows: Rows = slice(None)) -> list[list[str]]:
        """The text in each of `columns`."""

    @abstractmethod
    def read(self, columns: Sequence[Column], rows: Rows = slice(None)) -> NDArray[np.float64]:
        """One array row for each of `columns`, with NaN for a missing cell."""

    def place(self, row: int | np.integer) -> str:
        return f"{self.place_word} {self.places[row]}"

    def find_each(self, choices: Mapping[str, str | None]) -> dict[str, Column]:
        """The column of each role for which the user has chosen one."""
        chosen = {
            role: self.find(choice, f"--{role}-column")
            for role, choice in choices.items()
            if choice is not None
        }
        if len(set(chosen.values())) < len(chosen):
            raise ValueError("one column was chosen for two purposes; give each its own")
        return chosen

    def find(self, choice: str, option: str) -> Column:
        """The column that the user chose by its name or number."""
        named = [column for column in self.columns if column.is_called(choice)]
        if choice.isdecimal() and len(choice) < 10 and 1 <= int(choice) <= len(self.columns):
            return self.columns[int(choice) - 1]
        exact = [column for column in named if choice in column.labels]
        matches = exact or named or [column for column in self.columns if column.has_stem(choice)]
        if len(matches) == 1:
            return matches[0]
        if matches:
            raise ValueError(f"{option} {choice!r} fits {listing(matches)}; give its number")
        raise ValueError(
            f"{option} {choice!r} is not there; give the name or number of {listing(self.columns)}"
        )


def first_named(columns: Sequence[Column], stems: Sequence[str]) -> Column | None:
    """The column with the earliest of `stems` for a name."""
    return next((column for stem in stems for column in columns if column.has_stem(stem)), None)


def listing(columns: Sequence[Column]) -> str:
    return abridged([str(column) for column in columns])


def abridged(items: Sequence[str], separator: str = ", ") -> str:
    more = len(items) - _LISTED
    return separator.join(items[:_LISTED]) + (f" and {more:,} more" * (more > 0))


def lies_in_rows(rows: int, columns: int) -> bool:
    """Whether a shape is that of `[t, y]`: up to three long rows, each a series."""
    return 1 <= rows <= 3 and columns >= 3 * rows


def check_width(columns: int) -> None:
    if columns > MAX_COLUMNS:
        raise ValueError(f"it has over {MAX_COLUMNS:,} series; save fewer, one in each column")


def fold(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())
