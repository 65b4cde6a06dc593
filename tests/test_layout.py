"""The directions in which the packages may import, and what they load at start-up."""

import ast
import re
import subprocess
import sys
from collections import defaultdict
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PACKAGES = ("numerics", "proofs_checks", "verify")


def imports(path):
    """The modules that a file imports anywhere, each as a tuple of names."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (tuple(alias.name.split(".")) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path} has a relative import"
            source = tuple(node.module.split("."))
            for alias in node.names:
                place = ROOT.joinpath(*source, alias.name)
                is_module = place.is_dir() or place.with_suffix(".py").is_file()
                yield (*source, alias.name) if is_module else source


def imports_under(folder):
    return {module for path in (ROOT / folder).rglob("*.py") for module in imports(path)}


@pytest.mark.parametrize(
    ("package", "forbidden"),
    [
        ("numerics", {"proofs_checks", "verify", "sympy", "mpmath", "flint", "matplotlib"}),
        ("proofs_checks", {"numerics", "verify", "numpy", "scipy", "matplotlib"}),
    ],
)
def test_the_two_sides_are_independent(package, forbidden):
    imported = {module[0] for module in imports_under(package)}
    assert package in imported
    assert not imported & forbidden


@pytest.mark.parametrize("package", PACKAGES)
def test_within_each_folder_the_imports_run_one_way(package):
    """No cycle joins the files and subfolders of any one folder."""
    needs = defaultdict(set)
    for path in (ROOT / package).rglob("*.py"):
        own = path.relative_to(ROOT).with_suffix("").parts
        for module in imports(path):
            # An entry of the innermost folder that holds both needs another entry of it.
            pairs = enumerate(zip(own, (*module, "__init__"), strict=False), 1)
            if depth := next((depth for depth, (a, b) in pairs if a != b), None):
                needs[own[:depth]].add((*module, "__init__")[:depth])
    assert len(needs) > 10
    TopologicalSorter(needs).prepare()  # a CycleError names the cycle


@pytest.mark.parametrize(
    ("folder", "allowed"),
    [
        ("numerics/engine", {"engine", "validation"}),
        ("proofs_checks/formal", {"formal"}),
        ("proofs_checks/reference", {"reference", "compare"}),
    ],
)
def test_the_foundations_use_little_of_their_package(folder, allowed):
    package = folder.partition("/")[0]
    used = {module[1:2] for module in imports_under(folder) if module[0] == package}
    assert used == {(name,) for name in allowed}


def test_the_precision_is_set_in_one_place():
    """It belongs to the whole process, and `working_bits` and `working_digits` guard it."""
    setting = re.compile(r"\.(work|extra)(prec|dps)\(|\b(mp|ctx)\.(prec|dps) *[-+]?= ")
    files = [path for package in PACKAGES for path in (ROOT / package).rglob("*.py")]
    setters = [path.name for path in files if setting.search(path.read_text(encoding="utf-8"))]
    assert setters == ["precision.py"]


@pytest.mark.parametrize(
    ("module", "heavy"),
    [
        ("numerics", {"sympy", "mpmath", "matplotlib", "numba", "scipy"}),
        ("verify.cli", {"typer", "rich"}),
        ("verify.commands.app", {"numpy", "sympy", "mpmath", "matplotlib", "flint", "jinja2"}),
    ],
)
def test_start_up_loads_nothing_heavy(module, heavy):
    program = f"import sys, {module}; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], cwd=ROOT, text=True).split()
    assert module in loaded
    assert not heavy.intersection(loaded)
