"""What one cell holds: a number in any of its spellings, nothing, or text."""

import math
import re
import unicodedata
from collections.abc import Iterable
from enum import Enum

from verify.data.reading.times import match_time

_MISSING = re.compile(
    r"|-{1,3}|[.?–—]|[+-]?nan|n/?a|<na>|null|none|missing"
    r"|#(n/?a|nv|div/0!|value!|num!|ref!|null!|name\?)",
    re.IGNORECASE,
)
_INFINITE = re.compile(r"[+-]?(inf|infinity|∞)", re.IGNORECASE)
_DATE_OR_CLOCK = re.compile(
    r"(\d{1,4}([-/.])\d\d?\2\d{1,4}|\d+:\d\d)[\d\sT:.,+Z-]*([AP]M)?", re.IGNORECASE
)
# Meant as a number even if it cannot be read as one, such as (1.5), 1.5- and 15%.
_NUMERAL = re.compile(r"[+(-]?[.,]?\d[\d\s.,']*(([eEdDqQ]|\*\^)?[+-]?\d+)?[)%-]?")
_LONGEST_NUMBER = 400


def _number_pattern(mark: str, group_marks: str) -> re.Pattern[str]:
    whole = rf"(?:[1-9]\d{{0,2}}(?:[{group_marks}]\d{{3}})+|\d+)"
    # "1," is a cell with its separator left on, whereas "1." is a number.
    fraction = r"\.\d*" if mark == "." else r",\d+"
    mantissa = rf"[+-]?(?:{whole}(?:{fraction})?|[{mark}]\d+)"
    # Fortran writes D or Q for E, and no letter before three digits; Mathematica writes *^.
    exponent = r"(?:[eEdDqQ]|\*\^)([+-]?\d+)|(?<=[.,\d]\d\d)([+-]\d{3})"
    return re.compile(rf"({mantissa})(?:{exponent})?", re.ASCII)


_NUMBER = {".": _number_pattern(".", ", '"), ",": _number_pattern(",", ". '")}
_PLAIN_MANTISSA = {".": str.maketrans("", "", ", '"), ",": str.maketrans(",", ".", ". '")}


class Kind(Enum):
    VALUE = "a number, or something in the place of one, such as a date"
    MISSING = "an empty cell, NaN, n/a or a spreadsheet's error"
    TEXT = "anything else"


def kind_of(cell: str) -> Kind:
    text = _tidy(cell)
    if _MISSING.fullmatch(text):
        return Kind.MISSING
    patterns = (_NUMERAL, _INFINITE, _DATE_OR_CLOCK)
    if len(text) <= _LONGEST_NUMBER and any(pattern.fullmatch(text) for pattern in patterns):
        return Kind.VALUE
    return Kind.VALUE if match_time(text) else Kind.TEXT


def is_missing(cell: str) -> bool:
    return _MISSING.fullmatch(cell.strip()) is not None


def parse_number(cell: str, mark: str) -> float | None:
    """The value of a cell with the decimal mark `mark`: NaN if missing, None if not a number."""
    text = _tidy(cell)
    match = _NUMBER[mark].fullmatch(text)
    if not match:
        return math.nan if _MISSING.fullmatch(text) else None
    mantissa, exponent, bare_exponent = match.groups()
    if bare_exponent and mark not in mantissa:
        return None  # 100-200 is a range
    value = float(f"{mantissa.translate(_PLAIN_MANTISSA[mark])}e{exponent or bare_exponent or 0}")
    return value if math.isfinite(value) else None


def likely_mark(cells: Iterable[str]) -> str:
    """The decimal mark for a first look: a comma, if the last mark in some cell is one."""
    return "," if any(cell.rfind(",") > cell.rfind(".") for cell in cells) else "."


def is_number(cell: str) -> bool:
    text = _tidy(cell)
    return any(pattern.fullmatch(text) for pattern in _NUMBER.values())


def complaint(cell: str) -> str:
    """Why `cell` could not be read, and what to do about it."""
    text = _tidy(cell)
    shown = repr(text if len(text) <= 40 else text[:40] + "…")
    if _DATE_OR_CLOCK.fullmatch(text) or match_time(text):
        return f"{shown} is a date or a clock time among numbers; correct it, or use another column"
    if _INFINITE.fullmatch(text):
        return f"{shown} is not finite; correct it or empty the cell"
    return f"{shown} is not a number such as -1.5e-3; correct it, or start the line with #"


def _tidy(cell: str) -> str:
    text = cell.strip()
    if text.isascii():
        return text
    # NFKC gives full-width digits and no-break spaces their plain forms, but would turn 10² to 102.
    text = re.sub(r"[\uff01-\uff5e\s]", lambda match: unicodedata.normalize("NFKC", match[0]), text)
    return re.sub(r"−|–(?=[\d.,])", "-", text).replace("’", "'")
