"""What the template needs: claims by section, typeset text, figures and versions."""

import base64
import functools
import itertools
import platform
import re
from collections import Counter, defaultdict
from importlib.metadata import version

import jinja2
from latex2mathml.converter import convert
from markupsafe import Markup, escape

from proofs_checks.claim import Claim, Result
from proofs_checks.formal import sources
from proofs_checks.formal.table import FORMAL
from proofs_checks.outline import SECTION_TITLES
from verify.claims import CLAIMS
from verify.claims.errata import corrections
from verify.figures.catalogue import PLATES
from verify.figures.style import render
from verify.report.graph import draw
from verify.report.overview import (
    STEPS_LEGEND,
    agreement,
    coq_status,
    established,
    formula_rows,
    parameters,
)
from verify.tables.layout import sheets
from verify.tables.noise import PAPER_SEED
from verify.verification import Finding, Verification, is_left_to_coq, standing

_PACKAGES = ("laguerre-diff", "numpy", "scipy", "sympy", "mpmath", "python-flint", "matplotlib")
_EVIDENCE = {
    "proved": "In this run Coq accepted a proof of the whole statement, for all parameters; for a "
    "refuted claim, of its negation.",
    "symbolic": "Established with the parameters left free, wherever the formulas as written "
    "have a value; the claim says what joins the steps.",
    "certified": "Established for the stated values in exact or interval arithmetic.",
    "sampled": "Tested at sample points. This is evidence, not a proof.",
    "none": "Nothing in this run decides it; the claim says why, and shows any Coq statement.",
}


def typeset(text: str) -> Markup:
    """`text` with $LaTeX$ as MathML and `code` as code. All else is escaped."""
    pieces = []
    for i, piece in enumerate(re.split(r"(\$[^$]+\$|`[^`]+`)", text)):
        if i % 2 == 0:
            pieces.append(escape(piece))
        elif piece.startswith("`"):
            pieces.append(Markup("<code>{}</code>").format(piece[1:-1]))
        else:
            pieces.append(_mathml(piece[1:-1]))
    return Markup().join(pieces)


def scripts(text: str) -> Markup:
    """Plain text with ^(…) raised and _{…} lowered. All else is escaped."""
    raised = re.sub(r"\^\(((?:[^()]|\([^()]*\))*)\)", r"<sup>\1</sup>", str(escape(text)))
    return Markup(re.sub(r"_\{([^{}]*)\}", r"<sub>\1</sub>", raised))


def _mathml(latex: str) -> Markup:
    # HTML needs no namespace, and the page then names no address at all.
    markup = re.sub(r' xmlns="[^"]*"', "", convert(latex))
    # Browsers space a slash like a plus sign; TeX sets it tight.
    markup = markup.replace("<mo>&#x0002F;</mo>", '<mo lspace="0" rspace="0">/</mo>')
    markup = markup.replace("<mi>&#x0007E;</mi>", "<mo>∼</mo>")  # \sim comes as a letter
    markup = markup.replace("<mo>&#x0221E;</mo>", "<mn>∞</mn>")  # and \infty as an operator
    return Markup(f'<span class="formula">{markup}</span>')


def report_page(verification: Verification) -> str:
    """The page. Tables and figures are part of it when every claim was run."""
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("verify.report", "templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"typeset": typeset, "scripts": scripts}
    environment.filters |= {"parameters": parameters, "agreement": agreement}
    tables = verification.tables
    by_id = verification.by_id
    findings = list(by_id.values())
    supports, steps = defaultdict(list), defaultdict(list)
    for claim, result in findings:
        for premise in claim.rests_on:
            supports[premise].append(claim.id)
        if claim.step_of in by_id:
            steps[claim.step_of].append((claim, result))
    statements = [pair for pair in findings if pair[0].step_of not in by_id]
    return environment.get_template("report.html").render(
        verification=verification,
        sections=[
            (number, SECTION_TITLES[number], list(group))
            for number, group in itertools.groupby(statements, lambda pair: pair[0].section)
        ],
        by_id=by_id,
        supports=supports,
        steps=steps,
        graph=draw([claim for claim, _ in verification.headlines], by_id),
        formula_rows=formula_rows(verification),
        established=functools.partial(established, verification),
        coq_status=functools.partial(coq_status, verification),
        steps_legend=STEPS_LEGEND,
        is_left_to_coq=is_left_to_coq,
        standing=_standing,
        corrections=corrections,
        formal=FORMAL,
        files=_formal_files(findings),
        stated={name: text for name, text, _ in sources.statements(sources.FOLDER)},
        total=len(CLAIMS),
        evidence=_EVIDENCE,
        counts=Counter((pair[1].evidence, _standing(*pair)) for pair in verification.findings),
        sheets=list(sheets(tables)) if tables else [],
        figures=_figures() if tables else [],
        versions={"Python": platform.python_version()} | {p: version(p) for p in _PACKAGES},
    )


def _standing(claim: Claim, result: Result) -> str:
    return "left to Coq" if is_left_to_coq(claim, result) else standing(claim, result)


def _formal_files(findings: list[Finding]) -> dict[str, str]:
    """The Coq files that state things, if a claim on the page is stated there."""
    if not any(claim.id in FORMAL for claim, _ in findings):
        return {}
    return sources.statement_files(sources.FOLDER)


def _figures() -> list[tuple[str, str]]:
    return [
        (plate.caption, base64.b64encode(render(plate.draw(PAPER_SEED), "png", dpi=200)).decode())
        for plate in PLATES
    ]
