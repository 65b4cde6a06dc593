"""The reader beside the releases, on a cross product of files. Nothing is fitted.

Each file has a time of some kind under some header, the values, and perhaps other columns. It is
written as pandas, R or a spreadsheet writes it, and read without options. Then the options that a
warning or a refusal names are given, with their true values, to see whether the advice works.
"""

import io
import itertools
import re
import sys
import tempfile
import zipfile
from collections import Counter
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np

from benchmarks.judge.trees import CHECKOUT, RELEASES, run_in, unpack

ROW = np.arange(40)
NOISE = np.random.default_rng(0).standard_normal((3, ROW.size))
START = datetime(2024, 2, 13, 9)
DAY = 86_400
VERDICTS = ("right", "needless warning", "refused", "wrong, with a warning", "silently wrong")


def _stamp(form):
    return lambda seconds: (START + timedelta(seconds=seconds)).strftime(form)


def _duration(seconds):
    return f"{seconds // DAY} days {seconds // 3600 % 24:02}:{seconds // 60 % 60:02}:00"


def _stopwatch(seconds):
    return f"{'-' * (seconds < 0)}{abs(seconds) // 3600}:{abs(seconds) // 60 % 60:02}:00"


NUMBERS = {
    "decimals": 0.25 * ROW,
    "tens": 10 * ROW,
    "counted": ROW,
    "geometric": np.geomspace(0.1, 90, ROW.size).round(4),
    "Unix time": 1_700_000_000 + 60 * ROW,
}
# The seconds, how a text file spells them, and a workbook's number format.
CLOCKS = {
    "ISO": (60 * ROW, _stamp("%Y-%m-%d %H:%M:%S"), "yyyy-mm-dd hh:mm:ss"),
    "uneven, zoned": (ROW**2 + 5 * ROW, _stamp("%Y-%m-%dT%H:%M:%S+01:00"), "yyyy-mm-dd hh:mm:ss"),
    "newest first": (600 * ROW[::-1], _stamp("%m/%d/%Y %I:%M %p"), "m/d/yyyy h:mm AM/PM"),
    "dates": (DAY * ROW, _stamp("%d.%m.%Y"), "dd.mm.yyyy"),
    "clock": (30 * ROW, _stamp("%H:%M:%S"), "h:mm:ss"),
    "elapsed days": (DAY * 5 // 2 * ROW, _duration, "d h:mm"),
    "countdown": (1800 * (ROW - 6), _stopwatch, "[h]:mm:ss"),
}
HEADERS = ("time", "logged", "", "index", None)  # of the time; None for a file without any
OTHERS = {
    "core": (20 + 50 * np.exp(-ROW / 15) + 0.05 * NOISE[0]).round(2),  # the values
    "rim": (20 + 30 * np.exp(-ROW / 9) + 0.05 * NOISE[1]).round(2),
    "room": (21 + 0.02 * NOISE[2]).round(2),
    "sample": ROW + 1,
    "gain": np.full(ROW.size, 2.5),
    "valve": ROW // 7 % 2,
    "site": np.full(ROW.size, "north"),
    "setpoint": 30 + 0.5 * ROW,
}
OTHERS |= {"y": OTHERS["core"], "x": OTHERS["room"], "T": OTHERS["rim"]}
OTHERS |= {f"{dose} mM": (OTHERS["core"] * dose).round(2) for dose in (2, 3, 5, 8, 13)}
# The columns, with @ for the time, and whether another reading is plausible enough for a warning.
NEIGHBOURS = {
    "@,core": False,
    "core,@": False,
    "sample,@,core": False,
    "gain,@,core": False,
    "site,@,core,valve": False,
    "@,core,rim": True,
    "@,core,room": True,
    "core,rim,@": True,
    "@,core,setpoint": True,
    "@,setpoint,y": True,
    "@,x,y": True,
    "@,T,y": True,
    "@,core,2 mM,3 mM,5 mM,8 mM,13 mM": True,
}
WRITERS = ("pandas", "pandas, numbered", "R", "R, write.table", "semicolons", "workbook")


def _text(writer, names, rows):
    """`to_csv` without and with the row numbers, `write.csv`, `write.table`, or a German CSV."""
    if writer == "pandas, numbered":
        names, rows = names and ["", *names], [[n, *row] for n, row in enumerate(rows)]
    elif writer.startswith("R"):
        names = names and [""] * (writer == "R") + names
        rows = [[str(n), *row] for n, row in enumerate(rows, 1)]

    def spell(cell):
        if isinstance(cell, str):
            return f'"{cell}"' if writer.startswith("R") else cell
        return str(cell).replace(".", "," if writer == "semicolons" else ".")

    separator = {"R, write.table": " ", "semicolons": ";"}.get(writer, ",")
    return "".join(separator.join(map(spell, row)) + "\n" for row in [names, *rows] if row).encode()


def xlsx(sheets, since_1904=False):
    """A workbook from rows of texts, numbers, and pairs of a number and its format."""
    formats = {None: 0}
    office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"

    def cell(value):
        if isinstance(value, str):
            return f'<c t="inlineStr"><is><t>{value}</t></is></c>' if value else "<c/>"
        number, form = value if isinstance(value, tuple) else (value, None)
        return f'<c s="{formats.setdefault(form, len(formats))}"><v>{number}</v></c>'

    def link(name, kind, target):
        return f'<Relationship Id="{name}" Type="{office}/{kind}" Target="{target}"/>'

    parts, tabs, links = {}, "", ""
    for n, (name, rows) in enumerate(sheets.items()):
        body = "".join(f"<row>{''.join(map(cell, row))}</row>" for row in rows)
        parts[f"xl/worksheets/{n}.xml"] = f"<worksheet><sheetData>{body}</sheetData></worksheet>"
        state = "hidden" if name == "hidden" else "visible"
        tabs += f'<sheet name="{name}" r:id="r{n}" state="{state}"/>'
        links += link(f"r{n}", "worksheet", f"worksheets/{n}.xml")
    custom = dict(enumerate(list(formats)[1:], 164))  # Excel keeps the lower numbers for itself
    codes = "".join(f'<numFmt numFmtId="{n}" formatCode="{form}"/>' for n, form in custom.items())
    styles = "".join(f'<xf numFmtId="{n}"/>' for n in [0, *custom])
    main = link("r", "officeDocument", "xl/workbook.xml")
    parts |= {
        "_rels/.rels": f"<Relationships>{main}</Relationships>",
        "xl/_rels/workbook.xml.rels": f"<Relationships>{links}</Relationships>",
        "xl/styles.xml": f"<styleSheet><numFmts>{codes}</numFmts><cellXfs>{styles}</cellXfs>"
        "</styleSheet>",
        "xl/workbook.xml": f'<workbook xmlns:r="{office}"><workbookPr date1904="{since_1904:d}"/>'
        f"<sheets>{tabs}</sheets></workbook>",
    }
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return packed.getvalue()


def write(kind, header, neighbours, writer):
    """The file, its true times, and the numbers of the columns of t and y."""
    t, spell, form = CLOCKS.get(kind) or (NUMBERS[kind], None, None)
    times = t.tolist()
    if spell and writer == "workbook":
        start = 45_335.375 if "y" in form else 0  # START in Excel's days
        times = [(start + seconds / DAY, form) for seconds in times]
    elif spell:
        times = list(map(spell, times))
    names = neighbours.split(",")
    rows = list(zip(*(times if n == "@" else OTHERS[n].tolist() for n in names), strict=True))
    first = 1 + (writer in ("pandas, numbered", "R", "R, write.table"))
    columns = [first + names.index(name) for name in ("@", "y" if "y" in names else "core")]
    names = [] if header is None else [header if name == "@" else name for name in names]
    if writer == "workbook":  # Excel shows a negative time only in its calendar of 1904
        content = xlsx({"Run": [names, *rows]}, kind == "countdown")
    else:
        content = _text(writer, names, rows)
    return content, t - t.min() if spell else t, columns


def _read(content, t, columns=(None, None), **form):
    """Whether t and y are right, or None for a refusal, and the messages."""
    try:
        from verify.data import reading
    except ImportError:
        from verify import reading
    if module := sys.modules.get(f"{reading.__name__}.workbook"):
        module.confined = lambda _, function, *given: function(*given)  # a process takes too long
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "data")).write_bytes(content)
        try:
            samples = reading.read_samples(reading.Source(path, **form), *columns)
        except ValueError as error:
            return None, str(error).replace(f"{path}: ", "")
    pairs = (samples.t, t), (samples.y, OTHERS["core"])
    is_right = all(a.shape == b.shape and np.allclose(a, b, rtol=0, atol=1e-3) for a, b in pairs)
    return is_right, "; ".join(getattr(samples, "doubts", []))


