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
    """The functions L_k(scale·u)·e^(exponent·u), delayed by any onset and 0 until then."""

    scale: float
    exponent: complex
    onset: float | None = None


def laguerre_mode(scale: float, frequency: float = 0.0) -> Mode:
    """φ_k(bu)·e^(iωu), with α = 0, b = scale and ω = frequency."""
    return Mode(scale, complex(-scale / 2, frequency))


@dataclass(frozen=True)
class Basis:
    """The constant 1, a unit step at the onset if any, then each mode's functions of degree < size.

    Columns run through the modes for k = 0, then for k = 1, and so on. If any mode oscillates,
    each function gives two columns: its real and its imaginary part.
    """

    modes: tuple[Mode, ...]
    size: int

    @property
    def oscillates(self) -> bool:
        return any(mode.exponent.imag for mode in self.modes)

    @property
    def onset(self) -> float | None:
        """That of the first mode; the others have the same or none."""
        return self.modes[0].onset

    @property
    def columns_per_degree(self) -> int:
        return len(self.modes) * (2 if self.oscillates else 1)

    def design(self, u: Array, order: int = 0) -> Array:
        """The derivative of each column at each u, in shape (len(u), columns)."""
        scales = np.array([mode.scale for mode in self.modes])
        exponents = np.array([mode.exponent for mode in self.modes], dtype=complex)
        rates = exponents if self.oscillates else exponents.real
        delayed = np.array([[mode.onset is not None] for mode in self.modes])
        started = u > (self.onset or 0.0)
        times = np.where(delayed, started * (u - (self.onset or 0.0)), u)
        # numerics.basis stops at 0, but a fit may be asked about times before its first sample.
        arguments = scales[:, None] * times
        arguments[exponents.real[:, None] * times < _UNDERFLOW] = 0
        polynomials = lagvander(arguments, self.size - 1)
        # The derivative's matrix is split into a bounded one and a speed, whose power joins the
        # exponential, where a fast mode's decay can cancel it.
        speeds = np.hypot(scales, exponents.imag)
        if order:
            step = np.multiply.outer(scales / speeds, differentiation_matrix(self.size))
            step = step + np.multiply.outer(rates / speeds, np.eye(self.size))
            polynomials = polynomials @ np.linalg.matrix_power(step, order)
        envelopes = np.exp(order * np.log(speeds)[:, None] + rates[:, None] * times)
        envelopes[delayed & ~started] = 0
        functions = (polynomials * envelopes[:, :, None]).transpose(1, 2, 0)
        columns = (
            np.ascontiguousarray(functions)
            .view(np.float64)
            .reshape(u.size, self.size * self.columns_per_degree)
        )
        levels = [np.ones(u.size)] if self.onset is None else [np.ones(u.size), started]
        return np.column_stack([*(level * (order == 0) for level in levels), columns])


def differentiation_matrix(size: int) -> Array:
    """From a polynomial's coefficients to its derivative's: L_k′ = −Σ_{j<k} L_j."""
    return -np.triu(np.ones((size, size)), 1)
