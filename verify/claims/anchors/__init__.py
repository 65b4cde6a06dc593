"""Anchors: each compares the library and the reference with one formula that the paper prints.

An inequality with room to spare would still hold with a wrong weight or window, but these
equalities would not. The mutation test in `benchmarks/slips.py` measures that.
"""

from proofs_checks.claim import collect
from verify.claims.anchors import basis, constants, examples, in_numpy, minimax, sequences

ANCHORS = collect(basis, sequences, constants, minimax, examples, in_numpy)
