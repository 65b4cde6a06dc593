"""The option --dps, Hypothesis profiles, a way to run the command line in this process."""

import contextlib
import json
import os
import pickle
import re
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from proofs_checks.claim import DEFAULT_DPS, check_dps, run
from proofs_checks.compare import GUARD_DIGITS
from proofs_checks.reference.precision import working_digits
from verify.cli import main


def pytest_addoption(parser):
    help = "digits of the claims, and of the mpmath side of the formulas' and tables' properties"
    parser.addoption("--dps", type=int, default=DEFAULT_DPS, help=help)


def pytest_configure(config):
    try:
        check_dps(config.getoption("dps"))
    except ValueError as error:
        raise pytest.UsageError(f"--dps: {error}") from None
    settings.register_profile(
        "quick",
        max_examples=25,
        derandomize=config.getoption("hypothesis_seed") is None,
        database=None,
        deadline=None,
        suppress_health_check=[HealthCheck.too_slow, HealthCheck.function_scoped_fixture],
    )
    # pytest --hypothesis-profile=deep
    settings.register_profile(
        "deep", settings.get_profile("quick"), max_examples=500, derandomize=False
    )
    settings.load_profile(config.getoption("hypothesis_profile") or "quick")


def pytest_report_header(config):
    seed = config.getoption("hypothesis_seed") or "fixed, unless the profile is deep"
    return f"digits: {config.getoption('dps')}; Hypothesis seed: {seed}"


@pytest.fixture(scope="session")
def dps(request):
    return request.config.getoption("dps")


@pytest.fixture(scope="session")
def run_once(tmp_path_factory):
    """`run`, with each result kept in a file for the other tests and workers of this session."""
    folder = tmp_path_factory.getbasetemp()
    folder = folder.parent if "PYTEST_XDIST_WORKER" in os.environ else folder

    def remembered(claim, dps, *, show=False):
        path = folder / f"{claim.id}-{dps}-{show}.pickle"
        if not path.exists():
            partial = path.with_suffix(f".{os.getpid()}")
            partial.write_bytes(pickle.dumps(run(claim, dps, show=show)))
            partial.replace(path)
        return pickle.loads(path.read_bytes())

    return remembered


@pytest.fixture
def claims_run_once(monkeypatch, run_once):
    """For a test of what a command shows, in which no claim is changed."""
    monkeypatch.setattr("verify.verification.run", run_once)
    monkeypatch.setattr("verify.verification.process_pool", lambda jobs: contextlib.nullcontext())


@pytest.fixture
def working_precision(dps):
    with working_digits(dps + GUARD_DIGITS):
        yield


@pytest.fixture(autouse=True)
def skip_without_symbolic_links(monkeypatch):
    """Windows does not let every user make one."""

    def link(path, target, make=Path.symlink_to):
        try:
            make(path, target)
        except OSError as error:
            pytest.skip(f"cannot make a symbolic link: {error}")

    monkeypatch.setattr(Path, "symlink_to", link)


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
    def command(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        return Run(stop.value.code, *capsys.readouterr())

    return command


@pytest.fixture
def pdflatex(tmp_path):
    """Compile a document, in which nothing may stick out of the page, and count its pages."""
    if not shutil.which("pdflatex"):
        pytest.skip("needs a LaTeX installation")

    def compile_document(source):
        (tmp_path / "document.tex").write_text(source, "ascii")
        command = ["pdflatex", "-interaction=nonstopmode", "document.tex"]
        log = subprocess.check_output(command, cwd=tmp_path).decode("latin-1")
        assert "Overfull" not in log
        return int(re.search(r"Output written on document.pdf \((\d+)", log)[1])

    return compile_document


def pytest_terminal_summary(terminalreporter):
    """Green tests are not to be taken for the proofs, which they do not replay."""
    terminalreporter.write_line("The tests do not replay the Coq proofs; make prove does that.")
