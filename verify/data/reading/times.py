"""Timestamps, dates and clock times, as seconds."""

import itertools
import re
from collections.abc import Callable, Iterable, Sequence
from datetime import datetime

import numpy as np
from dateutil import parser
from numpy.typing import NDArray

DAY = 86_400

MONTH = rf"(?:{'|'.join(name for names in parser.parserinfo.MONTHS for name in names)})\.?"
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
    r"|(?P<days>\d{1,5})(?: ?d(?:ays?)?,? |\.))?"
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
        parts = match.group(1, 2, 3, 4)
        if sum(map(bool, parts)) < 2 and not is_expected:
            return None
        days, hours, minutes, seconds = (int(part or 0) for part in parts)
        minutes, seconds = divmod(60 * minutes + seconds, 60)
        text = f"{24 * days + hours + minutes // 60}:{minutes % 60}:{seconds}{match[5] or ''}"
    return match and _TIME.fullmatch(text)


def to_seconds(
    cells: Sequence[str], heading: str, form: str | None, locate: Locate
) -> tuple[NDArray[np.float64], list[str]]:
    """Seconds from the first of `cells`, and any doubt about them.

    `form` is --time-format: the order of a date's numbers, or the meaning of a clock's two.
    """
    dates: list[str | None] = []
    zones: dict[tuple[bool, str | None], int] = {}
    fields = np.empty((len(cells), 4))
    for row, cell in enumerate(cells):
        match = match_time(cell, is_expected=True)
        if match is None or not _is_on_the_clock(match):
            raise ValueError(
                f"{locate(row)}: {cell.strip()[:40]!r} is not a time such as 1.5, 0:15:30 or "
                "2025-03-31 23:56:00; correct it, or start the line with #"
            )
        dates.append(match["date"])
        fields[row] = _fields(match)
        is_fixed = bool(match["sign"]) or match["zone"] in ("Z", "UTC", "GMT")
        zones.setdefault((is_fixed, None if is_fixed else match["zone"]), row)
    _check_alike(cells, dates, list(zones.values()), locate)
    whole, fraction, offset, is_short = fields.T
    doubts: list[str] = []
    if dates[0]:
        whole = whole + DAY * _day_numbers(dates, form, locate)
    else:
        period = DAY
        if is_short.any():
            in_minutes, doubts = _counts_minutes(cells, heading, form, is_short > 0, whole)
            if in_minutes:
                whole = np.where(is_short, whole / 60, whole)
                period = 3600 if is_short.all() else DAY
            else:
                fraction = np.where(is_short, fraction * 60, fraction)
        turns, may_reset = _turns(whole, period)
        whole = whole + period * turns
        if may_reset:
            doubts.append(
                f"the clock returns to {cells[0].strip()!r}, and was taken to run on; "
                "if another curve starts there, pick one with --where"
            )
    whole = whole - offset
    # Apart, because a float holds a date only to some microseconds.
    return (whole - whole[0]) + (fraction - fraction[0]), doubts


def _is_on_the_clock(match: re.Match[str]) -> bool:
    last_hour = 12 if match["half"] else 24 if match["date"] else np.inf
    return int(match["high"] or 0) <= last_hour


def _fields(match: re.Match[str]) -> tuple[int, float, int, bool]:
    """Whole seconds, their fraction, the zone's offset, and whether a:b may be minutes:seconds."""
    date, days, high, middle, low, fraction, half, zone, sign, hours, minutes = match.groups()
    hour = int(high or 0) if not half else int(high) % 12 + 12 * (half in "pP")
    whole = DAY * int(days or 0) + 3600 * hour + 60 * int(middle or 0) + int(low or 0)
    offset = int(f"{sign}{3600 * int(hours) + 60 * int(minutes or 0)}") if sign else 0
    is_short = not (low or date or days or half or zone or sign)
    part = float(f"0.{fraction}") if fraction else 0.0
    return whole, part if low or is_short else 60 * part, offset, is_short


def _check_alike(
    cells: Sequence[str], dates: list[str | None], zone_rows: list[int], locate: Locate
) -> None:
    dated = [row for row, date in enumerate(dates) if bool(date) != bool(dates[0])]
    for rows, remedy in (
        (dated, "give every time a date, or none"),
        (zone_rows[1:], "give every time an offset such as +01:00, or none"),
    ):
        if rows:
            raise ValueError(
                f"{locate(rows[0])}: {cells[rows[0]].strip()!r} cannot be compared with "
                f"{cells[0].strip()!r}; {remedy}"
            )


