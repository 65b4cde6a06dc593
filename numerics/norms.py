"""ℓ_p and Wiener norms, and noise of a given ℓ_p size."""

import math

import numpy as np
from numpy.typing import ArrayLike

from numerics.validation import (
    Array,
    check_delta,
    check_exponent,
    check_integer,
    check_positive,
    check_representable,
    check_sequence,
)


def dual_exponent(p: float) -> float:
    """The p′ with 1/p + 1/p′ = 1."""
    p = check_exponent(p, "p")
    if p == 1:
        return math.inf
    return 1.0 if p == math.inf else p / (p - 1)


def lp_norm(x: ArrayLike, p: float = 2.0) -> float:
    """The ℓ_p norm of a sequence, computed so that no power overflows.

    Parameters
    ----------
    x : array_like
        A non-empty sequence of finite real numbers.
    p : float
        The exponent, from 1 to inf.

    Returns
    -------
    float
        (Σ |x_k|^p)^(1/p), or max |x_k| for p = inf.

    Raises
    ------
    ValueError
        If `x` or `p` is not as above, or the norm exceeds the range of float64.

    Examples
    --------
    >>> round(lp_norm([3e200, 4e200]) / 1e200, 12)
    5.0
    """
    size, p = np.abs(check_sequence(x, "the sequence")), check_exponent(p, "p")
    if not size.any():
        return 0.0
    return float(check_representable(_row_norms(size, p), "the norm"))


def wiener_norm(coefficients: ArrayLike, mu: float, s: float = 2.0) -> float:
    """The norm ‖f‖_{s,μ} of the weighted Wiener classes in section 1 of the paper.

    Parameters
    ----------
    coefficients : array_like
        The Laguerre coefficients c_0, c_1, … of f.
    mu : float
        The smoothness μ > 0.
    s : float
        The exponent, from 1 to inf.

    Returns
    -------
    float
        The ℓ_s norm of max(1, k)^μ c_k.

    Raises
    ------
    ValueError
        If an argument is out of range or not finite, or the norm exceeds the range of float64.

    Examples
    --------
    >>> round(wiener_norm([1, 1, 1], mu=2, s=1), 12)
    6.0
    """
    terms = check_sequence(coefficients, "coefficients")
    mu, s = check_positive(mu, "mu"), check_exponent(s, "s")
    k = np.flatnonzero(terms)
    if k.size == 0:
        return 0.0
    with np.errstate(over="ignore", under="ignore"):
        # k^μ alone can overflow where c_k k^μ does not; its fourth root cannot.
        root = np.maximum(k, 1.0) ** (mu / 4)
        weighted = terms[k] * root * root * root * root
    return lp_norm(check_representable(weighted, "the Wiener norm"), s)


def sphere_noise(rng: np.random.Generator, size: int, delta: float, p: float = 2.0) -> Array:
    """Standard normal draws, scaled so that the noise condition (1.2) holds with equality.

    Parameters
    ----------
    rng : numpy.random.Generator
        The source of the draws.
    size : int
        Their number, from 1 to 10 million.
    delta : float
        The noise level, with 0 < δ < 1.
    p : float
        The exponent of the norm, from 1 to inf.

    Returns
    -------
    ndarray
        A vector ξ with ‖ξ‖_p = δ.

    Raises
    ------
    ValueError
        If an argument is out of range.

    Examples
    --------
    >>> round(lp_norm(sphere_noise(np.random.default_rng(0), 5, 0.25, p=1), p=1), 12)
    0.25
    """
    size = check_integer(size, "the size of the noise", 1, 10_000_000)
    delta, p = check_delta(delta), check_exponent(p, "p")
    return scale_to_sphere(rng.standard_normal(size), delta, p)


def scale_to_sphere(draws: Array, delta: float, p: float) -> Array:
    """`draws`, or each of its rows, scaled so that its ℓ_p norm is δ."""
    return delta * draws / _row_norms(np.abs(draws), p)[..., None]


def _row_norms(size: Array, p: float) -> Array:
    """ℓ_p norms along the last axis. Dividing by the largest entry keeps the powers in range."""
    largest = size.max(axis=-1)
    with np.errstate(over="ignore", under="ignore"):
        return np.asarray(largest * np.sum((size / largest[..., None]) ** p, axis=-1) ** (1 / p))
