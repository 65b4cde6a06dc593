"""How an anchor is declared, and how closely each side must meet the formula."""

import functools
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from proofs_checks.claim import claim
from proofs_checks.compare import Comparison, close

anchor = functools.partial(claim, evidence="sampled", kind="definition")

# The reference gives 30 digits unless asked for more; the last few are left to the formula.
REFERENCE_TOLERANCE = 1e-25
# A thousand steps of a recurrence, or a logarithm of that size, cost float64 up to four digits.
FLOAT_TOLERANCE = 1e-11
# Enough for both tolerances. Following --dps would only make the quadrature slow.
QUADRATURE_DIGITS = 35

# numerics has shortcuts for α = 0, and none for α = 60, where even a small call is scaled.
ALPHAS = (Fraction(0), Fraction(1, 2), Fraction(9, 4), Fraction(60))


def in_reference(value: Any, formula: Any, /, **where: Any) -> Comparison:
    """A value from `proofs_checks` equals the formula's."""
    return close(value, formula, **{"tolerance": REFERENCE_TOLERANCE, "side": "reference"} | where)


def in_numerics(value: Any, formula: Any, /, **where: Any) -> Comparison:
    """A value from `numerics` equals the formula's."""
    options = {"tolerance": FLOAT_TOLERANCE, "side": "numerics"} | where
    return close(float(value), formula, **options)


def in_both(
    formula: Any, /, *, reference: Any, numerics: Any, **where: Any
) -> Iterator[Comparison]:
    """Both values equal the formula's. The other keywords are those of `close`."""
    yield in_reference(reference, formula, **where)
    yield in_numerics(numerics, formula, **where)
