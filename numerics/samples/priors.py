"""Gaussian priors on the coefficients, in eight families, each laid out on a lattice."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.polynomial.chebyshev import chebvander

from numerics.samples.bases import MAX_SIZE, Basis, Mode, differentiation_matrix, laguerre_mode
from numerics.samples.compression import MAX_OCTAVES, Compressed
from numerics.validation import Array

# A term whose prior deviation is below this fraction of the largest is left out, to save time.
_NEGLIGIBLE = 1e-5
# In radians over the range: about 64 periods, one to a panel of the compression.
_MAX_FREQUENCY = 400
_RINGING_SIZE = 24
# The slow curve under an oscillation: it suits decays by e^(−2) to e^(−30) over the range.
_TREND_SCALE, _TREND_LENGTH = 16.0, 1.5
# The prior probability of each kind of break, and of a rough curve, against 1 for a smooth family.
BREAK_ODDS = 0.01

Index = tuple[int, ...]


@dataclass(frozen=True, eq=False)
class Prior:
    """The coefficients of `basis` after the constant are `factor` times white noise.

    The noise's amplitude is left to the evidence, and the constant has a flat prior.
    """

    basis: Basis
    factor: Array

    def trimmed(self) -> "Prior":
        """The same prior without the highest degrees, where it is 0."""
        unused = np.argmax(self.factor[::-1].any(axis=1)) // self.basis.columns_per_degree
        rows = len(self.factor) - unused * self.basis.columns_per_degree
        return Prior(replace(self.basis, size=self.basis.size - int(unused)), self.factor[:rows])


@dataclass(frozen=True, eq=False)
class Family:
    """Priors `build(*parameters)`, with one parameter from each axis."""

    build: Callable[..., Prior]
    axes: tuple[Array, ...]
    starts: list[Index]  # where the search begins
    weight: float = 1.0  # the prior probability of the whole family, up to a common factor
    onset: float | None = None  # near which its curves break

    def __getitem__(self, index: Index) -> Prior:
        return self.build(*(axis[i].item() for axis, i in zip(self.axes, index, strict=True)))

    @property
    def shape(self) -> Index:
        return tuple(axis.size for axis in self.axes)

    @property
    def log_prior(self) -> float:
        """Of each member: they are equally likely."""
        return math.log(self.weight / math.prod(self.shape))


class Families(NamedTuple):
    geometric: Family
    algebraic: Family
    flat_start: Family
    relaxation: Family
    stationary: Family
    polynomial: Family
    ringing: Family
    rough: Family


def prior_families(times: Array, data: Compressed, longest: float = 16) -> Families:
    """The smooth families, with time scales down to what the distinct times can resolve."""
    octaves = _resolved_octaves(times)
    scales = _half_octaves(0, max(octaves + 1.5, 6))
    lengths = _half_octaves(-1.5, math.log2(longest))
    # Waves down to two samples a period, or to what the panels of a compressed record can hold.
    waves = min(2 * times.size // 3, 200 if data.nodes.size == data.count else 128)
    return Families(
        _family(_geometric, (scales, 8), (lengths, 3)),
        _family(_algebraic, (scales, 5), (np.array([1, 1.5, 2, 3, 4, 6]), 1)),
        _family(_flat_start, (scales, 6), (lengths, 2), (np.array([1, 2, 3, 4, 6, 9, 14]), 2)),
        _relaxation_family(octaves),
        _family(_stationary, (np.append(0, _half_octaves(1, 5)), 2), (2 ** (np.arange(22) / 3), 3)),
        _family(_polynomial, (np.array([1, 2, 3]), 3)),
        _ringing_family(times, data),
        Family(_rough, (np.unique(waves // 2 ** np.arange(4) + 1),), [(0,)], BREAK_ODDS),
    )


def _geometric(scale: float, length: float) -> Prior:
    """c_k ~ e^(−k/length), as for an analytic function."""
    return Prior(_laguerre(scale), _diagonal(np.exp(-np.arange(MAX_SIZE) / length)))


def _algebraic(scale: float, mu: float) -> Prior:
    """c_k ~ k^(−μ), as in the paper's Wiener classes."""
    return Prior(_laguerre(scale), _diagonal(np.arange(1.0, MAX_SIZE + 1) ** -mu))


def _flat_start(scale: float, length: float, flatness: int) -> Prior:
    """A curve that leaves its first value like u^m, m = flatness.

    The coefficients in φ_k^(2m) fall geometrically. These functions vanish at both ends, so a
    smooth step, the integral of φ_0^(2m−2), lets the curve settle at another level.
    """
    functions = _flat_functions(flatness)
    pulses = functions @ _diagonal(np.exp(-np.arange(functions.shape[1]) / length))
    return Prior(_laguerre(scale), np.column_stack([pulses, _unit_step(flatness) / 2]))


def _relaxation_family(octaves: float) -> Family:
    """Sums of decaying exponentials, φ_0 at many scales: a continuous Prony series.

    The variance at scale b grows like b^slope up to `cutoff`, and then falls off fast.
    """
    # Four scales an octave make the sum as good as an integral; many decades get fewer.
    exponents = np.arange(-2, octaves + 2, max(0.25, octaves / 120))
    scales = 2.0**exponents
    basis = Basis(tuple(laguerre_mode(scale) for scale in scales.tolist()), 1)

    def build(cutoff: float, slope: float) -> Prior:
        x = scales / cutoff
        log_variance = slope * np.log(x) - max(slope, 1) * x**3 / 3
        return Prior(basis, _diagonal(np.exp((log_variance - log_variance.max()) / 2)))

    return _family(build, (scales[4::2], 5), (np.array([0, 0.5, 1, 2, 4, 8, 16]), 2))


