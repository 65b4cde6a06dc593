"""Laguerre functions and their weighted derivatives, from the explicit sum of §1."""

import functools
from collections.abc import Iterable, Mapping
from fractions import Fraction

from flint import arb, ctx, fmpq

from proofs_checks.compare import ball
from proofs_checks.reference.arguments import (
    basis_alpha,
    check_irrational_degree,
    nearest,
    number,
    paper_alpha,
    to_digits,
    whole,
)
from proofs_checks.reference.precision import (
    Exact,
    Real,
    Value,
    power,
    terminating_sum,
    working_bits,
)
from proofs_checks.reference.sequences import reciprocal

MAX_BLOCK = 10_000
MAX_OSCILLATING_BLOCK = 500  # Beyond t = 1/(4N) each term costs a sum of full length.


def laguerre_polynomial(k: Real, t: Real, alpha: Real = 0, *, dps: int = 30) -> Real:
    """The classical Laguerre polynomial, from the explicit sum of §1.

    Parameters
    ----------
    k : int
        The degree, from 0 to 100,000.
    t : real number
        The point, which may be negative.
    alpha : real number
        The parameter, with −1 < α ≤ 500.
    dps : int
        The number of correct digits, up to 1,100.

    Returns
    -------
    mpmath.mpf
        L_k^(α)(t).

    Raises
    ------
    ValueError
        If an argument is outside its range.

    Examples
    --------
    >>> print(laguerre_polynomial(2, -1, alpha=3))
    15.5
    """
    degree = whole(k, "k")

    def enclose(point: Value, a: Value) -> arb:
        at_zero = ball(a + 1).rising(degree) / arb.fac_ui(degree)
        return at_zero * _kummer(degree, a + 1, point)

    return to_digits(enclose, dps, number(t, "t"), basis_alpha(alpha))


def laguerre_function(k: Real, t: Real, alpha: Real = 0, *, dps: int = 30) -> Real:
    """The Laguerre function, from (1.1) and the explicit sum of §1.

    Parameters
    ----------
    k : int
        The degree, from 0 to 100,000.
    t : real number
        The point, t ≥ 0.
    alpha : real number
        The exponent of the weight, with −1 < α ≤ 500.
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


def weighted_derivative(k: Real, t: Real, alpha: Real = 0, r: Real = 1, *, dps: int = 30) -> Real:
    """A derivative of the orthonormal polynomial times √w, from the explicit sum of §1.

    Parameters
    ----------
    k : int
        The degree, from 0 to 100,000.
    t : real number
        The point, t ≥ 0.
    alpha : real number
        The exponent of the weight, with −1 < α ≤ 500.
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
    arguments = whole(k, "k"), number(t, "t", 0), basis_alpha(alpha), whole(r, "r")
    return to_digits(enclose_derivative, dps, *arguments)


def weighted_sum(
    coefficients: Iterable[Real], t: Real, alpha: Real = 0, r: Real = 0, *, dps: int = 30
) -> Real:
    """A derivative of a Laguerre sum times √w, with one explicit sum of §1 for each term.

    Parameters
    ----------
    coefficients : iterable of numbers
        c₀, c₁, …
    t : real number
        The point, t ≥ 0.
    alpha : real number
        The exponent of the weight, with −1 < α ≤ 500.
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
    terms = {k: number(c, "a coefficient") for k, c in enumerate(coefficients)}
    return _sum(terms, number(t, "t", 0), basis_alpha(alpha), whole(r, "r"), dps)


def c_bar(alpha: Real = 0, r: Real = 1, *, dps: int = 30) -> Real:
    """The constant c̄ of Lemma 4.1.

    Parameters
    ----------
    alpha : real number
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
    arguments = paper_alpha(alpha), whole(r, "r", 1)
    return to_digits(enclose_c_bar, dps, *arguments)


