"""One quantity, from the reference in high precision and from the fast library."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from mpmath import mp

from numerics import laguerre_function, post_widder, weighted_sum
from numerics.block import block_sum, log_block_constant
from numerics.examples import OSCILLATION, RECIPROCAL
from proofs_checks import reference
from proofs_checks.claim import MAX_DPS
from proofs_checks.reference.precision import working_digits

_FLOAT_DIGITS = 17
_DEFAULTS = {"alpha": Fraction(0), "r": Fraction(1)}


@dataclass(frozen=True)
class Quantity:
    """Both functions take the `arguments` in order, and then the `optional` ones if given."""

    arguments: tuple[str, ...]
    exact: Callable[..., Any]
    fast: Callable[..., Any]
    optional: tuple[str, ...] = ()


@dataclass(frozen=True)
class SpotCheck:
    """`fast` is None if the fast library refuses the arguments, and `note` then says why."""

    quantity: str
    arguments: dict[str, str]
    dps: int
    reference: str
    fast: float | None
    digits: int
    note: str | None


QUANTITIES = {
    "laguerre-function": Quantity(
        ("k", "t", "alpha"), reference.laguerre_function, laguerre_function
    ),
    "weighted-derivative": Quantity(
        ("k", "t", "alpha", "r"),
        reference.weighted_derivative,
        lambda k, t, alpha, r: weighted_sum([0] * int(k) + [1], t, alpha, r),
    ),
    "c-bar": Quantity(
        ("alpha", "r"), reference.c_bar, lambda alpha, r: math.exp(log_block_constant(alpha, r))
    ),
    "block": Quantity(("N", "alpha", "r"), reference.block, block_sum, optional=("t",)),
    "f1-coefficient": Quantity(
        ("k", "alpha"),
        reference.f1_coefficient,
        lambda k, alpha: OSCILLATION.coefficients(k, alpha)[-1],
    ),
    "F-coefficient": Quantity(
        ("k", "alpha"),
        reference.F_coefficient,
        lambda k, alpha: RECIPROCAL.coefficients(k, alpha)[-1],
    ),
    "post-widder": Quantity(
        ("t", "r"), reference.F_post_widder, lambda x, r: post_widder(RECIPROCAL.derivative, x, r)
    ),
}


def spot_check(name: str, given: Mapping[str, Fraction], dps: int) -> SpotCheck:
    """The quantity `name` rounded to `dps` digits, beside its float64 value."""
    if name not in QUANTITIES:
        raise ValueError(f"unknown quantity {name!r}; choose from {', '.join(QUANTITIES)}")
    if not 1 <= dps <= MAX_DPS:
        raise ValueError(f"--dps must be from 1 to the limit of {MAX_DPS:,} digits, not {dps}")
    quantity = QUANTITIES[name]
    arguments = _arguments(name, given)
    working = max(dps, _FLOAT_DIGITS) + 20  # so that the last digit is rounded the right way
    with working_digits(working):
        exact = quantity.exact(*arguments.values(), dps=working)
        try:
            fast, note = float(quantity.fast(*map(float, arguments.values()))), None
        except ValueError as refusal:
            fast, note = None, f"no fast value: {refusal}"
        if exact and abs(exact) < 2.0**-1022:
            note = note or "the value is below the normal range of float64"
        decimal = mp.nstr(exact, dps, strip_zeros=False) if exact else "0"
        digits = 0 if fast is None else min(_shared_digits(exact, fast), dps)
    shown = {key: str(value) for key, value in arguments.items()}
    return SpotCheck(name, shown, dps, decimal, fast, digits, note)


def _arguments(name: str, given: Mapping[str, Fraction]) -> dict[str, Fraction]:
    quantity, known = QUANTITIES[name], {**_DEFAULTS, **given}
    accepted = quantity.arguments + quantity.optional
    for key in given:
        if key not in accepted:
            raise ValueError(f"{name} takes no --{key}, only --{', --'.join(accepted)}")
    for key in quantity.arguments:
        if key not in known:
            raise ValueError(f"{name} needs --{key}; give it a value")
    return {key: known[key] for key in accepted if key in known}


def _shared_digits(exact: Any, fast: float) -> int:
    """⌊−log₁₀ of the relative difference⌋, at most the 17 digits of a float."""
    if exact == fast:
        return _FLOAT_DIGITS
    difference = abs(exact - fast) / max(abs(exact), abs(fast))
    return max(0, min(int(-mp.log10(difference)), _FLOAT_DIGITS))
