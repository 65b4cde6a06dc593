"""What all commands share: refusals, typed numbers, streams and signals."""

import os
import runpy
import signal
import subprocess
import sys
from fractions import Fraction
from importlib.metadata import version
from pathlib import Path

import pytest

from verify.runtime.typed import exact_number, real_number, whole_number

ROOT = Path(__file__).parents[2]
LAGDIFF = [sys.executable, "-m", "verify"]
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX pipes, links or signals")


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("integrate", "No such command"),
        ("tables --colour", "No such option"),
        ("tables --format xml", "unknown format"),
        ("tables --format csv --json", "contradict"),
        ("tables --seed -1", "seed must be at least 0"),
        ("tables --table 5", "no table = 5"),
        ("tables --delta 1", "0 < delta < 1"),
        ("tables --draws 0", "draws must be at least 1"),
        ("tables --draws 1e9", "limit of 1,000,000"),
        ("tables --jobs 0", "--jobs must be"),
        ("verify lemma_XY", "no claim has the id"),
        ("verify --dps 1001", "precision must be"),
        ("verify --dps many", "--dps"),
        ("bounds --extremal -", "name a file"),
        ("bounds --extremal new/", "is a folder"),
        ("bounds --extremal new/.", "is a folder"),
        ("spot zeta", "unknown quantity"),
        ("spot c-bar --alpha -1", "alpha must be at least 0"),
        ("spot c-bar --alpha nan", "--alpha must be a real number"),
        ("spot c-bar --alpha exit()", "--alpha must be a real number"),
        ("spot c-bar --alpha 1/0", "denominator"),
        ("spot c-bar --alpha 1e999", "between 1e-323 and 1e308"),
        ("spot c-bar --r 1.5", "r must be an integer"),
        ("spot c-bar --dps 1001", "limit of 1,000"),
        ("spot c-bar --k 3", "takes no --k"),
        ("spot block --N 1 --r 2", "r ≤ N"),
        ("spot laguerre-function --k 3", "needs --t"),
        ("spot laguerre-function --k 100001 --t 1", "k must be at most the limit of 100,000"),
    ],
)
def test_bad_input_exits_with_2_and_one_line(lagdiff, command, cause):
    run = lagdiff(*command.split())
    assert (run.status, run.out) == (2, "")
    assert cause in run.err
    assert run.err.count("\n") == 1


def test_no_arguments_list_the_commands(lagdiff):
    run = lagdiff()
    assert run.status == 0
    for name in ("verify", "tables", "figures", "spot", "bounds", "diff", "invert"):
        assert f"\n  {name} " in run.out
    assert "..." not in run.out.partition("Commands:")[2]


@pytest.mark.parametrize("encoding", ["cp1252", "ascii"])
def test_redirected_output_is_utf_8(lagdiff, encoding):
    command = ["tables", "--table", "3"]
    environment = os.environ | {"PYTHONIOENCODING": encoding}
    output = subprocess.check_output([*LAGDIFF, *command], env=environment, encoding="utf-8")
    assert "α" in output
    assert output == lagdiff(*command).out


@pytest.mark.parametrize(
    "arguments",
    [
        ("diff", "no\x1b[2J\nfile.csv"),
        ("tables", "--no\x1b[2J"),
        ("spot", "c-bar", "--dps", "7" * 6000),
        ("spot", "c-bar", "--alpha", "x" * 1500),
    ],
    ids=["file", "option", "integer", "number"],
)
def test_what_a_message_repeats_is_short_and_inert(lagdiff, arguments):
    run = lagdiff(*arguments)
    assert run.status == 2
    assert run.err[:-1].isprintable()
    assert len(run.err) < 300


def test_a_number_that_is_too_long_is_told_the_limit():
    with pytest.raises(ValueError, match=r"^x has 4,002 characters, past the limit of 2,000"):
        exact_number("1/" + "3" * 4000, "x")


def test_a_package_that_does_not_load_is_no_failed_check(lagdiff, monkeypatch):
    monkeypatch.delitem(sys.modules, "verify.spot.quantities", raising=False)
    monkeypatch.setitem(sys.modules, "mpmath", None)
    run = lagdiff("spot", "c-bar")
    assert run.status == 2
    assert "mpmath does not load" in run.err


