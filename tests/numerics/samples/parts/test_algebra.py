"""Each shortcut inside the fit against the plain computation that it replaces."""

import mpmath
import numpy as np
import pytest
from scipy.special import gammaincc

from numerics import laguerre_function
from numerics.samples import evidence, priors
from numerics.samples.bases import MAX_SIZE, Basis, Mode, laguerre_mode
from numerics.samples.compression import Record
from numerics.samples.tabulation import evaluate


@pytest.mark.parametrize("mode", [laguerre_mode(7), laguerre_mode(3, 20), Mode(1.0, 0j)])
@pytest.mark.parametrize("order", [0, 1, 4])
def test_design_holds_the_derivatives(mode, order):
    basis = Basis((mode,), 6)
    for u in (-0.1, 0.35, 1.0):
        with mpmath.workdps(40):
            exact = complex(
                mpmath.diff(
                    lambda u: mpmath.laguerre(5, 0, mode.scale * u) * mpmath.exp(mode.exponent * u),
                    u,
                    order,
                )
            )
        row = basis.design(np.array([u]), order)[0]
        assert row[0] == (order == 0)
        assert complex(*row[-basis.columns_per_degree :]) == pytest.approx(exact, rel=1e-12)


@pytest.mark.parametrize("order", [0, 1, 4])
def test_a_gated_design_holds_the_derivatives(order):
    basis = Basis((Mode(7.0, -3.5 + 0j, onset=0.4), laguerre_mode(7)), 3, width=0.02)

    def laguerre(u):
        return mpmath.laguerre(2, 0, 7 * u) * mpmath.exp(-3.5 * u)

    def hermite(x):  # the third derivative of the Gaussian
        return (3 * x - x**3) * mpmath.exp(-(x**2) / 2)

    columns = {
        1: lambda u: mpmath.ncdf(u, 0.4, 0.02),
        5: lambda u: hermite((u - 0.4) / 0.02),
        -2: lambda u: mpmath.ncdf(u, 0.4, 0.02) * laguerre(u - 0.4 + 6 * 0.02),
        -1: laguerre,
    }
    for u in (0.37, 0.41, 0.45):
        with mpmath.workdps(40):
            exact = [float(mpmath.diff(function, u, order)) for function in columns.values()]
        assert basis.design(np.array([u]), order)[0, list(columns)] == pytest.approx(
            exact, rel=1e-11
        )


@pytest.mark.parametrize("flatness", [1, 4, 14])
def test_flat_start_priors_are_made_of_the_stated_functions(flatness):
    x = np.linspace(0, 200, 50)
    plain = Basis((laguerre_mode(1),), MAX_SIZE).design(x)[:, 1:]
    for k in (0, 30):
        pulse = plain @ priors._flat_functions(flatness)[:, k]
        assert abs(pulse) == pytest.approx(abs(laguerre_function(k, x, 2 * flatness)), abs=1e-11)
    step = plain @ priors._unit_step(flatness)
    assert step == pytest.approx(gammaincc(flatness, x / 2), abs=1e-11)


@pytest.mark.parametrize("spacing", ["uniform", "geometric", "repeated", "clustered"])
def test_compression_keeps_the_sum_of_squares(spacing):
    rng = np.random.default_rng(0)
    u = {
        "uniform": np.linspace(0, 1, 20_000),
        "geometric": np.append(0, np.geomspace(1e-12, 1, 20_000)),
        "repeated": np.repeat(np.linspace(0, 1, 7), 3_000),
        "clustered": np.append(0, np.linspace(1 - 1e-9, 1, 20_000)),
    }[spacing]
    y, sigma = rng.standard_normal(u.size), rng.lognormal(0, 2, u.size)
    data = Record(u, y, sigma).compress()
    assert data.nodes.size < 1_500
    for curve in (lambda u: np.exp(-1e5 * u), lambda u: np.sin(60 * u)):
        squares = np.sum((data.values - data.weights * curve(data.nodes)) ** 2) + data.remainder
        assert squares == pytest.approx(np.sum(((y - curve(u)) / sigma) ** 2), rel=1e-10)


@pytest.mark.parametrize("correlation", [0.0, 0.6, 0.999])
def test_compression_keeps_chi_squared_for_correlated_noise_and_an_onset(correlation):
    rng = np.random.default_rng(0)
    u, onset = np.sort(rng.uniform(0, 1, 20_000)), 0.3712

    def curve(u):
        return (u > onset) * np.exp(-900 * np.abs(u - onset))

    y, sigma = curve(u) + rng.standard_normal(u.size), rng.lognormal(0, 1, u.size)
    data = Record(u, y, sigma).compress(onset + 1e-4)
    root, values, remainder = data.whitened(correlation)
    squares = np.sum((values - root @ (data.weights * curve(data.nodes))) ** 2) + remainder
    z = (y - curve(u)) / sigma
    plain = z[0] ** 2 + np.sum((z[1:] - correlation * z[:-1]) ** 2) / (1 - correlation**2)
    assert data.nodes.size < 1_500
    assert squares == pytest.approx(plain, rel=1e-10)


