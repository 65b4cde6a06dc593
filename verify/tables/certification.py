"""The tables' entries, handed to the ball arithmetic of `proofs_checks.certify`."""

from collections.abc import Sequence
from concurrent.futures import Executor
from fractions import Fraction

from proofs_checks.certify import Enclosure, Entry, enclose
from proofs_checks.reference.sequences import METHODS
from verify.runtime.parallel import run_tasks
from verify.tables.experiment import Cell

# Beyond these the error near t = 0, or the tail of ‖F‖, is bounded too loosely, or an entry takes
# minutes.
_LEAST_ALPHA, _MOST_ALPHA, _MOST_LEVEL = Fraction(1, 2), 5, 400


def exact_entry(cell: Cell) -> Entry:
    """The cell's parameters and raw draws, without any number that `numerics` computed."""
    setting = cell.setting
    name, draws = setting.example.name, tuple(setting.draws.tolist())
    return Entry(name, setting.alpha, setting.mu, setting.delta, cell.r, cell.method, draws)


def certify(cells: Sequence[Cell], executor: Executor | None = None) -> list[Enclosure]:
    """Enclose entries of Tables 1–4 rigorously, in ball arithmetic.

    Parameters
    ----------
    cells : sequence of Cell
        Entries of the tables, from `select_cells`.
    executor : concurrent.futures.Executor, optional
        Shares the work among its workers. The result does not depend on it.

    Returns
    -------
    list of Enclosure
        For each entry, `lower` and `upper` bounds on the supremum of its error over the whole
        half-line, for the paper's entries a relative 2e-6 apart, and a `tail_bound` on the error
        from t = `tail_start` on.

    Raises
    ------
    ArithmeticError
        If an enclosure cannot be made that narrow.

    Notes
    -----
    The parameters and the normal draws count as exact. All else is computed again by
    `proofs_checks.certify`, with Taylor models in Arb (F. Johansson, "Arb: efficient
    arbitrary-precision midpoint-radius interval arithmetic", IEEE Trans. Comput. 66, 2017).

    Examples
    --------
    >>> from verify.tables.experiment import select_cells
    >>> (enclosure,) = certify(select_cells(table=3)[:1])
    >>> print(f"{enclosure.lower:.4e} {enclosure.upper:.4e}")
    4.3675e-05 4.3675e-05
    """
    return run_tasks(enclose, [exact_entry(cell) for cell in cells], executor, "Certifying")


def check_certifiable(cells: Sequence[Cell]) -> None:
    """Refuse the entries that the ball arithmetic cannot enclose."""
    for cell in cells:
        if cell.method not in METHODS:
            reason = "its weights come from a search in float64"
        elif not _LEAST_ALPHA <= cell.setting.alpha <= _MOST_ALPHA:
            reason = f"its bounds need {_LEAST_ALPHA} ≤ α ≤ {_MOST_ALPHA}"
        elif cell.setting.N > _MOST_LEVEL:
            reason = f"N = {cell.setting.N:,} is past the limit of {_MOST_LEVEL}"
        else:
            continue
        raise ValueError(f"--certify cannot enclose {cell}: {reason}; leave one of them out")
