"""The options of an experiment, read from text or from Python values and checked."""

import math
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

import numpy as np

from numerics.validation import check_exponent, check_integer, check_positive
from verify.experiment.norm import Exponent
from verify.runtime.output import check_writable
from verify.runtime.typed import exact_number, order_list, real_number, whole_number
from verify.tables.draws import MAX_DRAWS
from verify.tables.experiment import PAPER_SEED
from verify.tables.options import check_alpha, read_deltas, read_methods

MAX_MU = 40
MAX_ORDER = 20


@dataclass(frozen=True)
class Request:
    """The parameters of section 5, as exact numbers. A μ of None is still to be chosen."""

    alpha: Fraction
    mu: Fraction | None
    s: Exponent
    p: Exponent
    orders: list[int]  # rising
    deltas: list[Fraction]
    methods: list[str]
    seed: int
    draws: int | None

    def __post_init__(self) -> None:
        if self.mu is not None and check_positive(self.mu, "--mu") > MAX_MU:
            raise ValueError(f"--mu must be at most {MAX_MU}, not {float(self.mu):g}")
        check_exponent(self.s, "--s")
        check_exponent(self.p, "--p")
        if self.draws is not None:
            check_integer(self.draws, "the number of draws", 1, MAX_DRAWS)


def read_request(
    *,
    alpha: object,
    mu: object,
    order: object,
    delta: object,
    method: object,
    s: object,
    p: object,
    seed: object,
    draws: object,
) -> Request:
    """Each value is read as it prints, so the float 3.2 is 16/5, just as `--mu 3.2` is."""
    return Request(
        check_alpha(exact_number(str(alpha), "--alpha")),
        None if mu is None else exact_number(str(mu), "--mu"),
        _exponent(str(s), "--s"),
        _exponent(str(p), "--p"),
        order_list(_with_commas(order), 1, MAX_ORDER),
        read_deltas(_with_commas(delta)),
        read_methods(_with_commas(method)),
        PAPER_SEED if seed is None else whole_number(str(seed), "--seed"),
        None if draws is None else whole_number(str(draws), "--draws"),
    )


def check_plot(path: Path) -> None:
    """Refuse a file that the figure cannot be written to."""
    check_writable(path)
    if path.suffix.lower() not in (".png", ".pdf", ".svg"):
        raise ValueError(f"--plot must end in .png, .pdf or .svg, not {path.name!r}")


def _with_commas(items: object) -> str:
    """One value or several, as they are typed on the command line."""
    if np.iterable(items) and not isinstance(items, str):
        return ",".join(map(str, items))
    return str(items)


def _exponent(text: str, name: str) -> Exponent:
    return math.inf if real_number(text, name) == math.inf else exact_number(text, name)
