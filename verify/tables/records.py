"""The results for each entry of the tables, as the records that JSON and CSV show."""

import math
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import asdict, dataclass

from verify.runtime.output import with_progress
from verify.tables.draws import spreads
from verify.tables.experiment import METHODS, PAPER_SEED, Cell, short
from verify.tables.printed import GRID_ALLOWANCE, agreement
from verify.tables.trial import Record as Record

# The error is a difference of terms up to 1e5 times its size, each right to about 1e-14.
FLOAT_ERROR = 1e-9
_KEYS = "table example alpha mu norm printed_norm delta N printed_N r method printed value t"


@dataclass(frozen=True)
class Tables:
    """The records of some entries, for one seed and a number of further draws."""

    cells: list[Record]
    seed: int
    draws: int | None = None

    @property
    def certified(self) -> bool:
        return "lower" in self.cells[0]

    @property
    def as_recorded(self) -> bool:
        """Whether no entry contradicts the paper or its own enclosure."""
        return all(
            cell["agreement"] != "differs"
            and cell.get("certified_agreement") not in ("differs", "undecided")
            and cell.get("encloses_value", True)
            for cell in self.cells
        )

    @property
    def printed(self) -> list[Record]:
        """The entries that the paper prints."""
        return [cell for cell in self.cells if cell["printed"] is not None]

    def summary(self, marked: bool = True) -> list[str]:
        """The outcome, in a few sentences. They refer to marks in the tables, if these have any."""
        sentences = [self._agreement("agreement", marked)] if self.printed else []
        if others := len(self.cells) - len(self.printed):
            sentences.append(f"The paper does not print {others} of the {len(self.cells)} entries.")
        if self.certified:
            width = max(cell["upper"] / cell["lower"] - 1 for cell in self.cells)
            tail = max(cell["tail_bound"] for cell in self.cells)
            inside = sum(cell["encloses_value"] for cell in self.cells)
            sentences += [
                "Ball arithmetic encloses each supremum over the whole half-line to a relative "
                f"width of {short(width, 2)}, and {inside} of {len(self.cells)} computed values "
                "lie in their enclosures.",
                f"Beyond t = 5N + 100 each error is below 1e{math.ceil(math.log10(tail))}.",
            ]
            if self.seed == PAPER_SEED and self.printed:
                verdict = self._agreement("certified_agreement", marked=True)
                sentences.append(f"By the enclosures, {verdict}")
        if self.draws:
            rank = "rank shows how often the error was below the printed one, and the column "
            columns = (
                f"{rank}wins how often it" if self.printed else "wins shows how often the error"
            )
            is_paper = all(cell["method"] in METHODS for cell in self.cells)
            rivals = "the other method" if is_paper else "each other method of the paper's tables"
            sentences.append(
                f"The experiment was repeated with {self.draws:,} fresh draws of the noise. The "
                f"column {columns} was below that of {rivals}."
            )
        return sentences

    def _agreement(self, key: str, marked: bool) -> str:
        if self.seed != PAPER_SEED:
            return f"Seed {self.seed} is not the paper's, so the entries are not expected to agree."
        count = Counter(cell[key] for cell in self.printed)
        above = count["within-allowance"]
        others = len(self.printed) - count["rounds"] - above
        sentence = f"{count['rounds']} of {len(self.printed)} entries round to the printed digits."
        if above:
            sentence += (
                f" {f'The {above} marked *' if marked else f'Another {above}'} would do so if "
                "smaller by at most "
                f"{GRID_ALLOWANCE * 100:g} %, the error that the paper states for its grid."
            )
        if others:
            sentence += (
                f" The mark ! shows the {others} in disagreement."
                if marked
                else f" Another {others} disagree."
            )
        return sentence


def tables_object(tables: Tables) -> dict[str, object]:
    """The object that `--json` prints."""
    return {
        "seed": tables.seed,
        "draws": tables.draws,
        "as_recorded": tables.as_recorded,
        "summary": " ".join(tables.summary()),
        "cells": tables.cells,
    }


def compute_tables(
    cells: Sequence[Cell],
    seed: int = PAPER_SEED,
    *,
    certified: bool = False,
    draws: int | None = None,
    executor: Executor | None = None,
) -> Tables:
    """Compute the cells that were drawn with `seed`; on request certify and repeat them."""
    if certified:
        from verify.tables.certification import certify, check_certifiable

        check_certifiable(cells)
    comparable = seed == PAPER_SEED
    # The draws come first, so that an N too large for them is refused at once.
    found = [] if draws is None else spreads(cells, draws, seed, executor)
    records = [_record(c, comparable) for c in with_progress(cells, len(cells), "Computing")]
    for record, spread in zip(records, found, strict=False):
        record.update(asdict(spread))
    if certified:
        try:
            enclosures = certify(cells, executor)
        except ArithmeticError as failure:
            raise ValueError(f"an entry cannot be certified: {failure}; leave it out") from None
        for record, enclosure in zip(records, enclosures, strict=True):
            record.update(asdict(enclosure))
            record.update(_judge_enclosure(record, comparable))
    return Tables(records, seed, draws)


def _record(cell: Cell, comparable: bool) -> Record:
    """The keys that have to do with the paper are None where it does not print the entry."""
    record = dict.fromkeys([*_KEYS.split(), "agreement"]) | cell.record()
    record |= {"table": cell.table, "example": cell.setting.example.name}
    if cell.is_printed:
        record |= {"printed_norm": cell.printed_norm, "printed_N": cell.printed_level}
        record["printed"] = cell.printed
        record["agreement"] = agreement(cell.peak.value, cell.printed) if comparable else None
    return record


def _judge_enclosure(record: Record, comparable: bool) -> Record:
    lower, upper = record["lower"], record["upper"]
    verdict = None
    if comparable and record["printed"] is not None:
        low, high = (agreement(bound, record["printed"]) for bound in (lower, upper))
        verdict = low if low == high else "undecided"
    return {
        "encloses_value": lower * (1 - FLOAT_ERROR) <= record["value"] <= upper * (1 + FLOAT_ERROR),
        "certified_agreement": verdict,
    }
