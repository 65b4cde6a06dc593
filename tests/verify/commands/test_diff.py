"""`lagdiff diff` from file to table and plot."""

import io
import json
import sys

import numpy as np
import pytest

from numerics import sphere_noise
from numerics.examples import RECIPROCAL
from verify.data.estimates import fit_file
from verify.data.options import FileOptions, SampleOptions
from verify.data.plots import fit_figure

CLASS = ("--coefficients", "--alpha", "1/2", "--mu", "4", "--delta", "1e-7", "--norm", "2")


@pytest.fixture
def samples(tmp_path):
    t = np.linspace(0, 10, 101)
    y = np.exp(-t / 2) + 1e-3 * np.random.default_rng(0).standard_normal(t.size)
    path = tmp_path / "decay.csv"
    np.savetxt(path, np.c_[t, y, np.full(t.size, 1e-3)], "%.6f", ",", header="t,y,sd", comments="")
    return path


@pytest.fixture
def coefficients(tmp_path):
    path = tmp_path / "coefficients.txt"
    noise = sphere_noise(np.random.default_rng(0), 150, 1e-7)
    np.savetxt(path, RECIPROCAL.coefficients(149, 0.5) + noise)
    return path


def table(text):
    return np.genfromtxt(io.StringIO(text), delimiter=",", names=True)


def test_samples_give_derivatives_inside_narrow_bands(lagdiff, samples):
    run = lagdiff(
        "diff", samples, "--order", "2,0,1", "--at", "1,5/2", "--level", "0.999", "--json"
    )
    assert (run.status, run.err, run.json["t"]) == (0, "", [1, 2.5])
    for order in "012":
        truth = (-0.5) ** int(order) * np.exp(-np.array([1, 2.5]) / 2)
        lower, value, upper = (
            np.array(run.json[key][order]) for key in ("lower", "derivatives", "upper")
        )
        assert ((lower < truth) & (truth < upper) & (lower < value) & (value < upper)).all()
        assert (upper - lower < 0.2 * np.abs(truth)).all()
    assert run.json["noise"] == pytest.approx(1e-3, rel=0.25)  # 101 samples estimate it to 7 %


def test_csv_holds_the_numbers_of_the_json_and_the_account_goes_apart(lagdiff, samples):
    run, document = lagdiff("diff", samples), lagdiff("diff", samples, "--json").json
    assert table(run.out)["d1"].tolist() == document["derivatives"]["1"]
    assert table(run.out)["t"].size == 101
    assert "t from column 1 ('t'), y from column 2 ('y'); 101 rows read, 0 left out" in run.err
    assert "statistical" in run.err


def test_sigma_window_and_gaps(lagdiff, samples):
    samples.write_text(samples.read_text() + "3.05,,0.001\n")
    by_column = lagdiff("diff", samples, "--sigma-column", "sd", "--window", "2,", "--json").json
    by_number = lagdiff("diff", samples, "--sigma", "1e-3", "--window", "2,inf", "--json").json
    assert by_column["upper"] == by_number["upper"]
    counts = [by_column[key] for key in ("rows", "rows_left_out", "rows_outside_window")]
    assert (counts, by_column["noise_model"], by_column["t"][0]) == ([81, 1, 20], "given", 2)


def test_counts_whose_noise_grows_with_the_signal(lagdiff, tmp_path):
    t, plot = np.arange(300), tmp_path / "plot.svg"
    counts = np.random.default_rng(0).poisson(1e4 * np.exp(-t / 50) + 20)
    np.save(tmp_path / "counts.npy", np.c_[t, counts])
    result = lagdiff("diff", tmp_path / "counts.npy", "--at", "50", "--plot", plot, "--json").json
    assert result["derivatives"]["1"] == pytest.approx([-200 / np.e], rel=0.03)  # 2 σ of one count
    assert "residual / σ" in plot.read_text("utf-8")


