"""Norms of sequences, summation weights and the truncation rule, from their definitions."""

import math
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction

from flint import arb, fmpq

from proofs_checks.compare import ball
from proofs_checks.reference.arguments import Constant, as_ball, nearest, number, to_digits, whole
from proofs_checks.reference.precision import Exact, Real, Value, power, working_bits

# ν_k beyond n = ⌊ρN⌋, as a function of x = (k − n)/(N − n).
_WINDOWS: dict[str, Callable[[fmpq], arb]] = {
    "fourier": lambda x: arb(1),
    "vallee-poussin": lambda x: arb(1 - x),  # (1.5)
    "hann": lambda x: (1 + arb.cos_pi_fmpq(x)) / 2,  # (1.6)
}
METHODS = tuple(_WINDOWS)


def reciprocal(p: Exact) -> Fraction:
    """1/p for an exponent 1 ≤ p ≤ ∞; to 1,200 digits, if p is irrational."""
    return Fraction(0) if p == math.inf else 1 / nearest(number(p, "a norm's exponent", 1))


def lp_norm(values: Iterable[Real], p: Real, *, dps: int = 30) -> Real:
    """The norm of a finite sequence in ℓ_p, §1.

    Parameters
    ----------
    values : iterable of numbers
        The sequence x.
    p : real number
        The exponent, from 1 to `math.inf`.
    dps : int
        The number of correct digits, up to 1,100.

    Returns
    -------
    mpmath.mpf
        (Σ |x_k|^p)^(1/p), or the largest |x_k| for p = ∞.

    Raises
    ------
    ValueError
        If an argument is outside its range.

    Examples
    --------
    >>> print(lp_norm([3, 4], 2))
    5.0
    """
    return wiener_norm(values, 0, p, dps=dps)


def wiener_norm(coefficients: Iterable[Real], mu: Real, s: Real, *, dps: int = 30) -> Real:
    """The norm of a finite Laguerre sum in the Wiener class, §1.

    Parameters
    ----------
    coefficients : iterable of numbers
        c₀, c₁, …
    mu : real number
        The smoothness μ.
    s : real number
        The exponent, from 1 to `math.inf`.
    dps : int
        The number of correct digits, up to 1,100.

    Returns
    -------
    mpmath.mpf
        ‖f‖_{s,μ}, the ℓ_s norm of max(1, k)^μ c_k.

    Raises
    ------
    ValueError
        If an argument is outside its range.

    Examples
    --------
    >>> print(wiener_norm([1, 1, 1], mu=2, s=1))
    6.0
    """

    def enclose(smoothness: Value, *terms: Value) -> arb:
        return enclose_wiener_norm(enumerate(terms), smoothness, s)

    terms = (number(c, "a coefficient") for c in coefficients)
    return to_digits(enclose, dps, number(mu, "mu", 0), *terms)


def summation_weights(
    method: str, N: Real, rho: Real = Fraction(1, 2), *, dps: int = 30
) -> list[Real]:
    """The weights of a summation method: the Fourier sum, (1.5) or (1.6).

    Parameters
    ----------
    method : {"fourier", "vallee-poussin", "hann"}
        The method.
    N : int
        The truncation level, at least 1.
    rho : real number
        The weights are 1 up to k = ⌊ρN⌋; 0 < ρ < 1.
    dps : int
        The number of correct digits, up to 1,100.

    Returns
    -------
    list of mpmath.mpf
        ν₀, …, ν_N.

    Raises
    ------
    ValueError
        If the method is unknown, or an argument is outside its range.

    Examples
    --------
    >>> print(*summation_weights("vallee-poussin", 4))
    1.0 1.0 1.0 0.5 0.0
    """
    level, share = whole(N, "N", 1), nearest(_between_0_and_1(rho, "rho"))

    def weight(k: int) -> Real:
        return to_digits(lambda: enclose_weight(method, k, level, share), dps)

    return [weight(k) for k in range(level + 1)]


