"""A table held as lines of text."""

from collections.abc import Sequence
from itertools import zip_longest

import numpy as np

from verify.data.reading.cells import decimal_mark, is_missing, to_numbers
from verify.data.reading.dialect import (
    SPACES,
    detect_dialect,
    is_blank,
    is_comment,
    join,
    sample_lines,
    split,
)
from verify.data.reading.layout import find_data, header_rows, is_row, join_quoted_lines
from verify.data.reading.table import Column, Floats, Indices, Table, check_width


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
        places, holes, comments = self._find_rows()
        super().__init__(self._describe_columns(place_word), np.array(places), place_word)
        self.holes = sorted(number for number in holes + comments if number < places[-1])
        if comments and not self.dialect.numeric[0]:
            self.doubts.append(
                f"{place_word} {comments[0]} starts like a comment and was left out; "
                "if it is a row, delete the mark at its start"
            )
        if not all(is_blank(line) or is_comment(line) for line in lines[self.span.stop :]):
            self.notes.append(f"the text after {self.place(-1)} is not data and was ignored")

    def like(self, lines: list[str]) -> "TextTable":
        """The table in other lines of the same file."""
        return TextTable(lines, self._decimal, self.place_word)

    def transposed(self, may_lack_corner: bool) -> "TextTable":
        check_width(self.places.size)
        top, separator, width = self.places[0] - 1, self.dialect.separator, len(self.columns)
        if may_lack_corner and len(split(self._lines[top], separator)) == width - 1:
            self._lines[top] = f'""{separator}{self._lines[top]}'
            self.notes.append(f"{self.place(0)} was taken to start with an empty cell")
        names = [row + [""] * (width - len(row)) for row in self._header.values()]
        cells = self.cells(self.columns, np.arange(self.places.size))
        lines = [join([*(row[index] for row in names), *cells[index]]) for index in range(width)]
        table = TextTable(lines, self._decimal, "column")
        table.notes[:0], table.doubts = self.notes, self.doubts
        table.is_one_of_several = self.is_one_of_several
        return table

    def cells(self, columns: Sequence[Column], rows: Indices) -> list[list[str]]:
        separator, width = self.dialect.separator, len(self.columns)
        gathered: dict[int, list[str]] = {column.number - 1: [] for column in columns}
        for number in self.places[rows].tolist() if columns else []:
            row = split(self._lines[number - 1], separator)
            if len(row) != width:
                row = self._fit_to_width(row, number)
            for index, cells in gathered.items():
                cells.append(row[index])
        return list(gathered.values())

    def read(self, columns: Sequence[Column], rows: Indices) -> Floats:
        cells = [cell for column in self.cells(columns, rows) for cell in column]

        def quote(cell: str) -> str:
            which, row = divmod(cells.index(cell), rows.size)
            return f"{self.place(rows[row])}, {columns[which]}: {cell.strip()[:40]!r}"

        mark = self._decimal or decimal_mark(cells, quote)
        if mark == ",":
            self.notes.append("numbers have decimal commas")
        return to_numbers(cells, mark, quote).reshape(len(columns), -1)

    def _describe_columns(self, place_word: str) -> list[Column]:
        sample = sample_lines(self._lines[self.span.start : self.span.stop])
        rows = [split(line, self.dialect.separator) for line in sample]
        header, word = self._header.values(), "row" if place_word == "column" else "column"
        columns = []
        for i, (is_numeric, *names) in enumerate(zip_longest(self.dialect.numeric, *header)):
            labels = tuple(map(str, filter(None, names)))
            # A named column with no values still counts, or its neighbour would take its place.
            is_vacant = labels and all(is_missing(row[i]) for row in rows if i < len(row))
            columns.append(Column(i + 1, labels, bool(is_numeric or is_vacant), word))
        return columns

    def _find_rows(self) -> tuple[list[int], list[int], list[int]]:
        """The numbers of the lines that hold a row, may stand for one, or are one in a comment."""
        places, holes, comments = [], [], []
        names = [index for index in self._header if not is_comment(self._lines[index])]
        start = names[-1] + 1 if names else self.span.start
        for number, line in enumerate(self._lines[start:], start + 1):
            if is_comment(line):
                if is_row(line.lstrip("#%!/ "), self.dialect):
                    comments.append(number)
            elif is_blank(line):
                holes.append(number)
            elif number - 1 in self.span:
                places.append(number)
        return places, holes, comments

    def _fit_to_width(self, cells: list[str], number: int) -> list[str]:
        width = len(self.columns)
        if len(cells) > width:
            is_clear = not "".join(cells[width:]).strip()
        else:
            # Between spaces nothing shows which cell is empty; of two, it does not matter.
            is_clear = self.dialect.separator != SPACES or width == 2
        if is_clear:
            return cells + [""] * (width - len(cells))
        problem = f"{self.place_word} {number} has {len(cells)} cells where the table has {width}"
        remedy = "correct it, with NaN for an empty cell, or start it with #"
        if number == self.places[0]:
            remedy += f", or give --skip-lines {number}, or --transpose if it holds the times"
        raise ValueError(f"{problem}; {remedy}")
