"""Samples (t, y) and their standard deviations σ from a table."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from verify.data.reading.cells import is_missing, likely_mark, parse_number
from verify.data.reading.curves import check_one_curve
from verify.data.reading.formats import open_table
from verify.data.reading.roles import Roles, assign
from verify.data.reading.source import Source
from verify.data.reading.survey import survey
from verify.data.reading.table import Column, Indices, Table, abridged, fold, listing
from verify.data.reading.times import to_seconds


@dataclass(frozen=True)
class Samples:
    t: NDArray[np.float64]
    y: NDArray[np.float64]
    sigma: NDArray[np.float64] | None
    places: NDArray[np.int64]  # for each sample, where the user finds it
    place_word: str
    columns: dict[str, Column]  # by role: "y", and perhaps "t" and "sigma"
    origin: str | None  # the date or clock time at t = 0, if t is seconds since one
    left_out: int  # rows with a missing cell
    notes: list[str]  # what was taken, in words for the user
    doubts: list[str]  # what may have been taken wrongly


def read_samples(
    source: Source,
    t_column: str | None = None,
    y_column: str | None = None,
    sigma_column: str | None = None,
    *,
    where: Sequence[tuple[str, str]] = (),
    step: float | None = None,
    time_format: str | None = None,
) -> Samples:
    """The complete rows of the columns chosen by name or number, or else by what they hold.

    `where` has pairs of a column and the value that it must hold. With a `step`, the rows are that
    far apart in time, and no column is read for it.
    """
    with open_table(source) as table:
        rows = _rows_where(table, where)
        profiles = survey(table, rows)
        choices = {"t": t_column, "y": y_column, "sigma": sigma_column}
        if step is not None:
            del choices["t"]
        roles = assign(table, profiles, choices)
        columns = roles.columns
        if not (t_column or step) and columns["t"].is_called("k") and columns["y"].is_called("c"):
            raise ValueError("k and c look like coefficients; add --coefficients, or --t-column k")
        if time_format and not roles.timestamp:
            raise ValueError("--time-format is for dates and clock times, and t has none; drop it")

        plain = [column for column in columns.values() if column not in roles.timestamp]
        values, stamps = table.read(plain, rows), None
        if roles.timestamp:
            stamps, seconds = _read_stamps(table, rows, time_format, roles)
            values = np.vstack([seconds, values])
        elif step:
            values = np.vstack([_stepped(table, rows, step, roles), values])
        complete = np.isnan(values).sum(axis=0) == 0
        _check_rows(table, rows, columns, values[-len(columns) :], complete)
        t, y, *sigma = values[:, complete]
        origin = None
        if stamps:
            origin = " ".join(stamps[np.flatnonzero(complete)[t.argmin()]].split())
            t = np.round(t - t.min(), 9)
            roles.notes.insert(0, f"t is in seconds since {origin}, so slopes are per second")
        check_one_curve(table, profiles, roles, rows[complete], t, y)
    return Samples(
        t,
        y,
        sigma[0] if sigma else None,
        table.places[rows[complete]],
        table.place_word,
        columns,
        origin,
        int((~complete).sum()),
        [_describe(table, rows, roles, step, complete), *table.notes, *roles.notes],
        [*table.doubts, *roles.doubts],
    )


def _rows_where(table: Table, where: Sequence[tuple[str, str]]) -> Indices:
    rows = np.arange(table.places.size)
    for name, wanted in where:
        column = table.find(name, "--where")
        (cells,) = table.cells([column], rows)
        fits = {cell: _is_same(cell, wanted) for cell in dict.fromkeys(cells)}
        if not any(fits.values()):
            raise ValueError(
                f"--where: {column} is never {wanted!r}; "
                f"give one of {abridged([repr(cell.strip()[:40]) for cell in fits])}"
            )
        # "a" stands for "A", and 1 for 1.0, unless the file has both.
        exact = {cell: cell.strip() == wanted.strip() for cell in fits}
        chosen = exact if any(exact.values()) and not column.numeric else fits
        rows = rows[np.array([chosen[cell] for cell in cells])]
    return rows


def _is_same(cell: str, wanted: str) -> bool:
    number = parse_number(wanted, ".")
    is_equal = number is not None and parse_number(cell, likely_mark([cell])) == number
    return is_equal or fold(cell) == fold(wanted)


def _read_stamps(
    table: Table, rows: Indices, form: str | None, roles: Roles
) -> tuple[list[str], NDArray[np.float64]]:
    """The text of each timestamp and its seconds, which are NaN if a part is missing."""
    cells = list(zip(*table.cells(roles.timestamp, rows), strict=True))
    stamps = [" ".join(row) for row in cells]
    filled = [index for index, row in enumerate(cells) if not any(map(is_missing, row))]
    time, seconds = roles.columns["t"], np.full(rows.size, np.nan)
    if filled:
        seconds[filled], doubts = to_seconds(
            [stamps[index] for index in filled],
            time.name,
            form,
            lambda row: f"{table.place(rows[filled[row]])}, {time}",
        )
        roles.doubts += doubts
    return stamps, seconds


def _stepped(table: Table, rows: Indices, step: float, roles: Roles) -> NDArray[np.float64]:
    if not np.isfinite(step * rows.size):
        raise ValueError(f"--step {step:g} takes t past 1.8e308; use larger units")
    first, last = table.places[rows[[0, -1]]]
    for hole in [hole for hole in table.holes if first < hole < last][:1]:
        roles.doubts.append(
            f"{table.place_word} {hole} holds no row, and was not counted as a step; "
            "write NaN there if a sample is missing"
        )
    return step * np.arange(rows.size, dtype=np.float64)


def _check_rows(
    table: Table,
    rows: Indices,
    columns: dict[str, Column],
    values: NDArray[np.float64],
    complete: NDArray[np.bool_],
) -> None:
    for column, numbers in zip(columns.values(), values, strict=True):
        if np.isnan(numbers).all():
            raise ValueError(f"{column} has no numbers; choose another column")
    if not complete.any():
        raise ValueError(f"no row has all of {listing(list(columns.values()))}; choose others")
    if "sigma" in columns:
        for row in np.flatnonzero(complete & (values[-1] <= 0))[:1]:
            raise ValueError(
                f"{table.place(rows[row])}, {columns['sigma']}: a standard deviation must be "
                f"positive, not {values[-1, row]:g}; correct it or empty the cell"
            )


def _describe(
    table: Table, rows: Indices, roles: Roles, step: float | None, complete: NDArray[np.bool_]
) -> str:
    taken = {role: f"from {column}" for role, column in roles.columns.items()}
    if roles.timestamp:
        taken["t"] = f"from {' with '.join(map(str, roles.timestamp))}"
    elif step:
        taken = {"t": f"in steps of {step:g}"} | taken
    of = f" of {table.places.size}, by --where" * (complete.size < table.places.size)
    gaps = rows[~complete]
    first = f" for a missing cell (the first at {table.place(gaps[0])})" if gaps.size else ""
    sources = ", ".join(map(" ".join, taken.items()))
    return f"{sources}; {complete.sum()} rows read{of}, {gaps.size} left out{first}"
