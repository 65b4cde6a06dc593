"""What follows when the last check fails. The first fit is a line, so all else is left over."""

from dataclasses import replace

import numpy as np
import pytest

from numerics.samples import selection
from numerics.samples.diagnostics import fit_warnings
from numerics.samples.priors import Family, _rough

U = np.linspace(0, 1, 120)
WAVE = 0.1 * np.sin(25 * U)


@pytest.fixture
def select(line_fit, monkeypatch):
    """The selection and its warnings, after a first fit with the given correlation."""

    def run(y, correlation=0.0, sigma=0.0):
        first = line_fit(
            y, correlation=correlation, model="scaled" if sigma else "constant", stated=sigma
        )
        summits = [*first.posterior.summits, Family(_rough, (np.array([30]),), [(0,)])]
        first = replace(first, posterior=replace(first.posterior, summits=summits))
        monkeypatch.setattr(selection, "fit_with_noise", lambda *_: first)
        chosen = selection.select_fit(first.data)
        return chosen.estimate, " ".join(fit_warnings(U, chosen, 1.0))

    return run


def test_a_fit_that_passes_is_kept(select, white, correlated):
    for noise, rho in ((white(120), 0.0), (correlated(120, 0.5), 0.5)):
        estimate, said = select(U + 0.01 * noise, rho)
        assert (estimate.noise.limits, estimate.noise.correlation, said) == ((0, np.inf), rho, "")


def test_signal_taken_for_white_noise_is_followed(select, white):
    estimate, said = select(U + WAVE + 0.01 * white(120))
    assert estimate.sigma == pytest.approx(0.01, rel=0.2)  # three standard errors
    assert (estimate.posterior.rivals, said) == ((), "")


def test_signal_that_could_be_noise_is_followed_with_a_band_that_holds_both(select, white):
    estimate, said = select(U + WAVE + 0.01 * white(120), 0.95)
    slope = estimate.posterior.mean(U, 1)
    radius = 2 * np.sqrt(estimate.posterior.covariance(U, [1]).ravel())
    assert np.std(slope - 1 - 2.5 * np.cos(25 * U)) < 0.5
    assert np.all(abs(slope - 1) < radius + 0.1)
    assert "takes them for signal" in said
    assert "about 0.01 " in said or "about 0.009" in said


def test_a_lone_peak_is_no_correlated_noise(select, white):
    estimate, said = select(U + np.exp(-(((U - 0.5) / 0.03) ** 2)) + 0.01 * white(120), 0.95)
    assert estimate.noise.correlation == 0
    assert "wiggles" not in said


@pytest.mark.parametrize(("ruled_out", "rivals"), [(-1e3, 0), (1e3, 1)])
def test_noise_that_explains_the_data_better_is_kept_with_a_warning(
    select, correlated, monkeypatch, ruled_out, rivals
):
    monkeypatch.setattr(selection, "_RULED_OUT", ruled_out)
    estimate, said = select(U + 0.05 * correlated(120, 0.93, seed=3), 0.93)
    assert (estimate.noise.correlation, len(estimate.posterior.rivals)) == (0.93, rivals)
    assert "takes them for noise" in said


def test_a_given_sigma_settles_it_either_way(select, white, correlated):
    estimate, said = select(U + WAVE + 0.01 * white(120), 0.95, sigma=0.01)
    assert (estimate.noise.model, estimate.noise.correlation, said) == ("given", 0, "")
    estimate, said = select(U + 0.05 * correlated(120, 0.93, seed=3), 0.93, sigma=0.05)
    assert (estimate.noise.model, estimate.noise.correlation, said) == ("given", 0.93, "")


def test_a_sigma_below_the_differences_is_not_believed(select, white):
    for y in (U, U + WAVE):
        assert select(y + 0.01 * white(120), sigma=0.001)[0].noise.model == "scaled"


def test_a_misfit_within_the_given_sigma_is_no_pattern(select):
    estimate, said = select(U + np.sin(300 * U) / 100, sigma=0.05)
    assert (said, estimate.posterior.parameters) == ("", pytest.approx(2, abs=0.1))


def test_a_burst_of_noise_is_not_followed(select, white):
    estimate, said = select(U + 0.01 * white(120) * np.where(abs(U - 0.5) < 0.12, 8, 1))
    assert estimate.noise.limits == (0, np.inf)
    assert "the noise varies" in said


def test_what_no_curve_can_follow_is_warned_of(select, white):
    assert "not independent noise" in select(U + np.sin(300 * U) + 0.01 * white(120))[1]
