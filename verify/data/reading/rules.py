"""The ordered table of rules by which columns are chosen and the choice is checked.

One principle stands above them: if a second reading of the file is plausible, a warning names the
option that decides. docs/files.md repeats the table, with each function's docstring for a row.
"""

from collections.abc import Callable, Collection
from typing import Any

from verify.data.reading import columns, curves
from verify.data.reading.survey import Survey

# What a rule decides, and its function. A rule for a role (t, y, k or c) gives a column, or None to
# leave the choice to a later rule. A rule for a kind, such as "a flag", tests one column, and sets
# it aside as no measurement. A rule for a warning yields its text.
RULES: tuple[tuple[str, Callable[..., Any]], ...] = (
    ("t", columns.named_time),
    ("t", columns.refuse_times_in_a_row),
    ("t", columns.later_clock),
    ("t", columns.later_even_steps),
    ("t", columns.first_possible_time),
    ("a constant", columns.is_constant),
    ("a time", columns.is_another_time),
    ("a counter", columns.is_counter),
    ("a label", columns.is_label),
    ("a flag", columns.is_flag),
    ("y", columns.named_values),
    ("y", columns.first_measurement),
    ("warning", columns.other_values),
    ("warning", columns.other_times),
    ("warning", columns.unread_day),
    ("warning", curves.rounded_times),
    ("warning", curves.several_curves),
    ("warning", curves.unordered_time),
    ("c", columns.named_coefficients),
    ("k", columns.index_of_coefficients),
    ("c", columns.only_column_left),
)
_BY_NAME = (columns.named_time, columns.named_values)


def choose_columns(survey: Survey, roles: Collection[str]) -> None:
    """Apply the rules in order, to give a column to each of `roles` that has none yet."""
    for decides, rule in RULES:
        if decides.startswith("a "):
            untested = [p for p in columns.numbers(survey.unused()) if p not in survey.kinds]
            survey.kinds |= {profile: decides for profile in untested if rule(survey, profile)}
        elif decides in set(roles) - set(survey.chosen) and (found := rule(survey)):
            survey.chosen[decides] = found
            survey.basis[decides] = "name" if rule in _BY_NAME else "content"


def second_readings(survey: Survey) -> list[str]:
    """The warnings about the samples that were read."""
    return [text for decides, rule in RULES if decides == "warning" for text in rule(survey)]
