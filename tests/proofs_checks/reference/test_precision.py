"""The precision belongs to the whole process, so threads take turns with it."""

import threading
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import pytest
from flint import ctx
from mpmath import mp

from proofs_checks import reference
from proofs_checks.reference.precision import terminating_sum, working_bits, working_digits


@pytest.mark.parametrize("working", [working_bits, working_digits])
def test_a_second_thread_waits_for_its_turn(working):
    before = ctx.prec, mp.prec
    values = []
    other = threading.Thread(
        target=lambda: values.append(reference.laguerre_function(250, Fraction(7, 2)))
    )
    with working(20):
        ours = ctx.prec, mp.prec
        other.start()
        other.join(0.3)
        assert (values, (ctx.prec, mp.prec)) == ([], ours)
    other.join()
    assert values == [reference.laguerre_function(250, Fraction(7, 2))]
    assert (ctx.prec, mp.prec) == before


def test_threads_give_the_values_of_one_and_leave_the_precision_alone():
    def value(t):
        return reference.weighted_derivative(400, t, Fraction(1, 2), 2, dps=20 + t)

    before = ctx.prec, mp.prec
    with ThreadPoolExecutor(3) as pool:
        values = list(pool.map(value, range(1, 80)))
    assert (ctx.prec, mp.prec) == before
    assert values == [value(t) for t in range(1, 80)]


def test_blocks_nest_and_survive_an_error():
    with working_digits(40):
        outer = ctx.prec
        with pytest.raises(ZeroDivisionError), working_bits(1000):
            raise ZeroDivisionError(ctx.prec)
        assert (ctx.prec, ctx.dps, mp.dps) == (outer, 40, 40)


def test_a_sum_that_cancels_is_exactly_zero():
    # The binomial series of (1 − 1)^n
    assert terminating_sum(lambda j: (j - 3000, j + 1), 3000).is_zero()
