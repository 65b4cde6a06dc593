"""Dates and clock times become seconds since the first sample, or the file is refused."""

from datetime import UTC, datetime, timedelta, timezone

import pytest

Y = [2.5, 1.75, 1.25, 0.5, 0.25, 0.125]
SECONDS = [0, 60, 180, 3600, 50_400, 90_000]
STAMPS = [datetime(2024, 2, 28, 23, 58) + timedelta(seconds=second) for second in SECONDS]


def table(cells, header="when,E", separator=","):
    rows = [f"{cell}{separator}{y}" for cell, y in zip(cells, Y, strict=False)]
    return "\n".join([header, *rows])


@pytest.mark.parametrize("separator", [",", "\t", ";", " "])
@pytest.mark.parametrize(
    "form",
    [
        "%Y-%m-%d %H:%M:%S",
        "%Y-%m-%dT%H:%M:%S.%fZ",
        "%Y-%m-%d %H:%M:%S +0530",
        "%Y-%m-%d %H:%M:%S CET",
        "%Y/%m/%d %H:%M",
        "%d.%m.%Y %H:%M:%S",
        "%d/%m/%y %H:%M",
        "%m/%d/%Y %I:%M:%S %p",
        "%m/%d/%y %I:%M %p",
        "%d-%b-%Y %H:%M:%S",
        "%d %B %Y %H:%M",
        "%b %d, %Y %I:%M %p",
        "%a %b %d %H:%M:%S %Y",
        "%B %d, %Y at %I:%M %p",
        "[%d/%b/%Y:%H:%M:%S +0000]",
        "%Y-%m-%d_%H-%M-%S",
        "%d.%m.%Y %H.%M.%S",
        "%Y%m%dT%H%M%S",
        "%Y%m%d%H%M%S",
    ],
)
def test_spellings_of_a_timestamp(read, form, separator):
    form = f'"{form}"' if "," in form else form
    samples = read(table([stamp.strftime(form) for stamp in STAMPS], "", separator))
    assert (samples.t.tolist(), samples.y.tolist(), samples.doubts) == (SECONDS, Y, [])
    (note,) = samples.notes[1:]  # and none about parts of the timestamp that were not used
    assert "t is in seconds since" in note


@pytest.mark.parametrize(
    ("header", "form"),
    [("Date,Time,E", "%d.%m.%Y,%H:%M:%S"), ("Time,Date,E", "%H:%M,%Y-%m-%d")],
)
def test_date_and_clock_in_two_columns(read, header, form):
    samples = read(table([stamp.strftime(form) for stamp in STAMPS], header))
    assert (samples.t.tolist(), samples.y.tolist(), samples.doubts) == (SECONDS, Y, [])


@pytest.mark.parametrize(
    ("cells", "seconds"),
    [
        ("2024-12-30|2024-12-31|2025-01-02", [0, 86_400, 259_200]),
        ("Mar 14 21|Mar 14 22", [0, 365 * 86_400]),
        ("2025-01-01 10:00Z|2025-01-01 12:00+01:00", [0, 3600]),
        ("10:00|10:00:30|10:01", [0, 30, 60]),
        ("00:00.5|00:01.0", [0, 0.5]),
        ("2024-01|2024-02|2024-03", [0, 31 * 86_400, 60 * 86_400]),
        ("2024-03-01|2024-03-01 06:00|2024-03-01 24:00", [0, 21_600, 86_400]),
        ("03/04/2025 10:00|03/04/2025 10:01|03/04/2025 10:03", [0, 60, 180]),  # either order
        ("23:59:30|23:59:59.5|00:00:10", [0, 29.5, 40]),
        ("00:00:10|23:59:50|23:59:30", [40, 20, 0]),
        ("11:59 PM|12:00 AM|12:30 AM", [0, 60, 1860]),
        ("0:00:00|1:00:00|20:00:00", [0, 3600, 72_000]),
        ("0:10:00|23:00:00|49:00:00", [0, 82_200, 175_800]),
        ("0 days 23:00:00|1 days 01:00:00|2.01:00:00", [0, 7200, 93_600]),
        ("-1 days +23:00:00|0 days 00:00:00|0 days 01:30:00", [0, 3600, 9000]),
        ("-13:00:00|-0:00:01.5|0:00:02", [0, 46_798.5, 46_802]),
        ("59:58.5|59:59.5|00:00.5", [0, 1, 2]),
        ("00:00.0|00:15.0|01:00.0", [0, 15, 60]),
        ("0 h|0 h 15 min|1 h 30 min|1 d 2 h", [0, 900, 5400, 93_600]),
        ("PT0M30S|PT1M0.5S|PT90M|P1DT1H", [0, 30.5, 5370, 89_970]),
        ("59:00|59:30|1:00:00", [0, 30, 60]),
        ("10:00:00:250|10:00:00:500|10:00:01:000", [0, 0.25, 0.75]),
        ("2025-01-01 00:00:00.000000001|2025-01-01 00:00:00.000000004", [0, 3e-9]),
    ],
)
def test_dates_clocks_and_durations_become_seconds(read, cells, seconds):
    samples = read(table(cells.split("|")))
    assert (samples.t.tolist(), samples.doubts) == (seconds, [])


