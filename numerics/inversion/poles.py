"""An independent Laplace inverse, as a check: the fewest damped waves whose transform fits F.

Post–Widder's orders all smooth a fast wave away, and then agree with each other. But the wave is a
pair of poles of F, which a rational fit on the real axis finds. The method is vector fitting
(Gustavsen and Semlyen, IEEE Trans. Power Delivery 14, 1999): each step solves a linear problem for
F·σ, where σ has the present poles, and moves them to σ's zeros. Unlike theirs, our data are real,
and the poles are kept to the left of the first data point, not of 0.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from numerics.validation import Array

Complex = NDArray[np.complex128]

_MOST_POLES = 10
_STEPS = 12
_FINEST = 1e-8  # of the largest value; beyond that, more poles would only follow rounding
_GAIN = 2.0  # by which a further pole or two must lower the misfit
_MOST_GROWTH = 64  # a wave grows by more than e to this only where r/x is short of the data
_NO_FIT = 1e-3  # a fit that misses both the errors and this share of F is not used


class Waves(NamedTuple):
    """f(x) = Σ residue·e^(pole·x), whose transform is Σ residue/(t − pole)."""

    poles: Complex
    residues: Complex

    def __call__(self, x: Array) -> Array:
        return np.asarray(self._terms(x).sum(axis=-1).real)

    def swing(self, x: Array) -> Array:
        """The amplitude at each x of the waves that have made half a turn and decay slowly."""
        frequency, decay = np.abs(self.poles.imag), -self.poles.real
        turned = (frequency * x[:, None] > np.pi) & (frequency > np.pi * decay)
        return np.asarray(np.abs(turned * self._terms(x)).sum(axis=-1))

    def _terms(self, x: Array) -> Complex:
        exponents = x[..., None] * self.poles
        exponents.real = np.minimum(exponents.real, _MOST_GROWTH)
        return np.asarray(np.exp(exponents) * self.residues)


def fit_waves(t: Array, values: Array, errors: Array) -> Waves | None:
    """The waves that explain F at rising t within its errors, or as nearly as more poles would."""
    size = np.max(np.abs(values) - errors, initial=0)
    if size == 0:
        return None
    unit = float(np.median(t))
    u, y, weights = t / unit, values / size, 1 / np.maximum(errors / size, _FINEST)
    best, least = None, np.inf
    for count in range(1, min(_MOST_POLES, t.size // 3) + 1):
        poles, residues, misfit = _fit(u, y, weights, count)
        if misfit < least / _GAIN:
            best, least = Waves(poles * unit, residues * size * unit), misfit
        if least <= 1:
            break
    return best if least <= max(3, _NO_FIT * np.linalg.norm(weights * y) / t.size**0.5) else None


def _fit(t: Array, y: Array, weights: Array, count: int) -> tuple[Complex, Complex, float]:
    """Poles, residues, and the root mean square of the weighted misfit."""
    poles = -np.geomspace(0.02, 2, count).astype(complex)
    for _ in range(_STEPS):
        fractions = weights[:, None] / (t[:, None] - poles)
        sigma = _solve(np.hstack((fractions, -y[:, None] * fractions)), weights * y)[count:]
        zeros = np.linalg.eigvals(np.diag(poles) - sigma)
        poles = t[0] - np.abs(t[0] - zeros.real) + 1j * zeros.imag  # F has none among the data
    fractions = weights[:, None] / (t[:, None] - poles)
    residues = _solve(fractions, weights * y)
    return poles, residues, float(np.linalg.norm(fractions @ residues - weights * y) / t.size**0.5)


def _solve(columns: Complex, target: Array) -> Complex:
    sizes = np.linalg.norm(columns, axis=0)
    return np.asarray(np.linalg.lstsq(columns / sizes, target, rcond=1e-14)[0] / sizes)
