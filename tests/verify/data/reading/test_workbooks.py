"""Workbooks give the numbers of the chosen sheet, within the limits.

runs.xlsx, .xls and .ods were written by XlsxWriter, xlwt and odfpy. Each has the sheets Cover,
"Run 1" (a title, a header in row 3, then T and Y), and Log (timestamps, clock times and Y).
"""

import io
import zipfile
from pathlib import Path

import pytest

from verify.data.reading import source as limits
from verify.data.reading import workbook

T = [0.0, 0.5, 1.0, 1.5, 2.0, 2.5, 3.0]
Y = [2.125, 1.75, 1.5, 1.25, 1.125, 1e-7, -0.5]


@pytest.fixture(params=["xlsx", "xls", "ods"])
def book(request):
    return (Path(__file__).parent / f"runs.{request.param}").read_bytes()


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


@pytest.mark.parametrize(("module", "limit"), [(limits, "MAX_ROWS"), (workbook, "MAX_CELLS")])
def test_limits_on_a_sheet(read, book, monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 8)
    with pytest.raises(ValueError, match="limit of 8"):
        read(book)


def test_the_size_is_counted_after_unpacking(read, monkeypatch):
    packed = io.BytesIO((Path(__file__).parent / "runs.xlsx").read_bytes())
    with zipfile.ZipFile(packed, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/filling.xml", " " * 2_000_000)
    monkeypatch.setattr(limits, "MAX_BYTES", 1_000_000)
    with pytest.raises(ValueError, match="once unpacked, it is larger than the limit of 1 MB"):
        read(packed.getvalue())
