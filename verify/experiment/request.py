"""What `lagdiff experiment` is asked for, checked before any work."""

import functools
from dataclasses import dataclass
from fractions import Fraction

from numerics.bounds.methods import METHODS
from numerics.validation import check_delta, check_exponent, check_integer, check_positive
from verify.experiment.formula import Expression, parse
from verify.experiment.norm import Exponent
from verify.tables.draws import MAX_DRAWS

MAX_ALPHA = 100
MAX_MU = 40
MAX_ORDER = 20
MAX_DELTAS = 12
LEAST_DELTA = 1e-15  # the largest coefficient is about 1, and is held in float64


@dataclass(frozen=True)
class Request:
    """The formula and the parameters of section 5. Without a μ, the paper's choice is made."""

    formula: str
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
        if not 0 <= self.alpha <= MAX_ALPHA:
            raise ValueError(
                f"--alpha must lie between 0 and {MAX_ALPHA}, not {float(self.alpha):g}"
            )
        if self.mu is not None and check_positive(self.mu, "--mu") > MAX_MU:
            raise ValueError(f"--mu must be at most {MAX_MU}, not {float(self.mu):g}")
        check_exponent(self.s, "--s")
        check_exponent(self.p, "--p")
        if len(self.deltas) > MAX_DELTAS:
            raise ValueError(f"--delta takes at most {MAX_DELTAS} levels, not {len(self.deltas)}")
        for delta in map(check_delta, self.deltas):
            if delta < LEAST_DELTA:
                raise ValueError(
                    f"noise of size {delta:g} is lost in rounding; raise --delta to {LEAST_DELTA:g}"
                )
        for method in self.methods:
            if method not in METHODS:
                raise ValueError(f"unknown method {method!r}; choose from {', '.join(METHODS)}")
        if self.draws is not None:
            check_integer(self.draws, "the number of draws", 1, MAX_DRAWS)

    @functools.cached_property
    def expression(self) -> Expression:
        return parse(self.formula)
