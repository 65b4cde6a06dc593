"""Finding claims by the name of a key formula, by id or number, or by a word of the title."""

import difflib
import re
import unicodedata
from collections.abc import Sequence

from proofs_checks.claim import Claim
from proofs_checks.outline import NUMBERS
from verify.claims import errata
from verify.claims.key_formulas import GROUPS, KEY_FORMULAS

_SUGGESTIONS = 3
_LEAST_LIKENESS = 0.65  # one slip in a word of four letters
_TITLE_WEIGHT = 0.9  # A name that nearly is an id comes before the titles that hold it.


def select(claims: Sequence[Claim], names: Sequence[str]) -> tuple[Claim, ...]:
    """The claims that any of the names selects, in the paper's order; all, if none is given."""
    chosen = set()
    for name in names:
        ids = _named(claims, name.strip())
        if not ids:
            raise ValueError(f"no claim has the id or number {name!r}; {_remedy(claims, name)}")
        chosen |= ids
    return tuple(claim for claim in claims if claim.id in chosen or not names)


def search(claims: Sequence[Claim], words: Sequence[str]) -> list[Claim]:
    """The claims that each word selects, or whose id, number or title holds it."""
    named = {word: _named(claims, word) for word in words}
    found = [
        claim
        for claim in claims
        if all(claim.id in named[word] or _plain(word) in _plain(_text(claim)) for word in words)
    ]
    if not found:
        phrase = " ".join(words)
        raise ValueError(f"no claim matches {phrase!r}; {_remedy(claims, phrase)}")
    return found


def _named(claims: Sequence[Claim], name: str) -> set[str]:
    if name.casefold() == errata.NAME:
        return errata.selected(claims)
    return {claim.id for claim in claims if _is_named(claim, name)}


def _is_named(claim: Claim, name: str) -> bool:
    """A name is an id, a label with its steps, a section, a printed number or a key formula."""
    return (
        f"{claim.id}.".startswith(f"{name}.")
        or NUMBERS.get(name, name) in (claim.section, claim.section.partition(".")[0])
        or name.casefold() in (claim.number.casefold(), re.sub(r"[^\d.]", "", claim.number))
        or any(claim.id in ids for group, ids in GROUPS.items() if _words(group) == _words(name))
    )


def _remedy(claims: Sequence[Claim], name: str) -> str:
    titles = {formula.name: formula.title for formula in KEY_FORMULAS}
    titles |= {claim.id: claim.title for claim in claims}
    numbers = {claim.id: claim.number for claim in claims if claim.id == claim.label}
    scores = {key: _likeness(name, key, numbers.get(key, ""), titles[key]) for key in titles}
    nearest = sorted(scores, key=scores.__getitem__, reverse=True)[:_SUGGESTIONS]
    near = [f"{key} ({titles[key]})" for key in nearest if scores[key] >= _LEAST_LIKENESS]
    return f"did you mean {' or '.join(near)}?" if near else "try lagdiff verify --list"


def _likeness(name: str, key: str, number: str, title: str) -> float:
    """From 0 to 1: how near the name is to the key or the number, or its words to the title's."""
    typed = _plain(name[:100])  # Comparing takes quadratic time.
    by_word = [max(_ratio(a, b) for b in _words(f"{key} {title}")) for a in _words(typed)]
    whole = max(_ratio(typed, _plain(text)) for text in (key, number or key))
    return max(whole, _TITLE_WEIGHT * min(by_word, default=0))


def _ratio(first: str, second: str) -> float:
    return difflib.SequenceMatcher(None, first, second).ratio()


def _text(claim: Claim) -> str:
    return f"{claim.id} {claim.number} {claim.title}"


def _plain(text: str) -> str:
    """Text as it is typed: f₁ becomes f1, and case does not count."""
    return unicodedata.normalize("NFKC", text).casefold()


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+(?:\.\d+)?", _plain(text))
