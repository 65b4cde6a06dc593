"""What a cell holds: a number in any of its spellings, nothing, or text."""

import math
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from enum import Enum

import numpy as np

from verify.data.reading.table import Floats
from verify.data.reading.times import match_time

_MISSING = re.compile(
    r"|-{1,3}|[.?–—]|[+-]?nan|n/?a|<na>|null|none|missing"
    r"|#(n/?a|nv|div/0!|value!|num!|ref!|null!|name\?)",
    re.IGNORECASE,
)
# Meant as a value even if it cannot be read as one, such as (1.5), 15%, inf and 2025-13-45.
_NUMERAL = re.compile(
    r"[+(-]?[.,]?\d[\d\s.,']*(([edq]|\*\^)?[+-]?\d+)?[)%-]?|[+-]?(inf|infinity|∞)"
    r"|(\d{1,4}(?P<mark>[-/.])\d\d?(?P=mark)\d{1,4}|\d+:\d\d)[\d\sT:.,+Z-]*([AP]M)?",
    re.IGNORECASE,
)
_LONGEST_NUMBER = 400
_CHUNK = 2000

Quote = Callable[[str], str]  # a cell → its place and its text, for a message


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
    is_numeral = len(text) <= _LONGEST_NUMBER and _NUMERAL.fullmatch(text)
    return Kind.VALUE if is_numeral or match_time(text) else Kind.TEXT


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
    return any(pattern.fullmatch(_tidy(cell)) for pattern in _NUMBER.values())


def _tidy(cell: str) -> str:
    text = cell.strip()
    if text.isascii():
        return text
    # NFKC gives full-width digits and no-break spaces their plain forms, but would turn 10² to 102.
    text = re.sub(r"[\uff01-\uff5e\s]", lambda match: unicodedata.normalize("NFKC", match[0]), text)
    return re.sub(r"−|–(?=[\d.,])", "-", text).replace("’", "'")


def decimal_mark(cells: list[str], quote: Quote) -> str:
    """The mark that the cells show: 0,5 or 1.234,5 is a comma, 0.5 or 1,234.5 a point."""
    if (with_comma := next(_numbers_with(",", cells), None)) is None:
        return "."
    comma = next((c for c in _numbers_with(",", cells) if parse_number(c, ".") is None), None)
    point = next((c for c in _numbers_with(".", cells) if parse_number(c, ",") is None), None)
    if comma and point:
        raise ValueError(
            f"{quote(comma)} has a decimal comma, but {quote(point)} a point; use one of the two"
        )
    if not (comma or point):
        raise ValueError(
            f"{quote(with_comma)} may have a decimal comma or a thousands comma; "
            "give --decimal comma or --decimal point"
        )
    return "," if comma else "."


def _numbers_with(mark: str, cells: list[str]) -> Iterator[str]:
    return (cell for cell in cells if mark in cell and parse_number(cell, mark) is not None)


def to_numbers(cells: list[str], mark: str, quote: Quote) -> Floats:
    """The numbers, with NaN for a missing cell."""
    values = np.empty(len(cells))
    for start in range(0, len(cells), _CHUNK):
        chunk = cells[start : start + _CHUNK]
        numbers = _plain_numbers(chunk, mark) or [parse_number(cell, mark) for cell in chunk]
        if None in numbers:
            cell = chunk[numbers.index(None)]
            fault = "a date or a time" if match_time(cell) else "no finite number such as -1.5e-3"
            raise ValueError(f"{quote(cell)} is {fault}; correct it, or start the line with #")
        values[start : start + _CHUNK] = numbers
    return values


def _plain_numbers(cells: list[str], mark: str) -> list[float | None] | None:
    """The common spellings at the speed of `float`; None if some cell needs a closer look."""
    text = "\n".join(cells).lower()
    if "_" in text or (mark == "," and "." in text):  # `float` would take both
        return None
    text = text.replace(mark, ".").replace("d", "e").replace("−", "-")
    try:
        numbers = np.array([float(cell or "nan") for cell in text.split("\n")])
    except ValueError:
        return None
    return None if np.isinf(numbers).any() else list(numbers.tolist())
