"""Several tables in one file: where each lies, and which to read."""

import itertools
import re

from verify.data.reading.cells import Kind, kind_of
from verify.data.reading.dialect import SPACES, Dialect, is_blank, is_comment, split
from verify.data.reading.table import FEWEST_ROWS, abridged
from verify.data.reading.text_table import TextTable

MAX_TABLES = 1000


def choose_table(lines: list[str], whole: TextTable, choice: int | None) -> TextTable:
    """Table number `choice`; without one `whole`, which is all of `lines`, unless it is several."""
    parts = _parts(lines, whole, at_blanks=False)
    if choice is not None and len(parts) < 2:
        parts = _parts(lines, whole, at_blanks=True)
    if len(parts) < 2 and choice in (None, 1):
        return whole
    if len(parts) < 2:
        raise ValueError(f"--table {choice} is not there, as it holds one table; drop --table")
    found = f"it holds {len(parts)} tables: " + abridged(
        [f"{number} {description}" for number, description in enumerate(parts.values(), 1)]
    )
    if choice is None:
        if sum(_overlap(part, whole.span) for part in parts) > 1:
            raise ValueError(
                f"{found}; pick one with --table N, or start the text between them with #"
            )
        whole.doubts.append(
            f"{found}; the one from {whole.place_word} {whole.places[0]} was read, "
            "and --table N picks one"
        )
        return whole
    if choice > len(parts):
        raise ValueError(f"--table {choice} is not there; {found}")
    part = list(parts)[choice - 1]
    # Blanked, not removed, so that messages keep the file's own line numbers.
    return whole.like([""] * part.start + lines[part.start : part.stop])


def _parts(lines: list[str], whole: TextTable, at_blanks: bool) -> dict[range, str]:
    """The lines of each table, with what lies above it, and a description."""
    cuts = [0, *_cuts(lines, whole.dialect, at_blanks), len(lines)]
    long = [range(*ends) for ends in itertools.pairwise(cuts) if ends[1] - ends[0] >= FEWEST_ROWS]
    if len(long) > MAX_TABLES:
        raise ValueError(f"it holds more tables than the limit of {MAX_TABLES:,}; split it")
    parts = {}
    for part in long if len(long) > 1 else []:
        try:
            table = whole.like(lines[part.start : part.stop])
        except ValueError:  # prose
            continue
        names = [column.name for column in table.columns if column.numeric]
        # Settings such as "gain, 2" have one column of numbers, or no header.
        is_table = _overlap(part, whole.span) or (len(names) > 1 and any(names))
        if is_table and table.places.size >= FEWEST_ROWS:
            heading = f" ({', '.join(filter(None, names))[:40]!r})" * any(names)
            parts[part] = f"from {whole.place_word} {part.start + table.places[0]}{heading}"
    return parts


def _cuts(lines: list[str], dialect: Dialect, at_blanks: bool) -> list[int]:
    """The starts of the gaps between rows that hold a heading, or of all of them."""
    first = dialect.numeric.index(True)
    separator = re.escape(dialect.separator)
    cell = r"\S+\s+" if dialect.separator == SPACES else rf"[^{separator}]*{separator}"
    # Most lines are plainly rows, and are spared a closer look.
    opens_as_row = re.compile(rf" *(?![#%!/])(?:{cell}){{{first}}} *\"?[-+.]?\d").match
    others = [
        index
        for index, line in enumerate(lines)
        if not opens_as_row(line) and _kinds(line, dialect).count(Kind.VALUE) < 2
    ]
    cuts = []
    for _, pairs in itertools.groupby(enumerate(others), lambda pair: pair[1] - pair[0]):
        gap = [index for _, index in pairs]
        headings = [index for index in gap if _is_heading(lines[index], dialect, first)]
        # Before a blank line, what is not a heading is the end of the table above.
        blanks = [index for index in gap if is_blank(lines[index])]
        if headings or (at_blanks and blanks):
            cuts.append(blanks[0] if blanks and blanks < headings else gap[0])
    return cuts


def _kinds(line: str, dialect: Dialect) -> list[Kind]:
    return [] if is_comment(line) else [kind_of(cell) for cell in split(line, dialect.separator)]


def _is_heading(line: str, dialect: Dialect, first: int) -> bool:
    """Whether a line is all words, and no row whose numbers are missing."""
    kinds = _kinds(line, dialect)
    return Kind.VALUE not in kinds and Kind.TEXT in (kinds[first:] or kinds)


def _overlap(one: range, other: range) -> bool:
    return max(one.start, other.start) < min(one.stop, other.stop)
