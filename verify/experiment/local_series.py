"""The behaviour of an expression beside a point: a series of terms x^p·(ln x)^j, as x → 0+.

sympy's `series` can take minutes and has no way to stop. These few rules have a bounded cost.
"""

import functools
import math
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

import sympy
from flint import arb, arb_series, ctx

from proofs_checks.compare import ball
from verify.experiment.evaluation import constant
from verify.experiment.formula import Erfc, Exp, Expression, Sign, T, as_fraction

Power = tuple[Fraction, int]  # the p and j of x^p·(ln x)^j

_ONE: Power = (Fraction(0), 0)
_LOG: Power = (Fraction(0), 1)
_FLAT = Fraction(10**6)  # the order of what vanishes faster than any power
_MAX_PRODUCTS = 1_500_000  # a few seconds
_ANALYTIC: dict[Expression, Callable[[arb_series], arb_series]] = {
    Exp: arb_series.exp,
    sympy.sin: arb_series.sin,
    sympy.cos: arb_series.cos,
    sympy.atan: arb_series.atan,
    Erfc: arb_series.erfc,
}


class NoSeriesError(Exception):
    """The expression has no such series, or none within the limit on the work."""


@dataclass(frozen=True)
class Series:
    """Σ terms[p, j]·x^p·(ln x)^j, which leaves out the powers from `order` on."""

    terms: dict[Power, arb]
    order: Fraction

    @property
    def lowest(self) -> Fraction:
        return min((p for p, _ in self.terms), default=self.order)

    @property
    def leading(self) -> Power:
        if not self.terms:
            raise NoSeriesError
        return self.lowest, max(j for p, j in self.terms if p == self.lowest)

    @property
    def sign(self) -> int:
        power = self.leading
        return int((1 if self.terms[power] > 0 else -1) * (-1) ** power[1])

    @property
    def is_unbounded(self) -> bool:
        return any(p < 0 or (p == 0 and j > 0) for p, j in self.terms)

    def without(self, *powers: Power) -> "Series":
        return Series({key: a for key, a in self.terms.items() if key not in powers}, self.order)


def is_polynomial(power: Power) -> bool:
    """Whether x^p·(ln x)^j is one of 1, x, x², …"""
    return power[0] >= 0 and power[0].denominator == 1 and power[1] == 0


def series_at(expression: Expression, centre: arb, side: int, order: int) -> Series:
    """The expression at t = centre + side·x, with every power of x below `order`."""
    for span in (order + 4, 2 * order + 8):  # terms that cancel use up some of the span
        found = _Algebra(centre, side, span).expand(expression)
        if found.order >= order:
            return Series({key: a for key, a in found.terms.items() if key[0] < order}, found.order)
    raise NoSeriesError


