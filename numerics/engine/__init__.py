"""How sums and integrals are computed. Nothing here is public.

Start with `recurrence`, the idea behind every value, and `sums`, which chooses a path through it.
`calculus` maps coefficients, and `panels` is the quadrature of `expand`.
"""
