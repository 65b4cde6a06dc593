"""What each column looks like, from a sample of its rows: a time, a label or a measurement."""

import math
import re
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from verify.data.reading.cells import is_missing, likely_mark, parse_number
from verify.data.reading.table import FEWEST_ROWS, Column, Indices, Table, first_named
from verify.data.reading.times import match_time

_SURVEYED_CELLS = 100_000
_MOST_RUNS, _RUN = 50, 40  # neighbouring rows show the steps, and runs all over show the range
_MOST_FLAT = 3  # columns that are looked at in full
_MOSTLY = 0.8  # the share of its steps that a counter keeps if it restarts every five rows
_SELDOM = 0.02  # a counter stands still only where a row was written twice
_EVEN = 1e-3  # at 1e-2, a few precise readings of a straight line pass for a clock
_LABEL_NAMES = (
    *("id", "subject", "group", "run", "replicate", "rep", "trial", "batch", "well"),
    *("rownames", "index", "row", "#", "no", "no."),
)
_TIME_WORD = re.compile(
    r"(?<![a-z])(time|elapsed)(?![a-z])|^(year|month|week|day|hour|minute|second)s?( ?\(.*)?$",
    re.IGNORECASE,
)
# In lower case, as mS and H are other units.
_TIME_UNIT = re.compile(r"(.*[(\[] ?|.* in |[tT] ?[/_] ?)?([mµμunpf]?s|sec|min|h|hr) ?[)\]]?")


@dataclass(frozen=True)
class Profile:
    column: Column
    cells: list[str]  # those that are not missing
    rows: Indices  # where they are

    @cached_property
    def values(self) -> NDArray[np.float64]:
        """NaN for a cell that is no number, which is reported only if the column is used."""
        mark = likely_mark(self.cells)
        numbers = (parse_number(cell, mark) for cell in self.cells)
        return np.array([math.nan if number is None else number for number in numbers])

    @cached_property
    def steps(self) -> NDArray[np.float64]:
        with np.errstate(over="ignore"):
            return np.diff(self.values[~np.isnan(self.values)])

    @cached_property
    def distinct(self) -> int:
        return len(set(self.cells))

    @cached_property
    def is_dated(self) -> bool:
        """Whether it holds dates or clock times."""
        # A number such as 20250331 is a date only if all the others are, too.
        times = [match_time(cell, is_expected=True) is not None for cell in self.cells]
        share = 1 if self.values.size and not np.isnan(self.values).all() else 0.5
        return bool(times) and sum(times) >= share * len(times)

    @property
    def is_whole(self) -> bool:
        is_number = ~np.isnan(self.values)  # a last row may say "Total"
        return _share(is_number) >= _MOSTLY and not (self.values[is_number] % 1).any()

    @property
    def is_constant(self) -> bool:
        return self.distinct == 1 < len(self.cells)

    @property
    def counts_rows(self) -> bool:
        if not self.is_whole or not self.steps.size:
            return False
        apart = np.diff(self.rows[~np.isnan(self.values)])
        return _share((self.steps == 1) | (self.steps == apart)) >= _MOSTLY

    @property
    def is_flag(self) -> bool:
        """Whether it has two values, or a few that it keeps for long."""
        changes = sum(map(str.__ne__, self.cells, self.cells[1:]))
        is_few = self.distinct <= 2 or (
            self.distinct < FEWEST_ROWS and 5 * changes < len(self.cells)
        )
        return is_few and len(self.cells) >= FEWEST_ROWS

    @property
    def is_named_label(self) -> bool:
        return self.is_whole and first_named([self.column], _LABEL_NAMES) is not None

    @property
    def rises(self) -> bool:
        """Whether it goes up, but for a few restarts."""
        return self.is_dated or _share(self.steps > 0) >= _MOSTLY

    @property
    def is_timely(self) -> bool:
        """Whether it rises, and holds dates or has the name or unit of a time."""
        labels = self.column.labels
        units = [label for row, label in enumerate(labels) if row or len(label) > 1]  # not "h"
        named = any(map(_TIME_WORD.search, labels)) or any(map(_TIME_UNIT.fullmatch, units))
        return not self.is_constant and (self.is_dated or (named and self.rises))

    @property
    def ticks(self) -> bool:
        """Whether it rises by even steps, as a clock does and a measurement hardly can."""
        return self.rises and not self.counts_rows and _is_even(self.steps)

    def nature(self, time: "Profile | None") -> str | None:
        """What it is, if it is not a measurement at the times `time`."""
        if self.is_constant:
            return "a constant"
        if self.is_dated or (time and self.is_timely and self._keeps_pace(time)):
            return "a time"
        if self.counts_rows and _share(self.steps == 0) < _SELDOM:
            return "a counter"
        if self.is_named_label or (time and self._follows_restarts(time)):
            return "a label"
        if self.is_flag and not self._creeps():
            return "a flag"
        return "a label" if self._counts_groups() or self._repeats() else None

    @property
    def may_be_a_tally(self) -> bool:
        """Whether it goes 0, 0, 1, 2, 2, 2, … with uneven pauses, as a count of events does too."""
        pauses = np.diff(np.flatnonzero(self.steps))
        return self._counts_groups() and len(set(pauses)) > 1

    def _creeps(self) -> bool:
        """Whether it goes 20, 20, 21, 21, 22, … as the reading of a coarse instrument does."""
        moves = np.diff(np.unique(self.values))
        is_fine = np.isclose(moves, moves[:1]) & (10 * moves < np.abs(self.values).min())
        return self.distinct > 2 and bool(is_fine.all()) and not _TIME_WORD.search(self.column.name)

    def _keeps_pace(self, time: "Profile") -> bool:
        """Whether it is `time` in another unit, or from another origin."""
        if time.is_dated or self.steps.size != time.steps.size:
            return self.ticks
        with np.errstate(all="ignore"):
            return _is_even(self.steps / time.steps)

    def _counts_groups(self) -> bool:
        """Whether it goes 1, 1, 1, 2, 2, 2, … as the number of a cycle does."""
        if not self.is_whole or self.values[0] not in (0, 1):
            return False
        stays = self.steps == 0
        return _share(stays) >= 0.5 and bool((stays | (self.steps == 1)).all())

    def _repeats(self) -> bool:
        """Whether it goes a, b, c, a, b, c, … as the label of curves in turn does."""
        period = self.distinct
        if not 0 < len(set(self.cells[:period])) == period <= len(self.cells) / FEWEST_ROWS:
            return False
        is_near = self.rows[period:] - self.rows[:-period] == period
        same = np.array(list(map(str.__eq__, self.cells, self.cells[period:])))
        return bool(is_near.any() and same[is_near].all())

    def _follows_restarts(self, time: "Profile") -> bool:
        """Whether it changes only where a rising time starts again."""
        if not self.cells or not time.rises or time.is_dated:
            return False
        _, own, times = np.intersect1d(self.rows, time.rows, return_indices=True)
        changes = np.array(self.cells)[own[1:]] != np.array(self.cells)[own[:-1]]
        restarts = (time.values[times[1:]] < time.values[times[:-1]]) | (
            np.diff(self.rows[own]) > 1
        )
        return bool(changes.any() and restarts[changes].all() and _share(restarts) < 0.5)