def test_one_of_two_curves_over_timestamps(lagdiff, tmp_path):
    noise = 1e-3 * np.random.default_rng(0).standard_normal(80)
    stamps = np.datetime64("2025-06-30T23:55:00") + np.timedelta64(15, "s") * np.arange(40)
    rows = [
        f"{stamps[row % 40]},{'ab'[row // 40]},{(1 + row // 40) * np.exp(-(row % 40) / 8) + error}"
        for row, error in enumerate(noise)
    ]
    path, plot = tmp_path / "log.csv", tmp_path / "log.svg"
    path.write_text("\n".join(["logged,probe,level", *rows]))
    assert "--where probe=a" in lagdiff("diff", path, "--json").json["warnings"][0]
    result = lagdiff(
        "diff", path, "--where", "probe=b", "--at", "120", "--plot", plot, "--json"
    ).json
    assert result["derivatives"]["1"] == pytest.approx([-2 / 120 / np.e], rel=0.01)  # 2 σ of a row
    assert (result["time_unit"], result["time_origin"]) == ("s", "2025-06-30T23:55:00")
    assert (result["warnings"], "seconds since 2025-06-30" in plot.read_text("utf-8")) == ([], True)


def test_an_outlier_is_named_by_its_line(lagdiff, samples, tmp_path):
    lines = samples.read_text().splitlines()
    lines[40] = "3.9,0.2,0.001"  # the curve is at 0.14
    lines[20] = "1.9,,0.001"
    samples.write_text("\n".join(["# newest first", lines[0], *lines[:0:-1]]))
    plot = tmp_path / "fit.svg"
    result = lagdiff("diff", samples, "--window", ",9", "--plot", plot, "--json").json
    assert (result["outliers"], result["onset"]) == ([2 + 102 - 40], None)
    assert "outliers, which have no weight in the curve: line 64" in result["notes"]
    assert "outlier" in plot.read_text("utf-8")


def test_an_onset_is_reported_and_drawn(lagdiff, tmp_path):
    t, plot = np.linspace(0, 10, 120), tmp_path / "fit.svg"
    noise = 0.01 * np.random.default_rng(0).standard_normal(t.size)
    np.save(tmp_path / "rise.npy", np.c_[t, 1 - np.exp(-np.maximum(t - 3, 0)) + noise])
    result = lagdiff("diff", tmp_path / "rise.npy", "--plot", plot, "--json").json
    assert result["onset"] == pytest.approx(3, abs=t[1])
    assert any(note.startswith("a transient starts at t = ") for note in result["notes"])
    assert "onset" in plot.read_text("utf-8")


def plotted(path, order):
    fitted = fit_file(FileOptions(path), SampleOptions())
    return fitted.fit, fit_figure(fitted, [order]).axes[-1]


@pytest.mark.parametrize(("sigma", "is_in_doubt"), [("1e-3", False), ("1e-5", True)])
def test_a_plot_doubts_the_fit_only_if_the_fit_warns(
    lagdiff, samples, tmp_path, sigma, is_in_doubt
):
    header, *rows = samples.read_text().splitlines()
    samples.write_text("\n".join([f"{header},y2", *(f"{row},{n}.5" for n, row in enumerate(rows))]))
    run = lagdiff("diff", samples, "--sigma", sigma, "--plot", tmp_path / "fit.svg")
    assert "('y2') could hold the values" in run.err
    assert ("in doubt" in (tmp_path / "fit.svg").read_text("utf-8")) == is_in_doubt


def test_a_far_outlier_does_not_flatten_the_residuals(samples):
    lines = samples.read_text().splitlines()
    lines[40] = "3.9,0.6,0.001"  # the curve is at 0.14
    samples.write_text("\n".join(lines))
    with pytest.warns(UserWarning, match="outlier"):
        fit, panel = plotted(samples, 1)
    assert fit.outliers.size == 1
    assert np.ptp(panel.figure.axes[1].get_ylim()) < 30 * fit.noise


def test_a_wide_end_of_the_band_does_not_flatten_the_curve(samples):
    samples.write_text("\n".join(samples.read_text().splitlines()[::3]))
    fit, panel = plotted(samples, 5)
    curve, height = fit.derivative(fit.t, 5), np.ptp(panel.get_ylim())
    assert np.ptp(fit.interval(fit.t, 5)) > 4 * np.ptp(curve)
    assert np.ptp(curve) > height / 2


