"""The correlation ρ of neighbouring rows' noise, by marginal likelihood.

Residuals alone understate it, since a fit takes the slow part of such noise for signal.
"""

import math

import numpy as np

from numerics.samples.estimate import Estimate
from numerics.samples.evidence import Likelihood, normalised
from numerics.samples.outliers import STRAY_ODDS

# A band is proportional to e^z for z = artanh ρ, so the grid is in z.
_STEP = 0.3
# A smaller change of z is not worth a refit.
_LEAST_CHANGE = 0.12
_LEAST_ROWS = 20
# The prior log odds of independent noise.
_INDEPENDENCE = 1.0
# A prior or a ρ this far below the best, in log weight, is not followed further.
_DEPTH = 12.0


def likeliest_correlation(estimate: Estimate) -> float:
    """A better ρ than the estimate's own, or else that one."""
    from scipy.interpolate import CubicSpline

    present = estimate.noise.correlation
    if not (present or _suggests_correlation(estimate)):
        return present
    record = estimate.posterior.record
    priors = [(f.log_prior, f[f.starts[0]].trimmed()) for f in estimate.posterior.summits]
    # Noise that stays correlated for a third of the record cannot be told from the curve.
    highest = math.atanh(1 - 3 / record.columns[0].size)
    scores: list[float] = []
    for z in np.arange(0, highest + _STEP, _STEP):
        trial = Likelihood(record, correlation=math.tanh(z), onset=estimate.posterior.onset)
        scores.append(max(weight + trial.log_evidence(prior) for weight, prior in priors))
        if scores[-1] < max(scores) - _DEPTH:
            break
    fine = np.linspace(0, _STEP * (len(scores) - 1), 200)
    curve = CubicSpline(_STEP * np.arange(len(scores)), scores)(fine)
    # Jeffreys' prior is ∝ sech z.
    curve += np.log(2 / np.pi * fine[1] / np.cosh(fine))
    odds = np.logaddexp.reduce(curve) - scores[0]
    # Independent noise with an outlier at one end is a rival explanation.
    odds -= np.logaddexp(0, np.log(STRAY_ODDS) + estimate.posterior.stray_odds.max())
    z = float(normalised(curve) @ fine) if odds > _INDEPENDENCE else 0.0
    if z < _LEAST_CHANGE:
        return 0.0
    return present if abs(z - math.atanh(present)) < _LEAST_CHANGE else math.tanh(z)


def _suggests_correlation(estimate: Estimate) -> bool:
    scores = (estimate.residuals / estimate.spread)[estimate.kept]
    # The error that the rows of one rounded reading share is allowed for already.
    record = estimate.posterior.record
    if estimate.exact or record.times.size < _LEAST_ROWS or record.worth < scores.size / 2:
        return False
    # Fitting p parameters to n rows hides p/n of the correlation, and a rough curve all of it.
    seen = scores[1:] @ scores[:-1] / (scores @ scores)
    hidden = estimate.posterior.parameters / scores.size
    likely = seen + hidden > max(1.5 / math.sqrt(scores.size), 0.1) or hidden > 1 / 3
    # A pattern far above the residuals' own spread is a local misfit, and no noise.
    return bool(likely) and estimate.pattern().prominence < 2
