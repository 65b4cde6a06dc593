"""The two functions of section 5: their coefficients, derivatives and norms."""

import math
from abc import ABC, abstractmethod

import numpy as np
from numpy.typing import ArrayLike
from scipy.linalg import solve_banded
from scipy.special import binom, xlogy, zeta

from numerics.engine.scaling import Scaled, scaled_cumprod
from numerics.norms import wiener_norm
from numerics.validation import (
    Array,
    check_alpha,
    check_integer,
    check_points,
    check_positive,
    check_representable,
)

__all__ = ["OSCILLATION", "RECIPROCAL", "Example"]

_LIMIT = 100  # for α, μ and the order: the norms and derivatives leave float64 soon after
_TOO_FAR = 1e4  # from here e^(−t/2) is 0 in float64, whatever power of t it multiplies


class Example(ABC):
    """A function of section 5, whose coefficients, derivatives and norms are known.

    There are two: `OSCILLATION` is f₁(t) = t^(5/2) e^(−t/2) cos 2t, and `RECIPROCAL` is
    F(t) = 1/(t + 3).

    Attributes
    ----------
    name : str
        "f1" or "F".

    Examples
    --------
    >>> OSCILLATION.name, RECIPROCAL.derivative(1.0).round(6)
    ('f1', np.float64(0.25))
    """

    name: str

    @np.errstate(under="ignore")
    def coefficients(self, degree: int, alpha: float = 0.0) -> Array:
        """The Laguerre coefficients ⟨f, ℓ_k⟩, from the formulas of sections 5.1 and 5.2.

        Parameters
        ----------
        degree : int
            The last index N, at most 100,000.
        alpha : float
            The exponent α of the weight, from 0 to 100.

        Returns
        -------
        ndarray
            c_0 … c_N.

        Raises
        ------
        ValueError
            If an argument is out of range.

        Examples
        --------
        >>> RECIPROCAL.coefficients(2, alpha=0).round(6)
        array([0.262084, 0.048335, 0.013963])
        """
        return self._coefficients(check_integer(degree, "the degree"), _check_alpha(alpha))

    @np.errstate(under="ignore")
    def derivative(self, t: ArrayLike, order: int = 0) -> Array:
        """The exact derivative f⁽ʳ⁾(t).

        Parameters
        ----------
        t : array_like
            Finite points t ≥ 0.
        order : int
            The order r of the derivative, from 0 to 100.

        Returns
        -------
        ndarray
            The values, in the shape of `t`.

        Raises
        ------
        ValueError
            If an argument is out of range, or the derivative is unbounded at a point.

        Examples
        --------
        >>> RECIPROCAL.derivative([1.0, 2.0], order=1).round(6)
        array([-0.0625, -0.04  ])
        """
        order = check_integer(order, "the order", 0, _LIMIT)
        return self._derivative(check_points(t), order, power=0.0, decay=0.0)

    @np.errstate(under="ignore")
    def weighted_derivative(self, t: ArrayLike, alpha: float = 0.0, order: int = 0) -> Array:
        """The exact weighted derivative f⁽ʳ⁾(t)√w(t), where w(t) = t^α e^(−t).

        Parameters
        ----------
        t : array_like
            Finite points t ≥ 0.
        alpha : float
            The exponent α of the weight, from 0 to 100.
        order : int
            The order r of the derivative, from 0 to 100.

        Returns
        -------
        ndarray
            The values, in the shape of `t`.

        Raises
        ------
        ValueError
            If an argument is out of range, or the value is unbounded at a point.

        Examples
        --------
        >>> RECIPROCAL.weighted_derivative([0.0, 1.0], alpha=2, order=1).round(6)
        array([-0.      , -0.037908])
        """
        order = check_integer(order, "the order", 0, _LIMIT)
        return self._derivative(check_points(t), order, power=_check_alpha(alpha) / 2, decay=0.5)

    @np.errstate(under="ignore")
    def norm(self, alpha: float, mu: float) -> float:
        """The Wiener norm ‖f‖_{2,μ}, summed over all k.

        Parameters
        ----------
        alpha : float
            The exponent α of the weight, from 0 to 100.
        mu : float
            The smoothness, with 0 < μ ≤ 100.

        Returns
        -------
        float
            The ℓ₂ norm of max(1, k)^μ c_k.

        Raises
        ------
        ValueError
            If an argument is out of range, or the norm is infinite, as for f₁ from μ = 3 + α/2.

        Examples
        --------
        >>> round(OSCILLATION.norm(alpha=0.5, mu=3.2), 3)
        24389.859
        """
        if check_positive(mu, "mu") > _LIMIT:
            raise ValueError(f"mu must be at most {_LIMIT} for the examples, not {mu:g}")
        return self._norm(_check_alpha(alpha), float(mu))

    @abstractmethod
    def _coefficients(self, degree: int, alpha: float) -> Array: ...

    @abstractmethod
    def _derivative(self, t: Array, order: int, power: float, decay: float) -> Array:
        """f⁽ʳ⁾(t) t^power e^(−decay·t)."""

    @abstractmethod
    def _norm(self, alpha: float, mu: float) -> float: ...


