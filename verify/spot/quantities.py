"""One quantity, from the reference in high precision and from the fast library."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from mpmath import mp

from numerics import laguerre_function, laguerre_polynomial, post_widder, weighted_sum
from numerics.block import block_sum, log_block_constant
from numerics.examples import OSCILLATION, RECIPROCAL
from proofs_checks import reference
from proofs_checks.claim import MAX_DPS
from proofs_checks.reference.arguments import MAX_DPS as MOST_DIGITS
from proofs_checks.reference.arguments import Constant, nearest
from proofs_checks.reference.precision import Real, working_digits

_FLOAT_DIGITS = 17
_DEFAULTS = {"alpha": Fraction(0), "r": Fraction(1)}

Arguments = Mapping[str, Fraction | Constant]


@dataclass(frozen=True)
class Quantity:
    """Both functions take the `arguments` in order, and then the `optional` ones if given."""

    arguments: tuple[str, ...]
    exact: Callable[..., Any]
    fast: Callable[..., Any]
    optional: tuple[str, ...] = ()


@dataclass(frozen=True)
class SpotCheck:
    """`fast` is None if the library refuses the arguments. `note` says why it is, or is wrong."""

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
    "laguerre-polynomial": Quantity(
        ("k", "t", "alpha"), reference.laguerre_polynomial, laguerre_polynomial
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


def spot_check(name: str, given: Arguments, dps: int) -> SpotCheck:
    """The quantity `name` rounded to `dps` digits, beside its float64 value."""
    arguments = complete_arguments(name, given)
    if not 1 <= dps <= MAX_DPS:
        raise ValueError(f"--dps must be from 1 to the limit of {MAX_DPS:,} digits, not {dps}")
    quantity = QUANTITIES[name]
    floats = [float(nearest(value)) for value in arguments.values()]
    working = max(dps, _FLOAT_DIGITS) + 20  # so that the last digit is rounded the right way
    with working_digits(working):
        exact = quantity.exact(*arguments.values(), dps=working)
        try:
            fast, note = float(quantity.fast(*floats)), None
        except ValueError as refusal:
            fast, note = None, f"no fast value: {refusal}"
        if exact and abs(exact) < 2.0**-1022:
            note = note or "the value is below the normal range of float64"
        digits = 0 if fast is None else min(_shared_digits(exact, fast), dps)
    if not (digits or note):
        note = "float64 has no correct digit here"
    decimal = _rounded(exact, dps, lambda: quantity.exact(*arguments.values(), dps=MOST_DIGITS))
    shown = {key: str(value) for key, value in arguments.items()}
    return SpotCheck(name, shown, dps, decimal, fast, digits, note)


def complete_arguments(name: str, given: Arguments) -> Arguments:
    """The arguments of a quantity in their order, with the defaults filled in."""
    if name not in QUANTITIES:
        raise ValueError(f"unknown quantity {name!r}; choose from {', '.join(QUANTITIES)}")
    quantity, known = QUANTITIES[name], {**_DEFAULTS, **given}
    accepted = quantity.arguments + quantity.optional
    for key in given:
        if key not in accepted:
            raise ValueError(f"{name} takes no --{key}, only --{', --'.join(accepted)}")
    for key in quantity.arguments:
        if key not in known:
            raise ValueError(f"{name} needs --{key}; give it a value")
    return {key: known[key] for key in accepted if key in known}


def _rounded(value: Real, dps: int, finer: Callable[[], Real]) -> str:
    """`dps` digits of a value that has 20 more. A tie, such as 0.35195, is rounded away from 0.

    A binary number lies just beside a decimal tie, so both sides of the value are rounded. If
    they differ, the value is found with all digits; if they still do, it is the tie.
    """

    def sides(number: Real, digits: int) -> list[str]:
        with working_digits(digits + 400):  # The exponent of exp(−t/2) may have 308 digits.
            unit = mp.mpf(10) ** int(mp.floor(mp.log10(abs(number))) + 1 - dps)
            sizes = (abs(number) * (1 + sign * mp.mpf(10) ** -digits) for sign in (-1, 1))
            # `nstr` alone would cut the number off after a few more digits.
            rounded = (mp.sign(number) * mp.floor(size / unit + 0.5) * unit for size in sizes)
            return [mp.nstr(side, dps, strip_zeros=False) for side in rounded]

    if not value:
        return "0"
    inner, outer = sides(value, dps + 15)
    if inner != outer:
        inner, outer = sides(finer(), MOST_DIGITS)
    return outer


def _shared_digits(exact: Any, fast: float) -> int:
    """⌊−log₁₀ of the relative difference⌋, at most the 17 digits of a float."""
    if exact == fast:
        return _FLOAT_DIGITS
    difference = abs(exact - fast) / max(abs(exact), abs(fast))
    return max(0, min(int(-mp.log10(difference)), _FLOAT_DIGITS))
