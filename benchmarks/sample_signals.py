"""Test signals for `benchmarks/samples.py`, each a formula and the end T of its range [0, T]."""

import re
import zlib
from dataclasses import dataclass, field
from functools import cache

import numpy as np
import sympy
from scipy.signal import lfilter

SIGNALS = {
    # Used to choose the priors.
    "standard": {
        "two exponentials": ("exp(-t) + exp(-t/5)/2", 20),
        "rise and fall": ("exp(-t/4) - exp(-2*t)", 24),
        "damped cosine": ("exp(-t/2)*cos(2*t)", 12),
        "f1": ("t**2.5*exp(-t/2)*cos(2*t)", 30),
        "reciprocal": ("1/(t + 3)", 30),
        "saturation": ("1 - exp(-t/2)", 10),
        "bump": ("exp(-(t - 3)**2)", 10),
        "stretched exponential": ("exp(-(t + 0.05)**0.6)", 20),
        "logistic": ("1/(1 + exp(4 - t))", 15),
        "sine": ("sin(t)", 20),
    },
    # Also used to choose the priors.
    "tuning": {
        "gamma pulse": ("t**3*exp(-t)", 18),
        "overshoot": ("1 - exp(-0.6*t)*(cos(2*t) + 0.3*sin(2*t))", 10),
        "half Gaussian": ("exp(-t**2/2)", 6),
        "Lorentzian": ("1/(1 + (t - 4)**2)", 14),
        "decay on a drift": ("exp(-t) + t/20", 12),
        "logarithm": ("log(1 + t)", 25),
        "ring-down": ("exp(-t/6)*sin(4*t + 1)", 20),
        "two peaks": ("exp(-(t - 2)**2) + 0.6*exp(-(t - 6)**2/3)", 12),
    },
    # Not used to choose the priors, like the other groups that are held out.
    "held out": {
        "three exponentials": ("0.2*exp(-t/8) + 0.5*exp(-t) + exp(-4*t)", 16),
        "Bateman chain": ("exp(-t/3) - 2*exp(-2*t/3) + exp(-t)", 20),
        "Gompertz": ("exp(-6*exp(-t))", 9),
        "Hill curve": ("t**3/(8 + t**3)", 12),
        "Michaelis-Menten": ("t/(1.5 + t)", 15),
        "diffusion tail": ("1/sqrt(1 + 4*t)", 10),
        "sech pulse": ("1/cosh(1.5*(t - 4))", 12),
        "log-normal pulse": ("exp(-2*log((t + 0.2)/3)**2)", 15),
        "beats": ("exp(-t/4)*(cos(2*t) + cos(2.7*t))", 16),
        "damped chirp": ("exp(-t/3)*sin(t + t**2/5)", 12),
        "sinc": ("sin(2*t + 1)/(2*t + 1)", 14),
        "Avrami": ("1 - exp(-(t/3)**3)", 8),
        "cooling with a ripple": ("20 + 60*exp(-t/4) + 4*exp(-t/6)*sin(2*t)", 18),
        "biphasic pulse": ("t*(2 - t)*exp(-t)", 12),
    },
    # Smooth, but not on the scale of their range.
    "unsuited": {
        "sharp step": ("tanh(30*(t - 4))", 10),
        "corner": ("sqrt((t - 4)**2 + 0.001)", 10),
        "late spike": ("exp(-t) + exp(-200*(t - 7)**2)", 10),
        "late onset": ("exp(3 - t)*(1 + tanh(20*(t - 3)))", 10),
    },
    "unsuited, held out": {
        "step with long tails": ("atan(25*(t - 6))", 10),
        "blurred decay": ("exp(-(t - 2)/1.5)*(1 + (t - 2)/sqrt((t - 2)**2 + 0.004))", 10),
        "line on a drift": ("t/20 + 1/(1 + 150*(t - 5)**2)", 10),
        "steep Gompertz": ("exp(-exp(-14*(t - 3)))", 10),
        "cut-off decay": ("exp(-t/5)/(1 + exp(25*(t - 6)))", 10),
    },
    # A flat baseline, then a transient: `after(τ, g)` is g(t − τ) from τ on.
    "onset": {
        "delayed saturation": ("after(2, 1.5*(1 - exp(-t/2)))", 10),
        "delayed decay": ("after(3, exp(-t))", 10),
        "delayed rise and fall": ("0.2 + after(4, exp(-t/4) - exp(-2*t))", 20),
        "delayed overshoot": ("after(3, 1 - exp(-0.6*t)*(cos(2*t) + 0.3*sin(2*t)))", 12),
        "delayed gamma pulse": ("after(5, t**3*exp(-2*t))", 12),
    },
    "corner": {
        "ramp and hold": ("3*t/8 - after(4, 3*t/8)", 10),
        "heating and cooling": ("1 - exp(-t/2) - after(4, 1 - exp(-t/2))", 10),
        "onset on a drift": ("t/30 + after(3, 1 - exp(-t))", 10),
        "ramp between levels": ("after(2, t/3) - after(5, t/3)", 10),
    },
    "onset, held out": {
        "delayed Michaelis-Menten": ("1 + after(5, t/(1.5 + t))", 15),
        "delayed kick": ("after(2.5, exp(-t/2)*sin(3*t))", 12),
        "delayed two exponentials": ("0.1 + after(1.5, exp(-2*t) + exp(-t/4)/2)", 14),
        "delayed Bateman chain": ("after(6, exp(-t/3) - 2*exp(-2*t/3) + exp(-t))", 24),
        "late cooling": ("80 - after(7, 60*(1 - exp(-t/2)))", 10),
        "delayed logarithm": ("after(1, log(1 + 2*t))", 12),
    },
    "corner, held out": {
        "second dose": ("exp(-t/3) + after(5, exp(-t/3) - exp(-3*t))", 12),
        "yield point": ("t - after(3, 0.8*t)", 8),
        "bounce": ("1 - t**2/9 + after(3, 1.2*t)", 7),
        "step on a decay": ("exp(-t/2) + after(6, 0.2)", 10),
        "triangle wave": ("t - after(2, 2*t) + after(4, 2*t) - after(6, 2*t)", 8),
    },
}
SMOOTH = ("standard", "tuning", "held out")
BROKEN = ("onset", "onset, held out", "corner", "corner, held out")


