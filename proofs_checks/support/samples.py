"""Parameter values that the sampled checks share, and explicit polynomials to sample."""

import itertools
import math
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple, TypeVar

import sympy as sp
from flint import arb, arb_poly, fmpq_poly

from proofs_checks.compare import ball
from proofs_checks.reference.precision import Exact
from proofs_checks.reference.sequences import reciprocal

Polynomial = TypeVar("Polynomial", arb_poly, fmpq_poly)

HALF = Fraction(1, 2)
ALPHAS = (Fraction(0), HALF, Fraction(1), Fraction(7, 3), Fraction(10))
ALPHAS_TEXT = ", ".join(map(str, ALPHAS))
WIDE_ALPHAS = (*ALPHAS, Fraction(60), Fraction(500))
PAPER_ALPHAS = (HALF, Fraction(1))
# The checks in mpmath take an irrational α too.
REAL_ALPHAS = (*ALPHAS, sp.sqrt(2))
EXAMPLE_ALPHAS = (*ALPHAS[:4], sp.sqrt(2))
EXAMPLE_DEGREES = (0, 1, 2, 7, 20)
EXPONENTS: tuple[Exact, ...] = (1, Fraction(3, 2), 2, math.inf)


class Setting(NamedTuple):
    """Parameters that satisfy the hypotheses of the theorems."""

    alpha: Fraction
    r: int
    mu: Fraction
    s: Exact
    p: Exact

    @property
    def rate(self) -> Fraction:
        """μ + 1/s − 1 − r."""
        return self.mu + reciprocal(self.s) - 1 - self.r

    @property
    def balance(self) -> Fraction:
        """μ + 1/s − 1/p."""
        return self.mu + reciprocal(self.s) - reciprocal(self.p)


def settings() -> Iterator[Setting]:
    """Every pair of exponents s, p, both ends included, at three choices of α, r and rate."""
    choices = [(Fraction(0), 1, "1/5"), (HALF, 2, "7/10"), (Fraction(7, 3), 3, "2")]
    for (alpha, r, rate), s, p in itertools.product(choices, EXPONENTS, EXPONENTS):
        yield Setting(alpha, r, r + 1 - reciprocal(s) + Fraction(rate), s, p)


def points(k: int) -> list[Fraction]:
    """Values of t from the first lobe of degree k, at t ≍ 1/k, to beyond its turning point 4k."""
    first_lobe = [Fraction(factor) / k for factor in ("1/1000", "1/12", "1/2", "2", "9")]
    return first_lobe + [Fraction(factor) * k for factor in ("1/7", "1", "4", "7")]


def orthonormal_polynomial(k: int, alpha: Fraction) -> arb_poly:
    """ℓ_k, from the explicit sum of §1 and (1.1)."""
    coefficient = (ball(k + alpha + 1).gamma() / arb.fac_ui(k)).sqrt() / ball(alpha + 1).gamma()
    coefficients = []
    for j in range(k + 1):
        coefficients.append(coefficient)
        coefficient *= ball((j - k) / ((j + alpha + 1) * (j + 1)))
    return arb_poly(coefficients)


def integrate(polynomial: arb_poly, alpha: Fraction) -> arb:
    """∫ polynomial(t) t^α e^(−t) dt over the half-line, by Euler's integral for each power."""
    total, moment = arb(0), ball(alpha + 1).gamma()
    for j, coefficient in enumerate(polynomial.coeffs()):
        total += coefficient * moment
        moment *= ball(alpha + j + 1)
    return total


def differentiate(polynomial: Polynomial, order: int) -> Polynomial:
    """The derivative of the given order."""
    for _ in range(order):
        polynomial = polynomial.derivative()
    return polynomial
