"""The paper's formulas, copied as printed and with no thought of speed or range.

No formula here is shared with `numerics` or `proofs_checks.reference`: a referee can hold this file
and `proofs_checks.formulas` against the paper, and the anchors hold library and reference to them.
"""

import functools
import math
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import Any

from flint import fmpq, fmpq_poly
from mpmath import mp

from proofs_checks.compare import real
from proofs_checks.formulas import c_bar
from proofs_checks.reference.precision import working_digits
from proofs_checks.support.multiprecision import normaliser
from proofs_checks.support.samples import differentiate

Number = Any  # an integer, fraction, float or mpmath number


def weight(t: Number, alpha: Number) -> Number:
    """w(t), §1."""
    return real(t) ** real(alpha) * mp.exp(-real(t))


@functools.cache
def laguerre_polynomial(k: int, alpha: Fraction) -> fmpq_poly:
    """L_k^(α), §1, in exact fractions, since the sum cancels."""
    coefficients, gamma_quotient = [], fmpq(1)  # Γ(k+α+1)/Γ(m+α+1), from m = k down
    for m in range(k, -1, -1):
        coefficients.append(gamma_quotient * (-1) ** m / math.factorial(k - m) / math.factorial(m))
        gamma_quotient *= m + _rational(alpha)
    return fmpq_poly(coefficients[::-1])


def ell(k: int, t: Number, alpha: Fraction, r: int = 0) -> Number:
    """ℓ_k⁽ʳ⁾(t), without the help of (1.7)."""
    value = differentiate(laguerre_polynomial(k, alpha), r)(_rational(t))
    return normaliser(k, alpha) * _real(value)


def weighted_sum(c: Mapping[int, Number], t: Number, alpha: Fraction, r: int = 0) -> Number:
    """(Σ c_k ℓ_k)⁽ʳ⁾(t)√w(t)."""
    return mp.fsum(real(c[k]) * ell(k, t, alpha, r) for k in c) * mp.sqrt(weight(t, alpha))


def uniform_norm(c: Mapping[int, Number], alpha: Fraction, r: int) -> Number:
    """‖P√w‖_C for P = (Σ c_k ℓ_k)⁽ʳ⁾: it peaks at t → 0 or where 2tP′ + (α − t)P = 0."""
    total, t = fmpq_poly(), fmpq_poly([0, 1])
    for k in c:  # Rounding the factor to a float moves a peak's height in the second order only.
        total += _rational(float(real(c[k]) * normaliser(k, alpha))) * laguerre_polynomial(k, alpha)
    P = differentiate(total, r)
    roots: Any = (2 * t * P.derivative() + (_rational(alpha) - t) * P).complex_roots()
    points = [0.0, *(float(z.real) for z, _ in roots if z.imag == 0 and z.real > 0)]
    return max(abs(weighted_sum(c, point, alpha, r)) for point in points)


def coefficient(power: Number, rate: Number, k: int, alpha: Fraction) -> Number:
    """⟨f, ℓ_k⟩ for f = Re t^power·e^(−rate·t), by Euler's integral for each term of L_k."""
    with working_digits(mp.dps + k):  # The sum cancels.
        b, s = real(power + alpha + 1), mp.mpc(rate) + 1
        total, integral = 0, mp.gamma(b) / s**b
        for m, factor in enumerate(laguerre_polynomial(k, alpha).coeffs()):
            total, integral = total + _real(factor) * integral, integral * (b + m) / s
        return normaliser(k, alpha) * mp.re(total)


def lp_norm(x: Sequence[Number], p: Number) -> Number:
    """‖x‖ in ℓ_p, §1."""
    if p == math.inf:
        return max(abs(real(value)) for value in x)
    return mp.fsum(abs(real(value)) ** real(p) for value in x) ** (1 / real(p))


def wiener_norm(c: Sequence[Number], mu: Number, s: Number) -> Number:
    """‖f‖_{s,μ}, §1."""
    if s == math.inf:
        return max(max(1, k) ** real(mu) * abs(real(c[k])) for k in range(len(c)))
    terms = (max(1, k) ** (real(s) * real(mu)) * abs(real(c[k])) ** real(s) for k in range(len(c)))
    return mp.fsum(terms) ** (1 / real(s))


def fourier(k: int, N: int, rho: Fraction) -> Number:
    """ν_k of the ordinary sum S_N, §1."""
    return 1


def vallee_poussin(k: int, N: int, rho: Fraction) -> Number:
    """ν_k of (1.5)."""
    n_rho = math.floor(rho * N)
    return 1 if k <= n_rho else Fraction(N - k, N - n_rho)


def hann(k: int, N: int, rho: Fraction) -> Number:
    """ν_k of (1.6)."""
    n_rho = math.floor(rho * N)
    return 1 if k <= n_rho else (1 + mp.cos(mp.pi * (k - n_rho) / (N - n_rho))) / 2


def inverse(p: Number) -> Fraction:
    """1/p, which is 0 at ∞."""
    return Fraction(0) if p == math.inf else 1 / Fraction(p)


def rate(r: int, mu: Fraction, s: Number) -> Fraction:
    """The numerator of the exponent in Theorem 2.5."""
    return mu + inverse(s) - 1 - r


def balance(mu: Fraction, s: Number, p: Number) -> Fraction:
    """Its denominator."""
    return mu + inverse(s) - inverse(p)


def truncation_level(delta: Fraction, mu: Fraction, s: Number, p: Number) -> int:
    """⌈δ^(−1/(μ+1/s−1/p))⌉ rounded up to an even number, §5: the first with N^(…)·δ ≥ 1."""
    exponent, N = balance(mu, s, p), 2
    while N**exponent.numerator * delta**exponent.denominator < 1:
        N += 2
    return N


def c_1(alpha: Fraction, r: int, mu: Fraction, s: Number) -> Number:
    """c₁ of Theorem 4.2."""
    exponent = real(rate(r, mu, s))
    return real(c_bar(alpha, r)) * 2**-exponent * 3 ** -real(mu) * r**-exponent


def f_1(t: Number) -> Number:
    """The function of §5.1."""
    return t ** (5 / 2) * mp.exp(-t / 2) * mp.cos(2 * t)


def F(t: Number) -> Number:
    """The function of §5.2."""
    return 1 / (t + 3)


def post_widder(x: Number, r: int, transform: Callable[[Number], Number] = F) -> Number:
    """P_r F(x) of (5.1)."""
    t = r / real(x)
    return (-1) ** r / mp.factorial(r) * t ** (r + 1) * mp.diff(transform, t, r)


def _rational(value: Number) -> fmpq:
    return fmpq(*value.as_integer_ratio())


def _real(value: fmpq) -> Number:
    return mp.mpf(int(value.p)) / int(value.q)
