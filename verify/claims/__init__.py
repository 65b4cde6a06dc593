"""Every claim: those of `proofs_checks`, and those here, which need `numerics` as well.

`anchors` tie the library to the paper's formulas. `key_formulas`, `errata` and `lookup` select
among the claims.
"""

from proofs_checks import claims as exact_claims
from proofs_checks.claim import collect
from verify.claims import beyond, comparisons, tables, theorems
from verify.claims.anchors import ANCHORS

CLAIMS = collect(exact_claims.CLAIMS, ANCHORS, theorems, tables, comparisons, beyond)
