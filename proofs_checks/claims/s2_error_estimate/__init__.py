"""§2: the three error terms, Theorem 2.5, and our explicit constants for it."""
