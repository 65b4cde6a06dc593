"""The experiment repeated with fresh noise, to show how much an error depends on the draw."""

import itertools
from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, replace

import numpy as np
from threadpoolctl import threadpool_limits

from numerics import weighted_basis
from numerics.norms import scale_to_sphere
from numerics.supremum import graded_grid, row_suprema
from numerics.validation import Array, check_integer
from verify.runtime.parallel import run_tasks
from verify.tables.experiment import METHODS, PAPER_SEED, Cell, entry
from verify.tables.noise import generator
from verify.tables.trial import Record, Setting, Trial, multiple

MAX_DRAWS = 1_000_000
# Each batch has a random stream of its own, so it does not matter which worker runs it.
_BATCH = 1000
_DRAWS_IN_CACHE = 125
_MAX_TABLE = 60_000_000  # entries of the basis that repeated draws hold: half a gigabyte


@dataclass(frozen=True)
class Spread:
    """The distribution of an entry's error over many draws of the noise; see `spreads`.

    Attributes
    ----------
    median, q05, q95 : float
        The median of the error, and its 5 % and 95 % quantiles.
    below_printed : float or None
        The fraction of the draws whose error is below the paper's entry, if it has one.
    beats_other_method : float
        The fraction in which the entry's method has a smaller error than the paper's other
        method; for a method that is not in its tables, than both.
    """

    median: float
    q05: float
    q95: float
    below_printed: float | None
    beats_other_method: float


def spreads(
    cells: Sequence[Cell], draws: int, seed: int = PAPER_SEED, executor: Executor | None = None
) -> list[Spread]:
    """Repeat entries of Tables 1–4 with fresh noise, and summarise their errors.

    Parameters
    ----------
    cells : sequence of Cell
        Entries of the tables, from `select_cells`.
    draws : int
        The number of repetitions, from 1 to 1,000,000.
    seed : int, optional
        The seed of the fresh noise; by default the paper's.
    executor : concurrent.futures.Executor, optional
        Shares the work among its workers. The result does not depend on it.

    Returns
    -------
    list of Spread
        One for each entry, in the same order.

    Raises
    ------
    ValueError
        If `draws` is out of range.

    Notes
    -----
    The noise is drawn as in section 5 of the paper, where both methods and both orders of a
    setting see the same draw. Each error is accurate to about 2e-4.

    Examples
    --------
    >>> from verify.tables.experiment import select_cells
    >>> cell = select_cells(table=3)[0]
    >>> (spread,) = spreads([cell], draws=2000)
    >>> print(f"{cell.printed:.1e} {spread.median:.1e}")
    4.4e-05 2.4e-04
    """
    groups = {_place(cell): {m: _rival(cell, m, seed) for m in METHODS} for cell in cells}
    for cell in cells:
        groups[_place(cell)][cell.method] = cell
    repeated = repeat([list(group.values()) for group in groups.values()], draws, seed, executor)
    errors = {
        place: dict(zip(group, rows, strict=True))
        for (place, group), rows in zip(groups.items(), repeated, strict=True)
    }
    found = []
    for cell in cells:
        rows = errors[_place(cell)]
        own, rivals = rows[cell.method], [rows[m] for m in METHODS if m != cell.method]
        below_printed = float(np.mean(own < cell.printed)) if cell.is_printed else None
        found.append(Spread(**summarise(own, rivals), below_printed=below_printed))
    return found


def _place(cell: Cell) -> tuple[Setting, int]:
    return cell.setting, cell.r


def _rival(cell: Cell, method: str, seed: int) -> Cell:
    """One of the paper's methods in the cell's setting, with the N that it reads."""
    if multiple(cell.method) == 1:
        return replace(cell, method=method)
    return entry(cell.table, cell.setting.alpha, cell.setting.delta, method, seed)


def repeat(
    groups: Sequence[Sequence[Trial]], draws: int, seed: int, executor: Executor | None
) -> list[Array]:
    """For each group, the errors of its trials (rows) on `draws` fresh draws (columns)."""
    draws = check_integer(draws, "the number of draws", 1, MAX_DRAWS)
    for trial in itertools.chain(*groups):
        if trial.weights.size * grid(trial).size > _MAX_TABLE:
            raise ValueError(
                f"N = {trial.setting.N:,} is too large to repeat; raise delta, or drop --draws"
            )
    starts = range(0, draws, _BATCH)
    tasks = [(group, seed, at, min(_BATCH, draws - at)) for group in groups for at in starts]
    with threadpool_limits(1):  # threads that set this limit themselves may undo each other's
        batches = iter(run_tasks(_batch, tasks, executor, "Drawing"))
    return [np.hstack([next(batches) for _ in starts]) for _ in groups]


def summarise(errors: Array, rivals: Sequence[Array]) -> Record:
    """The quantiles of one method's errors, and the share of the draws in which it beats all."""
    median, q05, q95 = np.quantile(errors, [0.5, 0.05, 0.95]).tolist()
    wins = float(np.mean(errors < np.min(rivals, axis=0))) if len(rivals) else None
    return {"median": median, "q05": q05, "q95": q95, "beats_other_method": wins}


def fresh_noise(setting: Setting, seed: int, start: int, count: int) -> Array:
    """`count` rows of noise on the sphere of radius δ, for the batch that begins at `start`."""
    rng = generator(seed, (*setting.stream, setting.N, start))
    draws = rng.standard_normal((count, setting.N + 1))
    draws /= np.abs(draws).max(axis=1, keepdims=True)  # a seed's last bits depend on this rounding
    return scale_to_sphere(draws, float(setting.delta), setting.p)


def grid(trial: Trial) -> Array:
    """The points at which `suprema` samples the trial's error."""
    return graded_grid(trial.resolution, float(trial.setting.alpha))


def suprema(trial: Trial, noise: Array, with_truncation: bool = True) -> Array:
    """The trial's error for each row of noise, or the part of it that the noise alone causes."""
    setting, t = trial.setting, grid(trial)
    basis = weighted_basis(setting.N, t, float(setting.alpha), trial.r)
    basis *= trial.weights[:, None]
    truncation = trial.exact(t) - setting.coefficients @ basis if with_truncation else 0.0
    peaks = []
    for start in range(0, len(noise), _DRAWS_IN_CACHE):
        errors = noise[start : start + _DRAWS_IN_CACHE] @ basis
        errors -= truncation
        peaks.append(row_suprema(np.abs(errors, out=errors)))
    return np.concatenate(peaks)


def _batch(task: tuple[Sequence[Trial], int, int, int]) -> Array:
    trials, *batch = task
    settings = dict.fromkeys(trial.setting for trial in trials)
    noise = {setting: fresh_noise(setting, *batch) for setting in settings}
    with threadpool_limits(1):  # BLAS may round differently on another number of threads
        return np.array([suprema(trial, noise[trial.setting]) for trial in trials])
