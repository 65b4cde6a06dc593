"""§3: the minimax quantities, and Proposition 3.1."""
