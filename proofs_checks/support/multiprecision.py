"""The definitions of §1 in mpmath alone, at the precision in force.

No value here passes through Arb, so these are a witness apart from `proofs_checks.reference`.
"""

from collections.abc import Callable, Sequence

from mpmath import mp

from proofs_checks.compare import real
from proofs_checks.reference.precision import Real, working_digits
from proofs_checks.support.quadrature import STRIP, moments, rule


def normaliser(k: int, alpha: Real) -> Real:
    """ℓ_k/L_k, (1.1)."""
    return mp.sqrt(mp.factorial(k) / mp.gamma(k + real(alpha) + 1))


def root_weight(t: Real, alpha: Real) -> Real:
    """√w(t)."""
    return mp.sqrt(real(t) ** real(alpha) * mp.exp(-real(t)))


def powers_of(k: int, alpha: Real) -> list[Real]:
    """The coefficients of 1, t, …, t^k in ℓ_k, from the explicit sum of §1."""
    a = real(alpha)
    coefficients = [normaliser(k, alpha) * mp.binomial(k + a, k)]
    for j in range(k):
        coefficients.append(coefficients[-1] * (j - k) / ((j + a + 1) * (j + 1)))
    return coefficients


def coefficients(
    f: Callable[[Real], Real], degrees: Sequence[int], alphas: Sequence[Real], strip: float = STRIP
) -> list[list[Real]]:
    """⟨f, ℓ_k⟩ by quadrature of the definition: a row for each α, and a column for each degree."""
    highest, rows = max(degrees), []
    with working_digits(mp.dps + highest):  # The sum over the powers of t cancels.
        nodes = rule(strip, growth=highest + float(max(alphas)))
        values = [f(node.t) * node.weight for node in nodes]
        for alpha in map(real, alphas):
            weighted = (
                value * node.power(alpha) for value, node in zip(values, nodes, strict=True)
            )
            integrals = moments(weighted, (node.t for node in nodes), highest + 1)
            rows.append([mp.fdot(powers_of(k, alpha), integrals) for k in degrees])
    return rows
