"""The functions that a fit is made of: a constant and Laguerre functions φ_k(bu)·e^(iωu)."""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial.laguerre import lagvander

from numerics.validation import Array

MAX_SIZE = 112
# Beyond this argument each φ_k, k < MAX_SIZE, is below 1e-200, while L_k has yet to overflow.
_FAR = 1_480.0


@dataclass(frozen=True)
class Basis:
    """The constant 1, then φ_k(bu)·e^(iωu) for k < size and each mode (b, ω), with α = 0.

    Columns run through the modes for k = 0, then for k = 1, and so on. If any ω is not 0, each
    function gives two columns: its real and its imaginary part.
    """

    modes: tuple[tuple[float, float], ...]
    size: int

    @property
    def oscillates(self) -> bool:
        return any(frequency for _, frequency in self.modes)

    @property
    def columns_per_degree(self) -> int:
        return len(self.modes) * (2 if self.oscillates else 1)

    def design(self, u: Array, order: int = 0) -> Array:
        """The derivative of each column at each u, in shape (len(u), columns)."""
        scale, frequency = np.array(self.modes).T
        x = np.outer(scale, u)
        # (b·D + iω)^order is split into a bounded matrix and a power that joins the exponent,
        # where a fast mode's e^(−x/2) can cancel it.
        speed = np.hypot(scale, frequency)
        exponent = order * np.log(speed)[:, None] - x / 2
        step = np.multiply.outer(scale / speed, differentiation_matrix(self.size))
        if self.oscillates:
            exponent = exponent + 1j * np.outer(frequency, u)
            step = step + 1j * np.multiply.outer(frequency / speed, np.eye(self.size))
        # numerics.basis stops at 0, but a fit may be asked about times before its first sample.
        functions = lagvander(np.minimum(x, _FAR), self.size - 1)
        if order:
            functions = functions @ np.linalg.matrix_power(step, order)
        functions = functions * np.exp(exponent)[:, :, None]
        columns = np.ascontiguousarray(functions.transpose(1, 2, 0)).view(np.float64)
        return np.column_stack([np.full(u.size, float(order == 0)), columns.reshape(u.size, -1)])


def differentiation_matrix(size: int) -> Array:
    """D, which takes the coefficients of f to those of f′: φ_k′ = −φ_k/2 − Σ_{j<k} φ_j."""
    return np.eye(size) / 2 - np.triu(np.ones((size, size)))
