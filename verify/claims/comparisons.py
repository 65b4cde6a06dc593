"""Section 5: the comparisons that the prose draws from the tables."""

import itertools
import math
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

import numpy as np

from numerics import weighted_supremum
from numerics.validation import Array
from proofs_checks.claim import Checks, claim
from proofs_checks.compare import less
from verify.claims.tables import HALF, IN_FLOATS
from verify.tables.draws import fresh_noise, suprema
from verify.tables.experiment import DELTAS, PAPER_SEED, Cell, select_cells

COARSEST, FINEST = DELTAS[0], DELTAS[-1]


def _ratios(delta: Fraction) -> list[tuple[Cell, float]]:
    """The error in f₁″ over the error in f₁′, for each column of Tables 1 and 2."""
    columns = zip(select_cells(1, delta=delta), select_cells(2, delta=delta), strict=True)
    return [(second, second.peak.value / first.peak.value) for first, second in columns]


def _listed(ratios: list[tuple[Cell, float]]) -> str:
    return "the ratios are " + ", ".join(f"{ratio:.3g}" for _, ratio in ratios)


@claim(
    "exp.second_is_worse",
    title="The second derivative is recovered worse than the first",
    statement="Each of the 16 entries of Table 2 exceeds its counterpart in Table 1.",
    evidence="sampled",
    after="tbl2",
    rests_on=["tbl1", "tbl2"],
    wrong=[{"factor": 10}],
)
def second_is_worse(factor: int = 1) -> Checks:
    for delta in DELTAS:
        for cell, ratio in _ratios(delta):
            yield less(factor, ratio, cell=cell)


@claim(
    "exp.one_order",
    title="At δ = 1e-5 the second derivative is worse by an order of magnitude",
    statement=r"At $\delta=10^{-5}$ the ratio of Table 2 to Table 1 is of the order of $10$.",
    evidence="sampled",
    after="tbl2",
    rests_on=["tbl1", "tbl2"],
    note="Read as: 10 is the power of ten nearest to each ratio.",
    wrong=[{"orders": 2}, {"orders": 0}],
)
def one_order(orders: int = 1) -> Checks:
    for cell, ratio in _ratios(COARSEST):
        yield less(abs(math.log10(ratio) - orders), 0.5, cell=cell)
    yield _listed(_ratios(COARSEST))


@claim(
    "exp.two_orders",
    title="At δ = 1e-8 the second derivative is worse by over two orders",
    statement=r"At $\delta=10^{-8}$ the entries of Table 2 exceed $100$ times those of Table 1.",
    evidence="sampled",
    after="tbl2",
    rests_on=["tbl1", "tbl2"],
    objection="“More than two orders of magnitude” fits only one of the four columns, both as "
    "printed and as we recompute them.",
    note=IN_FLOATS,
    correction="exp.two_orders_corrected",
    repair={"factor": 30},
)
def two_orders(factor: int = 100) -> Checks:
    for cell, ratio in _ratios(FINEST):
        yield less(factor, ratio, cell=cell)
    yield _listed(_ratios(FINEST))


@claim(
    "exp.two_orders_corrected",
    title="At δ = 1e-8 it is worse by a factor above 30, and above 100 in one column of four",
    statement=r"At $\delta=10^{-8}$ the entries of Table 2 exceed $30$ times those of Table 1. "
    r"Only for Fourier sums at $\alpha=1/2$ is the factor above $100$.",
    evidence="sampled",
    after="tbl2",
    origin="ours",
    rests_on=["tbl1", "tbl2"],
    wrong=[{"factor": 40}, {"exception": "vallee-poussin"}],
)
def two_orders_corrected(factor: int = 30, exception: str = "fourier") -> Checks:
    for cell, ratio in _ratios(FINEST):
        yield less(factor, ratio, cell=cell)
        excepted = (cell.setting.alpha, cell.method) == (HALF, exception)
        yield less(100, ratio, cell=cell) if excepted else less(ratio, 100, cell=cell)


