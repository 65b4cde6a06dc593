"""A run of the claims, the proofs and the tables, and what it adds up to."""

import functools
import itertools
from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, replace

from numerics.engine.dispatch import usable_cores
from proofs_checks.claim import Claim, Result, check_dps, run
from proofs_checks.compare import Comparison
from proofs_checks.formal import sources
from proofs_checks.formal.replay import Replay, replay
from proofs_checks.formal.table import FORMAL
from proofs_checks.outline import RESULTS
from proofs_checks.premises import weigh, with_premises
from verify.claims import CLAIMS, errata
from verify.claims.key_formulas import KEY_FORMULAS, WITNESSES, KeyFormula
from verify.claims.lookup import select
from verify.runtime.output import visible, with_progress
from verify.runtime.parallel import process_pool, run_tasks
from verify.tables.experiment import select_cells
from verify.tables.records import Tables, compute_tables, tables_object

Finding = tuple[Claim, Result]

_FEW_CLAIMS, _FEW_DIGITS = 50, 200  # these finish before a second process has loaded sympy
_WORKED = {formula.mpmath[-1] for formula in KEY_FORMULAS}
_DESCRIBED = (
    *("number", "title", "statement", "origin", "kind", "rests_on", "note", "correction"),
    *("severity", "objection", "expected"),
)


def standing(claim: Claim, result: Result) -> str:
    """The verdict, with a definition or a citation told apart from a result that is unchecked."""
    if result.verdict != "unchecked" or result.error:
        return result.verdict
    return {"definition": "defined", "citation": "cited", "result": "unchecked"}[claim.kind]


def is_left_to_coq(claim: Claim, result: Result) -> bool:
    """Whether a result is decided only by its Coq proof, which this run did not replay."""
    return claim.id in FORMAL and standing(claim, result) == "unchecked" and result.as_recorded


@dataclass(frozen=True)
class Verification:
    """Claims with their results, in the paper's order.

    A selection comes without the tables, and with the `premises` that were run for its sake.
    """

    findings: list[Finding]
    tables: Tables | None
    dps: int
    premises: list[Finding] = field(default_factory=list)
    replay: Replay | None = None
    show: bool = False  # whether to list every comparison

    @functools.cached_property
    def by_id(self) -> dict[str, Finding]:
        """All that was run, in the paper's order."""
        findings = sorted(self.findings + self.premises, key=lambda pair: pair[0].position)
        return {claim.id: (claim, result) for claim, result in findings}

    @property
    def formulas(self) -> list[KeyFormula]:
        """The key formulas of which every claim was run."""
        return [formula for formula in KEY_FORMULAS if self.by_id.keys() >= set(formula.ids)]

    @property
    def headlines(self) -> list[Finding]:
        """The numbered results; of a selection, all but the steps of a selected claim."""
        if self.tables:
            return [pair for pair in self.findings if pair[0].id in RESULTS]
        ids = {claim.id for claim, _ in self.findings}
        return [pair for pair in self.findings if pair[0].step_of not in ids]

    @property
    def errata(self) -> list[Finding]:
        return [pair for pair in self.findings if pair[1].verdict == "refuted"]

    @property
    def open_questions(self) -> list[Finding]:
        """The results with neither a check nor a formal proof."""
        unchecked = (pair for pair in self.findings if standing(*pair) == "unchecked")
        return [pair for pair in unchecked if not (pair[0].id in FORMAL or pair[1].error)]

    @property
    def surprises(self) -> list[Finding]:
        """The claims that have no verdict, or not the recorded one."""
        return [pair for pair in self.premises + self.findings if not pair[1].as_recorded]

    @property
    def causes(self) -> list[Finding]:
        """The surprises that do not merely follow from another, or from a problem of the proofs."""
        ids = {claim.id for claim, _ in self.surprises}
        return [
            (claim, result)
            for claim, result in self.surprises
            if result.blocked_by not in ids
            and not (self.proof_problems and result.detail == _objection(self.replay, claim))
        ]

    @property
    def proof_problems(self) -> tuple[str, ...]:
        return self.replay.problems if self.replay else ()

    @property
    def as_recorded(self) -> bool:
        tables_agree = self.tables is None or self.tables.as_recorded
        return tables_agree and not (self.surprises or self.proof_problems)

    def proof(self, claim: Claim) -> str | None:
        """What became of the claim's formal proof, if it has one."""
        if claim.id not in FORMAL:
            return None
        if self.replay is None:
            return "not replayed"
        return "rejected" if _objection(self.replay, claim) else "accepted"

    def summary(self) -> list[str]:
        """The outcome, in a few sentences."""
        return [*self._counts(), *self._proofs(), *self._outcome()]

    def _counts(self) -> list[str]:
        count = Counter(itertools.starmap(standing, self.findings))
        held: Counter[str] = Counter(
            result.evidence for _, result in self.findings if result.verdict == "holds"
        )
        kinds = ["proved"] * bool(self.replay) + ["symbolic", "certified", "sampled"]
        waiting = sum(itertools.starmap(is_left_to_coq, self.findings))
        return [
            f"Claims: {len(self.findings)}. "
            f"Hold: {count['holds']} ({', '.join(f'{held[kind]} {kind}' for kind in kinds)}).",
            f"Refuted: {count['refuted']}. "
            + (f"Left to Coq: {waiting}. " if waiting else "")
            + f"Unchecked: {count['unchecked'] - waiting}. "
            f"Defined: {count['defined']}. Cited: {count['cited']}.",
        ]

    def _proofs(self) -> list[str]:
        if self.replay:
            counts = f"{len(self.replay.proved)} statements and {self.replay.guards} guards"
            folder = visible(str(self.replay.folder))
            return [
                f"Coq {self.replay.coq} accepted {counts}.",
                f"The proofs were taken from {folder}.",
            ]
        waiting = sum(claim.id in FORMAL for claim, _ in self.findings)
        sentence = f"Coq proofs not replayed: {waiting}. Run make prove, or add --prove."
        return [sentence] if waiting else []

    def _outcome(self) -> list[str]:
        if self.as_recorded:
            refuted = [claim for claim, _ in self.errata]
            known = [f"Known errata: {errata.count(refuted)}."] if refuted else []
            return [" ".join(["Every verdict is as recorded.", *known])]
        names = [claim.id for claim, _ in self.causes]
        names += ["the proofs"] * bool(self.proof_problems)
        names += ["the tables"] * bool(self.tables and not self.tables.as_recorded)
        blocked = sum(result.blocked_by is not None for _, result in self.findings)
        consequence = [f"Claims left without a verdict by a premise: {blocked}."]
        return [f"NOT AS RECORDED: {', '.join(names)}.", *(consequence if blocked else [])]

    def worked(self, formula: KeyFormula) -> Comparison | None:
        """One comparison of the formula's two routes in mpmath, if its check got that far."""
        comparisons = self.by_id[formula.mpmath[-1]][1].comparisons
        equalities = [c for c in comparisons if c.relation == "=" and "side" not in c.where]
        return equalities[-1] if equalities else None

    def _result_object(self, result: Result) -> dict[str, object]:
        entries = asdict(result if self.show else replace(result, comparisons=()))
        del entries["measured"]  # `detail` holds them
        if not self.show:
            del entries["comparisons"]
        return entries

    def as_object(self) -> dict[str, object]:
        """The object that `--json` prints."""
        return {
            "dps": self.dps,
            "as_recorded": self.as_recorded,
            "formulas": [
                {key: getattr(formula, key) for key in ("name", *WITNESSES)}
                for formula in self.formulas
            ],
            "claims": [
                self._result_object(result)
                | {key: getattr(claim, key) for key in _DESCRIBED}
                | {"proof": self.proof(claim), "assumes": []}
                for claim, result in self.findings
            ],
            "proofs": self.replay
            and {
                "coq": self.replay.coq,
                "folder": str(self.replay.folder),
                "proved": sorted(self.replay.proved),
                "guards": self.replay.guards,
                "problems": self.replay.problems,
            },
            "tables": tables_object(self.tables) if self.tables else None,
        }


