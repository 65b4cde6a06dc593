"""The library's limits, and the checks that enforce them."""

import math
import numbers
import sys
import warnings

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]

MAX_DEGREE = 100_000
# Twice the 500 that is promised, so that derivatives, which raise α, stay inside.
MAX_ALPHA = 1_000
_MAX_PAIRS = 50_000_000  # 2 GB, as each value comes with its indices


class AccuracyWarning(UserWarning):
    """A result was returned, but it may be inaccurate. The message gives the reason and a remedy.

    Examples
    --------
    To treat every such warning as an error:

    >>> import warnings
    >>> with warnings.catch_warnings():
    ...     warnings.simplefilter("error", AccuracyWarning)
    """


def warn(message: str) -> None:
    """Issue an AccuracyWarning that points at the line which called the library."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("numerics."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, AccuracyWarning, stacklevel=level)


def check_real(value: object, name: str) -> float:
    """`value` as a float, which may be infinite but not NaN."""
    if (isinstance(value, float) and value == value) or (type(value) is int and abs(value) < 1e308):
        return float(value)
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise ValueError(f"{name} must be a real number, not {value!r}")
    try:
        number = float(value)
    except OverflowError:
        raise ValueError(f"{name} must be at most 1e308 in size") from None
    if math.isnan(number):
        raise ValueError(f"{name} must be a real number, not NaN")
    return number


def check_positive(value: object, name: str) -> float:
    """`value` as a finite float above 0."""
    number = check_real(value, name)
    if not 0 < number < math.inf:
        raise ValueError(f"{name} must be positive and finite, not {number:g}")
    return number


def check_integer(value: object, name: str, low: int = 0, high: int = MAX_DEGREE) -> int:
    """`value` as an int in [low, high]; 100.0 counts as 100."""
    if (type(value) is int or isinstance(value, np.integer)) and low <= value <= high:
        return int(value)
    number = check_real(value, name)
    if not number.is_integer():
        raise ValueError(f"{name} must be an integer, not {number!r}")
    if number < low:
        raise ValueError(f"{name} must be at least {low}, not {number:.15g}")
    if number > high:
        raise ValueError(f"{name} must be at most the limit of {high:,}, not {number:,.15g}")
    return int(number)


def check_alpha(alpha: object) -> float:
    """The exponent α of the weight t^α e^(−t), where a supremum is taken: the paper's α ≥ 0."""
    number = check_real(alpha, "alpha")
    if number < 0:
        raise ValueError(f"alpha must be at least 0, or the weight is unbounded; got {number:g}")
    return check_basis_alpha(number)


def check_basis_alpha(alpha: object) -> float:
    """Any α for which the ℓ_k exist."""
    if type(alpha) is float and -1 < alpha <= MAX_ALPHA:
        return alpha
    number = check_real(alpha, "alpha")
    if number <= -1:
        raise ValueError(f"alpha must exceed -1, or the weight has no integral; got {number:g}")
    if number > MAX_ALPHA:
        raise ValueError(f"alpha must be at most the limit of {MAX_ALPHA:,}, not {number:g}")
    return number


def check_exponent(value: object, name: str) -> float:
    """The exponent of an ℓ_p or Wiener norm."""
    number = check_real(value, name)
    if number < 1:
        raise ValueError(f"{name} must lie between 1 and inf to define a norm, not {number:g}")
    return number


def check_delta(delta: object) -> float:
    """The noise level of (1.2)."""
    number = check_real(delta, "delta")
    if not 0 < number < 1:
        raise ValueError(f"the noise level must satisfy 0 < delta < 1, not delta = {number:g}")
    return number


