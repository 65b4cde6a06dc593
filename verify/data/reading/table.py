"""A table of any format as the commands see it: named columns that can be read as numbers."""

import re
import unicodedata
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

FEWEST_ROWS = 5  # of a fit, and so of anything that is called a table or a curve
MAX_COLUMNS = 10_000
_LISTED = 8

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]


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

    def is_named(self, *stems: str) -> bool:
        """Whether a label is one of `stems` with a unit at most: "Time (s)", "time/s", "time_s"."""
        names = "|".join(re.escape(fold(stem)) for stem in stems)
        pattern = rf"({names})(\s*[(\[/,].*|[_ ](in )?([mµμunpf]?s|sec|min|h|d))?"
        return any(re.fullmatch(pattern, fold(label)) for label in self.labels)


class Table(ABC):
    def __init__(self, columns: list[Column], places: Indices, place_word: str) -> None:
        self.columns = columns
        self.places, self.place_word = places, place_word  # where the user finds each row
        self.is_transposed = columns[0].word == "row"
        self.is_one_of_several = False  # whether --table chooses among those of the file
        self.holes: list[int] = []  # lines that may stand for an empty row
        self.notes: list[str] = []  # what was taken, in words for the user
        self.doubts: list[str] = []  # warnings of a second reading

    @abstractmethod
    def cells(self, columns: Sequence[Column], rows: Indices) -> list[list[str]]:
        """The text in each of `columns`."""

    @abstractmethod
    def read(self, columns: Sequence[Column], rows: Indices) -> Floats:
        """One array row for each of `columns`, with NaN for a missing cell."""

    def place(self, row: int | np.integer) -> str:
        return f"{self.place_word} {self.places[row]}"

    def find(self, choice: str, option: str) -> Column:
        """The column that the user chose by its number or name; the closest spelling wins."""
        tests: list[Callable[[Column], bool]] = [
            lambda column: choice == str(column.number),
            lambda column: choice in column.labels,
            lambda column: fold(choice) in map(fold, (*column.labels, column.name)),
            lambda column: column.is_named(choice),
        ]
        for test in tests:
            if len(matches := list(filter(test, self.columns))) > 1:
                raise ValueError(f"{option} {choice!r} fits {abridged(matches)}; give its number")
            if matches:
                return matches[0]
        known = abridged(self.columns)
        raise ValueError(f"{option} {choice!r} is not there; give the name or number of {known}")


def abridged(items: Sequence[object], separator: str = ", ") -> str:
    shown = separator.join(map(str, items[:_LISTED]))
    return shown if len(items) <= _LISTED else f"{shown} and {len(items) - _LISTED:,} more"


def lies_in_rows(rows: int, columns: int) -> bool:
    """Whether a shape is that of `[t, y]`: up to three long rows, each a series."""
    return 1 <= rows <= 3 and columns >= 3 * rows


def check_width(columns: int) -> None:
    if columns > MAX_COLUMNS:
        raise ValueError(f"it has over {MAX_COLUMNS:,} series; save fewer, one in each column")


def fold(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())
