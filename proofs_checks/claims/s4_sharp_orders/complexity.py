"""§4 from Corollary 4.3 on: optimal orders and information complexity."""

import sympy as sp

from proofs_checks.claim import Checks, claim, undecidable
from proofs_checks.support.symbols import balance, delta, r, rate, slack, x
from proofs_checks.symbolic import Expression, identity, inequality

_LEVEL, _ACCURACY = delta ** (-1 / balance), delta ** (rate / balance)
_A, _K, _c = sp.symbols("A K c", positive=True)
_ALL_ALGORITHMS = (
    "It ranges over all algorithms, so sympy and mpmath check only its steps and instances."
)

optimal = undecidable(
    "Cor_opt",
    title="The summation methods are optimal in order",
    statement=r"Let $\alpha \ge 0$, $1 \le s, p \le \infty$ and $\mu > r+1-1/s$. For every "
    r"$0<\delta<1$, $\mathcal{E}_\delta^r \asymp \delta^{(\mu+1/s-1-r)/(\mu+1/s-1/p)}$. For "
    r"$\theta > \mu+1/s-1-r$ the methods of $\mathcal{S}^\theta$ attain the upper bound, at "
    r"every $N \ge r$ with $N \asymp \delta^{-1/(\mu+1/s-1/p)}$.",
    note="It joins Theorems 2.5 and 4.2, once such a level is seen to exist.",
    rests_on=["opt.quantities", "Th_up", "Th_low", "Cor_opt.level"],
)


@claim(
    "Cor_opt.level",
    title="An admissible truncation level exists for every δ",
    statement=r"$x = \delta^{-1/(\mu+1/s-1/p)} > 1$, and both $x+1 < 2x$ and $r < rx$; so "
    r"$x \le \max(r, \lceil x \rceil) \le \max(r,2)\,x$.",
    evidence="symbolic",
    wrong=[{"factor": 1}],
)
def admissible_level(factor: int = 2) -> Checks:
    yield inequality(1, _LEVEL.subs(delta, sp.exp(-x)), strict=True)
    above_one = 1 + x
    yield inequality(above_one + 1, factor * above_one, strict=True)
    yield inequality(r, r * above_one, strict=True)


monotone = undecidable(
    "sharp.monotone",
    title="The radius is monotone in N and in δ",
    statement=r"For $\mu > r+1-1/s$, $R_{N,\delta}^r$ does not grow with $N$, and does not fall "
    r"as $\delta$ grows.",
    note="An infimum over more algorithms, and a supremum over more noise.",
    rests_on=["opt.quantities"],
    after="Cor_opt",
)

supremum = undecidable(
    "Bsup",
    title="The weighted derivative is bounded on the class",
    statement=r"$B = \sup \|f^{(r)}\sqrt{w}\|_C$ over the unit ball is finite for $\mu > r+1-1/s$.",
    note="B is finite by Lemma 2.1 at N = r and Lemma 1.4. The condition is not quite "
    "necessary: for s = 1, Lemma 1.4 alone makes B finite at μ = r.",
    rests_on=["lemma_diff", "lemma_scale", "lemma_BoundT1"],
)

zero_algorithm = undecidable(
    "RleB",
    title="The radius is at most B",
    statement=r"For $\mu > r+1-1/s$, $R_{N,\delta}^r \le B$ for all $N \ge 1$ and $\delta>0$.",
    note="B is, by definition, the error of the algorithm that always answers 0.",
    rests_on=["Bsup", "opt.quantities"],
)

