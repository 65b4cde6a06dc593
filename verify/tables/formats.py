"""The tables as text, CSV, JSON or a LaTeX document."""

import csv
import io
import re
import textwrap
from collections.abc import Callable

from rich import box
from rich.console import Console
from rich.table import Table

from verify.output import json_text
from verify.tables.layout import Sheet, sheets
from verify.tables.records import Tables

_WIDTH = 88
_LATEX = {
    "f₁′": "$f_1'$",
    "f₁″": "$f_1''$",
    "F″": "$F''$",
    "F‴": "$F'''$",
    "α": r"$\alpha$",
    "δ": r"$\delta$",
    "μ": r"$\mu$",
    "é": r"\'e",
    "–": "--",
    "%": r"\%",
}


def as_text(tables: Tables) -> str:
    """Plain text, the same on a terminal and in a file."""
    page = io.StringIO()
    console = Console(file=page, width=_WIDTH, color_system=None, markup=False)
    for sheet in sheets(tables):
        table = Table(*sheet.header, box=box.SIMPLE_HEAD, show_edge=False, padding=(0, 1, 0, 0))
        for row in sheet.rows:
            table.add_row(*row)
        console.print("\n".join([sheet.title, *filter(None, sheet.note.split("; "))]), table, "")
    lines = [line.rstrip() for line in page.getvalue().splitlines()]
    return "\n".join(lines + [textwrap.fill(sentence, _WIDTH) for sentence in tables.summary()])


def as_csv(tables: Tables) -> str:
    """A row for each entry, with the keys of the JSON as its columns."""
    page = io.StringIO()
    writer = csv.DictWriter(page, list(tables.cells[0]), lineterminator="\n")
    writer.writeheader()
    writer.writerows(tables.cells)
    return page.getvalue().rstrip("\n")


def tables_object(tables: Tables) -> dict[str, object]:
    """The object that `--json` prints."""
    return {
        "seed": tables.seed,
        "draws": tables.draws,
        "as_recorded": tables.as_recorded,
        "summary": " ".join(tables.summary()),
        "cells": tables.cells,
    }


def as_latex(tables: Tables) -> str:
    """A document that needs no package; each `tabular` can be lifted out of it."""
    return "\n".join(
        [
            r"\documentclass{article}",
            r"\addtolength{\textwidth}{4cm}\addtolength{\hoffset}{-2cm}",
            r"\renewcommand{\arraystretch}{1.2}",
            r"\begin{document}",
            *(_tabular(sheet) for sheet in sheets(tables)),
            _latex(" ".join(tables.summary())),
            r"\end{document}",
        ]
    )


def _tabular(sheet: Sheet) -> str:
    header, *rows = (" & ".join(map(_latex, row)) + r" \\" for row in [sheet.header, *sheet.rows])
    return "\n".join(
        [
            r"\begin{center}\begin{minipage}{\textwidth}\centering\small",
            rf"\textbf{{{_latex(sheet.title)}}}\par {_latex(sheet.note)}\par\medskip",
            rf"\begin{{tabular}}{{{'l' * len(sheet.header)}}}",
            r"\hline",
            header,
            r"\hline",
            *rows,
            r"\hline",
            r"\end{tabular}",
            r"\end{minipage}\end{center}",
        ]
    )


def _latex(text: str) -> str:
    for symbol, command in _LATEX.items():
        text = text.replace(symbol, command)
    text = re.sub(r"(?<![\d.])1e(-\d+)", r"$10^{\1}$", text)
    return re.sub(r"(\d[\d.]*)e-0*(\d+)", r"$\1\\cdot10^{-\2}$", text)


FORMATS: dict[str, Callable[[Tables], str]] = {
    "text": as_text,
    "csv": as_csv,
    "latex": as_latex,
    "json": lambda tables: json_text(tables_object(tables)),
}
