"""The terms k^μ c_k of the norm at large k, and their sum to infinity.

Only the points where f is not smooth contribute. The share of t = 0 is known exactly from its
series. That of a kink has known powers and a known phase, and its amplitudes are fitted.
"""

import itertools
import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from flint import arb
from numpy.typing import NDArray
from scipy.special import digamma, erfc, polygamma

from numerics.validation import Array
from proofs_checks.compare import ball
from proofs_checks.reference.precision import working_bits
from verify.experiment.local_series import is_polynomial, taylor
from verify.experiment.survey import Point, Survey

_FITTED_POWERS = 8  # of 1/√k, for each kink
_DIRECT = math.log(16)  # up to 16 times the degree, terms are summed one by one
_PHASES = 16_384


@dataclass(frozen=True)
class _Wave:
    """Re Σ amplitude·e^(−slope·x)·x^j·e^(2i√(kt)), where x = ln(k/degree)."""

    t: float
    shapes: list[tuple[float, int]]  # slope and j

    def envelopes(self, x: Array) -> Array:
        return np.array([np.exp(-slope * x) * x**j for slope, j in self.shapes]).T

    def columns(self, x: Array, k: Array) -> NDArray[np.complex128]:
        return np.asarray(self.envelopes(x) * np.exp(2j * np.sqrt(k * self.t))[:, None])


