"""The correlation ρ of neighbouring rows' noise, by marginal likelihood.

Residuals alone understate it, since a fit takes the slow part of such noise for signal.
"""

import math

import numpy as np

from numerics.samples.compression import Record
from numerics.samples.estimate import Estimate
from numerics.samples.evidence import Likelihood, normalised
from numerics.samples.threads import one_blas_thread

# A band is proportional to e^z for z = artanh ρ, so the grid is in z.
_STEP = 0.3
# A smaller change of z is not worth a refit.
_LEAST_CHANGE = 0.12
_LEAST_ROWS = 20
# The prior log odds of independent noise.
_INDEPENDENCE = 1.0
# A prior or a ρ this far below the best, in log weight, is not followed further.
_DEPTH = 12.0


@one_blas_thread()
def likeliest_correlation(estimate: Estimate) -> float:
    """A better ρ than the estimate's own, or else that one."""
    from scipy.interpolate import CubicSpline

    present = estimate.noise.correlation
    if not present and not _suggests_correlation(estimate):
        return present
    u, y, sigma = (c[estimate.kept] for c in (estimate.u, estimate.y, estimate.noise.sigma))
    record, champions = Record(u, y, sigma), estimate.posterior.champions
    # Noise that stays correlated for a third of the record cannot be told from the curve.
    highest = math.atanh(1 - 3 / u.size)
    scores: list[float] = []
    for z in np.arange(0, highest + _STEP, _STEP):
        likelihood = Likelihood(record, False, math.tanh(z), estimate.posterior.onset)
        scores.append(max(weight + likelihood.log_evidence(prior) for weight, prior in champions))
        if scores[-1] < max(scores) - _DEPTH:
            break
    fine = np.linspace(0, _STEP * (len(scores) - 1), 200)
    curve = CubicSpline(_STEP * np.arange(len(scores)), scores)(fine)
    # Jeffreys' prior is ∝ sech z.
    curve += np.log(2 / np.pi * fine[1] / np.cosh(fine))
    odds = np.logaddexp.reduce(curve) - scores[0]
    z = float(normalised(curve) @ fine) if odds > _INDEPENDENCE else 0.0
    if z < _LEAST_CHANGE:
        return 0.0
    return present if abs(z - math.atanh(present)) < _LEAST_CHANGE else math.tanh(z)


def _suggests_correlation(estimate: Estimate) -> bool:
    size = estimate.u.size
    if size < _LEAST_ROWS or estimate.lagged < max(1.5 / math.sqrt(size), 0.1):
        return False
    # Replicates have no order, and so no neighbours.
    return np.unique(estimate.u).size > size / 2 and not estimate.misses_a_corner
