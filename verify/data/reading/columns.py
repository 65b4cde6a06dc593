"""The rules about columns, in the order of `rules.RULES`, and then their helpers."""

import itertools
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from verify.data.reading.survey import Profile, Survey, is_even, share
from verify.data.reading.table import FEWEST_ROWS, abridged
from verify.data.reading.times import MONTH, match_time

_TIME_NAMES = ("time", "times", "elapsed", "elapsed time", "seconds", "zeit", "temps")
_VALUE_NAMES = ("y", "value", "values", "signal")
_SIGMA_NAMES = ("sigma", "σ", "sd", "std", "stdev", "err", "error", "uncertainty", "dy", "yerr")
_ROW_NAMES = ("index", "#", "no", "no.", "id", "row", "rownames")
_LABEL_NAMES = ("subject", "group", "run", "replicate", "rep", "trial", "batch", "well")
_INDEX_NAMES = ("k", "n", "index", "degree", "order", "i", "j")
COEFFICIENT_NAMES = ("c", "c_k", "ck", "coefficient", "coefficients", "coeff", "coef", "value", "y")
_YEAR_OR_MONTH = re.compile(rf"(?i)(?<![\d.,])(19|20)\d\d(?!\d)|^{MONTH}$")
_SELDOM = 0.02  # a counter stands still only where a row was written twice


def named_time(survey: Survey) -> Profile | None:
    """The column named `time` or `t`; else `x` or `T` beside a named y, `s` beside `F`, `date`."""
    varying = [profile for profile in survey.unused() if not is_constant(survey, profile)]
    numeric = [profile for profile in varying if profile.numeric]
    # T may be a temperature and x a position, so they count only beside a named column of values.
    names = ["x", "t"] if "y" in survey.chosen or _first_named(varying, _VALUE_NAMES) else []
    if _first_named(numeric, ["F"]):
        names.append("s")
    return (
        _first_named(numeric, _TIME_NAMES)
        or _first_named(filter(_starts_with_small_t, numeric), ["t"])
        or _first_named(numeric, names)
        # Taken even if it is not numeric, so that its cells are reported.
        or _first_named(varying, (*_TIME_NAMES, "timestamp", "datetime", "date"))
    )


def refuse_times_in_a_row(survey: Survey) -> None:
    """If the rows have names and the top one rises like times, the file is refused, unless the
    first numeric column has a name or even steps. `--transpose` reads it."""
    if advice := _advice_to_transpose(survey):
        names = next(profile for profile in survey.profiles if profile.cells)
        first = next(profile for profile in survey.profiles if profile.numeric)
        is_named = first.labels and not match_time(first.labels[0], is_expected=True)
        if not (names.numeric or is_named or is_even(first.steps)):
            raise ValueError(f"{advice}, or --t-column to read it by columns")


def later_clock(survey: Survey) -> Profile | None:
    """A rising column named like `t [ms]`, if the first counts rows or is the only measurement."""
    first, *later = _possible_times(survey)
    if _only_counts(first) or not _leaves_values(survey, first):
        return next((p for p in later if p.looks_like_time and _leaves_values(survey, p)), None)
    return None


def later_even_steps(survey: Survey) -> Profile | None:
    """After dates, or directly after a counter, a column that rises by even steps."""
    first, *later = _possible_times(survey)
    if not first.is_dated:
        later = [p for p in later if _only_counts(first) and not p.counts_rows][:1]
    return next((p for p in later if p.rises_evenly and _leaves_values(survey, p)), None)


def first_possible_time(survey: Survey) -> Profile:
    """The first numeric column that is no constant or flag, nor named like `index` or `subject`."""
    return _possible_times(survey)[0]


def is_constant(_: Survey, profile: Profile) -> bool:
    """It has one value."""
    return profile.distinct == 1 < len(profile.cells)


@np.errstate(all="ignore")
def is_another_time(survey: Survey, profile: Profile) -> bool:
    """It holds dates, or t in another unit."""
    time = survey.chosen.get("t")
    if time is None or profile.is_dated or not profile.looks_like_time:
        return profile.is_dated
    is_comparable = profile.steps.size == time.steps.size
    return is_even(profile.steps / time.steps) if is_comparable else profile.rises_evenly


def is_counter(_: Survey, profile: Profile) -> bool:
    """It goes up by one in each row."""
    return profile.counts_rows and share(profile.steps == 0) < _SELDOM


def is_label(survey: Survey, profile: Profile) -> bool:
    """It goes 1, 1, 2, 2 or a, b, a, b, changes only where t starts again, or is named like
    `subject`."""
    stays = profile.steps == 0
    is_staircase = share(stays) >= 0.5 and (stays | (profile.steps == 1)).all()
    return bool(
        (is_staircase and profile.values[0] in (0, 1))
        or _repeats(profile)
        or ("t" in survey.chosen and _changes_at_restarts(profile, survey.chosen["t"]))
        or _is_named_label(profile)
    )


