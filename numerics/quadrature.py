"""Gauss–Laguerre rules in O(n) time, by Taylor steps along Laguerre's equation.

u(x) = x^((α+1)/2) e^(−x/2) L_n^α(x) has the nodes as its zeros and, with κ = n + (α+1)/2, solves

    x² u″ + (κx − x²/4 + (1 − α²)/4) u = 0.

A mesh is laid so that each cell holds at most a quarter of a wave. Taylor series give the
2 × 2 matrix that carries (u, u′) across each cell, for all cells at once. One sweep then gives
u on the mesh, and Newton's method on the same series finds the zero in each cell with a change
of sign. The weight at a node is proportional to w(x)/u′(x)².

The idea is that of Glaser, Liu and Rokhlin (SIAM J. Sci. Comput. 29, 2007). They step from one zero
to the next, whereas our mesh is fixed beforehand, so that numpy can treat all cells at once.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from numerics.engine import direct
from numerics.engine.scaling import first_function
from numerics.validation import MAX_DEGREE, Array, check_basis_alpha, check_integer, check_positive

_FEW_NODES = 128  # up to here eigenvalues, at O(n²), are quicker; no weight underflows yet
_GROWTH = 1.125  # a cell is at most 1/8 of its distance from the singular point x = 0 …
_TERMS = 22  # … so that the first term left out is below 8^(−22) + (π/2)^22/22! = 2e-17
_CELLS_AT_ONCE = 4096
_NEWTON_STEPS = 4  # the chord is within 5 % of the cell, and u″ = 0 at a zero: cubic convergence
_LOG_LARGEST = math.log(np.finfo(float).max)


@dataclass(frozen=True, eq=False)
class GaussRule:
    """The result of `gauss_laguerre`. It unpacks as `nodes, weights`.

    Σ weights·f(nodes) = ∫ f(t) w(t/scale) dt for each polynomial f of degree below 2n.

    Attributes
    ----------
    nodes : ndarray
        The n points, in rising order.
    log_weights : ndarray
        The logarithms of the `weights`, which neither underflow nor overflow.
    alpha, scale : float
        As given to `gauss_laguerre`.

    Examples
    --------
    >>> nodes, weights = gauss_laguerre(2)
    >>> nodes.round(6), weights.round(6)
    (array([0.585786, 3.414214]), array([0.853553, 0.146447]))
    """

    nodes: Array
    log_weights: Array
    alpha: float
    scale: float = 1.0

    @property
    def weights(self) -> Array:
        """The weights. They underflow to 0 at nodes past about 745·scale.

        For α above 170 they overflow, which raises ValueError. `log_weights` does neither.
        """
        if self.log_weights.max() > _LOG_LARGEST:
            raise ValueError(
                f"the weights exceed float64 at alpha = {self.alpha:g}; use log_weights"
            )
        with np.errstate(under="ignore"):
            return np.exp(self.log_weights)

    @property
    def plain_weights(self) -> Array:
        """The weights divided by w, for ∫ f(t) dt: in range, and rounded as `log_weights` are."""
        x = self.nodes / self.scale
        return np.exp(self.log_weights + x - self.alpha * np.log(x))

    def __iter__(self) -> Iterator[Array]:
        return iter((self.nodes, self.weights))


def gauss_laguerre(n: int, alpha: float = 0.0, *, scale: float = 1.0) -> GaussRule:
    """The n-point Gauss–Laguerre rule for the weight w(t/scale), in time O(n).

    Up to 128 nodes come from the eigenvalues of the Jacobi matrix, as in Golub and Welsch (1969).
    More come from Taylor steps along Laguerre's equation, after Glaser, Liu and Rokhlin (2007).

    Parameters
    ----------
    n : int
        The number of nodes, from 1 to 100,000.
    alpha : float
        The exponent α of the weight w(t) = t^α e^(−t), with −1 < α ≤ 1,000.
    scale : float
        The unit in which the weight takes t.

    Returns
    -------
    GaussRule
        With `nodes`, `weights`, `log_weights` and `plain_weights`.

    Raises
    ------
    ValueError
        If an argument is out of range, or the scale takes the nodes out of the range of float64.

    Examples
    --------
    >>> rule = gauss_laguerre(400, alpha=1)
    >>> print(f"{rule.nodes[-1]:.9f} {rule.weights @ rule.nodes**2:.12f}")
    1560.789202274 6.000000000000
    """
    n, alpha = check_integer(n, "the number of nodes n", 1, MAX_DEGREE), check_basis_alpha(alpha)
    scale = check_positive(scale, "scale")
    small = 2 <= n <= _FEW_NODES and direct.covers(n, alpha, 0, 0.0)
    nodes, log_weights = (direct.gauss_rule if small else _by_taylor_steps)(n, alpha)
    if scale != 1:
        if not 1e-307 < float(nodes[0]) * scale <= float(nodes[-1]) * scale < math.inf:
            raise ValueError(f"at scale = {scale:g} the nodes leave the range of float64")
        nodes, log_weights = nodes * scale, log_weights + math.log(scale)
    return GaussRule(nodes, log_weights, alpha, scale)


@np.errstate(under="ignore")
def _by_taylor_steps(n: int, alpha: float) -> tuple[Array, Array]:
    """The nodes, and the logarithms of the weights."""
    mesh = _mesh(n, alpha)
    start = _start(n, alpha, float(mesh[0]))
    pieces = []
    for first in range(0, mesh.size - 1, _CELLS_AT_ONCE):
        zeros, slopes, start = _zeros(mesh[first : first + _CELLS_AT_ONCE + 1], start, n, alpha)
        pieces.append((zeros, slopes))
    nodes, slopes = np.concatenate(pieces, axis=1)
    root_weight = first_function(nodes, alpha)
    mantissa, exponent = root_weight.mantissa / slopes, root_weight.exponent
    exponent -= exponent.max()
    # The scale of u was arbitrary; the weights must add up to ∫w = Γ(α+1).
    total = np.sum(np.ldexp(mantissa, exponent) ** 2)
    log_weights = np.log(mantissa**2 / total) + exponent * math.log(4) + math.lgamma(alpha + 1)
    return nodes, log_weights


def _mesh(n: int, alpha: float) -> Array:
    """Points from below the first zero to beyond the last."""
    kappa = n + (alpha + 1) / 2
    radius = math.sqrt(4 * kappa**2 - alpha**2)
    # The zeros lie between the turning points 2κ ∓ radius. With x = 2κ − radius·cos θ, the
    # phase of u grows no faster than (2n + 1)θ. The spare cells are for a small n and a large α,
    # where u is like a Gaussian, whose Taylor series converges more slowly than a wave's.
    lower = alpha**2 / (2 * kappa + radius)
    waves = lower + 2 * radius * np.sin(np.linspace(0, np.pi / 2, 4 * n + 24)) ** 2
    # As Σ 1/x_i = n/(α+1), no zero lies below this. For α < 0 the first can precede `lower`.
    begin = max(lower if alpha > 0 else 0, (alpha + 1) / (2 * n))
    ladder = begin * _GROWTH ** np.arange(math.ceil(math.log(waves[-1] / begin, _GROWTH)))
    return np.union1d(ladder, waves[waves > begin])


def _start(n: int, alpha: float, x: float) -> tuple[float, float]:
    """(u, u′) up to a factor, below the first zero: L′/L from its continued fraction."""
    ratio = 0.0
    for j in range(min(n, 400) - 1, -1, -1):  # converged after about 10·α^(1/3) + 20 levels
        ratio = (j - n) / (alpha + 1 + j - x + x * ratio)
    return 1.0, ratio + (alpha + 1) / (2 * x) - 0.5


def _zeros(
    mesh: Array, start: tuple[float, float], n: int, alpha: float
) -> tuple[Array, Array, tuple[float, float]]:
    """The zeros of u within `mesh`, u′ at each, and (u, u′) at the end of the mesh."""
    left, width = mesh[:-1], np.diff(mesh)
    series = _taylor(left, width, n, alpha)
    powers = np.arange(float(_TERMS))
    values, slopes = series[::-1].sum(axis=0), np.tensordot(powers, series, 1) / width
    u, du = start
    heights, gradients = [u], [du]
    for a, b, c, d in zip(*values.tolist(), *slopes.tolist(), strict=True):
        u, du = a * u + b * du, c * u + d * du
        heights.append(u)
        gradients.append(du)
    height, gradient = np.array(heights), np.array(gradients)
    cells = np.flatnonzero(np.diff(np.signbit(height)))
    local = series[:, 0, cells] * height[cells] + series[:, 1, cells] * gradient[cells]
    derived = local[1:] * powers[1:, None]
    share = height[cells] / (height[cells] - height[cells + 1])
    for _ in range(_NEWTON_STEPS):
        monomials = np.vander(share, _TERMS, increasing=True).T
        slope = np.einsum("jc,jc->c", derived, monomials[:-1])
        share = share - np.einsum("jc,jc->c", local, monomials) / slope
    return left[cells] + share * width[cells], slope / width[cells], (u, du)


def _taylor(x: Array, h: Array, n: int, alpha: float) -> Array:
    """Series in s of u(x + sh) from (u, u′)(x) = (1, 0) and (0, 1): shape (terms, 2, cells)."""
    kappa, ratio = n + (alpha + 1) / 2, h / x
    square = ratio**2
    # The equation times (h/x)²: (1 + ratio·s)² u_ss + (q0 + q1·s + q2·s²) u = 0.
    q0 = square * (x * (kappa - x / 4) + (1 - alpha**2) / 4)
    q1 = square * h * (kappa - x / 2)
    q2 = -square * h**2 / 4
    a = np.zeros((_TERMS + 2, 2, x.size))  # two rows of zeros stand before the constant term
    a[2, 0], a[3, 1] = 1, h
    for j in range(_TERMS - 2):
        known = 2 * j * (j + 1) * ratio * a[j + 3] + (j * (j - 1) * square + q0) * a[j + 2]
        a[j + 4] = (known + q1 * a[j + 1] + q2 * a[j]) / (-(j + 1) * (j + 2))
    return a[2:]