def float_array(values: ArrayLike, name: str, *, linear: bool = False) -> Array:
    """`values` as a float64 array. `linear` says that the caller's result is linear in them."""
    if type(values) is np.ndarray and values.dtype == np.float64:
        return values
    if isinstance(values, np.ndarray) and np.ma.is_masked(values):
        raise ValueError(f"{name} must have no masked entries; fill or drop them")
    try:
        given = np.asarray(values)
    except (TypeError, ValueError):
        raise ValueError(f"{name} must be real numbers, in rows of equal length") from None
    try:
        if given.dtype.kind in "biufO":
            return given.astype(np.float64, copy=False)
    except OverflowError:
        raise ValueError(f"{name} must be real numbers within the range of float64") from None
    except (TypeError, ValueError):
        pass
    stranger = next((x for x in given.flat if not isinstance(x, numbers.Real)), given)
    if np.iscomplexobj(stranger):
        remedy = "; take the real and the imaginary part in turn" if linear else ""
        raise ValueError(f"{name} must be real numbers: complex values are not supported{remedy}")
    if name == "coefficients" and hasattr(stranger, "coefficients"):
        raise ValueError(
            "coefficients must be real numbers, not a series; use its own methods, or its "
            ".coefficients together with its .alpha and .scale"
        )
    kind = (
        "text"
        if isinstance(stranger, str | bytes)
        else f"a {getattr(stranger, 'dtype', type(stranger).__name__)}"
    )
    raise ValueError(f"{name} must be real numbers, not {kind}")


def real_array(values: ArrayLike, name: str) -> Array:
    """`values` as a float64 array whose entries are all finite."""
    array = float_array(values, name)
    if not np.isfinite(array).all():
        raise ValueError(f"{name} must be finite, but there is a NaN or an infinity")
    return array


def check_sequence(values: ArrayLike, name: str) -> Array:
    """`values` as a finite, non-empty, one-dimensional array."""
    array = real_array(values, name)
    if array.ndim != 1 or array.size == 0:
        raise ValueError(f"{name} must be a non-empty sequence, not of shape {array.shape}")
    return array


def check_pairs(k: NDArray[np.intp], t: Array) -> tuple[int, ...]:
    """The shape to which degrees and points broadcast."""
    try:
        pairs = np.broadcast(k, t)
    except ValueError:
        raise ValueError(
            f"k of shape {k.shape} and t of shape {t.shape} do not broadcast; "
            "for every k at every t, give k[:, None]"
        ) from None
    if pairs.size > _MAX_PAIRS:
        raise ValueError(f"k and t are limited to {_MAX_PAIRS:,} pairs; ask for fewer")
    return pairs.shape


def check_degrees(k: ArrayLike) -> NDArray[np.intp]:
    """Degrees in any shape."""
    if (  # the usual array of indices needs only a look at its extremes
        type(k) is np.ndarray
        and k.dtype == np.intp
        and k.size
        and 0 <= k.item(k.argmin()) <= k.item(k.argmax()) <= MAX_DEGREE
    ):
        return k
    degrees = real_array(k, "the degrees k")
    if np.asarray(k).dtype == bool:
        raise ValueError("the degrees k must be integers, not True or False")
    for wrong in degrees[(degrees != degrees.round()) | (degrees < 0) | (degrees > MAX_DEGREE)]:
        check_integer(wrong, "the degree k")
    return degrees.astype(np.intp)


def check_points(t: ArrayLike) -> Array:
    """Points of the half-line, in any shape."""
    return check_range(t)[0]


def check_range(t: ArrayLike) -> tuple[Array, float, float]:
    """Points of the half-line, with the least and the greatest; 1 and 1 if there are none."""
    points = float_array(t, "t")
    if points.size == 0:
        return points, 1.0, 1.0
    least, greatest = points.item(points.argmin()), points.item(points.argmax())  # or a NaN
    if not (least >= 0 and greatest < math.inf):
        real_array(points, "t")
        raise ValueError(f"t must be at least 0, not {least:g}: only the half-line is supported")
    return points, least, greatest


def check_representable(values: Array, name: str, remedy: str = "scale the input down") -> Array:
    """`values`, unless computing them overflowed."""
    if not np.isfinite(values).all():
        raise ValueError(f"{name} exceeds the range of float64 (1.8e308); {remedy}")
    return values