def is_flag(_: Survey, profile: Profile) -> bool:
    """It has two values, or up to four that seldom change and lie far apart, unlike 20, 21, 22."""
    is_fine = (np.abs(profile.steps) < np.abs(profile.values).min(initial=np.inf) / 10).all()
    is_reading = profile.distinct > 2 and is_fine and not profile.has_name_of_time
    return _has_few_values(profile) and not is_reading


def named_values(survey: Survey) -> Profile | None:
    """The column named `y`, `value` or `signal`, unless only others are measurements."""
    candidates = survey.unused()
    if set(numbers(candidates)) - set(survey.kinds):
        candidates = [p for p in candidates if p not in survey.kinds or _counts_events(survey, p)]
    return _first_named(candidates, _VALUE_NAMES)


def first_measurement(survey: Survey) -> Profile:
    """The first measurement that is not named like `sigma` or `index`. If there is none, another
    numeric column, with a warning."""
    kinds = survey.kinds
    if not (candidates := [p for p in numbers(survey.unused()) if kinds.get(p) != "a time"]):
        raise _too_few_columns(survey)
    candidates.sort(key=lambda profile: profile in kinds and not _follows_time(survey, profile))
    return min(candidates, key=lambda profile: (profile in kinds, _is_row_number(survey, profile)))


def other_values(survey: Survey) -> Iterator[str]:
    """Another measurement could be y, or a label, flag or count before it: `--y-column`. If y was
    found by name, only similar names count, such as `y2`."""
    y, basis = survey.chosen["y"], survey.basis["y"]
    rivals = [p for p in numbers(survey.unused()) if p.cells and _could_be_values(survey, p)]
    if basis == "content" and y in survey.kinds:
        yield f"{y} looks like {survey.kinds[y]}, but was taken for y; give --y-column to confirm"
    elif basis != "option" and rivals:
        remedy = "; ".join(filter(None, ["give --y-column", _advice_to_transpose(survey)]))
        yield f"y was taken from {y}, but {abridged(rivals)} could hold the values too; {remedy}"


def other_times(survey: Survey) -> Iterator[str]:
    """t was not found by name, and another column could be the time: `--t-column`."""
    if survey.basis.get("t") == "content":
        time = survey.chosen["t"]
        others = [p for p in _possible_times(survey) if p not in (time, *survey.timestamp)]
        if rivals := abridged([profile for profile in others if _could_be_time(survey, profile)]):
            yield f"t was taken from {time}, but {rivals} could hold the times too; give --t-column"


def unread_day(survey: Survey) -> Iterator[str]:
    """A clock time follows a date that was not understood, such as `31. März 2025`."""
    clock = match_time(" ".join(part.cells[0] for part in survey.timestamp))
    if clock and not clock["date"]:
        before = [p for p in survey.profiles[: survey.timestamp[0].number] if not p.is_dated]
        if any(map(_is_part_of_date, before)) and (days := [p for p in before if p.distinct > 1]):
            yield (
                f"only the clock time was read, and not the day in {abridged(days)}; if rows lie "
                "over 12 hours apart, write their dates as 2025-03-31"
            )


def named_coefficients(survey: Survey) -> Profile | None:
    """The column named `c`, `coefficient` or `value`."""
    return _first_named(numbers(survey.unused()), COEFFICIENT_NAMES)


def index_of_coefficients(survey: Survey) -> Profile | None:
    """The column named `k`, `n` or `index`, or whole numbers before c; else the rows' order."""
    free = numbers(survey.unused())
    leading = [p for p in free[:1] if p.number < survey.chosen.get("c", free[-1]).number]
    return _first_named(free, _INDEX_NAMES) or next((p for p in leading if p.is_whole), None)


def only_column_left(survey: Survey) -> Profile:
    """The only numeric column that is left."""
    if len(free := numbers(survey.unused())) == 1:
        return free[0]
    found = abridged(survey.profiles)
    raise ValueError(f"it is not clear which of {found} holds the coefficients; give --y-column")


def numbers(profiles: Iterable[Profile]) -> list[Profile]:
    """The numeric columns that are not named as a standard deviation."""
    return [p for p in profiles if p.numeric and not p.is_named(*_SIGMA_NAMES)]


def _first_named(profiles: Iterable[Profile], names: Iterable[str]) -> Profile | None:
    """The column with the earliest of `names`."""
    return next((p for name, p in itertools.product(names, profiles) if p.is_named(name)), None)


def _starts_with_small_t(profile: Profile) -> bool:
    return any(label[0] == "t" for label in profile.labels)


