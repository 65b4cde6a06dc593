"""Run a function of the judge with the packages of a release, or of the checkout."""

import hashlib
import inspect
import io
import json
import os
import subprocess
import sys
import tarfile
import tempfile
from importlib import import_module
from importlib.metadata import version
from pathlib import Path

RELEASES = ("c337013", "099070c", "4ecc25a")
PACKAGES = ("numerics", "proofs_checks", "verify")
CHECKOUT = Path(__file__).resolve().parents[2]
STORE = CHECKOUT / "build" / "judge"


def unpack(commit: str) -> Path:
    """A folder that holds the packages of that commit, taken from git."""

    def git(*arguments):
        done = subprocess.run(["git", *arguments], cwd=CHECKOUT, capture_output=True, check=False)
        if done.returncode:
            raise SystemExit(f"git cannot give {commit}; the judge needs a clone with its history")
        return done.stdout

    # A branch moves, so the folder is named for the commit itself.
    name = git("rev-parse", "--verify", f"{commit}^{{commit}}").decode()[:7]
    tree = STORE / name
    if not tree.exists():
        STORE.mkdir(parents=True, exist_ok=True)
        partial = Path(tempfile.mkdtemp(dir=STORE))
        with tarfile.open(fileobj=io.BytesIO(git("archive", name, *PACKAGES))) as archive:
            archive.extractall(partial, filter="data")
        partial.rename(tree)
    return tree


def run_in(tree: Path, function, inputs: list, watched: tuple[str, ...] = PACKAGES) -> list:
    """[function(x) for x in inputs], in a process that imports the packages from `tree`.

    The inputs and results must suit JSON. Each result is kept in build/judge, until the function's
    module, numpy, scipy or a file in the tree's `watched` folders changes.
    """
    sources = sorted(path for folder in watched for path in (tree / folder).rglob("*.py"))
    digest = hashlib.sha256(f"{version('numpy')} {version('scipy')}".encode())
    for path in (Path(inspect.getfile(function)), *sources):
        digest.update(path.read_bytes())
    store = STORE / f"{function.__name__}-{digest.hexdigest()[:12]}.jsonl"
    STORE.mkdir(parents=True, exist_ok=True)
    store.touch()

    def known():
        return dict(map(json.loads, store.read_text("utf-8").splitlines()))

    keys, done = [json.dumps(x) for x in inputs], known()
    if missing := [key for key in dict.fromkeys(keys) if key not in done]:
        # -P keeps the working folder off the path, where the checkout would hide the tree.
        command = [sys.executable, "-P", "-m", __name__, function.__module__, function.__name__]
        paths = os.pathsep.join(map(str, (tree, CHECKOUT)))
        subprocess.run(
            [*command, store, tree],
            input="\n".join(missing),
            text=True,
            env=os.environ | {"PYTHONPATH": paths, "OPENBLAS_NUM_THREADS": "1"},
            check=True,
        )
        done = known()
    return [done[key] for key in keys]


def _work(module: str, name: str, store: str, tree: str) -> None:
    if not Path(import_module("numerics").__file__).is_relative_to(tree):
        raise ImportError(f"numerics was not imported from {tree}")
    function = getattr(import_module(module), name)
    for key in sys.stdin.read().splitlines():
        line = json.dumps([key, function(json.loads(key))])
        with Path(store).open("a", encoding="utf-8") as results:
            print(line, file=results)


if __name__ == "__main__":
    _work(*sys.argv[1:])
