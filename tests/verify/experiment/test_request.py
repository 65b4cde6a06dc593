import math
from fractions import Fraction

import numpy as np
import pytest

from verify.experiment.request import check_plot, read_request
from verify.tables.experiment import PAPER_SEED

OPTIONS = {"alpha": 0, "order": 1, "delta": 0.1, "method": "hann", "s": 2, "p": 2}


def read(**options):
    return read_request(**dict.fromkeys(["mu", "seed", "draws"]) | OPTIONS | options)


def test_python_values_mean_what_their_text_means_on_the_command_line():
    typed = read(
        alpha="1/3", mu="3.2", order="2,1", delta="1e-5,3e-7", method="hann, fourier", p="inf"
    )
    given = read(
        alpha=Fraction(1, 3),
        mu=np.float32(3.2),
        order=range(1, 3),
        delta=np.array([1e-5, 3e-7, 1e-5]),
        method=("hann", "fourier"),
        p=math.inf,
    )
    assert given == typed
    assert (given.mu, given.orders, given.p) == (Fraction(16, 5), [1, 2], math.inf)
    assert (given.seed, given.draws, read(seed=0).seed) == (PAPER_SEED, None, 0)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"alpha": 101}, "--alpha must lie between 0 and 100"),
        ({"alpha": math.nan}, "--alpha must be a finite number"),
        ({"mu": 0}, "--mu must be positive"),
        ({"mu": 41}, "--mu must be at most 40"),
        ({"s": 0.5}, "--s must lie"),
        ({"order": 1.5}, "--order must be an integer"),
        ({"order": []}, "--order must be"),
        ({"order": True}, "--order must be"),
        ({"delta": 1e-20}, "lost in rounding"),
        ({"delta": np.geomspace(1e-9, 0.1, 13)}, "at most 12 levels"),
        ({"method": "cesaro"}, "unknown method"),
        ({"draws": 0}, "at least 1"),
        ({"seed": 1.5}, "--seed must be an integer"),
    ],
)
def test_a_bad_option_is_refused_by_name(options, message):
    with pytest.raises(ValueError, match=message):
        read(**options)


def test_a_plot_must_be_of_a_known_kind(tmp_path):
    with pytest.raises(ValueError, match="--plot must end in"):
        check_plot(tmp_path / "f.txt")
