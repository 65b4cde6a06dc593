"""Every claim: those of `proofs_checks`, and those here, which need `numerics` as well."""

from proofs_checks import claims as exact_claims
from proofs_checks.claim import collect
from verify.claims import beyond, comparisons, tables, theorems
from verify.claims.anchors import ANCHORS

CLAIMS = collect(exact_claims.CLAIMS, ANCHORS, theorems, tables, comparisons, beyond)
