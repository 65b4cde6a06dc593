"""The tables as the paper arranges them: a row for each δ, and a block of columns for each α."""

import itertools
import re
import textwrap
from collections.abc import Iterator
from operator import itemgetter

from verify.tables.experiment import short
from verify.tables.formats import Document, csv_text, latex_text, tabular
from verify.tables.layout import (
    DERIVATIVES,
    Sheet,
    alpha_text,
    delta_text,
    further_sheets,
    method_header,
    rule_level,
    title,
)
from verify.tables.records import Record, Tables, tables_object

_FUNCTIONS = {"f1": r"f_1(t)=t^{5/2}e^{-t/2}\cos 2t", "F": "F(t)=1/(t+3)"}
_ENTRIES_ACROSS = 4  # More would not fit the page, so further blocks go underneath.


def paper_document(tables: Tables) -> Document:
    sheets = []
    for cells in _by(tables.cells, "table"):
        sheets += [*_sheets(cells), *further_sheets(tables, cells)]
    return Document(sheets, tables.summary(marked=False), tables_object(tables))


def paper_csv(tables: Tables) -> str:
    """One row for each table and δ. Every block has its own N, so that all rows are alike."""
    rows: dict[tuple[int, float], Record] = {}
    for cell in tables.cells:
        row = rows.setdefault((cell["table"], cell["delta"]), {"table": cell["table"]})
        block = f"(alpha={alpha_text(cell)})"
        row |= {"delta": delta_text(cell), f"N {block}": rule_level(cell)}
        row[f"{cell['method']} {block}"] = short(cell["value"], 3)
    return csv_text(list(row), rows.values())


def paper_latex(tables: Tables) -> str:
    r"""`table` environments for \input. They need no package."""
    lines = [f"% {line}" for line in textwrap.wrap(" ".join(tables.summary(marked=False)), 90)]
    for cells in _by(tables.cells, "table"):
        label = rf"\label{{tbl{cells[0]['table']}}}"
        lines.append(_float(_caption(cells, tables.seed), label, list(_sheets(cells)), "small"))
        for sheet in further_sheets(tables, cells):
            caption = latex_text(sheet.title.partition(": ")[2].replace("error", "Error", 1))
            lines.append(_float(f"{caption}.", "", [sheet], "scriptsize"))
    return "\n".join(lines)


def _by(cells: list[Record], key: str) -> list[list[Record]]:
    return [list(group) for _, group in itertools.groupby(cells, itemgetter(key))]


def _sheets(cells: list[Record]) -> Iterator[Sheet]:
    blocks, methods = _by(cells, "alpha"), list(dict.fromkeys(cell["method"] for cell in cells))
    names = [method_header(m).replace("Vallée Poussin", "de la Vallée P.") for m in methods]
    across = max(1, _ENTRIES_ACROSS // len(methods))
    for start in range(0, len(blocks), across):
        shown = blocks[start : start + across]
        levels = [[str(rule_level(row[0])) for row in _by(block, "delta")] for block in shown]
        # In Tables 3 and 4, μ and so N do not depend on α.
        is_shared = cells[0]["example"] == "F"
        columns = [["δ", *(delta_text(row[0]) for row in _by(shown[0], "delta"))]]
        columns += [["N", *levels[0]]] * is_shared
        spans = [("", len(columns))]
        for block, level in zip(shown, levels, strict=True):
            own = [] if is_shared else [["N", *level]]
            for name, method in zip(names, methods, strict=True):
                own.append([name, *(short(c["value"], 3) for c in block if c["method"] == method)])
            columns += own
            spans.append((f"α = {alpha_text(block[0])}", len(own)))
        header, *rows = map(list, zip(*columns, strict=True))
        yield Sheet(title(cells), "; ".join(map(_parameters, shown)), header, rows, spans)


def _parameters(block: list[Record]) -> str:
    cell = block[0]
    norm = f"{cell['norm']:#.3g}" if 1 <= cell["norm"] < 99 else short(cell["norm"], 3)
    return f"α = {alpha_text(cell)}: μ = {cell['mu']:g}, norm {norm}"


def _caption(cells: list[Record], seed: int) -> str:
    derivative = latex_text(DERIVATIVES[cells[0]["table"]])
    blocks = "; ".join(map(_parameters, _by(cells, "alpha")))
    return (
        f"Weighted uniform error in {derivative}, where ${_FUNCTIONS[cells[0]['example']]}$ is "
        rf"divided by its norm in $W_2^\mu$. For {latex_text(blocks)}. "
        f"The noise is drawn from the seed {seed}."
    )


def _float(caption: str, label: str, sheets: list[Sheet], size: str) -> str:
    return "\n".join(
        [
            r"\begin{table}[htbp]",
            rf"\caption{{{_in_math(caption)}}}{label}",
            rf"\centering\{size}",
            r"\setlength{\tabcolsep}{0.35em}\renewcommand{\arraystretch}{1.2}",
            *("\\par\\medskip\n" + _in_math(tabular(sheet, "c")) for sheet in sheets),
            r"\end{table}",
        ]
    )


def _in_math(latex: str) -> str:
    """Set N, and equations such as α = 1/2, as a paper would."""
    return re.sub(r"(\d*N)\b", r"$\1$", re.sub(r"\$ = ([\d./]*\d)", r"=\1$", latex))
