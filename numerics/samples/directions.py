"""The search of all priors, with time running either way.

Laguerre functions resolve most near their origin and die away from it, so they suit a decay, and
growth only if time runs backwards. Both directions are equally likely beforehand.
"""

import math

from numerics.samples.evidence import Likelihood
from numerics.samples.onset import search_onsets
from numerics.samples.priors import prior_families
from numerics.samples.rounded import missed_peak, search_rounded
from numerics.samples.search import LEAST_SHARE, Search

# A direction this far behind the other, in log weight, is not tried with more smooth families.
_OUTRUN = 6.0


def search_both_ways(likelihoods: list[Likelihood]) -> dict[int, Search]:
    """The searches of those likelihoods, by index, that end with some share of the posterior."""
    searches = [Search(likelihood) for likelihood in likelihoods]
    families = {s: prior_families(s.likelihood.record.times, s.likelihood.data) for s in searches}
    for search in searches:
        search.field = searches
    running = searches
    for index in range(len(families[searches[0]]) - 1):
        for search in running:
            search.climb(families[search][index])
        running = [search for search in running if search.best > search.leader - _OUTRUN]
    smooth = {search: search.solutions(most=1)[0][1] for search in _ranked(searches)}
    # Smooth curves do not show on which side of a break its transient lies, so both are tried.
    variance = next(iter(smooth.values())).variance
    starts = {search: search_onsets(search, variance) for search in smooth}
    for search in _ranked(searches):
        if not (start := starts[search] or missed_peak(search.likelihood.data, smooth[search])):
            break
        search_rounded(search, start)
    leader = _ranked(searches)[0]
    leader.climb(families[leader].rough)  # last, as it would hide a break from the search
    return {i: s for i, s in enumerate(searches) if s.best > s.leader + math.log(LEAST_SHARE)}


def _ranked(searches: list[Search]) -> list[Search]:
    return sorted(searches, key=lambda search: -search.best)