def _ringing(scale: float, length: float, frequency: float, trend: float) -> Prior:
    """An oscillation with a smooth envelope, riding on a slow curve `trend` times its size."""
    k = np.arange(_RINGING_SIZE)
    modes = [laguerre_mode(scale, frequency)]
    deviations = [np.exp(-k / length)] * 2
    if trend:
        modes.append(laguerre_mode(_TREND_SCALE))
        deviations += [trend * np.exp(-k / _TREND_LENGTH), np.zeros(k.size)]
    return Prior(Basis(tuple(modes), k.size), _diagonal(np.column_stack(deviations).ravel()))


def _ringing_family(times: Array, data: Compressed) -> Family:
    # About three samples a period at least.
    frequencies = np.arange(1.0, min(_MAX_FREQUENCY, 2 * times.size))
    axes = (_half_octaves(0, 8), _half_octaves(-2.5, 2), frequencies, np.array([0, 1, 10]))
    # The evidence is sharp in the frequency, so the search starts from the spectrum's peaks.
    degree = min(times.size // 6, 8)
    alone = product((3, 8, 12), (4,), _spectral_peaks(data, frequencies, 0)[:3], (0,))
    on_a_trend = product((3, 8), (2,), _spectral_peaks(data, frequencies, degree)[:1], (2,))
    return Family(_ringing, axes, [*alone, *on_a_trend])


def _spectral_peaks(data: Compressed, frequencies: Array, degree: int) -> list[int]:
    """The indices of the peaks, highest first, in the spectrum of the data less a polynomial."""
    trends = np.linalg.qr(data.weights[:, None] * chebvander(2 * data.nodes - 1, degree)).Q
    detrended = data.values - trends @ (data.values @ trends)
    power = np.abs(np.exp(1j * np.outer(frequencies, data.nodes)) @ (data.weights * detrended))
    padded = np.pad(power, 1)
    peaks = np.flatnonzero((power >= padded[:-2]) & (power >= padded[2:]))
    return [int(peak) for peak in peaks[np.argsort(-power[peaks])]]


def _stationary(scale: float, bandwidth: float) -> Prior:
    """A curve that is equally smooth everywhere, with a Gaussian spectrum, under φ_0(bu)."""
    # This spacing makes the sum antiperiodic over 2.5 ranges, which leaves the two ends free.
    count = 48 if bandwidth < 17 else 128  # narrow spectra are spared the larger basis
    frequencies = 2.5 * (np.arange(count) + 0.5)
    basis = Basis(tuple(laguerre_mode(scale, frequency) for frequency in frequencies.tolist()), 1)
    deviations = np.exp(-((frequencies / bandwidth) ** 2) / 4)
    return Prior(basis, _diagonal(np.repeat(deviations / deviations[0], 2)))


def _rough(count: int) -> Prior:
    """A curve whose second derivative is white noise, as for a smoothing spline, in a band."""
    frequencies = 5.0 * (np.arange(count) + 0.5)  # antiperiodic over 1.25 ranges
    basis = Basis(tuple(laguerre_mode(0.0, frequency) for frequency in frequencies.tolist()), 1)
    return Prior(basis, np.diag(np.repeat((frequencies / frequencies[0]) ** -2.0, 2)))


def _polynomial(degree: int) -> Prior:
    """Lines, parabolas and cubics, which decaying functions reach only in a limit."""
    return Prior(Basis((Mode(1.0, 0j),), degree + 1), np.eye(degree + 1)[:, 1:])


def _family(build: Callable[..., Prior], *axes: tuple[Array, int]) -> Family:
    """A family from pairs (axis, how many evenly spread starts to take on it)."""
    starts = [
        sorted({(2 * i + 1) * axis.size // (2 * count) for i in range(count)})
        for axis, count in axes
    ]
    return Family(build, tuple(axis for axis, _ in axes), list(product(*starts)))


def _resolved_octaves(times: Array) -> float:
    """log₂ of the fastest decay rate that the first few samples can follow."""
    spacing = min(times[min(3, times.size - 1)] / 3, 1 / times.size)
    # The odd shift keeps round spacings off the lattices' edges, where rounding would decide.
    return min(-math.log2(spacing), MAX_OCTAVES) - 0.0137


def _half_octaves(low: float, high: float) -> Array:
    return 2.0 ** np.arange(low, high + 0.25, 0.5)


def _laguerre(scale: float) -> Basis:
    return Basis((laguerre_mode(scale),), MAX_SIZE)


def _diagonal(deviations: Array) -> Array:
    return np.diag(deviations)[:, deviations > _NEGLIGIBLE]


@cache
def _flat_functions(flatness: int) -> Array:
    """Column k holds the coefficients of ±φ_k^(2m) in the φ_j^(0), for m = flatness.

    The φ_k^(α+2) are the functions x·φ_k^(α) made orthonormal.
    """
    if flatness == 0:
        return np.eye(MAX_SIZE)
    k = np.arange(MAX_SIZE, dtype=np.float64)
    times_x = np.diag(2 * k + 1) - np.diag(k[1:], 1) - np.diag(k[1:], -1)
    return np.linalg.qr(times_x @ _flat_functions(flatness - 1)[:, :-1]).Q


@cache
def _unit_step(flatness: int) -> Array:
    """The coefficients of the integral of φ_0^(2m−2) that falls from 1 at 0 to 0 at infinity."""
    slope = _flat_functions(flatness - 1)[:, 0]
    step = np.linalg.solve(differentiation_matrix(MAX_SIZE) - np.eye(MAX_SIZE) / 2, slope)
    return np.asarray(step / step.sum())
