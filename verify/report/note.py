"""The errata as a note to the authors, in LaTeX."""

import re

import jinja2

from verify.claims import errata
from verify.report.overview import evidence_in_words
from verify.tables.formats import latex_text
from verify.verification import Verification

_CHARACTERS = {"§": r"\S", "“": "``", "”": "''", "−": "$-$"}


def errata_note(verification: Verification) -> str:
    """A document that needs only the paper beside it."""
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("verify.report", "templates"),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        # LaTeX has its own use for braces.
        block_start_string="<%",
        block_end_string="%>",
        variable_start_string="<<",
        variable_end_string=">>",
        comment_start_string="<#",
        comment_end_string="#>",
    )
    environment.filters["latex"] = _latex
    return environment.get_template("errata.tex").render(
        verification=verification, errata=errata, evidence=evidence_in_words
    )


def _latex(text: str) -> str:
    """Text with $formulas$, which stay as they are."""
    pieces = re.split(r"(\$[^$]+\$)", text)
    pieces[::2] = map(_prose, pieces[::2])
    return "".join(pieces)


def _prose(text: str) -> str:
    text = latex_text(text).translate(str.maketrans(_CHARACTERS))
    return re.sub(r"\b([kN]) = ", r"$\1$ = ", text).replace(" = ", "~=~")
