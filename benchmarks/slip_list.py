"""The slips that `benchmarks.slips` seeds. Each changes a quantity that the claims compute."""

from typing import NamedTuple


class Slip(NamedTuple):
    """In the file at `path`, `wrong` stands for `right`. `anchor` should be the claim to notice."""

    path: str
    name: str
    right: str
    wrong: str
    anchor: str
    engine: str = "numpy"  # the compiled loops run only when they are asked for


# By file: what is wrong, the right text, the wrong text, and the anchor's id without its suffix.
_TABLE = {
    "proofs_checks/reference/laguerre.py": [
        ("e^(−t) for e^(−t/2) in √w", "ball(-t / 2).exp()", "ball(-t).exp()", "prelim.weight"),
        ("t^α for t^(α/2) in √w", "power(t, alpha / 2)", "power(t, alpha)", "prelim.weight"),
        ("no sign in the derivative", "(-1) ** r * gamma", "gamma", "prelim.derivatives"),
        (
            "(k+1)! in the normaliser",
            "(arb.fac_ui(k) / gamma)",
            "(arb.fac_ui(k + 1) / gamma)",
            "prelim.functions",
        ),
        (
            "the sign of t near 0",
            "lower):\n        return ball(t)",
            "lower):\n        return ball(-t)",
            "prelim.functions",
        ),
        (
            "t cut off far beyond the last zero",
            "lower):\n        return ball(t)",
            "lower):\n        return ball(min(t, 1000))",
            "prelim.functions",
        ),
        ("0.7038 in c̄", 'Fraction("0.7039")', 'Fraction("0.7038")', "lemma_BE"),
        ("r for 2r in c₁", "power(Fraction(2 * r), -rate)", "power(Fraction(r), -rate)", "Th_low"),
        ("t* = 1/(13N)", "Fraction(1, 12 * length)", "Fraction(1, 13 * length)", "lemma_BE"),
        ("a block of N + 1 terms", "2 * length + order),", "2 * length + order + 1),", "lemma_BE"),
        (
            "a sum that drops negative terms",
            "if not ball(c).is_zero()",
            "if c > 0",
            "ModVer.sum",
        ),
    ],
    "proofs_checks/reference/sequences.py": [
        ("N for N − n_ρ in Hann's window", "0), N - kept)", "0), N)", "hann"),
        ("⌈ρN⌉ for ⌊ρN⌋", "math.floor(rho * N)", "math.ceil(rho * N)", "vp"),
        ("N − k + 1 in the linear window", "0), N - kept)", "0), N - kept + 1)", "vp"),
        ("k + 1 for max(1, k)", "Fraction(max(1, k))", "Fraction(k + 1)", "prelim.classes"),
        ("no modulus in the norm", "mu) * abs(ball(c))", "mu) * ball(c)", "prelim.sequences"),
        (
            "s and p exchanged in the rule",
            "reciprocal(s) - reciprocal(p)",
            "reciprocal(p) - reciprocal(s)",
            "Th_up.rule",
        ),
        ("N not rounded up to even", "return level + level % 2", "return level", "Th_up.rule"),
        ("an exact root rounded up", "numerator < value", "numerator <= value", "Th_up.rule"),
        ("N + 1 in the qualification", "Fraction(level, k)", "Fraction(level + 1, k)", "qual"),
    ],
    "proofs_checks/reference/examples.py": [
        ("e^(−t) in f₁", "rate = acb(-0.5, 2)", "rate = acb(-1, 2)", "exp.functions"),
        (
            "r(r−1) for r! in the derivative of F",
            "math.factorial(order) /",
            "max(order * (order - 1), 1) /",
            "exp.functions",
        ),
        (
            "F = 1/(t+2)",
            "(point + 3) ** (order + 1)",
            "(point + 2) ** (order + 1)",
            "exp.functions",
        ),
        ("r for r + 1 in Post–Widder", "3)) ** (order + 1)", "3)) ** order", "postwidder"),
        (
            "the conjugate s in the coefficients of f₁",
            "acb(1.5, -2)",
            "acb(1.5, 2)",
            "exp.coefficients",
        ),
        ("1 + α in Tricomi's function", "ball(1 - alpha)", "ball(1 + alpha)", "exp.coefficients"),
    ],
    "proofs_checks/reference/example_norms.py": [
        ("no term k = 0 in a norm", "arb(max(k, 1))", "arb(k)", "exp.norms"),
        (
            "the tail of ‖f₁‖ 0.1 % short",
            "+ sum(tail, arb(0))",
            "+ sum(tail, arb(0)) * 0.999",
            "exp.norms",
        ),
    ],
    "proofs_checks/reference/small_problems.py": [
        (
            "2m + 2 in the last entry of U_k",
            "(2 * m + 1) / T",
            "(2 * m + 2) / T",
            "lemma_scale.constant",
        ),
        (
            "no σ in the first lobe",
            "-A * tau - sigma * tau**2 / 2",
            "-A * tau",
            "lemma_scale.constant",
        ),
        ("5 for 4 in C*", "mp.sqrt(4 / (a", "mp.sqrt(5 / (a", "lemma_scale.constant"),
        (
            "s for p in the worst noise",
            "_dual_norm(kept, problem.p)",
            "_dual_norm(kept, problem.s)",
            "opt.error",
        ),
        (
            "max for min in the minimax error",
            "g * min(c, delta)",
            "g * max(c, delta)",
            "opt.minimax",
        ),
        ("the ℓ₁ budget spent from the wrong end", "reverse=True", "reverse=False", "opt.minimax"),
    ],
    "numerics/summation.py": [
        (
            "sin for sin² in Hann's window",
            "np.sin(np.pi / 2 * line) ** 2",
            "np.sin(np.pi / 2 * line)",
            "hann",
        ),
        ("k < ρN for k ≤ ρN", "/ N <= rho", "/ N < rho", "vp"),
        ("N + 1 in the qualification", "(defect.size - 1) / k", "defect.size / k", "qual"),
        ("a finite C(ν) although ν₀ ≠ 1", "return math.inf", "return 1.0", "qual"),
    ],
    "numerics/norms.py": [
        ("k + 1 for max(1, k)", "np.maximum(k, 1.0)", "(k + 1.0)", "prelim.classes"),
        (
            "the ℓ₂ norm for every finite p",
            "** p, axis=-1) ** (1 / p)",
            "** 2, axis=-1) ** (1 / 2)",
            "prelim.sequences",
        ),
        ("p for its dual", "else p / (p - 1)", "else p", "Th_up.constant"),
        (
            "noise scaled in ℓ₂ for every p",
            "np.abs(draws), p)",
            "np.abs(draws), 2)",
            "perturbation2",
        ),
    ],
    "numerics/problem.py": [
        (
            "r for r + 1 in the rate",
            "self.mu - (self.r + 1)",
            "self.mu - self.r",
            "Th_up.exponents",
        ),
        (
            "s and p exchanged in the rule",
            "(1 / self.s - 1 / self.p)",
            "(1 / self.p - 1 / self.s)",
            "Th_up.exponents",
        ),
        ("the nearest N for the ceiling", "math.ceil(self.delta", "round(self.delta", "Th_up.rule"),
        ("too wide a tie in the rule", "_ROUNDING = 1e-14", "_ROUNDING = 1e-6", "Th_up.rule"),
    ],
    "numerics/block.py": [
        ("0.7038 in c̄", "math.log(0.7039)", "math.log(0.7038)", "lemma_BE"),
        ("a block that starts late", ">= N + r", "> N + r", "lemma_BE"),
    ],
    "numerics/post_widder.py": [
        ("(r−1)! in Post–Widder", "math.lgamma(r + 1)", "math.lgamma(r)", "postwidder"),
        ("no sign in Post–Widder", "np.sign(values) * size", "size", "postwidder"),
    ],
    "numerics/examples.py": [
        ("no binomial in Leibniz's rule", "binom(order, j) * falling", "falling", "exp.functions"),
        (
            "no sign in the falling power",
            "falling *= self._POWER - j",
            "falling *= abs(self._POWER - j)",
            "exp.functions",
        ),
        (
            "the tail of ‖f₁‖ started early",
            "zeta(exponents, last + 1)",
            "zeta(exponents, first)",
            "exp.norms",
        ),
        (
            "a short series for far coefficients of f₁",
            "range(1, 25)",
            "range(1, 3)",
            "exp.coefficients",
        ),
        (
            "the coefficients of F started early",
            "math.sqrt(degree) + 7",
            "math.sqrt(degree) + 2",
            "exp.coefficients",
        ),
    ],
    "numerics/engine/calculus.py": [
        ("no sign in (1.7)", "(-1) ** r * factor", "factor", "ModVer.sum"),
    ],
    "numerics/supremum.py": [
        ("one refinement of a peak", "_ZOOMS = 7", "_ZOOMS = 1", "prelim.metric"),
        (
            "only the highest grid point refined",
            "_CONTENDER = 0.95",
            "_CONTENDER = 1.0",
            "prelim.metric",
        ),
        (
            "a search that stops short of the last lobe",
            "nu + 25 * nu ** (1 / 3) + 80",
            "nu / 2",
            "prelim.metric",
        ),
    ],
    "numerics/recovery/__init__.py": [
        ("N from δ, not δ/‖f‖", "s, p, delta / norm)", "s, p, delta)", "ModVer"),
        (
            "a guarantee that forgets the norm",
            "self._norm * guaranteed(replace",
            "guaranteed(replace",
            "Th_up.constant",
        ),
    ],
    "numerics/engine/scaling.py": [
        ("w for √w", "else 0) - t) / 2", "else 0) - t)", "prelim.weight"),
        ("a sign in Stirling's series", "1 / 12 - (1 / 360", "1 / 12 + (1 / 360", "prelim.weight"),
    ],
    "numerics/engine/recurrence.py": [
        ("no sign in the derivative", "(-1) ** order * mantissa", "mantissa", "prelim.derivatives"),
        (
            "a sign in the loop for few points",
            "y = a * y - t * p",
            "y = a * y + t * p",
            "prelim.derivatives",
        ),
    ],
    "numerics/engine/interpolation.py": [
        ("pieces too long to interpolate", "_PHASE = 8.0", "_PHASE = 24.0", "prelim.functions"),
    ],
    "numerics/engine/kernel.py": [
        (
            "a sign in the compiled loop",
            "y = a4[j] * y - t * p",
            "y = a4[j] * y + t * p",
            "ModVer.sum",
            "numba",
        ),
    ],
    "numerics/bounds/explicit.py": [
        ("2^μ for 3^μ in c₁", "problem.mu * math.log(3)", "problem.mu * math.log(2)", "Th_low"),
        (
            "no σ in the first lobe",
            "- A * tau - sigma * tau**2 / 2",
            "- A * tau",
            "lemma_scale.constant",
        ),
        ("the guarantee rounded inward", "total + _OUTWARD", "total - _OUTWARD", "Th_up.constant"),
        (
            "no s′ in the tail of the guarantee",
            "(math.log(q) + math.log(rate))",
            "math.log(rate)",
            "Th_up.constant",
        ),
    ],
    "numerics/bounds/terms.py": [
        ("ν for 1 − ν in the bias", "log_size(1 - nu[r:])", "log_size(nu[r:])", "opt.error"),
    ],
    "numerics/bounds/tail.py": [
        (
            "J_(β−1) for J_β in the tail",
            "beta, log_t = alpha + r,",
            "beta, log_t = alpha + r - 1,",
            "opt.tail",
        ),
        (
            "half the far tail",
            "np.log(2 * y**2 / v * weights)",
            "np.log(y**2 / v * weights)",
            "opt.tail",
        ),
    ],
    "numerics/bounds/least_error.py": [
        (
            "one coefficient fewer in the radius",
            "max(last + 1 - problem.r, 0)",
            "max(last - problem.r, 0)",
            "opt.minimax",
        ),
    ],
    "numerics/bounds/levels.py": [
        (
            "one coefficient more than needed",
            "return Level(N, error(N))",
            "return Level(N + 1, error(N))",
            "Nmin",
        ),
    ],
    "numerics/engine/direct.py": [
        ("e^(−t) for e^(−t/2) at one point", "math.exp(-0.5 * t)", "math.exp(-t)", "prelim.weight"),
        (
            "e^(−t) for e^(−t/2) at a few points",
            "np.exp(-0.5 * t)",
            "np.exp(-t)",
            "lemma_diff",
        ),
        ("scipy's L_k not normalised", "values *= _factor(k, alpha)", "pass", "prelim.functions"),
        ("a sign in the sum at one point", "y = a * y - t * p", "y = a * y + t * p", "ModVer.sum"),
        (
            "Γ(α) for Γ(α+1)",
            "alpha * math.gamma(alpha) if",
            "math.gamma(alpha) if",
            "prelim.weight",
        ),
        (
            "a weight of the small Gauss rule",
            "(slopes[0] / slopes) ** 2 / x",
            "(slopes[0] / slopes) ** 2",
            "prelim.coefficients",
        ),
    ],
    "numerics/quadrature.py": [
        (
            "a sign in the large Gauss rule",
            "(1 - alpha**2) / 4)",
            "(1 + alpha**2) / 4)",
            "prelim.coefficients",
        ),
    ],
}

SLIPS = [
    Slip(path, name, right, wrong, f"{anchor}.anchor", *engine)
    for path, rows in _TABLE.items()
    for name, right, wrong, anchor, *engine in rows
]
