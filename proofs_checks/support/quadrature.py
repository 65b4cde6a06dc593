"""Direct quadrature of Fourier–Laguerre coefficients, to hold the closed forms against."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction

from flint import arb, ctx

from proofs_checks.compare import ball
from proofs_checks.support.samples import orthonormal_polynomial


def coefficients_by_quadrature(
    f: Callable[[arb], arb], degrees: Sequence[int], alpha: Fraction, strip: float
) -> list[arb]:
    """∫ f ℓ_k w dt for each degree, by the trapezoidal rule in x, where t = exp(x − e^(−x)).

    The integrand falls double-exponentially at both ends. If it is analytic and falls in the
    strip |Im x| < `strip`, a step h leaves an error of order exp(−2π·strip/h).
    """
    logarithm = ctx.prec * math.log(2)  # of 1/error
    step = arb(2 * math.pi * strip / logarithm)
    # Beyond this |x| both t^(α+1) near 0 and t^k·e^(−t) near ∞ are below the error.
    reach = math.log(2 * logarithm + 10 * max(degrees))
    count = math.ceil(reach / float(step))
    polynomials = [orthonormal_polynomial(k, alpha) for k in degrees]
    totals = [arb(0)] * len(degrees)
    for node in range(-count, count + 1):
        decay = (-node * step).exp()
        log_t = node * step - decay
        t = log_t.exp()
        weight = f(t) * (ball(alpha + 1) * log_t - t).exp() * (1 + decay) * step
        totals = [total + weight * ell(t) for total, ell in zip(totals, polynomials, strict=True)]
    return totals
