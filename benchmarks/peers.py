"""Other ways to evaluate a weighted Laguerre series, each used as well as we know how."""

import jax
import numba
import numpy as np
import orthax
from scipy.special import eval_genlaguerre, gammaln

jax.config.update("jax_enable_x64", True)


@jax.jit
def _orthax_series(coefficients, t):
    return orthax.laguerre.lagval(t, coefficients) * jax.numpy.exp(-t / 2)


def orthax_series(coefficients, t):
    """The arrays are on JAX's side already, and the result is left there."""
    return _orthax_series(coefficients, t).block_until_ready()


def scipy_derivative(coefficients, t, alpha, r):
    """By (1.1) and (1.7). The degrees are integers, which selects scipy's faster routine."""
    total = np.zeros(t.size)
    for k in range(r, len(coefficients)):
        scale = np.exp((gammaln(k + 1) - gammaln(k + alpha + 1)) / 2)
        total += coefficients[k] * scale * eval_genlaguerre(k - r, alpha + r, t)
    return (-1) ** r * total * t ** (alpha / 2) * np.exp(-t / 2)


@numba.njit(fastmath=True)
def bare_clenshaw(coefficients, t):
    """The limit: three multiply-adds a step, blocked like our kernel; no weight, no scaling."""
    c = np.zeros(-(-coefficients.size // 4) * 4)
    c[: coefficients.size] = coefficients
    k = np.arange(c.size)
    shift, slope, drag = (2 * k + 1) / (k + 1), 1 / (k + 1), (k + 1) / (k + 2)
    result = np.empty(t.size)
    xs, near, far = np.zeros(512), np.zeros(512), np.zeros(512)
    for start in range(0, t.size, 512):
        count = min(512, t.size - start)
        for i in range(count):
            xs[i], near[i], far[i] = t[start + i], 0.0, 0.0
        for m in range(c.size - 1, 0, -4):
            a = shift[m], shift[m - 1], shift[m - 2], shift[m - 3]
            b = slope[m], slope[m - 1], slope[m - 2], slope[m - 3]
            d = drag[m], drag[m - 1], drag[m - 2], drag[m - 3]
            e = c[m], c[m - 1], c[m - 2], c[m - 3]
            for i in range(count):
                x, u, v = xs[i], near[i], far[i]
                for j in range(4):
                    u, v = (a[j] - b[j] * x) * u + (e[j] - d[j] * v), u
                near[i], far[i] = u, v
        for i in range(count):
            result[start + i] = near[i]
    return result
