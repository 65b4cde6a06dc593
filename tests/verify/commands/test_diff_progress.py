"""`lagdiff diff` shows that a fit is running, on a terminal only."""

import logging
import sys

import numpy as np
import pytest


@pytest.mark.parametrize("terminal", [True, False])
def test_the_passes_of_a_fit_are_shown_on_a_terminal_only(lagdiff, tmp_path, monkeypatch, terminal):
    path, t = tmp_path / "line.csv", np.arange(8.0)
    np.savetxt(path, np.c_[t, 2 * t + 1], delimiter=",", header="t,y", comments="")
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    monkeypatch.setenv("TERM", "xterm")
    run = lagdiff("diff", path, "--at", "3")
    assert ("pass 1: fitting 8 rows" in run.err) == terminal
    assert run.out.startswith("t,d1,")
    assert logging.getLogger("numerics.samples").handlers == []