@posix_only
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
@pytest.mark.parametrize("package", ["typer", "numpy"])
def test_a_signal_during_start_up_ends_it_quietly(package, number):
    # As compiled modules do, this import turns whatever interrupts it into an ImportError.
    program = f"""
import signal, sys
class Interrupter:
    def find_spec(name, *_):
        if name == {package!r}:
            try:
                signal.raise_signal({int(number)})
            except BaseException as error:
                raise ImportError from error
signal.signal(signal.SIGINT, signal.default_int_handler)
sys.meta_path.insert(0, Interrupter)
from verify.cli import main
main()
"""
    run = subprocess.run([sys.executable, "-c", program, "spot", "c-bar"], capture_output=True)
    assert (run.returncode, run.stdout, run.stderr) == (128 + number, b"", b"")


def test_a_notebook_keeps_its_signals_environment_and_path(monkeypatch, capsys):
    def state():
        return signal.getsignal(signal.SIGINT), dict(os.environ), list(sys.path)

    monkeypatch.setenv("MPLBACKEND", "svg")
    monkeypatch.setitem(sys.modules, "IPython", None)
    monkeypatch.setattr(sys, "argv", ["verify", "--version"])
    monkeypatch.syspath_prepend("notebooks")
    before = state()
    with pytest.raises(SystemExit, match="0"):
        runpy.run_module("verify", run_name="__main__")
    assert "laguerre-diff" in capsys.readouterr().out
    assert state() == before


def test_a_users_settings_and_modules_change_no_plot(lagdiff, tmp_path):
    (tmp_path / "c.csv").write_text("\n".join(str(0.5**k) for k in range(40)))
    (tmp_path / "matplotlibrc").write_text("text.usetex: True\naxes.facecolor: red\n")
    for module in ("signal", "random", "numerics"):
        (tmp_path / f"{module}.py").write_text("raise SystemExit(99)")
    command = ["diff", tmp_path / "c.csv", "--coefficients", "--N", "20", "--plot"]
    environment = os.environ | {"MPLBACKEND": "of_a_notebook", "PYTHONPATH": str(ROOT)}
    subprocess.run([*LAGDIFF, *command, "theirs.png"], cwd=tmp_path, env=environment, check=True)
    assert lagdiff(*command, tmp_path / "ours.png").status == 0
    assert (tmp_path / "theirs.png").read_bytes() == (tmp_path / "ours.png").read_bytes()


def test_typed_numbers_are_exact():
    assert exact_number("0.1", "x") == exact_number(" 1/10", "x") == Fraction(1, 10)
    assert exact_number("−1e-5", "x") == Fraction(-1, 100_000)
    assert real_number("inf", "x") == float("inf")
    assert real_number("-Inf", "x") == -float("inf")
    assert whole_number("1e5", "x") == 100_000


def test_version_and_short_help(lagdiff):
    assert lagdiff("--version").out == f"laguerre-diff {version('laguerre-diff')}\n"
    assert lagdiff("diff", "-h").out == lagdiff("diff", "--help").out != ""


@posix_only
@pytest.mark.parametrize(
    ("command", "unbuffered"), [("spot c-bar", ""), ("spot c-bar", "1"), ("verify 1.7", "")]
)
def test_a_closed_pipe_is_no_failed_check(command, unbuffered, tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    reports = command.startswith("verify")
    run = subprocess.run(
        [*LAGDIFF, *command.split(), *["--report", tmp_path] * reports],
        stdout=writer,
        stderr=subprocess.PIPE,
        env=os.environ | {"PYTHONUNBUFFERED": unbuffered},
    )
    os.close(writer)
    assert (run.returncode, run.stderr) == (141, b"")
    assert (tmp_path / "index.html").exists() == reports


@posix_only
def test_closed_streams_keep_messages_out_of_the_output():
    run = subprocess.run(
        ["sh", "-c", '"$@" <&- 2>&-', "sh", *LAGDIFF, "diff", "-"], stdout=subprocess.PIPE
    )
    assert (run.returncode, run.stdout) == (2, b"")


def test_the_help_and_the_reference_know_every_summation_method():
    from numerics.bounds.methods import METHODS
    from proofs_checks.reference import sequences
    from verify.runtime import typed

    assert tuple(typed.METHODS.split(", ")) == METHODS == (*sequences.METHODS, "optimal")
