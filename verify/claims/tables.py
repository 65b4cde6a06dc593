"""Section 5: the noise, the tables and the figures."""

import math
from dataclasses import replace
from fractions import Fraction

import numpy as np

from proofs_checks.certify import error_at, tail_bound, tail_start
from proofs_checks.claim import Checks, Claim, claim, undecidable
from proofs_checks.compare import at_most, ball, close, equal, less, rounds_to
from proofs_checks.reference import truncation_level
from verify.tables.certification import exact_entry
from verify.tables.experiment import DELTAS, PAPER_SEED, select_cells, short
from verify.tables.noise import numpy_keeps_its_stream
from verify.tables.printed import GRID_ALLOWANCE, agreement, rounding_interval

HALF = Fraction(1, 2)

IN_FLOATS = "The suprema are found in float64; `lagdiff tables --certify` encloses them."


@claim(
    "exp.noise",
    title="The tables' noise has ℓ₂ norm δ",
    statement=r"$\xi=\delta g/\|g\|_{\ell_2}$ meets (1.2) with equality for $p=2$.",
    evidence="sampled",
    rests_on=["perturbation2"],
    note="The paper gives the seed but not the order of the draws. One generator, read by "
    "example, then α, then δ, gives its tables.",
    wrong=[{"p": 1}],
)
def noise(p: int = 2) -> Checks:
    for cell in select_cells(method="fourier"):
        if cell.r == 2:  # once for each setting
            size = math.fsum(np.abs(cell.setting.noise) ** p) ** (1 / p)
            yield close(size, cell.setting.delta, tolerance=1e-14, cell=cell)  # a few roundings
    same = "the same" if numpy_keeps_its_stream() else "others, as its random stream has changed"
    yield f"the draws are stored, and NumPy {np.__version__} gives {same}"


grid = undecidable(
    "exp.grid",
    title="Refining the grid fourfold moves the maxima by at most 0.09 %",
    statement=r"A grid four times as fine changes no entry by more than $0.09\,\%$.",
    note="The paper does not state its grid. What can be checked is that no supremum exceeds "
    "its printed entry by more than these 0.09 %, and the claims on the tables do so.",
    rests_on=["tbl1", "tbl2", "tbl3", "tbl4"],
)


@claim(
    "exp.grid_shape",
    title="A grid uniform in √t finds the peaks that one uniform in t misses",
    statement=r"For Fourier sums at $\delta=10^{-8}$, with $10^4$ points up to $t=5N+100$, "
    r"a grid uniform in $\sqrt t$ finds each supremum to $1\,\%$; one uniform in $t$ misses some "
    "by over half.",
    evidence="sampled",
    rests_on=["exp.wavelength"],
    note="The size of the grids and both thresholds are our reading of “resolve the peak”.",
    wrong=[{"good": 1, "bad": 2}],
)
def grid_shape(good: int = 2, bad: int = 1) -> Checks:
    def least_share(power: int) -> float:
        unit_grid = np.linspace(0, 1, 10_000) ** power
        return min(
            float(np.abs(cell.error(tail_start(cell.setting.N) * unit_grid)).max())
            / cell.peak.value
            for cell in select_cells(delta=DELTAS[-1], method="fourier")
        )

    found, missed = least_share(good), least_share(bad)
    yield less(0.99, found)
    yield less(missed, 0.5)
    yield f"at worst they find {found:.2%} and {missed:.0%} of a supremum"


@claim(
    "exp.large_t",
    title="In all 64 entries, the error is below 3e-16 from t = 5N + 100 on",
    statement=r"In all 64 entries the weighted error is at most $3\cdot10^{-16}$ for $t\ge5N+100$.",
    evidence="certified",
    note="The paper does not say where its grid ends. The statement is true of every grid that "
    "reaches 5N + 100, and false of one that ends at 4N.",
    rests_on=["exp", "exp.error.anchor"],
    wrong=[{"too_early": True}],
)
def large_t(too_early: bool = False) -> Checks:
    for cell in select_cells():
        entry = exact_entry(cell)
        if too_early:
            size = error_at(entry, 4 * entry.N)
        else:
            size = ball(tail_bound(entry, tail_start(entry.N)))
        yield at_most(size, Fraction("3e-16"), cell=cell)