radius_order = undecidable(
    "Th_R_order",
    title="The order of the radius of Galerkin information",
    statement=r"Let $\alpha \ge 0$, $1 \le s, p \le \infty$ and $\mu > r+1-1/s$. For every "
    r"$0<\delta<1$ and $N \ge 1$ with $N \asymp \delta^{-1/(\mu+1/s-1/p)}$, $R_{N,\delta}^r "
    r"\asymp \delta^{(\mu+1/s-1-r)/(\mu+1/s-1/p)} \asymp N^{-(\mu+1/s-1-r)}$. The methods of "
    r"$\mathcal{S}^\theta$, $\theta > \mu+1/s-1-r$, attain the upper bound.",
    note=_ALL_ALGORITHMS,
    rests_on=[
        "lemma_diff",
        "Th_up",
        "Th_up.balance",
        "Cor1.count",
        "RleB",
        "Th_low_R",
        "Th_R_order.small_N",
    ],
)


@claim(
    "Th_R_order.small_N",
    title="For N < r the noise level is bounded away from 0",
    statement=r"If $a_1 \delta^{-1/(\mu+1/s-1/p)} \le N < r$ then $(r/a_1)^{\mu+1/s-1-r} "
    r"\delta^{(\mu+1/s-1-r)/(\mu+1/s-1/p)} \ge 1$.",
    evidence="symbolic",
    wrong=[{"exponent": -rate}],
)
def small_level(exponent: Expression = rate) -> Checks:
    a1 = r / (_LEVEL * (1 + slack))
    yield inequality(1, (r / a1) ** exponent * _ACCURACY)


level_range = undecidable(
    "Cor_Nrange",
    title="Fewer coefficients miss the optimal order, and more keep it",
    statement=r"Let $\alpha \ge 0$, $1 \le s, p \le \infty$ and $\mu > r+1-1/s$. Let "
    r"$0<\delta<1$, $x = \delta^{-1/(\mu+1/s-1/p)}$ and $e = "
    r"\delta^{(\mu+1/s-1-r)/(\mu+1/s-1/p)}$. (i) For every $A>0$ there is an $\varepsilon>0$ "
    r"with $R_{N,\delta}^r \ge A e$ for $1 \le N \le \varepsilon x$; so $R_{N,\delta}^r/e \to "
    r"\infty$ if $N = o(x)$ as $\delta \to 0$. (ii) For every $c_0>0$ there is a $C_0$ with "
    r"$R_{N,\delta}^r \le C_0 e$ for $N \ge c_0 x$. Neither $\varepsilon$ nor $C_0$ depends on "
    r"$\delta$.",
    note=_ALL_ALGORITHMS,
    rests_on=[
        "Cor_opt.level",
        "sharp.monotone",
        "RleB",
        "Th_low_R",
        "Th_R_order",
        "Cor_Nrange.epsilon",
        "Cor_Nrange.small_n",
    ],
)


@claim(
    "Cor_Nrange.epsilon",
    title="Part (i): the choice of ε",
    statement=r"With $\varepsilon = (c/A)^{1/(\mu+1/s-1-r)}$, $c\,N^{-(\mu+1/s-1-r)} \ge "
    r"A\,\delta^{(\mu+1/s-1-r)/(\mu+1/s-1/p)}$ for $N \le \varepsilon\,\delta^{-1/(\mu+1/s-1/p)}$, "
    r"with equality at the end.",
    evidence="symbolic",
    wrong=[{"epsilon": (_c / _A) ** (1 / balance)}, {"epsilon": (_A / _c) ** (1 / rate)}],
)
def too_few(epsilon: Expression = (_c / _A) ** (1 / rate)) -> Checks:
    yield identity(_c * (epsilon * _LEVEL) ** -rate, _A * _ACCURACY)
    yield inequality(_A * _ACCURACY, _c * (epsilon * _LEVEL / (1 + slack)) ** -rate)


@claim(
    "Cor_Nrange.small_n",
    title="Part (ii): for n < r the noise level exceeds δ₀",
    statement=r"With $a = \min(c_0,1)$, $a\,\delta^{-1/(\mu+1/s-1/p)} < r$ means "
    r"$\delta > \delta_0 = (a/r)^{\mu+1/s-1/p}$, and then "
    r"$(\delta/\delta_0)^{(\mu+1/s-1-r)/(\mu+1/s-1/p)} \ge 1$.",
    evidence="symbolic",
    wrong=[{"exponent": rate}],
)
def enough(exponent: Expression = balance) -> Checks:
    a = sp.Symbol("a", positive=True)
    threshold = (a / r) ** exponent
    yield identity(a * _LEVEL.subs(delta, threshold), r)
    yield inequality(_LEVEL.diff(delta), 0, strict=True)
    larger = _ACCURACY.subs(delta, threshold * (1 + slack))
    yield inequality(1, threshold ** (-rate / balance) * larger)


