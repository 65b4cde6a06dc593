"""Ask Coq which statements and theorems there are, whether each theorem has its stated type, and
what it assumes.

The script imports nothing, so that no notation or short name from the proofs can change what it
says. A query that fails has no answer.
"""

import re
import uuid
from collections.abc import Mapping, Sequence
from pathlib import Path

from proofs_checks.formal.coq import CoqError, Workspace
from proofs_checks.formal.sources import THEOREMS, coq_name

# The axioms of the standard library's real numbers, and the excluded middle.
AXIOMS = (
    "Coq.Reals.ClassicalDedekindReals.sig_forall_dec",
    "Coq.Reals.ClassicalDedekindReals.sig_not_dec",
    "Coq.Logic.FunctionalExtensionality.functional_extensionality_dep",
    "Coq.Logic.Classical_Prop.classic",
)
_NOTHING_ASSUMED = "Closed under the global context"


def audit_together(
    workspace: Workspace, modules: Mapping[str, str]
) -> tuple[dict[str, str], list[str]]:
    """Audit the statements, each named with its module, in one go: that is far cheaper.

    Return the reason for each that is certain to fail, and the names of those still in doubt.
    Raise CoqError if Coq knows of a statement or a theorem that `modules` does not account for.
    """
    answers = _ask(workspace, modules, [list(modules)])
    _check_complete(answers, modules)
    failures = {}
    for name in modules:
        if not answers[f"found {name}"]:
            failures[name] = f"{THEOREMS}.v has no theorem {name}_holds"
        elif not answers[f"typed {name}"]:
            failures[name] = f"{name}_holds does not have the type {name} of {modules[name]}.v"
    rest = {name: module for name, module in modules.items() if name not in failures}
    if failures and rest:
        answers = _ask(workspace, rest, [list(rest)])
    return failures, list(rest) if _objection(answers, "assumed 0") else []


def audit_singly(workspace: Workspace, modules: Mapping[str, str]) -> dict[str, str]:
    """The reason for each of these theorems that assumes more than it may."""
    answers = _ask(workspace, modules, [[name] for name in modules])
    objections = {name: _objection(answers, f"assumed {i}") for i, name in enumerate(modules)}
    return {name: f"{name}_holds {reason}" for name, reason in objections.items() if reason}


def _check_complete(answers: Mapping[str, str], modules: Mapping[str, str]) -> None:
    """The statements were read from the text. Coq's own lists show any that the text hides."""
    for module in dict.fromkeys(modules.values()):
        for name, kind in _constants(answers[f"constants {module}"]).items():
            if kind == "Prop" and modules.get(name) != module:
                raise CoqError(
                    f"{module}.v defines the proposition {name}, which would not be audited: "
                    f"write `Definition {name} : Prop :=`, outside any module"
                )
    theorems = {f"{name}_holds" for name in modules}
    if strays := sorted(_constants(answers[f"constants {THEOREMS}"]).keys() - theorems):
        raise CoqError(f"{THEOREMS}.v has {strays[0]}, which belongs to no statement")


def _constants(answer: str) -> dict[str, str]:
    """The type of each constant that `Print Namespace` lists after its heading."""
    return dict(entry.partition(": ")[::2] for entry in _entries(answer)[1:])


def _objection(answers: Mapping[str, str], key: str) -> str | None:
    """Coq prints the shortest name that is unambiguous, so within one session equal entries are
    the same axiom. A proof with a check switched off gets an entry too."""
    if not answers[key]:
        return "could not be audited"
    allowed = {*_entries(answers["allowed"]), _NOTHING_ASSUMED}
    foreign = [entry.partition(" :")[0] for entry in _entries(answers[key]) if entry not in allowed]
    return f"assumes more than the classical axioms: {'; '.join(foreign)}" if foreign else None


def _entries(answer: str) -> list[str]:
    return [" ".join(entry.split()) for entry in re.split(r"\n(?=\S)", answer)]


def _ask(
    workspace: Workspace, modules: Mapping[str, str], groups: Sequence[Sequence[str]]
) -> dict[str, str]:
    ours = {module: coq_name(module) for module in (*modules.values(), THEOREMS)}
    script = ["Set Printing Depth 1000000.", f"Definition allowed := {_mention(AXIOMS)}."]
    queries = {"allowed": "Print Assumptions Top.allowed"}
    queries |= {f"constants {module}": f"Print Namespace {name}" for module, name in ours.items()}
    for name, module in modules.items():
        theorem = f"@{ours[THEOREMS]}.{name}_holds"
        script.append(f"Definition typed_{name} : {ours[module]}.{name} := {theorem}.")
        queries |= {f"found {name}": f"Check {theorem}", f"typed {name}": f"Check Top.typed_{name}"}
    for i, group in enumerate(groups):
        script.append(f"Definition group_{i} := {_mention(group, 'Top.typed_')}.")
        queries[f"assumed {i}"] = f"Print Assumptions Top.group_{i}"
    files = {key: uuid.uuid4().hex for key in queries}
    script += [f'Redirect "{files[key]}" {query}.' for key, query in queries.items()]
    libraries = [axiom.rpartition(".")[0] for axiom in AXIOMS]
    workspace.run_script([*libraries, *ours.values()], "\n".join(script))
    answers = {key: _answer(workspace.folder / f"{name}.out") for key, name in files.items()}
    for key in ("allowed", *(f"constants {module}" for module in ours)):
        if not answers[key]:
            raise CoqError(f"coqtop gave no answer to `{queries[key]}`")
    return answers


def _answer(path: Path) -> str:
    text = path.read_text("utf-8") if path.exists() else ""
    return re.sub(r"(?m)^Fetching opaque proofs from disk for\s+\S+$\n?", "", text).strip()


def _mention(names: Sequence[str], prefix: str = "") -> str:
    """A term that mentions all the names."""
    return "".join(f"let _ := @{prefix}{name} in " for name in names) + "Coq.Init.Logic.I"
