"""A run of the claims and the tables, and what it adds up to."""

import functools
import itertools
from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict, dataclass

from proofs_checks.claim import Claim, Result, check_dps, run, select
from verify.claims import CLAIMS
from verify.parallel import process_pool, run_tasks
from verify.tables.experiment import select_cells
from verify.tables.formats import tables_object
from verify.tables.records import Tables, compute_tables

_FEW_CLAIMS = 40  # these finish before a second process has loaded sympy


@dataclass(frozen=True)
class Verification:
    """Claims with their results, in the paper's order. A selection comes without the tables."""

    findings: list[tuple[Claim, Result]]
    tables: Tables | None
    dps: int

    @property
    def errata(self) -> list[tuple[Claim, Result]]:
        return [pair for pair in self.findings if pair[1].verdict == "refuted"]

    @property
    def surprises(self) -> list[tuple[Claim, Result]]:
        """The checks that crashed, or whose verdict is not the recorded one."""
        return [pair for pair in self.findings if not pair[1].as_recorded]

    @property
    def as_recorded(self) -> bool:
        return not self.surprises and (self.tables is None or self.tables.as_recorded)

    def summary(self) -> list[str]:
        """The outcome, in a few sentences."""
        results = [result for _, result in self.findings]
        verdicts = Counter(result.verdict for result in results)
        held = Counter(result.evidence for result in results if result.verdict == "holds")
        sentences = [
            f"Claims: {len(results)}. Hold: {verdicts['holds']} ({held['symbolic']} symbolic, "
            f"{held['certified']} certified, {held['sampled']} sampled). "
            f"Refuted: {verdicts['refuted']}. Unchecked: {verdicts['unchecked']}."
        ]
        if self.surprises:
            names = ", ".join(claim.id for claim, _ in self.surprises)
            sentences.append(f"NOT AS RECORDED: {names}.")
        elif self.as_recorded:
            sentences.append("Every verdict is as recorded.")
        else:
            sentences.append("NOT AS RECORDED: the tables.")
        return sentences

    def as_object(self) -> dict[str, object]:
        """The object that `--json` prints."""
        described = ("number", "title", "statement", "origin", "rests_on", "note", "correction")
        return {
            "dps": self.dps,
            "as_recorded": self.as_recorded,
            "claims": [
                asdict(result) | {key: getattr(claim, key) for key in (*described, "expected")}
                for claim, result in self.findings
            ],
            "tables": tables_object(self.tables) if self.tables else None,
        }


def run_verification(ids: Sequence[str], dps: int, jobs: int | None = 1) -> Verification:
    """Run the claims that `ids` select, or all of them and the tables."""
    check_dps(dps)
    claims = select(CLAIMS, ids)
    # Neighbours share cached work, so each statement of the paper goes to one process.
    groups = [
        [claim.id for claim in group]
        for _, group in itertools.groupby(claims, lambda claim: claim.number)
    ]
    with process_pool(1 if jobs is None and len(claims) <= _FEW_CLAIMS else jobs) as pool:
        results = run_tasks(functools.partial(_run_group, dps=dps), groups, pool, "Checking")
    findings = list(zip(claims, itertools.chain.from_iterable(results), strict=True))
    return Verification(findings, None if ids else compute_tables(select_cells()), dps)


def _run_group(ids: list[str], dps: int) -> list[Result]:
    return [run(claim, dps) for claim in CLAIMS if claim.id in ids]
