"""log|g_k(t)| for very many k at a few t, by the recurrence of `engine.recurrence`.

Taken step by step, a few points leave numpy idle between calls. But the recurrence is linear, so
the indices are cut into blocks that all advance at once: first from the states (1, 0) and (0, 1),
which gives each block's 2 × 2 matrix, and then from the true states, which those matrices give.
"""

import math

import numpy as np

from numerics.bounds.logarithms import log_size
from numerics.engine.recurrence import amplitudes
from numerics.engine.scaling import Scaled, first_function
from numerics.validation import Array

_STEPS = 128  # in a block; for t ≤ 5,000, far past the scan, the state changes by under 2^900


def log_table(degree: int, t: Array, alpha: float, r: int) -> Array:
    """log|ℓ_k⁽ʳ⁾(t)√w(t)|, with a row for each t and a column for each k = r … degree."""
    count, beta = degree + 1 - r, alpha + r
    m = np.arange(_STEPS)[:, None] + np.arange(0.0, count, _STEPS)  # step × block
    damping, gain = m / (m + beta), 1 / (m + 1 + beta)
    points = np.repeat(t[:, None], m.shape[1], axis=1)  # point × block

    def advance(p: Array, y: Array, rows: Array | None = None) -> None:
        for step in range(_STEPS):
            if rows is not None:
                rows[step] = p
            y *= damping[step]
            y -= points * p
            p += gain[step] * y

    matrices = np.zeros((2, 2, *points.shape))
    matrices[0, 0] = matrices[1, 1] = 1
    advance(matrices[0], matrices[1])
    states, exponents = _first_states(matrices)
    rows = np.empty((_STEPS, *points.shape))
    advance(states[0], states[1], rows)
    logs = log_size(rows)
    logs += math.log(2) * exponents + _log(first_function(t, alpha))[:, None]
    table = logs.transpose(1, 2, 0).reshape(t.size, -1)[:, :count]
    table += _log(amplitudes(degree, alpha, r))
    return table


def _first_states(matrices: Array) -> tuple[Array, Array]:
    """The state (p, y) at the start of each block, and the power of two taken out of it."""
    states, exponents = np.empty(matrices.shape[1:]), np.zeros(matrices.shape[2:])
    state = np.outer([1.0, 0.0], np.ones(len(exponents)))
    for block in range(matrices.shape[-1]):
        _, shift = np.frexp(np.abs(state).max(axis=0))
        state = np.ldexp(state, -shift)
        states[..., block], exponents[:, block] = state, shift
        state = matrices[:, 0, :, block] * state[0] + matrices[:, 1, :, block] * state[1]
    return states, exponents.cumsum(axis=1)


def _log(numbers: Scaled) -> Array:
    return np.asarray(log_size(numbers.mantissa) + math.log(2) * numbers.exponent)
