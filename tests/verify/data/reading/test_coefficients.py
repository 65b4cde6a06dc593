"""Coefficients keep their indices, or the file is refused."""

import numpy as np
import pytest

from verify.data.reading import Source, read_coefficients

VALUES = [0.5, -0.25, 0.125, 0.0625]
COLUMN = "0.5\n-0.25\n0.125\n0.0625\n"
INDEXED = "k,c\n0,0.5\n1,-0.25\n2,0.125\n3,0.0625\n"


@pytest.fixture
def read(tmp_path):
    def run(content, *columns, **form):
        path = tmp_path / "coefficients"
        path.write_bytes(content.encode())
        return read_coefficients(Source(path, **form), *columns).values.tolist()

    return run


@pytest.mark.parametrize(
    "content",
    [
        COLUMN,
        "c\n" + COLUMN + "\n\n",
        "c\n[V]\n" + COLUMN,
        "Coefficients of run 7\n\n" + COLUMN,
        "# alpha = 0.5\n\n" + COLUMN.replace("0.125", "# the tail\n0.125"),
        COLUMN.replace("\n", "\r\r\n"),
        COLUMN.replace(".", ","),
        "Run 7\n\n" + COLUMN.replace(".", ","),
        "c,remark\nvolts,text\n" + COLUMN.replace("\n", ",fine\n"),
        COLUMN.replace("\n", ",\n"),
        "0.5, -0.25, 0.125, 0.0625",
        INDEXED,
        INDEXED.removeprefix("k,c\n"),
        INDEXED.replace("\n", "\n\n"),
        "amplitude;n\n0,125;2\n0,5;0\n0,0625;3\n-0,25;1\n",
    ],
)
def test_same_coefficients_however_saved(read, content):
    assert read(content) == VALUES


@pytest.mark.parametrize("position", range(3))
@pytest.mark.parametrize(
    "stand_in", ["", '""', "NaN", "n/a", "#N/A", "-", "failed", "about 0.5", "# 0.5", "*****"]
)
def test_a_missing_coefficient_never_shifts_the_rest(read, position, stand_in):
    lines = COLUMN.splitlines()
    lines[position] = stand_in
    with pytest.raises(ValueError, match=r"line \d"):
        read("c\n" + "\n".join(lines))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (INDEXED.replace("1,-0.25\n", ""), "line 3: coefficient 1 is missing"),
        (INDEXED.replace("0,0.5\n", ""), "coefficient 0 is missing.*count from 0"),
        (INDEXED.replace("-0.25", ""), "line 3, column 2.*missing"),
        (INDEXED.replace("2,", "1,"), "line 4: the index 1 comes twice"),
        (INDEXED.replace("2,", "1.5,"), "line 4: the index 1.5 is not one of"),
        (INDEXED.replace("2,", "-1,"), "line 4: the index -1 is not one of"),
        ("NaN\n" + COLUMN, "line 1, column 1.*missing"),
        ("k\n0\n1\n2\n", "holds the coefficients; give --y-column"),
        ("0.1,0.5\n0.2,0.25\n", "--y-column"),
        ("0,5\n0,25\n0,125\n", "--decimal comma"),
    ],
)
def test_a_refusal_names_the_line_and_the_cause(read, content, message):
    with pytest.raises(ValueError, match=message):
        read(content)


def test_a_dash_above_bare_coefficients_is_a_missing_one(read):
    with pytest.raises(ValueError, match=r"line 1.*missing"):
        read("-\n" + COLUMN)


def test_options_choose_the_columns_and_the_decimal_mark(read):
    assert read("0,5\n0,25\n", decimal=",") == [0.5, 0.25]
    assert read("0.1,0.5\n0.2,0.25\n", None, "2") == [0.5, 0.25]
    assert read("a,b,place\n1,2,1\n3,4,0\n", "place", "b") == [4, 2]


def test_coefficients_may_be_a_vector_in_an_npy_file(tmp_path):
    np.save(tmp_path / "c.npy", VALUES)
    assert read_coefficients(Source(tmp_path / "c.npy")).values.tolist() == VALUES
