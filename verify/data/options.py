"""The options that `diff` and `invert` share. The field `t_column` is the flag `--t-column`."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any, Literal

from verify.runtime.typed import METHODS, finite_number, real_number, whole_number


def _option(metavar: str | None, help: str, parse: Callable[..., object] | None = None) -> Any:
    """A field that is None unless its flag is given. `parse` takes the typed text and the flag."""
    return field(default=None, metadata={"metavar": metavar, "help": help, "parse": parse})


def flag_of(name: str) -> str:
    return "--" + name.replace("_", "-")


def _count(text: str, flag: str, least: int = 0) -> int:
    if (count := whole_number(text, flag)) < least:
        raise ValueError(f"{flag} must be at least {least}, not {count}")
    return count


def _positive(text: str, flag: str) -> float:
    if (number := finite_number(text, flag)) <= 0:
        raise ValueError(f"{flag} must be positive, not {number:g}")
    return number


def _level(text: str, flag: str) -> float:
    if not 0 < (level := finite_number(text, flag)) < 1:
        raise ValueError(f"{flag} must lie between 0 and 1, such as 0.95, not {level:g}")
    return level


def _window(text: str, flag: str) -> tuple[float, float]:
    if text.count(",") != 1:
        raise ValueError(f"{flag} must be START,END, where either may be empty, not {text!r}")
    start, end = text.split(",")
    low = real_number(start, f"the start of {flag}") if start.strip() else -math.inf
    high = real_number(end, f"the end of {flag}") if end.strip() else math.inf
    if low >= high:
        raise ValueError(f"{flag} must start before it ends, not {text!r}")
    return low, high


@dataclass(frozen=True)
class FileOptions:
    """Where the table is and how it is written, for samples and coefficients alike."""

    scope = ""  # the start of each help text
    path: Path = field(metadata={"help": "Text, a workbook or .npy; - for standard input."})
    y_column: str | None = _option("C", "Name or number (from 1) of the column of values.")
    sheet: str | None = _option("NAME", "A workbook's sheet, by name or number from 1.")
    table: int | None = _option("N", "One of several tables or runs.", partial(_count, least=1))
    transpose: bool | None = _option(None, "Take the table's rows as its columns.")
    encoding: str | None = _option("NAME", "Text encoding, such as cp1251. Default: detected.")
    decimal: Literal["point", "comma"] | None = _option(None, "Decimal mark. Default: detected.")
    skip_lines: int | None = _option("N", "Ignore the first N lines.", _count)


@dataclass(frozen=True)
class SampleOptions:
    """The options that apply only to a file of samples."""

    scope = "Samples. "
    t_column: str | None = _option("C", "The column of times.")
    step: float | None = _option("DT", "The time between rows, if no column has it.", _positive)
    time_format: Literal["dmy", "mdy", "ymd", "h:m", "m:s"] | None = _option(
        None, "How to read 01/02/2025, or 12:30."
    )
    where: list[str] | None = _option("C=VALUE", "Only rows with VALUE in column C.")  # noqa: RUF009
    sigma_column: str | None = _option("C", "The column of standard deviations.")
    sigma: float | None = _option(
        "S", "The standard deviation of the noise. Default: estimated.", _positive
    )
    window: tuple[float, float] | None = _option(
        "A,B", "Fit A ≤ t ≤ B only; either may be empty.", _window
    )
    level: float | None = _option("P", "Confidence level of the bands. Default: 0.95.", _level)


@dataclass(frozen=True)
class CoefficientOptions:
    """The options that apply only to a file of Laguerre coefficients."""

    scope = "Coefficients. "
    coefficients: bool | None = _option(None, "FILE holds Laguerre coefficients, not samples.")
    k_column: str | None = _option("C", "The column of indices.")
    alpha: float | None = _option("A", "α of the weight t^α e^(−t). Default: 0.", real_number)
    delta: float | None = _option("D", "A bound δ on the ℓ_p norm of their errors.", real_number)
    mu: float | None = _option("M", "The smoothness μ of the function.", real_number)
    norm: float | None = _option("R", "A bound on ‖f‖_{s,μ}. Default: 1.", real_number)
    s: float | None = _option("S", "s in the norm ‖f‖_{s,μ}. Default: 2.", real_number)
    p: float | None = _option("P", "p in the ℓ_p norm of the errors. Default: 2.", real_number)
    method: str | None = _option("NAME", f"One of {METHODS}.")
    N: int | None = _option("N", "The last index to use.", whole_number)
    rho: float | None = _option("R", "Terms up to R·N are not damped. Default: 1/2.", real_number)


def given(options: SampleOptions | CoefficientOptions) -> dict[str, Any]:
    """The options that were typed, by name."""
    return {name: value for name, value in vars(options).items() if value is not None}


def check_options(
    samples: SampleOptions, series: CoefficientOptions, weighted: bool = False
) -> None:
    """Refuse options that belong to the other kind of file, clash, or would have no effect."""
    from numerics.summation import TAPERS  # `--help` does not load numpy

    sampled, typed = given(samples), given(series)
    if series.coefficients and sampled:
        raise ValueError(f"{flag_of(min(sampled))} is for samples; drop it, or drop --coefficients")
    if not series.coefficients and (typed or weighted):
        flag = flag_of(min(typed, default="weighted"))
        raise ValueError(f"{flag} is for coefficients; drop it, or add --coefficients")
    if {"step", "t_column"} <= set(sampled):
        raise ValueError("--step and --t-column both state the times; give one of them")
    if {"sigma", "sigma_column"} <= set(sampled):
        raise ValueError("--sigma and --sigma-column both state the noise; give one of them")
    for name, needs in {"norm": ["delta", "mu"], "s": ["delta", "mu"], "p": ["delta"]}.items():
        if name in typed and (lacking := " and ".join(f"--{n}" for n in needs if n not in typed)):
            raise ValueError(f"--{name} has no effect without {lacking}; add that or drop it")
    if "rho" in typed and series.method not in TAPERS:
        raise ValueError(f"--rho needs --method {' or '.join(TAPERS)}; add that or drop it")
