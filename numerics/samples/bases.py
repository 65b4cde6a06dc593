"""The functions that a fit is made of: a constant and Laguerre functions φ_k(bu)·e^(iωu)."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.polynomial.laguerre import lagvander

from numerics.validation import Array

MAX_SIZE = 112
# Past this exponent each φ_k, k < MAX_SIZE, is below 1e-200, and L_k is kept from overflowing.
_UNDERFLOW = -740.0


class Mode(NamedTuple):
    """The functions L_k(scale·u)·e^(exponent·u)."""

    scale: float
    exponent: complex


def laguerre_mode(scale: float, frequency: float = 0.0) -> Mode:
    """φ_k(bu)·e^(iωu), with α = 0, b = scale and ω = frequency."""
    return Mode(scale, complex(-scale / 2, frequency))


@dataclass(frozen=True)
class Basis:
    """The constant 1, then each mode's functions of degree k < size.

    Columns run through the modes for k = 0, then for k = 1, and so on. If any mode oscillates,
    each function gives two columns: its real and its imaginary part.
    """

    modes: tuple[Mode, ...]
    size: int

    @property
    def oscillates(self) -> bool:
        return any(mode.exponent.imag for mode in self.modes)

    @property
    def columns_per_degree(self) -> int:
        return len(self.modes) * (2 if self.oscillates else 1)

    def design(self, u: Array, order: int = 0) -> Array:
        """The derivative of each column at each u, in shape (len(u), columns)."""
        scales = np.array([mode.scale for mode in self.modes])
        exponents = np.array([mode.exponent for mode in self.modes], dtype=complex)
        rates = exponents if self.oscillates else exponents.real
        # numerics.basis stops at 0, but a fit may be asked about times before its first sample.
        arguments = np.outer(scales, u)
        arguments[np.outer(exponents.real, u) < _UNDERFLOW] = 0
        polynomials = lagvander(arguments, self.size - 1)
        # The derivative's matrix is split into a bounded one and a speed, whose power joins the
        # exponential, where a fast mode's decay can cancel it.
        speeds = np.hypot(scales, exponents.imag)
        if order:
            step = np.multiply.outer(scales / speeds, differentiation_matrix(self.size))
            step = step + np.multiply.outer(rates / speeds, np.eye(self.size))
            polynomials = polynomials @ np.linalg.matrix_power(step, order)
        envelopes = np.exp(order * np.log(speeds)[:, None] + np.outer(rates, u))
        functions = (polynomials * envelopes[:, :, None]).transpose(1, 2, 0)
        columns = (
            np.ascontiguousarray(functions)
            .view(np.float64)
            .reshape(u.size, self.size * self.columns_per_degree)
        )
        return np.column_stack([np.full(u.size, float(order == 0)), columns])


def differentiation_matrix(size: int) -> Array:
    """From a polynomial's coefficients to its derivative's: L_k′ = −Σ_{j<k} L_j."""
    return -np.triu(np.ones((size, size)), 1)
