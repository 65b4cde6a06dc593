"""The last check, on residuals that are made to order."""

import numpy as np
import pytest

from numerics.samples.residuals import local_variance, loudness, robust_level, strongest_pattern

U = np.linspace(0, 1, 400)


def pattern(residuals, least_level=1e-15, u=U):
    return strongest_pattern(u, residuals, least_level)


@pytest.mark.parametrize("size", [5, 12, 50, 3000])
def test_white_noise_seldom_holds_a_pattern(white, size):
    u = np.linspace(0, 1, size)
    # About one record in 500 does, so two in twenty would be a fault.
    assert sum(pattern(white(size, seed), u=u).size > 1 for seed in range(20)) <= 1


@pytest.mark.parametrize(("width", "height"), [(0.003, 9), (0.02, 3), (0.1, 1.5)])
def test_a_bump_of_any_width_is_found_and_placed(white, width, height):
    found = pattern(white(400) + height * np.exp(-(((U - 0.6) / width) ** 2) / 2))
    assert found.size > 1
    assert found.time == pytest.approx(0.6, abs=2 * width)


def test_a_wave_of_four_samples_a_period_is_found(white):
    assert pattern(white(400) + 5 * np.sin(1.5 * np.arange(400))).size > 1


def test_coloured_noise_fails_the_check_but_has_no_prominent_place(white, correlated):
    coloured, bump = pattern(correlated(400, 0.9)), pattern(white(400) + 9 * (abs(U - 0.5) < 0.01))
    assert coloured.prominence < 1 < min(coloured.size, bump.prominence)


def test_scatter_below_the_least_level_is_no_pattern():
    sawtooth = 5 * U - np.round(5 * U)
    assert pattern(sawtooth).size > 1
    assert pattern(sawtooth, least_level=1).size < 1


def test_the_level_ignores_a_smooth_misfit_and_a_few_jumps(white):
    residuals = white(400) + 50 * np.sin(9 * U) + 100 * (U > 0.5)
    # Three standard errors of 400 overlapping differences.
    assert robust_level(local_variance(U, residuals)) == pytest.approx(1, abs=0.15)


@pytest.mark.parametrize("order", [2, 4])
def test_differences_at_uneven_times_are_blind_to_a_polynomial(white, order):
    u = np.sort(np.random.default_rng(0).random(4000))
    found = local_variance(u, white(4000) + 1e7 * u ** (order - 1), order)
    assert found.mean() == pytest.approx(1, abs=0.12)  # three standard errors


def test_repeats_are_compared_with_each_other():
    u, residuals = np.repeat([0, 1, 2], 2), np.array([1.0, -1, 9, 7, 0, 0])
    assert local_variance(u, residuals) == pytest.approx([2, 2, 2, 2, 0, 0])


def test_a_loud_stretch_has_its_own_level_up_to_its_edges(white):
    burst = abs(U - 0.5) < 0.1
    ratios = loudness((white(400) * np.where(burst, 8, 1)) ** 2)
    assert ratios[burst].min() > 4
    assert np.all(ratios[abs(U - 0.5) > 0.2] == 1)
    assert np.all(loudness(np.zeros(30)) == 1)
