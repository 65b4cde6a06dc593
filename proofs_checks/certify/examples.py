"""The functions f₁ and F of section 5 as balls: coefficients, derivatives and infinite norms."""

import functools
import math
from fractions import Fraction
from typing import Any

from flint import acb, arb, ctx

from proofs_checks.compare import ball
from proofs_checks.reference.example_norms import enclose_f1_coefficients
from proofs_checks.reference.examples import binomial_series, enclose_F_coefficient
from proofs_checks.reference.precision import working_bits

# A ball, real or complex, or a power series of balls: whatever has exp, log and cos.
Analytic = Any

_NORM_BITS = 192


class Oscillation:
    """f₁(t) = t^(5/2) e^(−t/2) cos 2t."""

    head = 5_000  # the norm is summed up to this k; with fewer terms its tail bound is too wide

    def coefficients(self, count: int, alpha: Fraction) -> list[arb]:
        return enclose_f1_coefficients(count, alpha)

    def derivative(self, t: Analytic, r: int) -> Analytic:
        """Leibniz's rule, with λ = −1/2 + 2i for the factor e^(−t/2) cos 2t."""
        angle = acb(-0.5, 2).arg()
        terms = (
            factor * (t.log() * (2.5 - j) - t / 2).exp() * (2 * t + (r - j) * angle).cos()
            for j, factor in enumerate(self._leibniz_factors(r))
        )
        return sum(terms)

    def majorant(self, t: arb, r: int) -> arb:
        """A bound on |f₁⁽ʳ⁾| over (0, t] that grows no faster than t^(5/2)."""
        if r > 2:
            raise ValueError(f"derivative {r} of f1 is unbounded near 0; take r ≤ 2")
        factors = enumerate(self._leibniz_factors(r))
        return sum((abs(factor) * t ** arb(2.5 - j) for j, factor in factors), arb(0))

    @staticmethod
    def _leibniz_factors(r: int) -> list[arb]:
        size = abs(acb(-0.5, 2))
        return [math.comb(r, j) * arb(3.5 - j).rising(j) * size ** (r - j) for j in range(r + 1)]

    def squared_tail(self, alpha: arb, mu: arb) -> arb:
        """Σ k^(2μ) c_k² over k > head.

        The generating function is Γ(b) s^(−b) (1−z)^(5/2) (1−qz)^(−b), where b = α + 7/2.
        With a_k from (1−z)^(5/2), c_k = Γ(b) a_k (1 ± ε) √(k!/Γ(k+α+1)). Since
        ln(x−1) < ψ(x) < ln x, the ratio k!/Γ(k−5/2) lies between (k−7/2)^(7/2) and (k+1)^(7/2),
        and Γ(k+α+1)/k! between k^α and (k+α+1)^α. What remains is a Hurwitz ζ.
        """
        K, sigma = arb(self.head), 7 + alpha - 2 * mu
        if not sigma > 1:
            raise ValueError("the norm of f1 is infinite for μ ≥ 3 + α/2; lower μ")
        least = (1 + 1 / K) ** -7 * (1 + (alpha + 1) / K) ** -alpha
        factor = (1 + arb(0, 1) * self._deviation(alpha)) * (alpha + 3.5).gamma()
        factor /= arb(-2.5).gamma()
        return factor * factor * least.union((1 - 3.5 / K) ** -7) * sigma.zeta(K + 1)

    def _deviation(self, alpha: arb, J: int = 600) -> arb:
        """An ε ≥ |s^(−b) Σ_j g_j a_(k−j)/a_k − 1| for all k > head, g_j being from (1−qz)^(−b).

        As s^(−b) Σ g_j = 1, it is enough to bound |a_(k−j)/a_k − 1|. For j < J that ratio falls
        towards 1 as k grows, so it is largest at k = head. For any j it is at most 2.5/|a_(j+3)|
        in size, and from J on these bounds times |g_j| fall faster than a geometric series.
        """
        s, b, K = acb(1.5, -2), alpha + 3.5, self.head
        q, a = abs(1 - 1 / s), binomial_series(arb(2.5), K + 1)
        g = [term * q**j for j, term in enumerate(binomial_series(-b, J + 1))]
        near = sum((g[j] * (a[K - j] / a[K] - 1) for j in range(J)), arb(0))
        ratio = q * (b + J) / (J + 1) * (J + 4) / (J + 0.5)
        if not ratio < 1:
            raise ValueError("the tail of the norm of f1 cannot be bounded at this α; lower it")
        far: arb = g[J] * (1 + 2.5 / abs(a[J + 3])) / (1 - ratio)
        return abs(s) ** -b * (near + far)


class Reciprocal:
    """F(t) = 1/(t + 3)."""

    head = 300

    def coefficients(self, count: int, alpha: Fraction) -> list[arb]:
        with working_bits(ctx.prec + 256):  # the series for Kummer's U cancels
            return [enclose_F_coefficient(k, alpha) for k in range(count)]

    def derivative(self, t: Analytic, r: int) -> Analytic:
        return (-1) ** r * math.factorial(r) * ((t + 3).log() * -(r + 1)).exp()

    def majorant(self, t: arb, r: int) -> arb:
        """A bound on |F⁽ʳ⁾| over the whole half-line."""
        return math.factorial(r) / arb(3) ** (r + 1)

    def squared_tail(self, alpha: arb, mu: arb) -> arb:
        """Σ k^(2μ) c_k² over k > head.

        c_k is √(Γ(k+α+1)/k!) times the integral of e^(−3v) v^k (1+v)^(−k−α−1) over v > 0.
        (v/(1+v))^k ≤ e^(−k/(1+v)) and 2(1+v) + k/(1+v) ≥ 2√(2k) bound the integral by
        e^(2−2√(2k)). The resulting bound on a term falls faster than k^(−2) once
        2√(2k) > 2μ + α + 2, so the tail is at most `head` times the bound at k = head.
        """
        K = arb(self.head)
        if not 2 * (2 * K).sqrt() > 2 * mu + alpha + 2:
            raise ValueError("the tail of the norm of F cannot be bounded at this μ; lower it")
        term = K ** (2 * mu) * (K + alpha + 1) ** alpha * (4 - 4 * (2 * K).sqrt()).exp()
        return arb(0).union(K * term)


EXAMPLES: dict[str, Oscillation | Reciprocal] = {"f1": Oscillation(), "F": Reciprocal()}


@functools.cache
def norm(name: str, alpha: Fraction, mu: Fraction) -> arb:
    """‖f‖_{2,μ} of the example `name`, its infinite tail included."""
    example = EXAMPLES[name]
    with working_bits(_NORM_BITS):
        power = 2 * ball(mu)
        coefficients = example.coefficients(example.head + 1, alpha)
        terms = (arb(max(k, 1)) ** power * c * c for k, c in enumerate(coefficients))
        return sum(terms, example.squared_tail(ball(alpha), ball(mu))).sqrt()
