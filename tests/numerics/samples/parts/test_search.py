"""The search over priors and onsets, on evidence that is made to order."""

from types import SimpleNamespace

import numpy as np
import pytest

from numerics.samples import onset, posterior, priors, rounded
from numerics.samples.bases import Basis, laguerre_mode
from numerics.samples.breaks import Corner, baseline_rows, sharpest_corner
from numerics.samples.compression import Record
from numerics.samples.evidence import Likelihood
from numerics.samples.onset import Start
from numerics.samples.posterior import _search_all
from numerics.samples.priors import Family, Prior, prior_families
from numerics.samples.search import Search, neighbours

U = np.linspace(0, 1, 101)


def likelihood(y, u=U):
    return Likelihood(Record(u, y, np.ones(u.size)))


def landscape(height):
    """A search in which a prior is its indices, and the list of those that were scored."""
    seen = []

    def log_evidences(point):
        seen.append(point)
        return np.full(7, float(height(*point)))

    scorer = SimpleNamespace(log_evidences=log_evidences)
    return Search(SimpleNamespace(near=lambda _: scorer)), seen


def lattice(start, shape=(30, 30)):
    return Family(lambda *point: point, tuple(map(np.arange, shape)), [start])


def test_neighbours_lie_along_the_axes_or_the_first_diagonals():
    found = set(neighbours(lattice((), (3, 3, 3)), (0, 1, 2)))
    assert found == {(1, 1, 2), (0, 0, 2), (0, 2, 2), (0, 1, 1), (1, 0, 2), (1, 2, 2)}


def test_a_climb_reaches_the_summit_and_scores_each_prior_once():
    search, seen = landscape(lambda i, j: -((i - 9) ** 2) - (j - 4) ** 2)
    assert search.climb(lattice((0, 0)))[1] == (9, 4)
    search.spread()
    assert len(seen) == len(set(seen))
    assert {(11, 6), (7, 2)} <= set(seen)  # the neighbours of those within 3 of the best
    assert (12, 4) not in seen
    assert [family.starts for family in search.summits()] == [[(9, 4)]]


def test_a_hopeless_climb_is_given_up():
    search, _ = landscape(lambda i, j: 1000 * (i == 29) + j)
    search.climb(lattice((29, 29)))
    assert search.climb(lattice((0, 0)))[1][1] == 1


def test_the_corner_and_the_baseline_are_found_in_the_samples(white):
    y, sigma = np.maximum(U - 0.4, 0) + 0.003 * white(101), np.full(101, 0.003)
    assert U[baseline_rows(y, sigma) - 1] == pytest.approx(0.4, abs=0.02)
    assert sharpest_corner(U, y, sigma).time == pytest.approx(0.4, abs=0.02)
    assert sharpest_corner(U, y, sigma, known=0.4).gain < 10 < sharpest_corner(U, y, sigma).gain


@pytest.mark.parametrize("frequency", [0, 9])
@pytest.mark.parametrize("jumps", [False, True])
@pytest.mark.parametrize("earlier", [0.0, 1.0])
def test_a_delayed_prior_is_flat_and_continuous_unless_told_otherwise(frequency, jumps, earlier):
    basis = Basis((laguerre_mode(5, frequency),), 3)
    prior = Start(0.5, earlier, jumps).prior(Prior(basis, np.eye(6 if frequency else 3)), 0.5)
    first, before, after = prior.basis.design(np.array([0, 0.5, 0.5 + 1e-9]))[:, 1:] @ prior.factor
    assert np.allclose(before, after, atol=1e-6) != jumps
    assert np.allclose(first, before) != bool(earlier)


def test_two_curves_are_kept_shorter_than_one():
    lengths = [Start(0.5, size).families(likelihood(U)).geometric.axes[1][-1] for size in (0, 1)]
    assert lengths == [16, 4]


def locate(evidence, start, leader=-np.inf):
    """The onset and the member of a family for an evidence(time, member)."""
    family = Family(lambda size: priors._polynomial(size + 1), (np.arange(9),), [(0,)])
    fake = SimpleNamespace(
        record=SimpleNamespace(times=U),
        log_evidence=lambda prior: evidence(prior.basis.onset, prior.basis.size - 2),
    )
    return onset._locate(fake, family, start, leader)


def test_an_onset_is_located_with_a_step_of_about_its_uncertainty():
    def evidence(time, member):
        return -(((time - 0.4321) / 1e-4) ** 2) / 2 - (member - 5) ** 2

    start, index = locate(evidence, Start(0.4, 0.0))
    assert (start.time, index) == (pytest.approx(0.4321, abs=1e-4), (5,))
    assert 3e-5 < start.step < 2e-4
    assert locate(evidence, Start(0.4, 0.0), leader=1e3)[1] == (0,)
    assert locate(lambda time, _: -1e3 * time, Start(0.05, 0.0))[0].time >= U[3]


@pytest.mark.parametrize("evidence", [lambda t, _: 1e3 * t, lambda t, _: -1e6 * (t - 0.402) ** 2])
def test_a_jump_is_put_in_the_middle_of_its_gap(evidence):
    start, _ = locate(evidence, Start(0.402, 0.0, jumps=True))
    assert (start.time, start.step) == pytest.approx((0.405, 0.01 / 3))


