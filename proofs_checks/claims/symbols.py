"""The released path of `proofs_checks.support.symbols`."""

from proofs_checks.support.symbols import *  # noqa: F403
