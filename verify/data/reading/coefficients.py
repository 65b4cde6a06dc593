"""Coefficients c_0, c_1, … from a table. A missing one is an error, never a shift of the index."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from verify.data.reading.formats import open_table
from verify.data.reading.source import Source
from verify.data.reading.table import Column, Table, first_named, listing

_INDEX_NAMES = ("k", "n", "index", "degree", "order", "i", "j")
_VALUE_NAMES = ("c", "c_k", "ck", "coefficient", "coefficients", "coeff", "coef", "value", "y")


@dataclass(frozen=True)
class Coefficients:
    values: NDArray[np.float64]
    columns: dict[str, Column]  # by role: "c" and perhaps "k"
    notes: list[str]  # what was taken, in words for the user
    doubts: list[str]  # what may have been taken wrongly


def read_coefficients(
    source: Source, k_column: str | None = None, y_column: str | None = None
) -> Coefficients:
    """One column of coefficients, in the order of an index column if there is one."""
    with open_table(source) as table:
        columns = _choose_columns(table, k_column, y_column)
        values = table.read(list(columns.values()))
        for which, row in np.argwhere(np.isnan(values))[:1]:
            raise ValueError(
                f"{table.place(row)}, {list(columns.values())[which]}: the value is missing, and "
                "every coefficient is needed; fill it in, or end the file before it"
            )
        if len(table.columns) == 1:
            _check_lone_header(table)
        order = _order_by_index(table, values[0]) if "k" in columns else _order_by_position(table)
    taken = ", ".join(f"{role} from {column}" for role, column in columns.items())
    summary = f"{taken}; {order.size} coefficients read, c_0 at {table.place(order[0])}"
    return Coefficients(values[-1, order], columns, [summary, *table.notes], table.doubts)


def _choose_columns(table: Table, k_column: str | None, y_column: str | None) -> dict[str, Column]:
    chosen = table.find_each({"k": k_column, "y": y_column})
    index, value = chosen.get("k"), chosen.get("y")
    free = [column for column in table.columns if column.numeric and column not in (index, value)]
    value = value or first_named(free, _VALUE_NAMES)
    free = [column for column in free if column != value]
    if index is None and len(free) >= (1 if value else 2):
        index = first_named(free, _INDEX_NAMES) or _unnamed_index(table, free[0], value)
    free = [column for column in free if column != index]
    if value is None and len(free) == 1 and first_named(free, _INDEX_NAMES):
        raise ValueError(
            f"{free[0]} is named as an index; add the coefficients, or give --y-column"
        )
    if value is None and len(free) != 1:
        raise ValueError(
            f"it is not clear which of {listing(table.columns)} holds the coefficients; "
            "give --y-column"
        )
    return {**({"k": index} if index else {}), "c": value or free[0]}


def _unnamed_index(table: Table, column: Column, value: Column | None) -> Column | None:
    """`column` if it stands before the coefficients and holds whole numbers."""
    if value and value.number < column.number:
        return None
    numbers = table.read([column])[0]
    return column if np.all(np.isnan(numbers) | (numbers == np.round(numbers))) else None


def _check_lone_header(table: Table) -> None:
    """In a single column, a word under the name may be a unit or a c_0 that went wrong."""
    (column,) = table.columns
    if len(column.labels) < 2 or column.labels[-1].startswith(("(", "[")):
        return
    if not first_named([Column(column.number, column.labels[-1:])], _VALUE_NAMES):
        raise ValueError(
            f"{column.labels[-1]!r} above {table.place(0)} may stand for a missing coefficient; "
            "replace it by its value, or start its line with #"
        )


def _order_by_position(table: Table) -> NDArray[np.intp]:
    if table.holes:
        raise ValueError(
            f"{table.place_word} {table.holes[0]} holds no number and may stand for a missing "
            "coefficient; fill it in or delete the line, or add a column of indices k"
        )
    return np.arange(table.places.size)


def _order_by_index(table: Table, k: NDArray[np.float64]) -> NDArray[np.intp]:
    order = np.argsort(k, kind="stable")
    indices = k[order]
    for expected in np.flatnonzero(indices != np.arange(indices.size))[:1]:
        found, place = indices[expected], table.place(order[expected])
        if found < 0 or found != round(found):
            problem = f"the index {found:g} is not one of 0, 1, 2, …; check --k-column"
        elif found < expected:
            problem = (
                f"the index {found:g} comes twice; delete one, or give --decimal comma "
                "if this is one column with decimal commas"
            )
        else:
            remedy = "count from 0" if expected == 0 else "end the file before it"
            problem = (
                f"coefficient {expected} is missing before index {found:g}; add it, or {remedy}"
            )
        raise ValueError(f"{place}: {problem}")
    return order
