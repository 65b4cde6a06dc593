"""An immutable Laguerre series: its values, its arithmetic and its calculus."""

import abc
import math
import numbers
from typing import Any

import numpy as np
from numpy.polynomial import Laguerre
from numpy.typing import ArrayLike

from numerics.engine import calculus, errors
from numerics.engine.sums import scaled_sum, series_sum
from numerics.functions import laguerre_function as laguerre_function  # released at this path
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

State = tuple[dict[str, Any] | None, dict[str, Any]]  # of a pickle: attributes, and slots


class LaguerreSeries:
    """The polynomial Σ c_k ℓ_k(t/scale), where the ℓ_k are orthonormal under w(t) = t^α e^(−t).

    The ℓ_k are those of the paper's formula (1.1). A series is immutable, and equals another that
    has the same coefficients, α and scale. It may be pickled and kept.

    Series of one scale can be added and subtracted. The result has the larger α, to which the
    other series is converted as by `convert`. A series can also be added to a real number, and
    multiplied or divided by one. Each coefficient is then rounded once, and an added number is
    right to about 1 + ln Γ(α+1) roundings.

    An estimate of the error goes through every operation. It counts rounding, and the noise and
    the truncation that `expand` and `recover` know of.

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

    __slots__ = ("_alpha", "_bytes", "_carried", "_scale")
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
        self._carried: errors.ErrorEstimate | None = None  # if there is more than one rounding

    def __getstate__(self) -> State:
        state: Any = super().__getstate__()
        if carried := state[1].pop("_carried"):  # as plain numbers, to name no private class
            state[1]["_carried"] = carried.samples.tolist(), carried.excess
        return state[0], state[1]

    def __setstate__(self, state: State) -> None:
        # Stored pickles name the slots, so those keep their names; some lack the later ones.
        for name, value in {
            "_scale": 1.0,
            "_carried": None,
            **(state[0] or {}),
            **state[1],
        }.items():
            setattr(self, name, value)
        if stored := state[1].get("_carried"):
            self._carry(np.array(stored[0]), stored[1])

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
        """The value at t. Its error grows like 1/√w(t), however small the value is.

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
            Where the estimated error passes a tenth of both the value and the function's size.

        Examples
        --------
        >>> LaguerreSeries([0, 1])([0.0, 3.0])  # 1 − t
        array([ 1., -2.])
        """
        return self._values(t, "the value")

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
        estimate = self._estimate
        rows = errors.stacked(self.coefficients, estimate.samples)
        if r < rows.shape[1]:
            rows = calculus.differentiate(rows, self._scale, r)
        else:  # of terms that were left out, nothing is known at such an order
            is_cut = rows.shape[1] > self.degree + 1 and rows[:, -1].any()
            rows = np.full((len(rows), 1), math.inf if is_cut else 0.0)
        derived = rows[0, : self.degree + 1 - r] if r <= self.degree else np.zeros(1)
        check_representable(derived, "the derivative")
        result = LaguerreSeries(derived, self.alpha + r, scale=self.scale)
        return result._carry(rows[1:], estimate.excess)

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
            If the estimated error leaves no digit of the largest coefficient.

        Examples
        --------
        >>> decay = LaguerreSeries(0.5 ** np.arange(1, 65))  # e^(−t)
        >>> print(f"{decay.integ()(2.0):.12f} {1 - np.exp(-2):.12f}")
        0.864664716763 0.864664716763
        """
        r = check_integer(r, "the order r", 0, _MAX_INTEGRALS)
        check_integer(self.degree + r, "the degree of the integral")
        steps = calculus.integrate(self._estimate.samples.shape[1], self._alpha, self._scale, r)
        remedy = "start from a series with a smaller alpha or degree"
        return self._after(steps, self._alpha, "the integral", remedy)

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
            If the estimated error leaves no digit of the largest coefficient.

        Examples
        --------
        >>> LaguerreSeries([1, 2, 3]).deriv().convert(0)
        LaguerreSeries([-5., -3.], alpha=0.0)
        """
        alpha = check_basis_alpha(alpha)
        steps = calculus.change_alpha(self._alpha, alpha)
        name = f"the series converted from alpha = {self._alpha:g} to {alpha:g}"
        result = self._after(steps, alpha, name, "expand the function in the new alpha")
        return result._carry_at_size(result._estimate.samples, self._estimate.log_size)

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
            `convert` undoes that first, in time O(N²). A long shift can cost every digit of the
            values, which then warn.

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
            size = float(np.abs(p.linspace(17)[1]).max())  # far from its domain, a fit is huge
            if is_shifted := p.mapparms()[0] != 0 or stretch < 0:
                p = p.convert(domain=[0, scale], window=[0, 1])
            series = LaguerreSeries(p.coef, scale=scale)
            # A shift leaves coefficients of very unlike sizes, each with its own rounding.
            rounding = errors.scatter(errors.ROUNDING * np.abs(series.coefficients))
        samples = rounding if is_shifted else series._estimate.samples
        log_size = min(series._estimate.log_size, math.log(size or math.inf))
        return series._carry_at_size(samples, log_size)

    def __add__(self, other: "LaguerreSeries | float") -> "LaguerreSeries":
        if not isinstance(other, LaguerreSeries):
            return self + self._constant(other) if _is_number(other) else NotImplemented
        if other._scale != self._scale:
            raise ValueError(
                f"series of the scales {self._scale} and {other._scale} have different bases and "
                "cannot be added or subtracted; expand both functions with one scale"
            )
        alpha = max(self._alpha, other._alpha)
        f, g = (term if term._alpha == alpha else term.convert(alpha) for term in (self, other))
        total = check_representable(errors.add_padded(f.coefficients, g.coefficients), "the sum")
        result = LaguerreSeries(total, alpha, scale=self._scale)
        if not (f._carried or g._carried):
            return result
        first, second = f._estimate, g._estimate
        return result._carry_at_size(first.plus(second), max(first.log_size, second.log_size))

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
        number, carried = _finite(number), self._carried
        with np.errstate(all="ignore"):
            scaled = check_representable(operation(self.coefficients, number), name)
            result = LaguerreSeries(scaled, self._alpha, scale=self._scale)
            if carried and number:
                result._carry(operation(carried.samples, number), carried.excess)
        return result

    def _after(
        self, steps: list[calculus.Step], alpha: float, name: str, remedy: str
    ) -> "LaguerreSeries":
        """The series after these steps, unless the range or the precision has run out."""
        estimate = self._estimate
        coefficients, samples = calculus.apply(steps, self.coefficients, estimate.samples)
        size = np.abs(check_representable(coefficients, name)).max()
        if size < np.finfo(float).tiny <= np.abs(self.coefficients).max():
            raise ValueError(f"{name} is below the range of float64 (2e-308); scale the input up")
        if errors.are_lost(samples, size, estimate.excess):
            warn(
                f"{name} may have no correct digit: the error is about "
                f"{np.abs(samples).max():.0e} in coefficients of size {size:.0e}; {remedy}"
            )
        result = LaguerreSeries(coefficients, alpha, scale=self._scale)
        return result._carry(samples, estimate.excess)

    def _values(self, t: ArrayLike, name: str) -> Array:
        """Every plain value of a series, an expansion or a recovery is computed here."""
        x = self._in_units(t)
        values = series_sum(np.frombuffer(self._bytes), x, self._alpha, 0, False)
        if lost := self._estimate.lost_points(x, values):
            first, error = min(lost)
            warn(
                f"{name} may have no correct digit at {len(lost)} point(s), the first t = "
                f"{first * self.scale:g}: rounding, noise and truncation come to about {error:.0e} "
                "there; ask for a weighted value or a lower order, or give better coefficients"
            )
        return values

    @property
    def _estimate(self) -> errors.ErrorEstimate:
        return self._carried or errors.of_rounding(self._bytes, self._alpha)

    def _carry(self, samples: Array, excess: float = 0.0) -> "LaguerreSeries":
        """Give a series that is being made the samples of its error."""
        self._carried = errors.ErrorEstimate(self.coefficients, self._alpha, samples, excess)
        return self

    def _carry_at_size(self, samples: Array, log_size: float) -> "LaguerreSeries":
        return self._carry(samples, log_size - errors.log_size_of(self.coefficients, self._alpha))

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
