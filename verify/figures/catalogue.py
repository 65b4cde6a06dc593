"""The figures that `lagdiff figures` writes and the report shows."""

from collections.abc import Callable
from typing import NamedTuple

from matplotlib.figure import Figure

from verify.figures.errors_against_noise import bounds_figure
from verify.figures.paper import figure_1, figure_2


class Plate(NamedTuple):
    """A figure: the stem of its file name, what draws it for a seed, and its caption."""

    name: str
    draw: Callable[[int], Figure]
    caption: str


PLATES = (
    Plate(
        "figure1",
        figure_1,
        "Figure 1. The first and second weighted derivatives of the normalised f₁ for α = 1/2, "
        "and both methods on the noise of rows 2 and 3 of Table 1.",
    ),
    Plate(
        "figure2",
        figure_2,
        "Figure 2. The third weighted derivative of the normalised F for α = 1/2, and both "
        "methods on the noise of rows 1 and 2 of Table 4.",
    ),
    Plate(
        "bounds",
        lambda seed: bounds_figure(),  # It shows no noise.
        "The constants that the paper leaves open: its lower bound, the minimax error, a "
        "method's worst case and the guaranteed bound, against the noise level.",
    ),
)
