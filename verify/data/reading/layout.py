"""Where the data and their header lie among titles, settings and footers."""

import itertools
import re

from verify.data.reading.cells import Kind, is_number, kind_of
from verify.data.reading.dialect import SEPARATORS, SPACES, Dialect, is_blank, is_comment, split
from verify.data.reading.source import printable
from verify.data.reading.times import match_time

_MOST_LINES_IN_A_CELL = 20
_MOST_HEADER_ROWS = 3  # groups, names, units
_BROKEN_NUMBER = re.compile(r"[.,]\d|^\*+$")  # Fortran fills a field that is too narrow with *
_RULE = re.compile(r"(?=.*[-=_*]{2})[-=_+:|#*\s,;]*|\s*```\w*\s*|sep=.")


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
            and not any(is_row(line, dialect) for line in lines[first + 1 : last + 1])
        ):
            lines[first : last + 1] = [" ".join(lines[first : last + 1])] + ["#"] * (last - first)


def find_data(lines: list[str], dialect: Dialect) -> range:
    """The indices of the lines from the first data row to the last.

    Whatever lies between them must be data: a damaged row is reported, never stepped over.
    """
    first = next((index for index, line in enumerate(lines) if is_row(line, dialect)), None)
    if first is None:
        raise ValueError("its only numbers lie inside quoted text; close the open quote")
    last = next(
        index
        for index in reversed(range(len(lines)))
        if is_row(lines[index], dialect) or is_damaged_row(lines[index], dialect)
    )
    return range(_include_damaged_rows(lines, first, dialect), last + 1)


def _include_damaged_rows(lines: list[str], first: int, dialect: Dialect) -> int:
    """Move the start up over rows such as "about 0, 1.25", which must not pass for a header."""
    above = [index for index in range(first) if not is_blank(lines[index])]
    damaged = []
    while above and is_damaged_row(lines[above[-1]], dialect, dates_count=True):
        damaged.append(above.pop())
    if damaged and above and _is_full_header(lines[above[-1]], dialect):
        return damaged[-1]
    # Without a header above them only mistyped rows count: "gain, 2" may be a setting, and
    # "time, 400, 410" the header itself.
    for index in damaged:
        if not _is_mistyped(lines[index], dialect):
            break
        first = index
    return first


def cells_of(line: str, dialect: Dialect) -> list[str]:
    return [] if is_comment(line) else split(line, dialect.separator)


def is_row(line: str, dialect: Dialect) -> bool:
    """Whether a line has the usual cells, with a value and no text where numbers belong."""
    cells = cells_of(line, dialect)
    if len(cells) < dialect.width or (dialect.separator == SPACES and len(cells) > dialect.width):
        return False
    kinds = {kind_of(cell) for cell, wanted in zip(cells, dialect.numeric, strict=False) if wanted}
    return Kind.VALUE in kinds and Kind.TEXT not in kinds


def is_damaged_row(line: str, dialect: Dialect, dates_count: bool = False) -> bool:
    """Whether a line is mistyped, or has the usual cells and a number, or a date, among them."""
    if not (cells := cells_of(line, dialect)):
        return False
    placed = itertools.compress(cells, dialect.numeric) if len(cells) == dialect.width else []
    has_value = any(is_number(cell) or (dates_count and match_time(cell)) for cell in placed)
    return has_value or _is_mistyped(line, dialect)


def _is_mistyped(line: str, dialect: Dialect) -> bool:
    """Whether a line is too like the data to be a title: "NaN", "O.25", or a row cut short."""
    cells = cells_of(line, dialect)
    texts = [cell for cell in cells if kind_of(cell) is Kind.TEXT]
    if match_time(line) or line.strip().isdigit():  # the date of the run, or a count of the rows
        return False
    if not texts:  # "-, -" is a row of units
        return dialect.width == 1 or any(map(str.isalnum, line))
    if dialect.width == 1 and len(cells) == 2:  # "about 0.5"
        return any(map(is_number, itertools.filterfalse(str.isdigit, cells)))
    return len(cells) == dialect.width and all(map(_BROKEN_NUMBER.search, texts))


def _is_full_header(line: str, dialect: Dialect) -> bool:
    cells = cells_of(line, dialect)
    names = cells[1:] if cells[:1] == [""] else cells  # a column of row numbers may have none
    return len(cells) == dialect.width and all(kind_of(name) is Kind.TEXT for name in names)


def header_rows(lines: list[str], first_row: int, dialect: Dialect) -> dict[int, list[str]]:
    """The cells of each header row by the index of its line, from the top down."""
    rows: dict[int, list[str]] = {}
    for index in reversed(range(first_row)):
        line = lines[index]
        # A remark above a real header is none, even if it has the right number of commas.
        is_remark = is_comment(line) and not is_comment(lines[min(rows, default=index)])
        if _RULE.fullmatch(line) or (is_blank(line) and not rows):
            continue
        if is_blank(line) or is_remark:
            break
        if cells := _header_cells(line, lines[first_row], dialect):
            rows[index] = [printable(cell).strip() for cell in cells]
        elif rows or not _may_stand_under_names(line, dialect):
            _refuse_split_numbers(lines, index, first_row, dialect)
            break
    return dict(sorted(rows.items())[-_MOST_HEADER_ROWS:])


def _may_stand_under_names(line: str, dialect: Dialect) -> bool:
    """Whether a line may lie between header and rows: a comment, or units for some columns."""
    is_short = len(split(line, dialect.separator)) < dialect.width
    return is_comment(line) or (is_short and bool(re.search(r"^[\s(\[,;]|\s\s|\t", line)))


def _header_cells(line: str, first_row: str, dialect: Dialect) -> list[str] | None:
    """One name for each column, if the line can be cut so."""
    text = line.lstrip("#%!/ ") if is_comment(line) else line
    cells = split(text, dialect.separator)
    if len(cells) == dialect.width - 1 and first_row.startswith('"1"'):
        return ["", *cells]  # R gives the column of row names no header
    # Columns that are empty in a typical row may be cut off in the data, or in the header.
    filled = len(split(first_row.rstrip(dialect.separator + " "), dialect.separator))
    if dialect.separator != SPACES and text == line and len(cells) >= filled:
        return cells
    if dialect.width == 1 and len(cells) > 1:
        return None
    attempts = [
        cells,
        split(line, dialect.separator),  # the first name may be "#"
        *(split(text, separator) for separator in SEPARATORS),
        re.split(r"\s{2,}", text.strip()),
        re.findall(r"\S+(?:\s[(\[][^)\]]{0,40}[)\]])?", text),  # "time (s) signal (V)"
        text.partition(":")[2].split(),  # "Data: y x"
    ]
    return next((row for row in attempts if len(row) == dialect.width), None)


def _refuse_split_numbers(lines: list[str], index: int, first_row: int, dialect: Dialect) -> None:
    """Under the header "t,y", the row 0,5,1,25 has decimal commas, not four columns."""
    names = split(lines[index], ",")
    if (
        dialect.separator == ","
        and index == first_row - 1
        and 2 <= len(names) < dialect.width <= 2 * len(names)
        and not any("." in line for line in lines[first_row : first_row + 100])
    ):
        raise ValueError(
            f"line {index + 1} names {len(names)} columns but the rows have {dialect.width} cells, "
            "as if commas were both separators and decimal marks; save it with semicolons, "
            f"or give --skip-lines {first_row} if that line is a title"
        )
