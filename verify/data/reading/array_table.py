"""A table held as an array: a .npy file, or text that was saved with its series in rows."""

import io
import math
import tokenize
from collections.abc import Sequence

import numpy as np
from numpy.lib import format as npy
from numpy.lib.recfunctions import structured_to_unstructured
from numpy.typing import NDArray

from verify.data.reading.source import check_row_count, printable
from verify.data.reading.table import Block, Column, Table

NPY_SIGNATURE = npy.MAGIC_PREFIX
MAX_COLUMNS = 10_000


def lies_in_rows(rows: int, columns: int) -> bool:
    """Whether a shape is that of `[t, y]`: up to three long rows, each a series."""
    return 1 <= rows <= 3 and columns >= 3 * rows


class ArrayTable(Table):
    def __init__(self, array: NDArray[np.float64], names: Sequence[str] = ()) -> None:
        self._transposed = not names and lies_in_rows(*array.shape)
        self._array = array.T if self._transposed else array
        rows, width = self._array.shape
        check_row_count(rows)
        if width > MAX_COLUMNS:
            raise ValueError(f"it has over {MAX_COLUMNS:,} columns; save one series in each column")
        self.columns = [
            Column(index + 1, (printable(names[index]),) if names else ()) for index in range(width)
        ]

    def read(self, columns: Sequence[Column]) -> Block:
        values = self._array.T[[column.number - 1 for column in columns]]
        notes = ["its rows were taken as columns"] * self._transposed
        block = Block(values, np.arange(len(self._array)), "array index", notes=notes)
        for which, row in np.argwhere(np.isinf(values))[:1]:
            raise ValueError(
                f"{block.place(row)}, {columns[which]} is not finite; correct it or make it NaN"
            )
        return block


def load_npy(data: bytes) -> ArrayTable:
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
        return ArrayTable(array.astype(np.float64, copy=False).reshape(shape[0], -1), names)
