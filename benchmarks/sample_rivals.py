"""The methods that `fit_samples` is held against. Each returns the first two derivatives."""

import warnings

import numpy as np
from scipy.fft import dct
from scipy.interpolate import make_smoothing_spline
from scipy.signal import savgol_filter

ORDERS = (1, 2)
PYNUMDIFF_METHODS = ("kerneldiff", "rtsdiff", "savgoldiff", "spectraldiff", "splinediff")


def spline(case):
    """scipy's cubic smoothing spline, tuned by generalised cross-validation."""
    t, y = case.samples()
    curve = make_smoothing_spline(t, y)
    return [curve(t, order) for order in ORDERS]


def savitzky_golay(case):
    """For each order, the degree and window that come nearest the truth, which no user knows."""
    t, y = case.samples()
    windows = np.unique(np.geomspace(9, t.size - 1, 24).astype(int) | 1)

    def best(order):
        truth = case.truth(t, order)
        candidates = (
            savgol_filter(y, window, degree, deriv=order, delta=t[1] - t[0])
            for degree in range(2, 8)
            for window in windows
        )
        return min(candidates, key=lambda estimate: np.linalg.norm(estimate - truth))

    return [best(order) for order in ORDERS]


def pynumdiff(case, method):
    """A PyNumDiff method tuned by its own optimiser, and applied twice for the second order."""
    t, y = case.samples()
    step = t[1] - t[0]
    with warnings.catch_warnings(action="ignore"):
        import pynumdiff as library
        from pynumdiff.optimize import optimize

        function = getattr(library, method)
        settings, _ = optimize(function, y, step, bandlimit=_bandlimit(case), parallel=False)
        first = function(y, step, **settings)[1]
        return [first, function(first, step, **settings)[1]]


def _bandlimit(case):
    """The optimiser's one input: the frequency below which 95 % of the true f′ has its energy."""
    t, _ = case.samples()
    energy = np.cumsum(dct(case.truth(t, 1), norm="ortho") ** 2)
    half_periods = max(np.searchsorted(energy, 0.95 * energy[-1]), 1)
    return half_periods / (2 * (t[-1] - t[0]))
