"""How sums and integrals are computed. Nothing here is public."""
