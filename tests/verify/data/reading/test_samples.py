"""Every way of saving one table gives its numbers, or a message with the line and the cause."""

import io
import sys
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from verify.data.reading import Source, read_samples
from verify.data.reading import source as limits

T = [0.0, 0.5, 1.0, 1500.5]
Y = [1.25, 0.75, -0.5, 1234.5]
ROWS = "0.0,1.25\n0.5,0.75\n1.0,-0.5\n1500.5,1234.5\n"
CLEAN = "time,signal\n" + ROWS
SPACED = ROWS.replace(",", "   ")
GERMAN = CLEAN.replace(",", ";").replace(".", ",")
REVERSED = "".join(f"  {y}  {t}\n" for t, y in zip(T, Y, strict=True))


def rows(template):
    return "".join(
        template.format(i=i, t=t, y=y) + "\n" for i, (t, y) in enumerate(zip(T, Y, strict=True), 1)
    )


def npy(array):
    stream = io.BytesIO()
    np.save(stream, array)
    return stream.getvalue()


SAME_TABLE = {
    "clean": CLEAN,
    "no header": ROWS,
    "tabs": CLEAN.replace(",", "\t"),
    "spaces": SPACED,
    "tabs for alignment": ROWS.replace(",", "\t").replace("\t", "\t\t", 1),
    "space after comma": CLEAN.replace(",", ", "),
    "quotes": '"t","y"\n' + rows('"{t}","{y}"'),
    "trailing separator": CLEAN.replace("\n", ",\n"),
    "markdown": "```\n| t | y |\n|---|--:|\n" + rows("| {t} | {y} |") + "```\n",
    "utf-8 mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 unmarked": CLEAN.encode("utf-16-be"),
    "utf-32": CLEAN.encode("utf-32"),
    "cp1252": ("t (µs),T (°C)\n" + ROWS).encode("cp1252"),
    "shift-jis": ("時間,信号の強さ\n" + ROWS).encode("cp932"),
    "windows line ends": CLEAN.replace("\n", "\r\n") + "\x1a",
    "old mac line ends": CLEAN.replace("\n", "\r"),
    "decimal commas": GERMAN,
    "decimal commas and spaces": GERMAN.replace(";", " "),
    "decimal commas in quotes": '"' + GERMAN.replace(";", '","').replace("\n", '"\n"')[:-1],
    "thousands points": GERMAN.replace("1500", "1.500").replace("1234", "1.234"),
    "thousands spaces": GERMAN.replace("1500", "1\xa0500").replace("1234", "1\u202f234"),
    "thousands commas": CLEAN.replace("1500.5,1234.5", '"1,500.5","1,234.5"'),
    "thousands spaces between spaces": GERMAN.replace(";", " ").replace("1500", "1\xa0500"),
    "utf-16 unmarked, low byte first": CLEAN.encode("utf-16-le"),
    "fortran": "0.0D0 1.25d+00\n5.0D-01 .75\n1. -5.0Q-1\n0.15005+004 1.2345E3\n",
    "typographic": CLEAN.replace("-", "−").replace("1.25", "１.２５"),
    "title": "Decay of sample 7, second run\n\n" + CLEAN,
    "settings": "".join(f"gain {n},{n}\n" for n in range(9)) + CLEAN,
    "settings and no header": "gain,2\n" + ROWS,
    "row count": "4\n" + SPACED,
    "excel separator line": "sep=;\n" + GERMAN,
    "units": "t,E\ns, MPa\n" + ROWS,
    "units with digits": "x,rate\n-,1/s\n" + ROWS,
    "too few units": "row  y  t\n    [V]  [s]\n" + rows("{i}  {y}  {t}"),
    "too few units, bare": "row y t\nV   s\n" + rows("{i} {y} {t}"),
    "prose above a short title": "Mean signal over time\nRaw data\n" + rows("{t} {y} 0 0"),
    "a fraction in a setting": "gain,2.5\n" + ROWS,
    "a fraction in a title": "Version v1.2\n" + ROWS,
    "a title above a setting": "Run\ngain,2\n" + ROWS,
    "a setting above a setting": "gain,-\noffset,2\n" + ROWS,
    "many comments": "# 1 2 3\n" * 9 + CLEAN,
    "remarks on some rows": rows("run,{t},{y}").replace("1.25", "1.25,").replace("34.5", "34.5,"),
    "names past the last value": "y,t,remark\n" + rows("{y},{t}"),
    "a rule under the names": "y    t\n-------\n" + REVERSED,
    "a comment under the names": "y t\n# second run today\n" + REVERSED,
    "names above a blank line": "y,t\n,\na,b\n" + ROWS,
    "names above a spaced-out title": "y t\nFirst  of  many  runs\n" + SPACED,
    "names above a short title": "y t u\n (raw)\na b c\n" + rows("{t} {y} 0"),
    "commented names set off by spaces": "# y t\n" + rows("{y},{t}"),
    "a remark with commas for a header": "# signal, raw, by hand, again, twice\n" + ROWS,
    "quoted row numbers with a name": '"n" "y" "t"\n' + rows('"{i}" {y} {t}'),
    "inches in a title and a unit": 'Pipe of 2" bore\ny("),t\n' + rows("{y},{t}"),
    "an open quote far above": '"Run\n' + "text\n" * 25 + 'y,t (")\n' + rows("{y},{t}"),
    "numbers for names": "time,400\n" + ROWS,
    "comments": "# made today\n" + CLEAN.replace("0.75\n", "0.75 # odd\n% 9,9\n"),
    "blank rows": CLEAN.replace("\n", "\n \n,\n"),
    "footer": CLEAN + "\nEnd of run 7\n",
    "prose, then y before x": "Model: 3 terms\n b1 = 1.2 0.5\n b2 = 0.3 0.7\n\nData:  y  x\n"
    + REVERSED,
    "commented header": "# y t\n" + REVERSED,
    "spaced names": "Voltage (V) Time (s)\n" + REVERSED,
    "text column": "sample,t,note,E\n" + rows('run {i},{t},"a, b",{y}'),
    "line break in a cell": '"Time\n(s)",E,note\n' + rows('{t},{y},"one,\n\ntwo"'),
    "stray quotes": "t,E,note\n" + rows('{t},{y},"open'),
    "one remark": rows("{t},{y},").replace(",\n", ",start\n", 1),
    "T is a temperature": "delay,T\n" + ROWS,
    "T is the time": "Y T\n" + REVERSED,
    "a transform": "F(s) s\n" + REVERSED,
    "x is a position": "tau,x\n" + ROWS,
    "y is a coordinate": "y,u\n" + ROWS,
    "pandas index": ",delay,counts\n" + rows("{i},{t},{y}"),
    "r row names": '"delay" "counts"\n' + rows('"{i}" {t} {y}'),
    "sigma before the values": "t,sigma,E\n" + rows("{t},0.1,{y}"),
    "npy columns": npy(np.column_stack([T, Y])),
    "npy big-endian single": npy(np.asfortranarray(np.column_stack([T, Y]), dtype=">f4")),
    "npy records": npy(np.rec.fromarrays([Y, T], names="y,t")),
}


