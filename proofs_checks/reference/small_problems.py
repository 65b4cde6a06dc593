"""Worst-case and minimax errors of small problems, straight from their definitions in mpmath.

For α = 0 the supremum is the limit t → 0, where |g_k| = binom(k, r), and the worst case is summed
to infinity. Otherwise the sums stop at `terms`, so μ must be large enough for the rest not to
matter. The cut and the search in t limit the accuracy, so these values are not enclosures.
"""

import functools
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from mpmath import mp

from proofs_checks.compare import real
from proofs_checks.reference.precision import Exact, Real, working_digits
from proofs_checks.reference.sequences import reciprocal

_DIGITS = 20
_GOLDEN_STEPS = 22  # leave 3e-5 of the bracket, and so 1e-9 of a smooth extremum


@dataclass(frozen=True)
class SmallProblem:
    """The paper's parameters, and the index at which infinite sums are cut."""

    alpha: Exact
    r: int
    mu: Exact
    s: Exact
    p: Exact
    delta: Exact
    terms: int = 40

    def sizes(self, t: Real) -> list[Real]:
        """|g_k(t)| for k = r … terms."""
        return [abs(derivative(k, t, self.alpha, self.r)) for k in range(self.r, self.terms + 1)]

    def class_radii(self) -> list[Real]:
        """k^(−μ) for k = r … terms."""
        return [mp.power(k, -real(self.mu)) for k in range(self.r, self.terms + 1)]


def polynomial_value(coefficients: Sequence[Real], t: Real) -> Real:
    """Horner's rule, from rising powers. mpmath's own changed its order of powers in 1.4."""
    return functools.reduce(lambda total, c: total * t + c, reversed(coefficients))


@functools.lru_cache(maxsize=20_000)
def derivative(k: int, t: Real, alpha: Exact, r: int) -> Real:
    """g_k(t): the explicit sum for ℓ_k, differentiated term by term, times √w."""
    with working_digits(_DIGITS + k):  # the sum cancels
        weight = mp.sqrt(mp.power(t, real(alpha)) * mp.exp(-t))
        return polynomial_value(_differentiated_polynomial(k, alpha, r), t) * weight


@functools.lru_cache(maxsize=1000)
def _differentiated_polynomial(k: int, alpha: Exact, r: int) -> list[Real]:
    a = real(alpha)
    scale = mp.sqrt(mp.factorial(k) * mp.gamma(k + a + 1))
    return [
        (-1) ** j * scale / (mp.gamma(j + a + 1) * math.factorial(k - j) * math.factorial(j - r))
        for j in range(r, k + 1)
    ]


def envelope(k: int, alpha: Exact, r: int) -> Real:
    """U_k, the bound on sup|g_k| that docs/bounds.md proves, at the precision in force."""
    a, m = real(alpha), k - r
    beta, gamma = a + r, a * (a + 2 * r)
    kappa = m + (beta + 1) / 2
    A, sigma = kappa / (beta + 1), m * (m + beta + 1) / ((beta + 1) ** 2 * (beta + 2))
    tau = a / (A + mp.sqrt(A**2 + 2 * a * sigma))
    first_lobe = mp.sqrt(mp.rf(m + 1, beta) * tau**a) / mp.gamma(beta + 1)
    first_lobe *= mp.exp(-A * tau - sigma * tau**2 / 2)
    if a:
        first_lobe = min(first_lobe, mp.sqrt(2 * kappa - mp.sqrt(4 * kappa**2 - gamma)) ** -r)
    middle = (2 * r + 1) * kappa
    T = (middle + mp.sqrt(middle**2 - r * (r + 1) * gamma)) / (r + 1)
    beyond = mp.sqrt(T) ** -r * mp.root((2 * m + 1) / T, 4)
    return mp.sqrt(math.perm(k, r)) * max(first_lobe, beyond)


def envelope_constant(alpha: Exact, r: int) -> Real:
    """The C* of U_k ≤ max{C*(k(k + α/2))^(r/2), 1}, at the precision in force."""
    a = real(alpha)
    first = (a * (a + r + 1) / (2 * mp.e)) ** (a / 2) / mp.gamma(a + r + 1)
    return min(first, mp.sqrt(4 / (a * (a + 2 * r))) ** r) if a else first


def worst_case(problem: SmallProblem, nu: Sequence[Exact]) -> Real:
    """sup_t ‖(1 − ν_k) k^(−μ) g_k(t)‖_s′ + δ‖ν_k g_k(t)‖_p′."""
    with working_digits(_DIGITS):
        weights = [real(value) for value in nu[problem.r :]]
        weights += [0] * (problem.terms + 1 - problem.r - len(weights))
        radii = problem.class_radii()
        rest = [_rest_at_origin(problem)] if problem.alpha == 0 else []

        def error(t: Real) -> Real:
            sizes = problem.sizes(t)
            lost = [(1 - v) * c * g for v, c, g in zip(weights, radii, sizes, strict=True)]
            kept = [real(problem.delta) * v * g for v, g in zip(weights, sizes, strict=True)]
            return _dual_norm(lost + rest, problem.s) + _dual_norm(kept, problem.p)

        return _supremum(error, problem)


