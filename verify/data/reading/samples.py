"""Samples (t, y) and their standard deviations σ from a table."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from verify.data.reading.formats import open_table
from verify.data.reading.source import Source
from verify.data.reading.table import Block, Column, Table, first_named, listing

_TIME_NAMES = ("time", "times", "elapsed", "elapsed time", "seconds", "zeit", "temps")
_CLOCK_NAMES = ("timestamp", "datetime", "date")
_VALUE_NAMES = ("y", "value", "values", "signal")
_SIGMA_NAMES = ("sigma", "σ", "sd", "std", "stdev", "err", "error", "uncertainty", "dy", "yerr")
_COUNTER_NAMES = ("index", "#", "i", "n", "no", "no.", "id", "row")


@dataclass(frozen=True)
class Samples:
    t: NDArray[np.float64]
    y: NDArray[np.float64]
    sigma: NDArray[np.float64] | None
    columns: dict[str, Column]  # by role: "t", "y" and perhaps "sigma"
    left_out: int  # rows with a missing cell
    notes: list[str]  # what was taken, in words for the user


def read_samples(
    source: Source,
    t_column: str | None = None,
    y_column: str | None = None,
    sigma_column: str | None = None,
) -> Samples:
    """The complete rows of the columns chosen by name or number, or else by their headers."""
    with open_table(source) as table:
        choices = {"t": t_column, "y": y_column, "sigma": sigma_column}
        columns = _choose_columns(table, choices)
        if t_column is None and columns["t"].is_called("k") and columns["y"].is_called("c"):
            raise ValueError("k and c look like coefficients; add --coefficients, or --t-column k")
        block = table.read(list(columns.values()))
        complete = np.isnan(block.values).sum(axis=0) == 0
        _check_rows(block, columns, complete)
    t, y, *sigma = block.values[:, complete]
    notes = [_describe(block, columns, complete), *block.notes]
    unused = [c for c in table.columns if c.numeric and c not in columns.values()]
    if unused and y_column is None:
        notes.append(f"not used: {listing(unused)}; see --y-column and --sigma-column")
    return Samples(t, y, sigma[0] if sigma else None, columns, int((~complete).sum()), notes)


def _choose_columns(table: Table, choices: dict[str, str | None]) -> dict[str, Column]:
    chosen = {
        role: table.find(choice, f"--{role}-column")
        for role, choice in choices.items()
        if choice is not None
    }
    if len(set(chosen.values())) < len(chosen):
        raise ValueError("one column was chosen for two purposes; give each its own")

    free = [column for column in table.columns if column not in chosen.values()]
    if "t" not in chosen:
        has_values = "y" in chosen or first_named(free, _VALUE_NAMES) is not None
        named = _named_time(free, has_values)
        chosen["t"] = named or _first_plausible(free, 1 if "y" in chosen else 2, table)
    if "y" not in chosen:
        free = [column for column in free if column != chosen["t"]]
        chosen["y"] = first_named(free, _VALUE_NAMES) or _first_plausible(free, 1, table)
    return {role: chosen[role] for role in choices if role in chosen}


def _named_time(columns: list[Column], has_values: bool) -> Column | None:
    """The column whose name says that it is the time.

    T may be a temperature and x a position, so they count only beside a named column of values.
    """
    numeric = [column for column in columns if column.numeric]
    small_t = [column for column in numeric if any(label[0] == "t" for label in column.labels)]
    return (
        first_named(numeric, _TIME_NAMES)
        or first_named(small_t, ["t"])
        or first_named(numeric, ["x", "t"] if has_values else [])
        or first_named(numeric, ["s"] if first_named(numeric, ["F"]) else [])  # a transform F(s)
        # Taken even if it is not numeric, so that its cells are reported.
        or first_named(columns, _TIME_NAMES + _CLOCK_NAMES)
    )


def _first_plausible(candidates: list[Column], needed: int, table: Table) -> Column:
    """The first numeric candidate that is not a σ or, if enough others remain, a row counter."""
    has_header = any(column.labels for column in table.columns)
    data = [
        column
        for column in candidates
        if column.numeric and not first_named([column], _SIGMA_NAMES)
    ]
    if len(data) < needed:
        raise ValueError(
            f"samples need a column of t and one of y, and it has {listing(table.columns)}; "
            "give --t-column and --y-column, or --coefficients if these are coefficients"
        )
    measured = [
        column
        for column in data
        if not first_named([column], _COUNTER_NAMES) and (column.labels or not has_header)
    ]
    return (measured if len(measured) >= needed else data)[0]


def _check_rows(block: Block, columns: dict[str, Column], complete: NDArray[np.bool_]) -> None:
    for column, values in zip(columns.values(), block.values, strict=True):
        if np.isnan(values).all():
            raise ValueError(f"{column} has no numbers; choose another column")
    if not complete.any():
        raise ValueError(f"no row has all of {listing(list(columns.values()))}; choose others")
    if "sigma" in columns:
        for row in np.flatnonzero(complete & (block.values[2] <= 0))[:1]:
            raise ValueError(
                f"{block.place(row)}, {columns['sigma']}: a standard deviation must be "
                f"positive, not {block.values[2, row]:g}; correct it or empty the cell"
            )


def _describe(block: Block, columns: dict[str, Column], complete: NDArray[np.bool_]) -> str:
    taken = ", ".join(f"{role} from {column}" for role, column in columns.items())
    gaps = np.flatnonzero(~complete)
    first = f" for a missing cell (the first at {block.place(gaps[0])})" if gaps.size else ""
    return f"{taken}; {complete.sum()} rows read, {gaps.size} left out{first}"
