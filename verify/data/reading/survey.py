"""What each column looks like in a sample of its rows, and which columns have been chosen."""

import itertools
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from verify.data.reading.cells import is_missing, is_number, likely_mark, parse_number
from verify.data.reading.table import FEWEST_ROWS, Column, Floats, Indices, Table
from verify.data.reading.times import match_time

_SURVEYED_CELLS = 100_000
_MOST_RUNS, _RUN = 50, 40  # neighbouring rows show the steps, and runs all over show the range
_MOST_FLAT = 3  # columns that are looked at in full
_MOSTLY = 0.8  # the share of its steps that a counter keeps if it restarts every five rows
_SELDOM = 0.3  # dates that change in fewer rows label runs; triplicates change in a third
_EVEN = 1e-3  # at 1e-2, a few precise readings of a straight line pass for a clock
_MOST_PARTS = 7  # "Mon 31 Mar 2025 11:56:00 PM +0100", cut at its spaces
_SIGMA_NAMES = ("sigma", "σ", "sd", "std", "stdev", "err", "error", "uncertainty", "dy", "yerr")
_FIGURE = re.compile(r"\d+\.?\d*")
_TIME_WORD = re.compile(
    r"(?i)(?<![a-z])(time|elapsed)(?![a-z])|^(year|month|week|day|hour|minute|second)s?( ?\(.*)?$"
)
# In lower case, as mS and H are other units.
_TIME_UNIT = re.compile(r"(.*[(\[] ?|.* in |[tT] ?[/_] ?)?([mµμunpf]?s|sec|min|h|hr) ?[)\]]?")


@dataclass(frozen=True, kw_only=True)
class Profile(Column):
    """A column, with a sample of its cells."""

    cells: list[str] = field(compare=False)  # those that are not missing
    rows: Indices = field(compare=False)  # where they are

    @cached_property
    def values(self) -> Floats:
        """NaN for a cell that is no number, which is reported only if the column is used."""
        mark = likely_mark(self.cells)
        return np.array([parse_number(cell, mark) for cell in self.cells], dtype=float)

    @cached_property
    @np.errstate(over="ignore")
    def steps(self) -> Floats:
        return np.diff(self.values[~np.isnan(self.values)])

    @cached_property
    def distinct(self) -> int:
        return len(set(self.cells))

    @cached_property
    def is_dated(self) -> bool:
        """Whether it holds dates or clock times. 20250331 is a date only if all numbers are."""
        times = np.array([match_time(cell, is_expected=True) is not None for cell in self.cells])
        return share(times) >= (0.5 if np.isnan(self.values).all() else 1)

    @cached_property
    def trend(self) -> int:
        """1 for dates that run forward from row to row, -1 for those that run back, and else 0.

        Their figures are compared in the order written, since most steps change only one.
        """
        figures = [list(map(float, _FIGURE.findall(cell))) for cell in self.cells if self.is_dated]
        steps = np.array([(a < b) - (b < a) for a, b in itertools.pairwise(figures)])
        changes = steps[steps != 0] if share(steps != 0) > _SELDOM else steps
        return (share(changes > 0) >= _MOSTLY) - (share(changes < 0) >= _MOSTLY)

    @property
    def is_constant(self) -> bool:
        return self.distinct == 1 < len(self.cells)

    @property
    def is_whole(self) -> bool:
        is_number = ~np.isnan(self.values)  # a last row may say "Total"
        return share(is_number) >= _MOSTLY and not (self.values[is_number] % 1).any()

    @property
    def counts_rows(self) -> bool:
        apart = np.diff(self.rows[~np.isnan(self.values)])
        return self.is_whole and share((self.steps == 1) | (self.steps == apart)) >= _MOSTLY

    @property
    def rises(self) -> bool:
        """Whether it goes up, but for a few restarts."""
        return share(self.steps > 0) >= _MOSTLY

    @property
    def rises_evenly(self) -> bool:
        """Whether it rises as a clock does and a measurement hardly can, and is no counter."""
        return self.rises and not self.counts_rows and is_even(self.steps)

    @property
    def has_name_of_time(self) -> bool:
        units = [label for row, label in enumerate(self.labels) if row or len(label) > 1]  # not "h"
        return any(map(_TIME_WORD.search, self.labels)) or any(map(_TIME_UNIT.fullmatch, units))

    @property
    def looks_like_time(self) -> bool:
        return self.is_dated or (self.has_name_of_time and self.rises)