@pytest.fixture
def pursued(monkeypatch):
    """The result of `search_onsets`, and the starts that it pursued and climbed from."""

    def run(score, corner_gain=0.0, flat=40, higher=-9.0):
        starts, climbed = [], []

        def pursue(search, family, start):
            starts.append((start.earlier, start.jumps))
            return score, start, family

        def climb(family):
            climbed.append(family)
            return higher, family.starts[0]

        monkeypatch.setattr(onset, "_pursue", pursue)
        monkeypatch.setattr(onset, "baseline_rows", lambda *_: flat)
        monkeypatch.setattr(onset, "sharpest_corner", lambda *_: Corner(corner_gain, 0.6))
        search = SimpleNamespace(likelihood=likelihood(U), best=0.0, climb=climb)
        return onset.search_onsets(search, 1.0), starts, climbed

    return run


def test_a_poor_start_ends_the_search_unless_the_corner_is_plain(pursued):
    assert pursued(0, flat=2) == (None, [], [])
    assert pursued(-9) == (None, [(0, False)], [])
    assert pursued(-9, corner_gain=15)[1] == [(0, False), (1, False)]
    assert pursued(-9, corner_gain=50, flat=2)[1] == [(1, False), (1, True)]


def test_a_good_start_is_tried_with_each_family_and_with_a_small_earlier_curve(pursued):
    start, starts, climbed = pursued(0)
    assert (start.time, starts) == (U[39], [(0, False), (0, False), (0, True)])
    assert len(climbed) == 5
    assert climbed[-1][climbed[-1].starts[0]].basis.modes[-1].onset is None
    assert len(pursued(0, corner_gain=50, flat=2)[2]) == 3
    assert len(pursued(0, higher=9.0)[1]) == 4


def gates(start, u=U):
    climbed = []
    rounded.search_rounded(
        SimpleNamespace(likelihood=likelihood(u, u), climb=climbed.append), start
    )
    return [family[family.starts[0]].basis for family in climbed]


def test_a_gate_is_tried_only_inside_a_record_that_can_resolve_one():
    assert [len(gates(Start(0.5, size))[0].modes) for size in (0.0, 1.0)] == [1, 2]
    assert gates(Start(0.02, 0.0)) == gates(Start(0.5, 0.0), U[::5]) == []


@pytest.mark.parametrize(("height", "parameters"), [(0.2, 2), (0.0, 60), (0.0, 2)])
def test_a_peak_is_sought_where_a_smooth_curve_misses_or_is_rough(white, height, parameters):
    data = likelihood(height * (abs(U - 0.7) < 0.015) + 0.01 * white(101))
    line = data.solve(priors._polynomial(1))
    start = rounded.missed_peak(
        data.data, SimpleNamespace(**vars(line) | {"parameters": parameters})
    )
    assert (start is None) == (height == 0 and parameters == 2)
    assert not height or start.time == pytest.approx(0.7, abs=0.02)


@pytest.mark.parametrize(
    ("sharp", "peak", "gated"), [(1, 2, [1]), (None, 2, [2]), (None, None, [])]
)
def test_a_gate_is_tried_at_the_sharp_onset_or_else_at_a_peak(monkeypatch, sharp, peak, gated):
    tried, climbed = [], []
    monkeypatch.setattr(posterior, "search_onsets", lambda *_: sharp)
    monkeypatch.setattr(posterior, "missed_peak", lambda *_: peak)
    monkeypatch.setattr(posterior, "search_rounded", lambda _, start: tried.append(start))
    solutions = [(1.0, SimpleNamespace(variance=1.0))]
    search = SimpleNamespace(likelihood=likelihood(U), climb=climbed.append)
    search.solutions = lambda most: solutions
    _search_all(search)
    assert (tried, len(climbed)) == (gated, 8)


def test_the_families_have_the_waves_that_they_need():
    def most_waves(size):
        u = np.linspace(0, 1, size)
        return prior_families(u, likelihood(u, u).data).rough.axes[0][-1]

    assert [most_waves(size) for size in (90, 400, 2000)] == [61, 201, 129]
    assert [len(priors._stationary(0, width).basis.modes) for width in (8, 64)] == [48, 128]
    assert [len(priors._ringing(4, 1, 30, trend).basis.modes) for trend in (0, 1)] == [1, 2]


def test_a_flat_baseline_has_a_band_of_the_drift_that_noise_could_hide(white):
    data = likelihood(np.maximum(U - 0.2, 0) + 0.01 * white(101))
    ramp = Start(0.2, 0.0).prior(priors._polynomial(1), 0.2)
    fit = posterior.infer(data, [Family(lambda: ramp, (), [()])])
    assert (fit.onset, fit.mean(np.array([0.1]), 1)) == (0.2, 0)
    # The standard error of a line's slope through the 21 rows of the baseline.
    textbook = 0.01 / np.sqrt(np.sum((U[:21] - 0.1) ** 2))
    assert textbook / 2 < np.sqrt(fit.covariance(np.array([0.1]), [1])) < 2 * textbook
    assert np.sqrt(fit.covariance(np.array([0.0]), [1])) > 2 * textbook  # as a decay could hide
    assert fit.covariance(np.array([0.1, 0.9]), [3]).min() > 0
