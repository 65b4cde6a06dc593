"""Open a source as the kind of table that its content shows, whatever its name."""

from collections.abc import Iterator
from contextlib import contextmanager

from verify.data.reading.array_table import load_npy
from verify.data.reading.decoding import decode_lines
from verify.data.reading.sections import choose_table
from verify.data.reading.source import Source
from verify.data.reading.table import Table, lies_in_rows
from verify.data.reading.text_table import TextTable
from verify.data.reading.workbook import WORKBOOK_SIGNATURES, sheet_lines


@contextmanager
def open_table(source: Source, width: int) -> Iterator[Table]:
    """The table in `source`; in a workbook, on a sheet with `width` columns of numbers or more.

    An error names the file, and any choice that may have caused it.
    """
    doubts: list[str] = []
    try:
        table = _load(source, width, doubts)
        doubts += table.doubts
        table.doubts = doubts.copy()
        if table.is_transposed:
            table.notes.append("its rows were taken as columns")
        yield table
    except ValueError as error:
        raise ValueError("; ".join([f"{source.name}: {error}", *doubts])) from None


def _load(source: Source, width: int, doubts: list[str]) -> Table:
    data = source.read_bytes()
    if data.startswith(b"\x93NUMPY"):
        _refuse_options(source, "an array", "sheet", "encoding", "decimal", "skip_lines")
        return load_npy(data, source.transpose)
    if data.startswith(WORKBOOK_SIGNATURES):
        _refuse_options(source, "a workbook", "encoding")
        (lines, notes), place_word = sheet_lines(source, data, width, doubts), "row"
    else:
        _refuse_options(source, "text", "sheet")
        (lines, notes), place_word = decode_lines(data, source.encoding), "line"
    del data  # as large as the file, and no longer needed
    table = _table_in(lines, source, place_word)
    table.notes[:0] = notes
    return table


def _refuse_options(source: Source, kind: str, *names: str) -> None:
    for name in names:
        if getattr(source, name):
            raise ValueError(f"--{name.replace('_', '-')} has no meaning for {kind}; drop it")


def _table_in(lines: list[str], source: Source, place_word: str) -> TextTable:
    # Blanked, not removed, so that messages keep the file's own line numbers.
    lines[: source.skip_lines] = [""] * min(source.skip_lines, len(lines))
    table = choose_table(lines, TextTable(lines, source.decimal, place_word), source.table)
    is_bare = all(column.numeric and not column.labels for column in table.columns)
    if source.transpose or (is_bare and lies_in_rows(len(table.span), len(table.columns))):
        return table.transposed(may_lack_corner=source.transpose)
    return table
