"""Which statements of Statements.v make up each claim."""

from typing import NamedTuple


class Formal(NamedTuple):
    """A claim is proved if all its `statements` are. `assumes` has, in words, the hypotheses that
    they add to the paper's."""

    statements: tuple[str, ...]
    assumes: tuple[str, ...] = ()


FORMAL: dict[str, Formal] = {}
