"""`fit_samples` beside scipy and PyNumDiff: `make bench BENCH=samples`.

Errors are relative L₂ errors at the sample times, ends included, but not the times next to a break.
Each figure is a geometric mean of our error over the rival's on the same record, so below 1 is a
win. PyNumDiff takes a quarter of an hour; ARGS=--no-pynumdiff leaves it out, and
ARGS="--only breaks outliers" picks parts.
"""

import argparse
import resource
import sys
import time
import warnings
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, replace
from functools import cache
from multiprocessing import get_context

import numpy as np

from benchmarks import sample_rivals as rivals
from benchmarks.sample_signals import BROKEN, SIGNALS, SMOOTH, Case, cases, random_case
from numerics import fit_samples


@dataclass(frozen=True)
class Outcome:
    errors: np.ndarray  # for r = 1, 2
    coverage: np.ndarray
    held_at_breaks: np.ndarray  # whether the band holds f′, at each time next to one
    misses: np.ndarray  # for r = 1, 2 at each time: outside the band, and off by 5 % of the peak
    outliers: tuple[int, ...]
    warned: bool
    seconds: float


def errors(case, estimates):
    t, _ = case.samples()
    truths = np.array([case.truth(t, order) for order in rivals.ORDERS])
    away = ~case.near_break(t)
    # A line's second derivative is 0, but any common scale cancels in the ratios.
    scales = np.maximum(np.linalg.norm(truths[:, away], axis=1), 1e-12)
    relative = np.linalg.norm((estimates - truths)[:, away], axis=1) / scales
    if not np.isfinite(relative).all():
        raise ArithmeticError(f"an estimate is not finite on {case}")
    return relative


@cache
def ours(case):
    t, y = case.samples()
    with warnings.catch_warnings(record=True, action="always") as caught:
        start = time.process_time()
        fit = fit_samples(t, y)
        seconds = time.process_time() - start
    covered = []
    for order in rivals.ORDERS:
        (lower, upper), truth = fit.interval(t, order), case.truth(t, order)
        covered.append((lower <= truth) & (truth <= upper))
    estimates = [fit.derivative(t, order) for order in rivals.ORDERS]
    truths = np.array([case.truth(t, order) for order in rivals.ORDERS])
    far = np.abs(estimates - truths) > 0.05 * np.abs(truths).max(axis=1, keepdims=True)
    return Outcome(
        errors(case, estimates),
        np.mean(covered, axis=1),
        covered[0][case.near_break(t)],
        far & ~np.array(covered),
        tuple(fit.outliers),
        bool(caught),
        seconds,
    )


@cache
def ratios(case, rival, *settings):
    return ours(case).errors / errors(case, rival(case, *settings))


def geometric_mean(rows):
    return np.exp(np.mean(np.log(rows), axis=0))


def pair(values, digits=2):
    return " / ".join(f"{value:.{digits}f}" for value in values)


def print_row(*cells):
    print("| " + " | ".join(cells) + " |", flush=True)


def print_header(*cells):
    print()
    print_row(*cells)
    print_row(*["---"] * len(cells))


def compare(label, records):
    uniform = [case for case in records if case.spacing == "uniform"]
    random = [case for case in records if case.spacing == "random"]
    print_row(
        label,
        *(
            pair(geometric_mean([ratios(case, rivals.spline) for case in subset]), 3)
            for subset in (records, uniform, random)
        ),
        pair(geometric_mean([ratios(case, rivals.savitzky_golay) for case in uniform])),
        *reliability(records),
    )


def reliability(records):
    coverage = np.mean([ours(case).coverage for case in records], axis=0)
    return pair(
        100 * coverage, 0
    ), f"{sum(ours(case).warned for case in records)} of {len(records)}"


def seconds(records):
    spent = [ours(case).seconds for case in records]
    return pair([np.median(spent), max(spent)])


def accuracy(seeds):
    for group in SMOOTH:
        print_header(
            f"{group} (r = 1 / r = 2)",
            *("spline", "uniform", "random", "Savitzky–Golay", "coverage, %", "warnings"),
        )
        records = cases(group, seeds)
        for name in SIGNALS[group]:
            compare(name, [case for case in records if case.name == name])
        compare("**all**", records)
    records = [case for group in SMOOTH for case in cases(group, seeds)]
    against_spline = np.array([ratios(case, rivals.spline) for case in records])
    lost = 100 * np.mean(against_spline > 1, axis=0)
    print(f"\nSmooth records lost to the spline, %: {pair(lost, 0)}")
    print(f"Worst single record against it: {pair(against_spline.max(axis=0))}")
    print(f"CPU seconds for 400 samples: median / most {seconds(records)}")


