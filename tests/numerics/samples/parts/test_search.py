"""The search finds what a look at every prior would find, and places breaks rightly."""

from itertools import product

import numpy as np
import pytest

from numerics.samples.bases import Basis, laguerre_mode
from numerics.samples.breaks import baseline_rows, sharpest_corner
from numerics.samples.compression import Record
from numerics.samples.evidence import Likelihood
from numerics.samples.onset import Start, search_onsets
from numerics.samples.priors import Prior, prior_families
from numerics.samples.search import Search

U = np.linspace(0, 1, 101)


def search_of(y):
    search = Search(Likelihood(Record(U, y, np.ones(U.size))))
    return search, prior_families(U, search.likelihood.data)


@pytest.mark.parametrize("curve", [np.exp(-6 * U), np.exp(-3 * U) * np.cos(12 * U)])
def test_the_search_finds_nearly_all_the_evidence_of_a_family(white, curve):
    search, families = search_of(curve + 0.01 * white(101))
    family = families.geometric
    search.climb(family)
    search.spread()
    members = product(*map(range, family.shape))
    scores = [search.likelihood.log_evidence(family[i]) + family.log_prior for i in members]
    assert search.best == max(scores)
    assert np.exp(search.log_evidences[0] - np.logaddexp.reduce(scores)) > 0.95


def test_the_corner_and_the_baseline_are_found_in_the_samples(white):
    y, sigma = np.maximum(U - 0.4, 0) + 0.003 * white(101), np.full(101, 0.003)
    assert U[baseline_rows(y, sigma) - 1] == pytest.approx(0.4, abs=0.02)
    assert sharpest_corner(U, y, sigma).time == pytest.approx(0.4, abs=0.02)
    assert sharpest_corner(U, y, sigma, known=0.4).gain < 10 < sharpest_corner(U, y, sigma).gain


@pytest.mark.parametrize(
    ("curve", "time", "within"),
    [
        # σ over the slope is 1e-5, far less than a step.
        (1 - np.exp(-9 * np.maximum(U - 0.4321, 0)), 0.4321, 1e-4),
        # Nothing places a jump within its gap, so it is put in the middle.
        ((U > 0.402) * np.exp(-9 * U), 0.405, 1e-12),
        (np.exp(-9 * U), None, 0),
    ],
    ids=["a kink", "a jump", "no onset"],
)
def test_an_onset_is_placed_as_sharply_as_the_samples_allow(white, curve, time, within):
    search, families = search_of(curve + 1e-4 * white(101))
    search.climb(families.geometric)
    start = search_onsets(search, 1e-8)
    assert (start and start.time) == pytest.approx(time, abs=within)


@pytest.mark.parametrize("frequency", [0, 9])
@pytest.mark.parametrize("jumps", [False, True])
@pytest.mark.parametrize("earlier", [0.0, 1.0])
def test_a_delayed_prior_is_flat_and_continuous_unless_told_otherwise(frequency, jumps, earlier):
    basis = Basis((laguerre_mode(5, frequency),), 3)
    prior = Start(0.5, earlier, jumps).prior(Prior(basis, np.eye(6 if frequency else 3)), 0.5)
    first, before, after = prior.basis.design(np.array([0, 0.5, 0.5 + 1e-9]))[:, 1:] @ prior.factor
    assert np.allclose(before, after, atol=1e-6) != jumps
    assert np.allclose(first, before) != bool(earlier)
