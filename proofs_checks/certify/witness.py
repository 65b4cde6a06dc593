"""A lower bound on the minimax error, from a polynomial of the class that noise can hide.

Coq's `witness_bound` says that any finite c with ‖c‖_{s,μ} ≤ 1 and ‖c‖_p ≤ δ gives
𝓔 ≥ |Σ c_k g_k(t)| at any t. Here that is evaluated in ball arithmetic, so a poor c or t gives a
weak bound, never a wrong one.
"""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction

from flint import arb

from proofs_checks.compare import ball
from proofs_checks.reference.precision import power, working_bits
from proofs_checks.reference.sequences import enclose_wiener_norm
from proofs_checks.support.samples import Setting

_BITS = 128
# Higher powers would blur a ball. A norm falls as its exponent grows, so this one errs safely.
_LARGEST_EXPONENT = 10**12


def witness_bound(setting: Setting, delta: Fraction, sizes: Sequence[float], t: float) -> float:
    """The bound for c_k = ±sizes[k − r], rounded down.

    Each c_k takes the sign of g_k(t), and c is scaled until it just meets both conditions.
    """
    terms = [(k, arb(size)) for k, size in enumerate(sizes, setting.r)]
    # The recurrence widens its balls like L_k(−t) ≈ exp(2√(kt)), and may cancel by as much.
    with working_bits(_BITS + math.ceil(6 * math.sqrt(len(terms) * t))):
        values = zip(terms, _derivatives(setting.alpha, setting.r, Fraction(t)), strict=False)
        total = sum((abs(c * g) for (_, c), g in values), arb(0))
    s, p = (min(exponent, _LARGEST_EXPONENT) for exponent in (setting.s, setting.p))
    with working_bits(_BITS):
        smoothness = enclose_wiener_norm(terms, setting.mu, s)
        noise = enclose_wiener_norm(terms, Fraction(0), p) / ball(delta)
        bound = float((total / smoothness.max(noise)).lower())
    if not math.isfinite(bound):
        raise ValueError("the witness is zero or not finite, so it gives no lower bound")
    return math.nextafter(max(bound, 0), 0)


def _derivatives(alpha: Fraction, r: int, t: Fraction) -> Iterator[arb]:
    """(−1)^r g_k(t) for k = r, r + 1, …, by (1.7), with m = k − r and β = α + r.

    The three-term recurrence for L_m^(β)(t)/L_m^(β)(0) would lose a bit at each step, so it is
    written for the differences.
    """
    beta, point = ball(alpha + r), ball(t)
    at_origin = (arb.fac_ui(r) / (beta + 1).gamma()).sqrt()
    scale = at_origin * power(t, alpha / 2) * (-point / 2).exp()
    ratio, difference, m = arb(1), arb(0), 0
    while True:
        yield scale * ratio
        difference = (m * difference - point * ratio) / (beta + m + 1)
        ratio, m = ratio + difference, m + 1
        scale *= ((m + r) * (beta + m)).sqrt() / m
