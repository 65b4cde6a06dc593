"""The error of φ_k(t) by k, α and t, ours beside scipy's and numpy's: `make bench BENCH=accuracy`.

The exact values are mpmath's, from the plain recurrence at 60 digits. Each error is the largest
over a range of t, relative to the peak of φ_k; ν = 4k + 2α + 2 is the last turning point.
"""

import os

import numpy as np
from mpmath import mp
from numpy.polynomial.laguerre import lagval
from scipy.special import eval_genlaguerre, gammaln

from numerics import laguerre_function


def exact(k, t, alpha):
    with mp.workdps(60):
        t, alpha, before, value = mp.mpf(t), mp.mpf(alpha), 0, 1
        for j in range(k):
            before, value = (
                value,
                ((2 * j + alpha + 1 - t) * value - (j + alpha) * before) / (j + 1),
            )
        return float(
            value * mp.sqrt(mp.factorial(k) / mp.gamma(k + alpha + 1) * t**alpha / mp.e**t)
        )


def on_engine(engine):
    def evaluate(k, t, alpha):
        os.environ["LAGDIFF_ENGINE"] = engine
        return laguerre_function(k, t, alpha)

    return evaluate


def with_scipy(k, t, alpha):
    """The factors are joined in logarithms, which gives scipy its widest range."""
    logarithm = gammaln(k + 1) - gammaln(k + alpha + 1) + alpha * np.log(t) - t
    return eval_genlaguerre(k, alpha, t) * np.exp(logarithm / 2)


def with_numpy(k, t, alpha):
    return lagval(t, np.arange(k + 1) == k) * np.exp(-t / 2)


def row(k, alpha):
    nu = 4 * k + 2 * alpha + 2
    first = (alpha**2 + 1) / nu  # about the first turning point
    small, large = first * np.array([1.1, 2.3, 4.7]), nu * np.array([0.31, 0.67, 0.999])
    t = np.concatenate((small, large))
    truth = np.array([exact(k, x, alpha) for x in t.tolist()])
    peak = np.abs(laguerre_function(k, np.geomspace(first / 100, nu, 4000), alpha)).max()

    def errors(*functions):
        with np.errstate(all="ignore"):
            found = np.array([function(k, t, alpha) for function in functions])
        worst = np.abs(found - truth).reshape(-1, 2, 3).max(axis=(0, 2)) / peak
        return [f"{error:.0e}" if np.isfinite(error) else "not finite" for error in worst]

    ours = errors(on_engine("numpy"), on_engine("numba"))
    numpy = errors(with_numpy) if alpha == 0 else ["–", "–"]
    return [f"{k:,}", f"{alpha:g}", *ours, *errors(with_scipy), *numpy]


if __name__ == "__main__":
    names = [
        f"{who}, {size} t" for who in ("ours", "scipy", "numpy") for size in ("small", "large")
    ]
    print("| " + " | ".join(["k", "α", *names]) + " |\n" + "|---" * 8 + "|")
    for k in (100, 1000, 10_000, 100_000):
        for alpha in (0, 0.3, 50, 499.9):  # an α that is no short binary fraction is the hard case
            print("| " + " | ".join(row(k, alpha)) + " |", flush=True)
