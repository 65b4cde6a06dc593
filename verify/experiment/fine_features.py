"""How much of the norm may lie beyond a degree, judged from the formula of f.

A faint and fine feature, such as 1e-20·tanh(100t − 500), may carry most of the norm and yet leave
the first coefficients as they are. So the norm can seem to have converged when it has not.
"""

import itertools
import math
from collections.abc import Iterator
from fractions import Fraction

import sympy
from flint import arb

from proofs_checks.reference.precision import working_bits
from verify.experiment.evaluation import log2_size, root_weight, values
from verify.experiment.formula import T
from verify.experiment.survey import MAX_REACH, SCAN, Point, Survey

_BITS = 400  # more than those of the longest number in a formula
_EXTRA_POWERS = 8  # beyond those that the norm itself weighs
# The estimate from those powers is too high: the coefficients of a feature show well before they
# reach their peak. So it is divided by 2 to this power.
_LOG2_OVERSTATED = 10


class FineFeatures:
    """Estimates of the share of ‖f‖_{2,μ} due to fast oscillations and to steep, smooth steps."""

    def __init__(self, f: Survey, mu: Fraction) -> None:
        self._f, self._mu = f, float(mu)
        with working_bits(_BITS):
            self._waves = list(self._sines())

    def log2_size(self, degree: int) -> float:
        """log₂ of the largest share that lies beyond this degree."""
        sizes = [size for log2_k, size in self._waves if log2_k > math.log2(degree)]
        sizes += [size for point in self._f.points for size in self._powers(point, degree)]
        return max(sizes, default=-math.inf)

    def _sines(self) -> Iterator[tuple[float, float]]:
        """log₂ k and log₂(k^μ·amplitude) for each sin u and cos u in f, at each scanned t.

        There it oscillates as fast as ℓ_k with k = t·u′(t)².
        """
        f, wave = self._f.expression, sympy.Dummy()
        grid = [arb(t) for t in SCAN[SCAN < MAX_REACH].tolist()]
        weights = [root_weight(t, self._f.alpha) * t.sqrt() for t in grid]
        for node in f.atoms(sympy.sin, sympy.cos):
            amplitudes = values(f.xreplace({node: wave}).diff(wave).xreplace({wave: node}), grid)
            indices = values(T * node.args[0].diff(T) ** 2, grid)
            for k, amplitude, weight in zip(indices, amplitudes, weights, strict=True):
                yield log2_size(k), log2_size(amplitude * weight) + self._mu * log2_size(k)

    def _powers(self, point: Point, degree: int) -> Iterator[float]:
        """log₂ of the share beyond the degree, as each high term x^p of the series suggests it.

        Laguerre's operator t·D² + … multiplies c_k by k, so a high power of it bounds the tail.
        At t > 0 the operator lowers p by 2, and at t = 0 by 1. Each time it brings a factor of
        about p², so x^p contributes p! at t > 0 and p!² at t = 0.
        """
        h, at_origin = point.radian(degree), point.t == 0
        weight = log2_size(root_weight(point.t + h, self._f.alpha)) + math.log2(h) / 2
        for (p, _), a in point.series.terms.items():
            if p >= self._mu * (1 if at_origin else 2) + _EXTRA_POWERS:
                factors = math.lgamma(p + 1) / math.log(2) * (2 if at_origin else 1)
                term = log2_size(a) + factors + float(p) * math.log2(h)
                yield term + weight + self._mu * math.log2(degree) - _LOG2_OVERSTATED


def least_degree_for_kinks(kinks: list[Point]) -> float:
    """The degree from which the phases 2√(kt) of the kinks differ enough for a fit to part them."""
    roots = [0.0, *(math.sqrt(float(kink.t)) for kink in kinks)]
    gap = min((b - a for a, b in itertools.pairwise(roots)), default=math.inf)
    return 1 / gap**2 if gap else math.inf