def qualification_constant(nu: Sequence[Real], theta: Real, *, dps: int = 30) -> Real:
    """The least constant C(ν) with which some weights meet condition (1.4).

    Parameters
    ----------
    nu : sequence of numbers
        The weights ν₀, …, ν_N.
    theta : real number
        The qualification θ.
    dps : int
        The number of correct digits, up to 1,100.

    Returns
    -------
    mpmath.mpf
        The largest |1 − ν_k|·(N/k)^θ.

    Raises
    ------
    ValueError
        Unless N ≥ 1 and ν₀ = 1, since no constant exists otherwise.

    Examples
    --------
    >>> print(qualification_constant([1, 1, 1, 0.5, 0], theta=3))
    1.18518518518519
    """
    weights, exponent = [number(value, "a weight") for value in nu], number(theta, "theta", 0)
    if len(weights) < 2 or weights[0] != 1:
        raise ValueError("condition (1.4) needs N ≥ 1 and ν₀ = 1; give such an array")
    level = len(weights) - 1

    def enclose(theta: Value, *nu: Value) -> arb:
        return _largest(
            ball(abs(1 - nu[k])) * power(Fraction(level, k), theta) for k in range(1, level + 1)
        )

    return to_digits(enclose, dps, exponent, *weights)


def truncation_level(delta: Real, mu: Real, s: Real = 2, p: Real = 2) -> int:
    """The truncation level of Theorem 2.5, rounded up to an even number as in §5.

    Parameters
    ----------
    delta : real number
        The noise level, 0 < δ < 1. Give a Fraction where the power is a whole number.
    mu : real number
        The smoothness μ.
    s, p : real number
        The exponents of the class and of the noise, from 1 to `math.inf`.

    Returns
    -------
    int
        The least even number that is at least δ^(−1/(μ+1/s−1/p)).

    Raises
    ------
    ValueError
        If an argument is outside its range.

    Examples
    --------
    >>> truncation_level(Fraction("1e-8"), mu=4)
    100
    """
    noise, smoothness = _between_0_and_1(delta, "delta"), number(mu, "mu")
    balance = nearest(smoothness) + reciprocal(s) - reciprocal(p)
    if balance <= 0:
        raise ValueError("the truncation rule needs mu + 1/s − 1/p > 0; raise mu")
    # An irrational μ, s or p makes `balance` too long for a tie to be decided.
    level = ceiling_root(1 / nearest(noise), balance, isinstance(noise, Fraction))
    return level + level % 2


def ceiling_root(value: Fraction, exponent: Fraction, is_exact: bool = True) -> int:
    """⌈value^(1/exponent)⌉, even when the root is an integer, if the arguments are exact.

    Otherwise they must be right to more bits than are used here.
    """
    with working_bits(2048):
        root = power(value, 1 / exponent)
        ceiling = root.ceil().unique_fmpz()
        if ceiling is not None:
            return int(ceiling)
        tie = root.unique_fmpz()
    if tie is None or not is_exact or max(exponent.numerator, exponent.denominator) > 10_000:
        raise ValueError("the level cannot be resolved at these arguments; choose shorter ones")
    return int(tie) + int(int(tie) ** exponent.numerator < value**exponent.denominator)


def enclose_wiener_norm(terms: Iterable[tuple[int, Value | int]], mu: Value, s: Real) -> arb:
    """‖f‖_{s,μ} as a ball, from the pairs (k, c_k); μ = 0 gives the ℓ_s norm."""
    sizes = [power(Fraction(max(1, k)), mu) * abs(ball(c)) for k, c in terms]
    if s == math.inf:
        return _largest(sizes)
    exponent = as_ball(number(s, "a norm's exponent", 1))
    return sum((size**exponent for size in sizes), arb(0)) ** (1 / exponent)


def enclose_weight(method: str, k: int, N: int, rho: Fraction) -> arb:
    """ν_k as a ball."""
    if method not in METHODS:
        raise ValueError(f"unknown method {method!r}; choose from {', '.join(METHODS)}")
    kept = math.floor(rho * N)
    return _WINDOWS[method](fmpq(max(k - kept, 0), N - kept))


def _largest(values: Iterable[arb]) -> arb:
    largest = arb(0)
    for value in values:
        largest = largest.max(value)
    return largest


def _between_0_and_1(value: Real, name: str) -> Fraction | Constant:
    found = number(value, name)
    if not 0 < nearest(found) < 1:
        raise ValueError(f"{name} must lie strictly between 0 and 1, not {value}")
    return found
