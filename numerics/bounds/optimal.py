"""The method `optimal`: the weights ν_0 … ν_N with the least worst-case error.

The logit z = log(ν/(1 − ν)) is taken to be piecewise linear in log k. The search starts from a
straight line, ν_k = 1/(1 + (k/k*)^γ), which is the best method at any one t when s = p. It then
optimises the values at the knots on a coarse model of the problem, with fewer k and fewer t. So
the weights need not be the very best, and `worst_case` gives their true error.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy.optimize import NonlinearConstraint, minimize, minimize_scalar
from scipy.special import expit

from numerics.bounds.logarithms import NEGLIGIBLE, log_norm, softplus
from numerics.bounds.terms import Shares, check_reach, exact_degree, scan_points, terms_at
from numerics.bounds.worst import error_profile
from numerics.norms import dual_exponent
from numerics.problem import Problem
from numerics.validation import Array

_INDICES, _POINTS, _KNOTS = 600, 60, 31
_FIRST_INFINITY, _FINAL_INFINITY = 50.0, 1000.0  # smooth stand-ins for an infinite exponent
_ITERATIONS = 80
# The error is flat where ν is 0 or 1, so the optimiser cannot come back from a long step.
_LONGEST_MOVE = 8.0  # of a logit, in one run


@dataclass(frozen=True)
class _CoarseModel:
    """The error at some points t (rows), summed over some indices k ≤ N (columns)."""

    problem: Problem
    log_k: Array
    log_count: Array
    log_g: Array
    log_rest: Array  # the bias from all k > N

    def log_errors(self, z: Array, largest_exponent: float) -> tuple[Array, Array]:
        """The logarithm of the error at each t for ν = expit(z), and its derivatives in z."""
        problem = self.problem
        q, p_dual = (min(dual_exponent(e), largest_exponent) for e in (problem.s, problem.p))
        lost = np.column_stack((self.log_g - problem.mu * self.log_k - softplus(z), self.log_rest))
        kept = self.log_g + math.log(problem.delta) - softplus(-z)
        bias, bias_shares = _row_norms(lost, q, np.append(self.log_count, 0))
        noise, noise_shares = _row_norms(kept, p_dual, self.log_count)
        total = np.logaddexp(bias, noise)
        rising = np.exp(noise - total) * noise_shares * expit(-z)
        falling = np.exp(bias - total) * bias_shares[:, :-1] * expit(z)
        return total[:, 0], rising - falling


@np.errstate(under="ignore")
def optimal_weights(problem: Problem, N: int) -> Array:
    """Weights ν_0 … ν_N whose worst case is as small as the optimiser can make it."""
    check_reach(problem)
    nu = np.ones(N + 1)
    if problem.r > N:
        return nu
    log_k = np.log(np.arange(problem.r, N + 1))
    if problem.s == problem.p == math.inf:  # closed form: keep c_k if it can exceed δ
        nu[problem.r :] = -problem.mu * log_k > math.log(problem.delta)
        return nu
    log_rule = -math.log(problem.delta) / problem.balance
    fourier = Shares.of(nu[: round(math.exp(min(log_rule, log_k[-1]))) + 1], problem.r)
    model = _coarse_model(problem, N, fourier)
    slope = problem.mu * min(problem.s, problem.p, 8)
    centre = _best_centre(model, slope, log_rule)
    knots = _knots_around(centre, slope, model.log_k)
    z = _optimise_knots(model, knots, slope * (centre - knots), _FIRST_INFINITY)
    nu[problem.r :] = expit(np.interp(log_k, knots, z))
    # Good weights level the error out, so more points t may matter now than did at first.
    z = _optimise_knots(
        _coarse_model(problem, N, Shares.of(nu, problem.r)), knots, z, _FINAL_INFINITY
    )
    nu[problem.r :] = expit(np.interp(log_k, knots, z))
    return nu


def _coarse_model(problem: Problem, N: int, guide: Shares) -> _CoarseModel:
    k = np.unique(np.geomspace(problem.r, N, _INDICES).round()).astype(int)
    edges = np.concatenate(([problem.r - 0.5], (k[1:] + k[:-1]) / 2, [N + 0.5]))
    degree, beyond = exact_degree(problem, N), slice(N + 1 - problem.r, None)
    log_g, log_rest = [], []
    for terms in terms_at(problem, degree, _model_points(problem, degree, guide)):
        log_g.append(terms.log_g[k - problem.r])
        lost = (terms.log_g - problem.mu * terms.log_k)[beyond]
        log_rest.append(log_norm(lost, dual_exponent(problem.s), terms.log_count[beyond]))
    return _CoarseModel(
        problem, np.log(k), np.log(np.diff(edges)), np.array(log_g), np.array(log_rest)
    )


def _model_points(problem: Problem, degree: int, guide: Shares) -> Array:
    """Values of log t: some over the whole range, and twice as many where the guide is worst."""
    points = scan_points(problem, degree)
    coarse = np.unique(np.linspace(0, points.size - 1, _POINTS).round()).astype(int)
    errors = error_profile(problem, degree, guide, points[coarse])
    high = coarse[errors >= errors.max() + math.log(0.7)]
    reach = max(points.size / _POINTS, 1)
    fine = np.linspace(high[0] - reach, high[-1] + reach, 2 * _POINTS)
    return np.union1d(points[coarse], np.interp(fine, np.arange(points.size), points))


def _best_centre(model: _CoarseModel, slope: float, log_rule: float) -> float:
    """The best log k* for ν_k = 1/(1 + (k/k*)^slope)."""

    def log_error(centre: float) -> float:
        errors, _ = model.log_errors(slope * (centre - model.log_k), _FINAL_INFINITY)
        return float(errors.max())

    # For a large μ the valley is narrow, with plateaus beside it, but close to the paper's rule.
    low, high = model.log_k[0] - 3 / slope, model.log_k[-1] + 3 / slope
    rule = np.clip(log_rule, low, high)
    span = max(low, rule - 10 / model.problem.mu), min(high, rule + 10 / model.problem.mu)
    return float(minimize_scalar(log_error, bounds=span, options={"xatol": 0.01 / slope}).x)


def _knots_around(centre: float, slope: float, log_k: Array) -> Array:
    """Some of the model's log k, the first and last among them, closest together at the centre."""
    ends = np.arcsinh(slope * (log_k[[0, -1]] - centre))
    wanted = centre + np.sinh(np.linspace(ends[0], ends[1], _KNOTS)) / slope
    return np.unique(log_k[np.abs(log_k - wanted[:, None]).argmin(axis=1)])


