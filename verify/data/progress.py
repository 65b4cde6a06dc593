"""A sign of life on a terminal while a fit runs. The library only logs; this module draws."""

import itertools
import logging
import sys
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def fit_progress() -> Iterator[None]:
    """Show the present pass and the time so far on standard error, if that is a terminal."""
    if not sys.stderr.isatty():
        yield
        return
    from rich.console import Console
    from rich.progress import Progress, SpinnerColumn, TimeElapsedColumn

    class Passes(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            text = f"pass {next(count)}: {record.getMessage()}"
            progress.update(task, description=text, refresh=True)

    columns = SpinnerColumn("line"), "{task.description}", TimeElapsedColumn()
    logger, count = logging.getLogger("numerics.samples"), itertools.count(1)
    with Progress(*columns, console=Console(stderr=True), transient=True) as progress:
        task, level = progress.add_task("fitting", total=None), logger.level
        logger.addHandler(passes := Passes())
        logger.setLevel(logging.DEBUG)
        try:
            yield
        finally:
            logger.removeHandler(passes)
            logger.setLevel(level)
