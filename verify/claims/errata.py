"""The errata as they are shown: their count by severity, and their corrections."""

from collections import Counter
from collections.abc import Sequence

from proofs_checks.claim import Claim, Severity

NAME = "errata"  # for `lagdiff verify`
SEVERITIES: dict[Severity, str] = {
    "error": "error",
    "misprint": "misprint",
    "ambiguous": "ambiguous sentence",
}

# Where more can be said than an erratum's `correction`: first what we suggest, then the rest.
_IN_FULL = {
    "Tom": ("Tom.corrected", "Tom.whole_space"),
    "exp.f1_sign": ("exp.f1_decay", "exp.f1_large_k"),
    "exp.truncation_dominates": (
        "exp.truncation_at_fixed_noise",
        "exp.truncation_corrected",
        "exp.truncation_by_luck",
    ),
    "exp.F_decay": ("exp.F_decay_order", "exp.F_decay_corrected"),
}

# Statements that hold when they are read so: the claim, its place, and the reading.
LOOSE = (
    ("prelim.metric", "Abstract", r"The metric “with the weight $w$” multiplies by $\sqrt{w}$."),
    (
        "qual",
        "After (1.4)",
        r"$\theta=\infty$ means each finite $\theta$; $C(\nu)$ may grow with it.",
    ),
    ("lemma_BoundT3.partial_sum", "Lemma 2.3", r"The sum over $k \le N$ starts at $k=1$."),
    (
        "Th_up",
        "Theorem 2.5",
        r"As Corollary 2.6 says, $c$ depends on the constants in the rule for $N$.",
    ),
    ("rem_level", "Remark 2.8", r"It includes $r=0$, whereas Theorem 2.5 has $r \ge 1$."),
    ("exp.levels", "§5", r"Formula (1.5) does not need an even $N$; only the classical sum does."),
    (
        "exp.large_t",
        "§5",
        r"The end of the grid is not given. The bound $3\cdot10^{-16}$ holds from $t=5N+100$ on, "
        r"but not from $4N$ on.",
    ),
    (
        "exp.masking",
        "§5.1",
        r"We call a coefficient masked if its distance from the power law exceeds the law's size. "
        r"Then the masking ends somewhat before $k \approx 150$.",
    ),
    (
        "postwidder",
        "(5.1)",
        r"It needs a condition, such as $f$ continuous at $x$ and of exponential order.",
    ),
)
GRID = "tbl1.grid_shortfall"
# The claims behind the note's closing list.
CLOSING = (*(name for name, _, _ in LOOSE), "exp.noise", "tbl1", "tbl2", "tbl3", "tbl4", GRID)


def corrections(claim: Claim) -> tuple[str, ...]:
    """The ids of the claims that say what is true in the place of an erratum."""
    return _IN_FULL.get(claim.id, (claim.correction,)) if claim.correction else ()


def selected(claims: Sequence[Claim]) -> set[str]:
    """The errata with their corrections."""
    return {name for c in claims if c.correction for name in (c.id, *corrections(c))}


def statements(errata: Sequence[Claim]) -> list[Claim]:
    """The errata that are listed and counted: a refuted step goes with its refuted statement."""
    ids = {claim.id for claim in errata}
    return [claim for claim in errata if claim.step_of not in ids]


def count(errata: Sequence[Claim]) -> str:
    """Such as "3 errors and 1 misprint"."""
    found = Counter(claim.severity for claim in statements(errata))
    *parts, last = [
        f"{found[severity]} {noun}{'s' * (found[severity] > 1)}"
        for severity, noun in SEVERITIES.items()
        if found[severity]
    ]
    return f"{', '.join(parts)} and {last}" if parts else last
