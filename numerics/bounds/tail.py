"""A quadrature rule for sums of g_k(t) = ℓ_k⁽ʳ⁾(t)√w(t) over all k beyond some large degree.

With m = k − r, β = α + r, κ = m + (β + 1)/2 and z² = t(4κ − t), the reduction (1.8) and
φ_m^β(t) ≈ J_β(z) give |g_k(t)| ≈ √(k!/m!) t^(−r/2) |J_β(z)|. This z has the exact turning
point and amplitude of φ for every β. The sum over k becomes an integral in z, in three parts:
up to the next zero of J_β, a few whole lobes, and the rest with its phase averaged.
"""

import math

import numpy as np
from numpy.polynomial.legendre import leggauss
from scipy.special import jv

from numerics.validation import Array

_LOBES = 14
_GRADED_PANELS = 10
_FINEST_PANEL = 0.005  # in log z
_SMALLEST = np.finfo(float).tiny


def _gauss(size: int) -> tuple[Array, Array]:
    nodes, weights = leggauss(size)
    return (nodes + 1) / 2, weights / 2


_PANEL_RULE, _LOBE_RULE, _FAR_RULE, _PHASE_RULE = map(_gauss, (6, 12, 16, 12))


def tail_rule(alpha: float, r: int, degree: int, log_t: Array) -> tuple[Array, Array, Array]:
    """log|g|, log k and the log of how many k > degree each node stands for; a row for each t."""
    beta, log_t = alpha + r, log_t[:, None]
    t, shift = np.exp(log_t), (alpha + 1 - r) / 2  # κ = k + shift
    kappa = degree + 0.5 + shift
    log_start = (log_t + np.log(4 * kappa - t)) / 2
    # The phase of φ leads that of J_β(z) by about (z² − β²)^(3/2)/48κ², so z is stretched.
    log_stretch = np.log1p(np.maximum(np.exp(2 * log_start) - beta**2, 0) / (48 * kappa**2))
    zeros = _zeros_beyond(beta, np.exp(log_start + log_stretch))
    near = _first_lobe(beta, log_start + log_stretch, zeros[:, :1]), _whole_lobes(beta, zeros)
    parts = [(z - log_stretch, j + log_stretch / 2, dz - 2 * log_stretch) for z, j, dz in near]
    parts.append(_averaged_lobes(beta, zeros / np.exp(log_stretch)))
    log_z, log_j, log_z_dz = (np.hstack(columns) for columns in zip(*parts, strict=True))
    log_kappa = np.logaddexp(2 * log_z - log_t, log_t) - math.log(4)
    inverse = np.exp(-log_kappa)
    log_k = log_kappa + np.log1p(-shift * inverse)
    log_mean_factor = log_kappa + np.log1p(-alpha / 2 * inverse)  # k!/m! ≈ (k − (r − 1)/2)^r
    return r / 2 * (log_mean_factor - log_t) + log_j, log_k, log_z_dz - log_t - math.log(2)


def _first_lobe(beta: float, log_start: Array, zero: Array) -> tuple[Array, Array, Array]:
    """Nodes up to the first zero. For a tiny t they span many decades, so panels are in log z."""
    length = np.log(zero) - log_start
    finest = np.minimum(_FINEST_PANEL / length, 1 / 32)
    half = (2 * finest) ** np.linspace(1, 0, _GRADED_PANELS) / 2
    half = np.hstack((np.zeros_like(finest), half))
    log_z, widths = _on_panels(
        log_start + length * np.hstack((half, 1 - half[:, -2::-1])), _PANEL_RULE
    )
    return log_z, _log_bessel(beta, log_z), 2 * log_z + np.log(widths)


def _whole_lobes(beta: float, zeros: Array) -> tuple[Array, Array, Array]:
    """One panel between each two zeros, so that the kinks of |J_β| fall on the edges."""
    z, widths = _on_panels(zeros, _LOBE_RULE)
    return np.log(z), _log_bessel(beta, np.log(z)), np.log(z * widths)


def _averaged_lobes(beta: float, zeros: Array) -> tuple[Array, Array, Array]:
    """J_β ≈ √(2/πy)·cos(phase) with y² = z² − β², on a product rule in y and the phase."""
    v, phase = (grid.ravel() for grid in np.meshgrid(_FAR_RULE[0], _PHASE_RULE[0]))
    weights = np.outer(_PHASE_RULE[1], _FAR_RULE[1]).ravel()
    y = np.sqrt(zeros[:, -1:] ** 2 - beta**2) / v**2
    bessel = np.sqrt(2 / (np.pi * y)) * np.cos(np.pi / 2 * phase)
    return np.log(np.hypot(y, beta)), np.log(bessel), np.log(2 * y**2 / v * weights)


def _on_panels(edges: Array, rule: tuple[Array, Array]) -> tuple[Array, Array]:
    widths = np.diff(edges)[..., None]
    nodes = edges[:, :-1, None] + widths * rule[0]
    return nodes.reshape(len(edges), -1), (widths * rule[1]).reshape(len(edges), -1)


def _log_bessel(beta: float, log_z: Array) -> Array:
    """log|J_β(z)|. Where z or J_β underflows, the first term of the series takes over."""
    first_term = beta * (log_z - math.log(2)) - math.lgamma(beta + 1)
    computed = np.log(np.maximum(np.abs(_bessel(beta, np.exp(log_z))), _SMALLEST))
    return np.asarray(np.minimum(first_term, computed))


def _bessel(beta: float, z: Array) -> Array:
    """J_β(z). Far past the turning point, two terms of Debye's series give 1e-5 much faster."""
    far = z**2 - beta**2 > max(250, 7.5 * beta ** (2 / 3)) ** 2
    y, angle = np.sqrt(z[far] ** 2 - beta**2), _phase(beta, z[far]) - np.pi / 4
    correction = (3 + 5 * (beta / y) ** 2) / (24 * y)
    values = np.empty_like(z)
    values[far] = np.sqrt(2 / (np.pi * y)) * np.cos(angle - correction)
    distinct, places = np.unique(z[~far], return_inverse=True)  # all t share the same lobes
    values[~far] = jv(beta, distinct)[places]
    return values


def _phase(beta: float, z: Array) -> Array:
    return np.asarray(np.sqrt((z - beta) * (z + beta)) - beta * np.arccos(beta / z))


def _zeros_beyond(beta: float, start: Array) -> Array:
    """The next zeros of J_β: where Debye's phase is (j − 1/4)π, then one Newton step on J_β."""
    # The 0.05 of a lobe keeps the first zero clear of the start.
    first = np.ceil(_phase(beta, np.maximum(start, beta)) / np.pi + 0.25 + 0.05)
    target = (first + np.arange(_LOBES + 1) - 0.25) * np.pi
    z = target + beta * np.pi / 2
    for _ in range(12):  # the phase is convex, so Newton's method descends to the root
        z = z - (_phase(beta, z) - target) / np.sqrt(1 - (beta / z) ** 2)
    value = _bessel(beta, z)
    return np.asarray(z - value / (beta / z * value - _bessel(beta + 1, z)))
