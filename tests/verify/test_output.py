"""Writing to files, links, pipes and streams."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from verify.runtime.output import check_writable, write_atomically

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX pipes, links or devices")


def test_a_failed_write_leaves_the_old_file_and_no_other(tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    path = tmp_path / "new" / "result.txt"
    write_atomically(path, "old")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(OSError, match=r"result\.txt"):
        write_atomically(path, "new")
    assert [(file, file.read_text()) for file in path.parent.iterdir()] == [(path, "old")]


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


@posix_only
@pytest.mark.parametrize(
    ("target", "redirection"),
    [
        ("/dev/stdout", '>> "$0"'),
        ("/dev/stderr", '2>> "$0"'),
        ("/dev/fd/7", '7>> "$0"'),
        ('"$0.link"', '7>> "$0"'),
        ('"$0"', '>> "$0"'),
    ],
)
def test_a_log_behind_a_descriptor_keeps_its_content(tmp_path, target, redirection):
    log = tmp_path / "log"
    log.write_text("earlier\n")
    (tmp_path / "log.link").symlink_to("/dev/fd/7")
    program = "from verify.runtime.output import *; write_atomically(Path(sys.argv[1]), 'x')"
    line = f'"$@" {target} {redirection}'
    subprocess.run(["sh", "-c", line, log, sys.executable, "-c", program], check=True)
    assert log.read_text() == "earlier\nx"


@posix_only
def test_a_file_on_standard_output_keeps_its_place_among_printed_lines(capfd):
    print("before")
    write_atomically(Path("/dev/stdout"), "file\n")
    print("after")
    assert capfd.readouterr().out == "before\nfile\nafter\n"


@posix_only
def test_a_named_pipe_stays_one(tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    with ThreadPoolExecutor(1) as reader:
        received = reader.submit(pipe.read_text)
        write_atomically(pipe, "through")
    assert (received.result(), pipe.is_fifo()) == ("through", True)


@posix_only
def test_a_link_stays_and_its_file_is_replaced(tmp_path):
    link, file = tmp_path / "latest", tmp_path / "runs" / "1"
    link.symlink_to(file)
    for content in ("first", "second"):
        write_atomically(link, content)
        assert (link.is_symlink(), file.read_text()) == (True, content)


def test_a_file_in_a_read_only_folder_is_refused_before_the_work(tmp_path, monkeypatch):
    (tmp_path / "old").touch()
    monkeypatch.setattr(os, "access", lambda place, _: not place.is_dir())
    with pytest.raises(PermissionError) as refusal:
        check_writable(tmp_path / "old")
    assert refusal.value.filename == str(tmp_path.resolve())
