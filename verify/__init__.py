"""What a user runs. It holds `numerics` and `proofs_checks` against each other and the paper.

Start with `verification`, which runs the `claims` and the paper's `tables`; `report` and `figures`
show the outcome. `spot`, `bounds`, `experiment` and `data` serve the other `commands`, and
`runtime` serves them all.
"""
