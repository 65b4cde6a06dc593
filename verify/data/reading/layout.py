"""Where the data begin and end among titles, settings, headers and footers."""

import itertools
import re

from verify.data.reading.cells import Kind, is_number, kind_of
from verify.data.reading.dialect import SPACES, Dialect, is_blank, is_comment, split
from verify.data.reading.times import match_time

_MOST_LINES_IN_A_CELL = 20


def join_quoted_lines(lines: list[str], dialect: Dialect) -> None:
    """Bring each quoted cell with line breaks onto its first line, keeping the line numbers.

    No row of data is ever swallowed, so a stray quote does no harm.
    """
    opening = re.compile(rf'(^|{re.escape(dialect.separator)})"[^"]')
    unpaired = [index for index, line in enumerate(lines) if line.count('"') % 2]
    for first, last in itertools.pairwise(unpaired):
        if (
            last - first < _MOST_LINES_IN_A_CELL
            and opening.search(lines[first])
            and not any(_is_row(line, dialect) for line in lines[first + 1 : last + 1])
        ):
            lines[first : last + 1] = [" ".join(lines[first : last + 1])] + ["#"] * (last - first)


def find_data(lines: list[str], dialect: Dialect) -> range:
    """The indices of the lines from the first data row to the last.

    Whatever lies between them must be data: a damaged row is reported, never stepped over.
    """
    first = next((index for index, line in enumerate(lines) if _is_row(line, dialect)), None)
    if first is None:
        raise ValueError("its only numbers lie inside quoted text; close the open quote")
    last = next(
        index
        for index in reversed(range(len(lines)))
        if _is_row(lines[index], dialect) or _is_damaged_row(lines[index], dialect)
    )
    return range(_include_damaged_rows(lines, first, dialect), last + 1)


def _include_damaged_rows(lines: list[str], first: int, dialect: Dialect) -> int:
    """Move the start up over rows such as "about 0, 1.25", which must not pass for a header."""
    above = [index for index in range(first) if not is_blank(lines[index])]
    damaged = []
    while above and _is_damaged_row(lines[above[-1]], dialect):
        damaged.append(above.pop())
    if damaged and above and _is_full_header(lines[above[-1]], dialect):
        return damaged[-1]
    # With no header above them, "gain, 2" is a setting and "time, 400, 410" is the header.
    for index in damaged:
        if not _is_mistyped(lines[index], dialect):
            break
        first = index
    return first


def _cells(line: str, dialect: Dialect) -> list[str]:
    return [] if is_comment(line) or is_blank(line) else split(line, dialect.separator)


def _is_row(line: str, dialect: Dialect) -> bool:
    """Whether a line has the usual cells, with a value and no text where numbers belong."""
    cells = _cells(line, dialect)
    if len(cells) < dialect.width or (dialect.separator == SPACES and len(cells) > dialect.width):
        return False
    kinds = {kind_of(cell) for cell, wanted in zip(cells, dialect.numeric, strict=False) if wanted}
    return Kind.VALUE in kinds and Kind.TEXT not in kinds


def _is_damaged_row(line: str, dialect: Dialect) -> bool:
    cells = _cells(line, dialect)
    if not cells:
        return False
    if _is_mistyped(line, dialect):
        return True
    return len(cells) == dialect.width and any(
        is_number(cell) for cell, wanted in zip(cells, dialect.numeric, strict=True) if wanted
    )


def _is_mistyped(line: str, dialect: Dialect) -> bool:
    """Whether a line is too like the data to be a title: "NaN", "O.25", or a row cut short."""
    cells = _cells(line, dialect)
    kinds = [kind_of(cell) for cell in cells]
    if match_time(line):  # the date of the run
        return False
    if Kind.TEXT not in kinds:
        if Kind.VALUE in kinds:  # a lone integer is more likely a count of the rows
            return len(cells) > 1 or not cells[0].strip().isdigit()
        return dialect.width == 1 or any(map(str.isalpha, line))  # "-, -" is a row of units
    if dialect.width == 1 and len(cells) == 2:  # "about 0.5"
        return any(is_number(cell) and not cell.isdigit() for cell in cells)
    texts = [cell for cell, kind in zip(cells, kinds, strict=True) if kind is Kind.TEXT]
    return len(cells) == dialect.width and all(re.search(r"[.,]\d|^\*+$", text) for text in texts)


def _is_full_header(line: str, dialect: Dialect) -> bool:
    cells = _cells(line, dialect)
    names = cells[1:] if cells[:1] == [""] else cells  # a column of row numbers may have none
    return len(cells) == dialect.width and all(kind_of(name) is Kind.TEXT for name in names)
