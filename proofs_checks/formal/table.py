"""Which statements of Statements.v make up each claim."""

from typing import NamedTuple


class Formal(NamedTuple):
    """A claim is proved if all its `statements` are. `assumes` has, in words, the hypotheses that
    they add to the paper's."""

    statements: tuple[str, ...]
    assumes: tuple[str, ...] = ()


_CONTINUOUS = (
    "f stands for its continuous representative: L_{2,w} is read as the continuous functions "
    "whose integral converges."
)
_ISOMETRY = "G is an isometry of L_{2,w} onto ℓ₂ (Parseval and Riesz–Fischer)."


def _stated(*statements: str) -> Formal:
    return Formal(statements)


def _for_continuous(*statements: str) -> Formal:
    return Formal(statements, (_CONTINUOUS,))


FORMAL = {
    "normalisation": _stated("orthonormality"),
    "Ex1": _stated("example_1_2"),
    "lemma_diff": _stated("lemma_1_3"),
    "diff_formula": _stated("lemma_1_3"),
    "reduction": _stated("equation_1_8"),
    "lemma_scale": _stated("lemma_1_4"),
    "lemma_scale.constant": _stated("explicit_scale"),
    "lemma_scale.power_law": _stated("explicit_power_law"),
    "lemma_scale.order_zero": _stated("bounded_functions"),
    "lemma_BoundT1": _for_continuous("lemma_2_1", "smoothness"),
    "lemma_BoundT1.termwise": _for_continuous("smoothness"),
    "lemma_BoundT2": _stated("lemma_2_2"),
    "lemma_BoundT3": _stated("lemma_2_3"),
    "Th_up": _for_continuous("theorem_2_5"),
    "Th_up.constant": _for_continuous("explicit_error", "explicit_tail"),
    "Cor1": _for_continuous("corollary_2_6"),
    "opt.radius": _for_continuous("radius_basics"),
    "prop_MPsi": Formal(("proposition_3_1",), (_CONTINUOUS, _ISOMETRY)),
    "ME": Formal(("proposition_3_1",), (_CONTINUOUS, _ISOMETRY)),
    "lemma_BE": _stated("lemma_4_1"),
    "lemma_BE.terms": _stated("lemma_4_1"),
    "lemma_BE.sum": _stated("lemma_4_1"),
    # A lower bound over fewer functions is the stronger one, so these assume nothing.
    "Th_low": _stated("theorem_4_2"),
    "Th_low_R": _stated("theorem_4_4"),
    "low_est_R": _stated("theorem_4_4"),
    "Cor_opt": _for_continuous("corollary_4_3"),
    "sharp.monotone": _for_continuous("radius_basics"),
    "Bsup": _for_continuous("radius_basics"),
    "RleB": _for_continuous("radius_basics"),
    "Th_R_order": _for_continuous("theorem_4_5"),
    "Cor_Nrange": _for_continuous("corollary_4_6"),
    "Th_Nmin": _for_continuous("theorem_4_8"),
    "optNp": _for_continuous("theorem_4_8"),
    "prelim.synthesis": _stated("synthesis"),
    "prelim.uniqueness": _stated("uniqueness"),
}