def _table_claim(table: int, derivative: str) -> Claim:
    @claim(
        f"tbl{table}",
        title=f"The 16 entries of Table {table}, with their N and norms",
        statement=f"The errors in ${derivative}$ are as printed, up to rounding and the "
        r"$0.09\,\%$ by which, as the paper says, a finer grid moves them.",
        evidence="sampled",
        rests_on=["exp", "exp.noise", "exp.levels", "exp.error.anchor", "vp.anchor"],
        note=f"{IN_FLOATS} Here each is confirmed at its peak by ball arithmetic.",
        wrong=[{"seed": PAPER_SEED + 1}, {"method": "hann"}],
    )
    def entries(seed: int = PAPER_SEED, method: str = "vallee-poussin") -> Checks:
        cells = select_cells(table, seed=seed)
        for cell in cells:
            low, high = rounding_interval(cell.printed)
            computed = cell if cell.method in ("fourier", method) else replace(cell, method=method)
            yield at_most(low, computed.peak.value, cell=cell)
            yield at_most(computed.peak.value, high * (1 + GRID_ALLOWANCE), cell=cell)
            yield equal(cell.setting.N, cell.printed_level, cell=cell)
            yield rounds_to(cell.setting.norm, short(cell.printed_norm, 3), cell=cell)
            # The ball for ‖f₁‖ is 1e-6 wide, which limits this comparison.
            witness = error_at(exact_entry(cell), cell.peak.t)
            yield close(cell.peak.value, witness, tolerance=1e-6, cell=cell)
        rounded = sum(agreement(cell.peak.value, cell.printed) == "rounds" for cell in cells)
        yield f"{rounded} of {len(cells)} round to the printed digits"

    return entries


table_1, table_2 = _table_claim(1, "f_1'"), _table_claim(2, "f_1''")
table_3, table_4 = _table_claim(3, "F''"), _table_claim(4, "F^{(3)}")


@claim(
    "tbl1.grid_shortfall",
    title="Three entries of Table 1 lie just below the true supremum",
    statement=r"The supremum exceeds every number that rounds to the printed entry for de la "
    r"Vallée Poussin at $\alpha=1/2$, $\delta=10^{-6}$ and at $\alpha=1$, $\delta=10^{-8}$, and "
    r"for Fourier at $\alpha=1/2$, $\delta=10^{-8}$.",
    evidence="certified",
    origin="ours",
    rests_on=["exp", "exp.error.anchor"],
    note="The error is enclosed at one point, which float64 only proposes. No erratum: the paper "
    "prints maxima over a grid, and allows them 0.09 %.",
    wrong=[{"excess": Fraction(str(GRID_ALLOWANCE))}],
)
def grid_shortfall(excess: Fraction = Fraction(0)) -> Checks:
    for alpha, delta, method in (
        (HALF, DELTAS[1], "vallee-poussin"),
        (HALF, DELTAS[3], "fourier"),
        (Fraction(1), DELTAS[3], "vallee-poussin"),
    ):
        (cell,) = select_cells(1, alpha, delta, method)
        printed = short(cell.printed, 3)
        half_unit_above = Fraction(printed.replace("e", "5e"))
        witness = error_at(exact_entry(cell), cell.peak.t)
        yield less(half_unit_above * (1 + excess), witness, cell=cell)
        yield f"{cell}: {short(cell.peak.value, 6)} for {printed}"


def _figure_claim(
    number: int, tables: tuple[int, ...], first_row: int, levels: tuple[int, int]
) -> Claim:
    @claim(
        f"Fig{number}",
        title=f"The levels in the caption of Figure {number} are those of the rows it names",
        statement=f"Rows {first_row} and {first_row + 1} of Table {tables[0]} have "
        rf"$N={levels[0]}$ and $N={levels[1]}$ at $\alpha=1/2$.",
        evidence="certified",
        rests_on=["exp", "Th_up.rule.anchor"],
        note="Only the caption is checked. `lagdiff figures` draws the curves from that noise.",
        wrong=[{"row": first_row + 1}],
    )
    def caption(row: int = first_row) -> Checks:
        for table in tables:
            for delta, level in zip(DELTAS[row - 1 :], levels, strict=False):
                setting = select_cells(table, HALF, delta)[0].setting
                yield equal(truncation_level(delta, setting.mu), level, table=table, delta=delta)

    return caption


figure_1 = _figure_claim(1, tables=(1, 2), first_row=2, levels=(76, 154))
figure_2 = _figure_claim(2, tables=(4,), first_row=1, levels=(18, 32))
