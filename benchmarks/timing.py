"""Two pieces of work timed in turns, and the ratio of their best times against a target."""

import sys
import time

import numpy as np

AGREEMENT = 1e-10  # of the peak: the peers lose about N² roundings at small t


def require_agreement(found, expected):
    error = np.max(np.abs(np.asarray(found) - expected)) / np.max(np.abs(expected))
    if not error <= AGREEMENT:
        sys.exit(f"The answers differ by {error:.1e}, so there is nothing to time.")


def best_times(*functions, seconds=3.0):
    times, deadline = [], time.perf_counter() + seconds
    while len(times) < 2 or time.perf_counter() < deadline:
        times.append([])
        for function in functions:
            start = time.perf_counter()
            function()
            times[-1].append(time.perf_counter() - start)
    return np.min(times, axis=0)


def report(work, measured, target, met):
    verdict = f"{target:<10}{'met' if met else 'MISSED'}" if target else ""
    print(f"{work:<50}{measured:<38}{verdict}".rstrip(), flush=True)


def faster(work, own, peer, target=None):
    mine, theirs = best_times(own, peer)
    measured = f"{theirs / mine:.1f}× faster ({mine * 1e3:.1f} : {theirs * 1e3:.1f} ms)"
    report(work, measured, target and f"≥ {target}", target and theirs / mine >= target)


def within(work, own, limit, target=None):
    mine, theirs = best_times(own, limit)
    measured = f"{mine / theirs:.2f}× the time ({mine * 1e3:.1f} : {theirs * 1e3:.1f} ms)"
    report(work, measured, target and f"≤ {target}", target and mine / theirs <= target)
