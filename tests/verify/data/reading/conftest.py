import pytest

from verify.data.reading import Source, read_samples, workbook


@pytest.fixture
def unconfined(monkeypatch):
    """Load workbooks in this process, which is quicker than in one of their own."""
    monkeypatch.setattr(workbook, "confined", lambda _, function, *given: function(*given))


@pytest.fixture
def read(tmp_path):
    """Read `content` as samples; the keywords are those of `Source` and of `read_samples`."""

    def run(content, *columns, **form):
        path = tmp_path / "data"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        choices = {key: form.pop(key) for key in ("where", "step", "time_format") if key in form}
        return read_samples(Source(path, **form), *columns, **choices)

    return run
