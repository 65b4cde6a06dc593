"""Hypothesis profiles, a way to run the command line in this process, and a closing line."""

import json
from dataclasses import dataclass

import pytest
from hypothesis import HealthCheck, settings

from verify.cli import main

settings.register_profile(
    "quick",
    max_examples=25,
    derandomize=True,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.function_scoped_fixture],
)
# pytest --hypothesis-profile=deep
settings.register_profile(
    "deep", settings.get_profile("quick"), max_examples=500, derandomize=False
)
settings.load_profile("quick")


@dataclass
class Run:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def lagdiff(capsys):
    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        return Run(stop.value.code, *capsys.readouterr())

    return run


def pytest_terminal_summary(terminalreporter):
    """Green tests are not to be taken for the proofs, which they do not replay."""
    terminalreporter.write_line("The tests do not replay the Coq proofs; make prove does that.")
