"""Laguerre functions and their weighted derivatives, from the explicit sum of §1."""

import functools
from collections.abc import Iterable
from fractions import Fraction

from flint import arb, ctx

from proofs_checks.compare import ball
from proofs_checks.reference.precision import (
    Exact,
    Real,
    exact,
    exact_alpha,
    power,
    terminating_sum,
    to_digits,
    whole,
    working_bits,
)
from proofs_checks.reference.sequences import reciprocal

MAX_BLOCK = 10_000
MAX_OSCILLATING_BLOCK = 500  # Beyond t = 1/(4N) each term costs a sum of full length.


def laguerre_function(k: Exact, t: Exact, alpha: Exact = 0, *, dps: int = 30) -> Real:
    """The Laguerre function, from (1.1) and the explicit sum of §1.

    Parameters
    ----------
    k : int
        The degree, from 0 to 100,000.
    t : int, float or Fraction
        The point, t ≥ 0.
    alpha : int, float or Fraction
        The exponent of the weight, from 0 to 500.
    dps : int
        The number of correct digits, up to 1,100.

    Returns
    -------
    mpmath.mpf
        φ_k(t) = ℓ_k(t)√w(t).

    Raises
    ------
    ValueError
        If an argument is outside its range.

    Examples
    --------
    >>> print(laguerre_function(1000, 3000))
    0.0050857666474989
    """
    return weighted_derivative(k, t, alpha, 0, dps=dps)


def weighted_derivative(
    k: Exact, t: Exact, alpha: Exact = 0, r: Exact = 1, *, dps: int = 30
) -> Real:
    """A derivative of the orthonormal polynomial times √w, from the explicit sum of §1.

    Parameters
    ----------
    k : int
        The degree, from 0 to 100,000.
    t : int, float or Fraction
        The point, t ≥ 0.
    alpha : int, float or Fraction
        The exponent of the weight, from 0 to 500.
    r : int
        The order of the derivative.
    dps : int
        The number of correct digits, up to 1,100.

    Returns
    -------
    mpmath.mpf
        g_k(t) = ℓ_k⁽ʳ⁾(t)√w(t), which is 0 for k < r.

    Raises
    ------
    ValueError
        If an argument is outside its range.

    Examples
    --------
    >>> print(weighted_derivative(5, 0, alpha=0, r=2))
    10.0
    """
    arguments = whole(k, "k"), exact(t, "t", 0), exact_alpha(alpha), whole(r, "r")
    return to_digits(lambda: enclose_derivative(*arguments), dps)


def weighted_sum(
    coefficients: Iterable[Exact], t: Exact, alpha: Exact = 0, r: Exact = 0, *, dps: int = 30
) -> Real:
    """A derivative of a Laguerre sum times √w, with one explicit sum of §1 for each term.

    Parameters
    ----------
    coefficients : iterable of numbers
        c₀, c₁, …
    t : int, float or Fraction
        The point, t ≥ 0.
    alpha : int, float or Fraction
        The exponent of the weight, from 0 to 500.
    r : int
        The order of the derivative.
    dps : int
        The number of correct digits, up to 1,100.

    Returns
    -------
    mpmath.mpf
        Σ c_k ℓ_k⁽ʳ⁾(t)√w(t).

    Raises
    ------
    ValueError
        If an argument is outside its range.

    Examples
    --------
    >>> print(weighted_sum([1, 2, 3], t=0))
    6.0
    """
    terms = [exact(coefficient, "a coefficient") for coefficient in coefficients]
    arguments = exact(t, "t", 0), exact_alpha(alpha), whole(r, "r")
    return to_digits(lambda: enclose_sum(enumerate(terms), *arguments), dps)


def c_bar(alpha: Exact = 0, r: Exact = 1, *, dps: int = 30) -> Real:
    """The constant c̄ of Lemma 4.1.

    Parameters
    ----------
    alpha : int, float or Fraction
        The exponent of the weight, from 0 to 500.
    r : int
        The order of the derivative, at least 1.
    dps : int
        The number of correct digits, up to 1,100.

    Returns
    -------
    mpmath.mpf
        0.7039 · 12^(−α/2) / Γ(α+r+1).

    Raises
    ------
    ValueError
        If an argument is outside its range.

    Examples
    --------
    >>> print(c_bar(alpha=0, r=2))
    0.35195
    """
    arguments = exact_alpha(alpha), whole(r, "r", 1)
    return to_digits(lambda: enclose_c_bar(*arguments), dps)