def run_verification(
    ids: Sequence[str],
    dps: int,
    jobs: int | None = 1,
    prove: bool = False,
    show: bool = False,
    also: Sequence[str] = (),
) -> Verification:
    """Run the claims that `ids` select and their premises, or all claims and the tables.

    The claims in `also` are run like premises.
    """
    check_dps(dps)
    chosen = select(CLAIMS, ids)
    claims = with_premises(CLAIMS, [*chosen, *(claim for claim in CLAIMS if claim.id in also)])
    is_quick = len(claims) <= _FEW_CLAIMS and dps <= _FEW_DIGITS
    with process_pool(1 if jobs is None and is_quick else jobs) as pool:
        # Neighbours share cached work, so each statement of the paper goes to one process.
        together = itertools.groupby(claims, lambda claim: claim.number if pool else claim.id)
        groups = [[claim.id for claim in group] for _, group in together]
        proofs = replay(sources.FOLDER, jobs or usable_cores(), with_progress) if prove else None
        task = functools.partial(_run_group, dps=dps, show=show)
        results = run_tasks(task, groups, pool, "Checking")
    findings = _findings(claims, list(itertools.chain.from_iterable(results)), proofs)
    return Verification(
        [pair for pair in findings if pair[0] in chosen],
        None if ids else compute_tables(select_cells()),
        dps,
        [pair for pair in findings if pair[0] not in chosen],
        proofs,
        show,
    )


def _run_group(ids: list[str], dps: int, show: bool) -> list[Result]:
    return [run(c, dps, show=show or c.id in _WORKED) for c in CLAIMS if c.id in ids]


def _objection(proofs: Replay | None, claim: Claim) -> str | None:
    """Why the claim's formal proof was rejected, if it has one and that was replayed."""
    return proofs.objection(FORMAL[claim.id]) if proofs and claim.id in FORMAL else None


def _findings(
    claims: Sequence[Claim], results: Sequence[Result], proofs: Replay | None
) -> list[Finding]:
    """A rejected proof is a failure, but it refutes nothing: the verdict of the check stays."""
    proved = {c.id for c in claims if proofs and c.id in FORMAL and not _objection(proofs, c)}
    findings = []
    for claim, result in zip(claims, weigh(claims, results, proved), strict=True):
        if (objection := _objection(proofs, claim)) and result.as_recorded:
            result = replace(result, as_recorded=False, detail=objection, error=objection)
        findings.append((claim, result))
    return findings
