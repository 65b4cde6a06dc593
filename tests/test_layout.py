"""The directions in which the packages may import, what they load at start-up, and export."""

import ast
import importlib
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent


def imported_packages(package):
    found = set()
    for path in (ROOT / package).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                found |= {alias.name.partition(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                found.add((node.module or "").partition(".")[0])
    return found


@pytest.mark.parametrize(
    ("package", "forbidden"),
    [
        ("numerics", {"proofs_checks", "verify", "sympy", "mpmath", "flint", "matplotlib"}),
        ("proofs_checks", {"numerics", "verify", "numpy", "scipy", "matplotlib"}),
    ],
)
def test_the_two_sides_are_independent(package, forbidden):
    imported = imported_packages(package)
    assert package in imported
    assert not imported & forbidden


@pytest.mark.parametrize(
    ("module", "heavy"),
    [
        ("numerics", {"sympy", "mpmath", "matplotlib", "numba", "scipy"}),
        ("verify.cli", {"numpy", "sympy", "mpmath", "matplotlib", "flint", "jinja2"}),
    ],
)
def test_start_up_loads_nothing_heavy(module, heavy):
    program = f"import sys, {module}; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], cwd=ROOT, text=True).split()
    assert module in loaded
    assert not heavy.intersection(loaded)


@pytest.mark.parametrize("module", ["numerics", "numerics.bounds", "numerics.examples"])
def test_the_reference_names_every_export(module):
    words = set(re.findall(r"\w+", (ROOT / "docs" / "api.md").read_text(encoding="utf-8")))
    assert set(importlib.import_module(module).__all__) - words == set()
