"""The exact weighted derivatives of a typed function."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from flint import arb
from numpy.typing import ArrayLike

from numerics.validation import Array
from proofs_checks.reference.precision import working_bits
from verify.experiment.evaluation import certain_values, root_weight
from verify.experiment.formula import Expression, derivative
from verify.experiment.survey import Survey

_BITS = 60
_NEGLIGIBLE_BITS = 100  # where f√w has fallen so far, its derivatives are negligible in float64 too


@dataclass(frozen=True)
class TypedFunction:
    """A formula and its derivatives. It holds no Arb ball, since those cannot be pickled."""

    name: str
    derivatives: dict[int, Expression]
    at_origin: dict[int, float]  # f⁽ʳ⁾(0), where the formula may be 0/0
    reach: float
    log2_size: float

    @classmethod
    def of(cls, name: str, f: Survey, orders: Iterable[int]) -> "TypedFunction":
        derivatives = {r: derivative(f.expression, r) for r in orders}
        terms = f.points[0].series.terms
        at_origin = {
            r: math.factorial(r) * float(terms.get((Fraction(r), 0), 0)) for r in derivatives
        }
        return cls(name, derivatives, at_origin, f.reach(_NEGLIGIBLE_BITS), f.log2_size)

    def weighted_derivative(self, t: ArrayLike, alpha: float, order: int) -> Array:
        """f⁽ʳ⁾(t)√w(t), which must be continuous."""
        points = np.asarray(t, float)
        result = np.where(points == 0, 0.0 if alpha else self.at_origin[order], 0.0)
        inside = (points > 0) & (points < self.reach)
        with working_bits(2 * _BITS):
            # Just to the right of each point, which may be a kink or the 0/0 of sin(t − 1)/(t − 1).
            nodes = [(x * (1 + arb(2) ** -_BITS)).mid() for x in points[inside].tolist()]
            weights = [root_weight(x, Fraction(alpha)) for x in nodes]
            floor = arb(2) ** math.floor(self.log2_size - _NEGLIGIBLE_BITS)
            floors = [floor / weight for weight in weights]
            found = certain_values(self.derivatives[order], nodes, _BITS, floors)
            products = (v * w for v, w in zip(found, weights, strict=True))
            result[inside] = [0.0 if v.contains(0) else float(v) for v in products]
        return result
