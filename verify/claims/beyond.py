"""The minimax error more closely than Theorem 4.2 gives it: a lower bound, and its limit."""

from fractions import Fraction
from functools import cache

from mpmath import mp
from scipy.optimize import minimize_scalar

from numerics import Problem
from numerics.bounds import minimax
from proofs_checks.claim import Checks, claim
from proofs_checks.compare import at_most
from proofs_checks.reference.precision import Real, working_digits
from proofs_checks.support.samples import HALF, Setting
from verify.bounds.enclosure import enclose_minimax

_minimax, _enclose_minimax = cache(minimax), cache(enclose_minimax)


@claim(
    "Th_low.witness",
    title="Each polynomial that noise can hide bounds the minimax error from below",
    statement=r"If $c$ is finite, $\|c\|_{s,\mu} \le 1$ and $\|c\|_p \le \delta$, then "
    r"$\mathcal{E}_\delta \ge |\sum_k c_k \ell_k^{(r)}(t)| \sqrt{w(t)}$ for every $t > 0$.",
    evidence="sampled",
    rests_on=["lemma_diff"],
    note="The best such polynomial is held below the error of the best linear method at the "
    "hardest point, whose sums err by up to 1e-5. lagdiff bounds --certify evaluates it.",
    origin="ours",
    wrong=[{"factor": 1.001}],
)
def witness(factor: float = 1) -> Checks:
    for a, s, p in ((Fraction(0), 1, 3), (HALF, 2, 2)):
        lower, _ = _enclose_minimax(Setting(a, 1, Fraction(4), s, p), Fraction(1, 100))
        least = _minimax(Problem(float(a), 1, 4, s, p, 0.01))
        yield at_most(factor * lower, least.dual * (1 + 1e-5), α=a, s=s, p=p)


@claim(
    "Th_low.asymptotic",
    title="For s = p = 2 the minimax error is asymptotic to C·δ^(1−a)",
    statement=r"With $a = (2r+1)/(2\mu)$, $\mathcal{E}_\delta \sim C\delta^{1-a}$ as "
    r"$\delta \to 0$, where $C^2 = a^{-a}(1-a)^{a-1} \sup_{\tau>0} \int_0^\infty "
    r"\frac{(x/\tau)^r J_{\alpha+r}(2\sqrt{x\tau})^2}{1+x^{2\mu}} dx$.",
    evidence="sampled",
    note="Derived formally: for large k, gₖ(t) is close to ±(k/t)^(r/2)·J(2√(kt)), so the sum that "
    "gives 𝓔² becomes an integral, and its Lagrange multiplier scales out. The next term is "
    "O(1/N), with N = δ^(−1/μ), so the ratio is held to 1 within 1/N.",
    origin="ours",
    wrong=[{"factor": 1.005}, {"factor": 0.995}],
)
def asymptotic(factor: float = 1) -> Checks:
    for alpha, r, mu in ((0, 1, 3.2), (0.5, 1, 3.2), (1, 2, 4)):
        constant, a = factor * asymptotic_constant(alpha, r, mu), (2 * r + 1) / (2 * mu)
        for delta in (1e-5, 1e-8, 1e-10):
            least = _minimax(Problem(alpha, r, mu, 2, 2, delta)).value
            ratio = least / (constant * delta ** (1 - a))
            yield at_most(abs(ratio - 1), delta ** (1 / mu), α=alpha, r=r, μ=mu, δ=delta)
        yield f"C = {mp.nstr(constant, 6)} for α = {alpha}, r = {r}, μ = {mu}"


@cache
def asymptotic_constant(alpha: float, r: int, mu: float) -> Real:
    """C to six digits, for parameters of the size of the paper's."""
    with working_digits(15):
        a = mp.mpf(2 * r + 1) / (2 * mu)
        # The trapezoidal rule in log(xτ), so that every τ uses the same values of J.
        nodes = [mp.exp(mp.mpf(j) / 8) for j in range(-64, 65)]
        terms = [(z, z ** (r + 1) * mp.besselj(alpha + r, 2 * mp.sqrt(z)) ** 2 / 8) for z in nodes]

        def integral(tau: float) -> Real:
            return mp.fsum(v / (1 + (z / tau) ** (2 * mu)) for z, v in terms) / tau ** (2 * r + 1)

        if alpha:
            largest = -minimize_scalar(lambda tau: -float(integral(tau)), bounds=(0.1, 10)).fun
        else:  # the limit τ → 0
            largest = mp.pi / (2 * mu * mp.sinpi(a) * mp.factorial(r) ** 2)
        return mp.sqrt(a**-a * (1 - a) ** (a - 1) * largest)
