"""The records on which fits are judged: shapes × times × lengths × noise, each with its truth."""

import warnings
import zlib
from itertools import product
from time import process_time

import numpy as np
from numpy import cos, cosh, exp, log, sin, sqrt, tanh
from scipy.interpolate import make_smoothing_spline
from scipy.signal import lfilter

# Curves on [0, 10]; a and b are uniform on [0, 1]. Of each kind the first half is for tuning the
# fit, and the second half is held out.
SHAPES = {
    "decay": [
        lambda t, a, b: exp(-(0.2 + 0.8 * a) * t),
        lambda t, a, b: exp(-(1 + a) * t) + (0.2 + b) * exp(-t / 6),
        lambda t, a, b: 1.1 + exp(-(0.2 + a / 3) * t) * cos((0.7 + b) * t),
        lambda t, a, b: exp(-(((t + 0.3) / (1 + 2 * a)) ** (0.6 + b / 2))),
        lambda t, a, b: b / 5 + (1 + 2 * a * t) * exp(-0.8 * t),
        lambda t, a, b: 1 / (1 + (0.3 + a) * t + b * t**2 / 5),
    ],
    "growth": [
        lambda t, a, b: exp((0.2 + 0.5 * a) * t),
        lambda t, a, b: 1 + (3 + 30 * b) * (t / 10) ** (2 + round(3 * a)),
        lambda t, a, b: 1.05 - exp(-(0.2 + a) * t),
        lambda t, a, b: cosh((0.2 + 0.4 * a) * (t - 3 * b)),
        lambda t, a, b: 1 / (10.7 + 3 * a - t),
        lambda t, a, b: exp((0.1 + 0.2 * a) * t + 0.03 * b * t**2),
    ],
    "power law": [
        lambda t, a, b: (t + 0.1 + b) ** -(0.5 + 1.5 * a),
        lambda t, a, b: (t + 0.1 + b / 2) ** (0.3 + a / 2),
        lambda t, a, b: (t + 0.2 + b) ** -1.5 + (0.05 + a / 3) / sqrt(t + 1),
        lambda t, a, b: log(1.2 + (0.5 + 3 * a) * t),
    ],
    "peak": [
        lambda t, a, b: 0.1 + exp(-(((t - 3 - 4 * a) / (0.8 + b)) ** 2)),
        lambda t, a, b: 0.05 + t**2 * exp(-(0.6 + a) * t),
        lambda t, a, b: 1 / (1 + ((t - 3 - 4 * a) / (0.7 + b)) ** 2),
        lambda t, a, b: 0.05 + t / 50 + 1 / cosh((t - 2 - 6 * a) / (0.6 + b)),
    ],
    "step": [
        lambda t, a, b: 1.2 + tanh((t - 3 - 4 * a) / (0.6 + b)),
        lambda t, a, b: 0.05 + 1 / (1 + (t / (2 + 4 * a)) ** (3 + round(3 * b))),
        lambda t, a, b: 0.05 + exp(-exp(-(t - 3 - 3 * a) / (0.6 + b))),
        lambda t, a, b: 1.1 - (t - 3 - 4 * a) / sqrt((t - 3 - 4 * a) ** 2 + 0.5 + 2 * b),
    ],
    "drift": [
        lambda t, a, b: 21 - (0.05 + a) * t,
        lambda t, a, b: 1 + 0.2 * t + 0.4 * b * cos((0.5 + 1.5 * a) * t),
        lambda t, a, b: 5 + 0.3 * t - 0.03 * a * t**2,
        lambda t, a, b: 4 - 0.25 * t + 0.5 * b * sin((0.4 + a) * t + 1) + 0.3 * exp(-t),
    ],
}
TIMES = {
    "even": lambda rng, n: np.linspace(0, 10, n),
    "random": lambda rng, n: np.sort(rng.uniform(0, 10, n)),
    "geometric": lambda rng, n: np.geomspace(0.05, 10, n),
    "replicated": lambda rng, n: np.sort(np.resize(np.linspace(0, 10, max(n // 3, 5)), n)),
}
LENGTHS = (6, 12, 30, 100, 400, 2000)
NOISES = ("constant", "proportional", "both", "rounded", "correlated")
AXES = {"shape": tuple(SHAPES), "times": tuple(TIMES), "rows": LENGTHS, "noise": NOISES}


def cells(held_out, seed, every=1):
    """One record for each cell, or for a share 1/every of them that is even along each axis."""
    return [
        {name: AXES[name][i] for name, i in zip(AXES, index, strict=True)}
        | {"held_out": held_out, "seed": seed}
        for index in product(*(range(len(axis)) for axis in AXES.values()))
        if (sum(index) + seed) % every == 0
    ]


def record(cell):
    """The times, the readings, and the true slope at the distinct times."""
    rng = np.random.default_rng(zlib.crc32(repr(sorted(cell.items())).encode()))
    shapes = SHAPES[cell["shape"]]
    shape = shapes[rng.integers(len(shapes) // 2) + cell["held_out"] * len(shapes) // 2]
    (a, b), t = rng.random(2), TIMES[cell["times"]](rng, cell["rows"])
    clean, level = shape(t, a, b), 0.002 * 15 ** rng.random()
    size, noise = level * np.ptp(clean), rng.standard_normal(t.size)
    match cell["noise"]:
        case "constant":
            y = clean + size * noise
        case "proportional":
            y = clean * (1 + size / np.abs(clean).max() * noise)
        case "both":
            y = clean + size * np.hypot(clean / np.abs(clean).max(), 0.1) * noise
        case "rounded":  # in half of the records, with a little noise before the rounding
            step = 4 * size
            y = step * np.round(clean / step + rng.choice([0, 0.2]) * noise)
        case "correlated":
            rho = rng.uniform(0.4, 0.9)
            noise[1:] *= sqrt(1 - rho**2)
            y = clean + size * lfilter([1], [1, -rho], noise)
    return t, y, shape(np.unique(t) + 1e-30j, a, b).imag / 1e-30


def fitted(cell):
    """How `fit_samples` does on the record's slope."""
    from numerics import fit_samples

    t, y, truth = record(cell)
    with warnings.catch_warnings(record=True, action="always") as caught:
        start = process_time()
        fit = fit_samples(t, y)
        seconds = process_time() - start
    lower, upper = fit.interval(np.unique(t))
    errors, radii = np.abs((lower + upper) / 2 - truth), (upper - lower) / 2
    return {
        "coverage": float(np.mean(errors <= radii)),
        "error": float(np.linalg.norm(errors)),
        "width": float(np.median(radii)),
        "miss": float(np.max(errors / np.maximum(radii, 1e-300))),  # in half-widths
        "warnings": [str(warning.message) for warning in caught],
        "seconds": seconds,
    }


def spline_error(cell):
    """That of scipy's smoothing spline through the means at each time; None if scipy refuses."""
    t, y, truth = record(cell)
    times, group, counts = np.unique(t, return_inverse=True, return_counts=True)
    try:
        spline = make_smoothing_spline(times, np.bincount(group, y) / counts, counts)
    except ValueError:
        return None
    return float(np.linalg.norm(spline(times, 1) - truth))
