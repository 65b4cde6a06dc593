"""What all commands share: refusals, typed numbers and writing files."""

import os
import signal
import subprocess
import sys
from fractions import Fraction
from importlib.metadata import version

import pytest

from verify.output import write_atomically
from verify.parallel import process_pool
from verify.typed import exact_number, real_number, whole_number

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
        ("tables --delta 1e-4", "no delta"),
        ("tables --draws 0", "draws must be at least 1"),
        ("tables --draws 1e9", "limit of 1,000,000"),
        ("tables --jobs 0", "--jobs must be"),
        ("verify lemma_XY", "no claim has the id"),
        ("verify --dps 1001", "precision must be"),
        ("verify --dps many", "--dps"),
        ("bounds --extremal -", "name a file"),
        ("spot zeta", "unknown quantity"),
        ("spot c-bar --alpha -1", "alpha must be at least 0"),
        ("spot c-bar --alpha nan", "--alpha must be a finite number"),
        ("spot c-bar --alpha 2**3", "--alpha must be a finite number"),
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


def test_a_console_without_greek_gets_escapes():
    command = [*LAGDIFF, "tables", "--table", "3"]
    output = subprocess.check_output(command, env=os.environ | {"PYTHONIOENCODING": "ascii"})
    assert rb"\u03b1" in output


def test_typed_numbers_are_exact():
    assert exact_number("0.1", "x") == exact_number(" 1/10", "x") == Fraction(1, 10)
    assert exact_number("−1e-5", "x") == Fraction(-1, 100_000)
    assert real_number("inf", "x") == float("inf")
    assert real_number("-Inf", "x") == -float("inf")
    assert whole_number("1e5", "x") == 100_000


def test_a_failed_write_leaves_the_old_file_and_no_other(tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    path = tmp_path / "new" / "result.txt"
    write_atomically(path, "old")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(OSError, match=r"result\.txt"):
        write_atomically(path, "new")
    assert [(file, file.read_text()) for file in path.parent.iterdir()] == [(path, "old")]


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


def test_ctrl_c_raises_no_exception_in_a_worker():
    with process_pool(2) as pool:
        assert pool.submit(signal.getsignal, signal.SIGINT).result() == signal.SIG_IGN


@pytest.mark.parametrize("name", ["index.html", "new/index.html"])
def test_a_read_only_target_is_refused_before_the_work(lagdiff, tmp_path, monkeypatch, name):
    (tmp_path / "index.html").write_text("old")
    # Simulated, because a file's mode does not bind the superuser.
    monkeypatch.setattr(os, "access", lambda _, mode, **__: mode != os.W_OK)
    run = lagdiff("verify", "no_such_claim", "--report", (tmp_path / name).parent)
    assert (run.status, run.out) == (2, "")
    assert "change its permissions" in run.err
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


@posix_only
def test_a_link_to_itself_is_refused(lagdiff, tmp_path):
    (tmp_path / "loop").symlink_to("loop")
    run = lagdiff("diff", "-", "--out", tmp_path / "loop")
    assert run.status == 2
    assert "symbolic links" in run.err
