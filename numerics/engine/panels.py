"""A quadrature rule fitted to one function f, for all of ⟨f, ℓ_k⟩ with k ≤ N.

The half-line is cut into panels, each with a Lobatto rule in ln t. The first cuts follow the φ_k:
even in √t, and geometric towards 0. A panel is then halved for as long as f√w is no short
polynomial on it. Below the lowest panel f counts as a power of t, which is integrated exactly;
panels are added there until that power is certain.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray

from numerics.engine.scaling import Scaled, first_function, first_polynomial, log_root_weight
from numerics.validation import Array

_NODES = 33  # exact to degree 63, which holds the square of a wave of …
_PHASE = 20.0  # … so many radians
_DENSEST = 1000  # a lower degree is sampled like this one, so that narrow features of f show
_WIDEST = 10.0  # in ln t
_NARROWEST = 2.0**-44  # in ln t: the nodes are then a few floats apart
_START, _LOWEST = 1e-13, 1e-290  # sampling starts at the first t, and can descend to the second
_LOG_SMALLEST = -700  # where φ₀ is below this, f is not called: it may overflow there
_SPARE_PANELS = 8000
_EPSILON = 2.0**-52


def _lobatto() -> tuple[Array, Array, Array]:
    """Places and weights on [0, 1], and the six highest polynomials orthonormal on them.

    The ends are nodes, so that no jump of f can hide between two panels.
    """
    last = legendre.Legendre.basis(_NODES - 1)
    inner = last.deriv().roots().real
    inner -= last.deriv()(inner) / last.deriv(2)(inner)
    x = np.concatenate(([-1.0], inner, [1.0]))
    weights = last(x) ** -2 / (_NODES * (_NODES - 1))
    polynomials = np.linalg.qr(np.sqrt(weights)[:, None] * legendre.legvander(x, _NODES - 1))[0]
    return (x + 1) / 2, weights, polynomials[:, -6:]


_PLACES, _WEIGHTS, _HIGHEST = _lobatto()


class Samples(NamedTuple):
    """f√w at the nodes of a rule, and the weights for integrals against dt."""

    t: Array
    weights: Array
    values: Array


class Head(NamedTuple):
    """Between 0 and t, f is taken for a multiple of t^power; `value` is f√w at t."""

    t: float
    value: float
    power: float = 0.0
    steepest: float = 0.0  # the least that the power may be
    size: float = 0.0  # of what this interval adds to the coefficients
    error: float = 0.0  # of that contribution


class FittedRule(NamedTuple):
    """The samples, with estimates of what they get wrong."""

    samples: Samples
    head: Head
    beyond: float  # ‖f‖ past the last t at which f was taken
    error: float  # of the coefficients, in ℓ₂
    worst: float  # the t that adds most to that error
    size: float  # ‖f‖, less what lies too close to 0 for this degree to see


def times_root_weight(values: Array, t: Array, alpha: float) -> Array:
    """values × √w(t), where √w alone may leave float64."""
    first, constant = first_function(t.ravel(), alpha), first_polynomial(np.zeros(1), alpha)
    product = values.ravel() * (first.mantissa / constant.mantissa)
    return Scaled(product, first.exponent - constant.exponent).value().reshape(t.shape)


def has_weight(t: Array, alpha: float) -> NDArray[np.bool]:
    """Whether f is to be called at t."""
    return log_root_weight(t, alpha) > _LOG_SMALLEST + math.lgamma(alpha + 1) / 2


def fit_rule(
    f: Callable[[Array], Array], degree: int, alpha: float, tolerance: float
) -> FittedRule:
    """Sample f until the coefficients are right to `tolerance` × size, or no more can be done."""
    edges = _first_edges(degree, alpha)
    t, weights = _rule(edges[:-1], edges[1:])
    called = np.flatnonzero(has_weight(t, alpha).all(axis=1))
    plain = np.full(t.shape, math.nan)
    plain[called] = f(t[called])
    finite = np.flatnonzero(np.isfinite(plain).all(axis=1))
    failures = t[called][~np.isfinite(plain[called])]
    if finite.size < 3 or finite.size <= finite[-1] - finite[0]:
        inner = failures[failures > t[finite, 0].min(initial=math.inf)]
        raise NotFinite(inner[0] if inner.size else failures[-1])
    kept, far = slice(finite[0], finite[-1] + 1), slice(finite[-1] + 1, None)
    panels = Samples(t[kept], weights[kept], times_root_weight(plain[kept], t[kept], alpha))
    beyond = _beyond(panels)
    panels, head, errors, size = _refine(f, panels, plain[kept][0], degree, alpha, tolerance)

    # A formula may fail at either end, as sinh t/cosh² t does, where nothing is left of f√w.
    for lost, outside in (
        (beyond, failures[failures > edges[kept.stop]]),
        (head.error, failures[failures < edges[kept.start]][::-1]),
    ):
        if outside.size and not lost <= math.sqrt(tolerance) * size:
            raise NotFinite(outside[0])
    seen_beyond = beyond if edges[kept.stop] < _reach(degree, alpha) else 0.0
    errors = np.append(errors, [head.error, seen_beyond])
    places = np.append(panels.t[:, _NODES // 2], [head.t, edges[kept.stop]])
    # The series lives on where f is no longer taken, and its distance from 0 counts there too.
    rest = t[far], weights[far], np.zeros(t[far].shape)
    samples = Samples(*(np.append(*pair) for pair in zip(panels, rest, strict=True)))
    beyond = beyond if beyond <= size / math.sqrt(_EPSILON) else math.inf
    return FittedRule(samples, head, beyond, _norm(errors), places[errors.argmax()], size)


class NotFinite(Exception):
    """f has no value at the t in `args`, where one is needed."""


def _refine(
    f: Callable[[Array], Array],
    panels: Samples,
    lowest: Array,
    degree: int,
    alpha: float,
    tolerance: float,
) -> tuple[Samples, Head, Array, float]:
    """The final panels, the head, the error of each panel, and the size. `lowest` is f itself."""
    most = len(panels.t) + _SPARE_PANELS
    head, can_descend = _head(panels.t[0], lowest, degree, alpha), True
    while True:
        terms = np.sqrt(panels.weights) * panels.values
        norms, roughness = np.hypot.reduce(terms, 1), np.hypot.reduce(terms @ _HIGHEST, 1)
        # By Bessel's inequality an error in f√w moves the coefficients by its L₂ norm at most,
        # and by less where the panel holds only a part of a wave.
        held = np.exp(_log_density(panels.t, degree, alpha) / 2) * np.sqrt(panels.weights)
        errors = np.minimum(np.hypot.reduce(held, 1), 1) * roughness
        size = math.hypot(_norm(np.minimum(norms, np.abs(held * terms).sum(1))), head.size)
        goal = tolerance * size / 2

        if can_descend and (head.error > goal or size == 0):
            t, weights = _rule(np.array([head.t * math.exp(-_WIDEST)]), np.array([head.t]))
            plain = f(t) if t[0, 0] > _LOWEST and has_weight(t, alpha).all() else t * math.nan
            if can_descend := bool(np.isfinite(plain).all()):
                head = _head(t[0], plain[0], degree, alpha)
                panels = _joined(Samples(t, weights, times_root_weight(plain, t, alpha)), panels)
            continue

        left, middle, right = panels.t[:, [0, _NODES // 2, -1]].T
        need = np.where(right > left * (1 + _NARROWEST), errors, 0)
        split = need > max(goal / math.sqrt(need.size), need.max() / 100)
        split &= _norm(errors) > goal
        # A spike that the coefficients hardly see still counts in ‖f − series‖.
        split |= (roughness > _norm(norms) / 100) & (right > left * 1.01)
        if not split.any() or need.size + split.sum() > most:
            return panels, head, errors, size
        cuts = left[split], middle[split], right[split]
        t, weights = _rule(np.concatenate(cuts[:2]), np.concatenate(cuts[1:]))
        # Halving can land on a singular point itself. With a 0 there the panel stays rough.
        values = times_root_weight(np.nan_to_num(f(t), posinf=0, neginf=0), t, alpha)
        panels = _joined(Samples(*(part[~split] for part in panels)), Samples(t, weights, values))


def _reach(degree: int, alpha: float) -> float:
    """Past this t every φ_k is below 1e-20: they fall like an Airy function from t = ν."""
    nu = 4 * degree + 2 * alpha + 2
    return float(nu + 30 * nu ** (1 / 3) + 100)


def _first_edges(degree: int, alpha: float) -> Array:
    """No φ_k turns faster than the phase 2√(κt), where κ = N + (α+1)/2."""
    step = _PHASE / (2 * math.sqrt(max(degree, _DENSEST) + (alpha + 1) / 2))
    end = max(_reach(degree, alpha), 3 * alpha - 2 * _LOG_SMALLEST)
    even = (step * np.arange(1, math.sqrt(end) / step + 1)) ** 2
    depths = np.cumsum(1.25 ** np.arange(10))[::-1]  # the φ_k flatten, so the panels can widen
    return np.concatenate((even[0] * (_START / even[0]) ** (depths / depths[0]), even))


def _rule(left: Array, right: Array) -> tuple[Array, Array]:
    """Nodes and weights, with a row for each panel."""
    width = np.log1p((right - left) / left)[:, None]
    t = left[:, None] + left[:, None] * np.expm1(width * _PLACES)
    t[:, -1] = right
    return t, t * width * _WEIGHTS


def _log_density(t: Array, degree: int, alpha: float) -> Array:
    """About ln Σ φ_k(t)²: its value near 0 up to the first wave, and a bound from there on."""
    kappa = degree + (alpha + 3) / 2
    at_zero = math.lgamma(degree + alpha + 2) - math.lgamma(degree + 1)
    at_zero -= math.lgamma(alpha + 1) + math.lgamma(alpha + 2)
    # Towards α = −1 the ℓ_k vanish at 0, and their slopes take over.
    near = np.logaddexp(at_zero, 2 * np.log(kappa * t)) if alpha < 0 else at_zero
    return np.where(kappa * t < 1, near + alpha * np.log(t), np.log(kappa / t) / 2)


def _head(t: Array, plain: Array, degree: int, alpha: float) -> Head:
    """The power of t that f follows in the lower half of its lowest panel."""
    marks = [0, _NODES // 2, -1]
    start, value = float(t[0]), float(times_root_weight(plain[:1], t[:1], alpha)[0])
    mass = abs(value) * math.sqrt(start)
    mass *= math.exp((_log_density(t[:1], degree, alpha)[0] + math.log(start)) / 2)
    widths = np.log(t[marks[1:]] / t[marks[:-1]])
    power, above = (np.log(plain[marks[1:]] / plain[marks[:-1]]) / widths).tolist()
    rise = power + (alpha + 1)  # ∫ f·w from 0 goes like t^rise
    if not (math.isfinite(power + above) and rise > 0):
        return Head(start, value, error=mass / _EPSILON)  # no power: descend, if it matters
    # The samples' own rounding blurs the power, unless they show a constant.
    rounding = _EPSILON * (abs(power) + bool(power) / widths[0])
    # The integral reaches 1/rise down in ln t, and the power goes on drifting meanwhile.
    drift = max(abs(power - above) - 4 * rounding, 0) * max(1, 1 / (rise * widths[0]))
    relative = (drift + rounding) / rise + start * (degree / (alpha + 1) + 1)  # ℓ_k·e^(−t) varies
    relative += _EPSILON * abs(alpha * math.log(start))  # the rounding of t^α
    steepest = power - max(above - power, 0) - 8 * rounding
    return Head(start, value, power, steepest, mass / rise, mass / rise * relative)


def _beyond(panels: Samples) -> float:
    """‖f‖ past the last panel, if it goes on falling as it does from the panel before."""
    before, last = np.hypot.reduce(np.sqrt(panels.weights[-2:]) * panels.values[-2:], 1).tolist()
    if last < before:
        return float(last / math.sqrt(1 - (last / before) ** 2))
    return float(last / _EPSILON)  # unbounded, unless it is far too small to matter


def _joined(first: Samples, second: Samples) -> Samples:
    return Samples(*map(np.concatenate, zip(first, second, strict=True)))


def _norm(values: Array) -> float:
    return float(np.hypot.reduce(values))