class Tail:
    """The law of k^μ c_k/unit, given those terms for k = 0 … degree."""

    def __init__(self, f: Survey, mu: Fraction, terms: Array, unit: arb, bits: int) -> None:
        self._degree, self._alpha = terms.size - 1, float(f.alpha)
        # The quadrature's steps vary with the degree, so that its error shows as a change in
        # the norm between two degrees.
        self._step_factor = 1 + 1 / math.log(self._degree)
        self._powers = _origin_powers(f.points[0], f.alpha, mu, self._degree, unit)
        self._waves = [_wave(kink, mu) for kink in f.kinks(bits)]
        k = np.arange(self._degree // 4 + 1, self._degree + 1)
        x = np.log(k / self._degree)
        self.remainder = terms[k] - self._from_origin(x)
        self._amplitudes = []
        if self._waves:
            blocks = [wave.columns(x, k.astype(float)) for wave in self._waves]
            columns = np.hstack(blocks)
            design = np.hstack((columns.real, -columns.imag))
            sizes = np.linalg.norm(design, axis=0)
            fitted = np.linalg.lstsq(design / sizes, self.remainder, rcond=1e-13)[0] / sizes
            self.remainder = self.remainder - design @ fitted
            cuts = np.cumsum([block.shape[1] for block in blocks])[:-1]
            self._amplitudes = np.split([1, 1j] @ fitted.reshape(2, -1), cuts)

    def norm(self, s: float, decay: float) -> float:
        """The ℓ_s norm of the terms beyond the degree, the slowest of which is k^(−1/s−decay).

        A smooth partition of unity splits the sum into a direct sum and an integral in ln k, so
        no end correction is needed. In the integral the waves are averaged over their phase.
        """
        k = np.arange(self._degree + 1.0, self._degree * math.exp(_DIRECT))
        near = np.log(k / self._degree)
        direct = self._from_origin(near)
        for wave, amplitudes in zip(self._waves, self._amplitudes, strict=True):
            direct += (wave.columns(near, k) @ amplitudes).real
        # Steps grow with x: the integrand may take until x = 1/decay to fall.
        # A mean over phases is smooth in x; without it |term| has corners and needs finer steps.
        step = (0.03 if self._waves else 0.001) * self._step_factor
        x = np.expm1(np.arange(0, math.log(80 / (decay or 1) + 10), step))
        far, shares = self._over_phases(x, 1 / s)
        largest = max(np.abs(direct).max(), far.max(), np.finfo(float).tiny)
        summed = _direct_share(near) @ np.abs(direct / largest) ** s
        density = self._degree * (1 - _direct_share(x)) * (1 + x) * step
        # For s = ∞ the root is 1, which leaves the largest term.
        return float(largest * (summed + density @ (far / largest) ** s @ shares) ** (1 / s))

    def _over_phases(self, x: Array, lift: float) -> tuple[Array, Array]:
        """|term|·e^(lift·x) at each x (rows) and phase (columns), and the share of each phase."""
        values = self._from_origin(x, lift)[:, None]
        if not self._waves:
            return np.abs(values), np.ones(1)
        root_k = np.arange(_PHASES) * self._step_factor / math.sqrt(self._waves[-1].t)
        for wave, amplitudes in zip(self._waves, self._amplitudes, strict=True):
            lifted = _Wave(wave.t, [(slope - lift, j) for slope, j in wave.shapes])
            phases = np.exp(2j * root_k * math.sqrt(wave.t))
            values = values + np.outer(lifted.envelopes(x) @ amplitudes, phases).real
        window = np.hanning(_PHASES) ** 2
        return np.abs(values), window / window.sum()

    def _from_origin(self, x: Array, lift: float = 0.0) -> Array:
        """The share of t = 0 at k = degree·e^x, times e^(lift·x).

        ⟨t^p, ℓ_k⟩ = Γ(p+α+1)/Γ(−p) · Γ(k−p)/√(k!·Γ(k+α+1)), and each ln t is a derivative in p.
        """
        total = np.zeros(x.size)
        near = np.minimum(x, 40)  # beyond, the gamma functions are their leading powers
        k = self._degree * np.exp(near)
        below = (_log_gamma_excess(k, 1) + _log_gamma_excess(k, self._alpha + 1)) / 2
        for p, slope, factors in self._powers:
            # Taylor's coefficients in ε of Γ(k−p−ε)/Γ(k−p), from those of its logarithm.
            logs = [
                -digamma(k - p) - (x - near) if n == 1 else (-1) ** n * polygamma(n - 1, k - p)
                for n in range(1, len(factors))
            ]
            ratios = [np.ones(x.size)]
            for n in range(1, len(factors)):
                steps = (logs[m] / math.factorial(m) * ratios[n - 1 - m] for m in range(n))
                ratios.append(sum(steps, np.zeros(x.size)) / n)
            size = np.exp((lift - slope) * x + _log_gamma_excess(k, -p) - below)
            total += size * (np.array(factors) @ np.array(ratios))
        return total


def _origin_powers(
    origin: Point, alpha: Fraction, mu: Fraction, degree: int, unit: arb
) -> list[tuple[float, float, list[float]]]:
    """For each term t^p·(ln t)^j: p, γ − μ, and the factor of each ε^n in Γ(k−p−ε)/Γ(k−p)."""
    powers = []
    with working_bits(128):
        for p, j in itertools.filterfalse(is_polynomial, origin.series.terms):
            gamma = p + 1 + alpha / 2
            size = origin.series.terms[p, j] * math.factorial(j) * degree ** ball(mu - gamma) / unit
            front = taylor(lambda q: (q + ball(alpha + 1)).gamma() * (-q).rgamma(), ball(p), j + 1)
            powers.append((float(p), float(gamma - mu), [float(size * a) for a in front[::-1]]))
    return powers


def _wave(kink: Point, mu: Fraction) -> _Wave:
    """Each term of the kink brings its own power of k, and those below it in steps of 1/√k."""
    last = min(kink.decays)[0] + Fraction(_FITTED_POWERS, 2)
    shapes = {
        (float(gamma + Fraction(n, 2) - mu), i)
        for gamma, j in kink.decays
        for n in range(math.ceil(2 * (last - gamma)))
        for i in range(j + 1)
    }
    return _Wave(float(kink.t), sorted(shapes))


def _log_gamma_excess(k: Array, a: float) -> Array:
    """ln(Γ(k+a)/Γ(k)/k^a) by Stirling's series, free of the cancellation in `gammaln`."""

    def correction(z: Array) -> Array:
        return (1 / 12 - (1 / 360 - 1 / (1260 * z * z)) / (z * z)) / z

    return (k + a - 0.5) * np.log1p(a / k) - a + correction(k + a) - correction(k)


def _direct_share(x: Array) -> Array:
    """Falls smoothly from 1 at x = 0 to 0 where the direct sum ends, both to 1e-12."""
    return np.asarray(erfc(10 * x / _DIRECT - 5) / 2)
