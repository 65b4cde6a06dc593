"""From columns of cells to numbers, under one decimal mark for the whole file."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from verify.data.reading.cells import complaint, parse_number

Locate = Callable[[int, int], str]  # (column, row) → the place in words
_CHUNK = 2000


def decimal_mark(columns: Sequence[list[str]], locate: Locate) -> str:
    """The mark that the cells show: 0,5 or 1.234,5 is a comma, 0.5 or 1,234.5 a point."""
    first_comma = next(_cells_with(",", columns), None)
    if first_comma is None:
        return "."
    comma, point = (_evidence_for(mark, columns) for mark in ",.")

    def quote(place: tuple[int, int]) -> str:
        return f"{locate(*place)}: {columns[place[0]][place[1]].strip()!r}"

    if comma and point:
        raise ValueError(
            f"{quote(comma)} has a decimal comma, but {quote(point)} a point; use one of the two"
        )
    if comma or point:
        return "," if comma else "."
    if parse_number(columns[first_comma[0]][first_comma[1]], ",") is None:
        return "."  # no number either way, which the conversion reports
    raise ValueError(
        f"{quote(first_comma)} may have a decimal comma or a thousands comma; "
        "give --decimal comma or --decimal point"
    )


def to_numbers(columns: Sequence[list[str]], mark: str, locate: Locate) -> NDArray[np.float64]:
    """One array row for each column, with NaN for a missing cell."""
    values = np.empty((len(columns), len(columns[0])))
    for which, cells in enumerate(columns):
        for start in range(0, len(cells), _CHUNK):
            chunk = cells[start : start + _CHUNK]
            numbers = _plain_numbers(chunk, mark) or [parse_number(cell, mark) for cell in chunk]
            if None in numbers:
                row = start + numbers.index(None)
                raise ValueError(f"{locate(which, row)}: {complaint(cells[row])}")
            values[which, start : start + _CHUNK] = numbers
    return values


def _plain_numbers(cells: list[str], mark: str) -> list[float | None] | None:
    """The common spellings at the speed of `float`; None if some cell needs a closer look."""
    text = "\n".join(cells).lower()
    if "_" in text or (mark == "," and "." in text):  # `float` would take both
        return None
    text = text.replace(mark, ".").replace("d", "e").replace("−", "-")
    try:
        numbers = np.array([float(cell or "nan") for cell in text.split("\n")])
    except ValueError:
        return None
    return None if np.isinf(numbers).any() else list(numbers.tolist())


def _cells_with(mark: str, columns: Sequence[list[str]]) -> Iterator[tuple[int, int]]:
    for which, cells in enumerate(columns):
        yield from ((which, row) for row, cell in enumerate(cells) if mark in cell)


def _evidence_for(mark: str, columns: Sequence[list[str]]) -> tuple[int, int] | None:
    """The first cell that is a number with this decimal mark and not with the other."""
    other = "," if mark == "." else "."
    for which, row in _cells_with(mark, columns):
        cell = columns[which][row]
        if parse_number(cell, other) is None and parse_number(cell, mark) is not None:
            return which, row
    return None
