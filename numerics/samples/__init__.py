"""Derivatives from noisy samples, by Bayesian averaging over Laguerre expansions.

rows → compression → evidence of each prior → search → posterior → noise → selection → fit.
All but `rows` and `fit` work in standard units: time u runs over [0, 1], and y is of order 1.
"""

from numerics.samples.fit import SampleFit, fit_samples

__all__ = ["SampleFit", "fit_samples"]
