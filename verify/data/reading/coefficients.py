"""Coefficients c_0, c_1, … from a table. A missing one is an error, never a shift of the index."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from verify.data.reading.formats import open_table
from verify.data.reading.source import Source
from verify.data.reading.survey import Survey, first_named, numbers
from verify.data.reading.table import Column, Floats, Indices, Table, abridged

_INDEX_NAMES = ("k", "n", "index", "degree", "order", "i", "j")
_VALUE_NAMES = ("c", "c_k", "ck", "coefficient", "coefficients", "coeff", "coef", "value", "y")
_UNIT_OR_NAME = re.compile(rf"[(\[]|({'|'.join(_VALUE_NAMES)})\b", re.IGNORECASE)


@dataclass(frozen=True)
class Coefficients:
    """The coefficients from c_0 on, and how they were read."""

    values: Floats
    columns: Mapping[str, Column]  # by role: "c" and perhaps "k"
    notes: list[str]  # what was taken, in words for the user
    doubts: list[str]  # warnings of a second reading


def read_coefficients(
    source: Source, k_column: str | None = None, y_column: str | None = None
) -> Coefficients:
    """One column of coefficients, in the order of an index column if there is one.

    Raises ValueError, with the cause and a remedy, if one is missing or the file cannot be read.
    """
    with open_table(source, 1) as table:
        if source.table and source.table > 1 and not table.is_one_of_several:
            raise ValueError(f"--table {source.table} is not there: it holds one table; drop it")
        rows = np.arange(table.places.size)
        columns = _choose_columns(Survey(table, rows, {"k": k_column, "c": y_column}))
        values = table.read(list(columns.values()), rows)
        if np.isnan(values).any():
            which, row = np.argwhere(np.isnan(values))[0]
            raise ValueError(
                f"{table.place(row)}, {list(columns.values())[which]}: the value is missing, and "
                "every coefficient is needed; fill it in, or end the file before it"
            )
        order = _order_by_index(table, values[0]) if "k" in columns else _order_by_position(table)
    taken = ", ".join(f"{role} from {column}" for role, column in columns.items())
    summary = f"{taken}; {order.size} coefficients read, c_0 at {table.place(order[0])}"
    return Coefficients(values[-1, order], columns, [summary, *table.notes], table.doubts)


def _choose_columns(survey: Survey) -> dict[str, Column]:
    """k by its name, or as whole numbers before c; c by its name, or as the only column left."""
    free = numbers(survey.unused())
    c = survey.chosen.get("c") or first_named(free, _VALUE_NAMES)
    free = [profile for profile in free if profile is not c]
    leading = [p for p in free[:1] if p.is_whole and p.number < (c or free[-1]).number]
    k = survey.chosen.get("k") or first_named(free, _INDEX_NAMES) or next(iter(leading), None)
    left = [c] if c else [profile for profile in free if profile is not k]
    if len(left) != 1:
        found = abridged(survey.profiles)
        raise ValueError(
            f"it is not clear which of {found} holds the coefficients; give --y-column"
        )
    return {"k": k, "c": left[0]} if k else {"c": left[0]}


def _order_by_position(table: Table) -> Indices:
    # In a single column, a word under the name may be a unit, or a c_0 that went wrong.
    labels = table.columns[0].labels
    if len(table.columns) == 1 and labels[1:] and not _UNIT_OR_NAME.match(labels[-1]):
        raise ValueError(
            f"{labels[-1]!r} above {table.place(0)} may stand for a missing coefficient; "
            "replace it by its value, or delete it"
        )
    if table.holes:
        raise ValueError(
            f"{table.place_word} {table.holes[0]} holds no number and may stand for a missing "
            "coefficient; fill it in or delete the line, or add a column of indices k"
        )
    return np.arange(table.places.size)


def _order_by_index(table: Table, k: Floats) -> Indices:
    order = np.argsort(k, kind="stable")
    wrong = np.flatnonzero(k[order] != np.arange(k.size))
    if not wrong.size:
        return order
    expected, found = wrong[0], k[order[wrong[0]]]
    if found < 0 or found != round(found):
        problem = f"the index {found:g} is not one of 0, 1, 2, …; check --k-column"
    elif found < expected:
        problem = (
            f"the index {found:g} comes twice; delete one, or give --decimal comma "
            "if this is one column with decimal commas"
        )
    else:
        remedy = "count from 0" if expected == 0 else "end the file before it"
        problem = f"coefficient {expected} is missing before index {found:g}; add it, or {remedy}"
    raise ValueError(f"{table.place(order[expected])}: {problem}")