@pytest.mark.parametrize("form", SAME_TABLE)
def test_same_numbers_however_saved(read, form):
    samples = read(SAME_TABLE[form])
    assert (samples.t.tolist(), samples.y.tolist(), samples.left_out) == (T, Y, 0)


REFUSED = {
    "empty": ("\n", "is empty"),
    "header only": ("t,y\n", "no rows of numbers"),
    "coefficients": ("k,c\n" + ROWS, "add --coefficients"),
    "one column": ("1.5\n2.5\n", "a column of t and one of y"),
    "word in the first row": (CLEAN.replace("0.0,", "about 0,"), "line 2, column 1.*'about 0'"),
    "letter for a digit": (ROWS.replace("0.0,", "O.0,"), "line 1, column 1.*'O.0'"),
    "word in the last row": (CLEAN + "total,7\n", "line 6, column 1.*'total'"),
    "second header": (CLEAN + CLEAN, "line 6, column 1.*'time'"),
    "infinity": (CLEAN.replace("0.75", "inf"), "line 3, column 2.*no finite"),
    "overflow": (CLEAN.replace("0.75", "1e999"), "line 3, column 2.*'1e999'"),
    "underscore": (CLEAN.replace("0.75", "0_75"), "line 3, column 2.*'0_75'"),
    "superscript": (CLEAN.replace("0.75", "10²"), "line 3, column 2.*'10²'"),
    "range": (CLEAN.replace("0.75", "100-200"), "line 3, column 2.*'100-200'"),
    "brackets": (CLEAN.replace("-0.5", "(0.5)"), "line 4, column 2"),
    "dates for values": ("t,y\n" + rows("{t},2024-03-0{i}"), "line 2, column 2.*is a date"),
    "extra cell": (CLEAN.replace("1234", "1,234"), "line 5 has 3 cells"),
    "gap between spaces": (rows("{t} {y} 1").replace("0.75", ""), "line 2 has 2 cells"),
    "commas twice over": (CLEAN.replace(".", ","), "line 1 names 2 columns.*semicolons"),
    "two decimal marks": (GERMAN.replace("0,75", "0.75"), "line 2.*comma.*line 3.*point"),
    "thousands or decimals": ("1\t1,250\n2\t2,500\n", "line 1, column 2.*--decimal"),
    "empty column": ("t,E,other\n" + rows("{t},,{y}"), "column 2.*has no numbers"),
    "endless line": (CLEAN + "1," * 200_000, "line 6 is longer than the limit"),
    "open quote": ('y "a 5\nb"', "close the open quote"),
    "workbook": (b"PK\x03\x04rest", "workbook"),
    "binary": (bytes(range(256)), "binary"),
    "cut utf-16": (CLEAN.encode("utf-16")[:-1], "not text in .utf-16"),
    "pickle": (npy(np.array([{}, 1])), "holds objects"),
    "complex": (npy(np.ones((4, 2), complex)), "holds complex128"),
    "three axes": (npy(np.ones((4, 2, 2))), "shape"),
    "empty npy": (npy(np.ones((0, 2))), r"its shape is \(0, 2\)"),
    "pdf": ("%PDF-1.4\n" + SPACED, "binary"),
    "list among numbers": (CLEAN.replace(",", ";").replace("0.75", "a,b"), "'a,b' is no finite"),
    "word in the first row under an index": (
        ",t,y\n" + rows("{i},{t},{y}").replace("0.0", "no"),
        "'no'",
    ),
    "no complete row": ("t,y\n1,\n,2\n3,\n", "no row has a number in each"),
    "too many series": (npy(np.ones((4, 10_001))), "over 10,000 series"),
    "too many tables": (("t,y\n" + ROWS) * 1001, "more tables than the limit"),
    "short row of a series": ("1 2 3 4 5 6 7 8 9\n" + "0 1 2 3 4 5 6 7 8 9\n" * 2, "has 9 cells"),
    "cut npy": (npy(np.ones((40, 2)))[:-8], "is damaged"),
    "cut npy header": (npy(np.ones((40, 2)))[:30], "is damaged"),
    "infinite npy": (npy([[0, 1], [1, np.inf]]), "array index 1, column 2"),
}