def test_a_single_unit_is_read_under_the_name_of_a_time(read):
    assert read(table(["0s", "90.5s", "3 min"], "Time,E")).t.tolist() == [0, 90.5, 180]
    assert read("dose,24h,48h\n1,2.5,3\n2,1.5,2\n", None, "48h").y.tolist() == [3, 2]


@pytest.mark.parametrize(
    ("header", "day"), [("", "{}. März 2025 "), ("", "Mar {} "), ("Day\tTime\tE", "{}\t")]
)
def test_a_day_that_is_not_understood_is_not_dropped_in_silence(read, header, day):
    cells = [day.format(3 + 2 * (row > 2)) + f"1{row}:00:00" for row in range(6)]
    assert "only the clock time was read" in read(table(cells, header, "\t")).doubts[-1]


@pytest.mark.parametrize("row", ["{0}\t2025-03-0{0} 10:00:00", "3. März 2025\t1{}:00:00"])
def test_a_day_that_is_in_the_timestamp_or_never_changes_is_not_missed(read, row):
    cells = [row.format(day) for day in range(1, 7)]
    assert read(table(cells, "Day\tTime\tE", "\t")).doubts == []


def test_short_uneven_steps_in_a_text_file_are_not_taken_for_rounding(read):
    assert read(table(["0:00:00.000", "0:00:00.001", "0:00:00.003"])).doubts == []


@pytest.mark.parametrize("values", [["-05", "-04", "-02"], ["-0500", "-0400", "-0200"]])
def test_values_beside_a_clock_are_not_its_zone(read, values):
    content = "".join(f"10:0{row}:00 {value}\n" for row, value in enumerate(values))
    samples = read(content, None, None if len(values[0]) == 3 else "2")
    assert samples.y.tolist() == list(map(float, values))


def test_an_empty_column_beside_a_clock_is_no_part_of_it(read):
    assert read(table([f"10:0{row}:00," for row in range(3)], "Time,,E")).t.tolist() == [0, 60, 120]


def test_times_are_recognised_despite_a_damaged_cell(read):
    with pytest.raises(ValueError, match=r"line 3, column 2.*'soon' is not a time"):
        read(table(["0,1:00:00", "1,soon", "2,3:00:00"], "a,b,E"))


def test_a_clock_with_decimal_commas_beside_values_with_them(read):
    content = "".join(f"10:0{row}:00 {y}\n" for row, y in enumerate(Y)).replace(".", ",")
    assert read(content).y.tolist() == Y


def test_a_damaged_first_row_is_not_taken_for_units_and_a_dated_footer_is_no_row(read):
    content = table(STAMPS)
    with pytest.raises(ValueError, match=r"line 2, column 2.*'about 2'"):
        read(content.replace("2.5", "about 2"))
    assert read(content + "\n2024-03-05,exported").y.tolist() == Y


def test_offsets_bridge_the_end_of_summer_time(read):
    start = datetime(2025, 10, 26, 0, 20, tzinfo=UTC)
    stamps = [start + timedelta(minutes=15 * row) for row in range(6)]
    local = [s.astimezone(timezone(timedelta(hours=1 + (s.hour < 1)))) for s in stamps]
    assert read(table(local)).t.tolist() == [900 * row for row in range(6)]
    assert read(table([stamp.replace(tzinfo=None) for stamp in local])).doubts


def test_decimal_commas_beside_timestamps(read):
    for separator in "; ":
        content = table([f"{stamp}.0" for stamp in STAMPS], "", separator).replace(".", ",")
        assert (read(content).t.tolist(), read(content).y.tolist()) == (SECONDS, Y)


