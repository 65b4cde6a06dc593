"""Samples (t, y) and their standard deviations σ from a table."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from verify.data.reading.cells import is_missing, likely_mark, parse_number
from verify.data.reading.columns import choose_columns
from verify.data.reading.curves import check_curve, pick_run
from verify.data.reading.formats import open_table
from verify.data.reading.source import Source
from verify.data.reading.survey import Survey
from verify.data.reading.table import Column, Floats, Indices, Table, abridged, fold
from verify.data.reading.times import to_seconds


@dataclass(frozen=True)
class Samples:
    """The complete rows of a table, in the file's order, and how they were read."""

    t: Floats
    y: Floats
    sigma: Floats | None
    places: Indices  # for each sample, where the user finds it
    place_word: str  # such as "line" or "row"
    columns: Mapping[str, Column]  # by role: "y", and perhaps "t" and "sigma"
    origin: str | None  # the date or clock time at t = 0, if t is seconds since one
    left_out: int  # rows with a missing cell
    notes: list[str]  # what was taken, in words for the user
    doubts: list[str]  # warnings of a second reading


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
    """The samples in the columns given by name or number, or else chosen by what they hold.

    `where` has pairs of a column and the value that it must hold. With a `step`, the rows are that
    far apart in time. Raises ValueError, with the cause and a remedy, if the file cannot be read.
    """
    with open_table(source, 1 if step else 2) as table:
        rows = _rows_where(table, where)
        survey = Survey(table, rows, {"t": t_column, "y": y_column, "sigma": sigma_column})
        doubts = choose_columns(survey, needs_time=not step)
        values = _read_columns(survey, rows, time_format)
        if step:
            values["t"] = _even_times(table, rows, step)
        if source.table and not table.is_one_of_several:
            run = pick_run(values["t"], source.table)
            rows, values = rows[run], {role: numbers[run] for role, numbers in values.items()}
            table.is_one_of_several = not run.all()
        complete = np.all([~np.isnan(numbers) for numbers in values.values()], axis=0)
        if not complete.any():
            raise ValueError("no row has a number in each of the chosen columns; choose others")
        survey.rows = rows[complete]
        survey.t, survey.y = values["t"][complete], values["y"][complete]
        origin = _count_from_origin(survey) if survey.timestamp else None
        table.doubts += doubts
        check_curve(survey)
        return Samples(
            origin=origin,
            t=survey.t,
            y=survey.y,
            sigma=_positive(survey, values["sigma"][complete]) if "sigma" in values else None,
            places=table.places[survey.rows],
            place_word=table.place_word,
            columns=survey.chosen,
            left_out=rows.size - survey.rows.size,
            doubts=table.doubts,
            notes=_account(survey, rows[~complete], step),
        )


def _rows_where(table: Table, where: Sequence[tuple[str, str]]) -> Indices:
    rows = np.arange(table.places.size)
    for name, wanted in where:
        column = table.find(name, "--where")
        cells = [cell.strip() for cell in table.cells([column], rows)[0]]
        known, wanted = list(dict.fromkeys(cells)), wanted.strip()
        # "a" stands for "A" unless the file has both, and 1 for 1.0.
        is_exact = wanted in known and not column.numeric
        fitting = {wanted} if is_exact else {cell for cell in known if _is_same(cell, wanted)}
        if not fitting:
            examples = abridged([repr(cell[:40]) for cell in known])
            raise ValueError(f"--where: {column} is never {wanted!r}; give one of {examples}")
        rows = rows[[cell in fitting for cell in cells]]
    return rows


def _is_same(cell: str, wanted: str) -> bool:
    number = parse_number(wanted, ".")
    is_equal = number is not None and parse_number(cell, likely_mark([cell])) == number
    return is_equal or fold(cell) == fold(wanted)


def _read_columns(survey: Survey, rows: Indices, time_format: str | None) -> dict[str, Floats]:
    """The numbers for each role, with NaN for a missing cell."""
    chosen = survey.chosen
    if survey.basis.get("t") == "content" and (chosen["t"].name + chosen["y"].name).lower() == "kc":
        raise ValueError("k and c look like coefficients; add --coefficients, or --t-column k")
    plain = {role: column for role, column in chosen.items() if column not in survey.timestamp}
    values = dict(zip(plain, survey.table.read(list(plain.values()), rows), strict=True))
    if survey.timestamp:
        values["t"] = _read_timestamps(survey, rows, time_format)
    elif time_format:
        raise ValueError("--time-format is for dates and clock times, and t has none; drop it")
    for role, numbers in values.items():
        if np.isnan(numbers).all():
            raise ValueError(f"{chosen[role]} has no numbers; choose another with --{role}-column")
    return values


def _read_timestamps(survey: Survey, rows: Indices, time_format: str | None) -> Floats:
    table, time = survey.table, survey.chosen["t"]
    parts = list(zip(*table.cells(survey.timestamp, rows), strict=True))
    filled = [index for index, row in enumerate(parts) if not any(map(is_missing, row))]
    seconds = np.full(rows.size, np.nan)
    if texts := [" ".join(parts[index]) for index in filled]:
        seconds[filled], doubts = to_seconds(
            texts, time.name, time_format, lambda i: f"{table.place(rows[filled[i]])}, {time}"
        )
        table.doubts += doubts
    return seconds


def _count_from_origin(survey: Survey) -> str:
    """Make t the seconds since the earliest complete row, and return that row's timestamp."""
    cells = survey.table.cells(survey.timestamp, survey.rows[[survey.t.argmin()]])
    origin = " ".join(word for (cell,) in cells for word in cell.split())
    survey.t = np.round(survey.t - survey.t.min(), 9)
    survey.table.notes.append(f"t is in seconds since {origin}, so slopes are per second")
    return origin


def _even_times(table: Table, rows: Indices, step: float) -> Floats:
    if not np.isfinite(step * rows.size):
        raise ValueError(f"--step {step:g} takes t past 1.8e308; use larger units")
    first, last = table.places[rows[[0, -1]]]
    if holes := [hole for hole in table.holes if first < hole < last]:
        table.doubts.append(
            f"{table.place_word} {holes[0]} holds no row, and was not counted as a step; "
            "write NaN there if a sample is missing"
        )
    return step * np.arange(rows.size, dtype=np.float64)


def _positive(survey: Survey, sigma: Floats) -> Floats:
    if sigma.min() <= 0:
        place = f"{survey.table.place(survey.rows[sigma.argmin()])}, {survey.chosen['sigma']}"
        raise ValueError(f"{place}: σ must be positive; correct it or empty the cell")
    return sigma


def _account(survey: Survey, incomplete: Indices, step: float | None) -> list[str]:
    """The notes for the user: first the columns and rows that were taken, last those unused."""
    table, chosen, kinds = survey.table, survey.chosen, survey.kinds
    time = " with ".join(map(str, survey.timestamp)) or chosen.get("t")
    summary = f"t in steps of {step:g}" if step else f"t from {time}"
    summary += "".join(f", {role} from {chosen[role]}" for role in ("y", "sigma") if role in chosen)
    summary += f"; {survey.rows.size} rows read"
    if survey.rows.size + incomplete.size < table.places.size:
        summary += f" of {table.places.size}, as chosen"
    summary += f", {incomplete.size} left out"
    if incomplete.size:
        summary += f" for a missing cell (the first at {table.place(incomplete[0])})"
    if unused := [f"{p}, {kinds[p]}" if p in kinds else p for p in survey.unused() if p.numeric]:
        table.notes.append(f"not used: {abridged(unused, '; ')}; see --y-column and --sigma-column")
    return [summary, *table.notes]
