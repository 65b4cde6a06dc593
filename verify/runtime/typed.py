"""Numbers and names as they are typed on the command line."""

import math
import re
from collections.abc import Callable
from fractions import Fraction
from typing import TypeVar

Value = TypeVar("Value")

METHODS = "fourier, vallee-poussin, hann, optimal"  # for `--help`, which does not load numpy

# The exponent is kept short because Fraction would expand 1e999999999 digit by digit.
_DECIMAL = r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,4})?"
_NUMBER = re.compile(rf"{_DECIMAL}(/{_DECIMAL})?", re.ASCII)
_INFINITE = re.compile(r"(\+|(?P<minus>[-−]))?(inf|infinity|∞)", re.IGNORECASE)
_LONGEST_NUMBER = 2000


def is_plain_number(text: str) -> bool:
    """Whether `exact_number` is the one to read, or to refuse, this text."""
    typed = text.strip().replace("−", "-")
    return len(typed) > _LONGEST_NUMBER or bool(_NUMBER.fullmatch(typed))


def exact_number(text: str, name: str) -> Fraction:
    """The exact value of `1/2`, `0.5` or `1e-5`, given for the option `name`."""
    typed = text.strip().replace("−", "-")
    if len(typed) > _LONGEST_NUMBER:
        raise ValueError(
            f"{name} has {len(typed):,} characters, past the limit of {_LONGEST_NUMBER:,}; round it"
        )
    if not _NUMBER.fullmatch(typed):
        raise ValueError(f"{name} must be a finite number such as 1/2, 0.5 or 1e-5, not {text!r}")
    numerator, _, denominator = typed.partition("/")
    if denominator and Fraction(denominator) == 0:
        raise ValueError(f"{name} must have a denominator other than 0, not {text!r}")
    value = Fraction(numerator) / Fraction(denominator or 1)
    if value and not Fraction(1, 10**323) <= abs(value) <= 10**308:
        raise ValueError(f"{name} must be 0 or between 1e-323 and 1e308 in size, not {text!r}")
    return value


def real_number(text: str, name: str) -> float:
    """The float nearest to a typed number; `inf` and `-inf` are allowed."""
    if infinite := _INFINITE.fullmatch(text.strip()):
        return -math.inf if infinite["minus"] else math.inf
    return float(exact_number(text, name))


def whole_number(text: str, name: str) -> int:
    """A typed integer; `100.0` and `1e5` count, `1.5` does not."""
    value = exact_number(text, name)
    if value.denominator != 1:
        raise ValueError(f"{name} must be an integer, not {text!r}")
    return int(value)


def finite_number(text: str, name: str) -> float:
    """The float nearest to a typed number that is not `inf`."""
    return float(exact_number(text, name))


def number_list(text: str, name: str, parse: Callable[[str, str], Value]) -> list[Value]:
    """The numbers of `1,2,3`."""
    return [parse(item, f"each item of {name}") for item in text.split(",")]


def order_list(text: str, lowest: int, highest: int) -> list[int]:
    """The distinct orders of --order, rising."""
    orders = sorted(set(number_list(text, "--order", whole_number)))
    if orders[0] < lowest or orders[-1] > highest:
        raise ValueError(f"--order must lie between {lowest} and {highest}, not {text!r}")
    return orders
