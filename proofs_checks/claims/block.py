"""The released path of `s4_sharp_orders.block`. A claim that is added here is still found."""

from proofs_checks.claims.s4_sharp_orders.block import *  # noqa: F403
