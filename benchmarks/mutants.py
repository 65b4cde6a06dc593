"""Random mistakes in the code behind the tables; the properties and anchors should catch them.

    make bench BENCH=mutants ARGS="--seed 3"          100 mutants of this checkout
    make bench BENCH=mutants ARGS="--root ../other"   or of another one

A mutant changes one operator, sign or constant on a line of `numerics` or `verify/tables` that
`lagdiff tables` executes, or in a constant that such a line names. No check that reads the paper's
printed numbers takes part, so the file that holds them is left out too.
"""

import argparse
import ast
import json
import os
import random
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).parent.parent
COPIED = ("numerics", "proofs_checks", "verify", "tests")
SECONDS = 600  # A mutant that takes longer is in an endless loop, which any user would notice.
OPPOSITE = {
    ast.Add: ast.Sub, ast.Mult: ast.Div, ast.And: ast.Or, ast.Lt: ast.GtE, ast.Gt: ast.LtE,
    ast.Eq: ast.NotEq, ast.USub: ast.UAdd,
}  # fmt: skip
OPPOSITE |= {new: old for old, new in OPPOSITE.items()}
OPPOSITE |= {ast.Pow: ast.Mult, ast.FloorDiv: ast.Mult, ast.Mod: ast.Mult}

TRACE = """
import contextlib, io, json, sys
import verify.cli, verify.commands.app, verify.tables.draws, verify.tables.formats
lines = set()
def trace(frame, event, _):
    lines.add((frame.f_code.co_filename, frame.f_lineno)) if event == "line" else None
    return trace
with contextlib.redirect_stdout(io.StringIO()), contextlib.suppress(SystemExit):
    sys.settrace(trace)
    verify.cli.main(["tables"])
sys.settrace(None)
print(json.dumps(sorted(lines)))
"""

CHECK = """
import sys, pytest

class Blind:
    def pytest_sessionstart(self):  # The first failure is enough.
        from hypothesis import Phase, settings
        settings.register_profile("blind", settings(), phases=[Phase.explicit, Phase.generate])
        settings.load_profile("blind")

    def pytest_collection_modifyitems(self, items):
        marked = [i for i in items if any(map(i.get_closest_marker, ("formulas", "tables")))]
        properties = [i for i in marked if hasattr(i.function, "hypothesis")]
        claims = [i for i in items if i.originalname == "test_verdict_is_as_recorded"]
        properties.sort(key=lambda i: not i.get_closest_marker("tables"))  # These catch the most.
        items[:] = properties + [i for i in claims if i.name.endswith(".anchor]")]

sys.exit(pytest.main(["-xq", "--tb=no", "-p", "no:cacheprovider", *sys.argv[1:]], [Blind()]))
"""


def python(folder, *arguments):
    environment = os.environ | {"PYTHONPATH": str(folder), "OPENBLAS_NUM_THREADS": "1"}
    options = {"capture_output": True, "encoding": "utf-8", "timeout": SECONDS, "check": False}
    return subprocess.run([sys.executable, *arguments], cwd=folder, env=environment, **options)


def executed_lines(folder):
    lines = {}
    for name, line in json.loads(python(folder, "-c", TRACE).stdout):
        path = Path(name)
        ours = any(path.is_relative_to(folder / part) for part in ("numerics", "verify/tables"))
        if ours and path.name != "printed.py":
            lines.setdefault(path, set()).add(line)
    return lines


def sites(path, lines):
    """Where a mutant can be made, as positions in the order of `ast.walk`."""
    tree = ast.parse(path.read_text("utf-8"))
    nodes = list(ast.walk(tree))
    used = {node.id for node in nodes if isinstance(node, ast.Name) and node.lineno in lines}
    for statement in tree.body:
        if isinstance(statement, ast.Assign) and ast.unparse(statement.targets[0]) in used:
            lines = lines | set(range(statement.lineno, statement.end_lineno + 1))
    return [i for i, node in enumerate(nodes) if getattr(node, "lineno", 0) in lines and flip(node)]


def flip(node):
    """Change a node in place, if it is an operator or a number."""
    if isinstance(node, ast.Constant) and type(node.value) in (int, float, complex):
        node.value = node.value + 1 if isinstance(node.value, int) else 2 * node.value or 1.0
    elif isinstance(node, ast.Compare) and type(node.ops[0]) in OPPOSITE:
        node.ops[0] = OPPOSITE[type(node.ops[0])]()
    elif type(getattr(node, "op", None)) in OPPOSITE:
        node.op = OPPOSITE[type(node.op)]()
    else:
        return False
    return True


def failure(folder):
    """The first check that fails, if any."""
    files = [str(path) for path in sorted(folder.glob("tests/test_*.py")) if is_checked(path)]
    try:
        run = python(folder, "-c", CHECK, *files)
    except subprocess.TimeoutExpired:
        return "an endless loop"
    failed = [line for line in run.stdout.splitlines() if line.startswith(("FAILED", "ERROR"))]
    return run.returncode and (failed or ["an error at import"])[0].split("::")[-1][:70]


def is_checked(path):
    return path.name == "test_claims.py" or "@given" in path.read_text("utf-8")


def tables(folder):
    """What `lagdiff tables` prints, without the layout."""
    return python(folder, "-m", "verify", "tables").stdout.split()


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--count", type=int, default=100)
    parser.add_argument("--root", type=Path, default=ROOT)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name).resolve()
        for part in COPIED:
            shutil.copytree(options.root / part, folder / part)
        shutil.copy(options.root / "pyproject.toml", folder)
        if broken := failure(folder):
            sys.exit(f"Without any mutant, {broken} fails; mend that first.")
        every = [(p, i) for p, lines in executed_lines(folder).items() for i in sites(p, lines)]
        right, caught, harmful = tables(folder), 0, 0
        for path, site in random.Random(options.seed).sample(every, options.count):
            source = path.read_text("utf-8")
            tree = ast.parse(source)
            node = list(ast.walk(tree))[site]
            before = ast.unparse(node)[:40]
            flip(node)
            path.write_text(ast.unparse(tree), "utf-8")
            found = failure(folder)
            changes = not found and tables(folder) != right
            path.write_text(source, "utf-8")
            caught, harmful = caught + bool(found), harmful + changes
            verdict = found or f"SURVIVED, and the tables {'CHANGE' if changes else 'stay'}"
            place = f"{path.relative_to(folder)}:{node.lineno}:{node.col_offset}"
            print(f"{place}  {before}  →  {ast.unparse(node)[:40]}  |  {verdict}", flush=True)
    print(f"Of {options.count} mutants among {len(every)}, {caught} were caught.")
    print(f"{harmful} of the others change what lagdiff tables prints.")


if __name__ == "__main__":
    main()
