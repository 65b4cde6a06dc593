"""The Coq sources as text: which files there are, and what they state."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

FOLDER = Path(__file__).parent
LIBRARY = "LaguerreDiff"
STATEMENTS, GUARDS, THEOREMS = "Statements", "Guards", "Theorems"
SUPPLEMENTS = "Supplements"  # a folder of further files like Statements.v

_STATEMENT = re.compile(r"\bDefinition\s+([\w']+)\s*:\s*Prop\s*:=.*?\.(?=\s|$)", re.DOTALL)
_POSTULATE = re.compile(r"\b(Abort|Admitted|Admit|Axioms?|Conjectures?|Parameters?)\b")


class Statement(NamedTuple):
    """A `Definition NAME : Prop`, from the last comment before it: a helper may stand between."""

    name: str
    text: str
    module: str  # the path of its file, without ".v"


def listed_files(folder: Path) -> list[str]:
    """The files that _CoqProject names. Its options are ignored: one could switch off a check."""
    listing = re.sub("#.*", "", (folder / "_CoqProject").read_text("utf-8"))
    return [Path(word).as_posix() for word in listing.split() if word.endswith(".v")]


def read(folder: Path, module: str) -> str:
    return (folder / f"{module}.v").read_text("utf-8")


def coq_name(module: str) -> str:
    """The full name under which Coq knows a module, or a file."""
    return f"{LIBRARY}.{module.removesuffix('.v').replace('/', '.')}"


def statement_files(folder: Path) -> dict[str, str]:
    """The text of Statements.v, of each listed supplement and of Guards.v, by module. A file that
    is absent is left out: the replay reports it."""
    supplements = (name for name in listed_files(folder) if name.startswith(f"{SUPPLEMENTS}/"))
    modules = [STATEMENTS, *(name.removesuffix(".v") for name in supplements), GUARDS]
    return {module: read(folder, module) for module in modules if (folder / f"{module}.v").exists()}


def statements(folder: Path) -> Iterator[Statement]:
    """All the statements of a project. Those of the module GUARDS are its guards."""
    for module, source in statement_files(folder).items():
        openings, done = [start for start, _ in _comments(source)], 0
        for match in _STATEMENT.finditer(_without_comments(source)):
            before = (start for start in openings if done <= start < match.start())
            text = source[max(before, default=match.start()) : match.end()]
            yield Statement(match[1], text, module)
            done = match.end()


def postulates(source: str) -> Iterator[tuple[int, str]]:
    """The line and the word of each command that gives up a proof or postulates a fact."""
    for match in _POSTULATE.finditer(_without_comments(source)):
        yield source.count("\n", 0, match.start()) + 1, match[1]


def _comments(source: str) -> Iterator[tuple[int, int]]:
    """Where the outermost comments start and end. They nest, and no string opens or closes one."""
    depth = start = 0
    for mark in re.finditer(r'"[^"]*"|\(\*|\*\)', source):
        if mark[0] == "(*":
            start, depth = start if depth else mark.start(), depth + 1
        elif mark[0] == "*)" and depth:
            depth -= 1
            if not depth:
                yield start, mark.end()


def _without_comments(source: str) -> str:
    """The text with its comments blanked, so that positions stay."""
    for start, end in list(_comments(source)):
        source = source[:start] + " " * (end - start) + source[end:]
    return source
