"""One weighted sum at one point, in every way in which the library can come to evaluate it."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from numerics import weighted_basis, weighted_sum
from numerics.engine import direct, dispatch


def every_way(c: ArrayLike, t: float, alpha: float, r: int) -> Iterator[tuple[str, float]]:
    """Σ c_k ℓ_k⁽ʳ⁾(t)√w(t), with the name of each way.

    The library picks its algorithm by the other points of a call, so t is put last among them.
    """
    c = np.asarray(c, float)
    yield "one point", float(weighted_sum(c, t, alpha, r))
    yield "a table of the basis", float(c @ weighted_basis(c.size - 1, t, alpha, r))
    yield "several series", float(weighted_sum(np.array([-c, c]), [t / 2, t], alpha, r)[1, 1])
    others = {
        "a few points": np.array([t / 2, t / 3]),
        "a grid": np.linspace(0, t, 40),
        "a grid that needs scaling": np.linspace(0, 2 * direct.MAX_T, 40),
        "a dense grid": np.linspace(0.9 * t, t, 17_000),  # more than one block
    }
    for engine in dispatch.installed_engines():
        for name, points in others.items():
            with dispatch.using(engine):
                values = weighted_sum(c, np.append(points, t), alpha, r)
            yield f"{name}, {engine}", float(values[-1])
