"""A table held as lines of text."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from verify.data.reading.cells import Kind, is_number, kind_of
from verify.data.reading.conversion import decimal_mark, to_numbers
from verify.data.reading.dialect import (
    SPACES,
    detect_dialect,
    is_blank,
    is_comment,
    join,
    sample_lines,
    split,
)
from verify.data.reading.header import header_rows
from verify.data.reading.layout import find_data, join_quoted_lines
from verify.data.reading.table import Column, Rows, Table, check_width

_COMMA_NOTE = "numbers have decimal commas"


class TextTable(Table):
    """Text from a file, if `place_word` is "line"; else cells that were joined by tabs."""

    def __init__(self, lines: list[str], decimal: str | None, place_word: str) -> None:
        self._lines, self._decimal = lines, decimal
        sample = sample_lines(lines)
        is_joined = place_word != "line" and any("\t" in line for line in sample)
        self.dialect = detect_dialect(sample, decimal, "\t" if is_joined else None)
        join_quoted_lines(lines, self.dialect)
        self.span = find_data(lines, self.dialect)
        self._header = header_rows(lines, self.span.start, self.dialect)
        places, holes = self._find_rows()
        super().__init__(self._describe_columns(place_word), np.array(places), place_word, holes)
        if not all(is_blank(line) or is_comment(line) for line in lines[self.span.stop :]):
            self.notes.append(f"the text after {self.place(-1)} is not data and was ignored")

    def like(self, lines: list[str]) -> "TextTable":
        """The table in other lines of the same file."""
        return TextTable(lines, self._decimal, self.place_word)

    def transposed(self) -> "TextTable":
        check_width(self.places.size)
        width = len(self.columns)
        names = [row + [""] * (width - len(row)) for row in self._header.values()]
        cells = self.cells(self.columns)
        lines = [join([*(row[index] for row in names), *cells[index]]) for index in range(width)]
        table = TextTable(lines, self._decimal, "column")
        table.notes[:0], table.doubts = self.notes, self.doubts
        return table

    def cells(self, columns: Sequence[Column], rows: Rows = slice(None)) -> list[list[str]]:
        separator, width = self.dialect.separator, len(self.columns)
        gathered: list[list[str]] = [[] for _ in columns]
        targets = [
            (column.number - 1, cells) for column, cells in zip(columns, gathered, strict=True)
        ]
        for number in self.places[rows].tolist():
            row = split(self._lines[number - 1], separator)
            if len(row) != width:
                row = self._fit_to_width(row, number)
            for index, cells in targets:
                cells.append(row[index])
        return gathered

    def read(self, columns: Sequence[Column], rows: Rows = slice(None)) -> NDArray[np.float64]:
        cells, places = self.cells(columns, rows), self.places[rows]

        def locate(which: int, row: int) -> str:
            return f"{self.place_word} {places[row]}, {columns[which]}"

        mark = self._decimal or decimal_mark(cells, locate)
        if mark == "," and _COMMA_NOTE not in self.notes:
            self.notes.append(_COMMA_NOTE)
        return to_numbers(cells, mark, locate)

    def _describe_columns(self, place_word: str) -> list[Column]:
        width = max([self.dialect.width, *map(len, self._header.values())])
        filled = {
            index
            for line in sample_lines(self._lines[self.span.start : self.span.stop])
            for index, cell in enumerate(split(line, self.dialect.separator))
            if kind_of(cell) is not Kind.MISSING
        }
        columns = []
        for index in range(width):
            cells = [row[index] for row in self._header.values() if index < len(row)]
            labels = tuple(filter(None, cells))
            has_values = index < self.dialect.width and self.dialect.numeric[index]
            # A named column with no values still counts, or its neighbour would take its place.
            is_vacant = bool(labels) and index not in filled
            word = "row" if place_word == "column" else "column"
            columns.append(Column(index + 1, labels, has_values or is_vacant, word))
        return columns

    def _find_rows(self) -> tuple[list[int], list[int]]:
        """The numbers of the lines that hold a row, and of those that may stand for one."""
        places: list[int] = []
        holes = self._holes_under_header()
        for number, line in enumerate(
            self._lines[self.span.start : self.span.stop], self.span.start + 1
        ):
            if is_blank(line):
                holes.append(number)
            elif not is_comment(line):
                places.append(number)
            elif is_number(line.lstrip("#%!/ \t")):
                holes.append(number)
        return places, holes

    def _fit_to_width(self, cells: list[str], number: int) -> list[str]:
        width = len(self.columns)
        if len(cells) > width:
            is_clear = not "".join(cells[width:]).strip()
        else:
            # Between spaces nothing shows which cell is empty; of two, it does not matter.
            is_clear = self.dialect.separator != SPACES or width == 2
        if is_clear:
            return cells + [""] * (width - len(cells))
        raise ValueError(
            f"{self.place_word} {number} has {len(cells)} cells where the table has {width}; "
            "correct it, start it with #, or give --skip-lines if the table begins further down"
        )

    def _holes_under_header(self) -> list[int]:
        """Blank lines between the header and the first row."""
        names = [index for index in self._header if not is_comment(self._lines[index])]
        between = range(names[-1] + 1, self.span.start) if names else ()
        return [index + 1 for index in between if is_blank(self._lines[index])]
