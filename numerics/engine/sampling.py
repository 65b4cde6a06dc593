"""Calling a user's function on an array, whether it was written for arrays or for one number."""

import contextlib
import math
from collections.abc import Callable
from typing import Any

import numpy as np

from numerics.validation import Array, float_array


def values_at(f: Callable[[Any], Any], t: Array, name: str) -> Array:
    """One value of f for each point t, which may be NaN or infinite. Messages call f `name`."""
    values = float_array(call_on_array(f, t), f"the values of {name}", linear=True)
    if values.shape not in ((), t.shape):
        raise ValueError(f"{name} must return one value for each t, not an array of {values.shape}")
    return np.broadcast_to(values, t.shape)


def call_on_array(f: Callable[[Any], Any], t: Array) -> Any:
    """f(t), taken point by point if f cannot take an array."""
    with contextlib.suppress(TypeError, ValueError):  # from `math.exp(t)` and from `if t < 1`
        return f(t)
    return np.vectorize(lambda x: _call_on_number(f, np.float64(x)), otypes=[object])(t).tolist()


def _call_on_number(f: Callable[[float], Any], t: float) -> Any:
    try:
        return f(t)
    except ArithmeticError:  # `math` raises where numpy gives an infinity
        return math.nan
    except Exception as failure:
        failure.add_note(f"The function failed on an array of points, and then at t = {t:g}.")
        raise
