"""The tables as rows of text, ready for the terminal, LaTeX or the report."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from fractions import Fraction
from operator import itemgetter

from verify.tables.experiment import short
from verify.tables.records import Record, Tables

METHOD_NAMES = {
    "fourier": "Fourier",
    "vallee-poussin": "Vallée Poussin",
    "hann": "Hann",
    "optimal": "optimal",
}
_DERIVATIVES = {1: "f₁′", 2: "f₁″", 3: "F″", 4: "F‴"}
_MARKS = {"within-allowance": "*", "differs": "!", "undecided": "!"}
_SETTING = ["α", "δ", "N"]


@dataclass(frozen=True)
class Sheet:
    """One table as shown: a title, a note on its parameters, and rows under a header."""

    title: str
    note: str
    header: list[str]
    rows: list[list[str]]


def sheets(tables: Tables) -> Iterator[Sheet]:
    """Each table beside the paper's, then its enclosures and its spread if they were computed."""
    for number, group in itertools.groupby(tables.cells, itemgetter("table")):
        cells = list(group)
        title = f"Table {number}: error in {_DERIVATIVES[number]}"
        yield _comparison(title, cells)
        if tables.certified:
            header = [*_SETTING, "method", "printed", "lower", "upper"]
            yield Sheet(f"{title}, certified", "", header, [_enclosure(cell) for cell in cells])
        if tables.draws:
            header = [*_SETTING, "method", "printed", "median", "5–95 %", "rank", "wins"]
            rows = [_spread(cell) for cell in cells]
            yield Sheet(f"{title}, over {tables.draws:,} draws", "", header, rows)


def _comparison(title: str, cells: list[Record]) -> Sheet:
    header = _SETTING.copy()
    for method in dict.fromkeys(cell["method"] for cell in cells):
        header += [METHOD_NAMES[method], "printed"]
    rows = []
    for setting, group in itertools.groupby(cells, _setting):
        rows.append(setting.copy())
        for cell in group:
            mark = _MARKS.get(cell["agreement"], "")
            rows[-1] += [short(cell["value"], 6) + mark, short(cell["printed"], 3)]
    norms = dict.fromkeys(
        f"α = {Fraction(cell['alpha'])}: μ = {cell['mu']:g}, norm {cell['norm']:.8g} "
        f"(printed {cell['printed_norm']:g})"
        for cell in cells
    )
    return Sheet(title, "; ".join(norms), header, rows)


def _setting(cell: Record) -> list[str]:
    return [str(Fraction(cell["alpha"])), short(cell["delta"], 1), str(cell["N"])]


def _entry(cell: Record) -> list[str]:
    return [*_setting(cell), METHOD_NAMES[cell["method"]], short(cell["printed"], 3)]


def _enclosure(cell: Record) -> list[str]:
    # Rounded outwards, so that the printed interval is still an enclosure.
    lower, upper = (
        short(float(Context(8, rounding).create_decimal(cell[bound])), 8)
        for bound, rounding in (("lower", ROUND_FLOOR), ("upper", ROUND_CEILING))
    )
    return [*_entry(cell), lower, upper + _MARKS.get(cell["certified_agreement"], "")]


def quantile_columns(cell: Record) -> list[str]:
    """The columns `median` and `5–95 %`."""
    return [short(cell["median"], 3), f"{short(cell['q05'], 2)}–{short(cell['q95'], 2)}"]


def _spread(cell: Record) -> list[str]:
    return [
        *_entry(cell),
        *quantile_columns(cell),
        f"{cell['below_printed']:.0%}",
        f"{cell['beats_other_method']:.0%}",
    ]
