"""Each refusal and warning names a remedy, and following it gives the right numbers in silence."""

import io
import shlex

import numpy as np
import pytest

from verify.data.reading import Source, read_coefficients

T = [0.0, 0.5, 1.0, 1.5, 2.0, 2.5]
Y = [5.125, 2.375, 1.625, 1.425, 1.225, 1.125]
WAVE = [20.1, 20.9, 20.2, 20.7, 20.4, 20.5]
DAYS = [86_400 * row for row in range(6)]


def rows(template, header=""):
    cells = enumerate(zip(T, Y, WAVE, strict=True))
    lines = [template.format(i=i, n=i + 1, t=t, y=y, w=w, z=3 * y) for i, (t, y, w) in cells]
    return "\n".join([header, *lines, ""]).lstrip("\n")


def npy(array):
    stream = io.BytesIO()
    np.save(stream, array)
    return stream.getvalue()


CLEAN = rows("{t},{y}", "t,y")
SPACED = rows("{t} {y} 7")
ACROSS = "".join(" ".join(map(str, row)) + "\n" for row in (T, [1, *Y], [2, *Y], [3, *Y]))
NAMED = "".join(",".join(map(str, row)) + "\n" for row in (["Well", *T], ["A1", *Y]))
LABELLED = rows("a,{t},{y}", "kind,t,y") + rows("b,{t},{z}")


def case(name, content, words, typed="", mended=None, given="", t=T):
    """The message about `content` under the options `given` has `words`; `typed` are the options
    that follow them, and `mended` is the file after any change that they ask for."""
    return pytest.param(content, given, words, typed, mended or content, t, id=name)


REMEDIES = [
    case("no times", rows("{y}"), "--step", "--step 0.5"),
    case(
        "times in words",
        rows("{t},{y}", "sd,err"),
        "--t-column and --y-column",
        "--t-column 1 --y-column 2",
    ),
    case("k and c", rows("{t},{y}", "k,c"), "--t-column k", "--t-column k"),
    case("channel", rows("{w},{y}", "a,b"), "--step", "--step 0.5 --y-column b"),
    case("other values", rows("{t},{w},{y}", "t,a,b"), "--y-column", "--y-column b"),
    case("other times", rows("{i},{y},{t}", "a,y,b"), "--t-column", "--t-column b"),
    case("empty column", rows("{t},,{y}", "t,a,b"), "--y-column", "--y-column b"),
    case("no such name", CLEAN, "column 2 ('y')", "--y-column y", given="--y-column v"),
    case(
        "one name twice",
        rows("{t},{w},{y}", "t,a,a"),
        "its number",
        "--y-column 3",
        given="--y-column a",
    ),
    case("no such label", LABELLED, "one of 'a', 'b'", "--where kind=a", given="--where kind=c"),
    case("labelled curves", LABELLED, "--where kind=a", "--where kind=a"),
    case("label with spaces", LABELLED.replace("kind", "a=b c"), "--where 1=a", "--where 1=a"),
    case("runs", "\n" + rows("{t},{z}") + rows("{t},{y}"), "--table N", "--table 2"),
    case("runs under remarks", CLEAN + "# again\n" + rows("{t},{z}"), "--table N", "--table 1"),
    case(
        "runs and blocks",
        CLEAN + rows("{t},{z}") + "\n" + rows("{t},{w}"),
        "label them",
        "--where kind=a",
        LABELLED,
    ),
    case("blocks", CLEAN + "\n" + rows("{t},{z}"), "--table N", "--table 1"),
    case("tables", rows("{t},{z}", "t,y") + CLEAN, "--table N", "--table 2"),
    case("repeated header", CLEAN + CLEAN, "with #", "", CLEAN + "#" + CLEAN, t=T + T),
    case("no such table", CLEAN, "drop --table", given="--table 2"),
    case("named rows", NAMED, "--transpose", "--transpose"),
    case("no corner", ACROSS, "--transpose", "--transpose --y-column 2"),
    case("numbers above", "640 480\n" + SPACED, "--skip-lines 1", "--skip-lines 1"),
    case("gap", SPACED.replace("2.375 7", "2.375"), "NaN", "", SPACED.replace("375 7", "375 NaN")),
    case("word", CLEAN + "total,7\n", "start the line with #", "", CLEAN + "#total,7\n"),
    case(
        "commas twice",
        CLEAN.replace(".", ","),
        "semicolons",
        "",
        CLEAN.replace(",", ";").replace(".", ","),
    ),
    case(
        "thousands",
        rows("{i};{y}").replace(".", ","),
        "--decimal comma",
        "--decimal comma",
        t=list(range(6)),
    ),
    case("two marks", rows("{t};{y}").replace("0.5", "0,5"), "use one", "", rows("{t};{y}")),
    case(
        "day or month", rows("0{n}/02/2025,{y}"), "--time-format dmy", "--time-format dmy", t=DAYS
    ),
    case(
        "wrong order",
        rows("2{n}/02/2025,{y}"),
        "--time-format",
        "--time-format dmy",
        given="--time-format mdy",
        t=DAYS,
    ),
    case(
        "hours or minutes",
        rows("0:0{i},{y}"),
        "--time-format m:s",
        "--time-format m:s",
        t=list(range(6)),
    ),
    case(
        "unread day",
        rows("{n}. März 2025;1{i}:00:00;{y}"),
        "as 2025-03-31",
        "",
        rows("2025-03-0{n};10:00:00;{y}"),
        t=DAYS,
    ),
    case("idle time format", CLEAN, "drop it", given="--time-format dmy"),
    case("idle sheet", CLEAN, "drop it", given="--sheet 1"),
    case("idle decimal", npy(np.c_[T, Y]), "drop it", given="--decimal comma"),
    case(
        "wrong encoding",
        ("t,µ\n" + rows("{t},{y}")).encode("cp1252"),
        "cp1252",
        "--encoding cp1252",
        given="--encoding utf-8",
    ),
    case(
        "texts in an array",
        npy(np.c_[T, Y].astype(str)),
        "astype(float)",
        "",
        npy(np.c_[T, Y].astype(str).astype(float)),
    ),
]


