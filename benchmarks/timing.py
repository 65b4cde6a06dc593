"""Two pieces of work timed in turns, and the ratio of their best times against a target."""

import sys
import time

import numpy as np

AGREEMENT = 1e-10  # of the peak: the peers lose about N² roundings at small t


def require_agreement(found, expected):
    error = np.max(np.abs(np.asarray(found) - expected)) / np.max(np.abs(expected))
    if not error <= AGREEMENT:
        sys.exit(f"The answers differ by {error:.1e}, so there is nothing to time.")


def batch_time(function, calls):
    start = time.perf_counter()
    for _ in range(calls):
        function()
    return (time.perf_counter() - start) / calls


def best_times(*functions, seconds=3.0):
    """The least time a call of each. Quick calls are timed in batches of about 0.2 ms."""
    deadline = time.perf_counter() + seconds
    times = [[batch_time(function, 1) for function in functions]]
    while len(times) < 3 or time.perf_counter() < deadline:
        calls = max(1, int(2e-4 / max(times[-1])))
        times.append([batch_time(function, calls) for function in functions])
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
