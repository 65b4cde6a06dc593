"""Normal draws from a seed. NumPy does not promise to keep its stream, so the paper's is stored."""

import functools
import warnings
from importlib import resources

import numpy as np

from numerics.validation import Array

PAPER_SEED = 20260909


def generator(seed: int, key: tuple[int, ...] = ()) -> np.random.Generator:
    """The generator of a seed. Each `key` gives an independent one."""
    if seed < 0:
        raise ValueError(f"the seed must be at least 0, not {seed}")
    if not numpy_keeps_its_stream():
        warnings.warn(
            f"NumPy {np.__version__} has another random stream than the paper's NumPy 2.5, so a "
            "seed gives other noise than there; the paper's own tables use stored draws",
            stacklevel=1,
        )
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=key))


def table_draws(seed: int) -> Array:
    """As many standard normal draws as the paper's tables take."""
    return _stored() if seed == PAPER_SEED else generator(seed).standard_normal(_stored().size)


@functools.cache
def numpy_keeps_its_stream() -> bool:
    """Whether the paper's seed gives the stored draws, up to the rounding of a logarithm."""
    draws = np.random.default_rng(PAPER_SEED).standard_normal(_stored().size)
    return np.allclose(draws, _stored(), rtol=1e-14, atol=0)


@functools.cache
def _stored() -> Array:
    _, *lines = (resources.files(__package__) / "paper_draws.txt").read_text("utf-8").splitlines()
    return np.array(" ".join(lines).split(), float)