def _check_alpha(alpha: float) -> float:
    if check_alpha(alpha) > _LIMIT:
        raise ValueError(f"alpha must be at most {_LIMIT} for the examples, not {alpha:g}")
    return float(alpha)


class _Oscillation(Example):
    """f₁(t) = t^(5/2) e^(−t/2) cos 2t.

    Up to normalisation its coefficients are the real parts of the Taylor coefficients h_k of
    H(z) = (1−z)^(5/2) (s − (s−1)z)^(−b), with s = 3/2 − 2i and b = α + 7/2 (section 5.1).
    """

    name = "f1"
    _POWER = 2.5
    _S = 1.5 - 2j

    def _coefficients(self, degree: int, alpha: float) -> Array:
        b = alpha + self._POWER + 1
        switch = self._power_law_start(alpha)
        far = self._power_law(switch, max(degree, switch), b)
        h = np.concatenate((self._by_recurrence(switch, b, far[0]), far))[: degree + 1].real
        k = np.arange(1.0, degree + 1)
        factor = scaled_cumprod(np.sqrt(k / (k + alpha)))
        scale = math.gamma(b) / math.sqrt(math.gamma(alpha + 1))
        return Scaled(scale * h * factor.mantissa, factor.exponent).value()

    @staticmethod
    def _power_law_start(alpha: float) -> int:
        """From here the geometric part of h_k is below 1e-20 of the power law."""
        return 500 + 25 * math.ceil(alpha)

    def _power_law(self, first: int, last: int, b: float) -> np.ndarray:
        """h_first … h_last, from H = Σ_j binom(−b, j)(s−1)^j (1−z)^(5/2+j) near z = 1."""
        n = np.arange(1.0, last + 1)
        term = np.cumprod(1 - (self._POWER + 1) / n)[first - 1 :].astype(complex)
        total, k = term.copy(), n[first - 1 :]
        for j in range(1, 25):  # each term is below a ninth of the one before
            term *= (b + j - 1) / j * (self._S - 1) * (self._POWER + j) / (k - self._POWER - j)
            total += term
        return total

    def _by_recurrence(self, count: int, b: float, following: complex) -> np.ndarray:
        """h_0 … h_(count−1) from the recurrence that H′/H gives, and h_count = `following`."""
        q, k = 1 - 1 / self._S, np.arange(count)
        below, centre = q * (k - 1 + b - self._POWER), self._POWER - b * q - (1 + q) * k
        # Forward steps are stable while the geometric part grows. Once it falls they would
        # bury it under the power law, so the rest is solved between its two known ends.
        crest = math.ceil(b * abs(q) / (1 - abs(q)))
        h = [self._S**-b, -centre[0] * self._S**-b]
        for j in range(1, crest):
            h.append(-(centre[j] * h[j] + below[j] * h[j - 1]) / (j + 1))
        rest = k[crest + 1 :]
        known = np.zeros(rest.size, complex)
        known[0], known[-1] = -below[crest + 1] * h[crest], -count * following
        bands = np.array([rest, centre[rest], np.roll(below[rest], -1)])
        return np.concatenate((h, solve_banded((1, 1), bands, known)))

    def _derivative(self, t: Array, order: int, power: float, decay: float) -> Array:
        """Leibniz's rule on the real part of t^(5/2) e^(λt), λ = −1/2 + 2i."""
        if order > self._POWER + power and (t == 0).any():
            raise ValueError(f"derivative {order} of f1 is unbounded at t = 0; take t > 0")
        t, rate = np.minimum(t, _TOO_FAR), -0.5 + 2j
        total, falling = np.zeros(t.shape), 1.0
        with np.errstate(over="ignore", invalid="ignore"):
            for j in range(order + 1):
                size = np.exp(xlogy(self._POWER + power - j, t) + (rate.real - decay) * t)
                wave = (rate ** (order - j) * np.exp(2j * t)).real
                total = total + binom(order, j) * falling * size * wave
                falling *= self._POWER - j
        return check_representable(total, "the derivative of f1")

    def _norm(self, alpha: float, mu: float) -> float:
        """The squared terms are k^(−σ) times a power series in 1/k, which Hurwitz's ζ sums."""
        sigma = 7 + alpha - 2 * mu
        if sigma <= 1:
            raise ValueError(f"the norm of f1 is finite only for mu < 3 + alpha/2, not {mu:g}")
        first = self._power_law_start(alpha)
        last = 32 * first
        coefficients = self._coefficients(last, alpha)
        head = wiener_norm(coefficients, mu)
        if sigma > 15:  # the tail is below 32^(−14) of the head
            return head
        k = np.arange(first, last + 1)
        smooth = (coefficients[k] * k**mu / head) ** 2 * (k / first) ** sigma
        series = np.polynomial.Chebyshev.fit(first / k, smooth, 14)
        powers = series.convert(kind=np.polynomial.Polynomial).coef
        exponents = sigma + np.arange(powers.size)
        return head * math.sqrt(1 + powers @ (first**exponents * zeta(exponents, last + 1)))