def block(
    N: Exact, alpha: Exact = 0, r: Exact = 1, t: Exact | None = None, *, dps: int = 30
) -> Real:
    """The weighted derivative of the lowest block of Lemma 4.1.

    Parameters
    ----------
    N : int
        The length of the block, from r to 10,000; at most 500 if t > 1/(4N).
    alpha : int, float or Fraction
        The exponent of the weight, from 0 to 500.
    r : int
        The order of the derivative, at least 1.
    t : int, float or Fraction, optional
        The point; by default the t* = 1/(12N) of the lemma.
    dps : int
        The number of correct digits, up to 1,100.

    Returns
    -------
    mpmath.mpf
        Σ ℓ_k⁽ʳ⁾(t)√w(t) over k = N+r, …, 2N+r−1.

    Raises
    ------
    ValueError
        If an argument is outside its range.

    Examples
    --------
    >>> print(block(10))
    -144.881182500617
    """
    length, order = whole(N, "N", 1, MAX_BLOCK), whole(r, "r", 1)
    if order > length:
        raise ValueError(f"Lemma 4.1 needs r ≤ N; choose N of at least {order}")
    point = Fraction(1, 12 * length) if t is None else exact(t, "t", 0)
    if length > MAX_OSCILLATING_BLOCK and 4 * length * point > 1:
        raise ValueError(f"for t > 1/(4N), N must be at most {MAX_OSCILLATING_BLOCK}; lower one")
    terms = [(k, 1) for k in range(length + order, 2 * length + order)]
    return to_digits(lambda: enclose_sum(terms, point, exact_alpha(alpha), order), dps)


def enclose_c_bar(alpha: Fraction, r: int) -> arb:
    """c̄ as a ball, at the precision in force."""
    return ball(Fraction("0.7039")) * power(Fraction(12), -alpha / 2) / ball(alpha + r + 1).gamma()


def enclose_c_1(alpha: Fraction, r: int, mu: Fraction, s: Exact) -> arb:
    """c₁ of Theorem 4.2 as a ball."""
    rate = mu + reciprocal(s) - 1 - r
    return enclose_c_bar(alpha, r) * power(Fraction(3), -mu) * power(Fraction(2 * r), -rate)


def enclose_sum(
    terms: Iterable[tuple[int, Fraction | int | arb]], t: Fraction, alpha: Fraction, r: int
) -> arb:
    """Σ c_k g_k(t) over the pairs (k, c_k), as a ball."""
    return sum((ball(c) * enclose_derivative(k, t, alpha, r) for k, c in terms if c != 0), arb(0))


def enclose_derivative(k: int, t: Fraction, alpha: Fraction, r: int) -> arb:
    """g_k(t) as a ball: the explicit sum, differentiated r times term by term.

    The lowest surviving term, that of t^r, is taken out, which leaves ₁F₁(r−k; α+r+1; t).
    """
    if k < r:
        return arb(0)
    gamma = ball(k + alpha + 1).gamma()
    lowest: arb = (-1) ** r * gamma / (_gamma(alpha + r + 1, ctx.prec) * arb.fac_ui(k - r))
    root_weight = power(t, alpha / 2) * ball(-t / 2).exp()
    return (arb.fac_ui(k) / gamma).sqrt() * lowest * _kummer(k - r, alpha + r + 1, t) * root_weight


@functools.lru_cache(maxsize=64)
def _gamma(value: Fraction, bits: int) -> arb:
    with working_bits(bits):
        return ball(value).gamma()


def _kummer(degree: int, lower: Fraction, t: Fraction) -> arb:
    """₁F₁(−degree; lower; t), exactly 0 at its zeros."""
    # Before the first zero and far beyond the last, the terms at one end of the sum suffice.
    if 2 * degree * t <= 1 or t > 1000 * degree * (degree + lower):
        return ball(t).hypgeom_1f1(-degree, ball(lower))
    above, below = t.numerator * lower.denominator, t.denominator
    start, step = lower.numerator, lower.denominator

    def ratio(j: int) -> tuple[int, int]:
        return (j - degree) * above, (start + j * step) * (j + 1) * below

    return terminating_sum(ratio, degree).real
