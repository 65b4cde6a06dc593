"""The choice of μ: large enough for the order of the derivative, and small enough for f."""

import math
from fractions import Fraction

from verify.experiment.norm import Exponent, inverse, is_in_class, smoothness_limit
from verify.experiment.survey import Survey

_PAPER_MU = 4  # what section 5.2 assigns to a function that is in every class


def default_mu(order: int, s: Exponent) -> Fraction:
    """The μ for a smooth f: the paper's, or the least integer that the order allows."""
    return Fraction(max(_PAPER_MU, math.floor(least_mu(order, s)) + 1))


def choose_mu(f: Survey, given: Fraction | None, order: int, s: Exponent) -> Fraction:
    """The given μ or the default, lowered to suit f. If f is outside the class, say what to do."""
    mu, limit = given or default_mu(order, s), smoothness_limit(f, s)
    if limit is None:
        return mu
    if given is None:
        mu = min(mu, _just_below(limit, order, s))
    if not is_in_class(f, mu, s) or not _allows_order(limit, order, s):
        raise ValueError(_why_outside_class(f, order, s))
    return mu


def least_mu(order: int, s: Exponent) -> Fraction:
    """Theorem 2.5 needs μ above this."""
    return order + 1 - inverse(s)


def _allows_order(limit: Fraction, order: int, s: Exponent) -> bool:
    return limit > least_mu(order, s)


def _just_below(limit: Fraction, order: int, s: Exponent) -> Fraction:
    """The paper's choice, the last tenth below the limit; a finer step if the order needs one."""
    steps = (Fraction(math.ceil(limit * 10**n) - 1, 10**n) for n in range(1, 7))
    least = least_mu(order, s)
    return next((mu for mu in steps if mu > least), (least + limit) / 2)


def _why_outside_class(f: Survey, highest: int, s: Exponent) -> str:
    assert f.roughest is not None
    gamma, _, t = f.roughest
    limit = gamma - inverse(s)
    reason = f"f is not smooth at t = {t:.6g}, so its norm is finite only for mu < {float(limit):g}"
    if _allows_order(limit, highest, s):
        return f"{reason}; take --mu {float(_just_below(limit, highest, s)):.15g}"
    reason += f", while order {highest} needs mu > {float(least_mu(highest, s)):g}"
    if _allows_order(limit, 1, s):
        order = math.ceil(gamma) - 2
        return f"{reason}; take --order {order} --mu {float(_just_below(limit, order, s)):.15g}"
    if t == 0:
        alpha = f.alpha + 2 * (highest + 1 - gamma)
        return f"{reason}; take a smoother f, or --alpha above {float(alpha):g}"
    return f"{reason}; no mu would do, so take a smoother f"
