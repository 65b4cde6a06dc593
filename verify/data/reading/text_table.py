"""A table held as lines of text."""

from collections.abc import Sequence

import numpy as np

from verify.data.reading.cells import Kind, is_number, kind_of
from verify.data.reading.conversion import decimal_mark, to_numbers
from verify.data.reading.dialect import (
    SPACES,
    detect_dialect,
    is_blank,
    is_comment,
    sample_lines,
    split,
)
from verify.data.reading.header import header_rows
from verify.data.reading.layout import find_data, join_quoted_lines
from verify.data.reading.table import Block, Column, Table


class TextTable(Table):
    def __init__(self, lines: list[str], decimal: str | None, notes: list[str]) -> None:
        self._lines, self._decimal, self._notes = lines, decimal, notes
        self._dialect = detect_dialect(sample_lines(lines), decimal)
        join_quoted_lines(lines, self._dialect)
        self.span = find_data(lines, self._dialect)
        self._header = header_rows(lines, self.span.start, self._dialect)
        self.columns = self._describe_columns()

    def read(self, columns: Sequence[Column]) -> Block:
        cells, places, holes = self._gather([column.number - 1 for column in columns])

        def locate(which: int, row: int) -> str:
            return f"line {places[row]}, {columns[which]}"

        mark = self._decimal or decimal_mark(cells, locate)
        notes = [*self._notes, *["numbers have decimal commas"] * (mark == ","), *self._footer()]
        return Block(to_numbers(cells, mark, locate), np.array(places), holes=holes, notes=notes)

    def _describe_columns(self) -> list[Column]:
        width = max([self._dialect.width, *map(len, self._header.values())])
        filled = {
            index
            for line in sample_lines(self._lines[self.span.start : self.span.stop])
            for index, cell in enumerate(split(line, self._dialect.separator))
            if kind_of(cell) is not Kind.MISSING
        }
        columns = []
        for index in range(width):
            cells = [row[index] for row in self._header.values() if index < len(row)]
            labels = tuple(filter(None, cells))
            has_values = index < self._dialect.width and self._dialect.numeric[index]
            # A named column with no values still counts, or its neighbour would take its place.
            is_vacant = bool(labels) and index not in filled
            columns.append(Column(index + 1, labels, has_values or is_vacant))
        return columns

    def _gather(self, indices: list[int]) -> tuple[list[list[str]], list[int], list[int]]:
        """The cells of some columns, their line numbers, and the lines that hold no row."""
        separator, width = self._dialect.separator, len(self.columns)
        columns: list[list[str]] = [[] for _ in indices]
        targets = list(zip(indices, columns, strict=True))
        places: list[int] = []
        holes = self._holes_under_header()
        for number, line in enumerate(
            self._lines[self.span.start : self.span.stop], self.span.start + 1
        ):
            if is_blank(line):
                holes.append(number)
            elif is_comment(line):
                if is_number(line.lstrip("#%!/ \t")):
                    holes.append(number)
            else:
                cells = split(line, separator)
                if len(cells) != width:
                    cells = self._fit_to_width(cells, number)
                for index, column in targets:
                    column.append(cells[index])
                places.append(number)
        return columns, places, holes

    def _fit_to_width(self, cells: list[str], number: int) -> list[str]:
        width = len(self.columns)
        if len(cells) > width:
            is_clear = not "".join(cells[width:]).strip()
        else:
            # Between spaces nothing shows which cell is empty; of two, it does not matter.
            is_clear = self._dialect.separator != SPACES or width == 2
        if is_clear:
            return cells + [""] * (width - len(cells))
        raise ValueError(
            f"line {number} has {len(cells)} cells where the table has {width}; correct it, "
            "start it with #, or give --skip-lines if the table begins further down"
        )

    def _holes_under_header(self) -> list[int]:
        """Blank lines between the header and the first row."""
        names = [index for index in self._header if not is_comment(self._lines[index])]
        between = range(names[-1] + 1, self.span.start) if names else ()
        return [index + 1 for index in between if is_blank(self._lines[index])]

    def _footer(self) -> list[str]:
        below = self._lines[self.span.stop :]
        if all(is_blank(line) or is_comment(line) for line in below):
            return []
        return [f"the text after line {self.span.stop} is not data and was ignored"]