@pytest.mark.parametrize("form", REFUSED)
def test_refusal_names_the_place_and_the_cause(read, form):
    content, message = REFUSED[form]
    with pytest.raises(ValueError, match=message):
        read(content)


@pytest.mark.parametrize("cell", ["", "NaN", "n/a", "#DIV/0!", "#N/A", "-"])
@pytest.mark.parametrize(("row", "column"), [(0, 0), (0, 1), (2, 0), (3, 1)])
def test_a_row_with_a_missing_cell_is_left_out_and_counted(read, cell, row, column):
    table = [line.split(",") for line in ROWS.splitlines()]
    table[row][column] = cell
    samples = read("t,y\n" + "\n".join(map(",".join, table)))
    assert samples.t.tolist() == T[:row] + T[row + 1 :]
    assert samples.left_out == 1
    assert f"1 left out for a missing cell (the first at line {row + 2})" in samples.notes[0]


def test_a_row_whose_first_cell_starts_like_a_comment_is_not_lost_in_silence(read):
    content = "remark,t,y\n" + rows("fine,{t},{y}").replace("fine,0.5", "# again,0.5")
    assert read(content).doubts[0].startswith("line 3 starts like a comment")
    assert read(content.replace("# ", "")).y.tolist() == Y
    assert read(CLEAN.replace("0.5,0.75", "# 0.5,0.75")).doubts == []


