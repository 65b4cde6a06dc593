"""Whether the rows of a table are one curve over a time, and not several or none."""

import itertools
import shlex

import numpy as np
from numpy.typing import NDArray

from verify.data.reading.roles import Profiles, Roles
from verify.data.reading.source import printable
from verify.data.reading.table import FEWEST_ROWS, Indices, Table, abridged, listing

Floats = NDArray[np.float64]
Groups = NDArray[np.intp]  # for each row, the number of its group, from 0

_COMPARED_CURVES = 100
_MOST_LABELS = 6  # each costs a pass over the table
_SHORTEST_RUN = 4  # on average; shuffled times turn back every second row
_SMALLEST_GAP = 0.02  # of the range of y; less may be the error of the interpolation
_ROUGHER = 1.5  # shuffled rows are no rougher when sorted, and replicates about as rough


def check_one_curve(
    table: Table, profiles: Profiles, roles: Roles, rows: Indices, t: Floats, y: Floats
) -> None:
    """Doubt rows that are several curves, and doubt or refuse a t that is no time."""
    if t.size < FEWEST_ROWS:
        return
    time, runs = roles.columns.get("t"), _runs(t)
    if doubt := _labelled_curves(table, profiles, roles, rows, t, y):
        roles.doubts.append(doubt)
    elif runs is not None:
        restart = f"t starts again at {table.place(rows[runs.searchsorted(1)])}"
        if _gap_between(t, y, runs):
            remedy = "--table N picks one" if table.holes else "label them in a column, for --where"
            roles.doubts.append(
                f"{restart}, and the {runs[-1] + 1} curves differ but were pooled; {remedy}"
            )
        elif _hardly_overlap(t, runs):
            roles.doubts.append(f"{restart}, and the rows were sorted by it; check {time}")
        else:
            roles.notes.append(f"{restart}; the {runs[-1] + 1} runs were pooled as one curve")
    elif time and _turns_back(t):
        _check_time(profiles, roles, t, y)


def _check_time(profiles: Profiles, roles: Roles, t: Floats, y: Floats) -> None:
    """Tell shuffled rows from a measurement that was taken for the time."""
    time = roles.columns["t"]
    rising = [c for c, p in profiles.items() if p.rises and not p.counts_rows and c != time]
    remedy = "give --step if the rows are evenly spaced in time, or --t-column"
    remedy += f" ({listing(rising)} rises)" * bool(rising)
    is_channel = roles.time_by != "user" and _follows_the_rows(t, y)
    if roles.timestamp:
        roles.doubts.append(f"{time} goes back and forth; check for a change of the clock")
    elif is_channel and roles.time_by == "place" and not _depends_on(t, y):
        found = "it does not look" if rising else "no column looks"
        raise ValueError(f"{time} goes up and down, so {found} like a time; {remedy}")
    elif is_channel or roles.time_by == "place":
        roles.doubts.append(f"t was taken from {time}, which goes up and down; {remedy}")
    else:
        roles.notes.append("t goes up and down, and the rows were sorted by it")


def _labelled_curves(
    table: Table, profiles: Profiles, roles: Roles, rows: Indices, t: Floats, y: Floats
) -> str | None:
    """A doubt, if a column labels curves that differ. It names the one that parts them most."""
    time = profiles[roles.columns["t"]] if "t" in roles.columns else None
    labels = [
        column
        for column, profile in profiles.items()
        if column not in (*roles.columns.values(), *roles.timestamp)
        and 1 < profile.distinct <= len(profile.cells) / (FEWEST_ROWS - 1)
        and (not column.numeric or profile.nature(time))
    ][:_MOST_LABELS]
    found = []
    for column, cells in zip(labels, table.cells(labels, rows) if labels else [], strict=True):
        names = {name: number for number, name in enumerate(dict.fromkeys(map(str.strip, cells)))}
        if gap := _gap_between(t, y, np.array([names[cell.strip()] for cell in cells])):
            found.append((gap, column, [name[:40] for name in names]))
    if not found:
        return None
    _, column, values = max(found, key=lambda entry: entry[0])
    is_plain = column.labels and "=" not in column.name and not column.labels[0].isdecimal()
    example = printable(f"{column.labels[0] if is_plain else column.number}={values[0]}")
    return (
        f"{column} labels {len(values)} curves that differ ({abridged(list(map(repr, values)))}), "
        f"and they were pooled; pick one, as in --where {shlex.quote(example)}"
    )


def _turns_back(t: Floats) -> bool:
    return bool((t[1:] < t[:-1]).any() and (t[1:] > t[:-1]).any())


def _runs(t: Floats) -> Groups | None:
    """The runs of a time that starts again, each time in one long step; None if it does not."""
    steps = np.diff(_standard(t))
    steps *= 1 if (steps > 0).sum() >= (steps < 0).sum() else -1
    back = steps < 0
    is_sawtooth = back.any() and t.size >= _SHORTEST_RUN * (back.sum() + 1)
    if is_sawtooth and np.median(-steps[back]) > 2 * np.median(steps[steps > 0]):
        return np.concatenate([[0], np.cumsum(back)])
    return None


def _hardly_overlap(t: Floats, runs: Groups) -> bool:
    """Whether most of the first run's times come in no other, as when a clock was set back."""
    first, rest = t[runs == 0], t[runs > 0]
    return bool(np.mean((rest.min() <= first) & (first <= rest.max())) < 0.5)


def _follows_the_rows(t: Floats, y: Floats) -> bool:
    """Whether y is smoother in the order of the rows than in that of t, which is then no time."""
    return _roughness(y[np.argsort(t, kind="stable")]) > _ROUGHER * _roughness(y)


def _depends_on(t: Floats, y: Floats) -> bool:
    """Whether t tells y to within half its spread, as it does if the rows are sorted by y."""
    return _roughness(y[np.argsort(t, kind="stable")]) < float(_standard(y).std()) / 2


def _roughness(values: Floats) -> float:
    return float(np.abs(np.diff(_standard(values))).mean())


def _gap_between(t: Floats, y: Floats, groups: Groups) -> float:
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
    # Noise alone has none, give or take 1/√n; the 1/2 leaves room for a slow drift.
    threshold = np.clip(0.5 + 1 / np.sqrt(sum(map(len, gaps))), 0.6, 0.85)
    return float(widest) if widest > _SMALLEST_GAP and noise < (1 - threshold) * size else 0.0


def _mean_curve(t: Floats, y: Floats) -> tuple[Floats, Floats]:
    times, where, counts = np.unique(t, return_inverse=True, return_counts=True)
    return times, np.bincount(where, y) / counts


def _standard(values: Floats) -> Floats:
    """Moved into [0, 1], by way of halves that cannot overflow."""
    low, high = values.min() / 2, values.max() / 2
    return np.asarray((values / 2 - low) / (high - low or 1))
