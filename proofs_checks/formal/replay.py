"""Compile the proofs and audit their theorems: the only source of the evidence `proved`."""

import os
import tempfile
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from proofs_checks.formal import sources
from proofs_checks.formal.audit import audit_singly, audit_together
from proofs_checks.formal.build import compile_all
from proofs_checks.formal.coq import CoqError, Workspace, find_installation
from proofs_checks.formal.sources import GUARDS, STATEMENTS, SUPPLEMENTS, THEOREMS

Progress = Callable[[Iterable[Any], int, str], Iterable[Any]]

_BATCH = 6  # theorems audited singly by one process, which takes seconds to load the library


@dataclass(frozen=True)
class Replay:
    """What Coq made of the proofs in `folder`. Any of `problems` is a failure."""

    coq: str
    folder: Path
    proved: frozenset[str] = frozenset()
    guards: int = 0
    problems: tuple[str, ...] = ()
    rejected: Mapping[str, str] = field(default_factory=dict)

    def objection(self, names: Iterable[str]) -> str | None:
        """Why these statements do not all count as proved."""
        name = next((name for name in names if name not in self.proved), None)
        return name and self.rejected.get(name, f"Coq has accepted no proof of {name}")


def _silent(items: Iterable[Any], total: int, description: str) -> Iterable[Any]:
    return items


def replay(
    folder: Path,
    jobs: int | None = None,
    progress: Progress = _silent,
    then: Callable[[Workspace], object] | None = None,
    reuse: bool = True,
) -> Replay:
    """Replay the project in `folder`, in a temporary copy. Only compiled files are cached: the
    audit runs every time. `then` is called with the compiled copy, and may raise CoqError.

    If Coq cannot load what was compiled, the replay starts again without `reuse` of the cache.
    """
    folder = folder.resolve()
    with _workspace(jobs) as (workspace, executor):
        coq = find_installation(workspace)
        problems, compiled = [], []
        try:
            files = _copy(folder, workspace)
            problems += [
                f"{name}, line {line}: {word} is not allowed"
                for name in files
                for line, word in sources.postulates((workspace.folder / name).read_text("utf-8"))
            ]
            modules = _stated(workspace)
            compiling = compile_all(workspace, files, coq.fingerprint, executor, reuse)
            for name in progress(compiling, len(files), "Compiling the proofs"):
                compiled.append(name)
            rejected = _audit(workspace, modules, executor, progress)
            if then:
                then(workspace)
        except CoqError as error:
            if reuse and not _can_load(workspace, compiled):
                return replay(folder, jobs, progress, then, reuse=False)
            return Replay(coq.version, folder, problems=(*problems, str(error)))
    guards = {name for name, module in modules.items() if module == GUARDS}
    proved = modules.keys() - guards - rejected.keys()
    if guards & rejected.keys():
        problems.append("a guard fails, so no statement counts as proved")
        proved.clear()
    problems += rejected.values()
    passed = len(guards - rejected.keys())
    return Replay(coq.version, folder, frozenset(proved), passed, tuple(problems), rejected)


@contextmanager
def _workspace(jobs: int | None) -> Iterator[tuple[Workspace, Executor]]:
    with tempfile.TemporaryDirectory(prefix="lagdiff-") as folder:
        workspace, executor = Workspace(Path(folder)), ThreadPoolExecutor(jobs or os.cpu_count())
        try:
            yield workspace, executor
        finally:
            workspace.abandoned.set()
            executor.shutdown(cancel_futures=True)


def _copy(folder: Path, workspace: Workspace) -> list[str]:
    """Copy the listed sources alone, so that no stale compiled file can be loaded."""
    _copy_text(folder / "_CoqProject", workspace.folder / "_CoqProject")
    files = sources.listed_files(workspace.folder)
    required = [f"{module}.v" for module in (STATEMENTS, GUARDS, THEOREMS)]
    required += [p.relative_to(folder).as_posix() for p in folder.glob(f"{SUPPLEMENTS}/**/[!.]*.v")]
    for name in dict.fromkeys(required + files):
        if name not in files or ".." in Path(name).parts or not (folder / name).is_file():
            raise CoqError(f"{name} must be in the folder of the proofs, and in its _CoqProject")
        _copy_text(folder / name, workspace.folder / name)
    return list(dict.fromkeys(files))


def _copy_text(source: Path, target: Path) -> None:
    try:
        text = source.read_text("utf-8")
    except UnicodeDecodeError:
        raise CoqError(f"{source} is not UTF-8 text") from None
    target.parent.mkdir(parents=True, exist_ok=True)
    target.write_text(text, "utf-8")


def _can_load(workspace: Workspace, files: Iterable[str]) -> bool:
    try:
        workspace.run_script(map(sources.coq_name, files))
    except CoqError:
        return False
    return True


def _stated(workspace: Workspace) -> dict[str, str]:
    """The module of each statement, by its name."""
    modules: dict[str, str] = {}
    for name, _, module in sources.statements(workspace.folder):
        if name in modules:
            raise CoqError(f"two statements are named {name}")
        modules[name] = module
    for module in sources.statement_files(workspace.folder):
        if module not in modules.values():
            raise CoqError(f"{module}.v states nothing")
    return modules


def _audit(
    workspace: Workspace, modules: Mapping[str, str], executor: Executor, progress: Progress
) -> dict[str, str]:
    together = executor.map(partial(audit_together, workspace), [modules])
    ((rejected, doubtful),) = progress(together, 1, "Auditing the theorems")
    if not doubtful:
        return dict(rejected)
    batches = [
        {name: modules[name] for name in doubtful[start : start + _BATCH]}
        for start in range(0, len(doubtful), _BATCH)
    ]
    singly = executor.map(partial(audit_singly, workspace), batches)
    for found in progress(singly, len(batches), "Finding the theorems at fault"):
        rejected |= found
    return dict(rejected)
