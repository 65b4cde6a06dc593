"""Timestamps, dates and clock times, as seconds."""

import contextlib
import datetime
import itertools
import re
from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

from verify.data.reading.table import Floats

DAY = 86_400

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
MONTH = rf"(?:{'|'.join(_MONTHS)})(?:r?uary|ch|il|e|y|ust|t|[teo]*m?ber)?\.?"
_DAY_OF_MONTH = r"\d\d?(?:st|nd|rd|th|\.)?"
_YEAR = r"(?:\d{4}|\d\d)"
_DATE = (
    r"\d{4}[-/.]\d\d?[-/.]\d\d?"
    rf"|\d\d?[-/.]\d\d?[-/.]{_YEAR}"
    rf"|(?:{_DAY_OF_MONTH}[-/ ]?{MONTH}[-/ ]?|{MONTH}[-/ ]{_DAY_OF_MONTH}(?:,? |[-/])){_YEAR}"
    rf"|\d{{4}}[-/ ]{MONTH}[-/ ]\d\d?"
    rf"|{MONTH}[- ]\d{{4}}|(?:19|20)\d\d-(?:0[1-9]|1[0-2])"  # months
)
_TIME = re.compile(
    r"(?=.)(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}[.,]? (?=.))?"
    rf"(?:(?P<date>{_DATE})(?:$|(?:,? (?:at )?|[T_,-]|(?<=\d{{4}}):)(?=\d))"
    # Python and pandas write a negative duration as "-1 days +23:00:00", and Excel as "-1:00:00".
    r"|(?P<days>-?\d{1,5}(?!\.)|\d{1,5})(?: ?d(?:ays?)?,? \+?|\.)|(?P<minus>-))?"
    r"(?:(?P<high>\d{1,7}):(?P<middle>[0-5]?\d)(?::(?P<low>[0-5]?\d|60))?"
    # Two digits after a third colon may be the seconds of days:hours:minutes:seconds.
    r"(?:(?:[.,]|:(?=\d{3}))(?P<fraction>\d{1,12}))?(?: ?(?P<half>[ap])\.?m\.?)?"
    r" ?(?P<zone>(?-i:Z|UTC|GMT|[A-Z]{2,3}T))? ?"
    r"(?:(?P<sign>[+-])(?P<hours>0?\d|1[0-4])(?::?(?P<minutes>00|30|45))?)?|(?(date)|(?!)))",
    re.IGNORECASE | re.ASCII,
)
# Forms that are rewritten first: ISO 8601's short form, C's asctime, and a clock without colons.
_COMPACT = re.compile(
    r"((?:19|20)\d\d)(0[1-9]|1[0-2])([0-2]\d|3[01])(?:[T_ -]?([0-2]\d)([0-5]\d)([0-5]\d)(\D.*)?)?"
)
_YEAR_LAST = re.compile(rf"(.*{MONTH} \d\d?) (\d+:.*) (\d{{4}})", re.IGNORECASE)
_NO_COLONS = re.compile(rf"((?:{_DATE})[ T_]\d\d?)([-.])(\d\d)\2(\d\d.*)", re.IGNORECASE)
# "1 h 30 min", "2m15s", and ISO 8601's PT1H30M. A lone 5m may be metres.
_DURATION = re.compile(
    r"(?!\d+ ?m$)P?(?:(\d{1,5}) ?d ?)?T?(?:(\d{1,7}) ?h ?)?(?:(\d{1,7}) ?m(?:in)? ?)?"
    r"(?:(\d{1,9})([.,]\d+)? ?s(?:ec)?)?(?<=[dhmnsc])",
    re.IGNORECASE | re.ASCII,
)
_CLOCK_UNITS = re.compile(r"(?<!:)\b(?:(?P<hours>h+r?:m+(?:in)?)|m+(?:in)?:s+(?:ec)?)\b(?!:)")
_UNITS = (DAY, 3600, 60, 1)
_ORDERS = ("dmy", "mdy", "ymd")
_LONGEST = 64

Locate = Callable[[int], str]  # row → the place in words


