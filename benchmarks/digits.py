"""The CPU time of the five key formulas at 1,000 digits, beside that of the release 4ecc25a.

The release did not install gmpy2, so it runs without. This checkout runs with and without.
"""

import os
import subprocess
import sys

from benchmarks.judge.trees import CHECKOUT, unpack
from benchmarks.timing import report

TARGET = 1 / 8
COMMAND = "-P -m verify verify formulas --dps 1000 --jobs 1"


def seconds(tree, **settings):
    before = os.times()
    environment = os.environ | {"PYTHONPATH": str(tree), "OPENBLAS_NUM_THREADS": "1"} | settings
    command = [sys.executable, *COMMAND.split()]
    subprocess.run(command, env=environment, check=True, stdout=subprocess.DEVNULL)
    return sum(os.times()[2:4]) - sum(before[2:4])


def main():
    ours = seconds(CHECKOUT)
    released = seconds(unpack("4ecc25a"), MPMATH_NOGMPY="1")
    plain = seconds(CHECKOUT, MPMATH_NOGMPY="1")
    for name, time, target in (("with", ours, f"≤ {TARGET}"), ("without", plain, None)):
        measured = f"{time / released:.3f}× the time ({time:.0f} : {released:.0f} s)"
        report(f"1,000 digits, {name} gmpy2", measured, target, time / released <= TARGET)
    sys.exit(ours / released > TARGET)


if __name__ == "__main__":
    main()
