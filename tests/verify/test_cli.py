"""What all commands share: refusals, typed numbers and writing files."""

import os
import subprocess
import sys
from fractions import Fraction

import pytest

from verify.commands.options import exact_number, real_number, whole_number
from verify.output import write_atomically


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
        ("verify lemma_XY", "No claim has the id"),
        ("verify --dps 1001", "precision must be"),
        ("verify --dps many", "--dps"),
        ("spot zeta", "unknown quantity"),
        ("spot c-bar --alpha -1", "alpha must be at least 0"),
        ("spot c-bar --alpha nan", "--alpha must be a finite number"),
        ("spot c-bar --alpha 2**3", "--alpha must be a finite number"),
        ("spot c-bar --alpha 1/0", "denominator"),
        ("spot c-bar --alpha 1e999", "between 1e-323 and 1e308"),
        ("spot c-bar --r 1.5", "r must be a whole number"),
        ("spot c-bar --dps 1001", "limit of 1,000"),
        ("spot c-bar --k 3", "takes no --k"),
        ("spot block --N 1 --r 2", "r ≤ N"),
        ("spot laguerre-function --k 3", "needs --t"),
        ("spot laguerre-function --k 100001 --t 1", "k must be at most 100000"),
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


def test_a_console_without_greek_gets_escapes():
    command = [sys.executable, "-m", "verify", "tables", "--table", "3"]
    output = subprocess.check_output(command, env=os.environ | {"PYTHONIOENCODING": "ascii"})
    assert rb"\u03b1" in output


def test_typed_numbers_are_exact():
    assert exact_number("0.1", "x") == exact_number(" 1/10", "x") == Fraction(1, 10)
    assert exact_number("−1e-5", "x") == Fraction(-1, 100_000)
    assert real_number("inf", "x") == float("inf")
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
