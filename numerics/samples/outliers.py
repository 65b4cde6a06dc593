"""Rows that neither the curve nor the noise explains."""

import numpy as np

from numerics.samples.compression import END_ROWS
from numerics.samples.estimate import EXACT, Estimate, Mask, finest_step
from numerics.validation import Array

# The chance that a record of Gaussian noise has a row taken for an outlier.
_CHANCE = 3e-3
# At most this share of the rows are outliers.
_MOST = 0.1
# An outlier is this many times the median residual of the rows within `_REACH` of it. Where they
# are all large, the curve or the noise's shape is at fault.
_ISOLATION, _REACH = 4.0, 5
# A residual within this many σ, stated or found, needs no explanation.
_ORDINARY = 3.0
# An end row is left out on trial if its leverage times the log odds that it is stray exceed this.
# A row of little leverage leaves its residual to be seen, and needs no trial.
_SUSPICION = 0.8
# Fewer rows predict each other too poorly to leave one out on suspicion.
_LEAST_ROWS = 20
# Of so many rows at most, the residual is corrected for the curve's uncertainty.
_CORRECTED = 200
# A spike is this many times the usual difference of neighbours, which is about σ.
_SPIKE = 7.0


def spikes(y: Array) -> Mask:
    """Rows to leave out of the first fit, which could take a gross outlier for a transient."""
    differences = np.abs(np.diff(y, append=y[-2]))
    usual = _running_median(differences)
    usual = np.maximum(usual, max(float(np.median(differences)), finest_step(y)))
    found = np.abs(y - _running_median(y)) > _SPIKE * usual
    # A fast decay looks the same, unless it ends in a cliff.
    after = np.maximum(differences[1 : END_ROWS + 1], usual[:END_ROWS])
    cliffs = np.flatnonzero(differences[:END_ROWS] > _SPIKE**2 * after)
    found[cliffs.max(initial=-1) + 1 : END_ROWS] = False
    found[END_ROWS:] &= y.size >= _LEAST_ROWS
    return np.asarray(found & (found.mean() <= _MOST))


def find_outliers(estimate: Estimate, sigma: Array, stated: Array) -> Mask:
    """Rosner's test: each of the largest residuals against all smaller ones, so none hides another.

    Rows that were left out are judged afresh, by how well the curve predicts them.
    """
    from scipy.special import stdtrit

    size, was_out = estimate.u.size, estimate.noise.outliers
    distances = np.abs(estimate.residuals)
    scores = distances / sigma
    rows = np.argsort(-scores)[: max(int(_MOST * size), 1)]
    top, corrected = rows[:_CORRECTED], scores.copy()
    loose, leverage = estimate.uncertainty(top), estimate.leverage(top)
    # A loose extrapolation rests on the prior, and is distrusted beyond its variance.
    first, last = np.flatnonzero(estimate.kept)[[0, -1]]
    loose += ((top < first) | (top > last)) * (loose / 3) ** 2
    corrected[top] /= np.sqrt(np.where(was_out[top], 1 + loose, 1 - leverage))
    rest = np.delete(scores, rows)
    smaller = rest @ rest + np.append(np.cumsum(scores[rows[:0:-1]] ** 2)[::-1], 0)
    freedom = np.maximum(size - estimate.posterior.parameters - 1 - np.arange(rows.size), 1)
    levels = np.sqrt(smaller / freedom)
    # The few rows that sway the curve do the most harm, and get more of the false alarms.
    quantiles = -stdtrit(freedom[:_CORRECTED], _CHANCE * np.maximum(1 / size, leverage**2 / 2) / 2)
    quantiles = np.pad(quantiles, (0, rows.size - quantiles.size), mode="edge")
    # Counts have a longer tail, by the first term of Cornish and Fisher's expansion.
    tails = estimate.step * (np.minimum(quantiles, 6) ** 2 - 1) / 6 / sigma[rows]
    # A row stands out if the other rows' level is below this.
    limits = np.minimum((corrected[rows] - tails) / quantiles, scores[rows] / _ORDINARY)
    rows = rows[limits > levels[np.flatnonzero(limits > levels).max(initial=0)]]

    starts = np.clip(rows - _REACH, 0, max(size - 2 * _REACH - 1, 0))
    around = scores[starts[:, None] + np.arange(min(2 * _REACH + 1, size))]
    outliers = np.zeros(size, dtype=bool)
    outliers[rows] = corrected[rows] > _ISOLATION * np.median(around, axis=1)
    if (onset := estimate.posterior.onset) is not None:
        # A run up to the onset is the foot of the transient; without it the onset stays late.
        before = outliers[: np.searchsorted(estimate.u, onset)][::-1]
        before[np.logical_and.accumulate(before)] = False
    return outliers & (distances > _ORDINARY * np.maximum(stated, EXACT))


def stray_ends(estimate: Estimate) -> list[tuple[Mask, float]]:
    """Each row near an end that the curve may reach only by a contortion, the likeliest first.

    With each comes the log of the factor by which the data favour its being stray.
    """
    odds, kept = estimate.posterior.stray_odds, np.flatnonzero(estimate.kept)
    if kept.size < _LEAST_ROWS:
        return []
    rows = kept[np.argsort(-odds) - END_ROWS]
    # Beside a gap left by an outlier, a second gap leaves the curve too loose for a fair trial.
    beside_a_gap = not estimate.kept[np.arange(-END_ROWS, END_ROWS)].all()
    least = _SUSPICION * (4 if beside_a_gap else 1)
    odds = np.sort(odds)[::-1]
    suspect = odds * estimate.leverage(rows) > least
    return [
        (np.arange(estimate.u.size) == row, float(gain))
        for row, gain in zip(rows[suspect], odds[suspect], strict=True)
    ]


def _running_median(values: Array) -> Array:
    from scipy.ndimage import median_filter

    # As a matrix of one row: scipy's filter for vectors corrupts memory before 1.15.3, and is
    # wrong after that for a vector much shorter than the window.
    return np.asarray(median_filter(values[None], (1, 2 * _REACH + 1), mode="mirror")[0])