def judge_file(case):
    """The index of the verdict, whether the advice failed, and the messages."""
    content, t, columns = write(*case)
    is_right, message = _read(content, t)
    if is_right:
        # Only the name, or the lack of any other number, shows that plain numbers are the time.
        is_clear = case[0] in CLOCKS or case[1] == "time" or case[2] == "@,core"
        verdict = int(bool(message) and is_clear and not NEIGHBOURS[case[2]])
    else:
        verdict = 2 if is_right is None else 3 if message else 4
    advised = set(re.findall(r"--[a-z-]+", message))
    form = {"transpose": True} if "--transpose" in advised else {}
    is_followed = advised & {"--t-column", "--y-column", "--transpose"}
    misleads = is_followed and not _read(content, t, map(str, columns), **form)[0]
    return verdict, bool(misleads), message


def main():
    """Print each tree's verdicts, and the files that a release read better."""
    cases = list(itertools.product([*NUMBERS, *CLOCKS], HEADERS, NEIGHBOURS, WRITERS))
    trees = {name: unpack(name) for name in RELEASES} | {"checkout": CHECKOUT}
    results = {name: run_in(tree, judge_file, cases, ("verify",)) for name, tree in trees.items()}
    for title, kinds in (("Dates and clock times", CLOCKS), ("Plain numbers", NUMBERS)):
        chosen = [index for index, case in enumerate(cases) if case[0] in kinds]
        print(f"\n{f'{title}: {len(chosen)} files':36}" + "".join(f"{name:>10}" for name in trees))
        counts = [Counter(VERDICTS[found[i][0]] for i in chosen) for found in results.values()]
        for count, found in zip(counts, results.values(), strict=True):
            count["advice that fails"] = sum(found[i][1] for i in chosen)
        for row in (*VERDICTS, "advice that fails"):
            print(f"{row:36}" + "".join(f"{count[row]:10}" for count in counts))
    worse = {}
    for index, (kind, header, neighbours, writer) in enumerate(cases):
        # An early release refused whole formats, so its refusals set no standard.
        rightly = [name for name in RELEASES if results[name][index][0] < VERDICTS.index("refused")]
        best = min([RELEASES[-1], *rightly], key=lambda name: results[name][index][0])
        if (now := results["checkout"][index][0]) > (before := results[best][index][0]):
            change = f"{neighbours}: {VERDICTS[before]} in {best}, now {VERDICTS[now]}"
            worse.setdefault(change, []).append(f"{kind}, header {header!r}, {writer}")
    print(f"\nWorse than in some release: {sum(map(len, worse.values()))} of {len(cases)} files")
    for change, files in sorted(worse.items()):
        print(f"{len(files):5}  {change}, such as: {files[0]}")
