import math

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from numerics import lp_norm, sphere_noise, wiener_norm
from numerics.norms import dual_exponent
from proofs_checks import reference
from tests.strategies import exponents, magnitudes, vectors

ROUNDING = 1e-14  # of a sum of 50 powers and its root


@given(vectors(50, 1e-300, 1e300), exponents)
def test_lp_norm_matches_the_reference(x, p):
    assert lp_norm(x, p) == pytest.approx(float(reference.lp_norm(x, p)), rel=ROUNDING, abs=0)


@given(vectors(50, 1e-200, 1e200), magnitudes(1e-2, 50), exponents)
@example([0] * 49 + [1e-300], 300.0, 2.0)
@example([0.0], 1.0, 2.0)
def test_wiener_norm_matches_the_reference(c, mu, s):
    exact = float(reference.wiener_norm(c, mu, s))
    assert wiener_norm(c, mu, s) == pytest.approx(exact, rel=ROUNDING, abs=0)


@given(st.integers(0, 2**32), st.integers(1, 50), magnitudes(1e-200, 0.99), exponents)
def test_noise_lies_on_the_sphere_along_its_draws(seed, size, delta, p):
    noise = sphere_noise(np.random.default_rng(seed), size, delta, p)
    assert float(reference.lp_norm(noise, p)) == pytest.approx(delta, rel=ROUNDING, abs=0)
    factors = noise / np.random.default_rng(seed).standard_normal(size)
    assert factors == pytest.approx(abs(factors[0]), rel=ROUNDING, abs=0)


@given(exponents)
def test_dual_exponents_are_conjugate(p):
    assert 1 / p + 1 / dual_exponent(p) == pytest.approx(1, rel=ROUNDING)


def test_the_default_exponent_is_2():
    assert lp_norm([3, 4]) == wiener_norm([3, 4], mu=1) == 5
    assert lp_norm(sphere_noise(np.random.default_rng(0), 9, 0.5), 2) == pytest.approx(0.5)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: lp_norm([1], 0.99), "p must lie between 1 and inf"),
        (lambda: lp_norm([math.inf]), "sequence must be finite"),
        (lambda: lp_norm([1e308, 1e308], 1), "norm exceeds"),
        (lambda: wiener_norm([1], 0), "mu must be positive"),
        (lambda: wiener_norm([1], 1, 0), "s must lie between"),
        (lambda: wiener_norm([1, 1, 1], 2000), "Wiener norm exceeds"),
        (lambda: sphere_noise(np.random.default_rng(0), 0, 0.5), "size of the noise"),
        (lambda: sphere_noise(np.random.default_rng(0), 10**7 + 1, 0.5), "limit of 10,000,000"),
        (lambda: sphere_noise(np.random.default_rng(0), 3, 1), "0 < delta < 1"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
