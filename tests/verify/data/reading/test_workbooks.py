"""Workbooks give the numbers of the chosen sheet, within the limits.

runs.xlsx, .xls and .ods were written by XlsxWriter, xlwt and odfpy. Each has the sheets Cover,
"Run 1" (a title, a header in row 3, then T and Y), and Log (timestamps, clock times and Y).
"""

import io
import sys
import zipfile
from pathlib import Path

import pytest

from verify.data.reading import source as limits
from verify.data.reading import workbook

HERE = Path(__file__).parent
T = [0.0, 0.5, 1.0, 1.5, 2.0, 2.5, 3.0]
Y = [2.125, 1.75, 1.5, 1.25, 1.125, 1e-7, -0.5]


@pytest.fixture(params=["xlsx", "xls", "ods"])
def book(request):
    return (HERE / f"runs.{request.param}").read_bytes()


def test_the_first_sheet_with_data_is_read_and_the_others_named(read, book):
    samples = read(book)
    assert (samples.t.tolist(), samples.y.tolist()) == (T, Y)
    assert (samples.columns["y"].name, samples.place_word, samples.places[0]) == (
        'Well #1, "a"',
        "row",
        4,
    )
    assert samples.doubts == [
        "only the first of the sheets 'Run 1', 'Log' was read; --sheet picks one"
    ]
    assert read(book, decimal=",").y.tolist() == Y


@pytest.mark.parametrize(("sheet", "time"), [("log", "Stamp"), ("3", "Elapsed")])
def test_a_sheet_with_dates_and_elapsed_times_past_a_day(read, book, sheet, time):
    samples = read(book, time, sheet=sheet)
    assert (samples.t.tolist(), samples.y.tolist()) == ([21_600 * row for row in range(7)], Y)
    assert samples.doubts == []


def test_refusals(read, book):
    with pytest.raises(ValueError, match="name or number of 'Cover', 'Run 1', 'Log'"):
        read(book, sheet="4")
    with pytest.raises(ValueError, match=r"cannot be read as an \.xlsx"):
        read(book[: len(book) // 2])
    with pytest.raises(ValueError, match="--sheet is for workbooks"):
        read("1,2\n3,4\n", sheet="1")


def with_stray_cell(kind, row, column):
    """The workbook with an x in its second sheet; for .ods, that far beyond the sheet's end."""
    if kind == "xlsx":
        part, end = "xl/worksheets/sheet2.xml", "</sheetData>"
        place = "".join(chr(64 + digit) for digit in divmod(column, 26) if digit) + str(row)
        cell = f'<row r="{row}"><c r="{place}" t="str"><v>x</v></c></row>'
    else:
        part, end = "content.xml", '</table:table><table:table table:name="Log"'
        cell = (
            f'<table:table-row table:number-rows-repeated="{row}"><table:table-cell/>'
            "</table:table-row><table:table-row>"
            f'<table:table-cell table:number-columns-repeated="{column}"/>'
            '<table:table-cell office:value-type="string"><text:p>x</text:p></table:table-cell>'
            "</table:table-row>"
        )
    packed = io.BytesIO()
    with zipfile.ZipFile(HERE / f"runs.{kind}") as old, zipfile.ZipFile(packed, "w") as new:
        for name in old.namelist():
            content = old.read(name)
            if name == part:
                assert end.encode() in content
                content = content.replace(end.encode(), (cell + end).encode())
            new.writestr(name, content)
    return packed.getvalue()


@pytest.mark.parametrize("kind", ["xlsx", "ods"])
def test_a_stray_cell_near_the_table_is_passed_over(read, kind):
    assert read(with_stray_cell(kind, 20_000, 5)).y.tolist() == Y


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere this takes 3 GB")
@pytest.mark.parametrize(("kind", "column"), [("xlsx", 90), ("xlsx", 500), ("ods", 90)])
def test_a_far_stray_cell_is_refused_before_it_is_loaded(read, kind, column):
    with pytest.raises(ValueError, match=r"too many empty cells to be loaded.*Ctrl\+End"):
        read(with_stray_cell(kind, 1_000_000, column))


@pytest.mark.parametrize(("module", "limit"), [(limits, "MAX_ROWS"), (workbook, "MAX_CELLS")])
def test_limits_on_a_sheet(read, book, monkeypatch, module, limit):
    monkeypatch.setattr(workbook, "confined", lambda _, function, *given: function(*given))
    monkeypatch.setattr(module, limit, 8)
    with pytest.raises(ValueError, match="limit of 8"):
        read(book)


def test_the_size_is_counted_after_unpacking(read, monkeypatch):
    packed = io.BytesIO((HERE / "runs.xlsx").read_bytes())
    with zipfile.ZipFile(packed, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/filling.xml", " " * 2_000_000)
    monkeypatch.setattr(limits, "MAX_BYTES", 1_000_000)
    with pytest.raises(ValueError, match="once unpacked, it is larger than the limit of 1 MB"):
        read(packed.getvalue())
