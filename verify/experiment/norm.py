"""‖f‖_{s,μ} as an infinite series: right to six digits, or refused with the reason.

The first terms are computed, and the rest are summed by their asymptotic law (see tail.py). The
number of computed terms doubles until the result no longer changes, their difference from the law
is dying out, and the formula has no feature that is too fine for them (see fine_features.py).
"""

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from flint import arb

from numerics import lp_norm
from numerics.validation import Array
from proofs_checks.compare import ball
from proofs_checks.reference.precision import working_bits
from verify.experiment.fine_features import FineFeatures, least_degree_for_kinks
from verify.experiment.projection import TooLongError, project
from verify.experiment.survey import Survey
from verify.experiment.tail import Tail

MAX_DEGREE = 20_000
MAX_KINKS = 6
TOLERANCE = 1e-6
_LEAST_GAP = 1e-8  # the tail's exponent is a difference in float64
_FIRST_DEGREE = 128
_SPARE_BITS = 60  # beyond those that k^μ takes
_ROUNDING = 2.0 ** (15 - _SPARE_BITS)  # of a term, as a share of the largest
_EXPLAINED = 1e-7  # the share of a term that the law may miss, since it is fitted in float64

Exponent = Fraction | float  # a float only for ∞


@dataclass(frozen=True)
class Normalised:
    """‖f‖_{s,μ}, and the coefficients of f/‖f‖ as far as they were computed."""

    norm: float
    coefficients: Array

    @property
    def degree(self) -> int:
        """A degree that resolves f: the one at which the norm had already settled."""
        return self.coefficients.size // 2


def inverse(s: Exponent) -> Fraction:
    """1/s, exactly."""
    return Fraction(0) if s == math.inf else 1 / Fraction(s)


def smoothness_limit(f: Survey, s: Exponent) -> Fraction | None:
    """The μ below which ‖f‖_{s,μ} is finite; None if the survey met no such limit."""
    return None if f.roughest is None else f.roughest[0] - inverse(s)


def is_in_class(f: Survey, mu: Fraction, s: Exponent) -> bool:
    """Whether ‖f‖_{s,μ} is finite. At the limit itself, only a supremum can be."""
    if f.roughest is None:
        return True
    gamma, logarithms, _ = f.roughest
    return mu < gamma - inverse(s) or (mu == gamma and s == math.inf and not logarithms)


def normalise(f: Survey, mu: Fraction, s: Exponent, least_degree: int = 0) -> Normalised:
    """The norm of an f that is in the class, with coefficients up to `least_degree` at least."""
    limit = smoothness_limit(f, s)
    if limit is not None and 0 < limit - mu < _LEAST_GAP:
        raise ValueError(f"mu is too close to its limit to sum the tail; stay {_LEAST_GAP:g} below")
    kinks = f.kinks(_SPARE_BITS)
    if len(kinks) > MAX_KINKS:
        raise ValueError(
            f"f has more than {MAX_KINKS} kinks, too many to know the tail of the norm; "
            "give a smoother function"
        )
    # The law of t^p needs k well above p, from a quarter of the degree on.
    first = max(_FIRST_DEGREE, 8 * math.ceil(mu + 12))
    degree = max(first, math.ceil(least_degree / 2))
    near = [point for point in f.points if point.t < f.reach(_SPARE_BITS)]
    features, apart = FineFeatures(f, mu), least_degree_for_kinks(kinks)
    previous, reached = math.inf, 0
    while degree <= MAX_DEGREE:
        if degree >= apart and all(point.is_resolved(degree) for point in near):
            try:
                found, is_dying_out = _estimate(f, mu, s, degree)
            except TooLongError:
                break
            allowed = TOLERANCE * found.norm
            has_settled = is_dying_out and abs(found.norm - previous) <= allowed
            if has_settled and features.log2_size(degree) <= math.log2(allowed):
                return found
            previous, reached = found.norm, degree
        degree *= 2
    if least_degree > 2 * first and degree <= least_degree + 1:  # stopped short of a second sum
        raise ValueError(f"{least_degree:,} coefficients of f are too many to compute; raise delta")
    raise ValueError(
        f"the norm has not settled within the {reached or MAX_DEGREE:,} coefficients that can be "
        "computed; lower mu, or stretch f by writing t/10 for t"
    )


def _estimate(f: Survey, mu: Fraction, s: Exponent, degree: int) -> tuple[Normalised, bool]:
    """The norm from the terms up to this degree, and whether they approach their law."""
    bits = _SPARE_BITS + math.ceil(mu * math.log2(degree))
    coefficients = project(f, degree, bits)
    with working_bits(64):
        weighted = [c * arb(max(k, 1)) ** ball(mu) for k, c in enumerate(coefficients)]
        unit = max(abs(term).mid() for term in weighted)
        if unit.is_zero():
            return Normalised(math.nan, np.zeros(0)), False
        terms = np.array([float(term / unit) for term in weighted])
        tail, limit = Tail(f, mu, terms, unit, bits), smoothness_limit(f, s)
        rest = tail.norm(float(s), 1.0 if limit is None else float(limit - mu))
        norm = unit * lp_norm(np.append(terms, rest), float(s))
        if not 1e-300 < float(norm) < 1e300:
            raise ValueError(
                f"the norm is about {norm.str(2, radius=False)}, outside the range of float64; "
                "scale f, or lower alpha or mu"
            )
        scaled = np.array([float(c / norm) for c in coefficients])
    earlier, last = (np.abs(part).max() for part in np.array_split(tail.remainder, 3)[1:])
    negligible = _ROUNDING + _EXPLAINED * np.abs(terms[-degree // 4 :]).max()
    return Normalised(float(norm), scaled), last <= max(earlier / 2, negligible)
