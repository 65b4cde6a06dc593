"""From a sheet of an .xlsx, .xls or .ods workbook to lines of cells set off by tabs."""

import datetime
import io
import zipfile
from collections.abc import Iterable
from typing import TYPE_CHECKING

from verify.data.reading import source as limits
from verify.data.reading.cells import is_number
from verify.data.reading.confined import confined
from verify.data.reading.dialect import join
from verify.data.reading.table import abridged

if TYPE_CHECKING:
    from python_calamine import CalamineSheet, CalamineWorkbook

ZIP_SIGNATURE = b"PK\x03\x04"
WORKBOOK_SIGNATURES = (ZIP_SIGNATURE, b"\xd0\xcf\x11\xe0")
MAX_CELLS = 20_000_000
_SPARE_MEMORY = 300_000_000  # the library takes 32 bytes for an empty cell, and may copy it
_MEMORY_PER_BYTE = 16  # .xls packs a number into 6 bytes
_TRIM = "delete what lies far from the table (Ctrl+End goes there), or save the table as CSV"
_FEWEST_NUMBERS = 10  # five samples; fewer are a cover sheet's
_PROBED_ROWS = 1000
_EXCEL_ZERO = datetime.datetime(1899, 12, 31)


def sheet_lines(source: limits.Source, data: bytes) -> tuple[list[str], list[str], list[str]]:
    """The rows of the chosen sheet, or of the first with data; then notes and doubts."""
    try:
        size = _unpacked_size(data)
        limits.check_size(size, "once unpacked, it")
        # The library fills the whole rectangle up to the last cell before it tells its size.
        lines, names = confined(_SPARE_MEMORY + _MEMORY_PER_BYTE * size, _read, source, data)
    except MemoryError:
        raise ValueError(f"a sheet spans too many empty cells to be loaded; {_TRIM}") from None
    except (ChildProcessError, zipfile.BadZipFile, NotImplementedError) as error:
        raise _unreadable(error) from None
    doubt = f"only the first of the sheets {_listing(names)} was read; --sheet picks one"
    return lines, [f"sheet {names[0]!r} was read"], [doubt] * (len(names) > 1)


def _unpacked_size(data: bytes) -> int:
    if not data.startswith(ZIP_SIGNATURE):
        return len(data)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return sum(part.file_size for part in archive.infolist())


def _read(source: limits.Source, data: bytes) -> tuple[list[str], list[str]]:
    """The lines of a sheet, and the names of all that could be meant, its own first."""
    from python_calamine import CalamineError, PasswordError, load_workbook

    try:
        book = load_workbook(io.BytesIO(data))
        names = _filled_sheets(book) if source.sheet is None else [_find(book, source.sheet)]
        return _lines(book.get_sheet_by_name(names[0]), source.decimal or "."), names
    except PasswordError:
        raise ValueError("the workbook has a password; save it without one") from None
    except CalamineError as error:
        if "Cell limit" in str(error):  # the library's own, of 100,000,000
            raise MemoryError from None
        raise _unreadable(error) from None


def _unreadable(error: Exception) -> ValueError:
    return ValueError(
        f"it cannot be read as an .xlsx, .xls or .ods workbook ({str(error)[:100]!r}); "
        "save the table as CSV or .npy"
    )


def _filled_sheets(book: "CalamineWorkbook") -> list[str]:
    from python_calamine import SheetTypeEnum, SheetVisibleEnum

    names = [
        sheet.name
        for sheet in book.sheets_metadata
        if (sheet.typ, sheet.visible) == (SheetTypeEnum.WorkSheet, SheetVisibleEnum.Visible)
    ]
    if len(names) == 1:
        return names
    counts = {name: _count_numbers(book.get_sheet_by_name(name)) for name in names}
    if not any(counts.values()):
        raise ValueError(
            f"no visible sheet has numbers; give --sheet, of {_listing(book.sheet_names)}"
        )
    enough = min(_FEWEST_NUMBERS, max(counts.values()))
    return [name for name in names if counts[name] >= enough]


def _count_numbers(sheet: "CalamineSheet") -> int:
    _check_area(sheet)
    rows = sheet.to_python(nrows=_PROBED_ROWS)
    return sum(not isinstance(cell, str) or is_number(cell) for row in rows for cell in row)


def _find(book: "CalamineWorkbook", choice: str) -> str:
    names = book.sheet_names
    numbered = {str(number): name for number, name in enumerate(names, 1)}
    found = (numbered | {name.casefold(): name for name in names}).get(choice.strip().casefold())
    if found is None:
        raise ValueError(
            f"--sheet {choice!r} is not there; give the name or number of {_listing(names)}"
        )
    return found


def _listing(names: Iterable[str]) -> str:
    return abridged([repr(name) for name in names])


def _check_area(sheet: "CalamineSheet") -> None:
    rows, columns = (last + 1 for last in sheet.end or (0, 0))
    limits.check_row_count(rows)
    if rows * columns > MAX_CELLS:
        raise ValueError(
            f"sheet {sheet.name!r} spans {rows:,} rows of {columns:,} cells, over the limit of "
            f"{MAX_CELLS:,} cells; {_TRIM}"
        )


def _lines(sheet: "CalamineSheet", mark: str) -> list[str]:
    """One line for each row from the first, so that messages give the sheet's own numbers."""
    _check_area(sheet)
    lines, size = [], 0
    for row in sheet.to_python(skip_empty_area=False):
        # A title with its empty cells would pass for a header.
        is_alone = isinstance(row[0], str) and row[1:].count("") == len(row) - 1
        lines.append(join(_as_text(cell, mark) for cell in (row[:1] if is_alone else row)))
        size += len(lines[-1])  # one stored text may fill many cells
        limits.check_size(size, "once unpacked, it")
    return lines


def _as_text(cell: object, mark: str) -> str:
    if isinstance(cell, float):
        return repr(cell).removesuffix(".0").replace(".", mark)
    # Excel shows an elapsed time of over a day as a date in January 1900.
    if isinstance(cell, datetime.date) and (cell.year, cell.month) in ((1899, 12), (1900, 1)):
        cell = datetime.datetime.fromisoformat(cell.isoformat()) - _EXCEL_ZERO
    return str(cell)
