"""The Laguerre series of a function that can be evaluated anywhere."""

import math
import warnings
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from numerics.basis import basis_tiles, weighted_sum
from numerics.engine.scaling import log_root_weight
from numerics.norms import lp_norm
from numerics.quadrature import gauss_laguerre
from numerics.series import LaguerreSeries
from numerics.validation import (
    AccuracyWarning,
    Array,
    check_alpha,
    check_integer,
    check_positive,
    check_representable,
    real_array,
)

_MAX_DEGREE = 20_000  # the finest rule has four nodes a coefficient
_FEWEST_NODES = 128
_LOG_SMALLEST = -700  # where √w is below this, f is not called: it may overflow there
_POOR_FIT = 0.1  # a series that misses this share of ‖f‖ is no approximation to it


class Expansion(LaguerreSeries):
    """A LaguerreSeries that knows how well it stands for its function. Both are estimates."""

    __slots__ = ("_coefficient_error", "_error")

    def __init__(
        self, coefficients: ArrayLike, alpha: float, error: float, coefficient_error: float
    ) -> None:
        super().__init__(coefficients, alpha)
        self._error, self._coefficient_error = error, coefficient_error

    @property
    def error(self) -> float:
        """‖f − series‖ in L_{2,w}: the terms left out and the error of those kept."""
        return self._error

    @property
    def coefficient_error(self) -> float:
        """The ℓ₂ change of the coefficients when the quadrature was last doubled."""
        return self._coefficient_error


class _Samples(NamedTuple):
    """f√w at the nodes of a Gauss rule, and the weights for integrals against dt."""

    nodes: Array
    weights: Array
    values: Array

    def norm(self, values: Array) -> float:
        return lp_norm(np.sqrt(self.weights) * values)


def expand(
    f: Callable[[Array], ArrayLike], degree: int, alpha: float = 0.0, *, tolerance: float = 1e-12
) -> Expansion:
    """The series of the vectorised `f` up to `degree` (at most 20,000), by Gauss quadrature.

    The rule is doubled, at most twice, until the coefficients change by less than `tolerance`
    times ‖f‖. An AccuracyWarning says if they do not, or if the series misses a tenth of f.

    >>> series = expand(lambda t: np.exp(-t), 40)
    >>> series.coefficients[:3].round(12), series.error < 1e-12
    (array([0.5  , 0.25 , 0.125]), True)
    """
    if not callable(f):
        raise ValueError("f must be a function of t; for samples use fit_samples")
    degree, alpha = check_integer(degree, "the degree", 0, _MAX_DEGREE), check_alpha(alpha)
    tolerance = check_positive(tolerance, "tolerance")
    n = max(degree + 1, _FEWEST_NODES)
    coefficients = _project(_sample(f, n, alpha), degree, alpha)
    for finer in (2 * n, 4 * n):
        samples = _sample(f, finer, alpha)
        coarse, coefficients = coefficients, _project(samples, degree, alpha)
        change, size = lp_norm(coefficients - coarse), samples.norm(samples.values)
        if change <= tolerance * size:
            break
    missed = samples.norm(samples.values - weighted_sum(coefficients, samples.nodes, alpha))
    if change > tolerance * size:
        _warn(
            f"its coefficients still change by {change:.1e}, where ‖f‖ = {size:.1e}. The usual "
            "cause is a singularity at t = 0, such as a fractional power; a kink or a fast "
            "oscillation does the same"
        )
    elif missed > _POOR_FIT * size:
        _warn(f"degree {degree} misses {missed / size:.0%} of ‖f‖. Raise the degree")
    return Expansion(coefficients, alpha, math.hypot(missed, change), change)


def _warn(reason: str) -> None:
    warnings.warn(f"the expansion has not converged: {reason}", AccuracyWarning, stacklevel=3)


def _sample(f: Callable[[Array], ArrayLike], n: int, alpha: float) -> _Samples:
    rule = gauss_laguerre(n, alpha)
    log_root = log_root_weight(rule.nodes, alpha)
    kept = log_root > _LOG_SMALLEST + math.lgamma(alpha + 1) / 2
    nodes, log_root = rule.nodes[kept], log_root[kept]
    values = real_array(f(nodes.copy()), f"the values of f on (0, {nodes[-1]:.0f}]")
    if values.shape not in ((), nodes.shape):
        raise ValueError(f"f must return one value for each t, not an array of {values.shape}")
    with np.errstate(over="ignore", invalid="ignore"):
        weighted = check_representable(values * np.exp(log_root), "f√w")
    return _Samples(nodes, np.exp(rule.log_weights[kept] - 2 * log_root), weighted)


def _project(samples: _Samples, degree: int, alpha: float) -> Array:
    """⟨f, ℓ_k⟩ = ∫ f√w · φ_k dt."""
    coefficients, summands = np.zeros(degree + 1), samples.weights * samples.values
    for indices, columns, tile in basis_tiles(degree, samples.nodes, alpha, 0):
        coefficients[indices] += tile @ summands[columns]
    return coefficients
