"""`lagdiff spot`: one value to many digits.

`quantities` lists what can be asked, with its reference and its fast counterpart. `closed_forms`
holds all that needs sympy, so that a rational spot check does not load it.
"""
