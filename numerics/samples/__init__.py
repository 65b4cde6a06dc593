"""Derivatives from noisy samples, by Bayesian averaging over Laguerre expansions.

Start at `fit`. A user's `rows` become `readings` in standard units: time u runs over [0, 1], and y
is of order 1. `priors` lists the curves, `evidence` weighs one, `search` and `directions` find the
likely ones, and `posterior` averages them. `noise` and `selection` repeat that under other models
of the noise, and `diagnostics` words the warnings.
"""

from numerics.samples.fit import SampleFit, fit_samples

__all__ = ["SampleFit", "fit_samples"]
