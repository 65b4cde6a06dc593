import math
import pickle
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

from numerics import AccuracyWarning, Problem, sphere_noise, weighted_sum
from numerics.bounds import minimax
from verify.experiment import run_experiment
from verify.experiment.formula import parse
from verify.experiment.request import Request
from verify.experiment.survey import survey
from verify.experiment.trials import make_trials
from verify.experiment.typed_function import TypedFunction
from verify.figures.paper import trials_figure
from verify.tables.draws import fresh_noise, suprema

SMALL = {"order": 1, "delta": 1e-4}


def trials(text, alpha=0, p=2, methods=("hann",)):
    request = Request(Fraction(alpha), None, 2, p, [2], [Fraction("1e-5")], methods, 0, None)
    return make_trials(text, survey(parse(text), request.alpha, 4), Fraction(4), request)


def typed_function(text, order):
    return TypedFunction.of(text, survey(parse(text), Fraction(0), 4), [order])


def test_a_python_function_is_refused():
    with pytest.raises(ValueError, match=r"must be text such as .*, not a function"):
        run_experiment(lambda t: t)


def test_the_plot_is_checked_before_any_work(tmp_path):
    with pytest.raises(ValueError, match="--plot must end in"):
        run_experiment("exp(t)", plot=str(tmp_path / "f.txt"))


def test_a_tilde_in_the_plot_s_path_is_the_home_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path / "home"))
    run_experiment("t^2", plot="~/errors.svg", **SMALL)
    assert (tmp_path / "home" / "errors.svg").is_file()


def test_a_high_power_is_noticed_when_mu_is_large_enough_for_it_to_matter():
    with pytest.raises(ValueError, match=r"only for mu < 18\.25"):
        run_experiment("t + t^17.5", mu=20)


def test_a_formula_that_cancels_near_0_has_its_exact_derivative():
    f = typed_function("sin(t)/t", 2)
    assert f.weighted_derivative([0, 1e-25, 1e-9], 0, 2) == pytest.approx([-1 / 3] * 3)
    assert f.weighted_derivative(0, 0.5, 2) == 0


def test_a_derivative_that_cancels_entirely_is_exactly_0():
    f = typed_function("cosh(t/9)^2 - sinh(t/9)^2", 1)
    assert not f.weighted_derivative(np.linspace(0, 5, 50), 0, 1).any()


def test_a_function_with_a_kink_can_be_sent_to_a_worker():
    f = typed_function("max(0, t - 1)^3.5*erfc(t)", 1)
    copy = pickle.loads(pickle.dumps(f))
    assert copy.weighted_derivative(2, 0, 1) == f.weighted_derivative(2, 0, 1) != 0


def test_other_exponents_against_the_library():
    """e^(−t) has c_k = 2^(−k−1) for α = 0."""
    options = {"alpha": 0, "mu": 5, "s": 1, "p": math.inf, "seed": 3, "method": "fourier"}
    result = run_experiment("e^-t", order=3, delta=3e-9, jobs=None, **options)
    (cell,), k = result.cells, np.arange(200.0)
    norm, N = np.sum(np.maximum(k, 1) ** 5 / 2 ** (k + 1)), 2 * math.ceil(3e-9 ** (-1 / 6) / 2)
    noise = sphere_noise(np.random.default_rng(3), N + 1, 3e-9, math.inf)
    data, t = 0.5 ** (k[: N + 1] + 1) / norm + noise, np.linspace(0, 12, 20_000) ** 2
    error = np.abs(np.exp(-1.5 * t) / norm + weighted_sum(data, t, 0, 3)).max()
    assert (result.p, result.mu_limit, cell.N, cell.median) == (math.inf, None, N, None)
    assert (result.norm, cell.value) == pytest.approx((norm, error), rel=1e-5)
    assert cell.size == pytest.approx(1 / norm, rel=1e-5)
    assert cell.minimax == minimax(Problem(0, 3, 5, 1, math.inf, 3e-9)).value


def test_optimal_reads_further_and_leaves_the_others_their_noise():
    (alone,), (optimal, hann) = trials("t^3"), trials("t^3", methods=["optimal", "hann"])
    assert np.array_equal(hann.setting.noise, alone.setting.noise)
    assert optimal.setting.N == 4 * alone.setting.N


def test_an_error_close_to_rounding_brings_a_warning():
    with pytest.warns(AccuracyWarning, match="close to rounding"):
        run_experiment("t", mu=12, order=1, delta=1e-14, method="fourier")


def test_a_single_method_has_a_spread_but_no_share_of_wins():
    (cell,) = run_experiment("t^2", **SMALL, method="hann", draws=20).cells
    assert cell.q05 < cell.median < cell.q95
    assert cell.beats_other_method is None


def test_draws_that_would_not_fit_in_memory_are_refused(monkeypatch):
    monkeypatch.setattr("verify.tables.draws._MAX_TABLE", 1000)
    with pytest.raises(ValueError, match="too large to repeat"):
        run_experiment("t", **SMALL, draws=5)


def test_the_advice_for_errors_above_the_derivative_works():
    def summary(**options):
        return run_experiment("cos(3t)*exp(-t)", method="fourier", **SMALL | options).summary

    assert "exceed the derivative" in summary()
    assert "exceed" not in summary(delta=1e-8) + summary(mu=2.5)


@pytest.mark.parametrize(("alpha", "p"), [(0, 1), ("0.05", math.inf), (7, 2)])
def test_repeated_draws_find_the_peak_at_any_alpha(alpha, p):
    (trial,) = trials("atan(t)", alpha, p)
    noise = fresh_noise(trial.setting, 0, 0, 4)
    assert np.linalg.norm(noise, p, axis=1) == pytest.approx(1e-5)
    peaks = [replace(trial, setting=replace(trial.setting, draws=g)).peak.value for g in noise]
    assert suprema(trial, noise) == pytest.approx(peaks, rel=3e-4)  # a parabola's error


def test_the_figure_names_alpha_and_mu_and_its_error_curves_reach_the_suprema():
    shown = trials("t^3*exp(-t)", "1.5", methods=["fourier", "hann"])
    figure = trials_figure(shown)
    assert "α = 1.5, μ = 4" in figure.get_suptitle()
    heights = [np.max(curve.get_ydata()) for curve in figure.axes[1].lines[::2]]
    assert heights == pytest.approx([trial.peak.value for trial in shown], rel=1e-3)  # the grid


def test_draws_do_not_depend_on_the_workers():
    one, two = (run_experiment("t^2", **SMALL, draws=1001, jobs=jobs) for jobs in (1, 2))
    assert one == two
    assert sum(cell.beats_other_method for cell in one.cells) == pytest.approx(1)