@claim(
    "exp.slower_decrease",
    title="The error in the second derivative falls more slowly with δ",
    statement=r"From $\delta=10^{-5}$ to $10^{-8}$ each column of Table 2 falls by less than "
    "half the factor by which that of Table 1 does.",
    evidence="sampled",
    after="tbl2",
    rests_on=["tbl1", "tbl2"],
    note="The factor of two is our reading of “noticeably”.",
    wrong=[{"start": FINEST, "end": COARSEST}],
)
def slower_decrease(start: Fraction = COARSEST, end: Fraction = FINEST) -> Checks:
    for (cell, before), (_, after) in zip(_ratios(start), _ratios(end), strict=True):
        yield less(2 * before, after, cell=cell)


@claim(
    "exp.observed_rates",
    title="The tables fall at about the rates of Theorem 2.5",
    statement=r"From $\delta=10^{-5}$ to $10^{-8}$, the slope of each column of Tables 1 and 2 is "
    r"nearer to the exponent $(\mu-1/2-r)/\mu$ of its own order than to that of $r\pm1$.",
    evidence="sampled",
    after="tbl2",
    rests_on=["tbl1", "tbl2", "exp.exponents"],
    note="That is our reading of “agrees”. The theorem bounds the worst case, while these are one "
    "function and one draw; a column can even rise from one δ to the next.",
    wrong=[{"cost": 2}],
)
def observed_rates(cost: int = 1) -> Checks:
    for table in (1, 2):
        slopes = []
        ends = (select_cells(table, delta=delta) for delta in (COARSEST, FINEST))
        for coarse, fine in zip(*ends, strict=True):
            mu = fine.setting.mu
            slope = math.log(coarse.peak.value / fine.peak.value) / math.log(COARSEST / FINEST)
            yield less(abs(slope - (mu - HALF - cost * fine.r) / mu), HALF / mu, cell=fine)
            slopes.append(f"{slope:.2f}")
        yield f"the slopes of Table {table} are {', '.join(slopes)}"


def _supremum(cell: Cell, function: Callable[[Array], Array]) -> float:
    return weighted_supremum(function, cell.resolution, float(cell.setting.alpha)).value


def _error_parts(cell: Cell) -> tuple[float, float]:
    """The error of the method on exact data, and the size of what it makes of the noise."""
    setting = cell.setting
    truncation = _supremum(cell, lambda t: cell.exact(t) - cell.summed(setting.coefficients, t))
    return truncation, _supremum(cell, lambda t: cell.summed(setting.noise, t))


def _smallest_levels(alpha: Fraction | None, delta: Fraction = COARSEST) -> list[Cell]:
    return [*select_cells(1, alpha, delta), *select_cells(2, alpha, delta)]


def _truncation_exceeds_noise(cells: list[Cell]) -> Checks:
    ratios = []
    for cell in cells:
        truncation, propagated = _error_parts(cell)
        yield less(propagated, truncation, cell=cell)
        ratios.append(f"{truncation / propagated:.3g}")
    yield f"the ratios of truncation to noise are {', '.join(ratios)}"


@claim(
    "exp.truncation_dominates",
    title="At small N truncation costs more than noise",
    statement=r"For $f_1$ and small $N$, the approximation loses less from noise than from "
    "truncation.",
    evidence="sampled",
    after="§5.1",
    rests_on=["tbl1", "tbl2"],
    severity="ambiguous",
    objection=r"The sentence names no $\delta$. It holds at a fixed $\delta=10^{-8}$. If the "
    r"first rows of Tables 1 and 2 are meant, with $\delta=10^{-5}$, it fails in three of the "
    r"eight entries, all at $\alpha=1$. We divide the error on exact data by the error that the "
    "noise alone causes, in each of those rows from left to right.",
    correction="exp.truncation_corrected",
    repair={"alpha": HALF},
)
def truncation_dominates(alpha: Fraction | None = None) -> Checks:
    yield from _truncation_exceeds_noise(_smallest_levels(alpha))


@claim(
    "exp.truncation_corrected",
    title="Truncation costs more than noise at α = 1/2, N = 38, in the paper's draw",
    statement=r"For $f_1$ with $\alpha=1/2$, $N=38$ and the noise of the tables, the error on "
    "exact data exceeds the error that the noise causes, for both orders and both methods.",
    evidence="sampled",
    after="§5.1",
    origin="ours",
    rests_on=["tbl1", "tbl2"],
    note="It fails at the next level, N = 76, and in most other draws (exp.truncation_by_luck).",
    wrong=[{"alpha": Fraction(1)}, {"delta": DELTAS[1]}],
)
def truncation_corrected(alpha: Fraction = HALF, delta: Fraction = COARSEST) -> Checks:
    yield from _truncation_exceeds_noise(_smallest_levels(alpha, delta))


