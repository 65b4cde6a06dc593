"""An immutable Laguerre series: its values, its arithmetic and its calculus."""

import abc
import math
import numbers
from typing import Any

import numpy as np
from numpy.polynomial import Laguerre
from numpy.typing import ArrayLike

from numerics.engine import calculus
from numerics.engine.cancellation import lost_points
from numerics.engine.scaling import scaled_cumprod, scaled_power
from numerics.engine.sums import scaled_sum, series_sum
from numerics.validation import (
    MAX_ALPHA,
    Array,
    check_basis_alpha,
    check_integer,
    check_points,
    check_positive,
    check_real,
    check_representable,
    check_sequence,
    float_array,
    warn,
)

_MAX_INTEGRALS = 1_000  # as many steps as a change of α can take
_FEW_DIGITS = 1e-4  # an estimated relative error, which may be a hundred times too low


class LaguerreSeries:
    """The polynomial Σ c_k ℓ_k(t/scale), where the ℓ_k are orthonormal under w(t) = t^α e^(−t).

    The ℓ_k are those of the paper's formula (1.1). A series is immutable, and equals another that
    has the same coefficients, α and scale. It may be pickled and kept.

    Series of one scale can be added and subtracted. The result has the larger α, to which the
    other series is converted as by `convert`. A series can also be added to a real number, and
    multiplied or divided by one. Each coefficient is then rounded once, and an added number is
    right to about 1 + ln Γ(α+1) roundings.

    Parameters
    ----------
    coefficients : array_like
        The real numbers c_0 … c_N, with N ≤ 100,000.
    alpha : float
        The exponent α of the weight, with −1 < α ≤ 1,000.
    scale : float
        The unit in which the basis and the weight take t. Points, derivatives and integrals
        remain in t.

    Raises
    ------
    ValueError
        If an argument is out of range or not finite, or series of different scales are added.
    TypeError
        If a series is multiplied or divided by another, or combined with an array or with one of
        numpy's polynomials.

    Examples
    --------
    >>> f = LaguerreSeries([1, 2, 3])
    >>> f([0.0, 1.0]).round(12)
    array([ 6. , -0.5])
    >>> g = f.deriv(2) + 2 * f.deriv() + 5 * f
    >>> print(g.alpha, round(g(0.0), 12))
    2.0 17.0
    """

    __slots__ = ("_alpha", "_bytes", "_scale")
    __array_ufunc__ = None  # so that a numpy scalar on the left leaves the operation to the series

    def __init__(self, coefficients: ArrayLike, alpha: float = 0.0, *, scale: float = 1.0) -> None:
        checked = check_sequence(
            float_array(coefficients, "coefficients", linear=True), "coefficients"
        )
        check_integer(checked.size - 1, "the degree")
        # An array over bytes cannot be made writable, and stays so when pickled or copied.
        self._bytes = (checked + 0.0).tobytes()
        self._alpha = check_basis_alpha(alpha)
        self._scale = check_positive(scale, "scale")

    def __setstate__(self, state: tuple[dict[str, object] | None, dict[str, object]]) -> None:
        # Stored pickles name the slots, so those keep their names; some lack the scale.
        for name, value in {"_scale": 1.0, **(state[0] or {}), **state[1]}.items():
            setattr(self, name, value)

    @property
    def coefficients(self) -> Array:
        """c_0 … c_N, read-only."""
        return np.frombuffer(self._bytes)

    @property
    def alpha(self) -> float:
        """The exponent α of the weight."""
        return self._alpha

    @property
    def scale(self) -> float:
        """The unit of t in which the basis and the weight are taken."""
        return self._scale

    @property
    def degree(self) -> int:
        """The last index N."""
        return self.coefficients.size - 1

    def __call__(self, t: ArrayLike) -> Array:
        """The value at t. Its error is about ε·max|c_k|·max|ℓ_k(t)|, however small the value is.

        Parameters
        ----------
        t : array_like
            Finite points t ≥ 0.

        Returns
        -------
        ndarray
            The values, in the shape of `t`.

        Raises
        ------
        ValueError
            If a point is negative or not finite, or a value exceeds the range of float64.

        Warns
        -----
        AccuracyWarning
            Where that error passes 0.1 % of both the value and the size max|c_k|·ℓ₀ of the series.

        Examples
        --------
        >>> LaguerreSeries([0, 1])([0.0, 3.0])  # 1 − t
        array([ 1., -2.])
        """
        x = self._in_units(t)
        values = series_sum(np.frombuffer(self._bytes), x, self._alpha, 0, False)
        if lost := lost_points(self._bytes, self._alpha, x, values):
            warn(
                f"the unweighted value means nothing at {len(lost)} point(s), the first "
                f"t = {min(lost) * self.scale:g}: there 1/√w magnifies the rounding of the "
                "coefficients beyond it; use weighted values"
            )
        return values

    def weighted(self, t: ArrayLike, order: int = 0) -> Array:
        """f⁽ʳ⁾(t)√w(t/scale), with the weight of this series' own α, by (1.8).

        Unlike the plain value, this stays in range and accurate on the whole half-line.

        Parameters
        ----------
        t : array_like
            Finite points t ≥ 0, or t > 0 if α < 0.
        order : int
            The order r of the derivative; 0 gives f itself.

        Returns
        -------
        ndarray
            The values, in the shape of `t`.

        Raises
        ------
        ValueError
            If a point or the order is out of range, or a value exceeds the range of float64.

        Examples
        --------
        >>> LaguerreSeries([0, 1]).weighted([0.0, 2.0], order=1).round(6)  # −e^(−t/2)
        array([-1.      , -0.367879])
        """
        x, order = self._in_units(t), check_integer(order, "the order")
        if order == 0 or self._scale == 1:
            return series_sum(np.frombuffer(self._bytes), x, self._alpha, order)
        return scaled_sum(self.coefficients, check_points(x), self._alpha, order, self._scale)

    def deriv(self, r: int = 1) -> "LaguerreSeries":
        """The r-th derivative in t, by (1.7).

        Parameters
        ----------
        r : int
            The order, at least 0.

        Returns
        -------
        LaguerreSeries
            A series of the same scale in α + r, so its coefficients belong to another basis.
            `convert` takes it back.

        Raises
        ------
        ValueError
            If α + r exceeds 1,000, or a coefficient exceeds the range of float64.

        Examples
        --------
        >>> LaguerreSeries([1, 2, 3]).deriv(2)
        LaguerreSeries([4.24264069], alpha=2.0)
        """
        r = check_integer(r, "the order r")
        if self.alpha + r > MAX_ALPHA:
            raise ValueError(
                f"derivative {r} is a series in alpha + r = {self.alpha + r:g}, past the limit of "
                f"{MAX_ALPHA:,}; use weighted values"
            )
        if r > self.degree:
            return LaguerreSeries([0.0], self.alpha + r, scale=self.scale)
        k = np.arange(1.0, self.degree + 1)
        # k!/(k−r)! is the product of k up to r, and of k/(k−r) from there on.
        factor = scaled_cumprod(np.sqrt(k / np.maximum(k - r, 1)))
        unit = scaled_power(self.scale, -r)
        mantissa, exponent = np.frexp((-1) ** r * self.coefficients)
        with np.errstate(over="ignore", under="ignore"):
            derived = np.ldexp(
                mantissa * factor.mantissa * unit.mantissa,
                exponent + factor.exponent + unit.exponent,
            )[r:]
        check_representable(derived, "the derivative")
        return LaguerreSeries(derived, self.alpha + r, scale=self.scale)

    def integ(self, r: int = 1) -> "LaguerreSeries":
        """The r-fold integral from 0, in the same α and scale. The time is O(r·N).

        For α ≠ 0 the constant term sums the series near t = 0, where a large α magnifies rounding
        as it does in `series(0)`. Otherwise each integration costs a few roundings of the largest
        coefficient.

        Parameters
        ----------
        r : int
            How often to integrate, from 0 to 1,000.

        Returns
        -------
        LaguerreSeries
            Of degree N + r. It vanishes at t = 0, with its first r − 1 derivatives.

        Raises
        ------
        ValueError
            If r or N + r is past its limit, or the coefficients leave the range of float64.

        Warns
        -----
        AccuracyWarning
            If rounding may have left fewer than four digits of the largest coefficient.

        Examples
        --------
        >>> decay = LaguerreSeries(0.5 ** np.arange(1, 65))  # e^(−t)
        >>> print(f"{decay.integ()(2.0):.12f} {1 - np.exp(-2):.12f}")
        0.864664716763 0.864664716763
        """
        r = check_integer(r, "the order r", 0, _MAX_INTEGRALS)
        check_integer(self.degree + r, "the degree of the integral")
        mapped = calculus.integrate(self.coefficients, self._alpha, self._scale, r)
        remedy = "start from a series with a smaller alpha or degree"
        return self._from_mapped(mapped, self._alpha, "the integral", remedy)

    def convert(self, alpha: float) -> "LaguerreSeries":
        """The same polynomial in the basis of another α, with the same degree and scale.

        Each whole step of α takes time O(N), and a fraction of a step O(N²). One step is typically
        right to 1e-15 of the largest coefficient. Long chains of steps magnify rounding: at degree
        100, e^(−t) keeps four digits after 10 steps up, and a series with c_k = 2^(−k) keeps two
        after 40 steps down.

        Parameters
        ----------
        alpha : float
            The new α, with −1 < α ≤ 1,000.

        Returns
        -------
        LaguerreSeries
            It has the same values. Its weighted values carry the new weight.

        Raises
        ------
        ValueError
            If `alpha` is out of range, or the coefficients leave the range of float64.

        Warns
        -----
        AccuracyWarning
            If rounding may have left fewer than four digits of the largest coefficient.

        Examples
        --------
        >>> LaguerreSeries([1, 2, 3]).deriv().convert(0)
        LaguerreSeries([-5., -3.], alpha=0.0)
        """
        alpha = check_basis_alpha(alpha)
        mapped = calculus.change_alpha(self.coefficients, self._alpha, alpha)
        name = f"the series converted from alpha = {self._alpha:g} to {alpha:g}"
        return self._from_mapped(mapped, alpha, name, "expand the function in the new alpha")

    def to_numpy(self) -> Laguerre:
        """The same polynomial as a `numpy.polynomial.Laguerre`.

        numpy's basis is that of α = 0, so this calls `convert(0)`, and has its accuracy, errors
        and warning. For α = 0 it is exact.

        Returns
        -------
        numpy.polynomial.Laguerre
            With the domain [0, scale], which makes it a function of the same t.

        Examples
        --------
        >>> slope = LaguerreSeries([1, 2, 3], scale=2).deriv()
        >>> print(f"{slope.to_numpy()(1.0):.6f} {slope(1.0):.6f}")
        -3.250000 -3.250000
        """
        return Laguerre(self.convert(0).coefficients, domain=[0, self._scale])

    @staticmethod
    def from_numpy(p: Laguerre) -> "LaguerreSeries":
        """The same polynomial as a `numpy.polynomial.Laguerre`, as a series with α = 0.

        Parameters
        ----------
        p : numpy.polynomial.Laguerre
            The ratio of its domain to its window becomes the scale, and its coefficients are kept
            exactly. If they also shift or reflect t, as after `Laguerre.fit`, numpy's own
            `convert` undoes that first, in time O(N²) and with numpy's rounding.

        Returns
        -------
        LaguerreSeries

        Raises
        ------
        ValueError
            If `p` is of another class, or its coefficients or its domain are not real and finite.

        Examples
        --------
        >>> LaguerreSeries.from_numpy(np.polynomial.Laguerre([1, 2, 3], domain=[0, 5]))
        LaguerreSeries([1., 2., 3.], alpha=0.0, scale=5.0)
        """
        if not isinstance(p, Laguerre):
            raise ValueError(
                f"p must be a numpy.polynomial.Laguerre, not of type {type(p).__name__}; "
                "for numpy's other polynomials, give p.convert(kind=numpy.polynomial.Laguerre)"
            )
        ends = check_sequence(np.append(p.domain, p.window), "the domain and the window of p")
        with np.errstate(all="ignore"):
            stretch = (ends[1] - ends[0]) / (ends[3] - ends[2])
            scale = check_positive(abs(stretch), "the length of the domain over that of the window")
            if p.mapparms()[0] != 0 or stretch < 0:
                p = p.convert(domain=[0, scale], window=[0, 1])
        return LaguerreSeries(p.coef, scale=scale)

    def __add__(self, other: "LaguerreSeries | float") -> "LaguerreSeries":
        if not isinstance(other, LaguerreSeries):
            return self + self._constant(other) if _is_number(other) else NotImplemented
        if other._scale != self._scale:
            raise ValueError(
                f"series of the scales {self._scale} and {other._scale} have different bases and "
                "cannot be added or subtracted; expand both functions with one scale"
            )
        alpha = max(self._alpha, other._alpha)
        terms = [(f if f._alpha == alpha else f.convert(alpha)).coefficients for f in (self, other)]
        shorter, longer = sorted(terms, key=len)
        total = longer.copy()
        with np.errstate(over="ignore"):
            total[: shorter.size] += shorter
        return LaguerreSeries(check_representable(total, "the sum"), alpha, scale=self._scale)

    __radd__ = __add__

    def __sub__(self, other: "LaguerreSeries | float") -> "LaguerreSeries":
        if isinstance(other, LaguerreSeries):
            return self + -other
        return self + -_finite(other) if _is_number(other) else NotImplemented

    def __rsub__(self, other: float) -> "LaguerreSeries":
        return -self + other if _is_number(other) else NotImplemented

    def __neg__(self) -> "LaguerreSeries":
        return self * -1

    def __pos__(self) -> "LaguerreSeries":
        return self

    def __mul__(self, other: float) -> "LaguerreSeries":
        if isinstance(other, LaguerreSeries):
            raise TypeError(
                "two series cannot be multiplied, since the coefficients of a product grow and "
                "cancel until no digit is left; multiply their values, f(t) * g(t), or expand the "
                "product of the functions that they approximate"
            )
        return self._scaled_by(np.multiply, other, "the product")

    __rmul__ = __mul__

    def __truediv__(self, other: float) -> "LaguerreSeries":
        if isinstance(other, LaguerreSeries):
            raise TypeError("a quotient of two series is no polynomial; divide their values")
        if _is_number(other) and other == 0:
            raise ZeroDivisionError("a series cannot be divided by 0")
        return self._scaled_by(np.divide, other, "the quotient")

    def __eq__(self, other: object) -> Any:
        if isinstance(other, np.ndarray):  # numpy leaves comparisons to the series too
            return other == np.array(self)
        if not isinstance(other, LaguerreSeries):
            return NotImplemented
        return self._key() == other._key()

    def __ne__(self, other: object) -> Any:
        equal = self.__eq__(other)
        return equal if equal is NotImplemented else equal ^ True

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        return f"LaguerreSeries({self._arguments()})"

    def _arguments(self) -> str:
        coefficients = np.array2string(self.coefficients, separator=", ", threshold=10)
        scale = f", scale={self.scale}" if self.scale != 1 else ""
        return f"{coefficients}, alpha={self.alpha}{scale}"

    def _constant(self, value: float) -> "LaguerreSeries":
        """`value` = value·√Γ(α+1)·ℓ₀, as a series that can be added to this one."""
        number = _finite(value)
        with np.errstate(over="ignore", under="ignore"):
            first = np.array([number * np.exp(math.lgamma(self._alpha + 1) / 2) if number else 0])
        check_representable(first, "the constant's coefficient", "lower alpha")
        return LaguerreSeries(first, self._alpha, scale=self._scale)

    def _scaled_by(self, operation: np.ufunc, number: float, name: str) -> "LaguerreSeries":
        if not _is_number(number):
            return NotImplemented  # type: ignore[no-any-return]
        with np.errstate(over="ignore", under="ignore"):
            scaled = operation(self.coefficients, _finite(number))
        return LaguerreSeries(check_representable(scaled, name), self._alpha, scale=self._scale)

    def _from_mapped(
        self, mapped: calculus.Mapped, alpha: float, name: str, remedy: str
    ) -> "LaguerreSeries":
        """The series with new coefficients, unless the range or the precision has run out."""
        size = np.abs(check_representable(mapped.coefficients, name)).max()
        if size < np.finfo(float).tiny <= np.abs(self.coefficients).max():
            raise ValueError(f"{name} is below the range of float64 (2e-308); scale the input up")
        if not mapped.error <= _FEW_DIGITS * size:
            warn(
                f"{name} may have no correct digit: rounding is magnified to about "
                f"{mapped.error:.0e} in coefficients of size {size:.0e}; {remedy}"
            )
        return LaguerreSeries(mapped.coefficients, alpha, scale=self._scale)

    def _key(self) -> tuple[bytes, float, float]:
        return self._bytes, self._alpha, self._scale

    def _in_units(self, t: ArrayLike) -> ArrayLike:
        if self._scale == 1:
            return t
        if isinstance(t, float) and 0 <= (x := float(t) / self._scale) < math.inf:
            return x
        with np.errstate(over="ignore", under="ignore"):
            return check_representable(check_points(t) / self._scale, "t/scale", "raise the scale")


# numpy's polynomials take any object on their right for a coefficient, unless it shares their
# abstract base class. That class has no public name.
for _base in np.polynomial.Laguerre.__mro__[1:]:
    if isinstance(_base, abc.ABCMeta) and _base is not abc.ABC:
        _base.register(LaguerreSeries)


def _is_number(value: object) -> bool:
    """Whether `value` is one number. A complex one counts, so that it is refused by name."""
    if hasattr(value, "coef"):  # left to itself, numpy would take the series for a coefficient
        raise TypeError("convert numpy's polynomial with LaguerreSeries.from_numpy first")
    if isinstance(value, np.ndarray) and value.ndim:
        raise TypeError(
            "a series cannot be combined with an array; take its values f(t), or make a "
            "LaguerreSeries of the array"
        )
    return isinstance(value, numbers.Number | np.ndarray)


def _finite(value: float) -> float:
    number = check_real(value, "a number that is combined with a series")
    if math.isinf(number):
        raise ValueError("a number that is combined with a series must be finite")
    return number