def block(N: Real, alpha: Real = 0, r: Real = 1, t: Real = None, *, dps: int = 30) -> Real:
    """The weighted derivative of the lowest block of Lemma 4.1.

    Parameters
    ----------
    N : int
        The length of the block, from r to 10,000; at most 500 if t > 1/(4N).
    alpha : real number
        The exponent of the weight, from 0 to 500.
    r : int
        The order of the derivative, at least 1.
    t : real number, optional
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
    point = Fraction(1, 12 * length) if t is None else number(t, "t", 0)
    if length > MAX_OSCILLATING_BLOCK and 4 * length * nearest(point) > 1:
        raise ValueError(f"for t > 1/(4N), N must be at most {MAX_OSCILLATING_BLOCK}; lower one")
    terms = dict.fromkeys(range(length + order, 2 * length + order), Fraction(1))
    return _sum(terms, point, paper_alpha(alpha), order, dps)


def _sum(terms: Mapping[int, Real], t: Real, alpha: Real, r: int, dps: int) -> Real:
    is_rational = all(isinstance(value, Fraction) for value in (t, alpha, *terms.values()))

    def enclose(point: Value, a: Value, *coefficients: Value) -> arb:
        total = enclose_sum(zip(terms, coefficients, strict=True), point, a, r)
        # No precision makes a ball exact, so a sum that stays around 0 is tested for being 0.
        is_zero = is_rational and total.contains(0) and _cancels(terms, t, alpha, r)
        return arb(0) if is_zero else total

    return to_digits(enclose, dps, t, alpha, *terms.values())


def _cancels(terms: Mapping[int, Fraction], t: Fraction, alpha: Fraction, r: int) -> bool:
    """Whether Σ c_k ℓ_k⁽ʳ⁾(t) is exactly 0.

    Up to a common factor, term k is a fraction times √(k!/(α+1)_k). Square roots of fractions are
    independent over the rationals unless their ratio is rational, so each such class must cancel.
    """
    point, a = (fmpq(*value.as_integer_ratio()) for value in (t, alpha))
    classes: dict[fmpq, fmpq] = {}
    square, value, previous = fmpq(1), fmpq(1), fmpq(0)  # `value` is L_(k−r)(t) for α + r
    for k in range(max(terms, default=-1) + 1):
        if k >= r and terms.get(k):
            first = next((s for s in classes if _is_square(square / s)), square)
            term = fmpq(*terms[k].as_integer_ratio()) * value * (square / first).sqrt()
            classes[first] = classes.get(first, fmpq(0)) + term
        if (m := k - r) >= 0:
            following = ((k + m + a + 1 - point) * value - (k + a) * previous) / (m + 1)
            value, previous = following, value
        square *= (k + 1) / (k + 1 + a)
    return not any(classes.values())


def _is_square(value: fmpq) -> bool:
    return value.p.is_square() and value.q.is_square()


def enclose_c_bar(alpha: Value, r: int) -> arb:
    """c̄ as a ball, at the precision in force."""
    return ball(Fraction("0.7039")) * power(Fraction(12), -alpha / 2) / ball(alpha + r + 1).gamma()


def enclose_c_1(alpha: Fraction, r: int, mu: Fraction, s: Exact) -> arb:
    """c₁ of Theorem 4.2 as a ball."""
    rate = mu + reciprocal(s) - 1 - r
    return enclose_c_bar(alpha, r) * power(Fraction(3), -mu) * power(Fraction(2 * r), -rate)


def enclose_sum(terms: Iterable[tuple[int, Value | int]], t: Value, alpha: Value, r: int) -> arb:
    """Σ c_k g_k(t) over the pairs (k, c_k), as a ball."""
    return sum(
        (ball(c) * enclose_derivative(k, t, alpha, r) for k, c in terms if not ball(c).is_zero()),
        arb(0),
    )


def enclose_derivative(k: int, t: Value, alpha: Value, r: int) -> arb:
    """g_k(t) as a ball: the explicit sum, differentiated r times term by term.

    The lowest surviving term, that of t^r, is taken out, which leaves ₁F₁(r−k; α+r+1; t).
    """
    if k < r:
        return arb(0)
    gamma = ball(k + alpha + 1).gamma()
    lowest: arb = (-1) ** r * gamma / (_gamma(alpha + r + 1) * arb.fac_ui(k - r))
    root_weight = power(t, alpha / 2) * ball(-t / 2).exp()
    return (arb.fac_ui(k) / gamma).sqrt() * lowest * _kummer(k - r, alpha + r + 1, t) * root_weight


def _gamma(value: Value) -> arb:
    return value.gamma() if isinstance(value, arb) else _rational_gamma(value, ctx.prec)


@functools.lru_cache(maxsize=64)
def _rational_gamma(value: Fraction, bits: int) -> arb:
    with working_bits(bits):
        return ball(value).gamma()


def _kummer(degree: int, lower: Value, t: Value) -> arb:
    """₁F₁(−degree; lower; t), exactly 0 at its rational zeros."""
    if isinstance(lower, arb) or isinstance(t, arb):
        check_irrational_degree(degree)
        return ball(t).hypgeom_1f1(-degree, ball(lower))
    # Before the first zero and far beyond the last, the terms at one end of the sum suffice.
    if 2 * degree * abs(t) <= min(Fraction(1), lower) or abs(t) > 1000 * degree * (degree + lower):
        return ball(t).hypgeom_1f1(-degree, ball(lower))
    above, below = t.numerator * lower.denominator, t.denominator
    start, step = lower.numerator, lower.denominator

    def ratio(j: int) -> tuple[int, int]:
        return (j - degree) * above, (start + j * step) * (j + 1) * below

    return terminating_sum(ratio, degree).real
