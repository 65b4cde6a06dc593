"""The paper's LaTeX labels in reading order, with the number printed for each."""

from typing import NamedTuple

SECTION_TITLES = {
    "§1": "Introduction. Preliminaries",
    "§2": "Error estimate",
    "§3": "Optimal recovery and information complexity. Problem setting",
    "§4": "Sharp orders of optimal recovery and information complexity",
    "§5": "Computational experiments",
    "§5.1": "Example 1",
    "§5.2": "Example 2: Laplace transform inversion",
}

# The two subsections of §5 have no label in the paper, so their numbers stand in.
NUMBERS = {
    "prelim": "§1",
    "normalisation": "(1.1)",
    "Tom": "Remark 1.1",
    "perturbation2": "(1.2)",
    "ModVer": "(1.3)",
    "qual": "(1.4)",
    "Ex1": "Example 1.2",
    "vp": "(1.5)",
    "hann": "(1.6)",
    "lemma_diff": "Lemma 1.3",
    "diff_formula": "(1.7)",
    "reduction": "(1.8)",
    "lemma_scale": "Lemma 1.4",
    "rem_scale_known": "Remark 1.5",
    "EE": "§2",
    "fullError": "(2.1)",
    "lemma_BoundT1": "Lemma 2.1",
    "lemma_BoundT2": "Lemma 2.2",
    "lemma_BoundT3": "Lemma 2.3",
    "rem_noise_sharp": "Remark 2.4",
    "Th_up": "Theorem 2.5",
    "Cor1": "Corollary 2.6",
    "rem_upper_known": "Remark 2.7",
    "rem_level": "Remark 2.8",
    "opt": "§3",
    "Nmin": "(3.1)",
    "Edelta": "(3.2)",
    "prop_MPsi": "Proposition 3.1",
    "ME": "(3.3)",
    "sharp": "§4",
    "bessel": "(4.1)",
    "lemma_BE": "Lemma 4.1",
    "Th_low": "Theorem 4.2",
    "Cor_opt": "Corollary 4.3",
    "Bsup": "(4.2)",
    "RleB": "(4.3)",
    "Th_low_R": "Theorem 4.4",
    "low_est_R": "(4.4)",
    "Th_R_order": "Theorem 4.5",
    "Cor_Nrange": "Corollary 4.6",
    "rem_onemeth": "Remark 4.7",
    "Th_Nmin": "Theorem 4.8",
    "optNp": "(4.5)",
    "rem_Nmin": "Remark 4.9",
    "exp": "§5",
    "§5.1": "§5.1",
    "tbl1": "Table 1",
    "tbl2": "Table 2",
    "Fig1": "Figure 1",
    "§5.2": "§5.2",
    "postwidder": "(5.1)",
    "tbl3": "Table 3",
    "tbl4": "Table 4",
    "Fig2": "Figure 2",
}

RESULTS = tuple(
    label
    for label, number in NUMBERS.items()
    if number.startswith(("Lemma", "Theorem", "Corollary", "Proposition"))
)


class Place(NamedTuple):
    """Where a claim stands in the paper."""

    position: tuple[int, int]
    number: str
    section: str


def locate(claim_id: str, after: str | None = None) -> Place:
    """Place a claim at its own label or, for a section's prose, behind the label `after`."""
    label = claim_id.partition(".")[0]
    for name in (label, after or label):
        if name not in NUMBERS:
            raise ValueError(f"{name!r} is not a label of the paper; use one from outline.py")
    index = list(NUMBERS).index(after or label)
    numbers_so_far = list(NUMBERS.values())[: index + 1]
    section = [number for number in numbers_so_far if number in SECTION_TITLES][-1]
    number = section if NUMBERS[label] in SECTION_TITLES else NUMBERS[label]
    # A statement comes first, then the steps of its proof, then the prose that follows it.
    rank = 2 if after else int(claim_id != label)
    return Place((index, rank), number, section)
