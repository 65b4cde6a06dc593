"""Anchors: each holds `numerics` and `proofs_checks` to one formula of the paper, by equality.

An inequality with room to spare survives a wrong weight or window. An anchor does not, and
`benchmarks/slips.py` measures that.
"""

from proofs_checks.claim import collect
from verify.claims.anchors import basis, constants, examples, key_formulas, minimax, sequences

ANCHORS = collect(basis, sequences, constants, minimax, examples, key_formulas)
