"""A table of any format as the commands see it: named columns that can be read as numbers."""

import re
import unicodedata
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

_LISTED_COLUMNS = 8


@dataclass(frozen=True)
class Column:
    number: int  # counted from 1
    labels: tuple[str, ...] = ()  # its cells in the header rows
    numeric: bool = True

    @property
    def name(self) -> str:
        """Its first label, with the others, which are usually units, in brackets."""
        others = [label if label[0] in "([" else f"({label})" for label in self.labels[1:]]
        return " ".join([*self.labels[:1], *others])

    def __str__(self) -> str:
        return f"column {self.number}" + (f" ({self.name[:60]!r})" if self.labels else "")

    def is_called(self, name: str) -> bool:
        return _fold(name) in {_fold(label) for label in (*self.labels, self.name)}

    def has_stem(self, stem: str) -> bool:
        """Whether a label is `stem` with a unit at most: "Time (s)", "time/s" or "time_s"."""
        pattern = rf"{re.escape(_fold(stem))}(\s*[(\[/,].*|[_ ](in )?([mµμunpf]?s|sec|min|h|d))?"
        return any(re.fullmatch(pattern, _fold(label)) for label in self.labels)


@dataclass(frozen=True)
class Block:
    """Some columns of a table as numbers, with NaN where a cell is missing."""

    values: NDArray[np.float64]  # one array row for each column
    places: NDArray[np.int64]  # for each table row, where the user finds it
    place_word: str = "line"
    holes: list[int] = field(default_factory=list)  # lines that may stand for an empty row
    notes: list[str] = field(default_factory=list)

    def place(self, row: int | np.integer) -> str:
        return f"{self.place_word} {self.places[row]}"


class Table(ABC):
    columns: list[Column]

    @abstractmethod
    def read(self, columns: Sequence[Column]) -> Block:
        """The numbers in `columns`. Other columns may hold anything."""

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
    more = len(columns) - _LISTED_COLUMNS
    return ", ".join(map(str, columns[:_LISTED_COLUMNS])) + (f" and {more} more" * (more > 0))


def _fold(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())
