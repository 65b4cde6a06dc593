"""The constants that the paper leaves open: paper_lower ≤ minimax ≤ worst_case ≤ guaranteed."""

from numerics.bounds.explicit import guaranteed, paper_lower, paper_lower_log10
from numerics.bounds.least_error import Minimax, minimax
from numerics.bounds.levels import Level, best_level, fewest_coefficients
from numerics.bounds.methods import method_weights
from numerics.bounds.worst import Extremal, WorstCase, worst_case

__all__ = [
    "Extremal",
    "Level",
    "Minimax",
    "WorstCase",
    "best_level",
    "fewest_coefficients",
    "guaranteed",
    "method_weights",
    "minimax",
    "paper_lower",
    "paper_lower_log10",
    "worst_case",
]
