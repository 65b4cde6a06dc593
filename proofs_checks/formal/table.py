"""The Coq statements that make up each claim. A claim is proved if all of its statements are.

The statement of an erratum is the negation of what the paper prints.
"""

FORMAL: dict[str, tuple[str, ...]] = {
    # Section 1
    "normalisation": ("orthonormality",),
    "prelim.complete": ("inner_product", "parseval", "riesz_fischer", "uniqueness_L2"),
    "prelim.synthesis": ("synthesis",),
    "prelim.uniqueness": ("uniqueness",),
    "Ex1": ("example_1_2",),
    "lemma_diff": ("lemma_1_3",),
    "diff_formula": ("lemma_1_3",),
    "reduction": ("equation_1_8",),
    "lemma_scale": ("lemma_1_4",),
    "lemma_scale.constant": ("explicit_scale",),
    "lemma_scale.power_law": ("explicit_power_law",),
    "lemma_scale.order_zero": ("bounded_functions",),
    # Section 2
    "lemma_BoundT1": ("lemma_2_1_L2", "smoothness_L2"),
    "lemma_BoundT1.termwise": ("smoothness_L2",),
    "lemma_BoundT2": ("lemma_2_2",),
    "lemma_BoundT3": ("lemma_2_3",),
    "Th_up": ("theorem_2_5_L2",),
    "Th_up.constant": ("explicit_error_L2", "explicit_tail"),
    "Cor1": ("corollary_2_6_L2",),
    "rem_level": ("remark_2_8",),
    # Section 3
    "opt.radius": ("radius_basics_L2",),
    "Edelta.unbounded": ("differentiation_unbounded",),
    "prop_MPsi": ("proposition_3_1_L2",),
    "ME": ("proposition_3_1_L2",),
    # Section 4
    "lemma_BE": ("lemma_4_1",),
    "lemma_BE.terms": ("lemma_4_1",),
    "lemma_BE.sum": ("lemma_4_1",),
    "Th_low": ("theorem_4_2_L2",),
    "Cor_opt": ("corollary_4_3_L2",),
    "sharp.monotone": ("radius_basics_L2",),
    "Bsup": ("radius_basics_L2",),
    "RleB": ("radius_basics_L2",),
    "Th_low_R": ("theorem_4_4_L2",),
    "low_est_R": ("theorem_4_4_L2",),
    "Th_R_order": ("theorem_4_5_L2",),
    "Cor_Nrange": ("corollary_4_6_L2",),
    "rem_onemeth": ("remark_4_7",),
    "Th_Nmin": ("theorem_4_8_L2",),
    "optNp": ("theorem_4_8_L2",),
    "rem_Nmin": ("remark_4_9",),
}
