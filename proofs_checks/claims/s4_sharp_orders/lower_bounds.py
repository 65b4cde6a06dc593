"""Theorems 4.2 and 4.4: their algebra, and their extremal functions actually built."""

import itertools
import math
import random
from collections.abc import Sequence
from fractions import Fraction

import sympy as sp
from flint import arb

from proofs_checks.claim import Checks, claim, undecidable
from proofs_checks.compare import at_most, ball, equal, real
from proofs_checks.reference.laguerre import enclose_c_1, enclose_c_bar, enclose_sum
from proofs_checks.reference.precision import power
from proofs_checks.reference.sequences import enclose_wiener_norm, reciprocal
from proofs_checks.support import samples
from proofs_checks.support.symbols import N, balance, delta, inv_p, inv_s, m, mu, r, rate, slack, x
from proofs_checks.symbolic import Expression, identity, inequality

_DELTA_STAR = 3**-mu * r**-balance
_C1_OVER_C_BAR = 2**-rate * 3**-mu * r**-rate

minimax = undecidable(
    "Th_low",
    title="No method beats the order δ^((μ+1/s−1−r)/(μ+1/s−1/p))",
    statement=r"Let $\alpha \ge 0$, $1 \le s, p \le \infty$ and $\mu > r+1-1/s$. For every "
    r"$0<\delta<1$, $\mathcal{E}_\delta^r \ge c_1 \delta^{(\mu+1/s-1-r)/(\mu+1/s-1/p)}$, with "
    r"$c_1 = \bar{c}\,3^{-\mu} (2r)^{-(\mu+1/s-1-r)}$.",
    note="It ranges over all mappings of the data, so sympy and mpmath check only its "
    "steps and instances. For δ > δ* the proof also uses that the minimax error does not fall "
    "as δ grows.",
    rests_on=[
        "opt.quantities",
        "normalisation",
        "lemma_BE",
        "Th_low.level",
        "Th_low.membership",
        "Th_low.data",
        "Th_low.two_points",
        "Th_low.constant",
        "Th_low.large_delta",
    ],
)


@claim(
    "Th_low.level",
    title="δ ≤ δ* says that the block is long enough",
    statement=r"$x = (3^{-\mu}/\delta)^{1/(\mu+1/s-1/p)}$ equals $r$ at "
    r"$\delta_* = 3^{-\mu} r^{-(\mu+1/s-1/p)} < 1$ and falls as $\delta$ grows; "
    r"$\lceil x \rceil \le x+1 \le 2x$ for $x \ge 1$.",
    evidence="symbolic",
    wrong=[{"delta_star": 3**-mu * r**-rate}],
)
def block_level(delta_star: Expression = _DELTA_STAR) -> Checks:
    length = (3**-mu / delta) ** (1 / balance)
    yield identity(length.subs(delta, delta_star), r)
    yield inequality(length.diff(delta), 0, strict=True)
    yield inequality(delta_star, 1, strict=True)
    yield inequality((r + slack) + 1, 2 * (r + slack))


@claim(
    "Th_low.membership",
    title="The block lies in the unit ball",
    statement=r"With $a = 3^{-\mu} N_1^{-\mu-1/s}$, the indices are at most $2N_1+r-1 < 3N_1$, and "
    r"$a\,N_1^{1/s} (3N_1)^\mu = 1$.",
    evidence="symbolic",
    note="The norm is at most a times the largest weight times N₁^(1/s); 1/s = 0 is included.",
    wrong=[{"base": 2}],
)
def membership(base: int = 3) -> Checks:
    yield inequality(2 * (r + m) + r - 1, base * (r + m), strict=True)
    yield identity(_height(base, N) * N**inv_s * (3 * N) ** mu, 1)


@claim(
    "Th_low.data",
    title="The block's coefficients are within the noise level",
    statement=r"$a\,N_1^{1/p} = 3^{-\mu} N_1^{-(\mu+1/s-1/p)} \le \delta$ for $N_1 \ge x$.",
    evidence="symbolic",
    wrong=[{"rounding": 1 / (1 + slack)}],
)
def data(rounding: Expression = 1 + slack) -> Checks:
    length = (3**-mu / delta) ** (1 / balance) * rounding
    yield identity(_height(3, N) * N**inv_p, 3**-mu * N**-balance)
    yield inequality(3**-mu * length**-balance, delta)


@claim(
    "Th_low.two_points",
    title="One answer cannot be near both f and −f",
    statement=r"$|y-g| + |{-y}-g| \ge 2|y|$ for all real $y$ and $g$.",
    evidence="symbolic",
    note="One case for each pair of signs, with g within y or beyond it. Apply this at "
    "each t to the derivative y and the answer g.",
    wrong=[{"factor": 3}],
)
def two_points(factor: int = 2) -> Checks:
    smaller = sp.Symbol("smaller", nonnegative=True)
    for sizes in itertools.permutations((smaller, smaller + slack)):
        for y, g in itertools.product(*((size, -size) for size in sizes)):
            yield inequality(factor * abs(y), abs(y - g) + abs(-y - g))


