"""The documented commands run, no link is broken, and every public name is documented."""

import importlib
import inspect
import re
import shlex
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize("page", ["README.md", "docs/verification.md"])
@pytest.mark.usefixtures("claims_run_once")
def test_the_commands_run(page, lagdiff, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "docs", tmp_path / "docs")
    monkeypatch.chdir(tmp_path)
    commands = re.findall(r"^lagdiff (.*)", (ROOT / page).read_text("utf-8"), re.MULTILINE)
    assert commands
    for command in commands:
        if "--prove" in command:  # takes minutes, and `make prove` runs it
            continue
        run = lagdiff(*shlex.split(command, comments=True))
        assert (run.status, "warning" in run.err) == (0, False), command


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    broken = []
    for name, anchor in re.findall(r"\]\(([\w./-]*)#?([\w-]*)\)", page.read_text("utf-8")):
        target = page.parent / name if name else page
        heading = f"# {anchor.replace('-', ' ')}\n"
        if not target.exists() or (anchor and heading not in target.read_text("utf-8").lower()):
            broken.append(f"{name}#{anchor}")
    assert broken == []


@pytest.mark.parametrize(
    "module",
    [
        "numerics",
        "numerics.bounds",
        "numerics.examples",
        "proofs_checks.reference",
        "proofs_checks.formulas",
    ],
)
def test_the_library_reference_names_every_export(module):
    page = (ROOT / "docs" / "api.md").read_text("utf-8")
    if module == "proofs_checks.reference":  # it shares several names with `numerics`
        page = page.split("## High precision")[1].split("\n## ")[0]
    names = set(re.findall(r"\w+", " ".join(re.findall(r"`([^`\n]+)`", page))))
    assert set(importlib.import_module(module).__all__) - names == set()


def public_callables():
    """The exported functions and classes of the library, and the methods of those classes."""
    for module in map(
        importlib.import_module, ("numerics", "numerics.bounds", "numerics.examples")
    ):
        for exported in filter(callable, map(vars(module).get, module.__all__)):
            yield exported
            for name, method in inspect.getmembers(exported, inspect.isfunction):
                if name in vars(exported) and (name == "__call__" or not name.startswith("_")):
                    yield method


@pytest.mark.parametrize("public", [*public_callables()], ids=lambda public: public.__qualname__)
def test_help_describes_each_parameter_and_has_an_example(public):
    text = inspect.getdoc(public)
    assert "Examples\n--------" in text
    assert ">>> " in text
    # An entry of numpy's style is "name : type" or "a, b", above an indented description.
    entries = re.findall(r"^(\w+(?:, \w+)*)(?: : .*)?\n    \S", text, re.MULTILINE)
    described = set(", ".join(entries).split(", "))
    is_warning = inspect.isclass(public) and issubclass(public, Warning)
    parameters = [] if is_warning else inspect.signature(public).parameters
    assert {name for name in parameters if name != "self" and name[0] != "_"} <= described
