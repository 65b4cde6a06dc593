"""Which column is the time t, and which holds the values y.

What a column holds outranks what it is called: dates are the time under any header, and a flag
named `value` gives way to a measurement. If a second choice is plausible, a warning names the
option that decides.
"""

from dataclasses import replace

import numpy as np

from verify.data.reading.kinds import LABEL_NAMES, ROW_NAMES, has_few_values, kind_of_column
from verify.data.reading.survey import Profile, Survey, first_named, is_even, numbers, share
from verify.data.reading.table import FEWEST_ROWS, abridged

_TIME_NAMES = ("time", "times", "elapsed", "elapsed time", "seconds", "zeit", "temps")
_VALUE_NAMES = ("y", "value", "values", "signal")
_IN_STEP = 0.65  # the share of forward steps: 2/3 in runs of three rows, and 1/2 in noise


def choose_columns(survey: Survey, needs_time: bool) -> list[str]:
    """Choose t and y, unless options have. Returns the warnings of a second choice."""
    named = _choose_time(survey) if needs_time and "t" not in survey.chosen else None
    kinds = {profile: kind_of_column(survey, profile) for profile in numbers(survey.unused())}
    survey.kinds = {profile: kind for profile, kind in kinds.items() if kind}
    if "y" not in survey.chosen:
        _choose_values(survey)
    return list(filter(None, [_doubt_about_values(survey), _doubt_about_time(survey, named)]))


def _choose_time(survey: Survey) -> Profile | None:
    """Choose t. Returns the column that its name spoke for, whether or not it was taken."""
    named = _named_time(survey)
    dates = next((profile for profile in survey.unused() if profile.trend), None)
    if named and (dates is None or _keeps_time(named, dates)):
        survey.choose("t", named, "name")
    else:
        survey.choose("t", _time_by_content(survey, dates), "content")
    return named


def _named_time(survey: Survey) -> Profile | None:
    varying = [profile for profile in survey.unused() if not profile.is_constant]
    numeric = [profile for profile in varying if profile.numeric]
    # T may be a temperature and x a position, so they count only beside a named column of values.
    names = ["x", "t"] if "y" in survey.chosen or first_named(varying, _VALUE_NAMES) else []
    if first_named(numeric, ["F"]):  # a transform F(s)
        names.append("s")
    return (
        first_named(filter(_is_called_time, numeric), (*_TIME_NAMES, "t"))
        or first_named(numeric, names)
        # Taken even if it is not numeric, so that its cells are reported.
        or first_named(varying, (*_TIME_NAMES, "timestamp", "datetime", "date"))
    )


def _is_called_time(profile: Profile) -> bool:
    has_small_t = any(label[0] == "t" for label in profile.labels)
    return profile.is_named(*_TIME_NAMES) or (has_small_t and profile.is_named("t"))


def _keeps_time(named: Profile, dates: Profile) -> bool:
    """Whether a column bears out its name: `time` runs with the dates, `x` or `T` by even steps."""
    if _is_called_time(named) and not named.is_dated:
        return share(named.steps * dates.trend >= 0) >= _IN_STEP
    return named.is_dated or is_even(named.steps)


def _time_by_content(survey: Survey, dates: Profile | None) -> Profile:
    """The first column that could be the time, unless a later one is more plainly a clock."""
    first, *later = _possible_times(survey)
    has_row_names = not next((p.numeric for p in survey.profiles if p.cells), True)
    if has_row_names and (advice := _advice_to_transpose(survey)):
        raise ValueError(f"{advice}, or --t-column to read it by columns")
    counts = first.counts_rows and not (first.looks_like_time or first.is_named("x"))
    clocks = []
    if counts or (dates and not _is_elapsed(first)) or not _leaves_values(survey, first):
        clocks += [p for p in later if p.looks_like_time]
    if first.is_dated:  # a logger may give the same time again, in a unit of the user's choice
        clocks += [p for p in later if p.rises_evenly and (_is_elapsed(p) or not dates)]
    elif counts:
        clocks += [p for p in [p for p in later if not p.counts_rows][:1] if p.rises_evenly]
    return next((profile for profile in clocks if _leaves_values(survey, profile)), first)


