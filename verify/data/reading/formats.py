"""Open a source as the kind of table that its content shows, whatever its name."""

from collections.abc import Iterator
from contextlib import contextmanager

from verify.data.reading.array_table import NPY_SIGNATURE, load_npy
from verify.data.reading.decoding import decode_lines
from verify.data.reading.sections import choose_table
from verify.data.reading.source import Source
from verify.data.reading.table import Table, lies_in_rows
from verify.data.reading.text_table import TextTable
from verify.data.reading.workbook import WORKBOOK_SIGNATURES, sheet_lines


@contextmanager
def open_table(source: Source) -> Iterator[Table]:
    """The table in `source`. Every complaint about it gets the file's name in front."""
    try:
        yield _load(source)
    except ValueError as error:
        raise ValueError(f"{source.name}: {error}") from None


def _load(source: Source) -> Table:
    data = source.read_bytes()
    is_workbook = data.startswith(WORKBOOK_SIGNATURES)
    if source.sheet is not None and not is_workbook:
        raise ValueError("--sheet is for workbooks; drop it")
    if data.startswith(NPY_SIGNATURE):
        if source != Source(source.path, transpose=source.transpose):
            raise ValueError(
                "--encoding, --decimal, --skip-lines and --table are for text; drop them"
            )
        return load_npy(data, source.transpose)
    if is_workbook:
        if source.encoding:
            raise ValueError("--encoding is for text; drop it")
        lines, notes, doubts = sheet_lines(source, data)
    else:
        (lines, notes), doubts = decode_lines(data, source.encoding), []
    del data  # as large as the file, and no longer needed
    if not any(map(str.strip, lines)):
        raise ValueError("it is empty; check the export that wrote it")
    # Blanked, not removed, so that messages keep the file's own line numbers.
    lines[: source.skip_lines] = [""] * min(source.skip_lines, len(lines))
    whole = TextTable(lines, source.decimal, "row" if is_workbook else "line")
    table = choose_table(lines, whole, source.table)
    table.notes[:0], table.doubts[:0] = notes, doubts
    is_bare = all(column.numeric and not column.labels for column in table.columns)
    if source.transpose or (is_bare and lies_in_rows(len(table.span), len(table.columns))):
        return table.transposed()
    return table