def short_records():
    print_header("standard signals, samples", "spline", "coverage, %", "warnings")
    for size in (10, 30, 100):
        records = cases("standard", range(1), size)
        print_row(
            str(size),
            pair(geometric_mean([ratios(case, rivals.spline) for case in records])),
            *reliability(records),
        )


def breaks():
    """The slope of 300 samples with an onset or a corner."""

    def row(label, records):
        against_spline = [ratios(case, rivals.spline)[0] for case in records]
        silent = [ours(case).held_at_breaks for case in records if not ours(case).warned]
        print_row(
            label,
            pair([geometric_mean(against_spline), max(against_spline)]),
            *reliability(records),
            f"{100 * np.concatenate(silent).mean():.0f}" if silent else "all warn",
            seconds(records),
        )

    for group in BROKEN:
        print_header(
            group,
            *("spline, mean / worst", "coverage, %", "warnings"),
            *("coverage at breaks without a warning, %", "seconds, median / most"),
        )
        records = cases(group, range(1), 300)
        for name in SIGNALS[group]:
            row(name, [case for case in records if case.name == name])
        row("**all**", records)


def sharp():
    """Features that are smooth, but take only a few of the 400 samples."""
    print_header(
        *("signals", "spline", "coverage, %", "warnings"),
        *("records with a silent miss", "seconds, median / most"),
    )
    for group in ("unsuited", "unsuited, held out"):
        records = cases(group, range(1))
        silent = sum(ours(case).misses.any() and not ours(case).warned for case in records)
        against_spline = geometric_mean([ratios(case, rivals.spline) for case in records])
        print_row(group, pair(against_spline), *reliability(records), str(silent), seconds(records))


def features(seeds):
    """Random decays with one to four peaks, steps or onsets: the slope, and the fit's cost."""
    print_header(
        *("records", "spline, mean / worst", "coverage, %", "warnings"),
        *("over 2 without a warning", "over 3", "cost over a smooth record's, median / most"),
    )
    records = [random_case(seed) for seed in seeds]
    against_spline = np.array([ratios(case, rivals.spline)[0] for case in records])
    silent = np.array([not ours(case).warned for case in records])
    # Smooth records of 50 and of 400 samples give the cost at each length between.
    smooth = [
        np.median([ours(case).seconds for case in cases("standard", range(1), size)])
        for size in (50, 400)
    ]
    costs = [ours(case).seconds / np.interp(case.size, (50, 400), smooth) for case in records]
    print_row(
        str(len(records)),
        pair([geometric_mean(against_spline), against_spline.max()]),
        *reliability(records),
        *(str(np.sum(lost)) for lost in (silent & (against_spline > 2), against_spline > 3)),
        pair([np.median(costs), max(costs)], 1),
    )


def oracle(case):
    """The slope's error if the rows that are outliers were known, and left out."""
    t, y = case.samples()
    with warnings.catch_warnings(action="ignore"):
        fit = fit_samples(np.delete(t, case.outliers), np.delete(y, case.outliers))
        return errors(case, [fit.derivative(t, order) for order in rivals.ORDERS])[0]


def outliers():
    """The slope's error over that of the same record without its outliers of 10 σ."""
    print_header(
        *("outliers", "signals", "error over clean, mean / worst", "at most 2, %"),
        *("rows reported, %", "others reported", "silent misses in the first rows, %"),
        *("oracle, mean / worst", "oracle at most 2, %", "seconds, median / most"),
    )
    rng = np.random.default_rng(0)
    for label, size, draw in (
        ("2 % of 400", 400, lambda: tuple(rng.choice(400, 8, replace=False))),
        ("row 2 of 50", 50, lambda: (1,)),
        ("row 1 of 50", 50, lambda: (0,)),
    ):
        for group in ("standard", "held out"):
            clean = cases(group, range(1), size)
            flawed = [replace(case, outliers=draw()) for case in clean]
            growth = np.array([ours(case).errors[0] for case in flawed])
            before = [ours(case).errors[0] for case in clean]
            growth /= before
            silent = [ours(case).misses[0, :4].any() and not ours(case).warned for case in flawed]
            known = ["", ""]
            if size == 50:
                least = np.divide([oracle(case) for case in flawed], before)
                known = (
                    pair([geometric_mean(least), least.max()]),
                    f"{100 * np.mean(least <= 2):.0f}",
                )
            found = [np.isin(case.outliers, ours(case).outliers) for case in flawed]
            print_row(
                *(label, group, pair([geometric_mean(growth), growth.max()])),
                *(f"{100 * np.mean(share):.0f}" for share in (growth <= 2, found)),
                str(sum(len(ours(case).outliers) for case in flawed) - np.sum(found)),
                f"{100 * np.mean(silent):.0f}",
                *known,
                seconds(flawed),
            )


