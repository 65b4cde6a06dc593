"""What the claims share: symbols, sample parameters and a quadrature rule."""
