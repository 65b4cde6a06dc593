"""Whether the rows that were read are one curve over a time, and not several or none."""

import itertools
import re
import shlex

import numpy as np
from numpy.typing import NDArray

from verify.data.reading.source import printable
from verify.data.reading.survey import Profile, Survey
from verify.data.reading.table import FEWEST_ROWS, Floats, Indices, abridged
from verify.data.reading.times import MONTH, match_time

_COMPARED_CURVES = 100
_MOST_LABELS = 6  # each costs a pass over the table
_SHORTEST_RUN = 4  # on average; shuffled times turn back every second row
_SMALLEST_GAP = 0.02  # of the range of y; less may be the error of the interpolation
_ROUGHER = 1.5  # shuffled rows are no rougher when sorted, and replicates about as rough
_SHORT_STEP = 0.05  # seconds; rounding to milliseconds may change such a step by 2 %
_YEAR_OR_MONTH = re.compile(rf"(?i)(?<![\d.,])(19|20)\d\d(?!\d)|^{MONTH}$")


def check_curve(survey: Survey) -> None:
    """Add to the table's warnings about the samples. Raises ValueError if t is plainly no time."""
    if survey.timestamp:
        _check_clock(survey)
    runs = _runs(survey.t)
    if doubt := _labelled_curves(survey):
        survey.table.doubts.append(doubt)
    elif runs is not None:
        _check_restarts(survey, runs)
    if runs is None and survey.t.size >= FEWEST_ROWS and not _is_ordered(survey.t):
        _check_disorder(survey)


def pick_run(t: Floats, number: int) -> NDArray[np.bool_]:
    """Which rows belong to the run with this number; a run ends where the time starts again."""
    is_known = ~np.isnan(t)
    runs = _runs(t[is_known])
    if number > (count := 1 if runs is None else runs[-1] + 1):
        found = "one table; drop --table" if runs is None else f"{count} runs; pick one of them"
        raise ValueError(f"--table {number} is not there: it holds {found}")
    # A row without a time belongs with the one above it.
    above = (np.cumsum(is_known) - 1).clip(min=0)
    return np.ones(t.size, bool) if runs is None else runs[above] == number - 1


def _check_clock(survey: Survey) -> None:
    """Warn of an unread date such as `31. März 2025`, and of times that a workbook may spoil."""
    table, parts = survey.table, survey.timestamp
    clock = match_time(" ".join(part.cells[0] for part in parts))
    before = [p for p in survey.profiles[: parts[0].number] if p.cells and not p.is_dated]
    has_date = any(p.is_named("day", "date") or _YEAR_OR_MONTH.search(p.cells[0]) for p in before)
    if clock and not clock["date"] and has_date and (days := [p for p in before if p.distinct > 1]):
        table.doubts.append(
            f"only the clock time was read, and not the day in {abridged(days)}; if rows lie "
            "over 12 hours apart, write their dates as 2025-03-31"
        )
    steps = np.abs(np.diff(survey.t)).round(6)
    is_workbook = table.place_word == "row"  # whose clock times are read to 1 ms
    if is_workbook and np.unique(steps).size > 1 and np.median(steps) < _SHORT_STEP:
        table.doubts.append("times were rounded to milliseconds; store numbers, or give --step")
    # Excel counts a 29 February 1900, so elapsed days that come as dates lose one there.
    if is_workbook and "1900-01" < min(parts[0].cells) < "1900-03" < max(parts[0].cells):
        table.doubts.append("if these dates of 1900 are elapsed days, show them as [h]:mm")


def _check_restarts(survey: Survey, runs: Indices) -> None:
    """Warn, unless the runs are replicates of one curve."""
    table, t, second, count = survey.table, survey.t, runs.searchsorted(1), runs[-1] + 1
    restart = f"t starts again at {table.place(survey.rows[second])}"
    if _gap_between(t, survey.y, runs):
        # --table counts headings, or else blank lines, and the runs only where there are neither.
        gaps = np.diff(np.searchsorted(table.holes, table.places[survey.rows])) > 0
        works = (gaps == np.diff(runs)).all() or not (gaps.any() or table.is_one_of_several)
        remedy = "--table N picks one" if works else "label them in a column, for --where"
        table.doubts.append(f"{restart}, and the {count} curves differ but were pooled; {remedy}")
    elif np.mean((t[second:].min() <= t[:second]) & (t[:second] <= t[second:].max())) < 0.5:
        table.doubts.append(f"{restart}, and the rows were sorted; check for a change of the clock")
    else:
        table.notes.append(f"{restart}; the {count} runs were pooled as one curve")


