from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

from verify.figures.paper import figure_1, figure_2
from verify.tables.experiment import select_cells


@pytest.mark.parametrize(
    ("draw", "panels"),
    [(figure_1, [(1, 6), (2, 6), (1, 7), (2, 7)]), (figure_2, [(4, 5), (4, 6)])],
)
def test_the_curves_differ_by_the_printed_errors(draw, panels):
    for axes, (table, digits) in zip(draw().axes, panels, strict=True):
        _, exact, *methods = (np.asarray(line.get_ydata()) for line in axes.lines)
        cells = select_cells(table, Fraction(1, 2), Fraction(1, 10**digits))
        gaps = [np.abs(curve - exact).max() for curve in methods]
        assert gaps == pytest.approx([cell.printed for cell in cells], rel=5e-3)  # three digits


def test_the_command_writes_png_and_pdf(lagdiff, tmp_path):
    files = [Path(name) for name in lagdiff("figures", "--out", tmp_path, "--json").json["files"]]
    assert sorted(files) == sorted(tmp_path.iterdir())
    assert [file.read_bytes()[1:4] for file in files] == [b"PNG", b"PDF"] * 3
    assert not any(b"/Type3" in file.read_bytes() for file in files)


def test_a_file_is_no_folder(lagdiff, tmp_path):
    (tmp_path / "taken").touch()
    run = lagdiff("figures", "--out", tmp_path / "taken")
    assert run.status == 2
    assert "is a file" in run.err