def _is_elapsed(profile: Profile) -> bool:
    """Whether a column looks like a time, or rises from 0 as a stopwatch does and a ramp rarely."""
    starts_at_0 = profile.rises and 0 <= profile.values[0] / 2 <= profile.steps[0]
    return profile.looks_like_time or bool(starts_at_0)


def _possible_times(survey: Survey) -> list[Profile]:
    """The numbers and dates, without row numbers and settings as long as enough others remain."""
    needed = 1 if survey.basis.get("y") == "option" else 2
    free = [profile for profile in survey.profiles if profile not in survey.given]
    durations = [p for p in free if not p.numeric and p.trend]  # "30s" may be a name, so last
    if len(candidates := numbers(free) + durations) < needed:
        raise _too_few_columns(survey)
    if survey.table.is_transposed:  # its first row is named for the rows below it, or not at all
        return [free[0], *numbers(free[1:])] if free[0].is_dated else candidates
    for is_unfit in (_is_row_number, _is_setting):
        if len(fit := [p for p in candidates if not is_unfit(survey, p)]) >= needed:
            candidates = fit
    return candidates


def _is_row_number(survey: Survey, profile: Profile) -> bool:
    """Whether its header says so, by `index` or by being empty, and its cells do not deny it.

    R and pandas leave the header of the row numbers empty, but pandas keeps times there too.
    """
    is_unnamed = not profile.labels and any(other.labels for other in survey.profiles)
    is_index = is_unnamed and (profile.is_whole or not profile.rises)
    if profile.is_dated or not (is_index or profile.is_named(*ROW_NAMES, "i", "n")):
        return False
    others = (p for p in survey.profiles if p is not profile and not p.counts_rows)
    return not profile.rises_evenly or any(p.rises or p.is_dated for p in others)


def _is_setting(_: Survey, profile: Profile) -> bool:
    is_label = profile.is_whole and profile.is_named(*LABEL_NAMES)
    return has_few_values(profile) or (is_label and not profile.counts_rows)


def _leaves_values(survey: Survey, time: Profile) -> bool:
    """Whether a measurement remains for y if this column is the time."""
    others = [profile for profile in _possible_times(survey) if profile is not time]
    return "y" in survey.chosen or any(kind_of_column(survey, p) is None for p in others)


def _choose_values(survey: Survey) -> None:
    """Choose y: by a name like `value`, or else the first measurement, or else any number."""
    kinds, free = survey.kinds, survey.unused()
    if set(numbers(free)) - set(kinds):
        free = [p for p in free if p not in kinds or _counts_events(survey, p)]
    if named := first_named(free, _VALUE_NAMES):
        survey.choose("y", named, "name")
        return
    has_unnamed_dates = bool(survey.timestamp) and survey.basis["t"] == "content"

    def demerits(profile: Profile) -> tuple[bool, ...]:
        is_in_step = has_unnamed_dates and profile.rises_evenly  # a second clock, or a ramp
        precedes_time = profile in kinds and not _follows_time(survey, profile)
        return profile in kinds, _is_row_number(survey, profile), precedes_time, is_in_step

    if not (candidates := [p for p in numbers(free) if kinds.get(p) != "a time"]):
        raise _too_few_columns(survey)
    survey.choose("y", min(candidates, key=demerits), "content")


def _follows_time(survey: Survey, profile: Profile) -> bool:
    return "t" not in survey.chosen or profile.number > survey.chosen["t"].number


def _counts_events(survey: Survey, profile: Profile) -> bool:
    """Whether it is a counter after t, where values stand; before t it numbers the rows."""
    return survey.kinds[profile] == "a counter" and _follows_time(survey, profile)


def _too_few_columns(survey: Survey) -> ValueError:
    return ValueError(
        f"samples need a column of t and one of y, and it has {abridged(survey.profiles)}; "
        "give --step if the rows are evenly spaced in time, --t-column and --y-column, "
        "or --coefficients if these are coefficients"
    )


