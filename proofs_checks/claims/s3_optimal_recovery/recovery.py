"""§3: the minimax quantities, and why coefficients lose nothing when p = 2."""

import sympy as sp
from flint import arb

from proofs_checks.claim import Checks, claim, undecidable
from proofs_checks.compare import close
from proofs_checks.support import samples
from proofs_checks.support.symbols import N, slack, x
from proofs_checks.symbolic import identity, inequality


@claim(
    "opt.data_space",
    title="The perturbed data lie in ℓ₂ + ℓₚ, which is the larger of the two spaces",
    statement=r"$\ell_2+\ell_p = \ell_{\max(p,2)}$ for $1 \le p \le \infty$.",
    evidence="symbolic",
    note="The larger space lies in the sum, as y = y + 0. Conversely, a summable sequence tends to "
    "0, so it is bounded, and all but finitely many of its terms have |y| ≤ 1 and fall as the "
    "exponent rises. The larger space holds a sum, as |a + b| ≤ 2·max(|a|, |b|) and powers rise.",
    wrong=[{"sign": -1}],
)
def data_space(sign: int = 1) -> Checks:
    p, rise = 1 + sp.Symbol("p−1", nonnegative=True), sp.Symbol("q−p", nonnegative=True)
    term = sp.exp(-slack)  # any size in (0, 1]
    yield inequality(term ** (p + sign * rise), term**p)
    smaller = x / (1 + slack)
    yield inequality(x + smaller, 2 * x)
    yield inequality(smaller**p, x**p)


@claim(
    "opt.unattainable",
    title="For p = ∞ the constant sequence 1 is not attainable data",
    statement=r"If $c_k + \xi_k = 1$ and $|\xi_k| \le \delta < 1$ then $c_k \ge 1-\delta$, so "
    r"$c \notin \ell_2$.",
    evidence="symbolic",
    rests_on=["perturbation2"],
    note="The partial sums of cₖ² are at least N(1 − δ)², which grows without bound.",
    wrong=[{"largest_delta": 2}],
)
def unattainable(largest_delta: int = 1) -> Checks:
    delta = largest_delta / (1 + x)
    coefficient = 1 - (delta - slack)
    yield inequality(0, coefficient, strict=True)
    yield inequality(1 - delta, coefficient)
    yield identity(sp.limit(1 / (N * (1 - delta) ** 2), N, sp.oo), 0)


quantities = undecidable(
    "opt.quantities",
    title="The minimax error, and the minimal radius of Galerkin information",
    statement=r"$e_\delta$ is the supremum of a method's error over the class and the noise. "
    r"$\mathcal{E}_\delta^r$ is its infimum over all mappings of the data, and $R_{N,\delta}^r$ "
    r"over those that read at most $N$ coefficients.",
    note="Three definitions.",
    rests_on=["prelim.classes", "prelim.metric", "perturbation2"],
    kind="definition",
)

radius = undecidable(
    "opt.radius",
    title="The minimax error is at most the radius of Galerkin information",
    statement=r"For $\mu > r+1-1/s$, $\mathcal{E}_\delta^r \le R_{N,\delta}^r$ for every $N$, "
    r"$\delta>0$ and $p$.",
    note="The second is an infimum over a smaller set of mappings.",
    rests_on=["opt.quantities"],
)

complexity = undecidable(
    "Nmin",
    title="Information complexity",
    statement=r"$N_{\min}(\delta)$ is the least $N$ with "
    r"$R_{N,\delta}^r \le K\,\delta^{(\mu+1/s-1-r)/(\mu+1/s-1/p)}$.",
    note="A definition. Theorem 4.8 shows that such an N exists.",
    rests_on=["opt.quantities"],
    kind="definition",
)

function_noise = undecidable(
    "Edelta",
    title="The minimax error when the function itself is perturbed",
    statement=r"$E_\delta^r$ is the least worst-case error of any mapping of $h \in L_{2,w}$ with "
    r"$\|f-h\|_2 \le \delta$.",
    note="A definition.",
    rests_on=["prelim.classes"],
    kind="definition",
)


unbounded = undecidable(
    "Edelta.unbounded",
    title="Differentiation is unbounded from L₂ into the weighted uniform metric",
    statement=r"For $r \ge 1$, no $c$ has $\|f^{(r)}\sqrt{w}\|_C \le c\,\|f\|_2$ for all $f$.",
    note="ℓₖ has norm 1, while its weighted derivative is of order kʳ.",
    rests_on=["normalisation", "rem_scale_known.sharp"],
)


bijection = undecidable(
    "prop_MPsi",
    title="For p = 2, mappings of coefficients and of functions correspond",
    statement=r"For $p=2$ and $\mu > r+1-1/s$, $\psi \mapsto \psi \circ G$ is a bijection from "
    r"the recovery operators onto all mappings $L_{2,w} \to C$. For every $\delta>0$ it "
    r"preserves the error, with $\|f-h\|_2 \le \delta$ in place of $\|\xi\|_{\ell_2} \le "
    r"\delta$; so $E_\delta^r = \mathcal{E}_\delta^r$.",
    note="An argument about arbitrary mappings, from the Riesz–Fischer theorem. The "
    "isometry that it uses is sampled on polynomials.",
    rests_on=["opt.quantities", "Edelta", "prelim.complete", "prop_MPsi.isometry"],
)


@claim(
    "prop_MPsi.isometry",
    title="Taking coefficients preserves the norm of a polynomial",
    statement=r"$\|f\|_2 = \|Gf\|_{\ell_2}$ for polynomials $f$, where $Gf = (\langle f, \ell_k "
    r"\rangle)_k$.",
    evidence="sampled",
    rests_on=["normalisation"],
    note="The samples are Laguerre polynomials of another parameter, whose expansions are finite.",
    wrong=[{"first_index": 1}],
)
def isometry(first_index: int = 0) -> Checks:
    for alpha in samples.ALPHAS:
        for degree in (1, 4, 9):
            f = samples.orthonormal_polynomial(degree, alpha + 3 * samples.HALF)
            coefficients = (
                samples.integrate(f * samples.orthonormal_polynomial(k, alpha), alpha)
                for k in range(first_index, degree + 1)
            )
            total = sum((c * c for c in coefficients), arb(0))
            yield close(total, samples.integrate(f * f, alpha), α=alpha, degree=degree)


equal_errors = undecidable(
    "ME",
    title="For p = 2 the two minimax errors are equal",
    statement=r"Under the hypotheses of Proposition 3.1, $E_\delta^r(W_s^\mu, \mathcal{M}, C) = "
    r"\mathcal{E}_\delta^r(W_s^\mu, \Psi, C, \ell_2)$.",
    note="Two infima over the same set of numbers, by the bijection.",
    rests_on=["prop_MPsi"],
)
