"""No claim divides by what may be 0.

sympy cancels m/m before a comparison sees it, so each division is watched as a claim makes it.
"""

import runpy
import sys
from contextlib import contextmanager

import pytest
import sympy as sp

from proofs_checks.claim import collect
from proofs_checks.symbolic import _has_sign
from verify.claims import CLAIMS

# From `a / b` or `a ** b`, Python reaches Pow through these files of sympy alone.
OPERATORS = {f"sympy.core.{name}" for name in ("expr", "decorators", "numbers")}
MODULES = sorted({claim.check.__module__ for claim in CLAIMS if claim.evidence == "symbolic"})


@contextmanager
def doubtful_divisors():
    """Yield a list that, on leaving, holds what was divided by and is not shown to be nonzero."""
    powers, doubtful, build = {}, [], sp.Pow.__new__

    def watched(cls, base, exponent, evaluate=None):
        frame = sys._getframe(1)
        while frame.f_globals["__name__"] in OPERATORS:
            frame = frame.f_back
        if not frame.f_globals["__name__"].startswith("sympy."):
            powers[sp.sympify(base), sp.sympify(exponent)] = frame.f_lineno
        return build(cls, base, exponent, evaluate)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sp.Pow, "__new__", staticmethod(watched))
        yield doubtful
    for (base, exponent), line in powers.items():
        if not (exponent.is_nonnegative or _has_sign(base, "nonzero")):
            doubtful.append(f"{base}, line {line}")


def test_a_cancelled_pole_is_seen():
    m, n = sp.Symbol("m", nonnegative=True), sp.Symbol("n", positive=True)
    with doubtful_divisors() as doubtful:
        assert m * (1 / m) == n / n == (n - 1) ** -n * (n - 1) ** n == 1
    assert [entry.partition(",")[0] for entry in doubtful] == ["m", "n - 1"]


@pytest.mark.filterwarnings("ignore:.*found in sys.modules:RuntimeWarning")
@pytest.mark.parametrize("module", MODULES)
def test_no_symbolic_step_rests_on_a_cancelled_pole(module):
    with doubtful_divisors() as doubtful:
        # Run afresh, since a module builds its constants and default arguments as it loads.
        for claim in collect(runpy.run_module(module).values()):
            if claim.evidence == "symbolic":
                assert list(claim.check())
    assert doubtful == []
