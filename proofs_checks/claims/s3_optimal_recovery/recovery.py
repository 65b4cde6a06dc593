"""§3: the minimax quantities, and why coefficients lose nothing when p = 2."""

import sympy as sp
from flint import arb

from proofs_checks.claim import Checks, claim, undecidable
from proofs_checks.compare import close
from proofs_checks.support import samples
from proofs_checks.support.symbols import N, slack, x
from proofs_checks.symbolic import identity, inequality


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


radius = undecidable(
    "opt.radius",
    title="The minimax error is at most the radius of Galerkin information",
    statement=r"$\mathcal{E}_\delta^r$ is the least worst-case error of any mapping of the data, "
    r"and $R_{N,\delta}^r$ of any that reads $N$ coefficients; so "
    r"$\mathcal{E}_\delta^r \le R_{N,\delta}^r$.",
    note="Two definitions, and an infimum over a smaller set of mappings.",
    rests_on=["prelim.classes", "perturbation2"],
)

complexity = undecidable(
    "Nmin",
    title="Information complexity",
    statement=r"$N_{\min}(\delta)$ is the least $N$ with "
    r"$R_{N,\delta}^r \le K\,\delta^{(\mu+1/s-1-r)/(\mu+1/s-1/p)}$.",
    note="A definition. Theorem 4.8 shows that such an N exists.",
    rests_on=["opt.radius"],
)

function_noise = undecidable(
    "Edelta",
    title="The minimax error when the function itself is perturbed",
    statement=r"$E_\delta^r$ is the least worst-case error of any mapping of $h \in L_{2,w}$ with "
    r"$\|f-h\|_2 \le \delta$.",
    note="A definition. That differentiation is unbounded from L₂ into C, as the paper remarks "
    "here, follows from the sharpness of Lemma 1.4.",
    rests_on=["prelim.classes", "rem_scale_known.sharp"],
)

bijection = undecidable(
    "prop_MPsi",
    title="For p = 2, mappings of coefficients and of functions correspond",
    statement=r"$\psi \mapsto \psi \circ G$ is a bijection from the recovery operators onto all "
    r"mappings $L_{2,w} \to C$, and it preserves the error.",
    note="An argument about arbitrary mappings, from the Riesz–Fischer theorem. The isometry "
    "that it uses is checked on polynomials.",
    rests_on=["opt.radius", "Edelta", "prop_MPsi.isometry"],
)


@claim(
    "prop_MPsi.isometry",
    title="Taking coefficients preserves the norm",
    statement=r"$\|f\|_2 = \|Gf\|_{\ell_2}$, where $Gf = (\langle f, \ell_k \rangle)_k$.",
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
    statement=r"$E_\delta^r(W_s^\mu, \mathcal{M}, C) = "
    r"\mathcal{E}_\delta^r(W_s^\mu, \Psi, C, \ell_2)$.",
    note="Two infima over the same set of numbers, by the bijection.",
    rests_on=["prop_MPsi"],
)
