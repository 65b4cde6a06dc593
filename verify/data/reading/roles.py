"""Which columns hold the times and the values, where the user has not said."""

import re
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from verify.data.reading.cells import is_number
from verify.data.reading.survey import Profile
from verify.data.reading.table import FEWEST_ROWS, Column, Table, abridged, first_named, listing
from verify.data.reading.times import MONTH, match_time

_TIME_NAMES = ("time", "times", "elapsed", "elapsed time", "seconds", "zeit", "temps")
_CLOCK_NAMES = ("timestamp", "datetime", "date")
_VALUE_NAMES = ("y", "value", "values", "signal")
_SIGMA_NAMES = ("sigma", "σ", "sd", "std", "stdev", "err", "error", "uncertainty", "dy", "yerr")
_COUNTER_NAMES = ("index", "#", "i", "n", "no", "no.", "id", "row")
_YEAR_OR_MONTH = re.compile(rf"(?<![\d.,])(19|20)\d\d(?!\d)|^{MONTH}$")
_MOST_PARTS = 7  # "Mon 31 Mar 2025 11:56:00 PM +0100", cut at its spaces

Profiles = dict[Column, Profile]
Natures = dict[Column, str | None]  # what each is, if no measurement


@dataclass
class Roles:
    columns: dict[str, Column]  # by role: "y", and perhaps "t" and "sigma"
    time_by: Literal["user", "name", "place"] = "user"  # how the column of t was chosen
    timestamp: list[Column] = field(default_factory=list)  # the parts of a t that is no number
    notes: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)


def assign(table: Table, profiles: Profiles, choices: dict[str, str | None]) -> Roles:
    """A column for each role in `choices`: the one chosen there, or else the most plausible."""
    chosen = table.find_each(choices)
    roles = Roles(chosen)
    if "t" in choices and "t" not in chosen:
        _choose_time(table, profiles, roles)
    if "t" in chosen:
        roles.timestamp = _timestamp(table, profiles, chosen)
    if "y" not in chosen:
        _choose_values(table, profiles, roles)
    if roles.timestamp and roles.time_by != "user":
        _doubt_date(profiles, roles)
    elif roles.time_by == "place":
        _doubt_time(table, profiles, roles)
    roles.columns = {role: chosen[role] for role in choices if role in chosen}
    return roles


def _choose_time(table: Table, profiles: Profiles, roles: Roles) -> None:
    chosen = roles.columns
    free = [column for column in table.columns if column not in chosen.values()]
    varying = [column for column in free if not profiles[column].is_constant]
    has_values = "y" in chosen or first_named(free, _VALUE_NAMES) is not None
    if named := _named_time(varying, has_values):
        chosen["t"], roles.time_by = named, "name"
        return
    if (row := _row_of_times(table, profiles)) is not None and _has_named_rows(profiles):
        raise ValueError(
            f"{table.place(row)} rises from cell to cell, as if it held the times and each "
            f"{table.place_word} a curve; give --transpose, or --t-column to read it by columns"
        )
    needed = 1 if "y" in chosen else 2
    candidates = _numbers(free)
    if len(candidates) < needed:
        raise ValueError(
            f"samples need a column of t and one of y, and it has {listing(table.columns)}; "
            "give --step if the rows are evenly spaced in time, --t-column and --y-column, "
            "or --coefficients if these are coefficients"
        )
    # The first row of a table that lay in rows is named for the rows below it, or not at all.
    if table.is_transposed:
        candidates = [c for c in free if c in candidates or profiles[c].is_dated]
    else:
        for is_unfit in (lambda profile: _is_named_counter(profile, table), _is_too_coarse):
            fit = [column for column in candidates if not is_unfit(profiles[column])]
            candidates = fit if len(fit) >= needed else candidates
    chosen["t"] = _first_clock([profiles[column] for column in candidates], "y" in chosen)
    roles.time_by = "place"


def _first_clock(candidates: list[Profile], has_values: bool) -> Column:
    """The first candidate, unless it only counts or dates the rows, or must be the values."""

    def leaves_values(time: Profile) -> bool:
        return has_values or any(p is not time and not p.nature(time) for p in candidates)

    first, *others = candidates
    only_counts = first.counts_rows and not (first.is_timely or first.column.has_stem("x"))
    for other in others:
        is_better = (
            (other.ticks and (only_counts or first.is_dated))
            or (other.is_timely and only_counts)
            or (other.is_timely and not first.is_timely and not leaves_values(first))
        )
        if is_better and leaves_values(other):
            return other.column
    return first.column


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


