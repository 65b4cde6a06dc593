import pytest


@pytest.fixture(params=["numpy", "numba"])
def engine(request, monkeypatch):
    """Run the test on both inner loops."""
    monkeypatch.setenv("LAGDIFF_ENGINE", request.param)
