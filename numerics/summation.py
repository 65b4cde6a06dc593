"""The summation methods (1.3): which share ν_k of each coefficient is kept."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from numerics.validation import Array, check_integer, check_positive, check_real, check_sequence

# ν_k as a function of the line that falls from 1 at k = ⌊ρN⌋ to 0 at k = N.
TAPERS: dict[str, Callable[[Array], Array]] = {
    "vallee-poussin": lambda line: line,  # (1.5)
    "hann": lambda line: np.sin(np.pi / 2 * line) ** 2,  # (1.6)
}
METHODS = ("fourier", *TAPERS)


def summation_weights(method: str | ArrayLike, N: int, rho: float = 0.5) -> Array:
    """The weights ν_0 … ν_N by which a summation method (1.3) multiplies the coefficients.

    Parameters
    ----------
    method : str or array_like
        "fourier" keeps every coefficient. "vallee-poussin" (1.5) and "hann" (1.6) keep those up to
        ⌊ρN⌋, and damp the rest to 0 along a line and along a cosine. An array of your own weights
        is checked and copied.
    N : int
        The last index, from 1 to 100,000.
    rho : float
        The undamped share, with 0 < ρ < 1.

    Returns
    -------
    ndarray
        The N + 1 weights.

    Raises
    ------
    ValueError
        If the name is unknown, the array has not N + 1 entries, or `N` or `rho` is out of range.

    Examples
    --------
    >>> summation_weights("vallee-poussin", 4)
    array([1. , 1. , 1. , 0.5, 0. ])
    """
    N, rho = check_integer(N, "N", 1), check_real(rho, "rho")
    if not 0 < rho < 1:
        raise ValueError(f"rho must satisfy 0 < rho < 1, not rho = {rho:g}")
    if not isinstance(method, str):
        nu = check_sequence(method, "the weights nu")
        if nu.size != N + 1:
            raise ValueError(f"N = {N} needs {N + 1} weights nu_0 … nu_N, not {nu.size}")
        return nu.copy()
    if method not in METHODS:
        raise ValueError(f"unknown method {method!r}; choose from {', '.join(METHODS)}")
    if method == "fourier":
        return np.ones(N + 1)
    # ⌊ρN⌋ for the ρ that was meant: 0.29 × 100 is 28.999… in floating point, but 29/100 is 0.29.
    kept = int(np.count_nonzero(np.arange(1, N + 1) / N <= rho))
    return TAPERS[method](np.minimum((N - np.arange(N + 1)) / (N - kept), 1.0))


def qualification_constant(nu: ArrayLike, theta: float) -> float:
    """The least C(ν) in condition (1.4) at one N: |1 − ν_k| ≤ C(ν)(k/N)^θ for k = 0 … N.

    Parameters
    ----------
    nu : array_like
        The weights ν_0 … ν_N.
    theta : float
        The qualification θ > 0.

    Returns
    -------
    float
        The constant. It is infinite if ν_0 ≠ 1, since then no constant will do.

    Raises
    ------
    ValueError
        If an argument is out of range or not finite, or the constant exceeds the range of float64.

    Examples
    --------
    >>> round(qualification_constant([1, 1, 1, 0.5, 0], theta=4), 4)
    1.5802
    """
    defect, theta = np.abs(1 - check_sequence(nu, "the weights nu")), check_positive(theta, "theta")
    k = np.flatnonzero(defect)
    if k.size == 0:
        return 0.0
    if k[0] == 0:
        return math.inf
    try:
        return math.exp(np.max(np.log(defect[k]) + theta * np.log((defect.size - 1) / k)))
    except OverflowError:
        raise ValueError(f"C(nu) exceeds float64 at theta = {theta:g}; lower theta") from None
