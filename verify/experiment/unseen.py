"""What f has beyond a degree, judged from its formula.

A faint and fine feature, such as 1e-20·tanh(100t − 500), may carry most of the norm and yet leave
the first coefficients as they are. So that those have settled does not show that the norm has.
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
# Those powers overstate a feature, whose own coefficients show long before they reach their peak.
_LOG2_OVERSTATED = 10


class Unseen:
    """Estimates of the part of ‖f‖_{2,μ} that neither the first coefficients nor a law give."""

    def __init__(self, f: Survey, mu: Fraction) -> None:
        self._f, self._mu = f, float(mu)
        with working_bits(_BITS):
            self._waves = list(self._sines())

    def log2_size(self, degree: int) -> float:
        """log₂ of the largest such part beyond this degree."""
        sizes = [size for log2_k, size in self._waves if log2_k > math.log2(degree)]
        sizes += [size for point in self._f.points for size in self._powers(point, degree)]
        return max(sizes, default=-math.inf)

    def _sines(self) -> Iterator[tuple[float, float]]:
        """log₂ of k and of k^μ·amplitude for each sin u and cos u: at t it matches ℓ_(t·u′²)."""
        f, wave = self._f.expression, sympy.Dummy()
        grid = [arb(t) for t in SCAN[SCAN < MAX_REACH].tolist()]
        weights = [root_weight(t, self._f.alpha) * t.sqrt() for t in grid]
        for node in f.atoms(sympy.sin, sympy.cos):
            amplitudes = values(f.xreplace({node: wave}).diff(wave).xreplace({wave: node}), grid)
            indices = values(T * node.args[0].diff(T) ** 2, grid)
            for k, amplitude, weight in zip(indices, amplitudes, weights, strict=True):
                yield log2_size(k), log2_size(amplitude * weight) + self._mu * log2_size(k)

    def _powers(self, point: Point, degree: int) -> Iterator[float]:
        """log₂ of what each high term of the series there allows beyond the degree.

        Laguerre's operator t·D² + … multiplies c_k by k, so a high power of it bounds the tail.
        It takes two powers of x from a term, but at t = 0 only one, for two factors of p.
        """
        h, at_origin = point.wave(degree), point.t == 0
        weight = log2_size(root_weight(point.t + h, self._f.alpha)) + math.log2(h) / 2
        for (p, _), a in point.series.terms.items():
            if p >= self._mu * (1 if at_origin else 2) + _EXTRA_POWERS:
                factors = math.lgamma(p + 1) / math.log(2) * (2 if at_origin else 1)
                term = log2_size(a) + factors + float(p) * math.log2(h)
                yield term + weight + self._mu * math.log2(degree) - _LOG2_OVERSTATED


def least_degree_for_kinks(kinks: list[Point]) -> float:
    """From where on the waves of the kinks are a radian apart, so that a fit can tell them."""
    roots = [0.0, *(math.sqrt(float(kink.t)) for kink in kinks)]
    gap = min((b - a for a, b in itertools.pairwise(roots)), default=math.inf)
    return 1 / gap**2 if gap else math.inf
