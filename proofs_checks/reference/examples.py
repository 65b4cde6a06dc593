"""The two functions of §5: f₁(t) = t^(5/2) e^(−t/2) cos 2t and F(t) = 1/(t+3)."""

import math
from fractions import Fraction

from flint import acb, arb

from proofs_checks.compare import ball
from proofs_checks.reference.arguments import (
    Constant,
    check_irrational_degree,
    number,
    paper_alpha,
    to_digits,
    whole,
)
from proofs_checks.reference.precision import Real, Value, power, terminating_sum

MAX_ORDER = 1_000

_POWER = Fraction(5, 2)


def f1_coefficient(k: Real, alpha: Real = 0, *, dps: int = 30) -> Real:
    """A Fourier–Laguerre coefficient of f₁(t) = t^(5/2) e^(−t/2) cos 2t, §5.1.

    Parameters
    ----------
    k : int
        The degree, from 0 to 100,000.
    alpha : real number
        The exponent of the weight, from 0 to 500.
    dps : int
        The number of correct digits, up to 1,100.

    Returns
    -------
    mpmath.mpf
        ⟨f₁, ℓ_k⟩.

    Raises
    ------
    ValueError
        If an argument is outside its range.

    Examples
    --------
    >>> print(f1_coefficient(10, alpha=0.5))
    -0.416237796899613
    """
    arguments = whole(k, "k"), paper_alpha(alpha)
    return to_digits(enclose_f1_coefficient, dps, *arguments)


def F_coefficient(k: Real, alpha: Real = 0, *, dps: int = 30) -> Real:
    """A Fourier–Laguerre coefficient of F(t) = 1/(t+3), §5.2.

    Parameters
    ----------
    k : int
        The degree, from 0 to 100,000.
    alpha : real number
        The exponent of the weight, from 0 to 500.
    dps : int
        The number of correct digits, up to 1,100.

    Returns
    -------
    mpmath.mpf
        ⟨F, ℓ_k⟩.

    Raises
    ------
    ValueError
        If an argument is outside its range.

    Examples
    --------
    >>> print(F_coefficient(10, alpha=0.5))
    4.41371188028255e-5
    """
    arguments = whole(k, "k"), paper_alpha(alpha)
    return to_digits(enclose_F_coefficient, dps, *arguments)


def f1_derivative(t: Real, r: Real = 0, alpha: Real = None, *, dps: int = 30) -> Real:
    """A derivative of the function f₁ of §5.1, by Leibniz's rule.

    Parameters
    ----------
    t : real number
        The point, t ≥ 0.
    r : int
        The order of the derivative, up to 1,000.
    alpha : real number, optional
        If given, the derivative is multiplied by √w(t) with this α.
    dps : int
        The number of correct digits, up to 1,100.

    Returns
    -------
    mpmath.mpf
        f₁⁽ʳ⁾(t), or f₁⁽ʳ⁾(t)√w(t).

    Raises
    ------
    ValueError
        If an argument is outside its range, or the value is infinite at t = 0.

    Examples
    --------
    >>> print(f1_derivative(1, r=2))
    -3.78111960706999
    """
    order = whole(r, "r", 0, MAX_ORDER)

    def enclose(point: Value, a: Value, decay: Fraction) -> arb:
        rate = acb(-0.5, 2)
        total, falling = acb(0), Fraction(1)
        for j in range(order + 1):
            monomial = ball(falling) * power(point, (5 - 2 * j + a) / 2)
            total += math.comb(order, j) * monomial * rate ** (order - j)
            falling *= _POWER - j
        return (total * ((rate - ball(decay)) * ball(point)).exp()).real

    return to_digits(enclose, dps, number(t, "t", 0), *_root_weight(alpha))


