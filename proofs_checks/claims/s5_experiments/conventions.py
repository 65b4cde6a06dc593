"""§5: the conventions that both examples share, and the parameters chosen for them."""

import itertools
from fractions import Fraction

from flint import arb
from mpmath import mp

from proofs_checks.claim import Checks, claim, undecidable
from proofs_checks.compare import at_most, ball, equal, less, real
from proofs_checks.reference.laguerre import enclose_derivative
from proofs_checks.reference.sequences import ceiling_root
from proofs_checks.support import samples

_PRINTED_LEVELS = {
    "3.2": [38, 76, 154, 318],
    "3.4": [30, 60, 116, 226],
    "4": [18, 32, 58, 100],
}

conventions = undecidable(
    "exp",
    title="The setting of the experiments",
    statement=r"$p=s=2$, $\alpha$ is $1/2$ or $1$, $\delta$ runs from $10^{-5}$ to $10^{-8}$, and "
    r"each function is divided by its norm in $W_2^\mu$.",
    note="Conventions, and a description of the authors' computer.",
    rests_on=["prelim.classes", "perturbation2"],
    kind="definition",
)


@claim(
    "exp.levels",
    title="The twelve truncation levels follow the stated rule",
    statement=r"$N = \lceil \delta^{-1/\mu} \rceil$, rounded up to an even number, gives every $N$ "
    r"of Tables 1–4.",
    evidence="certified",
    rests_on=["exp"],
    note="At δ = 1e-8 and μ = 4 the power is exactly 100. Only the classical de la Vallée Poussin "
    "sum needs an even N; (1.5) does not.",
    wrong=[{"multiple": 1}, {"exponent_shift": samples.HALF}],
)
def levels(multiple: int = 2, exponent_shift: Fraction = Fraction(0)) -> Checks:
    for mu, printed in _PRINTED_LEVELS.items():
        for digits, level in enumerate(printed, start=5):
            ceiling = ceiling_root(Fraction(10**digits), Fraction(mu) + exponent_shift)
            yield equal(ceiling + -ceiling % multiple, level, μ=mu, δ=f"1e-{digits}")


@claim(
    "exp.admissible",
    title="Each μ is admissible for both orders of its example",
    statement=r"$\mu > r+1/2$ for $\mu = 3.2, 3.4$ with $r = 1, 2$, and for $\mu=4$ with $r=2,3$.",
    evidence="certified",
    rests_on=["exp"],
    wrong=[{"order_shift": 1}],
)
def admissible(order_shift: int = 0) -> Checks:
    for mu, orders in (("3.2", (1, 2)), ("3.4", (1, 2)), ("4", (2, 3))):
        for r in orders:
            yield less(r + order_shift + 1 - samples.HALF, Fraction(mu), μ=mu, r=r)


@claim(
    "exp.bessel",
    title="Near 0 a Laguerre function behaves like a Bessel function",
    statement=r"$\varphi_m^{(\beta)}(t) - J_\beta(2\sqrt{mt}) \to 0$ as $m \to \infty$ with $mt$ "
    r"fixed.",
    evidence="sampled",
    note="The first correction replaces m by m + (β+1)/2, which moves the argument z = 2√(mt) by "
    "z(β+1)/(4m). As |J′| ≤ 1, the difference is held to that.",
    wrong=[{"order_shift": 1}, {"argument_factor": 1}],
)
def bessel_limit(order_shift: int = 0, argument_factor: int = 2) -> Checks:
    for a, r, m, z in itertools.product(samples.PAPER_ALPHAS, (1, 3), (100, 3000), (1, 4, 15)):
        value = enclose_derivative(m, Fraction(z**2, 4 * m), a + r, 0)
        limit = (argument_factor * arb(z) / 2).bessel_j(ball(a + r + order_shift))
        yield at_most(abs(real(value - limit)), z * (a + r + 1) / (4 * m), β=a + r, m=m, z=z)


@claim(
    "exp.wavelength",
    title="The wavelength in t is proportional to √(t/m)",
    statement=r"For $t \ll m$, consecutive zeros of $\varphi_m^{(\beta)}$ near $t$ lie about "
    r"$\pi\sqrt{t/m}$ apart.",
    evidence="sampled",
    rests_on=["exp.bessel"],
    note="Over ten such distances, a grid uniform in √t must show ten sign changes, give or take "
    "the one that the ends can gain or lose.",
    wrong=[{"degree_power": 1}],
)
def wavelength(degree_power: Fraction = samples.HALF) -> Checks:
    for m, start in itertools.product((100, 400), (samples.HALF, Fraction(2))):
        # A distance π√t/m^(1/2) in t is a distance π/(2·m^(1/2)) in √t.
        distance = Fraction(float(mp.pi / 2 / m ** real(degree_power))).limit_denominator(10**5)
        grid = [(start + distance * i / 3) ** 2 for i in range(31)]
        signs = [real(enclose_derivative(m, t, Fraction(3, 2), 0)) > 0 for t in grid]
        changes = sum(before != after for before, after in itertools.pairwise(signs))
        yield at_most(abs(changes - 10), 1, m=m, t=start**2)