def _doubt_about_values(survey: Survey) -> str | None:
    y, basis = survey.chosen["y"], survey.basis["y"]
    rivals = [p for p in numbers(survey.unused()) if p.cells and _could_be_values(survey, p)]
    if basis == "content" and y in survey.kinds:
        return f"{y} looks like {survey.kinds[y]}, but was taken for y; give --y-column to confirm"
    if basis == "option" or not rivals:
        return None
    doubt = f"y was taken from {y}, but {abridged(rivals)} could hold the values too"
    is_time_a_guess = survey.basis.get("t") == "content" and not survey.timestamp
    advice = is_time_a_guess and _advice_to_transpose(survey)
    return f"{doubt}; give --y-column" + (f"; {advice}" if advice else "")


def _could_be_values(survey: Survey, profile: Profile) -> bool:
    """Whether it is a measurement, or a label, flag or count that stands before y.

    If y was found by its name, only a similar name such as `y2` is a rival.
    """
    if survey.basis["y"] == "name" or profile.is_named(*_VALUE_NAMES):
        stem = profile.name.casefold().split("(")[0].rstrip("0123456789_ .")
        return stem in _VALUE_NAMES or (stem in ("x", "z") and profile not in survey.kinds)
    if profile not in survey.kinds:
        return True
    is_plausible = survey.kinds[profile] in ("a label", "a flag") or _counts_events(survey, profile)
    is_named = profile.is_named(*LABEL_NAMES) or _is_row_number(survey, profile)
    return is_plausible and not is_named and profile.number < survey.chosen["y"].number


def _doubt_about_time(survey: Survey, named: Profile | None) -> str | None:
    if survey.basis.get("t", "option") == "option":
        return None
    time = survey.chosen["t"]
    others = [p for p in survey.profiles if p is not time and p not in survey.given]
    if survey.timestamp or _is_called_time(time):
        rivals = [profile for profile in others if profile is named]
    else:
        possible = set(_possible_times(survey) if survey.basis["t"] == "content" else [])
        rivals = [p for p in others if _could_be_time(survey, p, p in possible)]
    doubt = f"t was taken from {time}, but {abridged(rivals)} could hold the times too"
    return f"{doubt}; give --t-column" if rivals else None


def _could_be_time(survey: Survey, profile: Profile, was_candidate: bool) -> bool:
    """Whether a column is a rival of the plain numbers that were taken for t."""
    time = survey.chosen["t"]
    if time.looks_like_time:  # another clock differs in its unit at most
        return was_candidate and profile.number < time.number and not profile.looks_like_time
    if profile.trend or (profile.rises_evenly and not is_even(time.steps)):
        return True
    if was_candidate:
        is_clock = time.counts_rows and profile.rises_evenly and profile is not survey.chosen["y"]
        return profile.number < time.number or profile.looks_like_time or is_clock
    # What was passed over as row numbers may be years or seconds, unless t is clearly the better.
    is_passed = survey.basis["t"] == "content" and profile.number < time.number
    if not (is_passed and share(profile.steps > 0) == 1):
        return False
    is_better = time.rises if profile.values[0] <= 1 else is_even(time.steps)
    return not (profile.counts_rows and is_better)


def _advice_to_transpose(survey: Survey) -> str | None:
    """Advice, if the header, or for lack of one the first row, rises from cell to cell."""
    table, numeric = survey.table, [p for p in survey.profiles if p.numeric and p.cells]
    if len(columns := numeric[1:]) < FEWEST_ROWS or table.is_transposed:
        return None
    place, cells = "the header", [column.name for column in columns]
    if not all(cells):
        if is_even(numeric[0].steps[: FEWEST_ROWS - 1]):  # the top row is one of the series
            return None
        # A sheet pads the settings above a table to its width, so they may be among its rows.
        row = np.bincount(np.concatenate([profile.rows for profile in columns])).argmax()
        place, cells = table.place(row), [cell for (cell,) in table.cells(columns, np.array([row]))]
    across = replace(columns[0], cells=cells)
    is_rising = across.is_dated or (across.steps > 0).sum() == len(cells) - 1
    return f"{place} rises from cell to cell as times do; give --transpose" if is_rising else None