def survey(table: Table, rows: Indices) -> dict[Column, Profile]:
    """A profile of each column, from these rows of the table or from runs of them."""
    runs = min(_MOST_RUNS, max(2, _SURVEYED_CELLS // (_RUN * len(table.columns))))
    if rows.size <= runs * _RUN:
        return _profiles(table, rows)
    starts = np.linspace(0, rows.size - _RUN, runs).astype(int)
    sampled = rows[np.add.outer(starts, np.arange(_RUN)).ravel()]
    profiles = _profiles(table, sampled)
    # A short pulse on an exact baseline can fall between the runs.
    flat = [c for c, p in profiles.items() if c.numeric and p.distinct < FEWEST_ROWS][:_MOST_FLAT]
    for column, cells in zip(flat, table.cells(flat, rows) if flat else [], strict=True):
        examples = list(dict(zip(cells, rows, strict=True)).values())[:_RUN]
        profiles[column] = _profiles(table, np.union1d(sampled, examples), [column])[column]
    return profiles


def _profiles(
    table: Table, rows: Indices, columns: list[Column] | None = None
) -> dict[Column, Profile]:
    columns = columns or table.columns
    profiles = {}
    for column, cells in zip(columns, table.cells(columns, rows), strict=True):
        filled = [row for row, cell in enumerate(cells) if not is_missing(cell)]
        profiles[column] = Profile(column, [cells[row].strip() for row in filled], rows[filled])
    return profiles


@np.errstate(all="ignore")
def _is_even(steps: NDArray[np.float64]) -> bool:
    is_long = steps.size >= FEWEST_ROWS - 1
    return is_long and _share(np.abs(steps / np.median(steps) - 1) < _EVEN) >= _MOSTLY


def _share(truths: NDArray[np.bool_]) -> float:
    return float(truths.mean()) if truths.size else 0.0
