"""The look that all figures share, and their conversion to bytes."""

import io
from collections.abc import Iterator
from contextlib import contextmanager

import matplotlib
from matplotlib.figure import Figure

# The Okabe–Ito colours, which stay apart for colour-blind readers.
BLACK, BLUE, VERMILION, GREEN = "#000000", "#0072B2", "#D55E00", "#009E73"
GREY = "#8C8C8C"
PAGE_WIDTH = 6.8  # inches, the text width of a journal page


@contextmanager
def house_style() -> Iterator[None]:
    """Build a figure inside this; it also serves as a decorator, `@house_style()`."""
    with matplotlib.rc_context(
        {
            "font.family": "STIXGeneral",
            "mathtext.fontset": "stix",
            "font.size": 10,
            "axes.titlesize": 10,
            "axes.spines.top": False,
            "axes.spines.right": False,
            "axes.formatter.use_mathtext": True,
            "axes.formatter.limits": (-3, 4),
            "lines.linewidth": 1.2,
            "legend.frameon": False,
            "figure.constrained_layout.use": True,
            "figure.constrained_layout.wspace": 0.05,
            "pdf.fonttype": 42,  # publishers refuse Type 3 fonts
        }
    ):
        yield


@house_style()
def render(figure: Figure, file_format: str, dpi: int = 300) -> bytes:
    """`figure` as a `png`, `pdf` or `svg` file. No date is written, so reruns are identical."""
    undated = {"pdf": {"CreationDate": None}, "svg": {"Date": None}}
    file = io.BytesIO()
    figure.savefig(file, format=file_format, dpi=dpi, metadata=undated.get(file_format))
    return file.getvalue()
