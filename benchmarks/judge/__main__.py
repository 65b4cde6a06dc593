"""Run the checkout beside the releases on files and on noisy records, and list what got worse."""

import argparse
from importlib import import_module

from benchmarks.judge.trees import RELEASES

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--only", choices=("files", "fits"))
parser.add_argument("--against", nargs="+", default=RELEASES[-1:], help="commits, for the fits")
parser.add_argument("--held-out", action="store_true", help="shapes that tuned nothing")
parser.add_argument("--seed", type=int, default=0)
parser.add_argument("--every", type=int, default=1, help="take one in so many of the 720 cells")
options = parser.parse_args()
if options.only != "fits":
    import_module("benchmarks.judge.files").main()
if options.only != "files":
    import_module("benchmarks.judge.fits").main(
        options.against, options.held_out, options.seed, options.every
    )
