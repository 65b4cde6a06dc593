"""`run_experiment`, which `lagdiff experiment` calls."""

from collections.abc import Iterable
from fractions import Fraction
from pathlib import Path

from verify.experiment.formula import parse
from verify.experiment.norm import smoothness_limit
from verify.experiment.request import check_plot, read_request
from verify.experiment.result import Experiment
from verify.experiment.smoothness import choose_mu, default_mu
from verify.experiment.spelling import definition
from verify.experiment.survey import survey
from verify.experiment.trials import make_trials, measure
from verify.runtime.output import write_atomically
from verify.runtime.parallel import process_pool
from verify.runtime.typed import whole_number

Number = float | Fraction | str

_DPI = 150


def run_experiment(
    formula: str,
    *,
    alpha: Number = 0.5,
    mu: Number | None = None,
    order: int | str | Iterable[int] = (1, 2),
    delta: Number | Iterable[Number] = (1e-5, 1e-6, 1e-7, 1e-8),
    method: str | Iterable[str] = ("fourier", "vallee-poussin"),
    s: Number = 2,
    p: Number = 2,
    seed: int | None = None,
    draws: int | str | None = None,
    plot: str | Path | None = None,
    jobs: int | None = 1,
) -> Experiment:
    """Recover the derivatives of a function from its noisy coefficients, and measure the errors.

    The function is divided by its norm ‖f‖_{s,μ}, and random noise of ℓ_p norm δ is added to its
    Fourier–Laguerre coefficients up to the degree N of the paper's rule. Each method's sum (1.3)
    is then compared with the exact derivative, in the supremum norm with the weight √w.

    The keywords are the options of ``lagdiff experiment``, and also take the text that those do,
    such as ``"1/2"`` or ``"1e-5,1e-6"``. A float is read as the decimal that it prints as.

    Parameters
    ----------
    formula : str
        A function of one variable on the half-line, written as on paper, in Python or in LaTeX:
        ``"x^2 exp(-x)"``, ``"np.arctan(t)"``, ``"te^{-t}"``. It is parsed, never run as code.
    alpha : float, default 0.5
        The exponent of the weight w(t) = t^α e^(−t), from 0 to 100.
    mu : float, optional
        The smoothness: the norm is the ℓ_s norm of max(k, 1)^μ c_k. It must exceed r + 1 − 1/s
        for each order r, and be at most 40. The default is 4, or the least integer that the
        orders allow; if the norm of f is infinite there, the last tenth at which it is finite.
    order : int or sequence of int, default (1, 2)
        The orders r of the derivatives, from 1 to 20.
    delta : float or sequence of float, default (1e-5, 1e-6, 1e-7, 1e-8)
        Up to 12 noise levels, at least 1e-15 and below 1. Their noise is drawn in this order.
    method : str or sequence of str, default ("fourier", "vallee-poussin")
        The summation methods. The others are ``"hann"`` and ``"optimal"``.
    s, p : float, default 2
        The exponents of the norms of f and of the noise, from 1 to ``math.inf``.
    seed : int, optional
        The seed of the noise. The default is the paper's.
    draws : int, optional
        Repeat with so many fresh draws of the noise, up to 1,000,000, to get each error's spread.
    plot : str or Path, optional
        A PNG, PDF or SVG file in which to plot the derivatives and the errors.
    jobs : int or None, default 1
        How many processes share the draws; None is one for each core, at most 8. A script that
        uses more than one needs the guard ``if __name__ == "__main__":``.

    Returns
    -------
    Experiment
        Its attributes have the names of the command's JSON keys. `norm` is ‖f‖_{s,μ}. `cells` has
        an entry for each order, noise level and method, with the error as `value`, the bounds
        `guaranteed` and `minimax`, and the `size` of the derivative. It prints as a table.

    Raises
    ------
    ValueError
        If the formula cannot be read, an option is out of range, or the norm of f is infinite or
        cannot be computed to six digits. The message names an option as the command does: --mu.
    OSError
        If the plot cannot be written.

    Warns
    -----
    AccuracyWarning
        If an error is so small that rounding affects its first four digits.

    References
    ----------
    Section 5 of the paper by Solodky and Volynets, and Theorem 2.5 for the guarantee.

    Examples
    --------
    >>> from verify.experiment import run_experiment
    >>> result = run_experiment("1/(x + 3)", order=2, delta=[1e-5, 1e-8], method="fourier")
    >>> round(result.norm, 4)
    1.7611
    >>> for cell in result.cells:
    ...     print(cell.N, f"{cell.value / cell.size:.1e}")  # the relative error
    18 1.1e-02
    100 3.3e-04
    """
    if not isinstance(formula, str):
        raise ValueError(
            f"the formula must be text such as 'exp(-t)', not a {type(formula).__name__}"
        )
    expression = parse(formula)
    request = read_request(
        alpha=alpha,
        mu=mu,
        order=order,
        delta=delta,
        method=method,
        s=s,
        p=p,
        seed=seed,
        draws=draws,
    )
    if plot is not None:
        plot = Path(plot).expanduser()  # no shell has done it for a caller from Python
        check_plot(plot)

    highest = request.orders[-1]
    with process_pool(None if jobs is None else whole_number(str(jobs), "--jobs")) as pool:
        f = survey(expression, request.alpha, float(request.mu or default_mu(highest, request.s)))
        chosen = choose_mu(f, request.mu, highest, request.s)
        trials = make_trials(definition(formula), f, chosen, request)
        cells = measure(trials, request, pool)
    if plot is not None:
        from verify.figures.paper import trials_figure  # matplotlib is slow to load
        from verify.figures.style import render

        file_format = plot.suffix.lower()[1:]
        write_atomically(plot, render(trials_figure(trials), file_format, _DPI))

    limit = smoothness_limit(f, request.s)
    return Experiment(
        formula=formula,
        alpha=float(request.alpha),
        mu=float(chosen),
        mu_limit=None if limit is None else float(limit),
        s=float(request.s),
        p=float(request.p),
        norm=cells[0].norm,
        seed=request.seed,
        draws=request.draws,
        cells=cells,
    )
