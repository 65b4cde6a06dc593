"""The commands and code in the pages about a user's data run, and give what the pages say."""

import re
import shlex
import shutil
from pathlib import Path

import numpy as np
import pytest

DOCS = Path(__file__).parents[1] / "docs"


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (DOCS / page).read_text("utf-8"), re.DOTALL)


def printed_rows(page, heading):
    """The rows of the table whose header starts with `heading`."""
    table = (DOCS / page).read_text("utf-8").split(f"\n| {heading} |")[1].split("\n\n")[0]
    return [row.replace("−", "-").strip("| ").split(" | ") for row in table.splitlines()[2:]]


@pytest.fixture
def run_page(lagdiff, tmp_path, monkeypatch):
    shutil.copytree(DOCS, tmp_path / "docs")
    monkeypatch.chdir(tmp_path)

    def run(page):
        runs = [lagdiff(*shlex.split(command)[1:]) for command in blocks(page, "sh")]
        assert [(run.status, "warning" in run.err) for run in runs] == [(0, False)] * 3
        names = {}
        exec("\n".join(blocks(page, "python")), names)
        return runs, names

    return run


def test_the_tutorial_gives_the_numbers_that_it_prints(run_page):
    (first, _, _), names = run_page("tutorial.md")
    table = np.loadtxt(first.out.splitlines()[1:], delimiter=",")
    printed = np.array(printed_rows("tutorial.md", "t"), dtype=float)
    assert table == pytest.approx(printed, abs=0.01)  # one unit of the last printed digit
    assert names["slope"] == pytest.approx(table[:, 1])
    assert "120 rows read, 1 left out" in first.err
    assert Path("ringdown.png").read_bytes().startswith(b"\x89PNG")
    assert len(Path("derivatives.csv").read_text().splitlines()) == 121


def test_the_command_on_the_files_page_runs_without_a_warning(lagdiff, monkeypatch):
    monkeypatch.chdir(DOCS.parent)
    (command,) = blocks("files.md", "sh")
    run = lagdiff(*shlex.split(command)[1:])
    assert (run.status, "warning" in run.err, len(run.out.splitlines())) == (0, False, 2)


def test_the_coefficients_page_gives_the_numbers_that_it_prints(run_page):
    (guaranteed, _, inverted), names = run_page("coefficients.md")
    page = (DOCS / "coefficients.md").read_text("utf-8")
    assert "here {} and {}.".format(*re.findall(r"≤ (\S+)", guaranteed.err)) in page
    assert abs(names["value"] - 2 / 4**3) < names["half_width"]
    table = np.array(inverted.out.splitlines()[1].split(",")[1:], dtype=float).reshape(5, 3)
    printed = np.array([row[1:] for row in printed_rows("coefficients.md", "Order")], dtype=float)
    assert table[:, 0] == pytest.approx(printed[:, 0], abs=5e-5)  # four decimals
    assert table[:, 1:] == pytest.approx(printed[:, 1:], rel=0.2)  # one or two digits
