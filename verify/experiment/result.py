"""What `run_experiment` returns. The attributes have the names of the command's JSON keys."""

import math
from dataclasses import asdict, dataclass

from verify.experiment.layout import sheets, summary
from verify.experiment.spelling import definition
from verify.tables.formats import FORMATS, Document

_KEYS_OF_DRAWS = ("median", "q05", "q95", "beats_other_method")


@dataclass(frozen=True)
class Cell:
    """The error of one method, for one order of derivative and one noise level.

    All errors and bounds are suprema over t ≥ 0 with the weight √w, and are those of f/‖f‖.

    Attributes
    ----------
    alpha, mu, norm : float
        As in `Experiment`.
    delta : float
        The noise level.
    N : int
        The highest degree whose coefficient the method is given.
    r : int
        The order of the derivative.
    method : str
        The summation method.
    value, t : float
        The error, and the point at which it is attained.
    guaranteed : float
        Our explicit bound on this method's error, for every function of norm 1.
    minimax : float
        The error of the best method on the worst function of norm 1 and the worst noise.
    size : float
        sup |f⁽ʳ⁾|·√w, so that ``value / size`` is the relative error.
    median, q05, q95 : float or None
        The median and the 5 % and 95 % quantiles of the error over the `draws`, if there are any.
    beats_other_method : float or None
        The share of the `draws` in which this method has a smaller error than all the others.
        None without draws, or with only one method.

    Examples
    --------
    >>> from verify.experiment import run_experiment
    >>> (cell,) = run_experiment("t^2", order=1, delta=1e-4, method="fourier").cells
    >>> cell.N, cell.value < cell.guaranteed
    (10, True)
    """

    alpha: float
    mu: float
    norm: float
    delta: float
    N: int
    r: int
    method: str
    value: float
    t: float
    guaranteed: float
    minimax: float
    size: float
    median: float | None = None
    q05: float | None = None
    q95: float | None = None
    beats_other_method: float | None = None


@dataclass(frozen=True, repr=False)
class Experiment:
    """The result of `run_experiment`. It prints as the tables that `lagdiff experiment` shows.

    Attributes
    ----------
    formula : str
        The formula as it was given.
    alpha, mu, s, p : float
        The parameters that were used; `s` and `p` may be ``math.inf``.
    mu_limit : float or None
        The norm of f is finite for μ below this. None if f has no limit up to about μ + 5.
    norm : float
        ‖f‖_{s,μ}, to a relative error of about 1e-6.
    seed : int
        The seed of the noise.
    draws : int or None
        How many times the experiment was repeated with fresh noise.
    summary : str
        The text that the command prints below its tables.
    cells : list of Cell
        The errors, by order, then by noise level, then by method.

    Examples
    --------
    >>> from verify.experiment import run_experiment
    >>> result = run_experiment("t^1.5*exp(-t)", order=1, delta=1e-3)
    >>> result.mu, result.mu_limit, [cell.method for cell in result.cells]
    (2.2, 2.25, ['fourier', 'vallee-poussin'])
    """

    formula: str
    alpha: float
    mu: float
    mu_limit: float | None
    s: float
    p: float
    norm: float
    seed: int
    draws: int | None
    cells: list[Cell]

    @property
    def summary(self) -> str:
        """The text that the command prints below its tables."""
        return " ".join(as_document(self).summary)

    def __repr__(self) -> str:
        return FORMATS["text"](as_document(self))


def as_document(experiment: Experiment) -> Document:
    """The experiment, ready for any format of the command."""
    data = asdict(experiment)
    data |= {name: "inf" for name in ("s", "p") if data[name] == math.inf}  # JSON has no ∞
    if experiment.draws is None:
        data["cells"] = [
            {key: value for key, value in cell.items() if key not in _KEYS_OF_DRAWS}
            for cell in data["cells"]
        ]
    paragraphs = summary(data)
    data |= {"summary": " ".join(paragraphs), "cells": data.pop("cells")}  # the long entry last
    return Document(list(sheets(data)), paragraphs, data, definition(experiment.formula))