class _Algebra:
    """Arithmetic on series that keep `span` powers from their lowest on."""

    def __init__(self, centre: arb, side: int, span: int) -> None:
        self._span, self._products = span, 0
        self._t = self._series({_ONE: centre, (Fraction(1), 0): arb(side)}, _FLAT)
        self.expand = functools.cache(self._expand)

    def _expand(self, node: Expression) -> Series:
        if node == T:
            return self._t
        if node.is_Atom:
            return self._term(constant(node))
        if node.is_Add or node.is_Mul:
            join = self._add if node.is_Add else self._multiply
            return functools.reduce(join, map(self.expand, node.args))
        u = self.expand(node.args[0])
        if node.is_Pow:
            return self._power(u, as_fraction(node.exp))
        if node.func == Sign:
            return self._term(arb(u.sign if u.terms else 0))
        if node.func == sympy.log:
            factor, p, rest = self._factored(u)
            logarithm = self._series({_ONE: factor.log(), _LOG: ball(p)}, _FLAT)
            return self._add(logarithm, self._compose(arb_series.log, rest))
        if u.is_unbounded:
            return self._at_infinity(node.func, u)
        return self._compose(_ANALYTIC[node.func], u)

    def _at_infinity(self, function: Expression, u: Series) -> Series:
        """The function of a u that tends to ±∞."""
        if function == sympy.atan:
            remainder = self._compose(lambda z: -z.atan(), self._power(u, Fraction(-1)))
            return self._add(self._term(u.sign * arb.pi() / 2), remainder)
        if function == Exp and u.leading == _LOG:  # as in t^π
            power = self._term(arb(1), _nearest_fraction(u.terms[_LOG]))
            return self._multiply(power, self._compose(arb_series.exp, u.without(_LOG)))
        if function == Exp and u.sign < 0:
            return self._term(arb(0))
        if function == Erfc:
            return self._term(arb(1 - u.sign))
        raise NoSeriesError

    def _power(self, u: Series, q: Fraction) -> Series:
        if q > 0 and not u.terms:
            return Series({}, min(u.order * q, _FLAT))
        if q > 0 and q.denominator == 1:
            return functools.reduce(self._multiply, [u] * q.numerator)
        factor, p, rest = self._factored(u)
        power = self._term(factor ** ball(q), p * q)
        return self._multiply(power, self._compose(lambda z: (z.log() * ball(q)).exp(), rest))

    def _factored(self, u: Series) -> tuple[arb, Fraction, Series]:
        """a, p and v with u = a·x^p·v, where v tends to 1 unless u leads with a logarithm."""
        p, j = u.leading
        return u.terms[p, j], p, self._multiply(u, self._term(1 / u.terms[p, j], -p))

    def _compose(self, function: Callable[[arb_series], arb_series], u: Series) -> Series:
        """Taylor's series of an analytic function of a bounded u, by Horner's rule."""
        small = u.without(_ONE)
        if self._span > 1000 * small.lowest:  # too many terms, or u has a logarithm at x⁰
            raise NoSeriesError
        count = math.ceil(self._span / small.lowest) + 1
        coefficients = taylor(function, u.terms.get(_ONE, arb(0)), count + 1)
        total = Series({}, Fraction(0))
        for coefficient in reversed(coefficients):
            total = self._add(self._term(coefficient), self._multiply(total, small))
        return total

    def _add(self, u: Series, v: Series) -> Series:
        zero = arb(0)
        terms = {key: u.terms.get(key, zero) + v.terms.get(key, zero) for key in u.terms | v.terms}
        return self._series(terms, min(u.order, v.order))

    def _multiply(self, u: Series, v: Series) -> Series:
        self._products += len(u.terms) * len(v.terms)
        if self._products > _MAX_PRODUCTS:
            raise NoSeriesError
        # Powers as multiples of one small step, since sums of fractions are slow.
        steps = math.lcm(*(p.denominator for p, _ in u.terms | v.terms))
        left, right = ([(int(p * steps), j, a) for (p, j), a in w.terms.items()] for w in (u, v))
        sums: dict[tuple[int, int], arb] = defaultdict(arb)
        for m, i, a in left:
            for n, j, b in right:
                sums[m + n, i + j] += a * b
        terms = {(Fraction(n, steps), j): a for (n, j), a in sums.items()}
        return self._series(terms, min(u.order + v.lowest, v.order + u.lowest))

    def _term(self, coefficient: arb, p: Fraction = Fraction(0)) -> Series:
        return self._series({(p, 0): coefficient}, _FLAT)

    def _series(self, terms: dict[Power, arb], order: Fraction) -> Series:
        """A coefficient counts as 0 if its ball holds 0: the centre itself is only a ball."""
        if not all(a.is_finite() for a in terms.values()):
            raise NoSeriesError
        kept = {key: a for key, a in terms.items() if not a.contains(0)}
        order = min(order, Series(kept, order).lowest + self._span)
        return Series({key: a for key, a in kept.items() if key[0] < order}, order)


def taylor(function: Callable[[arb_series], arb_series], centre: arb, count: int) -> list[arb]:
    """The first `count` Taylor coefficients of `function` at `centre`."""
    cap, ctx.cap = ctx.cap, count  # python-flint cuts every series there
    try:
        found = function(arb_series([centre, 1], prec=count)).coeffs()
    finally:
        ctx.cap = cap
    return [*found, *[arb(0)] * (count - len(found))]


def _nearest_fraction(value: arb) -> Fraction:
    """The nearest fraction with a denominator up to 1e20, to serve as a power of x."""
    if not abs(value) < ball(_FLAT):
        raise NoSeriesError
    return Fraction(value.mid().str(60, radius=False)).limit_denominator(10**20)
