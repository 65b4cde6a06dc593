"""The tables as rows of text, ready for the terminal, LaTeX or the report."""

import itertools
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from fractions import Fraction
from operator import itemgetter

from numerics.summation import METHODS as FIXED_METHODS
from verify.tables.experiment import short, shortest
from verify.tables.records import Record, Tables
from verify.tables.trial import multiple

Column = Callable[[Record], str]

METHOD_NAMES = {method: method.title() for method in FIXED_METHODS} | {
    "vallee-poussin": "Vallée Poussin",
    "optimal": "optimal",
}
DERIVATIVES = {1: "f₁′", 2: "f₁″", 3: "F″", 4: "F‴"}
_MARKS = {"within-allowance": "*", "differs": "!", "undecided": "!"}


@dataclass(frozen=True)
class Sheet:
    """One table as shown: a title, a note on its parameters, and rows under a header."""

    title: str
    note: str
    header: list[str]
    rows: list[list[str]]
    spans: list[tuple[str, int]] = field(default_factory=list)  # headings over so many columns


def sheets(tables: Tables) -> Iterator[Sheet]:
    """Each table beside the paper's, then its enclosures and its spread if they were computed."""
    for _, group in itertools.groupby(tables.cells, itemgetter("table")):
        cells = list(group)
        yield _comparison(cells)
        yield from further_sheets(tables, cells)


def further_sheets(tables: Tables, cells: list[Record]) -> Iterator[Sheet]:
    """The enclosures and the spread of one table."""
    if tables.certified:
        yield listing(f"{title(cells)}, certified", "", cells, "α δ N method printed lower upper")
    if tables.draws:
        columns = "α δ N method printed median 5–95% rank wins"
        yield listing(f"{title(cells)}, over {tables.draws:,} draws", "", cells, columns)


def title(cells: list[Record]) -> str:
    number = cells[0]["table"]
    return f"Table {number}: error in {DERIVATIVES[number]}"


def listing(title: str, note: str, cells: list[Record], names: str, **more: Column) -> Sheet:
    """A row for each entry, with the columns of these names, apart from those that are empty."""
    columns = {name: list(map((_COLUMNS | more)[name], cells)) for name in names.split()}
    filled = {name: texts for name, texts in columns.items() if any(texts) or name == "wins"}
    header = [_HEADERS.get(name, name) for name in filled]
    return Sheet(title, note, header, list(map(list, zip(*filled.values(), strict=True))))


def _comparison(cells: list[Record]) -> Sheet:
    printed = {cell["method"] for cell in cells if cell["printed"] is not None}
    header = ["α", "δ", "N"]
    for method in dict.fromkeys(cell["method"] for cell in cells):
        header += [method_header(method), *["printed"] * (method in printed)]
    rows = []
    notes: dict[str, str] = {}
    for _, group in itertools.groupby(cells, itemgetter("alpha", "delta")):
        row = list(group)
        rows.append([alpha_text(row[0]), delta_text(row[0]), str(rule_level(row[0]))])
        for cell in row:
            rows[-1].append(short(cell["value"], 6) + _MARKS.get(cell["agreement"], ""))
            rows[-1] += [_COLUMNS["printed"](cell)] * (cell["method"] in printed)
            note = f"α = {alpha_text(cell)}: μ = {cell['mu']:g}, norm {cell['norm']:.8g}"
            notes.setdefault(note, "")
            if cell["printed"] is not None:
                notes[note] = f" (printed {cell['printed_norm']:g})"
    return Sheet(title(cells), "; ".join(map("".join, notes.items())), header, rows)


def alpha_text(cell: Record) -> str:
    """α as a simple fraction, or else as a decimal."""
    simple = Fraction(cell["alpha"]).limit_denominator(9)
    return str(simple) if float(simple) == cell["alpha"] else str(cell["alpha"])


def delta_text(cell: Record) -> str:
    return shortest(cell["delta"])


def rule_level(cell: Record) -> int:
    """The N of the paper's rule, of which a method may read a multiple."""
    return int(cell["N"]) // multiple(cell["method"])


def method_header(method: str) -> str:
    return METHOD_NAMES[method] + (f" ({multiple(method)}N)" if multiple(method) > 1 else "")


def outward(bound: float, digits: int, rounding: str) -> str:
    """A bound, rounded so that what is printed is still one."""
    return short(float(Context(digits, rounding).create_decimal(bound)), digits)


def _share(key: str) -> Column:
    return lambda cell: "" if cell[key] is None else f"{cell[key]:.0%}"


_HEADERS = {"5–95%": "5–95 %", "t": "at t"}
_COLUMNS: dict[str, Column] = {
    "α": alpha_text,
    "δ": delta_text,
    "N": lambda cell: str(cell["N"]),
    "method": lambda cell: METHOD_NAMES[cell["method"]],
    "printed": lambda cell: "" if cell["printed"] is None else short(cell["printed"], 3),
    "error": lambda cell: short(cell["value"], 3),
    "lower": lambda cell: outward(cell["lower"], 8, ROUND_FLOOR),
    "upper": lambda cell: (
        outward(cell["upper"], 8, ROUND_CEILING) + _MARKS.get(cell["certified_agreement"], "")
    ),
    "median": lambda cell: short(cell["median"], 3),
    "5–95%": lambda cell: f"{short(cell['q05'], 2)}–{short(cell['q95'], 2)}",
    "rank": _share("below_printed"),
    "wins": _share("beats_other_method"),
}
