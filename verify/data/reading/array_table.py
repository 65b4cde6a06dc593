"""A table held as an array in a .npy file."""

import io
import tokenize
from collections.abc import Sequence

import numpy as np
from numpy.lib.recfunctions import structured_to_unstructured

from verify.data.reading.source import check_row_count, printable
from verify.data.reading.table import Column, Floats, Indices, Table, check_width, lies_in_rows


class ArrayTable(Table):
    def __init__(self, array: Floats, names: Sequence[str] = (), word: str = "column") -> None:
        check_width(array.shape[1])
        labels = tuple(map(printable, names))
        columns = [Column(i + 1, labels[i : i + 1], word=word) for i in range(array.shape[1])]
        super().__init__(columns, np.arange(len(array)), "array index")
        self._array = array

    def cells(self, columns: Sequence[Column], rows: Indices) -> list[list[str]]:
        return [list(map(repr, self._array[rows, c.number - 1].tolist())) for c in columns]

    def read(self, columns: Sequence[Column], rows: Indices) -> Floats:
        values = self._array.T[[column.number - 1 for column in columns]][:, rows]
        if np.isinf(values).any():
            which, row = np.argwhere(np.isinf(values))[0]
            place = f"{self.place(rows[row])}, {columns[which]}"
            raise ValueError(f"{place} is not finite; correct it or make it NaN")
        return values


def load_npy(data: bytes, transpose: bool) -> ArrayTable:
    """A vector, a matrix or a record array of real numbers. Nothing is ever unpickled."""
    try:
        array = np.load(io.BytesIO(data), allow_pickle=False)
        names = array.dtype.names or ()
        array = structured_to_unstructured(array) if names else array
    except (ValueError, TypeError, SyntaxError, MemoryError, tokenize.TokenError):
        raise ValueError("it is damaged or holds objects; save real numbers in it again") from None
    if array.dtype.kind not in "fiu":
        raise ValueError(f"it holds {array.dtype}; save real numbers, as by array.astype(float)")
    if array.ndim not in (1, 2) or not array.size:
        raise ValueError(f"its shape is {array.shape}; save one series in each column")
    check_row_count(max(array.shape))
    with np.errstate(over="ignore"):  # a long double out of range is reported as not finite
        array = array.astype(np.float64, copy=False).reshape(len(array), -1)
    if transpose or (not names and lies_in_rows(*array.shape)):
        return ArrayTable(array.T, word="row")
    return ArrayTable(array, names)
