"""`fit_samples` beside scipy and PyNumDiff: `make bench BENCH=samples`.

Errors are relative L₂ errors at the sample times, ends included. Each figure is a geometric mean
of our error over the rival's on the same record, so below 1 is a win. PyNumDiff takes a quarter of
an hour; ARGS=--no-pynumdiff leaves it out.
"""

import argparse
import resource
import sys
import time
import warnings
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import cache
from multiprocessing import get_context

import numpy as np

from benchmarks import sample_rivals as rivals
from benchmarks.sample_signals import SIGNALS, Case, cases
from numerics import fit_samples


@dataclass(frozen=True)
class Outcome:
    errors: np.ndarray  # for r = 1, 2
    coverage: np.ndarray
    warned: bool
    seconds: float


def errors(case, estimates):
    t, _ = case.samples()
    truths = np.array([case.truth(t, order) for order in rivals.ORDERS])
    relative = np.linalg.norm(estimates - truths, axis=1) / np.linalg.norm(truths, axis=1)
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
        covered.append(np.mean((lower <= truth) & (truth <= upper)))
    estimates = [fit.derivative(t, order) for order in rivals.ORDERS]
    return Outcome(errors(case, estimates), np.array(covered), bool(caught), seconds)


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


def accuracy(seeds):
    for group, signals in SIGNALS.items():
        print_header(
            f"{group} (r = 1 / r = 2)",
            *("spline", "uniform", "random", "Savitzky–Golay", "coverage, %", "warnings"),
        )
        records = cases(group, seeds)
        for name in signals:
            compare(name, [case for case in records if case.name == name])
        compare("**all**", records)
    records = [case for group in SIGNALS if group != "unsuited" for case in cases(group, seeds)]
    against_spline = np.array([ratios(case, rivals.spline) for case in records])
    seconds = [ours(case).seconds for case in records]
    lost = 100 * np.mean(against_spline > 1, axis=0)
    print(f"\nSmooth records lost to the spline, %: {pair(lost, 0)}")
    print(f"Worst single record against it: {pair(against_spline.max(axis=0))}")
    print(f"CPU seconds for 400 samples: median {np.median(seconds):.2f}, most {max(seconds):.2f}")


def short_records():
    print_header("standard signals, samples", "spline", "coverage, %", "warnings")
    for size in (10, 30, 100):
        records = cases("standard", range(1), size)
        print_row(
            str(size),
            pair(geometric_mean([ratios(case, rivals.spline) for case in records])),
            *reliability(records),
        )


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
    arguments = parser.parse_args()
    scaling()
    accuracy(range(arguments.seeds))
    short_records()
    if not arguments.no_pynumdiff:
        against_pynumdiff()


if __name__ == "__main__":
    main()
