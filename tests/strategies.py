"""Hypothesis strategies that range across magnitudes."""

import math

from hypothesis import strategies as st


def magnitudes(low, high):
    """Floats between `low` and `high`, uniform in the logarithm."""
    return st.floats(math.log(low), math.log(high)).map(lambda x: min(max(math.exp(x), low), high))


def degrees(high):
    return st.one_of(st.integers(0, 8), magnitudes(1, high).map(round))


def alphas(high=500):
    return st.one_of(st.sampled_from([0.0, 0.5, 1.0, float(high)]), magnitudes(1e-3, high))


def vectors(most, low=1e-3, high=1e3):
    """Lists of signed numbers, with zeros among them."""
    sizes = magnitudes(low, high)
    entry = st.one_of(sizes, sizes.map(lambda x: -x), st.just(0.0))
    return st.lists(entry, min_size=1, max_size=most)


exponents = st.one_of(st.sampled_from([1.0, 2.0, math.inf]), magnitudes(1, 1e4))
orders = st.integers(0, 6)
# A place on the half-line, in units of the last turning point 4k + 2α + 2.
places = st.one_of(magnitudes(1e-12, 1), st.floats(0.01, 1.3), st.just(0.0))