def test_the_origin_is_the_first_complete_row(read):
    samples = read("Time,E\n9:00:00,\n9:00:10,2.5\n,2\n9:00:30,1.5\n")
    assert (samples.t.tolist(), samples.origin, samples.left_out) == ([0, 20], "9:00:10", 2)


def test_day_and_month_that_could_be_swapped(read):
    content = table(["01/02/2025", "02/02/2025", "03/02/2025"])
    with pytest.raises(ValueError, match=r"--time-format dmy or --time-format mdy$"):
        read(content)
    assert read(content, time_format="dmy").t[1] == 86_400
    assert read(content, time_format="mdy").t[1] == 31 * 86_400
    with pytest.raises(ValueError, match="is no date in the order mdy"):
        read(table(["30/03/25"]), time_format="mdy")
    assert read(table(["25-03-30", "25-03-31"]), time_format="ymd").t[1] == 86_400


@pytest.mark.parametrize("form", ["%d-%b-%y", "%d.%m.%y", "%b %d, %y"])
@pytest.mark.parametrize("first", [1921, 1958, 1984, 2051])
def test_two_digit_years_run_on_through_any_century(read, form, first):
    days = [datetime(first + 9 * row, 3, 14 + row) for row in range(5)]
    samples = read(table([day.strftime(form) for day in days], "when;E", ";"), time_format="dmy")
    assert samples.t.tolist() == [(day - days[0]).total_seconds() for day in days]


@pytest.mark.parametrize("form", ["%d %B %Y", "%B %Y", "%Y %b %d"])
def test_every_month_is_known_by_its_name(read, form):
    days = [datetime(2023, month, 1) for month in range(1, 13)]
    samples = read("".join(f"{day.strftime(form)};{day.month**2}\n" for day in days))
    assert samples.t.tolist() == [(day - days[0]).total_seconds() for day in days]


def test_two_numbers_are_hours_or_minutes(read):
    cells = ["0:00", "0:30", "1:00"]
    assert "read as hours:minutes; give --time-format m:s" in read(table(cells)).doubts[0]
    for samples, step in [
        (read(table(cells), time_format="h:m"), 1800),
        (read(table(cells), time_format="m:s"), 30),
        (read(table(cells, "Time (hh:mm),E")), 1800),
        (read(table(cells, "Time [mm:ss],E")), 30),
    ]:
        assert (samples.t[1], samples.doubts) == (step, [])


def test_a_stopwatch_that_was_reset_has_not_passed_midnight(read):
    cells = ["0:00:00", "7:00:00", "14:00:00"] * 2
    assert read(table(cells)).t.tolist() == [0, 25_200, 50_400] * 2
    samples = read(table(["0:00:00", "8:00:00", "16:00:00"] * 2))  # this one may have
    assert samples.t.tolist() == [28_800 * row for row in range(6)]
    assert "was taken to run on" in samples.doubts[0]


@pytest.mark.parametrize("title", ["31 Mar 2025", "2025-03-31 12:00"])
def test_a_date_above_the_table_is_a_title(read, title):
    assert read(table(SECONDS, title)).t.tolist() == SECONDS


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ("2025-02-27|2025-02-28|2025-02-30", "line 4.*'2025-02-30' is no date"),
        ("2025-01-12|2025-13-01", "line 3.*is no date"),
        ("13/01/2025|01/14/2025", "line 3.*is no date"),
        ("25-03-30|25-03-31", "--time-format ymd"),
        ("1:00:00|soon|3:00:00", "line 3.*'soon' is not a time"),
        ("1:00:00|2:75:00|3:00:00", "line 3.*is not a time"),
        ("0:00:00:00|0:00:00:15|0:00:01:00", "line 2.*is not a time"),
        ("2025-01-01 10:00|2025-01-01 25:00", "line 3.*is not a time"),
        ("1:00 PM|13:00 PM|3:00 PM", "line 3.*is not a time"),
        ("2025-01-01 10:00|11:00", "line 3.*a date, or none"),
        ("2025-01-01 10:00Z|2025-01-01 11:00", "line 3.*an offset"),
        ("2025-01-01 10:00 CET|2025-06-01 11:00 CEST", "line 3.*an offset"),
    ],
)
def test_times_that_cannot_be_read_are_refused_by_their_line(read, cells, message):
    with pytest.raises(ValueError, match=message):
        read(table(cells.split("|")))
