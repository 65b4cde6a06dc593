"""What the claims share: symbols, sample parameters, and values and integrals in mpmath."""
