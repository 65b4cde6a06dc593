"""The Coq proofs of the paper, and the Python that replays them.

Statements.v and Guards.v state; Theorems.v has a theorem NAME_holds for each statement NAME.
"""
