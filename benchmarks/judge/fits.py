"""The slopes of `fit_samples` beside those of a release, along each axis of the records."""

import csv

import numpy as np

from benchmarks.judge.records import AXES, cells, fitted, spline_error
from benchmarks.judge.trees import CHECKOUT, STORE, run_in, unpack

GROSS = 5  # half-widths
SOUND = 0.9  # coverage
WATCHED = ("numerics/samples",)


def silent(result):
    return result["miss"] > GROSS and not result["warnings"]


def summary(results, splines):
    ratios = [r["error"] / spline for r, spline in zip(results, splines, strict=True) if spline]
    return (
        f"{100 * np.mean([r['coverage'] for r in results]):.0f}",
        f"{np.exp(np.mean(np.log(ratios))):.2f}",
        f"{sum(bool(r['warnings']) for r in results)}",
        f"{sum(map(silent, results))}",
        f"{np.mean([r['seconds'] for r in results]):.2f}",
    )


def print_row(label, rows):
    _, ours, theirs, splines = zip(*rows, strict=True)
    pairs = map(" / ".join, zip(summary(ours, splines), summary(theirs, splines), strict=True))
    sound = [
        a["width"] / b["width"] for _, a, b, _ in rows if b["coverage"] >= SOUND and b["width"]
    ]
    print(f"|{label}|{len(rows)}|{'|'.join(pairs)}|{np.median(sound or np.nan):.2f}|")


def worse(ours, theirs):
    """In what ways a record fares worse, beyond the chance of one draw."""
    found = {
        "a silent gross miss": silent(ours) and not silent(theirs),
        "coverage": ours["coverage"] < theirs["coverage"] - 0.25,
        "error": ours["error"] > 3 * theirs["error"],
        "time": ours["seconds"] > 3 * theirs["seconds"] + 1,
    }
    return [name for name, holds in found.items() if holds]


def main(releases, held_out, seed, every):
    chosen = cells(held_out, seed, every)
    ours = run_in(CHECKOUT, fitted, chosen, WATCHED)
    splines = run_in(CHECKOUT, spline_error, chosen, ())
    table = [c | r | {"spline": s} for c, r, s in zip(chosen, ours, splines, strict=True)]
    with (STORE / "fits.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, table[0])
        writer.writeheader()
        writer.writerows(table)
    for release in releases:
        theirs = run_in(unpack(release), fitted, chosen, WATCHED)
        rows = list(zip(chosen, ours, theirs, splines, strict=True))
        print(f"\nThe checkout / {release}. Widths are compared where {release} covered 90 %.\n")
        print("|Records|Count|Coverage, %|Spline|Warned|Silent gross misses|Seconds|Width|")
        for axis, values in AXES.items():
            for value in values:
                print_row(value, [row for row in rows if row[0][axis] == value])
        independent = AXES["noise"][:3]
        clean = [row for row in rows if row[0]["rows"] >= 30 and row[0]["noise"] in independent]
        print_row("independent noise, 30 rows or more", clean)
        print_row("all", rows)
        for cell, *results, _ in rows:
            if ways := worse(*results):
                print(f"Worse in {', '.join(ways)}:", *(cell[axis] for axis in AXES))
    print(f"\nEach cell is in {STORE.relative_to(CHECKOUT)}/fits.csv.")