class _Reciprocal(Example):
    """F(t) = 1/(t + 3), the Laplace transform of e^(−3x)."""

    name = "F"

    def _coefficients(self, degree: int, alpha: float) -> Array:
        """(t + 3)F = 1 is a three-term recurrence, whose decaying solution is found backwards."""
        # The error of the start falls like exp(−4√3(√start − √k)), here to 1e-21.
        start = math.ceil((math.sqrt(degree) + 7) ** 2)
        ratios, coupling = [], 0.0
        for k in range(start, 0, -1):
            link = math.sqrt(k * (k + alpha))
            ratios.append(link / (2 * k + alpha + 4 - coupling))
            coupling = link * ratios[-1]
        first = math.sqrt(math.gamma(alpha + 1)) / (alpha + 4 - coupling)
        mantissa, exponent = scaled_cumprod(np.array(ratios[::-1][:degree]))
        return Scaled(first * mantissa, exponent).value()

    def _derivative(self, t: Array, order: int, power: float, decay: float) -> Array:
        logarithm = math.lgamma(order + 1) - (order + 1) * np.log(t + 3) + xlogy(power, t)
        values: Array = (-1) ** order * np.exp(logarithm - decay * t)
        return values

    def _norm(self, alpha: float, mu: float) -> float:
        # k^μ e^(−2√(3k)) peaks at √k = μ/√3, and is below 1e-15 of its peak at this degree.
        return wiener_norm(self._coefficients(math.ceil((1.2 * mu + 20) ** 2), alpha), mu)


OSCILLATION: Example = _Oscillation()
RECIPROCAL: Example = _Reciprocal()