def correlated():
    """Uniform records with AR(1) noise."""
    print_header("ρ", "samples", "signals", "coverage, %", "warnings", "seconds, median / most")
    for rho, size in ((0.5, 300), (0.9, 300), (0.9, 100), (0.5, 50), (0.9, 50)):
        for group in ("standard", "held out"):
            records = [
                replace(case, correlation=rho)
                for case in cases(group, range(1), size)
                if case.spacing == "uniform"
            ]
            print_row(str(rho), str(size), group, *reliability(records), seconds(records))


def against_pynumdiff():
    """One uniform record of each signal, at the two noise levels by turns."""
    print_header("r = 1 / r = 2", *rivals.PYNUMDIFF_METHODS, "the best for each record", "lost")
    for group in ("standard", "held out"):
        records = [
            Case(group, name, (1e-2, 1e-3)[i % 2], "uniform", 0)
            for i, name in enumerate(SIGNALS[group])
        ]
        table = np.array(
            [
                [ratios(case, rivals.pynumdiff, method) for method in rivals.PYNUMDIFF_METHODS]
                for case in records
            ]
        )
        best = table.max(axis=1)
        lost = [
            f"{case.name} {pair(row)}"
            for case, row in zip(records, best, strict=True)
            if row.max() > 1
        ]
        means = map(pair, geometric_mean(table))
        print_row(group, *means, pair(geometric_mean(best)), "; ".join(lost) or "none")


def cost(size, counts):
    """CPU seconds to fit, and to get f′ with its band at every sample; peak megabytes."""
    rng = np.random.default_rng(0)
    t = rng.uniform(0, 20, size)
    clean = np.exp(-t) + np.exp(-t / 5) / 2
    y = rng.poisson(1000 * clean) if counts else clean + 0.01 * rng.standard_normal(size)
    start = time.process_time()
    fit = fit_samples(t, y)
    fitted = time.process_time()
    fit.derivative(t)
    fit.interval(t)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return (
        fitted - start,
        time.process_time() - fitted,
        peak / (1e6 if sys.platform == "darwin" else 1e3),
    )


def scaling():
    print_header("samples", "noise", "fit, s", "f′ and band, s", "peak memory, MB")
    for counts in (False, True):
        for size in (10**4, 10**5, 10**6, 4 * 10**6):
            # A new process each time, so that the peak is this fit's own.
            with ProcessPoolExecutor(1, get_context("spawn")) as pool:
                fit, evaluation, memory = pool.submit(cost, size, counts).result()
            noise = "counts" if counts else "constant"
            print_row(f"{size:,}", noise, f"{fit:.1f}", f"{evaluation:.1f}", f"{memory:.0f}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=5, help="records of each kind (default 5)")
    parser.add_argument("--no-pynumdiff", action="store_true", help="leave out PyNumDiff")
    parts = {
        "cost": scaling,
        "accuracy": lambda: accuracy(range(arguments.seeds)),
        "short": short_records,
        "breaks": breaks,
        "sharp": sharp,
        "features": lambda: features(range(1000, 1000 + 12 * arguments.seeds)),
        "outliers": outliers,
        "correlated": correlated,
        "pynumdiff": against_pynumdiff,
    }
    parser.add_argument("--only", nargs="+", choices=parts, default=parts, help="parts to run")
    arguments = parser.parse_args()
    for part in arguments.only:
        if not (part == "pynumdiff" and arguments.no_pynumdiff):
            parts[part]()


if __name__ == "__main__":
    main()
