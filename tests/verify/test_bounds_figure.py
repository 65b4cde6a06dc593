"""The figure of the four bounds."""

import numpy as np

from verify.figures.errors_against_noise import bounds_figure


def test_four_curves_lie_in_order_on_logarithmic_axes():
    axes = bounds_figure().axes[0]
    curves = np.array([line.get_ydata() for line in axes.get_lines()])
    assert (axes.get_xscale(), axes.get_yscale(), len(curves)) == ("log", "log", 4)
    assert (np.diff(curves, axis=0) < 0).all()
