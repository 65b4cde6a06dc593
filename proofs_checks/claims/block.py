"""Lemma 4.1: a block of differentiated Laguerre polynomials has one sign at t* = 1/(12N)."""

from fractions import Fraction

from flint import arb

from proofs_checks.claim import Checks, claim
from proofs_checks.compare import less


@claim(
    "lemma_BE.constant",
    title="(2 − I₀(1))·exp(−1/24) > 0.7039",
    statement=r"$(2-I_0(1))e^{-1/24} > 0.7039$.",
    evidence="certified",
    wrong=[{"bound": Fraction("0.7041")}],
)
def constant(bound: Fraction = Fraction("0.7039")) -> Checks:
    yield less(bound, (2 - arb(1).bessel_i(0)) * (arb(-1) / 24).exp())
