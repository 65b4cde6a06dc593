"""What a release named in docs/api.md or docs/adding-a-claim.md can still be imported.

A line is a module, then names that it defined or exported. Each release lists only what it added.
Never remove an entry.
"""

import importlib

import pytest

RELEASED = {
    "c337013": """
        numerics AccuracyWarning Expansion GaussRule Inversion LaguerreSeries Problem Recovery
        numerics SampleFit expand fit_samples gauss_laguerre invert_laplace laguerre_function
        numerics lp_norm post_widder qualification_constant recover sphere_noise summation_weights
        numerics weighted_basis weighted_sum weighted_supremum wiener_norm
        numerics.basis weighted_basis weighted_sum
        numerics.bounds Extremal Level Minimax WorstCase best_level fewest_coefficients guaranteed
        numerics.bounds method_weights minimax paper_lower paper_lower_log10 worst_case
        numerics.bounds.explicit guaranteed paper_lower paper_lower_log10
        numerics.bounds.least_error Minimax minimax
        numerics.bounds.levels Level best_level fewest_coefficients
        numerics.bounds.methods method_weights
        numerics.bounds.worst Extremal WorstCase worst_case
        numerics.examples Example OSCILLATION RECIPROCAL
        numerics.expansion Expansion expand
        numerics.inversion Inversion invert_laplace
        numerics.norms lp_norm sphere_noise wiener_norm
        numerics.post_widder post_widder
        numerics.problem Problem
        numerics.quadrature GaussRule gauss_laguerre
        numerics.recovery Recovery recover
        numerics.samples.fit SampleFit fit_samples
        numerics.series LaguerreSeries laguerre_function
        numerics.summation qualification_constant summation_weights
        numerics.supremum weighted_supremum
        numerics.validation AccuracyWarning
        proofs_checks.claim Checks claim undecidable
        proofs_checks.claims.block
        proofs_checks.claims.symbols m mu r
        proofs_checks.compare at_most ball close equal less real rounds_to
        proofs_checks.outline
        proofs_checks.reference F_coefficient F_derivative F_norm F_post_widder block c_bar
        proofs_checks.reference f1_coefficient f1_derivative f1_norm laguerre_function lp_norm
        proofs_checks.reference qualification_constant summation_weights truncation_level
        proofs_checks.reference weighted_derivative weighted_sum wiener_norm
        proofs_checks.reference.example_norms F_norm f1_norm
        proofs_checks.reference.examples F_coefficient F_derivative F_post_widder f1_coefficient
        proofs_checks.reference.examples f1_derivative
        proofs_checks.reference.laguerre block c_bar laguerre_function weighted_derivative
        proofs_checks.reference.laguerre weighted_sum
        proofs_checks.reference.precision
        proofs_checks.reference.sequences lp_norm qualification_constant summation_weights
        proofs_checks.reference.sequences truncation_level wiener_norm
        proofs_checks.symbolic identity inequality stays_bounded
        verify.tables.certification certify
        verify.tables.draws spreads
        verify.tables.experiment select_cells
    """,
    "099070c": """
        proofs_checks.claims.s4_sharp_orders.block
        proofs_checks.reference.precision working_bits working_digits
        proofs_checks.support.symbols m mu r
        verify.claims.anchors.agreement in_both
        verify.claims.anchors.formulas
        verify.experiment
    """,
    "4ecc25a": """
        numerics laguerre_polynomial
        numerics.functions laguerre_function laguerre_polynomial
        verify.experiment run_experiment
        verify.experiment.run run_experiment
    """,
}


@pytest.mark.parametrize("release", RELEASED)
def test_released_paths_and_names_can_be_imported(release):
    missing = []
    for path, *names in map(str.split, RELEASED[release].strip().splitlines()):
        module = importlib.import_module(path)
        missing += [f"{path}.{name}" for name in names if not hasattr(module, name)]
    assert missing == []
