"""How much of a printed entry is luck: the experiment repeated with fresh noise."""

from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, replace

import numpy as np
from threadpoolctl import threadpool_limits

from numerics import weighted_basis
from numerics.supremum import search_grid
from numerics.validation import Array, check_integer
from verify.parallel import run_tasks
from verify.tables.experiment import ALPHAS, DELTAS, METHODS, PAPER_SEED, Cell, Setting

MAX_DRAWS = 1_000_000
# Each batch has a random stream of its own, so it does not matter which worker runs it.
_BATCH = 1000
_POINTS_PER_WAVE = 24  # a parabola through the top three then finds a crest to about 2e-4
_DRAWS_IN_CACHE = 125


@dataclass(frozen=True)
class Spread:
    """A cell's error over many draws; the last two fields are shares of the draws."""

    median: float
    q05: float
    q95: float
    below_printed: float
    beats_other_method: float


def spreads(
    cells: Sequence[Cell], draws: int, seed: int = PAPER_SEED, executor: Executor | None = None
) -> list[Spread]:
    """Each cell's spread over `draws` fresh draws, the same whatever the executor.

    As in the paper, both methods and both orders of a setting see the same draws.
    """
    draws = check_integer(draws, "the number of draws", 1, MAX_DRAWS)
    pairs = list({(cell.table, cell.setting): cell for cell in cells}.values())
    starts = range(0, draws, _BATCH)
    tasks = [(cell, seed, start, min(_BATCH, draws - start)) for cell in pairs for start in starts]
    with threadpool_limits(1):  # also here, as workers that are threads restore it in any order
        batches = iter(run_tasks(_both_methods, tasks, executor, "Drawing"))
    errors = {
        (cell.table, cell.setting): np.hstack([next(batches) for _ in starts]) for cell in pairs
    }
    return [_summarise(cell, errors[cell.table, cell.setting]) for cell in cells]


def fresh_noise(setting: Setting, seed: int, start: int, count: int) -> Array:
    """`count` rows of noise on the sphere of radius δ, for the batch that begins at `start`."""
    place = ALPHAS.index(setting.alpha), DELTAS.index(setting.delta), setting.N, start
    rng = np.random.default_rng(np.random.SeedSequence(seed, spawn_key=place))
    draws = rng.standard_normal((count, setting.N + 1))
    noise: Array = float(setting.delta) * draws / np.linalg.norm(draws, axis=1, keepdims=True)
    return noise


def suprema(cell: Cell, noise: Array, with_truncation: bool = True) -> Array:
    """The cell's error for each row of noise, or the part of it that the noise alone causes."""
    setting = cell.setting
    t = search_grid(cell.resolution, float(setting.alpha), _POINTS_PER_WAVE)
    basis = cell.weights[:, None] * weighted_basis(setting.N, t, float(setting.alpha), cell.r)
    truncation = cell.exact(t) - setting.coefficients @ basis if with_truncation else 0.0
    peaks = []
    for start in range(0, len(noise), _DRAWS_IN_CACHE):
        errors = noise[start : start + _DRAWS_IN_CACHE] @ basis
        errors -= truncation
        peaks.append(_crests(np.abs(errors, out=errors)))
    return np.concatenate(peaks)


def _crests(heights: Array) -> Array:
    """The vertex of the parabola through each row's highest point and its neighbours."""
    top = heights[:, 1:-1].argmax(axis=1)[:, None]
    left, middle, right = np.take_along_axis(heights, top + np.arange(3), axis=1).T
    vertex: Array = middle + (right - left) ** 2 / (8 * (2 * middle - left - right))
    return vertex


def _both_methods(task: tuple[Cell, int, int, int]) -> Array:
    cell, *batch = task
    noise = fresh_noise(cell.setting, *batch)
    with threadpool_limits(1):  # BLAS may round differently on another number of threads
        return np.array([suprema(replace(cell, method=method), noise) for method in METHODS])


def _summarise(cell: Cell, errors: Array) -> Spread:
    own, other = np.roll(errors, list(METHODS).index(cell.method), axis=0)
    median, q05, q95 = np.quantile(own, [0.5, 0.05, 0.95]).tolist()
    return Spread(median, q05, q95, float(np.mean(own < cell.printed)), float(np.mean(own < other)))