def _check_disorder(survey: Survey) -> None:
    """Warn of a t that goes up and down, if it has no name or makes y rougher when sorted."""
    table, y, basis = survey.table, _standard(survey.y), survey.basis["t"]
    found = f"t, from {survey.chosen['t']}, goes up and down"
    remedy = "give --t-column, or --step if the rows are evenly spaced in time"
    roughness = np.abs(np.diff(y[np.argsort(survey.t, kind="stable")])).mean()
    follows_the_rows = roughness > _ROUGHER * np.abs(np.diff(y)).mean()
    if survey.timestamp:
        table.doubts.append(f"{found}; check for a change of the clock")
    elif basis == "content" and follows_the_rows and roughness >= y.std() / 2:
        raise ValueError(f"{found} and does not look like a time; {remedy}")
    elif basis == "content" or (basis == "name" and follows_the_rows):
        table.doubts.append(f"{found}; {remedy}")
    else:
        table.notes.append(f"{found}, and the rows were sorted by it")


def _labelled_curves(survey: Survey) -> str | None:
    """A warning, if a column labels curves that differ. It names the one that parts them most."""
    labels = [profile for profile in survey.unused() if _may_label(survey, profile)][:_MOST_LABELS]
    gaps: dict[float, tuple[Profile, list[str]]] = {}
    for label, cells in zip(labels, survey.table.cells(labels, survey.rows), strict=True):
        names = {name: number for number, name in enumerate(dict.fromkeys(map(str.strip, cells)))}
        groups = np.array([names[cell.strip()] for cell in cells])
        if not _are_stages(survey.t, groups) and (gap := _gap_between(survey.t, survey.y, groups)):
            gaps.setdefault(gap, (label, [name[:40] for name in names]))
    if not gaps:
        return None
    label, values = gaps[max(gaps)]
    example = printable(f"{label.name if label.name.isidentifier() else label.number}={values[0]}")
    return (
        f"{label} labels {len(values)} curves that differ ({abridged(list(map(repr, values)))}), "
        f"and they were pooled; pick one, as in --where {shlex.quote(example)}"
    )


def _may_label(survey: Survey, profile: Profile) -> bool:
    is_repeated = 1 < profile.distinct <= len(profile.cells) / (FEWEST_ROWS - 1)
    return is_repeated and (not profile.numeric or profile in survey.kinds)


def _are_stages(t: Floats, groups: Indices) -> bool:
    """Whether the time runs on while a setting is held, where several curves would take turns."""
    lengths = np.diff(np.flatnonzero(np.diff(groups, prepend=-1, append=-1)))
    return _is_ordered(t) and 2 * np.unique(t).size > t.size and np.quantile(lengths, 0.25) > 2


def _is_ordered(t: Floats) -> bool:
    return bool((t[1:] >= t[:-1]).all() or (t[1:] <= t[:-1]).all())


def _runs(t: Floats) -> Indices | None:
    """For each row the number of its run, if the time starts again, each time in one long step."""
    steps = np.diff(_standard(t))
    if (steps < 0).sum() > (steps > 0).sum():
        steps = -steps
    back = steps < 0
    is_sawtooth = back.any() and t.size >= _SHORTEST_RUN * (back.sum() + 1)
    if is_sawtooth and np.median(-steps[back]) > 2 * np.median(steps[steps > 0]):
        return np.concatenate([[0], np.cumsum(back)])
    return None


def _gap_between(t: Floats, y: Floats, groups: Indices) -> float:
    """How far the groups' curves lie apart, as a share of y's range; 0 for replicates of one.

    The difference of two replicates is noise, and that of two curves is smooth. The correlation of
    neighbouring differences tells which.
    """
    t, y = _standard(t), _standard(y)
    curves = [
        _mean_curve(t[groups == g], y[groups == g]) for g in np.unique(groups)[:_COMPARED_CURVES]
    ]
    curves.sort(key=lambda curve: (curve[0][0], curve[0][-1]))
    gaps = []
    for pair in itertools.pairwise(curves):  # the sparser against the denser, where both have data
        (times, values), denser = sorted(pair, key=lambda curve: curve[0].size)
        shared = (denser[0][0] <= times) & (times <= denser[0][-1])
        if shared.sum() >= FEWEST_ROWS - 1:
            gaps.append(values[shared] - np.interp(times[shared], *denser))
    if not gaps:
        return 0.0
    widest = max(np.sqrt(np.mean(gap**2)) for gap in gaps)
    size = np.mean(np.concatenate(gaps) ** 2)
    noise = np.mean(np.concatenate([np.diff(gap) for gap in gaps]) ** 2) / 2
    # The correlation of noise is 0 ± 1/√n; the 1/2 leaves room for a slow drift.
    threshold = np.clip(0.5 + 1 / np.sqrt(sum(map(len, gaps))), 0.6, 0.85)
    return float(widest) if widest > _SMALLEST_GAP and noise < (1 - threshold) * size else 0.0


def _mean_curve(t: Floats, y: Floats) -> tuple[Floats, Floats]:
    times, where, counts = np.unique(t, return_inverse=True, return_counts=True)
    return times, np.bincount(where, y) / counts


def _standard(values: Floats) -> Floats:
    """Moved into [0, 1], by way of halves that cannot overflow."""
    low, high = values.min() / 2, values.max() / 2
    return np.asarray((values / 2 - low) / (high - low or 1))
