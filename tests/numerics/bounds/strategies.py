"""Problems from all over the admissible range, with its corners drawn often."""

import math

from hypothesis import strategies as st

from numerics import Problem

exponents = st.sampled_from([1, 2, math.inf, 1 + 1e-9, 1.01, 1e9]) | st.floats(1, 10)
alphas = st.sampled_from([0, 1e-6, 0.5, 1, 40]) | st.floats(0, 12)
methods = st.sampled_from(["fourier", "vallee-poussin", "hann", "optimal"])


def at_level(alpha, r, rate, s, p, level):
    """The problem whose μ is `rate` above its limit, and whose δ makes the rule give `level`."""
    mu = r + 1 - 1 / s + rate
    return Problem(alpha, r, mu, s, p, level ** -(mu + 1 / s - 1 / p))


problems = st.builds(
    at_level,
    alpha=alphas,
    r=st.integers(1, 4),
    rate=st.just(0.05) | st.floats(0.05, 6),
    s=exponents,
    p=exponents,
    level=st.floats(1.0001, 4) | st.floats(4, 150),
)
