"""Changes of α and integrals at high precision, by way of the monomials in the definition."""

import itertools
import math

import numpy as np
from mpmath import mp


def _precision(count):
    """Each of the two changes of basis cancels less than a digit for each coefficient."""
    return mp.workdps(40 + 2 * count)


def converted(coefficients, alpha, target):
    """The coefficients of the same polynomial for α = `target`."""
    with _precision(len(coefficients)):
        return _projected(_monomials(coefficients, mp.mpf(alpha)), mp.mpf(target))


def integrated(coefficients, alpha, r):
    """The coefficients of the r-fold integral from 0."""
    with _precision(len(coefficients) + r):
        powers = _monomials(coefficients, mp.mpf(alpha))
        raised = [0] * r + [a / mp.rf(j + 1, r) for j, a in enumerate(powers)]
        return _projected(raised, mp.mpf(alpha))


def _moments(count, alpha):
    """∫ t^n w dt = Γ(n + α + 1), for n = 0 … count − 1."""
    with mp.workdps(30):  # a factor common to all, so its error is not magnified
        first = mp.gamma(alpha + 1)
    return list(itertools.accumulate(range(1, count), lambda m, n: m * (n + alpha), initial=first))


def _explicit_sum(k, alpha, moments):
    """The coefficients of t⁰ … t^k in ℓ_k, which is (1.1) with the explicit sum for L_k^α."""
    terms = [mp.sqrt(moments[k] / math.factorial(k)) / moments[0]]
    for j in range(k):
        terms.append(terms[-1] * (j - k) / ((j + 1) * (j + alpha + 1)))
    return terms


def _monomials(coefficients, alpha):
    moments = _moments(len(coefficients), alpha)
    sums = [_explicit_sum(k, alpha, moments) for k in range(len(coefficients))]
    return [
        mp.fdot((float(c), row[j]) for c, row in zip(coefficients[j:], sums[j:], strict=True))
        for j in range(len(sums))
    ]


def _projected(powers, alpha):
    """⟨f, ℓ_k⟩, from the moments of w."""
    moments = _moments(2 * len(powers), alpha)
    products = [mp.fdot(zip(powers, moments[j:], strict=False)) for j in range(len(powers))]
    sums = (
        zip(_explicit_sum(k, alpha, moments), products, strict=False) for k in range(len(powers))
    )
    return np.array([float(mp.fdot(pairs)) for pairs in sums])