def test_columns_are_chosen_by_name_or_number(read):
    content = "Error,Delay (ps),Counts,Other\n" + rows("{i},{t},{y},0")
    for choice in [("delay", "COUNTS", "error"), ("2", "3", "1"), ("Delay (ps)", "3", "Error")]:
        samples = read(content, *choice)
        assert (samples.t.tolist(), samples.y.tolist()) == (T, Y)
        assert samples.sigma.tolist() == [1, 2, 3, 4]


@pytest.mark.parametrize(
    ("choice", "message"),
    [
        (("t", "volts"), "'volts' is not there.*column 2 \\('E'\\)"),
        (("t", "5"), "'5' is not there"),
        (("t", "E"), "fits column 2.*column 3"),
        (("t", "1"), "two purposes"),
        (("t", "2", "3"), "line 2, column 3.*must be positive"),
    ],
)
def test_bad_choice_of_columns(read, choice, message):
    with pytest.raises(ValueError, match=message):
        read("t,E,E\n" + rows("{t},{y},0"), *choice)


def test_a_name_carries_its_unit_and_no_remark(read):
    columns = read("# first run, cold\nt,E\ns,MPa\n" + ROWS).columns
    assert (columns["t"].name, columns["y"].name) == ("t (s)", "E (MPa)")


def test_options_settle_what_is_ambiguous(read):
    assert read("1\t1,250\n2\t2,500\n", decimal=",").y.tolist() == [1.25, 2.5]
    assert read("1\t1,250\n2\t2,500\n", decimal=".").y.tolist() == [1250, 2500]
    assert read("640,480\n" + CLEAN, skip_lines=1).t.tolist() == T
    greek = ("χ,ψ\n" + ROWS).encode("cp1253")
    assert read(greek, "ψ", "χ", encoding="cp1253").t.tolist() == Y


def test_a_code_page_is_recognised_from_the_names(read):
    samples = read(("напряжение,время\n" + ROWS).encode("cp1251"), "время")
    assert samples.t.tolist() == Y
    assert "read as cp1251" in samples.notes[1]


def test_series_saved_in_rows(read):
    series = np.arange(20.0).reshape(2, 10)
    for content in [npy(series), "\n".join(" ".join(map(str, row)) for row in series)]:
        samples = read(content)
        assert np.array_equal([samples.t, samples.y], series)


def test_an_array_is_transposed_on_request_and_a_wide_record_array_is_not(read):
    assert read(npy([T, Y, Y, Y]), transpose=True).y.tolist() == Y
    record = np.rec.fromarrays([[1.0, 2.0]] * 6, names="t,y,a,b,c,d")
    assert read(npy(record)).t.tolist() == [1, 2]


@pytest.mark.parametrize(
    ("content", "decimal", "y"),
    [
        ('0.5,"1,250"\n1.5,"2,500"\n', None, [1250, 2500]),
        ("0,5;1.250\n1,5;2.500\n", None, [1250, 2500]),
        ("1,05\n2,10\n", ".", [5, 10]),
        ("1,0.5\n2,05\n", None, [0.5, 5]),
    ],
)
def test_any_cell_or_the_option_shows_what_a_comma_means(read, content, decimal, y):
    assert read(content, decimal=decimal).y.tolist() == y


@pytest.mark.parametrize("row", ['{i},"{y}"', '"{y}",{i}'])
def test_commas_beside_quotes_separate_cells_under_decimal_commas(read, row):
    content = rows(row).replace(".", ",")
    assert read(content, None, "1" if row[0] == '"' else "2", decimal=",").y.tolist() == Y


@pytest.mark.parametrize(
    "content", [SPACED.replace("0.75", ""), rows("{t},{y},0").replace(",0.75,0", "")]
)
def test_a_row_that_is_plainly_cut_short_is_left_out(read, content):
    assert read(content).left_out == 1


