"""The coefficients ⟨f, ℓ_k⟩ to as many bits as the norm needs.

The norm multiplies c_k by k^μ, and its rounding with it: float64 is too short from μ = 4 or so.
"""

import itertools
import math
from fractions import Fraction

import numpy as np
from flint import arb
from numpy.typing import NDArray

from proofs_checks.compare import ball
from proofs_checks.reference.precision import working_bits
from verify.experiment.evaluation import certain_values, root_weight
from verify.experiment.survey import Survey

Integers = NDArray[np.object_]

_MAX_WORK = 1.5e12  # nodes × degrees × the bits of both factors: about 10 s


class TooLongError(Exception):
    """So many coefficients would take too long."""


def project(f: Survey, degree: int, bits: int) -> list[arb]:
    """c_0 … c_degree, each to about 2^(−bits) of the size of f√w if the degree resolves f."""
    reach, alpha = f.reach(bits), f.alpha
    # Rounding in the recurrence grows like 1/√w and like ℓ_k(0).
    places = bits + 40 + math.ceil(reach / 2 / math.log(2) + alpha / 2 * math.log2(degree))
    t_places = bits + 40
    with working_bits(2 * bits + 64):
        kinks = [point.t.mid() for point in f.kinks(bits)]
        ends = [t.sqrt() for t in (arb(0), *kinks, arb(reach))]
        rule = [node for a, b in itertools.pairwise(ends) for node in _rule(a, b, degree, bits)]
        if len(rule) * degree * max(places * t_places, 40_000) > _MAX_WORK:
            raise TooLongError
        nodes, size = [t for t, _ in rule], arb(2) ** math.floor(f.log2_size)
        gamma = ball(alpha + 1).gamma()
        weights = [dt * root_weight(t, alpha) ** 2 / gamma.sqrt() / size for t, dt in rule]
        floors = [size / 2 ** (bits + 10) / (dt.sqrt() * root_weight(t, alpha)) for t, dt in rule]
        found = certain_values(f.expression, nodes, bits + 10, floors)
        terms = [value * weight for value, weight in zip(found, weights, strict=True)]
        sums = _sums(_fixed(nodes, t_places), _fixed(terms, places), degree, alpha, t_places)
        coefficients, at_origin = [], size / arb(2) ** places  # in units of ℓ_k(0)/ℓ_0
        for k, total in enumerate(sums):
            coefficients.append(at_origin * total)
            at_origin *= (1 + ball(alpha) / (k + 1)).sqrt()
    return coefficients


def _rule(a: arb, b: arb, degree: int, bits: int) -> list[tuple[arb, arb]]:
    """Nodes t and weights dt of a trapezoid rule between √t = a and b.

    It has two nodes to each wave of ℓ_degree, whose waves are of one length in √t. Towards both
    ends the nodes crowd double-exponentially, which copes with any power there.
    """
    step = arb(5 / bits)
    scale = arb(math.pi / (2 * math.sqrt(degree) + 8)) / step
    length, margin = (b - a) / scale, math.log(bits)
    rule = []
    for n in range(math.ceil((float(length) + 2 * margin) / float(step))):
        u = n * step - margin
        early, late = (-u).exp(), (u - length).exp()
        rising, falling = (u - early + late).exp(), (u - early + late - length).exp()
        x = a + scale * ((rising - falling) / (1 + falling)).log1p()
        slope = scale * (rising - falling) / ((1 + rising) * (1 + falling)) * (1 + early + late)
        rule.append(((x * x).mid(), (2 * x * slope * step).mid()))
    return rule


def _sums(t: Integers, y: Integers, degree: int, alpha: Fraction, t_places: int) -> list[int]:
    """Σ y·ℓ_k(t)/ℓ_k(0) over the nodes for each k, in the fixed point of y.

    The steps d_k = y_k − y_(k−1) of these terms obey (k + α + 1)·d_(k+1) = k·d_k − t·y_k.
    """
    a, b = alpha.as_integer_ratio()
    t, d, sums = t * b, 0 * y, [y.sum()]
    for k in range(degree):
        d = (k * b * d - (t * y >> t_places)) // (a + b * (k + 1))
        y = y + d
        sums.append(y.sum())
    return sums


def _fixed(numbers: list[arb], places: int) -> Integers:
    """Each number times 2^places. Python's integers are three times as fast as balls."""
    parts = ((int(m), int(e) + places) for m, e in (x.mid().man_exp() for x in numbers))
    return np.array([m << e if e >= 0 else m >> min(-e, m.bit_length()) for m, e in parts], object)
