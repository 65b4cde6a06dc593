"""`lagdiff experiment`: section 5 for a function that the user types. Start with `run`.

Most of the work is to get the coefficients and the norm from a `formula`. The paper's own two
functions, and the trial that both share, are in `verify.tables`.
"""

from verify.experiment.run import run_experiment

__all__ = ["run_experiment"]
