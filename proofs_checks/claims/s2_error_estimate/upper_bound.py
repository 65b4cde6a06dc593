"""Theorem 2.5, its corollary and the two remarks that close §2."""

import itertools
from fractions import Fraction

import sympy as sp
from flint import fmpq_poly, fmpz_poly

from proofs_checks.claim import Checks, claim, undecidable
from proofs_checks.compare import equal
from proofs_checks.support.symbols import (
    N,
    balance,
    delta,
    dual_p,
    inv_p,
    inv_s,
    j,
    m,
    mu,
    r,
    rate,
    x,
)
from proofs_checks.symbolic import Expression, identity, inequality

theorem = undecidable(
    "Th_up",
    title="The error is at most c·δ^((μ+1/s−1−r)/(μ+1/s−1/p))",
    statement=r"Let $\alpha \ge 0$, $1 \le s, p \le \infty$ and $\mu > r+1-1/s$. Let $\theta > "
    r"\mu+1/s-1-r$, $\|f\|_{s,\mu} \le 1$ and $\|\xi\|_{\ell_p} \le \delta < 1$. For every "
    r"method of $\mathcal{S}^\theta$ and every $N \ge r$ with $N \asymp "
    r"\delta^{-1/(\mu+1/s-1/p)}$, $\|(f-S_N^\nu \mathbf{f}^\delta)^{(r)}\sqrt{w}\|_C \le "
    r"c\,\delta^{(\mu+1/s-1-r)/(\mu+1/s-1/p)}$.",
    note="It ranges over all functions and methods, so sympy and mpmath check only its "
    "steps and instances. The constant also depends on those of N ≍ δ^(…), which §1 omits from "
    "its list and Corollary 2.6 includes.",
    rests_on=[
        "prelim.metric",
        "fullError",
        "lemma_BoundT1",
        "lemma_BoundT2",
        "lemma_BoundT3",
        "Th_up.balance",
        "Th_up.exponent",
    ],
)


@claim(
    "Th_up.balance",
    title="The truncation rule balances the two terms",
    statement=r"$N^{-(\mu+1/s-1-r)} + \delta N^{r+1-1/p} = N^{r+1}(N^{-\mu-1/s}+\delta N^{-1/p})$, "
    r"and at $N = a\,\delta^{-1/(\mu+1/s-1/p)}$ each term is a constant times "
    r"$\delta^{(\mu+1/s-1-r)/(\mu+1/s-1/p)}$.",
    evidence="symbolic",
    wrong=[{"rule": mu + inv_s}, {"rule": rate}],
)
def balanced_terms(rule: Expression = balance) -> Checks:
    factored = N ** (r + 1) * (N ** (-mu - inv_s) + delta * N**-inv_p)
    yield identity(N**-rate + delta * N ** (r + 1 - inv_p), factored)
    level, accuracy = x * delta ** (-1 / rule), delta ** (rate / balance)
    yield identity(level**-rate, x**-rate * accuracy)
    yield identity(delta * level ** (r + 1 - inv_p), x ** (r + dual_p) * accuracy)


@claim(
    "Th_up.exponent",
    title="The exponent of accuracy lies strictly between 0 and 1",
    statement=r"$\mu > r+1-1/s$ and $p \ge 1$ give $0 < \mu+1/s-1-r < \mu+1/s-1/p$.",
    evidence="symbolic",
    wrong=[{"order": r + 1}],
)
def accuracy_exponent(order: Expression = r) -> Checks:
    exponent = (mu + inv_s - 1 - order) / balance
    yield inequality(0, exponent, strict=True)
    yield inequality(exponent, 1, strict=True)


corollary = undecidable(
    "Cor1",
    title="About δ^(−1/(μ+1/s−1/p)) coefficients give that accuracy",
    statement=r"Let $\alpha \ge 0$, $1 \le s, p \le \infty$ and $\mu > r+1-1/s$. For $\theta > "
    r"\mu+1/s-1-r$, $0<\delta<1$ and $N \ge r$ with $N \asymp \delta^{-1/(\mu+1/s-1/p)}$, every "
    r"method of $\mathcal{S}^\theta$ recovers $f^{(r)}$ on the class $W_s^\mu$ to within "
    r"$c\,\delta^{(\mu+1/s-1-r)/(\mu+1/s-1/p)}$, from $N-r+1 \asymp N \asymp "
    r"\delta^{-1/(\mu+1/s-1/p)}$ perturbed coefficients. The constant is that of Theorem 2.5.",
    note="It restates Theorem 2.5, and counts the coefficients.",
    rests_on=["Th_up", "lemma_diff", "Cor1.count"],
)


@claim(
    "Cor1.count",
    title="The indices r, …, N number about N",
    statement=r"$N/r \le N-r+1 \le N$ for $N \ge r \ge 1$.",
    evidence="symbolic",
    wrong=[{"first": r + 1}],
)
def coefficient_count(first: Expression = r) -> Checks:
    level = r + m
    yield inequality(level / r, level - first + 1)
    yield inequality(level - first + 1, level)