def match_time(cell: str, is_expected: bool = False) -> re.Match[str] | None:
    """The parts of a date, a clock time or both. "24h" is a name, unless a time `is_expected`."""
    if len(cell) > _LONGEST:
        return None
    text = " ".join(cell.split()).removeprefix("[").removesuffix("]")
    if match := _TIME.fullmatch(text):
        return match
    if match := _COMPACT.fullmatch(text):
        text = match.expand(r"\1-\2-\3 \4:\5:\6\7" if match[4] else r"\1-\2-\3")
    elif match := _YEAR_LAST.fullmatch(text):
        text = match.expand(r"\1 \3 \2")
    elif match := _NO_COLONS.fullmatch(text):
        text = match.expand(r"\1:\3:\4")
    elif match := _DURATION.fullmatch(text):
        *counts, fraction = match.groups("")
        if is_expected or sum(map(bool, counts)) > 1:
            total = sum(int("0" + n) * unit for n, unit in zip(counts, _UNITS, strict=True))
            text = f"{total // 3600}:{total // 60 % 60}:{total % 60}{fraction}"
    return match and _TIME.fullmatch(text)


def to_seconds(
    cells: Sequence[str], heading: str, form: str | None, locate: Locate
) -> tuple[Floats, list[str]]:
    """Seconds from the first of `cells`, and warnings of a second reading.

    `form` is --time-format: the order of a date's numbers, or the meaning of a clock's two.
    """
    dates, (whole, fraction, offset, short) = _parse_cells(cells, locate)
    doubts: list[str] = []
    if dates:
        whole = whole + DAY * _day_numbers(dates, form, locate)
    else:
        is_short, period = short > 0, DAY
        in_minutes = _counts_minutes(cells, heading, form, is_short, whole)
        if in_minutes is None:
            doubts.append(
                f"times such as {cells[-1].strip()!r} were read as hours:minutes; give "
                "--time-format m:s if they are minutes:seconds, or h:m to confirm"
            )
        if in_minutes:
            whole, period = np.where(is_short, whole / 60, whole), 3600 if is_short.all() else DAY
        else:
            fraction = np.where(is_short, fraction * 60, fraction)
        turns, may_reset = _turns(whole, period)
        whole = whole + period * turns
        if may_reset:
            doubts.append(
                f"the clock returns to {cells[0].strip()!r}, and was taken to run on; "
                "if another curve starts there, label the rows and give --where"
            )
    whole = whole - offset
    # Fractions are subtracted on their own: a float holds a date only to some microseconds.
    return (whole - whole[0]) + (fraction - fraction[0]), doubts


def _parse_cells(cells: Sequence[str], locate: Locate) -> tuple[list[str], Floats]:
    """The dates, if the cells have any, and an array row for each of `_fields`."""
    dates, fields, styles = [], np.empty((len(cells), 4)), set()
    for row, cell in enumerate(cells):
        match = match_time(cell, is_expected=True)
        if match is None or not _is_on_the_clock(match):
            raise ValueError(
                f"{locate(row)}: {cell.strip()[:40]!r} is not a time such as 1.5, 0:15:30 or "
                "2025-03-31 23:56:00; correct it, or start the line with #"
            )
        is_fixed = match["sign"] or match["zone"] in ("Z", "UTC", "GMT")
        styles.add((bool(match["date"]), "UTC" if is_fixed else match["zone"]))
        if len(styles) > 1:
            raise ValueError(
                f"{locate(row)}: {cell.strip()!r} cannot be compared with {cells[0].strip()!r}; "
                "give every time a date, or none, and an offset such as +01:00, or none"
            )
        dates.append(match["date"])
        fields[row] = _fields(match)
    return dates if dates[0] else [], fields.T


def _is_on_the_clock(match: re.Match[str]) -> bool:
    last_hour = 12 if match["half"] else 24 if match["date"] else np.inf
    return int(match["high"] or 0) <= last_hour


def _fields(match: re.Match[str]) -> tuple[int, float, int, bool]:
    """Whole seconds, their fraction, the zone's offset, and whether a:b may be minutes:seconds."""
    date, days, _, high, middle, low, fraction, half, zone, sign, hours, minutes = match.groups("")
    hour = int(high) % 12 + (12 if half in "pP" else 0) if half else int("0" + high)
    whole = DAY * int(days or 0) + 3600 * hour + 60 * int("0" + middle) + int("0" + low)
    offset = int(f"{sign}{3600 * int(hours) + 60 * int('0' + minutes)}") if sign else 0
    is_short = not any((low, date, days, half, zone, sign))
    part = float(f"0.{fraction}") * (1 if low or is_short else 60)
    return (-whole, -part, offset, is_short) if match["minus"] else (whole, part, offset, is_short)


