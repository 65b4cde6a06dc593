"""These tests reach the fit's parts directly, or fit with a few priors in some milliseconds."""

from dataclasses import replace

import numpy as np
import pytest

from numerics.samples import estimate
from numerics.samples.estimate import Estimate, Noise, likelihood
from numerics.samples.posterior import average
from numerics.samples.priors import Family, _polynomial, prior_families
from numerics.samples.readings import Readings
from numerics.samples.search import Search


@pytest.fixture(scope="module", autouse=True)
def _few_priors():
    """Polynomials and rough curves, forward in time, in place of the search of all families."""

    def search_few(likelihoods):
        search = Search(likelihoods[0])
        families = prior_families(search.likelihood.record.times, search.likelihood.data)
        search.climb(families.polynomial)
        search.climb(replace(families.rough, axes=(families.rough.axes[0][:2],)))
        return {0: search}

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(estimate, "search_both_ways", search_few)
        yield


@pytest.fixture
def white():
    return lambda size, seed=0: np.random.default_rng(seed).standard_normal(size)


@pytest.fixture
def correlated(white):
    def draw(size, rho, seed=0):
        noise = white(size, seed)
        for i in range(1, size):
            noise[i] = rho * noise[i - 1] + np.sqrt(1 - rho**2) * noise[i]
        return noise

    return draw


@pytest.fixture
def line_fit():
    """The fit of a straight line to y, with the rows `without` left out."""

    def fit(y, u=None, without=(), model="constant", stated=0.0, **noise):
        u = np.linspace(0, 1, y.size) if u is None else u
        data = Readings(u, 1 - u, y, np.full(y.size, stated), 0.0)
        noise = {"sigma": np.ones(y.size), "outliers": np.isin(range(y.size), without)} | noise
        noise = Noise(model=model, **noise)
        search = Search(likelihood(data, noise))
        search.climb(Family(_polynomial, (np.array([1]),), [(0,)]))
        return Estimate(data, noise, average(search, False))

    return fit
