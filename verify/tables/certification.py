"""The tables' entries, handed to the ball arithmetic of `proofs_checks.certify`."""

from collections.abc import Sequence
from concurrent.futures import Executor

from proofs_checks.certify import Enclosure, Entry, enclose
from verify.parallel import run_tasks
from verify.tables.experiment import Cell


def exact_entry(cell: Cell) -> Entry:
    """The cell's parameters and raw draws. Nothing else that numerics computed crosses over."""
    setting = cell.setting
    name, draws = setting.example.name, tuple(setting.draws.tolist())
    return Entry(name, setting.alpha, setting.mu, setting.delta, cell.r, cell.method, draws)


def certify(cells: Sequence[Cell], executor: Executor | None = None) -> list[Enclosure]:
    """A rigorous enclosure of each cell's supremum, the same whatever the executor."""
    return run_tasks(enclose, [exact_entry(cell) for cell in cells], executor, "Certifying")
