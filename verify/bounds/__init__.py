"""`lagdiff bounds`: `comparison` sets the four bounds of `numerics.bounds` side by side, and
`enclosure` puts a proven interval around the minimax error.
"""