known = undecidable(
    "rem_upper_known",
    title="What is new: a derivative costs k, not k²",
    statement=r"The scheme of the proof is known. The exponent has $-r$ where those for Chebyshev "
    r"and Legendre polynomials have $-2r$.",
    note="An attribution to the works that the remark cites. The two costs are checked.",
    rests_on=["lemma_scale", "rem_upper_known.interval"],
    kind="citation",
)


@claim(
    "rem_upper_known.interval",
    title="At the end of an interval each derivative costs a factor of order k²",
    statement=r"At $x=1$, $(2j+1)T_k^{(j+1)} = (k^2-j^2)T_k^{(j)}$ and "
    r"$(2j+2)P_k^{(j+1)} = (k-j)(k+j+1)P_k^{(j)}$ for all $k, j \ge 0$.",
    evidence="symbolic",
    note="Chebyshev's and Legendre's polynomials solve (1−x²)y″ − bxy′ + k(k+b−1)y = 0 with b = 1 "
    "and 2. Induction on j gives the equation of the j-th derivative; put x = 1 in it.",
    wrong=[{"degree_power": 1}],
)
def interval_cost(degree_power: int = 2) -> Checks:
    y = sp.symbols("y:4", real=True)  # four consecutive derivatives

    def equation(b: int, order: Expression, y: Expression) -> Expression:
        eigenvalue = m * (m + b - 1) - order * (order + b - 1)
        return (1 - x**2) * y[2] - (2 * order + b) * x * y[1] + eigenvalue * y[0]

    cost = m**degree_power - j**2
    for b, factor in ((1, cost), (2, cost + m - j)):
        left = equation(b, j, y)
        derivative = left.diff(x) + sum(left.diff(y[i]) * y[i + 1] for i in range(3))
        yield identity(derivative, equation(b, j + 1, y[1:]))
        yield identity(left.subs(x, 1), factor * y[0] - (2 * j + b) * y[1])


@claim(
    "rem_upper_known.interval_values",
    title="Those costs, from FLINT's polynomials of degree 3, 10 and 100",
    statement=r"At $x=1$, $T_k^{(j+1)}/T_k^{(j)} = (k^2-j^2)/(2j+1)$ and "
    r"$P_k^{(j+1)}/P_k^{(j)} = (k-j)(k+j+1)/(2j+2)$, for $k = 3, 10, 100$ and $j \le 2$.",
    evidence="certified",
    note="In exact fractions.",
    wrong=[{"degree_power": 1}],
)
def interval_values(degree_power: int = 2) -> Checks:
    for k, order in itertools.product((3, 10, 100), range(3)):
        cost = k**degree_power - order**2
        for polynomial, expected in (
            (fmpq_poly(fmpz_poly.chebyshev_t(k)), Fraction(cost, 2 * order + 1)),
            (fmpq_poly.legendre_p(k), Fraction(cost + k - order, 2 * order + 2)),
        ):
            taylor = polynomial(fmpq_poly([1, 1]))
            ratio = (order + 1) * taylor[order + 1] / taylor[order]
            yield equal(Fraction(int(ratio.p), int(ratio.q)), expected, k=k, j=order)


one_level = undecidable(
    "rem_level",
    title="One truncated sum serves all derivatives",
    statement=r"Differentiation lowers the accuracy, but leaves the truncation level unchanged.",
    note="It reads Theorem 2.5 for several r at once. Its algebra is checked. The remark includes "
    "the function itself, r = 0, for which the theorem is not stated. The Coq proof covers it, "
    "with θ > μ + 1/s − 1.",
    rests_on=["Th_up", "lemma_scale.pointwise", "rem_level.independent"],
)


@claim(
    "rem_level.independent",
    title="The balancing level does not depend on r",
    statement=r"The solution $N$ of $N^{-(\mu+1/s-1-r)} = \delta N^{r+1-1/p}$ is the same for all "
    r"$r$, while the exponent of accuracy falls by $1/(\mu+1/s-1/p)$ with each order.",
    evidence="symbolic",
    note="The symbol x stands for μ + 1/s − 1/p, which is positive and holds no r.",
    wrong=[{"noise_cost": 2}],
)
def level_without_order(noise_cost: int = 1) -> Checks:
    smoothness, log_level = x - inv_s + inv_p, sp.Symbol("log N", real=True)
    decay, growth = smoothness + inv_s - 1 - r, noise_cost * r + 1 - inv_p
    log_delta = sp.Symbol("log δ", negative=True)
    (solution,) = sp.solve(log_delta + (growth + decay) * log_level, log_level)
    yield identity(solution, -log_delta / x)
    exponent = -decay * solution / log_delta
    yield identity(exponent.subs(r, r + 1), exponent - 1 / x)