@pytest.mark.parametrize(
    ("title", "row"),
    [
        ("a,b", "{i};{i}0;7"),
        ("a,b\nt,y,z", "{i},{i}0,7"),
        ("Run", "{i},{i}0,7"),
        ("a,b", "{i},{i}0,0.5"),
    ],
)
def test_a_title_is_not_taken_for_names_over_numbers_cut_at_their_commas(read, title, row):
    assert read(f"{title}\n{rows(row)}").y.tolist() == [10, 20, 30, 40]


def test_a_wide_table_with_names_is_read_by_columns(read):
    assert read("t,y,a,b,c,d\n1,9,3,2,1,0\n2,5,3,2,1,0\n").y.tolist() == [9, 5]
    assert read(rows("{t},{y}" + ",0" * 10)).y.tolist() == Y


@pytest.mark.parametrize(
    ("content", "options", "note"),
    [
        (
            CLEAN,
            {},
            "t from column 1 ('time'), y from column 2 ('signal'); 4 rows read, 0 left out",
        ),
        (CLEAN, {"step": 2}, "t in steps of 2, y from column 2"),
        (CLEAN, {"where": [("time", "1")]}, "1 rows read of 4, as chosen"),
        (rows("2025-03-01 1{i}:00 {y}"), {}, "t from column 1 with column 2, y from column 3"),
        (rows("{t},{y},7"), {}, "not used: column 3, a constant;"),
        ("t,y\n[s],[V]\n" + ROWS, {}, "('y [V]')"),
        (GERMAN, {}, "numbers have decimal commas"),
        (CLEAN + "End of run\n", {}, "the text after line 5 is not data"),
        (npy([T, Y]), {"transpose": True}, "its rows were taken as columns"),
    ],
)
def test_the_notes_say_what_was_taken(read, content, options, note):
    assert any(note in text for text in read(content, **options).notes)


def test_blank_lines_and_comments_below_the_table_need_no_note(read):
    assert len(read(CLEAN + "\n# end\n").notes) == 1


def test_a_step_that_overflows_is_refused(read):
    with pytest.raises(ValueError, match="use larger units"):
        read(CLEAN, step=1e308)


def test_a_lone_accent_is_taken_as_western(read):
    assert read(("t,durée ½ (µs)\n" + ROWS).encode("cp1252")).columns["y"].name == "durée ½ (µs)"


def test_a_dash_reads_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(CLEAN.encode("utf-16"))))
    assert read_samples(Source(Path("-"))).y.tolist() == Y
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO()))
    with pytest.raises(ValueError, match="standard input: it is empty"):
        read_samples(Source(Path("-")))


@pytest.mark.parametrize("limit", ["MAX_BYTES", "MAX_ROWS"])
def test_a_file_over_a_size_limit_is_refused(read, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 3)
    with pytest.raises(ValueError, match="limit"):
        read(CLEAN)


finite = st.floats(allow_nan=False, allow_infinity=False)


@given(
    table=st.lists(st.tuples(finite, finite), min_size=1, max_size=20),
    form=st.sampled_from([(",", "."), ("\t", "."), (" ", "."), (";", ","), (" ", ",")]),
    exponent=st.sampled_from("eED"),
)
def test_every_double_survives_exactly(read, table, form, exponent):
    separator, mark = form
    spelling = str.maketrans({".": mark, "e": exponent, ",": separator})
    samples = read("".join(f"{t:.17e},{y:.17e}\n".translate(spelling) for t, y in table))
    assert list(zip(samples.t, samples.y, strict=True)) == table


@given(st.text('0123456789.,;-e"# \t\nty', max_size=60))
def test_any_text_gives_finite_numbers_or_a_message(read, text):
    try:
        outcome = read(text)
    except ValueError as error:
        outcome = str(error)
    if isinstance(outcome, str):
        assert "; " in outcome  # cause; remedy
    else:
        assert np.isfinite([outcome.t, outcome.y]).all()


def test_empty_rows_of_a_spreadsheet_do_not_hide_the_table(read):
    content = "t,y\n0,2.5\n1,1.5\n2,0.5\n" + ",\n" * 5000
    assert read(content).y.tolist() == [2.5, 1.5, 0.5]