class Survey:
    """The profiles of a table's columns, and what has been decided about them so far."""

    rows: Indices  # the complete ones, once the chosen columns have been read
    t: Floats
    y: Floats

    def __init__(self, table: Table, rows: Indices, options: dict[str, str | None]) -> None:
        self.table, self.profiles = table, profile_columns(table, rows)
        self.chosen = {
            role: self.profiles[table.find(choice, f"--{role.replace('c', 'y')}-column").number - 1]
            for role, choice in options.items()
            if choice is not None
        }
        self.given = set(self.chosen.values())
        if len(self.given) < len(self.chosen):
            raise ValueError("one column was chosen for two purposes; give each its own")
        self.basis = dict.fromkeys(self.chosen, "option")  # or "name" or "content"
        self.kinds: dict[Profile, str] = {}  # of the columns that are not measurements

    def choose(self, role: str, profile: Profile, basis: str) -> None:
        self.chosen[role], self.basis[role] = profile, basis

    def unused(self) -> list[Profile]:
        used = {*self.chosen.values(), *(self.timestamp if "t" in self.chosen else [])}
        return [profile for profile in self.profiles if profile not in used]

    @cached_property
    def timestamp(self) -> list[Profile]:
        """The columns that together spell t, such as a date and a clock; none if t is a number."""
        if (time := self.chosen.get("t")) is None:
            return []
        near = self.profiles[max(0, time.number - _MOST_PARTS) : time.number - 1 + _MOST_PARTS]
        spans = [near[i:j] for j in range(len(near) + 1) for i in range(j)]
        dated = [profile for profile in near if profile.is_dated]  # perhaps apart, or clock first
        for span in sorted([*spans, dated, dated[::-1]], key=len, reverse=True):
            if time in span and self.given.isdisjoint(set(span) - {time}) and self._is_time(span):
                return span
        return [] if any(map(is_number, time.cells)) else [time]

    def _is_time(self, span: list[Profile]) -> bool:
        rows = self.chosen["t"].rows
        cells = self.table.cells(span, rows[:: rows.size // 20 + 1])
        # A short whole number beside a clock is a measurement, and no offset such as -05.
        if not all(p.cells for p in span) or (span[-1].is_whole and len(span[-1].cells[0]) <= 3):
            return False
        return all(match_time(" ".join(parts)) for parts in zip(*cells, strict=True))


def numbers(profiles: Iterable[Profile]) -> list[Profile]:
    """The numeric columns that are not named as a standard deviation."""
    return [p for p in profiles if p.numeric and (not p.is_named(*_SIGMA_NAMES) or p.is_dated)]


def first_named(profiles: Iterable[Profile], names: Iterable[str]) -> Profile | None:
    """The column with the earliest of `names`."""
    return next((p for name, p in itertools.product(names, profiles) if p.is_named(name)), None)


def profile_columns(table: Table, rows: Indices) -> list[Profile]:
    """A profile of each column, from these rows of the table or from runs of them."""
    runs = min(_MOST_RUNS, max(2, _SURVEYED_CELLS // (_RUN * len(table.columns))))
    if rows.size <= runs * _RUN:
        return _profiles(table, rows, table.columns)
    starts = np.linspace(0, rows.size - _RUN, runs).astype(int)
    sampled = rows[np.add.outer(starts, np.arange(_RUN)).ravel()]
    profiles = _profiles(table, sampled, table.columns)
    # A short pulse on an exact baseline can fall between the runs.
    flat = [table.columns[p.number - 1] for p in profiles if p.numeric and p.distinct < FEWEST_ROWS]
    for column, cells in zip(flat, table.cells(flat[:_MOST_FLAT], rows), strict=False):
        examples = list(dict(zip(cells, rows, strict=True)).values())[:_RUN]
        (profiles[column.number - 1],) = _profiles(table, np.union1d(sampled, examples), [column])
    return profiles


def _profiles(table: Table, rows: Indices, columns: list[Column]) -> list[Profile]:
    profiles = []
    for column, cells in zip(columns, table.cells(columns, rows), strict=True):
        filled = [row for row, cell in enumerate(cells) if not is_missing(cell)]
        texts = [cells[row].strip() for row in filled]
        profiles.append(Profile(**vars(column), cells=texts, rows=rows[filled]))
    return profiles


@np.errstate(all="ignore")
def is_even(steps: Floats) -> bool:
    is_long = steps.size >= FEWEST_ROWS - 1
    return is_long and share(np.abs(steps / np.median(steps) - 1) < _EVEN) >= _MOSTLY


def share(truths: NDArray[np.bool_]) -> float:
    return float(truths.mean()) if truths.size else 0.0
