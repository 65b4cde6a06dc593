"""The error of one table entry as a function of t, and bounds for it on parts of the half-line."""

import functools
import math
from dataclasses import dataclass
from fractions import Fraction

from flint import acb, arb, arb_poly, arb_series

from proofs_checks.certify.examples import EXAMPLES, Analytic, norm
from proofs_checks.compare import ball
from proofs_checks.reference.precision import working_bits
from proofs_checks.reference.sequences import enclose_weight

TERMS = 56  # of a Taylor model; Cauchy's bound on the rest carries 3^(−56) = 2e-27
MODEL_BITS = 128
_DISC = 3  # the radius for Cauchy's bound, in half-widths of the cell


@dataclass(frozen=True)
class Entry:
    """All that determines one entry of Tables 1–4. The draws g_0 … g_N count as exact."""

    example: str
    alpha: Fraction
    mu: Fraction
    delta: Fraction
    r: int
    method: str
    draws: tuple[float, ...]

    @property
    def N(self) -> int:
        return len(self.draws) - 1

    @property
    def bits(self) -> int:
        """The working precision. Cancellation in the monomial basis costs under 2N bits."""
        return 256 + 3 * self.N


@functools.lru_cache(maxsize=16)
def _expansion(
    example: str, alpha: Fraction, N: int, bits: int
) -> tuple[list[arb], list[arb_poly]]:
    """The example's c_0 … c_N, and ℓ_0 … ℓ_N from the explicit sum for L_k and (1.1)."""
    with working_bits(bits):
        a, polynomials = ball(alpha), []
        # The coefficient of t^m in L_k is Γ(k+α+1)/(k−m)! times this.
        monomial = [(-1) ** m * (a + m + 1).rgamma() / arb.fac_ui(m) for m in range(N + 1)]
        inverse = [1 / arb.fac_ui(j) for j in range(N + 1)]
        for k in range(N + 1):
            terms = arb_poly([monomial[m] * inverse[k - m] for m in range(k + 1)])
            polynomials.append(terms * ((a + k + 1).gamma() * arb.fac_ui(k)).sqrt())
        return EXAMPLES[example].coefficients(N + 1, alpha), polynomials


def absolute_sum(polynomial: arb_poly, radius: int = 1) -> arb:
    """A bound on the polynomial over the disc |s| ≤ radius."""
    return arb(arb_poly([abs(c) for c in polynomial.coeffs()])(arb(radius)))


class ErrorFunction:
    """e(t) = [(f⁽ʳ⁾ − P)/‖f‖ − Q]√w, with P and Q the derivatives of S_N^ν f and S_N^ν ξ.

    f⁽ʳ⁾ − P cancels, so it is formed first and then divided by ‖f‖, whose ball is wide.
    Use it at a precision of `entry.bits`.
    """

    def __init__(self, entry: Entry) -> None:
        self._example, self._r = EXAMPLES[entry.example], entry.r
        self._alpha = ball(entry.alpha)
        self._norm = norm(entry.example, entry.alpha, entry.mu)
        draws = [arb(g) for g in entry.draws]
        scale = ball(entry.delta) / sum((g * g for g in draws), arb(0)).sqrt()
        exact, polynomials = _expansion(entry.example, entry.alpha, entry.N, entry.bits)
        self._exact, self._noise = arb_poly([]), arb_poly([])
        for k, polynomial in enumerate(polynomials):
            nu = enclose_weight(entry.method, k, entry.N, Fraction(1, 2))
            self._exact += polynomial * (nu * exact[k])
            self._noise += polynomial * (nu * scale * draws[k])
        for _ in range(entry.r):  # term by term, without the help of (1.7)
            self._exact, self._noise = self._exact.derivative(), self._noise.derivative()

    def __call__(self, t: float) -> arb:
        point = arb(t)
        return arb(self._combine(point, self._exact(point), self._noise(point)))

    def _root_weight(self, t: Analytic) -> Analytic:
        return ((t.log() * self._alpha - t) / 2).exp()

    def bound_below(self, end: float) -> arb:
        """A bound on |e| over (0, end], for a tiny `end`."""
        scaling = arb_poly([0, end])
        exact = self._example.majorant(arb(end), self._r) + absolute_sum(self._exact(scaling))
        size = exact / self._norm + absolute_sum(self._noise(scaling))
        return size * arb(end) ** (self._alpha / 2)

    def bound_beyond(self, start: float) -> arb:
        """A bound on |e| over [start, ∞).

        There √w(start + s) ≤ √w(start)·e^(−κs), and s^j e^(−κs) ≤ (j/(eκ))^j.
        """
        T = arb(start)
        if not self._alpha + 5 < T:
            raise ValueError("the majorant times √w falls only beyond t = α + 5; start there")
        unit = 1 / (arb(1).exp() * (1 - self._alpha / T) / 2)

        def polynomial_bound(polynomial: arb_poly) -> arb:
            shifted = polynomial(arb_poly([T, 1])).coeffs()
            return sum((abs(c) * (j * unit) ** j for j, c in enumerate(shifted)), arb(0))

        exact = self._example.majorant(T, self._r) + polynomial_bound(self._exact)
        return arb((exact / self._norm + polynomial_bound(self._noise)) * self._root_weight(T))

    def taylor_model(self, left: float, right: float) -> arb_poly:
        """A polynomial whose value at each s in [−1, 1] contains e at that place of the cell."""
        centre, radius = (arb(left) + right) / 2, (arb(right) - left) / 2
        line = arb_poly([centre, radius])
        exact, noise = self._exact(line), self._noise(line)
        with working_bits(MODEL_BITS):
            t = arb_series([centre, radius], prec=TERMS)
            series = self._combine(
                t, *(arb_series(p.coeffs()[:TERMS], prec=TERMS) for p in (exact, noise))
            )
            # Cauchy: with |e| ≤ M on the disc, the terms left out add up to M·Σ 3^(−j) at most.
            spread = arb(0, 1) * _DISC * radius
            box = acb(centre + spread, spread)
            size = abs(self._example.derivative(box, self._r)) + absolute_sum(exact, _DISC)
            size = (size / self._norm + absolute_sum(noise, _DISC)) * abs(self._root_weight(box))
            rest = size * arb(_DISC) ** (1 - TERMS) / (_DISC - 1)
            if series.prec != TERMS or not math.isfinite(float(rest.upper())):
                raise ArithmeticError(f"no Taylor model of the error on [{left}, {right}]")
            model: arb_poly = arb_poly(series.coeffs()) + arb(0, 1) * rest
            return model

    def _combine(self, t: Analytic, exact: Analytic, noise: Analytic) -> Analytic:
        truncation = self._example.derivative(t, self._r) - exact
        return (truncation * (1 / self._norm) - noise) * self._root_weight(t)