@claim(
    "Th_low.constant",
    title="The height of the block, times N₁^(r+1), gives the constant c₁",
    statement=r"$a\,N_1^{r+1} = 3^{-\mu} N_1^{-(\mu+1/s-1-r)}$, which for $N_1 \le 2x$ is at least "
    r"$(c_1/\bar{c})\,\delta^{(\mu+1/s-1-r)/(\mu+1/s-1/p)}$.",
    evidence="symbolic",
    wrong=[{"ratio": 3**-mu * r**-rate}],
)
def constant(ratio: Expression = _C1_OVER_C_BAR) -> Checks:
    length = 2 * (3**-mu / delta) ** (1 / balance)
    yield identity(_height(3, N) * N ** (r + 1), 3**-mu * N**-rate)
    yield inequality((x**-rate).diff(x), 0)
    yield identity(3**-mu * length**-rate, _first_line(delta))
    yield identity(_first_line(1) / ratio, 3 ** (mu * rate / balance) * r**rate)
    yield inequality(1, 3 ** (mu * rate / balance) * r**rate)


@claim(
    "Th_low.large_delta",
    title="At δ* the bound is exactly c₁, and the power of δ is at most 1",
    statement=r"The first line of the estimate equals $c_1$ at $\delta=\delta_*$, and "
    r"$\delta^{(\mu+1/s-1-r)/(\mu+1/s-1/p)} \le 1$.",
    evidence="symbolic",
    rests_on=["Th_low.constant"],
    wrong=[{"ratio": 2**-rate * 3**-mu}],
)
def large_delta(ratio: Expression = _C1_OVER_C_BAR) -> Checks:
    yield identity(_first_line(_DELTA_STAR), ratio)
    yield inequality((1 / (1 + x)) ** (rate / balance), 1)


@claim(
    "Th_low.extremal",
    title="The extremal pair ±f₁, built and measured",
    statement=r"$\pm f_1$ lie in the unit ball, the noise $\mp\mathbf{f}_1$ has norm at most "
    r"$\delta$, both give the same data, and $\|f_1^{(r)}\sqrt{w}\|_C \ge "
    r"c_1\delta^{(\mu+1/s-1-r)/(\mu+1/s-1/p)}$.",
    evidence="sampled",
    rests_on=[
        "lemma_BE.assembly",
        "Th_low.level",
        "Th_low.membership",
        "Th_low.data",
        "Th_low.constant",
    ],
    note="All pairs s, p from 1, 3/2, 2 and ∞, with δ below, at and above δ*.",
    wrong=[{"base": 1}, {"noise_sign": 1}, {"length_shift": -1}, {"c1_base": 1}],
)
def extremal_pair(
    base: int = 3, noise_sign: int = -1, length_shift: int = 0, c1_base: int = 3
) -> Checks:
    # δ is given by its x, so that ⌈x⌉ is exact; x = r is δ*, and x < r lies above it.
    for setting, excess in itertools.product(samples.settings(), ("-1/4", "0", "25/2")):
        a, order, smoothness, s, p = setting
        position = order + Fraction(excess)
        level = power(Fraction(3), -smoothness) * power(position, -setting.balance)
        length = max(order, math.ceil(position) + length_shift)
        f = _block(range(length + order, 2 * length + order), base, setting)
        noise = [(k, noise_sign * c) for k, c in f]
        where = {"α": a, "r": order, "μ": smoothness, "s": s, "p": p, "δ": level}
        yield at_most(real(enclose_wiener_norm(f, smoothness, s)), 1, **where)
        yield at_most(real(enclose_wiener_norm(noise, Fraction(0), p)), level, **where)
        received = [real(c) + real(xi) for (_, c), (_, xi) in zip(f, noise, strict=True)]
        yield equal(max(map(abs, received)), 0, **where)  # So −f₁ gives the same data.
        c1 = enclose_c_1(a, order, smoothness, s) * power(Fraction(3, c1_base), smoothness)
        size = abs(enclose_sum(f, Fraction(1, 12 * length), a, order))
        yield at_most(c1 * level ** ball(setting.rate / setting.balance), size, **where)


radius = undecidable(
    "Th_low_R",
    title="No method that reads N coefficients beats the order N^(−(μ+1/s−1−r))",
    statement=r"Let $\alpha \ge 0$, $1 \le s, p \le \infty$ and $\mu > r+1-1/s$. For every "
    r"$0<\delta<1$ and $N \ge 1$, $R_{N,\delta}^r \ge c "
    r"\max(\delta^{(\mu+1/s-1-r)/(\mu+1/s-1/p)}, N^{-(\mu+1/s-1-r)})$.",
    note="It ranges over all algorithms and index sets, so sympy and mpmath check only its "
    "steps and instances.",
    rests_on=[
        "opt.radius",
        "sharp.monotone",
        "normalisation",
        "lemma_BE",
        "Th_low",
        "Th_low.two_points",
        "Th_low_R.block",
        "Th_low_R.small_N",
    ],
)


