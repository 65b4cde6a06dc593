"""The kinds of numeric column that stand beside measurements, such as counters and labels."""

import numpy as np

from verify.data.reading.survey import Profile, Survey, is_even, share
from verify.data.reading.table import FEWEST_ROWS

ROW_NAMES = ("index", "#", "no", "no.", "id", "row", "rownames")
LABEL_NAMES = ("subject", "group", "run", "replicate", "rep", "trial", "batch", "well")
_SELDOM = 0.02  # a counter stands still only where a row was written twice


def kind_of_column(survey: Survey, profile: Profile) -> str | None:
    """What the column is, in words for the user; None for a measurement."""
    time = survey.chosen.get("t")
    if profile.is_constant:
        return "a constant"
    if profile.is_dated or (time and _is_in_another_unit(profile, time)):
        return "a time"
    if profile.counts_rows and share(profile.steps == 0) < _SELDOM:
        return "a counter"
    if _is_label(profile) or (time and _changes_at_restarts(profile, time)):
        return "a label"
    return "a flag" if has_few_values(profile) and not _is_coarse_reading(profile) else None


def has_few_values(profile: Profile) -> bool:
    """Whether the column has two values, or up to four that seldom change."""
    is_seldom = profile.distinct < FEWEST_ROWS and share(profile.steps != 0) < 1 / FEWEST_ROWS
    return len(profile.cells) >= FEWEST_ROWS and (profile.distinct <= 2 or is_seldom)


def _is_coarse_reading(profile: Profile) -> bool:
    """Whether its few values lie close together, as 20, 21, 22 do and the modes 1, 2, 3 do not."""
    is_fine = (np.abs(profile.steps) < np.abs(profile.values).min(initial=np.inf) / 10).all()
    return profile.distinct > 2 and bool(is_fine) and not profile.has_name_of_time


@np.errstate(all="ignore")
def _is_in_another_unit(profile: Profile, time: Profile) -> bool:
    is_comparable = profile.steps.size == time.steps.size
    is_in_step = is_even(profile.steps / time.steps) if is_comparable else profile.rises_evenly
    return profile.looks_like_time and is_in_step


def _is_label(profile: Profile) -> bool:
    """Whether the column goes 1, 1, 2, 2 or a, b, a, b, or has a name like `subject`."""
    stays = profile.steps == 0
    is_staircase = share(stays) >= 0.5 and (stays | (profile.steps == 1)).all()
    numbers_groups = is_staircase and profile.values[0] in (0, 1)
    is_named = profile.is_whole and profile.is_named(*LABEL_NAMES, *ROW_NAMES)
    return bool(numbers_groups or _repeats(profile) or is_named)


def _repeats(profile: Profile) -> bool:
    period, cells = profile.distinct, np.array(profile.cells)
    if not 0 < len(set(cells[:period])) == period <= cells.size / FEWEST_ROWS:
        return False
    is_near = profile.rows[period:] - profile.rows[:-period] == period
    return share((cells[period:] == cells[:-period])[is_near]) == 1


def _changes_at_restarts(profile: Profile, time: Profile) -> bool:
    rows, own, times = np.intersect1d(profile.rows, time.rows, return_indices=True)
    values, t = profile.values[own], time.values[times]
    restarts = (t[1:] < t[:-1]) | (np.diff(rows) > 1)  # between sampled runs, anything may happen
    return share(restarts) < 0.5 and share(restarts[values[1:] != values[:-1]]) == 1
