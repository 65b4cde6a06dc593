"""Seed slips into a copy of the source, one at a time; `lagdiff verify` must fail on each.

    make bench BENCH=slips                    all of them
    make bench BENCH=slips ARGS="hann norms"  those whose file or description has one of these words

A slip is tried on its own anchor first, and on the whole run only if it survives that.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.slip_list import SLIPS

ROOT = Path(__file__).parent.parent
PACKAGES = ("numerics", "proofs_checks", "verify")


def patched_source(slip):
    """The file with the slip in it. A slip whose text is gone must not pass for one caught."""
    source = (ROOT / slip.path).read_text(encoding="utf-8")
    if (count := source.count(slip.right)) != 1:
        raise LookupError(f"{slip.path} holds {slip.right!r} {count} times; update the slip")
    source = source.replace(slip.right, slip.wrong)
    compile(source, slip.path, "exec")
    return source


def failures(folder, selection=(), engine="numpy"):
    """The checks that `lagdiff verify` finds not as recorded in the source under `folder`."""
    command = [sys.executable, "-m", "verify", "verify", *selection, "--json", "--jobs", "1"]
    environment = os.environ | {"PYTHONPATH": str(folder), "LAGDIFF_ENGINE": engine}
    run = subprocess.run(command, cwd=folder, env=environment, capture_output=True, check=False)
    if run.returncode not in (0, 1) or not run.stdout:  # A crash at start-up is no verdict.
        raise RuntimeError(f"lagdiff verify did not finish: {run.stderr.decode(errors='replace')}")
    if run.returncode == 0:
        return []
    claims = [claim for claim in json.loads(run.stdout)["claims"] if not claim["as_recorded"]]
    claims.sort(key=lambda claim: claim["verdict"] != "refuted")
    return [f"{claim['id']} {claim['verdict']}" for claim in claims] or ["the tables differ"]


def caught_by(slip):
    """The checks that fail with the slip in place; none if it survives."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for package in PACKAGES:
            shutil.copytree(ROOT / package, folder / package)
        (folder / slip.path).write_text(patched_source(slip), encoding="utf-8")
        return failures(folder, [slip.anchor], slip.engine) or failures(folder, [], slip.engine)


def main(words):
    slips = [s for s in SLIPS if not words or any(word in f"{s.path} {s.name}" for word in words)]
    if not slips:
        sys.exit(f"No slip matches {' or '.join(words)}.")
    for slip in slips:
        patched_source(slip)
    if broken := failures(ROOT):
        sys.exit(f"Without any slip, {broken[0]}; mend that first.")
    caught = 0
    for slip in slips:
        found = caught_by(slip)
        caught += bool(found)
        print(f"{slip.path:<42}{slip.name:<46} {found[0] if found else 'SURVIVED'}", flush=True)
    print(f"{caught} of {len(slips)} slips were caught.")
    sys.exit(caught < len(slips))


if __name__ == "__main__":
    main(sys.argv[1:])