def test_the_evidence_for_a_correlation_matches_dense_gaussian_algebra(monkeypatch):
    monkeypatch.setattr(evidence, "_LOG_GAINS", np.array([-60.0]))  # no curve, only a constant
    monkeypatch.setattr(evidence, "_GAIN_LOG_PRIOR", np.array([0.0]))
    u, y = np.linspace(0, 1, 30), np.random.default_rng(0).standard_normal(30)
    prior = priors.Prior(Basis((laguerre_mode(4),), 2), np.eye(2))
    differences = []
    for rho in (0.0, 0.5, 0.9):
        precision = np.linalg.inv(rho ** np.abs(np.subtract.outer(range(30), range(30))))
        squares = y @ precision @ y - (precision @ y).sum() ** 2 / precision.sum()
        dense = np.linalg.slogdet(precision)[1] - np.log(precision.sum()) - 29 * np.log(squares)
        likelihood = evidence.Likelihood(Record(u, y, np.ones(30)), correlation=rho)
        differences.append(likelihood.log_evidence(prior) - dense / 2)
    assert np.ptp(differences) < 1e-9


@pytest.mark.parametrize("size", [6, 40])
def test_evidence_and_posterior_match_dense_gaussian_algebra(size, monkeypatch):
    monkeypatch.setattr(evidence, "_LOG_GAINS", np.array([6.0]))
    monkeypatch.setattr(evidence, "_GAIN_LOG_PRIOR", np.array([0.0]))
    monkeypatch.setattr(evidence, "_TOLERATED_SWING", np.inf)
    monkeypatch.setattr(evidence, "_SWING_COST", 0)
    rng = np.random.default_rng(0)
    u, sigma = np.linspace(0, 1, size), rng.uniform(0.05, 0.2, size)
    y = np.exp(-3 * u) + sigma * rng.standard_normal(size)
    likelihood = evidence.Likelihood(Record(u, y, sigma), limits=(1, 1))

    differences = []
    for scale in (4, 15):
        prior = priors.Prior(Basis((laguerre_mode(scale),), 10), np.diag(0.7 ** np.arange(10)))
        design = prior.basis.design(u) / sigma[:, None]
        constant = design[:, 0] / np.linalg.norm(design[:, 0])
        centred = design[:, 1:] - np.outer(constant, constant @ design[:, 1:])
        gain = np.exp(6) / np.linalg.norm(centred @ prior.factor, 2) ** 2
        penalty = np.append(0, 1 / (gain * np.diag(prior.factor) ** 2))
        precision = design.T @ design + np.diag(penalty)
        mean = np.linalg.solve(precision, design.T @ (y / sigma))

        found = likelihood.solve(prior).coefficients
        assert found.mean == pytest.approx(mean, abs=1e-10)
        assert found.root @ found.root.T == pytest.approx(np.linalg.inv(precision), abs=1e-10)
        misfit = np.sum((y / sigma - design @ mean) ** 2) + penalty @ mean**2
        dense = (np.log(penalty[1:]).sum() - np.linalg.slogdet(precision)[1] - misfit) / 2
        differences.append(likelihood.log_evidence(prior) - dense)
    assert differences[0] == pytest.approx(differences[1], abs=1e-9)


@pytest.mark.parametrize("mode", [laguerre_mode(30), laguerre_mode(4096), laguerre_mode(2.0**90)])
def test_tabulation_matches_direct_evaluation(mode):
    u = np.concatenate([[0, 1, 1.5], np.geomspace(1e-30, 1, 8_000), np.linspace(0, 1, 4_000)])

    def lowest_and_highest(u):
        return Basis((mode,), MAX_SIZE).design(u)[:, [1, -1]]

    error = np.abs(evaluate(lowest_and_highest, u) - lowest_and_highest(u)).max(axis=0)
    assert error[0] < 1e-14
    assert error[1] < 1e-8


def test_a_short_record_is_its_own_compression():
    u = np.linspace(0, 1, 700)
    assert np.array_equal(Record(u, u, np.ones(700)).compress().nodes, u)


def test_few_points_are_evaluated_as_they_are():
    u = np.linspace(0, 1, 50)
    assert np.array_equal(evaluate(lambda u: np.sin(1e5 * u), u), np.sin(1e5 * u))


def test_only_compressed_data_are_compressed_again_near_an_onset():
    for size in (50, 2000):
        u = np.linspace(0, 1, size)
        likelihood = evidence.Likelihood(Record(u, u, np.ones(size)))
        assert likelihood.near(None) is likelihood
        assert (likelihood.near(0.3) is likelihood) == (size == 50)


def test_tabulation_keeps_a_break_sharp():
    u, onsets = np.linspace(0, 1, 30_000), [0.4001, 0.4003]

    def curve(u):
        return sum(Basis((Mode(5e3, -2.5e3, time),), 3).design(u)[:, -1] for time in onsets)

    assert evaluate(curve, u, onsets) == pytest.approx(curve(u), abs=1e-12)
