"""How sums and integrals are computed. Nothing here is public.

Start with `recurrence`, the idea behind every value, and `sums`, which chooses a path through it.
`calculus` maps coefficients, `errors` follows their error, and `panels` is `expand`'s rule.
"""
