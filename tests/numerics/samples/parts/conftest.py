"""These tests reach the fit's parts directly, or fit with a few priors in some milliseconds."""

from dataclasses import replace

import numpy as np
import pytest

from numerics.samples import posterior
from numerics.samples.estimate import Noise, fit_under
from numerics.samples.priors import Family, prior_families


@pytest.fixture(scope="module", autouse=True)
def _few_priors():
    """Polynomials and rough curves, in place of the search through all families."""

    def search_few(search):
        families = prior_families(search.likelihood.record.times, search.likelihood.data)
        search.climb(families.polynomial)
        search.climb(replace(families.rough, axes=(families.rough.axes[0][:2],)))

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(posterior, "_search_all", search_few)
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
    from numerics.samples.priors import _polynomial

    def fit(y, u=None, without=(), model="constant", **noise):
        u = np.linspace(0, 1, y.size) if u is None else u
        noise = {"sigma": np.ones(y.size), "outliers": np.isin(range(y.size), without)} | noise
        lines = Family(_polynomial, (np.array([1]),), [(0,)])
        return fit_under(Noise(model=model, **noise), u, y, [lines])

    return fit