def F_derivative(t: Real, r: Real = 0, alpha: Real = None, *, dps: int = 30) -> Real:
    """A derivative of the function F(t) = 1/(t+3) of §5.2.

    Parameters
    ----------
    t : real number
        The point, t ≥ 0.
    r : int
        The order of the derivative, up to 1,000.
    alpha : real number, optional
        If given, the derivative is multiplied by √w(t) with this α.
    dps : int
        The number of correct digits, up to 1,100.

    Returns
    -------
    mpmath.mpf
        F⁽ʳ⁾(t) = (−1)^r r!/(t+3)^(r+1), or that times √w(t).

    Raises
    ------
    ValueError
        If an argument is outside its range.

    Examples
    --------
    >>> print(F_derivative(1, r=2))
    0.03125
    """
    order = whole(r, "r", 0, MAX_ORDER)

    def enclose(point: Value, a: Value, decay: Fraction) -> arb:
        value: arb = (-1) ** order * math.factorial(order) / ball(point + 3) ** (order + 1)
        return value * power(point, a / 2) * (-ball(decay) * ball(point)).exp()

    return to_digits(enclose, dps, number(t, "t", 0), *_root_weight(alpha))


def F_post_widder(x: Real, r: Real, *, dps: int = 30) -> Real:
    """The Post–Widder approximant (5.1) of e^(−3x), from its transform F(t) = 1/(t+3).

    Parameters
    ----------
    x : real number
        The point, x > 0.
    r : int
        The order of the derivative, at least 1.
    dps : int
        The number of correct digits, up to 1,100.

    Returns
    -------
    mpmath.mpf
        P_r F(x) = (1 + 3x/r)^(−r−1).

    Raises
    ------
    ValueError
        If an argument is outside its range.

    Examples
    --------
    >>> print(F_post_widder(1, r=3))
    0.0625
    """
    point, order = number(x, "x", 0), whole(r, "r", 1)
    if point == 0:
        raise ValueError("the Post–Widder formula divides by x; choose x > 0")
    return to_digits(lambda x: ball(order / x / (order / x + 3)) ** (order + 1), dps, point)


def binomial_series(exponent: Real, count: int) -> list[Real]:
    """The first Taylor coefficients of (1 − z)^exponent, as balls or as mpmath's numbers."""
    terms = [exponent**0]
    for j in range(count - 1):
        terms.append(terms[-1] * (j - exponent) / (j + 1))
    return terms


def enclose_f1_coefficient(k: int, alpha: Value) -> arb:
    """⟨f₁, ℓ_k⟩ as a ball: the explicit sum for L_k, integrated term by term.

    With s = 3/2 − 2i and b = α + 7/2 that is Re Γ(b) s^(−b) L_k(0) ₂F₁(−k, b; α+1; 1/s).
    """
    s, b = acb(1.5, -2), ball(alpha) + 3.5
    if isinstance(alpha, arb):
        check_irrational_degree(k)
        series = acb.hypgeom(1 / s, [-k, b], [alpha + 1], n=k + 1)
    else:
        start, step = alpha.numerator, alpha.denominator

        def ratio(j: int) -> tuple[int, int]:  # with 1/s = 2(3+4i)/25
            shifted = start + j * step
            return (j - k) * (2 * shifted + 7 * step), 25 * (shifted + step) * (j + 1)

        series = terminating_sum(ratio, k, 3 + 4j)
    integral = b.gamma() * s**-b * series
    value_at_zero = (ball(k + alpha + 1).gamma() / arb.fac_ui(k)).sqrt() / ball(alpha + 1).gamma()
    return value_at_zero * integral.real


def enclose_F_coefficient(k: int, alpha: Value) -> arb:
    """⟨F, ℓ_k⟩ as a ball: the integral of §5.2 is k! times Tricomi's U(k+1, 1−α, 3)."""
    scale = (arb.fac_ui(k) * ball(k + alpha + 1).gamma()).sqrt()
    return scale * arb(3).hypgeom_u(k + 1, ball(1 - alpha))


def _root_weight(alpha: Real) -> tuple[Fraction | Constant, Fraction]:
    """(a, b) such that the factor asked for is t^(a/2) e^(−bt)."""
    return (Fraction(0), Fraction(0)) if alpha is None else (paper_alpha(alpha), Fraction(1, 2))
