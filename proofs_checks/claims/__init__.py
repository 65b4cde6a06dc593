"""Every claim that needs only exact or high-precision arithmetic, in the paper's order."""

from proofs_checks.claim import collect
from proofs_checks.claims import (
    block,
    complexity,
    constants,
    differentiation,
    error_steps,
    error_terms,
    experiments,
    laplace,
    lower_bounds,
    oscillation,
    preliminaries,
    recovery,
    scale,
    upper_bound,
)

CLAIMS = collect(
    preliminaries,
    differentiation,
    scale,
    error_terms,
    error_steps,
    upper_bound,
    constants,
    recovery,
    block,
    lower_bounds,
    complexity,
    experiments,
    oscillation,
    laplace,
)
