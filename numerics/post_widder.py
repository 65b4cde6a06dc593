"""The Post–Widder formula, which inverts a Laplace transform from its derivatives."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from numerics.engine.sampling import call_on_array
from numerics.validation import Array, check_integer, check_representable, real_array


def post_widder(derivative: Callable[[Array, int], Array], x: ArrayLike, order: int) -> Array:
    """The Post–Widder approximation P_r F(x) = (−1)^r/r! · (r/x)^(r+1) F⁽ʳ⁾(r/x), formula (5.1).

    If F is the Laplace transform of f, this tends to f(x), with an error of order 1/r.

    Parameters
    ----------
    derivative : callable
        `derivative(t, r)` returns F⁽ʳ⁾(t), for an array t or for one number at a time.
    x : array_like
        Points x > 0.
    order : int
        The order r, at least 1.

    Returns
    -------
    ndarray
        P_r F(x), in the shape of `x`.

    Raises
    ------
    ValueError
        If `x` or `order` is out of range, or the derivative or the result is not finite.

    Examples
    --------
    >>> print(post_widder(lambda t, r: -1 / (t + 3) ** 2, 1.0, order=1).round(12))
    0.0625
    """
    r, points = check_integer(order, "the order", 1), real_array(x, "x")
    if points.size and points.min() <= 0:
        raise ValueError(f"x must be positive, as F is read at r/x; got {points.min():g}")
    with np.errstate(over="ignore"):
        t = check_representable(r / points, "r/x")
    derivatives = call_on_array(lambda t: derivative(t, r), t)
    values = (-1) ** r * real_array(derivatives, "the derivative of F")
    # In logarithms, since t^(r+1) and r! overflow long before the result does.
    with np.errstate(divide="ignore", over="ignore"):
        size = np.exp(np.log(np.abs(values)) + (r + 1) * np.log(t) - math.lgamma(r + 1))
    return check_representable(np.sign(values) * size, "the Post–Widder approximation")