one_method = undecidable(
    "rem_onemeth",
    title="One method is optimal for all admissible derivatives",
    statement=r"A single method with suitable $\theta$ and one level $N$ serves every order $r$.",
    note="It reads Theorem 4.5 for several r at once. Its algebra is checked.",
    rests_on=["Th_R_order", "rem_level.independent", "rem_onemeth.theta"],
)


@claim(
    "rem_onemeth.theta",
    title="A qualification that suits r = 1 suits every order",
    statement=r"$\theta > \mu+1/s-2$ implies $\theta > \mu+1/s-1-r$ for all $r \ge 1$.",
    evidence="symbolic",
    wrong=[{"order_suited": 2}],
)
def one_qualification(order_suited: int = 1) -> Checks:
    theta = rate + r - order_suited + x
    yield inequality(rate, theta, strict=True)


complexity = undecidable(
    "Th_Nmin",
    title="The information complexity is of order δ^(−1/(μ+1/s−1/p))",
    statement=r"Let $\alpha \ge 0$, $1 \le s, p \le \infty$ and $\mu > r+1-1/s$. If $K$ is at "
    r"least the $C_0$ of Corollary 4.6 (ii) for $c_0=1$, then $N_{\min}(\delta)$ exists for "
    r"every $0<\delta<1$, $N_{\min} \asymp \delta^{-1/(\mu+1/s-1/p)}$ and $R_{N_{\min},\delta}^r "
    r"\asymp \delta^{(\mu+1/s-1-r)/(\mu+1/s-1/p)}$.",
    note=_ALL_ALGORITHMS,
    rests_on=[
        "Nmin",
        "Cor_opt.level",
        "sharp.monotone",
        "Th_low_R",
        "Cor_Nrange",
        "Th_Nmin.threshold",
    ],
)


@claim(
    "Th_Nmin.threshold",
    title="Up to εx the lower bound exceeds the accuracy that defines the complexity",
    statement=r"With $\varepsilon = (c/(2K))^{1/(\mu+1/s-1-r)}$, every $N \le \varepsilon x$ has "
    r"$c\,N^{-(\mu+1/s-1-r)} > K\,\delta^{(\mu+1/s-1-r)/(\mu+1/s-1/p)}$; here $x = "
    r"\delta^{-1/(\mu+1/s-1/p)}$.",
    evidence="symbolic",
    wrong=[{"A": _K}],
)
def threshold(A: Expression = 2 * _K) -> Checks:
    level = (_c / A) ** (1 / rate) * _LEVEL / (1 + slack)
    yield inequality(_K * _ACCURACY, _c * level**-rate, strict=True)


orders = undecidable(
    "optNp",
    title="The orders of the information complexity and of its radius",
    statement=r"Under the hypotheses of Theorem 4.8, $N_{\min} \asymp \delta^{-1/(\mu+1/s-1/p)}$ "
    r"and $R_{N_{\min},\delta}^r \asymp \delta^{(\mu+1/s-1-r)/(\mu+1/s-1/p)}$.",
    note="The conclusion of Theorem 4.8.",
    rests_on=["Th_Nmin"],
)

least_information = undecidable(
    "rem_Nmin",
    title="The methods use the least information, in order",
    statement=r"The truncation rule has the order of $N_{\min}$, which does not depend on $r$.",
    note="It restates Theorem 4.8 and Corollary 4.6.",
    rests_on=["Th_Nmin", "Cor_Nrange", "rem_level.independent"],
)