@pytest.mark.parametrize(
    ("t", "scale"),
    [
        (np.geomspace(0.01, 10, 30), "log"),
        (np.r_[0, np.geomspace(0.01, 10, 30)], "symlog"),
        (np.geomspace(0.1, 10, 30), "linear"),
        (np.linspace(0.01, 10, 30), "linear"),
    ],
)
def test_times_over_three_decades_get_a_log_axis(tmp_path, t, scale):
    noise = 0.01 * np.random.default_rng(0).standard_normal(t.size)
    np.save(tmp_path / "decay.npy", np.c_[t, np.exp(-t) + noise])
    assert plotted(tmp_path / "decay.npy", 1)[1].get_xscale() == scale


def test_a_warning_reaches_people_and_programs_once(lagdiff, samples):
    run = lagdiff("diff", samples, "--at", "12", "--order", "1,2", "--json")
    assert run.status == 0
    assert run.err.count("outside the data") == len(run.json["warnings"]) == 1


def test_standard_input(lagdiff, samples, monkeypatch):
    with samples.open() as file:
        monkeypatch.setattr(sys, "stdin", file)
        assert "overwrite the input" in lagdiff("diff", "-", "--out", samples).err
        assert lagdiff("diff", "-").out == lagdiff("diff", samples).out != ""


@pytest.mark.parametrize("method", ["fourier", "vallee-poussin", "hann", "optimal"])
def test_coefficients_come_with_a_band_that_holds(lagdiff, coefficients, method):
    options = ("--order", "0,1,2", "--at", "0,1,4", "--method", method, "--json")
    result = lagdiff("diff", coefficients, *CLASS, *options).json
    assert result["N"] == (149 if method == "optimal" else 68)  # (2/1e-7)^(1/4) = 66.9
    for order in "012":
        truth = RECIPROCAL.derivative([1, 4], int(order))
        lower, upper = result["lower"][order], result["upper"][order]
        assert lower[0] is upper[0] is None  # w(0) = 0
        assert ((lower[1:] < truth) & (truth < upper[1:])).all()
        assert upper[1] - lower[1] == pytest.approx(2 * result["guaranteed"][order] * np.exp(0.5))


def test_weighted_values_have_a_band_of_one_width(lagdiff, coefficients):
    result = lagdiff("diff", coefficients, *CLASS, "--weighted", "--at", "0,1,300", "--json").json
    error = result["derivatives"]["1"] - RECIPROCAL.weighted_derivative([0, 1, 300], 0.5, 1)
    assert np.abs(error).max() < result["guaranteed"]["1"] == result["upper"]["1"][0]


def test_an_unbounded_band_is_an_empty_cell(lagdiff, coefficients):
    assert lagdiff("diff", coefficients, *CLASS, "--at", "0").out.endswith(",,\n")


@pytest.mark.parametrize("known", [(), ("--delta", "1e-7"), ("--mu", "4")])
def test_without_the_class_there_is_no_guarantee(lagdiff, coefficients, known):
    result = lagdiff("diff", coefficients, *CLASS[:3], *known, "--at", "1", "--json").json
    assert (result["guaranteed"], result["N_chosen_by"]) == ({"1": None}, "data")
    assert "guarantee does not apply" in result["notes"][-1]
    assert result["derivatives"]["1"] == pytest.approx([-1 / 16], abs=1e-6)  # 10 δ


def test_output_files(lagdiff, samples, tmp_path):
    for name in ("result.csv", "new/result.json"):
        assert lagdiff("diff", samples, "--out", tmp_path / name).out == ""
    saved = json.loads((tmp_path / "new/result.json").read_text())
    assert table((tmp_path / "result.csv").read_text())["d1"].tolist() == saved["derivatives"]["1"]


def test_neither_the_input_nor_an_earlier_result_is_lost(lagdiff, samples, tmp_path):
    before, link, earlier = samples.read_bytes(), tmp_path / "link.png", tmp_path / "earlier.csv"
    link.symlink_to(samples)
    earlier.write_text("kept")
    for option, target in [("--out", tmp_path / "absent/../decay.csv"), ("--plot", link)]:
        assert "overwrite the input" in lagdiff("diff", samples, option, target).err
    assert lagdiff("diff", samples, "--window", "0,0.1", "--out", earlier).status == 2
    assert (samples.read_bytes(), earlier.read_text()) == (before, "kept")