def minimax(problem: SmallProblem) -> Real:
    """sup_t max Σ c_k g_k(t) over ‖c‖_{s,μ} ≤ 1 and ‖c‖_p ≤ δ, for s = p or s = ∞, p = 1."""
    with working_digits(_DIGITS):
        radii, delta = problem.class_radii(), real(problem.delta)

        def error(t: Real) -> Real:
            sizes = problem.sizes(t)
            if (problem.s, problem.p) == (math.inf, 1):
                return _knapsack(sizes, radii, delta)
            if problem.s != problem.p:
                raise ValueError("the reference needs s = p, or s = inf with p = 1; choose those")
            if problem.s == math.inf:
                return mp.fsum(g * min(c, delta) for g, c in zip(sizes, radii, strict=True))
            return _merged_constraint(sizes, radii, delta, problem.s)

        return _supremum(error, problem)


def _knapsack(sizes: list[Real], radii: list[Real], budget: Real) -> Real:
    """Spend the ℓ₁ budget on the largest |g_k| first, each up to k^(−μ)."""
    total = mp.zero
    for size, radius in sorted(zip(sizes, radii, strict=True), reverse=True):
        spent = min(radius, budget)
        total, budget = total + spent * size, budget - spent
    return total


def _merged_constraint(sizes: list[Real], radii: list[Real], delta: Real, s: Exact) -> Real:
    """The maximum of Σ c_k|g_k| under both constraints, for s = p.

    By Lagrange duality it is the least, over 0 ≤ λ ≤ 1, of the maxima under the one constraint
    Σ (λk^(μs) + (1 − λ)δ^(−s))|c_k|^s ≤ 1.
    """
    power = real(s)
    smoothness, noise = [radius**-power for radius in radii], delta**-power

    def negated_maximum(share: Real) -> Real:
        costs = ((share * cost + (1 - share) * noise) ** (1 / power) for cost in smoothness)
        return -_dual_norm([g / cost for g, cost in zip(sizes, costs, strict=True)], s)

    # For s = 1 the minimum is a kink, which takes twice the steps.
    return -_golden_maximum(negated_maximum, mp.zero, mp.one, _GOLDEN_STEPS * (1 + (s == 1)))


def _rest_at_origin(problem: SmallProblem) -> Real:
    """‖binom(k, r) k^(−μ)‖_s′ over k > terms, for α = 0."""
    r, mu, first = problem.r, real(problem.mu), problem.terms + 1
    # The terms rise at most until k = r²/(μ − r) + r. Those up to 60 times that are summed.
    stop = first + int(60 * r * r / (mu - r))
    terms = [math.comb(k, r) * mp.power(k, -mu) for k in range(first, stop)]
    inverse = real(1 - reciprocal(problem.s))
    if mu - r < 15 * inverse:  # otherwise the powers beyond fall like k^(−15), and add nothing
        # binom(k, r)^q is k^(rq) times a series in 1/k, so the rest is a sum of zeta functions.
        q = 1 / inverse
        series = mp.taylor(lambda x: mp.fprod(1 - j * x for j in range(r)) ** q, 0, 8)
        total = mp.fsum(c * mp.zeta((mu - r) * q + n, stop) for n, c in enumerate(series))
        terms.append(total**inverse / math.factorial(r))
    return _dual_norm(terms, problem.s)


def _dual_norm(values: list[Real], exponent: Exact) -> Real:
    inverse = 1 - reciprocal(exponent)
    if inverse == 0:
        return max(map(abs, values))
    power = real(1 / inverse)
    return mp.fsum(abs(value) ** power for value in values) ** real(inverse)


def _supremum(error: Callable[[Real], Real], problem: SmallProblem) -> Real:
    """Sample t = 2^(j/2), from 2⁻¹⁰ to 16, and refine each local maximum near the top."""
    if problem.alpha == 0:
        return error(mp.zero)
    exponents = [real(Fraction(j, 2)) for j in range(-20, 9)]
    values = [error(2**x) for x in exponents]
    if max(values) in (values[0], values[-1]):
        raise ValueError("the error peaks outside the range searched; choose a moderate alpha")
    return max(
        _golden_maximum(lambda x: error(2**x), exponents[i - 1], exponents[i + 1], _GOLDEN_STEPS)
        for i in range(1, len(values) - 1)
        if values[i] >= max(values[i - 1], values[i + 1], 0.9 * max(values))
    )


def _golden_maximum(function: Callable[[Real], Real], low: Real, high: Real, steps: int) -> Real:
    inner = low + (high - low) / mp.phi
    best = function(inner)
    for _ in range(steps):
        trial = low + high - inner
        value = function(trial)
        if value > best:
            inner, trial, best = trial, inner, value
        low, high = (trial, high) if trial < inner else (low, trial)
    return best
