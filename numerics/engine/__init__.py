"""How sums are computed. Nothing here is public, and nothing here checks its arguments."""
