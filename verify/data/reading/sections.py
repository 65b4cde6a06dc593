"""Several tables in one file: where each lies, and which to read."""

import itertools
import re
from contextlib import suppress

import numpy as np

from verify.data.reading.cells import Kind, kind_of
from verify.data.reading.dialect import SPACES, Dialect, is_blank
from verify.data.reading.layout import cells_of, is_damaged_row
from verify.data.reading.survey import profile_columns
from verify.data.reading.table import FEWEST_ROWS, abridged
from verify.data.reading.text_table import TextTable

MAX_TABLES = 1000


def choose_table(lines: list[str], whole: TextTable, choice: int | None) -> TextTable:
    """Table number `choice`, or else the only one. `whole` is all of `lines` read as one table."""
    gaps = _gaps(lines, whole.dialect)
    headings = [index for index in gaps if _is_heading(lines[index], whole.dialect)]
    parts = _parts(lines, whole, gaps, headings)
    if choice is None:
        table = _joined(lines, whole, headings, parts) or _only_table(whole, parts)
        table.is_one_of_several = len(parts) > 1
        return table
    if len(parts) < 2:
        parts = _parts(lines, whole, gaps, [index for index in gaps if is_blank(lines[index])])
    if len(parts) < 2:
        return whole  # `choice` then counts the runs of its time
    if choice > len(parts):
        raise ValueError(f"--table {choice} is not there: {_inventory(whole, parts)}")
    part = list(parts)[choice - 1]
    # Blanked, not removed, so that messages keep the file's own line numbers.
    table = whole.like([""] * part.start + lines[part.start : part.stop])
    table.is_one_of_several = True
    return table


def _joined(
    lines: list[str], whole: TextTable, headings: list[int], parts: dict[range, str]
) -> TextTable | None:
    """The table without the headings among its rows, if some column runs on through them all."""
    inner = {i for i in headings if i in whole.span and not is_damaged_row(lines[i], whole.dialect)}
    if not inner:
        return None
    table = whole.like(["" if index in inner else line for index, line in enumerate(lines)])
    if not _runs_on(table):
        return None
    remark = f"the text at {table.place_word} {min(inner) + 1} was skipped, as the rows run on"
    if len(set(filter(None, parts.values()))) > 1:
        table.doubts.append(f"{remark}, but {_inventory(whole, parts)}")
    else:
        table.notes.append(remark)
    return table


def _runs_on(table: TextTable) -> bool:
    with suppress(ValueError):  # rows of several widths
        profiles = profile_columns(table, np.arange(table.places.size))
        return any(p.is_dated or (p.rises and (p.steps >= 0).all()) for p in profiles)
    return False


def _only_table(whole: TextTable, parts: dict[range, str]) -> TextTable:
    if sum(_overlap(part, whole.span) for part in parts) > 1:
        raise ValueError(f"{_inventory(whole, parts)}, or start the text between them with #")
    if len(parts) > 1:
        whole.doubts.append(f"it was read from {whole.place(0)}, but {_inventory(whole, parts)}")
    return whole


def _inventory(whole: TextTable, parts: dict[range, str]) -> str:
    found = [
        f"{number} from {whole.place_word} {part.start + 1}" + (f" ({names!r})" if names else "")
        for number, (part, names) in enumerate(parts.items(), 1)
    ]
    return f"it holds {len(parts)} tables: {abridged(found)}; pick one with --table N"


def _parts(
    lines: list[str], whole: TextTable, gaps: dict[int, int], marks: list[int]
) -> dict[range, str]:
    """The lines and the column names of each table, if the file is cut at the lines `marks`.

    Marks with no row between them make one cut.
    """
    cuts = sorted({gaps[index]: index for index in reversed(marks)}.values())
    ends = itertools.pairwise([0, *cuts, len(lines)])
    long = [range(start, stop) for start, stop in ends if stop - start >= FEWEST_ROWS]
    if len(long) > MAX_TABLES:
        raise ValueError(f"it holds more tables than the limit of {MAX_TABLES:,}; split it")
    parts = {}
    for part in long if len(long) > 1 else []:
        with suppress(ValueError):  # prose
            table = whole.like(lines[part.start : part.stop])
            names = [column.name for column in table.columns if column.numeric]
            if table.places.size >= FEWEST_ROWS and (_overlap(part, whole.span) or any(names[1:])):
                parts[part] = ", ".join(filter(None, names))[:40]
    return parts


def _gaps(lines: list[str], dialect: Dialect) -> dict[int, int]:
    """For each line that does not look like a row, the number of rows above it."""
    separator = re.escape(dialect.separator)
    cell = r"\S+\s+" if dialect.separator == SPACES else rf"[^{separator}]*{separator}"
    before = dialect.numeric.index(True)
    opens_as_row = re.compile(rf" *(?![#%!/]|\d+\) )(?:{cell}){{{before}}} *\"?[-+.]?\d").match
    others = [index for index, line in enumerate(lines) if not opens_as_row(line)]
    return {index: index - count for count, index in enumerate(others)}


def _is_heading(line: str, dialect: Dialect) -> bool:
    """Whether a line has words where numbers belong, like "Run 2 of 3", and not those of a row."""
    kinds = [kind_of(cell) for cell in cells_of(line, dialect)]
    fits = dialect.separator != SPACES or len(kinds) == dialect.width
    is_row = fits and kinds.count(Kind.VALUE) >= 2
    return not is_row and Kind.TEXT in (kinds[dialect.numeric.index(True) :] or kinds)


def _overlap(one: range, other: range) -> bool:
    return max(one.start, other.start) < min(one.stop, other.stop)
