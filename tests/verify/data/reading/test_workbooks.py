"""Workbooks give the numbers of the chosen sheet, within the limits.

runs.xlsx, .xls and .ods were written by XlsxWriter, xlwt and odfpy. Each has the sheets Cover,
"Run 1" (a title, a header in row 3, then T and Y), and Log (timestamps, clock times and Y).
"""

import io
import sys
import zipfile
from pathlib import Path

import pytest

from benchmarks.judge.files import xlsx
from verify.data.reading import source as limits
from verify.data.reading import workbook

DATE, CLOCK = "m/d/yy", "h:mm:ss"
HERE = Path(__file__).parent
T = [0.0, 0.5, 1.0, 1.5, 2.0, 2.5, 3.0]
Y = [2.125, 1.75, 1.5, 1.25, 1.125, 1e-7, -0.5]


@pytest.fixture(params=["xlsx", "xls", "ods"])
def book(request, unconfined):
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


def test_a_sheet_that_is_not_there_is_refused_with_the_list(read, book):
    with pytest.raises(ValueError, match="give one of 'Cover', 'Run 1', 'Log'"):
        read(book, sheet="4")


@pytest.mark.parametrize("kind", ["xlsx", "xls"])
def test_half_a_workbook_is_refused(read, kind):
    with pytest.raises(ValueError, match=r"cannot be read as an \.xlsx"):
        read((HERE / f"runs.{kind}").read_bytes()[:2000])


def test_an_encrypted_workbook_is_said_to_have_a_password(read):
    container = b"\xd0\xcf\x11\xe0" + bytes(508) + "EncryptedPackage".encode("utf-16-le")
    with pytest.raises(ValueError, match="has a password; save it without one"):
        read(container)


def timed(days, style):
    return {"Data": [["time", "y"], *([(day, style), y] for day, y in zip(days, Y, strict=True))]}


RUN = [["t", "y"], *zip(T, Y, strict=True)]


@pytest.mark.parametrize("since_1904", [False, True])
def test_clock_times_run_on_past_a_day_in_either_calendar(read, unconfined, since_1904):
    samples = read(xlsx(timed(T, CLOCK), since_1904))
    assert (samples.t.tolist(), samples.doubts) == ([86_400 * day for day in T], [])


@pytest.mark.parametrize(
    "form", ["d h:mm", "[$-409]d h:mm;@", "dd:hh:mm:ss", r"d\ &quot;days&quot;\ hh:mm"]
)
@pytest.mark.parametrize("first", [0, 57])
def test_elapsed_days_run_evenly_through_the_leap_day_that_excel_invents(
    read, unconfined, form, first
):
    days = [first, 58.5, 59, 60, 60.5, 61, 400]
    assert read(xlsx(timed(days, form))).t.tolist() == [86_400 * (day - first) for day in days]


def test_elapsed_times_may_be_negative(read, unconfined):
    samples = read(xlsx(timed([day - 1.75 for day in T], "[h]:mm:ss"), since_1904=True))
    assert (samples.t.tolist(), samples.doubts) == ([86_400 * day for day in T], [])


def test_a_sheet_of_settings_holds_data_only_if_one_column_is_enough(read, unconfined):
    book = xlsx({"Cover": [[f"setting {n}", 1.5**n] for n in range(14)], "Run": RUN})
    assert (read(book).y.tolist(), read(book).doubts) == (Y, [])
    assert "sheets 'Cover', 'Run' was read" in read(book, step=1).doubts[0]


def test_dates_from_1900_are_dates(read, unconfined):
    samples = read(xlsx(timed([1, 11, 21, 31, 41, 51, 62], DATE)))
    assert (samples.origin, samples.t[-1]) == ("1900-01-01", 60 * 86_400)
    assert "show them as [h]:mm" in samples.doubts[0]
    for days in ([1, 11, 21, 31, 41, 51, 56], [61, 62, 63, 64, 65, 66, 99]):
        assert read(xlsx(timed(days, DATE))).doubts == []


@pytest.mark.parametrize(
    ("step", "is_rounded"), [(3e-4, True), (0.0104, True), (0.01, False), (9.0004, False)]
)
def test_times_that_rounding_to_milliseconds_spoils_bring_a_warning(
    read, unconfined, step, is_rounded
):
    book = xlsx(timed([step * row / 86_400 for row in range(7)], CLOCK))
    assert ("rounded to milliseconds" in "".join(read(book).doubts)) == is_rounded
    assert read(book, step=step).t[-1] == 6 * step


