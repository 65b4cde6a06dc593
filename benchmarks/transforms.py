"""Pairs of a function f and its Laplace transform F, by the shape of f."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy import cos, exp, pi, sin, sqrt
from scipy.special import erfc, erfcx, hyperu, j0, j1

from numerics.validation import Array


class Pair(NamedTuple):
    name: str
    f: Callable[[Array], Array]
    F: Callable[[Array], Array]


def _wave(decay: float, frequency: float, phase: float = 0.0, base: float = 0.0) -> Pair:
    """e^(−decay·x)·(base + cos(frequency·x − phase))."""
    return Pair(
        f"wave({decay:g}, {frequency:g}, {phase:.2g}, {base:g})",
        lambda x: exp(-decay * x) * (base + cos(frequency * x - phase)),
        lambda t: base / (t + decay) + (exp(-1j * phase) / (t + decay - 1j * frequency)).real,
    )


def _decays(*terms: tuple[float, float]) -> Pair:
    """Σ height·e^(−rate·x)."""
    return Pair(
        f"decays{terms}",
        lambda x: sum(height * exp(-rate * x) for height, rate in terms),
        lambda t: sum(height / (t + rate) for height, rate in terms),
    )


def _sum(first: Pair, second: Pair, share: float) -> Pair:
    return Pair(
        f"{first.name} + {share:g} {second.name}",
        lambda x: first.f(x) + share * second.f(x),
        lambda t: first.F(t) + share * second.F(t),
    )


# The constants of the inversion were chosen on these.
TUNING = {
    "decay": [
        _decays((1, 1)),
        _decays((1, 3)),
        _decays((1, 0.2)),
        _decays((1, 0.5), (3, 10)),
        Pair("e^-x/√x", lambda x: exp(-x) / sqrt(x), lambda t: sqrt(pi / (t + 1))),
        Pair("(1+x)e^-x", lambda x: (1 + x) * exp(-x), lambda t: (t + 2) / (t + 1) ** 2),
        Pair("1/(1+x)", lambda x: 1 / (1 + x), lambda t: hyperu(1, 1, t)),
        Pair("gaussian", lambda x: exp(-(x**2) / 4), lambda t: sqrt(pi) * erfcx(t)),
        Pair("box", lambda x: 1.0 * (x < 2), lambda t: -np.expm1(-2 * t) / t),
    ],
    "hump": [
        _decays((1, 0.5), (-1, 2)),
        Pair("x^4 e^-2x", lambda x: x**4 * exp(-2 * x), lambda t: 24 / (t + 2) ** 5),
        Pair("delay", lambda x: (x > 1) * exp(1 - x), lambda t: exp(-t) / (t + 1)),
    ],
    "oscillation": [
        _wave(0, 1, pi / 2),
        _wave(0, 1),
        _wave(0.2, 2, pi / 2),
        _wave(0, 1, pi, 1),
        _wave(0.5, 3, pi / 2, 2),
        _sum(_decays((1, 0.3)), _wave(0, 2, pi / 2), 0.2),
        Pair("J0", j0, lambda t: 1 / sqrt(t**2 + 1)),
    ],
}

HELD_OUT = {
    "decay": [
        _decays((1, 0.6)),
        _decays((1, 7)),
        _decays((1, 2), (1, 0.05)),
        _decays((1, 0.3), (1, 0)),
        _decays((5, 5), (2, 1), (1, 0.1)),
        Pair("erfc √x", lambda x: erfc(sqrt(x)), lambda t: 1 / (t + 1 + sqrt(t + 1))),
        Pair("(1-e^-x)/x", lambda x: -np.expm1(-x) / x, lambda t: np.log1p(1 / t)),
        Pair("erfcx √x", lambda x: erfcx(sqrt(x)), lambda t: 1 / (t + sqrt(t))),
        Pair("ramp", lambda x: np.maximum(3 - x, 0), lambda t: (3 * t + np.expm1(-3 * t)) / t**2),
    ],
    "hump": [
        Pair("x e^-x", lambda x: x * exp(-x), lambda t: 1 / (t + 1) ** 2),
        _decays((1, 0), (-1, 1)),
        Pair("Lévy", lambda x: exp(-1 / x) / sqrt(pi * x**3), lambda t: exp(-2 * sqrt(t))),
    ],
    "oscillation": [
        _wave(0, 3),
        _wave(0, 0.5, pi / 2),
        _wave(1, 2),
        _wave(0.1, 5, 1),
        _wave(0.3, 1.5, 2, 1),
        _sum(_wave(0, 1, pi / 2), _wave(0, 2.3, pi / 2), 0.5),
        _sum(_decays((1, 0)), _wave(0.4, 2), -1),
        Pair("sin x/x", lambda x: sin(x) / x, lambda t: np.arctan(1 / t)),
        Pair("J1", j1, lambda t: 1 - t / sqrt(t**2 + 1)),
        Pair("x sin x", lambda x: x * sin(x), lambda t: 2 * t / (t**2 + 1) ** 2),
        Pair("square", lambda x: np.sign(sin(pi * x / 2)), lambda t: np.tanh(t) / t),
    ],
}
