"""A sign of life on a terminal while a fit runs. The library only logs; this module draws."""

import logging
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager


class _Passes(logging.Handler):
    """Counts the passes of a fit, and shows each one's message."""

    def __init__(self, show: Callable[[str], None]) -> None:
        super().__init__()
        self._show, self._count = show, 0

    def emit(self, record: logging.LogRecord) -> None:
        self._count += 1
        self._show(f"pass {self._count}: {record.getMessage()}")


@contextmanager
def fit_progress() -> Iterator[None]:
    """Show the present pass and the time so far on standard error, if that is a terminal."""
    if not sys.stderr.isatty():
        yield
        return
    from rich.console import Console
    from rich.progress import Progress, SpinnerColumn, TimeElapsedColumn

    columns = SpinnerColumn("line"), "{task.description}", TimeElapsedColumn()
    logger = logging.getLogger("numerics.samples")
    with Progress(*columns, console=Console(stderr=True), transient=True) as progress:
        task, level = progress.add_task("fitting", total=None), logger.level
        passes = _Passes(lambda text: progress.update(task, description=text, refresh=True))
        logger.addHandler(passes)
        logger.setLevel(logging.DEBUG)
        try:
            yield
        finally:
            logger.removeHandler(passes)
            logger.setLevel(level)
