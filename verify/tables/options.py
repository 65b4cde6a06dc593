"""The lists of α, δ and methods that `tables` and `experiment` take."""

from fractions import Fraction

from numerics.bounds.methods import METHODS
from numerics.validation import check_delta
from verify.runtime.typed import exact_number, number_list

MAX_ALPHA = 100
MAX_ITEMS = 12
LEAST_DELTA = 1e-15  # the largest coefficient is about 1, and is held in float64


def check_alpha(alpha: Fraction) -> Fraction:
    if not 0 <= alpha <= MAX_ALPHA:
        raise ValueError(f"--alpha must lie between 0 and {MAX_ALPHA}, not {float(alpha):g}")
    return alpha


def read_alphas(text: str) -> list[Fraction]:
    return list(map(check_alpha, _distinct(text, "--alpha", "values")))


def read_deltas(text: str) -> list[Fraction]:
    deltas = _distinct(text, "--delta", "levels")
    for delta in map(check_delta, deltas):
        if delta < LEAST_DELTA:
            raise ValueError(
                f"noise of size {delta:g} is lost in rounding; raise --delta to {LEAST_DELTA:g}"
            )
    return deltas


def read_methods(text: str) -> list[str]:
    methods = list(dict.fromkeys(name.strip() for name in text.split(",")))
    for method in methods:
        if method not in METHODS:
            raise ValueError(f"unknown method {method!r}; choose from {', '.join(METHODS)}")
    return methods


def _distinct(text: str, name: str, noun: str) -> list[Fraction]:
    numbers = list(dict.fromkeys(number_list(text, name, exact_number)))
    if len(numbers) > MAX_ITEMS:
        raise ValueError(f"{name} takes at most {MAX_ITEMS} {noun}, not {len(numbers)}")
    return numbers
