"""The parameters of the paper's recovery problem, and the rules that depend on them alone."""

import math
from dataclasses import dataclass

from numerics.validation import (
    MAX_DEGREE,
    check_alpha,
    check_delta,
    check_exponent,
    check_integer,
    check_positive,
)

# δ, μ, s and p each arrive rounded, and the power magnifies that by ln N ≤ 12. A power this
# close to an integer is that integer: δ = 1e-8 and μ = 4 give N = 100, not 102.
_ROUNDING = 1e-14


@dataclass(frozen=True)
class Problem:
    """The parameters of the paper's problem, checked, with the exponents of Theorem 2.5.

    The problem is to recover f⁽ʳ⁾√w, where ‖f‖_{s,μ} ≤ 1, from Laguerre coefficients whose error
    is at most δ in ℓ_p.

    Parameters
    ----------
    alpha : float
        The exponent of the weight w(t) = t^α e^(−t), with 0 ≤ α ≤ 1,000.
    r : int
        The order of the derivative, at least 1.
    mu : float
        The smoothness μ of the class, which must exceed r + 1 − 1/s.
    s, p : float
        The exponents of the norms of the class and of the noise, each from 1 to inf.
    delta : float
        The noise level, with 0 < δ < 1.

    Raises
    ------
    ValueError
        If a parameter is out of range.

    Examples
    --------
    >>> problem = Problem(alpha=0.5, r=1, mu=4, s=2, p=2, delta=1e-8)
    >>> problem.truncation_level(), problem.accuracy_exponent
    (100, 0.625)
    """

    alpha: float
    r: int
    mu: float
    s: float
    p: float
    delta: float

    def __post_init__(self) -> None:
        checked = {
            "alpha": check_alpha(self.alpha),
            "r": check_integer(self.r, "the order r", 1),
            "mu": check_positive(self.mu, "mu"),
            "s": check_exponent(self.s, "s"),
            "p": check_exponent(self.p, "p"),
            "delta": check_delta(self.delta),
        }
        for name, value in checked.items():
            object.__setattr__(self, name, value)
        if self.rate <= _ROUNDING * self.mu:
            raise ValueError(
                f"mu must exceed r + 1 - 1/s = {self.r + 1 - 1 / self.s:g} for the derivative "
                f"to be bounded on the class, not mu = {self.mu:g}"
            )

    @property
    def rate(self) -> float:
        """μ + 1/s − 1 − r: the truncation error falls like N^(−rate) (Lemma 2.1)."""
        return self.mu - (self.r + 1) + 1 / self.s

    @property
    def balance(self) -> float:
        """μ + 1/s − 1/p: truncation and noise balance at N = δ^(−1/balance) (Theorem 2.5)."""
        return self.mu + (1 / self.s - 1 / self.p)

    @property
    def accuracy_exponent(self) -> float:
        """The error of an order-optimal method falls like δ to this power (Theorem 2.5)."""
        return self.rate / self.balance

    def truncation_level(self, *, limit: int = MAX_DEGREE) -> int:
        """The last index N of the sum, by the rule of Theorem 2.5 as section 5 applies it.

        Parameters
        ----------
        limit : int
            The largest N that you accept, at most 100,000.

        Returns
        -------
        int
            ⌈δ^(−1/balance)⌉, at least r, rounded up to an even number.

        Raises
        ------
        ValueError
            If N would exceed `limit`. The message says what N is needed.

        Examples
        --------
        >>> Problem(alpha=0.5, r=1, mu=3.2, s=2, p=2, delta=1e-5).truncation_level()
        38
        """
        limit = check_integer(limit, "the limit on N", 1)
        digits = -math.log10(self.delta) / self.balance
        needed = f"about 10^{digits:.1f}"
        if digits <= 12:
            level = max(self.r, math.ceil(self.delta ** (-1 / self.balance) * (1 - _ROUNDING)))
            level += level % 2
            if level <= limit:
                return level
            needed = f"{level:,}"
        raise ValueError(
            f"delta = {self.delta:g} needs N = {needed}, past the limit of {limit:,}; "
            "raise delta or mu"
        )
