"""Single Laguerre functions and polynomials, for one degree or an array of degrees."""

import numpy as np
from numpy.typing import ArrayLike

from numerics.basis import many_functions
from numerics.engine.classical import many_polynomials, polynomial
from numerics.engine.sums import one_function
from numerics.validation import (
    Array,
    check_basis_alpha,
    check_degrees,
    check_integer,
    check_pairs,
    check_points,
    float_array,
)


def laguerre_function(k: ArrayLike, t: ArrayLike, alpha: float = 0.0) -> Array:
    """The Laguerre function φ_k(t) = ℓ_k(t)√w(t), where w(t) = t^α e^(−t).

    ℓ_k is the orthonormal polynomial of the paper's formula (1.1). The error is about 1e-14 of the
    function's peak up to degree 1,000, and 2e-12 at degree 100,000.

    Parameters
    ----------
    k : int or array_like of int
        Degrees from 0 to 100,000.
    t : array_like
        Finite points t ≥ 0, or t > 0 if α < 0. They broadcast with `k`.
    alpha : float
        The exponent α of the weight, with −1 < α ≤ 1,000.

    Returns
    -------
    ndarray
        The values, in the shape to which `k` and `t` broadcast.

    Raises
    ------
    ValueError
        If an argument is out of range, or the shapes do not broadcast.

    Examples
    --------
    >>> print(f"{laguerre_function(1000, 3000.0):.12f}")
    0.005085766647
    >>> laguerre_function([0, 1, 2], 4.0).round(4)
    array([ 0.1353, -0.406 ,  0.1353])
    """
    alpha = check_basis_alpha(alpha)
    if _is_one_degree(k):
        return one_function(check_integer(k, "the degree k"), t, alpha)
    return many_functions(check_degrees(k), check_points(t), alpha)


def laguerre_polynomial(k: ArrayLike, t: ArrayLike, alpha: float = 0.0) -> Array:
    """The classical Laguerre polynomial L_k^(α)(t) = Σ_j binom(k + α, k − j) (−t)^j / j!.

    This is the normalisation of scipy's `eval_genlaguerre`, and of the sum in section 1 of the
    paper. Each value takes time O(k). The error is relative to the size of the oscillation around
    t: about 2e-14 up to degree 1,000, and 1e-12 at degree 100,000.

    Parameters
    ----------
    k : int or array_like of int
        Degrees from 0 to 100,000.
    t : array_like
        Finite real points, which may be negative. They broadcast with `k`.
    alpha : float
        The parameter α, with −1 < α ≤ 1,000.

    Returns
    -------
    ndarray
        The values, in the shape to which `k` and `t` broadcast.

    Raises
    ------
    ValueError
        If an argument is out of range, the shapes do not broadcast, or a value exceeds the range
        of float64. `laguerre_function` never leaves that range.

    Examples
    --------
    >>> laguerre_polynomial(2, [0.0, 1.0, 2.0])  # 1 − 2t + t²/2
    array([ 1. , -0.5, -1. ])
    >>> laguerre_polynomial([0, 1, 2], 1.0, alpha=3)
    array([1. , 3. , 5.5])
    """
    if type(k) is int and type(alpha) in (float, int):  # `polynomial` checks these itself
        return polynomial(k, alpha)(t)
    alpha = check_basis_alpha(alpha)
    if _is_one_degree(k):
        return polynomial(check_integer(k, "the degree k"), alpha)(t)
    degrees, points = check_degrees(k), float_array(t, "t")
    check_pairs(degrees, points)
    return many_polynomials(degrees, points, alpha)


def _is_one_degree(k: object) -> bool:
    return type(k) is int or np.isscalar(k) or getattr(k, "shape", None) == ()
