"""Open a source as the kind of table that its content shows, whatever its name."""

from collections.abc import Iterator
from contextlib import contextmanager

from verify.data.reading.array_table import NPY_SIGNATURE, ArrayTable, lies_in_rows, load_npy
from verify.data.reading.decoding import decode_lines
from verify.data.reading.source import Source
from verify.data.reading.table import Table
from verify.data.reading.text_table import TextTable


@contextmanager
def open_table(source: Source) -> Iterator[Table]:
    """The table in `source`. Every complaint about it gets the file's name in front."""
    try:
        yield _load(source)
    except ValueError as error:
        raise ValueError(f"{source.name}: {error}") from None


def _load(source: Source) -> Table:
    data = source.read_bytes()
    if data.startswith(NPY_SIGNATURE):
        if source != Source(source.path):
            raise ValueError("--encoding, --decimal and --skip-lines are for text; drop them")
        return load_npy(data)
    lines, notes = decode_lines(data, source.encoding)
    del data  # as large as the file, and no longer needed
    if not any(map(str.strip, lines)):
        raise ValueError("it is empty; check the export that wrote it")
    # Blanked, not removed, so that messages keep the file's own line numbers.
    lines[: source.skip_lines] = [""] * min(source.skip_lines, len(lines))
    table = TextTable(lines, source.decimal, notes)
    is_bare = all(column.numeric and not column.labels for column in table.columns)
    if is_bare and lies_in_rows(len(table.span), len(table.columns)):
        return ArrayTable(table.read(table.columns).values.T)
    return table