@claim(
    "exp.truncation_by_luck",
    title="In most other draws at N = 38 the noise costs more than truncation",
    statement=r"For $f_1$ with $\alpha=1/2$ and $N=38$, the noise causes the larger part of the "
    r"error in over half of $1000$ fresh draws, for both orders and both methods.",
    evidence="sampled",
    after="§5.1",
    origin="ours",
    rests_on=["exp.noise"],
    wrong=[{"share": 0.99}],
)
def truncation_by_luck(share: float = 0.5) -> Checks:
    shares = []
    for cell in _smallest_levels(HALF):
        draws = fresh_noise(cell.setting, PAPER_SEED, 0, 1000)
        truncation, _ = _error_parts(cell)
        shares.append(float(np.mean(suprema(cell, draws, with_truncation=False) > truncation)))
        yield less(share, shares[-1], cell=cell)
    yield "the shares are " + ", ".join(f"{value:.0%}" for value in shares)


@claim(
    "exp.truncation_at_fixed_noise",
    title="At a fixed δ = 1e-8, truncation costs more than noise for N up to 60",
    statement=r"For $f_1$ at the fixed level $\delta=10^{-8}$ and $N=10, 30, 60$, truncation "
    r"causes the larger part of the error in each of $200$ draws, for both $\alpha$, both orders "
    "and both methods.",
    evidence="sampled",
    after="§5.1",
    origin="ours",
    rests_on=["exp.noise"],
    wrong=[{"levels": (154,)}],
)
def truncation_at_fixed_noise(levels: tuple[int, ...] = (10, 30, 60)) -> Checks:
    for full, N in itertools.product(_smallest_levels(None, FINEST), levels):
        kept = {name: getattr(full.setting, name)[: N + 1] for name in ("coefficients", "draws")}
        cell = replace(full, setting=replace(full.setting, **kept))
        noise = suprema(cell, fresh_noise(cell.setting, PAPER_SEED, 0, 200), with_truncation=False)
        yield less(noise.max(), _error_parts(cell)[0], cell=cell, N=N)


@claim(
    "exp.coarsest_level",
    title="At δ = 1e-4 the derivatives of f₁ would be on a par with the noise",
    statement=r"For $\alpha=1/2$ the peak of $|\hat f_1^{(r)}\sqrt w|$, $r=1,2$, is of the order "
    r"of $\delta=10^{-4}$.",
    evidence="sampled",
    after="§5.1",
    rests_on=["exp.peaks"],
    note="Read as: 1e-4 is the power of ten nearest to each peak.",
    wrong=[{"delta": 1e-5}, {"delta": 1e-3}],
)
def coarsest_level(delta: float = 1e-4) -> Checks:
    for table in (1, 2):
        cell = select_cells(table, HALF)[0]
        yield less(abs(math.log10(_supremum(cell, cell.exact) / delta)), 0.5, r=cell.r)


@claim(
    "tbl2.beyond_signal",
    title="Three entries of Table 2 exceed the derivative itself",
    statement=r"At $\delta=10^{-5}$ the error exceeds $\|\hat f_1''\sqrt{w}\|_C$ for Fourier at "
    r"$\alpha=1/2$ and for both methods at $\alpha=1$. No other entry of Tables 1–4 exceeds the "
    "derivative that it approximates.",
    evidence="sampled",
    origin="ours",
    rests_on=["tbl1", "tbl2", "tbl3", "tbl4"],
    note="There the answer 0 would have been closer. No erratum: the paper does not say otherwise.",
    wrong=[{"share": 2}, {"share": 0.5}],
)
def beyond_signal(share: float = 1) -> Checks:
    sizes: dict[tuple[int, Fraction], float] = {}
    for cell in select_cells():
        table, alpha = key = cell.table, cell.setting.alpha
        if key not in sizes:
            sizes[key] = _supremum(cell, cell.exact)
        ratio = cell.peak.value / sizes[key]
        if (table, cell.setting.delta) == (2, COARSEST) and (
            alpha == 1 or cell.method == "fourier"
        ):
            yield less(share, ratio, cell=cell)
            yield f"{cell}: {ratio:.2f} times the derivative"
        else:
            yield less(ratio, share, cell=cell)