def _numbers(columns: list[Column]) -> list[Column]:
    """The numeric columns that are not a σ."""
    return [c for c in columns if c.numeric and not first_named([c], _SIGMA_NAMES)]


def _is_too_coarse(profile: Profile) -> bool:
    is_group = profile.is_named_label and not profile.counts_rows
    return profile.is_constant or profile.is_flag or is_group


def _is_named_counter(profile: Profile, table: Table) -> bool:
    """Whether its name says so, or its lack of one: R and pandas give row numbers none."""
    if not profile.column.labels:
        has_header = any(column.labels for column in table.columns)
        return has_header and (profile.is_whole or not profile.rises)
    return first_named([profile.column], (*_COUNTER_NAMES, "rownames")) is not None


def _timestamp(table: Table, profiles: Profiles, chosen: dict[str, Column]) -> list[Column]:
    """The most columns that make a date or a clock time together with that of t."""
    time = chosen["t"]
    near = table.columns[max(0, time.number - _MOST_PARTS) : time.number - 1 + _MOST_PARTS]
    spans = [near[i:j] for j in range(len(near) + 1) for i in range(j - 1) if time in near[i:j]]
    dated = [column for column in near if profiles[column].is_dated]
    if len(dated) == 2 and time in dated:  # a date and a clock, apart or in the other order
        spans += [dated, dated[::-1]]
    rows = profiles[time].rows
    cells = dict(zip(near, table.cells(near, rows[:: rows.size // 20 + 1]), strict=True))
    others = set(chosen.values()) - {time}
    for span in sorted(spans, key=len, reverse=True):
        texts = [" ".join(row) for row in zip(*(cells[column] for column in span), strict=True)]
        # A short whole number beside a clock is a measurement, and no offset such as -05.
        ends_well = not profiles[span[-1]].is_whole or all(len(c) > 3 for c in cells[span[-1]])
        is_free = others.isdisjoint(span) and all(profiles[column].cells for column in span)
        if ends_well and is_free and all(map(match_time, texts)):
            return span
    is_text = bool(profiles[time].cells) and not any(map(is_number, profiles[time].cells))
    return [time] * (profiles[time].is_dated or is_text)


def _choose_values(table: Table, profiles: Profiles, roles: Roles) -> None:
    chosen = roles.columns
    time = profiles[chosen["t"]] if "t" in chosen else None
    taken = {*chosen.values(), *roles.timestamp}
    free = [column for column in table.columns if column not in taken]
    natures = {column: profiles[column].nature(time) for column in _numbers(free)}
    measured = [column for column, nature in natures.items() if nature is None]
    measured.sort(key=lambda c: _is_named_counter(profiles[c], table))
    # A name settles it even for 1, 2, 3, … after t, but not for a flag beside a measurement.
    lines = [c for c in natures if natures[c] == "a counter" and _follows(c, time)]
    unfit = [c for c in natures if natures[c] and c not in lines] if measured else []
    named = first_named([column for column in free if column not in unfit], _VALUE_NAMES)
    if named or measured:
        chosen["y"] = named or measured[0]
    elif sole := _sole_candidate(table, profiles, natures, time):
        chosen["y"] = sole
        roles.doubts.append(
            f"{sole} looks like {natures[sole]}, but no other can hold the values; "
            "give --y-column to confirm"
        )
    else:
        found = ", ".join(f"{column} is {nature}" for column, nature in list(natures.items())[:4])
        raise ValueError(
            f"samples need a column of t and one of y, and none of {listing(table.columns)} "
            f"looks like the values{f' ({found})' * bool(found)}; give --t-column and "
            "--y-column, or --step if the rows are evenly spaced in time"
        )
    rivals = [
        column
        for column, nature in natures.items()
        if column != chosen["y"] and profiles[column].cells
        if not nature or profiles[column].may_be_a_tally or first_named([column], _VALUE_NAMES)
    ]
    _account_for_others(table, profiles, roles, natures, rivals if not named else _siblings(rivals))


def _siblings(columns: list[Column]) -> list[Column]:
    """Those with a name as good as "y" or "signal", such as "signal 2" or "z"."""
    stems = (*_VALUE_NAMES, "x", "z")
    return [c for c in columns if c.name.casefold().split("(")[0].rstrip("0123456789_ .") in stems]


def _account_for_others(
    table: Table, profiles: Profiles, roles: Roles, natures: Natures, rivals: list[Column]
) -> None:
    """A doubt for the columns that could be the values, and a note for the other unused ones."""
    if rivals:
        across = f", or --transpose if each {table.place_word} is a curve"
        across *= _row_of_times(table, profiles) is not None
        roles.doubts.append(
            f"y was taken from {roles.columns['y']}, but {listing(rivals)} could hold the values "
            f"too; give --y-column{across}"
        )
    mentioned = {*roles.columns.values(), *roles.timestamp, *rivals}
    unused = [
        f"{column}, {natures[column]}" if natures.get(column) else str(column)
        for column in table.columns
        if column.numeric and column not in mentioned
    ]
    if unused:
        roles.notes.append(f"not used: {abridged(unused, '; ')}; see --y-column and --sigma-column")


def _sole_candidate(
    table: Table, profiles: Profiles, natures: Natures, time: Profile | None
) -> Column | None:
    """The column after the times, if only row numbers stand before it and constants after it."""
    others = [c for c in natures if not _is_named_counter(profiles[c], table)] or list(natures)
    if not others or natures[others[0]] == "a time":
        return None
    is_alone = all(profiles[column].is_constant for column in others[1:])
    return others[0] if is_alone and _follows(others[0], time) else None


def _follows(column: Column, time: Profile | None) -> bool:
    return time is None or column.number > time.column.number


def _doubt_time(table: Table, profiles: Profiles, roles: Roles) -> None:
    """Doubt a t that was taken for its place or its even steps, if another column may be it."""
    time = profiles[roles.columns["t"]]
    unused = [p for column, p in profiles.items() if column not in roles.columns.values()]
    if time.ticks:  # as do the values of an exact line against a count of cycles
        before = [p for p in unused if p.column.number < time.column.number and p.column.labels]
        rivals = [p for p in before if p.counts_rows and not _is_named_counter(p, table)]
    else:
        rivals = [p for p in unused if p.is_timely]
    if rivals and not (time.is_timely or (time.ticks and time.column.has_stem("t"))):
        roles.doubts.append(
            f"t was taken from {time.column}, but {listing([p.column for p in rivals])} could "
            "hold the times too; give --t-column"
        )


def _doubt_date(profiles: Profiles, roles: Roles) -> None:
    """Doubt a bare clock time after a date that was not understood, such as "31. März 2025"."""
    clock = " ".join(cell for part in roles.timestamp for cell in profiles[part].cells[:1])
    if not (match := match_time(clock)) or match["date"]:
        return
    before = [p for column, p in profiles.items() if column.number < roles.timestamp[0].number]
    changing = [p.column for p in before if p.distinct > 1 and not p.counts_rows]
    unread = [p for p in before if p.cells and not p.is_dated]
    is_date = any(all(map(_YEAR_OR_MONTH.search, p.cells)) for p in unread)
    if changing and (is_date or first_named(changing, ["day", "date"])):
        roles.doubts.append(
            f"only the clock time was read, and not the day in {listing(changing)}; if rows lie "
            "over 12 hours apart, write their dates as 2025-03-31"
        )


def _row_of_times(table: Table, profiles: Profiles) -> int | None:
    """The first full row, if it or the header rises from cell to cell, as times would."""
    numeric = [profile for column, profile in profiles.items() if column.numeric and profile.cells]
    if len(numeric) <= FEWEST_ROWS or table.is_transposed:
        return None
    numeric = numeric[1:]  # the first may number the curves
    # A sheet pads the settings above a table to its width, so they may be among its rows.
    row = int(np.bincount(np.concatenate([profile.rows for profile in numeric])).argmax())
    columns = [profile.column for profile in numeric]
    for cells in (
        [cell for (cell,) in table.cells(columns, slice(row, row + 1))],
        [(column.labels or ("",))[0] for column in columns],
    ):
        across = Profile(columns[0], cells, np.arange(len(cells)))
        is_clock = across.is_dated and across.distinct == len(cells)
        if is_clock or (across.steps > 0).sum() == len(cells) - 1:
            return row
    return None


def _has_named_rows(profiles: Profiles) -> bool:
    """Whether a column of names leads a table whose first numbers have no name or do not rise."""
    first = next(profile for profile in profiles.values() if profile.cells)
    numbers = next(profile for column, profile in profiles.items() if column.numeric)
    is_unique = first.distinct == len(first.cells)
    return not first.column.numeric and is_unique and not (numbers.column.labels and numbers.rises)
