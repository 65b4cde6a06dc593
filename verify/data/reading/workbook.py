"""From a sheet of an .xlsx, .xls or .ods workbook to lines of cells set off by tabs."""

import datetime
import io
import re
import zipfile
from contextlib import suppress

import python_calamine as calamine

from verify.data.reading.cells import Kind, kind_of
from verify.data.reading.confined import confined
from verify.data.reading.dialect import join
from verify.data.reading.source import Source, check_row_count, check_size
from verify.data.reading.table import abridged, fold

ZIP_SIGNATURE = b"PK\x03\x04"
WORKBOOK_SIGNATURES = (ZIP_SIGNATURE, b"\xd0\xcf\x11\xe0")
MAX_CELLS = 20_000_000
_SPARE_MEMORY = 300_000_000  # the library takes 32 bytes for an empty cell, and may copy it
_MEMORY_PER_BYTE = 16  # .xls packs a number into 6 bytes
_FEWEST_NUMBERS = 10  # five samples; a sheet with fewer is taken for a cover
_PROBED_ROWS = 1000
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")  # the stream that then holds an .xlsx
# A number format of days and hours, such as d "days" h:mm, shows no date.
_DAYS_AND_HOURS = re.compile(
    rb'(?i)(?<=formatCode=")(\[\$[^]]*\])?dd?(\\.|&quot;[^&]*&quot;|[ .:,])+h[^"]*'
)
_EPOCHS = {"1900-01": datetime.datetime(1899, 12, 31), "1904-01": datetime.datetime(1904, 1, 1)}


def sheet_lines(
    source: Source, data: bytes, width: int, doubts: list[str]
) -> tuple[list[str], list[str]]:
    """The rows of the chosen sheet, or of the first with data, and a note. Adds to `doubts`."""
    if _ENCRYPTED in data:
        raise ValueError("the workbook has a password; save it without one")
    try:
        size = _unpacked_size(data)
        check_size(size, "once unpacked, it")
        # The library fills the whole rectangle up to the last cell before it tells its size.
        lines, names = confined(_SPARE_MEMORY + _MEMORY_PER_BYTE * size, _read, source, data, width)
    except MemoryError:
        remedy = "delete what lies far from the table (Ctrl+End goes there), or save it as CSV"
        with suppress(MemoryError, ChildProcessError):  # only .xlsx loads one sheet at a time
            names = confined(_SPARE_MEMORY, _sheet_names, data)
            remedy += f"; if that sheet is not needed, give --sheet, of {_listing(names)}"
        raise ValueError(f"a sheet spans too many cells to be loaded; {remedy}") from None
    except (ChildProcessError, zipfile.BadZipFile, NotImplementedError) as error:
        raise ValueError(
            f"it cannot be read as an .xlsx, .xls or .ods workbook ({str(error)[:100]!r}); "
            "save the table as CSV, or without a password if it has one"
        ) from None
    if len(names) > 1:
        doubts.append(f"only the first of the sheets {_listing(names)} was read; --sheet picks one")
    return lines, [f"sheet {names[0]!r} was read"]


def _unpacked_size(data: bytes) -> int:
    if not data.startswith(ZIP_SIGNATURE):
        return len(data)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return sum(part.file_size for part in archive.infolist())


def _read(source: Source, data: bytes, width: int) -> tuple[list[str], list[str]]:
    """The lines of a sheet, and the names of all that could be meant, its own first."""
    book = calamine.load_workbook(io.BytesIO(_with_durations(data)))
    names = _filled_sheets(book, width) if source.sheet is None else [_find(book, source.sheet)]
    return _lines(_sheet(book, names[0]), source.decimal or "."), names


def _with_durations(data: bytes) -> bytes:
    """The .xlsx with `d h:mm` changed to `[h]:mm`, which the library reads as a duration.

    As dates, day 59 and day 60 would be the same, for Excel counts a 29 February 1900.
    """
    with suppress(KeyError, zipfile.BadZipFile), zipfile.ZipFile(io.BytesIO(data)) as archive:
        styles, count = _DAYS_AND_HOURS.subn(b"[h]:mm", archive.read("xl/styles.xml"))
        if count:
            with zipfile.ZipFile(packed := io.BytesIO(), "w") as copy:
                for name in archive.namelist():
                    copy.writestr(name, styles if name == "xl/styles.xml" else archive.read(name))
            return packed.getvalue()
    return data


def _sheet_names(data: bytes) -> list[str]:
    return calamine.load_workbook(io.BytesIO(data)).sheet_names


def _filled_sheets(book: calamine.CalamineWorkbook, width: int) -> list[str]:
    """The visible sheets with data: enough numbers, in rows that have `width` of them or more."""
    shown = calamine.SheetTypeEnum.WorkSheet, calamine.SheetVisibleEnum.Visible
    names = [sheet.name for sheet in book.sheets_metadata if (sheet.typ, sheet.visible) == shown]
    scores = {}
    for name in names:
        rows = _sheet(book, name).to_python(nrows=_PROBED_ROWS)
        counts = [sum(not isinstance(c, str) or kind_of(c) is Kind.VALUE for c in r) for r in rows]
        in_rows = sum(count for count in counts if count >= width)
        scores[name] = min(in_rows, _FEWEST_NUMBERS), min(sum(counts), _FEWEST_NUMBERS)
    return [name for name in names if scores[name] == max(scores.values())] or book.sheet_names


def _find(book: calamine.CalamineWorkbook, choice: str) -> str:
    names = book.sheet_names
    known = {str(n): name for n, name in enumerate(names, 1)} | {fold(name): name for name in names}
    if fold(choice) not in known:
        raise ValueError(f"--sheet {choice!r} is not there; give one of {_listing(names)}")
    return known[fold(choice)]


def _listing(names: list[str]) -> str:
    return abridged([repr(name) for name in names])


def _sheet(book: calamine.CalamineWorkbook, name: str) -> calamine.CalamineSheet:
    sheet = book.get_sheet_by_name(name)
    rows, columns = (last + 1 for last in sheet.end or (0, 0))
    check_row_count(rows)
    if rows * columns > MAX_CELLS:
        raise MemoryError
    return sheet


def _lines(sheet: calamine.CalamineSheet, mark: str) -> list[str]:
    """One line for each row from the first, so that messages give the sheet's own numbers."""
    lines, size = [], 0
    rows = sheet.to_python(skip_empty_area=False)
    clocks = {i for row in rows for i, cell in enumerate(row) if isinstance(cell, datetime.time)}
    for row in rows:
        # A title with its empty cells would pass for a header.
        cells = row[:1] if isinstance(row[0], str) and row[1:].count("") == len(row) - 1 else row
        lines.append(join(_as_text(cell, mark, i in clocks) for i, cell in enumerate(cells)))
        size += len(lines[-1])  # one stored text may fill many cells
        check_size(size, "once unpacked, it")
    return lines


def _as_text(cell: object, mark: str, is_among_clocks: bool) -> str:
    if isinstance(cell, float):
        return repr(cell).removesuffix(".0").replace(".", mark)
    # An elapsed time of over a day comes as a date just after the start of Excel's calendar.
    if is_among_clocks and str(cell)[:7] in _EPOCHS:
        cell = datetime.datetime.fromisoformat(str(cell)) - _EPOCHS[str(cell)[:7]]
    return str(cell)
