"""The look that all figures share, and their conversion to bytes."""

import io
import threading
from collections.abc import Iterator
from contextlib import contextmanager

import matplotlib.style
from matplotlib.figure import Figure

# The Okabe–Ito colours, which stay apart for colour-blind readers.
BLACK, BLUE, VERMILION, GREEN = "#000000", "#0072B2", "#D55E00", "#009E73"
GREY = "#8C8C8C"
PAGE_WIDTH = 6.8  # inches, the text width of a journal page

_SETTINGS = {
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
_turn = threading.RLock()  # matplotlib's settings belong to the whole process


@contextmanager
def house_style() -> Iterator[None]:
    """Build a figure inside this; it also serves as a decorator, `@house_style()`.

    The user's matplotlibrc is set aside: it may ask for LaTeX, or for a font that is missing.
    """
    with _turn, matplotlib.style.context(["default", _SETTINGS]):
        yield


@house_style()
def render(figure: Figure, file_format: str, dpi: int = 300) -> bytes:
    """`figure` as a `png`, `pdf` or `svg` file. No date is written, so reruns are identical."""
    undated = {"pdf": {"CreationDate": None}, "svg": {"Date": None}}
    file = io.BytesIO()
    figure.savefig(file, format=file_format, dpi=dpi, metadata=undated.get(file_format))
    return file.getvalue()
