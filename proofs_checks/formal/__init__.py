"""The Coq proofs of the paper, and the Python that replays them.

Statements.v, the files in Supplements/ and Guards.v hold statements and prove nothing. Theorems.v
has a theorem NAME_holds for each statement NAME.
"""
