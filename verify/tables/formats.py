"""The tables as text, CSV, JSON or a LaTeX document."""

import csv
import io
import re
import textwrap
import unicodedata
from collections.abc import Callable, Iterable
from typing import NamedTuple

from rich import box
from rich.console import Console
from rich.table import Table

from verify.runtime.output import json_text
from verify.tables.layout import Sheet, sheets
from verify.tables.records import Record, Tables, tables_object

_WIDTH = 88
_GREEK = "αβγδεζηθικμνξπρστυφχψω"
_LATEX = {
    "f₁′": "$f_1'$",
    "f₁″": "$f_1''$",
    "F″": "$F''$",
    "F‴": "$F'''$",
    "é": r"\'e",
    "--": "-{}-{}",  # two minus signs in a formula are no dash
    "–": "--",
    "^": r"\^{}",
    "\\": r"\textbackslash{}",
    "|": "$|$",
    "{": r"$\{$",
    "}": r"$\}$",
    "%": r"\%",
    "λ": r"$\lambda$",  # which Unicode spells "lamda"
} | {letter: rf"$\{unicodedata.name(letter).split()[-1].lower()}$" for letter in _GREEK}
_LATEX_SYMBOL = re.compile("|".join(map(re.escape, _LATEX)))


class Document(NamedTuple):
    """A result, ready for any format: its tables, its summary and its JSON object."""

    sheets: list[Sheet]
    summary: list[str]
    data: Record  # with the records under "cells"
    formula: str = ""  # the user's own text, with which the summary begins; it is never reworded


def tables_document(tables: Tables) -> Document:
    return Document(list(sheets(tables)), tables.summary(), tables_object(tables))


def as_text(tables: Tables) -> str:
    return _text(tables_document(tables))


def _text(document: Document) -> str:
    """Plain text, the same on a terminal and in a file."""
    page = io.StringIO()
    console = Console(
        file=page, width=10_000, color_system=None, markup=False
    )  # A table is not cut.
    for sheet in document.sheets:
        above = [label if i == 0 else "" for label, count in sheet.spans for i in range(count)]
        header = map("\n".join, zip(above, sheet.header, strict=True)) if above else sheet.header
        table = Table(*header, box=box.SIMPLE_HEAD, show_edge=False, padding=(0, 1, 0, 0))
        for row in sheet.rows:
            table.add_row(*row)
        console.print("\n".join([sheet.title, *filter(None, sheet.note.split("; "))]), table, "")
    lines = [line.rstrip() for line in page.getvalue().splitlines()]
    wrapper = textwrap.TextWrapper(_WIDTH, break_long_words=False, break_on_hyphens=False)
    return "\n".join([*lines, *map(wrapper.fill, document.summary)])


def _csv(document: Document) -> str:
    """A row for each entry, with the keys of the JSON as its columns."""
    cells = document.data["cells"]
    is_printed = any(cell.get("printed") for cell in cells)
    keys = [key for key in cells[0] if is_printed or not re.search("printed|agreement", key)]
    return csv_text(keys, cells)


def csv_text(keys: list[str], rows: Iterable[Record]) -> str:
    page = io.StringIO()
    writer = csv.DictWriter(page, keys, extrasaction="ignore", lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return page.getvalue().rstrip("\n")


def _latex_document(document: Document) -> str:
    """A document that needs no package; each `tabular` can be lifted out of it."""
    prose = " ".join(document.summary).removeprefix(document.formula)
    return "\n".join(
        [
            r"\documentclass{article}",
            r"\addtolength{\textwidth}{4cm}\addtolength{\hoffset}{-2cm}",
            r"\renewcommand{\arraystretch}{1.2}",
            r"\begin{document}",
            *(_centred(sheet) for sheet in document.sheets),
            _escaped(document.formula) + latex_text(prose),
            r"\end{document}",
        ]
    )


def _centred(sheet: Sheet) -> str:
    return "\n".join(
        [
            r"\begin{center}\begin{minipage}{\textwidth}\centering\small",
            rf"\textbf{{{latex_text(sheet.title)}}}\par {latex_text(sheet.note)}\par\medskip",
            tabular(sheet, "l"),
            r"\end{minipage}\end{center}",
        ]
    )


def tabular(sheet: Sheet, alignment: str) -> str:
    header, *rows = (
        " & ".join(map(latex_text, row)) + r" \\" for row in [sheet.header, *sheet.rows]
    )
    spans = [
        rf"\multicolumn{{{count}}}{{c}}{{{latex_text(label)}}}" for label, count in sheet.spans
    ]
    return "\n".join(
        [
            rf"\begin{{tabular}}{{{alignment * len(sheet.header)}}}",
            r"\hline",
            *([" & ".join(spans) + r" \\"] if spans else []),
            header,
            r"\hline",
            *rows,
            r"\hline",
            r"\end{tabular}",
        ]
    )


def _escaped(text: str) -> str:
    """LaTeX that prints the text as it stands."""
    return _LATEX_SYMBOL.sub(lambda symbol: _LATEX[symbol[0]], text)


def latex_text(text: str) -> str:
    """LaTeX for the program's own text, with numbers such as 2e-5 set as powers of ten."""
    text = re.sub(r"(?<![\d.])1e\+?(-?)0*(\d+)", r"$10^{\1\2}$", _escaped(text))
    return re.sub(r"(\d[\d.]*)e\+?(-?)0*(\d+)", r"$\1\\cdot10^{\2\3}$", text)


FORMATS: dict[str, Callable[[Document], str]] = {
    "text": _text,
    "csv": _csv,
    "latex": _latex_document,
    "json": lambda document: json_text(document.data),
}


def choose_format(layout: str | None, as_json: bool) -> Callable[[Document], str]:
    """The format that --format and --json ask for."""
    if layout is not None and layout not in FORMATS:
        raise ValueError(f"unknown format {layout!r}; choose from {', '.join(FORMATS)}")
    if as_json and layout not in (None, "json"):
        raise ValueError(f"--json and --format {layout} contradict each other; give one")
    return FORMATS["json" if as_json else layout or "text"]
