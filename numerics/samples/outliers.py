"""Rows that neither the curve nor the noise explains."""

import numpy as np

from numerics.samples.compression import END_ROWS
from numerics.samples.estimate import Estimate, Mask
from numerics.samples.readings import EXACT
from numerics.samples.residuals import loudness, running_median
from numerics.validation import Array

# The prior odds that a row at an end is an outlier.
STRAY_ODDS = 0.1
# The chance that a record of Gaussian noise has a row taken for an outlier.
_CHANCE = 3e-3
# At most this share of the rows are outliers.
_MOST = 0.1
# An outlier is this many times the median residual around it; else the curve is at fault.
_ISOLATION = 4.0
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


def spikes(y: Array, step: float) -> Mask:
    """Rows to leave out of the first fit, which could take a gross outlier for a transient."""
    if y.size >= _LEAST_ROWS:  # take out the trend, on whose slope a spike would hide
        y = y - np.append(0, np.cumsum(running_median(np.diff(y))))
    differences, curve = np.abs(np.diff(y, append=y[-2])), running_median(y)
    usual = np.maximum(running_median(differences), max(np.median(differences), step))
    # The first row after a jump stands out too, but by less than the jump.
    distances, around = np.abs(y - curve), np.pad(curve, 3, mode="edge")
    far = _SPIKE if y.size >= _LEAST_ROWS else _SPIKE**3  # a real peak may have only one row
    found = distances > np.maximum(far * usual, np.abs(around[6:] - around[:-6]))
    # A fast change at either end looks the same, unless it ends in a cliff.
    for inward in (slice(None), slice(None, None, -1)):
        falls = np.abs(np.diff(y[inward][: END_ROWS + 2]))
        after = np.maximum(falls[1:], usual[inward][:END_ROWS])
        cliffs = np.flatnonzero(falls[:-1] > _SPIKE**2 * after)
        found[inward][cliffs.max(initial=-1) + 1 : END_ROWS] = False
    return _without_peaks(found & (found.mean() <= _MOST), distances)


def find_outliers(estimate: Estimate, sigma: Array) -> Mask:
    """The outliers under noise proportional to `sigma`; none is within 3 of the stated σ.

    This is the generalised extreme Studentised deviate test (Rosner, Technometrics 25, 1983): each
    of the largest residuals is held against the smaller ones, so that none hides another.
    Departures: the curve is not refitted after each removal, but residuals are corrected for its
    variance; rows of high leverage get a lower limit, and counts a higher one; a stretch of larger
    residuals is judged by its own level; and an outlier must be isolated, not the top of a peak.
    """
    from scipy.special import stdtrit

    size, was_out = estimate.u.size, estimate.noise.outliers
    distances = np.abs(estimate.residuals)
    sigma = sigma * loudness((distances / sigma) ** 2)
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
    tails = estimate.data.step * (np.minimum(quantiles, 6) ** 2 - 1) / 6 / sigma[rows]
    # A row stands out if the other rows' level is below this.
    limits = np.minimum((corrected[rows] - tails) / quantiles, scores[rows] / _ORDINARY)
    rows = rows[limits > levels[np.flatnonzero(limits > levels).max(initial=0)]]
    ordinary = _ORDINARY * np.maximum(estimate.data.stated, EXACT)
    outliers = np.isin(np.arange(size), rows) & (distances > ordinary)
    return _without_peaks(outliers & (corrected > _ISOLATION * running_median(scores)), distances)


def suspect_ends(estimate: Estimate) -> list[tuple[Mask, float]]:
    """Up to two rows near the ends that the curve may reach only by bending, the likelier first.

    With each comes the log of the factor by which the data favour its being an outlier.
    """
    odds, kept = estimate.posterior.stray_odds, np.flatnonzero(estimate.kept)
    if estimate.exact or kept.size < _LEAST_ROWS:
        return []
    rows = kept[np.arange(-END_ROWS, END_ROWS)]
    # Beside a gap left by an outlier, a second gap leaves the curve too loose for a fair trial.
    beside_a_gap = not estimate.kept[np.arange(-END_ROWS, END_ROWS)].all()
    suspect = odds * estimate.leverage(rows) > _SUSPICION * (4 if beside_a_gap else 1)
    ranked = [i for i in np.argsort(-odds) if suspect[i]]
    return [(np.arange(estimate.u.size) == rows[i], float(odds[i])) for i in ranked[:2]]


def _without_peaks(outliers: Mask, distances: Array) -> Mask:
    """Three or more in a row that rise to twice the least of them are signal."""
    edges = np.flatnonzero(np.diff(outliers, prepend=False, append=False)).reshape(-1, 2)
    for start, stop in edges[edges[:, 1] - edges[:, 0] >= 3]:
        outliers[start:stop] = distances[start:stop].max() < 2 * distances[start:stop].min()
    return outliers
