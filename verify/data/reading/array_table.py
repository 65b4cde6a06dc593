"""A table held as an array in a .npy file."""

import io
import math
import tokenize
from collections.abc import Sequence

import numpy as np
from numpy.lib import format as npy
from numpy.lib.recfunctions import structured_to_unstructured
from numpy.typing import NDArray

from verify.data.reading.source import check_row_count, printable
from verify.data.reading.table import Column, Rows, Table, check_width, lies_in_rows

NPY_SIGNATURE = npy.MAGIC_PREFIX


class ArrayTable(Table):
    def __init__(
        self, array: NDArray[np.float64], names: Sequence[str] = (), word: str = "column"
    ) -> None:
        rows, width = array.shape
        check_width(width)
        columns = [
            Column(index + 1, (printable(names[index]),) if names else (), word=word)
            for index in range(width)
        ]
        super().__init__(columns, np.arange(rows), "array index", holes=[])
        self._array = array

    def cells(self, columns: Sequence[Column], rows: Rows = slice(None)) -> list[list[str]]:
        return [list(map(repr, self._array[rows, c.number - 1].tolist())) for c in columns]

    def read(self, columns: Sequence[Column], rows: Rows = slice(None)) -> NDArray[np.float64]:
        values = self._array.T[[column.number - 1 for column in columns]][:, rows]
        for which, row in np.argwhere(np.isinf(values))[:1]:
            place = f"{self.place_word} {self.places[rows][row]}, {columns[which]}"
            raise ValueError(f"{place} is not finite; correct it or make it NaN")
        return values


def load_npy(data: bytes, transpose: bool) -> ArrayTable:
    """A vector, a matrix or a record array of real numbers. Nothing is ever unpickled."""
    stream = io.BytesIO(data)
    try:
        is_old = npy.read_magic(stream) == (1, 0)
        read_header = npy.read_array_header_1_0 if is_old else npy.read_array_header_2_0
        shape, _, dtype = read_header(stream)
    except (ValueError, SyntaxError, tokenize.TokenError):
        raise ValueError("its .npy header is damaged; save it again with numpy.save") from None
    names = dtype.names or ()
    if any(part.kind not in "fiu" for part in [dtype[name] for name in names] or [dtype]):
        raise ValueError(f"it holds {dtype} values; save real numbers, as by array.astype(float)")
    if not 1 <= len(shape) <= (1 if names else 2) or min(shape) < 1:
        raise ValueError(
            f"its array has shape {shape}; save a vector, or one series in each column"
        )
    # Checked first, because numpy would allocate whatever the header claims.
    if math.prod(shape) * dtype.itemsize > len(data) - stream.tell():
        raise ValueError("it ends before its array does; save it again with numpy.save")
    check_row_count(max(shape))
    array = np.load(io.BytesIO(data), allow_pickle=False)
    if names:
        array = structured_to_unstructured(array, dtype=np.float64)
    with np.errstate(over="ignore"):  # a long double out of range is reported as not finite
        array = array.astype(np.float64, copy=False).reshape(shape[0], -1)
    if transpose or (not names and lies_in_rows(*array.shape)):
        return ArrayTable(array.T, word="row")
    return ArrayTable(array, names)