@dataclass(frozen=True)
class Case:
    """One noisy record of one signal."""

    group: str
    name: str
    noise: float  # as a fraction of the peak
    spacing: str  # "uniform" or "random"
    seed: int
    size: int = field(default=400, repr=False)
    # Flaws of the noise. They leave the seed alone, so each record has a clean twin.
    correlation: float = field(default=0.0, repr=False)
    outliers: tuple[int, ...] = field(default=(), repr=False)  # rows that are 10 σ off

    @property
    def signal(self) -> tuple[str, float]:
        return (self.name, 10) if self.group == "random" else SIGNALS[self.group][self.name]

    def samples(self) -> tuple[np.ndarray, np.ndarray]:
        _, end = self.signal
        rng = np.random.default_rng(zlib.crc32(repr(self).encode()))
        if self.spacing == "uniform":
            t = np.linspace(0, end, self.size)
        else:
            t = np.sort(rng.uniform(0, end, self.size))
        clean = self.truth(t, 0)
        noise, rho = rng.standard_normal(self.size), self.correlation
        noise[1:] *= np.sqrt(1 - rho**2)
        noise = lfilter([1], [1, -rho], noise)
        noise[list(self.outliers)] = rng.choice([-10, 10], len(self.outliers))
        return t, clean + self.noise * np.abs(clean).max() * noise

    def near_break(self, t: np.ndarray) -> np.ndarray:
        """Whether each t is within 1 % of the range of an onset or a corner."""
        formula, end = self.signal
        breaks = np.array(re.findall(r"after\(([\d.]+),", formula), dtype=float)
        return (np.abs(t[:, None] - breaks) < 0.01 * end).any(axis=1)

    def truth(self, t: np.ndarray, order: int) -> np.ndarray:
        return _derivative(self.signal[0], order)(t)


@cache
def _derivative(formula: str, order: int):
    t = sympy.Symbol("t")

    def after(onset, transient):
        return sympy.Piecewise((transient.subs(t, t - onset), t > onset), (0, True))

    function = sympy.lambdify(t, sympy.sympify(formula, {"after": after}).diff(t, order), "numpy")
    # Both branches are evaluated everywhere, and a constant comes back as one number.
    return np.errstate(all="ignore")(lambda times: function(times) + 0 * times)


def cases(group: str, seeds: range, size: int = 400) -> list[Case]:
    return [
        Case(group, name, noise, spacing, seed, size)
        for name in SIGNALS[group]
        for noise in (1e-2, 1e-3)
        for spacing in ("uniform", "random")
        for seed in seeds
    ]


def random_case(seed: int) -> Case:
    """A decay on [0, 10] with one to four peaks, steps or onsets, in 50 to 400 samples."""
    rng = np.random.default_rng(seed)

    def log_uniform(low, high):
        return float(np.exp(rng.uniform(np.log(low), np.log(high))))

    size = round(log_uniform(50, 400))
    terms = [f"exp(-t/{log_uniform(0.2, 5):.3f})"]
    for _ in range(rng.integers(1, 5)):
        # A feature is at least one sample spacing wide, or no method could give its slope.
        time, width = f"{rng.uniform(1, 9.5):.3f}", f"{log_uniform(10 / size, 0.8):.3f}"
        shapes = (
            f"exp(-((t - {time})/{width})**2/2)",
            f"tanh((t - {time})/{width})/2",
            f"after({time}, 1 - exp(-t/(3*{width})))",
        )
        terms.append(f"{rng.choice([-1, 1]) * log_uniform(0.1, 1):.3f}*{rng.choice(shapes)}")
    spacing = "random" if seed % 4 == 3 else "uniform"
    return Case("random", " + ".join(terms), log_uniform(0.002, 0.03), spacing, seed, size)
