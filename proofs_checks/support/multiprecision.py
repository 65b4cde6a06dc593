"""Both sides of the five key formulas, in mpmath alone and at the precision in force.

No value here passes through Arb, so these are a witness apart from `proofs_checks.reference`.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction

from mpmath import mp

from proofs_checks.compare import real
from proofs_checks.reference.precision import Exact, Real, working_digits
from proofs_checks.support.quadrature import moments

# e^(−t) falls only while |arg t| < π/2, and e^(−t)·f₁ only while |arg t| < 0.64.
STRIP, OSCILLATING_STRIP = 0.9, 0.45


def normaliser(k: int, alpha: Exact) -> Real:
    """ℓ_k/L_k, (1.1)."""
    return mp.sqrt(mp.factorial(k) / mp.gamma(k + real(alpha) + 1))


def root_weight(t: Exact, alpha: Exact) -> Real:
    """√w(t)."""
    return mp.sqrt(real(t) ** real(alpha) * mp.exp(-real(t)))


def powers_of(k: int, alpha: Exact) -> list[Real]:
    """The coefficients of 1, t, …, t^k in ℓ_k, from the explicit sum of §1."""
    a = real(alpha)
    coefficients = [normaliser(k, alpha) * mp.binomial(k + a, k)]
    for j in range(k):
        coefficients.append(coefficients[-1] * (j - k) / ((j + a + 1) * (j + 1)))
    return coefficients


def derivative(k: int, t: Exact, alpha: Exact, r: int) -> Real:
    """The left side of (1.7): ℓ_k⁽ʳ⁾(t) for k ≥ r, by finite differences of the explicit sum."""
    with working_digits(mp.dps + k):  # The sum cancels.
        falling_powers = powers_of(k, alpha)[::-1]
        return mp.diff(lambda x: mp.polyval(falling_powers, x), real(t), r, relative=True)


def lowered(k: int, t: Exact, beta: Exact, r: int) -> Real:
    """√(k!/(k−r)!)·ℓ_(k−r)(t) with the parameter β, from mpmath's own Laguerre polynomial."""
    return mp.sqrt(mp.ff(k, r)) * normaliser(k - r, beta) * mp.laguerre(k - r, real(beta), real(t))


def block_term(k: int, N: int, alpha: Exact, r: int) -> Real:
    """ℓ_k⁽ʳ⁾(t*)√w(t*) at the point t* = 1/(12N) of Lemma 4.1."""
    point = Fraction(1, 12 * N)
    return derivative(k, point, alpha, r) * root_weight(point, alpha)


def c_bar(alpha: Exact, r: int) -> Real:
    """c̄ of Lemma 4.1."""
    return mp.mpf("0.7039") * 12 ** (-real(alpha) / 2) / mp.gamma(real(alpha) + r + 1)


def euler_integral(power: Exact) -> Real:
    """∫ t^power·e^(−t) dt, by quadrature."""
    exponent = real(power)
    return moments(lambda t: t**exponent * mp.exp(-t), 1, STRIP, float(power))[0]


def coefficients(
    f: Callable[[Real], Real], degrees: Sequence[int], alpha: Exact, strip: float = STRIP
) -> list[Real]:
    """⟨f, ℓ_k⟩ for each of the degrees, by quadrature of the definition."""
    highest = max(degrees)
    with working_digits(mp.dps + highest):  # The sum over the powers of t cancels.
        a = real(alpha)
        integrals = moments(lambda t: f(t) * t**a * mp.exp(-t), highest + 1, strip, highest + a)
        return [mp.fdot(powers_of(k, alpha), integrals) for k in degrees]


def f1_coefficient(k: int, alpha: Exact) -> Real:
    """⟨f₁, ℓ_k⟩, from the coefficient of z^k in the generating function of §5.1."""
    with working_digits(mp.dps + int(alpha) + 20):  # The product of the two series cancels.
        s, b = mp.mpc(1.5, -2), real(alpha) + 3.5
        first, second = _binomial_series(2.5, 1, k), _binomial_series(-b, (s - 1) / s, k)
        return normaliser(k, alpha) * mp.re(mp.gamma(b) * s**-b * mp.fdot(first, second[::-1]))


def F_coefficient(k: int, alpha: Exact) -> Real:
    """⟨F, ℓ_k⟩, from the integral over v in §5.2."""
    power = k + real(alpha) + 1
    (integral,) = moments(lambda v: mp.exp(-3 * v) * v**k * (1 + v) ** -power, 1, STRIP, 0)
    return integral / normaliser(k, alpha)


def _binomial_series(exponent: Real, q: Real, degree: int) -> list[Real]:
    """The coefficients of (1 − qz)^exponent, up to z^degree."""
    terms = [mp.one]
    for j in range(degree):
        terms.append(terms[-1] * (j - exponent) * q / (j + 1))
    return terms