@claim(
    "Th_low_R.block",
    title="N unread indices carry a function of the unit ball",
    statement=r"For $N \ge r$, $[N+r, 3N+r]$ holds more than $N$ unread indices, all at most "
    r"$4N$. With $a = 4^{-\mu} N^{-\mu-1/s}$, $a\,N^{1/s}(4N)^\mu = 1$ and $a\,N^{r+1} = "
    r"4^{-\mu} N^{-(\mu+1/s-1-r)}$.",
    evidence="symbolic",
    wrong=[{"base": 3}],
)
def unread_block(base: int = 4) -> Checks:
    level = r + m
    first, last = level + r, 3 * level + r
    yield inequality(level, (last - first + 1) - level, strict=True)
    yield inequality(last, base * level)
    yield identity(_height(base, N) * N**inv_s * (base * N) ** mu, 1)
    yield identity(_height(base, N) * N ** (r + 1), base**-mu * N**-rate)


@claim(
    "Th_low_R.small_N",
    title="The bound at N = r is at least the one claimed for N < r",
    statement=r"$r^{-(\mu+1/s-1-r)} \ge (rN)^{-(\mu+1/s-1-r)}$ for $N \ge 1$.",
    evidence="symbolic",
    wrong=[{"constant_factor": 1}],
)
def few_coefficients(constant_factor: Expression = r**-rate) -> Checks:
    yield inequality(constant_factor * N**-rate, r**-rate)


@claim(
    "Th_low_R.extremal",
    title="The extremal pair ±f₂, built and measured",
    statement=r"Whichever $N$ indices are read, $\pm f_2$ lie in the unit ball, vanish on them, "
    r"and have $\|f_2^{(r)}\sqrt{w}\|_C \ge 4^{-\mu}\bar{c}\,N^{-(\mu+1/s-1-r)}$.",
    evidence="sampled",
    rests_on=["lemma_BE.assembly", "Th_low_R.block"],
    note="The indices read are the lowest, the highest, or a random N of the block; s = 1 and "
    "s = ∞ are included.",
    wrong=[{"base": 2}, {"avoid_read": False}, {"exponent_shift": 1}],
)
def unread_pair(base: int = 4, avoid_read: bool = True, exponent_shift: int = 0) -> Checks:
    generator = random.Random(44)
    exact_data = [setting for setting in samples.settings() if setting.p == 2]
    for setting, extra in itertools.product(exact_data, (0, 14)):
        a, order, smoothness, s, _ = setting
        length = order + extra
        span = range(length + order, 3 * length + order + 1)
        where = {"α": a, "r": order, "μ": smoothness, "s": s, "N": length}
        for read in (span[:length], span[-length:], generator.sample(span, length)):
            support = [k for k in span if k not in read or not avoid_read][:length]
            f = _block(support, base, setting)
            yield at_most(real(enclose_wiener_norm(f, smoothness, s)), 1, **where)
            yield equal([k for k, _ in f if k in read], [], **where)
            decay = power(Fraction(length), exponent_shift - setting.rate)
            bound = power(Fraction(4), -smoothness) * enclose_c_bar(a, order) * decay
            yield at_most(bound, abs(enclose_sum(f, Fraction(1, 12 * length), a, order)), **where)


radius_bound = undecidable(
    "low_est_R",
    title="The radius is at least the larger of the two orders",
    statement=r"Under the hypotheses of Theorem 4.4, $R_{N,\delta}^r \ge c "
    r"\max(\delta^{(\mu+1/s-1-r)/(\mu+1/s-1/p)}, N^{-(\mu+1/s-1-r)})$.",
    note="The conclusion of Theorem 4.4. Its proof gives c = min(c₁, 4^(−μ)·c̄·r^(−(μ+1/s−1−r))).",
    rests_on=["Th_low_R"],
)


def _height(base: int, length: Expression) -> Expression:
    """The common coefficient a of a block."""
    return base**-mu * length ** (-mu - inv_s)


def _first_line(level: Expression) -> Expression:
    """The first line of the last estimate in the proof of Theorem 4.2, without c̄."""
    return 2**-rate * 3 ** (-mu * (1 - rate / balance)) * level ** (rate / balance)


def _block(indices: Sequence[int], base: int, setting: samples.Setting) -> list[tuple[int, arb]]:
    """The pairs (k, a) of a block's coefficients."""
    decay = power(Fraction(len(indices)), -setting.mu - reciprocal(setting.s))
    height = power(Fraction(base), -setting.mu) * decay
    return [(k, height) for k in indices]
