"""The rules that ask whether the rows are one curve over a time, and not several or none."""

import itertools
import shlex
from collections.abc import Iterator

import numpy as np

from verify.data.reading.source import printable
from verify.data.reading.survey import Profile, Survey
from verify.data.reading.table import FEWEST_ROWS, Floats, Indices, abridged

_COMPARED_CURVES = 100
_MOST_LABELS = 6  # each costs a pass over the table
_SHORTEST_RUN = 4  # on average; shuffled times turn back every second row
_SMALLEST_GAP = 0.02  # of the range of y; less may be the error of the interpolation
_ROUGHER = 1.5  # shuffled rows are no rougher when sorted, and replicates about as rough
_SHORT_STEP = 0.05  # seconds; rounding to milliseconds may change such a step by 2 %


def rounded_times(survey: Survey) -> Iterator[str]:
    """A workbook's clock times, which are read to 1 ms, have uneven steps of under 50 ms."""
    if survey.timestamp and survey.table.place_word == "row":
        steps = np.abs(np.diff(survey.t)).round(6)
        if np.unique(steps).size > 1 and np.median(steps) < _SHORT_STEP:
            yield "the times were rounded to milliseconds; store them as numbers, or give --step"


def several_curves(survey: Survey) -> Iterator[str]:
    """Groups of rows, by a label or by restarts of t, differ smoothly by over 2 % of the range of
    y: `--where` or `--table`. Other groups are pooled as replicates."""
    if doubt := _labelled_curves(survey):
        yield doubt
    elif (runs := _runs(survey.t)) is not None:
        table, t, second = survey.table, survey.t, runs.searchsorted(1)
        above, below = table.places[survey.rows[second - 1 : second + 1]]
        restart = f"t starts again at {table.place_word} {below}"
        if _gap_between(t, survey.y, runs):
            is_parted = any(above < hole < below for hole in table.holes)
            remedy = "--table N picks one" if is_parted else "label them in a column, for --where"
            yield f"{restart}, and the {runs[-1] + 1} curves differ but were pooled; {remedy}"
        elif np.mean((t[second:].min() <= t[:second]) & (t[:second] <= t[second:].max())) < 0.5:
            yield f"{restart}, and the rows were sorted by it; check for a change of the clock"
        else:
            table.notes.append(f"{restart}; the {runs[-1] + 1} runs were pooled as one curve")


def unordered_time(survey: Survey) -> Iterator[str]:
    """t goes up and down, and was not found by name or makes y rougher when sorted: `--t-column`
    or `--step`. If both hold and t says little about y, the file is refused."""
    t, y = survey.t, _standard(survey.y)
    if t.size < FEWEST_ROWS or _is_ordered(t) or _runs(t) is not None:
        return
    basis, found = survey.basis["t"], f"t, from {survey.chosen['t']}, goes up and down"
    remedy = "give --t-column, or --step if the rows are evenly spaced in time"
    roughness = np.abs(np.diff(y[np.argsort(t, kind="stable")])).mean()
    follows_the_rows = roughness > _ROUGHER * np.abs(np.diff(y)).mean()
    if survey.timestamp:
        yield f"{found}; check for a change of the clock"
    elif basis == "content" and follows_the_rows and roughness >= y.std() / 2:
        raise ValueError(f"{found} and does not look like a time; {remedy}")
    elif basis == "content" or (basis == "name" and follows_the_rows):
        yield f"{found}; {remedy}"
    else:
        survey.table.notes.append(f"{found}, and the rows were sorted by it")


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