def _optimise_knots(model: _CoarseModel, knots: Array, z: Array, largest_exponent: float) -> Array:
    """The logits at the knots that minimise the model's largest error, starting from z.

    The maximum over t is not smooth, so a ceiling is added as the last variable, and is minimised
    under the constraint that the error exceeds it at no t.
    """
    spread = np.column_stack([np.interp(model.log_k, knots, unit) for unit in np.eye(knots.size)])
    scale = 100.0  # brings the curvature in z near 1, which is the optimiser's first guess

    def errors(x: Array) -> tuple[Array, Array]:
        values, slopes = model.log_errors(spread @ x[:-1], largest_exponent)
        return scale * values, scale * slopes

    def ceiling(x: Array) -> tuple[float, Array]:
        return float(x[-1]), np.eye(x.size)[-1]

    def room(x: Array) -> Array:
        return np.asarray(x[-1] - errors(x)[0])

    def room_slopes(x: Array) -> Array:
        slopes = errors(x)[1] @ spread
        return np.column_stack((-slopes, np.ones(len(slopes))))

    start = np.append(z, 0.0)
    start[-1] = errors(start)[0].max()
    found = minimize(
        ceiling,
        start,
        jac=True,
        method="SLSQP",
        bounds=[*zip(z - _LONGEST_MOVE, z + _LONGEST_MOVE, strict=True), (-np.inf, np.inf)],
        constraints=NonlinearConstraint(room, 0, np.inf, room_slopes),
        options={"maxiter": _ITERATIONS, "ftol": 1e-5},
    ).x
    # SLSQP can stop at a point that breaks its constraints.
    return found[:-1] if errors(found)[0].max() < start[-1] else z


def _row_norms(log_x: Array, exponent: float, log_count: Array) -> tuple[Array, Array]:
    """The logarithm of each row's norm, and the share of each entry in its sum of powers."""
    logs = exponent * log_x + log_count
    shift = logs.max(axis=1, keepdims=True)
    powers = np.exp(np.maximum(logs - shift, NEGLIGIBLE))
    total = powers.sum(axis=1, keepdims=True)
    return (shift + np.log(total)) / exponent, powers / total
