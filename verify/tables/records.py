"""The results for each entry of the tables, as the records that JSON and CSV show."""

import math
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import asdict, dataclass
from typing import Any

from verify.tables.experiment import PAPER_SEED, Cell, short
from verify.tables.printed import GRID_ALLOWANCE, agreement

Record = dict[str, Any]

# The error is a difference of terms up to 1e5 times its size, each right to about 1e-14.
FLOAT_ERROR = 1e-9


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

    def summary(self) -> list[str]:
        """The outcome, in a few sentences."""
        sentences = [self._agreement("agreement")]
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
            if self.seed == PAPER_SEED:
                sentences.append(f"By the enclosures, {self._agreement('certified_agreement')}")
        if self.draws:
            sentences.append(
                f"The experiment was repeated with {self.draws:,} fresh draws of the noise. The "
                "column rank shows how often the error was below the printed one, and the column "
                "wins how often it was below that of the other method."
            )
        return sentences

    def _agreement(self, key: str) -> str:
        if self.seed != PAPER_SEED:
            return f"Seed {self.seed} is not the paper's, so the entries are not expected to agree."
        count = Counter(cell[key] for cell in self.cells)
        above = count["within-allowance"]
        others = len(self.cells) - count["rounds"] - above
        sentence = f"{count['rounds']} of {len(self.cells)} entries round to the printed digits."
        if above:
            sentence += (
                f" The {above} marked * would do so if smaller by at most "
                f"{GRID_ALLOWANCE * 100:g} %, the error that the paper states for its grid."
            )
        return sentence + (f" The mark ! shows the {others} in disagreement." if others else "")


def compute_tables(
    cells: Sequence[Cell],
    seed: int = PAPER_SEED,
    *,
    certified: bool = False,
    draws: int | None = None,
    executor: Executor | None = None,
) -> Tables:
    """Compute the cells that were drawn with `seed`; on request certify and repeat them."""
    comparable = seed == PAPER_SEED
    records = [_record(cell, comparable) for cell in cells]
    if draws is not None:
        from verify.tables.draws import spreads

        for record, spread in zip(records, spreads(cells, draws, seed, executor), strict=True):
            record.update(asdict(spread))
    if certified:
        from verify.tables.certification import certify

        for record, enclosure in zip(records, certify(cells, executor), strict=True):
            record.update(asdict(enclosure))
            record.update(_judge_enclosure(record, comparable))
    return Tables(records, seed, draws)


def _record(cell: Cell, comparable: bool) -> Record:
    setting = cell.setting
    return {
        "table": cell.table,
        "example": setting.example.name,
        "alpha": float(setting.alpha),
        "mu": float(setting.mu),
        "norm": setting.norm,
        "printed_norm": cell.printed_norm,
        "delta": float(setting.delta),
        "N": setting.N,
        "printed_N": cell.printed_level,
        "r": cell.r,
        "method": cell.method,
        "printed": cell.printed,
        "value": cell.peak.value,
        "t": cell.peak.t,
        "agreement": agreement(cell.peak.value, cell.printed) if comparable else None,
    }


def _judge_enclosure(record: Record, comparable: bool) -> Record:
    lower, upper = record["lower"], record["upper"]
    low, high = (agreement(bound, record["printed"]) for bound in (lower, upper))
    return {
        "encloses_value": lower * (1 - FLOAT_ERROR) <= record["value"] <= upper * (1 + FLOAT_ERROR),
        "certified_agreement": (low if low == high else "undecided") if comparable else None,
    }