def test_short_uneven_steps_that_are_numbers_are_not_taken_for_rounding(read, unconfined):
    assert read(xlsx({"Run": [[t**2 / 1000, y] for t, y in RUN[1:]]})).doubts == []


def test_cells_may_hold_quotes_and_comment_marks(read, unconfined):
    samples = read(xlsx({"Run": [["run #2", "no #1", *row, '"a'] for row in RUN]}))
    assert (samples.t.tolist(), samples.y.tolist()) == (T, Y)


def test_a_refusal_reaches_the_user_from_the_process_that_loads_the_workbook(read):
    with pytest.raises(ValueError, match="--sheet 'Log' is not there"):
        read(xlsx({"Run": RUN}), sheet="Log")


def test_a_refusal_of_the_first_sheet_lists_the_others(read, unconfined):
    book = xlsx(
        {"Contents": [["Part", "Pages"], *([n, f"{n}, {n + 9}"] for n in range(12))], "Run": RUN}
    )
    with pytest.raises(ValueError, match="sheets 'Contents', 'Run' was read; --sheet picks one"):
        read(book)
    assert read(book, sheet="Run").y.tolist() == Y


def test_hidden_sheets_are_passed_over_and_numbers_may_be_stored_as_text(read, unconfined):
    as_text = [list(map(str, row)) for row in RUN]
    samples = read(xlsx({"hidden": RUN[:-1], "Notes": [["gain", 2]], "Run": as_text}))
    assert (samples.y.tolist(), samples.doubts) == (Y, [])
    assert read(xlsx({"hidden": RUN})).y.tolist() == Y


def test_the_cells_of_a_sheet_are_not_cut_again(read, unconfined):
    rows = [[f"at {t} s", y] for t, y in RUN[1:]]
    assert read(xlsx({"Run": rows}), step=1).y.tolist() == Y


def test_a_title_is_no_header_and_a_lone_number_is_a_row(read, unconfined):
    samples = read(xlsx({"Empty": [], "Run": [["Signal"], *RUN[1:], [4]]}))
    assert (samples.y.tolist(), samples.left_out) == (Y, 1)


def test_a_real_date_among_clock_times_is_refused(read, unconfined):
    with pytest.raises(ValueError, match="give every time a date, or none"):
        read(xlsx(timed([0, 0.25, 0.5, 0.75, 45_000.25, 45_000.5, 45_000.75], CLOCK)))


def test_lines_of_a_csv_file_pasted_into_one_column(read, unconfined):
    assert read(xlsx({"Run": [[f"{t};{y}"] for t, y in RUN]})).y.tolist() == Y


def test_a_stray_cell_on_another_sheet_is_got_round_by_naming_the_sheet(read):
    book = with_stray_cell("xlsx", 1_000_000, 500)
    with pytest.raises(ValueError, match="give --sheet, of 'Cover', 'Run 1', 'Log'"):
        read(book)
    assert read(book, sheet="Log").y.tolist() == Y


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
def test_a_stray_cell_near_the_table_is_passed_over(read, unconfined, kind):
    assert read(with_stray_cell(kind, 20_000, 5)).y.tolist() == Y


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere this takes 3 GB")
@pytest.mark.parametrize("kind", ["xlsx", "ods"])
def test_a_far_stray_cell_is_refused_before_it_is_loaded(read, kind):
    with pytest.raises(ValueError, match=r"too many cells to be loaded.*Ctrl\+End"):
        read(with_stray_cell(kind, 1_000_000, 90))


@pytest.mark.parametrize(("module", "limit"), [(limits, "MAX_ROWS"), (workbook, "MAX_CELLS")])
def test_limits_on_a_sheet(read, book, monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 8)
    with pytest.raises(ValueError, match=r"limit of 8|too many cells"):
        read(book)


def test_the_size_is_counted_after_unpacking(read, monkeypatch):
    packed = io.BytesIO((HERE / "runs.xlsx").read_bytes())
    with zipfile.ZipFile(packed, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/filling.xml", " " * 2_000_000)
    monkeypatch.setattr(limits, "MAX_BYTES", 1_000_000)
    with pytest.raises(ValueError, match="once unpacked, it is over the limit of 1 MB"):
        read(packed.getvalue())
