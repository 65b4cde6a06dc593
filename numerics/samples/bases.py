"""The functions that a fit is made of: a constant and Laguerre functions φ_k(bu)·e^(iωu)."""

import math
from dataclasses import dataclass
from typing import NamedTuple, cast

import numpy as np
from numpy.polynomial.hermite_e import hermevander
from numpy.polynomial.laguerre import lagvander

from numerics.validation import Array

MAX_SIZE = 112
LOCAL_SIZE = 12
# This many widths before its centre a gate is below 1e-9, and the functions behind it start.
_GATE_REACH = 6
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

    With a `width`, the step is the gate Φ((u − onset)/width), which also multiplies the delayed
    functions, and the first `LOCAL_SIZE` derivatives of a Gaussian of that width follow it.
    """

    modes: tuple[Mode, ...]
    size: int
    width: float = 0.0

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
        if self.width:
            return self._gated(u, order, cast(float, self.onset))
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

    def _gated(self, u: Array, order: int, centre: float) -> Array:
        """The design with a gate. No mode may oscillate, and the gate acts on the first alone."""
        from scipy.special import ndtr

        x = (u - centre) / self.width
        first = self.modes[0]._replace(onset=centre - _GATE_REACH * self.width)
        sharp = Basis((first, *self.modes[1:]), self.size)
        # The step and the first mode's functions.
        delayed = np.r_[1, 2 + len(self.modes) * np.arange(self.size)]
        design = sharp.design(u, order)
        design[:, delayed] *= ndtr(x)[:, None]
        bells = _gaussian_derivatives(x, LOCAL_SIZE + order)
        near = np.flatnonzero(bells[:, 0])
        for k in range(1, order + 1):  # Leibniz's rule, with Φ′ = bells[:, 0]/√(2π)
            gate = math.comb(order, k) / math.sqrt(2 * math.pi) * bells[near, k - 1 : k]
            lower = sharp.design(u[near], order - k)[:, delayed]
            design[np.ix_(near, delayed)] += gate / self.width**k * lower
        local = bells[:, order:] / self.width**order
        return np.column_stack([design[:, :2], local, design[:, 2:]])


def _gaussian_derivatives(x: Array, count: int) -> Array:
    """Column j holds the derivative of order j of e^(−x²/2), which is He_j(−x)·e^(−x²/2)."""
    x = np.clip(x, -40, 40)  # where it underflows to 0
    return np.asarray(hermevander(-x, count - 1) * np.exp(-(x[:, None] ** 2) / 2))


def differentiation_matrix(size: int) -> Array:
    """From a polynomial's coefficients to its derivative's: L_k′ = −Σ_{j<k} L_j."""
    return -np.triu(np.ones((size, size)), 1)
