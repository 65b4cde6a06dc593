"""Results as CSV or JSON, on standard output or in a file that is never the input."""

import io
import os
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from numerics.validation import Array
from verify.data.reading import Source
from verify.data.reading.workbook import WORKBOOK_SIGNATURES
from verify.runtime.output import check_writable, json_pieces, visible, write_atomically

_FIGURE_SUFFIXES = (".png", ".pdf", ".svg")
_WORKBOOK_SUFFIXES = (".xls", ".xlsx", ".xlsm", ".xlsb", ".xltx", ".xltm", ".ods", ".fods")
_OTHER_SUFFIXES = (*_FIGURE_SUFFIXES, *_WORKBOOK_SUFFIXES, ".npy", ".npz", ".tsv", ".gz", ".zip")
_ROWS_AT_ONCE = 10_000


@dataclass(frozen=True)
class Result:
    """The same numbers twice: flat for CSV, and nested beside other facts for JSON."""

    columns: dict[str, Array]
    facts: dict[str, object]
    notes: list[str]


def check_targets(source: Source, out: Path | None, plot: Path | None) -> None:
    """Refuse, before any work, an output that cannot be written or would destroy something."""
    for option, path in (("--out", out), ("--plot", plot)):
        if path is None:
            continue
        check_writable(path)
        if _is_input(path, source) or _is_input(path.resolve(), source):
            raise ValueError(f"{option} would overwrite the input; choose another name")
    if plot is not None and plot.suffix.lower() not in _FIGURE_SUFFIXES:
        raise ValueError(f"--plot must end in .png, .pdf or .svg, not {plot.name!r}")
    if out is not None and out.suffix.lower() in _OTHER_SUFFIXES:
        raise ValueError(f"--out writes CSV or JSON, not {out.suffix}; end it in .csv or .json")
    if out is not None and _is_workbook(out):
        raise ValueError(f"--out would replace the workbook {out.name!r}; choose another name")


def _is_input(path: Path, source: Source) -> bool:
    """Whether `path` is the input file, under any name or link, or behind `< FILE`."""
    try:
        own = os.fstat(sys.stdin.fileno()) if source.is_standard_input else source.path.stat()
        return path.is_file() and os.path.samestat(own, path.stat())
    except OSError:
        return False


def _is_workbook(path: Path) -> bool:
    if not (path.is_file() and os.access(path, os.R_OK)):
        return False
    with path.open("rb") as file:
        return file.read(4) in WORKBOOK_SIGNATURES


@contextmanager
def recorded_warnings() -> Iterator[list[str]]:
    """A list that holds, once the block has ended, each distinct warning raised in it."""
    messages: list[str] = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        warnings.simplefilter("ignore", DeprecationWarning)  # pyparsing's are UserWarnings too
        yield messages
    messages.extend(dict.fromkeys(str(warning.message) for warning in caught))


def deliver(result: Result, doubts: list[str], out: Path | None, as_json: bool) -> None:
    """Write the table; notes go inside the JSON or else to standard error, warnings to both."""
    document = result.facts | {"notes": result.notes, "warnings": doubts}
    if out is not None:
        text = io.StringIO()
        text.writelines(_json(document) if out.suffix.lower() == ".json" else _csv(result.columns))
        write_atomically(out, text.getvalue())
    if as_json:
        sys.stdout.writelines(_json(document))
    elif out is None:
        sys.stdout.writelines(_csv(result.columns))
    sys.stdout.flush()  # so that on a terminal the notes come last, where they are seen
    for note in [] if as_json else result.notes:
        print(f"note: {visible(note)}", file=sys.stderr)
    for doubt in doubts:
        print(f"warning: {visible(doubt)}", file=sys.stderr)


def _json(document: dict[str, object]) -> Iterator[str]:
    yield from json_pieces(document)
    yield "\n"


def _csv(columns: dict[str, Array]) -> Iterator[str]:
    """Numbers that read back exactly, and an empty cell for the end of an unbounded band."""
    yield ",".join(columns) + "\n"
    table = np.column_stack(list(columns.values()))
    for start in range(0, len(table), _ROWS_AT_ONCE):
        rows = table[start : start + _ROWS_AT_ONCE].tolist()
        text = "".join(",".join(map(repr, row)) + "\n" for row in rows)
        yield text.replace("-inf", "").replace("inf", "")
