"""Every claim that needs only exact or high-precision arithmetic, in the paper's order."""

from proofs_checks.claim import collect
from proofs_checks.claims import block

CLAIMS = collect(
    block,
)