def _counts_minutes(
    cells: Sequence[str], heading: str, form: str | None, short: NDArray[np.bool_], whole: Floats
) -> bool | None:
    """Whether a:b is minutes:seconds; None if nothing shows it."""
    if form in ("h:m", "m:s"):
        return form == "m:s"
    if stated := _CLOCK_UNITS.search(heading.lower()):
        return not stated["hours"]
    # A stopwatch shows tenths of a second. Among a:b:c, the reading with the smaller jumps wins.
    if re.search("[.,]", "".join(itertools.compress(cells, short))):
        return True
    if short.all():
        return None
    as_minutes = np.where(short, whole / 60, whole)
    return bool(np.abs(np.diff(as_minutes)).sum() < np.abs(np.diff(whole)).sum())


def _turns(seconds: Floats, period: int) -> tuple[NDArray[np.int64], bool]:
    """How often the clock has gone round by each row, and whether a reset would look the same."""
    steps = np.diff(seconds)
    short = steps[np.abs(steps) <= period / 2]
    direction = 1 if np.sign(short).sum() >= 0 else -1  # some loggers write the newest row first
    turns = (direction * steps < -period / 2) & (0 <= seconds.min() <= seconds.max() < period)
    longest = np.abs(short).max(initial=0)
    # A stopwatch returns to its first reading, which is near 0, and may do so from anywhere.
    may_reset = (seconds[1:] == seconds[0]) & (seconds[0] <= longest)
    turns &= ~(may_reset & (steps + period > longest))
    return direction * np.concatenate([[0], np.cumsum(turns)]), bool((turns & may_reset).any())


def _day_numbers(dates: list[str], form: str | None, locate: Locate) -> NDArray[np.int64]:
    """Days from the first date, under the one order of day, month and year that fits them all."""
    texts = list(dict.fromkeys(dates))
    orders = [form] if form in _ORDERS else _ORDERS
    readings = {order: _parse_dates(texts, order) for order in orders}
    valid = {order: days for order, days in readings.items() if len(days) == len(texts)}
    if not valid:
        text = texts[max(map(len, readings.values()))]
        raise ValueError(
            f"{locate(dates.index(text))}: {text!r} is no date in the order "
            f"{form if form in _ORDERS else 'of those above it'}; correct it, or see --time-format"
        )
    return np.array(list(map(_only_reading(valid, texts, locate).get, dates)))


def _only_reading(
    readings: dict[str, list[datetime.date]], texts: list[str], locate: Locate
) -> dict[str, int]:
    # 30/03/25 and 31/03/25 are hardly of two years, if they can be of one.
    years = {order: len({day.year for day in days}) for order, days in readings.items()}
    orders = [order for order in years if order != "ymd" or years[order] == min(years.values())]
    elapsed = {tuple((day - readings[o][0]).days for day in readings[o]) for o in orders}
    if len(elapsed) > 1:
        raise ValueError(
            f"{locate(0)}: the order of day, month and year is not clear in dates such as "
            f"{texts[0]!r}; give " + " or ".join(f"--time-format {order}" for order in orders)
        )
    return dict(zip(texts, elapsed.pop(), strict=True))


def _parse_dates(texts: list[str], order: str) -> list[datetime.date]:
    """The dates before the first that is impossible in this order."""
    years, months, days = np.array([_year_month_day(text, order) for text in texts]).T
    # A year of two digits is the one nearest to that above it, and the latest is in 1969 to 2068.
    unwrapped = np.unwrap(years % 100, period=100)
    unwrapped += 1900 - (unwrapped.max() - 69) // 100 * 100
    dates = []
    with contextlib.suppress(ValueError):
        for parts in zip(np.where(years < 100, unwrapped, years), months, days, strict=True):
            dates.append(datetime.date(*parts))
    return dates


def _year_month_day(text: str, order: str) -> tuple[int, int, int]:
    numbers, name = re.findall(r"\d+", text), re.search("|".join(_MONTHS), text.lower())
    if len(numbers[0]) == 4:
        order = "ymd"
    elif text[0].isalpha():  # the month comes first, and so the year last
        order = "dmy"
    parts = dict(zip(order.replace("m", "") if name else order, map(int, numbers), strict=False))
    return parts["y"], _MONTHS.index(name[0]) + 1 if name else parts["m"], parts.get("d", 1)
