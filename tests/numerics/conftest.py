import importlib

import pytest


@pytest.fixture(params=["numpy", "numba"])
def engine(request, monkeypatch):
    """Run the test on both inner loops, or on numpy's alone where numba is not installed."""
    if request.param == "numba":
        pytest.importorskip("numba")
    monkeypatch.setenv("LAGDIFF_ENGINE", request.param)


@pytest.fixture
def kernel():
    """The module of compiled loops. A test that asks for it needs numba."""
    pytest.importorskip("numba")
    return importlib.import_module("numerics.engine.kernel")
