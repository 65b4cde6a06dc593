"""Which character separates the cells, and which columns hold numbers."""

import csv
import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from verify.data.reading.cells import Kind, is_number, kind_of
from verify.data.reading.times import match_time

SPACES = " "
# In order of preference when two explain the file equally well.
SEPARATORS = ("\t", ";", "|", ",", SPACES)

_COMMENT_MARKS = ("#", "%", "!", "//")
_SPREADSHEET_ERROR = re.compile(r"#([A-Z/0]+[!?]|N/?A\b|NV\b|#+\s*([,;\t]|$))")
_TRAILING_COMMENT = re.compile(r"(?<=[ \t])#(?![A-Z/0]+[!?]|N/?A\b|NV\b)[^\"]{0,1000}$")
_WORD = re.compile(r'"([^"]*)"|([^ \t]+)')
_SAMPLED_LINES = 300
_SAMPLED_CHARACTERS = 300_000


@dataclass(frozen=True)
class Dialect:
    separator: str
    numeric: tuple[bool, ...]  # for each column, whether a typical row has a value there

    @property
    def width(self) -> int:
        return len(self.numeric)


def is_comment(line: str) -> bool:
    text = line.lstrip()
    return text.startswith(_COMMENT_MARKS) and not _SPREADSHEET_ERROR.match(text)


def is_blank(line: str) -> bool:
    """Whether a line is empty, or a row of empty cells."""
    return not line.strip(' \t\f\xa0,;|"')


def split(line: str, separator: str) -> list[str]:
    """The cells of a line. A quote ends with the line at the latest."""
    if "#" in line:
        line = _TRAILING_COMMENT.sub("", line)
    if separator == SPACES:
        if line.isascii() and '"' not in line:
            return line.split()
        return [quoted or bare for quoted, bare in _WORD.findall(line)]
    if '"' in line:
        try:
            return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        except csv.Error:
            pass  # a cell of absurd length, which is reported if its column is read
    return line.split(separator)


def join(cells: Iterable[str]) -> str:
    """A line that `split` cuts into these cells at its tabs; a comment if the first starts so."""
    first, *others = (" ".join(cell.split()) for cell in cells)
    quoted = [_quoted(text) if '"' in text or "#" in text else text for text in others]
    return "\t".join([_quoted(first) if re.search('"|.#', first) else first, *quoted])


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def sample_lines(lines: list[str]) -> list[str]:
    """Lines from all over the file, so that neither a long preamble nor a gap misleads."""
    filled = [line for line in lines if not (is_blank(line) or is_comment(line))]
    # An odd stride cannot fall into step with alternating rows.
    sample = filled[:: len(filled) // _SAMPLED_LINES | 1]
    while sum(map(len, sample)) > _SAMPLED_CHARACTERS:
        sample = sample[1::2]
    return sample


def detect_dialect(sample: list[str], decimal: str | None, known: str | None = None) -> Dialect:
    """The separator under which most lines are rows of one shape, unless it is `known`."""
    separators = [known] if known else list(SEPARATORS)
    if not known and _commas_are_decimal(sample, decimal):
        separators.remove(",")
    votes = Counter(
        Dialect(separator, shape)
        for separator in separators
        for line in sample
        if (shape := _shape(line, separator))
    )
    if not votes:
        raise ValueError(
            "no rows of numbers were found; give columns of plain numbers, "
            "separated by commas, semicolons, tabs or spaces"
        )

    def merit(dialect: Dialect) -> tuple[bool, int, int, int]:
        # Lines such as "gain, 2" are settings, however many, if there is anything better.
        is_table = sum(dialect.numeric) >= min(2, dialect.width) and votes[dialect] > 1
        return is_table, votes[dialect], -separators.index(dialect.separator), sum(dialect.numeric)

    best = max(votes, key=merit)
    # A column that is empty in every typical row is not numeric: it may hold a rare remark.
    typical = [line for line in sample if _shape(line, best.separator) == best.numeric]
    columns = zip(*(split(line, best.separator) for line in typical), strict=True)
    return Dialect(best.separator, tuple(Kind.VALUE in map(kind_of, cells) for cells in columns))


def _commas_are_decimal(sample: list[str], decimal: str | None) -> bool:
    if decimal == ",":
        return not any('",' in line or ',"' in line for line in sample)
    # One column of 0,05 and -0,25: as two columns, these would be 05 and -0.
    rows = [line.strip() for line in sample if "," in line and line.strip()[-1].isdigit()]
    return (
        decimal is None
        and all(map(is_number, rows))
        and any(re.match(r"-0,|-?\d+,0\d", row) for row in rows)
    )


def _shape(line: str, separator: str) -> tuple[bool, ...] | None:
    """Which cells are free of text, or None if the line is no row under this separator."""
    if separator != SPACES and separator not in line:
        return None
    cells = split(line, separator)
    kinds = [kind_of(cell) for cell in cells]
    if Kind.VALUE not in kinds or any(map(_holds_several_numbers, cells)):
        return None
    return tuple(kind is not Kind.TEXT for kind in kinds)


def _holds_several_numbers(cell: str) -> bool:
    """Whether a cell such as "5 1.25" or "0.5," shows that the separator is another."""
    if is_number(cell) or match_time(cell):
        return False
    parts = re.split(r"[\s,;|]", cell.strip())
    return any(parts) and all(is_number(part) or match_time(part) for part in parts if part)
