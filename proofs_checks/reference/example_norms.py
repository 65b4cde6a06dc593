"""‖f₁‖ and ‖F‖ in W₂^μ, as infinite series.

Unlike the other references these are not enclosures: the tail is estimated, and the number of
terms doubles until two estimates agree to the digits asked for.
"""

import functools
from collections.abc import Callable
from fractions import Fraction

from flint import acb, acb_poly, arb, arb_mat, ctx
from mpmath import mp

from proofs_checks.compare import ball, real
from proofs_checks.reference.arguments import nearest, number, whole
from proofs_checks.reference.examples import binomial_series, enclose_F_coefficient
from proofs_checks.reference.precision import Real, working_bits, working_digits

MAX_NORM_DPS = 100
MAX_NORM_ALPHA = 50
MAX_NORM_MU = 30

_MAX_TERMS = 2**14


def f1_norm(alpha: Real, mu: Real, *, dps: int = 30) -> Real:
    """The norm of the function f₁ of §5.1 in the Wiener class with s = 2.

    Parameters
    ----------
    alpha : real number
        The exponent of the weight, from 0 to 50.
    mu : real number
        The smoothness, 0 ≤ μ < 3 + α/2. For larger μ the norm is infinite.
    dps : int
        The number of digits, up to 100.

    Returns
    -------
    mpmath.mpf
        ‖f₁‖_{2,μ}.

    Raises
    ------
    ValueError
        If an argument is outside its range, or 16,384 terms are not enough.

    Notes
    -----
    The tail of the series is estimated, not enclosed: the number of terms doubles until two results
    agree.

    Examples
    --------
    >>> print(f1_norm(0.5, Fraction("3.2"), dps=15))
    24389.859287902
    """
    arguments = _arguments(alpha, mu, dps)
    if arguments[1] >= 3 + arguments[0] / 2:
        raise ValueError("the norm of f₁ is infinite unless mu < 3 + alpha/2; lower mu")
    return _settled(functools.partial(_f1_squared_norm, *arguments, dps), dps)


def F_norm(alpha: Real, mu: Real, *, dps: int = 30) -> Real:
    """The norm of the function F of §5.2 in the Wiener class with s = 2.

    Parameters
    ----------
    alpha : real number
        The exponent of the weight, from 0 to 50.
    mu : real number
        The smoothness, from 0 to 30.
    dps : int
        The number of digits, up to 100.

    Returns
    -------
    mpmath.mpf
        ‖F‖_{2,μ}.

    Raises
    ------
    ValueError
        If an argument is outside its range, or 16,384 terms are not enough.

    Notes
    -----
    The tail of the series is estimated, not enclosed: the number of terms doubles until two results
    agree.

    Examples
    --------
    >>> print(F_norm(0.5, 4, dps=15))
    1.76110764184859
    """
    exact_alpha, exact_mu = _arguments(alpha, mu, dps)

    @functools.cache
    def term(k: int) -> arb:
        with working_bits(ctx.prec + 12 * int(k**0.5)):  # U(k+1, ·, 3) cancels e^(4√(3k)).
            return _weighted_square(k, enclose_F_coefficient(k, exact_alpha), exact_mu)

    return _settled(lambda count: sum(map(term, range(count)), arb(0)), dps)


def enclose_f1_coefficients(count: int, alpha: Fraction) -> list[arb]:
    """The first coefficients of f₁, all at once, by multiplying out their generating function."""
    s, b = acb(1.5, -2), ball(alpha + Fraction(7, 2))
    # q^j comes from its own power: repeated complex products would widen the balls at each step.
    q, first = 1 - 1 / s, acb_poly(binomial_series(arb(2.5), count))
    product = first * acb_poly([term * q**j for j, term in enumerate(binomial_series(-b, count))])
    factor, squared_scale = b.gamma() * s**-b, 1 / ball(alpha + 1).gamma()
    coefficients = []
    for k in range(count):
        coefficients.append((factor * product[k]).real * squared_scale.sqrt())
        squared_scale *= ball((k + 1) / (k + 1 + alpha))
    return coefficients


def _f1_squared_norm(alpha: Fraction, mu: Fraction, dps: int, count: int) -> arb:
    """The first `count` terms, and the tail as a sum of Hurwitz zeta values.

    Once the geometric part has died, term k is k^(−decay) times a series in 1/k. That series is
    found by interpolation at indices from `count` to 2·count.
    """
    degree = dps // 2 + 6
    nodes = [count + count * j // degree for j in range(degree)]
    coefficients = enclose_f1_coefficients(nodes[-1] + 1, alpha)
    terms = [_weighted_square(k, c, mu) for k, c in enumerate(coefficients)]
    decay = ball(7 + alpha - 2 * mu)
    powers = arb_mat([[(arb(count) / k) ** j for j in range(degree)] for k in nodes])
    series = powers.solve(arb_mat([[terms[k] * arb(k) ** decay] for k in nodes]))
    tail = (series[j, 0] * count**j * (decay + j).zeta(count) for j in range(degree))
    return sum(terms[:count], arb(0)) + sum(tail, arb(0))


def _weighted_square(k: int, coefficient: arb, mu: Fraction) -> arb:
    return arb(max(k, 1)) ** ball(2 * mu) * coefficient * coefficient


def _settled(squared_norm: Callable[[int], arb], dps: int) -> Real:
    with working_digits(5 * dps + 150):  # The interpolation and the zeta values lose most of these.
        count, previous = 256, squared_norm(128)
        while count <= _MAX_TERMS:
            current = squared_norm(count)
            if abs(current - previous) < current * arb(10) ** -(dps + 1):
                return mp.mpf(real(current.mid().sqrt()), dps=dps + 10)
            count, previous = 2 * count, current
    raise ValueError("the series does not settle at these arguments; ask for fewer digits")


def _arguments(alpha: Real, mu: Real, dps: int) -> tuple[Fraction, Fraction]:
    whole(dps, "dps", 1, MAX_NORM_DPS)
    arguments = number(alpha, "alpha", 0, MAX_NORM_ALPHA), number(mu, "mu", 0, MAX_NORM_MU)
    return nearest(arguments[0]), nearest(arguments[1])  # far more digits than the sums have
