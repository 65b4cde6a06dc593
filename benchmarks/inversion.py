"""How often the error that `invert_laplace` states holds the truth.

    make bench BENCH=inversion

A case is a transform with one kind of data, inverted at 10 points. It passes if the extrapolated
value is within data_error + bias of f at 9 of them, or if there is a warning of oscillation.
"""

import warnings
from collections.abc import Iterator

import numpy as np

from benchmarks.transforms import HELD_OUT, TUNING, Pair
from numerics import Recovery, SampleFit, expand, fit_samples, invert_laplace, recover, sphere_noise

T = np.linspace(0.05, 20, 200)
X = np.geomspace(0.75, 10, 10)
NOISES = (0, 1e-9, 1e-6, 1e-4, 1e-2)
DELTAS = (1e-12, 1e-8, 1e-4)
TOP_ORDERS = (2, 4, 8, 12)


def transforms(pair: Pair, rng: np.random.Generator) -> Iterator[Recovery | SampleFit]:
    """Fits to samples, and sums of 400 coefficients where those reach the noise."""
    for noise in NOISES:
        yield fit_samples(T, pair.F(T) + noise * rng.standard_normal(T.size))
    try:
        exact = expand(pair.F, 399, 0.5).coefficients
    except ValueError:  # F has a pole at 0
        return
    for delta in DELTAS:
        if np.abs(exact[-50:]).max() < delta / 20:
            yield recover(exact + sphere_noise(rng, 400, delta), 0.5, delta=delta)


def measure(pair: Pair, transform: Recovery | SampleFit, top: int) -> tuple[float, ...]:
    """Points held, also by the top order; three kinds of warning; stated/true; mean error."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        inversion = invert_laplace(transform, X, range(1, top + 1))
    errors, stated = [], []
    for values, data_error, bias in (inversion.extrapolated, inversion.by_order[top]):
        errors.append(np.abs(values - pair.f(X)))
        stated.append(data_error + bias)
    held = np.sum(np.less_equal(errors, stated), axis=1)
    warned = any("oscillate" in str(warning.message) for warning in caught)
    no_digit = any("no digit" in str(warning.message) for warning in caught)
    others = len(caught) > warned + no_digit
    return *held, warned, no_digit, others, np.median(stated[0] / errors[0]), errors[0].mean()


def main() -> None:
    warnings.simplefilter("ignore")
    rng = np.random.default_rng(0)
    print(
        "shape        cases orders  held  by top  pass  warn  no digit  other  stated/true  "
        "more orders"
    )
    for title, families in (("tuning", TUNING), ("held out", HELD_OUT)):
        print(title)
        for shape, pairs in families.items():
            cases = [(pair, transform) for pair in pairs for transform in transforms(pair, rng)]
            results = np.array([[measure(*case, top) for case in cases] for top in TOP_ORDERS])
            for i, top in enumerate(TOP_ORDERS):
                held, by_order, warned, no_digit, others, excess, error = results[i].T
                # The worst case's mean error, over the least that fewer orders gave it.
                worse = (error / results[: max(i, 1), :, -1].min(axis=0)).max()
                print(
                    f"{shape:12} {len(cases):5} {top:6} {held.mean() / 10:5.0%} "
                    f"{by_order.mean() / 10:7.0%} {np.sum((held >= 9) | (warned > 0)):5} "
                    f"{warned.sum():5.0f} {no_digit.sum():9.0f} {others.sum():6.0f} "
                    f"{np.median(excess):12.1f} {worse:12.2f}"
                )


if __name__ == "__main__":
    main()
