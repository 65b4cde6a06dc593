"""A record that starts long before its decay, as those of a photon counter do."""

import re

import numpy as np
import pytest

from numerics import AccuracyWarning, fit_samples

T = np.arange(400.0)
NOISE = 0.003 * np.random.default_rng(0).standard_normal(T.size)


def test_the_warning_names_a_window_that_cures_it():
    y = np.exp(np.minimum(T - 150, (150 - T) / 40)) + NOISE
    with pytest.warns(AccuracyWarning, match="after the peak at t = 150$") as caught:
        fit_samples(T, y)
    start = float(re.search(r"\d+$", str(caught[0].message))[0])
    slope = fit_samples(T, y, window=(start, None)).derivative(190.0)
    assert slope == pytest.approx(-np.exp(-1) / 40, rel=0.02)


def test_a_step_has_no_peak_to_name():
    with pytest.warns(AccuracyWarning, match="one smooth transient$"):
        fit_samples(T, (T > 150) + NOISE / 10)
