"""The experiment of section 5 on a typed function: from its formula to its norm and its errors."""

from verify.experiment.run import run_experiment

__all__ = ["run_experiment"]