@pytest.fixture
def run(lagdiff, tmp_path, monkeypatch):
    """The samples or None, and the messages, of `lagdiff diff` up to the start of the fit."""
    from verify.data import estimates

    def read_and_stop(*arguments, **options):
        found.append(read_samples(*arguments, **options))
        raise ValueError("; ".join(["read", *found[0].doubts]))

    def run(content, options):
        found.clear()
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        message = lagdiff("diff", path, *shlex.split(options)).err
        return found[0] if found else None, message

    found, path, read_samples = [], tmp_path / "data", estimates.read_samples
    monkeypatch.setattr(estimates, "read_samples", read_and_stop)
    return run


@pytest.mark.parametrize(("content", "given", "words", "typed", "mended", "t"), REMEDIES)
def test_the_remedy_for_samples_works(run, content, given, words, typed, mended, t):
    assert words in run(content, given)[1]
    samples, message = run(mended, typed)
    assert message == "error: read\n"
    assert (samples.t.tolist(), samples.y.tolist()[:6]) == (t, Y)


def test_a_title_that_looks_like_too_few_names_can_be_skipped(run):
    content = "Seven, cold\n0,9,1\n1,5,1\n2,4,1\n"
    assert "--skip-lines 1 if that line is a title" in run(content, "")[1]
    assert run(content, "--skip-lines 1")[0].y.tolist() == [9, 5, 4]


COLUMN, INDEXED = rows("{y}", "c"), rows("{i},{y}", "k,c")


@pytest.mark.parametrize(
    ("content", "words", "mended", "options"),
    [
        (rows("{t},{y}"), "--y-column", None, {"y_column": "2"}),
        (rows("{n},{y}", "k,c"), "count from 0", INDEXED, {}),
        (INDEXED + "7,0.5\n", "end the file before it", INDEXED, {}),
        (INDEXED + "6,\n", "end the file before it", INDEXED, {}),
        (INDEXED + "5,1.125\n", "delete one", INDEXED, {}),
        (rows("{t},{i},{y}", "n,m,c"), "--k-column", None, {"k_column": "m"}),
        (COLUMN.replace("375\n", "375\n\n"), "delete the line", COLUMN, {}),
        (COLUMN.replace("375\n", "375\n\n"), "indices k", INDEXED.replace("375\n", "375\n\n"), {}),
        (COLUMN.replace("c", "c\nvolts"), "delete it", COLUMN, {}),
    ],
)
def test_the_remedy_for_coefficients_works(tmp_path, content, words, mended, options):
    path = tmp_path / "data"
    path.write_text(content, "utf-8")
    with pytest.raises(ValueError, match=words):
        read_coefficients(Source(path))
    path.write_text(mended or content, "utf-8")
    assert read_coefficients(Source(path), **options).values.tolist() == Y
