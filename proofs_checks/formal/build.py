"""Compile the Coq files, each as soon as those that it requires are done."""

import graphlib
import hashlib
from collections.abc import Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from pathlib import Path

from proofs_checks.formal import cache
from proofs_checks.formal.coq import CoqError, Workspace


def compile_all(
    workspace: Workspace, files: Sequence[str], fingerprint: str, executor: Executor, reuse: bool
) -> Iterator[str]:
    """Put a .vo beside each file in `workspace`, and yield the file's name when it is there.
    Unless `reuse` is set, the cache is written but not read."""
    inputs = _inputs(workspace, files)
    order = graphlib.TopologicalSorter(
        {name: [path[:-1] for path in inputs[name] if path.endswith(".vo")] for name in files}
    )
    try:
        order.prepare()
    except graphlib.CycleError as error:
        raise CoqError(f"these files require each other: {', '.join(error.args[1])}") from None
    running: dict[Future[None], str] = {}
    while order.is_active():
        for name in order.get_ready():
            task = executor.submit(_compile, workspace, name, inputs[name], fingerprint, reuse)
            running[task] = name
        for future in wait(running, return_when=FIRST_COMPLETED).done:
            future.result()
            order.done(running[future])
            yield running.pop(future)


def _inputs(workspace: Workspace, files: Sequence[str]) -> dict[str, list[str]]:
    """For each file, what Coq reads in `workspace` to compile it: itself, and compiled files."""
    known = {*files, *(f"{name}o" for name in files)}
    inputs = {}
    for rule in workspace.call("coqdep", *files).splitlines():
        targets, _, sources = rule.partition(": ")
        name = Path(targets.partition(" ")[0]).as_posix().removesuffix("o")
        if name in files:
            inputs[name] = sorted({name, *(Path(s).as_posix() for s in sources.split())} & known)
    if unknown := [name for name in files if name not in inputs]:
        raise CoqError(f"coqdep did not say what {unknown[0]} requires")
    return inputs


def _compile(
    workspace: Workspace, name: str, inputs: Sequence[str], fingerprint: str, reuse: bool
) -> None:
    # The key covers the compiled form of what is required, which is what Coq's own digests cover.
    digest = hashlib.sha256(f"{fingerprint} {name}".encode())
    for path in inputs:
        digest.update(hashlib.sha256((workspace.folder / path).read_bytes()).digest())
    key, target = digest.hexdigest(), workspace.folder / f"{name}o"
    if reuse and (content := cache.load(key)):
        target.write_bytes(content)
        return
    try:
        workspace.call("coqc", "-noglob", name)
    except CoqError as error:
        raise CoqError(f"{name} does not compile: {error}") from None
    if not target.exists():
        raise CoqError(f"coqc reported no error in {name}, but did not write {name}o")
    cache.store(key, target.read_bytes())