def test_a_workbook_is_not_replaced_whatever_its_name(lagdiff, samples, tmp_path):
    book = tmp_path / "results.numbers"
    book.write_bytes(b"PK\x03\x04sheets")
    assert "would replace the workbook" in lagdiff("diff", samples, "--out", book).err
    assert book.read_bytes() == b"PK\x03\x04sheets"


def test_plot_keeps_the_users_names_as_text(lagdiff, samples, tmp_path):
    samples.write_text(samples.read_text().replace("t,y,", r"時間,cost $\bad{$,"), "utf-8")
    run = lagdiff("diff", samples, "--order", "1,2", "--plot", tmp_path / "fit.svg", "--json")
    drawing = (tmp_path / "fit.svg").read_text("utf-8")
    assert (run.status, run.err) == (0, "")
    for label in (r"cost $\bad{$", "residual", "derivative 2", "95 % band (statistical)"):
        assert label in drawing


def test_plot_of_many_decades_and_of_coefficients(lagdiff, coefficients, tmp_path):
    t, plot = np.geomspace(1e-3, 1e3, 60), tmp_path / "plot.svg"
    np.save(tmp_path / "wide.npy", np.c_[t, 1 / (1 + t)])
    lagdiff("diff", tmp_path / "wide.npy", "--sigma", "1e-3", "--plot", plot)
    assert r"\times$ derivative 1" in plot.read_text("utf-8")
    lagdiff("diff", coefficients, *CLASS, "--plot", plot)
    assert "guaranteed band" in plot.read_text("utf-8")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--mu 4", "--mu is for coefficients"),
        ("--weighted", "--weighted is for coefficients"),
        ("--coefficients --window 1,2", "--window is for samples"),
        ("--coefficients --norm 2 --mu 4", "--norm has no effect"),
        ("--coefficients --p 1", "--p has no effect"),
        ("--coefficients --method fourier --rho 0.3", "--rho needs"),
        ("--sigma 1 --sigma-column sd", "give one of them"),
        ("--sigma 0", "sigma must be positive"),
        ("--order 1.5", "must be an integer"),
        ("--order -1", "between 0 and 20"),
        ("--at 1,,2", "each item of --at"),
        ("--level 95", "between 0 and 1"),
        ("--window 3", "START,END"),
        ("--window 3,2", "start before it ends"),
        ("--window 20,30", "distinct times"),
        ("--skip-lines -1", "at least 0"),
        ("--encoding hex", "not text in 'hex'"),
        ("--y-column volts", "'volts' is not there"),
        ("--plot fit.jpg", "must end in .png"),
        ("--out result.xlsx", "CSV or JSON"),
        ("--out result.ods", "CSV or JSON"),
        ("--out result.XLSM", "CSV or JSON"),
        ("--out .", "is a folder"),
        ("--out new/", "is a folder"),
        ("--where sd", "COLUMN=VALUE"),
        ("--where t>=1", "COLUMN=VALUE"),
        ("--where sd=2", "is never '2'"),
        ("--coefficients --where sd=1", "--where is for samples"),
        ("--step 0", "must be positive"),
        ("--step 1e308", "larger units"),
        ("--step 1 --t-column t", "give one of them"),
        ("--time-format dmy", "t has none"),
        ("--table 0", "at least 1"),
        ("--table 2", "holds one table"),
        ("--sheet 1", "no meaning for text"),
    ],
)
def test_bad_options_get_one_sentence(lagdiff, samples, options, message):
    run = lagdiff("diff", samples, *options.split())
    assert (run.status, run.out, run.err.count("\n")) == (2, "", 1)
    assert message in run.err


def test_a_file_that_is_not_there(lagdiff, tmp_path):
    run = lagdiff("diff", tmp_path / "absent.csv")
    assert (run.status, "absent.csv" in run.err, "No such file" in run.err) == (2, True, True)


def test_numbers_too_large_to_draw_are_refused(lagdiff, tmp_path):
    np.savetxt(tmp_path / "huge.txt", 1e307 * 0.5 ** np.arange(40))
    run = lagdiff("diff", tmp_path / "huge.txt", "--coefficients", "--plot", tmp_path / "plot.png")
    assert (run.status, run.err.count("\n")) == (2, 1)
    assert "cannot be drawn" in run.err