def _counts_minutes(
    cells: Sequence[str],
    heading: str,
    form: str | None,
    short: NDArray[np.bool_],
    whole: NDArray[np.float64],
) -> tuple[bool, list[str]]:
    """Whether a:b is minutes:seconds, and a doubt if nothing shows it."""
    if form in ("h:m", "m:s"):
        return form == "m:s", []
    if stated := re.search(
        r"(?<!:)\b(?:(h+r?:m+(?:in)?)|m+(?:in)?:s+(?:ec)?)\b(?!:)", heading.lower()
    ):
        return not stated[1], []
    # A stopwatch shows tenths of a second, and goes from 59:59 to 1:00:00.
    if any("." in cell or "," in cell for cell in itertools.compress(cells, short)):
        return True, []
    if not short.all():
        return bool(short[0] and whole[short].max() > whole[~short].min() >= 3600), []
    return False, [
        f"times such as {cells[-1].strip()!r} were read as hours:minutes; give --time-format m:s "
        "if they are minutes:seconds, or h:m to confirm"
    ]


def _turns(seconds: NDArray[np.float64], period: int) -> tuple[NDArray[np.int64], bool]:
    """How often the clock has gone round by each row, and whether a reset would look the same."""
    steps = np.diff(seconds)
    short = steps[np.abs(steps) <= period / 2]
    direction = 1 if np.sign(short).sum() >= 0 else -1  # some loggers write the newest row first
    turns = (direction * steps < -period / 2) & (seconds.max() < period)
    longest = np.abs(short).max(initial=0)
    # A stopwatch returns to its first reading, which is near 0, and may do so from anywhere.
    may_reset = (seconds[1:] == seconds[0]) & (seconds[0] <= longest)
    turns &= ~(may_reset & (steps + period > longest))
    return direction * np.concatenate([[0], np.cumsum(turns)]), bool((turns & may_reset).any())


def _day_numbers(dates: list[str | None], form: str | None, locate: Locate) -> NDArray[np.int64]:
    """Days from the first date, under the one order of day, month and year that fits them all."""
    texts = list(dict.fromkeys(filter(None, dates)))
    orders = [form] if form in ("dmy", "mdy", "ymd") else ["dmy", "mdy", "ymd"]
    readings = {order: _parse_all(texts, order) for order in orders}
    valid = {order: days for order, days in readings.items() if len(days) == len(texts)}
    if not valid:
        text = texts[max(map(len, readings.values()))]
        raise ValueError(
            f"{locate(dates.index(text))}: {text!r} is no date in the order "
            f"{form if len(orders) == 1 else 'of those above it'}; correct it, or see --time-format"
        )
    # 30/03/25 and 31/03/25 are hardly of two years, if they can be of one.
    years = {order: len({day.year for day in days}) for order, days in valid.items()}
    if years.get("ymd", 0) > min(years.values()):
        del valid["ymd"]
    elapsed = {tuple((day - days[0]).days for day in days) for days in valid.values()}
    if len(elapsed) > 1:
        other = "month" if "mdy" in valid else "year"
        raise ValueError(
            f"{locate(0)}: day and {other} cannot be told apart in dates such as {texts[0]!r}; "
            "give " + " or ".join(f"--time-format {order}" for order in valid)
        )
    numbers = dict(zip(texts, elapsed.pop(), strict=True))
    return np.array([numbers[date] for date in filter(None, dates)])


def _parse_all(texts: Iterable[str], order: str) -> list[datetime]:
    """The dates before the first that is impossible in this order."""
    days = []
    for text in texts:
        try:
            day = parser.parse(
                text,
                default=datetime(2000, 1, 1),
                dayfirst=order == "dmy" and not text[:4].isdigit(),
                yearfirst=order == "ymd" or text[:4].isdigit(),
            )
        except (ValueError, OverflowError):
            break
        # The parser falls back on another order, where a file has only one.
        numbers = re.split(r"[-/.]", text)
        if len(numbers) == 3 and all(map(str.isdigit, numbers)):
            said = dict(
                zip("ymd" if len(numbers[0]) == 4 else order, map(int, numbers), strict=True)
            )
            if (said["d"], said["m"]) != (day.day, day.month):
                break
        days.append(day)
    return days
