"""The commands in the README and the page on verification run, and no link is broken."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize("page", ["README.md", "docs/verification.md"])
def test_the_commands_run(page, lagdiff, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "docs", tmp_path / "docs")
    monkeypatch.chdir(tmp_path)
    commands = re.findall(r"^lagdiff (.*)", (ROOT / page).read_text("utf-8"), re.MULTILINE)
    assert commands
    for command in commands:
        if "--prove" in command:  # takes minutes, and `make prove` runs it
            continue
        run = lagdiff(*shlex.split(command))
        assert (run.status, "warning" in run.err) == (0, False), command


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    broken = []
    for name, anchor in re.findall(r"\]\(([\w./-]*)#?([\w-]*)\)", page.read_text("utf-8")):
        target = page.parent / name if name else page
        heading = f"# {anchor.replace('-', ' ')}\n"
        if not target.exists() or (anchor and heading not in target.read_text("utf-8").lower()):
            broken.append(f"{name}#{anchor}")
    assert broken == []