def _too_few_columns(survey: Survey) -> ValueError:
    return ValueError(
        f"samples need a column of t and one of y, and it has {abridged(survey.profiles)}; "
        "give --step if the rows are evenly spaced in time, --t-column and --y-column, "
        "or --coefficients if these are coefficients"
    )


def _possible_times(survey: Survey) -> list[Profile]:
    """The numeric columns, without row numbers and settings as long as enough others remain."""
    needed = 1 if survey.basis.get("y") == "option" else 2
    free = [profile for profile in survey.profiles if profile not in survey.given]
    if len(candidates := numbers(free)) < needed:
        raise _too_few_columns(survey)
    if survey.table.is_transposed:  # its first row is named for the rows below it, or not at all
        return [free[0], *candidates] if free[0].is_dated else candidates
    for is_unfit in (_is_row_number, _is_setting):
        if len(fit := [p for p in candidates if not is_unfit(survey, p)]) >= needed:
            candidates = fit
    return candidates


def _is_row_number(survey: Survey, profile: Profile) -> bool:
    """Whether its name says so, or its lack of one: R and pandas give row numbers none."""
    is_unnamed = not profile.labels and any(other.labels for other in survey.profiles)
    is_index = is_unnamed and (profile.is_whole or not profile.rises)
    return is_index or profile.is_named(*_ROW_NAMES, "i", "n")


def _is_setting(_: Survey, profile: Profile) -> bool:
    return _has_few_values(profile) or (_is_named_label(profile) and not profile.counts_rows)


def _only_counts(profile: Profile) -> bool:
    return profile.counts_rows and not (profile.looks_like_time or profile.is_named("x"))


def _leaves_values(survey: Survey, time: Profile) -> bool:
    others = [profile for profile in _possible_times(survey) if profile is not time]
    tests = (is_constant, is_another_time, is_counter, is_label, is_flag)
    return "y" in survey.chosen or any(not any(test(survey, p) for test in tests) for p in others)


def _advice_to_transpose(survey: Survey) -> str | None:
    """Advice, if the first full row or the header rises from cell to cell."""
    table = survey.table
    columns = [p for p in survey.profiles if p.numeric and p.cells][1:]  # the first may be names
    if len(columns) < FEWEST_ROWS or table.is_transposed:
        return None
    # A sheet pads the settings above a table to its width, so they may be among its rows.
    row = np.bincount(np.concatenate([profile.rows for profile in columns])).argmax()
    top = [cell for (cell,) in table.cells(columns, np.array([row]))]
    for cells in (top, [column.name for column in columns]):
        across = replace(columns[0], cells=cells)
        if across.is_dated or (across.steps > 0).sum() == len(cells) - 1:
            return f"{table.place(row)} rises from cell to cell as times do; give --transpose"
    return None


def _is_named_label(profile: Profile) -> bool:
    return profile.is_whole and profile.is_named(*_LABEL_NAMES, *_ROW_NAMES)


def _has_few_values(profile: Profile) -> bool:
    is_seldom = profile.distinct < FEWEST_ROWS and share(profile.steps != 0) < 1 / FEWEST_ROWS
    return len(profile.cells) >= FEWEST_ROWS and (profile.distinct <= 2 or is_seldom)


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


def _follows_time(survey: Survey, profile: Profile) -> bool:
    return "t" not in survey.chosen or profile.number > survey.chosen["t"].number


def _counts_events(survey: Survey, profile: Profile) -> bool:
    """Whether it is a counter after t, where values stand; before t it numbers the rows."""
    return survey.kinds[profile] == "a counter" and _follows_time(survey, profile)


def _could_be_values(survey: Survey, profile: Profile) -> bool:
    if survey.basis["y"] == "name" or profile.is_named(*_VALUE_NAMES):
        stem = profile.name.casefold().split("(")[0].rstrip("0123456789_ .")
        return stem in _VALUE_NAMES or (stem in ("x", "z") and profile not in survey.kinds)
    if profile not in survey.kinds:
        return True
    is_plausible = survey.kinds[profile] in ("a label", "a flag") or _counts_events(survey, profile)
    is_named = _is_named_label(profile) or _is_row_number(survey, profile)
    return is_plausible and not is_named and profile.number < survey.chosen["y"].number


def _could_be_time(survey: Survey, profile: Profile) -> bool:
    time, is_values = survey.chosen["t"], profile is survey.chosen["y"]
    if (time.looks_like_time and profile.looks_like_time) or (time.is_dated and is_values):
        return False  # two clocks differ in their unit at most, and dates cannot be the values
    is_clock = time.counts_rows and profile.rises_evenly and not is_values
    return profile.number < time.number or profile.looks_like_time or is_clock


def _is_part_of_date(profile: Profile) -> bool:
    return profile.is_named("day", "date") or bool(
        _YEAR_OR_MONTH.search("".join(profile.cells[:1]))
    )
