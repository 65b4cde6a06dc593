"""Each warning, and the cases that must not raise it."""

from dataclasses import replace

import numpy as np
import pytest

from numerics.samples.bases import Basis, Mode
from numerics.samples.diagnostics import fit_warnings
from numerics.samples.selection import Selection

U = np.linspace(0, 1, 100)
DELAYED, THROUGHOUT = Mode(1.0, 0j, onset=0.5), Mode(1.0, 0j)


@pytest.fixture
def said(line_fit, white):
    """The warnings about a fit in `basis` that follows `curve` but for a noise of 0.01."""

    def run(curve, basis=None, u=U, noise=0.01, **options):
        estimate = line_fit(noise * white(u.size), u, **options)
        [part] = estimate.posterior.components
        fitted = replace(estimate.posterior, components=[replace(part, basis=basis or part.basis)])
        data = replace(estimate.data, y=estimate.data.y + curve)
        shown = replace(estimate, data=data, posterior=fitted)
        vars(shown)["residuals"] = estimate.residuals
        return " ".join(fit_warnings(10 + u, Selection(shown, estimate.pattern()), 1.0))

    return run


def test_outliers_are_named(said):
    assert said(U, without=[33]).startswith("the sample at t = 10.3333 is far off")
    assert "has a spike" in said(U, without=[33])
    assert "2 samples" in said(U, without=[1, 33])
    assert "the first sample may" in said(U, without=[1, 33])


def test_a_corner_is_named_unless_it_ends_a_baseline(said):
    ramp = np.maximum(5 * U - 2.5, 0)
    assert "a corner or a jump near t = 10.5" in said(ramp)
    assert "a corner or a jump" in said(ramp, Basis((DELAYED, THROUGHOUT), 2))
    assert said(ramp, Basis((DELAYED,), 2)) == ""
    assert said(ramp, noise=1e-9) == said(U**2) == ""


def test_a_gate_is_named_if_few_samples_resolve_it(said):
    assert "within a few samples near t = 10.5" in said(U, Basis((DELAYED,), 2, width=0.02))
    assert said(U, Basis((DELAYED,), 2, width=0.1)) == ""


def test_a_first_sample_that_stands_apart_is_named(said):
    assert "the first sample of the transient, at t = 10," in said(0.3 * (U == 0))
    after_onset = said(0.3 * (U[50] == U), Basis((DELAYED,), 2))
    assert "the first sample of the transient, at t = 10.505" in after_onset
    repeated = np.repeat(U[::5], 5)
    assert "first sample" not in said(0.3 * (U == 0), u=repeated)
