"""Every claim that needs only exact or high-precision arithmetic: a folder for each section."""

from proofs_checks.claim import collect
from proofs_checks.claims import beyond
from proofs_checks.claims import block as released_block
from proofs_checks.claims.s1_preliminaries import scale, setting
from proofs_checks.claims.s2_error_estimate import (
    constants,
    envelope_steps,
    error_steps,
    error_terms,
    upper_bound,
)
from proofs_checks.claims.s3_optimal_recovery import recovery
from proofs_checks.claims.s4_sharp_orders import block as lemma_BE
from proofs_checks.claims.s4_sharp_orders import complexity, lower_bounds
from proofs_checks.claims.s5_experiments import conventions, laplace, oscillation
from proofs_checks.formulas import (
    F_coefficients,
    block_constant,
    block_sign,
    differentiation,
    f1_coefficients,
)

CLAIMS = collect(
    *(setting, differentiation, scale),
    *(error_terms, error_steps, upper_bound, constants, envelope_steps),
    recovery,
    *(lemma_BE, released_block, block_sign, block_constant, lower_bounds, complexity),
    *(conventions, f1_coefficients, oscillation, laplace, F_coefficients),
    beyond,
)
