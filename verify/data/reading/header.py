"""The names of the columns, from the lines just above the data."""

import re

from verify.data.reading.dialect import SEPARATORS, SPACES, Dialect, is_blank, is_comment, split
from verify.data.reading.source import printable

_MOST_HEADER_ROWS = 3  # groups, names, units
_RULE = re.compile(r"(?=.*[-=_*]{2})[-=_+:|#*\s,;]*|\s*```\w*\s*|sep=.")


def header_rows(lines: list[str], first_row: int, dialect: Dialect) -> dict[int, list[str]]:
    """The cells of each header row by the index of its line, from the top down."""
    rows: dict[int, list[str]] = {}
    for index in reversed(range(first_row)):
        line = lines[index]
        if is_blank(line) or _RULE.fullmatch(line):
            if rows and is_blank(line):
                break
            continue
        if is_comment(line) and not all(is_comment(lines[below]) for below in rows):
            break  # a remark above a real header, even if it has the right number of commas
        cells = _header_cells(line, lines[first_row], dialect)
        if cells:
            rows[index] = [printable(cell).strip() for cell in cells]
        elif rows or not is_comment(line):
            _refuse_split_numbers(lines, index, first_row, dialect)
            break
        if len(rows) == _MOST_HEADER_ROWS:
            break
    return dict(reversed(rows.items()))


def _header_cells(line: str, first_row: str, dialect: Dialect) -> list[str] | None:
    """One name for each column, if the line can be cut so."""
    text = line.lstrip("#%!/ ") if is_comment(line) else line
    cells = split(text, dialect.separator)
    if len(cells) == dialect.width - 1 and first_row.startswith('"1"'):
        return ["", *cells]  # R gives the column of row names no header
    if dialect.separator != SPACES and not is_comment(line):
        # Columns that are empty in a typical row may be cut off in the data, or in the header.
        filled = len(split(first_row.rstrip(dialect.separator + " "), dialect.separator))
        if len(cells) >= filled:
            return cells
    attempts = [
        cells,
        split(line, dialect.separator),  # the first name may be "#"
        *(split(text, separator) for separator in SEPARATORS),
        re.split(r"\s{2,}", text.strip()),
        re.findall(r"\S+(?:\s[(\[][^)\]]{0,40}[)\]])?", text),  # "time (s) signal (V)"
        text.partition(":")[2].split(),  # "Data: y x"
    ]
    fitting = [cells for cells in attempts if len(cells) == dialect.width and "#" not in cells[1:]]
    if dialect.width == 1:
        return cells if len(cells) == 1 else None
    return fitting[0] if fitting else None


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
            "as if commas were both separators and decimal marks; save it with semicolons"
        )
