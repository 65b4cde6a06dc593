"""Rigorous enclosures, in ball arithmetic, of the errors that the paper tabulates."""

from proofs_checks.certify.error import Entry
from proofs_checks.certify.supremum import Enclosure, enclose, error_at, tail_bound, tail_start

__all__ = ["Enclosure", "Entry", "enclose", "error_at", "tail_bound", "tail_start"]
